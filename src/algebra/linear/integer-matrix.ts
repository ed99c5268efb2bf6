/** From a matrix of fractions to one of integers, by rows or by columns. */
import { abs, bitLength, lcm, wordGcd } from '../integer.js';
import type { Rational } from '../rational.js';
import type { SparseMatrix } from '../sparse.js';

/** A double, which takes no allocation, as long as that is exact. */
export type Integer = number | bigint;

type Side = 'row' | 'column';

/** M = D⁻¹A if `by` is 'row', and A D⁻¹ if it is 'column', where D = diag(scales). */
export interface ScaledMatrix {
  readonly integers: SparseMatrix<Integer>;
  readonly scales: readonly bigint[];
  readonly by: Side;
}

function narrowed(value: bigint): Integer {
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value;
}

/** a · (b / divisor), for a divisor of b. */
function timesQuotient(a: Integer, b: Integer, divisor: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && typeof divisor === 'number') {
    const product = a * (b / divisor);
    if (Number.isSafeInteger(product)) return product;
  }
  return BigInt(a) * (BigInt(b) / BigInt(divisor));
}

function commonMultiple(a: Integer, b: Integer): Integer {
  if (typeof a !== 'number' || typeof b !== 'number') return lcm(BigInt(a), BigInt(b));
  // Below 2⁵³ a quotient that is not whole does not round to a whole number.
  if (Number.isInteger(a / b)) return a;
  if (a === 1) return b;
  return Math.max(a, b) < 2 ** 52 ? timesQuotient(a, b, wordGcd(a, b)) : lcm(BigInt(a), BigInt(b));
}

/** A matrix of fractions, taken apart. The denominators of row i lie from starts[i] on. */
interface Parts {
  readonly numerators: readonly {
    readonly columns: readonly number[];
    readonly values: Integer[];
  }[];
  readonly denominators: readonly Integer[];
  readonly starts: Int32Array;
}

/** Rows read side by side, since the fractions of a transposed matrix lie in memory by column. */
const ROWS_AT_ONCE = 32;

function partsOf(m: SparseMatrix<Rational>): Parts {
  const starts = new Int32Array(m.length + 1);
  m.forEach(({ columns }, i) => (starts[i + 1] = starts[i] + columns.length));
  const numerators = m.map(({ columns }) => ({ columns, values: Array<Integer>(columns.length) }));
  const denominators = Array<Integer>(starts[m.length]);
  for (let top = 0; top < m.length; top += ROWS_AT_ONCE) {
    const bottom = Math.min(m.length, top + ROWS_AT_ONCE);
    for (let k = 0, isLeft = true; isLeft; k++) {
      isLeft = false;
      for (let i = top; i < bottom; i++) {
        const { values } = m[i];
        if (k >= values.length) continue;
        numerators[i].values[k] = narrowed(values[k].num);
        denominators[starts[i] + k] = narrowed(values[k].den);
        isLeft = true;
      }
    }
  }
  return { numerators, denominators, starts };
}

/** The least common denominators of the rows or columns, or nothing once they pass `budget` bits in all. */
function scalesOf(
  { numerators, denominators }: Parts,
  by: Side,
  budget: number,
): { scales: Integer[]; bits: number } | undefined {
  const scales = numerators.map((): Integer => 1);
  const sizes = new Int32Array(scales.length).fill(1);
  let bits = scales.length;
  for (let i = 0, at = 0; i < scales.length; i++) {
    const { columns } = numerators[i];
    for (let k = 0; k < columns.length; k++) {
      const line = by === 'row' ? i : columns[k];
      const scale = commonMultiple(scales[line], denominators[at++]);
      if (scale === scales[line]) continue;
      scales[line] = scale;
      bits -= sizes[line];
      sizes[line] = typeof scale === 'number' ? 1 + Math.log2(scale) : bitLength(scale);
      bits += sizes[line];
      if (bits > budget) return undefined;
    }
  }
  return bits > budget ? undefined : { scales, bits };
}

/**
 * The wrong side can be N times longer than the right one, and is then costly even to measure.
 * So both run against a budget that grows until one of them keeps within it.
 */
function shorterScales(parts: Parts): { scales: Integer[]; by: Side } {
  for (let budget = 32 * parts.numerators.length; ; budget *= 4) {
    const rows = scalesOf(parts, 'row', budget);
    const columns = scalesOf(parts, 'column', rows ? 0.75 * rows.bits : budget);
    if (columns) return { scales: columns.scales, by: 'column' };
    if (rows) return { scales: rows.scales, by: 'row' };
  }
}

export function clearDenominators(m: SparseMatrix<Rational>): ScaledMatrix {
  const parts = partsOf(m);
  const { numerators: integers, denominators, starts } = parts;
  const { scales, by } = shorterScales(parts);
  integers.forEach(({ columns, values }, i) => {
    for (let k = 0; k < values.length; k++) {
      const scale = scales[by === 'row' ? i : columns[k]];
      values[k] = timesQuotient(values[k], scale, denominators[starts[i] + k]);
    }
  });
  return { integers, scales: scales.map(BigInt), by };
}

export function inBigints(m: SparseMatrix<Integer>): SparseMatrix<bigint> {
  return m.map(({ columns, values }) => ({ columns, values: values.map(BigInt) }));
}

export function largestBits(values: readonly bigint[]): number {
  return bitLength(values.reduce((most, value) => (abs(value) > most ? abs(value) : most), 0n));
}

/** An upper bound, at least 0, on log₂ of the Euclidean length. `rounded` is `values` in doubles. */
export function lengthBits(values: readonly Integer[], rounded: readonly number[]): number {
  let squares = 0;
  for (let k = 0; k < rounded.length; k++) squares += rounded[k] * rounded[k];
  // The margin is far above the rounding errors of the sum and the logarithm.
  if (squares < Infinity) return Math.log2(Math.max(1, squares)) / 2 + 1e-6;
  return bitLength(values.reduce<bigint>((total, value) => total + BigInt(value) ** 2n, 0n)) / 2;
}
