/** For each term in the error bounds of `floating/`, a case that no other term covers. */
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import * as arithmetic from '../../src/algebra/float/arithmetic.js';
import * as float from '../../src/algebra/float/matrix.js';
import * as matrix from '../../src/algebra/matrix.js';
import * as ball from '../../src/algebra/numeric/ball.js';
import * as sparse from '../../src/algebra/sparse.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { ballEnclosures } from '../../src/transforms/enclosure.js';
import { growthOf, positiveSystem } from '../../src/transforms/floating/positive-system.js';
import { Propagator } from '../../src/transforms/floating/propagator.js';
import { afterLeap } from '../../src/transforms/floating/slow-mode.js';
import { FloatWalk } from '../../src/transforms/floating/walk.js';

const { difference, DOUBLE_DOUBLES, DOUBLES, TINY } = arithmetic;
const U = 2 ** -53;

/** A double as it is, or the sum of a list of them. */
const exactly = (x) =>
  [x]
    .flat()
    .map((part) => ball.midpoint(float.ballOf(part)))
    .reduce(Q.add);
const systemOf = (time, rows, left, right) => ({
  time,
  matrix: sparse.fromDense(Q, matrix.map(rows, exactly)),
  left: left && matrix.map(left, exactly),
  right: right && matrix.map(right, exactly),
});
const vectorOf = (values) => ({ ...float.zeros(values.length), high: Float64Array.from(values) });
const truthAt = (system, at) => ballEnclosures(system, DEFAULT_LIMITS)(Q.from(at), 300).flat();
/** For each ball, whether it holds the value of the system. */
const holding = (balls, system, at) =>
  truthAt(system, at).map((value, k) => ball.overlap(value, balls[k]));
const shrink = ({ high }, share) => high.forEach((x, i) => (high[i] = x * (1 - share)));

afterEach(() => vi.restoreAllMocks());

describe('a carried vector is within its error and its loss', () => {
  function expectWithin(time, rows, start, at, carry, sloppy = DOUBLES) {
    const system = systemOf(time, rows, undefined, matrix.column(start));
    const positive = positiveSystem(systemOf(time, rows));
    const steps = positive.pace.mul(Q.from(at));
    const { vector, error, loss } = carry(
      new Propagator(positive, sloppy, false),
      vectorOf(start),
      steps,
    );
    expect(loss).toBeLessThan(Infinity);
    const balls = Array.from(vector.high, (y, i) =>
      float.ballAt(vector, i, 1.01 * error * y + loss),
    );
    expect(holding(balls, system, at)).not.toContain(false);
  }
  const stepping = (least) => (propagator, start, steps) => propagator.stepped(start, steps, least);
  const repeating = (base, count) => (propagator, start, steps) =>
    propagator.repeated(
      [start],
      steps,
      base.map(([column, loss]) => ({ vector: vectorOf(column), error: 0, loss })),
      count,
    )[0];

  it('if every step drops a term', () => {
    expectWithin(
      'discrete',
      [
        [1, 2 ** -181],
        [0, 1],
      ],
      [0, 2 ** -300],
      1000,
      stepping(),
    );
  });

  it('if many states drop a term, and all flow into one', () => {
    const size = 60;
    // The last state leads to each of the others but the first, and they to the first.
    const chain = matrix.build(size, size, (i, j) =>
      i === size - 1 ? Number(j > 0 && j < i) / 64 : Number(i > 0 && j === 0),
    );
    const start = matrix.build(1, size, (_, j) => (j === size - 1 ? 63 * TINY : 0));
    const positive = positiveSystem(systemOf('discrete', chain));
    const { vector, loss } = new Propagator(positive, DOUBLES, true).stepped(
      vectorOf(start[0]),
      Q.from(2),
    );
    expect(vector.high[0]).toBe(0);
    expect(ball.toDouble(truthAt(systemOf('discrete', chain, start), 2)[0])).toBeLessThan(loss);
  });

  it('if the matrix that is repeated has lost an entry, and the start is large', () => {
    const lossy = [[[0], 2 ** -100]];
    expectWithin('discrete', [[2 ** -100]], [2 ** 200], 1, repeating(lossy, 1));
  });

  it('if a square drops a term, which would have grown', () => {
    const rows = [
      [2, 2 ** -250, 0],
      [0, 0, 2 ** -250],
      [0, 0, 0],
    ];
    const base = matrix.transpose(rows).map((column) => [column, 0]);
    expectWithin('discrete', rows, [0, 0, 1], 64, repeating(base, 64));
  });

  it('if each term of the series is added as badly as may be', () => {
    const error = 2 ** -30;
    const sloppy = {
      ...DOUBLES,
      error: (terms) => (terms === 2 ? error : DOUBLES.error(terms)),
      addMultiple: (sum, weight, x) => (DOUBLES.addMultiple(sum, weight, x), shrink(sum, error)),
    };
    expectWithin('continuous', [[0]], [1], 5, stepping(), sloppy);
  });

  it('if a term of the series is dropped', () => {
    expectWithin('continuous', [[-1]], [2 ** -475], 5, stepping());
  });

  it('if it lies before the first Poisson weight', () => {
    expectWithin(
      'continuous',
      [[-1]],
      [1],
      310,
      stepping(() => Infinity),
    );
  });

  it('if it lies past the last Poisson weight', () => {
    const size = 92;
    const births = matrix.build(size, size, (i, j) => Number(j === i + 1) - Number(j === i));
    expectWithin(
      'continuous',
      births,
      births.map((_, i) => Number(i === size - 1)),
      1,
      stepping(),
    );
  });
});

