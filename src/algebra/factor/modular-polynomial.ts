/**
 * Polynomials over the integers modulo a small prime p, in doubles. Import as `fp`.
 *
 * Sums of products are reduced once, at the end. That is exact while (degree + 2) · p² < 2⁵²,
 * which `reduce` checks for the polynomial that a computation starts from.
 */
import { ensure } from '../../base/errors.js';
import { invert } from '../prime-field.js';
import type { IntegerPolynomial } from './integer-polynomial.js';

/** Coefficients in [0, p), constant first, with no zero at the end. */
export type ModularPolynomial = Float64Array;

/** The odd primes from `start` upwards. */
export function* primesFrom(start: number): Generator<number, never> {
  for (let candidate = start | 1; ; candidate += 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) yield candidate;
  }
}

function residue(value: number, p: number): number {
  return value - Math.floor(value / p) * p;
}

/** Reduces the first `length` values in place, and returns the length without leading zeros. */
function settle(values: Float64Array, length: number, p: number): number {
  for (let k = 0; k < length; k++) values[k] = residue(values[k], p);
  while (length > 0 && values[length - 1] === 0) length--;
  return length;
}

/** Takes over `values`, which may be any exact integers. */
export function normalized(values: Float64Array, p: number): ModularPolynomial {
  return values.subarray(0, settle(values, values.length, p));
}

export function reduce(f: IntegerPolynomial, p: number): ModularPolynomial {
  ensure((f.length + 1) * p * p < 2 ** 52, 'sums of products of residues fit a double');
  const modulus = BigInt(p);
  return normalized(new Float64Array(f.map((c) => Number(c % modulus))), p);
}

export function scale(a: ModularPolynomial, factor: number, p: number): ModularPolynomial {
  return a.map((c) => residue(c * factor, p));
}

export function monic(a: ModularPolynomial, p: number): ModularPolynomial {
  return scale(a, invert(a[a.length - 1], p), p);
}

export function sub(a: ModularPolynomial, b: ArrayLike<number>, p: number): ModularPolynomial {
  const difference = new Float64Array(Math.max(a.length, b.length));
  difference.set(a);
  for (let k = 0; k < b.length; k++) difference[k] -= b[k];
  return normalized(difference, p);
}

/** target[offset + j] += factor · source[j] for j below `count`: the one inner loop, unrolled. */
export function addMultiple(
  target: Float64Array,
  offset: number,
  source: Float64Array,
  count: number,
  factor: number,
): void {
  if (factor === 0) return;
  let j = 0;
  for (; j + 3 < count; j += 4) {
    target[offset + j] += factor * source[j];
    target[offset + j + 1] += factor * source[j + 1];
    target[offset + j + 2] += factor * source[j + 2];
    target[offset + j + 3] += factor * source[j + 3];
  }
  for (; j < count; j++) target[offset + j] += factor * source[j];
}

export function mul(a: ModularPolynomial, b: ModularPolynomial, p: number): ModularPolynomial {
  const product = new Float64Array(Math.max(0, a.length + b.length - 1));
  for (let i = 0; i < a.length; i++) addMultiple(product, i, b, b.length, a[i]);
  return normalized(product, p);
}

/** Leaves the remainder at the start of `a` and the quotient above it; returns the former's length. */
function divideInPlace(
  a: Float64Array,
  aLength: number,
  b: Float64Array,
  bLength: number,
  p: number,
): number {
  const top = bLength - 1;
  const inverse = invert(b[top], p);
  for (let k = aLength - 1; k >= top; k--) {
    a[k] = residue(residue(a[k], p) * inverse, p);
    addMultiple(a, k - top, b, top, -a[k]);
  }
  return settle(a, Math.min(top, aLength), p);
}

export function divide(
  a: ModularPolynomial,
  b: ModularPolynomial,
  p: number,
): { quotient: ModularPolynomial; remainder: ModularPolynomial } {
  const work = a.slice();
  const length = divideInPlace(work, a.length, b, b.length, p);
  return { quotient: work.subarray(b.length - 1), remainder: work.subarray(0, length) };
}

/** The monic gcd of two polynomials, not both zero. */
export function gcd(a: ModularPolynomial, b: ModularPolynomial, p: number): ModularPolynomial {
  let [previous, current] = [a.slice(), b.slice()];
  let [previousLength, length] = [a.length, b.length];
  while (length > 0) {
    const nextLength = divideInPlace(previous, previousLength, current, length, p);
    [previous, current] = [current, previous];
    previousLength = length;
    length = nextLength;
  }
  return monic(previous.subarray(0, previousLength), p);
}

/** The inverse of `a` modulo `f`, to which it must be coprime. */
export function inverseModulo(
  a: ModularPolynomial,
  f: ModularPolynomial,
  p: number,
): ModularPolynomial {
  let [previous, current] = [f, divide(a, f, p).remainder];
  let [previousFactor, factor]: ModularPolynomial[] = [Float64Array.of(), Float64Array.of(1)];
  while (current.length > 1) {
    const { quotient, remainder } = divide(previous, current, p);
    [previous, current] = [current, remainder];
    [previousFactor, factor] = [factor, sub(previousFactor, mul(quotient, factor, p), p)];
  }
  return scale(factor, invert(current[0], p), p);
}

export function mulModulo(
  a: ModularPolynomial,
  b: ModularPolynomial,
  f: ModularPolynomial,
  p: number,
): ModularPolynomial {
  const product = mul(a, b, p);
  return product.subarray(0, divideInPlace(product, product.length, f, f.length, p));
}

export function powerModulo(
  base: ModularPolynomial,
  exponent: number,
  f: ModularPolynomial,
  p: number,
): ModularPolynomial {
  let result: ModularPolynomial = Float64Array.of(1);
  for (const bit of exponent.toString(2)) {
    result = mulModulo(result, result, f, p);
    if (bit === '1') result = mulModulo(result, base, f, p);
  }
  return result;
}
