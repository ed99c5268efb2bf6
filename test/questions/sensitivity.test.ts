import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import { withProgress } from '../../src/base/progress.js';
import { evaluateIn } from '../../src/expression/evaluate.js';
import { buildModel } from '../../src/model/build.js';
import { askSensitivity } from '../../src/questions/sensitivity.js';
import { askSolve } from '../../src/questions/solve.js';
import { howard } from '../support/cli.js';
import {
  discountedValues,
  example,
  policyOf,
  processes,
  processSpecs,
  sureProcess,
} from '../support/decisions.js';
import { refusalOf } from '../support/models.js';
import { readNumber } from '../../src/expression/number.js';

const RUNS = { numRuns: 60 };
const DIGITS = 40;

/** Points just inside each end of a region, and one that is likely to be no special point. */
function pointsIn({ from, to }, { limits }) {
  const start = readNumber(from.decimal, 'from', limits);
  const width =
    to.decimal === 'Infinity' ? Q.from(10n ** 6n) : readNumber(to.decimal, 'to', limits).sub(start);
  const tiny = Rational.of(1n, 10n ** 15n);
  return [tiny, Rational.of(389, 1009), Q.one.sub(tiny)].map((share) =>
    start.add(width.mul(share)),
  );
}

const at = (field, functions, x, { limits }) =>
  functions.map((f) => evaluateIn(Q, field.toExpression(f), () => x, limits));

function expectChanges(regions) {
  regions.slice(1).forEach((region, k) => expect(region.policy).not.toEqual(regions[k].policy));
}

describe('regions of the discount', () => {
  test('the taxicab changes at a fraction and two surds', async () => {
    const { stdout } = await howard(['sensitivity', 'taxicab']);
    expect(stdout).toContain('β = 16/115 ≈ 0.1391304348');
    expect(stdout).toContain('β = (208 - 8*sqrt(391))/95 ≈ 0.5243183214');
    expect(stdout).toContain('β = (8*sqrt(12315) - 816)/91 ≈ 0.7888324995');
  });

  test('they agree with solving at points', () => {
    const property = fc.property(processes({ rewards: [0, 1, 2, 3, 5, -4, 9] }), (model) => {
      const { field, data } = askSensitivity(model, { digits: DIGITS, values: true });
      expectChanges(data.regions);
      for (const region of data.regions) {
        for (const x of pointsIn(region, model)) {
          const key = model.time === 'discrete' ? 'discount' : 'discountRate';
          const { values } = askSolve(model, { [key]: `${x}` }).data;
          expect(discountedValues(model, policyOf(model, region.policy), x)).toEqual(values);
          expect(at(field, region.values, x, model)).toEqual(values);
        }
      }
    });
    fc.assert(property, RUNS);
  });

  /** A choice between nothing and the rewards c₀, c₁, … on successive steps, worth Σ cₖβᵏ. */
  const worth = (...rewards) =>
    sureProcess({
      start: { stop: ['end', 0], go: ['step 1', rewards[0]] },
      ...Object.fromEntries(
        rewards
          .slice(1)
          .map((c, k) => [
            `step ${k + 1}`,
            { on: [k + 2 < rewards.length ? `step ${k + 2}` : 'end', c] },
          ]),
      ),
      end: { rest: ['end', 0] },
    });
  const outline = (model, digits) =>
    askSensitivity(model, { digits }).data.regions.map(({ from, policy }) => [
      from.decimal,
      policy[0],
    ]);

  test('a region of width 10⁻²⁰ is found', () => {
    expect(outline(worth('-(1/2)*(1/2 + 10^-20)', '1 + 10^-20', -1), 25)).toEqual([
      ['0', 'stop'],
      ['0.5', 'go'],
      ['0.50000000000000000001', 'stop'],
    ]);
  });

  test('a policy that only touches the best makes no region', () => {
    expect(outline(worth(-1, 4, -4), 5)).toEqual([['0', 'stop']]);
    expect(outline(worth(-1, 0, 4, 0, -4), 5)).toEqual([['0', 'stop']]);
  });

  test('an end of higher degree has its polynomial and an interval', () => {
    const { to } = askSensitivity(worth(-1, 1, 0, 1)).data.regions[0];
    expect([to.polynomial.join(), to.interval.join(), to.decimal]).toEqual([
      '-1,1,0,1',
      '17/25,69/100',
      '0.6823278038',
    ]);
  });

  test('the automobile has 47 regions, and reports its progress', () => {
    const model = example('automobile');
    const reports = [];
    const { regions } = withProgress(
      (report) => reports.push(report),
      () => askSensitivity(model),
    ).data;
    expect(regions).toHaveLength(47);
    expect(reports.filter(({ task }) => task === 'regions')).toHaveLength(47);
    for (const region of regions.filter((_, k) => k % 9 === 1)) {
      const discount = `${pointsIn(region, model)[1]}`;
      expect(askSolve(model, { discount }).data.policy).toEqual(region.policy);
    }
  });
});

