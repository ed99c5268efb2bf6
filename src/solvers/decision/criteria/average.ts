/** The gain: g = Pg and g + v = q + Pv, or in continuous time 0 = Ag and g = q + Av. */
import type { Field } from '../../../algebra/field.js';
import { advice, option } from '../../../base/hints.js';
import * as ex from '../../../expression/build.js';
import { chainGenerator, chainMatrix, rewardsUnder, underPolicy } from '../../../model/model.js';
import { recurrentClasses } from '../../classes.js';
import { gainAndValues } from '../../long-run.js';
import type { Criterion } from '../criterion.js';
import { byTests, type Test } from '../test-quantity.js';

const MOST_NAMED = 8;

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

export const average: Criterion = {
  optimises: { gain: true },
  noHorizon: [
    'is about an endless future, so it has no horizon.',
    advice` Leave out ${option('horizon')}, or leave out ${option('criterion')} for the best total over that many steps.`,
  ],
  inAnyField: true,
  routines: ({ model }, rank) => ({
    evaluate(policy) {
      const generator = chainGenerator(underPolicy(model, policy));
      const { gain, values } = gainAndValues(model.field, generator, rewardsUnder(model, policy));
      return { policy, gain, values, tests: longRunTests(model.field, gain, values) };
    },
    compare: byTests(rank),
  }),
  header: 'relative value',
  symbol: 'v',
  quantity: ({ reward, unit }) => [`gain (the average ${reward} per ${unit})`],
  sideCondition({ model }) {
    const last = recurrentClasses(chainMatrix(model)).map((states) => states[states.length - 1]);
    if (last.length > MOST_NAMED) return ['a value of 0 at the last state of each recurrent class'];
    return [
      ...last.sort((a, b) => a - b).flatMap((i) => [ex.indexed('v', model.states[i]), ' = ']),
      last.length > 1 ? '0, one in each recurrent class' : '0',
    ];
  },
};
