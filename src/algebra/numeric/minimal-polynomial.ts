/** Exact polynomials for numbers made from the roots λ of an irreducible p. They settle ties. */
import { gcdOverRationals } from '../factor/gcd.js';
import { Q, sumOf } from '../field.js';
import { binomial } from '../integer.js';
import { powersModulo } from '../matrix-polynomial.js';
import * as matrix from '../matrix.js';
import { fromPowerSums, powerSums } from '../newton-identities.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';
import { rationalDomain } from '../rational-domain.js';
import { Rational } from '../rational.js';
import * as sparse from '../sparse.js';

type Poly = Polynomial<Rational>;

/** The monic polynomial with the roots of p, each once. */
function squareFreePart(p: Poly): Poly {
  return poly.monic(Q, poly.divide(Q, p, gcdOverRationals(p, poly.derivative(Q, p))).quotient);
}

/** The matrix of multiplication by g in ℚ[x]/p. */
function multiplicationBy(g: Poly, p: Poly): Rational[][] {
  const rows = powersModulo(Q, p, poly.degree(p), g);
  return matrix.build(rows.length, rows.length, (i, j) => rows[i][j] ?? Q.zero);
}

/** The value of numerator(λ)/denominator(λ), if it is a fraction. */
export function rationalValue(p: Poly, numerator: Poly, denominator: Poly): Rational | undefined {
  const [top, bottom] = [numerator, denominator].map((g) => poly.mod(Q, poly.trim(Q, g), p));
  if (top.length === 0) return Q.zero;
  if (top.length !== bottom.length) return undefined;
  const ratio = poly.leading(top).div(poly.leading(bottom));
  return top.every((c, k) => c.equals(ratio.mul(bottom[k]))) ? ratio : undefined;
}

/** The minimal polynomial of numerator(λ)/denominator(λ). */
export function minimalPolynomial(p: Poly, numerator: Poly, denominator: Poly): Poly {
  const value = rationalValue(p, numerator, denominator);
  if (value) return [value.neg(), Q.one];
  const divisor = sparse.fromDense(Q, multiplicationBy(denominator, p));
  const quotient = rationalDomain.solve(divisor, multiplicationBy(numerator, p));
  const unit = matrix.unitVector(Q, quotient.length, 0);
  const fraction = rationalDomain.resolvent(
    sparse.fromDense(Q, quotient),
    [unit],
    matrix.column(unit),
  );
  return squareFreePart(fraction.denominator);
}

/** The square-free polynomial whose roots are all λ + μ, or all λμ, for roots λ and μ of p. */
export function pairPolynomial(p: Poly, join: 'sum' | 'product'): Poly {
  const degree = (poly.degree(p) * p.length) / 2;
  const s = powerSums(Q, poly.monic(Q, p));
  // Over ordered pairs and once more over λ = μ, each unordered pair counts twice.
  const twice = (k: number): Rational => {
    if (join === 'product')
      return s(k)
        .pow(2)
        .add(s(2 * k));
    const terms = Array.from({ length: k + 1 }, (_, j) =>
      Q.mul(Q.from(binomial(k, j)), s(j).mul(s(k - j))),
    );
    return sumOf(Q, terms).add(s(k).mul(Q.from(2).pow(k)));
  };
  const sums = Array.from({ length: degree + 1 }, (_, k) => twice(k).div(Q.from(2)));
  return squareFreePart(fromPowerSums(Q, sums));
}

/**
 * The polynomial whose real roots are the other parts of the roots of p that have the given real or
 * imaginary part. Along that line p is U + iV with U and V real, and this is their gcd.
 */
export function crossings(p: Poly, part: 're' | 'im', value: Rational): Poly {
  const [x, y] = [poly.trim(Q, [value]), [Q.zero, Q.one]];
  const [re, im] = part === 're' ? [x, y] : [y, x];
  let [u, v]: Poly[] = [[], []];
  for (const c of p.toReversed()) {
    [u, v] = [
      poly.add(Q, poly.sub(Q, poly.mul(Q, u, re), poly.mul(Q, v, im)), [c]),
      poly.add(Q, poly.mul(Q, u, im), poly.mul(Q, v, re)),
    ];
  }
  return gcdOverRationals(u, v);
}

/** Whether product/λ is a root too. */
export function isReciprocal(p: Poly, product: Rational): boolean {
  const reflected = p.map((c, k) => c.mul(product.pow(k))).reverse();
  return poly.equals(Q, poly.monic(Q, reflected), poly.monic(Q, p));
}
