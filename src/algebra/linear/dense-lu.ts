/**
 * LU factors modulo a prime, built one column at a time. With the rows in `order`, the columns taken
 * so far are L · D · U, where L is unit lower trapezoidal, D holds the pivots and U is unit upper
 * triangular. Every entry is one dot product, reduced once.
 */
import { BAND, createPanel, type Panel, swapRows } from './panel.js';
import { invert, reduce } from '../prime-field.js';

export class DenseLu {
  /** The number of columns taken. */
  rank = 0;
  private prime = 0;
  private readonly order: Int32Array;
  private readonly inversePivots: Float64Array;
  private readonly panel: Panel;

  constructor(private readonly size: number) {
    this.order = Int32Array.from({ length: size }, (_, i) => i);
    this.inversePivots = new Float64Array(size);
    this.panel = createPanel(size);
  }

  /** Forgets every column. */
  restart(prime: number): void {
    this.prime = prime;
    this.rank = 0;
  }

  /** An index whose unit vector is independent of the columns taken. */
  freeIndex(): number {
    return this.order[this.rank];
  }

  /** Takes a column of residues, unless it depends on those taken: then `weights` says how. */
  take(column: Float64Array): boolean {
    const { size, rank, prime, inversePivots } = this;
    const { cells, rowStarts, vector, sums } = this.panel;
    this.substituteForward(column);
    this.panel.multiply(rank, size, 0, rank);
    for (let i = rank; i < size; i++) vector[i] = reduce(vector[i] - sums[i], prime);
    let pivot = rank;
    while (pivot < size && vector[pivot] === 0) pivot++;
    if (pivot === size) return false;
    if (pivot !== rank) swapRows(this.panel, this.order, rank, pivot);
    const inverse = invert(vector[rank], prime);
    for (let i = 0; i < size; i++) {
      const scale = i < rank ? inversePivots[i] : inverse;
      cells[rowStarts[i] + BAND * rank] = reduce(vector[i] * scale, prime);
    }
    inversePivots[this.rank++] = inverse;
    return true;
  }

  /** The weights of the columns from `first` on in the column last refused, at their own indices. */
  weights(first = 0): Float64Array {
    const { rank, prime, inversePivots, panel } = this;
    const { cells, rowStarts, vector, sums } = panel;
    for (let bottom = rank; bottom > first;) {
      const top = Math.max(first, (bottom - 1) & -BAND);
      panel.multiply(top, bottom, bottom, rank);
      for (let i = bottom - 1; i >= top; i--) {
        let rest = vector[i] * inversePivots[i] - sums[i];
        for (let j = bottom - 1, at = rowStarts[i] + BAND * j; j > i; j--, at -= BAND) {
          rest -= cells[at] * vector[j];
        }
        vector[i] = reduce(rest, prime);
      }
      bottom = top;
    }
    return vector;
  }

  /** At full rank, the solution for a column of residues. The next call overwrites it. */
  solve(column: Float64Array): Float64Array {
    this.substituteForward(column);
    return this.weights();
  }

  /** A band's rows are finished together, after one product with all that precedes them. */
  private substituteForward(column: Float64Array): void {
    const { size, rank, prime, order, panel } = this;
    const { cells, rowStarts, vector, sums } = panel;
    for (let i = 0; i < size; i++) vector[i] = column[order[i]];
    for (let top = 0; top < rank; top += BAND) {
      const bottom = Math.min(rank, top + BAND);
      panel.multiply(top, bottom, 0, top);
      for (let i = top; i < bottom; i++) {
        let rest = vector[i] - sums[i];
        for (let j = top, at = rowStarts[i] + BAND * j; j < i; j++, at += BAND) {
          rest -= cells[at] * vector[j];
        }
        vector[i] = reduce(rest, prime);
      }
    }
  }
}
