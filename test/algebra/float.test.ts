import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { approximate } from '../../src/algebra/decimal.js';
import { Q, sumOf } from '../../src/algebra/field.js';
import {
  difference,
  DOUBLE_DOUBLES,
  DOUBLES,
  multiple,
  TINY,
} from '../../src/algebra/float/arithmetic.js';
import * as float from '../../src/algebra/float/matrix.js';
import { NEGLIGIBLE, poissonWeights } from '../../src/algebra/float/poisson.js';
import { midpoint } from '../../src/algebra/numeric/ball.js';
import { complexBalls } from '../../src/algebra/numeric/complex.js';
import { exp } from '../../src/algebra/numeric/elementary.js';
import { Rational } from '../../src/algebra/rational.js';

const U = 2 ** -53;
const exactly = (...doubles) =>
  sumOf(
    Q,
    doubles.map((x) => midpoint(float.ballOf(x))),
  );
const missBy = (pair, value) =>
  Math.abs(
    approximate(
      exactly(...pair)
        .sub(value)
        .div(value),
    ),
  );
const vectorOf = (pairs) => ({
  high: Float64Array.from(pairs, ([high]) => high),
  low: Float64Array.from(pairs, ([, low]) => low),
});
const fraction = fc
  .tuple(fc.bigInt(1n, 10n ** 30n), fc.bigInt(1n, 10n ** 30n))
  .map(([num, den]) => Rational.of(num, den));

/** The error of one dot product, as a share of its bound. */
function shareOfBound(arithmetic, entries, pairs) {
  const row = { columns: [...entries.keys()], values: entries };
  const x = arithmetic === DOUBLES ? pairs.map(([high]) => [high, 0]) : pairs;
  const y = float.zeros(1);
  arithmetic.multiply(float.floatMatrix([row], float.pairOf), vectorOf(x), y);
  const truth = sumOf(
    Q,
    entries.map((entry, k) => entry.mul(exactly(...x[k]))),
  );
  return missBy([y.high[0], y.low[0]], truth) / arithmetic.error(entries.length);
}

