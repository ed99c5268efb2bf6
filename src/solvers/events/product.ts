/**
 * The product of a chain with the monitor of a path function f. A node is a state, a memory and an
 * exponent j for each power Yᵏ in f, and it carries E[Π Yʲ; the path is there]. Those obey a linear
 * system, because Y grows by 1 or by dt:
 *
 *     (Y + 1)ʲ = Σ C(j, i) Yⁱ        d(Yʲ) = j Yʲ⁻¹ dt
 */
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix, SparseRow } from '../../algebra/sparse.js';
import { cached } from '../../base/cache.js';
import { checkLimit } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import type { Model } from '../../model/model.js';
import { type Instant, occupationsOf, type PathFunction } from './event.js';
import { type Memory, Monitor } from './monitor.js';

export interface Node {
  /** `ANYWHERE` once nothing that follows can change the value of f. */
  readonly state: number;
  readonly memory: Memory;
  readonly exponents: readonly number[];
}

const ANYWHERE = -1;
const SMALLER = 'Ask about fewer times and sets at once, or for a lower power.';

/** The nodes that the product can be in during one stretch of time, in the order they were found. */
export class Nodes {
  readonly list: Node[] = [];
  private readonly places = new Map<string, number>();

  placeOf(node: Node): number {
    const key = `${node.state} ${node.memory.id} ${node.exponents}`;
    return cached(this.places, key, () => this.list.push(node) - 1);
  }
}

export interface Moves<T> {
  /** Like the chain's own P or A. */
  readonly matrix: SparseMatrix<T>;
  /** The nodes that lose weight: to a discount, or to paths on which f is 0. */
  readonly leaks: ReadonlySet<number>;
  /** Whether every node has its moves, and none lies at the end of the steps. */
  readonly isWhole: boolean;
}

export class Product<T> {
  readonly monitor: Monitor;
  private readonly powers: readonly number[];
  /** Whether an instant at which f has a weight is still to come. */
  private awaitsWeight: boolean;

  constructor(
    readonly chain: Model<T>,
    private readonly f: PathFunction<T>,
  ) {
    this.monitor = new Monitor(f.event, occupationsOf(f));
    this.powers = (f.powers ?? []).map(({ power }) => power);
    this.awaitsWeight = (f.weights ?? []).length > 0;
  }

  /** Whether f is the indicator of an event from here on. */
  get isIndicator(): boolean {
    return occupationsOf(this.f).length === 0;
  }

  get isDiscounted(): boolean {
    return (this.f.discounts ?? []).length > 0;
  }

  hasFullPowers({ exponents }: Node): boolean {
    return exponents.every((j, k) => j === this.powers[k]);
  }

  startIn(nodes: Nodes, state: number): number | undefined {
    const exponents = this.powers.map(() => 0);
    return this.place(nodes, { state, memory: this.monitor.start(state), exponents });
  }

  /** Each node's place among `next` once an instant has passed, and the weight that f gives it. */
  pass(
    nodes: Nodes,
    next: Nodes,
    isNow: (at: Instant) => boolean,
    isAhead: (at: Instant) => boolean,
  ): SparseRow<T>[] {
    const { field } = this.chain;
    const { weights = [] } = this.f;
    const due = weights.filter(({ at }) => isNow(at));
    this.awaitsWeight = weights.some(({ at }) => isAhead(at));
    return nodes.list.map((node) => {
      const weight = due.reduce((all, { values }) => field.mul(all, values[node.state]), field.one);
      const memory = this.monitor.pass(node.memory, node.state, isNow);
      const place = field.isZero(weight) ? undefined : this.place(next, { ...node, memory });
      return place === undefined
        ? { columns: [], values: [] }
        : { columns: [place], values: [weight] };
    });
  }

