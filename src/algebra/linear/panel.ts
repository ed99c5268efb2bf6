/** The one inner loop of all dense work: part of a matrix times a vector. */
import { PANEL_BINARY } from './panel.generated.js';

/** Rows are stored in bands, column by column. One column of a band fills a cache line. */
const LINE_BYTES = 64;

/** The rows in a band of doubles. */
export const BAND = LINE_BYTES / Float64Array.BYTES_PER_ELEMENT;

/** A smaller panel does not win back the cost of a WebAssembly instance. */
const LEAST_SIZE_FOR_SIMD = 32;

const PAGE_BYTES = 65536;

/** A square matrix beside the vector that it multiplies. In words, sums are taken modulo 2³². */
export interface Panel<Cells = Float64Array> {
  /** Entry (i, j) is at rowStarts[i] + band · j. */
  readonly cells: Cells;
  readonly rowStarts: Int32Array;
  readonly band: number;
  readonly vector: Cells;
  readonly sums: Cells;
  /**
   * Sets sums[i] = Σ entry(i, j) · vector[j] over left ≤ j < right, for top ≤ i < bottom, and for
   * the other rows of their bands.
   */
  multiply(top: number, bottom: number, left: number, right: number): void;
}

function layout(size: number, band: number): { rows: number; rowStarts: Int32Array } {
  const rowStarts = new Int32Array(size);
  for (let i = 0; i < size; i++) rowStarts[i] = (i - (i % band)) * size + (i % band);
  return { rows: band * Math.ceil(size / band), rowStarts };
}

export function plainPanel(size: number): Panel {
  const { rows, rowStarts } = layout(size, BAND);
  const cells = new Float64Array(rows * size);
  const vector = new Float64Array(size);
  const sums = new Float64Array(rows);
  function multiply(top: number, bottom: number, left: number, right: number): void {
    for (let i = top - (top % 4); i < bottom; i += 4) {
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let j = left, at = rowStarts[i] + BAND * left; j < right; j++, at += BAND) {
        const x = vector[j];
        first += cells[at] * x;
        second += cells[at + 1] * x;
        third += cells[at + 2] * x;
        fourth += cells[at + 3] * x;
      }
      sums[i] = first;
      sums[i + 1] = second;
      sums[i + 2] = third;
      sums[i + 3] = fourth;
    }
  }
  return { cells, rowStarts, band: BAND, vector, sums, multiply };
}

type Kernel = (...addresses: number[]) => void;

interface CellType<Cells> {
  new (buffer: ArrayBuffer, offset: number, length: number): Cells;
  readonly BYTES_PER_ELEMENT: number;
}

let compiled: WebAssembly.Module | undefined;

/** Nothing for a small size, or where WebAssembly, its SIMD or its memory is not to be had. */
export function simdPanel<Cells extends Float64Array | Int32Array>(
  type: CellType<Cells>,
  size: number,
): Panel<Cells> | undefined {
  if (size < LEAST_SIZE_FOR_SIMD) return undefined;
  const bytes = type.BYTES_PER_ELEMENT;
  const band = LINE_BYTES / bytes;
  const { rows, rowStarts } = layout(size, band);
  const sumsAt = bytes * rows * size;
  const vectorAt = sumsAt + bytes * rows;
  let memory: WebAssembly.Memory;
  let kernel: Kernel;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(PANEL_BINARY));
    memory = new WebAssembly.Memory({ initial: Math.ceil((vectorAt + bytes * size) / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(compiled, { panel: { memory } });
    kernel = (band === BAND ? exports.doubles : exports.words) as Kernel;
  } catch {
    return undefined;
  }
  const sums = new type(memory.buffer, sumsAt, rows);
  const stride = LINE_BYTES * size;
  const shift = Math.log2(band);
  function multiply(top: number, bottom: number, left: number, right: number): void {
    if (left === right || top === bottom) {
      for (let i = top; i < bottom; i++) sums[i] = 0;
      return;
    }
    const first = top >> shift;
    kernel(
      first * stride + LINE_BYTES * left,
      stride,
      ((bottom - 1) >> shift) + 1 - first,
      vectorAt + bytes * left,
      vectorAt + bytes * right,
      sumsAt + LINE_BYTES * first,
    );
  }
  const cells = new type(memory.buffer, 0, rows * size);
  return {
    cells,
    rowStarts,
    band,
    vector: new type(memory.buffer, vectorAt, size),
    sums,
    multiply,
  };
}

export function createPanel(size: number): Panel {
  return simdPanel<Float64Array>(Float64Array, size) ?? plainPanel(size);
}

/** Swaps row `top` and a later one: in `order`, in the vector, and in the columns before `top`. */
export function swapRows(
  { cells, rowStarts, band, vector }: Panel<Float64Array | Int32Array>,
  order: Int32Array,
  top: number,
  later: number,
): void {
  const swap = (values: Float64Array | Int32Array, i: number, j: number): void => {
    const saved = values[i];
    values[i] = values[j];
    values[j] = saved;
  };
  for (let j = 0; j < top; j++) swap(cells, rowStarts[top] + band * j, rowStarts[later] + band * j);
  swap(order, top, later);
  swap(vector, top, later);
}
