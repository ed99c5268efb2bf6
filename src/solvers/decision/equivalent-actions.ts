/**
 * An action is equivalent to the policy's own if the two tie at every discount.
 *
 * With Δq and Δm the differences of the two rewards and rows, the test quantities differ by
 * Δq + Δm(xI − M)⁻¹q, where M is the policy's P or A. That vanishes for all x if Δq = 0 and
 * ΔmMᵏq = 0 for all k. By Cayley–Hamilton, k need only count the states that Δm leads to. These
 * are products of integers, where as many terms of the Laurent series would each be a linear system.
 */
import { reachable } from '../../algebra/graph.js';
import { Q } from '../../algebra/field.js';
import { overCommonDenominator, type Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix, SparseRow } from '../../algebra/sparse.js';
import { reportProgress } from '../../base/progress.js';
import {
  chainMatrix,
  type Model,
  type Policy,
  rewardsUnder,
  underPolicy,
} from '../../model/model.js';

/** An action that the policy does not take. */
export interface Rival {
  readonly state: number;
  readonly action: number;
}

/** The rows times one number that makes them all whole. */
function wholeRows(rows: SparseMatrix<Rational>): SparseRow<bigint>[] {
  const { numerators } = overCommonDenominator(rows.flatMap((row) => row.values));
  let end = 0;
  return rows.map(({ columns }) => ({
    columns,
    values: numerators.slice(end, (end += columns.length)),
  }));
}

function dot({ columns, values }: SparseRow<bigint>, vector: readonly bigint[]): bigint {
  return columns.reduce((sum, j, k) => sum + values[k] * vector[j], 0n);
}

export function withoutEquivalents(
  process: Model<Rational>,
  policy: Policy,
  rivals: readonly Rival[],
): Rival[] {
  const matrix = chainMatrix(underPolicy(process, policy));
  const rewards = rewardsUnder(process, policy);
  const graph = matrix.map((row) => row.columns);
  let open = rivals.flatMap((rival) => {
    const { row, reward } = process.actions[rival.state][rival.action];
    if (!reward.equals(rewards[rival.state])) return [];
    const [difference] = wholeRows([sparse.subtractRows(Q, row, matrix[rival.state])]);
    return [{ rival, difference, powers: reachable(graph, difference.columns).size }];
  });
  const equivalent = new Set<Rival>();
  const step = wholeRows(matrix);
  let power = overCommonDenominator(rewards).numerators;
  for (let k = 1; open.length > 0; k++) {
    reportProgress('proving ties', k);
    const vector = power;
    open = open.filter(({ difference }) => dot(difference, vector) === 0n);
    for (const { rival, powers } of open) if (powers <= k) equivalent.add(rival);
    open = open.filter(({ powers }) => powers > k);
    power = step.map((row) => dot(row, vector));
  }
  return rivals.filter((rival) => !equivalent.has(rival));
}
