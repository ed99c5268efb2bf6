/**
 * The part of a closed form that one irreducible factor f contributes.
 *
 * If G(x) = N(x)/χ(x) = Σ f(k)/x^(k+1), then f(n) is the sum of the residues of xⁿ G(x), and the
 * function with the derivatives f(k) at 0 is the sum of those of e^(xt) G(x). At a root λ of f, let
 * G(λ + ε) = Σ aₖ/ε^(k+1) + O(1). The residue is then Σ aₖ C(n, k) λ^(n−k), or Σ aₖ t^k/k! e^(λt).
 * All the roots of f are treated at once: λ is the class of x among the polynomials modulo f.
 */
import type { Domain, MatrixFraction } from '../algebra/domain.js';
import { remainderOverRationals } from '../algebra/factor/integer-polynomial.js';
import type { Field } from '../algebra/field.js';
import { binomial } from '../algebra/integer.js';
import {
  entryOf,
  livePlaces,
  mapPowers,
  type MatrixPolynomial,
  powersModulo,
  trimmed,
} from '../algebra/matrix-polynomial.js';
import { isZero, type Matrix } from '../algebra/matrix.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor, Polynomial } from '../algebra/polynomial.js';
import { Rational } from '../algebra/rational.js';
import type { Time } from '../base/time.js';
import type { ClosedForm } from './closed-form.js';

/** Σ aᵢ bᵢ modulo f. */
function sumOfProducts<T>(
  field: Field<T>,
  f: Polynomial<T>,
  pairs: readonly (readonly [Polynomial<T>, Polynomial<T>])[],
): Polynomial<T> {
  const total = pairs.reduce<Polynomial<T>>(
    (sum, [a, b]) => poly.add(field, sum, poly.mul(field, a, b)),
    [],
  );
  return poly.mod(field, total, f);
}

/** p modulo f, if they are over ℚ, where that has a quicker way. */
function rationalRemainder<T>(p: Polynomial<T>, f: Polynomial<T>): Polynomial<T> | undefined {
  if (!(f[0] instanceof Rational)) return undefined;
  const [a, b] = [p, f] as Polynomial<Rational>[];
  return remainderOverRationals(a, b) as Polynomial<T>;
}

/** The coefficient of ε^order in p(λ + ε). */
function taylorCoefficient<T>(
  field: Field<T>,
  f: Polynomial<T>,
  p: Polynomial<T>,
  order: number,
): Polynomial<T> {
  const derived = p
    .slice(order)
    .map((c, k) => field.mul(c, field.from(binomial(k + order, order))));
  return rationalRemainder(derived, f) ?? poly.mod(field, derived, f);
}

/**
 * For each of the first `count` powers p of x, and each k, Σⱼ weights[k + j] · (the coefficient of ε^j
 * in p(λ + ε)). Multiplying p by x = λ + ε turns the weights wⱼ into λwⱼ + wⱼ₊₁.
 */
function taylorImages<T>(
  field: Field<T>,
  f: Polynomial<T>,
  weights: readonly Polynomial<T>[],
  count: number,
): (readonly Polynomial<T>[])[] {
  const images = [weights];
  while (images.length < count) {
    images.push(
      images[images.length - 1].map((w, j, all) =>
        poly.mod(field, poly.add(field, poly.shift(field, w, 1), all[j + 1] ?? []), f),
      ),
    );
  }
  return images.slice(0, count);
}

/** The entries that are not zero, as one row. A chain with many absorbing states has few. */
function liveEntries<T>(field: Field<T>, p: MatrixPolynomial<T>): MatrixPolynomial<T> {
  const places = livePlaces(field, p);
  return p.map((m) => [places.map(([i, j]) => m[i][j])]);
}

