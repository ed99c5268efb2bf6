/** Turns a model file's data, or a bare matrix, into a draft. */
import { HowardError, within, withPlace } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import type { Time } from '../base/time.js';
import { quoted } from '../base/words.js';
import { scalarText } from '../expression/number.js';
import {
  countingNames,
  type Draft,
  type DraftAction,
  linePrefix,
  matrixDraft,
  notSquare,
  SETTING_KEYS,
} from './draft.js';
import {
  asEntries,
  asList,
  cleanName,
  fieldReader,
  folded,
  invalid,
  isScalar,
  wrongShape,
} from './loose.js';
import { FILE_VERSION } from './spec.js';
import { StateIndex } from './state-index.js';

const OTHER_WORDS = {
  transitions: 'p matrix transitionmatrix probabilities next to',
  rates: 'q a generator ratematrix intensities',
  rewards: 'r cost costs payoff profit',
  discount: 'beta gamma discountfactor',
  initial: 'start init pi0 initialstate',
  labels: 'up down',
  state: 'from',
  name: 'action decision title',
};

const modelFields = fieldReader(
  ['states', 'transitions', 'rates', 'rewards', 'actions', ...SETTING_KEYS, 'version', '$schema'],
  'a matrix, or a map with a key "transitions", "rates" or "actions"',
  OTHER_WORDS,
);
const actionFields = fieldReader(
  ['state', 'name', 'transitions', 'rates', 'rewards', 'duration'],
  'a map with the keys "state" and "transitions" or "rates"',
  OTHER_WORDS,
);
type ModelFields = ReturnType<typeof modelFields>;
type ActionFields = ReturnType<typeof actionFields>;
type Moves = Pick<Draft, 'time' | 'states' | 'actions'>;

type Lines = ReadonlyMap<unknown, number>;

/** A model file's data, with the line on which each of its lists and maps starts. */
export interface ParsedSpec {
  readonly spec: unknown;
  readonly lines?: Lines;
}

const ROW_KEY = { discrete: 'transitions', continuous: 'rates' } as const;

/** This comes before any other check, since a later version may have keys unknown here. */
function checkVersion(spec: unknown): void {
  const version = asEntries(spec)?.find(([key]) => folded(String(key)) === 'version')?.[1];
  if (version === undefined || Number(scalarText(version)) === FILE_VERSION) return;
  throw new HowardError(
    'UNSUPPORTED',
    `the file is of version ${quoted(scalarText(version) ?? '')}, and this release reads version ` +
      `${FILE_VERSION}. Install a newer howard-markov, or correct the key "version".`,
  );
}

function timeOf({ transitions, rates }: ActionFields): Time {
  if ((transitions === undefined) !== (rates === undefined))
    return rates === undefined ? 'discrete' : 'continuous';
  const choice = 'Give "transitions" for discrete time, or "rates" for continuous time';
  throw invalid(
    rates === undefined ? `the moves are missing. ${choice}.` : `${choice}, and not both.`,
  );
}

function declaredStates({ states }: ModelFields): string[] | undefined {
  if (states === undefined) return undefined;
  return within('states', () => {
    const names = asList(states);
    if (!names) throw wrongShape('a list of names', states);
    return Array.from(names, cleanName);
  });
}

function indexOf(states: readonly string[], limits: Limits): StateIndex {
  if (states.length === 0) throw invalid('the model has no states. Give it at least one.');
  checkLimit(states.length, limits.states, 'The number of states');
  return new StateIndex(states);
}

function rewardsOf(
  index: StateIndex,
  rewards: unknown,
): Pick<DraftAction, 'rewards' | 'transitionRewards'> {
  if (rewards === undefined) return {};
  if (isScalar(rewards)) return { rewards: [rewards] };
  return { transitionRewards: within('rewards', () => index.row(rewards)) };
}

/** Where the rows alone declare the states, a target that is unknown may only lack its own. */
function withMissingRow(error: unknown, { states }: ModelFields, part: string): unknown {
  if (states !== undefined || !(error instanceof HowardError) || error.code !== 'UNKNOWN_NAME')
    return error;
  return new HowardError(error.code, [
    error.words,
    ` A new state needs ${part} of its own, even if it is never left.`,
  ]);
}

