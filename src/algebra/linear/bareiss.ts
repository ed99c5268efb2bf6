/**
 * Fraction-free elimination. After step k every entry is a minor of order k + 1, so the division
 * by the pivot before is exact. The last pivot d is ±det A, and by Cramer's rule d·x is whole.
 */
import type { OverDenominator } from '../rational.js';
import type { SparseMatrix } from '../sparse.js';

/** The solution for each right-hand side. */
export function solveByBareiss(
  m: SparseMatrix<bigint>,
  rights: readonly (readonly bigint[])[],
): OverDenominator[] {
  const size = m.length;
  const rows = m.map(({ columns, values }, i) => {
    const row = Array<bigint>(size).fill(0n);
    columns.forEach((j, k) => (row[j] = values[k]));
    for (const right of rights) row.push(right[i]);
    return row;
  });
  let previous = 1n;
  for (let k = 0; k < size; k++) {
    const found = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (found < 0) throw new RangeError('The system is singular');
    const pivot = rows[found];
    rows[found] = rows[k];
    rows[k] = pivot;
    for (const row of rows.slice(k + 1)) {
      for (let j = k + 1; j < row.length; j++) {
        row[j] = (row[j] * pivot[k] - row[k] * pivot[j]) / previous;
      }
    }
    previous = pivot[k];
  }
  const denominator = previous < 0n ? -previous : previous;
  return rights.map((_, c) => {
    const numerators = Array<bigint>(size).fill(0n);
    for (let i = size - 1; i >= 0; i--) {
      let rest = denominator * rows[i][size + c];
      for (let j = i + 1; j < size; j++) rest -= rows[i][j] * numerators[j];
      numerators[i] = rest / rows[i][i];
    }
    return { numerators, denominator };
  });
}
