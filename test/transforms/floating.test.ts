import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import { DOUBLE_DOUBLES, DOUBLES } from '../../src/algebra/float/arithmetic.js';
import * as matrix from '../../src/algebra/matrix.js';
import * as ball from '../../src/algebra/numeric/ball.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { DEFAULT_LIMITS as limits } from '../../src/base/limits.js';
import { decimalsOf } from '../../src/transforms/decimals.js';
import { ballEnclosures, enclosuresOf } from '../../src/transforms/enclosure.js';
import { floatEnclosures } from '../../src/transforms/floating/enclosures.js';
import { growthOf, positiveSystem } from '../../src/transforms/floating/positive-system.js';
import { FloatWalk } from '../../src/transforms/floating/walk.js';
import { rewardSystem } from '../../src/solvers/rewards.js';
import { awkwardChain } from '../support/spectra.js';

const FINE = ball.realBalls(400);
const truthAt = (system, at) => ballEnclosures(system, limits)(at, 300);
const agree = (balls, truth) =>
  truth.every((row, i) => row.every((value, j) => ball.overlap(value, balls[i][j])));
const relativeWidth = ({ mid, rad }) => Number((rad << 200n) / mid) / 2 ** 200;

/** How far the middle of a ball is from the truth, as a share of its radius. */
function shareOfRadius(value, truth) {
  const miss = FINE.sub(ball.of(value.mid, 0n, value.exp), truth);
  return Math.abs(ball.toDouble(FINE.div(miss, ball.of(value.rad, 0n, value.exp))));
}

function walked(system, method, spans, leg) {
  const positive = positiveSystem(system);
  const walk = new FloatWalk(positive, method);
  for (const span of spans) walk.advance(span.mul(positive.pace), leg);
  return walk.balls();
}

/** Births and deaths on 0 … size − 1. */
function queue(time, size, up, down) {
  const rows = Array.from({ length: size }, (_, i) => {
    const moves = [
      [i + 1, up],
      [i - 1, down],
    ].filter(([j]) => j >= 0 && j < size);
    const rest = moves.map(([, rate]) => [i, rate.neg()]);
    return sparse.rowFromEntries(Q, [...moves, ...rest, [i, time === 'discrete' ? Q.one : Q.zero]]);
  });
  return { time, matrix: rows };
}
const between = (system, from, to) => ({
  ...system,
  left: [matrix.unitVector(Q, system.matrix.length, from)],
  right: matrix.column(matrix.unitVector(Q, system.matrix.length, to)),
});
const [third, seventh] = [Rational.of(1, 3), Rational.of(1, 7)];

