/** Turns the choices of a state space into the actions of a model, with the states in PRISM's order. */
import type { SparseRow } from '../../algebra/sparse.js';
import { reportProgress } from '../../base/progress.js';
import type { Action } from '../../model/model.js';
import { lineAt } from '../lines.js';
import type { Origin, StateSpace } from './explore.js';
import { type Numbers, ONE, ZERO } from './numbers.js';
import type { ModelKind } from './syntax.js';
import { WordTable } from '../../base/word-table.js';

/** The states by their variables' values: `order` lists their old numbers, and `rank` undoes it. */
export interface Sorting {
  readonly order: Int32Array;
  readonly rank: Int32Array;
}

export function sortingOf({ states }: StateSpace): Sorting {
  const order = states.sorted();
  const rank = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) rank[order[i]] = i;
  return { order, rank };
}

/** Gathers one row at a time. Rows with the same values share one list of them. */
class RowBuilder<T> {
  /** The weight so far of each column. */
  private readonly totals: Int32Array;
  private readonly columns: number[] = [];
  private count = 0;
  /** A trie of lists: each node is its parent and one more weight. */
  private readonly prefixes = new WordTable(2);
  private readonly key = new Int32Array(2);
  private readonly lists = new Map<number, readonly T[]>();

  constructor(
    private readonly numbers: Numbers<T>,
    size: number,
  ) {
    this.totals = new Int32Array(size).fill(-1);
  }

  add(column: number, weight: number): void {
    const { totals } = this;
    if (totals[column] >= 0) totals[column] = this.numbers.add(totals[column], weight);
    else {
      totals[column] = weight;
      this.columns[this.count++] = column;
    }
  }

  /** The row so far. The next one starts empty. */
  take(): SparseRow<T> {
    const { totals, key, numbers } = this;
    let columns = rising(this.columns.slice(0, this.count));
    if (columns.some((j) => totals[j] === ZERO))
      columns = columns.filter((j) => totals[j] !== ZERO);
    let node = -1;
    for (let k = 0; k < columns.length; k++) {
      key[0] = node;
      key[1] = totals[columns[k]];
      node = this.prefixes.add(key);
    }
    let values = this.lists.get(node);
    if (!values) this.lists.set(node, (values = columns.map((j) => numbers.scalar(totals[j]))));
    while (this.count > 0) totals[this.columns[--this.count]] = -1;
    return { columns, values };
  }
}

/** Sorts in place. Most rows are so short that insertion beats a call to `sort`. */
function rising(list: number[]): number[] {
  if (list.length > 24) return list.sort((a, b) => a - b);
  for (let k = 1; k < list.length; k++) {
    const item = list[k];
    let at = k;
    for (; at > 0 && list[at - 1] > item; at--) list[at] = list[at - 1];
    list[at] = item;
  }
  return list;
}

/** A choice without an action goes by its module and line. */
function nameOf({ action, command: { module, token } }: Origin): string {
  return action || `${module.name.text}:${lineAt(token.source.text, token.offset)}`;
}

/** Numbers the names that come more than once: send.1, send.2. */
function distinct(names: string[]): string[] {
  if (names.length === 1 || new Set(names).size === names.length) return names;
  const [totals, counts] = [new Map<string, number>(), new Map<string, number>()];
  for (const name of names) totals.set(name, (totals.get(name) ?? 0) + 1);
  return names.map((name) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return totals.get(name) === 1 ? name : `${name}.${counts.get(name)}`;
  });
}

/** What a DTMC's choices are weighted by when a state has `count`: each is as likely as the next. */
export function shareOf(numbers: Numbers<unknown>, count: number): number {
  return count === 1 ? ONE : numbers.divide(ONE, numbers.ofInteger(count));
}

export function actionsOf<T>(
  kind: ModelKind,
  { firstChoice, originOf, origins, firstMove, targets, weights }: StateSpace,
  { order, rank }: Sorting,
  numbers: Numbers<T>,
): Action<T>[][] {
  const rows = new RowBuilder(numbers, order.length);
  const reward = numbers.field.zero;
  const names = kind === 'mdp' ? origins.map(nameOf) : [];

  /** The moves of the choices from `first` up to `end`, as probabilities. */
  const probabilities = (first: number, end: number): SparseRow<T> => {
    const share = shareOf(numbers, end - first);
    for (let m = firstMove[first]; m < firstMove[end]; m++)
      rows.add(rank[targets[m]], numbers.multiply(share, weights[m]));
    return rows.take();
  };

  const jumps = (state: number, first: number, end: number): Action<T> => {
    let [exit, loop] = [ZERO, ZERO];
    for (let m = firstMove[first]; m < firstMove[end]; m++) {
      if (rank[targets[m]] === state) loop = numbers.add(loop, weights[m]);
      else {
        rows.add(rank[targets[m]], weights[m]);
        exit = numbers.add(exit, weights[m]);
      }
    }
    rows.add(state, numbers.negate(exit));
    const row = rows.take();
    if (loop === ZERO) return { name: '1', row, reward };
    return { name: '1', row, reward, loopRate: numbers.scalar(loop) };
  };

  const choices = (first: number, end: number): Action<T>[] => {
    const own = Array<string>(end - first);
    for (let c = first; c < end; c++) own[c - first] = names[originOf[c]];
    return distinct(own).map((name, k) => {
      const row = probabilities(first + k, first + k + 1);
      const label = origins[originOf[first + k]].action;
      return label && label !== name ? { name, label, row, reward } : { name, row, reward };
    });
  };

  const actions = Array<Action<T>[]>(order.length);
  for (let i = 0; i < order.length; i++) {
    if (i % 4096 === 4095) reportProgress('building the rows', i, order.length);
    const first = firstChoice[order[i]];
    const end = firstChoice[order[i] + 1];
    if (kind === 'ctmc') actions[i] = [jumps(i, first, end)];
    else if (first === end) {
      rows.add(i, ONE);
      actions[i] = [{ name: kind === 'mdp' ? 'deadlock' : '1', row: rows.take(), reward }];
    } else if (kind === 'mdp') actions[i] = choices(first, end);
    else actions[i] = [{ name: '1', row: probabilities(first, end), reward }];
  }
  return actions;
}
