/**
 * The probability of reaching a target, and the reward earned until then.
 *
 * Both solve x = q + Px (or 0 = q + Ax) off the target, but a loop that earns nothing gives those
 * equations false solutions. So a policy is evaluated with the help of its graph, which says where
 * the probability is 0 and where the reward is infinite. Where the policy is on the wrong side of
 * that line and need not be, the graph of the process puts it right; test quantities do the rest.
 * Since an action is only ever given up for a better one, no improvement closes a loop.
 */
import { reachable, reversed } from '../../algebra/graph.js';
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix } from '../../algebra/sparse.js';
import { chainGenerator, type Model, type Policy, underPolicy } from '../../model/model.js';
import { solveVector } from '../long-run.js';
import { type Evaluation, rewardsUnder } from './criteria.js';
import { type Comparison, type Criterion, lexicographic, preference } from './policy-iteration.js';
import type { Infinite } from './problem.js';
import { ARRIVED, ProcessGraph, type Routes } from './routes.js';
import type { Ranking } from './test-quantity.js';

/** The process that stays at the target and earns nothing there; for a probability, nowhere. */
export function stoppedAt<T>(
  process: Model<T>,
  target: readonly number[],
  keepRewards: boolean,
): Model<T> {
  const { field, time } = process;
  const stops = new Set(target);
  const actions = process.actions.map((choice, state) => {
    if (!stops.has(state))
      return keepRewards ? choice : choice.map((action) => ({ ...action, reward: field.zero }));
    const row = sparse.rowFromEntries(field, time === 'discrete' ? [[state, field.one]] : []);
    return choice.map(({ name }) => ({ name, row, reward: field.zero }));
  });
  return { ...process, actions };
}

/** The solution of 0 = q + Gx on the states that are `open`, and 0 on the others. */
function solveOn(
  { field }: Model<Rational>,
  generator: SparseMatrix<Rational>,
  open: (state: number) => boolean,
  reward: (state: number) => Rational,
): Rational[] {
  const states = [...generator.keys()].filter(open);
  const right = states.map((state) => reward(state).neg());
  const solution = solveVector(field, sparse.submatrix(generator, states), right);
  const values = generator.map(() => Q.zero);
  states.forEach((state, k) => (values[state] = solution[k]));
  return values;
}

/** In the states that are `astray`, prefers the action that `routes` gives. */
function steering(routes: Routes, astray: (state: number) => boolean): Comparison {
  return (state, a, b) => {
    const route = routes.get(state) ?? ARRIVED;
    return !astray(state) ? 0 : a === route ? 1 : b === route ? -1 : 0;
  };
}

function chainOf(process: Model<Rational>, policy: Policy): SparseMatrix<Rational> {
  return chainGenerator(underPolicy(process, policy));
}

/** `process` must be stopped at the target. */
export function reach(
  process: Model<Rational>,
  rank: Ranking<Rational>,
  target: readonly number[],
): Criterion<Evaluation<Rational>> {
  const arrived = new Set(target);
  const graph = new ProcessGraph(process);
  const seeks = process.objective === 'maximize';
  const routes = seeks ? graph.toward(target) : graph.awayFrom(target);
  return {
    evaluate(policy) {
      const generator = chainOf(process, policy);
      const hopeful = reachable(reversed(generator.map((row) => row.columns)), target);
      const entering = (state: number): Rational =>
        sparse
          .entries(generator[state])
          .reduce((sum, [j, rate]) => (arrived.has(j) ? sum.add(rate) : sum), Q.zero);
      const values = solveOn(
        process,
        generator,
        (i) => hopeful.has(i) && !arrived.has(i),
        entering,
      );
      for (const state of target) values[state] = Q.one;
      return { policy, values, tests: [{ kind: 'value', vector: values }] };
    },
    compare: ({ tests: [test] }) =>
      lexicographic([steering(routes, (i) => test.vector[i].isZero() === seeks), rank(test)]),
  };
}

/** Whether the action, kept until the state is left, may lead to an infinite value. */
export function leadsToInfinity<T>(
  { actions }: Model<T>,
  { values }: Evaluation<T>,
  state: number,
  action: number,
): boolean {
  const others = actions[state][action].row.columns.filter((j) => j !== state);
  return (others.length > 0 ? others : [state]).some((j) => typeof values[j] === 'string');
}

/** The states that may never reach the target, with a policy under which they may not. */
function escapeRoutes(graph: ProcessGraph, target: readonly number[]): Routes {
  const away = graph.awayFrom(target);
  return new Map([...graph.toward(away.keys()), ...away]);
}

/** `process` must be stopped at the target, and its rewards must have the sign of `never`. */
export function until(
  process: Model<Rational>,
  rank: Ranking<Rational>,
  target: readonly number[],
  never: Infinite,
): Criterion<Evaluation<Rational>> {
  const arrived = new Set(target);
  const graph = new ProcessGraph(process);
  const ofInfinity = preference(process, never === 'Infinity' ? 1 : -1);
  const ofFinite = ofInfinity > 0 ? -1 : 1;
  const routes = ofInfinity > 0 ? escapeRoutes(graph, target) : graph.surelyToward(target);
  return {
    evaluate(policy) {
      const generator = chainOf(process, policy);
      const backwards = reversed(generator.map((row) => row.columns));
      const hopeful = reachable(backwards, target);
      const stranded = [...generator.keys()].filter((state) => !hopeful.has(state));
      const infinite = reachable(backwards, stranded);
      const rewards = rewardsUnder(process, policy);
      const open = (state: number): boolean => !infinite.has(state) && !arrived.has(state);
      const vector = solveOn(process, generator, open, (state) => rewards[state]);
      const values = vector.map((value, state) => (infinite.has(state) ? never : value));
      return { policy, values, tests: [{ kind: 'value', vector }] };
    },
    compare(evaluation) {
      const { values, tests } = evaluation;
      const finitely = rank(tests[0]);
      const byValue: Comparison = (state, a, b) => {
        const [first, second] = [a, b].map((k) => leadsToInfinity(process, evaluation, state, k));
        if (first !== second) return first ? ofInfinity : ofFinite;
        return first ? 0 : finitely(state, a, b);
      };
      const astray = (state: number): boolean => (values[state] === never) === ofInfinity < 0;
      return lexicographic([steering(routes, astray), byValue]);
    },
  };
}
