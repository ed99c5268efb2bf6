import { isParameterField } from '../expression/parameter-field.js';
import type { Model } from '../model/model.js';
import { whereItHolds } from '../report/results/conditions.js';
import { type Conditions, conditionsOf } from '../solvers/conditions.js';
import type { Answer } from './answer.js';

export interface Conditional<T> {
  /** With free parameters: where the result holds. */
  readonly conditions?: Conditions<T>;
}

/**
 * Adds to an answer with parameters where it holds. `model` is the chain that was solved, and
 * `parts` hold the values whose denominators must not vanish.
 */
export function withConditions<Data extends object>(
  answer: Answer<Data>,
  model?: Model<unknown>,
  parts: object = answer.data,
): Answer<Data> {
  const { field, data } = answer;
  if (!isParameterField(field)) return { ...answer, model };
  const conditions = conditionsOf(field, parts, model);
  return {
    ...answer,
    model,
    data: { ...data, conditions },
    document: (steps) => [
      ...answer.document(steps),
      whereItHolds(field, conditions, model !== undefined),
    ],
  };
}
