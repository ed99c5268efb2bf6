/**
 * The exact values of a policy. Most large models repeat a few equations many times over, with the
 * same weights on the same values, so each distinct equation or system is solved once.
 */
import { type PackedGraph, packedComponents } from '../../../algebra/graph.js';
import * as sparse from '../../../algebra/sparse.js';
import { cached } from '../../../base/cache.js';
import { WordList, WordTable } from '../../../base/word-table.js';
import type { ScalarField } from '../../../expression/scalar-field.js';
import { solveVector } from '../../long-run.js';
import { type Equations, INFINITE } from './equations.js';
import { ONE, ZERO } from './scalars.js';

/** In the spelling of a system, this starts a row. No weight has such a place. */
const NEW_ROW = -1;
const OUTSIDE = -1;

export class Evaluator<T> {
  /** Equations are spelt in a trie: each node is its parent and two more words. */
  private spellings = new WordTable(3);
  private readonly key = new Int32Array(3);
  private readonly sums = new Map<number, number>();
  private readonly systems = new Map<number, readonly number[]>();
  /** The number of each state within the set at hand. */
  private readonly position: Int32Array;

  constructor(
    private readonly field: ScalarField<T>,
    readonly equations: Equations<T>,
    /** The choice of each state. */
    readonly policy: Int32Array,
  ) {
    this.position = new Int32Array(equations.graph.size).fill(OUTSIDE);
  }

  /** The reward of a choice, and the terms of its moves to states outside the set at hand. */
  worth(choice: number): number {
    const { position } = this;
    const { graph, scalars, values, rewards, weights } = this.equations;
    const { firstMove, targets } = graph;
    const [from, to, reward] = [firstMove[choice], firstMove[choice + 1], rewards[choice]];
    if (to === from + 1 && reward === ZERO && position[targets[from]] === OUTSIDE)
      return values[targets[from]];
    let node = -1 - reward;
    for (let at = from; at < to; at++) {
      if (position[targets[at]] !== OUTSIDE) continue;
      if (values[targets[at]] === INFINITE) return INFINITE;
      node = this.spelt(node, weights[at], values[targets[at]]);
    }
    if (node < 0) return reward;
    let sum = this.sums.get(node);
    if (sum !== undefined) return sum;
    const pairs = [ONE, reward];
    for (let at = from; at < to; at++)
      if (position[targets[at]] === OUTSIDE) pairs.push(weights[at], values[targets[at]]);
    this.sums.set(node, (sum = scalars.dot(pairs)));
    return sum;
  }

  /** Sets the values of some states, which the policy leaves for states of known value. */
  evaluate(states: Int32Array): void {
    const { policy } = this;
    const { graph, values } = this.equations;
    if (states.every((i) => graph.firstChoice[i + 1] === graph.firstChoice[i] + 1))
      return this.solve(states);
    const moves = this.among(states, () => this.movesAmong(states));
    const { first, targets } = packedComponents(moves, states.keys());
    const members = targets.map((k) => states[k]);
    for (let c = 0; c + 1 < first.length; c++) {
      const state = members[first[c]];
      if (first[c + 1] === first[c] + 1) values[state] = this.worth(policy[state]);
      else this.solve(members.subarray(first[c], first[c + 1]).sort());
    }
  }

  /** Drops the equations that are solved, once their places mean nothing. */
  forget(): void {
    this.spellings = new WordTable(3);
    this.sums.clear();
    this.systems.clear();
  }

  private among<R>(states: Int32Array, work: () => R): R {
    for (let k = 0; k < states.length; k++) this.position[states[k]] = k;
    const result = work();
    for (let k = 0; k < states.length; k++) this.position[states[k]] = OUTSIDE;
    return result;
  }

  private movesAmong(states: Int32Array): PackedGraph {
    const { position, policy } = this;
    const { firstMove, targets } = this.equations.graph;
    const [first, inside] = [new Int32Array(states.length + 1), new WordList()];
    states.forEach((state, k) => {
      for (let at = firstMove[policy[state]]; at < firstMove[policy[state] + 1]; at++)
        if (position[targets[at]] !== OUTSIDE) inside.push(position[targets[at]]);
      first[k + 1] = inside.length;
    });
    return { first, targets: inside.toArray() };
  }

  /** The same for states that all lead to one another. */
  private solve(states: Int32Array): void {
    const { position, policy } = this;
    const { graph, values, weights } = this.equations;
    const { firstMove, targets } = graph;
    const solution = this.among(states, () => {
      let node = -1;
      for (const state of states) {
        node = this.spelt(node, NEW_ROW, this.worth(policy[state]));
        for (let at = firstMove[policy[state]]; at < firstMove[policy[state] + 1]; at++)
          if (position[targets[at]] !== OUTSIDE)
            node = this.spelt(node, weights[at], position[targets[at]]);
      }
      return cached(this.systems, node, () => this.solution(states));
    });
    for (let k = 0; k < states.length; k++) values[states[k]] = solution[k];
  }

  private solution(states: Int32Array): number[] {
    const { field, position, policy } = this;
    const { graph, scalars, weights } = this.equations;
    const { firstMove, targets } = graph;
    const minusOne = field.neg(field.one);
    const system = Array.from(states, (state, k) => {
      const row = { columns: [] as number[], values: [] as T[] };
      for (let at = firstMove[policy[state]]; at < firstMove[policy[state] + 1]; at++) {
        if (position[targets[at]] === OUTSIDE) continue;
        row.columns.push(position[targets[at]]);
        row.values.push(scalars.values[weights[at]]);
      }
      return sparse.addToEntry(field, row, k, minusOne);
    });
    const right = Array.from(states, (i) => field.neg(scalars.values[this.worth(policy[i])]));
    return solveVector(field, system, right).map((value) => scalars.place(value));
  }

  private spelt(parent: number, first: number, second: number): number {
    const { key } = this;
    key[0] = parent;
    key[1] = first;
    key[2] = second;
    return this.spellings.add(key);
  }
}
