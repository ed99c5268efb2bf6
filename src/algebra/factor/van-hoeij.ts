/**
 * Van Hoeij's recombination: which p-adic factors of f multiply to its factors over ℤ?
 *
 * A true factor is a 0–1 vector v over the r p-adic factors. If c·λ is an algebraic integer of
 * modulus at most R for each root λ, the sum of (cλ)ᵏ over a true factor's roots is an integer of
 * size at most deg f · Rᵏ, and it is linear in v. So Σ vᵢ·traceᵢ / pᵉ lies very near an integer.
 * Each such condition adds a column to a lattice in which the true vectors stay short and the others
 * grow long and are dropped. Indices on which the whole lattice agrees belong to one irreducible
 * factor, so when each such group gives a divisor of f, the factorisation is complete.
 */
import { reportProgress } from '../../base/progress.js';
import { bitLength, gcd } from '../integer.js';
import { degree, leading } from '../polynomial.js';
import type { LiftedFactor } from './hensel.js';
import * as zx from './integer-polynomial.js';
import type { IntegerPolynomial } from './integer-polynomial.js';
import { type Basis, reduceBasis, withoutLongVectors } from './lll.js';

/** Bits that one column adds: few enough for Gram–Schmidt in doubles to follow. */
const COLUMN_BITS = 26;
const COLUMN_MODULUS = 2 ** COLUMN_BITS;

interface Problem {
  readonly f: IntegerPolynomial;
  readonly prime: number;
  /** c: its product with any root is an algebraic integer. */
  readonly scale: bigint;
  /** An upper bound on log₂ R, at least 1. */
  readonly rootBits: number;
}

/** A c with cᵏ·f[n − k]/f[n] whole for every k. For a chain it is near the entries' denominator. */
function rootScale(f: IntegerPolynomial): bigint {
  const top = leading(f);
  let scale = 1n;
  let power = 1n;
  for (let k = 1; k < f.length && scale !== top; k++) {
    power = (power * scale) % top;
    const rest = (power * f[degree(f) - k]) % top;
    if (rest === 0n) continue;
    scale = gcd(top, scale * (top / gcd(top, rest)));
    power = scale ** BigInt(k) % top;
  }
  return scale;
}

/** From Fujiwara's bound: every root has modulus at most 2·max |f[n − k]/f[n]|^(1/k). */
function rootBitsOf(f: IntegerPolynomial, scale: bigint): number {
  const [top, ...rest] = f.map(bitLength).reverse();
  const largest = rest.reduce((most, bits, k) => Math.max(most, (bits - top + 1) / (k + 1)), -top);
  return Math.max(1, largest + 1 + bitLength(scale - 1n));
}

/** A power of p above 2^bits. */
function modulusFor({ prime }: Problem, bits: number): bigint {
  return BigInt(prime) ** BigInt(Math.ceil((bits + 1) / Math.log2(prime)));
}

/**
 * The k-th traces as fractions of a modulus, in units of 1/COLUMN_MODULUS, cut to integers.
 * The modulus is so large that a true factor's trace is under one unit. Each `depth` reads new digits.
 */
function traceColumn(
  problem: Problem,
  factors: readonly LiftedFactor[],
  k: number,
  depth: number,
): number[] {
  const { f, scale, rootBits } = problem;
  const modulus = modulusFor(problem, Math.log2(f.length) + k * rootBits + depth * COLUMN_BITS);
  const power = scale ** BigInt(k);
  return factors.map((factor) => {
    const trace = (power * factor.powerSum(k, modulus)) % modulus;
    return Number((trace << BigInt(COLUMN_BITS)) / modulus);
  });
}

/**
 * The lattice with one more column, or nothing if every vector already meets the condition.
 * The first entries of a vector are `weight` times v, to balance the error of the columns.
 */
