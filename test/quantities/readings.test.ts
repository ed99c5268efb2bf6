import { describe, expect, it } from 'vitest';
import { ask, check, createModel } from '../../src/index.js';
import { asked } from '../support/ask.js';

const mood = createModel({
  states: [0, 1, 2],
  transitions: [
    ['.7', '.2', '.1'],
    ['.3', '.5', '.2'],
    ['.2', '.4', '.4'],
  ],
});
const plant = createModel({
  states: [0, 1, 2],
  labels: { up: [0, 1] },
  rates: [
    [-2, 2, 0],
    [3, -4, 1],
    [0, 2, -2],
  ],
});

describe('an entry of the transition matrix', () => {
  it.each(['p₀₁⁽²⁾', 'p₀₁²', 'p^2(0,1)', 'P^2(0, 1)', 'p_2(0,1)', 'p[0,1]^(2)'])(
    '%s is the chance in two steps',
    (question) => expect(asked(mood, question).value).toBe('7/25'),
  );

  it.each(['(p_{01})^2', 'P[0,1]^2', 'p(0,1)^2'])(
    '%s is a square, and reads back so',
    (question) => {
      const { value, reading } = asked(mood, question);
      expect([value, asked(mood, reading).value]).toEqual(['1/25', '1/25']);
      const printed = ask(mood, question).toLatex();
      expect(check(mood, [printed]).results.map(({ verdict }) => verdict)).toEqual(['exact']);
    },
  );

  it('has two indices under a small p, even where they spell a state', () => {
    const ring = createModel({
      transitions: Array.from({ length: 12 }, (_, i) => ({ [((i + 1) % 12) + 1]: 1 })),
    });
    expect(['p_{12}', 'p_{12}^{(2)}'].map((question) => asked(ring, question).value)).toEqual([
      '1',
      '0',
    ]);
    expect(() => ask(plant, 'p_2(t)')).toThrow(/two indices/);
  });

  it('takes its time below', () => {
    // (1 − e⁻³)/3
    expect(asked(plant, 'p_{1/2}(0,1)').decimal).toBe('0.3167376439');
  });
});

describe('a start in pi', () => {
  it.each([
    ['P_pi(X_5 = 1)', '16/47'],
    ['P_\\pi(X_0 = 1 | X_1 = 2)', '16/45'],
    ['E_{π}[T_2]', '2500/423'],
  ])('%s is %s', (question, value) => {
    expect(asked(mood, question, { initial: '0' }).value).toBe(value);
  });

  it('gives way to a state of that name, and needs one recurrent class', () => {
    const transitions = [
      [1, 0],
      [0, 1],
    ];
    expect(asked(createModel({ states: ['pi', 'e'], transitions }), 'P_pi(X_1 = pi)').value).toBe(
      '1',
    );
    expect(() => ask(createModel({ transitions }), 'P_pi(X_1 = 1)')).toThrow(/2 recurrent classes/);
  });
});

describe('a time that is cut off', () => {
  it('has the sum of the tail for its mean', () => {
    // 1 + 9/10 + 79/100
    expect(asked(mood, 'E_0[min(T_2, 3)]').value).toBe('269/100');
    // 1/10 + 4·11/100 + 9·79/100 − (269/100)²
    expect(asked(mood, 'Var_0[min(3, T_2)]').value).toBe('4139/10000');
    expect(asked(mood, 'E_0[min(T_2, n)]', { at: '0..2' }).value).toEqual(['0', '1', '19/10']);
    expect(asked(plant, 'E_0[min(T_2, 1000)]').decimal).toBe('3.000000000');
  });

  it('stops a fair game, whose mean stays', () => {
    const game = createModel({
      states: [0, 1, 2, 3],
      transitions: [{ 1: 1 }, { 0: '1/2', 2: '1/2' }, { 1: '1/2', 3: '1/2' }, { 2: 1 }],
    });
    expect(asked(game, 'E_1[X_{min(T_{0,3}, n)}]').value).toBe('1');
    expect(asked(game, 'E_1[X(min(T_0, T_3, 2))^2]').value).toBe('5/2');
    expect(() => ask(game, 'P_1(min(T_0, 2) = 1)')).toThrow(/stands in a mean/);
  });
});

describe('the brackets after A', () => {
  it('may hold infinity', () => expect(asked(plant, 'A(∞)').value).toBe('5/6'));

  it.each(['A(s)', 'A(-1)', 'R(s)'])('in %s hold no factor', (question) => {
    expect(() => ask(plant, question)).toThrow(/is no time/);
  });

  it('may hold a matrix', () => {
    expect(asked(plant, 'A(I - S)').value[1]).toEqual(['3', '-4', '1']);
  });
});

describe('the shape of an answer', () => {
  it('keeps the starts from which a quantile is never reached', () => {
    expect(asked(mood, 'quantile(T_2, 1)').value).toEqual([null, null, '0']);
    expect(check(mood, ['quantile(T_2, 1) = 0']).results[0].verdict).toBe('wrong');
  });

  it('is the same at every time of a list', () => {
    expect(asked(mood, 'Var[X_n]', { at: '0,1' }).value).toEqual([
      ['0', '0', '0'],
      ['11/25', '49/100', '14/25'],
    ]);
  });

  it('has a gap at a time with no value, and says why', () => {
    const question = 'P_0(X_1 = 1 | X_n = 2)';
    const { value, notes } = asked(mood, question, { at: '0..2' });
    expect(value).toEqual([null, '0', '4/15']);
    expect(notes.join(' ')).toMatch(/no value at n = 0.*probability 0/);
    expect(check(mood, [String(ask(mood, question, { at: '0..2' }))]).passed).toBe(true);
    expect(() => ask(mood, question, { at: '0' })).toThrow(/probability 0/);
  });

  it('has a value beside the formula where n drops out', () => {
    expect(asked(mood, 'P(X_{n+2} = 1 | X_n = 0)')).toMatchObject({
      value: '7/25',
      decimal: '0.28',
      sympy: 'Rational(7, 25)',
    });
    expect(asked(mood, 'P_0(X_n = 1)').value).toBeUndefined();
  });
});
