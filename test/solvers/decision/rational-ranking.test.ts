import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Q, sumOf } from '../../../src/algebra/field.js';
import { Rational } from '../../../src/algebra/rational.js';
import { buildModel } from '../../../src/model/build.js';
import { rationalRanking } from '../../../src/solvers/decision/rational-ranking.js';
import { fieldRanking } from '../../../src/solvers/decision/test-quantity.js';
import { processes } from '../../support/decisions.js';

const powerOfTwo = (exponent) => Rational.of(2).pow(exponent);

// Numbers that doubles cannot tell apart, or cannot hold at all.
const scales = fc.constantFrom(-1100, -1074, -1022, -301, -60, 0, 60, 1023, 1100).map(powerOfTwo);
const nudges = fc.tuple(fc.integer({ min: -2, max: 2 }), fc.constantFrom(0, -50, -53, -56, -200));
const vectors = fc
  .tuple(scales, fc.array(nudges, { minLength: 4, maxLength: 4 }))
  .map(([scale, list]) =>
    list.map(([count, exponent]) =>
      Rational.of(1, 3)
        .add(Q.from(count).mul(powerOfTwo(exponent)))
        .mul(scale),
    ),
  );

test('screening by doubles never changes a comparison', () => {
  const tests = fc.record({
    kind: fc.constantFrom('gain', 'value'),
    vector: vectors,
    discount: fc.constantFrom(undefined, Rational.of(9, 10), powerOfTwo(-1080)),
  });
  const property = fc.property(
    processes({ rewards: [0, 0, '1/3', '1e-320'] }),
    tests,
    (model, given) => {
      const test = { ...given, vector: given.vector.slice(0, model.states.length) };
      const orders = (compare) =>
        model.actions.map((choice, i) =>
          choice.map((_, a) => choice.map((_, b) => compare(i, a, b))),
        );
      expect(orders(rationalRanking(model)(test))).toEqual(
        orders(fieldRanking(model, Q.sign)(test)),
      );
    },
  );
  fc.assert(property, { numRuns: 400 });
});

test('a tie is a tie, however differently its two sums round', () => {
  // "spread" expects exactly the value of the last state, by a sum whose terms nearly cancel.
  const values = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 40 });
  const property = fc.property(values, fc.constantFrom(-1, 0, 1), (numerators, order) => {
    const size = numerators.length;
    const spread = numerators.map((numerator, k) => Rational.of(numerator, 7 + k));
    const mean = sumOf(Q, spread).div(Q.from(size));
    const vector = [...spread, mean.sub(Q.from(order).mul(powerOfTwo(-200)))];
    const last = { transitions: { [size + 1]: 1 } };
    const model = buildModel({
      states: vector.map((_, i) => `${i + 1}`),
      actions: [
        { state: 1, name: 'spread', transitions: [...spread.map(() => `1/${size}`), 0] },
        ...vector.map((_, i) => ({ state: i + 1, name: 'last', ...last })),
      ],
    });
    expect(rationalRanking(model)({ kind: 'gain', vector })(0, 0, 1)).toBe(order);
  });
  fc.assert(property);
});

/** The order of an action that spreads evenly over `vector`, and one that is worth just its reward. */
function orderOf(vector, reward, rival) {
  const states = [...vector, Q.zero].map((_, i) => `${i + 1}`);
  const model = buildModel({
    states,
    actions: [
      {
        state: 1,
        name: 'spread',
        transitions: [...vector.map(() => `1/${vector.length}`), 0],
        rewards: `${reward}`,
      },
      ...states.map((state) => ({
        state,
        name: 'stop',
        transitions: { [states.length]: 1 },
        rewards: `${rival}`,
      })),
    ],
  });
  return rationalRanking(model)({ kind: 'value', vector: [...vector, Q.zero] })(0, 0, 1);
}

test('the bound allows for terms that cancel', () => {
  const large = powerOfTwo(70);
  expect(orderOf([large.add(Q.one), large.neg()], Q.zero, Rational.of(1, 4))).toBe(1);
});

test('the bound allows for a rounding in each term', () => {
  // Each of the 256 terms is 2⁻⁵⁴, and is lost when it is added to 1.
  const vector = Array(256).fill(powerOfTwo(-46));
  expect(orderOf(vector, Q.one, Q.one.add(powerOfTwo(-47)))).toBe(1);
});
