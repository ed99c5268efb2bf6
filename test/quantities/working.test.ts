import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HowardError } from '../../src/base/errors.js';
import { FOR_PAPER } from '../../src/base/hints.js';
import * as ex from '../../src/expression/build.js';
import { buildModel } from '../../src/model/build.js';
import { askAnalyze } from '../../src/questions/analyze.js';
import { equation } from '../../src/report/document.js';
import { plainText } from '../../src/report/write/phrase.js';
import { writeText } from '../../src/report/write/text.js';
import { asked } from '../support/ask.js';
import { chains, language, specOf, starts } from '../support/paths.js';
import { markWorking, worked } from '../support/working.js';

const RUNS = Number(process.env.RUNS ?? 12);

const weather = {
  states: ['sun', 'cloud', 'rain', 'snow'],
  transitions: [
    ['1/2', '1/4', '1/4', '0'],
    ['1/3', '1/3', '1/3', '0'],
    ['1/4', '1/4', '1/4', '1/4'],
    ['0', '1/2', '0', '1/2'],
  ],
  rewards: [3, 1, -1, -2],
  labels: { wet: ['rain', 'snow'] },
};
const ruin = {
  parameters: ['p'],
  states: [0, 1, 2, 3, 4],
  transitions: [0, 1, 2, 3, 4].map((i) =>
    [0, 1, 2, 3, 4].map((j) =>
      i % 4 === 0 ? `${Number(i === j)}` : j === i + 1 ? 'p' : j === i - 1 ? '1 - p' : '0',
    ),
  ),
};
const twoOfThree = {
  parameters: ['lambda', 'mu'],
  states: ['three', 'two', 'one'],
  rates: [
    ['-3*lambda', '3*lambda', '0'],
    ['mu', '-mu - 2*lambda', '2*lambda'],
    ['0', 'mu', '-mu'],
  ],
  initial: 'three',
  labels: { up: ['three', 'two'] },
};

/** The same graph in continuous time. */
function inRates({ transitions, ...rest }) {
  return { ...rest, rates: transitions.map((row, i) => row.with(i, `${row[i]} - 1`)) };
}

const text = (...given) => writeText(worked(...given), { width: 200 });

/** Every question that has an answer gets working, and all of that is true. */
function mark(spec, questions, options = {}, values = {}) {
  const answerable = questions.filter((question) => {
    try {
      return worked(spec, question, options);
    } catch (error) {
      if (error instanceof HowardError) return false;
      throw error;
    }
  });
  if (answerable.length === 0) return 0;
  const document = worked(spec, answerable, options);
  const page = writeText(document, { width: 200 });
  expect(page).not.toMatch(
    /not written out|cannot be written out|rest of the working|at once from/,
  );
  return markWorking(spec, document, values);
}

