/** The part of a process that some states can reach, as a process of its own. */
import { reachable } from '../../algebra/graph.js';
import * as sparse from '../../algebra/sparse.js';
import type { Action, Model } from '../../model/model.js';

export interface Part<T> {
  /** Undiscounted, and with no labels, start or terminal values. */
  readonly process: Model<T>;
  /** The number that each of its states has in the whole. */
  readonly states: readonly number[];
  /** The number that each start has in the part. */
  readonly starts: readonly number[];
}

/** The states that can be reached without leaving one that `stops`, rising. */
export function statesAhead(
  { actions }: Model<unknown>,
  starts: readonly number[],
  stops: (state: number) => boolean = () => false,
): number[] {
  const graph = actions.map((own, i) => {
    if (stops(i)) return [];
    return own.length === 1 ? own[0].row.columns : own.flatMap(({ row }) => row.columns);
  });
  return [...Int32Array.from(reachable(graph, starts)).sort()];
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
    const row = sparse.rowFromEntries(field, time === 'discrete' ? [[k, field.one]] : []);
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
