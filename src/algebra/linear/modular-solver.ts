/** Linear systems modulo a prime: sparse pivots first, then dense LU factors of what they leave. */
import { reportProgress } from '../../base/progress.js';
import { DenseLu } from './dense-lu.js';
import { spendSteps, WORDS_PER_STEP } from './meter.js';
import { reduce } from '../prime-field.js';
import { eliminateWhileSparse } from './sparse-pivots.js';
import { packRows, rowTimes, type WordMatrix } from './word-matrix.js';

/** Solves for a column of residues, which it destroys. The next call overwrites the solution. */
export type ModularSolver = (right: Float64Array) => Float64Array;

function denseFactors(m: WordMatrix, prime: number): DenseLu | undefined {
  const size = m.length;
  spendSteps(size ** 3 / 3 / WORDS_PER_STEP);
  const byColumn = new Float64Array(size * size);
  m.forEach(({ columns, values }, i) => {
    for (let k = 0; k < columns.length; k++) {
      byColumn[columns[k] * size + i] = reduce(values[k], prime);
    }
  });
  const factors = new DenseLu(size);
  factors.restart(prime);
  for (let j = 0; j < size; j++) {
    if (j % 64 === 63) reportProgress('elimination', j, size);
    if (!factors.take(byColumn.subarray(j * size, (j + 1) * size))) return undefined;
  }
  return factors;
}

/** Undefined if the matrix is singular modulo the prime. */
export function modularSolver(m: WordMatrix, prime: number): ModularSolver | undefined {
  const elimination = eliminateWhileSparse(m, prime);
  const factors = elimination && denseFactors(elimination.rest, prime);
  if (elimination === undefined || factors === undefined) return undefined;
  const { pivots, rows, columns } = elimination;
  const entries = pivots.reduce(
    (count, { lower, upper }) => count + lower.columns.length + upper.columns.length,
    rows.length ** 2,
  );
  const spend = (): void => spendSteps(entries / WORDS_PER_STEP);
  if (pivots.length === 0) return (right) => (spend(), factors.solve(right));

  const pivotRows = Int32Array.from(pivots, ({ row }) => row);
  const pivotColumns = Int32Array.from(pivots, ({ column }) => column);
  const inverses = Float64Array.from(pivots, ({ inverse }) => inverse);
  const lower = packRows(pivots.map((pivot) => pivot.lower));
  const upper = packRows(pivots.map((pivot) => pivot.upper));
  const denseRight = new Float64Array(rows.length);
  const solution = new Float64Array(m.length);
  return (right) => {
    spend();
    for (let k = 0; k < pivotRows.length; k++) {
      const value = reduce(right[pivotRows[k]], prime);
      right[pivotRows[k]] = value;
      for (let at = lower.starts[k], end = lower.starts[k + 1]; at < end; at++) {
        right[lower.columns[at]] -= lower.values[at] * value;
      }
    }
    for (let k = 0; k < rows.length; k++) denseRight[k] = reduce(right[rows[k]], prime);
    const denseSolution = factors.solve(denseRight);
    for (let k = 0; k < columns.length; k++) solution[columns[k]] = denseSolution[k];
    for (let k = pivotRows.length - 1; k >= 0; k--) {
      const rest = reduce(right[pivotRows[k]] - rowTimes(upper, k, solution), prime);
      solution[pivotColumns[k]] = reduce(rest * inverses[k], prime);
    }
    return solution;
  };
}
