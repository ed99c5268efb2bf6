/** Rational transforms: Σ f(n) zⁿ in discrete time, ∫ f(t) e^(−st) dt in continuous time. */
import type { MatrixFraction } from '../algebra/domain.js';
import type { Field } from '../algebra/field.js';
import * as matrix from '../algebra/matrix.js';
import { mapPowers, powersModulo, quotientBy, trimmed } from '../algebra/matrix-polynomial.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor, Polynomial } from '../algebra/polynomial.js';
import { type SparseMatrix, toDense } from '../algebra/sparse.js';
import type { Time } from '../base/time.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { type Resolvent, resolventOf, wholeSpectrum } from './resolvent.js';
import { spectrumOf } from './spectrum.js';
import type { LinearSystem, Shape } from './system.js';

/** The z-transform is Σ f(n) zⁿ in the book, and Σ f(n) z⁻ⁿ in engineering. */
export type Convention = 'book' | 'engineering';

/** The denominator of a transform. */
export interface Determinant<T> {
  readonly time: Time;
  readonly denominator: Polynomial<T>;
  /**
   * The irreducible factors, slowest first, whose product is the denominator. Those in s are monic,
   * and those in z have the constant term 1, as 1 − λz has.
   */
  readonly factors: readonly Factor<T>[];
}

export interface Transform<T> extends MatrixFraction<T>, Determinant<T> {
  readonly shape: Shape;
}

/** x^degree · p(1/x): it takes x − λ to 1 − λz, and back. */
export function reciprocal<T>(field: Field<T>, p: Polynomial<T>): Polynomial<T> {
  return poly.trim(field, p.toReversed());
}

/** The factors in z or s that have these eigenvalues. */
function inOwnVariable<T>(
  field: Field<T>,
  time: Time,
  spectrum: readonly Factor<T>[],
): readonly Factor<T>[] {
  if (time === 'continuous') return spectrum;
  return spectrum
    .map((factor) => ({ ...factor, polynomial: reciprocal(field, factor.polynomial) }))
    .filter(({ polynomial }) => poly.degree(polynomial) > 0);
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
  return {
    time,
    shape,
    numerator: mapPowers(
      field,
      numerator,
      numerator.map((_, k) => poly.shift(field, [scale], k)),
    ),
    denominator: poly.scale(field, denominator, scale),
    factors: inOwnVariable(field, time, spectrum),
  };
}

/** left · (I − zM)⁻¹ · right or left · (sI − M)⁻¹ · right, over the determinant of the active states. */
export function transformFrom<T>(field: ScalarField<T>, resolvent: Resolvent<T>): Transform<T> {
  const { time, shape, spectrum } = resolvent;
  // (I − zM)⁻¹ = x (xI − M)⁻¹ at x = 1/z, which reverses the order of all coefficients.
  const fraction =
    time === 'discrete'
      ? {
          numerator: resolvent.numerator.toReversed(),
          denominator: reciprocal(field, resolvent.denominator),
        }
      : resolvent;
  return normalised(field, time, shape, fraction, spectrum);
}

export function transformOf<T>(field: ScalarField<T>, system: LinearSystem<T>): Transform<T> {
  return transformFrom(field, resolventOf(field, system));
}

/** det(I − zM) or det(sI − M), for an `m` as in `wholeSpectrum`. */
export function determinantOf<T>(
  field: ScalarField<T>,
  resolvent: Resolvent<T>,
  m: SparseMatrix<T>,
): Determinant<T> {
  const { time } = resolvent;
  const factors = inOwnVariable(field, time, wholeSpectrum(field, resolvent, m));
  const denominator = factors
    .map(({ polynomial, multiplicity }) => poly.pow(field, polynomial, multiplicity))
    .reduce((product, power) => poly.mul(field, product, power), [field.one]);
  return { time, denominator, factors };
}

/**
 * (I − zM)⁻¹ or (sI − M)⁻¹, given its determinant. Pencil times adjugate is determinant times I, so
 * each coefficient of the adjugate is M times the one before, plus I times that of the determinant.
 */
export function inverseOf<T>(
  field: ScalarField<T>,
  determinant: Determinant<T>,
  m: SparseMatrix<T>,
): Transform<T> {
  const { time, denominator } = determinant;
  const [size, dense] = [m.length, toDense(field, m)];
  const inOrder = <V>(list: readonly V[]): readonly V[] =>
    time === 'discrete' ? list : list.toReversed();
  const [coefficients, one] = [inOrder(denominator), matrix.identity(field, size)];
  const adjugate = [one];
  for (let k = 1; k < size; k++) {
    const diagonal = matrix.scale(field, one, coefficients[k] ?? field.zero);
    adjugate.push(matrix.add(field, field.multiply(dense, adjugate[k - 1]), diagonal));
  }
  return {
    ...determinant,
    shape: { rows: size, columns: size },
    numerator: trimmed(field, inOrder(adjugate)),
  };
}

/** The transform of the sum before n, or of the integral up to t: this one times z/(1 − z), or 1/s. */
export function accumulated<T>(field: ScalarField<T>, transform: Transform<T>): Transform<T> {
  const { time, numerator, denominator, factors } = transform;
  const pole = time === 'discrete' ? [field.one, field.neg(field.one)] : [field.zero, field.one];
  const known = factors.find(({ polynomial }) => poly.equals(field, polynomial, pole));
  const zero = matrix.scale(field, numerator[0], field.zero);
  return {
    ...transform,
    numerator: time === 'discrete' ? [zero, ...numerator] : numerator,
    denominator: poly.mul(field, denominator, pole),
    factors: [
      { polynomial: pole, multiplicity: (known?.multiplicity ?? 0) + 1 },
      ...factors.filter((factor) => factor !== known),
    ],
  };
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
