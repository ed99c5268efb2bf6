/** Which of two irreducible polynomials has the root of larger modulus, or of larger real part. */
import { gcdOverRationals } from '../factor/gcd.js';
import { Q } from '../field.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';
import type { Rational, Sign } from '../rational.js';
import { minimalPolynomial, pairPolynomial } from './minimal-polynomial.js';
import * as ball from './ball.js';
import type { Ball } from './ball.js';
import { type Complex, complexBalls, type ComplexField, topOf } from './complex.js';
import { centroid, encloseRoots, log2, recentred } from './isolation.js';

type Measure = 'modulus' | 'realPart';

type Poly = Polynomial<Rational>;

const FIRST_BITS = 48;

/**
 * Bounds that need no root: the largest measure is no less than that of the roots' mean, and no
 * root lies further from the mean than Fujiwara's 2·max |aₖ|^(1/(d − k)). About the mean the second
 * coefficient is 0, so even 1.62 would do for the 2, and the rest covers all rounding.
 */
function roughRange(p: Poly, by: Measure): [low: Rational, high: Rational] {
  const centre = centroid(p);
  const low = by === 'modulus' ? centre.abs() : centre;
  if (poly.degree(p) === 1) return [low, low];
  const [leading, ...lower] = recentred(p, centre).map(log2).reverse();
  const logRadius = 1 + Math.max(...lower.map((log, k) => (log - leading) / (k + 1)));
  const twos = Math.floor(logRadius) - 6;
  const radius = Q.from(Math.round(2 ** (logRadius - twos))).mul(Q.from(2).pow(twos));
  return [low, low.add(radius)];
}

/** The largest measure, and the roots that may have it. */
function dominantRoots(p: Poly, by: Measure, bits: number): { size: Ball; roots: Complex[] } {
  const field = complexBalls(bits + 8);
  const roots = encloseRoots(p, bits).filter(({ im }) => im.mid >= 0n);
  const sizes = roots.map((root) => (by === 'modulus' ? field.modulus(root) : root.re));
  const size = sizes.reduce((a, b) => ball.larger(field.real, a, b));
  return { size, roots: roots.filter((_, k) => ball.overlap(sizes[k], size)) };
}

/** The angle of z in whole turns, as a double. */
export function turnsOf(z: Complex): number {
  const [re, im] = [z.re, z.im].map((part) => ball.toDouble(ball.shifted(part, -topOf(z))));
  return Math.atan2(im, re) / (2 * Math.PI);
}

/** The least k up to `most` for which k·turns looks whole. */
export function apparentOrder(turns: number, most: number): number | undefined {
  for (let k = 1; k <= most; k++) if (Math.abs(k * turns - Math.round(k * turns)) < 1e-9) return k;
  return undefined;
}

/**
 * The tie of periodic chains: λ/μ is a k-th root of unity. Angles propose k, and it is confirmed
 * when λᵏ and μᵏ have one minimal polynomial.
 */
function differByRotation(p: Poly, q: Poly): boolean {
  const [[root], others] = [p, q].map((f) => dominantRoots(f, 'modulus', FIRST_BITS).roots);
  const orders = others.flatMap((other) =>
    [1, -1].flatMap(
      (side) => apparentOrder(turnsOf(root) + side * turnsOf(other), 6 * p.length * q.length) ?? [],
    ),
  );
  if (orders.length === 0) return false;
  const power = poly.shift(Q, [Q.one], Math.min(...orders));
  const [a, b] = [p, q].map((f) => minimalPolynomial(f, power, [Q.one]));
  return poly.equals(Q, a, b);
}

/**
 * |λ|² = λλ̄ and 2·Re λ = λ + λ̄ are, for the dominant λ, the largest real root of the pair
 * polynomial. Two of these are equal just when both are roots of the two polynomials' gcd, that is,
 * when neither is a root of its own cofactor.
 */
function tieTest(p: Poly, q: Poly, by: Measure): (field: ComplexField, sizes: Ball[]) => boolean {
  const pairs = [p, q].map((f) => pairPolynomial(f, by === 'modulus' ? 'product' : 'sum'));
  const shared = gcdOverRationals(pairs[0], pairs[1]);
  const cofactors = pairs.map((pair) => poly.divide(Q, pair, shared).quotient);
  return ({ real }, sizes) =>
    sizes.every((size, k) => {
      const root = by === 'modulus' ? real.mul(size, size) : real.add(size, size);
      return ball.sign(poly.evaluate(real, cofactors[k].map(real.from), root));
    });
}

/** The largest measure among the roots of p against that among the roots of q; 0 for a tie. */
export function compareDominantRoots(p: Poly, q: Poly, by: Measure): Sign {
  const [[lowP, highP], [lowQ, highQ]] = [p, q].map((f) => roughRange(f, by));
  if (lowP.compare(highQ) > 0) return 1;
  if (lowQ.compare(highP) > 0) return -1;
  if ((p.length === 2 && q.length === 2) || poly.equals(Q, p, q)) return 0;
  let isTie: ReturnType<typeof tieTest> | undefined;
  return ball.withRisingPrecision(FIRST_BITS, (bits) => {
    const field = complexBalls(bits + 8);
    const sizes = [p, q].map((f) => dominantRoots(f, by, bits).size);
    const order = ball.sign(field.real.sub(sizes[0], sizes[1]));
    if (order !== undefined) return order;
    if (bits === FIRST_BITS && by === 'modulus' && differByRotation(p, q)) return 0;
    // The pair polynomials are costly, so they wait until as much has been spent on precision.
    if (bits >= p.length ** 2 + q.length ** 2) isTie ??= tieTest(p, q, by);
    return isTie?.(field, sizes) ? 0 : undefined;
  });
}
