import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { splitMix, Xoshiro } from '../../src/algebra/random.js';
import { createModel, example, fit, simulate } from '../../src/index.js';
import { asked } from '../support/ask.js';
import { howard } from '../support/cli.js';
import { chains, language, specOf, starts } from '../support/paths.js';

function pathsOf(model, options) {
  const paths = [];
  for (const visit of simulate(model, options)) (paths[visit.path - 1] ??= []).push(visit);
  return paths;
}

/** Hoeffding's bound: a mean of so many values in a range is further off with a chance below 1e-9. */
function expectMean(values, mean, range = 1) {
  const seen = values.reduce((a, b) => a + Number(b), 0) / values.length;
  expect(Math.abs(seen - mean)).toBeLessThan(
    range * Math.sqrt(Math.log(2e9) / (2 * values.length)),
  );
}

describe('the generator', () => {
  it('gives the known first outputs of its algorithms', () => {
    const random = new Xoshiro([1, 2, 3, 4]);
    expect([1, 2, 3, 4].map(() => random.word())).toEqual([11520, 0, 5927040, 70819200]);
    expect(splitMix(0n, 1n)).toBe(0xe220a8397b1dcdafn);
  });

  it('is even below a bound at which a remainder would not be', () => {
    const random = Xoshiro.of(1n, 0);
    const draws = Array.from({ length: 20_000 }, () => random.below(3n << 62n) < 1n << 62n);
    expectMean(draws, 1 / 3);
  });
});

describe('simulated paths agree with ask', () => {
  it('on random events of random chains', () => {
    const chances = language({}).filter(({ text, condition }) => text[0] === 'P' && !condition);
    fc.assert(
      fc.property(chains, starts, chances, (p, initial, { text, subject }) => {
        const model = createModel(specOf(p, initial));
        const paths = pathsOf(model, { paths: 2000, horizon: 6 });
        const seen = paths.map((path) =>
          subject.on(
            path.map(({ state }) => Number(state)),
            0,
          ),
        );
        expectMean(seen, Number(asked(model, text).decimal));
      }),
      { numRuns: 15 },
    );
  });

  it('in continuous time', () => {
    const model = createModel({
      states: ['a', 'b', 'c'],
      rates: [
        [0, 2, '1/3'],
        [5, 0, 1],
        [0, 0, 0],
      ],
      initial: 'a',
    });
    const paths = pathsOf(model, { paths: 20_000, horizon: 2 });
    const value = (question) => Number(asked(model, question).decimal);
    const stateAt = (path, t) => path.findLast(({ time }) => Number(time) <= t).state;
    const inB = (path) =>
      path
        .slice(1)
        .reduce((sum, { time }, k) => sum + (path[k].state === 'b' ? time - path[k].time : 0), 0);
    expectMean(
      paths.map((path) => stateAt(path, 0.25) === 'b'),
      value('P(X(1/4) = b)'),
    );
    expectMean(
      paths.map((path) => stateAt(path, 2) === 'c'),
      value('P(T_c <= 2)'),
    );
    expectMean(paths.map(inB), value('E[N_b(2)]'), 2);
  });
});

describe('a simulation', () => {
  it('stays as it is for a seed, and grows with the horizon', () => {
    const states = (options) =>
      pathsOf(example('toymaker-chain'), { paths: 2, seed: 7, ...options })[1]
        .map(({ state }) => state[0])
        .join('');
    expect(states({ horizon: 20 })).toMatchInlineSnapshot(`"ssuuuuuuuuuuususuuuus"`);
    expect(states({ horizon: 30 }).slice(0, 21)).toBe(states({ horizon: 20 }));
    expect(states({ horizon: 20, seed: 8 })).not.toBe(states({ horizon: 20 }));
  });

  it('is read back by fit, with awkward names and under a mixed policy', () => {
    const states = ['"q", r', '-x', '1/2', 'a;b|c'];
    const rates = states.map((_, i) => states.map((_, j) => (i === j ? 0 : j + 1)));
    const found = fit(simulate({ states, rates }, { paths: 5, horizon: 200 }).toCsv());
    expect(found.states).toEqual(states);
    expect(Math.abs(Number(found.matrix[0][3]) - 4)).toBeLessThan(0.8);
    const mixed = fit(
      simulate(example('toymaker'), { policy: 'uniform', horizon: 20_000 }).toCsv(),
    );
    expect(Math.abs(Number(mixed.matrix[0][0]) - 0.65)).toBeLessThan(0.03);
  });

  it.each([
    ['toymaker-chain --horizon 1e9', /number of rows.*--paths or --horizon/],
    ['toymaker-chain --horizon 1/2', /whole number of steps/],
    ['toymaker-chain --seed 1.5', /whole number/],
    ['toymaker-chain -o a.json', /as CSV/],
    ['repairable', /needs numbers/],
  ])('refuses %s', async (line, message) => {
    const { code, stderr, cwd } = await howard(['simulate', ...line.split(' ')]);
    expect([code, readdirSync(cwd)]).toEqual([2, []]);
    expect(stderr).toMatch(message);
  });
});
