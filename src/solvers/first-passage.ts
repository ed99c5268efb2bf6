/** The time T until a chain is first in a set of states, from the chain that stops there. */
import { sumOf } from '../algebra/field.js';
import * as sparse from '../algebra/sparse.js';
import { chainMatrix, type Model } from '../model/model.js';
import type { LinearSystem } from '../transforms/system.js';

interface FirstPassage<T> {
  /** The chance that T > n, or T > t: the reliability function. */
  readonly survival: LinearSystem<T>;
  /** The chance that T = n, or the density of T at t > 0. */
  readonly density: LinearSystem<T>;
}

/** Each is one column, with an entry for each starting state. */
export function firstPassage<T>(chain: Model<T>, targets: readonly number[]): FirstPassage<T> {
  const { field, time } = chain;
  const isTarget = new Set(targets);
  const stopped = chainMatrix(chain).map((row, i) =>
    isTarget.has(i) ? { columns: [], values: [] } : row,
  );
  const system = (entry: (state: number) => T): LinearSystem<T> => ({
    time,
    matrix: stopped,
    right: stopped.map((_, i) => [entry(i)]),
  });
  const arrivalRate = (state: number): T =>
    sumOf(
      field,
      sparse.entries(stopped[state]).flatMap(([j, rate]) => (isTarget.has(j) ? [rate] : [])),
    );
  return {
    survival: system((i) => (isTarget.has(i) ? field.zero : field.one)),
    density: system(
      time === 'continuous' ? arrivalRate : (i) => (isTarget.has(i) ? field.one : field.zero),
    ),
  };
}