describe('a walk holds the value', () => {
  function ballsAfter(system, legs, { leg, ...method } = {}) {
    const positive = positiveSystem(system);
    const walk = new FloatWalk(positive, { arithmetic: DOUBLES, isForward: false, ...method });
    for (const span of legs) walk.advance(positive.pace.mul(Q.from(span)), leg);
    return walk.balls()?.flat();
  }
  function expectHeld(system, legs, options) {
    const at = legs.reduce((a, b) => a + b, 0);
    expect(holding(ballsAfter(system, legs, options), system, at)).not.toContain(false);
  }
  const still = (left, right) => systemOf('discrete', [[1]], [[left]], [[right]]);
  const erringBy = (error) => ({
    arithmetic: {
      ...DOUBLES,
      error: () => error,
      multiply: (m, x, y) => [DOUBLES.multiply(m, x, y), shrink(y, error)][0],
    },
  });

  it('if both sides and their product round down', () => {
    expectHeld(still([1 + 2 ** -26, 0.99 * U], [1 + 2 ** -27, 0.99 * U]), []);
  });

  it('if the product of the sides is dropped', () => {
    expectHeld(still(2 ** -300, 2 ** -200), []);
  });

  it('if the errors compound, and declines when they are too large for that', () => {
    expectHeld(still(1, 1), [20_000], erringBy(2 ** -25));
    expect(ballsAfter(still(1, 1), [100], erringBy(2 ** -10))).toBeUndefined();
  });

  it('if an early leg loses much, and the far side is large', () => {
    const system = systemOf(
      'discrete',
      [
        [1, 2 ** -181],
        [0, 1],
      ],
      [[2 ** 200, 0]],
      [[0], [2 ** -300]],
    );
    expectHeld(system, [10_000, 1]);
  });

  it('if what one leg loses would have grown in the others', () => {
    const system = systemOf(
      'discrete',
      [
        [2, 2 ** -181],
        [0, 0],
      ],
      [[1, 0]],
      [[0], [2 ** -300]],
    );
    expectHeld(system, Array(60).fill(1));
  });

  it('if the series has settled one value before it reaches another', () => {
    const size = 41;
    const births = matrix.build(size, size, (i, j) => Number(j === i + 1) - Number(j === i));
    const ends = births.map((_, i) => [Number(i === 0), Number(i === size - 1)]);
    const system = systemOf('continuous', births, [ends.map(([first]) => first)], ends);
    expectHeld(system, [1], { isForward: true, leg: { isLast: true } });
  });

  it('or declines, if it is too large for a double', () => {
    const system = systemOf('discrete', [[2]], [[2 ** 480]], [[2 ** 480]]);
    expect(ballsAfter(system, [100])).toBeUndefined();
    expect(positiveSystem(still(2 ** 500, 1))).toBeUndefined();
  });
});

it('bounds the growth of a row whose sum only rounds to 1', () => {
  const { p } = positiveSystem(systemOf('discrete', [[[1, 2 ** -60]]]));
  expect(growthOf(p, 1024).rate).toBeGreaterThan(1);
});

describe('a leap holds the value', () => {
  function expectHeld(rows, left, start, at) {
    const system = systemOf('discrete', rows, [left], matrix.column(start));
    const positive = positiveSystem(system);
    const balls = afterLeap(
      positive,
      growthOf(positive.p, at),
      positive.left.parts,
      vectorOf(start),
      Q.from(at),
    );
    expect(holding(balls, system, at)).toEqual([true]);
  }
  const [SLOW, ERROR] = [2 ** -20, 2 ** -40];

  it('of a system that grows', () => expectHeld([[2]], [1], [1], 20));

  it('of a slow mode beside a fast one that leads', () => {
    expectHeld(
      [
        [3 / 4, 0],
        [0, 1 - SLOW],
      ],
      [0, 1],
      [1, 1],
      1000,
    );
  });

  it('whose product with the side is dropped', () =>
    expectHeld([[1]], [2 ** -200], [2 ** -300], 10));

  it.each(['Px', 'Pd', 'the side times x', 'the side times d'].map((name, k) => [name, k]))(
    'if the product %s errs by all that it may',
    (_, which) => {
      const { error, multiply } = DOUBLE_DOUBLES;
      let done = -1;
      vi.spyOn(DOUBLE_DOUBLES, 'multiply').mockImplementation((m, x, y) => {
        const hasDropped = multiply(m, x, y);
        if (++done === which) shrink(y, ERROR);
        return hasDropped;
      });
      vi.spyOn(DOUBLE_DOUBLES, 'error').mockImplementation((terms) =>
        done === which && terms > 0 ? ERROR : error(terms),
      );
      expectHeld([[1 - SLOW]], [1], [1], 1 / SLOW);
      expect(done).toBeGreaterThanOrEqual(which);
    },
  );

  it('if the difference Px − x errs by all that it may', () => {
    const { error } = DOUBLE_DOUBLES;
    vi.spyOn(DOUBLE_DOUBLES, 'error').mockImplementation((terms) =>
      terms === 0 ? ERROR : error(terms),
    );
    vi.spyOn(arithmetic, 'difference').mockImplementationOnce((a, b) =>
      difference(difference(a, b), vectorOf([ERROR / 2])),
    );
    expectHeld([[1 - SLOW]], [1], [1], 1 / SLOW);
  });
});
