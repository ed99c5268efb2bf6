/**
 * The gcd of polynomials over ℤ and ℚ, from its images modulo primes.
 *
 * Modulo a prime that divides neither leading coefficient the gcd has at least its true degree.
 * So a candidate of the least degree seen is the gcd as soon as it divides both polynomials.
 */
import { gcd } from '../integer.js';
import { invert } from '../prime-field.js';
import { type Factor, leading, type Polynomial } from '../polynomial.js';
import type { Rational } from '../rational.js';
import * as zx from './integer-polynomial.js';
import type { IntegerPolynomial } from './integer-polynomial.js';
import * as fp from './modular-polynomial.js';

/** Large enough to be rarely unlucky, and small enough for any degree that can be reached. */
const FIRST_PRIME = 2 ** 17;

/** The primitive gcd of two non-zero polynomials, and what is left of each. */
function gcdWithCofactors(a: IntegerPolynomial, b: IntegerPolynomial): IntegerPolynomial[] {
  let leadingMultiple: bigint | undefined;
  let candidate: IntegerPolynomial = [];
  let modulus = 1n;
  for (const primes = fp.primesFrom(FIRST_PRIME); ;) {
    const p = primes.next().value;
    const prime = BigInt(p);
    if (leading(a) % prime === 0n || leading(b) % prime === 0n) continue;
    const image = fp.gcd(fp.reduce(a, p), fp.reduce(b, p), p);
    if (image.length === 1) return [[1n], a, b];
    if (modulus === 1n || image.length < candidate.length) {
      [candidate, modulus] = [Array<bigint>(image.length).fill(0n), 1n];
    }
    if (image.length > candidate.length) continue;

    leadingMultiple ??= gcd(leading(a), leading(b));
    const scaled = fp.scale(image, Number(leadingMultiple % prime), p);
    const change = fp.sub(scaled, fp.reduce(candidate, p), p);
    if (change.length === 0) {
      const divisor = zx.primitivePart(candidate);
      const [left, right] = [zx.exactQuotient(a, divisor), zx.exactQuotient(b, divisor)];
      if (left && right) return [divisor, left, right];
    }
    const steps = fp.scale(change, invert(Number(modulus % prime), p), p);
    const next = modulus * prime;
    candidate = candidate.map((c, k) =>
      zx.symmetricResidue(c + modulus * BigInt(steps[k] ?? 0), next),
    );
    modulus = next;
  }
}

/** The primitive gcd with a positive leading coefficient; zero only if both are zero. */
function integerGcd(a: IntegerPolynomial, b: IntegerPolynomial): IntegerPolynomial {
  if (a.length === 0 || b.length === 0) return zx.primitivePart(a.length === 0 ? b : a);
  return gcdWithCofactors(a, b)[0];
}

/** The monic gcd; zero only if both are zero. */
export function gcdOverRationals(
  a: Polynomial<Rational>,
  b: Polynomial<Rational>,
): Polynomial<Rational> {
  return zx.toMonic(integerGcd(zx.fromRational(a), zx.fromRational(b)));
}

/** Yun's decomposition of a primitive polynomial into powers of coprime square-free parts. */
export function squareFreeParts(f: IntegerPolynomial): Factor<bigint>[] {
  if (f.length < 2) return [];
  const parts: Factor<bigint>[] = [];
  let [, rest, slope] = gcdWithCofactors(f, zx.derivative(f));
  for (let multiplicity = 1; ; multiplicity++) {
    const excess = zx.sub(slope, zx.derivative(rest));
    if (excess.length === 0) return [...parts, { polynomial: rest, multiplicity }];
    let polynomial: IntegerPolynomial;
    [polynomial, rest, slope] = gcdWithCofactors(rest, excess);
    if (polynomial.length > 1) parts.push({ polynomial, multiplicity });
  }
}
