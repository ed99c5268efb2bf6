/** Square matrices of integers that doubles hold exactly. */
import { entryCount, type SparseMatrix } from '../sparse.js';
import type { Integer } from './integer-matrix.js';
import { createPanel, type Panel } from './panel.js';

export type WordMatrix = SparseMatrix<number>;

/** Multiplies a vector by a fixed matrix, without reducing. The next call overwrites the result. */
export type Product = (vector: Float64Array) => Float64Array;

/** A stored zero costs about a fifth of a sparse entry. */
const DENSE_SHARE = 0.2;

export function isDense(entries: number, size: number): boolean {
  return entries >= DENSE_SHARE * size * size;
}

/** The largest Σ |entry| of a row. */
export function rowNorm(m: WordMatrix): number {
  let largest = 0;
  for (const { values } of m) {
    let total = 0;
    for (let k = 0; k < values.length; k++) total += Math.abs(values[k]);
    largest = Math.max(largest, total);
  }
  return largest;
}

/** The nearest doubles: exact only if `rowNorm` of the result is small enough. */
export function toDoubles(m: SparseMatrix<Integer>): WordMatrix {
  return m.map(({ columns, values }) => ({
    columns,
    values: values.every((value) => typeof value === 'number') ? values : values.map(Number),
  }));
}

/** Whether a matrix with this row norm multiplies residues as safely as one of residues does. */
export function actsLikeResidues(norm: number, size: number, prime: number): boolean {
  return norm <= (size * prime) / 2;
}

export function productBy(m: WordMatrix): Product {
  return isDense(entryCount(m), m.length) ? denseProduct(m) : sparseProduct(m);
}

export function fillPanel({ cells, rowStarts, band }: Panel, m: WordMatrix): void {
  m.forEach(({ columns, values }, i) => {
    for (let k = 0; k < columns.length; k++) cells[rowStarts[i] + band * columns[k]] = values[k];
  });
}

function denseProduct(m: WordMatrix): Product {
  const size = m.length;
  const panel = createPanel(size);
  fillPanel(panel, m);
  return (vector) => {
    panel.vector.set(vector);
    panel.multiply(0, size, 0, size);
    return panel.sums;
  };
}

/** Rows end to end: row i lies from starts[i] up to starts[i + 1]. */
interface PackedRows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export function packRows(m: WordMatrix): PackedRows {
  const starts = new Int32Array(m.length + 1);
  const columns = new Int32Array(entryCount(m));
  const values = new Float64Array(columns.length);
  m.forEach((row, i) => {
    columns.set(row.columns, starts[i]);
    values.set(row.values, starts[i]);
    starts[i + 1] = starts[i] + row.columns.length;
  });
  return { starts, columns, values };
}

export function rowTimes(
  { starts, columns, values }: PackedRows,
  row: number,
  vector: Float64Array,
): number {
  let sum = 0;
  for (let k = starts[row], end = starts[row + 1]; k < end; k++) {
    sum += values[k] * vector[columns[k]];
  }
  return sum;
}

function sparseProduct(m: WordMatrix): Product {
  const rows = packRows(m);
  const sums = new Float64Array(m.length);
  return (vector) => {
    for (let i = 0; i < sums.length; i++) sums[i] = rowTimes(rows, i, vector);
    return sums;
  };
}
