/** Numbers on their way into and out of the library. */
import Fraction from 'fraction.js';
import { abs } from '../algebra/integer.js';
import { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import type { Limits } from '../base/limits.js';
import * as ex from '../expression/build.js';
import { parseNumber, scalarText } from '../expression/number.js';
import { parseExpression } from '../expression/parse.js';
import type { Expression } from '../expression/tree.js';
import { expressionOf, INSPECT } from './display.js';

/** Hidden and on each Fraction, since a subclass would not be deeply equal to a plain one. */
const SHOWN: PropertyDescriptor = {
  value(this: Fraction): string {
    return this.toFraction();
  },
};

/** Sets the parts directly: the constructor would run Euclid's algorithm on them again. */
export function toFraction({ num, den }: Rational): Fraction {
  const fraction = Object.assign(new Fraction(), { s: num < 0n ? -1n : 1n, n: abs(num), d: den });
  return Object.defineProperty(fraction, INSPECT, SHOWN);
}

/** A number of any kind, a text or a written value, as a tree. A text may use `names`. */
export function readExpression(
  value: unknown,
  limits: Limits,
  names: readonly string[] = [],
): Expression {
  // The limits are on what is typed. A result may be longer, and must go back in.
  if (value instanceof Fraction) return ex.number(Rational.of(value.s * value.n, value.d));
  const tree = expressionOf(value);
  if (tree) return tree;
  const text = scalarText(value);
  if (text === undefined || (typeof value === 'number' && !Number.isFinite(value))) {
    throw new HowardError(
      'SYNTAX',
      'This is no finite number and no formula. Give one such as 3, "1/3" or "1 - x".',
    );
  }
  const number = parseNumber(text, limits);
  return number ? ex.number(number) : parseExpression(text, { limits, names });
}
