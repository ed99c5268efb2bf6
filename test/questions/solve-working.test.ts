/** The choices that a worked exercise makes, and the truth of the sentences about it. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import { buildModel } from '../../src/model/build.js';
import { askCertify } from '../../src/questions/certify.js';
import { askSensitivity } from '../../src/questions/sensitivity.js';
import { askSolve } from '../../src/questions/solve.js';
import { writeText } from '../../src/report/write/text.js';
import { readNumber } from '../../src/expression/number.js';
import { howard, howardJson } from '../support/cli.js';
import { allPolicies, example, processes, sureProcess } from '../support/decisions.js';

const prose = (document) => writeText(document).replace(/\s+/g, ' ');
const working = (model, options) => prose(askSolve(model, options).document(true));
const ALL_KINDS = ['discrete', 'continuous', 'semi-Markov'];

describe('the reference state', () => {
  test('has the value 0, and changes no gain', () => {
    const property = fc.property(processes({ kinds: ALL_KINDS }), fc.nat(), (model, pick) => {
      const state = pick % model.states.length;
      const answer = askSolve(model, { reference: model.states[state] });
      expect(answer.data.gain).toEqual(askSolve(model).data.gain);
      expect(askCertify(model, answer.data).data.certified).toBe(true);
      const [, zeros] = /taken with (.*?) 0[.,]/.exec(prose(answer.document(false)));
      const named = [...zeros.matchAll(/s(\d)/g)].map(([, i]) => Number(i));
      for (const i of named) expect(answer.data.values[i]).toEqual(Q.zero);
      if (named.length === 1) expect(named).toEqual([state]);
    });
    fc.assert(property);
  });

  test('is one for each recurrent class', () => {
    const model = sureProcess({
      a: { on: ['b', 0] },
      b: { on: ['a', 2] },
      c: { on: ['d', 0] },
      d: { on: ['c', 4] },
    });
    const values = (reference) => askSolve(model, { reference }).data.values.join();
    expect([values(undefined), values('c'), values('a,c')]).toEqual([
      '-1,0,-2,0',
      '-1,0,0,2',
      '0,1,0,2',
    ]);
  });
});

test('from given values the first policy is that of one step of value iteration', () => {
  const values = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 4 });
  const property = fc.property(
    processes({ kinds: ['discrete'] }),
    values,
    fc.boolean(),
    (model, all, discounts) => {
      const [given, discount] = [all.slice(0, model.states.length), discounts ? '1/3' : undefined];
      expect(askSolve(model, { discount, startValues: given }).data.iterations[0].policy).toEqual(
        askSolve(model, { discount, horizon: 1, terminal: given }).data.policy,
      );
    },
  );
  fc.assert(property);
  expect(working(example('toymaker'), { startValues: '10,0' })).toMatch(
    /given values.* advertising 12 ←.*Iteration 1/,
  );
});

describe('the change in gain', () => {
  test("is the toymaker's 7/9 + 2/9", () => {
    expect(working(example('toymaker'))).toMatch(
      /successful 1 7\/9 7\/9 unsuccessful 1 2\/9 2\/9 The gain rises from 1 to 2, since .* is 1\./,
    );
  });

  test('is the sum that is printed', () => {
    let sums = 0;
    const criteria = fc.constantFrom('average', 'total');
    const property = fc.property(processes({ kinds: ALL_KINDS }), criteria, (model, criterion) => {
      const text = working(model, { criterion, start: model.states.map(() => 1) });
      for (const [, verb, ...numbers] of text.matchAll(
        /gain (\w+) from (\S+)(?: [=≈] \S+)? to (\S+)(?: [=≈] \S+)?, since .*? is (\S+)(?: [=≈] \S+)?\.(?!\d)/g,
      )) {
        const [from, to, sum] = numbers.map((number) => readNumber(number, '', model.limits));
        expect([from.add(sum), verb]).toEqual([to, ['falls', 'goes', 'rises'][sum.sign() + 1]]);
        sums++;
      }
    });
    fc.assert(property);
    expect(sums).toBeGreaterThan(20);
  });
});

test('a horizon of 0 has no stages, and the terminal values', async () => {
  const result = await howardJson(['solve', 'toymaker', '--horizon', '0', '--terminal', '5,-2']);
  expect(result).toMatchObject({ stages: [], policy: [], values: ['5', '-2'] });
});

test('a certificate names the terminal values of the result, not those of the model', () => {
  const { data } = askSolve(example('toymaker'), { horizon: 2, terminal: '5,-2' });
  expect(prose(askCertify(example('toymaker'), data).document())).toMatch(
    /terminal values included/,
  );
});

test('a number for an action is told by its name', async () => {
  const { stderr } = await howard(['rewards', 'taxicab', '--policy', '2,2,cruise']);
  expect(stderr).toMatch(/position: 2 is "stand" in 2 states\./);
  expect((await howard(['check', 'automobile', 'd[1] = 12'])).stderr).toMatch(/12 is "buy 10"/);
  expect((await howard(['solve', 'toymaker', '--start', 'advertising,research'])).stderr).toBe('');
});

describe('with a target', () => {
  const stalling = (rows) =>
    buildModel({
      objective: 'minimize',
      states: ['a', 'b'],
      actions: [
        { state: 'a', name: 'wait', ...rows([1, 0]), rewards: 0 },
        { state: 'a', name: 'try', ...rows(['1/2', '1/2']), rewards: 3 },
        { state: 'b', name: 'back', ...rows([1, 0]), rewards: 7 },
      ],
    });
  const inSteps = stalling((transitions) => ({ transitions }));

  test.each([{ until: 'b' }, { reach: 'b' }, { reach: 'b', horizon: 2 }])(
    '%j says that it absorbs',
    (options) => {
      expect(working(inSteps, options)).toMatch(/^Each state of the target is made absorbing/);
    },
  );

  test('a test quantity is infinite if a value in it is', () => {
    expect(working(inSteps, { until: 'b' })).toMatch(
      /wait Infinity try Infinity ←.*wait 6 try 6 ←/,
    );
  });

  test('in continuous time an infinite total has no test quantity', () => {
    const model = buildModel({
      states: ['a', 'b'],
      actions: [
        { state: 'a', name: 'wait', rates: [0, 0], rewards: -1 },
        { state: 'a', name: 'try', rates: [0, 2], rewards: -3 },
        { state: 'b', rates: [0, 0], rewards: 0 },
      ],
    });
    expect(working(model, { until: 'b' })).toMatch(/minus infinity wherever.*wait none try none ←/);
  });
});

test('where a note lets tied actions replace those shown, every choice of them is optimal', () => {
  const questions = fc.constantFrom(
    {},
    { criterion: 'bias' },
    { criterion: 'blackwell' },
    { criterion: 'total' },
    { reach: 's0' },
    { until: 's0' },
  );
  let promises = 0;
  const property = fc.property(processes({ rewards: [0, 0, 1] }), questions, (model, options) => {
    const { data, document } = askSolve(model, options);
    const text = prose(document(false));
    expect(text).not.toMatch(/loop/);
    if (!text.includes('may take the place')) return;
    promises++;
    const actions = data.optimalActions;
    for (const choice of allPolicies({ actions }).slice(0, 12)) {
      const { loss } = askSolve(model, {
        ...options,
        policy: choice.map((k, i) => actions[i][k]),
      }).data;
      expect(
        [...(loss.gain ?? []), ...(loss.values ?? [])].every((lost) => `${lost}` === '0'),
      ).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 200 });
  expect(promises).toBeGreaterThan(10);
});

const swinging = sureProcess({ a: { on: ['b', 1] }, b: { on: ['a', -1] } });

test.each([
  [swinging, { criterion: 'total' }, /cancel, the total is the long-run mean/],
  [swinging, { horizon: 2, terminal: '1,0' }, /in 2 steps \(terminal values included\)/],
  [swinging, { horizon: 2, reach: 'b' }, /reaching "b" within 2 steps/],
  [example('taxicab'), { reference: 'A' }, /253\/30 ≈ 8.43333 ←/],
  [example('taxicab'), { reference: 'A' }, /46\/5 = 9.2 ←/],
  [example('automobile'), { horizon: 1 }, /only the one that each state takes/],
  [example('automobile'), {}, /← Long fractions are shown as decimals. The action changes/],
])('sentence %# is the true one', (model, options, sentence) => {
  expect(working(model, options)).toMatch(sentence);
});

test('an end of a region is equal only to a decimal that is exact', () => {
  const end = (cost) =>
    prose(
      askSensitivity(
        sureProcess({
          a: { stop: ['c', 0], go: ['b', `-(${cost})`] },
          b: { on: ['c', 1] },
          c: { on: ['c', 0] },
        }),
      ).document(),
    );
  expect(end('1/2')).toMatch(/β = 1\/2 = 0.5/);
  expect(end('1/2 + 10^-20')).toMatch(/ ≈ 0.5/);
});

describe('the refusal of a model with a parameter names a command that works', () => {
  const rows = [
    { state: 'up', name: 'hard', transitions: ['2 - 3*p', '3*p - 1'], rewards: '1 - 2*p' },
    { state: 'down', name: 'repair', transitions: ['1/2', '1/2'], rewards: 2 },
    { state: 'up', name: 'gentle', transitions: ['9/10', '1/10'], rewards: 1 },
  ];
  const questions = [
    '',
    '--discount 1/2',
    '--criterion average',
    '--reach down',
    '--until down --minimize',
    '--horizon 3 --terminal 1,2',
    '--reach down --horizon 2',
    '--policy 1,1',
  ];

  describe.each([2, 3])('with %i actions', (count) => {
    const files = {
      'm.json': JSON.stringify({
        parameters: ['p'],
        states: ['up', 'down'],
        actions: rows.slice(0, count),
      }),
    };
    test.each(questions)('solve %s', async (flags) => {
      const { stderr } = await howard(['solve', 'm.json', ...flags.split(' ').filter(Boolean)], {
        files,
      });
      const [name, ...advised] = /"howard (.*)"/.exec(stderr)[1].split(' ');
      expect(await howard([name, 'm.json', ...advised], { files })).toMatchObject({ code: 0 });
    });
  });
});
