import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildModel } from '../../src/model/build.js';
import { EXAMPLES, exampleSpec } from '../../src/model/examples.js';
import { specOf } from '../../src/model/to-spec.js';
import * as changes from '../../web/editor/changes.js';
import { pagesOf } from '../../web/editor/grid.js';
import { forPage } from '../../web/messages.js';
import { textOfSpec } from '../../web/model-text.js';
import { specOfSheet } from '../../web/sheet.js';
import { inspectText } from '../../web/worker/inspect-text.js';
import { inspect } from '../../web/worker/inspect.js';
import { readSource } from '../../web/worker/open.js';
import { sheetOf } from '../../web/worker/to-sheet.js';
import { modelSpecs, rewardsOf, rowsOf } from '../support/models.js';

/** All that a model means. Rewards count by their expectation, whichever form they have. */
function meaning(spec) {
  const model = buildModel(spec);
  const actions = model.actions.map((own) =>
    own.map(({ duration, ...action }) => ({
      ...action,
      transitionRewards: undefined,
      duration: duration && !model.field.equals(duration, model.field.one) ? duration : undefined,
    })),
  );
  const terminal = model.terminal ?? model.states.map(() => model.field.zero);
  return specOf({ ...model, actions, terminal });
}

const throughLink = (sheet) => sheetOf(JSON.parse(JSON.stringify(specOfSheet(sheet))));
const example = (name) => sheetOf(exampleSpec(name));
const faultsOf = (sheet, set) =>
  Object.fromEntries(
    [...inspect(sheet, set).faults].map(([place, text]) => [place, forPage(text)]),
  );

describe('a sheet', () => {
  it('loses nothing of a model, in the editor or in a link', () => {
    fc.assert(
      fc.property(modelSpecs, (spec) => {
        const sheet = throughLink(sheetOf(spec));
        expect(meaning(specOfSheet(sheet))).toEqual(meaning(spec));
        expect(faultsOf(sheet)).toEqual({});
      }),
    );
  });

  it.each(EXAMPLES.map(({ name }) => name))('holds the example %s', (name) => {
    expect(specOf(buildModel(specOfSheet(example(name))))).toEqual(
      specOf(buildModel(exampleSpec(name))),
    );
  });

  it('loses nothing of a model as a text, nor on the way back to the grid', () =>
    fc.assert(
      fc.asyncProperty(modelSpecs, async (spec) => {
        const { sheet, faults } = await inspectText({
          text: textOfSpec(specOfSheet(sheetOf(spec))),
        });
        expect([...faults]).toEqual([]);
        expect(meaning(specOfSheet(sheet))).toEqual(meaning(spec));
      }),
    ));

  it('is renumbered from 0, and goes on counting from there', () => {
    const sheet = sheetOf({
      transitions: [
        [0, 1],
        [1, 0],
      ],
      initial: 2,
      labels: { first: [1] },
    });
    changes.numberFrom(sheet, 0);
    changes.addState(sheet);
    expect(specOf(buildModel(specOfSheet(throughLink(sheet))))).toMatchObject({
      states: ['0', '1', '2'],
      initial: '1',
      labels: { first: ['0'] },
    });
  });

  it('keeps a large sparse model sparse', () => {
    const transitions = Array.from({ length: 3000 }, (_, i) => ({ [((i + 1) % 3000) + 1]: '1' }));
    expect(specOfSheet(sheetOf({ transitions })).actions[2999].transitions).toEqual({ 1: '1' });
  });

  it('has pages at any width', () => {
    const transitions = Array.from({ length: 2000 }, () => ({ 1: '1' }));
    expect(pagesOf(sheetOf({ transitions })).flat()).toHaveLength(2000);
  });

  it('keeps mistakes in a link', () => {
    const sheet = example('toymaker');
    sheet.states[0].actions[1].moves[0] = '0.8 +';
    sheet.states[1].name = 'successful';
    const { states } = throughLink(sheet);
    expect(states[0].actions[1].moves).toEqual(['0.8 +', '0.2']);
    expect(states.map(({ name, actions }) => [name, actions.length])).toEqual([
      ['successful', 2],
      ['successful′', 2],
    ]);
  });

  it.each([
    [
      ['3', '2', '1'],
      ['2', '1'],
    ],
    [
      ['1', '2', '3'],
      ['1', '2'],
    ],
  ])('renumbers %j only if they count the states', (states, left) => {
    const sheet = sheetOf({ states, rates: states.map(() => [0, 0, 0]) });
    changes.removeRow(sheet, 0, 0);
    expect(specOfSheet(sheet).states).toEqual(left);
  });

  it('keeps every entry at its state when another state goes', () => {
    const sheet = sheetOf({
      states: ['a', 'b', 'c'],
      transitions: [
        [1, 0, 0],
        [0, '1/3', '2/3'],
        [0, 0, 1],
      ],
      rewards: [
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ],
      initial: 'c',
      terminal: [10, 20, 30],
      labels: { late: ['a', 'c'] },
    });
    changes.removeRow(sheet, 0, 0);
    expect(specOf(buildModel(specOfSheet(sheet)))).toEqual({
      states: ['b', 'c'],
      transitions: [
        ['1/3', '2/3'],
        ['0', '1'],
      ],
      rewards: [
        ['5', '6'],
        ['8', '9'],
      ],
      initial: 'c',
      terminal: ['20', '30'],
      labels: { late: ['c'] },
    });
  });

  it.each(['toymaker', 'foreman'])('%s stays valid as states and actions are added', (name) => {
    const sheet = example(name);
    changes.addState(sheet);
    changes.addAction(sheet, 2);
    expect(buildModel(specOfSheet(sheet)).actions.map(({ length }) => length)).toEqual([2, 2, 2]);
  });

  it.each(['toymaker', 'foreman'])('%s earns the same in either form of reward', (name) => {
    const sheet = example(name);
    const earned = () => rewardsOf(buildModel(specOfSheet(sheet)));
    const [before, { rewards }] = [earned(), inspect(sheet)];
    changes.setRewardForm(sheet, 'expected', (i, k) => rewards.get(`reward-${i}-${k}`));
    expect(earned()).toEqual(before);
    for (const { actions } of sheet.states) for (const action of actions) action.rewards = [];
    changes.setRewardForm(sheet, 'transition', () => undefined);
    expect(earned()).toEqual(before);
  });

  it('turns P into P − I in continuous time', () => {
    const sheet = example('toymaker-chain');
    changes.setTime(sheet, 'continuous');
    expect(rowsOf(buildModel(specOfSheet(sheet)))).toEqual(
      rowsOf(
        buildModel([
          ['-1/2', '1/2'],
          ['2/5', '-2/5'],
        ]),
      ),
    );
  });
});

