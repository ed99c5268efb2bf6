import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import * as sparse from '../../src/algebra/sparse.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { buildModel } from '../../src/model/build.js';
import { chainGenerator, underPolicy } from '../../src/model/model.js';
import { communicatingClasses, recurrentClasses } from '../../src/solvers/classes.js';
import { biasOf, gainAndValues, stationaryOf } from '../../src/solvers/long-run.js';
import { denseChain, gainAndBias, processes } from '../support/decisions.js';

const chains = processes({ kinds: ['discrete', 'continuous', 'semi-Markov'] }).map((model) => {
  const policy = model.states.map(() => 0);
  return {
    generator: chainGenerator(underPolicy(model, policy)),
    dense: denseChain(model, policy),
  };
});

test('classes come in the order of their first states', () => {
  const rows = [[3], [1], [0, 1], [0], [4, 2]].map((columns) => ({ columns, values: columns }));
  expect(communicatingClasses(rows)).toEqual([
    { states: [0, 3], recurrent: true },
    { states: [1], recurrent: true },
    { states: [2], recurrent: false },
    { states: [4], recurrent: false },
  ]);
});

test('the gain and the bias are those of the nested equations', () => {
  fc.assert(
    fc.property(chains, ({ generator, dense }) => {
      expect(biasOf(RATIONALS, generator, dense.rewards)).toEqual(gainAndBias(dense));
    }),
  );
});

test('relative values solve g = q + Gv and are 0 at the last state of each recurrent class', () => {
  fc.assert(
    fc.property(chains, ({ generator, dense: { rewards } }) => {
      const { gain, values } = gainAndValues(RATIONALS, generator, rewards);
      expect(generator.map((row, i) => sparse.dot(Q, row, values).add(rewards[i]))).toEqual(gain);
      for (const states of recurrentClasses(generator))
        expect(values[states.at(-1)]).toEqual(Q.zero);
    }),
  );
});

test('a stationary probability is the gain of a reward in that state alone', () => {
  fc.assert(
    fc.property(chains, ({ generator, dense }) => {
      for (const states of recurrentClasses(generator)) {
        const paidIn = (j) => generator.map((_, i) => Q.from(Number(i === j)));
        const gains = states.map((j) => gainAndBias({ ...dense, rewards: paidIn(j) }).gain[j]);
        expect(stationaryOf(RATIONALS, generator, states)).toEqual(gains);
      }
    }),
  );
});

test('a stationary vector may have letters in it', () => {
  const chain = buildModel([
    ['1 - a', 'a'],
    ['b', '1 - b'],
  ]);
  const { field } = chain;
  const [a, b] = ['a', 'b'].map((name) => field.parameter(name));
  const [first] = stationaryOf(field, chainGenerator(chain), [0, 1]);
  expect(field.equals(first, field.div(b, field.add(a, b)))).toBe(true);
});
