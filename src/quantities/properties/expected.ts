/** Expected rewards from the starts of a part: by a trajectory on a chain, or else under the best policy. */
import { Q } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { memoized } from '../../base/cache.js';
import { HowardError } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { chainMatrix, isChain, type Model, requireNumeric, rewardRate } from '../../model/model.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { longRunMeans } from '../../solvers/analysis/absorption.js';
import { certifiedGains, rewardRates } from '../../solvers/certified/long-run.js';
import type { Certified } from '../../solvers/certified/totals.js';
import { certifiedValues } from '../../solvers/certified/values.js';
import type { ArrivalCriterion, Journey } from '../../solvers/decision/arrival/equations.js';
import { valuesAtStarts } from '../../solvers/decision/arrival/values.js';
import { valuationOfChain } from '../../solvers/decision/chain-value.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import { optimize } from '../../solvers/decision/optimize.js';
import { type Part, partOf, statesWhere } from '../../solvers/decision/part.js';
import { type Problem, requireMarkov } from '../../solvers/decision/problem.js';
import { valueIteration } from '../../solvers/decision/value-iteration.js';
import { type Instant, isFixed } from '../../solvers/events/event.js';
import { rewardSystem } from '../../solvers/rewards.js';
import { activeStates } from '../../transforms/system.js';
import { matrixProduct } from '../values/arithmetic.js';
import { enclosed, enclosureOf, exact } from '../values/entry.js';
import { systemAt, type TimedScope } from '../values/in-time.js';
import { inFractions, solvedColumn, solvedEntries } from '../values/solved.js';
import { elementsOf, entriesOf, exactMatrix, type Numbers } from '../values/value.js';
import { cellsOf, column, isOrdered } from './columns.js';

/** From more starts than these, the values of all states cost less than a row for each. */
const FEW_STARTS = 8;
const FIX_ACTIONS = say`fix the actions with ${option('policy')}`;

export function atStarts({ starts }: Part<unknown>, values: readonly unknown[]): Numbers {
  return exactMatrix(starts.map((i) => [values[i]]));
}

function numeric(process: Model<unknown>): Model<Rational> {
  return requireNumeric(process, 'Finding the best actions', FIX_ACTIONS);
}

/** The values and the gains under a criterion. */
export function bestValuation(problem: Problem<unknown>): Valuation<unknown> {
  if (isChain(problem.model)) return valuationOfChain(problem);
  return optimize({ ...problem, model: numeric(problem.model) }).optimum;
}

/** Those values, at the starts of the part whose process the problem is about. */
export function bestValues(
  scope: TimedScope,
  { starts }: Part<unknown>,
  problem: Problem<unknown>,
): Numbers {
  return solvedColumn(
    scope,
    starts,
    () => bestValuation(problem).values,
    () => (isChain(problem.model) ? certifiedValues(inFractions(problem)) : undefined),
  );
}

/** The best probability of reaching the goal, or the best reward until then. */
export function arrivalValues(
  scope: TimedScope,
  journey: Journey<unknown>,
  criterion: ArrivalCriterion,
): Numbers {
  const { process, starts, goal, stops } = journey;
  const certify = (): ((place: number) => Certified) | undefined => {
    const part = partOf(process, starts, stops);
    if (!isChain(part.process)) return undefined;
    const target = statesWhere(part.states.length, (k) => goal(part.states[k]));
    const means = certifiedValues(inFractions({ model: part.process, criterion, target }));
    return means && ((k) => means({ columns: [part.starts[k]], values: [Q.one] }));
  };
  const exactly = (): unknown[] => valuesAtStarts(journey, criterion, numeric);
  return column(solvedEntries(scope, [...starts.keys()], exactly, certify));
}

export function gainsOf(
  scope: TimedScope,
  analysis: Analysis<unknown>,
  { process, starts }: Part<unknown>,
): Numbers {
  return solvedColumn(
    scope,
    starts,
    () => longRunMeans(analysis, (i) => rewardRate(process, process.actions[i][0])),
    () => certifiedGains(inFractions(analysis), rewardRates(inFractions(process))),
  );
}