/** How many times f divides every entry of the numerator, short of its whole multiplicity. */
function cancellations<T>(
  field: Domain<T>,
  { numerator }: MatrixFraction<T>,
  { polynomial, multiplicity }: Factor<T>,
): number {
  if (multiplicity === 1) return 0;
  const live = liveEntries(field, numerator);
  const powers = powersModulo(field, polynomial, numerator.length);
  for (let order = 0; order < multiplicity - 1; order++) {
    const images = powers.map((_, k) =>
      k < order ? [] : poly.scale(field, powers[k - order], field.from(binomial(k, order))),
    );
    if (mapPowers(field, live, images).length > 0) return order;
  }
  return multiplicity - 1;
}

/** The power series 1/Σ cⱼε^j, to as many terms as there are of c. */
function reciprocalSeries<T>(
  field: Field<T>,
  f: Polynomial<T>,
  c: readonly Polynomial<T>[],
): Polynomial<T>[] {
  const series = [poly.inverseModulo(field, c[0], f)];
  while (series.length < c.length) {
    const known = sumOfProducts(
      field,
      f,
      series.map((u, j) => [u, c[series.length - j]]),
    );
    series.push(sumOfProducts(field, f, [[poly.neg(field, known), series[0]]]));
  }
  return series;
}

/** For each k below `count`, 1/k!, or in discrete time 1/(k! λᵏ). */
function growthScales<T>(
  field: Field<T>,
  time: Time,
  f: Polynomial<T>,
  count: number,
): Polynomial<T>[] {
  const scales: Polynomial<T>[] = [[field.one]];
  if (count === 1) return scales;
  const step = poly.inverseModulo(field, poly.shift(field, [field.one], +(time === 'discrete')), f);
  for (let k = 1; k < count; k++) {
    const next = sumOfProducts(field, f, [[scales[k - 1], step]]);
    scales.push(poly.scale(field, next, field.div(field.one, field.from(k))));
  }
  return scales;
}

/** Polynomials of degree below `width` end to end, so that one matrix product maps to them all. */
function packed<T>(field: Field<T>, parts: readonly Polynomial<T>[], width: number): Polynomial<T> {
  if (parts.length === 1) return parts[0];
  const padded = parts.flatMap((p) => Array.from({ length: width }, (_, d) => p[d] ?? field.zero));
  return poly.trim(field, padded);
}

/** From the packed coefficients of n (n − 1) ⋯ (n − k + 1) to those of nᵏ. */
function inPowersOfN<T>(
  field: Domain<T>,
  parts: MatrixPolynomial<T>,
  width: number,
): MatrixPolynomial<T> {
  const falling: Polynomial<T>[] = [[field.one]];
  for (let k = 0; falling.length * width < parts.length; k++) {
    falling.push(poly.mul(field, falling[k], [field.from(-k), field.one]));
  }
  const images = parts.map((_, place) => {
    const spread = falling[Math.floor(place / width)].map((c) => [c]);
    return poly.shift(field, packed(field, spread, width), place % width);
  });
  return mapPowers(field, parts, images);
}

