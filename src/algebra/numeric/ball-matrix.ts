/** Products of matrices of balls, each entry to its own relative precision. */
import { bitLength } from '../integer.js';
import * as matrix from '../matrix.js';
import type { Matrix } from '../matrix.js';
import * as ball from './ball.js';
import type { Ball, BallField } from './ball.js';

/** The vector integers·2^exp, none negative, each with a relative error of at most error/2^precision. */
interface Aligned {
  readonly integers: readonly bigint[];
  readonly exp: bigint;
  readonly error: bigint;
}

/** Past this many bits between its entries, a vector is cheaper as balls than as long integers. */
const WIDEST_SPREAD = 1000n;

function aligned(vector: readonly Ball[], precision: bigint): Aligned | undefined {
  const entries = vector.filter((entry) => !ball.isZero(entry));
  let exp = entries[0]?.exp ?? 0n;
  let error = 0n;
  for (const entry of entries) {
    if (entry.mid <= entry.rad) return undefined;
    if (entry.exp < exp) exp = entry.exp;
    const relative = entry.rad === 0n ? 0n : (entry.rad << precision) / entry.mid + 1n;
    if (relative > error) error = relative;
  }
  if (entries.some((entry) => entry.exp - exp > WIDEST_SPREAD)) return undefined;
  return { integers: vector.map((entry) => entry.mid << (entry.exp - exp)), exp, error };
}

/**
 * Kronecker's substitution: the k-th integers of all the columns sit side by side in one long
 * number, so that a row meets them in one multiplication. The slots are too wide for any carry.
 */
function integerProducts(rows: Matrix<bigint>, columns: Matrix<bigint>): bigint[][] {
  const longest = (m: Matrix<bigint>): number =>
    bitLength(m.flat().reduce((bits, value) => bits | value, 0n));
  const slot = Math.ceil(
    (longest(rows) + longest(columns) + bitLength(BigInt(columns[0].length))) / 4,
  );
  const packed = columns[0].map((_, k) =>
    BigInt(`0x${columns.map((column) => column[k].toString(16).padStart(slot, '0')).join('')}`),
  );
  return rows.map((row) => {
    const sum = row.reduce((total, value, k) => (value ? total + value * packed[k] : total), 0n);
    const hex = sum.toString(16).padStart(slot * columns.length, '0');
    return columns.map((_, j) => BigInt(`0x${hex.slice(j * slot, (j + 1) * slot)}`));
  });
}

/** Nothing cancels, so a sum has the relative error δ + ε + δε of its worst term. */
function withError(sum: bigint, a: Aligned, b: Aligned, precision: bigint): Ball {
  if (sum === 0n || a.error + b.error === 0n) return ball.of(sum, 0n, a.exp + b.exp);
  const error = a.error + b.error + ((a.error * b.error) >> precision) + 1n;
  return ball.of(sum, ((sum * error) >> precision) + 1n, a.exp + b.exp);
}

/** The matrix of the products rows[i] · columns[j]. */
export function dotProducts(field: BallField, rows: Matrix<Ball>, columns: Matrix<Ball>): Ball[][] {
  const precision = BigInt(field.precision);
  const [left, right] = [rows, columns].map((m) => m.map((vector) => aligned(vector, precision)));
  const blank = rows[0].map(() => 0n);
  const integersOf = (vectors: typeof left): Matrix<bigint> =>
    vectors.map((vector) => vector?.integers ?? blank);
  const sums = integerProducts(integersOf(left), integersOf(right));
  return matrix.map(sums, (sum, i, j) => {
    const [a, b] = [left[i], right[j]];
    if (!a || !b) return field.dot(rows[i], columns[j]);
    return field.add(withError(sum, a, b, precision), field.zero);
  });
}
