/**
 * LU factors modulo a prime, built one column at a time. With the rows in `order`, the columns taken
 * so far are L · U, where L is unit lower trapezoidal and U is upper triangular. Every entry is
 * one dot product, reduced once.
 */
import { createPanel, type Panel } from './panel.js';
import { invert, reduce } from '../prime-field.js';

/** Rows of a triangle that are finished together, after one product with all that precedes them. */
const BAND = 4;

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
    const { size, rank, prime } = this;
    const { cells, stride, vector, sums } = this.panel;
    this.substituteForward(column);
    this.panel.multiply(rank, size, 0, rank);
    for (let i = rank; i < size; i++) vector[i] = reduce(vector[i] - sums[i], prime);
    let pivot = rank;
    while (pivot < size && vector[pivot] === 0) pivot++;
    if (pivot === size) return false;
    if (pivot !== rank) this.swapRows(rank, pivot);
    const inverse = invert(vector[rank], prime);
    for (let i = 0; i < rank; i++) cells[i * stride + rank] = vector[i];
    for (let i = rank + 1; i < size; i++) {
      cells[i * stride + rank] = reduce(vector[i] * inverse, prime);
    }
    this.inversePivots[this.rank++] = inverse;
    return true;
  }

  /** The weights of the columns from `first` on in the column last refused, at their own indices. */
  weights(first = 0): Float64Array {
    const { rank, prime, inversePivots } = this;
    const { cells, stride, vector, sums } = this.panel;
    for (let bottom = rank; bottom > first; bottom -= BAND) {
      const top = Math.max(first, bottom - BAND);
      this.panel.multiply(top, bottom, bottom, rank);
      for (let i = bottom - 1; i >= top; i--) {
        let rest = vector[i] - sums[i];
        for (let j = bottom - 1; j > i; j--) rest -= cells[i * stride + j] * vector[j];
        vector[i] = reduce(reduce(rest, prime) * inversePivots[i], prime);
      }
    }
    return vector;
  }

  /** At full rank, the solution for a column of residues. The next call overwrites it. */
  solve(column: Float64Array): Float64Array {
    this.substituteForward(column);
    return this.weights();
  }

  private substituteForward(column: Float64Array): void {
    const { size, rank, prime, order } = this;
    const { cells, stride, vector, sums } = this.panel;
    for (let i = 0; i < size; i++) vector[i] = column[order[i]];
    for (let top = 0; top < rank; top += BAND) {
      const bottom = Math.min(rank, top + BAND);
      this.panel.multiply(top, bottom, 0, top);
      for (let i = top; i < bottom; i++) {
        let rest = vector[i] - sums[i];
        for (let j = top; j < i; j++) rest -= cells[i * stride + j] * vector[j];
        vector[i] = reduce(rest, prime);
      }
    }
  }

  private swapRows(a: number, b: number): void {
    const { order, rank } = this;
    const { cells, stride, vector } = this.panel;
    const saved = cells.slice(a * stride, a * stride + rank);
    cells.copyWithin(a * stride, b * stride, b * stride + rank);
    cells.set(saved, b * stride);
    [order[a], order[b]] = [order[b], order[a]];
    [vector[a], vector[b]] = [vector[b], vector[a]];
  }
}
