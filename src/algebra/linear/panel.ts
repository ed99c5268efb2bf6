/** The one inner loop of all dense work: part of a matrix of doubles times a vector. */
import { PANEL_BINARY } from './panel.generated.js';

/** `multiply` works on this many rows at a time. */
const ROWS_AT_ONCE = 4;

/** A smaller panel does not win back the cost of a WebAssembly instance. */
const LEAST_SIZE_FOR_SIMD = 32;

const PAGE_BYTES = 65536;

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

export function plainPanel(size: number): Panel {
  const rows = size + ROWS_AT_ONCE;
  const stride = size;
  const cells = new Float64Array(rows * stride);
  const vector = new Float64Array(size);
  const sums = new Float64Array(rows);
  function multiply(top: number, bottom: number, left: number, right: number): void {
    for (let i = top; i < bottom; i += ROWS_AT_ONCE) {
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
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

type Kernel = (...addresses: number[]) => void;

let compiled: WebAssembly.Module | undefined;

/** Throws where WebAssembly, its SIMD or its memory is not to be had. */
export function simdPanel(size: number): Panel {
  const rows = size + ROWS_AT_ONCE;
  // Even, and with a spare column, since the kernel reads columns in pairs.
  const stride = (size + 2) & ~1;
  const vectorAt = 8 * rows * stride;
  const sumsAt = vectorAt + 8 * stride;
  compiled ??= new WebAssembly.Module(Uint8Array.from(PANEL_BINARY));
  const memory = new WebAssembly.Memory({ initial: Math.ceil((sumsAt + 8 * rows) / PAGE_BYTES) });
  const kernel = new WebAssembly.Instance(compiled, { panel: { memory } }).exports
    .multiply as Kernel;
  const cells = new Float64Array(memory.buffer, 0, rows * stride);
  const vector = new Float64Array(memory.buffer, vectorAt, stride);
  const sums = new Float64Array(memory.buffer, sumsAt, rows);
  function multiply(top: number, bottom: number, left: number, right: number): void {
    if (left === right) {
      for (let i = top; i < bottom; i++) sums[i] = 0;
      return;
    }
    // A zero completes the last pair of an odd range.
    const beyond = vector[right];
    vector[right] = 0;
    const corner = 8 * (top * stride + left);
    kernel(
      corner,
      8 * stride,
      bottom - top,
      vectorAt + 8 * left,
      8 * (right - left),
      sumsAt + 8 * top,
    );
    vector[right] = beyond;
  }
  return { cells, stride, vector: vector.subarray(0, size), sums, multiply };
}

export function createPanel(size: number): Panel {
  if (size < LEAST_SIZE_FOR_SIMD) return plainPanel(size);
  try {
    return simdPanel(size);
  } catch {
    return plainPanel(size);
  }
}