function chainMoves(fields: ModelFields, limits: Limits, lines?: Lines): Moves {
  const time = timeOf(fields);
  const key = ROW_KEY[time];
  const matrix = fields[key];
  const list = asList(matrix);
  const keys = asEntries(matrix)?.map(([state]) => cleanName(state));
  if (!list && !keys) throw withPlace(key, wrongShape('a list of rows', matrix));
  const width = asList(list?.[0])?.length;
  if (list && width && width !== list.length && list.every((row) => asList(row)?.length === width))
    throw withPlace(key, notSquare(list.length, width));
  const states = declaredStates(fields) ?? keys ?? countingNames(list?.length ?? 0, 1);
  const index = indexOf(states, limits);
  const rows = within(key, () => index.list(matrix));
  const { rewards: given } = fields;
  const rewards = given === undefined ? [] : within('rewards', () => index.list(given));
  const actions = states.map((state, i) => {
    const line = lines?.get(rows[i]);
    try {
      // A state that a map of rates leaves out has no way out.
      const row = index.row(rows[i] ?? (keys && time === 'continuous' ? {} : undefined));
      return [{ name: '1', row, line, ...rewardsOf(index, rewards[i]) }];
    } catch (error) {
      throw withPlace(
        `${linePrefix(line)}${key}, state ${quoted(state)}`,
        withMissingRow(error, fields, 'a row'),
      );
    }
  });
  return { time, states, actions };
}

/** The states that the actions start from: in the order of their numbers, or else as they come. */
function statesOfActions(entries: readonly ActionFields[]): string[] {
  const names = new Set(entries.map(({ state }) => cleanName(state)));
  const counting = countingNames(names.size, 1);
  return counting.every((name) => names.has(name)) ? counting : [...names];
}

function decisionMoves(fields: ModelFields, limits: Limits, lines?: Lines): Moves {
  for (const key of ['transitions', 'rates', 'rewards'] as const) {
    if (fields[key] !== undefined)
      throw invalid(`a model with "actions" gives "${key}" in each action. Move it there.`);
  }
  const list = asList(fields.actions);
  if (!list) throw withPlace('actions', wrongShape('a list of actions', fields.actions));
  if (list.length === 0) throw invalid('"actions" is empty. Give each state at least one.');
  const placeOf = (k: number): string =>
    `${linePrefix(lines?.get(list[k]))}actions, entry ${k + 1}`;
  const entries = Array.from(list, (entry, k) =>
    within(placeOf(k), () => {
      const action = actionFields(entry);
      if (action.state === undefined) throw invalid('the key "state" is missing. Add it.');
      return { ...action, time: timeOf(action) };
    }),
  );
  const index = indexOf(declaredStates(fields) ?? statesOfActions(entries), limits);
  const actions = index.names.map((): DraftAction[] => []);
  const { time } = entries[0];
  entries.forEach((entry, k) => {
    let state: number | undefined;
    try {
      state = index.find(entry.state);
      if (entry.time !== time)
        throw invalid(`the first action has "${ROW_KEY[time]}". Use the same key in every action.`);
      actions[state].push({
        name: cleanName(entry.name ?? actions[state].length + 1),
        row: index.row(entry[ROW_KEY[time]]),
        duration: entry.duration,
        line: lines?.get(list[k]),
        ...rewardsOf(index, entry.rewards),
      });
    } catch (error) {
      const from = state === undefined ? '' : `, state ${quoted(index.names[state])}`;
      throw withPlace(placeOf(k) + from, withMissingRow(error, fields, 'an action'));
    }
  });
  return { time, states: index.names, actions };
}

function bareMatrix(rows: readonly unknown[], lines?: Lines): Draft {
  return matrixDraft(
    Array.from(rows, (row, i) => {
      const values = asList(row);
      if (!values) throw withPlace(`row ${i + 1}`, wrongShape('a list of numbers', row));
      return values;
    }),
    { lines: rows.map((row) => lines?.get(row)) },
  );
}

export function draftOfSpec({ spec, lines }: ParsedSpec, limits: Limits): Draft {
  const rows = asList(spec);
  if (rows) return bareMatrix(rows, lines);
  checkVersion(spec);
  const fields = modelFields(spec);
  const moves = (fields.actions === undefined ? chainMoves : decisionMoves)(fields, limits, lines);
  return { ...fields, ...moves };
}
