/**
 * A policy to start from, by value iteration in doubles. Nothing rests on its quality: a poor one
 * only takes more exact improvements.
 */
import { approximate } from '../../../algebra/decimal.js';
import type { Rational } from '../../../algebra/rational.js';
import { type Equations, INFINITE, UNKNOWN } from './equations.js';

/** A relative difference below this may be rounding, and is no reason to change an action. */
const NOISE = 2 ** -44;
/** Values that move by less than this share in a sweep are at rest. */
const REST = 2 ** -30;
/** So many sweeps take about as long as a few exact evaluations. */
const MOST_SWEEPS = 2000;

/** The choice of each state under a policy that leaves the unknown states for finite values. */
export function leavingPolicy({ graph, leaving }: Equations<unknown>): Int32Array {
  return graph.firstChoice.map((first, state) =>
    state < graph.size ? first + Math.max(0, leaving?.get(state) ?? 0) : first,
  );
}

/** Gauss–Seidel sweeps over each component in turn, until its values rest. */
function iterate(equations: Equations<Rational>, policy: Int32Array): void {
  const { graph, scalars, values, components, rewards, weights, maximizes } = equations;
  const { firstChoice, firstMove, targets } = graph;
  const doubles = Float64Array.from(scalars.values, approximate);
  const x = new Float64Array(values.length);
  values.forEach((place, i) => {
    if (place !== UNKNOWN) x[i] = place === INFINITE ? Infinity : doubles[place];
  });
  const worth = (choice: number): number => {
    let total = doubles[rewards[choice]];
    for (let at = firstMove[choice]; at < firstMove[choice + 1]; at++)
      total += doubles[weights[at]] * x[targets[at]];
    return total;
  };
  const sweep = (from: number, to: number): boolean => {
    let hasMoved = false;
    for (let k = from; k < to; k++) {
      const state = components.targets[k];
      const old = policy[state];
      let best = worth(old);
      for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
        if (choice === old || firstMove[choice] === firstMove[choice + 1]) continue;
        const own = worth(choice);
        if (!(maximizes ? own > best * (1 + NOISE) : own < best * (1 - NOISE))) continue;
        best = own;
        policy[state] = choice;
      }
      if (Math.abs(best - x[state]) > REST * best) hasMoved = true;
      x[state] = best;
    }
    return hasMoved;
  };
  for (let c = 0; c + 1 < components.first.length; c++) {
    const [from, to] = [components.first[c], components.first[c + 1]];
    let left = to - from === 1 ? 1 : MOST_SWEEPS;
    while (left > 0 && sweep(from, to)) left--;
  }
}

/** Such a policy, and most likely the best. */
export function proposedPolicy(equations: Equations<Rational>): Int32Array {
  const { graph, target, values, leaving } = equations;
  const safe = leavingPolicy(equations);
  const policy = safe.slice();
  iterate(equations, policy);
  if (!leaving) return policy;
  // Where the proposal goes round for ever, the safe policy leads to the target or to where it does not.
  const arriving = graph.reaching(target, (choice) => {
    const state = graph.stateOf[choice];
    return values[state] !== UNKNOWN || policy[state] === choice;
  });
  return policy.map((choice, state) =>
    state < graph.size && arriving.has(state) ? choice : safe[state],
  );
}
