/** The times of one table. Its rows share their trajectories, and so each goes on from the one before. */
import { approximate } from '../../algebra/decimal.js';
import { Q, sumOf } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import { reportProgress } from '../../base/progress.js';
import { Timelines } from '../../solvers/events/timelines.js';
import type { LinearSystem } from '../../transforms/system.js';
import type { Scope } from './entry.js';
import { Trajectory } from './trajectory.js';

/** A system that changes with the time is never met again, so only the latest few are kept. */
const MOST_KEPT = 32;

function areEqual({ field }: Scope, a: LinearSystem<unknown>, b: LinearSystem<unknown>): boolean {
  const alike = <V>(
    x: readonly V[] = [],
    y: readonly V[] = [],
    same: (p: V, q: V) => boolean,
  ): boolean => x === y || (x.length === y.length && x.every((item, k) => same(item, y[k])));
  const sameValues = (x: readonly unknown[], y: readonly unknown[]): boolean =>
    alike(x, y, (p, q) => p === q || field.equals(p, q));
  return (
    a.time === b.time &&
    alike(a.left, b.left, sameValues) &&
    alike(a.right, b.right, sameValues) &&
    alike(
      a.matrix,
      b.matrix,
      (x, y) => alike(x.columns, y.columns, Object.is) && sameValues(x.values, y.values),
    )
  );
}

export class Timetable {
  readonly latest: Rational;
  /** An exact value grows with its time, so the table is as long as so many of its latest. */
  readonly copies: number;
  readonly timelines = new Timelines();
  private kept: readonly Trajectory[] = [];

  constructor(private readonly times: readonly Rational[]) {
    this.latest = times.reduce((a, b) => (a.compare(b) < 0 ? b : a));
    this.copies = this.latest.isZero() ? 1 : approximate(sumOf(Q, times).div(this.latest));
  }

  /** What `find` gives for each time. It is asked in rising order. */
  map<R>(find: (at: Rational) => R): R[] {
    const { times } = this;
    const results = Array<R>(times.length);
    const rising = [...times.keys()].sort((j, k) => times[j].compare(times[k]));
    rising.forEach((k, done) => {
      if (times.length > 1) reportProgress('times', done, times.length);
      results[k] = find(times[k]);
    });
    return results;
  }

  trajectoryOf({ field, limits, time }: Scope, system: LinearSystem<unknown>): Trajectory {
    const found =
      this.kept.find(
        ({ scope, whole }) => scope.field === field && areEqual(scope, whole, system),
      ) ?? new Trajectory({ field, limits, time }, system, { copies: this.copies });
    this.kept = [found, ...this.kept.filter((other) => other !== found)].slice(0, MOST_KEPT);
    return found;
  }
}

export interface TabledScope extends Scope {
  /** The table that the time in question is one of. */
  readonly timetable?: Timetable;
}

export function sharedTrajectory(scope: TabledScope, system: LinearSystem<unknown>): Trajectory {
  return scope.timetable?.trajectoryOf(scope, system) ?? new Trajectory(scope, system);
}
