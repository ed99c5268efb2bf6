import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toPlaces } from '../../src/algebra/decimal.js';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askSolve } from '../../src/questions/solve.js';
import { writeText } from '../../src/report/write/text.js';
import { howard, howardJson } from '../support/cli.js';
import { example, processes, sureProcess } from '../support/decisions.js';
import { refusalOf } from '../support/models.js';

const texts = (values) => values.map(String);
const textOf = (model, options, steps = false) =>
  writeText(askSolve(model, options).document(steps));

describe("the book's examples", () => {
  test('the toymaker goes from a gain of 1 to 2', async () => {
    expect((await howardJson(['solve', 'toymaker'])).iterations).toEqual([
      { policy: ['no advertising', 'no research'], gain: ['1', '1'], values: ['10', '0'] },
      { policy: ['advertising', 'research'], gain: ['2', '2'], values: ['10', '0'] },
    ]);
  });

  test('the automobile takes 7 iterations to −150.95, and 9 at 0.97', () => {
    const { iterations, gain } = askSolve(example('automobile')).data;
    expect([iterations.length, toPlaces(gain[0], 2)]).toEqual([7, '-150.95']);
    expect(askSolve(example('automobile'), { discount: '0.97' }).data.iterations).toHaveLength(9);
  });

  test('a tie is listed', () => {
    const { policy, optimalActions } = askSolve(example('multichain'), { start: '1,1,1' }).data;
    expect([policy[2], optimalActions[2]]).toEqual(['to 2', ['to 2', 'to 3']]);
  });

  test('the working has the equations, their solution and both test quantities', async () => {
    const { stdout } = await howard(['solve', 'multichain', '--start', '3,2,1', '--steps']);
    expect(stdout).toMatch(/g\[1\] \+ v\[1\] = 3 \+ v\[3\][^]*v\[1\] = -5\/2[^]*P\*g +q \+ P\*v/);
    expect(stdout).toMatch(/to 2 +4 +9\n +to 3 +11\/2 +7 +←/);
  });
});

describe('ties', () => {
  const sooner = sureProcess({
    a: { late: ['b', 1], early: ['c', 2] },
    b: { on: ['c', 1] },
    c: { rest: ['c', 0] },
  });

  test.each([
    ['bias', ['late', 'early']],
    ['total', ['late', 'early']],
    ['blackwell', ['early']],
  ])('under %s they are %j', (criterion, ties) => {
    expect(askSolve(sooner, { criterion }).data.optimalActions[0]).toEqual(ties);
  });

  test('Blackwell parts two actions that agree in the first four terms', () => {
    // The rewards 1, −4, 6, −4, 1 are worth (1 − β)⁴ > 0.
    const steps = [-4, 6, -4, 1].map((reward, k) => [`s${k}`, { on: [`s${k + 1}`, reward] }]);
    const moves = { a: { stop: ['s4', 0], go: ['s0', 1] }, ...Object.fromEntries(steps) };
    const model = sureProcess({ ...moves, s4: { rest: ['s4', 0] } });
    const start = model.states.map(() => 1);
    expect(askSolve(model, { criterion: 'blackwell', start }).data.optimalActions[0]).toEqual([
      'go',
    ]);
  });

  test('a loop that ties is listed but never chosen', () => {
    const model = sureProcess({ a: { wait: ['a', 0], go: ['b', 3] }, b: { rest: ['b', 0] } });
    for (const options of [
      { reach: 'b' },
      { until: 'b', minimize: true },
      { criterion: 'total' },
    ]) {
      const { policy, optimalActions } = askSolve(model, { ...options, start: 'wait,rest' }).data;
      expect([policy[0], optimalActions[0]]).toEqual(['go', ['wait', 'go']]);
    }
  });
});

describe('a given policy', () => {
  test('is evaluated, with what it loses', () => {
    const { data } = askSolve(example('toymaker'), { policy: '1,1', discount: '0.9' });
    expect(texts(data.values)).toEqual(['1410/91', '510/91']);
    expect(texts(data.loss.values)).toEqual(['610/91', '610/91']);
    expect(data.optimum.policy).toEqual(['advertising', 'research']);
  });

  test('may have the best gain and still be improved', () => {
    const text = textOf(example('multichain'), { policy: '2,3,3' });
    expect(text).toMatch(/has the best gain, but the value test still improves it/);
    expect(text).toMatch(/to 2 +7 +0 +-7 +to 3/);
  });

  test('may lose only under discounting', () => {
    const actions = [
      { state: '1', name: 'late', transitions: { 2: 1 }, rewards: 0 },
      { state: '1', name: 'early', transitions: { 3: 1 }, rewards: 1 },
      { state: '2', transitions: { 3: 1 }, rewards: 1 },
      { state: '3', transitions: { 3: 1 }, rewards: 0 },
    ];
    const text = textOf(buildModel({ actions }), { criterion: 'blackwell', policy: 'late,1,1' });
    expect(text).toMatch(/not optimal.*slight\sdiscounting/s);
  });

  test('loses over a horizon too', () => {
    const { data } = askSolve(example('toymaker'), { policy: '1,1', horizon: 2 });
    expect([texts(data.values), texts(data.loss.values)]).toEqual([
      ['15/2', '-12/5'],
      ['7/10', '7/10'],
    ]);
  });

  test('loses infinitely if it never arrives', () => {
    const model = sureProcess({ a: { wait: ['a', 0], go: ['b', 3] }, b: { rest: ['b', 0] } });
    const options = { until: 'b', minimize: true, policy: 'wait,rest' };
    expect(texts(askSolve(model, options).data.loss.values)).toEqual(['Infinity', '0']);
    expect(textOf(model, options)).toMatch(
      /not optimal. It loses from 1 of 2 states[^]*Infinity +go/,
    );
  });
});