describe('floats', () => {
  it('convert exactly to balls, and from fractions to 10u²', () => {
    expect(exactly(-0.375).toString()).toBe('-3/8');
    expect(exactly(Number.MIN_VALUE).den).toBe(1n << 1074n);
    fc.assert(
      fc.property(fraction, (value) => {
        const [high, low] = float.pairOf(value);
        return missBy([high, low], value) < 10 * U * U && Math.abs(low) <= U * high;
      }),
    );
  });

  it('tell apart two fractions with the same double', () => {
    const convert = float.perValue(String);
    const close = Rational.of(10n ** 30n + 1n, 10n ** 30n);
    expect([Q.one, close, Q.one].map((x) => convert(x))).toEqual(['1', `${close}`, '1']);
  });

  it.each([DOUBLES, DOUBLE_DOUBLES])('keep a dot product within its bound', (arithmetic) => {
    const terms = fc.array(fc.tuple(fraction, fraction), { minLength: 1, maxLength: 40 });
    fc.assert(
      fc.property(terms, (all) => {
        const pairs = all.map(([, x]) => float.pairOf(x));
        const entries = all.map(([entry]) => entry);
        return shareOfBound(arithmetic, entries, pairs) <= 1;
      }),
    );
  });

  it('come near the bound when every addition rounds the same way', () => {
    const ones = Array(1000).fill(Q.one);
    const lostWhole = ones.map((_, k) => [k === 0 ? 1 : U, 0]);
    expect(shareOfBound(DOUBLES, ones, lostWhole)).toBeGreaterThan(0.99);
    expect(shareOfBound(DOUBLES, ones, lostWhole)).toBeLessThanOrEqual(1);
    // Each term goes whole into the leftovers, and there loses almost half a unit.
    const halfUnit = (k) => 2 ** Math.floor(Math.log2(k / 2)) * U * U;
    const lostInPart = ones.map((_, k) => [k === 0 ? 1 : U / 2 + (k > 8 ? halfUnit(k) : 0), 0]);
    expect(shareOfBound(DOUBLE_DOUBLES, ones, lostInPart)).toBeGreaterThan(0.1);
    expect(shareOfBound(DOUBLE_DOUBLES, ones, lostInPart)).toBeLessThanOrEqual(1);
  });

  it('come near the bound when a factor and its product both round down', () => {
    const entry = exactly(1 + 2 ** -26, 0.99 * U);
    const share = shareOfBound(DOUBLES, [entry], [[1 + 2 ** -27, 0]]);
    expect(share).toBeGreaterThan(0.98);
    expect(share).toBeLessThanOrEqual(1);
  });

  it.each([DOUBLES, DOUBLE_DOUBLES])(
    'see even the least product as one that is dropped',
    (arithmetic) => {
      const least = float.floatMatrix([{ columns: [0], values: [exactly(TINY)] }], float.pairOf);
      expect(arithmetic.multiply(least, vectorOf([[TINY, 0]]), float.zeros(1))).toBe(true);
    },
  );

  it.each([DOUBLES, DOUBLE_DOUBLES])('add a multiple within the bound', (arithmetic) => {
    fc.assert(
      fc.property(fraction, fraction, fraction, (a, weight, b) => {
        const [sum, x] = [a, b]
          .map(float.pairOf)
          .map(([high, low]) => [high, arithmetic === DOUBLES ? 0 : low]);
        const result = vectorOf([sum]);
        arithmetic.addMultiple(result, float.pairOf(weight), vectorOf([x]));
        const truth = exactly(...sum).add(weight.mul(exactly(...x)));
        return missBy([result.high[0], result.low[0]], truth) <= arithmetic.error(2);
      }),
    );
  });

  it('subtract and scale pairs of any signs within 4u²', () => {
    fc.assert(
      fc.property(fraction, fraction, fc.constantFrom(-1, 1e-9, 1e-25), (a, gap, factor) => {
        const pairs = [a, a.add(gap.mul(exactly(factor)))].map(float.pairOf);
        const [x, y] = pairs.map((pair) => exactly(...pair));
        const apart = difference(...pairs.map((pair) => vectorOf([pair])));
        const miss = exactly(apart.high[0], apart.low[0]).sub(x.sub(y)).abs();
        expect(approximate(miss.div(x.abs().add(y.abs())))).toBeLessThan(4 * U * U);
        const { high, low } = multiple(factor, vectorOf(pairs));
        expect(missBy([high[0], low[0]], x.mul(exactly(factor)))).toBeLessThan(4 * U * U);
      }),
    );
  });

  it.each([DOUBLES, DOUBLE_DOUBLES])('drop what is tiny, and say so', (arithmetic) => {
    const half = float.floatMatrix([{ columns: [0], values: [Rational.of(1, 2)] }], float.pairOf);
    const results = [2 * TINY, TINY, 0].map((x) => {
      const y = float.zeros(1);
      return [arithmetic.multiply(half, vectorOf([[x, 0]]), y), y.high[0]];
    });
    expect(results).toEqual([
      [false, TINY],
      [true, 0],
      [false, 0],
    ]);
  });
});

describe('Poisson weights', () => {
  it.each([
    [1n, 10n ** 200n],
    [1n, 1000n],
    [7n, 1n],
    [2001n, 2n],
  ])('are e^(−λ)λᵏ/k! for λ = %s/%s, and leave out only the negligible', (num, den) => {
    const mean = Rational.of(num, den);
    const { first, weights } = poissonWeights(mean);
    const complex = complexBalls(200);
    let chance = midpoint(exp(complex, complex.from(mean.neg())).re);
    for (let k = 0; k <= first + weights.length; chance = chance.mul(mean.div(Q.from(++k)))) {
      const weight = weights[k - first];
      if (!weight) expect(approximate(chance)).toBeLessThan(NEGLIGIBLE);
      else if (k % 7 === 0) expect(missBy(weight, chance)).toBeLessThan(10 * U * U);
    }
    expect(Math.min(...weights.map(([high]) => high))).toBeGreaterThan(TINY);
  });
});
