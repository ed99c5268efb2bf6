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
import { RATIONALS, type ScalarField } from '../expression/scalar-field.js';
import {
  children,
  type Expression,
  freeSymbols,
  holdsKind,
  mapChildren,
} from '../expression/tree.js';
import { vanishes } from './forward/constants.js';
import { expand, newRing } from './forward/expand.js';
import type { Functions } from './forward/functions.js';
import type { Sum } from './forward/sums.js';
import { inGround } from './forward/transform.js';
import { written } from './forward/written.js';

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

/** What `use` makes of the normal form of `e` over `field`, unless the form cannot be decided. */
function fromNormalForm<R>(
  field: ScalarField<unknown>,
  e: Expression,
  limits: Limits,
  use: (ring: Functions, form: Sum) => R,
): R | undefined {
  const ring = newRing(groundAt(field, limits), 'discrete');
  const result = unlessUndecidable(() => use(ring, expand(ring, e, new Map())));
  return result instanceof Undecidable || ring.tower.assumesSigns ? undefined : result;
}

/** The value of a constant, if it can be proved a fraction. */
export function rationalValue(e: Expression, limits: Limits): Rational | undefined {
  return fromNormalForm(
    RATIONALS,
    e,
    limits,
    (ring, form) => ring.toRational(form) ?? (vanishes(ring, form) ? Rational.ZERO : undefined),
  );
}

function holdsImpulse(e: Expression): boolean {
  return (e.kind === 'call' && e.name === 'delta') || children(e).some(holdsImpulse);
}

/** A fraction, or a rational function in lowest terms, if `e` is one. */
function rationalForm(
  e: Expression,
  order: readonly string[],
  limits: Limits,
): Expression | undefined {
  const names = order.filter((name) => freeSymbols(e).includes(name));
  if (names.length === 0) {
    const value = rationalValue(e, limits);
    return value && ex.number(value);
  }
  const field: ScalarField<unknown> = parameterField(names, limits);
  const plain = attempt(
    () => evaluateIn(field, e, (name) => field.parameter(name), limits),
    ['UNSUPPORTED'],
  );
  if (!(plain instanceof HowardError)) return field.toExpression(plain);
  // Roots may cancel, as in (1 + √a)² + (1 − √a)². The normal form would take δ(a) for 0.
  const value = holdsImpulse(e) ? undefined : fromNormalForm(field, e, limits, inGround);
  return value === undefined ? undefined : field.toExpression(value);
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

/** `e` with a number or a formula for one name. It keeps its shape, less what has become 0 or 1. */
export function withValue(e: Expression, name: string, value: Expression): Expression {
  const tidy = (part: Expression): Expression => tidied(mapChildren(part, tidy));
  return tidy(replaced(e, new Map([[name, value]])));
}

/**
 * `e` with each rational part worked out, and written with its names in this `order`. A part that is
 * too large stays as it is, and so does the shape of a part that holds the root of a sum.
 */
export function simplified(e: Expression, order: readonly string[], limits: Limits): Expression {
  if (e.kind === 'number' || e.kind === 'symbol') return e;
  const inner = order.filter((name) => e.kind !== 'rootSum' || name !== e.variable);
  const inParts = tidied(mapChildren(e, (part) => simplified(part, inner, limits)));
  if (freeSymbols(inParts).some((name) => !order.includes(name))) return inParts;
  const whole = attempt(() => rationalForm(inParts, order, limits), ['LIMIT']);
  return whole instanceof HowardError ? inParts : (whole ?? inParts);
}

/** A constant to so many significant digits, every one right. */
export function certifiedDigits(e: Expression, digits: number, limits: Limits): string {
  const box = enclose(e, new Map(), 2 * bitsFor(digits));
  if (box && sign(box.im)) noMeaning('The value is not a real number. Check the values given.');
  const decimal = decimalValue(e, digits);
  if (decimal) return decimal;
  // No ball settles a pole, a zero or a tie, nor finds the roots of irrational coefficients.
  const value = rationalValue(e, limits);
  if (value) return toSignificant(value, digits);
  const normal = holdsKind(e, 'rootSum') && fromNormalForm(RATIONALS, e, limits, written);
  if (normal) return certifiedDigits(normal, digits, limits);
  throw new HowardError(
    'UNSUPPORTED',
    'The digits of the value cannot be proved: it is too near a pole or 0, or sums over roots that are out of reach.',
  );
}
