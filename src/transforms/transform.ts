/** Rational transforms: Σ f(n) zⁿ in discrete time, ∫ f(t) e^(−st) dt in continuous time. */
import type { MatrixFraction } from '../algebra/domain.js';
import type { Field } from '../algebra/field.js';
import { mapPowers, powersModulo, quotientBy } from '../algebra/matrix-polynomial.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor, Polynomial } from '../algebra/polynomial.js';
import type { Time } from '../base/time.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { spectrumOf } from './spectrum.js';
import { type LinearSystem, type Shape, shapeOf } from './system.js';

/** The z-transform is Σ f(n) zⁿ in the book, and Σ f(n) z⁻ⁿ in engineering. */
export type Convention = 'book' | 'engineering';

export interface Transform<T> extends MatrixFraction<T> {
  readonly time: Time;
  readonly shape: Shape;
  /**
   * The irreducible factors, slowest first, whose product is the denominator. Those in s are monic,
   * and those in z have the constant term 1, as 1 − λz has.
   */
  readonly factors: readonly Factor<T>[];
}

/** x^degree · p(1/x): it takes x − λ to 1 − λz, and back. */
export function reciprocal<T>(field: Field<T>, p: Polynomial<T>): Polynomial<T> {
  return poly.trim(field, p.toReversed());
}

/** `fraction` in the variable of `time`, given the monic factors whose roots are its eigenvalues. */
function normalised<T>(
  field: ScalarField<T>,
  time: Time,
  shape: Shape,
  fraction: MatrixFraction<T>,
  spectrum: readonly Factor<T>[],
): Transform<T> {
  const { numerator, denominator } = fraction;
  const scale = field.div(
    field.one,
    time === 'discrete' ? denominator[0] : poly.leading(denominator),
  );
  const factors = spectrum
    .map((factor) =>
      time === 'discrete'
        ? { ...factor, polynomial: reciprocal(field, factor.polynomial) }
        : factor,
    )
    .filter(({ polynomial }) => poly.degree(polynomial) > 0);
  return {
    time,
    shape,
    numerator: mapPowers(
      field,
      numerator,
      numerator.map((_, k) => poly.shift(field, [scale], k)),
    ),
    denominator: poly.scale(field, denominator, scale),
    factors,
  };
}

/** left · (I − zM)⁻¹ · right or left · (sI − M)⁻¹ · right, over the whole determinant. */
export function transformOf<T>(field: ScalarField<T>, system: LinearSystem<T>): Transform<T> {
  const { time, matrix, left, right } = system;
  const resolvent = field.resolvent(matrix, left, right);
  // (I − zM)⁻¹ = x (xI − M)⁻¹ at x = 1/z, which reverses the order of all coefficients.
  const fraction =
    time === 'discrete'
      ? {
          numerator: resolvent.numerator.toReversed(),
          denominator: reciprocal(field, resolvent.denominator),
        }
      : resolvent;
  return normalised(
    field,
    time,
    shapeOf(system),
    fraction,
    spectrumOf(field, time, resolvent.blocks),
  );
}

/** The transform without the factors that divide every entry of its numerator. */
export function withoutCommonFactors<T>(
  field: ScalarField<T>,
  transform: Transform<T>,
): Transform<T> {
  let { numerator, denominator } = transform;
  const factors: Factor<T>[] = [];
  for (const factor of transform.factors) {
    const { polynomial } = factor;
    let { multiplicity } = factor;
    while (
      multiplicity > 0 &&
      mapPowers(field, numerator, powersModulo(field, polynomial, numerator.length)).length === 0
    ) {
      numerator = quotientBy(field, numerator, polynomial);
      denominator = poly.divide(field, denominator, polynomial).quotient;
      multiplicity--;
    }
    if (multiplicity > 0) factors.push({ polynomial, multiplicity });
  }
  return { ...transform, numerator, denominator, factors };
}

/** One rational function, in lowest terms. In z, the denominator's constant term must not be 0. */
export function scalarTransform<T>(
  field: ScalarField<T>,
  time: Time,
  numerator: Polynomial<T>,
  denominator: Polynomial<T>,
): Transform<T> {
  const characteristic = time === 'discrete' ? reciprocal(field, denominator) : denominator;
  const spectrum = spectrumOf(field, time, poly.degree(characteristic) > 0 ? [characteristic] : []);
  const fraction = { numerator: numerator.map((c) => [[c]]), denominator };
  return withoutCommonFactors(
    field,
    normalised(field, time, { rows: 1, columns: 1 }, fraction, spectrum),
  );
}
