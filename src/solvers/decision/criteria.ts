/**
 * The book's two criteria, in any ordered field.
 *
 *                   discrete time            continuous time
 *     discounted    v = q + βPv              αv = q + Av
 *     average       g = Pg, g + v = q + Pv   0 = Ag, g = q + Av
 */
import type { Field } from '../../algebra/field.js';
import type { Sign } from '../../algebra/rational.js';
import type { Extended } from '../../expression/scalar-field.js';
import {
  chainGenerator,
  generatorRow,
  isSemiMarkov,
  type Model,
  type Policy,
  rewardRate,
  underPolicy,
} from '../../model/model.js';
import { gainAndValues, presentValues } from '../long-run.js';
import {
  type Comparison,
  type Criterion,
  greedyPolicy,
  lexicographic,
  preference,
} from './policy-iteration.js';
import type { Ranking, Test } from './test-quantity.js';

/** A policy and what it is worth. */
export interface Valuation<T> {
  readonly policy: Policy;
  readonly gain?: readonly T[];
  readonly values: readonly Extended<T>[];
  /** Where the values are totals, which hide the bias of a state whose gain is not zero. */
  readonly bias?: readonly T[];
}

export interface Evaluation<T> extends Valuation<T> {
  /** The tests by which to improve the policy, in their order. */
  readonly tests: readonly Test<T>[];
}

/** A semi-Markov process as the continuous one with the same mean times; any other as it is. */
export function withoutDurations<T>(model: Model<T>): Model<T> {
  if (!isSemiMarkov(model)) return model;
  const actions = model.actions.map((choice, state) =>
    choice.map((action) => ({
      name: action.name,
      row: generatorRow(model, state, action),
      reward: rewardRate(model, action),
    })),
  );
  return { ...model, time: 'continuous', actions };
}

/** The book's start: the best immediate reward in each state, and the first among equals. */
export function myopicPolicy<T>(process: Model<T>, sign: (value: T) => Sign): Policy {
  const { field, actions } = process;
  return greedyPolicy(process, (state, a, b) =>
    preference(process, sign(field.sub(actions[state][a].reward, actions[state][b].reward))),
  );
}

export function rewardsUnder<T>({ actions }: Model<T>, policy: Policy): T[] {
  return policy.map((action, state) => actions[state][action].reward);
}

export function byTests<T>(rank: Ranking<T>): (evaluation: Evaluation<T>) => Comparison {
  return ({ tests }) => lexicographic(tests.map(rank));
}

export function discounted<T>(process: Model<T>, rank: Ranking<T>): Criterion<Evaluation<T>> {
  const { field, discount, discountRate } = process;
  return {
    evaluate(policy) {
      const values = presentValues(underPolicy(process, policy));
      const level =
        discountRate === undefined ? undefined : values.map((v) => field.mul(discountRate, v));
      return { policy, values, tests: [{ kind: 'value', vector: values, discount, level }] };
    },
    compare: byTests(rank),
  };
}

/** The gain test, left out where one gain for all states makes it a tie, and the value test. */
export function longRunTests<T>(
  field: Field<T>,
  gain: readonly T[],
  values: readonly T[],
): Test<T>[] {
  const valueTest: Test<T> = { kind: 'value', vector: values, level: gain };
  const uniform = gain.every((g) => field.equals(g, gain[0]));
  return uniform ? [valueTest] : [{ kind: 'gain', vector: gain }, valueTest];
}

export function average<T>(process: Model<T>, rank: Ranking<T>): Criterion<Evaluation<T>> {
  const { field } = process;
  return {
    evaluate(policy) {
      const generator = chainGenerator(underPolicy(process, policy));
      const { gain, values } = gainAndValues(field, generator, rewardsUnder(process, policy));
      return { policy, gain, values, tests: longRunTests(field, gain, values) };
    },
    compare: byTests(rank),
  };
}
