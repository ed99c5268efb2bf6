/**
 * Howard's cycle: evaluate a policy, improve every state at once, and stop when the policy repeats.
 * A criterion says how to evaluate and how to compare; the loop is the same for all of them.
 */
import type { Sign } from '../../algebra/rational.js';
import type { Model, Policy } from '../../model/model.js';

/** Positive if, in `state`, action `a` is better than action `b`; zero for a tie. */
export type Comparison = (state: number, a: number, b: number) => Sign;

/** The book's two routines: value determination and policy improvement. */
export interface Routines<Evaluation> {
  evaluate(policy: Policy): Evaluation;
  compare(evaluation: Evaluation): Comparison;
}

/** The actions that no other beats, rising. Starting from a good `first` saves comparisons. */
export function bestActions<T>(
  { actions }: Model<T>,
  compare: Comparison,
  state: number,
  first = 0,
): number[] {
  let best = [first];
  for (let action = 0; action < actions[state].length; action++) {
    const order = action === first ? -1 : compare(state, action, best[0]);
    if (order > 0) best = [action];
    else if (order === 0) best.push(action);
  }
  return best.sort((a, b) => a - b);
}

/** The first best action of each state. */
export function greedyPolicy<T>(process: Model<T>, compare: Comparison): Policy {
  return process.actions.map((_, state) => bestActions(process, compare, state)[0]);
}

/** The book's start: the best immediate reward in each state, and the first among equals. */
export function myopicPolicy<T>(process: Model<T>, sign: (value: T) => Sign): Policy {
  const { field, actions } = process;
  const compare: Comparison = (state, a, b) =>
    preference(process, sign(field.sub(actions[state][a].reward, actions[state][b].reward)));
  return greedyPolicy(process, compare);
}

/** The last policy of the iteration from `start`, with its evaluation. */
export function iteratePolicies<T, Evaluation>(
  process: Model<T>,
  routines: Routines<Evaluation>,
  start: Policy,
): { policy: Policy; evaluation: Evaluation } {
  for (let policy = start; ;) {
    const evaluation = routines.evaluate(policy);
    const compare = routines.compare(evaluation);
    const improved = policy.map((old, state) => {
      const best = bestActions(process, compare, state, old);
      return best.includes(old) ? old : best[0];
    });
    if (improved.every((action, state) => action === policy[state])) return { policy, evaluation };
    policy = improved;
  }
}

/** Decides by the first comparison that is not a tie. */
export function lexicographic(comparisons: readonly Comparison[]): Comparison {
  return (state, a, b) => {
    for (const compare of comparisons) {
      const order = compare(state, a, b);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** Whether the larger of two quantities is the better, given the sign of their difference. */
export function preference<T>({ objective }: Model<T>, difference: Sign): Sign {
  if (objective === 'maximize' || difference === 0) return difference;
  return difference > 0 ? -1 : 1;
}
