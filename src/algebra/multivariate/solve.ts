/**
 * Linear systems over rational functions, one strongly connected block at a time. A block is cleared
 * of denominators and eliminated without fractions, so only the determinant is ever factored.
 */
import { ensure, HowardError } from '../../base/errors.js';
import { reportProgress } from '../../base/progress.js';
import { type IntegralDomain, solveByBareiss } from '../bareiss.js';
import { stronglyConnectedComponents } from '../graph.js';
import * as matrix from '../matrix.js';
import type { Matrix } from '../matrix.js';
import * as sparse from '../sparse.js';
import type { SparseMatrix } from '../sparse.js';
import type { FunctionField, RationalFunction } from './fraction.js';
import * as multi from './polynomial.js';
import type { Multivariate } from './polynomial.js';
import type { PolynomialRing } from './ring.js';

/** The systems of a valid model are regular, but validity cannot be checked for all values at once. */
function singular(): HowardError {
  return new HowardError(
    'INVALID_MODEL',
    'The equations are singular, so no values of the parameters make every probability or rate positive. Check the signs of the entries.',
  );
}

function polynomialsOf(ring: PolynomialRing): IntegralDomain<Multivariate> {
  return {
    zero: 0n,
    one: 1n,
    sub: multi.sub,
    mul: multi.mul,
    isZero: (p) => p === 0n,
    size: multi.termCount,
    exactQuotient(a, b) {
      const quotient = multi.exactQuotient(a, b);
      ensure(quotient !== undefined, 'fraction-free elimination divides exactly');
      return ring.checked(quotient);
    },
  };
}

function solveBlock(
  field: FunctionField,
  block: SparseMatrix<RationalFunction>,
  right: Matrix<RationalFunction>,
): Matrix<RationalFunction> {
  if (block.length === 1 && block[0].values.length === 1) {
    return matrix.map(right, (value) => field.div(value, block[0].values[0]));
  }
  const lefts = block.map(({ values }) => field.cleared(values));
  const scaled = matrix.map(right, (value, i) => field.div(value, lefts[i].common));
  const rights = matrix.transpose(scaled).map(field.cleared);
  const found = solveByBareiss(
    polynomialsOf(field.ring),
    block.map(({ columns }, i) => ({ columns, values: lefts[i].polynomials })),
    rights.map(({ polynomials }) => polynomials),
    (done) => reportProgress('elimination', done, block.length),
  );
  if (!found) throw singular();
  const determinant = field.fromPolynomial(found.determinant);
  const solutions = rights.map(({ common }, c) => {
    const factor = field.div(common, determinant);
    return found.solutions[c].map((p) => field.fromPolynomial(p, factor));
  });
  return matrix.map(right, (_, i, c) => solutions[c][i]);
}

/** The X with `system` · X = `right`.  */
export function solveOverFunctions(
  field: FunctionField,
  system: SparseMatrix<RationalFunction>,
  right: Matrix<RationalFunction>,
): Matrix<RationalFunction> {
  const x: (readonly RationalFunction[])[] = matrix.map(right, () => field.zero);
  for (const block of stronglyConnectedComponents(system.map(({ columns }) => columns))) {
    // The block's own unknowns are still zero, so the products hold only those that are solved.
    const known = block.map((i) =>
      right[i].map((value, c) => {
        const terms = sparse.entries(system[i]).map(([j, weight]) => field.mul(weight, x[j][c]));
        return field.sum([value, ...terms.map(field.neg)]);
      }),
    );
    const solution = solveBlock(field, sparse.submatrix(system, block), known);
    block.forEach((i, k) => (x[i] = solution[k]));
  }
  return x;
}
