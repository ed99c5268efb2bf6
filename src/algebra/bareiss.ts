/**
 * Bareiss's fraction-free elimination. After step k every entry is a minor of order k + 1, so the
 * division by the pivot before is exact. The last pivot d is ±det A, and by Cramer's rule d·x is whole.
 *
 * A row that a step does not touch would just be multiplied by the ratio of two pivots. That is put
 * off until the row is needed, so a sparse system stays cheap.
 */
import type { Ring } from './field.js';
import type { Matrix } from './matrix.js';
import type { SparseMatrix, SparseRow } from './sparse.js';

export interface IntegralDomain<T> extends Pick<
  Ring<T>,
  'zero' | 'one' | 'sub' | 'mul' | 'isZero'
> {
  /** a / b, where b divides a. */
  exactQuotient(a: T, b: T): T;
  /** What it costs to multiply by the value. */
  size(value: T): number;
}

/** The right-hand sides stand in the columns that follow the unknowns. */
interface Row<T> extends SparseRow<T> {
  /** The pivot of the last step that changed the row. */
  readonly divisor: T;
}

/** The row as it would stand had every step up to the pivot `previous` changed it. */
function caughtUp<T>(ring: IntegralDomain<T>, row: Row<T>, previous: T): Row<T> {
  if (row.divisor === previous) return row;
  const values = row.values.map((x) => ring.exactQuotient(ring.mul(x, previous), row.divisor));
  return { columns: row.columns, values, divisor: previous };
}

/** `row` without its first entry, which lies in the same column as that of `pivot`. */
function eliminated<T>(ring: IntegralDomain<T>, row: Row<T>, pivot: Row<T>): Row<T> {
  const columns: number[] = [];
  const values: T[] = [];
  const [own, other] = [row.columns, pivot.columns];
  for (let a = 1, b = 1; a < own.length || b < other.length;) {
    const j = b === other.length || (a < own.length && own[a] < other[b]) ? own[a] : other[b];
    const cross = ring.sub(
      a < own.length && own[a] === j ? ring.mul(row.values[a++], pivot.values[0]) : ring.zero,
      b < other.length && other[b] === j ? ring.mul(pivot.values[b++], row.values[0]) : ring.zero,
    );
    if (ring.isZero(cross)) continue;
    columns.push(j);
    values.push(ring.exactQuotient(cross, row.divisor));
  }
  return { columns, values, divisor: pivot.values[0] };
}

/** The determinant times the solution for the right-hand side in `column`. */
function backSubstituted<T>(
  ring: IntegralDomain<T>,
  upper: readonly Row<T>[],
  column: number,
): T[] {
  const last = upper.length - 1;
  const x = upper.map(({ columns, values }) => values[columns.lastIndexOf(column)] ?? ring.zero);
  for (let i = last - 1; i >= 0; i--) {
    const { columns, values } = upper[i];
    let rest = ring.mul(x[i], upper[last].values[0]);
    for (let k = 1; k < columns.length && columns[k] <= last; k++) {
      rest = ring.sub(rest, ring.mul(values[k], x[columns[k]]));
    }
    x[i] = ring.exactQuotient(rest, values[0]);
  }
  return x;
}

/** ±det `m`, and that times the solution for each right-hand side. Undefined if `m` is singular. */
export function solveByBareiss<T>(
  ring: IntegralDomain<T>,
  m: SparseMatrix<T>,
  rights: Matrix<T>,
  onStep?: (done: number) => void,
): { determinant: T; solutions: T[][] } | undefined {
  const rows = m.map((row, i): Row<T> => {
    const [columns, values] = [row.columns.slice(), row.values.slice()];
    rights.forEach((right, c) => {
      if (ring.isZero(right[i])) return;
      columns.push(m.length + c);
      values.push(right[i]);
    });
    return { columns, values, divisor: ring.one };
  });
  const cost = ({ values }: Row<T>): number => values.length * ring.size(values[0]);
  let previous = ring.one;
  for (let k = 0; k < rows.length; k++) {
    onStep?.(k);
    let best = -1;
    for (let i = k; i < rows.length; i++) {
      if (rows[i].columns[0] === k && (best < 0 || cost(rows[i]) < cost(rows[best]))) best = i;
    }
    if (best < 0) return undefined;
    const pivot = caughtUp(ring, rows[best], previous);
    for (let i = best; i > k; i--) rows[i] = rows[i - 1];
    rows[k] = pivot;
    for (let i = k + 1; i < rows.length; i++) {
      if (rows[i].columns[0] === k) rows[i] = eliminated(ring, rows[i], pivot);
    }
    previous = pivot.values[0];
  }
  const solutions = rights.map((_, c) => backSubstituted(ring, rows, m.length + c));
  return { determinant: previous, solutions };
}
