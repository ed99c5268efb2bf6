/** Saad's ILUT: Gaussian elimination by rows that drops small entries. It only ever proposes. */
import { reportProgress } from '../../base/progress.js';
import { stronglyConnectedComponents } from '../graph.js';
import { type FloatMatrix, graphOf } from './matrix.js';

/** Sets x to about A⁻¹b. */
export type Preconditioner = (b: Float64Array, x: Float64Array) => void;

/**
 * Each component comes before those that it leads to, so nothing fills in between them. Within one,
 * the last states go first: for states numbered as they were found, that is reverse Cuthill–McKee.
 */
export function eliminationOrder(m: FloatMatrix): Int32Array {
  return Int32Array.from(stronglyConnectedComponents(graphOf(m)).flat()).reverse();
}

/** A binary heap of columns, least first. */
class Heap {
  private readonly items: Int32Array;
  size = 0;

  constructor(room: number) {
    this.items = new Int32Array(room);
  }

  push(item: number): void {
    const { items } = this;
    let at = this.size++;
    for (; at > 0 && items[(at - 1) >> 1] > item; at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): number {
    const { items } = this;
    const least = items[0];
    const last = items[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && items[child + 1] < items[child]) child++;
      if (items[child] >= last) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return least;
  }
}

export interface Budget {
  /** An entry of the factors is dropped below this share of the diagonal, which is 1. */
  readonly tolerance: number;
  readonly entries: number;
  readonly multiplications: number;
}

/** For A = I − W with W ≥ 0. Nothing if a pivot is not positive, or the budget is spent. */
export function incompleteLu(
  w: FloatMatrix,
  order: Int32Array,
  { tolerance, entries, multiplications }: Budget,
): Preconditioner | undefined {
  const size = order.length;
  const place = new Int32Array(size);
  order.forEach((state, i) => (place[state] = i));
  // A = (D − L)(I − U). Row i has L from starts[i], and U from middles[i].
  const [starts, middles] = [new Int32Array(size + 1), new Int32Array(size)];
  const [columns, values] = [new Int32Array(entries), new Float64Array(entries)];
  const inverses = new Float64Array(size);
  const [row, seenIn] = [new Float64Array(size), new Int32Array(size).fill(-1)];
  const [lower, upper] = [new Heap(size), new Int32Array(size)];
  let [count, uppers, work] = [0, 0, 0];

  function add(i: number, j: number, value: number): void {
    if (seenIn[j] === i) {
      row[j] += value;
      return;
    }
    seenIn[j] = i;
    row[j] = value;
    if (j < i) lower.push(j);
    else upper[uppers++] = j;
  }

  function eliminate(i: number): boolean {
    seenIn[i] = i;
    row[i] = uppers = 0;
    for (let k = w.starts[order[i]]; k < w.starts[order[i] + 1]; k++)
      add(i, place[w.columns[k]], w.high[k]);
    while (lower.size > 0) {
      const j = lower.pop();
      const factor = row[j];
      if (factor < tolerance) continue;
      columns[count] = j;
      values[count++] = factor;
      const end = starts[j + 1];
      for (let k = middles[j]; k < end; k++) add(i, columns[k], factor * values[k]);
      work += end - middles[j];
    }
    middles[i] = count;
    const inverse = (inverses[i] = 1 / (1 - row[i]));
    for (let k = 0; k < uppers; k++) {
      const value = row[upper[k]] * inverse;
      if (value < tolerance) continue;
      columns[count] = upper[k];
      values[count++] = value;
    }
    starts[i + 1] = count;
    return row[i] < 1 && count <= entries && work <= multiplications;
  }

  for (let i = 0; i < size; i++) {
    if (i % 4096 === 4095) reportProgress('elimination', i, size);
    if (!eliminate(i)) return undefined;
  }
  return (b, x) => {
    for (let i = 0; i < size; i++) {
      let sum = b[order[i]];
      for (let k = starts[i], end = middles[i]; k < end; k++) sum += values[k] * row[columns[k]];
      row[i] = sum * inverses[i];
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = row[i];
      for (let k = middles[i], end = starts[i + 1]; k < end; k++)
        sum += values[k] * row[columns[k]];
      x[order[i]] = row[i] = sum;
    }
  };
}
