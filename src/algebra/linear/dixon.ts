/**
 * Solves A x = b over the integers by p-adic lifting and rational reconstruction.
 *
 * Whatever proposes y and d with y ≡ d·x (mod m), also A y ≡ d·b (mod m). If moreover
 * ‖A‖·‖y‖ + d·‖b‖ < m in the maximum norm, the two sides are equal, so x = y/d exactly. That check
 * lets the lifting stop as soon as the answer shows, and frees the search for y and d from proof.
 */
import { reportProgress } from '../../base/progress.js';
import { rationalReconstruction } from '../half-gcd.js';
import { abs, bitLength } from '../integer.js';
import type { OverDenominator } from '../rational.js';
import type { SparseMatrix } from '../sparse.js';
import { Expansion, type PadicMatrix, padicMatrix } from './padic.js';
import { largestBits, lengthBits } from './integer-matrix.js';
import { multiplier } from './multiplier.js';
import { primesFor } from '../prime-field.js';
import { toDoubles } from './word-matrix.js';

/** Spare bits: a residue that is no short fraction passes for one about once in 2^SLACK tries. */
const SLACK = 24;

/** The precision grows by this factor between tries, which are cheap beside the lifting. */
const GROWTH = 1.25;

/** The weights of the probe are below this, so that 2²⁴ weighted digits sum exactly. */
const WEIGHTS = 251;

interface LiftedSystem extends PadicMatrix {
  /** ‖A‖ < 2^normBits. */
  readonly normBits: number;
  /** |det A| ≤ 2^determinantBits, by Hadamard's inequality. */
  readonly determinantBits: number;
}

function prepare(m: SparseMatrix<bigint>): LiftedSystem {
  const rounded = toDoubles(m);
  const lengths = m.map(({ values }, i) => lengthBits(values, rounded[i].values));
  const determinantBits = lengths.reduce((total, bits) => total + bits, 0);
  const longest = lengths.reduce((most, bits) => Math.max(most, bits), 0);
  const normBits = Math.ceil(longest + Math.log2(m.length) / 2) + 1;
  let unluckyBits = 0;
  for (const prime of primesFor(m.length)) {
    const matrix = padicMatrix(m, rounded, prime);
    if (matrix) return { ...matrix, normBits, determinantBits };
    unluckyBits += Math.log2(prime);
    if (unluckyBits > determinantBits) break;
  }
  throw new RangeError('The system is singular');
}

/** A mix of all the unknowns, other at each precision. Its denominator is theirs, or nearly. */
function probe({ radix }: LiftedSystem, { digits }: Expansion): bigint {
  let seed = digits.length;
  const weights = new Float64Array(digits[0].length).map(
    () => 1 + ((seed = (seed * 48271) % 2147483647) % WEIGHTS),
  );
  const mixed: number[] = [];
  let carry = 0;
  for (const digit of digits) {
    let total = carry;
    for (let i = 0; i < digit.length; i++) total += weights[i] * digit[i];
    carry = Math.round(total / radix.base);
    mixed.push(total - carry * radix.base);
  }
  return radix.fromDigits(mixed);
}

/** The probe as a fraction, if it is one that is clearly shorter than the modulus. */
function probeFraction(
  system: LiftedSystem,
  expansion: Expansion,
  rightBits: number,
): { num: bigint; den: bigint } | undefined {
  const modulus = BigInt(system.radix.base) ** BigInt(expansion.digits.length);
  const bits = bitLength(modulus) - SLACK;
  // By Cramer's rule, numerators exceed the denominator by about the size of b.
  const numeratorBits = Math.ceil((bits + rightBits) / 2);
  const fraction = rationalReconstruction(probe(system, expansion), modulus, numeratorBits);
  return bitLength(fraction.den) <= bits - numeratorBits ? fraction : undefined;
}

/**
 * The checked solution, over the probe's denominator times a factor of at most `spare` bits.
 * With the denominator known, about half of the digits fix the numerators.
 */
function reconstruct(
  system: LiftedSystem,
  expansion: Expansion,
  rightBits: number,
  spare: number,
): OverDenominator | undefined {
  const { radix, normBits } = system;
  const guess = probeFraction(system, expansion, rightBits);
  if (guess === undefined) return undefined;
  const numeratorBits = Math.max(bitLength(guess.num), bitLength(guess.den) + rightBits) + spare;
  const count = Math.ceil((numeratorBits + spare + normBits) / Math.log2(radix.base));
  expansion.extendTo(count);
  const modulus = BigInt(radix.base) ** BigInt(count);
  const limit = 1n << BigInt(numeratorBits);
  let numerators: bigint[] = [];
  let missed = 1n;
  const size = expansion.digits[0].length;
  const { digits, product } = multiplier(radix, guess.den, count, size);
  for (let i = 0; i < size; i++) {
    expansion.copyDigits(i, digits);
    let value = missed === 1n ? product() : (product() * missed) % modulus;
    if (abs(value) >= limit) value += value < 0n ? modulus : -modulus;
    if (abs(value) >= limit) {
      const { num, den } = rationalReconstruction(value, modulus, numeratorBits);
      missed *= den;
      if (bitLength(missed) > spare) return undefined;
      numerators = numerators.map((earlier) => earlier * den);
      value = num;
    }
    numerators.push(value);
  }
  const denominator = guess.den * missed;
  const sides = Math.max(normBits + largestBits(numerators), bitLength(denominator) + rightBits);
  return sides + 2 <= bitLength(modulus) ? { numerators, denominator } : undefined;
}

function lift(system: LiftedSystem, right: readonly bigint[]): OverDenominator {
  const rightBits = largestBits(right);
  if (rightBits === 0) return { numerators: right, denominator: 1n };
  const expansion = new Expansion(system, right);
  const enough = 2 * (system.determinantBits + Math.log2(right.length * WEIGHTS) + SLACK);
  for (let bits = 4 * SLACK; ;) {
    expansion.extendTo(Math.ceil((rightBits + bits) / Math.log2(system.radix.base)));
    // Past Hadamard's bound only a poor probe can be at fault, so it is trusted less and less.
    const spare = SLACK + Math.ceil(Math.max(0, bits - enough));
    const solution = reconstruct(system, expansion, rightBits, spare);
    if (solution) return solution;
    // The bound is close for a dominant diagonal, so one try falls exactly on it.
    const grown = GROWTH * bits + 4 * SLACK;
    bits = bits < enough ? Math.min(grown, enough) : grown;
  }
}

/** The solution for each right-hand side. */
export function solveByDixon(
  m: SparseMatrix<bigint>,
  rights: readonly (readonly bigint[])[],
): OverDenominator[] {
  const system = prepare(m);
  // Solutions share most of their denominator. Times that, the next one needs half the digits.
  let known = 1n;
  return rights.map((right, k) => {
    if (rights.length > 1) reportProgress('linear systems', k, rights.length);
    const { numerators, denominator } = lift(
      system,
      right.map((value) => value * known),
    );
    known *= denominator;
    return { numerators, denominator: known };
  });
}
