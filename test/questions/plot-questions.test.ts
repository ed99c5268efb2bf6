import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ask, createModel, example, plot, solve } from '../../src/index.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { pictureOf } from '../../src/questions/plot.js';
import { plotQuestions } from '../../src/questions/plot/questions.js';
import { isNamed, scaleOf, tickText } from '../../src/report/pictures/scale.js';
import { howard } from '../support/cli.js';

const built = (name, set = {}) => buildModel(exampleSpec(name), { set });
const numbers = (...args) =>
  plot(...args).rows.map((row) => row.map((cell) => cell && Number(cell)));

describe('against time', () => {
  it('keeps the digits of a tiny unavailability', () => {
    const model = example('repairable', { set: { lambda: '1e-20', mu: 1 } });
    for (const [t, y] of numbers(model, '1 - A(t)', { log: 'x,y', points: 20, initial: 'up' }))
      expect(y / (-1e-20 * Math.expm1(-t))).toBeCloseTo(1, 8);
  });

  it('ends where the question has settled, which is not where the chain has', () => {
    const model = example('parallel-units', { set: { lambda: '1e-6', mu: 1 } });
    const end = (question) => numbers(model, question, { points: 3 }).at(-1)[0];
    expect(end('A(t)')).toBeLessThan(20);
    expect(end('E[N_up(t)]')).toBeLessThan(20);
    // The mean life is about 5e11.
    expect(end('R(t)') / 5e11).toBeGreaterThan(3);
    expect(end('R(t)') / 5e11).toBeLessThan(11);
  });

  it('sees both phases of a periodic chain over many steps', () => {
    const rows = numbers(example('periodic'), 'P_1(X_n = 1)', { range: '0..2000' });
    expect(rows.every(([n, p]) => p === 1 - (n % 2))).toBe(true);
    expect(rows.filter(([, p]) => p === 0).length).toBeGreaterThan(50);
  });

  it('draws a label as the sum of its states', () => {
    const model = built('parallel-units', { lambda: '1/10', mu: 1 });
    const { series } = pictureOf(model, 'probabilities', { states: 'up', horizon: 5 }).figure;
    const [line] = plotQuestions(model, ['A(t)'], { range: [0, 5] }).figure.series;
    expect(series.map(({ name }) => name)).toEqual(['up']);
    series[0].points.forEach(([, y], k) => expect(y).toBeCloseTo(line.points[k][1], 7));
  });
});

describe('against a parameter', () => {
  it('follows the formula, with a derivative too', () => {
    const model = example('parallel-units', { set: { lambda: '1/100' } });
    const rows = numbers(model, ['MTTF', 'diff(MTTF, mu)'], { range: '0.01..10', log: 'x,y' });
    for (const [mu, life, slope] of rows)
      expect([life / (150 + 5000 * mu), slope]).toEqual([expect.closeTo(1, 8), 5000]);
  });

  it.each([
    ['lathe-in-letters', { mu: 1 }, 'nu', 'g'],
    ['parallel-units', { lambda: 1 }, 'mu', 'median(T_down)'],
  ])('asks %s at each value what needs numbers', (name, set, letter, question) => {
    for (const [x, y] of plot(example(name, { set }), question, { points: 5 }).rows)
      expect(y).toBe(
        ask(example(name, { set: { ...set, [letter]: x } }), question).results[0].decimal,
      );
  });

  it('has gaps where the model is not valid, the value infinite, or at a pole', () => {
    const model = buildModel([
      ['1 - p', 'p'],
      [0, 1],
    ]);
    const { figure, remarks } = plotQuestions(model, ['E_1[T_2]', '1/(3p - 1)^2'], {
      range: '-1..2',
    });
    const [mean, pole] = figure.series.map(({ points }) => points);
    for (const [p, y] of mean) expect(y).toEqual(p > 0 && p <= 1 ? expect.closeTo(1 / p, 6) : NaN);
    expect(pole.some(([p, y]) => Math.abs(p - 1 / 3) < 1e-4 && Number.isNaN(y))).toBe(true);
    expect(remarks.join('')).toMatch(/not valid, or where the value is infinite.*0\.333/);
  });

  it('leaves a narrow peak whole', () => {
    const { series } = plotQuestions(built('gamblers-ruin'), ['1/((3p - 1)^2 + 1e-5)']).figure;
    expect(series[0].points.every(([, y]) => y > 0)).toBe(true);
  });
});

