/** The gain: g = Pg and g + v = q + Pv, or in continuous time 0 = Ag and g = q + Av. */
import type { Field } from '../../../algebra/field.js';
import type { SparseMatrix } from '../../../algebra/sparse.js';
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

/**
 * The recurrent classes, each ending in the state whose value is 0: its first reference state, if it
 * has one. With only one class, a transient reference state serves as well.
 */
function pinnedClasses(
  chain: SparseMatrix<unknown>,
  reference: readonly number[] = [],
): number[][] {
  const classes = recurrentClasses(chain);
  const chosen = new Set(reference);
  const outsider = classes.length === 1 ? reference[0] : undefined;
  return classes.map((states) => {
    const zero = states.find((state) => chosen.has(state)) ?? outsider;
    return zero === undefined ? states : [...states, zero];
  });
}

export const average: Criterion = {
  optimises: { gain: true },
  noHorizon: [
    'is about an endless future, so it has no horizon.',
    advice` Leave out ${option('horizon')}, or leave out ${option('criterion')} for the best total over that many steps.`,
  ],
  inAnyField: true,
  routines: ({ model, reference }, rank) => ({
    evaluate(policy) {
      const generator = chainGenerator(underPolicy(model, policy));
      const [rewards, classes] = [rewardsUnder(model, policy), pinnedClasses(generator, reference)];
      const { gain, values } = gainAndValues(model.field, generator, rewards, classes);
      return { policy, gain, values, tests: longRunTests(model.field, gain, values) };
    },
    compare: byTests(rank),
  }),
  header: 'relative value',
  symbol: 'v',
  quantity: ({ reward, unit }) => [`gain (the average ${reward} per ${unit})`],
  sideCondition({ model, reference }) {
    const zeros = pinnedClasses(chainMatrix(model), reference).map(
      (states) => states[states.length - 1],
    );
    if (zeros.length > MOST_NAMED) {
      const chosen = reference ? 'first reference state, or else the ' : '';
      return [`a value of 0 at the ${chosen}last state of each recurrent class`];
    }
    return [
      ...zeros.sort((a, b) => a - b).flatMap((i) => [ex.indexed('v', model.states[i]), ' = ']),
      zeros.length > 1 ? '0, one in each recurrent class' : '0',
    ];
  },
};