describe('floats at a time', () => {
  it('hold the value by every method, whatever the signs and the sides', () => {
    const legs = [{}, { isLast: true }, { halvings: 3 }, { isKept: true, halvings: 1 }];
    fc.assert(
      fc.property(
        awkwardChain.filter(({ rows }) => rows.length <= 6),
        fc.integer({ min: 1, max: 40 }),
        fc.nat(3),
        fc.constantFrom(1, 1, -1, 3),
        fc.record({
          arithmetic: fc.constantFrom(DOUBLES, DOUBLE_DOUBLES),
          isForward: fc.boolean(),
        }),
        fc.constantFrom(...legs),
        ({ time, rows }, n, sides, factor, method, leg) => {
          const changed = matrix.map(rows, (x, i, j) => (i < j ? x.mul(Q.from(factor)) : x));
          const weights = rows.map((_, i) => Rational.of(i - 1, 3));
          const system = {
            time,
            matrix: sparse.fromDense(Q, changed),
            left: sides & 1 ? [weights] : undefined,
            right: sides & 2 ? matrix.column(weights) : undefined,
          };
          const span = time === 'discrete' ? Q.from(n) : Rational.of(n, 21);
          const spans = leg.isLast ? [span] : [span, span];
          const truth = truthAt(system, span.mul(Q.from(spans.length)));
          return agree(walked(system, method, spans, leg), truth);
        },
      ),
      { numRuns: 300 },
    );
  });

  // An arithmetic that always errs by all that it may, so the radius is needed in full.
  const ERROR = 2 ** -30;
  const shrink = ({ high }) => high.forEach((x, i) => (high[i] = x * (1 - 0.999 * ERROR)));
  const worst = {
    error: () => ERROR,
    multiply: (m, x, y) => [DOUBLES.multiply(m, x, y), shrink(y)][0],
    addMultiple: (sum, weight, x) => (DOUBLES.addMultiple(sum, weight, x), shrink(sum)),
  };

  it.each([
    ['discrete', 1, 500, {}, 0.97],
    ['discrete', 5, 100, {}, 0.97],
    ['discrete', 1, 4096, { halvings: 0 }, 0.97],
    ['continuous', 1, 20_000, { isLast: true }, 0.7],
    ['continuous', 1, 1, { isLast: true }, 0.4],
    ['continuous', 1, 1, { halvings: 10 }, 0.4],
  ])('need their radius under the worst rounding: %s, %i × %i', (time, count, n, leg, least) => {
    const system = between(queue(time, 3, third, seventh), 0, 0);
    const spans = Array(count).fill(Q.from(n));
    const [[value]] = walked(system, { arithmetic: worst, isForward: false }, spans, leg);
    const share = shareOfRadius(value, truthAt(system, Q.from(count * n))[0][0]);
    expect(share).toBeLessThanOrEqual(1);
    expect(share).toBeGreaterThan(least);
  });

  it('account for terms that underflow and would have grown again', () => {
    const [small, large] = [Q.from(2).pow(-300), Q.from(2).pow(300)];
    const rows = [large, large, small, small].map((x, i) => ({ columns: [i + 1], values: [x] }));
    const line = { time: 'discrete', matrix: [...rows, { columns: [], values: [] }] };
    for (const leg of [{}, { halvings: 0 }]) {
      const method = { arithmetic: DOUBLE_DOUBLES, isForward: false };
      const balls = walked(between(line, 0, 4), method, [Q.from(4)], leg);
      expect(balls === undefined || agree(balls, [[ball.of(1n)]])).toBe(true);
    }
    const decay = { time: 'continuous', matrix: [{ columns: [0], values: [Q.from(-1)] }] };
    const method = { arithmetic: DOUBLES, isForward: false };
    for (const t of [200, 310, 400, 5000].map((x) => Q.from(x)))
      for (const leg of [{}, { halvings: 6 }])
        expect(agree(walked(decay, method, [t], leg), truthAt(decay, t))).toBe(true);
  });

  it('account for the terms past the last weight', () => {
    const births = between(queue('continuous', 120, Q.one, Q.zero), 0, 90);
    const method = { arithmetic: DOUBLES, isForward: true };
    const balls = walked(births, method, [Q.one], { isLast: true });
    expect(agree(balls, truthAt(births, Q.one))).toBe(true);
  });

  it('bound the powers of a chain with large rewards closely', () => {
    const { matrix: rows } = queue('discrete', 30, third, seventh);
    const actions = rows.map((row, i) => [{ row, reward: Q.from(1000 * i) }]);
    const system = rewardSystem({ field: Q, time: 'discrete', states: rows, actions }, [29]);
    const { scale, rate } = growthOf(positiveSystem(system).p, 1024);
    const earned = ball.toDouble(truthAt(system, Q.from(1024))[0][0]);
    expect(scale * rate ** 1024).toBeGreaterThan(earned);
    expect(scale * rate ** 1024).toBeLessThan(3 * earned);
  });

  it('prove 20 digits on a stiff chain, however far the time', () => {
    const system = between(queue('continuous', 20, Rational.of(1, 1000), Q.from(50)), 0, 19);
    const inFloats = () => floatEnclosures(positiveSystem(system), Infinity, () => undefined);
    for (const at of [Rational.of(1, 100), Q.from(100), Q.from(100_000)]) {
      const balls = inFloats()(at, 99);
      if (at.isInteger()) expect(relativeWidth(balls[0][0])).toBeLessThan(1e-21);
      expect(agree(balls, truthAt(system, at))).toBe(true);
    }
  });

  it('hold the value after a leap, however early it is taken', () => {
    const method = { arithmetic: DOUBLE_DOUBLES, isForward: false };
    fc.assert(
      fc.property(
        awkwardChain.filter(({ rows }) => rows.length <= 6),
        fc.constantFrom(1, 10, 200),
        fc.constantFrom(1, 3, 1000),
        fc.boolean(),
        ({ time, rows }, before, after, isEarning) => {
          const m = sparse.fromDense(Q, rows);
          const rewards = rows.map((_, i) => Rational.of(i - 1, 3));
          const actions = m.map((row, i) => [{ row, reward: rewards[i] }]);
          const system = isEarning
            ? rewardSystem({ field: Q, time, states: rows, actions })
            : { time, matrix: m, right: matrix.column(rewards) };
          const positive = positiveSystem(system);
          const walk = new FloatWalk(positive, method);
          walk.advance(positive.pace.mul(Q.from(before)));
          const balls = walk.leap(positive.pace.mul(Q.from(after)));
          return agree(balls, truthAt(system, Q.from(before + after)));
        },
      ),
    );
  });

  it.each(['discrete', 'continuous'])(
    'need the radius of a leap past a second mode: %s',
    (time) => {
      // The second state starts to move only as the first does: by t²/2, which the guess misses.
      const [slow, stay] = [Rational.of(1, 10 ** 6), time === 'discrete' ? Q.zero : Q.one.neg()];
      const keep = Q.one.add(stay).sub(slow);
      const rows = [
        [keep, slow, Q.zero, Q.zero],
        [Q.zero, keep, slow, Q.zero],
        [Q.zero, Q.zero, keep.add(slow), Q.zero],
        [Q.zero, Q.zero, Q.zero, stay],
      ];
      const system = between({ time, matrix: sparse.fromDense(Q, rows) }, 0, 2);
      const walk = new FloatWalk(positiveSystem(system), {
        arithmetic: DOUBLE_DOUBLES,
        isForward: false,
      });
      walk.advance(Q.one);
      const share = shareOfRadius(
        walk.leap(Q.from(1000))[0][0],
        truthAt(system, Q.from(1001))[0][0],
      );
      expect(share).toBeLessThanOrEqual(1);
      expect(share).toBeGreaterThan(0.97);
    },
  );

  it('allow in a long leap for the rounding of a slow rate', () => {
    const rates = [third.mul(Q.from(10).pow(-20)), Q.one];
    const rows = rates.map((rate, i) => ({ columns: [i], values: [rate.neg()] }));
    const system = between({ time: 'continuous', matrix: rows }, 0, 0);
    const method = { arithmetic: DOUBLE_DOUBLES, isForward: false };
    const [[value]] = new FloatWalk(positiveSystem(system), method).leap(Q.from(10 ** 13));
    const share = shareOfRadius(value, truthAt(system, Q.from(10 ** 13))[0][0]);
    expect(share).toBeLessThanOrEqual(1);
    expect(share).toBeGreaterThan(1e-8);
  });

  it('leap to the far future of a large stiff chain, within a limit that its steps would pass', () => {
    // A slow leak beside many fast states that lead back at once.
    const size = 2100;
    const leak = Rational.of(1, 7000);
    const rows = Array.from({ length: size }, (_, i) =>
      sparse.rowFromEntries(Q, [
        [i, Q.from(-50).sub(leak)],
        [i === 0 ? 1 : i >> 4, Q.from(50)],
      ]),
    );
    const whole = { time: 'continuous', matrix: rows, right: rows.map(() => [Q.one]) };
    const system = { ...whole, left: [matrix.unitVector(Q, size, size - 1)] };
    const enclose = enclosuresOf(system, { ...limits, answerDigits: 2e7 });
    const decay = { time: 'continuous', matrix: [{ columns: [0], values: [leak.neg()] }] };
    for (const at of [Q.from(8760), Q.from(100_000)]) {
      const balls = enclose(at, 66);
      expect(agree(balls, truthAt(decay, at))).toBe(true);
      expect(relativeWidth(balls[0][0])).toBeLessThan(1e-12);
    }
    const row = enclosuresOf({ ...system, right: undefined }, { ...limits, answerDigits: 2e7 });
    expect(() => row(Q.from(8760), 66)).toThrow(/multiplications/);
  });

  it.each(['discrete', 'continuous'])('go through a table, in any order: %s', (time) => {
    const system = { ...queue(time, 18, third, seventh), left: [matrix.unitVector(Q, 18, 0)] };
    const [enclose, plain] = [enclosuresOf, ballEnclosures].map((of) => of(system, limits));
    for (const k of [...Array(60).keys(), 59, 1, 30]) {
      const balls = enclose(Q.from(50 * k), 66);
      expect(agree(balls, plain(Q.from(50 * k), 200))).toBe(true);
      if (k > 0) expect(Math.max(...balls[0].map(relativeWidth))).toBeLessThan(1e-15);
    }
  });

  it('give an exact 0 where no path leads, and leave to balls what is out of their range', () => {
    const births = queue('continuous', 200, Q.one, Q.zero);
    const left = [0, 198].map((i) => matrix.unitVector(Q, 200, i));
    const [first, late] = decimalsOf({ ...births, left }, limits)(Q.one, 5);
    expect([first[1], first[150], late[0], late[199]]).toEqual([
      '0.36788',
      '6.4389e-264',
      '0',
      '0.63212',
    ]);
    const inFloats = floatEnclosures(
      positiveSystem({ ...births, left }),
      Infinity,
      () => undefined,
    );
    expect(ball.isZero(inFloats(Q.one, 66)[1][0])).toBe(true);
    expect(positiveSystem(queue('continuous', 3, Q.one, Q.from(10).pow(-200)))).toBeUndefined();
  });
});
