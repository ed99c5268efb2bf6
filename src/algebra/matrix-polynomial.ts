import type { Domain } from './domain.js';
import type { Field } from './field.js';
import * as matrix from './matrix.js';
import type { Matrix } from './matrix.js';
import * as poly from './polynomial.js';
import type { Polynomial } from './polynomial.js';

/** Σ coefficients[k] x^k, with matrices of one shape for coefficients. */
export type MatrixPolynomial<T> = readonly Matrix<T>[];

/** The polynomial at one position. */
export function entryOf<T>(
  field: Field<T>,
  p: MatrixPolynomial<T>,
  row: number,
  column: number,
): Polynomial<T> {
  return poly.trim(
    field,
    p.map((coefficient) => coefficient[row][column]),
  );
}

/** Without the zero matrices at its end. */
export function trimmed<T>(field: Field<T>, p: MatrixPolynomial<T>): MatrixPolynomial<T> {
  return p.slice(0, p.findLastIndex((m) => !matrix.isZero(field, m)) + 1);
}

/** The positions at which some of the matrices is not zero. */
export function livePlaces<T>(field: Field<T>, p: MatrixPolynomial<T>): [i: number, j: number][] {
  const places: [number, number][] = [];
  p[0]?.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      if (p.some((m) => !field.isZero(m[i][j]))) places.push([i, j]);
    }
  });
  return places;
}

function isPowerOfX<T>(field: Field<T>, p: Polynomial<T>, exponent: number): boolean {
  return poly.equals(field, p, poly.shift(field, [field.one], exponent));
}

/**
 * Σ p[k] · images[k]: the linear map x^k ↦ images[k], applied to every entry of p. Remainders,
 * derivatives and residues are all such maps, and this makes each of them one matrix product.
 * The result has no zero matrix at its end.
 */
export function mapPowers<T>(
  field: Domain<T>,
  p: MatrixPolynomial<T>,
  images: readonly Polynomial<T>[],
): MatrixPolynomial<T> {
  // The low powers that map to themselves, as most do in a remainder, stay out of the product.
  const firstMoved = images.findIndex((image, k) => !isPowerOfX(field, image, k));
  const kept = firstMoved < 0 ? p.length : firstMoved;
  const moved = [...p.keys()].filter((k) => k >= kept && images[k].length > 0);
  const length = Math.max(0, ...moved.map((k) => images[k].length));
  const weights = matrix.build(
    length,
    moved.length,
    (power, k) => images[moved[k]][power] ?? field.zero,
  );
  // So do zeros, which fill the highest coefficients of an adjugate.
  const places = livePlaces(
    field,
    moved.map((k) => p[k]),
  );
  const result = p.slice(0, kept);
  if (places.length === 0) return trimmed(field, result);
  const sums = field.multiply(
    weights,
    moved.map((k) => places.map((at) => p[k][at[0]][at[1]])),
  );
  sums.forEach((sum, power) => {
    const total = p[0].map((row, i) =>
      power < kept ? p[power][i].slice() : Array<T>(row.length).fill(field.zero),
    );
    places.forEach((at, k) => {
      const row = total[at[0]];
      row[at[1]] = power < kept ? field.add(row[at[1]], sum[k]) : sum[k];
    });
    result[power] = total;
  });
  return trimmed(field, result);
}

/** start · x^k modulo the polynomial, for each k below `count`. */
export function powersModulo<T>(
  field: Field<T>,
  modulus: Polynomial<T>,
  count: number,
  start: Polynomial<T> = [field.one],
): Polynomial<T>[] {
  const powers: Polynomial<T>[] = [];
  for (let k = 0; k < count; k++) {
    powers.push(poly.mod(field, k === 0 ? start : poly.shift(field, powers[k - 1], 1), modulus));
  }
  return powers;
}

/** The quotient of each entry by `divisor`, without the remainder. */
export function quotientBy<T>(
  field: Domain<T>,
  p: MatrixPolynomial<T>,
  divisor: Polynomial<T>,
): MatrixPolynomial<T> {
  // The quotient of x^k is that of the highest power, shifted down.
  const top = poly.divide(
    field,
    poly.shift(field, [field.one], Math.max(0, p.length - 1)),
    divisor,
  ).quotient;
  return mapPowers(
    field,
    p,
    p.map((_, k) => top.slice(p.length - 1 - k)),
  );
}