describe('the map of policies', () => {
  it("has the lathe's five policies, which change where the book says", () => {
    const options = { range: '0.1..10,0.01..1', log: 'x,y', points: 5, digits: 5 };
    const { rows } = plot(example('lathe-in-letters'), 'policies', options);
    expect(rows.filter(([mu]) => mu === '1').map(([, , to]) => to)).toEqual([
      '0.12220',
      '0.20637',
      '0.24754',
      '0.5',
      '1',
    ]);
    expect(new Set(rows.map((row) => row[3])).size).toBe(5);
    for (const [mu, from, to, policy] of rows) {
      const nu = ((Number(from) + Number(to)) / 2).toFixed(6);
      expect(solve(example('lathe-in-letters', { set: { mu, nu } })).policy.join(', ')).toBe(
        policy,
      );
    }
  });

  it('is blank where the model is not valid, and finds an upright boundary', () => {
    const model = createModel({
      parameters: ['p', 'q'],
      actions: [
        { state: 'a', name: 'safe', transitions: [1, 0, 0], rewards: '1/3' },
        { state: 'a', name: 'bold', transitions: [1, 0, 0], rewards: 'p' },
        { state: 'b', transitions: ['p', 'q', '1 - p - q'], rewards: 0 },
        { state: 'c', transitions: [1, 0, 0], rewards: 0 },
      ],
    });
    const { rows } = plot(model, 'policies', { range: '0..1', discount: '1/2', points: 6 });
    for (const [p, , to, policy] of rows) {
      expect(Number(p) + Number(to)).toBeCloseTo(1, 9);
      expect(policy.startsWith('bold')).toBe(Number(p) > 1 / 3);
    }
    expect(rows.some(([p]) => Math.abs(p - 1 / 3) < 0.01)).toBe(true);
  });
});

describe('an axis', () => {
  it('holds its values, and names a few different ticks', () => {
    const value = fc
      .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -40, max: 40 }))
      .map(([m, e]) => m * 10 ** e);
    fc.assert(
      fc.property(value, value, fc.constantFrom(0, 1), fc.boolean(), (a, b, shift, isLog) => {
        const values = [a + shift, b + shift].filter((x) => !isLog || x > 0);
        const { place, ticks } = scaleOf(values, { isLog, isRounded: true });
        for (const x of values) expect(Math.abs(place(x) - 0.5)).toBeLessThan(0.53);
        const names = ticks.filter(isNamed).map(tickText);
        expect(new Set(names).size).toBe(names.length);
        expect([names.length > 1, names.length < 13]).toEqual([true, true]);
      }),
      { numRuns: 2000 },
    );
  });

  it('says how far an availability is below 1', () => {
    const { ticks } = scaleOf([1 - 3e-12, 1], { isRounded: true });
    expect(ticks.map(tickText)).toEqual(expect.arrayContaining(['1 − 3×10⁻¹²', '1']));
  });
});

describe('howard plot with questions', () => {
  it.each([
    ['svg', /^<svg/],
    ['latex', /amsmath and tikz.*tikzpicture/s],
    ['markdown', /^!\[Chart\]\(data:image\/svg/],
    ['html', /<figure><svg/],
    ['csv', /^n,.*\n0,0,0\n1,6,-3\n2,7.5,-2.4\n$/],
  ])('writes %s', async (format, pattern) => {
    const { stdout } = await howard([
      'plot',
      'toymaker-chain',
      'v(n)',
      '--range',
      '0..2',
      '-f',
      format,
    ]);
    expect(stdout).toMatch(pattern);
  });

  it.each([
    ['toymaker-chain pi', /Nothing varies/],
    ['toymaker d(n) --range 1..3', /only numbers/],
    ['parallel-units MTTF', /against lambda or mu/],
    ['parallel-units R(t) --against mu --set lambda=1', /t needs a value.*--at/],
    ['toymaker-chain v(n) --range 0..9 --log x', /logarithmic axis cannot hold/],
    ['toymaker-chain v(n) --range 5..1', /smaller first/],
    ['toymaker-chain v(n) diagram', /picture of its own/],
    ['toymaker regions --log y', /--log goes with/],
    ['toymaker policies', /two free parameters/],
  ])('refuses %s', async (line, message) => {
    const { code, stderr } = await howard(['plot', ...line.split(' ')]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
