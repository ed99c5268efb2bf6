import type { Rational } from '../algebra/rational.js';
import type { Expression } from '../expression/tree.js';

/** From best to worst. A vector or a matrix gets the worst verdict among its entries. */
export const VERDICTS = ['exact', 'rounded', 'truncated', 'undecided', 'wrong'] as const;

/**
 * Whether a claim is exact, rounded, truncated, wrong or undecided.
 * @example
 * const part: Verdict = check(example('toymaker-chain'), ['g = 1']).results[0].verdict;
 */
export type Verdict = (typeof VERDICTS)[number];

/** The n or t from `from` on, up to but without `to` if it ends. */
export interface Range {
  readonly from: Rational;
  readonly to?: Rational;
}

/** The digits of each number in an answer, as they were written. */
export type Digits = ReadonlyMap<Expression, string>;

/** The name that stands for an entry with no value. */
export const UNDEFINED = 'undefined';

/** One entry of an answer. */
export interface Claimed {
  readonly expression: Expression;
  readonly digits: Digits;
}

/** Where a formula and the right one part, with their values there if those can be shown. */
export interface Parting {
  readonly at: Rational;
  /** Whether they are equal at every step before. */
  readonly isFirst?: boolean;
  /** Where only a derivative at t = 0 is known to differ, its order. */
  readonly derivative?: number;
  readonly claimed?: Expression | 'no value';
  readonly right?: Expression;
}

export interface SignCondition {
  readonly factor: Expression;
  readonly isPositive: boolean;
}

export interface Judgement {
  readonly verdict: Verdict;
  /** Why it is undecided, as the words after "because". */
  readonly obstacle?: string;
  readonly parting?: Parting;
  /** If it is wrong only where some parameters are negative, those. */
  readonly negatives?: readonly string[];
  /** Where the proof holds, if not everywhere: in any one of these cases. */
  readonly cases?: readonly (readonly SignCondition[])[];
}

export type Slip =
  /** True from this n on. */
  | { readonly kind: 'late'; readonly from: number }
  /** For one entry, `of` is the quantity that the answer is the value of. */
  | { readonly kind: 'transposed'; readonly of?: Expression }
  /** The answer is the value at n + `by`, or that of the question `of`, which has a number so moved. */
  | { readonly kind: 'offByOne'; readonly by: 1 | -1; readonly of?: Expression }
  /** Every value is too high by `by`. */
  | { readonly kind: 'shifted'; readonly by: Expression }
  | { readonly kind: 'coefficients' };

/** Which solution of their equations some undiscounted values are. */
export type Match =
  | { readonly kind: 'relative' | 'bias' }
  /** The relative values plus a constant on each recurrent class. */
  | { readonly kind: 'shifted'; readonly by: readonly unknown[] };

export function holds({ verdict }: Judgement): boolean {
  return verdict !== 'wrong' && verdict !== 'undecided';
}

/** The first of those whose verdict is the worst. */
export function worst<J extends Judgement>(judgements: readonly J[]): J {
  const rank = ({ verdict }: J): number => VERDICTS.indexOf(verdict);
  return judgements.reduce((a, b) => (rank(b) > rank(a) ? b : a));
}
