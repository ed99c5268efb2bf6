/** Vectors and sparse matrices of floats in typed arrays. A number is the unevaluated sum high + low. */
import { approximate } from '../decimal.js';
import * as ball from '../numeric/ball.js';
import type { Ball } from '../numeric/ball.js';
import type { Rational } from '../rational.js';
import { entryCount, type SparseMatrix } from '../sparse.js';

export interface FloatVector {
  readonly high: Float64Array;
  readonly low: Float64Array;
}

/** Row i has its entries at starts[i] ≤ k < starts[i + 1]. */
export interface Pattern {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
}

export interface FloatMatrix extends Pattern, FloatVector {}

export type Pair = readonly [high: number, low: number];

export function zeros(size: number): FloatVector {
  return { high: new Float64Array(size), low: new Float64Array(size) };
}

export function copyOf({ high, low }: FloatVector): FloatVector {
  return { high: high.slice(), low: low.slice() };
}

export function total(values: Float64Array): number {
  return values.reduce((sum, x) => sum + x, 0);
}

const DOUBLE = new DataView(new ArrayBuffer(8));

/** A finite double, exactly. */
export function ballOf(x: number): Ball {
  if (x === 0) return ball.ZERO;
  DOUBLE.setFloat64(0, Math.abs(x));
  const exponent = DOUBLE.getUint16(0) >> 4;
  const fraction = BigInt.asUintN(52, DOUBLE.getBigUint64(0));
  const whole = exponent === 0 ? fraction << 1n : fraction | (1n << 52n);
  return ball.of(x < 0 ? -whole : whole, 0n, BigInt(exponent - 1075));
}

const WIDE = ball.realBalls(160);

/** Entry i, which must be finite, with that radius. */
export function ballAt({ high, low }: FloatVector, i: number, radius: number): Ball {
  return WIDE.add(WIDE.add(ballOf(high[i]), ballOf(low[i])), ball.noLargerThan(ballOf(radius)));
}

/**
 * With u = 2⁻⁵³, each `approximate` errs by about 3u, so the pair errs by less than 10u², and
 * |low| ≤ u·|high|. That holds while the value is far from the ends of the range of doubles.
 */
export function pairOf(value: Rational): Pair {
  const first = approximate(value);
  if (!Number.isFinite(first)) return [first, 0];
  const rest = approximate(value.sub(ball.midpoint(ballOf(first))));
  const high = first + rest;
  return [high, rest - (high - first)];
}

/** `convert`, run about once for each distinct number: a large model has few. */
export function perValue<R>(convert: (value: Rational) => R): (value: Rational) => R {
  const known = new Map<number, { value: Rational; result: R }>();
  return (value) => {
    const key = Number(value.num) / Number(value.den);
    let found = known.get(key);
    if (!found || (found.value !== value && !found.value.equals(value)))
      known.set(key, (found = { value, result: convert(value) }));
    return found.result;
  };
}

/** The matrix of `convert(entry, row, column)`. An entry for which that gives nothing is left out. */
export function floatMatrix<T>(
  m: SparseMatrix<T>,
  convert: (value: T, row: number, column: number) => Pair | undefined,
): FloatMatrix {
  const room = entryCount(m);
  const [starts, columns] = [new Int32Array(m.length + 1), new Int32Array(room)];
  const { high, low } = zeros(room);
  let count = 0;
  for (let i = 0; i < m.length; i++) {
    const row = m[i];
    for (let k = 0; k < row.columns.length; k++) {
      const pair = convert(row.values[k], i, row.columns[k]);
      if (!pair) continue;
      columns[count] = row.columns[k];
      high[count] = pair[0];
      low[count++] = pair[1];
    }
    starts[i + 1] = count;
  }
  return {
    starts,
    columns: columns.subarray(0, count),
    high: high.subarray(0, count),
    low: low.subarray(0, count),
  };
}

/** The square matrix with these columns. */
export function fromColumns(vectors: readonly FloatVector[]): FloatMatrix {
  const size = vectors.length;
  const [starts, columns] = [new Int32Array(size + 1), new Int32Array(size * size)];
  const { high, low } = zeros(size * size);
  for (let i = 0, count = 0; i < size; starts[++i] = count) {
    for (let j = 0; j < size; j++) {
      if (vectors[j].high[i] === 0) continue;
      columns[count] = j;
      high[count] = vectors[j].high[i];
      low[count++] = vectors[j].low[i];
    }
  }
  return { starts, columns, high, low };
}

/** Row i, written out over `size` columns. */
export function rowOf(m: FloatMatrix, i: number, size: number): FloatVector {
  const row = zeros(size);
  for (let k = m.starts[i]; k < m.starts[i + 1]; k++) {
    row.high[m.columns[k]] = m.high[k];
    row.low[m.columns[k]] = m.low[k];
  }
  return row;
}

/** Of a square matrix. */
export function transposed(m: FloatMatrix): FloatMatrix {
  const size = m.starts.length - 1;
  const count = m.starts[size];
  const [starts, columns] = [new Int32Array(size + 1), new Int32Array(count)];
  const { high, low } = zeros(count);
  for (let k = 0; k < count; k++) starts[m.columns[k] + 1]++;
  for (let j = 0; j < size; j++) starts[j + 1] += starts[j];
  const next = starts.slice();
  for (let i = 0; i < size; i++) {
    for (let k = m.starts[i]; k < m.starts[i + 1]; k++) {
      const at = next[m.columns[k]]++;
      columns[at] = i;
      high[at] = m.high[k];
      low[at] = m.low[k];
    }
  }
  return { starts, columns, high, low };
}

export function longestRow({ starts }: Pattern): number {
  let longest = 0;
  for (let i = 1; i < starts.length; i++) longest = Math.max(longest, starts[i] - starts[i - 1]);
  return longest;
}

/** The columns of each row. */
export function graphOf({ starts, columns }: Pattern): number[][] {
  return Array.from({ length: starts.length - 1 }, (_, i) => {
    const successors = [];
    for (let k = starts[i]; k < starts[i + 1]; k++) successors.push(columns[k]);
    return successors;
  });
}
