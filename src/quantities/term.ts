/** The question tree: a formula whose leaves are quantities. */
import type { Rational } from '../algebra/rational.js';
import type { Expression } from '../expression/tree.js';
import type { Model } from '../model/model.js';
import type { StateSet } from '../model/state-sets.js';
import type { Phrase } from '../report/document.js';
import type { Instant, Occupation, StoppingTime } from '../solvers/events/event.js';
import type { Analysis } from '../solvers/analysis/analysis.js';
import type { Study } from './study.js';
import type { TimedScope } from './values/in-time.js';
import type { Value } from './values/value.js';
import type { Sheet } from './working/sheet.js';

/** What a quantity is evaluated in. Its field is the model's own, unless the term `isOverAllLetters`. */
export interface Context extends TimedScope {
  readonly study: Study;
  /** The chain of the given or the optimal policy. The answer then says which it follows. */
  chain(): Model<unknown>;
  /** The same, with its classes and what is solved from them. */
  analysis(): Analysis<unknown>;
  /** A part of the question, such as the argument of a function. */
  evaluate(e: Expression): Value;
  /** The same with n or t free, for the formula that holds just after its present value. */
  withFreeTime(): Context;
}

/** What a quantity writes its working in. */
export interface Working extends Context {
  readonly sheet: Sheet;
  /** The value of the quantity itself. */
  value(): Value;
  /** The working and the value of a part of the question; with `isFree`, as a function of n or t. */
  workOut(e: Expression, isFree?: boolean): void;
  /** The same for those quantities in it that the model does not itself hold. */
  workOutParts(e: Expression): void;
  withFreeTime(): Working;
}

/** What stands inside P(…) and E[…]. */
export type PlainVariable =
  | { readonly kind: 'state'; readonly at: Instant | StoppingTime }
  | { readonly kind: 'time'; readonly time: StoppingTime }
  | ({ readonly kind: 'visits'; readonly states: ReadonlySet<number> } & Occupation);

/** min(time, cap), or the state at that time. */
export interface CappedVariable {
  readonly kind: 'capped';
  readonly of: 'time' | 'state';
  readonly time: StoppingTime;
  readonly cap: Instant;
}

export type RandomVariable = PlainVariable | CappedVariable;

export interface Choice {
  readonly study: Study;
  readonly states: readonly number[];
  /** How many are left, unless it is for the long run. */
  readonly steps?: number;
}

/** One quantity as it stands in a question, with its indices and its arguments. */
export interface Term {
  /** How it was read. It reads back as the same term, from plain text and from LaTeX. */
  readonly shown: Expression;
  /** For a vector: the name of one state's entry, if that is not `shown` with an index. */
  readonly entryName?: (state: Expression) => Expression;
  /** What it is, as a phrase that can follow its name: "the mean time to failure". */
  readonly meaning?: Phrase;
  evaluate(context: Context): Value;
  /** Whether it is true or false, and so is a claim as it stands. */
  readonly isTruth?: boolean;
  /** Writes the steps that lead up to its value. */
  working?(working: Working): void;
  /** Whether a superscript on it would be read as steps, so that a power of it needs brackets. */
  readonly takesSteps?: boolean;
  /** Whether the model itself holds it, so that it needs no working. */
  readonly isGiven?: boolean;
  /** Whether it heeds the discount, the criterion, the target and the horizon, or tells which not. */
  readonly isDiscounted?: boolean;
  /** Whether it is a number of members where the start is a cohort. */
  readonly countsHeads?: boolean;
  /** Whether it evaluates parts of the question, and so works in a field that may hold z or s. */
  readonly isOverAllLetters?: boolean;
  /** If it is the values v, the study that they come from. Undiscounted, they are only relative. */
  valuesOf?(study: Study): { readonly study: Study; readonly states: readonly number[] };
  /** If it is the optimal actions, what they are chosen for. Other actions may tie with them. */
  choiceOf?(study: Study, at?: Rational): Choice;
  /** If it is random, it has no value of its own. */
  readonly variable?: RandomVariable;
  /** For a random variable: says which convention it follows, if that matters for these starts. */
  explain?(context: Context, starts: readonly number[]): void;
}

export interface Question {
  readonly text: string;
  /** As it was read. Its leaves are numbers, letters and the `shown` of terms. */
  readonly tree: Expression;
  readonly terms: ReadonlyMap<Expression, Term>;
  /** What each index in the tree picks. */
  readonly indices: ReadonlyMap<Expression, StateSet>;
  /** Which of n, t, z and s it holds. */
  readonly letters: ReadonlySet<string>;
}
