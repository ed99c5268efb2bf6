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
import type { Lifting } from './lifting.js';
import { padicLifting } from './padic.js';
import { type Integer, largestBits, lengthBits } from './integer-matrix.js';
import { needDigits } from './meter.js';
import { primesFor } from '../prime-field.js';
import { twoAdicLifting } from './two-adic.js';
import { toDoubles } from './word-matrix.js';

/** Spare bits: a residue that is no short fraction passes for one about once in 2^SLACK tries. */
const SLACK = 24;

/** The precision grows by this factor between tries, which are cheap beside the lifting. */
const GROWTH = 1.25;

/** The weights of the probe are below this, so that its sums are exact: 2²⁴ residues, or 2¹⁴ words. */
const WEIGHTS = 251;

/** With more unknowns, each digit takes long enough to be worth a report. */
const LARGE_SYSTEM = 1000;

/** digits[k][i] is digit k of xᵢ in the base of the lifting. */
type Digits = readonly Int32Array[];

interface LiftedSystem extends Lifting {
  /** |det A| ≤ 2^determinantBits, by Hadamard's inequality. */
  readonly determinantBits: number;
}

function modulusOf({ base }: Lifting, digits: Digits): bigint {
  return BigInt(base) ** BigInt(digits.length);
}

function prepare(m: SparseMatrix<Integer>): LiftedSystem {
  const rounded = toDoubles(m);
  const lengths = m.map(({ values }, i) => lengthBits(values, rounded[i].values));
  const determinantBits = lengths.reduce((total, bits) => total + bits, 0);
  const twoAdic = twoAdicLifting(rounded);
  if (twoAdic) return { ...twoAdic, determinantBits };
  const longest = lengths.reduce((most, bits) => Math.max(most, bits), 0);
  const normBits = Math.ceil(longest + Math.log2(m.length) / 2) + 1;
  let unluckyBits = 0;
  for (const prime of primesFor(m.length)) {
    const lifting = padicLifting(m, rounded, normBits, prime);
    if (lifting) return { ...lifting, determinantBits };
    unluckyBits += Math.log2(prime);
    if (unluckyBits > determinantBits) break;
  }
  throw new RangeError('The system is singular');
}

/** A mix of all the unknowns, as their digits grow. Its denominator is theirs, or nearly. */
function probeOf(system: Lifting, digits: Digits, size: number, seed: number): () => bigint {
  const weights = new Float64Array(size).map(
    () => 1 + ((seed = (seed * 48271) % 2147483647) % WEIGHTS),
  );
  const mixed: number[] = [];
  let carry = 0;
  return () => {
    while (mixed.length < digits.length) {
      const digit = digits[mixed.length];
      let total = carry;
      for (let i = 0; i < size; i++) total += weights[i] * digit[i];
      carry = Math.round(total / system.base);
      mixed.push(total - carry * system.base);
    }
    return system.fromDigits(mixed);
  };
}

/** The probe as a fraction, if it is one that is clearly shorter than the modulus. */
function probeFraction(
  probe: bigint,
  modulus: bigint,
  rightBits: number,
): { num: bigint; den: bigint } | undefined {
  const bits = bitLength(modulus) - SLACK;
  // By Cramer's rule, numerators exceed the denominator by about the size of b.
  const numeratorBits = Math.ceil((bits + rightBits) / 2);
  const fraction = rationalReconstruction(probe, modulus, numeratorBits);
  return bitLength(fraction.den) <= bits - numeratorBits ? fraction : undefined;
}

/**
 * Some y and d with y ≡ d·x, where d is a multiple of `guess`. An entry that comes out longer than
 * `numeratorBits` shows a factor that the guess missed.
 */
function reconstruct(
  system: Lifting,
  digits: Digits,
  guess: bigint,
  numeratorBits: number,
): OverDenominator | undefined {
  const modulus = modulusOf(system, digits);
  const limit = 1n << BigInt(numeratorBits);
  let numerators: bigint[] = [];
  let missed = 1n;
  const size = digits[0].length;
  const { digits: entry, product } = system.multiplier(guess, digits.length);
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

/** Whether each of ‖A‖·‖y‖ and d·‖b‖ is below half the modulus, so that congruent sides are equal. */
export function isProved(
  { numerators, denominator }: OverDenominator,
  normBits: number,
  rightBits: number,
  modulus: bigint,
): boolean {
  const sideBits = Math.max(normBits + largestBits(numerators), bitLength(denominator) + rightBits);
  return sideBits + 2 <= bitLength(modulus);
}

/** `count` is that of the unknowns in all the solutions, which are about as long as this one's. */
function dixon(system: LiftedSystem, right: readonly bigint[], count: number): OverDenominator {
  const { base, normBits, determinantBits } = system;
  const rightBits = largestBits(right);
  if (rightBits === 0) return { numerators: right, denominator: 1n };
  const nextDigit = system.expansion(right);
  const digits: Int32Array[] = [];
  const liftTo = (bits: number): Digits => {
    const length = Math.ceil(bits / Math.log2(base));
    while (digits.length < length) {
      if (digits.length % 256 === 255 || right.length > LARGE_SYSTEM)
        reportProgress('linear system', digits.length);
      digits.push(new Int32Array(nextDigit()));
    }
    return digits.slice(0, length);
  };
  const enough = 2 * (determinantBits + Math.log2(right.length * WEIGHTS) + SLACK);
  // Hadamard's bound is close for a dominant diagonal, so one try falls exactly on it.
  const after = (bits: number): number =>
    Math.min(GROWTH * bits + 4 * SLACK, bits < enough ? enough : Infinity);
  let probe = probeOf(system, digits, right.length, 1);
  for (let bits = 4 * SLACK; ; bits = after(bits)) {
    liftTo(rightBits + bits);
    const guess = probeFraction(probe(), modulusOf(system, digits), rightBits);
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
    const found = reconstruct(system, used, guess.den, numeratorBits);
    if (found && isProved(found, normBits, rightBits, modulusOf(system, used))) return found;
    probe = probeOf(system, digits, right.length, 1 + digits.length);
  }
}

/** The solution for each right-hand side. */
export function solveByDixon(
  m: SparseMatrix<Integer>,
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
    const solution = { numerators, denominator: known };
    return system.original?.(solution) ?? solution;
  });
}
