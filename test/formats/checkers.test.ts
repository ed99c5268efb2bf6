import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withProgress } from '../../src/base/progress.js';
import { fromArrays } from '../../src/formats/arrays.js';
import { readModel } from '../../src/formats/read.js';
import { findPolicy } from '../../src/model/names.js';
import { rewardNames, stateRewards, withRewards } from '../../src/model/rewards.js';
import { readWithNotes, refusalOf, rewardsOf, rowsOf } from '../support/models.js';
import {
  CASSANDRA,
  DRN,
  FORMULAS,
  MOVES,
  PEXP,
  ROWS,
  TRANSITION_REWARDS,
} from '../support/samples.js';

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
      notes: [],
    });
    expect(rewardsOf(withRewards(await readModel(text), 'time', ''))).toEqual(['1 | 1', '1']);
    expect(rewardsOf(await readModel(text, { rewards: ['time', 'profit'] }))).toEqual([
      '9 | 4',
      '-1',
    ]);
    await expect(readModel(text, { rewards: ['tiem'] })).rejects.toThrow('Did you mean "time"');
  });

  it('earn what each action earns, where several join the same two states', async () => {
    const event = fc.record({
      target: fc.nat(2),
      rate: fc.integer({ min: 1, max: 9 }),
      reward: fc.nat(9),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(event, { minLength: 1 }),
        fc.boolean(),
        fc.boolean(),
        async (events, isCtmc, isNamed) => {
          const total = isCtmc ? 1 : events.reduce((sum, { rate }) => sum + rate, 0);
          const moves = events.map(({ target, rate }, k) => `0 ${target} ${rate}/${total} a${k}`);
          const all = events.map(
            ({ target, reward }, k) => `0 ${target} ${reward}${isNamed ? ` a${k}` : ''}`,
          );
          const lines = isNamed ? all.filter((_, k) => events[k].reward > 0).reverse() : all;
          const head = `# Transitions (${isCtmc ? 'CTMC' : 'DTMC'})\n3 ${moves.length}`;
          const text = [head, ...moves, '# Transition rewards', `3 ${lines.length}`, ...lines].join(
            '\n',
          );
          const { num, den } = (await readModel(text)).actions[0][0].reward;
          const earned = events.reduce((sum, { rate, reward }) => sum + rate * reward, 0);
          expect(num * BigInt(total)).toBe(den * BigInt(earned));
        },
      ),
    );
  });

  it('keep state rewards apart from those of transitions', async () => {
    expect(stateRewards(await readModel(PEXP)).join()).toBe('0,-2');
    expect(stateRewards(await readModel(DRN)).join()).toBe('0,-1');
    const files = { a: '0 7', b: '0 0 10' };
    const loop = await readModel('ctmc\n0 0 2', { files, rewards: ['a', 'b'] });
    expect([rewardsOf(loop), stateRewards(loop).join()]).toEqual([['27'], '7']);
  });

  it('know a reward file by the name in it', async () => {
    const files = { a: '# Reward structure "time"\n# State rewards\n1 1\n0 7' };
    expect(rewardNames(await readModel('dtmc\n0 0 1', { files, rewards: ['a'] }))).toEqual([
      'time',
    ]);
  });

  it('may have a row to a line', async () => {
    const files = { a: '2 1\n1 -2', b: '2 3 3\n0 10:0 6:1\n0 3:0\n1' };
    const model = await readModel(ROWS, { files, rewards: ['a', 'b'] });
    expect(summary(model)).toEqual(MACHINE);
    const chain = await readModel('3 2\n0\n1 3/2:0 1:2\n2', { fileName: 'm.tra' });
    expect(rowsOf(chain)).toEqual(['0 0 0', '3/2 -5/2 1', '0 0 0']);
  });

  it('may hold formulas, whose letters are parameters', async () => {
    const model = await readWithNotes(FORMULAS);
    expect([model.field.parameters, model.notes]).toEqual([
      ['pK', 'c'],
      [expect.stringContaining('pK and c')],
    ]);
    const numbers = await readModel(FORMULAS, { set: { pK: '1/4', c: 6 } });
    expect(summary(numbers)).toEqual([
      ['3/4 1/4', '1/10 9/10'],
      ['12', '0'],
    ]);
  });

  it('may mark their initial states', async () => {
    expect((await readModel('3 1\n- 1 -\n0 1 1')).initial.join()).toBe('0,1,0');
    expect((await readModel(`2 3 4\n- - 1 -\n${MOVES}`)).initial.join()).toBe('0,1');
  });

  it("let a policy give a choice's label, or its number", async () => {
    const model = await readModel(ROWS);
    expect(['slow,mend', '1,0'].map((list) => findPolicy(model, list, 'p'))).toEqual([
      [1, 0],
      [1, 0],
    ]);
    expect(() => findPolicy(model, 'slwo,0', 'p')).toThrow('Did you mean "slow"');
    const shared = await readModel(ROWS.replace('slow', 'fast'));
    expect(() => findPolicy(shared, 'fast,0', 'p')).toThrow('Name one: "0" or "1"');
  });

  it('report their progress', async () => {
    const tasks = new Set();
    const text = `dtmc\n${Array.from({ length: 17_000 }, (_, i) => `${i} 0 1`).join('\n')}`;
    await readModel(text, {}, (work) => withProgress(({ task }) => tasks.add(task), work));
    expect([...tasks]).toEqual(expect.arrayContaining(['reading the lines', 'checking the rows']));
  });

  it.each([
    ['ctmc\n0 1 2 a\n0 1 3 b', { 'r.rew': '0 1 10' }, /AMBIGUOUS.*2 actions, "a" and "b"/],
    ['ctmc\n0 1 2 a\n0 1 3 b', { 'r.rew': '0 1 10 c' }, /not in the model/],
    ['ctmc\n0 1 2', { 'r.rew': '0 1 10\n0 1 10' }, /line 2: .*given twice/],
    ['2 1\n- 1 -\n0 1 1', { 'm.lab': '0="init"\n0: 0' }, /"init" does not agree/],
    ['2 2\n0 1:1\n0 1:0', {}, /line 3: state 0 has a second row/],
    ['# Transitions (CTMC)\n2 1\n0 1 NaN', {}, /finite number/],
    ['1000001 1\nnever read', {}, /LIMIT.*states is 1,000,001/],
    ['9 10000001\nnever read', {}, /LIMIT.*transitions is 10,000,001/],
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
    ['time ', ['time', '2']],
    [' time', ['1', 'time']],
    ['a b ', ['a', 'b']],
    ['', ['1', '2']],
  ])('finds the reward model with no name in %j', async (line, names) => {
    const text = `@type: DTMC\n@reward_models\n${line}\n@nr_states\n1\n@model\nstate 0 [5, 7]\n0 : 1`;
    const model = await readModel(text);
    expect(rewardNames(model)).toEqual(names);
    expect(names.flatMap((name) => rewardsOf(withRewards(model, name, '')))).toEqual(['5', '7']);
  });

  it('may have a placeholder for a placeholder, and any text as a label', async () => {
    const text = DRN.replace('1/2', '1/2\n$same : $half')
      .replace('0.5', '$same')
      .replace('down', '"a//b" !up');
    const model = await readModel(text);
    expect([summary(model), [...model.labels.keys()]]).toEqual([
      MACHINE,
      ['init', 'a//b', '!up', 'x > 0'],
    ]);
  });

  it.each([
    ['@type: CTMC\n@nr_states\n2\n@model\nstate 0 !5\n1 : 2\nstate 1 !0', /line 5: .*exit rate 5/],
    ['@type: DTMC\n@nr_states\n1000001\n@model\nnever read', /LIMIT/],
    [DRN.replace('@value_type', '@type'), /@type is given twice/],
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

  it('gives line breaks no meaning', async () => {
    const words = CASSANDRA.replace(/#.*/, '')
      .replace('-2', '- 2')
      .replace('3 99', '+ 3 99')
      .split(/\s+|(:)/)
      .filter(Boolean);
    const expected = summary(await readModel(CASSANDRA));
    const gaps = fc.array(fc.constantFrom(' ', '\n', ' # x: y\n'), {
      minLength: words.length,
      maxLength: words.length,
    });
    await fc.assert(
      fc.asyncProperty(gaps, async (gap) => {
        const text = words.map((word, k) => word + gap[k]).join('');
        expect(summary(await readModel(text, { fileName: 'm.mdp' }))).toEqual(expected);
      }),
    );
  });

  it('lets a state be called T, and a row lead back to the start', async () => {
    const text =
      'states: T R actions: O start: 0.25 0.75\nT: O : T : R 1 T: O : R reset R: O : T : R 2';
    expect(summary(await readModel(text))).toEqual([
      ['0 1', '1/4 3/4'],
      ['2', '0'],
    ]);
  });

  it('reports progress all through a few dense rows', async () => {
    const done = new Set();
    const listen = (progress) => progress.task === 'checking the rows' && done.add(progress.done);
    await readModel('states: 200\nactions: 1\nT: * uniform', {}, (work) =>
      withProgress(listen, work),
    );
    expect(done.size).toBeGreaterThan(10);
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
    ['states: 1\nactions: 1\nT: 0 : 0 reset', /line 3: .*Add "start:"/],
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
