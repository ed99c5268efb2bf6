/** What a model with parameters takes as positive: every transition that is not identically 0. */
import { HowardError } from '../base/errors.js';
import {
  isParameterField,
  type ParameterField,
  type ParametricValue,
} from '../expression/parameter-field.js';
import { toText } from '../expression/print-text.js';
import { type Model, transitionEntries } from './model.js';

function textOf(field: ParameterField, value: ParametricValue): string {
  return toText(field.toExpression(value));
}

/** Each value once, shortest first. */
export function distinctValues(
  field: ParameterField,
  values: readonly ParametricValue[],
): ParametricValue[] {
  const texts = values.map((value) => [textOf(field, value), value] as const);
  return [...new Map(texts)].sort(([a], [b]) => a.length - b.length).map(([, value]) => value);
}

/** The probabilities, rates and durations, with 1 − β or α, each less its constant factor. */
export function positiveEntries(field: ParameterField, model: Model<unknown>): ParametricValue[] {
  const { discount, discountRate } = model;
  const remaining = field.isElement(discount) && field.sub(field.one, discount);
  const values = [...new Set([...transitionEntries(model), remaining, discountRate])]
    .filter((value) => field.isElement(value))
    .filter((value) => field.toRational(value) === undefined);
  return distinctValues(
    field,
    values.map((value) => field.div(value, field.from(value.scale.abs()))),
  );
}

/** Refuses a model that holds an entry and its negative. */
export function checkSigns(model: Model<unknown>): void {
  const { field } = model;
  if (!isParameterField(field)) return;
  const positive = positiveEntries(field, model);
  const texts = new Set(positive.map((value) => textOf(field, value)));
  const clash = positive.find((value) => texts.has(textOf(field, field.neg(value))));
  if (!clash) return;
  throw new HowardError(
    'INVALID_MODEL',
    `The model needs both ${textOf(field, clash)} and ${textOf(field, field.neg(clash))} to be positive, ` +
      'and no values of the parameters make them so. Correct the sign of one entry.',
  );
}
