/**
 * The probability of `through U[lower, upper] goal`, to which F, G, W and R all come down. The path
 * keeps to `through` up to the lower bound, and then has the rest of the time to reach the goal.
 * The same steps give the probability itself, or only whether it is 0 or 1.
 */
import { Rational } from '../../algebra/rational.js';
import {
  type Level,
  levelsAfterSteps,
  levelsAhead,
  reachingLevels,
} from '../../solvers/decision/levels.js';
import type { Model } from '../../model/model.js';
import type { Journey } from '../../solvers/decision/arrival/equations.js';
import { earning, type Part, partOf, statesWhere } from '../../solvers/decision/part.js';
import { ProcessGraph } from '../../solvers/decision/process-graph.js';
import { elapsed, type Instant, isFixed } from '../../solvers/events/event.js';
import { constant, multiply, subtract } from '../values/arithmetic.js';
import type { TimedScope } from '../values/in-time.js';
import { exactMatrix, type Numbers } from '../values/value.js';
import { arrivalValues, requireTimed, totalsBy } from './expected.js';

export interface Until {
  readonly through: (state: number) => boolean;
  readonly goal: (state: number) => boolean;
  /** Absent if the goal may be reached at once. In continuous time, 0 means just after the start. */
  readonly lower?: Instant;
  readonly upper?: Instant;
  /** Whether it is the probability of the opposite. */
  readonly isNegated: boolean;
}

/** How to work with columns of probabilities. Each result has an entry for each start. */
export interface Calculus<Column> {
  indicator(holds: readonly boolean[]): Column;
  complement(values: Column): Column;
  /** With 0 where it does not hold. */
  masked(values: Column, holds: readonly boolean[]): Column;
  /** The probability of reaching the goal. */
  reaching(journey: Journey<unknown>): Column;
  /** The mean of `last` at a time. */
  after(part: Part<unknown>, at: Instant, last: Column): Column;
}

/** Its times are numbers. */
export const LEVELS: Calculus<readonly Level[]> = {
  indicator: (holds) => holds.map((is) => (is ? 1 : 0)),
  complement: (levels) => levels.map((level) => (1 - level) as Level),
  masked: (levels, holds) => levels.map((level, i) => (holds[i] ? level : 0)),
  reaching({ process, starts, goal, stops }) {
    const target = statesWhere(process.states.length, goal);
    return starts.map(reachingLevels(new ProcessGraph(process, stops), target, process.objective));
  },
  after({ process, starts }, { offset }, last) {
    requireTimed(process);
    const levels =
      process.time === 'discrete' || offset.isZero()
        ? levelsAfterSteps(process, last, offset.num)
        : levelsAhead(process, last);
    return starts.map((i) => levels[i]);
  },
};

export function probabilities(scope: TimedScope): Calculus<Numbers> {
  const { field } = scope;
  const indicator = (holds: readonly boolean[]): Numbers =>
    exactMatrix(holds.map((is) => [is ? field.one : field.zero]));
  return {
    indicator,
    complement: (values) => subtract(scope, constant(scope, Rational.ONE), values),
    masked: (values, holds) =>
      holds.includes(false) ? multiply(scope, indicator(holds), values) : values,
    reaching: (journey) => arrivalValues(scope, journey, 'reach'),
    after: (part, at, last) =>
      totalsBy(scope, { ...part, process: earning(part.process, () => field.zero) }, at, last),
  };
}

/** The part in which a path that is not `alive` when it takes a step is lost. */
function killed(part: Part<unknown>, alive: readonly boolean[]): Part<unknown> {
  const actions = part.process.actions.map((own, k) =>
    alive[k] ? own : [{ ...own[0], row: { columns: [], values: [] } }],
  );
  return { ...part, process: { ...part.process, actions } };
}

export function untilValues<Column>(
  calculus: Calculus<Column>,
  process: Model<unknown>,
  path: Until,
  starts: readonly number[],
): Column {
  const { through, goal, lower, upper, isNegated } = path;
  if (isNegated && (lower || !upper)) {
    const objective = process.objective === 'maximize' ? 'minimize' : 'maximize';
    const opposite = { ...path, isNegated: false };
    return calculus.complement(untilValues(calculus, { ...process, objective }, opposite, starts));
  }
  if (lower) {
    const part = partOf(process, starts, (i) => !through(i));
    const rest = { ...path, lower: undefined, upper: upper && elapsed(lower, upper) };
    const later = untilValues(calculus, process, rest, part.states);
    const alive = part.states.map(through);
    // In continuous time the state at the bound is also the one just before it.
    return process.time === 'discrete'
      ? calculus.after(killed(part, alive), lower, later)
      : calculus.after(part, lower, calculus.masked(later, alive));
  }
  if (upper && isFixed(upper) && upper.offset.isZero())
    return calculus.indicator(starts.map((i) => goal(i) !== isNegated));
  const stops = (i: number): boolean => goal(i) || !through(i);
  if (!upper) return calculus.reaching({ process, starts, goal, stops });
  const part = partOf(process, starts, stops);
  const last = calculus.indicator(part.states.map((i) => goal(i) !== isNegated));
  return calculus.after(part, upper, last);
}
