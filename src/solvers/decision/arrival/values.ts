/**
 * The best values of a journey at its starts, one strongly connected component at a time.
 *
 * A state on no cycle takes the best of its actions. A larger component is solved by policy
 * iteration from a policy that leaves it. Only a better action replaces another, so each later policy
 * leaves it too, and the last one satisfies the optimality equations exactly.
 */
import type { Rational } from '../../../algebra/rational.js';
import { reportProgress } from '../../../base/progress.js';
import type { Extended } from '../../../expression/scalar-field.js';
import type { Model } from '../../../model/model.js';
import {
  type ArrivalCriterion,
  type Equations,
  equationsOf,
  INFINITE,
  type Journey,
} from './equations.js';
import { Evaluator } from './evaluator.js';
import { leavingPolicy, proposedPolicy } from './proposal.js';
import { sweeper } from './sweeper.js';

/**
 * Whether doubles prove a choice worse than the value at the place `best`, which spares its fraction.
 * No term is negative, so with n moves the two sides together err by at most n + 11 roundings of 2⁻⁵³.
 * With a NaN nothing is proved.
 */
function isSurelyWorse(equations: Equations<unknown>, choice: number, best: number): boolean {
  const { graph, scalars, values, rewards, weights, maximizes } = equations;
  const [from, to] = [graph.firstMove[choice], graph.firstMove[choice + 1]];
  let worth = scalars.double(rewards[choice]);
  for (let at = from; at < to; at++) {
    const value = values[graph.targets[at]];
    if (value === INFINITE) return false;
    worth += scalars.double(weights[at]) * scalars.double(value);
  }
  const margin = 1 + (to - from + 11) * Number.EPSILON;
  return maximizes ? worth * margin < scalars.double(best) : worth > scalars.double(best) * margin;
}

/** Gives the state its best choice, and says whether that is a new one. */
function improve(evaluator: Evaluator<unknown>, state: number): boolean {
  const { equations, policy } = evaluator;
  const { graph, scalars, values, maximizes } = equations;
  const { firstChoice, firstMove } = graph;
  const fractions = scalars.values as Rational[];
  const old = policy[state];
  let best = values[state];
  for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
    if (choice === old || firstMove[choice] === firstMove[choice + 1]) continue;
    if (isSurelyWorse(equations, choice, best)) continue;
    const own = evaluator.worth(choice);
    if (own === best || own === INFINITE) continue;
    if (fractions[own].compare(fractions[best]) !== (maximizes ? 1 : -1)) continue;
    best = own;
    policy[state] = choice;
  }
  return policy[state] !== old;
}

function solveComponent(evaluator: Evaluator<unknown>, states: Int32Array): void {
  for (let isImproved = true; isImproved;) {
    evaluator.evaluate(states);
    isImproved = false;
    for (const state of states) if (improve(evaluator, state)) isImproved = true;
  }
}

function solveComponents(evaluator: Evaluator<unknown>, starts: readonly number[]): void {
  const { equations, policy } = evaluator;
  const { scalars, values, components } = equations;
  const { first, targets: members } = components;
  const sweepBefore = sweeper(equations, starts);
  for (let c = 0; c + 1 < first.length; c++) {
    if (c % 64 === 63) reportProgress('unknowns', first[c], members.length);
    if (scalars.isCrowded) {
      sweepBefore(first[c]);
      evaluator.forget();
    }
    if (first[c + 1] > first[c] + 1) {
      solveComponent(evaluator, members.subarray(first[c], first[c + 1]).sort());
      continue;
    }
    const state = members[first[c]];
    values[state] = evaluator.worth(policy[state]);
    if (improve(evaluator, state)) values[state] = evaluator.worth(policy[state]);
  }
}

/** `requireNumbers` refuses a process with parameters, if there is a choice to make. */
export function valuesAtStarts<T>(
  journey: Journey<T>,
  criterion: ArrivalCriterion,
  requireNumbers: (process: Model<T>) => unknown,
  propose = proposedPolicy,
): Extended<T>[] {
  const { process, starts } = journey;
  const equations = equationsOf(journey, criterion);
  const { graph, scalars, values, components } = equations;
  const { first, targets: members } = components;
  const chooses = members.some((i) => graph.firstChoice[i + 1] > graph.firstChoice[i] + 1);
  if (chooses) requireNumbers(process);
  const hasCycles = first.length - 1 < members.length;
  const policy =
    chooses && hasCycles ? propose(equations as Equations<Rational>) : leavingPolicy(equations);
  process.field.metered(() =>
    solveComponents(new Evaluator(process.field, equations, policy), starts),
  );
  return starts.map((i) => (values[i] === INFINITE ? 'Infinity' : scalars.values[values[i]]));
}