function withColumn(basis: Basis, column: readonly number[], weight: number): Basis | undefined {
  let informative = false;
  const extended = basis.map((vector) => {
    let [entry, error] = [0, 0];
    column.forEach((value, i) => {
      const count = vector[i] / weight;
      entry = (entry + (count % COLUMN_MODULUS) * value) % COLUMN_MODULUS;
      error += 2 * Math.abs(count);
    });
    entry -= Math.round(entry / COLUMN_MODULUS) * COLUMN_MODULUS;
    informative ||= Math.abs(entry) > Math.min(error, COLUMN_MODULUS / 64);
    return Float64Array.of(...vector, entry);
  });
  const wrap = new Float64Array(extended[0].length).fill(COLUMN_MODULUS, -1);
  return informative ? [wrap, ...extended] : undefined;
}

/** The factors in groups on which every vector of the lattice is constant, lowest degree first. */
function groupsOf(basis: Basis, factors: readonly LiftedFactor[]): LiftedFactor[][] {
  const groups = new Map<string, LiftedFactor[]>();
  factors.forEach((factor, i) => {
    const key = basis.map((vector) => vector[i]).join();
    groups.set(key, [...(groups.get(key) ?? []), factor]);
  });
  return [...groups.values()].sort((a, b) => degreeOf(a) - degreeOf(b));
}

function degreeOf(group: readonly LiftedFactor[]): number {
  return group.reduce((total, factor) => total + factor.degree, 0);
}

/**
 * The polynomial over ℤ that the group's product g is, if it is one. With m = deg g, the integers
 * cᵏ·g[m − k] are at most (2R)ᵐ, and the integers f[n]·g[k] at most 2ᵐ‖f‖ (Mignotte).
 * The lower bound decides which are read off.
 */
function candidateOf(problem: Problem, group: readonly LiftedFactor[]): IntegerPolynomial {
  const { f, scale, rootBits } = problem;
  const size = degreeOf(group);
  const normBits = f.reduce((most, c) => Math.max(most, bitLength(c)), 0) + Math.log2(f.length);
  const modulus = modulusFor(problem, size + 1 + Math.min(size * rootBits, normBits));
  const [first, ratio] = size * rootBits < normBits ? [1n, scale] : [leading(f), 1n];
  const product = group.reduce<IntegerPolynomial>(
    (total, factor) => zx.mul(total, factor.modulo(modulus)).map((c) => c % modulus),
    [first],
  );
  return zx.primitivePart(
    product.map(
      (c, k) => zx.symmetricResidue(c * ratio ** BigInt(size - k), modulus) * ratio ** BigInt(k),
    ),
  );
}

/** The groups as factors of f, unless one of them is no divisor. The last is what remains. */
function divisorsOf(problem: Problem, groups: LiftedFactor[][]): IntegerPolynomial[] | undefined {
  const divisors: IntegerPolynomial[] = [];
  let rest = problem.f;
  for (const group of groups.slice(0, -1)) {
    const candidate = candidateOf(problem, group);
    const quotient = zx.exactQuotient(rest, candidate);
    if (!quotient) return undefined;
    divisors.push(candidate);
    rest = quotient;
  }
  return [...divisors, rest];
}

/** The irreducible factors of a primitive square-free `f`, given all its factors modulo `prime`. */
export function recombine(
  f: IntegerPolynomial,
  factors: readonly LiftedFactor[],
  prime: number,
): IntegerPolynomial[] {
  const scale = rootScale(f);
  const problem = { f, prime, scale, rootBits: rootBitsOf(f, scale) };
  // Cutting r entries to integers, and the trace itself, put a true vector's entry within r + 1.
  const weight = factors.length + 1;
  let basis: Basis = factors.map((_, i) => new Float64Array(factors.length).fill(weight, i, i + 1));
  let groupsTried = Infinity;
  for (let round = 0; ; round++) {
    const k = 1 + (round % degree(f));
    for (let depth = 1 + Math.floor(round / degree(f)); basis.length > 1; depth++) {
      const extended = withColumn(basis, traceColumn(problem, factors, k, depth), weight);
      if (!extended) break;
      reduceBasis(extended);
      basis = withoutLongVectors(extended, extended[0].length * weight ** 2);
      reportProgress('factoring', extended[0].length - factors.length);
    }
    const groups = groupsOf(basis, factors);
    if (groups.length > basis.length || groups.length === groupsTried) continue;
    groupsTried = groups.length;
    const divisors = divisorsOf(problem, groups);
    if (divisors) return divisors;
  }
}
