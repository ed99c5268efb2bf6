/**
 * Arithmetic modulo a prime p in doubles. A residue lies within p/2 + 2 of zero, and p is so small
 * that a whole dot product of residues stays below 2⁵³ and needs one reduction, at its end.
 */

/** Adding and subtracting this rounds a double below 2⁵¹ to the nearest integer. */
const ROUNDER = 1.5 * 2 ** 52;

export function nearestInteger(x: number): number {
  return x + ROUNDER - ROUNDER;
}

/** The residue of an integer below 2⁵³ − p. A multiple of p gives 0. */
export function reduce(x: number, prime: number): number {
  return x - prime * nearestInteger(x / prime);
}

export function residueOf(x: bigint, prime: number): number {
  return reduce(Number(x % BigInt(prime)), prime);
}

/** The inverse of a non-zero residue, by Euclid's algorithm. */
export function invert(x: number, prime: number): number {
  let [previous, current, previousFactor, factor] = [prime, x, 0, 1];
  while (current !== 0) {
    const quotient = nearestInteger(previous / current);
    const rest = previous - quotient * current;
    const nextFactor = previousFactor - quotient * factor;
    previous = current;
    previousFactor = factor;
    current = rest;
    factor = nextFactor;
  }
  return reduce(previous * previousFactor, prime);
}

const nextLowerPrime = new Map<number, number>();

function primeBelow(ceiling: number): number {
  for (let candidate = (ceiling - 2) | 1; candidate > 3; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
  throw new RangeError('The numbers are too long for word-size primes');
}

/** Falling primes for dot products of the given length: (length + 4) · p²/4 < 0.9 · 2⁵³. */
export function* primesFor(length: number): Generator<number, never> {
  let prime = Math.floor(1.8e8 / Math.sqrt(length + 4));
  for (;;) {
    const lower = nextLowerPrime.get(prime) ?? primeBelow(prime);
    nextLowerPrime.set(prime, lower);
    yield (prime = lower);
  }
}
