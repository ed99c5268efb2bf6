import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toSignificant } from '../../src/algebra/decimal.js';
import * as matrix from '../../src/algebra/matrix.js';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { DEFAULT_LIMITS as limits } from '../../src/base/limits.js';
import { readNumber } from '../../src/expression/number.js';
import { decimalsOf } from '../../src/transforms/decimals.js';
import { enclosuresOf } from '../../src/transforms/enclosure.js';
import { decimalsFromModes } from '../../src/transforms/modal-value.js';
import { holds } from '../support/balls.js';
import { awkwardChain, awkwardTransitions, powersOf } from '../support/spectra.js';

const decimalsAt = (system, at, digits, ceilings) => decimalsOf(system, ceilings)(at, digits);

const number = (text) => readNumber(text, 'test', limits);
const systemOf = (time, rows, sides = {}) => ({
  time,
  matrix: sparse.fromDense(
    Q,
    matrix.map(rows, (x) => number(String(x))),
  ),
  ...sides,
});
const valueAt = (time, rows, at, digits, sides) =>
  decimalsAt(systemOf(time, rows, sides), number(at), digits, limits);
const bothSides = (size) => ({ left: matrix.identity(Q, size), right: matrix.identity(Q, size) });

/** The plain Taylor series of e^(Mt), cut off far beyond the precision of any test here. */
function taylor(rows, t) {
  let term = matrix.identity(Q, rows.length);
  let total = term;
  for (let k = 1; k < 70; k++) {
    term = matrix.scale(Q, matrix.multiply(Q, rows, term), t.div(Q.from(k)));
    total = matrix.add(Q, total, term);
  }
  return total;
}

describe('balls', () => {
  it('do not take a matrix with equal rows for a chain that has settled', () => {
    const ones = systemOf(
      'discrete',
      matrix.build(2, 2, () => 1),
    );
    const [[value]] = enclosuresOf(ones, limits)(Q.from(4096), 40);
    expect(holds(value, Q.from(2).pow(4095))).toBe(true);
  });

  it('follow a tiny term that grows through entries whose sum is 0', () => {
    // The first state feeds the difference of the others, which grows as 2⁻¹⁹⁰·e¹⁴⁰ᵗ/140.
    const rows = [
      [0, `1/${2n ** 190n}`, 0],
      [0, 70, -70],
      [0, -70, 70],
    ];
    const left = [[Q.one, Q.one, Q.one]];
    const [[, value]] = enclosuresOf(systemOf('continuous', rows, { left }), limits)(Q.one, 52);
    const truth = valueAt('continuous', rows, '1', 60, { left })[0][1];
    expect(truth).toMatch(/^15\.400/);
    expect(holds(value, number(truth))).toBe(true);
  });

  it('hold the exact value even at a few bits, whatever the signs and the side', () => {
    const chains = awkwardChain.filter(({ rows }) => rows.length <= 6);
    fc.assert(
      fc.property(
        chains,
        fc.nat(40),
        fc.nat(2),
        fc.constantFrom(1, -1),
        ({ time, rows }, n, side, sign) => {
          const signed = matrix.map(rows, (x, i, j) => (i < j ? x.mul(Q.from(sign)) : x));
          const at = time === 'discrete' ? Q.from(n) : Rational.of(n, 21);
          const whole = time === 'discrete' ? powersOf(signed, n + 1)[n] : taylor(signed, at);
          const weights = rows.map((_, i) => Rational.of(i - 1, 3));
          const [sides, exact] = [
            [{}, whole],
            [{ left: [weights] }, matrix.multiply(Q, [weights], whole)],
            [{ right: matrix.column(weights) }, matrix.multiply(Q, whole, matrix.column(weights))],
          ][side];
          const balls = enclosuresOf(systemOf(time, signed, sides), limits)(at, 4);
          return exact.every((row, i) => row.every((value, j) => holds(balls[i][j], value)));
        },
      ),
      { numRuns: 60 },
    );
  });
});

