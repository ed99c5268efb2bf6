/** Solutions of linear systems as entries: fractions, or where only decimals are wanted, balls. */
import { Q } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import { fromReal } from '../../algebra/numeric/complex.js';
import { realBalls } from '../../algebra/numeric/ball.js';
import { provedBits } from '../../algebra/numeric/rounding.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { cached, memoized } from '../../base/cache.js';
import { attempt, HowardError } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import type { Model } from '../../model/model.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import type { Problem } from '../../solvers/decision/problem.js';
import type { Certified, Enclosure, Means } from '../../solvers/certified/totals.js';
import { matrixProduct } from './arithmetic.js';
import { type Entry, exact, type Formula } from './entry.js';
import type { TimedScope } from './in-time.js';
import {
  type Entries,
  everyState,
  exactMatrix,
  type Frame,
  fromEntries,
  type Numbers,
} from './value.js';

/** The fraction is found only if the balls fail, or leave a tie open. */
function formulaOf(enclosure: Enclosure, find: () => Rational): Formula {
  const fraction = memoized(find);
  return {
    kind: 'formula',
    isLongFraction: true,
    expression: () => ex.number(fraction()),
    isShort: () => false,
    enclose: (bits) => fromReal(enclosure(provedBits(bits)) ?? realBalls(bits).from(fraction())),
  };
}

/** The result of exact work. Its refusal offers decimals if they would spare it. */
function offeringDecimals<R>(work: () => R, wouldSpare: () => boolean): R {
  const result = attempt(work, ['LIMIT']);
  if (!(result instanceof HowardError)) return result;
  if (!wouldSpare()) throw result;
  const offer = advice` Or ask for certified decimals with ${option('decimal', true)}.`;
  throw new HowardError('LIMIT', [result.words, offer]);
}

/**
 * The entries at some places of the list that `exactly` gives. `certify` is called only on a
 * model of numbers, and gives nothing where the fractions are cheap or floats have no route.
 */
export function solvedEntries(
  scope: TimedScope,
  places: readonly number[],
  exactly: () => readonly unknown[],
  certify: () => ((place: number) => Certified) | undefined,
): Entry[] {
  const isDecimal = scope.field === RATIONALS ? scope.isDecimal : undefined;
  const certified = isDecimal ? certify() : undefined;
  if (!certified) {
    const values = offeringDecimals(exactly, () => isDecimal === false && certify() !== undefined);
    return places.map((i) => exact(values[i]));
  }
  const fractions = memoized(exactly);
  // Values that are the same for a reason are one entry, which shows that the start does not matter.
  const formulas = new Map<Enclosure, Formula>();
  return places.map((i) => {
    const value = certified(i);
    if (typeof value !== 'function') return exact(value);
    return cached(formulas, value, () => formulaOf(value, () => fractions()[i] as Rational));
  });
}

/** A model, or what is made of one, where `certify` is called: there its numbers are fractions. */
export function inFractions(model: Model<unknown>): Model<Rational>;
export function inFractions(analysis: Analysis<unknown>): Analysis<Rational>;
export function inFractions(problem: Problem<unknown>): Problem<Rational>;
export function inFractions(given: unknown): unknown {
  return given;
}

/** The same as a column, from the means of a value that each state has. */
export function solvedColumn(
  scope: TimedScope,
  states: readonly number[],
  exactly: () => readonly unknown[],
  certify: () => Means | undefined,
  frame: Frame = {},
): Entries {
  const entries = solvedEntries(scope, states, exactly, () => {
    const means = certify();
    return means && ((state) => means({ columns: [state], values: [Q.one] }));
  });
  return fromEntries(matrix.column(entries), frame);
}

/** Their mean from the model's initial distribution, or without one a value for each start. */
export function solvedFromStart(
  scope: TimedScope,
  model: Model<unknown>,
  exactly: () => readonly unknown[],
  certify: () => Means | undefined,
): Numbers {
  const { initial } = model;
  const rows = everyState(model, true);
  if (!initial) return solvedColumn(scope, rows.states, exactly, certify, { rows });
  const start = sparse.rowFromDense(model.field, initial);
  const column = solvedColumn(scope, start.columns, exactly, certify);
  return matrixProduct(scope, exactMatrix([start.values]), column);
}
