import { describe, expect, it } from 'vitest';
import { ask, createModel, example, readModel } from '../../src/index.js';
import { asked } from '../support/ask.js';

const classes = createModel([
  ['0.7', '0.2', '0.1'],
  ['0.3', '0.5', '0.2'],
  ['0.2', '0.4', '0.4'],
]);
const queue = createModel({
  states: [0, 1, 2],
  rates: [
    [0, 2, 0],
    [3, 0, 2],
    [0, 3, 0],
  ],
  rewards: [0, 1, 2],
  initial: 0,
});
const toymaker = example('toymaker');

describe('infinity in place of a time', () => {
  it.each([
    'E[X(inf)]',
    'Var[X_{∞}]',
    'P(X(inf) = 1)',
    'pi(inf)',
    'pi[1](∞)',
    'P(inf)',
    'H[0,1](inf)',
    'T(inf)',
  ])('is refused in %s', (question) =>
    expect(() => ask(queue, question)).toThrow(/infinity is no time. For the long run, ask pi/),
  );

  it.each(['v(inf)', 'd(inf)', 'Q[1, advertising](inf)'])('is refused in %s', (question) =>
    expect(() => ask(toymaker, question)).toThrow(/infinity is no time/),
  );

  it('still ends a count of visits', () =>
    expect(asked(queue, 'E[N_1(inf)]').value).toBe('Infinity'));
});

describe('a state in round brackets', () => {
  it.each([
    [toymaker, 'pi(successful)', 'pi[successful]'],
    [toymaker, 'v( successful )(3)', 'v[successful](3)'],
    [toymaker, 'd\\left(\\text{successful}\\right)', 'd[successful]'],
    [toymaker, 'E_2[T(successful)]', 'E_2[T_successful]'],
    [toymaker, 'g(2)', 'g[2]'],
    [toymaker, 'q(2)', 'q[2]'],
    [classes, 'returnTime(2)', 'returnTime[2]'],
    [classes, 'period(2)', 'period[2]'],
    [classes, 'm(2)', 'm[2]'],
    [classes, 'm(2, 3)', 'm[2,3]'],
    [classes, 'transient(2)', 'transient[2]'],
  ])('is an index (%#)', (model, round, square) =>
    expect(asked(model, round)).toEqual({ ...asked(model, square), question: round }),
  );

  it('is a factor if it is a parameter too', () => {
    const model = {
      states: ['a', 'b'],
      parameters: ['a'],
      rates: [
        [0, 'a'],
        ['a', 0],
      ],
    };
    expect(asked(model, 'pi(a)').value).toEqual(['a/2', 'a/2']);
  });

  it('is a time if it can be, and the answer says so', () => {
    expect(asked(queue, 'v(0)').notes).toEqual([
      'The 0 in round brackets is a time. For state 0, ask v[0].',
    ]);
    expect(asked(queue, 'pi(1)').notes[0]).toMatch(/For state 1, ask/);
    for (const question of ['pi(3)', 'pi[0](1)'])
      expect(asked(queue, question).notes).toBeUndefined();
  });
});

describe('a term of another book', () => {
  it.each([
    ['stationary distribution', /"stationary distribution". For the long-run .* ask pi/],
    ['is it irreducible?', /a sentence is not read.* Ask irreducible/],
    ['What is the mean first passage time', /a sentence is not read.* ask E_a\[T_b\]/],
    ['Steady-state', /"Steady-state". .* ask pi/],
    ['mean first passage time', /ask E_a\[T_b\]/],
    ['absorption time', /ask absorptionTime/],
    ['fundamental matrix', /ask visits/],
    ['f_{13}^{(2)}', /"f". .* P_a\(T\^\+_b = n\)/],
    ['\\rho_{13}', /"rho"/],
    ['2 mu_1', /ask returnTime/],
    ['MTTR', /the mean down time/],
    ['U(n)', /ask 1 - A\(t\)/],
    ['E[T]', /ask absorptionTime/],
    ['N', /ask visits/],
    ['(I - Q)^-1', /ask visits/],
    ['E[X]', /E_pi\[X_0\]/],
    ['P(X_2 = 0)', /fromZero/],
  ])('%s is refused with what to ask', (question, advice) =>
    expect(() => ask(classes, question)).toThrow(advice),
  );

  it("is the model's own, if the model has it", () => {
    const model = {
      parameters: ['gain', 'f_1'],
      rates: [
        [0, 'gain'],
        ['f_1', 0],
      ],
    };
    expect(asked(model, 'gain + f_1').value).toBe('gain + f_1');
  });

  it.each([
    ['up', 'down'],
    ['down', 'up'],
  ])('points from the label %s to its complement', (label, other) => {
    const model = {
      rates: [
        [0, 1],
        [1, 0],
      ],
      labels: { [label]: [1] },
    };
    expect(() => ask(model, `E[T_${other}]`)).toThrow(`T[not ${label}]`);
    expect(asked(model, `E_1[T[not ${label}]]`).value).toBe('1');
  });

  it('is no way to set a parameter', () =>
    expect(() => ask(example('repairable'), 'mu=0.1')).toThrow(/set: \{ mu/));
});

it.each([
  ['[1/2 1/2; 1 0]', true, true],
  ['[0 1; 1 0]', true, false],
  ['[0 1; 0 1]', false, true],
  ['[0 1 0; 1/2 0 1/2; 0 0 1]', false, false],
])('tells whether %s is irreducible and aperiodic', async (text, ...truths) => {
  const { results } = ask(await readModel(text), ['irreducible', 'aperiodic']).toJSON();
  expect(results.map(({ value }) => value)).toEqual(truths);
});

describe('several questions', () => {
  const times = (answer, words) => `${answer}`.split(words).length - 1;

  it('name the policy once, and each has it in its notes', () => {
    const answer = ask(toymaker, ['pi', 'P^2', 'P_1(X_n = 1)'], { at: '0..2' });
    expect(times(answer, 'follows the policy')).toBe(1);
    expect(answer.results.map(({ notes }) => notes.length)).toEqual([1, 1, 1]);
  });

  it('explain a convention once, and repeat what is about one answer', () => {
    expect(times(ask(classes, ['E_1[T_1]', 'Var_1[T_1]']), 'is 0 for a start')).toBe(1);
    expect(times(ask(classes, ['period', '2 period']), 'does not depend')).toBe(2);
  });
});

it('names the rows of a matrix as well as its columns', () => {
  const model = { transitions: { b: { a: 1 }, a: { a: 1 }, c: { c: 1 } } };
  expect(`${ask(model, 'absorption')}`).toContain(
    'Rows follow the states b, a and c. Columns follow the states a and c.',
  );
});