describe('every displayed equation is true', () => {
  it('and a false one is caught', () => {
    const wrong = [equation(ex.indexed('pi', 'sun'), ex.number(1))];
    expect(() => markWorking(weather, wrong)).toThrow(/π\[sun\] += 1/);
  });

  const initial = fc.option(starts, { nil: undefined });
  it.each([{}, { endless: true }, { free: true }])('for random events and means %o', (kind) => {
    fc.assert(
      fc.property(chains, initial, language(kind), (p, start, { text: question }) => {
        mark(specOf(p, start), [question]);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  const STANDARD = [
    ...['pi', 'pi[{0, 1}]', 'S', 'absorption', 'absorptionTime', 'visits', 'hitting', 'm[0,1]'],
    ...['returnTime', 'kemeny', 'Z', 'eigenvalues', 'g', 'v', 'E[T^+_0]', 'Var[T_{1,2}]'],
    ...['E[T_1 | T_1 < T_2]', 'E[N_0(T_3)]', 'Cov(T_1, T_2)', 'P(T_1 < T_2, T_2 < T_3)'],
    ...['1 - 2 P(T_1 < inf)', 'pi q', 'SD[T_0]'],
  ];
  const IN_STEPS = [
    ...['P^2', 'P^7', 'p_{01}^{(3)}', 'pi(3)', 'pi[1](2)', 'E[z^T_1]', 'P(T_1 = 3)', 'E[X_2]'],
    ...['P(T^+_0 <= 3)', 'P_0(T_1 > n)', 'median(T_2)', 'det(I - zP)', 'v(2)', 'E[N_1(3)]'],
    ...['P(X_1 = 1 | X_3 = 2)', 'Var[X_1]', 'P^n[0,1]', 'P(T_1 <= 20)'],
  ];
  const IN_TIME = [
    ...['E[exp(-s T_1)]', 'P(T_1 <= t)', 'P_0(X(t) = 1)', 'P_0(X(1) = 1, X(2) = 2)'],
    ...['E_0[N_1(t)]', 'P_0(T_1 <= 1, X(2) = 3)', 'P_0(T^+_0 > t)'],
  ];
  it.each(['discrete', 'continuous'])('for the standard questions in %s time', (time) => {
    const pool = [...STANDARD, ...(time === 'discrete' ? IN_STEPS : IN_TIME)];
    const questions = fc.shuffledSubarray(pool, { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(chains, initial, questions, (p, start, chosen) => {
        const spec = { ...specOf(p, start), rewards: [1, 0, -2, 5] };
        mark(time === 'discrete' ? spec : inRates(spec), chosen);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  it.each(['transform', 'eigen'])('for closed forms by the method %s', (method) => {
    fc.assert(
      fc.property(chains, fc.boolean(), (p, isDiscrete) => {
        const spec = isDiscrete ? specOf(p) : inRates(specOf(p));
        const questions = isDiscrete ? ['P^n[0,1]', 'P^n'] : ['P[0,1](t)', 'P(t)'];
        expect(mark(spec, questions, { method }, { at: 2 })).toBeGreaterThan(3);
      }),
      { numRuns: Math.ceil(RUNS / 2), endOnFailure: true },
    );
  });

  it('for a count of visits, which is more than a hitting time', () => {
    expect(mark(weather, ['P_sun(N_rain(4) = 1)', 'P_sun(N_rain(n) = 1)'])).toBeGreaterThan(1);
  });

  it('with parameters', () => {
    const gambling = [
      'P_2(T_4 < T_0)',
      'E_2[T_{0,4} | T_4 < T_0]',
      'Var_1[T_{0,4}]',
      'S',
      'E_2[z^T_4]',
    ];
    expect(mark(ruin, gambling, {}, { set: { p: '1/3' } })).toBeGreaterThan(50);
    const set = { lambda: '1/5', mu: '3' };
    for (const method of ['transform', 'eigen']) {
      for (const last of ['R(t)', 'A(t)'])
        expect(
          mark(twoOfThree, ['pi[up]', 'MTTF', last], { method }, { set, at: 1 }),
        ).toBeGreaterThan(25);
    }
  });

  it.each([{ discount: '9/10' }, { until: 'snow' }, { reach: 'snow' }, { criterion: 'bias' }])(
    'for values with %o',
    (options) => {
      const spec = { ...weather, rewards: [3, 1, 1, 2] };
      expect(mark(spec, ['v'], options, { options })).toBeGreaterThan(10);
    },
  );

  it("for PRISM's properties, whose answers the questions beside them share", () => {
    const spec = { ...weather, initial: 'sun' };
    for (const path of [
      'F "snow"',
      '!"rain" U "cloud"',
      '!"snow" U<=3 "rain"',
      'G<3 !"wet"',
      'X "wet"',
      'G !"snow"',
    ]) {
      const document = worked(spec, `P=? [ ${path} ]`);
      const [, question] = /probability is (.*)\.$/.exec(plainText(document[1].text, FOR_PAPER));
      expect(asked(spec, question).value).toBe(asked(spec, `P=? [ ${path} ]`).value);
      markWorking(spec, document);
    }
  });

  it('in the sections of an analysis', () => {
    fc.assert(
      fc.property(chains, fc.boolean(), (p, isDiscrete) => {
        const spec = isDiscrete ? specOf(p) : inRates(specOf(p));
        const show =
          'classes,limiting,absorption,absorptionTime,visits,passage,returnTime,reversible';
        expect(
          markWorking(spec, askAnalyze(buildModel(spec), { show }).document(true)),
        ).toBeGreaterThan(0);
      }),
      { numRuns: Math.ceil(RUNS / 3), endOnFailure: true },
    );
  });
});

describe('the working', () => {
  it('solves the balance equations a line at a time', () => {
    const page = text(weather, 'pi');
    expect(page).toMatch(/π\[snow\] += 1\/4\*π\[rain\] \+ 1\/2\*π\[snow\]/);
    expect(page).toContain('π[sun] + π[cloud] + π[rain] + π[snow] = 1');
    expect(page).toMatch(/π\[sun\] += 16\/49[^]*Substituting back/);
  });

  it('shows once what two questions share', () => {
    const page = text(weather, ['pi', 'pi[wet]', 'E_sun[T_snow]', 'Var_sun[T_snow]']);
    expect(page.match(/balance equations/g)).toHaveLength(1);
    expect(page.match(/Let m\[i\]/g)).toHaveLength(1);
    expect(page).toContain('π[wet] = π[rain] + π[snow] = 12/49 + 6/49');
  });

  it("uses Bayes' rule for a condition in the future", () => {
    expect(text(weather, 'P_sun(X_1 = rain | X_3 = snow)')).toContain("Bayes' rule");
    expect(text(weather, 'P_sun(X_3 = snow | X_1 = rain)')).toContain('Markov property');
  });

  it('names the stages of a composite event', () => {
    expect(text(weather, 'P_sun(T_rain < T_cloud, T_cloud < T_snow)')).toMatch(
      /2 +on reaching rain in stage 1 +still required: T_cloud < T_snow/,
    );
  });

  it('calls the matrix what the question calls it', () => {
    for (const method of ['transform', 'eigen'])
      expect(text(ruin, 'P^n', { method })).not.toMatch(/\bH\b/);
  });

  it.each([
    ['Jordan block', '[1/2 1/2 0; 0 1/2 1/2; 0 0 1]'],
    ['Jordan block', '[0 1 0; 0 0 1; 0 0 1]'],
    ["Euler's formula", '[1/2 1/2 0; 0 1/2 1/2; 1/2 0 1/2]'],
    ['quadratic formula', '[1/2 1/2 0; 1/2 0 1/2; 0 0 1]'],
    ['use it instead', '[0 1 0 0; 0 0 1 0; 0 0 0 1; 1/2 1/3 0 1/6]'],
  ])('by eigenvectors has the words "%s" for %s', (words, rows) => {
    const transitions = rows
      .slice(1, -1)
      .split('; ')
      .map((row) => row.split(' '));
    const spec = { states: [...transitions.keys()], transitions };
    expect(text(spec, 'P^n', { method: 'eigen' }).replaceAll('\n', ' ')).toContain(words);
    for (const at of [0, 1, 4]) mark(spec, ['P^n'], { method: 'eigen' }, { at });
    mark(inRates(spec), ['P(t)'], { method: 'eigen' }, { at: 2 });
  });

  it('says why it is not shown for a large chain', () => {
    const states = [...Array(40).keys()];
    const transitions = states.map((i) => states.map((j) => ((j - i + 41) % 40 < 3 ? '1/3' : '0')));
    for (const question of [
      'pi',
      'E_0[T_20]',
      'P^9[0,1]',
      'P_0(T_5 <= 30)',
      'eigenvalues',
      'Z[0,1]',
    ])
      expect(text({ states, transitions }, question).replaceAll('\n', ' ')).toMatch(
        /too (long|large|many)/,
      );
  });

  it('lists a larger system with its solution, and names a long set by what it leaves out', () => {
    const states = [...Array(9).keys()];
    const transitions = states.map((i) => states.map((j) => ((j - i + 10) % 9 < 3 ? '1/3' : '0')));
    const questions = ['E_0[T_4]', 'P_0(X_2 >= 1, T_4 > 3)', 'E_0[T[not {0, 1}]]'];
    expect(text({ states, transitions }, questions)).toMatch(
      /Eliminating the 8 unknowns[^]*X_2 != 0/,
    );
    expect(mark({ states, transitions }, questions)).toBeGreaterThan(20);
  });

  it('refuses a method that it does not know', () => {
    expect(() => worked(weather, 'P^n', { method: 'guess' })).toThrow(/"transform" or "eigen"/);
  });
});
