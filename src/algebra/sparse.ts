/** Square sparse matrices over any field. Import as `sparse`. */
import type { Field } from './field.js';
import type { Matrix } from './matrix.js';

/** The non-zero entries of a row, by rising column. */
export interface SparseRow<T> {
  readonly columns: readonly number[];
  readonly values: readonly T[];
}

export type SparseMatrix<T> = readonly SparseRow<T>[];

/** A row from (column, value) pairs in any order. Pairs with one column add up. */
export function rowFromEntries<T>(
  field: Field<T>,
  entries: Iterable<readonly [number, T]>,
): SparseRow<T> {
  const totals = new Map<number, T>();
  for (const [column, value] of entries) {
    totals.set(column, field.add(totals.get(column) ?? field.zero, value));
  }
  const kept = [...totals].filter(([, value]) => !field.isZero(value)).sort(([a], [b]) => a - b);
  return { columns: kept.map(([column]) => column), values: kept.map(([, value]) => value) };
}

export function entries<T>(row: SparseRow<T>): [number, T][] {
  return row.columns.map((column, k) => [column, row.values[k]]);
}

export function entry<T>(field: Field<T>, row: SparseRow<T>, column: number): T {
  // A full row needs no search.
  const k = row.columns[column] === column ? column : row.columns.indexOf(column);
  return row.values[k] ?? field.zero;
}

export function entryCount(m: SparseMatrix<unknown>): number {
  return m.reduce((count, row) => count + row.columns.length, 0);
}

export function rowFromDense<T>(field: Field<T>, values: readonly T[]): SparseRow<T> {
  const columns = [...values.keys()].filter((j) => !field.isZero(values[j]));
  return { columns, values: columns.map((j) => values[j]) };
}

export function rowToDense<T>(field: Field<T>, row: SparseRow<T>, size: number): T[] {
  const values = Array<T>(size).fill(field.zero);
  row.columns.forEach((column, k) => (values[column] = row.values[k]));
  return values;
}

export function fromDense<T>(field: Field<T>, m: Matrix<T>): SparseMatrix<T> {
  return m.map((row) => rowFromDense(field, row));
}

export function toDense<T>(field: Field<T>, m: SparseMatrix<T>): Matrix<T> {
  return m.map((row) => rowToDense(field, row, m.length));
}

export function scaleRow<T>(field: Field<T>, row: SparseRow<T>, factor: T): SparseRow<T> {
  if (field.isZero(factor)) return { columns: [], values: [] };
  return { columns: row.columns, values: row.values.map((value) => field.mul(value, factor)) };
}

export function subtractRows<T>(field: Field<T>, a: SparseRow<T>, b: SparseRow<T>): SparseRow<T> {
  const opposite = b.columns.map((column, k) => [column, field.neg(b.values[k])] as const);
  return rowFromEntries(field, [...entries(a), ...opposite]);
}

/** The row with `amount` added at `column`. */
export function addToEntry<T>(
  field: Field<T>,
  row: SparseRow<T>,
  column: number,
  amount: T,
): SparseRow<T> {
  const following = row.columns.findIndex((other) => other >= column);
  const at = following < 0 ? row.columns.length : following;
  const present = row.columns[at] === column ? 1 : 0;
  const total = present ? field.add(row.values[at], amount) : amount;
  if (field.isZero(total))
    return {
      columns: row.columns.toSpliced(at, present),
      values: row.values.toSpliced(at, present),
    };
  // `slice` copies many times faster than `toSpliced` or `with`.
  const values = row.values.slice();
  values.splice(at, present, total);
  return { columns: present ? row.columns : row.columns.toSpliced(at, 0, column), values };
}

export function dot<T>(field: Field<T>, row: SparseRow<T>, vector: readonly T[]): T {
  return row.columns.reduce(
    (total, column, k) => field.add(total, field.mul(row.values[k], vector[column])),
    field.zero,
  );
}

export function rowTimes<T>(field: Field<T>, row: SparseRow<T>, m: SparseMatrix<T>): SparseRow<T> {
  return rowFromEntries(
    field,
    entries(row).flatMap(([i, weight]) => entries(scaleRow(field, m[i], weight))),
  );
}

export function transpose<T>(m: SparseMatrix<T>): SparseMatrix<T> {
  if (m.every(({ columns }) => columns.length === m.length)) {
    // Full rows share one list of columns.
    return m.map((_, j) => ({ columns: m[0].columns, values: m.map(({ values }) => values[j]) }));
  }
  const result = m.map(() => ({ columns: [] as number[], values: [] as T[] }));
  m.forEach((row, i) =>
    row.columns.forEach((j, k) => {
      result[j].columns.push(i);
      result[j].values.push(row.values[k]);
    }),
  );
  return result;
}

/** The principal submatrix on `indices`, which must rise. */
export function submatrix<T>(m: SparseMatrix<T>, indices: readonly number[]): SparseMatrix<T> {
  if (indices.length === m.length) return m;
  const position = new Map(indices.map((index, k) => [index, k]));
  return indices.map((i) => {
    const row = { columns: [] as number[], values: [] as T[] };
    m[i].columns.forEach((j, k) => {
      const column = position.get(j);
      if (column === undefined) return;
      row.columns.push(column);
      row.values.push(m[i].values[k]);
    });
    return row;
  });
}
