/** What the catalogue knows of a quantity. */
import type { Message } from '../base/hints.js';
import type { Model } from '../model/model.js';
import type { Block } from '../report/document.js';
import type { Page } from '../report/results/analysis.js';
import type { Analysis } from '../solvers/analysis/analysis.js';
import type { Spelt } from './notation/question-reader.js';

/** A question that suits a model, ready to ask. */
export interface Suggestion {
  readonly question: string;
  readonly meaning: string;
}

export interface Quantity extends Spelt {
  /** For the manual and for help: its forms on a model with states a and b, and what each means. */
  readonly forms: readonly Suggestion[];
  /** The questions about it that are worth asking of this model. Nothing costly is computed. */
  suggest?(model: Model<unknown>): Suggestion[];
}

export interface SectionRequest {
  readonly digits: number;
  /** The states that a section with `hasTargets` is about; else each in turn. */
  readonly targets?: readonly number[];
}

/** A quantity that is also a section of `analyze`, where its value is `Data`. Its first form sums it up. */
export interface Section<T, Data> extends Quantity {
  /** Words that people try for it, which name only a part of it. */
  readonly parts?: readonly string[];
  /** The sections without which its data cannot be read. */
  readonly needs?: readonly string[];
  readonly hasTargets?: boolean;
  /** A smaller question, for when the whole is past a limit. It follows the word "Or". */
  readonly cheaper?: Message;
  /** Whether it is cheap and readable enough to be shown unasked. */
  isUsual?(analysis: Analysis<T>): boolean;
  compute(analysis: Analysis<T>, request: SectionRequest): Data;
  /** Its section, with the working. */
  blocks(page: Page<T>, value: Data): Block[];
}
