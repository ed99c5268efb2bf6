/** The expectation of one path function: its timeline, multiplied out into a value. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { HowardError } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import type { Model } from '../../model/model.js';
import { certifiedMeans, FEW_UNKNOWNS, type Totals } from '../../solvers/certified/totals.js';
import {
  elapsed,
  instantsOf,
  isFixed,
  mapAtoms,
  mapInstants,
  type PathFunction,
  START,
} from '../../solvers/events/event.js';
import {
  canEndIn,
  type Stretch,
  type Timeline,
  timelineOf,
  withoutStrictBounds,
} from '../../solvers/events/timeline.js';
import { constantSystem } from '../../transforms/combine.js';
import type { LinearSystem } from '../../transforms/system.js';
import { evolving, matrixProduct } from '../values/arithmetic.js';
import type { Entry } from '../values/entry.js';
import {
  boundInstant,
  checkOnset,
  isExactAt,
  onsetOf,
  requireStarted,
  sampled,
  systemAt,
  type TimedScope,
} from '../values/in-time.js';
import { solvedEntries } from '../values/solved.js';
import { sharedTrajectory } from '../values/timetable.js';
import { elementsOf, exactMatrix, type Frame, fromEntries, type Numbers } from '../values/value.js';

/** A distribution over `states`, or without weights each of them in turn. */
export interface Start {
  readonly states: readonly number[];
  readonly weights?: readonly unknown[];
}

export function frameFor({ states, weights }: Start): Frame {
  return weights ? {} : { rows: { states, isStart: true } };
}

function refuseFreeTime(cause: string): never {
  throw new HowardError('UNSUPPORTED', [
    cause,
    advice` Ask for its values with ${option('at', '0..10')}.`,
  ]);
}

export class Expectation {
  readonly timeline: Timeline<unknown>;
  /** For n = 0, 1, … until the instants are in their final order. Nothing where n is not wanted. */
  private readonly head: readonly (Expectation | undefined)[];
  private readonly isFree: boolean;

  constructor(
    private readonly scope: TimedScope,
    chain: Model<unknown>,
    given: PathFunction<unknown>,
    private readonly start: Start,
  ) {
    const f = mapInstants(given, (at) => boundInstant(scope, at));
    // T ≤ x is simply false before the start. Nothing else may speak of such a time.
    const observed = mapAtoms(f.event, (atom) =>
      atom.kind === 'in' ? atom : { kind: 'in', at: START, states: new Set() },
    );
    for (const at of instantsOf({ ...f, event: observed })) requireStarted(scope, at);
    const instants = [START, ...instantsOf(withoutStrictBounds(f, scope.time))];
    const crossings = instants
      .flatMap((a) => instants.map((b) => elapsed(a, b)))
      .filter(({ slope }) => slope.sign() > 0)
      .map((gap) => onsetOf(scope, gap));
    const isStepping = scope.time === 'discrete';
    if (!isStepping) crossings.forEach((x) => scope.breakAt(x));
    const last = crossings.reduce((a, b) => (a.compare(b) > 0 ? a : b), Rational.ZERO);
    const length = isStepping ? Number(last.num) : 0;
    checkOnset(scope, length);
    this.isFree = crossings.length > 0;
    const follow = scope.timetable?.timelines.of ?? timelineOf;
    this.timeline = follow(chain, f, start.states, isStepping ? last : scope.after);
    this.head = Array.from({ length }, (_, n) => {
      const at = Rational.of(n);
      const then = { ...scope, at, prefersDecimals: false, isDecimal: undefined };
      return at.compare(scope.after) < 0 ? undefined : new Expectation(then, chain, f, start);
    });
  }

  /** The n from which the timeline holds. */
  get onset(): number {
    return this.head.length;
  }

  /** For each row, whether f is other than 0 on some path. */
  isPossible(): boolean[] {
    const { field } = this.scope;
    return this.canEndIn((value) => !field.isElement(value) || !field.isZero(value));
  }

  isInfinite(): boolean[] {
    const rows = this.canEndIn((value) => value === 'Infinity');
    if (this.isFree && rows.includes(true))
      refuseFreeTime('The expectation is infinite at some times.');
    return rows;
  }

