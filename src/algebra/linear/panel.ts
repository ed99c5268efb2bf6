/** The one inner loop of all dense work: part of a matrix of doubles times a vector. */

/** `multiply` works on this many rows at a time. */
const ROWS_AT_ONCE = 4;

/** A square matrix, stored by rows, beside the vector that it multiplies. */
export interface Panel {
  /** Entry (i, j) is at i · stride + j. */
  readonly cells: Float64Array;
  readonly stride: number;
  readonly vector: Float64Array;
  readonly sums: Float64Array;
  /**
   * Sets sums[i] = Σ entry(i, j) · vector[j] over left ≤ j < right, for top ≤ i < bottom.
   * A few sums past `bottom` may be overwritten.
   */
  multiply(top: number, bottom: number, left: number, right: number): void;
}

export function createPanel(size: number): Panel {
  const rows = size + ROWS_AT_ONCE;
  const stride = size;
  const cells = new Float64Array(rows * stride);
  const vector = new Float64Array(size);
  const sums = new Float64Array(rows);
  function multiply(top: number, bottom: number, left: number, right: number): void {
    for (let i = top; i < bottom; i += ROWS_AT_ONCE) {
      let [first, second, third, fourth] = [0, 0, 0, 0];
      for (let j = left, at = i * stride + left; j < right; j++, at++) {
        const x = vector[j];
        first += cells[at] * x;
        second += cells[at + stride] * x;
        third += cells[at + 2 * stride] * x;
        fourth += cells[at + 3 * stride] * x;
      }
      sums[i] = first;
      sums[i + 1] = second;
      sums[i + 2] = third;
      sums[i + 3] = fourth;
    }
  }
  return { cells, stride, vector, sums, multiply };
}
