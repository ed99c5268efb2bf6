/** Products of matrices of balls, each entry to its own relative precision. */
import { reportProgress } from '../../base/progress.js';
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
export const WIDEST_SPREAD = 1000n;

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
 * Nothing cancels, so the sum has the relative error δ + ε + δε of its worst term. The ends of all
 * terms are whole units, so the radius may be rounded down.
 */
function alignedDot(a: Aligned, b: Aligned, precision: bigint): Ball {
  let sum = 0n;
  for (let k = 0; k < a.integers.length; k++) sum += a.integers[k] * b.integers[k];
  if (sum === 0n || a.error + b.error === 0n) return ball.of(sum, 0n, a.exp + b.exp);
  const error = a.error + b.error + ((a.error * b.error) >> precision) + 1n;
  return ball.of(sum, (sum * error) >> precision, a.exp + b.exp);
}

/** The matrix of the products rows[i] · columns[j]. */
export function dotProducts(field: BallField, rows: Matrix<Ball>, columns: Matrix<Ball>): Ball[][] {
  const precision = BigInt(field.precision);
  const [left, right] = [rows, columns].map((m) => m.map((vector) => aligned(vector, precision)));
  return matrix.build(rows.length, columns.length, (i, j) => {
    const [a, b] = [left[i], right[j]];
    if (!a || !b) return field.dot(rows[i], columns[j]);
    return field.add(alignedDot(a, b, precision), field.zero);
  });
}

/** The column with each entry widened to hold every average of them. */
function averaged(field: BallField, column: readonly Ball[]): Ball[] {
  const gaps = column.map((entry) => ball.noLargerThan(field.sub(entry, column[0])));
  const widest = gaps.reduce((a, b) =>
    ball.isZero(a) || (!ball.isZero(b) && b.top > a.top) ? b : a,
  );
  const hull = ball.isZero(widest) ? column[0] : field.add(column[0], ball.of(0n, 1n, widest.top));
  return column.map(() => hull);
}

/**
 * rows · base^exponent. The rows of a later power of a stochastic matrix are averages of those of an
 * earlier one, so its squaring stops once the rows cannot be told apart.
 */
export function timesPower(
  field: BallField,
  rows: Matrix<Ball>,
  base: Matrix<Ball>,
  exponent: bigint,
  isStochastic: boolean,
): Matrix<Ball> {
  const bits = [...exponent.toString(2)].reverse();
  let power = base;
  for (const [done, bit] of bits.entries()) {
    reportProgress('squaring', done, bits.length);
    const columns = matrix.transpose(power);
    if (
      isStochastic &&
      exponent > 0n &&
      columns.every((column) => column.every((entry) => ball.overlap(entry, column[0])))
    ) {
      return dotProducts(
        field,
        rows,
        columns.map((column) => averaged(field, column)),
      );
    }
    if (bit === '1') rows = dotProducts(field, rows, columns);
    if (done + 1 < bits.length) power = dotProducts(field, power, columns);
  }
  return rows;
}