test('flags override the file', () => {
  const model = buildModel({ ...exampleSpec('toymaker'), discount: '1/2', objective: 'minimize' });
  expect(askSolve(model).data).toMatchObject({ criterion: 'discounted', objective: 'minimize' });
  const { gain, discount } = askSolve(model, { criterion: 'average', maximize: true }).data;
  expect([texts(gain), discount]).toEqual([['2', '2'], undefined]);
});

test('a horizon bounds the probability of reaching', () => {
  const { stages } = askSolve(example('toymaker'), { reach: 'successful', horizon: 2 }).data;
  expect(stages.map(({ values }) => texts(values))).toEqual([
    ['1', '7/10'],
    ['1', '91/100'],
  ]);
});

const timed = sureProcess({ a: { on: ['a', 1] } });
const withDuration = buildModel({
  actions: [{ state: 1, transitions: [1], rewards: 1, duration: 2 }],
});

test.each([
  [example('toymaker'), { until: '1', reach: '1' }, /different questions/],
  [example('multichain'), { reach: 'gaol' }, /UNKNOWN_NAME.*gaol/],
  [
    sureProcess({ a: { on: ['b', 1] }, b: { on: ['c', -1] }, c: { on: ['c', 0] } }),
    { until: 'c' },
    /NO_MEANING.*criterion: 'total'/,
  ],
  [example('foreman'), { horizon: 3 }, /NO_MEANING.*`discountRate`/],
  [withDuration, { horizon: 3 }, /NO_MEANING.*durations/],
  [withDuration, { criterion: 'bias' }, /NO_MEANING.*criterion: 'average'/],
  [timed, { horizon: -1 }, /0 or more/],
  [timed, { start: '1', startValues: '1' }, /first policy, but so does/],
  [timed, { startValues: '1,2' }, /start.?values.*2 entries/i],
  [timed, { reference: 'a', discount: '1/2' }, /present value is not relative/],
  [timed, { horizon: 1e9 }, /LIMIT/],
  [example('automobile'), { horizon: 50_000 }, /LIMIT.*shorter `horizon`/],
  [timed, { horizon: 2, criterion: 'bias' }, /no horizon/],
  [timed, { horizon: 2, start: '1' }, /Leave out `start`/],
  [timed, { terminal: '5' }, /`horizon`/],
  [timed, { criterion: 'average', discount: '0.5' }, /does not discount/],
  [timed, { criterion: 'discounted' }, /needs a discount/],
  [timed, { criterion: 'blakwell' }, /Did you mean "blackwell"/],
  [timed, { minimize: true, maximize: true }, /opposites/],
  [buildModel([[1]]), {}, /no rewards/],
])('question %# is refused, with one that has an answer', async (model, options, message) => {
  expect(await refusalOf(() => askSolve(model, options))).toMatch(message);
});

test('a long line of states takes two iterations and a short document', () => {
  const size = 15_000;
  const line = Array.from({ length: size }, (_, i) => [
    `s${i}`,
    { wait: [`s${i}`, 0], on: [`s${Math.min(i + 1, size - 1)}`, 1] },
  ]);
  const answer = askSolve(sureProcess(Object.fromEntries(line)), {
    until: `s${size - 1}`,
    minimize: true,
  });
  expect([answer.data.iterations.length, String(answer.data.values[0])]).toEqual([2, '14999']);
  expect(writeText(answer.document(true)).split('\n').length).toBeLessThan(200);
});

test('the working has one arrow for each state in each iteration, whatever the criterion', () => {
  const questions = fc.constantFrom(
    {},
    { criterion: 'blackwell' },
    { criterion: 'total' },
    { reach: 's0' },
    { until: 's0' },
  );
  const choices = processes({ rewards: [0, 0, 1] }).filter(({ actions }) =>
    actions.some(({ length }) => length > 1),
  );
  fc.assert(
    fc.property(choices, questions, (model, options) => {
      const { iterations } = askSolve(model, options).data;
      expect(textOf(model, options, true).match(/←/g)).toHaveLength(
        iterations.length * model.states.length,
      );
    }),
  );
});

test('a target goes by the label that was asked for, of two with the same states', () => {
  const transitions = [
    [0, 1],
    [0, 1],
  ];
  const model = buildModel({ transitions, labels: { deadlock: 2, goal: 2 } });
  expect(writeText(askSolve(model, { reach: 'goal' }).document())).toMatch(/reaching\s+"goal"/);
});

test('a lone number for a policy is a list of one action', async () => {
  expect(await refusalOf(() => askSolve(example('toymaker'), { start: 1 }))).toMatch(
    /names 1 action, but/,
  );
});