describe('regions of a parameter', () => {
  /** Each action also stays put with probability p, or runs at the speed p; some rewards hold p. */
  function withParameter(spec) {
    const actions = spec.actions.map((action, k) => {
      if (k % 2 === 0) return action;
      if (action.rates) return { ...action, rates: action.rates.map((rate) => `${rate}*p`) };
      const own = spec.states.indexOf(action.state);
      return {
        ...action,
        transitions: action.transitions.map((x, j) => `(1 - p)*${x}${j === own ? ' + p' : ''}`),
      };
    });
    return { ...spec, actions, parameters: ['p'] };
  }
  const specs = processSpecs({
    kinds: ['discrete', 'continuous', 'semi-Markov'],
    rewards: [0, 1, '3*p', '2 - 4*p', '1/(1 + p)'],
  }).map(withParameter);

  test('they agree with solving at points', () => {
    const property = fc.property(specs, fc.boolean(), (spec, discounts) => {
      const [{ rates, duration }] = spec.actions;
      const options =
        discounts && !duration ? { [rates ? 'discountRate' : 'discount']: '1/2' } : {};
      const model = buildModel(spec);
      const sweep = { parameter: 'p', range: '0..1', digits: DIGITS, values: true };
      const { field, data } = askSensitivity(model, { ...options, ...sweep });
      expectChanges(data.regions);
      for (const region of data.regions) {
        for (const x of pointsIn(region, model)) {
          const fixed = buildModel(spec, { set: { p: `${x}` } });
          const { gain, values, loss } = askSolve(fixed, {
            ...options,
            policy: region.policy,
          }).data;
          expect((loss.gain ?? loss.values).every((lost) => lost.isZero())).toBe(true);
          expect(at(field, region.gain ?? region.values, x, model)).toEqual(gain ?? values);
        }
      }
    });
    fc.assert(property, RUNS);
  });

  const leak = (chance, more = {}) =>
    buildModel({
      parameters: ['p'],
      states: ['a', 'b'],
      actions: [
        { state: 'a', name: 'safe', transitions: [1, 0], rewards: 1 },
        { state: 'a', name: 'risky', transitions: [`1 - ${chance}`, chance], rewards: 2 },
        { state: 'b', transitions: [0, 1], rewards: 0 },
      ],
      ...more,
    });

  test('a point where the classes change is an exception', () => {
    const { regions, exceptions } = askSensitivity(leak('(p - 1/2)^2'), {
      parameter: 'p',
      range: [0, 1],
    }).data;
    expect(regions.map(({ policy }) => policy[0])).toEqual(['safe']);
    expect(exceptions.map(({ decimal }) => decimal)).toEqual(['0.5']);
  });

  test('a range may have no end', () => {
    const model = leak('p/(1 + p)', { discount: '3/4' });
    const { regions, exceptions } = askSensitivity(model, { parameter: 'p', range: '0..inf' }).data;
    expect(regions.map(({ to, policy }) => [policy[0], to.decimal])).toEqual([
      ['risky', '0.5'],
      ['safe', 'Infinity'],
    ]);
    expect(exceptions).toEqual([]);
  });

  test.each([
    [
      leak('2*p'),
      { range: '0..1' },
      /"risky", to "a" is 1 - 2\*p, which is negative just above p = 1\/2/,
    ],
    [leak('p'), { range: '-1..1' }, /negative just above p = -1/],
    [leak('1/(2 - p^2)^2'), { range: '0..2' }, /not defined at p ≈ 1.41421/],
    [leak('1/2', { discount: 'p' }), { range: '0..2' }, /1 minus the discount/],
    [leak('p', { discount: 1 }), { range: '0..1' }, /NO_MEANING.*criterion: 'average'/],
    [leak('p'), {}, /needs its `range`/],
    [leak('p'), { range: '1..0' }, /the smaller first/],
    [leak('p'), { range: '0...1' }, /two ends/],
    [leak('p'), { parameter: 'q', range: '0..1' }, /no free parameter "q"/],
    [leak('p*q', { parameters: ['p', 'q'] }), { range: '0..1' }, /set: \{ q: … \}/],
    [leak('p'), { parameter: undefined }, /parameter: 'p'/],
    [example('toymaker'), { parameter: undefined, discount: '0.5' }, /every discount is covered/],
  ])('refusal %#', async (model, options, message) => {
    expect(await refusalOf(() => askSensitivity(model, { parameter: 'p', ...options }))).toMatch(
      message,
    );
  });
});
