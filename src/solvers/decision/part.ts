/** The part of a process that some states can reach, as a process of its own. */
import { absorbingRow, type Action, type Model } from '../../model/model.js';

export interface Part<T> {
  /** Undiscounted, and with no labels, start or terminal values. */
  readonly process: Model<T>;
  /** The number that each of its states has in the whole. */
  readonly states: readonly number[];
  /** The number that each start has in the part. */
  readonly starts: readonly number[];
}

/** Rising. */
export function statesWhere(size: number, holds: (state: number) => boolean): number[] {
  const states: number[] = [];
  for (let state = 0; state < size; state++) if (holds(state)) states.push(state);
  return states;
}

/** The states that can be reached without leaving one that `stops`, rising. */
export function statesAhead(
  { actions }: Model<unknown>,
  starts: readonly number[],
  stops: (state: number) => boolean = () => false,
): number[] {
  const isFound = new Uint8Array(actions.length);
  const found = new Int32Array(actions.length);
  let count = 0;
  const meet = (state: number): void => {
    if (!isFound[state]) found[count++] = state;
    isFound[state] = 1;
  };
  starts.forEach(meet);
  for (let k = 0; k < count; k++) {
    if (stops(found[k])) continue;
    for (const { row } of actions[found[k]]) for (const j of row.columns) meet(j);
  }
  return statesWhere(actions.length, (state) => isFound[state] === 1);
}

/** A state that `stops` is never left, and earns nothing. */
export function partOf<T>(
  whole: Model<T>,
  starts: readonly number[],
  stops: (state: number) => boolean = () => false,
): Part<T> {
  const { field, limits, time, objective, hasRewards } = whole;
  const states = statesAhead(whole, starts, stops);
  const place = new Int32Array(whole.states.length);
  states.forEach((state, k) => (place[state] = k));
  const renumbered = (action: Action<T>): Action<T> => {
    const { name, reward, duration, loopRate, row } = action;
    const columns = row.columns.map((j) => place[j]);
    return { name, reward, duration, loopRate, row: { columns, values: row.values } };
  };
  const actions = states.map((state, k) => {
    const own = whole.actions[state];
    if (!stops(state)) return states.length === place.length ? own : own.map(renumbered);
    const row = absorbingRow(whole, k);
    return [{ name: own[0].name, row, reward: field.zero, duration: own[0].duration }];
  });
  const names = states.map((state) => whole.states[state]);
  const labels = new Map<string, number[]>();
  return {
    process: { field, limits, time, objective, hasRewards, labels, states: names, actions },
    states,
    starts: starts.map((state) => place[state]),
  };
}

/** The process in which each action earns what `reward` says. */
export function earning<T>(
  process: Model<T>,
  reward: (state: number, action: Action<T>) => T,
): Model<T> {
  const actions = process.actions.map((own, i) =>
    own.map((action) => {
      const { name, row, duration } = action;
      return { name, row, duration, reward: reward(i, action) };
    }),
  );
  return { ...process, actions };
}