describe('the check of a sheet', () => {
  it('puts each fault at its cell, and sums the rows that it can read', () => {
    const sheet = example('toymaker');
    const [first, second] = sheet.states;
    first.actions[0].moves = ['0.5', '0.45'];
    first.actions[1].moves = ['1.5', '-0.5'];
    second.actions[0].moves = ['1/3', '2/3'];
    second.actions[0].rewards[1] = 'q';
    second.actions[1].name = 'no research';
    expect(faultsOf(sheet)).toEqual({
      'sum-0-0': expect.stringMatching(/^The probabilities sum to 19\/20 .*Correct them\.$/),
      'move-0-1-1': 'A probability cannot be negative.',
      'reward-1-0-1': 'There is no parameter q yet.',
      'action-1-1': 'The name "no research" is taken. Choose another.',
    });
    expect(Object.fromEntries(inspect(sheet).sums)).toEqual({
      'sum-0-0': '0.95',
      'sum-1-0': '1',
      'sum-1-1': '1',
    });
  });

  it('places faults in the discount, the start and the parameters', () => {
    expect(Object.keys(faultsOf({ ...example('toymaker'), discount: '2' }))).toEqual(['discount']);
    expect(Object.keys(faultsOf({ ...example('toymaker'), initial: ['1/2'] }))).toEqual([
      'initial',
    ]);
    expect(Object.keys(faultsOf({ ...example('toymaker'), parameters: 'n' }))).toEqual([
      'parameters',
    ]);
  });

  it.each([
    ['3λ', ['λ']],
    ['a + 2 mu', ['mu']],
    ['p q', ['p', 'q']],
    ['2t', undefined],
    ['3λ +', undefined],
    ['1/0', undefined],
  ])('finds in %s the letters that would do as parameters', (text, letters) => {
    const sheet = example('two-state');
    sheet.states[0].actions[0].moves[1] = text;
    expect(inspect(sheet).letters.get('move-0-0-1')).toEqual(letters);
  });

  it('checks rows at the values that parameters are given', () => {
    const at = (a) => faultsOf(example('two-state'), { a });
    expect(at('1/2')).toEqual({});
    expect(at('2')).toEqual({ 'move-0-0-0': 'A probability cannot be negative.' });
  });
});

describe('a source', () => {
  const firstRow = async (content, options = {}) =>
    (await readSource({ content, options })).source.sheet.states[0].actions[0].moves;

  it('keeps to the decimals or the fractions that it was written in', async () => {
    expect(await firstRow('[0.1234 0.8766; 0 1]')).toEqual(['0.1234', '0.8766']);
    expect(await firstRow('[1/4 3/4; 0 1]')).toEqual(['1/4', '3/4']);
    expect(await firstRow('[0.3333 0.3333 0.3333; 0 1 0; 0 0 1]')).toEqual(['1/3', '1/3', '1/3']);
  });

  it('is read with the options of the form', async () => {
    expect(await firstRow('[1/4 1; 3/4 0]', { transpose: true })).toEqual(['1/4', '3/4']);
  });

  it('may be a file with its labels and rewards', async () => {
    const files = {
      'm.lab': '0="init" 1="goal"\n0: 0\n1: 1\n',
      'm.tra': '2 3\n0 0 0.5\n0 1 0.5\n1 1 1\n',
      'm.srew': '2 1\n0 7\n',
    };
    const content = Object.entries(files).map(([name, text]) => new File([text], name));
    const model = buildModel(
      specOfSheet((await readSource({ content, options: {} })).source.sheet),
    );
    expect(model.labels.get('goal')).toEqual([1]);
    expect(model.actions.map(([{ reward }]) => `${reward}`)).toEqual(['7', '0']);
  });

  it('may not be two models', async () => {
    const content = ['a.csv', 'b.csv'].map((name) => new File(['1'], name));
    await expect(readSource({ content, options: {} })).rejects.toThrow(
      /several models in a.csv and b.csv/,
    );
  });
});
