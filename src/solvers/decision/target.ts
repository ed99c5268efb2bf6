/**
 * What the criteria with a target share.
 *
 * They solve x = q + Px (or 0 = q + Ax) off the target, but a loop that earns nothing gives those
 * equations false solutions. So a policy is evaluated with the help of its graph, which says where
 * the probability is 0 and where the reward is infinite. Where the policy is on the wrong side of
 * that line and need not be, the graph of the process puts it right; test quantities do the rest.
 * Since an action is only ever given up for a better one, no improvement closes a loop.
 */
import type { GroundField } from '../../algebra/domain.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix } from '../../algebra/sparse.js';
import { absorbingRow, type Model } from '../../model/model.js';
import { solveVector } from '../long-run.js';
import type { Comparison } from './policy-iteration.js';
import type { Strategy } from './process-graph.js';

/** The process that stays at the target and earns nothing there; for a probability, nowhere. */
export function absorbingAt<T>(
  process: Model<T>,
  target: readonly number[],
  keepRewards: boolean,
): Model<T> {
  const { field } = process;
  const stops = new Set(target);
  const actions = process.actions.map((choice, state) => {
    if (!stops.has(state))
      return keepRewards ? choice : choice.map((action) => ({ ...action, reward: field.zero }));
    const row = absorbingRow(process, state);
    return choice.map(({ name }) => ({ name, row, reward: field.zero }));
  });
  return { ...process, actions };
}

/** The solution of 0 = q + Gx on the `unknowns`, and 0 on the other states. */
export function solveOn<T>(
  field: GroundField<T>,
  generator: SparseMatrix<T>,
  unknowns: number[],
  reward: (state: number) => T,
): T[] {
  const right = unknowns.map((state) => field.neg(reward(state)));
  const solution = solveVector(field, sparse.submatrix(generator, unknowns), right);
  const values = generator.map(() => field.zero);
  unknowns.forEach((state, k) => (values[state] = solution[k]));
  return values;
}

/** In the states where it `applies`, prefers the action of the strategy. */
export function following(strategy: Strategy, applies: (state: number) => boolean): Comparison {
  return (state, a, b) => {
    const action = strategy.get(state);
    return !applies(state) ? 0 : a === action ? 1 : b === action ? -1 : 0;
  };
}
