/** Polynomials in one variable over ℤ. Import as `zx`. */
import { gcd } from '../integer.js';
import { leading, type Polynomial } from '../polynomial.js';
import { inLowestTerms, overCommonDenominator, Rational } from '../rational.js';

export type IntegerPolynomial = Polynomial<bigint>;

export function trim(coefficients: readonly bigint[]): bigint[] {
  return coefficients.slice(0, coefficients.findLastIndex((c) => c !== 0n) + 1);
}

/** `f` over the gcd of its coefficients, with a positive leading coefficient. */
export function primitivePart(f: IntegerPolynomial): IntegerPolynomial {
  if (f.length === 0) return f;
  const content = f.reduce((common, c) => (common === 1n ? 1n : gcd(c, common)), 0n);
  const divisor = leading(f) < 0n ? -content : content;
  return divisor === 1n ? f : f.map((c) => c / divisor);
}

/** The primitive polynomial with the same roots as `p`. */
export function fromRational(p: Polynomial<Rational>): IntegerPolynomial {
  return primitivePart(overCommonDenominator(p).numerators);
}

/** The leading coefficient must be positive. */
export function toMonic(f: IntegerPolynomial): Polynomial<Rational> {
  return f.length === 0 ? [] : inLowestTerms({ numerators: f, denominator: leading(f) });
}

export function sub(a: IntegerPolynomial, b: IntegerPolynomial): IntegerPolynomial {
  const length = Math.max(a.length, b.length);
  return trim(Array.from({ length }, (_, k) => (a[k] ?? 0n) - (b[k] ?? 0n)));
}

export function mul(a: IntegerPolynomial, b: IntegerPolynomial): IntegerPolynomial {
  if (a.length === 0 || b.length === 0) return [];
  const product = Array<bigint>(a.length + b.length - 1).fill(0n);
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== 0n) for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
  }
  return product;
}

export function derivative(f: IntegerPolynomial): IntegerPolynomial {
  return f.slice(1).map((c, k) => c * BigInt(k + 1));
}

/** a / b, if that is a polynomial over ℤ. */
export function exactQuotient(
  a: IntegerPolynomial,
  b: IntegerPolynomial,
): IntegerPolynomial | undefined {
  const top = b.length - 1;
  const rest = [...a];
  const quotient = Array<bigint>(Math.max(0, a.length - top)).fill(0n);
  for (let k = quotient.length - 1; k >= 0; k--) {
    const c = (quotient[k] = rest[k + top] / b[top]);
    if (c !== 0n) for (let j = 0; j <= top; j++) rest[k + j] -= c * b[j];
    if (rest[k + top] !== 0n) return undefined;
  }
  return rest.every((c) => c === 0n) ? quotient : undefined;
}

/**
 * `a` modulo `b` over ℚ, by pseudo-division. A step takes one long gcd, for the content, where
 * fractions would take some for each coefficient.
 */
export function remainderOverRationals(
  a: Polynomial<Rational>,
  b: Polynomial<Rational>,
): Polynomial<Rational> {
  const divisor = fromRational(b);
  let rest = fromRational(a);
  if (rest.length === 0) return [];
  let scale = leading(a).div(Rational.of(leading(rest)));
  while (rest.length >= divisor.length) {
    const offset = rest.length - divisor.length;
    const { num, den } = Rational.of(leading(rest), leading(divisor));
    const next = trim(rest.map((c, k) => c * den - (k < offset ? 0n : num * divisor[k - offset])));
    rest = primitivePart(next);
    if (rest.length > 0) scale = scale.mul(Rational.of(leading(next) / leading(rest), den));
  }
  return rest.map((c) => Rational.of(c).mul(scale));
}

/** The number nearest zero that is congruent to `value`. */
export function symmetricResidue(value: bigint, modulus: bigint): bigint {
  const rest = value % modulus;
  if (2n * rest > modulus) return rest - modulus;
  return -2n * rest >= modulus ? rest + modulus : rest;
}

/** f(x + by). */
export function taylorShift(f: IntegerPolynomial, by: bigint): bigint[] {
  const result = [...f];
  for (let low = 0; low < f.length - 1; low++) {
    for (let k = f.length - 2; k >= low; k--) result[k] += by * result[k + 1];
  }
  return result;
}

/** f(factor · x). */
export function stretched(f: IntegerPolynomial, factor: bigint): bigint[] {
  let power = 1n;
  return f.map((c, k) => c * (k === 0 ? 1n : (power *= factor)));
}