/** Refuses the processes whose state at a time is not known here. */
export function requireTimed(process: Model<unknown>): void {
  requireMarkov(process, 'A property with a time bound');
  if (process.time === 'discrete' || isChain(process)) return;
  throw new HowardError('UNSUPPORTED', [
    'Time bounds are not supported where actions are chosen in continuous time.',
    advice` Leave out the bound, or ${FIX_ACTIONS}.`,
  ]);
}

function bestTotals(scope: TimedScope, part: Part<unknown>, at: Instant, last: Numbers): Numbers {
  const model = numeric(part.process);
  const terminal = elementsOf(scope, last)?.flat() as Rational[] | undefined;
  if (!isFixed(at) || !terminal)
    throw new HowardError('UNSUPPORTED', [
      'The best actions may change from step to step, so there is no closed form in n.',
      advice` Ask for values with ${option('at', '0..10')}, or ${FIX_ACTIONS}.`,
    ]);
  const steps = Number(at.offset.num);
  checkLimit(steps, model.limits.horizon, 'The number of steps');
  const { stages } = valueIteration({ model: { ...model, terminal }, criterion: 'total' }, steps);
  return atStarts(part, stages.at(-1)?.values ?? terminal);
}

/** A mean rises with each of its terms, so it lies between the means of their lower and upper ends. */
function enclosedMeans(
  scope: TimedScope,
  part: Part<unknown>,
  at: Instant,
  last: Numbers,
): Numbers {
  const boxesOf = (values: Numbers, count: number, bits: number): ball.Ball[] =>
    cellsOf(values, count).flatMap((cell) => enclosureOf(scope, cell)?.(bits).re ?? []);
  const boxes = memoized((bits: number): ball.Ball[] => {
    const field = ball.realBalls(bits);
    const ends = boxesOf(last, part.states.length, bits).map(ball.ends);
    const [low, high] = [0, 1].map((side) => {
      const fractions = exactMatrix(ends.map((pair) => [ball.midpoint(pair[side])]));
      return boxesOf(totalsBy(scope, part, at, fractions), part.starts.length, bits);
    });
    return low.map((box, k) => field.add(box, ball.noLargerThan(field.sub(high[k], box))));
  });
  return column(part.starts.map((_, k) => enclosed((bits) => boxes(bits)[k])));
}

/**
 * What the process earns up to a time, plus the value in `last` of the state that it is then in.
 * Where that column is not exact, the process earns nothing.
 */
export function totalsBy(
  scope: TimedScope,
  part: Part<unknown>,
  at: Instant,
  last: Numbers,
): Numbers {
  const { field, time } = scope;
  const { process, starts } = part;
  requireTimed(process);
  if (!isChain(process)) return bestTotals(scope, part, at, last);
  const terminal = elementsOf(scope, last)?.flat();
  const areMany = starts.length > FEW_STARTS && isFixed(at);
  if (
    !terminal &&
    areMany &&
    cellsOf(last, process.states.length).every((cell) => isOrdered(scope, cell))
  )
    return enclosedMeans(scope, part, at, last);
  if (!terminal) {
    const left = starts.map((i) => matrix.unitVector(field, process.states.length, i));
    const rows = systemAt(scope, { time, matrix: chainMatrix(process), left }, at);
    return matrixProduct(scope, rows, last);
  }
  if (!areMany) return systemAt(scope, rewardSystem({ ...process, terminal }, starts), at);
  const { matrix: m, right = [] } = rewardSystem({ ...process, terminal }, []);
  const active = activeStates(field, { time, matrix: m, right });
  const system = { time, matrix: sparse.submatrix(m, active), right: active.map((i) => right[i]) };
  const values = new Map(entriesOf(systemAt(scope, system, at)).map(([x], k) => [active[k], x]));
  return column(starts.map((i) => values.get(i) ?? exact(field.zero)));
}