export function residuesAt<T>(
  field: Domain<T>,
  time: Time,
  fraction: MatrixFraction<T>,
  factor: Factor<T>,
): ClosedForm<T> {
  const { polynomial: f, multiplicity } = factor;
  const cancelled = cancellations(field, fraction, factor);
  const order = multiplicity - cancelled;
  const taylor = Array.from({ length: order }, (_, j) =>
    taylorCoefficient(field, f, fraction.denominator, multiplicity + j),
  );
  // Inverting modulo f makes every number about deg f times longer, so a simple pole at roots that
  // are not written out keeps its denominator.
  const keepsDenominator = order === 1 && poly.degree(f) > 2;
  const denominator = keepsDenominator ? taylor[0] : [field.one];
  // The remainders of all the powers of x pay only where several entries share them.
  const isSingle = fraction.numerator[0]?.length === 1 && fraction.numerator[0][0].length === 1;
  const rest =
    keepsDenominator && multiplicity === 1 && isSingle
      ? rationalRemainder(entryOf(field, fraction.numerator, 0, 0), f)
      : undefined;
  if (rest) {
    const mode = { polynomial: f, power: 0, numerator: rest.map((c) => [[c]]), denominator };
    return { modes: rest.length > 0 ? [mode] : [], impulses: [] };
  }
  const series = keepsDenominator ? [[field.one]] : reciprocalSeries(field, f, taylor);

  // aₖ = Σⱼ series[order − 1 − k − j] · (the Taylor term cancelled + j of N). The lower terms are 0.
  const weights = [...Array<Polynomial<T>>(cancelled).fill([]), ...series.toReversed()];
  const isImpulse = time === 'discrete' && field.isZero(f[0]);
  const scales = isImpulse ? series.map(() => [field.one]) : growthScales(field, time, f, order);
  const width = poly.degree(f);
  const images = taylorImages(field, f, weights, fraction.numerator.length).map((sums) =>
    packed(
      field,
      scales.map((scale, k) => (k === 0 ? sums[0] : sumOfProducts(field, f, [[scale, sums[k]]]))),
      width,
    ),
  );
  const parts = mapPowers(field, fraction.numerator, images);
  if (isImpulse) {
    const impulses = parts.map((coefficient, at) => ({ at, coefficient }));
    return {
      modes: [],
      impulses: impulses.filter(({ coefficient }) => !isZero(field, coefficient)),
    };
  }
  const byPower = time === 'discrete' && order > 2 ? inPowersOfN(field, parts, width) : parts;
  const modes = [...series.keys()].reverse().map((power) => ({
    polynomial: f,
    power,
    numerator: trimmed(field, byPower.slice(power * width, (power + 1) * width)),
    denominator,
  }));
  return { modes: modes.filter(({ numerator }) => numerator.length > 0), impulses: [] };
}

/** With no more rows or columns than these, a row and a column are hardly less than the whole. */
const FEW_LINES = 6;

/**
 * The same for a resolvent. At a simple eigenvalue its residue is a right eigenvector times a left
 * one, so one row and one column of it give the rest.
 */
export function residuesOfResolvent<T>(
  field: Domain<T>,
  time: Time,
  fraction: MatrixFraction<T>,
  factor: Factor<T>,
): ClosedForm<T> {
  const { numerator } = fraction;
  const [height, width] = [numerator[0]?.length ?? 0, numerator[0]?.[0]?.length ?? 0];
  const isSimple = factor.multiplicity === 1 && poly.degree(factor.polynomial) === 1;
  if (!isSimple || Math.min(height, width) <= FEW_LINES)
    return residuesAt(field, time, fraction, factor);
  const residueOf = (part: (m: Matrix<T>) => Matrix<T>): ClosedForm<T> =>
    residuesAt(field, time, { ...fraction, numerator: numerator.map(part) }, factor);
  const matrixOf = ({ modes, impulses }: ClosedForm<T>): Matrix<T> | undefined =>
    modes.at(0)?.numerator[0] ?? impulses.at(0)?.coefficient;
  // The first row is zero if its state cannot reach the eigenvalue's class; then the last may.
  for (const i of [0, height - 1]) {
    const found = residueOf((m) => [m[i]]);
    const row = matrixOf(found)?.[0];
    if (!row) continue;
    const j = row.findIndex((value) => !field.isZero(value));
    const column = matrixOf(residueOf((m) => m.map((line) => [line[j]]))) ?? [];
    const whole = column.map(([entry]) => {
      if (field.equals(entry, row[j])) return row;
      return field.multiply([[field.div(entry, row[j])]], [row])[0];
    });
    return {
      modes: found.modes.map((mode) => ({ ...mode, numerator: [whole] })),
      impulses: found.impulses.map(({ at }) => ({ at, coefficient: whole })),
    };
  }
  return residuesAt(field, time, fraction, factor);
}
