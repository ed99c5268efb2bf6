/**
 * Ordinary lumping. A partition with the indicator matrix V lumps M if MV = VM̂: from all states of
 * a block, the entries into any one block have the same sum. Then MⁿV = VM̂ⁿ, e^(Mt)V = Ve^(M̂t) and
 * M⁻¹V = VM̂⁻¹, so whatever is asked of a column that is constant on the blocks can be asked of M̂.
 */
import { cached } from '../base/cache.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { reportProgress } from '../base/progress.js';
import type { GroundField } from './domain.js';
import type { Field } from './field.js';
import { stronglyConnectedComponents } from './graph.js';
import * as matrix from './matrix.js';
import type { Matrix } from './matrix.js';
import { type Ground, groundAt } from './number-field/ground.js';
import * as sparse from './sparse.js';
import type { SparseMatrix, SparseRow } from './sparse.js';

export interface Partition {
  /** Each with its states rising, in the order of their first states. */
  readonly blocks: readonly (readonly number[])[];
  readonly blockOf: ArrayLike<number>;
}

export function partitionOf(labels: ArrayLike<unknown>): Partition {
  const numbers = new Map<unknown, number>();
  const blocks: number[][] = [];
  const blockOf = Int32Array.from({ length: labels.length }, (_, i) => {
    const block = cached(numbers, labels[i], () => blocks.push([]) - 1);
    blocks[block].push(i);
    return block;
  });
  return { blocks, blockOf };
}

/** The items in groups of equal values. Their values at one point sort them into buckets first. */
function grouped<T>(
  { field, sample }: Ground<GroundField<T>>,
  items: readonly number[],
  valueOf: (item: number) => T,
): number[][] {
  const buckets = new Map<string, number[][]>();
  for (const item of items) {
    const value = valueOf(item);
    const groups = cached(buckets, `${sample(value)}`, () => []);
    const group = groups.find(([first]) => field.equals(valueOf(first), value));
    if (group) group.push(item);
    else groups.push([item]);
  }
  return [...buckets.values()].flat();
}

/** The blocks lie side by side in one array, so that parting k states from theirs costs O(k). */
class Refinement {
  readonly blockOf: Int32Array;
  private readonly order: Int32Array;
  private readonly place: Int32Array;
  private readonly starts = [0];
  private readonly ends: number[];

  constructor(size: number) {
    this.blockOf = new Int32Array(size);
    this.order = Int32Array.from({ length: size }, (_, i) => i);
    this.place = this.order.slice();
    this.ends = [size];
  }

  get count(): number {
    return this.starts.length;
  }

  members(block: number): Int32Array {
    return this.order.subarray(this.starts[block], this.ends[block]);
  }

  /** Makes a new block of some, but not all, states of one. */
  part(states: readonly number[]): number {
    const { order, place, ends } = this;
    const old = this.blockOf[states[0]];
    const block = ends.push(ends[old]) - 1;
    for (const state of states) {
      const last = --ends[old];
      order[place[state]] = order[last];
      place[order[last]] = place[state];
      order[last] = state;
      place[state] = last;
      this.blockOf[state] = block;
    }
    this.starts.push(ends[old]);
    return block;
  }
}

/**
 * The coarsest partition that lumps `m` and on whose blocks each of the `kept` columns is constant;
 * or nothing, as soon as it is seen to have more than `most` blocks.
 *
 * Each block in turn splits the others by their sums into it. Once a block has done so, the sums
 * into its largest part follow from those into the rest, so that part need not (Hopcroft's rule).
 * A state is then in O(log N) splitters, and all costs O(M log N) additions for M entries.
 */
