/** What is found about one claim. */
import type { Matrix } from '../algebra/matrix.js';
import type { HowardError } from '../base/errors.js';
import type { Expression } from '../expression/tree.js';
import type { Outcome } from '../quantities/evaluate.js';
import type { Choice } from '../quantities/term.js';
import type { Frame, Words } from '../quantities/values/value.js';
import type { Expected } from './expected.js';
import type { PolicyJudgement } from './judge-policy.js';
import type { Claimed, Judgement, Match, Range, Slip, Verdict } from './verdict.js';

/** An entry of an answer, and how it fared. */
export interface Cell extends Judgement {
  readonly claimed: Claimed;
  readonly expected: Expected;
}

export interface ValueFinding {
  readonly kind: 'value';
  readonly verdict: Verdict;
  readonly outcome: Outcome;
  readonly frame: Frame;
  /** The n or t that the cells are for. */
  readonly range: Range;
  /** The answer as it was read. */
  readonly reading: Expression;
  /** In the shape of the quantity. */
  readonly cells: Matrix<Cell>;
  /** Whether one value was claimed for every start. */
  readonly isSpread: boolean;
  readonly isAsymptote: boolean;
  readonly slip?: Slip;
  readonly match?: Match;
}

export type Found =
  | ValueFinding
  | {
      readonly kind: 'words';
      readonly verdict: Verdict;
      readonly outcome: Outcome;
      readonly right: Words;
    }
  | (PolicyJudgement & { readonly kind: 'policy'; readonly choice: Choice })
  /** A claim that cannot be read, or has no meaning for the model. */
  | { readonly kind: 'refused'; readonly verdict: 'undecided'; readonly error: HowardError };

/** `text` is the claim as it was typed. */
export type Finding = Found & { readonly text: string };
