/** How long the numbers of an answer are, and the refusal of those that are too long. */
import { approximate } from '../../algebra/decimal.js';
import { withMeter } from '../../algebra/linear/meter.js';
import { digitsOf, Rational, rationalContent } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix } from '../../algebra/sparse.js';
import { checkLimit, grouped, pastLimit } from '../../base/limits.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Model } from '../../model/model.js';

/** In a longer row, elimination hardly changes the pivot, and so many entries show the denominator. */
const SHORT_ROW = 8;
/** Even a short number takes the room of this many digits. */
const LEAST_DIGITS = 8;
/** The default limit allows a doubtful system some seconds of work. */
const DIGITS_PER_STEP = 10;

/**
 * The digits of a fraction that solves a system in this part of a generator: twice those of its
 * determinant, with each row in whole numbers. The pivots come from an elimination that ignores
 * fill-in, which is exact for a queue or a random walk and errs upwards elsewhere.
 */
function solutionDigits<T>(field: ScalarField<T>, m: SparseMatrix<T>): number {
  const numberOf = (value: T): Rational => field.toRational(value) ?? Rational.ONE;
  const diagonal = m.map((row, i) => numberOf(sparse.entry(field, row, i)));
  const share = (i: number, value: T): number => approximate(numberOf(value).div(diagonal[i]));
  const pivots: number[] = [];
  let digits = 0;
  m.forEach(({ columns, values }, i) => {
    pivots[i] = 1;
    if (diagonal[i].isZero()) return;
    columns.forEach((j, k) => {
      if (j >= i || columns.length > SHORT_ROW || m[j].columns.length > SHORT_ROW) return;
      if (diagonal[j].isZero()) return;
      pivots[i] -= (share(i, values[k]) * share(j, sparse.entry(field, m[j], i))) / pivots[j];
    });
    if (!(pivots[i] > 0)) pivots[i] = 1;
    const sample = values.slice(0, SHORT_ROW).map(numberOf);
    const whole = diagonal[i].div(rationalContent([diagonal[i], ...sample])).abs();
    digits += Math.max(
      0,
      Math.log10(pivots[i]) + Math.min(Math.log10(approximate(whole)), digitsOf(whole) + 1),
    );
  });
  return 2 * digits;
}

/** About the digits of a value's numerator and denominator. Formulas have their own limit. */
export function lengthOf<T>(field: ScalarField<T>, value: T): number {
  return 2 * digitsOf(field.toRational(value) ?? Rational.ONE);
}

/** Refuses `count` numbers of so many digits each, if that is past the limit. */
export function checkSize<T>(chain: Model<T>, count: number, digits: number, what: string): void {
  checkLimit(
    count * (digits + LEAST_DIGITS),
    chain.limits.answerDigits,
    `The estimated number of digits in ${what}`,
  );
}

interface Task {
  /** Names the solution. */
  readonly what: string;
  readonly columns?: number;
  /** Whether it is given up at once if the estimate is past the limit. */
  readonly isOverview?: boolean;
}

/**
 * The result of `solve`, which finds some columns of a system in `m`. The estimate can be far too
 * large, as where most states are alike. So it refuses nothing that was asked for: it only puts
 * the solver under a meter, and gives the factor of the limits that is sure to be enough.
 */
export function solvedWithinLimit<T, R>(
  chain: Model<T>,
  m: SparseMatrix<T>,
  { what, columns = 1, isOverview = false }: Task,
  solve: () => R,
): R {
  const limit = chain.limits.answerDigits;
  const each = solutionDigits(chain.field, m);
  const estimate = m.length * columns * (each + LEAST_DIGITS);
  if (isOverview) checkSize(chain, m.length * columns, each, what);
  if (estimate <= limit) return solve();
  const refuse = (passed: 'digits' | 'steps'): never => {
    const cause =
      passed === 'digits'
        ? `The number of digits in ${what} is past the limit of ${grouped(limit)}.`
        : `The work of solving ${grouped(m.length)} equations for ${what} is past the limit.`;
    throw pastLimit(cause, estimate / limit);
  };
  if (m.length * columns * LEAST_DIGITS > limit) refuse('digits');
  return withMeter({ digits: limit, steps: limit / DIGITS_PER_STEP, refuse }, solve);
}
