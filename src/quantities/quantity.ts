/** What the catalogue knows of a quantity. */
import type { Model } from '../model/model.js';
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
