import { describe, expect, it } from 'vitest';
import { ask, createModel, example } from '../../src/index.js';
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