describe('in discrete time', () => {
  it('rounds as the exact power does, from balls and from the modes', () => {
    const small = awkwardTransitions.filter(({ length }) => length <= 7);
    fc.assert(
      fc.property(
        small,
        fc.integer({ min: 200, max: 260 }),
        fc.integer({ min: 1, max: 12 }),
        (p, n, digits) => {
          const exact = matrix.map(powersOf(p, n + 1)[n], (x) => toSignificant(x, digits));
          const system = systemOf('discrete', p, bothSides(p.length));
          expect(decimalsAt(system, Q.from(n), digits, limits)).toEqual(exact);
          const fromModes = decimalsFromModes(system, limits)(Q.from(n), digits);
          expect(matrix.map(fromModes, Number)).toEqual(matrix.map(exact, Number));
        },
      ),
      { numRuns: 30 },
    );
  });

  it('reaches n = 10^18, and keeps the digits of what has all but died out', () => {
    expect(
      valueAt(
        'discrete',
        [
          ['1/2', '1/2'],
          ['2/5', '3/5'],
        ],
        '1e18',
        5,
      )[0],
    ).toEqual(['0.44444', '0.55556']);
    expect(
      valueAt(
        'discrete',
        [
          ['1/2', '1/2'],
          [0, 1],
        ],
        '1e9',
        6,
      ),
    ).toEqual([
      ['2.16780e-301029996', '1.00000'],
      ['0', '1'],
    ]);
    expect(
      valueAt(
        'discrete',
        [
          ['1/10', '9/10'],
          [0, 1],
        ],
        '1e9',
        6,
      )[0][0],
    ).toBe('1e-1000000000');
  });

  it('finds the side of a boundary that the limit lies on', () => {
    expect(
      valueAt(
        'discrete',
        [
          [0.3, 0.7],
          [0.1, 0.9],
        ],
        '1e9',
        2,
      ),
    ).toEqual([
      ['0.13', '0.87'],
      ['0.12', '0.88'],
    ]);
    const swinging = (n) =>
      valueAt(
        'discrete',
        [
          [0, 1],
          ['1/7', '6/7'],
        ],
        n,
        2,
      )[0][0];
    expect(['1000000000', '1000000001'].map(swinging)).toEqual(['0.13', '0.12']);
  });

  it('rounds a value that is on a boundary away from zero', () => {
    expect(
      valueAt(
        'discrete',
        [
          ['1/8', '7/8'],
          ['1/8', '7/8'],
        ],
        '1e9',
        2,
      )[0],
    ).toEqual(['0.13', '0.88']);
    expect(valueAt('discrete', [['1/10']], '1e9', 2, { left: [[Rational.of(-1, 8)]] })).toEqual([
      ['-1.3e-1000000001'],
    ]);
  });

  it('sees modes cancel exactly', () => {
    const turning = [
      ['1/3', '-1/3'],
      ['1/3', '1/3'],
    ];
    expect(valueAt('discrete', turning, '1e9', 3)[0][1]).toBe('0');
    expect(valueAt('discrete', turning, '1000000002', 3)[0][0]).toBe('0');
  });
});

describe('in continuous time', () => {
  const erlang = [
    [-1, 1, 0],
    [0, -1, 1],
    [0, 0, 0],
  ];

  it('rounds as the closed form does', () => {
    const chains = awkwardChain.filter(
      ({ time, rows }) => time === 'continuous' && rows.length <= 7,
    );
    fc.assert(
      fc.property(chains, fc.constantFrom('1e-9', '1/3', '25', '1e12'), ({ rows }, t) => {
        const system = systemOf('continuous', rows, bothSides(rows.length));
        expect(decimalsAt(system, number(t), 15, limits)).toEqual(
          decimalsFromModes(system, limits)(number(t), 15),
        );
      }),
      { numRuns: 30 },
    );
  });

  it('gives tiny probabilities to full relative precision', () => {
    expect(valueAt('continuous', erlang, '3e-2000', 4)).toEqual([
      ['1.000', '3.000e-2000', '4.500e-4000'],
      ['0', '1.000', '3.000e-2000'],
      ['0', '0', '1'],
    ]);
    expect(valueAt('continuous', erlang, '1e9', 8)[0][0]).toBe('1.2495343e-434294482');
  });

  it('takes stiff rates over a huge time', () => {
    const stiff = [
      ['-1e-18', '1e-18'],
      ['3e9', '-3e9'],
    ];
    expect(valueAt('continuous', stiff, '1e100', 5)[1]).toEqual(['1.0000', '3.3333e-28']);
  });

  it('finds the side of a boundary, and a zero that holds at one moment only', () => {
    expect(
      valueAt(
        'continuous',
        [
          [-7, 7],
          [1, -1],
        ],
        '1e9',
        2,
      ),
    ).toEqual([
      ['0.13', '0.87'],
      ['0.12', '0.88'],
    ]);
    const crossing = {
      left: [[1, 0, 0].map(Q.from)],
      right: matrix.column([1, -3, 0].map(Q.from)),
    };
    expect(valueAt('continuous', erlang, '1/3', 5, crossing)).toEqual([['0']]);
  });

  it('gives one row of a long chain: the Poisson probabilities', () => {
    const size = 300;
    const births = matrix.build(size, size, (i, j) =>
      i === size - 1 ? 0 : Number(j === i + 1) - Number(j === i),
    );
    const [row] = valueAt('continuous', births, '1', 6, { left: [matrix.unitVector(Q, size, 0)] });
    expect([row[0], row[2], row[100]]).toEqual(['0.367879', '0.183940', '3.94187e-159']);
  });

  it('refuses work past the limits', () => {
    const tight = { ...limits, answerDigits: 1000 };
    expect(() => decimalsAt(systemOf('continuous', erlang), number('1e300'), 10, tight)).toThrow(
      /multiplications.*raiseLimits: \d/,
    );
  });
});
