/**
 * Linear systems over rational functions, one strongly connected block at a time.
 *
 * A block is cleared of denominators and eliminated without fractions (Bareiss): every entry is a
 * minor, so each division is exact, and only the determinant is ever factored. A row that a step
 * does not touch would just be multiplied by the ratio of two pivots. That is put off until the row
 * is needed, so a sparse block stays cheap.
 */
import { ensure, HowardError } from '../../base/errors.js';
import { reportProgress } from '../../base/progress.js';
import { stronglyConnectedComponents } from '../graph.js';
import * as matrix from '../matrix.js';
import type { Matrix } from '../matrix.js';
import * as sparse from '../sparse.js';
import type { SparseMatrix } from '../sparse.js';
import type { FunctionField, RationalFunction } from './fraction.js';
import * as multi from './polynomial.js';
import type { Multivariate } from './polynomial.js';
import type { PolynomialRing } from './ring.js';

interface Row {
  /** The non-zero entries by column. The right-hand sides follow the unknowns. */
  readonly entries: ReadonlyMap<number, Multivariate>;
  /** The pivot of the last step that changed the row. */
  readonly divisor: Multivariate;
}

/** The systems of a valid model are regular, but validity cannot be checked for all values at once. */
function singular(): HowardError {
  return new HowardError(
    'INVALID_MODEL',
    'The equations are singular, so no values of the parameters make every probability or rate positive. Check the signs of the entries.',
  );
}

function entry({ entries }: Row, column: number): Multivariate {
  return entries.get(column) ?? 0n;
}

function minor(ring: PolynomialRing, multiple: Multivariate, divisor: Multivariate): Multivariate {
  const quotient = multi.exactQuotient(multiple, divisor);
  ensure(quotient !== undefined, 'fraction-free elimination divides exactly');
  return ring.checked(quotient);
}

/** The row as it would stand had every step up to the pivot `previous` changed it. */
function caughtUp(ring: PolynomialRing, row: Row, previous: Multivariate): Row {
  if (row.divisor === previous) return row;
  const entries = [...row.entries].map(
    ([j, value]) => [j, minor(ring, multi.mul(value, previous), row.divisor)] as const,
  );
  return { entries: new Map(entries), divisor: previous };
}

function eliminated(ring: PolynomialRing, row: Row, pivotRow: Row, column: number): Row {
  const [pivot, weight] = [entry(pivotRow, column), entry(row, column)];
  if (weight === 0n) return row;
  const entries = new Map<number, Multivariate>();
  for (const j of new Set([...row.entries.keys(), ...pivotRow.entries.keys()])) {
    if (j === column) continue;
    const cross = multi.sub(multi.mul(entry(row, j), pivot), multi.mul(entry(pivotRow, j), weight));
    if (cross !== 0n) entries.set(j, minor(ring, cross, row.divisor));
  }
  return { entries, divisor: pivot };
}

/** Row k of the result starts at column k. The last pivot is the determinant, up to its sign. */
function triangular(ring: PolynomialRing, rows: readonly Row[]): Row[] {
  const upper: Row[] = [];
  let waiting = rows;
  let previous: Multivariate = 1n;
  for (let k = 0; k < rows.length; k++) {
    reportProgress('elimination', k, rows.length);
    const cost = (row: Row): number => row.entries.size * multi.termCount(entry(row, k));
    const chosen = waiting
      .filter((row) => row.entries.has(k))
      .sort((a, b) => cost(a) - cost(b))
      .at(0);
    if (!chosen) throw singular();
    const pivotRow = caughtUp(ring, chosen, previous);
    waiting = waiting
      .filter((row) => row !== chosen)
      .map((row) => eliminated(ring, row, pivotRow, k));
    upper.push(pivotRow);
    previous = entry(pivotRow, k);
  }
  return upper;
}

/** The determinant times the solution for the right-hand side in `column`: polynomials, by Cramer's rule. */
function backSubstituted(
  ring: PolynomialRing,
  upper: readonly Row[],
  column: number,
): Multivariate[] {
  const last = upper.length - 1;
  const x = upper.map((row) => entry(row, column));
  for (let i = last - 1; i >= 0; i--) {
    let rest = multi.mul(x[i], entry(upper[last], last));
    for (const [j, value] of upper[i].entries) {
      if (j > i && j <= last) rest = multi.sub(rest, multi.mul(value, x[j]));
    }
    x[i] = minor(ring, rest, entry(upper[i], i));
  }
  return x;
}

function solveBlock(
  field: FunctionField,
  block: SparseMatrix<RationalFunction>,
  right: Matrix<RationalFunction>,
): Matrix<RationalFunction> {
  if (block.length === 1 && block[0].values.length === 1) {
    return matrix.map(right, (value) => field.div(value, block[0].values[0]));
  }
  const size = block.length;
  const lefts = block.map(({ values }) => field.cleared(values));
  const scaled = matrix.map(right, (value, i) => field.div(value, lefts[i].common));
  const rights = matrix.transpose(scaled).map(field.cleared);
  const rows = block.map(({ columns }, i): Row => {
    const entries = new Map(columns.map((j, k) => [j, lefts[i].polynomials[k]]));
    rights.forEach(({ polynomials }, c) => {
      if (polynomials[i] !== 0n) entries.set(size + c, polynomials[i]);
    });
    return { entries, divisor: 1n };
  });
  const upper = triangular(field.ring, rows);
  const determinant = field.fromPolynomial(entry(upper[size - 1], size - 1));
  const solutions = rights.map(({ common }, c) => {
    const factor = field.div(common, determinant);
    return backSubstituted(field.ring, upper, size + c).map((p) => field.fromPolynomial(p, factor));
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
