import type { ResolventFraction } from '../../src/algebra/domain.js';
import { type Field, sumOf } from '../../src/algebra/field.js';
import * as matrix from '../../src/algebra/matrix.js';
import type { Matrix } from '../../src/algebra/matrix.js';
import * as sparse from '../../src/algebra/sparse.js';

/**
 * The resolvent over any field by the Faddeev–LeVerrier recurrence: with adj(xI − M) = Σ Bₖxᵏ and
 * det(xI − M) = Σ cₖxᵏ, cₖ = −tr(M Bₖ)/(N − k) and Bₖ₋₁ = M Bₖ + cₖI.
 */
export function resolventByTraces<T>(
  field: Field<T>,
  m: sparse.SparseMatrix<T>,
  left?: Matrix<T>,
  right?: Matrix<T>,
): ResolventFraction<T> {
  const dense = sparse.toDense(field, m);
  const numerator: Matrix<T>[] = [];
  const denominator = [field.one];
  let adjugate = matrix.identity(field, m.length);
  for (let step = 1; step <= m.length; step++) {
    const rows = left ? matrix.multiply(field, left, adjugate) : adjugate;
    numerator.unshift(right ? matrix.multiply(field, rows, right) : rows);
    const product = matrix.multiply(field, dense, adjugate);
    const trace = sumOf(
      field,
      product.map((row, i) => row[i]),
    );
    const coefficient = field.div(trace, field.from(-step));
    denominator.unshift(coefficient);
    adjugate = matrix.map(product, (value, i, j) =>
      i === j ? field.add(value, coefficient) : value,
    );
  }
  return { numerator, denominator, blocks: [denominator] };
}
