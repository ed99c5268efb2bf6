/** Brings a model into the grid. */
import { HowardError } from '../../src/base/errors.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { quoted } from '../../src/base/words.js';
import { parseNumber, scalarText } from '../../src/expression/number.js';
import { canonicalName } from '../../src/expression/parse.js';
import { objectiveOf } from '../../src/model/adjust.js';
import type { Draft, DraftAction, DraftRow } from '../../src/model/draft.js';
import { asEntries, asList, cleanName, isScalar, wrongShape } from '../../src/model/loose.js';
import type { Model } from '../../src/model/model.js';
import { draftOfSpec } from '../../src/model/read-spec.js';
import { rewardNames } from '../../src/model/rewards.js';
import type { ModelSpec } from '../../src/model/spec.js';
import { givenTwice, StateIndex } from '../../src/model/state-index.js';
import { specOf } from '../../src/model/to-spec.js';
import type { Values } from '../session.js';
import { type Cells, filled, MOST_STATES_IN_GRID, rowsOf } from '../sheet.js';
import { parameterNames, type Sheet, type SheetAction, spreadReward } from '../sheet.js';
import { shortDecimal } from './inspect.js';

function textOf(value: unknown): string {
  const text = value === undefined ? '' : scalarText(value);
  if (text === undefined) throw wrongShape('a number', value);
  return text;
}

function cellsOf({ names }: StateIndex, row: DraftRow | undefined): Cells {
  const cells: Cells = [];
  row?.values.forEach((value, k) => {
    const state = row.columns?.[k] ?? k;
    if (cells[state] !== undefined) throw givenTwice(names[state]);
    if (textOf(value) !== '0') cells[state] = textOf(value);
  });
  return cells;
}

/** A cell that holds 1 for each of the states. */
function marked(index: StateIndex, states: unknown): Cells {
  const cells: Cells = [];
  for (const state of asList(states) ?? [states]) cells[index.find(state)] = '1';
  return cells;
}

/** Names that only number their things are left blank, and so follow them when they move. */
function ownNames(names: readonly string[]): readonly string[] {
  return names.every((name, k) => name === `${k + 1}`) ? names.map(() => '') : names;
}

function rewardForm({ actions }: Draft): Sheet['rewards'] {
  const all = actions.flat();
  if (all.some(({ transitionRewards }) => transitionRewards)) return 'transition';
  return all.some(({ rewards }) => rewards) ? 'expected' : 'none';
}

/** The entries stay as they were written, right or wrong. */
export function sheetOfDraft(draft: Draft): Sheet {
  const { time = 'discrete', initial, terminal, parameters = [], labels = {} } = draft;
  const index = new StateIndex(draft.states);
  const rewards = rewardForm(draft);
  const row = (value: unknown): Cells =>
    value === undefined ? [] : cellsOf(index, index.row(value));
  const actionOf = (given: DraftAction, state: number, name: string): SheetAction => {
    const action = {
      name,
      moves: cellsOf(index, given.row),
      reward: textOf(given.rewards?.[0]),
      rewards: cellsOf(index, given.transitionRewards),
      duration: textOf(given.duration),
    };
    const isSpread = rewards === 'transition' && given.rewards;
    return isSpread ? { ...action, rewards: spreadReward(time, state, action) } : action;
  };
  const [discount, other] =
    time === 'discrete'
      ? [draft.discount, draft.discountRate]
      : [draft.discountRate, draft.discount];
  if (other !== undefined)
    throw new HowardError(
      'INVALID_MODEL',
      'the discount is of the other kind of time. Correct it.',
    );
  const stateless = draft.actions.findIndex((actions) => actions.length === 0);
  if (stateless >= 0)
    throw new HowardError(
      'INVALID_MODEL',
      `state ${quoted(draft.states[stateless])} has no action.`,
    );
  const labelled = asEntries(labels);
  if (!labelled) throw wrongShape('a map from labels to states', labels);
  return {
    name: draft.name === undefined ? '' : cleanName(draft.name),
    time,
    rewards,
    hasDurations: draft.actions.flat().some(({ duration }) => duration !== undefined),
    objective: objectiveOf(draft.objective ?? 'maximize'),
    discount: textOf(discount),
    parameters: (asList(parameters) ?? [parameters]).map(cleanName).join(', '),
    states: ownNames(draft.states).map((name, i) => ({
      name,
      actions: ownNames(draft.actions[i].map((action) => action.name)).map((own, k) =>
        actionOf(draft.actions[i][k], i, own),
      ),
    })),
    initial: initial !== undefined && isScalar(initial) ? marked(index, initial) : row(initial),
    terminal: row(terminal),
    labels: labelled.map(([name, states]) => ({
      name: cleanName(name),
      members: marked(index, states),
    })),
  };
}

export function sheetOf(spec: ModelSpec): Sheet {
  return sheetOfDraft(draftOfSpec({ spec }, DEFAULT_LIMITS));
}

/** The model has only fractions to give. One who wrote decimals should see decimals again. */
function writeInDecimals(sheet: Sheet): void {
  const decimal = (text: string): string => {
    const number = /^-?\d+\/\d+$/.test(text) ? parseNumber(text, DEFAULT_LIMITS) : undefined;
    return shortDecimal(number) ?? text;
  };
  const actions = sheet.states.flatMap((state) => state.actions);
  for (const action of actions) {
    action.reward = decimal(action.reward);
    action.duration = decimal(action.duration);
  }
  sheet.discount = decimal(sheet.discount);
  for (const cells of rowsOf(sheet))
    for (const [j, text] of filled(cells)) cells[j] = decimal(text);
}

/** Those of the values that are for the sheet's parameters. */
export function valuesIn(sheet: Sheet, set: Values = {}): Values {
  const own = parameterNames(sheet).map(canonicalName);
  return Object.fromEntries(
    Object.entries(set).filter(([name]) => own.includes(canonicalName(name))),
  );
}

/** Whether the grid has a place for all that a model holds. */
export function fitsGrid({
  states,
  namedRewards,
}: Pick<Draft, 'states' | 'namedRewards'>): boolean {
  return states.length <= MOST_STATES_IN_GRID && namedRewards === undefined;
}

/** `text` is what the model was read from. */
export function sheetOfModel(model: Model<unknown>, text: string): Sheet | undefined {
  // A single named reward can be the grid's own.
  const namedRewards = rewardNames(model).length > 1 ? model.namedRewards : undefined;
  if (!fitsGrid({ states: model.states, namedRewards })) return undefined;
  const { namedRewards: left, ...spec } = specOf(model);
  if (left) return undefined;
  const sheet = sheetOf(spec);
  if (!/\d\s*\/\s*\d|frac/.test(text.slice(0, 10_000))) writeInDecimals(sheet);
  return sheet;
}
