/**
 * The factors of dense-lu.ts modulo 2³², where a pivot must be odd. Sums of words wrap by themselves,
 * so nothing is reduced, and a vector instruction holds twice as many.
 */
import { type Panel, swapRows } from './panel.js';

/** An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits. */
function invertWord(odd: number): number {
  let inverse = odd;
  for (let bits = 3; bits < 32; bits *= 2)
    inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
  return inverse;
}

export class WordLu {
  private rank = 0;
  private readonly order: Int32Array;
  private readonly inversePivots: Int32Array;

  constructor(private readonly panel: Panel<Int32Array>) {
    this.order = panel.vector.map((_, i) => i);
    this.inversePivots = new Int32Array(this.order.length);
  }

  /** Takes a column of integers, unless modulo 2 it depends on those taken: then `weights` says how. */
  take(column: Float64Array): boolean {
    const { rank, inversePivots, panel } = this;
    const { cells, rowStarts, band, vector, sums } = panel;
    const size = vector.length;
    this.substituteForward(column);
    panel.multiply(rank, size, 0, rank);
    for (let i = rank; i < size; i++) vector[i] -= sums[i];
    let pivot = rank;
    while (pivot < size && (vector[pivot] & 1) === 0) pivot++;
    if (pivot === size) return false;
    if (pivot !== rank) swapRows(panel, this.order, rank, pivot);
    const inverse = invertWord(vector[rank]);
    for (let i = 0; i < size; i++) {
      cells[rowStarts[i] + band * rank] = Math.imul(
        vector[i],
        i < rank ? inversePivots[i] : inverse,
      );
    }
    inversePivots[this.rank++] = inverse;
    return true;
  }

  /** The weights of the columns taken in the column last refused. */
  weights(): Int32Array {
    const { rank, inversePivots, panel } = this;
    const { cells, rowStarts, band, vector, sums } = panel;
    for (let bottom = rank; bottom > 0;) {
      const top = (bottom - 1) & -band;
      panel.multiply(top, bottom, bottom, rank);
      for (let i = bottom - 1; i >= top; i--) {
        let rest = (Math.imul(vector[i], inversePivots[i]) - sums[i]) | 0;
        for (let j = bottom - 1, at = rowStarts[i] + band * j; j > i; j--, at -= band) {
          rest = (rest - Math.imul(cells[at], vector[j])) | 0;
        }
        vector[i] = rest;
      }
      bottom = top;
    }
    return vector;
  }

  /** At full rank, the solution for a column of integers. The next call overwrites it. */
  solve(column: Float64Array): Int32Array {
    this.substituteForward(column);
    return this.weights();
  }

  private substituteForward(column: Float64Array): void {
    const { rank, order, panel } = this;
    const { cells, rowStarts, band, vector, sums } = panel;
    for (let i = 0; i < order.length; i++) vector[i] = column[order[i]];
    for (let top = 0; top < rank; top += band) {
      const bottom = Math.min(rank, top + band);
      panel.multiply(top, bottom, 0, top);
      for (let i = top; i < bottom; i++) {
        let rest = (vector[i] - sums[i]) | 0;
        for (let j = top, at = rowStarts[i] + band * j; j < i; j++, at += band) {
          rest = (rest - Math.imul(cells[at], vector[j])) | 0;
        }
        vector[i] = rest;
      }
    }
  }
}
