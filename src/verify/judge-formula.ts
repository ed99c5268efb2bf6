/**
 * Verdicts on a formula in n or t. An exponential polynomial obeys a linear recurrence, or
 * differential equation, of some order p, and the right one obeys one of order q. Their difference
 * obeys one of order p + q, so it is zero if that many values, or derivatives at 0, are.
 */
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { Rational } from '../algebra/rational.js';
import { memoized } from '../base/cache.js';
import { attempt, HowardError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { reportProgress } from '../base/progress.js';
import * as ex from '../expression/build.js';
import { decimalValue } from '../expression/enclose.js';
import type { Expression } from '../expression/tree.js';
import { decimalOf, exact, expressionOf } from '../quantities/values/entry.js';
import { SHOWN_DIGITS } from '../report/write/rounding.js';
import { vanishes } from '../transforms/forward/constants.js';
import { expand, normalForm } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { type NormalForm, orderOf, termsOf } from '../transforms/forward/modes.js';
import { written } from '../transforms/forward/written.js';
import { replaced } from '../transforms/substitution.js';
import { type Course, type Expected, expectedAt } from './expected.js';
import { isEqual, requireForm, scopeOf } from './judge-value.js';
import { asRatio, crossDifference, isWrittenAlike } from './ratio.js';
import type { Judgement, Parting, Range } from './verdict.js';

/** Where a formula that cannot be decided is tried, after the start of its range. */
const TRIAL_STEPS = Array.from({ length: 65 }, (_, n) => Rational.of(n));
const TRIAL_TIMES = [0, 12, 6, 24, 4, 36, 3, 60, 1, 120, 17, 1200].map((k) => Rational.of(k, 12));

const MOST_SHOWN_DIGITS = 400;

/**
 * The first k at which the formula's term k + `skipped[0]` is not the course's term k + `skipped[1]`,
 * or with no course, not 0. If there is none, the two are equal from there on for ever.
 */
export function firstDifference(
  ring: Functions,
  form: NormalForm,
  course: Course | undefined,
  skipped: readonly [number, number] = [0, 0],
): number | undefined {
  const terms = termsOf(ring, form);
  checkLimit(skipped[0], ring.tower.ground.limits.horizon, 'The step that a formula holds from');
  for (let k = 0; k < skipped[0]; k++) terms.next();
  const count = orderOf(form) + (course?.trajectory.order ?? 0);
  for (let k = 0; k < count; k++) {
    reportProgress('comparing terms', k, count);
    const value = course?.trajectory.term(k + skipped[1])[course.row][course.column];
    const right = course ? ring.constant({ value }) : ring.zero;
    if (!vanishes(ring, ring.sub(terms.next().value, right))) return k;
  }
  return undefined;
}

/** The result of work that only adds to a verdict, and so may meet a limit or an obstacle. */
export function ifPossible<R>(work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HowardError || error instanceof Undecidable) return undefined;
    throw error;
  }
}

function formulaAt(ring: Functions, e: Expression, at: Rational): Expression {
  return replaced(e, new Map([[ring.variableName, ex.number(at)]]));
}

/** The two values at a point where they differ, with digits enough to show it. */
function partingAt(ring: Functions, e: Expression, expected: Expected, at: Rational): Parting {
  const scope = scopeOf(ring);
  const [own, entry] = [formulaAt(ring, e, at), expectedAt(scope, expected, at)];
  if (ring.time === 'discrete' || at.isZero()) {
    const plain = (part?: Expression): Expression | undefined =>
      part && ifPossible(() => written(ring, expand(ring, part, new Map())));
    const right = expressionOf(scope, entry);
    return { at, claimed: plain(own), right: entry.kind === 'exact' ? right : plain(right) };
  }
  for (let digits = SHOWN_DIGITS; digits <= MOST_SHOWN_DIGITS; digits *= 2) {
    const claimed = decimalValue(own, digits);
    const right = claimed && ifPossible(() => decimalOf(scope, entry, digits));
    if (!claimed || !right) break;
    const plain = (decimal: string): string => decimal.replace(/(?:\.0*|(\.\d*?)0+)(?=e|$)/, '$1');
    if (plain(claimed) !== plain(right))
      return { at, claimed: ex.decimal(claimed), right: ex.decimal(right) };
  }
  return { at };
}

function trialPoints({ time }: Functions, { from, to }: Range): Rational[] {
  if (time === 'discrete' || !to)
    return (time === 'discrete' ? TRIAL_STEPS : TRIAL_TIMES).map((at) => at.add(from));
  const length = to.sub(from);
  return TRIAL_TIMES.map((at) => from.add(length.mul(at).div(at.add(Rational.ONE))));
}

