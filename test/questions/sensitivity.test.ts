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

  test('values too long to hold are refused before any work', () => {
    const model = example('automobile');
    const limited = { ...model, limits: { ...model.limits, answerDigits: 10_000 } };
    expect(() => askSensitivity(limited)).toThrow(
      /digits in the values as functions of the discount/,
    );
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
  const ALL_KINDS = ['discrete', 'continuous', 'semi-Markov'];
  const REWARDS = [0, 1, '3*p', '2 - 4*p', '1/(1 + p)'];
  const specs = processSpecs({ kinds: ALL_KINDS, rewards: REWARDS }).map(withParameter);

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

  test.each([
    [{ reach: 's0' }, ALL_KINDS, REWARDS],
    [{ until: 's0' }, ALL_KINDS, [0, 1, '3*p', '2 - 2*p']],
    [{ until: 's0' }, ALL_KINDS, [0, '-p', 'p - 1']],
    [{ horizon: 4 }, ['discrete'], REWARDS],
    [{ horizon: 3, discount: 'p', terminal: 's0=5 - 9*p' }, ['discrete'], REWARDS],
    [{ horizon: 3, reach: 's0' }, ['discrete'], REWARDS],
  ])('for %j they agree with solving at points', (options, kinds, rewards) => {
    let changes = 0;
    const property = fc.property(processSpecs({ kinds, rewards }).map(withParameter), (spec) => {
      const model = buildModel(spec);
      const sweep = { parameter: 'p', range: '0..1', digits: DIGITS, values: true };
      const { field, data } = askSensitivity(model, { ...options, ...sweep });
      expectChanges(data.regions.map(({ policy, stages }) => ({ policy: stages ?? policy })));
      changes += data.regions.length - 1;
      for (const region of data.regions) {
        for (const x of pointsIn(region, model)) {
          const fixed = buildModel(spec, { set: { p: `${x}` } });
          const question = JSON.parse(JSON.stringify(options).replaceAll(/\bp\b/g, `(${x})`));
          const { values, stages } = askSolve(fixed, question).data;
          const valueAt = (f) => (typeof f === 'string' ? f : at(field, [f], x, model)[0]);
          expect(region.values.map(valueAt)).toEqual(values);
          if (stages) expect(stages).toMatchObject(region.stages);
          else
            expect(askSolve(fixed, { ...question, policy: region.policy }).data.values).toEqual(
              values,
            );
        }
      }
    });
    fc.assert(property, { numRuns: 40 });
    // Staying put for longer changes no probability of arriving in the end.
    if (options.horizon || options.until) expect(changes).toBeGreaterThan(0);
  });

  const gamble = (chance, rewards = 1) =>
    buildModel({
      parameters: ['p'],
      states: ['a', 'won', 'lost'],
      actions: [
        { state: 'a', name: 'fair', transitions: [0, '1/2', '1/2'], rewards },
        { state: 'a', name: 'odd', transitions: [0, chance, `1 - ${chance}`], rewards },
        { state: 'won', transitions: { won: 1 }, rewards: 0 },
        { state: 'lost', transitions: { lost: 1 }, rewards: 0 },
      ],
    });
  const along = (model, options) =>
    askSensitivity(model, { parameter: 'p', range: '0..1', ...options }).data;
  const decimals = (ends) => ends.map(({ decimal }) => decimal);

  test('the best chance of reaching changes at a surd', () => {
    const { regions, exceptions } = along(gamble('p^2'), { reach: 'won' });
    expect(regions.map(({ to, policy }) => [policy[0], to.polynomial.join()])).toEqual([
      ['fair', '-1/2,0,1'],
      ['odd', '-1,1'],
    ]);
    expect(decimals(exceptions)).toEqual(['0', '1']);
    expect(along(gamble('p^2'), { reach: 'won', horizon: 2 }).exceptions).toEqual([]);
  });

  test('never arriving is scored by the sign of the rewards on the range', async () => {
    const score = (range) =>
      along(gamble('1/3', '1 - 2*p'), { until: 'won', range, values: true }).regions[0].values[0];
    expect([score('0..1/2'), score('1/2..1')]).toEqual(['Infinity', '-Infinity']);
    expect(await refusalOf(() => score('0..1'))).toMatch(/rewards of one sign/);
    expect(decimals(along(gamble('1/3', '-(p - 1/4)^2'), { until: 'won' }).exceptions)).toEqual([
      '0.25',
    ]);
  });

  test('an end at which the model breaks down is an exception, and is listed once', () => {
    const options = { discount: '1/2', range: '0..2' };
    expect(decimals(along(gamble('1/3', '1/p'), options).exceptions)).toEqual(['0']);
  });

  test('stages too long to hold are refused', () => {
    const model = leak('p');
    const limited = { ...model, limits: { ...model.limits, answerDigits: 10_000 } };
    expect(() => along(limited, { horizon: 1000 })).toThrow(/digits in the stages/);
  });

  test('a sign may change through a denominator', () => {
    const { regions } = along(gamble('1/(3 - p)'), { reach: 'won', range: '0..2' });
    expect(regions.map(({ policy }) => policy[0])).toEqual(['fair', 'odd']);
    expect(along(gamble('1/(p - 3)'), { reach: 'won', range: '4..6' }).regions).toHaveLength(2);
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
    [leak('1/2', { discount: '1 - (p - 1/2)^2' }), { range: '0..1' }, /is 0 at p = 1\/2/],
    [
      leak('p'),
      { range: '0..1', horizon: 2, terminal: '1/(2*p - 1),0' },
      /terminal value.*not defined/,
    ],
    [example('toymaker'), { parameter: undefined, horizon: 2 }, /horizon.* goes with/],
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
