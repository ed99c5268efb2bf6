/**
 * The expectation of a path function as a product of matrices. Its instants cut time into stretches,
 * in each of which the product of chain and monitor is a linear system M:
 *
 *     E[f] = entry · M₁^d₁ · exit₁ · M₂^d₂ · exit₂ ⋯ ending        (e^(Md) in continuous time)
 */
import { reachable } from '../../algebra/graph.js';
import { Rational } from '../../algebra/rational.js';
import type { SparseRow, SparseMatrix } from '../../algebra/sparse.js';
import { memoized } from '../../base/cache.js';
import type { Time } from '../../base/time.js';
import type { Extended } from '../../expression/scalar-field.js';
import type { Model } from '../../model/model.js';
import { afterSteps, predecessorsOf } from '../classes.js';
import { type Ending, endingOf } from './ending.js';
import {
  compareAfter,
  elapsed,
  type Instant,
  instant,
  instantsOf,
  isFixed,
  mapAtoms,
  type PathFunction,
  START,
} from './event.js';
import { type Node, Nodes, Product } from './product.js';

export interface Stretch<T> {
  readonly duration: Instant;
  readonly nodes: readonly Node[];
  readonly matrix: SparseMatrix<T>;
  /** Whether it has all the nodes and moves that a longer duration would. */
  readonly isWhole: boolean;
  /** From each node to at most one node of what follows. */
  readonly exit: readonly SparseRow<T>[];
}

export interface Timeline<T> {
  readonly time: Time;
  /** The first stretch's node for each starting state; none where f is 0. */
  readonly entry: readonly (number | undefined)[];
  /** The first has no duration. */
  readonly stretches: readonly Stretch<T>[];
  ending(): Ending<T>;
  readonly product: Product<T>;
  /** The nodes just after the last instant, which are the first in `ending`. */
  readonly last: readonly Node[];
}

/** `f` with each T < x as a T ≤ x: one step earlier, or at x itself, where T has no mass unless x = 0. */
export function withoutStrictBounds<T>(f: PathFunction<T>, time: Time): PathFunction<T> {
  const event = mapAtoms(f.event, (atom) => {
    if (atom.kind !== 'before') return atom;
    const { slope, offset } = atom.at;
    if (time === 'discrete')
      return { ...atom, kind: 'by', at: instant(offset.sub(Rational.ONE), slope) };
    return !(slope.isZero() && offset.isZero()) && { ...atom, kind: 'by' };
  });
  return { ...f, event };
}

/** The start and the distinct instants of `f`, in their order just after `after`. */
export function sortedInstants(f: PathFunction<unknown>, after: Rational): Instant[] {
  const compare = (a: Instant, b: Instant): number => compareAfter(a, b, after);
  return [START, ...instantsOf(f)]
    .sort(compare)
    .filter((at, k, all) => k === 0 || compare(all[k - 1], at) !== 0);
}

/** `given` as the monitor takes it, and its distinct instants in their order just after `after`. */
export function ordered<T>(
  given: PathFunction<T>,
  time: Time,
  after: Rational,
): { f: PathFunction<T>; instants: Instant[] } {
  const event = mapAtoms(
    withoutStrictBounds(given, time).event,
    (atom) => (atom.kind !== 'by' || compareAfter(atom.at, START, after) >= 0) && atom,
  );
  const f = { ...given, event };
  return { f, instants: sortedInstants(f, after) };
}

/** It holds for n or t from `after` on, as long as the instants keep their order. */
export function timelineOf<T>(
  chain: Model<T>,
  given: PathFunction<T>,
  starts: readonly number[],
  after: Rational,
): Timeline<T> {
  const { time } = chain;
  const { f, instants } = ordered(given, time, after);
  const product = new Product(chain, f);
  let nodes = new Nodes();
  const entry = starts.map((state) => product.startIn(nodes, state));
  const stretches = instants.map((now, k) => {
    const duration = elapsed(instants[k - 1] ?? START, now);
    const isCounted = k === 0 || (time === 'discrete' && isFixed(duration));
    const { matrix, isWhole } = product.explore(
      nodes,
      isCounted ? Number(duration.offset.num) : Infinity,
    );
    const during = nodes;
    nodes = new Nodes();
    const [isNow, isAhead] = [0, 1].map(
      (sign) => (at: Instant) => compareAfter(at, now, after) === sign,
    );
    const exit = product.pass(during, nodes, isNow, isAhead);
    return { duration, nodes: during.list, matrix, isWhole, exit };
  });
  const ending = memoized(() => endingOf(product, nodes));
  return { time, entry, stretches, product, last: [...nodes.list], ending };
}

/** The nodes with a path of exactly so many steps into `targets`. */
function stepsBack(
  matrix: SparseMatrix<unknown>,
  targets: number[],
  steps: bigint,
): readonly number[] {
  const backwards = predecessorsOf(matrix);
  return afterSteps(targets, steps, (later) =>
    [...new Set(later.flatMap((j) => backwards[j]))].sort((a, b) => a - b),
  );
}

/** For each start, whether some path ends in a value that passes `test`, which asks only whether it is zero or infinite; at some n or t, if it is free. */
export function canEndIn<T>(
  timeline: Timeline<T>,
  test: (value: Extended<T>) => boolean,
): boolean[] {
  const ending = timeline.ending().outline();
  let targets = new Set([...ending.keys()].filter((i) => test(ending[i])));
  for (const { duration, matrix, exit } of timeline.stretches.toReversed()) {
    const leaving = [...exit.keys()].filter((i) => targets.has(exit[i].columns[0]));
    targets =
      timeline.time === 'discrete' && isFixed(duration)
        ? new Set(stepsBack(matrix, leaving, duration.offset.num))
        : reachable(predecessorsOf(matrix), leaving);
  }
  return timeline.entry.map((node) => node !== undefined && targets.has(node));
}
