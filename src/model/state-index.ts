import { cached } from '../base/cache.js';
import { HowardError } from '../base/errors.js';
import { counted, quoted, suggestion } from '../base/words.js';
import type { DraftRow } from './draft.js';
import { asEntries, asList, cleanName, invalid, wrongShape } from './loose.js';
import { numberNamed, positionOf } from './state-sets.js';

const countable = new WeakMap<readonly string[], boolean>();

/**
 * Whether a file may count these states from 1. Among 0, 1, 2 the number 3 is more likely a slip
 * than a position. Among 1, 2, "more", or among 2019, 2020, it cannot be taken for a name.
 */
function areCountable(names: readonly string[]): boolean {
  const isOwnPosition = (name: string, k: number): boolean => name === `${k + 1}`;
  const isNearby = (name: string): boolean =>
    /^\d+$/.test(name) && Number(name) <= names.length + 1;
  return (
    !names.some(isNearby) || names.every((name, k) => isOwnPosition(name, k) || !numberNamed(name))
  );
}

function positionInFile(names: readonly string[], typed: string): number | undefined {
  const named = positionOf(names, typed);
  if (named !== undefined || !/^[1-9]\d*$/.test(typed) || Number(typed) > names.length)
    return named;
  return cached(countable, names, () => areCountable(names)) ? Number(typed) - 1 : undefined;
}

/** Finds states in constant time: by name, or else by number from 1. */
export class StateIndex {
  private readonly positions = new Map<unknown, number>();

  constructor(
    readonly names: readonly string[],
    private readonly otherwise = (typed: string): number | undefined =>
      positionInFile(names, typed),
  ) {
    names.forEach((name, i) => {
      if (this.ownPlace(name) === i) return;
      if (this.positions.has(name) || this.ownPlace(name) !== undefined)
        throw invalid(`two states are called ${quoted(name)}. Give each its own name.`);
      this.positions.set(name, i);
    });
  }

  lookUp(value: unknown): number | undefined {
    return this.positions.get(value) ?? this.ownPlace(value) ?? this.otherwise(cleanName(value));
  }

  /** A model checker calls each state by its place from 0, and such names need no table. */
  private ownPlace(name: unknown): number | undefined {
    if (typeof name !== 'string') return undefined;
    const place = Math.abs(Number(name));
    return this.names[place] === name ? place : undefined;
  }

  find(value: unknown): number {
    const state = this.lookUp(value);
    if (state !== undefined) return state;
    const name = cleanName(value);
    const hint = suggestion(name, this.names);
    throw new HowardError('UNKNOWN_NAME', `there is no state ${quoted(name)}. ${hint}`);
  }

  /** A list with an item for each state, or a map from states to items. */
  row(value: unknown): DraftRow {
    const values = asList(value);
    if (values?.length === this.names.length) return { values };
    if (values) {
      throw invalid(
        `the list has ${counted(values.length, 'entry', 'entries')}, but the model has ` +
          `${counted(this.names.length, 'state')}. Give one entry for each state.`,
      );
    }
    const entries = asEntries(value);
    if (!entries) throw wrongShape('a list or a map from states to values', value);
    return {
      columns: entries.map(([state]) => this.find(state)),
      values: entries.map(([, item]) => item),
    };
  }

  /** The same as a list, with gaps for the states that a map leaves out. */
  list(value: unknown): readonly unknown[] {
    const { columns, values } = this.row(value);
    if (!columns) return values;
    const items = Array<unknown>(this.names.length).fill(undefined);
    columns.forEach((state, k) => {
      if (items[state] !== undefined) throw givenTwice(this.names[state]);
      items[state] = values[k];
    });
    return items;
  }
}

export function givenTwice(state: string): HowardError {
  return invalid(`there are two entries for ${quoted(state)}. Keep one.`);
}
