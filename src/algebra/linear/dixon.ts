/**
 * Dixon's algorithm: A x = b over the integers, by p-adic lifting and rational reconstruction.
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
import { type PadicMatrix, padicMatrix, Residual } from './padic.js';
import { largestBits, lengthBits } from './integer-matrix.js';
import { needDigits } from './meter.js';
import { multiplier } from './multiplier.js';
import { primesFor } from '../prime-field.js';
import type { Radix } from './radix.js';
import { toDoubles } from './word-matrix.js';

/** Spare bits: a residue that is no short fraction passes for one about once in 2^SLACK tries. */
const SLACK = 24;

/** The precision grows by this factor between tries, which are cheap beside the lifting. */
const GROWTH = 1.25;

/** The weights of the probe are below this, so that 2²⁴ weighted digits sum exactly. */
const WEIGHTS = 251;

/** With more unknowns, each digit takes long enough to be worth a report. */
const LARGE_SYSTEM = 1000;

/** digits[k][i] is digit k of xᵢ in base p. */
type Digits = readonly Int32Array[];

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
function probe(radix: Radix, digits: Digits): bigint {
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
  radix: Radix,
  digits: Digits,
  rightBits: number,
): { num: bigint; den: bigint } | undefined {
  const modulus = BigInt(radix.base) ** BigInt(digits.length);
  const bits = bitLength(modulus) - SLACK;
  // By Cramer's rule, numerators exceed the denominator by about the size of b.
  const numeratorBits = Math.ceil((bits + rightBits) / 2);
  const fraction = rationalReconstruction(probe(radix, digits), modulus, numeratorBits);
  return bitLength(fraction.den) <= bits - numeratorBits ? fraction : undefined;
}

/**
 * Some y and d with y ≡ d·x, where d is a multiple of `guess`. An entry that comes out longer than
 * `numeratorBits` shows a factor that the guess missed.
 */
function reconstruct(
  radix: Radix,
  digits: Digits,
  guess: bigint,
  numeratorBits: number,
): OverDenominator | undefined {
  const modulus = BigInt(radix.base) ** BigInt(digits.length);
  const limit = 1n << BigInt(numeratorBits);
  let numerators: bigint[] = [];
  let missed = 1n;
  const size = digits[0].length;
  const { digits: entry, product } = multiplier(radix, guess, digits.length, size);
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < digits.length; k++) entry[k] = digits[k][i];
    let value = missed === 1n ? product() : (product() * missed) % modulus;
    if (abs(value) >= limit) value += value < 0n ? modulus : -modulus;
    if (abs(value) >= limit) {
      const { num, den } = rationalReconstruction(value, modulus, numeratorBits);
      missed *= den;
      if (missed >= modulus) return undefined;
      numerators = numerators.map((earlier) => earlier * den);
      value = num;
    }
    numerators.push(value);
  }
  return { numerators, denominator: guess * missed };
}

/** `count` is that of the unknowns in all the solutions, which are about as long as this one's. */
function dixon(system: LiftedSystem, right: readonly bigint[], count: number): OverDenominator {
  const { radix, solveModulo, normBits, determinantBits } = system;
  const rightBits = largestBits(right);
  if (rightBits === 0) return { numerators: right, denominator: 1n };
  const residual = new Residual(system, right);
  const digits: Int32Array[] = [];
  const liftTo = (bits: number): Digits => {
    const length = Math.ceil(bits / Math.log2(radix.base));
    while (digits.length < length) {
      if (digits.length % 256 === 255 || right.length > LARGE_SYSTEM)
        reportProgress('linear system', digits.length);
      const digit = solveModulo(residual.nextResidues());
      digits.push(new Int32Array(digit));
      residual.advance(digit);
    }
    return digits.slice(0, length);
  };
  const enough = 2 * (determinantBits + Math.log2(right.length * WEIGHTS) + SLACK);
  // Hadamard's bound is close for a dominant diagonal, so one try falls exactly on it.
  const after = (bits: number): number =>
    Math.min(GROWTH * bits + 4 * SLACK, bits < enough ? enough : Infinity);
  for (let bits = 4 * SLACK; ; bits = after(bits)) {
    liftTo(rightBits + bits);
    const guess = probeFraction(radix, digits, rightBits);
    if (!guess) {
      // A fraction of fewer bits would have shown.
      needDigits(count * (bits - SLACK) * Math.log10(2));
      continue;
    }
    // Past that bound only a poor probe can be at fault, so it is trusted less and less.
    const spare = SLACK + Math.ceil(Math.max(0, bits - enough));
    const numeratorBits = Math.max(bitLength(guess.num), bitLength(guess.den) + rightBits) + spare;
    // With the denominator known, about half of the digits fix the numerators.
    const used = liftTo(numeratorBits + spare + normBits);
    const found = reconstruct(radix, used, guess.den, numeratorBits);
    if (!found) continue;
    // The proof: each of ‖A‖·‖y‖ and d·‖b‖ is below half the modulus.
    const sideBits = Math.max(
      normBits + largestBits(found.numerators),
      bitLength(found.denominator) + rightBits,
    );
    if (sideBits + 2 <= bitLength(BigInt(radix.base) ** BigInt(used.length))) return found;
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
  const count = m.length * rights.filter((right) => right.some((value) => value !== 0n)).length;
  return rights.map((right, k) => {
    if (rights.length > 1) reportProgress('linear systems', k, rights.length);
    const { numerators, denominator } = dixon(
      system,
      right.map((value) => value * known),
      count,
    );
    known *= denominator;
    return { numerators, denominator: known };
  });
}
