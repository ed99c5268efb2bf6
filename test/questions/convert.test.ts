import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { approximate } from '../../src/algebra/decimal.js';
import * as matrix from '../../src/algebra/matrix.js';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import { buildModel } from '../../src/model/build.js';
import { underPolicy } from '../../src/model/model.js';
import { askAnalyze } from '../../src/questions/analyze.js';
import { askConvert } from '../../src/questions/convert.js';
import { askSolve } from '../../src/questions/solve.js';
import { howard, howardJson } from '../support/cli.js';
import { example, processes } from '../support/decisions.js';
import { refusalOf } from '../support/models.js';

/** The result as it reads back from its model file, which checks that it is a valid model. */
const converted = (model, options) => buildModel(askConvert(model, options).data.model);

describe('the equivalent discrete process', () => {
  it('has the same optimal policy and present values', () => {
    fc.assert(
      fc.property(
        processes({ kinds: ['continuous'] }),
        fc.constantFrom('1/9', '4'),
        (model, discountRate) => {
          const { policy, values } = askSolve(model, { discountRate }).data;
          expect(
            askSolve(converted(model, { to: 'discrete', discountRate }), {}).data,
          ).toMatchObject({ policy, values });
        },
      ),
    );
  });

  it('has the same optimal policy and relative values, and the gain over its rate', () => {
    fc.assert(
      fc.property(processes({ kinds: ['continuous', 'semi-Markov'] }), (model) => {
        const { stepRate, model: spec } = askConvert(model, { to: 'discrete' }).data;
        const { policy, values, gain } = askSolve(model, {}).data;
        expect(askSolve(buildModel(spec), {}).data).toMatchObject({
          policy,
          values,
          gain: gain.map((g) => g.div(stepRate)),
        });
      }),
    );
  });

  it("is the book's P = A + I at a step of 1", () => {
    const model = buildModel({
      rates: [
        [0, '1/2'],
        ['2/5', 0],
      ],
      rewards: [6, -3],
    });
    expect(
      askConvert(model, { to: 'discrete', step: 1, discountRate: '1/9' }).data.model,
    ).toMatchObject({
      transitions: [
        ['1/2', '1/2'],
        ['2/5', '3/5'],
      ],
      discount: '9/10',
      rewards: ['27/5', '-27/10'],
    });
  });

  it('has totals over a horizon that near those of continuous time as the step shrinks', () => {
    // The foreman's chain earns t + 5/9 (1 − e⁻⁹ᵗ) from its first state.
    const errors = [10, 100, 1000].map((steps) => {
      const model = converted(example('foreman-chain'), { to: 'discrete', step: `1/${5 * steps}` });
      const [total] = askSolve(model, { horizon: steps }).data.values;
      return Math.abs(approximate(total) - (1 / 5 + (5 / 9) * (1 - Math.exp(-9 / 5))));
    });
    expect(errors.map((error) => Math.floor(Math.log10(error)))).toEqual([-2, -3, -4]);
  });

  it.each([
    [{ step: '1/6' }, /"broken" is left at the rate 7.*at most 1\/7/],
    [{ step: 0 }, /above 0/],
    [{ step: '1/10', to: 'jump' }, /goes with/],
  ])('refuses %j', async (options, message) => {
    expect(
      await refusalOf(() => askConvert(example('foreman'), { to: 'discrete', ...options })),
    ).toMatch(message);
  });

  it('adds up rates that it cannot compare', async () => {
    expect((await howardJson(['convert', 'repairable', '--to', 'discrete'])).stepRate).toBe(
      'lambda + mu',
    );
  });
});

describe('the jump chain', () => {
  it('stays only where the chain is absorbed, and keeps the hitting probabilities', () => {
    fc.assert(
      fc.property(processes({ kinds: ['discrete', 'continuous', 'semi-Markov'] }), (model) => {
        const chain = underPolicy(
          model,
          model.states.map(() => 0),
        );
        const jumps = converted(chain, { to: 'jump' });
        const show = 'hitting,absorbing';
        const before = askAnalyze(chain, { show }).data;
        expect(askAnalyze(jumps, { show }).data).toEqual(before);
        expect(jumps.states.filter((_, i) => jumps.actions[i][0].row.columns.includes(i))).toEqual(
          before.absorbing,
        );
      }),
    );
  });

  it('earns in a step what a whole stay earns', () => {
    const { model, data } = askConvert(example('foreman-chain'), { to: 'jump' });
    expect(model.actions.map(([{ reward }]) => String(reward))).toEqual(['6/5', '-3/4']);
    expect(data.holdingTimes.map(String)).toEqual(['1/5', '1/4']);
  });
});

