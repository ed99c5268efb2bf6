/**
 * The test quantity of action k in state i, by which actions are compared:
 *
 *     qᵢᵏ + β Σⱼ pᵢⱼᵏ xⱼ     in discrete time,
 *     qᵢᵏ + Σⱼ aᵢⱼᵏ xⱼ       in continuous time.
 *
 * Only a value test has the reward q, and only a discounted one has β.
 */
import type { Field } from '../../algebra/field.js';
import type { Sign } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { Action, Model } from '../../model/model.js';
import { type Comparison, lexicographic, preference } from './policy-iteration.js';

export interface Test<T> {
  /** A tie-break is on a term that follows the bias in the Laurent series. */
  readonly kind: 'gain' | 'value' | 'tie-break';
  /** x. */
  readonly vector: readonly T[];
  readonly discount?: T;
  /**
   * What the policy's own actions score, beyond the xᵢ that they score in discrete time; 0 if
   * absent. The policy is optimal when no action does better.
   */
  readonly level?: readonly T[];
}

/** q + βPv, or q + Av. */
export function valueTest<T>({ discount }: Model<T>, vector: readonly T[]): Test<T> {
  return { kind: 'value', vector, discount };
}

/** Turns a test into a comparison of the actions of one process. */
export type Ranking<T> = (test: Test<T>) => Comparison;

export function byTests<T>(
  rank: Ranking<T>,
): (evaluation: { tests: readonly Test<T>[] }) => Comparison {
  return ({ tests }) => lexicographic(tests.map(rank));
}

export function testQuantity<T>(field: Field<T>, test: Test<T>, { row, reward }: Action<T>): T {
  const expected = sparse.dot(field, row, test.vector);
  const present = test.discount === undefined ? expected : field.mul(test.discount, expected);
  return test.kind === 'value' ? field.add(reward, present) : present;
}

/** The ranking in any field whose elements have a `sign`. */
export function fieldRanking<T>(process: Model<T>, sign: (value: T) => Sign): Ranking<T> {
  const { field, actions } = process;
  return (test) => {
    const quantity = rememberingState((state, action) =>
      testQuantity(field, test, actions[state][action]),
    );
    return (state, a, b) =>
      preference(process, sign(field.sub(quantity(state, a), quantity(state, b))));
  };
}

/** Keeps the results for the state that was asked about last, which is all that a sweep needs. */
export function rememberingState<R>(
  compute: (state: number, action: number) => R,
): (state: number, action: number) => R {
  let current = -1;
  let known: R[] = [];
  return (state, action) => {
    if (state !== current) [current, known] = [state, []];
    return (known[action] ??= compute(state, action));
  };
}
