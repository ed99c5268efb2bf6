/** Brings a model into the editor: from a model file's data, a pasted text, or files. */
import { HowardError } from '../../src/base/errors.js';
import { checkLimit, DEFAULT_LIMITS } from '../../src/base/limits.js';
import { listed, quoted } from '../../src/base/words.js';
import { parseNumber, scalarText } from '../../src/expression/number.js';
import { readModel, type ReadOptions } from '../../src/formats/read.js';
import { objectiveOf } from '../../src/model/adjust.js';
import type { Draft, DraftAction, DraftRow } from '../../src/model/draft.js';
import { asEntries, asList, cleanName, isScalar, wrongShape } from '../../src/model/loose.js';
import { parameterValues } from '../../src/model/parameters.js';
import { draftOfSpec } from '../../src/model/read-spec.js';
import { rewardNames, withRewards } from '../../src/model/rewards.js';
import type { ModelSpec } from '../../src/model/spec.js';
import { givenTwice, StateIndex } from '../../src/model/state-index.js';
import { specOf } from '../../src/model/to-spec.js';
import { FOR_PAGE } from '../messages.js';
import {
  type Cells,
  filled,
  rowsOf,
  type Sheet,
  type SheetAction,
  spreadReward,
} from '../sheet.js';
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

/** A name that is only the thing's number is left blank, and so follows it when it moves. */
function ownName(name: string, position: number): string {
  return name === `${position + 1}` ? '' : name;
}

function rewardForm({ actions }: Draft): Sheet['rewards'] {
  const all = actions.flat();
  if (all.some(({ transitionRewards }) => transitionRewards)) return 'transition';
  return all.some(({ rewards }) => rewards) ? 'expected' : 'none';
}

/** The entries stay as they were written, right or wrong. */
export function sheetOf(spec: ModelSpec): Sheet {
  const draft = draftOfSpec({ spec }, DEFAULT_LIMITS);
  const { time = 'discrete', initial, terminal, parameters = [], labels = {} } = draft;
  const index = new StateIndex(draft.states);
  const rewards = rewardForm(draft);
  const row = (value: unknown): Cells =>
    value === undefined ? [] : cellsOf(index, index.row(value));
  const actionOf = (given: DraftAction, state: number, k: number): SheetAction => {
    const action = {
      name: ownName(given.name, k),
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
    values: new Map(),
    states: draft.states.map((name, i) => ({
      name: ownName(name, i),
      actions: draft.actions[i].map((action, k) => actionOf(action, i, k)),
    })),
    initial: initial !== undefined && isScalar(initial) ? marked(index, initial) : row(initial),
    terminal: row(terminal),
    labels: labelled.map(([name, states]) => ({
      name: cleanName(name),
      members: marked(index, states),
    })),
  };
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

export interface Source {
  /** A pasted text, or a model's file together with its files of labels and rewards. */
  readonly content: string | readonly File[];
  readonly options: Pick<ReadOptions, 'transpose' | 'normalize' | 'time'>;
  /** As typed: `N=5, p=0.1`. */
  readonly constants?: string;
  /** The name of the reward structure to take. */
  readonly rewards?: string;
}

const REWARD_FILE = /\.(srew|trew|rew)$/i;
const SIDE_FILE = /\.(srew|trew|rew|lab|sta)$/i;

async function bytesOf(file: File): Promise<Uint8Array> {
  checkLimit(file.size, DEFAULT_LIMITS.fileBytes, `The number of bytes in ${file.name}`);
  return new Uint8Array(await file.arrayBuffer());
}

async function contentOf(files: readonly File[]): Promise<[Uint8Array, ReadOptions]> {
  const names = files.map(({ name }) => name);
  const models = files.filter(({ name }) => !SIDE_FILE.test(name));
  if (models.length !== 1) {
    throw new HowardError(
      'FILE',
      `There ${models.length === 0 ? 'is no model' : 'are several models'} in ${listed(names)}. ` +
        'Open one model, together with its files of labels and rewards.',
    );
  }
  const beside = (name: string): Promise<Uint8Array> | undefined =>
    names.includes(name) ? bytesOf(files[names.indexOf(name)]) : undefined;
  const rewards = names.filter((name) => REWARD_FILE.test(name));
  return [
    await bytesOf(models[0]),
    { fileName: models[0].name, files: beside, rewards: rewards.length > 0 ? rewards : undefined },
  ];
}

export async function readSource({
  content,
  options,
  constants,
  rewards,
}: Source): Promise<{ sheet: Sheet; notes: string[] }> {
  const notes: string[] = [];
  const [text, ofFiles] = typeof content === 'string' ? [content] : await contentOf(content);
  const model = await readModel(
    text,
    {
      ...options,
      ...ofFiles,
      set: parameterValues(constants ? [constants] : []),
      ...(rewards && { rewards: [rewards] }),
      onNote: (note) => notes.push(note),
    },
    undefined,
    FOR_PAGE,
  );
  const [first] = model.hasRewards ? [] : rewardNames(model);
  if (first !== undefined) {
    notes.push(
      `The editor holds one reward: ${quoted(first)}, the first of ${listed(rewardNames(model).map(quoted))}. ` +
        'For another, name it under Paste and open the model again.',
    );
  }
  const { namedRewards, ...spec } = specOf(withRewards(model, first ?? [], ''));
  if (namedRewards) {
    const names = listed(Object.keys(namedRewards).map(quoted));
    notes.push(`The editor holds one reward, so the named rewards ${names} were left out.`);
  }
  const sheet = sheetOf(spec);
  const start =
    typeof text === 'string' ? text : new TextDecoder().decode(text.subarray(0, 10_000));
  if (!/\d\s*\/\s*\d|frac/.test(start)) writeInDecimals(sheet);
  return { sheet, notes };
}
