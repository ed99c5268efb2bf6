/**
 * Gaussian elimination modulo a prime for as long as the matrix stays sparse. Each pivot lies in a
 * shortest row, and there in the emptiest column, which keeps the fill low and a dense row or
 * column for last.
 */
import { reportProgress } from '../../base/progress.js';
import type { SparseRow } from '../sparse.js';
import { entryCount } from '../sparse.js';
import { invert, reduce } from '../prime-field.js';
import { spendSteps } from './meter.js';
import { isDense, type WordMatrix } from './word-matrix.js';

interface Pivot {
  readonly row: number;
  readonly column: number;
  readonly inverse: number;
  /** The rest of the pivot's row. */
  readonly upper: SparseRow<number>;
  /** The multiple of the pivot's row that was taken from each other row. */
  readonly lower: SparseRow<number>;
}

interface PartialElimination {
  readonly pivots: readonly Pivot[];
  /** The rows and columns without a pivot, and the dense matrix that is left on them. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly rest: WordMatrix;
}

/** The part of the matrix that has no pivot yet. */
class ActivePart {
  readonly rows: (Map<number, number> | undefined)[];
  /** The rows with an entry in each column. */
  private readonly columns: Set<number>[];
  /** Rows by their length, which may since have changed. */
  private readonly byLength: number[][];
  private shortest = 0;
  entries: number;

  constructor(
    m: WordMatrix,
    private readonly prime: number,
  ) {
    this.entries = entryCount(m);
    this.columns = m.map(() => new Set());
    this.byLength = Array.from({ length: m.length + 1 }, () => []);
    this.rows = m.map(({ columns, values }, i) => {
      for (const j of columns) this.columns[j].add(i);
      this.byLength[columns.length].push(i);
      return new Map(columns.map((j, k) => [j, reduce(values[k], prime) | 0]));
    });
  }

  /** Removes one row and one column, unless a row of zeros shows that the matrix is singular. */
  eliminateOne(): Pivot | undefined {
    const [row, entries] = this.takeShortestRow();
    let [column, fewest] = [-1, Infinity];
    for (const [j, value] of entries) {
      this.columns[j].delete(row);
      // A diagonal pivot wins a tie: it keeps a symmetric pattern symmetric.
      const count = this.columns[j].size - (j === row ? 0.5 : 0);
      if (value !== 0 && count < fewest) [column, fewest] = [j, count];
    }
    if (column < 0) return undefined;
    const inverse = invert(entries.get(column) ?? 0, this.prime);
    this.entries -= entries.size;
    entries.delete(column);
    const upper = { columns: [...entries.keys()], values: [...entries.values()] };
    const targets = [...this.columns[column]];
    const multiples = targets.map((i) => this.clear(i, column, inverse, upper));
    this.columns[column].clear();
    return { row, column, inverse, upper, lower: { columns: targets, values: multiples } };
  }

  private takeShortestRow(): [number, Map<number, number>] {
    for (;;) {
      const row = this.byLength[this.shortest].pop();
      const entries = row === undefined ? undefined : this.rows[row];
      if (row === undefined) {
        this.shortest++;
      } else if (entries?.size === this.shortest) {
        this.rows[row] = undefined;
        return [row, entries];
      }
    }
  }

  /** Clears the entry (i, column) with a multiple of the pivot's row, and returns the multiple. */
  private clear(i: number, column: number, inverse: number, upper: SparseRow<number>): number {
    const { prime } = this;
    const target = this.rows[i] ?? new Map<number, number>();
    const multiple = reduce((target.get(column) ?? 0) * inverse, prime);
    this.entries -= target.size;
    target.delete(column);
    for (let k = 0; k < upper.columns.length; k++) {
      const j = upper.columns[k];
      const old = target.get(j);
      if (old === undefined) this.columns[j].add(i);
      target.set(j, reduce((old ?? 0) - multiple * upper.values[k], prime) | 0);
    }
    this.entries += target.size;
    this.byLength[target.size].push(i);
    this.shortest = Math.min(this.shortest, target.size);
    return multiple;
  }
}

/** Undefined if the matrix turns out to be singular modulo the prime. */
export function eliminateWhileSparse(m: WordMatrix, prime: number): PartialElimination | undefined {
  const indices = [...m.keys()];
  if (isDense(entryCount(m), m.length)) {
    return { pivots: [], rows: indices, columns: indices, rest: m };
  }
  const active = new ActivePart(m, prime);
  const pivots: Pivot[] = [];
  while (!isDense(active.entries, m.length - pivots.length)) {
    const pivot = active.eliminateOne();
    if (pivot === undefined) return undefined;
    spendSteps(pivot.lower.columns.length * pivot.upper.columns.length);
    if (pivots.push(pivot) % 64 === 0) reportProgress('elimination', pivots.length, m.length);
  }
  const taken = new Set(pivots.map(({ column }) => column));
  const columns = indices.filter((j) => !taken.has(j));
  const position = new Int32Array(m.length);
  columns.forEach((j, k) => (position[j] = k));
  const rest = active.rows
    .filter((entries) => entries !== undefined)
    .map((entries) => ({
      columns: Array.from(entries.keys(), (j) => position[j]),
      values: [...entries.values()],
    }));
  return { pivots, rows: indices.filter((i) => active.rows[i]), columns, rest };
}
