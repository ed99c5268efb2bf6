/**
 * The optimality equations of a journey to a goal. An action that is kept until its state is left
 * is worth
 *
 *     xᵢ = (qᵢ + Σ wᵢⱼ xⱼ) / Σ wᵢⱼ,     with both sums over j ≠ i,
 *
 * whether the weights w are probabilities or rates, and whatever its duration.
 */
import { type PackedGraph, packedComponents } from '../../../algebra/graph.js';
import type { Model } from '../../../model/model.js';
import { reachingLevels } from '../levels.js';
import { statesWhere } from '../part.js';
import { ProcessGraph, type Strategy } from '../process-graph.js';
import { ONE, Scalars, ZERO } from './scalars.js';

export interface Journey<T> {
  readonly process: Model<T>;
  readonly starts: readonly number[];
  readonly goal: (state: number) => boolean;
  /** Where it ends: at the goal, and wherever it has failed. */
  readonly stops: (state: number) => boolean;
}

/** The probability of arriving, or the reward until then. With a choice, no reward may be negative. */
export type ArrivalCriterion = 'reach' | 'until';

/** In place of a value. */
export const INFINITE = -1;
export const UNKNOWN = -2;

export interface Equations<T> {
  readonly graph: ProcessGraph;
  readonly target: readonly number[];
  readonly maximizes: boolean;
  /** The numbers below are places in these. */
  readonly scalars: Scalars<T>;
  /** Of each state. At first, those that the graph gives. */
  readonly values: Int32Array;
  /** Those of the other states, as far as the starts need them, each after all that it leads to. */
  readonly components: PackedGraph;
  /** qᵢ / Σ wᵢⱼ for each of their choices, and wᵢⱼ / Σ wᵢⱼ for each move. */
  readonly rewards: Int32Array;
  readonly weights: Int32Array;
  /** A policy that leaves those states for finite values. Absent if every policy does. */
  readonly leaving?: Strategy;
}

function settledByGraph(
  graph: ProcessGraph,
  target: readonly number[],
  { objective }: Model<unknown>,
  criterion: ArrivalCriterion,
): { values: Int32Array; leaving?: Strategy } {
  const values = new Int32Array(graph.size);
  let leaving: Strategy | undefined;
  let valueOf: (state: number) => number;
  if (criterion === 'reach') {
    const level = reachingLevels(graph, target, objective);
    valueOf = (i) => (level(i) === 0.5 ? UNKNOWN : level(i) === 1 ? ONE : ZERO);
    if (graph.hasChoices && objective === 'maximize') leaving = graph.reaching(target);
  } else if (graph.hasChoices && objective === 'minimize') {
    const sure = (leaving = graph.almostSurelyReaching(target));
    valueOf = (i) => (sure.has(i) ? UNKNOWN : INFINITE);
  } else {
    const unsure = graph.possiblyAvoiding(target);
    valueOf = (i) => (unsure.has(i) ? INFINITE : UNKNOWN);
  }
  for (let i = 0; i < values.length; i++) values[i] = valueOf(i);
  if (criterion === 'until') for (const i of target) values[i] = ZERO;
  return { values, leaving };
}

export function equationsOf<T>(
  { process, starts, goal, stops }: Journey<T>,
  criterion: ArrivalCriterion,
): Equations<T> {
  const { field, actions, objective } = process;
  const graph = new ProcessGraph(process, stops);
  const { firstChoice, firstMove } = graph;
  const target = statesWhere(graph.size, goal);
  const { values, leaving } = settledByGraph(graph, target, process, criterion);
  const components = packedComponents(graph, starts, (i) => values[i] === UNKNOWN);

  const scalars = new Scalars(field, process.limits.answerDigits);
  const sum = scalars.tabulated((a, b) => field.add(a, b));
  const quotient = scalars.tabulated((a, b) => field.div(a, b));
  const rewards = new Int32Array(graph.stateOf.length);
  const weights = new Int32Array(graph.targets.length);
  for (const state of components.targets.toSorted()) {
    for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
      const { row, reward } = actions[state][choice - firstChoice[state]];
      const from = firstMove[choice];
      if (from === firstMove[choice + 1]) continue;
      let at = from;
      for (let k = 0; k < row.columns.length; k++)
        if (row.columns[k] !== state) weights[at++] = scalars.place(row.values[k]);
      if (criterion === 'until') rewards[choice] = scalars.place(reward);
      // Without an entry for the state itself, the weights are probabilities and add up to 1.
      if (at - from === row.columns.length) continue;
      let total = weights[from];
      for (let k = from + 1; k < at; k++) total = sum(total, weights[k]);
      for (let k = from; k < at; k++) weights[k] = quotient(weights[k], total);
      rewards[choice] = quotient(rewards[choice], total);
    }
  }
  const maximizes = objective === 'maximize';
  return { graph, target, maximizes, scalars, values, components, rewards, weights, leaving };
}
