import { describe, expect, it } from 'vitest';
import { fromArrays } from '../../src/formats/arrays.js';
import { readModel } from '../../src/formats/read.js';
import { readWithNotes, refusalOf, rewardsOf, rowsOf } from '../support/models.js';
import { CASSANDRA, DRN, MOVES, PEXP, TRANSITION_REWARDS } from '../support/samples.js';

const MACHINE = [
  ['1/2 1/2 | 1 0', '1 0'],
  ['8 | 3', '-2'],
];
const summary = (model) => [rowsOf(model), rewardsOf(model)];
const namesOf = ({ actions }) => actions.flat().map(({ name }) => name);

describe('explicit files', () => {
  it('in one .pexp', async () => {
    const model = await readModel(PEXP);
    expect(summary(model)).toEqual(MACHINE);
    expect([model.states, namesOf(model)]).toEqual([
      ['0', '1'],
      ['0', '1', '0'],
    ]);
    expect([model.initial.join(), model.labels.get('down')]).toEqual(['1,0', [1]]);
  });

  it.each([
    [`2 3 4\n${MOVES}`, '0="init" 1="down"\n1: 1', '2 1\n1 -2', `2 3 3\n${TRANSITION_REWARDS}`],
    [`mdp\n${MOVES}`, '#DECLARATION\ninit down\n#END\n1 down', '1 -2', TRANSITION_REWARDS],
  ])('with labels beside them and rewards by name (%#)', async (tra, lab, a, b) => {
    const files = { 'in/m.lab': lab, a, b };
    const model = await readModel(tra, { fileName: 'in/m.tra', files, rewards: ['a', 'b'] });
    expect([...summary(model), model.labels.get('down')]).toEqual([...MACHINE, [1]]);
  });

  it('add repeated transitions, and make a state with no row absorbing', async () => {
    const model = await readModel('3 2\n0 1 0.5 a\n0 1 1/2 b');
    expect(rowsOf(model)).toEqual(['0 1 0', '0 1 0', '0 0 1']);
  });

  it('earn on a jump back to the same state at its rate', async () => {
    const files = { a: '0 7', b: '0 0 10\n0 1 100' };
    const model = await readModel('ctmc\n0 0 2\n0 1 3', { files, rewards: ['a', 'b'] });
    expect(summary(model)).toEqual([
      ['-3 3', '0 0'],
      ['327', '0'],
    ]);
  });

  it('without a header are a CTMC only if they must be, or are said to be', async () => {
    expect(await readWithNotes('2 1\n0 1 3')).toMatchObject({
      time: 'continuous',
      notes: [expect.stringContaining('CTMC')],
    });
    await expect(readModel('2 1\n0 1 0.5')).rejects.toThrow("{ time: 'continuous' }");
    expect(rowsOf(await readModel('2 1\n0 1 0.5', { time: 'continuous' }))[0]).toBe('-1/2 1/2');
    await expect(readModel(PEXP, { time: 'continuous' })).rejects.toThrow('Leave out `time`');
  });

  it('with several reward structures need a choice', async () => {
    const text = `${PEXP}# Reward structure "time"\n# State rewards\n2 2\n0 1\n1 1\n`;
    expect(await readWithNotes(text)).toMatchObject({
      hasRewards: false,
      notes: [expect.stringContaining('"profit" or "time"')],
    });
    expect(rewardsOf(await readModel(text, { rewards: ['time', 'profit'] }))).toEqual([
      '9 | 4',
      '-1',
    ]);
    await expect(readModel(text, { rewards: ['tiem'] })).rejects.toThrow('Did you mean "time"');
  });

  it.each([
    ['2 3\n0 1 1\n1 0 1', {}, /line 1: 3 transitions should follow/],
    ['2 1\n0 2 1', {}, /line 2: there is no state 2/],
    ['dtmc\n0 0 1 1', {}, /line 2: expected "state target value"/],
    ['mdp\n0 1 0 1', {}, /no choice 0/],
    ['dtmc\n0 99999999999 1', {}, /LIMIT/],
    ['# Transitions (POMDP)\n1 1 1 1\n0 0 0 1 0', {}, /UNSUPPORTED.*POMDP/],
    ['1 1 1 1\n0 0 0 1 0', {}, /UNSUPPORTED.*POMDP/],
    ['# Transitions (IDTMC)\n1 1\n0 0 [1,1]', {}, /UNSUPPORTED.*interval/],
    ['1 1\n0 0 [0.5,1]', {}, /UNSUPPORTED.*interval/],
    ['dtmc\n0 1 1', { 'm.lab': '0="a"\n0: 1' }, /m.lab: line 2: no label "1"/],
    ['dtmc\n0 1 1', { 'r.srew': '1 1\n0 5' }, /r.srew: line 1: .*2 states/],
    ['dtmc\n0 1 1', { 'r.rew': '0 0 5' }, /r.rew: line 1: .*not in the model/],
  ])('refuse %j with %j', async (text, files, message) => {
    const rewards = Object.keys(files).filter((name) => name.startsWith('r'));
    const read = () => readModel(text, { fileName: 'm.tra', files, rewards });
    expect(await refusalOf(read)).toMatch(message);
  });
});

