/**
 * Complete factoring over ℤ and ℚ.
 *
 * The degree of a true factor is a sum of degrees of factors modulo every prime. A few primes
 * usually leave no such degree, which proves irreducibility. Otherwise the factors modulo the
 * prime that gave fewest are lifted and recombined.
 */
import { bitLength, floorRoot } from '../integer.js';
import { degree, type Factor, leading, type Polynomial } from '../polynomial.js';
import type { Rational } from '../rational.js';
import { squareFreeParts } from './gcd.js';
import { LiftedFactor } from './hensel.js';
import * as zx from './integer-polynomial.js';
import type { IntegerPolynomial } from './integer-polynomial.js';
import { recombine } from './van-hoeij.js';
import { type DegreePattern, degreePattern } from './cantor-zassenhaus.js';
import * as fp from './modular-polynomial.js';

/** Whole patterns in a row that may rule out no degree before lifting is the cheaper way on. */
const PATIENCE = 3;

/** The share of a pattern's cost that does not depend on how far its degrees are sought. */
const FIXED_COST = 0.25;

/** x and x − 1, which most characteristic polynomials here have, and which would spoil the degrees. */
const USUAL_FACTORS: readonly IntegerPolynomial[] = [
  [0n, 1n],
  [-1n, 1n],
];

/** The pattern with the fewest factors, or nothing if the patterns prove `f` irreducible. */
function bestPattern(f: IntegerPolynomial): DegreePattern | undefined {
  const slope = zx.derivative(f);
  const half = Math.floor(degree(f) / 2);
  // Bit d is set while the smallest factor may have degree d.
  let possible = (2n << BigInt(half)) - 2n;
  let best: DegreePattern | undefined;
  for (let idle = 0, primes = fp.primesFrom(3); idle < PATIENCE;) {
    const p = primes.next().value;
    const image = fp.reduce(f, p);
    if (image.length < f.length || fp.gcd(image, fp.reduce(slope, p), p).length > 1) continue;
    const limit = bitLength(possible) - 1;
    const pattern = degreePattern(fp.monic(image, p), p, limit);
    const left = possible & pattern.degrees.reduce((sums, d) => sums | (sums << BigInt(d)), 1n);
    if (left === 0n) return undefined;
    idle = left === possible ? idle + FIXED_COST + ((1 - FIXED_COST) * limit) / half : 0;
    possible = left;
    if (!best || pattern.degrees.length < best.degrees.length) best = pattern;
  }
  return best;
}

function splitQuadratic(f: IntegerPolynomial): IntegerPolynomial[] {
  const [c, b, a] = f;
  const discriminant = b * b - 4n * a * c;
  const root = discriminant > 0n ? floorRoot(discriminant) : 0n;
  if (root * root !== discriminant) return [f];
  return [root, -root].map((signed) => zx.primitivePart([b + signed, 2n * a]));
}

/** The irreducible factors of a primitive square-free polynomial. */
function split(f: IntegerPolynomial): IntegerPolynomial[] {
  if (degree(f) === 1) return [f];
  if (degree(f) === 2) return splitQuadratic(f);
  for (const usual of USUAL_FACTORS) {
    const rest = zx.exactQuotient(f, usual);
    if (rest) return [usual, ...split(rest)];
  }
  const pattern = bestPattern(f);
  if (!pattern) return [f];
  const { prime } = pattern;
  const reduced = fp.reduce(f, prime);
  const lifted = pattern.factors().map((image) => new LiftedFactor(f, reduced, image, prime));
  return recombine(f, lifted, prime);
}

/** By degree, then by the sum of the roots, falling, and so on down the coefficients. */
function compareFactors(
  { polynomial: a }: Factor<bigint>,
  { polynomial: b }: Factor<bigint>,
): number {
  if (a.length !== b.length) return a.length - b.length;
  const k = a.findLastIndex((c, j) => c * leading(b) !== b[j] * leading(a));
  return a[k] * leading(b) < b[k] * leading(a) ? -1 : 1;
}

/** The primitive irreducible factors of positive degree, with positive leading coefficients. */
export function factorOverIntegers(f: IntegerPolynomial): Factor<bigint>[] {
  return squareFreeParts(zx.primitivePart(f))
    .flatMap(({ polynomial: part, multiplicity }) =>
      split(part).map((polynomial) => ({ polynomial, multiplicity })),
    )
    .sort(compareFactors);
}

/** The monic irreducible factors, lowest degree first. */
export function factorOverRationals(p: Polynomial<Rational>): Factor<Rational>[] {
  return factorOverIntegers(zx.fromRational(p)).map(({ polynomial, multiplicity }) => ({
    polynomial: zx.toMonic(polynomial),
    multiplicity,
  }));
}
