/** Values put into an expression, and what it then comes to. */
import { toSignificant } from '../algebra/decimal.js';
import { divisionByZero } from '../algebra/field.js';
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { groundAt } from '../algebra/number-field/ground.js';
import { sign } from '../algebra/numeric/ball.js';
import { bitsFor } from '../algebra/numeric/rounding.js';
import { Rational } from '../algebra/rational.js';
import { attempt, HowardError, noMeaning } from '../base/errors.js';
import type { Limits } from '../base/limits.js';
import * as ex from '../expression/build.js';
import { decimalValue, enclose } from '../expression/enclose.js';
import { evaluateIn } from '../expression/evaluate.js';
import { parameterField } from '../expression/parameter-field.js';
import { RATIONALS } from '../expression/scalar-field.js';
import { type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import { vanishes } from '../transforms/forward/constants.js';
import { expand, newRing } from '../transforms/forward/expand.js';

export type Values = ReadonlyMap<string, Expression>;

/** `e` with all the values put in at once. A sum's root is renamed if a value holds its name. */
export function replaced(e: Expression, values: Values): Expression {
  if (e.kind === 'symbol') return values.get(e.name) ?? e;
  if (e.kind !== 'rootSum') return mapChildren(e, (part) => replaced(part, values));
  const taken = freeSymbols(e).flatMap((name) => freeSymbols(values.get(name) ?? ex.symbol(name)));
  let { variable } = e;
  for (let k = 0; taken.includes(variable); k++) variable = `x_${k}`;
  const inner = new Map(values).set(e.variable, ex.symbol(variable));
  return mapChildren({ ...e, variable }, (part) => replaced(part, inner));
}

/** The value of a constant, if it can be proved a fraction. */
function rationalValue(e: Expression, limits: Limits): Rational | undefined {
  const ring = newRing(groundAt(RATIONALS, limits), 'discrete');
  const value = unlessUndecidable(() => {
    const constant = expand(ring, e, new Map());
    return ring.toRational(constant) ?? (vanishes(ring, constant) ? Rational.ZERO : undefined);
  });
  return value instanceof Undecidable ? undefined : value;
}

/** A fraction, or a rational function in lowest terms, if `e` is one. */
function rationalForm(e: Expression, limits: Limits): Expression | undefined {
  const names = freeSymbols(e);
  if (names.length === 0) {
    const value = rationalValue(e, limits);
    return value && ex.number(value);
  }
  const field = parameterField(names, limits);
  const value = evaluateIn(field, e, (name) => field.parameter(name), limits);
  return field.toExpression(value);
}

/** The node without the zeros, ones and signs that its new children have brought. */
function tidied(e: Expression): Expression {
  switch (e.kind) {
    case 'sum':
      return ex.sum(e.terms);
    case 'product':
      return ex.product(e.factors);
    case 'negative':
      return ex.negative(e.operand);
    case 'power':
      return ex.power(e.base, e.exponent);
    case 'quotient':
      if (ex.isZero(e.denominator)) throw divisionByZero();
      return ex.quotient(e.numerator, e.denominator);
    default:
      return e;
  }
}

/** `e` with each rational part worked out. A part that is too large for that stays as it is. */
export function simplified(e: Expression, limits: Limits): Expression {
  if (e.kind === 'number' || e.kind === 'symbol') return e;
  const reduced = (part: Expression): Expression | undefined => {
    const form = attempt(() => rationalForm(part, limits), ['UNSUPPORTED', 'LIMIT']);
    return form instanceof HowardError ? undefined : form;
  };
  const whole = reduced(e);
  if (whole) return whole;
  const inParts = tidied(mapChildren(e, (part) => simplified(part, limits)));
  return (freeSymbols(inParts).length > 0 && reduced(inParts)) || inParts;
}

/** A constant to so many significant digits, every one right. */
export function certifiedDigits(e: Expression, digits: number, limits: Limits): string {
  const box = enclose(e, new Map(), 2 * bitsFor(digits));
  if (box && sign(box.im)) noMeaning('The value is not a real number. Check the values given.');
  const decimal = decimalValue(e, digits);
  if (decimal) return decimal;
  // No ball settles a pole, a zero, or a tie in the rounding.
  const value = rationalValue(e, limits);
  if (value) return toSignificant(value, digits);
  throw new HowardError(
    'UNSUPPORTED',
    'The digits of the value cannot be proved: it is too near a pole, zero, or a tie in the rounding.',
  );
}

/** A constant as a fraction if it is one, and otherwise in certified digits. */
export function exactOrDigits(e: Expression, digits: number, limits: Limits): Rational | string {
  return rationalValue(e, limits) ?? certifiedDigits(e, digits, limits);
}
