import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { toSympy } from '../../expression/print-sympy.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { holdsNames, WrittenValue } from '../../expression/written.js';
import { type Place, writeLiteral } from './literal.js';

const PYTHON_WORDS = new Map<unknown, string>([
  [true, 'True'],
  [false, 'False'],
  [null, 'None'],
  [undefined, 'None'],
]);

const INFINITIES = new Map<unknown, string>([
  ['Infinity', 'oo'],
  ['-Infinity', '-oo'],
]);

/** The keys under which a number may be infinite. Anywhere else, "Infinity" is somebody's name. */
const UNBOUNDED = new Set([
  ...['value', 'values', 'decimal', 'expected'],
  ...['passage', 'returnTime', 'holdingTimes', 'rate'],
]);

function isNumberAt(place?: Place): boolean {
  return place !== undefined && UNBOUNDED.has(place.key) && !holdsNames(place.holder);
}

/** A result as `sympy.sympify` reads it: its one formula if it has one, or else a dictionary. */
export function writeSympy(
  field: ScalarField<unknown>,
  data: object,
  formula?: Expression,
): string {
  if (formula) return toSympy(formula);
  return writeLiteral(data, (value, place) => {
    if (INFINITIES.has(value) && isNumberAt(place)) return INFINITIES.get(value);
    if (typeof value !== 'object' || value === null)
      return PYTHON_WORDS.get(value) ?? JSON.stringify(value);
    if (value instanceof Rational) return toSympy(ex.number(value));
    if (value instanceof WrittenValue) return toSympy(value.expression);
    return field.isElement(value) ? toSympy(field.toExpression(value)) : undefined;
  });
}
