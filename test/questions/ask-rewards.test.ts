import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askQuestions } from '../../src/questions/ask.js';
import { howard, howardJson } from '../support/cli.js';

const CLINIC = {
  states: ['well', 'ill'],
  actions: [
    { state: 'well', name: 'rest', transitions: ['3/4', '1/4'] },
    { state: 'ill', name: 'wait', transitions: ['1/4', '3/4'] },
    { state: 'ill', name: 'treat', transitions: ['3/4', '1/4'] },
  ],
  namedRewards: { cost: [0, [1, 8]], 'good days': [1, '1/2'] },
};

const ask = (name, question, options = {}) => {
  const model = buildModel(typeof name === 'string' ? exampleSpec(name) : name);
  const { data } = askQuestions(model, [question], options);
  const [{ value, notes = [] }] = data.results;
  return { value: `${value}`, notes: notes.join(' ') };
};

describe('values, gains and actions', () => {
  test.each([
    ['toymaker', 'v', {}, '10,0'],
    ['toymaker', 'v^*[1]', { discount: '0.9' }, '2020/91'],
    ['toymaker', 'v(3)', {}, '511/50,23/100'],
    ['toymaker', 'v', { horizon: 0, terminal: '5,7' }, '5,7'],
    ['toymaker', 'v[2](0)', {}, '0'],
    ['toymaker', 'g', { minimize: true }, '1'],
    ['toymaker', 'd', {}, 'advertising,research'],
    ['toymaker', 'd[1](1)', {}, 'no advertising'],
    ['toymaker', 'Q[successful, no advertising]', {}, '11'],
    ['toymaker', 'Q(2, research)', { policy: '1,1' }, '2'],
    ['toymaker', 'Q[1](2)', {}, '15/2,41/5'],
    ['toymaker', 'Q[1]', { horizon: 1 }, '6,4'],
    ['foreman', 'Q[1, expensive maintenance]', {}, '2'],
    ['foreman', 'Q[working, broken]', {}, '2'],
    ['two-classes', 'g', {}, '1,2,3/2'],
    ['two-classes', 'g', { initial: '1/4,1/4,1/2' }, '3/2'],
    ['two-classes', 'v[1]', { criterion: 'total' }, 'Infinity'],
    ['toymaker-chain', 'v', { criterion: 'bias' }, '50/9,-40/9'],
    ['toymaker-chain', 'v[1]', { until: '2' }, '12'],
    ['toymaker-chain', 'v[1](2)', { reach: '2' }, '3/4'],
    [CLINIC, 'g{cost}/g{"good days"}', { policy: 'rest,treat' }, '16/7'],
    [CLINIC, 'g\\{\\text{cost}\\}', { minimize: true }, '1/2'],
    [CLINIC, 'q{cost}[ill]', { policy: 'uniform' }, '9/2'],
  ])('%s: %s with %o is %s', (name, question, options, value) => {
    expect(ask(name, question, options).value).toBe(value);
  });

  test('a chain may have parameters under any criterion', async () => {
    const claims = ['v[2] = p^2/(p^2 + (1 - p)^2)', 'v[3](1) = p'];
    expect((await howardJson(['check', 'gamblers-ruin', '--reach', '4', ...claims])).passed).toBe(
      true,
    );
  });

  test.each([
    ['foreman', 'v[1](0.01)', {}, /follows the policy that is optimal in the long run/],
    ['toymaker', 'v[1](n)', {}, /follows the policy that is optimal in the long run/],
    [
      'toymaker-chain',
      'pi',
      { discount: '1/2', horizon: 3 },
      /The discount and horizon are ignored/,
    ],
    ['toymaker-chain', 'q', { reach: '2' }, /The target is ignored/],
    ['toymaker-chain', 'v(2)', { horizon: 5 }, /The horizon is ignored/],
    [{ ...exampleSpec('toymaker-chain'), discount: '1/2' }, 'g', {}, /The discount is ignored/],
    [
      { ...exampleSpec('toymaker'), discount: '1/2' },
      'v',
      { criterion: 'average' },
      /discount is ignored/,
    ],
    ['toymaker-chain', 'v', { discount: '1/2' }, /^$/],
  ])('%s: %s with %o says %s', (name, question, options, notes) => {
    expect(ask(name, question, options).notes).toMatch(notes);
  });
});

describe('mixtures', () => {
  test("a state's value is the mean of its actions' values", () => {
    const weights = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(weights, (own) => {
        const chances = own.map((weight) => Rational.of(weight, own[0] + own[1] + own[2]));
        const shares = ['cruise', 'stand', 'radio'].map((name, k) => [chances[k], name]);
        const options = {
          discount: '0.9',
          policy: `${shares.map((s) => s.join(' ')).join(' + ')}, uniform, 1`,
        };
        const mean = shares.map(([chance, name]) => `${chance} Q[A, ${name}]`).join(' + ');
        expect(ask('taxicab', `${mean} - v[A]`, options).value).toBe('0');
        expect(ask('taxicab', 'Q[B, 1]/2 + Q[B, 2]/2 - v[B]', options).value).toBe('0');
      }),
      { numRuns: 10 },
    );
  });

  test.each([['transient'], ['rewards'], ['analyze'], ['report'], ['plot', 'diagram']])(
    '%s follows one',
    async (command, ...rest) => {
      const { code, stdout } = await howard([command, 'toymaker', ...rest, '--policy', 'uniform']);
      expect([code, stdout]).toEqual([
        0,
        expect.stringMatching(
          command === 'rewards' ? /3\/2/ : /11\/18|13\/20| 0\.65 |\{11\}\{18\}/,
        ),
      ]);
    },
  );

  test.each([
    ['ask', '1/3 1 + 1/3 2, 1', /add up to 2\/3/],
    ['ask', '-1 1 + 2 2, 1', /negative/],
    ['ask', '1/2 advertising + 1/2 sleep, 1', /no action "sleep"/],
    ['solve', 'uniform', /mixes actions/],
  ])('%s refuses %s', async (command, policy, message) => {
    const { code, stderr } = await howard([command, 'toymaker', `--policy=${policy}`]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
