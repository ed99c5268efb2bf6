/** A typed formula in z or s, as a transform. */
import type { Field } from '../algebra/field.js';
import * as poly from '../algebra/polynomial.js';
import type { Polynomial } from '../algebra/polynomial.js';
import { HowardError } from '../base/errors.js';
import { advice, option } from '../base/hints.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { type Time, TRANSFORM_VARIABLE } from '../base/time.js';
import { evaluateIn } from '../expression/evaluate.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { Expression } from '../expression/tree.js';
import { type Convention, scalarTransform, type Transform } from './transform.js';

export type Ratio<T> = readonly [numerator: Polynomial<T>, denominator: Polynomial<T>];

/** Quotients of polynomials, never reduced: factoring the last denominator cancels what can be. */
export function ratios<T>(field: Field<T>, limits: Limits): Field<Ratio<T>> {
  const times = (a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> => {
    checkLimit(poly.degree(a) + poly.degree(b), limits.degree, 'The degree of the formula');
    return poly.mul(field, a, b);
  };
  const neg = ([a, b]: Ratio<T>): Ratio<T> => [poly.neg(field, a), b];
  const add = ([a, b]: Ratio<T>, [c, d]: Ratio<T>): Ratio<T> => {
    if (b.length < d.length) return add([c, d], [a, b]);
    const { quotient, remainder } = poly.divide(field, b, d);
    if (remainder.length === 0) return [poly.add(field, a, times(c, quotient)), b];
    return [poly.add(field, times(a, d), times(c, b)), times(b, d)];
  };
  return {
    zero: [[], [field.one]],
    one: [[field.one], [field.one]],
    add,
    sub: (x, y) => add(x, neg(y)),
    mul: ([a, b], [c, d]) => [times(a, c), times(b, d)],
    div: ([a, b], [c, d]) => [times(a, d), times(b, c)],
    neg,
    isZero: ([a]) => a.length === 0,
    equals: (x, y) => add(x, neg(y))[0].length === 0,
    from: (value) => [poly.trim(field, [field.from(value)]), [field.one]],
  };
}

function noInverse(time: Time, convention: Convention): HowardError {
  if (time === 'continuous') {
    return new HowardError(
      'NO_MEANING',
      'The formula does not tend to 0 as s grows, so it is the transform of no function: it would need an impulse at t = 0. ' +
        'Take away its polynomial part, so that the numerator has a lower degree than the denominator.',
    );
  }
  const [cause, other] =
    convention === 'book'
      ? ['has a pole at z = 0', 'engineering']
      : ['grows without bound as z grows', 'book'];
  return new HowardError('NO_MEANING', [
    `The formula ${cause}, so it is the transform of no sequence that starts at n = 0.`,
    advice` If its powers of z run the other way, add ${option('convention', other)}.`,
  ]);
}

/** In the engineering convention, the transform's variable is z⁻¹. */
export function readTransform<T>(
  field: ScalarField<T>,
  time: Time,
  e: Expression,
  convention: Convention,
  limits: Limits,
): Transform<T> {
  const x: Ratio<T> = [[field.zero, field.one], [field.one]];
  const valueOf = (name: string): Ratio<T> | undefined => {
    if (name === TRANSFORM_VARIABLE[time])
      return time === 'discrete' && convention === 'engineering' ? [x[1], x[0]] : x;
    const parameter = field.parameter(name);
    return parameter === undefined ? undefined : [[parameter], [field.one]];
  };
  const [numerator, denominator] = evaluateIn(ratios(field, limits), e, valueOf, limits);
  if (time === 'continuous') {
    if (numerator.length >= denominator.length) throw noInverse(time, convention);
    return scalarTransform(field, time, numerator, denominator);
  }
  const zeros = denominator.findIndex((c) => !field.isZero(c));
  if (numerator.slice(0, zeros).some((c) => !field.isZero(c))) throw noInverse(time, convention);
  return scalarTransform(field, time, numerator.slice(zeros), denominator.slice(zeros));
}