describe('a DRN file', () => {
  it('gives actions, rewards and labels', async () => {
    const model = await readModel(DRN);
    expect([...summary(model), namesOf(model)]).toEqual([...MACHINE, ['fast', '1', 'mend']]);
    expect([...model.labels.keys()]).toEqual(['init', 'down', 'x > 0']);
  });

  it('names apart actions that share a label', async () => {
    const model = await readModel(DRN.replace('__NOLABEL__', 'fast'));
    expect(namesOf(model)).toEqual(['fast (0)', 'fast (1)', 'mend']);
  });

  it("earns an action's reward at each jump in continuous time, and may have parameters", async () => {
    const text =
      '@type: CTMC\n@parameters\np\n@reward_models\n\n@nr_states\n2\n@model\n' +
      'state 0 !5 [1] init\naction 0 [10]\n0 : 2\n1 : (p)/(1)\nstate 1 [0]';
    expect(summary(await readModel(text, { set: { p: 3 } }))).toEqual([
      ['-3 3', '0 0'],
      ['51', '0'],
    ]);
  });

  it.each([
    [DRN.replace('MDP', 'Markov Automaton'), /UNSUPPORTED.*Markov automaton/],
    [DRN.replace('0.5', '[0.4, 0.6]'), /UNSUPPORTED.*interval/],
    [DRN.slice(0, DRN.indexOf('state 1')), /2 states should follow/],
    [DRN.replace('[8]', '[8, 1]'), /line 16: the brackets hold 2 rewards/],
    [DRN.replace('MDP', 'DTMC'), /second action/],
  ])('is refused (%#)', async (text, message) => {
    expect(await refusalOf(() => readModel(text))).toMatch(message);
  });
});

describe("Cassandra's format", () => {
  it('lets a later entry replace an earlier one', async () => {
    const model = await readModel(CASSANDRA);
    expect(summary(model)).toEqual([
      ['1/2 1/2 | 1 0', '1 0 | 1 0'],
      ['8 | 3', '-2 | -2'],
    ]);
    expect([model.objective, String(model.discount)]).toEqual(['minimize', '9/10']);
  });

  it.each([
    ['start: 0.25 0.75', '1/4,3/4'],
    ['start: uniform', '1/2,1/2'],
    ['start: 1', '0,1'],
    ['start include: up down', '1/2,1/2'],
    ['start exclude: up', '0,1'],
  ])('reads %j', async (line, initial) => {
    expect((await readModel(CASSANDRA.replace('start: up', line))).initial.join()).toBe(initial);
  });

  it.each([
    [`${CASSANDRA}observations: 2`, /UNSUPPORTED.*POMDP/],
    [`${CASSANDRA}T: fats : up : up 1`, /line 17: .*Did you mean "fast"/],
    [`${CASSANDRA}T: fast\n1 0 0`, /expected 4 numbers here, but found 3/],
    [CASSANDRA.replace('discount', 'discont'), /Did you mean "discount"/],
    ['states: 100000\nactions: 1\nT: * uniform', /LIMIT.*transitions/],
  ])('is refused (%#)', async (text, message) => {
    expect(await refusalOf(() => readModel(text))).toMatch(message);
  });
});

describe('toolbox arrays', () => {
  const [mixed, first] = [
    [0.5, 0.5],
    [1, 0],
  ];
  const transitions = [
    [mixed, [0, 1]],
    [first, first],
  ];
  const rewards = [
    [8, 3],
    [0, -2],
  ];

  it('are read by the layout that is named', () => {
    const read = (layout) => rowsOf(fromArrays({ layout, transitions, rewards }));
    expect(read('pymdptoolbox')).toEqual(['1/2 1/2 | 1 0', '0 1 | 1 0']);
    expect(read('quantecon')).toEqual(['1/2 1/2 | 0 1', '1 0 | 1 0']);
    expect(() => read(undefined)).toThrow('layout is not named');
  });

  it("take pymdptoolbox's rewards by state or by transition", () => {
    const read = (given) =>
      rewardsOf(fromArrays({ layout: 'pymdptoolbox', transitions, rewards: given }));
    expect(read([1, 2])).toEqual(['1 | 1', '2 | 2']);
    expect(
      read([
        [
          [10, 6],
          [5, 0],
        ],
        rewards,
      ]),
    ).toEqual(['8 | 8', '0 | 0']);
    expect(() => read([1, 2, 3])).toThrow('rewards: it has 3 entries');
  });

  it("take QuantEcon's missing actions and its pairs", () => {
    const layout = 'quantecon';
    const product = {
      transitions: [
        [mixed, first],
        [[0, 0], first],
      ],
      rewards: [
        [8, 3],
        [-Infinity, -2],
      ],
    };
    const pairs = {
      transitions: [first, first, mixed],
      rewards: [-2, 3, 8],
      stateIndices: [1, 0, 0],
      actionIndices: [1, 1, 0],
    };
    for (const arrays of [product, pairs]) {
      const model = fromArrays({ layout, ...arrays, actions: ['fast', 'slow'] });
      expect([...summary(model), namesOf(model)]).toEqual([...MACHINE, ['fast', 'slow', 'slow']]);
    }
  });
});
