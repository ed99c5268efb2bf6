/** The smaller chain whose states are the blocks of a partition. */
import { coarsestLumping, lumpedRow, type Partition, partitionOf } from '../../algebra/lumping.js';
import * as sparse from '../../algebra/sparse.js';
import {
  chainMatrix,
  indicator,
  isSemiMarkov,
  type Model,
  type RewardStructure,
} from '../../model/model.js';
import { unchosenRewards } from '../../model/rewards.js';

/** What each state earns, and the part of that which is not for a move. */
function rewardColumns<T>(all: ReturnType<RewardStructure<T>>): T[][] {
  return [all.map(([{ reward }]) => reward), all.map(([own]) => own.stateReward ?? own.reward)];
}

/** The coarsest partition that keeps each of `sets`, the rewards and the `named` ones, the durations and the terminal values. */
export function coarsestPartition<T>(
  chain: Model<T>,
  sets: readonly (readonly number[])[],
  named: readonly RewardStructure<T>[],
): Partition {
  const { field, states, actions, terminal } = chain;
  const kept = [
    ...sets.map((members) => indicator(chain, members)),
    ...[actions, ...named.map((structure) => structure())].flatMap(rewardColumns),
    ...(isSemiMarkov(chain) ? [actions.map(([{ duration = field.one }]) => duration)] : []),
    ...(terminal ? [terminal] : []),
  ];
  return coarsestLumping(field, chainMatrix(chain), kept) ?? partitionOf(states);
}

/** Two states of one block whose sums into another block differ. */
export interface Obstacle<T> {
  readonly states: readonly [number, number];
  readonly into: number;
  readonly sums: readonly [T, T];
}

/** What keeps a partition from lumping the chain, if anything does. */
export function obstacleTo<T>(chain: Model<T>, partition: Partition): Obstacle<T> | undefined {
  const { field, actions } = chain;
  for (const [block, [first, ...others]] of partition.blocks.entries()) {
    const due = lumpedRow(field, partition, actions[first][0].row);
    for (const other of others) {
      const row = lumpedRow(field, partition, actions[other][0].row);
      // Rows have one total, so if the sums into the own block differ, so do those into another.
      const into = sparse.subtractRows(field, row, due).columns.find((j) => j !== block);
      if (into !== undefined)
        return {
          states: [first, other],
          into,
          sums: [sparse.entry(field, due, into), sparse.entry(field, row, into)],
        };
    }
  }
  return undefined;
}

/** A block is called by its one state, by a label that it fills, by its few states, or by its number. */
function blockNames({ states, labels }: Model<unknown>, { blocks, blockOf }: Partition): string[] {
  const filled = [...labels].filter(
    ([, members]) => members.length > 1 && blocks[blockOf[members[0]]].join() === members.join(),
  );
  const byLabel = new Map(filled.toReversed().map(([label, [first]]) => [blockOf[first], label]));
  const numbered = blocks.map((_, k) => `block ${k + 1}`);
  const names = blocks.map((block, k) => {
    // A sum of conditions such as x=0 & y=1 would read as another condition.
    const isJoined =
      block.length === 1 || (block.length <= 4 && !block.some((i) => /[=&+]/.test(states[i])));
    const joined = isJoined ? block.map((i) => states[i]).join('+') : undefined;
    return (
      byLabel.get(k) ??
      (joined !== undefined && (block.length === 1 || joined.length <= 24) ? joined : numbered[k])
    );
  });
  return new Set(names).size === names.length ? names : numbered;
}

/** It keeps the labels and the named rewards that part no block. The partition must lump the chain and its rewards. */
export function lumpedChain<T>(chain: Model<T>, partition: Partition): Model<T> {
  const { field, initial, terminal } = chain;
  const { blocks, blockOf } = partition;
  const labels = [...chain.labels].flatMap(([label, members]): [string, number[]][] => {
    const covered = [...new Set(members.map((i) => blockOf[i]))].sort((a, b) => a - b);
    return covered.reduce((count, k) => count + blocks[k].length, 0) === members.length
      ? [[label, covered]]
      : [];
  });
  const named = unchosenRewards(chain).flatMap(
    ([key, structure]): [string, RewardStructure<T>][] => {
      const [earned, standing] = rewardColumns(structure());
      const isEven = [earned, standing].every((column) =>
        column.every((value, i) => field.equals(value, column[blocks[blockOf[i]][0]])),
      );
      return isEven
        ? [[key, () => blocks.map(([i]) => [{ reward: earned[i], stateReward: standing[i] }])]]
        : [];
    },
  );
  return {
    ...(named.length > 0 && { namedRewards: new Map(named) }),
    field,
    limits: chain.limits,
    given: chain.given,
    spellings: chain.spellings,
    name: chain.name,
    time: chain.time,
    hasRewards: chain.hasRewards,
    objective: chain.objective,
    discount: chain.discount,
    discountRate: chain.discountRate,
    states: blockNames(chain, partition),
    actions: blocks.map(([i]) => {
      const [{ name: action, row, reward, stateReward, duration }] = chain.actions[i];
      return [
        { name: action, row: lumpedRow(field, partition, row), reward, stateReward, duration },
      ];
    }),
    initial:
      initial &&
      sparse.rowToDense(
        field,
        lumpedRow(field, partition, sparse.rowFromDense(field, initial)),
        blocks.length,
      ),
    terminal: terminal && blocks.map(([i]) => terminal[i]),
    labels: new Map(labels),
  };
}
