/**
 * The part of a closed form that one irreducible factor f contributes.
 *
 * If G(x) = N(x)/χ(x) = Σ f(k)/x^(k+1), then f(n) is the sum of the residues of xⁿ G(x), and the
 * function with the derivatives f(k) at 0 is the sum of those of e^(xt) G(x). At a root λ of f, let
 * G(λ + ε) = Σ aₖ/ε^(k+1) + O(1). The residue is then Σ aₖ C(n, k) λ^(n−k), or Σ aₖ t^k/k! e^(λt).
 * All the roots of f are treated at once: λ is the class of x among the polynomials modulo f.
 */
import type { Domain, MatrixFraction } from '../algebra/domain.js';
import type { Field } from '../algebra/field.js';
import { binomial, factorial } from '../algebra/integer.js';
import { mapPowers, powersModulo } from '../algebra/matrix-polynomial.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor, Polynomial } from '../algebra/polynomial.js';
import { reportProgress } from '../base/progress.js';
import type { Time } from '../base/time.js';
import type { ClosedForm, Mode } from './closed-form.js';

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
  return poly.mod(field, derived, f);
}

/**
 * The images of the first `count` powers of x under p ↦ Σⱼ weights[j] · (the coefficient of ε^j in
 * p(λ + ε)). Multiplying p by x = λ + ε turns the weights wⱼ into λwⱼ + wⱼ₊₁.
 */
function taylorImages<T>(
  field: Field<T>,
  f: Polynomial<T>,
  weights: readonly Polynomial<T>[],
  count: number,
): Polynomial<T>[] {
  if (weights.length === 1) return powersModulo(field, f, count, weights[0]);
  let current = weights;
  return Array.from({ length: count }, () => {
    const image = current[0] ?? [];
    current = current.map((w, j, all) =>
      poly.mod(field, poly.add(field, poly.shift(field, w, 1), all[j + 1] ?? []), f),
    );
    return image;
  });
}

/** How many times f divides every entry of the numerator, short of its whole multiplicity. */
function cancellations<T>(
  field: Domain<T>,
  { numerator }: MatrixFraction<T>,
  { polynomial, multiplicity }: Factor<T>,
): number {
  if (multiplicity === 1) return 0;
  const powers = powersModulo(field, polynomial, numerator.length);
  for (let order = 0; order < multiplicity - 1; order++) {
    const images = powers.map((_, k) =>
      k < order ? [] : poly.scale(field, powers[k - order], field.from(binomial(k, order))),
    );
    if (mapPowers(field, numerator, images).length > 0) return order;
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

/** For each k below `count`, the polynomial in n or t that multiplies aₖ, with coefficients in λ. */
function growthFactors<T>(
  field: Field<T>,
  time: Time,
  f: Polynomial<T>,
  count: number,
): Polynomial<T>[][] {
  const factors: Polynomial<T>[][] = [];
  let falling: Polynomial<T> = [field.one];
  let inversePower: Polynomial<T> = [field.one];
  for (let k = 0; k < count; k++) {
    if (k > 0) {
      falling = poly.mul(field, falling, [field.from(time === 'discrete' ? 1 - k : 0), field.one]);
      if (time === 'discrete') {
        inversePower = sumOfProducts(field, f, [
          [inversePower, poly.inverseModulo(field, [field.zero, field.one], f)],
        ]);
      }
    }
    const scale = poly.scale(field, inversePower, field.div(field.one, field.from(factorial(k))));
    factors.push(falling.map((c) => poly.scale(field, scale, c)));
  }
  return factors;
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
  const series = keepsDenominator ? [[field.one]] : reciprocalSeries(field, f, taylor);

  /** Σₖ shares[k] · aₖ, where aₖ = Σⱼ series[order − 1 − k − j] · (the Taylor term cancelled + j of N). */
  const combination = (shares: readonly Polynomial<T>[]): Mode<T>['numerator'] => {
    const weights = series.map((_, j) =>
      sumOfProducts(
        field,
        f,
        shares.slice(0, order - j).map((share, k) => [share, series[order - 1 - k - j]]),
      ),
    );
    const shifted = [...Array<Polynomial<T>>(cancelled).fill([]), ...weights];
    return mapPowers(
      field,
      fraction.numerator,
      taylorImages(field, f, shifted, fraction.numerator.length),
    );
  };

  const powers = [...series.keys()];
  if (time === 'discrete' && field.isZero(f[0])) {
    const impulses = powers.flatMap((at) =>
      combination(powers.map((k) => (k === at ? [field.one] : []))).map((coefficient) => ({
        at,
        coefficient,
      })),
    );
    return { modes: [], impulses };
  }
  const growth = growthFactors(field, time, f, order);
  const modes = powers.reverse().map((power, done) => {
    if (order > 1) reportProgress('repeated root', done, order);
    return {
      polynomial: f,
      power,
      numerator: combination(growth.map((g) => g[power] ?? [])),
      denominator,
    };
  });
  return { modes: modes.filter(({ numerator }) => numerator.length > 0), impulses: [] };
}
