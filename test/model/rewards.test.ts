import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chainOf } from '../../src/model/adjust.js';
import { buildModel } from '../../src/model/build.js';
import { isChain } from '../../src/model/model.js';
import {
  requireChosenRewards,
  rewardNames,
  stateRewards,
  withRewards,
} from '../../src/model/rewards.js';
import { specOf } from '../../src/model/to-spec.js';
import { askConvert } from '../../src/questions/convert.js';
import { askReport } from '../../src/questions/report.js';
import { writeText } from '../../src/report/write/text.js';
import { poseProblem } from '../../src/solvers/decision/problem.js';
import { namedRewardSpecs, refusalOf, rewardsOf } from '../support/models.js';

const transitions = [
  ['1/2', '1/2'],
  [0, 1],
];
const CHAIN = {
  states: ['up', 'down'],
  transitions,
  namedRewards: { cost: { down: 5 }, wear: [[2, 4], 0] },
};
const PROCESS = {
  actions: [
    { state: 'up', name: 'run', rates: { down: 2 } },
    { state: 'up', name: 'rest', rates: { down: 1 } },
    { state: 'down', name: 'mend', rates: { up: 4 } },
  ],
  namedRewards: { cost: { up: { run: { down: 3 } }, down: 8 }, time: [1, 1] },
};

it('a named reward earns what it would as the only one', () => {
  fc.assert(
    fc.property(namedRewardSpecs, ({ namedRewards, ...spec }) => {
      const model = buildModel({ ...spec, namedRewards });
      for (const [name, items] of namedRewards) {
        const actions = spec.states.flatMap((state, i) =>
          spec.actions
            .filter((action) => action.state === state)
            .map((action, k) => ({
              ...action,
              rewards: isChain(model) || !Array.isArray(items[i]) ? items[i] : items[i][k],
            })),
        );
        expect(withRewards(model, name, '').actions).toEqual(
          buildModel({ ...spec, actions }).actions,
        );
      }
    }),
    { numRuns: 50 },
  );
});

it('a sum of rewards has transition rewards only if they give its expected ones', () => {
  fc.assert(
    fc.property(namedRewardSpecs, (spec) => {
      const model = buildModel(spec);
      const [a, b] = rewardNames(model).map((name) => withRewards(model, name, '').actions);
      const sum = withRewards(model, rewardNames(model).slice(0, 2), '');
      const expected = a.map((own, i) =>
        own.map(({ reward }, k) => reward.add(b[i][k].reward)).join(' | '),
      );
      expect([rewardsOf(sum), rewardsOf(buildModel(specOf(sum)))]).toEqual([expected, expected]);
    }),
    { numRuns: 50 },
  );
});

it('are chosen by name or number, or when there is only one', () => {
  const chosen = (...rewards) => rewardsOf(buildModel(CHAIN, { rewards })).join();
  expect([chosen('cost'), chosen('2'), chosen('cost', 'wear')]).toEqual(['0,5', '3,0', '3,5']);
  expect(() => chosen('cots')).toThrow('Did you mean "cost"');
  const one = { transitions, namedRewards: { cost: [1, 2] } };
  expect(rewardsOf(buildModel(one)).join()).toBe('1,2');
  expect(rewardsOf(buildModel({ ...one, rewards: [7, 8] })).join()).toBe('7,8');
  expect(() => buildModel({ transitions }, { rewards: ['cost'] })).toThrow('The model names none');
});

it('are never taken for zero while none is chosen', () => {
  const model = buildModel({ ...CHAIN, terminal: [1, 0] });
  expect(() => requireChosenRewards(model)).toThrow('"cost" and "wear"');
  expect(() => poseProblem(model, { horizon: 2 })).toThrow('"cost" and "wear"');
  expect(poseProblem(buildModel(CHAIN), { reach: 'down' }).target).toEqual([1]);
});

it('are named in a report', () => {
  const text = (rewards) =>
    writeText(askReport(buildModel(CHAIN, { rewards }), {}).document(false)).replace(/\s+/g, ' ');
  expect(text([])).toContain('None of its named rewards, cost and wear, is chosen.');
  expect(text(['cost', 'wear'])).toContain('The reward is the sum of cost and wear.');
});

it('follow a policy, a change of time and a transposition', () => {
  const cost = (model) => rewardsOf(withRewards(model, 'cost', '')).join();
  const model = buildModel(PROCESS);
  expect([cost(model), cost(chainOf(model, { policy: 'rest,mend' }))]).toEqual(['6 | 0,8', '0,8']);
  expect(cost(askConvert(model, { to: 'jump' }).model)).toBe('3 | 0,2');
  expect(cost(askConvert(model, { to: 'discrete' }).model)).toBe('3/2 | 0,2');
  const columns = {
    transitions: [
      ['1/2', 0],
      ['1/2', 1],
    ],
    namedRewards: {
      cost: [
        [2, 0],
        [4, 1],
      ],
    },
  };
  expect(cost(buildModel(columns, { transpose: true }))).toBe('3,1');
});

it("a state's reward is what it earns whatever the action and the next state", () => {
  const of = (spec, name) => stateRewards(buildModel(spec, { rewards: [name] })).join();
  expect([of(CHAIN, 'cost'), of(CHAIN, 'wear'), of(PROCESS, 'cost')]).toEqual([
    '0,5',
    '0,0',
    '0,8',
  ]);
  expect(of({ ...PROCESS, namedRewards: { a: [[1, 2], 3] } }, 'a')).toBe('0,0');
});

it.each([
  [[1, 2], /namedRewards: expected a map/],
  [{ a: [1, 1], b: { dwon: 1 } }, /rewards "b": there is no state "dwon"/],
  [{ a: [1, 1], b: { up: { rnu: 1 } } }, /rewards "b": state "up": .*Did you mean "run"/],
  [{ a: [1, 1], b: { up: [1, 2, 3] } }, /3 entries, but the state has 2 actions/],
  [{ a: [1, 1], b: { down: 'x' } }, /rewards "b": state "down": "x" is not a number/],
])('a fault in %j is found before any is chosen', async (namedRewards, message) => {
  expect(await refusalOf(() => buildModel({ ...PROCESS, namedRewards }))).toMatch(message);
});