export function coarsestLumping<T>(
  field: GroundField<T>,
  m: SparseMatrix<T>,
  kept: Matrix<T>,
  most = Infinity,
): Partition | undefined {
  const refinement = new Refinement(m.length);
  const ground = groundAt(field, DEFAULT_LIMITS);
  const queue = [0];
  const isWaiting = new Uint8Array(m.length).fill(1, 0, 1);
  const split = (sums: ReadonlyMap<number, T>): void => {
    const touched = new Map<number, number[]>();
    for (const [i, sum] of sums)
      if (!field.isZero(sum)) cached(touched, refinement.blockOf[i], () => []).push(i);
    for (const [block, states] of touched) {
      const { length } = refinement.members(block);
      if (length === 1) continue;
      const groups = grouped(ground, states, (i) => sums.get(i) ?? field.zero);
      const parts = [
        block,
        ...groups.slice(Number(states.length === length)).map((group) => refinement.part(group)),
      ];
      const size = (part: number): number => refinement.members(part).length;
      const spared = isWaiting[block] ? block : parts.reduce((a, b) => (size(b) > size(a) ? b : a));
      for (const part of parts) {
        if (part === spared) continue;
        queue.push(part);
        isWaiting[part] = 1;
      }
    }
  };
  for (const column of kept) split(new Map(column.entries()));
  const into = refinement.count > most ? [] : sparse.transpose(m);
  for (const splitter of queue) {
    if (refinement.count > most || refinement.count === m.length) break;
    isWaiting[splitter] = 0;
    const sums = new Map<number, T>();
    for (const j of refinement.members(splitter)) {
      const { columns, values } = into[j];
      columns.forEach((i, k) =>
        sums.set(i, sums.has(i) ? field.add(sums.get(i) as T, values[k]) : values[k]),
      );
    }
    split(sums);
    reportProgress('lumping', refinement.count);
  }
  return refinement.count > most ? undefined : partitionOf(refinement.blockOf);
}

/** The row with the entries of each block added up. */
export function lumpedRow<T>(
  field: Field<T>,
  { blockOf }: Partition,
  row: SparseRow<T>,
): SparseRow<T> {
  return sparse.rowFromEntries(
    field,
    row.columns.map((j, k) => [blockOf[j], row.values[k]] as const),
  );
}

export function lumpedMatrix<T>(
  field: Field<T>,
  partition: Partition,
  m: SparseMatrix<T>,
): SparseMatrix<T> {
  return partition.blocks.map(([i]) => lumpedRow(field, partition, m[i]));
}

/** With fewer states than these, or with letters the second, no step is costly. */
const FEW_STATES = { numbers: 24, letters: 6 };
/** With so many entries in a row, on average, the search costs more than it is likely to save. */
const LONG_ROW = 64;
/** More columns than these are seldom all constant on any block. */
export const MANY_COLUMNS = 8;

function hasLongRows(m: SparseMatrix<unknown>): boolean {
  return sparse.entryCount(m) > LONG_ROW * m.length;
}

/** The coarsest lumping, if it is worth looking for and spares a tenth of the states or more. */
export function usefulLumping<T>(
  field: GroundField<T>,
  m: SparseMatrix<T>,
  kept: Matrix<T>,
): Partition | undefined {
  const few = FEW_STATES[field.parameters.length === 0 ? 'numbers' : 'letters'];
  if (m.length <= few || hasLongRows(m)) return undefined;
  return coarsestLumping(field, m, kept, 0.9 * m.length);
}

/**
 * Whether a quarter of the states or more lie on long cycles. The others are solved one by one, for
 * less than it costs to lump them.
 */
function isCyclic(m: SparseMatrix<unknown>): boolean {
  const sizes = stronglyConnectedComponents(m.map(({ columns }) => columns)).map((c) => c.length);
  const cyclic = sizes.reduce((sum, size) => sum + (size > FEW_STATES.numbers ? size : 0), 0);
  return 4 * cyclic >= m.length;
}

/** The X with m·X = right, from the lumped system where that pays. */
export function solveLumped<T>(
  field: GroundField<T>,
  m: SparseMatrix<T>,
  right: Matrix<T>,
): Matrix<T> {
  if (m.length === 0) return [];
  const isCostly = field.parameters.length > 0 || hasLongRows(m) || isCyclic(m);
  const partition =
    isCostly && right[0].length <= MANY_COLUMNS && usefulLumping(field, m, matrix.transpose(right));
  if (!partition) return field.solve(m, right);
  const solution = field.solve(
    lumpedMatrix(field, partition, m),
    partition.blocks.map(([i]) => right[i]),
  );
  return Array.from(partition.blockOf, (block) => solution[block]);
}