  /** It is right in the rows that are not infinite. */
  value(): Numbers {
    const { scope, start, timeline, head } = this;
    const { field, time } = scope;
    const frame = frameFor(start);
    const zeros = matrix.build(start.weights ? 1 : start.states.length, 1, () => field.zero);
    if (!this.isPossible().includes(true)) return exactMatrix(zeros, frame);
    const { stretches } = timeline;
    if (stretches.length === 1) {
      const [{ exit }] = stretches;
      const rows = this.entryRows().map((row) => sparse.rowTimes(field, row, exit));
      return fromEntries(matrix.column(this.endingMeans(rows)), frame);
    }
    const ending = fromEntries(matrix.column(this.endingMeans(stretches.at(-1)?.exit ?? [])));
    const fractions = elementsOf(scope, ending)?.flat();

    // Whatever is rational is multiplied in from both ends.
    let [right, last] = [fractions, stretches.length - 1];
    while (right) {
      const moved = this.exactly(stretches[last], { right: matrix.column(right) })?.flat();
      if (!moved) break;
      const before = last > 0 ? stretches[--last].exit : undefined;
      right = (before ?? this.entryRows()).map((row) => sparse.dot(field, row, moved));
      if (!before) return exactMatrix(matrix.column(right), frame);
    }
    let [left, first] = [this.dense(this.entryRows(), 0), 0];
    for (; first < last; first++) {
      const moved = this.exactly(stretches[first], { left });
      if (!moved) break;
      left = matrix.multiply(field, moved, this.dense(stretches[first].exit, first + 1));
    }

    const systems = stretches
      .slice(first, last + 1)
      .map(({ matrix: m, exit }, k): LinearSystem<unknown> => {
        if (m.length === 0) return constantSystem(field, time, zeros);
        const after =
          first + k < last ? this.dense(exit, first + k + 1) : right && matrix.column(right);
        return { time, matrix: m, left: k === 0 ? left : undefined, right: after };
      });
    if (head.length === 0) {
      const factors = systems.map((system, k) =>
        systemAt(scope, system, stretches[first + k].duration, k === 0 ? frame : {}),
      );
      return (right ? factors : [...factors, ending]).reduceRight((later, earlier) =>
        matrixProduct(scope, earlier, later),
      );
    }
    if (systems.length > 1)
      refuseFreeTime('Its times grow at different rates, and change their order as they do.');
    const firstValues = head.map((early) => (early && elementsOf(scope, early.value())) ?? zeros);
    return evolving(
      scope,
      sampled(scope, systems[0], stretches[first].duration, firstValues),
      frame,
    );
  }

  /** The means of the finite values after the last instant. */
  private endingMeans(rows: readonly sparse.SparseRow<unknown>[]): Entry[] {
    const { field } = this.scope;
    const { values, equations } = this.timeline.ending();
    const finite = (all: readonly unknown[]): unknown[] =>
      all.map((value) => (field.isElement(value) ? value : field.zero));
    const exactly = (): unknown[] => {
      const ending = finite(values());
      return rows.map((row) => sparse.dot(field, row, ending));
    };
    const scope = equations && !this.isFree ? this.scope : { ...this.scope, isDecimal: undefined };
    return solvedEntries(scope, [...rows.keys()], exactly, () => {
      if (!equations || equations.open.length <= FEW_UNKNOWNS) return undefined;
      const means = certifiedMeans({
        ...equations,
        known: finite(equations.known),
      } as Totals<Rational>);
      return (k) => means(rows[k] as sparse.SparseRow<Rational>);
    });
  }

  private canEndIn(test: (value: unknown) => boolean): boolean[] {
    const byState = canEndIn(this.timeline, test);
    const early = this.head.map((part) => part?.canEndIn(test));
    const rows = this.start.weights ? [byState.includes(true)] : byState;
    return rows.map((can, i) => can || early.some((part) => part?.[i]));
  }

  /** The weights on the first stretch's nodes, for each row of the value. */
  entryRows(): sparse.SparseRow<unknown>[] {
    const { field } = this.scope;
    const { weights } = this.start;
    const placed = this.timeline.entry.map((node, k) =>
      node === undefined ? [] : [[node, weights?.[k] ?? field.one] as const],
    );
    return (weights ? [placed.flat()] : placed).map((row) => sparse.rowFromEntries(field, row));
  }

  /** Rows over the nodes of one stretch, written out. */
  private dense(rows: readonly sparse.SparseRow<unknown>[], stretch: number): Matrix<unknown> {
    const { field, limits } = this.scope;
    const { length } = this.timeline.stretches[stretch].matrix;
    const cheaper = this.start.weights ? '' : 'Give a start, as in P_a(...).';
    checkLimit(
      rows.length * length,
      limits.entries,
      'The number of pairs of states that the question joins',
      cheaper,
    );
    return rows.map((row) => sparse.rowToDense(field, row, length));
  }

  /** One side times the stretch, if that is to be done in fractions. */
  private exactly(
    { matrix: m, duration }: Stretch<unknown>,
    side: { left?: Matrix<unknown>; right?: Matrix<unknown> },
  ): Matrix<unknown> | undefined {
    if (!isFixed(duration)) return undefined;
    if (duration.offset.isZero() || m.length === 0) return side.left ?? side.right;
    if (this.scope.time === 'continuous') return undefined;
    const scope = this.isFree ? { ...this.scope, prefersDecimals: false } : this.scope;
    const trajectory = sharedTrajectory(scope, { time: scope.time, matrix: m, ...side });
    return isExactAt(scope, trajectory, duration.offset)
      ? trajectory.exactAt(duration.offset.num)
      : undefined;
  }
}
