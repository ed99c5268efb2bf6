import { Rational } from '../../algebra/rational.js';
import { toText } from '../../expression/print-text.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { WrittenValue } from '../../expression/written.js';
import { writeLiteral } from './literal.js';

/** A result's data as JSON, with each exact number a string. */
export function writeJson(field: ScalarField<unknown>, data: object): string {
  return writeLiteral(data, (value) => {
    if (value instanceof Rational) return `"${value.toString()}"`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
    if (value instanceof WrittenValue)
      return JSON.stringify(toText(value.expression, { ascii: true }));
    if (!field.isElement(value)) return undefined;
    return JSON.stringify(toText(field.toExpression(value), { ascii: true }));
  });
}