  /** The moves among `nodes`, to which it adds all that they lead to within `steps` moves. */
  explore(nodes: Nodes, steps = Infinity): Moves<T> {
    const { field, limits } = this.chain;
    const matrix: SparseRow<T>[] = [];
    const leaks = new Set<number>();
    let [depth, layerEnd, entries] = [0, nodes.list.length, 0];
    for (const [i, node] of nodes.list.entries()) {
      if (i === layerEnd) [depth, layerEnd] = [depth + 1, nodes.list.length];
      const { moves, isLeaking } =
        depth < steps ? this.movesOf(node) : { moves: [], isLeaking: false };
      if (isLeaking) leaks.add(i);
      const placed = moves.flatMap(([to, rate]) => {
        const place = this.place(nodes, to);
        if (place === undefined && to.exponents === node.exponents) leaks.add(i);
        return place === undefined ? [] : [[place, rate] as const];
      });
      matrix.push(sparse.rowFromEntries(field, placed));
      entries += placed.length;
      checkLimit(entries, limits.entries, 'The number of moves that the question follows', SMALLER);
      checkLimit(i, limits.states, 'The number of states that the question tells apart', SMALLER);
      if (i % 4096 === 4095) reportProgress('following the paths', i);
    }
    return { matrix, leaks, isWhole: depth < steps };
  }

  /** Nothing, if f is 0 on every path from the node. */
  private place(nodes: Nodes, node: Node): number | undefined {
    const { rest, phases } = node.memory;
    if (rest === false || this.powers.some((k, r) => phases[r] === 'over' && node.exponents[r] < k))
      return undefined;
    const isSettled =
      rest === true && !this.awaitsWeight && phases.every((phase) => phase === 'over');
    return nodes.placeOf(isSettled ? { ...node, state: ANYWHERE } : node);
  }

  private movesOf(node: Node): { moves: [Node, T][]; isLeaking: boolean } {
    const { field, time, actions } = this.chain;
    const { state, memory, exponents } = node;
    if (state === ANYWHERE)
      return { moves: time === 'discrete' ? [[node, field.one]] : [], isLeaking: false };
    const isGrowing = (k: number): boolean => this.monitor.counts(memory, k, state);
    const discounts = (this.f.discounts ?? []).filter((_, k) => isGrowing(this.powers.length + k));
    const isLeaking = discounts.length > 0;
    const jumps = sparse.entries(actions[state][0].row).map(([to, rate]): [Node, T] => {
      if (time === 'continuous' && to === state) return [node, rate];
      return [{ state: to, memory: this.monitor.arrive(memory, to), exponents }, rate];
    });
    const rising = [...exponents.keys()].filter(
      (r) => isGrowing(r) && exponents[r] < this.powers[r],
    );
    if (time === 'continuous') {
      const rises = rising.map((r): [Node, T] => [
        { ...node, exponents: exponents.with(r, exponents[r] + 1) },
        field.from(exponents[r] + 1),
      ]);
      const losses = discounts.map(({ by }): [Node, T] => [node, field.neg(by)]);
      return { moves: [...jumps, ...rises, ...losses], isLeaking };
    }
    const discount = discounts.reduce((all, { by }) => field.mul(all, by), field.one);
    const moves = this.binomialTerms(exponents, rising).flatMap(([raised, count]) => {
      const factor = field.mul(discount, field.from(count));
      return jumps.map(([to, p]): [Node, T] => [
        { ...to, exponents: raised },
        field.mul(p, factor),
      ]);
    });
    return { moves, isLeaking };
  }

  /** Each j ≥ i that differs from i only at `rising`, with Π C(j, i). The first is i itself. */
  private binomialTerms(
    i: readonly number[],
    rising: readonly number[],
  ): [readonly number[], bigint][] {
    return rising.reduce<[readonly number[], bigint][]>(
      (terms, r) =>
        terms.flatMap((term) => {
          const run = [term];
          for (let j = i[r] + 1, count = term[1]; j <= this.powers[r]; j++) {
            count = (count * BigInt(j)) / BigInt(j - i[r]);
            run.push([term[0].with(r, j), count]);
          }
          return run;
        }),
      [[i, 1n]],
    );
  }
}
