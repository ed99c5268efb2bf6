/**
 * Howard's proof that an improvement helps. With γᵢ the change in state i's value test, and π the
 * stationary vector of a recurrent class of the new policy, that class's gain changes by Σ πᵢγᵢ.
 */
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import { chainGenerator, type Model, type Policy, underPolicy } from '../../model/model.js';
import { recurrentClasses } from '../classes.js';
import { stationaryOf } from '../long-run.js';
import { type Test, testQuantity } from './test-quantity.js';

/** A state whose action changes. */
export interface Change {
  readonly state: number;
  readonly gamma: Rational;
  /** Its π, and the first state of its class. Absent if the new policy makes it transient. */
  readonly recurrent?: { readonly pi: Rational; readonly first: number };
}

export function changesOf(
  process: Model<Rational>,
  test: Test<Rational>,
  before: Policy,
  after: Policy,
): Change[] {
  const differs = (state: number): boolean => before[state] !== after[state];
  const generator = chainGenerator(underPolicy(process, after));
  const shares = new Map<number, Change['recurrent']>();
  for (const states of recurrentClasses(generator).filter((members) => members.some(differs)))
    stationaryOf(process.field, generator, states).forEach((pi, k) =>
      shares.set(states[k], { pi, first: states[0] }),
    );
  return [...before.keys()].filter(differs).map((state) => {
    const [old, taken] = [before, after].map((policy) =>
      testQuantity(Q, test, process.actions[state][policy[state]]),
    );
    return { state, gamma: taken.sub(old), recurrent: shares.get(state) };
  });
}