/** The first point at which the two are proved to differ, or else what stood in the way at one. */
function findParting(
  ring: Functions,
  e: Expression,
  expected: Expected,
  points: readonly Rational[],
): Parting | Undecidable | undefined {
  const scope = scopeOf(ring);
  const tried = (
    part: Expression,
    at: Rational,
    right = expected,
  ): boolean | Undecidable | HowardError =>
    attempt(
      () =>
        unlessUndecidable(() =>
          isEqual(ring, formulaAt(ring, part, at), expectedAt(scope, right, at)),
        ),
      ['NO_MEANING', 'LIMIT'],
    );
  let obstacle: Undecidable | undefined;
  for (const at of points) {
    const isFirst = ring.time === 'discrete' && !obstacle;
    if (!hasValueAt(ring, expected, at)) continue;
    const result = tried(e, at);
    if (result === false) return { ...partingAt(ring, e, expected, at), isFirst };
    if (result instanceof Undecidable) obstacle ??= result;
    if (!(result instanceof HowardError)) continue;
    return result.code === 'LIMIT'
      ? new Undecidable('its values grow too long')
      : { at, claimed: 'no value' };
  }
  return obstacle;
}

function isPoleOf(ring: Functions, e: Expression, at: Rational): boolean {
  const divisor = formulaAt(ring, asRatio(e, ring.variableName)[1], at);
  return ifPossible(() => isEqual(ring, divisor, exact(ring.tower.ground.field.zero))) === true;
}

function hasValueAt(ring: Functions, expected: Expected, at: Rational): boolean {
  const e = expected.kind === 'formula' && !expected.course ? expected.expression() : undefined;
  return !e || !isPoleOf(ring, e, at);
}

/** Whether they are equal as quotients of exponential polynomials, from step `skip` on. */
function isSameRatio(ring: Functions, e: Expression, expected: Expected, skip: number): boolean {
  const right =
    expected.kind === 'formula' ? requireForm(expected) : expressionOf(scopeOf(ring), expected);
  if (!right || isWrittenAlike(e, right)) return right !== undefined;
  const form = normalForm(ring, crossDifference(e, right, ring.variableName));
  return firstDifference(ring, form, undefined, [skip, skip]) === undefined;
}

function verdictOf(found: Parting | Undecidable | undefined): Judgement {
  if (found instanceof Undecidable) return { verdict: 'undecided', obstacle: found.message };
  return found ? { verdict: 'wrong', parting: found } : { verdict: 'exact' };
}

/** In continuous time, such functions are equal on an interval only if they are equal everywhere. */
export function judgeFormula(
  ring: Functions,
  e: Expression,
  expected: Expected,
  range: Range,
): Judgement {
  const { from, to } = range;
  const isStep = ring.time === 'discrete';
  const skip = isStep ? Number(from.num) : 0;
  if (isStep && to) {
    const length = Number(to.num) - skip;
    checkLimit(length, ring.tower.ground.limits.horizon, 'The number of steps in the range');
    const steps = Array.from({ length }, (_, k) => Rational.of(skip + k));
    return verdictOf(findParting(ring, e, expected, steps));
  }
  const points = trialPoints(ring, range);
  const parting = memoized((): Parting | undefined => {
    const found = findParting(ring, e, expected, points);
    return found instanceof Undecidable ? undefined : found;
  });
  const { course } = expected;
  const k =
    course &&
    unlessUndecidable(() => firstDifference(ring, normalForm(ring, e), course, [skip, skip]));
  if (course && k === undefined) return { verdict: 'exact' };
  if (typeof k === 'number') {
    if (isStep || (k === 0 && from.isZero()))
      return verdictOf({ ...partingAt(ring, e, expected, Rational.of(skip + k)), isFirst: isStep });
    return {
      verdict: 'wrong',
      parting: parting() ?? (from.isZero() ? { at: from, derivative: k } : undefined),
    };
  }
  if (k && parting()) return verdictOf(parting());
  const isSame = unlessUndecidable(() => isSameRatio(ring, e, expected, skip));
  if (isSame instanceof Undecidable) return verdictOf(parting() ?? isSame);
  if (!isSame) return { verdict: 'wrong', parting: parting() };
  const at = points.find((x) => isPoleOf(ring, e, x) && hasValueAt(ring, expected, x));
  return verdictOf(at && { at, claimed: 'no value' });
}
