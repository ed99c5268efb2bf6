/**
 * The resolvent over rational functions, with no division but by integers.
 *
 * With det(xI − M) = Σ cₖxᵏ and adj(xI − M) = Σ Bₖxᵏ, Bₖ₋₁ = M·Bₖ + cₖI and cₖ = −tr(M·Bₖ)/(N − k)
 * (Faddeev and LeVerrier). The traces give the polynomial of each diagonal block. The recurrence
 * for the whole matrix then runs on the wanted rows or columns alone.
 */
import { reportProgress } from '../../base/progress.js';
import type { ResolventFraction } from '../domain.js';
import { stronglyConnectedComponents } from '../graph.js';
import * as matrix from '../matrix.js';
import type { Matrix } from '../matrix.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';
import * as sparse from '../sparse.js';
import type { SparseMatrix } from '../sparse.js';
import type { FunctionField, RationalFunction } from './fraction.js';

type Values = Matrix<RationalFunction>;

function sparseProduct(field: FunctionField, a: SparseMatrix<RationalFunction>, b: Values): Values {
  return a.map(({ columns, values }) =>
    b[0].map((_, j) => field.sum(columns.map((k, at) => field.mul(values[at], b[k][j])))),
  );
}

export function multiplyOverFunctions(field: FunctionField, a: Values, b: Values): Values {
  return b.length === 0 ? a : sparseProduct(field, sparse.fromDense(field, a), b);
}

function characteristicPolynomial(
  field: FunctionField,
  m: SparseMatrix<RationalFunction>,
): Polynomial<RationalFunction> {
  const coefficients = [field.one];
  let adjugate = matrix.identity(field, m.length);
  for (let step = 1; step <= m.length; step++) {
    reportProgress('characteristic polynomial', step - 1, m.length);
    const product = sparseProduct(field, m, adjugate);
    const c = field.div(field.sum(product.map((row, i) => row[i])), field.from(-step));
    adjugate = matrix.map(product, (value, i, j) => (i === j ? field.add(value, c) : value));
    coefficients.unshift(c);
  }
  return coefficients;
}

export function characteristicBlocks(
  field: FunctionField,
  m: SparseMatrix<RationalFunction>,
): Polynomial<RationalFunction>[] {
  return stronglyConnectedComponents(m.map(({ columns }) => columns)).map((block) =>
    characteristicPolynomial(field, sparse.submatrix(m, block)),
  );
}

/** Bₖ · start for each k. */
function adjugateTimes(
  field: FunctionField,
  m: SparseMatrix<RationalFunction>,
  determinant: Polynomial<RationalFunction>,
  start: Values,
): Values[] {
  const terms: Values[] = [];
  for (let k = m.length; k > 0; k--) {
    const added = matrix.scale(field, start, determinant[k]);
    terms.unshift(
      k === m.length ? added : matrix.add(field, sparseProduct(field, m, terms[0]), added),
    );
  }
  return terms;
}

export function resolventOverFunctions(
  field: FunctionField,
  m: SparseMatrix<RationalFunction>,
  left?: Values,
  right?: Values,
): ResolventFraction<RationalFunction> {
  const blocks = characteristicBlocks(field, m);
  const monic = blocks.reduce((product, block) => poly.mul(field, product, block), [field.one]);
  const byRows = left !== undefined && left.length < (right?.[0].length ?? m.length);
  const products = byRows
    ? adjugateTimes(field, sparse.transpose(m), monic, matrix.transpose(left)).map(matrix.transpose)
    : adjugateTimes(field, m, monic, right ?? matrix.identity(field, m.length));
  const numerator = products.map((product) => {
    if (byRows) return right ? multiplyOverFunctions(field, product, right) : product;
    return left ? multiplyOverFunctions(field, left, product) : product;
  });
  const scale = field.div(field.one, field.commonFactor([...monic, ...numerator.flat(2)]));
  return {
    numerator: numerator.map((term) => matrix.scale(field, term, scale)),
    denominator: poly.scale(field, monic, scale),
    blocks,
  };
}
