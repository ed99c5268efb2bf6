/** Random model files of every kind, and a form of a model that tests can compare. */
import fc from 'fast-check';
import * as sparse from '../../src/algebra/sparse.js';
import { readModel } from '../../src/formats/read.js';
import { AWKWARD_NAMES } from './awkward.js';

/** The rows of a model as texts: for each state, one for each action. */
export function rowsOf({ field, states, actions }) {
  return actions.map((own) =>
    own.map(({ row }) => sparse.rowToDense(field, row, states.length).join(' ')).join(' | '),
  );
}

export function rewardsOf({ actions }) {
  return actions.map((own) => own.map(({ reward }) => String(reward)).join(' | '));
}

/** Everything that an answer can depend on. */
export function contentOf(model) {
  const { states, time, objective, hasRewards, discount, discountRate, initial, terminal } = model;
  return {
    ...{ states, time, objective, hasRewards, discount, discountRate, initial, terminal },
    labels: [...model.labels].sort(),
    rows: rowsOf(model),
    rewards: rewardsOf(model),
    actions: model.actions.map((own) => own.map(({ name, duration }) => [name, duration])),
  };
}

/** Reads a model, and gathers the notes that reading leaves. */
export async function readWithNotes(content, options = {}) {
  const notes = [];
  const model = await readModel(content, { ...options, onNote: (note) => notes.push(note) });
  return { ...model, notes };
}

/** The code and message of the error that `work` throws or rejects with. */
export async function refusalOf(work) {
  try {
    await work();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
  return 'accepted';
}

const TRICKY_NAMES = [
  ...AWKWARD_NAMES,
  ...'0 1 2 01 1.0 0.5 1/2 1e3 -1 null true no ~ __proto__ constructor from to init T <<'.split(
    ' ',
  ),
  ...[
    'a,b',
    'a;1;b',
    '"',
    "'a'",
    '=1+1',
    '# x',
    '- a',
    'a: b',
    '@type: x',
    '{',
    '--',
    'a=b',
    'x\\',
  ],
];

const names = (minLength, maxLength) =>
  fc.uniqueArray(fc.constantFrom(...TRICKY_NAMES), { minLength, maxLength });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const reward = fc.constantFrom('0', '5', '-7/3', '1.234', '1234', '1e-20', '0.123456789012345');
const rate = fc.constantFrom('0', '0', '0', '1', '2/7', '1.234', '0.333333333333333');

function probabilities(size) {
  return listOf(fc.constantFrom(0, 0, 1, 2, 7), size).map((weights) => {
    const total = weights.reduce((a, b) => a + b);
    return weights.map((weight, j) => (total ? `${weight}/${total}` : String(Number(j === 0))));
  });
}

function actionsOf(states, i, { isContinuous, isChain, hasRewards, hasDurations }) {
  const size = states.length;
  const rates = listOf(rate, size).map((row) => row.with(i, '0'));
  const action = fc.record({
    [isContinuous ? 'rates' : 'transitions']: isContinuous ? rates : probabilities(size),
    rewards: hasRewards ? fc.oneof(reward, listOf(reward, size)) : fc.constant(undefined),
    duration: hasDurations && !isContinuous ? optional(fc.constant('3/2')) : fc.constant(undefined),
  });
  return (isChain ? fc.constant(['1']) : names(1, 3)).chain((own) =>
    listOf(action, own.length).map((list) =>
      list.map((entry, k) => ({ state: states[i], name: own[k], ...entry })),
    ),
  );
}

const kinds = fc.record({
  isContinuous: fc.boolean(),
  isChain: fc.boolean(),
  hasRewards: fc.boolean(),
  hasDurations: fc.boolean(),
});

/** Model files with numbers: chains and decision processes, in each kind of time, with settings. */
export const modelSpecs = fc.tuple(names(1, 10), kinds).chain(([states, kind]) =>
  fc.record({
    name: optional(fc.constantFrom(...TRICKY_NAMES)),
    states: fc.constant(states),
    actions: fc.tuple(...states.map((_, i) => actionsOf(states, i, kind))).map((all) => all.flat()),
    objective: optional(fc.constantFrom('minimize', 'maximize')),
    [kind.isContinuous ? 'discountRate' : 'discount']: optional(fc.constantFrom('0', '9/10', '1')),
    initial: optional(fc.oneof(fc.constantFrom(...states), probabilities(states.length))),
    terminal: optional(listOf(reward, states.length)),
    labels: optional(
      fc.dictionary(fc.constantFrom('goal', 'init', 'a b', '__proto__'), fc.subarray(states)),
    ),
  }),
);

/** The same with two or three named rewards, beside or in place of the unnamed ones. */
export const namedRewardSpecs = fc.tuple(modelSpecs, names(2, 3)).chain(([spec, own]) => {
  const { states, actions } = spec;
  const item = fc.oneof(reward, listOf(reward, states.length));
  const ofState = (state) => {
    const count = actions.filter((action) => action.state === state).length;
    return actions.length === states.length ? item : fc.oneof(reward, listOf(item, count));
  };
  return listOf(fc.tuple(...states.map(ofState)), own.length).map((lists) => ({
    ...spec,
    namedRewards: new Map(own.map((name, k) => [name, lists[k]])),
  }));
});
