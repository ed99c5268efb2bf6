import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { approximate } from '../../src/algebra/decimal.js';
import { buildModel } from '../../src/model/build.js';
import { figuresOf, pictureOf } from '../../src/questions/plot.js';
import { askRewards } from '../../src/questions/rewards.js';
import { askTransient } from '../../src/questions/transient.js';
import { howard } from '../support/cli.js';
import { example, processes } from '../support/decisions.js';

const chart = (model, name, options) => pictureOf(model, name, options).figure;
const names = (model) => figuresOf(model).map(({ name }) => name);
const asNumber = (value) => (typeof value === 'string' ? Number(value) : approximate(value));
const lastPoint = ({ points }) => points.at(-1);

function expectCurve({ points }, formula, tolerance = 1e-3) {
  for (const [x, y] of points) expect(Math.abs(y - formula(x))).toBeLessThan(tolerance);
}

describe('the charts', () => {
  it('follow the closed forms of the toymaker', () => {
    const model = example('toymaker-chain');
    expectCurve(chart(model, 'probabilities').series[0], (n) => 4 / 9 + (5 / 9) * 0.1 ** n, 1e-6);
    const [first, , asymptote] = chart(model, 'rewards', { horizon: 6 }).series;
    expect(first.points.map(([n]) => n)).toEqual([0, 1, 2, 3, 4, 5, 6]);
    expectCurve(first, (n) => n + (50 / 9) * (1 - 0.1 ** n), 1e-6);
    expectCurve(asymptote, (n) => n + 50 / 9, 1e-6);
  });

  it('agree with the exact engine at their last point', () => {
    fc.assert(
      fc.property(processes(), fc.constantFrom(undefined, '0', '9/10'), (model, given) => {
        const policy = model.actions.map(([{ name }]) => name);
        const options = {
          policy,
          [model.time === 'discrete' ? 'discount' : 'discountRate']: given,
        };
        const probabilities = chart(model, 'probabilities', {
          policy,
          initial: model.states[0],
          horizon: 3,
        });
        const [row] = askTransient(model, { policy, from: model.states[0], at: 3 }).data.value;
        row.forEach((p, j) =>
          expect(lastPoint(probabilities.series[j])[1]).toBeCloseTo(asNumber(p), 3),
        );
        const { series } = chart(model, 'rewards', { ...options, horizon: 3 });
        const { value } = askRewards(model, { ...options, at: 3 }).data;
        value.forEach(([v], i) => expect(lastPoint(series[i])[1]).toBeCloseTo(asNumber(v), 2));
      }),
      { numRuns: 40 },
    );
  });

  it.each([{}, { discount: '0.8' }])(
    'end near their asymptotes, with terminal values and %o',
    (more) => {
      const model = buildModel({
        transitions: [
          ['0.95', '0.05'],
          ['0.1', '0.9'],
        ],
        rewards: [1, -1],
        terminal: [9, 0],
        ...more,
      });
      const [first, , asymptote] = chart(model, 'rewards').series;
      expect(Math.abs(lastPoint(first)[1] - lastPoint(asymptote)[1])).toBeLessThan(0.1);
      expect(lastPoint(first)[0]).toBeLessThanOrEqual(100);
    },
  );

  it('reach the slow end of a stiff chain', () => {
    // Two units fail at rate 1e-6 and are mended at rate 1: both are down after about 5e11.
    const model = buildModel({
      rates: [
        [0, '2e-6', 0],
        [1, 0, '1e-6'],
        [0, 0, 0],
      ],
    });
    const failed = chart(model, 'probabilities').series[2];
    expectCurve(failed, (t) => 1 - Math.exp(-t / 5e11));
    expect(lastPoint(failed)[0]).toBeGreaterThan(2e12);
    expect(lastPoint(failed)[0]).toBeLessThan(1e13);
  });

  it('show a periodic chain for a few periods', () => {
    const { points } = chart(example('periodic'), 'probabilities').series[0];
    expect(points.map(([, p]) => p)).toEqual([1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]);
  });

  it('give the gain of each iteration', () => {
    const [{ points }] = chart(example('taxicab'), 'iterations').series;
    expect(points).toEqual([
      [1, 46 / 5],
      [2, 434 / 33],
      [3, 1588 / 119],
    ]);
  });

  it('shade the discount regions, with values that run from the rewards to the gain', () => {
    const { bands, series } = chart(example('taxicab'), 'regions');
    expect(bands.map(({ to }) => to.toFixed(4))).toEqual(['0.1391', '0.5243', '0.7888', '1.0000']);
    expect(bands[1].name).toBe('cruise, stand, cruise');
    expect(series.map(({ points }) => points[0][1])).toEqual([8, 16, 7]);
    for (const line of series) expect(lastPoint(line)[1]).toBeCloseTo(1588 / 119, 4);
  });

  it('have six lines at 40 states, or those asked for', () => {
    const model = example('automobile');
    expect(pictureOf(model, 'probabilities').caption).toContain('Of the 40 states, 6 are shown');
    expect(chart(model, 'probabilities').series).toHaveLength(6);
    expect(
      chart(model, 'probabilities', { states: '13,40' }).series.map(({ name }) => name),
    ).toEqual(['13', '40']);
  });
});

