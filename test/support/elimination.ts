import type { Field } from '../../src/algebra/field.js';
import type { Matrix } from '../../src/algebra/matrix.js';
import * as sparse from '../../src/algebra/sparse.js';

/** Solves `system` · X = `right` over any field by Gauss–Jordan elimination. */
export function solveByElimination<T>(
  field: Field<T>,
  system: sparse.SparseMatrix<T>,
  right: Matrix<T>,
): Matrix<T> {
  const size = system.length;
  const rows = sparse.toDense(field, system).map((row, i) => [...row, ...right[i]]);
  for (let k = 0; k < size; k++) {
    const found = rows.findIndex((row, i) => i >= k && !field.isZero(row[k]));
    if (found < 0) throw new RangeError('The system is singular');
    const pivot = rows[found].map((value) => field.div(value, rows[found][k]));
    rows[found] = rows[k];
    rows[k] = pivot;
    rows.forEach((row, i) => {
      if (i === k || field.isZero(row[k])) return;
      rows[i] = row.map((value, j) => field.sub(value, field.mul(row[k], pivot[j])));
    });
  }
  return rows.map((row) => row.slice(size));
}
