/**
 * A model as a reader hands it over: states are numbered, and entries are still as they were
 * written. Every format becomes a draft, so numbers are read and rows are checked in one place.
 */
import { HowardError, invalidOption } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import type { Time } from '../base/time.js';
import { counted, quoted } from '../base/words.js';

export interface DraftRow {
  /** The state of each value, in any order. Without it, there is a value for every state. */
  readonly columns?: readonly number[];
  readonly values: readonly unknown[];
}

export interface DraftRewards {
  /** Rewards per step or per unit of time, which add up. */
  readonly rewards?: readonly unknown[];
  /** More of those, which the format marks as earned for being in the state. */
  readonly stateRewards?: readonly unknown[];
  readonly transitionRewards?: DraftRow;
}

/** The rewards of each action of each state, read only if they are asked for. A gap earns nothing. */
export type DraftStructure = () => readonly (readonly (DraftRewards | undefined)[] | undefined)[];

export interface DraftAction extends DraftRewards {
  readonly name: string;
  readonly label?: string;
  readonly row: DraftRow;
  readonly duration?: unknown;
  /** Where it starts in its file. */
  readonly line?: number;
}

/** The keys of a model file that describe neither states nor moves. */
export const SETTING_KEYS = [
  'name',
  'parameters',
  'objective',
  'discount',
  'discountRate',
  'initial',
  'terminal',
  'labels',
  'namedRewards',
] as const;

/** Those of them that a flag may replace, as they were written. */
export interface Settings {
  readonly objective?: unknown;
  readonly discount?: unknown;
  readonly discountRate?: unknown;
  readonly initial?: unknown;
  readonly terminal?: unknown;
}

export interface Draft extends Settings {
  readonly name?: unknown;
  /** Absent when only the sums of the rows can tell. */
  readonly time?: Time;
  /** Whether the reader had to assume `time`, so that a wrong sum may mean the other kind. */
  readonly isTimeAssumed?: boolean;
  readonly states: readonly string[];
  /** The actions of each state. */
  readonly actions: readonly (readonly DraftAction[])[];
  readonly parameters?: unknown;
  /** Whether the letters in the entries are parameters without being declared. */
  readonly lettersDeclare?: boolean;
  /**
   * Whether rows list events, as a model checker's do. Entries for one state then add up, and a
   * diagonal rate is a jump back to that state. Transition rewards give that state one value for
   * all its events, or one for each in their order. Only `stateRewards` count as a state's.
   */
  readonly listsEvents?: boolean;
  /** Whether a row's entries for one state add up, as in a list of edges. */
  readonly repeatsAdd?: boolean;
  /** Whether the reader has made rows of the file's columns already, as `transpose` asks. */
  readonly isTurned?: boolean;
  readonly labels?: unknown;
  /** The text of PRISM's list of the states' variables. */
  readonly stateList?: string;
  /** The key of a model file, as it was written. */
  readonly namedRewards?: unknown;
  /** The named rewards of a model checker's file. */
  readonly rewardStructures?: ReadonlyMap<string, DraftStructure>;
  /** The caller's choice among them, where the reader had to translate it. */
  readonly chosenRewards?: readonly string[];
}

export function countingNames(count: number, first: 0 | 1): string[] {
  return Array.from({ length: count }, (_, i) => String(i + first));
}

export function refuseFromZero(cause: string): never {
  const words = say`${option('fromZero', true)} renumbers the states of a bare matrix, and ${cause}`;
  invalidOption(words);
}

/** States 1 to N as 0 to N − 1. A key that names a state could then mean either, so none may. */
export function numberedFromZero(draft: Draft): Draft {
  const { states } = draft;
  const isFrom = (first: number): boolean => states.every((name, i) => name === `${i + first}`);
  if (isFrom(0)) return draft;
  if (!isFrom(1)) refuseFromZero('these have names. Leave it out.');
  const key = (['initial', 'terminal', 'labels', 'namedRewards'] as const).find(
    (name) => draft[name] !== undefined,
  );
  if (key) refuseFromZero(`here ${quoted(key)} may name them. Write the numbers under "states".`);
  return { ...draft, states: countingNames(states.length, 0) };
}

export function linePrefix(line: number | undefined): string {
  return line === undefined ? '' : `line ${line}, `;
}

/** Where an action is, for a message. */
export function placeOf({ states, actions }: Draft, state: number, action: DraftAction): string {
  const choice = actions[state].length > 1 ? `, action ${quoted(action.name)}` : '';
  return `${linePrefix(action.line)}state ${quoted(states[state])}${choice}`;
}

export function notSquare(rows: number, columns: number): HowardError {
  return new HowardError(
    'INVALID_MODEL',
    `the matrix has ${counted(rows, 'row')} and ${counted(columns, 'column')}, so it is not ` +
      'square. Give one row and one column for each state.',
  );
}

/** The chain of a square matrix, whose sums tell P from A. */
export function matrixDraft(
  rows: readonly (readonly unknown[])[],
  { states, lines }: { states?: readonly string[]; lines?: readonly (number | undefined)[] } = {},
): Draft {
  if (rows.length === 0) throw new HowardError('INVALID_MODEL', 'the matrix is empty.');
  const uneven = rows.findIndex((row) => row.length !== rows.length);
  if (uneven >= 0) {
    if (rows.every((row) => row.length === rows[0].length))
      throw notSquare(rows.length, rows[0].length);
    throw new HowardError(
      'INVALID_MODEL',
      `${lines?.[uneven] ? `line ${lines[uneven]}` : `row ${uneven + 1}`}: the row has ` +
        `${counted(rows[uneven].length, 'entry', 'entries')}, but the matrix has ` +
        `${counted(rows.length, 'row')}. It must be square: write each zero too.`,
    );
  }
  return {
    states: states ?? countingNames(rows.length, 1),
    actions: rows.map((values, i) => [{ name: '1', row: { values }, line: lines?.[i] }]),
    lettersDeclare: true,
  };
}

function transposedRows(rows: readonly (DraftRow | undefined)[]): DraftRow[] {
  const result = rows.map(() => ({ columns: [] as number[], values: [] as unknown[] }));
  rows.forEach((row, i) =>
    row?.values.forEach((value, k) => {
      const target = result[row.columns?.[k] ?? k];
      target.columns.push(i);
      target.values.push(value);
    }),
  );
  return result;
}

/** The chain whose rows are the columns of this one, transition rewards included. */
export function transposed(draft: Draft): Draft {
  if (draft.actions.some((actions) => actions.length !== 1)) {
    invalidOption(
      say`${option('transpose', true)} is for a chain, and this model has a choice of actions. Leave it out.`,
    );
  }
  const chain = draft.actions.map(([action]) => action);
  const rows = transposedRows(chain.map(({ row }) => row));
  const rewards = chain.map(({ transitionRewards }) => transitionRewards);
  const turned = rewards.some(Boolean) ? transposedRows(rewards) : [];
  return {
    ...draft,
    actions: chain.map((action, i) => [
      { ...action, row: rows[i], transitionRewards: turned[i], line: undefined },
    ]),
  };
}
