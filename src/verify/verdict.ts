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

/** Where a formula and the truth part, with their values there if those can be shown. */
export interface Parting {
  readonly at: Rational;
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
  /** Where the proof holds, if not everywhere: in any one of these cases. */
  readonly cases?: readonly (readonly SignCondition[])[];
}

export type Slip =
  /** True from this n on. */
  | { readonly kind: 'late'; readonly from: number }
  | { readonly kind: 'transposed' }
  /** The answer is the truth at n + `by`. */
  | { readonly kind: 'offByOne'; readonly by: 1 | -1 }
  /** Every value is too high by `by`. */
  | { readonly kind: 'shifted'; readonly by: Expression }
  | { readonly kind: 'coefficients' };

export function holds({ verdict }: Judgement): boolean {
  return verdict !== 'wrong' && verdict !== 'undecided';
}
