/** From a matrix of fractions to one of integers, by rows or by columns. */
import { abs, bitLength, lcm } from '../integer.js';
import type { Rational } from '../rational.js';
import type { SparseMatrix } from '../sparse.js';

/** M = D⁻¹A if `by` is 'row', and A D⁻¹ if it is 'column', where D = diag(scales). */
interface ScaledMatrix {
  readonly integers: SparseMatrix<bigint>;
  readonly scales: readonly bigint[];
  readonly by: 'row' | 'column';
}

/** The least common denominators of the rows, or nothing once they pass `budget` bits in all. */
function rowScales(m: SparseMatrix<Rational>, budget: number): bigint[] | undefined {
  const scales: bigint[] = [];
  for (const { values } of m) {
    let scale = 1n;
    for (const { den } of values) if (den !== scale) scale = lcm(scale, den);
    scales.push(scale);
    if ((budget -= bitLength(scale)) < 0) return undefined;
  }
  return scales;
}

function columnScales(m: SparseMatrix<Rational>, budget: number): bigint[] | undefined {
  const scales = m.map(() => 1n);
  const sizes = new Int32Array(m.length);
  for (const { columns, values } of m) {
    for (let k = 0; k < columns.length; k++) {
      const j = columns[k];
      const { den } = values[k];
      if (den === scales[j] || scales[j] % den === 0n) continue;
      scales[j] = lcm(scales[j], den);
      budget += sizes[j];
      budget -= sizes[j] = bitLength(scales[j]);
    }
    if (budget < 0) return undefined;
  }
  return scales;
}

/**
 * The wrong side can be N times longer than the right one, and is then costly even to measure.
 * So both run against a budget that grows until one of them keeps within it.
 */
function shorterScales(m: SparseMatrix<Rational>): Omit<ScaledMatrix, 'integers'> {
  for (let budget = 32 * m.length; ; budget *= 4) {
    const rows = rowScales(m, budget);
    const rowBits = rows?.reduce((total, scale) => total + bitLength(scale), 0);
    const columns = columnScales(m, rowBits === undefined ? budget : 0.75 * rowBits - m.length);
    if (columns) return { scales: columns, by: 'column' };
    if (rows) return { scales: rows, by: 'row' };
  }
}

export function clearDenominators(m: SparseMatrix<Rational>): ScaledMatrix {
  const { scales, by } = shorterScales(m);
  const integers = m.map(({ columns, values }, i) => ({
    columns,
    values: values.map(({ num, den }, k) => {
      const scale = scales[by === 'row' ? i : columns[k]];
      return den === scale ? num : num * (scale / den);
    }),
  }));
  return { integers, scales, by };
}

export function largestBits(values: readonly bigint[]): number {
  return bitLength(values.reduce((most, value) => (abs(value) > most ? abs(value) : most), 0n));
}

/** An upper bound, at least 0, on log₂ of the Euclidean length. `rounded` is `values` in doubles. */
export function lengthBits(values: readonly bigint[], rounded: readonly number[]): number {
  let squares = 0;
  for (let k = 0; k < rounded.length; k++) squares += rounded[k] * rounded[k];
  // The margin is far above the rounding errors of the sum and the logarithm.
  if (squares < Infinity) return Math.log2(Math.max(1, squares)) / 2 + 1e-6;
  return bitLength(values.reduce((total, value) => total + value * value, 0n)) / 2;
}