describe('the pictures that suit a model', () => {
  it('depend on its rewards, choices and parameters', () => {
    expect(names(example('foreman'))).toEqual([
      'diagram',
      'probabilities',
      'rewards',
      'iterations',
      'regions',
    ]);
    expect(names(example('toymaker-chain'))).toEqual(['diagram', 'probabilities', 'rewards']);
    expect(names(buildModel([[1]]))).toEqual(['diagram', 'probabilities']);
    expect(names(example('repairable'))).toEqual(['diagram']);
  });

  it('leave out what a double cannot hold', () => {
    expect(names(buildModel({ transitions: [[1]], rewards: ['1e400'] }))).not.toContain('rewards');
    expect(
      names(
        buildModel({
          rates: [
            [0, '1e400'],
            [1, 0],
          ],
        }),
      ),
    ).toEqual(['diagram']);
    expect(
      names(
        buildModel({
          rates: [
            [0, '1e-400'],
            [0, 0],
          ],
        }),
      ),
    ).toEqual(['diagram']);
  });

  it('stop at 200 states, unless the limits are raised', () => {
    const transitions = Array.from({ length: 201 }, () => ({ 1: 1 }));
    expect(() => pictureOf(buildModel({ transitions }), 'diagram')).toThrow(/201.*raiseLimits: 10/);
    expect(chart(buildModel({ transitions }, { raiseLimits: 10 }), 'diagram').states).toHaveLength(
      201,
    );
  });
});

describe('howard plot', () => {
  it('prints one picture', async () => {
    const { code, stdout } = await howard(['plot', 'toymaker', 'diagram', '--policy', '1,1']);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^<svg xmlns=.*no advertising.*<\/svg>\n$/s);
  });

  it('writes all that suit into a new folder, and says what it left out', async () => {
    const { stderr, cwd } = await howard(['plot', 'toymaker-chain', '-o', 'a/b']);
    expect(readdirSync(join(cwd, 'a/b'))).toEqual([
      'diagram.svg',
      'probabilities.svg',
      'rewards.svg',
    ]);
    expect(stderr).toContain('left out iterations and regions');
  });

  it('writes nothing if one file is in the way, until it is forced to', async () => {
    const args = ['plot', 'toymaker-chain', '-o', '.'];
    const { code, cwd } = await howard(args, { files: { 'rewards.svg': 'mine' } });
    const kept = () => readFileSync(join(cwd, 'rewards.svg'), 'utf8');
    expect([code, readdirSync(cwd), kept()]).toEqual([2, ['rewards.svg'], 'mine']);
    await howard([...args, '--force'], { cwd });
    expect(kept()).toMatch(/^<svg/);
  });

  it.each([
    ['toymaker', /Name one picture/],
    ['toymaker -o all.svg', /Name one picture/],
    ['toymaker region', /Did you mean "regions"/],
    ['toymaker-chain regions', /a chain has only one/],
    ['repairable probabilities', /--set lambda=/],
    ['toymaker rewards --horizon 1/2', /whole number of steps/],
    ['toymaker -o out --states nowhere', /--states: there is no (label or )?state/],
  ])('refuses %s', async (line, message) => {
    const { code, stderr, cwd } = await howard(['plot', ...line.split(' ')]);
    expect([code, readdirSync(cwd)]).toEqual([2, []]);
    expect(stderr).toMatch(message);
  });
});
