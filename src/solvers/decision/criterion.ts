/** What an optimality criterion supplies: its conditions, its routines and its words. */
import type { Rational, Sign } from '../../algebra/rational.js';
import type { Message } from '../../base/hints.js';
import type { Extended } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { Model, Objective, Policy } from '../../model/model.js';
import type { Routines } from './policy-iteration.js';
import type { Ranking, Test } from './test-quantity.js';

export type Infinite = 'Infinity' | '-Infinity';

/** All of a problem but its criterion. */
export interface Setting<T> {
  /** It has a discount only if the criterion discounts. */
  readonly model: Model<T>;
  readonly target?: readonly number[];
  /** For `until`, the score of never arriving. It is the whole process's, whatever the policy. */
  readonly never?: Infinite;
  readonly horizon?: number;
  /** The states whose relative value is to be 0, rising. */
  readonly reference?: readonly number[];
}

export function isInfinite(value: unknown): value is Infinite {
  return typeof value === 'string';
}

/** The total of an endless future: infinite with the sign of the gain, or else the bias. */
export function endlessTotal<T>(signOfGain: Sign, bias: T): Extended<T> {
  if (signOfGain === 0) return bias;
  return signOfGain > 0 ? 'Infinity' : '-Infinity';
}

/** A policy and what it is worth. */
export interface Valuation<T> {
  readonly policy: Policy;
  readonly gain?: readonly T[];
  readonly values: readonly Extended<T>[];
  /** Where the values are totals, which hide the bias of a state whose gain is not zero. */
  readonly bias?: readonly T[];
}

export interface Evaluation<T> extends Valuation<T> {
  /** The tests by which to improve the policy, in their order. */
  readonly tests: readonly Test<T>[];
  /** The states that need an equation, if the graph gives the values of the others. */
  readonly unknowns?: readonly number[];
}

/** The model of the setting has no durations, and any target absorbs. */
export type InAnyField = <T>(setting: Setting<T>, rank: Ranking<T>) => Routines<Evaluation<T>>;
type InRationals = (
  ...given: [Setting<Rational>, Ranking<Rational>]
) => Routines<Evaluation<Rational>>;

type Evaluating =
  | { readonly inAnyField: true; readonly routines: InAnyField }
  | { readonly inAnyField: false; readonly routines: InRationals };

/** Whether a number of the model has this sign, or along a range has it somewhere. */
export type HasSign<T> = (value: T, sign: Sign) => boolean;

interface Conditions {
  /** What it optimises, the gain first. Beside a gain, a value is not what a state earns. */
  readonly optimises: { readonly gain?: true; readonly values?: true };
  readonly discounts?: boolean;
  readonly ignoresRewards?: boolean;
  /** Whether a tie-break decides which actions are optimal. Otherwise it only guides policy iteration. */
  readonly countsTieBreaks?: boolean;
  /** Why it has no horizon, to follow its name. Without this it takes one. */
  readonly noHorizon?: Message;
  /** Its part that needs more than the mean of each holding time, if any. */
  readonly needsMarkov?: string;
  /** Refuses a setting that has no answer, or completes it. */
  pose?<T>(setting: Setting<T>, hasSign: HasSign<T>): Setting<T>;
  /** Further vectors that a certificate needs. */
  witnesses?(process: Model<Rational>, optimum: Evaluation<Rational>): (readonly Rational[])[];
}

type Prose = (string | Expression)[];

/** A setting in words. */
export interface Terms {
  readonly model: Model<unknown>;
  /** "reward" or "cost". */
  readonly reward: string;
  /** "step" or "unit of time". */
  readonly unit: string;
  readonly target: string;
  /** Such as "3 steps". */
  readonly horizon?: string;
}

interface Words {
  /** The heading of its values, and their letter. */
  readonly header: string;
  readonly symbol: string;
  /** What it optimises, to follow "the greatest". */
  quantity(terms: Terms): Prose;
  /** What makes the solution of one policy's equations unique, to follow "With". */
  sideCondition?(chain: Setting<Rational>): Prose;
  /** What overrules the test quantities, since a loop can hide an improvement from them. */
  overruling?(setting: Setting<Rational>): string;
  /** Sentences on what some of a policy's values mean. */
  remarks?(chain: Model<Rational>, valuation: Valuation<Rational>): string[];
  /** The objectives under which tied actions can form a loop that does worse. */
  readonly tiesMayLoop?: readonly Objective[];
}

export type Criterion = Conditions & Evaluating & Words;
