import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { toSympy } from '../../expression/print-sympy.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { WrittenValue } from '../../expression/written.js';
import { writeLiteral } from './literal.js';

const PYTHON_WORDS = new Map<unknown, string>([
  [true, 'True'],
  [false, 'False'],
  [null, 'None'],
  [undefined, 'None'],
  ['Infinity', 'oo'],
  ['-Infinity', '-oo'],
]);

/** A result as `sympy.sympify` reads it: its one formula if it has one, or else a dictionary. */
export function writeSympy(
  field: ScalarField<unknown>,
  data: object,
  formula?: Expression,
): string {
  if (formula) return toSympy(formula);
  return writeLiteral(data, (value) => {
    if (typeof value !== 'object' || value === null)
      return PYTHON_WORDS.get(value) ?? JSON.stringify(value);
    if (value instanceof Rational) return toSympy(ex.number(value));
    if (value instanceof WrittenValue) return toSympy(value.expression);
    return field.isElement(value) ? toSympy(field.toExpression(value)) : undefined;
  });
}
