import { describe, expect, it } from 'vitest';
import { adjustModel, chainOf } from '../../src/model/adjust.js';
import { buildModel } from '../../src/model/build.js';
import { EXAMPLES, exampleSpec } from '../../src/model/examples.js';
import { refusalOf, rewardsOf, rowsOf } from '../support/models.js';

const P = [
  ['1/2', '1/2'],
  ['2/5', '3/5'],
];
const TOYMAKER = ['1/2 1/2', '2/5 3/5'];
const example = (name, options) => buildModel(exampleSpec(name), options);
const stay = (more) => ({ actions: [{ state: 1, transitions: [1], ...more }] });

describe('a model file', () => {
  it('takes rows as lists or maps, and states by name before number', () => {
    const transitions = { 2: { 2: 0.5, 1: 0.5 }, 1: [0.4, 0.6] };
    expect(rowsOf(buildModel({ states: ['2', '1'], transitions }))).toEqual(TOYMAKER);
    const byNumber = [{ 1: 0.5, b: 0.5 }, new Float64Array([0.4, 0.6])];
    expect(rowsOf(buildModel({ states: ['a', 'b'], transitions: byNumber }))).toEqual(TOYMAKER);
  });

  it('takes a row with the keys of a Fraction for a row', () => {
    const row = { s: 1, n: 0, d: 0 };
    const spec = { states: ['s', 'n', 'd'], transitions: [row, row, row], rewards: [row, 2, 3] };
    expect(rewardsOf(buildModel(spec))).toEqual(['1', '2', '3']);
  });

  it("gives the book's expected rewards", () => {
    expect(rewardsOf(example('toymaker'))).toEqual(['6 | 4', '-3 | -5']);
    expect(rewardsOf(example('foreman'))).toEqual(['6 | 4', '-3 | -5']);
    expect(rewardsOf(example('taxicab'))).toEqual(['8 | 11/4 | 17/4', '16 | 15', '7 | 4 | 9/2']);
  });

  it('builds the automobile from its table', () => {
    const { actions } = example('automobile');
    expect(actions.map((own) => own.length)).toEqual(Array(40).fill(41));
    const { name, reward, row } = actions[0][38];
    expect([name, String(reward), row.columns, row.values.join()]).toEqual([
      'buy 37',
      '1095',
      [37, 39],
      '3/10,7/10',
    ]);
  });

  it('builds every example, and hands out copies', () => {
    for (const { name } of EXAMPLES) expect(example(name).name).toBeTruthy();
    exampleSpec('toymaker').states.pop();
    expect(exampleSpec('toymaker').states).toHaveLength(2);
  });

  it('works out diagonal rates', () => {
    expect(rowsOf(buildModel({ rates: [[0, 5], { 1: 4 }] }))).toEqual(['-5 5', '4 -4']);
    const spec = { states: ['up', 'down'], rates: { up: { down: 2 } } };
    expect(rowsOf(buildModel(spec))).toEqual(['-2 2', '0 0']);
  });

  it('takes its states from the actions if it lists none', () => {
    const action = (state) => ({ state, transitions: { [state]: 1 } });
    expect(buildModel({ actions: ['b', 'a'].map(action) }).states).toEqual(['b', 'a']);
    expect(buildModel({ actions: [2, 1].map(action) }).states).toEqual(['1', '2']);
  });

  it('transposes transition rewards with the matrix', () => {
    const spec = {
      transitions: [
        [0.5, 0.4],
        [0.5, 0.6],
      ],
      rewards: [
        [9, 3],
        [3, -7],
      ],
    };
    const turned = buildModel(
      {
        ...spec,
        rewards: [
          [9, 8],
          [3, -7],
        ],
      },
      { transpose: true },
    );
    expect([rowsOf(turned), rewardsOf(turned)]).toEqual([TOYMAKER, ['6', '-1']]);
  });

  it('reads 100,000 sparse states', () => {
    const transitions = Array.from({ length: 100_000 }, (_, i) => ({ 1: 0.5, [i + 2]: 0.5 }));
    const { actions } = buildModel({ transitions: [...transitions, { 1: 1 }] });
    expect(actions[99_999][0].row.columns).toEqual([0, 100_000]);
  });

  it.each([
    [{}, /INVALID_MODEL.*moves are missing/],
    [{ transitions: [] }, /no states/],
    [{ transitions: P, rates: P }, /not both/],
    [{ transitions: [[1, 0]] }, /1 row and 2 columns/],
    [{ transitions: [[1, 0], [1]] }, /state "2": the list has 1 entry/],
    [
      {
        transitions: [
          [1.5, -0.5],
          [0, 1],
        ],
      },
      /state "1".*"2" is -1\/2.*negative/,
    ],
    [
      {
        transitions: [
          [1, 0],
          [0.4, 0.5],
        ],
      },
      /state "2".*9\/10.*`\{ normalize: true \}`\.$/,
    ],
    [
      {
        transitions: [
          [0.5, 0.4],
          [0.5, 0.6],
        ],
      },
      /add `\{ transpose: true/,
    ],
    [
      {
        transitions: [
          [1, null],
          [0, 1],
        ],
      },
      /expected a number, but found nothing/,
    ],
    [{ transitions: [{ 1: 0.5, ' 1': 0.5 }] }, /two entries for "1"/],
    [
      {
        rates: [
          [-4, 5],
          [4, -4],
        ],
      },
      /sum to 1, not 0.*-5/,
    ],
    [
      {
        rates: [
          [0, -5],
          [4, 0],
        ],
      },
      /rate cannot be negative/,
    ],
    [{ transitions: P, states: ['a', 'a'] }, /two states are called "a"/],
    [{ transitions: P, rewads: [] }, /UNKNOWN_NAME.*Did you mean "rewards"/],
    [{ transitions: P, Transitions: P }, /given twice/],
    [{ transitions: P, rewards: ['NA', 1] }, /finite number, but found "NA"/],
    [{ transitions: P, rewards: ['1/2/2024', 1] }, /AMBIGUOUS.*date/],
    [{ transitions: P, discount: 1.5 }, /discount: 3\/2.*out of range/],
    [{ transitions: P, discountRate: 1 }, /moves in steps/],
    [{ rates: P.map(() => [0, 0]), discount: 0.5 }, /"discountRate"/],
    [{ transitions: P, objective: 'best' }, /"maximize" or "minimize"/],
    [{ transitions: P, initial: [0.5, 0.4] }, /initial: .*9\/10/],
    [{ transitions: P, labels: { goal: [3] } }, /labels: "goal": there is no state "3"/],
    [{ transitions: P, version: 2, later: 1 }, /UNSUPPORTED.*version "2"/],
    [{ ...stay(), states: ['a', 'b'], actions: [{ state: 'a', rates: {} }] }, /"b" has no action/],
    [{ actions: [1, 2].flatMap(() => stay({ name: 'x' }).actions) }, /two actions called "x"/],
    [{ actions: [...stay().actions, { state: 1, rates: [0] }] }, /entry 2.*same key/],
    [{ ...stay(), rewards: [1] }, /in each action/],
    [stay({ duration: 0 }), /duration: 0 is no holding time/],
    [
      [
        [-1, 1],
        [1, 0],
      ],
      /time: 'continuous'/,
    ],
  ])('refuses %j', async (spec, message) => {
    expect(await refusalOf(() => buildModel(spec))).toMatch(message);
  });
});

describe('flags', () => {
  const chain = example('toymaker-chain');

  it.each([
    ['unsuccessful', '0,1'],
    [1, '1,0'],
    ['1/3, 2/3', '1/3,2/3'],
    ['[0.25, 0.75]', '1/4,3/4'],
    ['unsuccessful=2/3,successful=1/3', '1/3,2/3'],
  ])('read the start %j', (initial, row) => {
    expect(adjustModel(chain, { initial }).initial.join()).toBe(row);
  });

  it('replace what they name and keep the rest', () => {
    const model = adjustModel(adjustModel(chain, { terminal: '5,-2' }), { discount: '90%' });
    expect([model.terminal.join(), String(model.discount)]).toEqual(['5,-2', '9/10']);
  });

  it('are named in refusals', async () => {
    const refusal = (overrides) => refusalOf(() => adjustModel(chain, overrides));
    expect(await refusal({ discount: '2' })).toMatch(/^INVALID_OPTION: `discount`/);
    expect(await refusal({ initial: '0.5,0.4' })).toMatch(/`initial`.*9\/10.*Correct them\.$/);
  });

  it('turn a decision process into a chain', () => {
    const model = example('toymaker');
    expect(rowsOf(chainOf(model, { policy: 'advertising,1' }))).toEqual(['4/5 1/5', '2/5 3/5']);
    expect(() => chainOf(model, {})).toThrow("{ policy: '1,1' }");
  });
});

it('takes a number for a position only where no state is named by one', () => {
  const withStates = (states) => buildModel({ states, transitions: [{ 2: 1 }, { 2: 1 }] });
  expect(withStates(['a', 'b']).actions[0][0].row.columns).toEqual([1]);
  expect(() => withStates([0, 1])).toThrow('no state "2"');
});