describe('the logarithm', () => {
  /** e^A in floats, by a short series and squaring. */
  function exponential(a) {
    const product = (x, y) =>
      x.map((row) => y.map((_, j) => row.reduce((sum, v, k) => sum + v * y[k][j], 0)));
    const small = matrix.map(a, (x) => x / 2 ** 20);
    let power = matrix.map(
      product(small, small),
      (x, i, j) => Number(i === j) + small[i][j] + x / 2,
    );
    for (let k = 0; k < 20; k++) power = product(power, power);
    return power;
  }

  it("is the book's for the toymaker", async () => {
    const { stdout } = await howard(['convert', 'toymaker-chain', '--to', 'continuous']);
    expect(stdout.replace(/\s+/g, ' ')).toMatch(
      /ln\(10\)\/9 \[ -5 5 \] \[ 4 -4 \].*is a valid rate matrix/,
    );
  });

  it('keeps its digits where two logarithms nearly cancel', () => {
    const transitions = [
      ['1 - 3/10^60', '3/10^60'],
      [0, 1],
    ];
    const { value } = askConvert(buildModel({ transitions }), { to: 'continuous' }).data;
    expect(value[0].map(Number)).toEqual([-3e-60, 3e-60]);
  });

  it('has P for its exponential, also with repeated eigenvalues', () => {
    const weights = fc.array(fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), {
      minLength: 4,
      maxLength: 4,
    });
    fc.assert(
      fc.property(weights, (table) => {
        const upper = matrix.map(table, (w, i, j) => (j < i ? 0 : w + Number(i === j)));
        const p = upper.map((row) =>
          row.map((w) =>
            Rational.of(
              w,
              row.reduce((a, b) => a + b),
            ),
          ),
        );
        const { value, valid, logarithm } = askConvert(
          buildModel({ transitions: matrix.map(p, String) }),
          { to: 'continuous', digits: 15 },
        ).data;
        const a = matrix.map(value, Number);
        expect(valid).toBe(a.every((row, i) => row.every((x, j) => i === j || x >= 0)));
        matrix.map(exponential(a), (x, i, j) => {
          expect(x).toBeCloseTo(approximate(p[i][j]), 6);
          const logs = logarithm.terms.map(
            ({ argument, coefficient }) =>
              Math.log(approximate(argument)) * approximate(coefficient[i][j]),
          );
          expect(
            logs.reduce((sum, term) => sum + term, approximate(logarithm.constant[i][j])),
          ).toBeCloseTo(a[i][j], 9);
        });
      }),
    );
  });

  it('sees that ln 4 − 2 ln 2 is zero, and the sign of a rate of about 10^−40', () => {
    const verdict = (nudge) => {
      const first = [Rational.of(1, 4), Rational.of(1, 2).sub(nudge), Rational.of(1, 4).add(nudge)];
      const transitions = [first.map(String), [0, '1/2', '1/2'], [0, 0, 1]];
      const { valid, value } = askConvert(buildModel({ transitions }, { literal: true }), {
        to: 'continuous',
        digits: 2,
      }).data;
      return [valid, value[0][2]];
    };
    const hair = Q.from(10).pow(-40);
    expect([Q.zero, hair, hair.neg()].map(verdict)).toEqual([
      [true, '0'],
      [true, '2.8e-40'],
      [false, '-2.8e-40'],
    ]);
  });

  it('works with parameters, without a verdict', async () => {
    const { logarithm, valid } = await howardJson(['convert', 'two-state', '--to', 'continuous']);
    expect([logarithm.terms[0].argument, valid]).toEqual(['1 - a - b', undefined]);
  });

  it('is not needed for a semi-Markov process, which keeps its gain', () => {
    fc.assert(
      fc.property(processes({ kinds: ['semi-Markov'] }), (model) => {
        const rates = converted(model, { to: 'continuous' });
        expect([rates.time, askSolve(rates, {}).data.gain]).toEqual([
          'continuous',
          askSolve(model, {}).data.gain,
        ]);
      }),
    );
  });
});

it.each([
  [
    {
      transitions: [
        [0, 1],
        [1, 0],
      ],
    },
    'continuous',
    /negative eigenvalue -1/,
  ],
  [
    {
      transitions: [
        [0, 1],
        [0, 1],
      ],
    },
    'continuous',
    /eigenvalue 0/,
  ],
  [
    {
      transitions: [
        [0, 1, 0],
        [0, 0, 1],
        [1, 0, 0],
      ],
    },
    'continuous',
    /roots of x\^2 \+ x \+ 1/,
  ],
  [{ rates: [[0]] }, 'continuous', /already/],
  [{ transitions: [[1]] }, 'discrete', /already/],
  [{ transitions: [[1]] }, 'jumps', /Did you mean "jump"/],
])('refuses %j to %s', async (spec, to, message) => {
  expect(await refusalOf(() => askConvert(buildModel(spec), { to }))).toMatch(message);
});
