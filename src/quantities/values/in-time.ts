/** A linear system at a time that a question names: a number, or such as n + 1 with n free or given. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { noMeaning } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { type Time, TIME_VARIABLE } from '../../base/time.js';
import { quoted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import type { Inline } from '../../report/document.js';
import { type Instant, instant, isFixed, timeAt } from '../../solvers/events/event.js';
import { delayedSystem } from '../../transforms/combine.js';
import type { LinearSystem } from '../../transforms/system.js';
import { evolving } from './arithmetic.js';
import type { Scope } from './entry.js';
import type { TabledScope } from './timetable.js';
import { Trajectory } from './trajectory.js';
import { exactMatrix, type Frame, fromEntries, type Numbers } from './value.js';

/** A scope that knows what n or t is. */
export interface TimedScope extends TabledScope {
  /** The value of n or t, unless it is free. */
  readonly at?: Rational;
  /** If it is free, the formula is wanted from here to the next break. */
  readonly after: Rational;
  /** Whether a long fraction may be left to certified decimals. */
  readonly prefersDecimals: boolean;
  /** Whether only decimals are wanted, so that even a linear system may be left to them. Absent if they cannot be asked for. */
  readonly isDecimal?: boolean;
  /** Tells that the formula may be another one from n or t = x on. */
  breakAt(x: Rational): void;
  /** A sentence that the answer needs to be read rightly. One that repeats is said once. */
  remark(...words: Inline[]): void;
}

export function instantExpression(
  { time }: Pick<Scope, 'time'>,
  { slope, offset }: Instant,
): Expression {
  const parts = [ex.scaled(ex.symbol(TIME_VARIABLE[time]), slope), ex.number(offset)];
  return ex.sum(slope.sign() < 0 ? parts.reverse() : parts);
}

/** The instant with the value of n or t put in, if it has one. */
export function boundInstant({ at }: TimedScope, given: Instant): Instant {
  return at ? instant(timeAt(given, at)) : given;
}

/** The least n or t from which a rising instant is not negative. */
export function onsetOf({ time }: Scope, { slope, offset }: Instant): Rational {
  const x = offset.sign() >= 0 ? Rational.ZERO : offset.neg().div(slope);
  return time === 'discrete' ? Rational.of((x.num + x.den - 1n) / x.den) : x;
}

export function checkOnset({ limits }: Scope, steps: number): void {
  checkLimit(steps, limits.degree, 'The number of steps before the formula in n sets in');
}

/** Refuses an instant that is before the start, or is so for the n or t in question. */
export function requireStarted(scope: TimedScope, at: Instant): void {
  if (at.slope.sign() > 0) scope.breakAt(onsetOf(scope, at));
  const time = timeAt(at, scope.after);
  if (time.sign() < 0) noMeaning(`It speaks of the time ${time}, and the chain starts at 0.`);
}

/** Whether the value at a fixed time is to be worked out in fractions. */
export function isExactAt(scope: TimedScope, trajectory: Trajectory, at: Rational): boolean {
  return (
    at.isZero() ||
    (scope.time === 'discrete' && (!scope.prefersDecimals || trajectory.isShortAt(at.num)))
  );
}

/** n ↦ f(slope·n + offset) from n = `head.length` on, with the values of `head` before. */
export function sampled(
  scope: Scope,
  f: LinearSystem<unknown>,
  at: Instant,
  head: readonly Matrix<unknown>[],
): LinearSystem<unknown> {
  const { field } = scope;
  checkOnset(scope, head.length);
  const power = (n: Rational, right?: Matrix<unknown>): Matrix<unknown> =>
    new Trajectory(scope, { time: f.time, matrix: f.matrix, right }).exactAt(n.num);
  const lead = timeAt(at, Rational.of(head.length));
  return delayedSystem(field, head, {
    ...f,
    matrix: at.slope.equals(Rational.ONE) ? f.matrix : sparse.fromDense(field, power(at.slope)),
    right: lead.isZero() ? f.right : power(lead, f.right),
  });
}

export function systemAt(
  scope: TimedScope,
  f: LinearSystem<unknown>,
  given: Instant,
  frame: Frame = {},
): Numbers {
  const { field } = scope;
  const at = boundInstant(scope, given);
  requireStarted(scope, at);
  if (isFixed(at)) {
    const value = evolving(scope, f, frame, at.offset);
    const { trajectory } = value;
    return isExactAt(scope, trajectory, at.offset)
      ? exactMatrix(trajectory.exactAt(at.offset.num), frame)
      : value;
  }
  if (f.time === 'continuous' && at.offset.isZero()) {
    const faster = f.matrix.map((row) => sparse.scaleRow(field, row, field.from(at.slope)));
    return evolving(scope, { ...f, matrix: faster }, frame);
  }
  const trajectory = new Trajectory(scope, f);
  const { rows, columns } = trajectory.shape;
  if (f.time === 'continuous') {
    const argument = instantExpression(scope, at);
    return fromEntries(
      matrix.build(rows, columns, (i, j) => trajectory.entry(i, j, argument)),
      frame,
    );
  }
  // Before its onset the function is not asked for, so any values serve.
  const onset = Number(onsetOf(scope, at).num);
  checkOnset(scope, onset);
  const head = Array(onset).fill(matrix.build(rows, columns, () => field.zero));
  return evolving(scope, sampled(scope, trajectory.system, at, head), frame);
}

/** The sentence that follows "this is no time". */
export function howToWriteTime(time: Time): string {
  const x = TIME_VARIABLE[time];
  const wanted =
    time === 'discrete' ? 'The model moves in steps: write a whole number' : 'Write a number';
  return `${wanted} from 0 up, ${x}, or such as ${x} + 1.`;
}

/** Why `letter`, which is n or t, is not the model's. */
export function otherTimeLetter(time: Time, letter: string): string {
  const axis = time === 'discrete' ? 'moves in steps' : 'runs in continuous time';
  return `the model ${axis}. In place of ${quoted(letter)} write ${TIME_VARIABLE[time]}.`;
}
