/**
 * The stationary vector and the period of one recurrent class, given by its own generator G.
 *
 * Two kinds of class need no linear system. In a reversible one πᵢgᵢⱼ = πⱼgⱼᵢ, so π spreads along
 * any spanning tree. In one whose columns add up to zero too, π is uniform.
 */
import { sumOf } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix } from '../../algebra/sparse.js';
import { reportProgress } from '../../base/progress.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Model } from '../../model/model.js';
import { stationaryOf } from '../long-run.js';
import { checkSize, lengthOf, solvedWithinLimit } from './size.js';

/** In a smaller class the solver finds a uniform vector as quickly as the test for one. */
const LARGE_CLASS = 500;

const WHAT = 'the stationary distribution';

/** The sum of many long fractions, reduced only once. */
export function totalOf<T>(field: ScalarField<T>, values: readonly T[]): T {
  if (values.length === 0) return field.zero;
  return field.multiply([values], matrix.column(values.map(() => field.one)))[0][0];
}

/** The weights in detailed balance that begin with `first`, if there are any. */
function balancedWeights<T>(chain: Model<T>, g: SparseMatrix<T>, first: T): T[] | undefined {
  const { field } = chain;
  const weights = new Map([[0, first]]);
  let [digits, done] = [0, 0];
  for (const [i, weight] of weights) {
    reportProgress('testing detailed balance', done++, g.length);
    for (const [j, rate] of sparse.entries(g[i])) {
      if (j === i) continue;
      const back = sparse.entry(field, g[j], i);
      if (field.isZero(back)) return undefined;
      const balanced = field.mul(weight, field.div(rate, back));
      if (!field.equals(balanced, weights.get(j) ?? balanced)) return undefined;
      weights.set(j, balanced);
    }
    digits = Math.max(digits, lengthOf(field, weight));
    if (g.length * digits <= chain.limits.answerDigits) continue;
    // The weights would go on growing as they have so far.
    checkSize(chain, g.length, (digits * g.length) / weights.size, WHAT);
  }
  return g.map((_, i) => weights.get(i) ?? field.zero);
}

export function isReversible<T>(chain: Model<T>, g: SparseMatrix<T>): boolean {
  // With 2(N − 1) moves, each with its reverse, the class is a tree, and has no cycle to go round.
  const isTree =
    g.reduce((count, row) => count + row.columns.length - 1, 0) === 2 * (g.length - 1) &&
    g.every((row, i) => row.columns.every((j) => g[j].columns.includes(i)));
  return isTree || balancedWeights(chain, g, chain.field.one) !== undefined;
}

function isUniform<T>(field: ScalarField<T>, g: SparseMatrix<T>): boolean {
  return sparse.transpose(g).every(({ values }, j) => {
    reportProgress('adding up the columns', j, g.length);
    return field.isZero(sumOf(field, values));
  });
}

export function stationaryVector<T>(chain: Model<T>, g: SparseMatrix<T>, isOverview: boolean): T[] {
  const { field } = chain;
  if (g.length === 1) return [field.one];
  if (g.length > LARGE_CLASS && isUniform(field, g))
    return Array<T>(g.length).fill(field.div(field.one, field.from(g.length)));
  const weights = balancedWeights(chain, g, field.one);
  // Spreading π₁ again multiplies by short ratios, where dividing by the total would take long gcds.
  const balanced =
    weights && balancedWeights(chain, g, field.div(field.one, totalOf(field, weights)));
  if (balanced) return balanced;
  return solvedWithinLimit(chain, g, { what: WHAT, isOverview }, () =>
    stationaryOf(field, g, [...g.keys()]),
  );
}

/** The gcd of the lengths of the cycles of one class, given by its own part of P. */
export function periodOf(p: SparseMatrix<unknown>): number {
  const depths = new Map([[0, 0]]);
  let period = 0;
  for (const [i, depth] of depths) {
    for (const j of p[i].columns) {
      const known = depths.get(j) ?? depth + 1;
      depths.set(j, known);
      for (let gap = depth + 1 - known; gap > 0;) [period, gap] = [gap, period % gap];
    }
    if (period === 1) break;
  }
  return period;
}
