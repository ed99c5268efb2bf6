/** Where a time axis should end. These are estimates in doubles: they choose a range and decide nothing. */
import { approximate } from '../../algebra/decimal.js';
import * as matrix from '../../algebra/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { attempt, HowardError } from '../../base/errors.js';
import { chainMatrix, type Model } from '../../model/model.js';
import { decimalNear, roundedUp } from '../../report/pictures/scale.js';
import { fastestRate } from '../../report/results/charts.js';
import { extentOf, sampled } from './curves.js';
import type { Source } from './sources.js';

type Vector = readonly number[];

/** A chain has settled when no probability is further than this from its limit. */
const SETTLED = 0.005;
const FEWEST_STEPS = 10;
/** Enough for rates that are 10⁶⁰ apart. */
const MOST_DOUBLINGS = 200;
/** With more states no matrix is squared, and the curves alone tell when they have settled. */
const MOST_SQUARED = 200;
const MOST_DECADES = 30;

function rowTimes(row: Vector, rows: readonly Vector[]): Vector {
  const result = row.map(() => 0);
  row.forEach((weight, k) => {
    if (weight > 0) for (let j = 0; j < result.length; j++) result[j] += weight * rows[k][j];
  });
  // Doubling would also double the rounding error in the sum, every time.
  const total = result.reduce((a, b) => a + b);
  return result.map((value) => value / total);
}

/** The shortest mean stay in a state, or one step. */
export function shortestTime(model: Model<Rational>): number {
  return model.time === 'discrete' ? 1 : 1 / fastestRate(model);
}

/** δ for one unit of time: α, or −ln β. */
function decayOf({ field, discount = field.one, discountRate }: Model<Rational>): number {
  return discountRate
    ? approximate(discountRate)
    : -Math.log1p(approximate(discount.sub(field.one)));
}

/** About when the chain has settled. A periodic one settles once it may also stay where it is. */
export function settlingTime(chain: Model<Rational>): number {
  const fastest = 1 / shortestTime(chain);
  const discrete = chain.time === 'discrete';
  if (chain.states.length > MOST_SQUARED) return roundedUp(FEWEST_STEPS / fastest);
  const rows = matrix.map(sparse.toDense(chain.field, chainMatrix(chain)), approximate);
  const h = discrete ? 1 / 2 : 1 / (4 * fastest);
  const stay = discrete ? 1 / 2 : 1;
  const powers: (readonly Vector[])[] = [
    matrix.map(rows, (value, i, j) => (i === j ? stay : 0) + h * value),
  ];
  // While a slow move is still to tell, its tiny probability doubles with the time.
  for (let growing = true; growing && powers.length < MOST_DOUBLINGS;) {
    const last = powers[powers.length - 1];
    const next = last.map((row) => rowTimes(row, last));
    growing = next.some((row, i) => row.some((p, j) => p > 1.001 * last[i][j]));
    powers.push(next);
  }
  const limit = powers[powers.length - 1];
  const settled = powers.findIndex((power) =>
    power.every((row, i) => row.every((p, j) => Math.abs(p - limit[i][j]) < SETTLED)),
  );
  return roundedUp(Math.max(h * 2 ** settled, discrete ? FEWEST_STEPS : 1 / fastest));
}

/** About when the rewards have met their asymptotes. */
export function rewardTime(chain: Model<Rational>): number {
  const decay = decayOf(chain);
  if (decay === 0) return settlingTime(chain);
  return roundedUp(Math.max(4 / decay, chain.time === 'discrete' ? FEWEST_STEPS : 0));
}

/**
 * About when the curves of a question have settled, which may be long after the chain has: a system
 * that is mended within hours may first fail after years. They are looked at in each decade from
 * `start`, where the chain has settled, to `latest`. Curves that grow without end are shown up to `start`.
 */
export function questionTime(source: Source, start: number, latest = Infinity): number {
  const heightsAt = (time: number): Vector | undefined => {
    const found = attempt(
      () => sampled(source, [decimalNear(time, 2)], 17),
      ['LIMIT', 'NO_MEANING', 'UNSUPPORTED'],
    );
    return found instanceof HowardError ? undefined : found.curves.map(({ heights }) => heights[0]);
  };
  const seen = [heightsAt(0) ?? [], heightsAt(start) ?? []];
  /** The greatest distance between two rows, each curve in units of all that it has moved. */
  const distance = (a: Vector, b: Vector): number =>
    b.reduce((most, y, k) => {
      const [low, high] = extentOf(seen.map((row) => row[k % row.length]));
      return Math.max(most, Math.abs(y - a[k % a.length]) / (high - low) || 0);
    }, 0);
  const size = (row: Vector): number => extentOf([0, ...row.map(Math.abs)])[1];
  for (let time = 10 * start; time <= latest && seen.length < MOST_DECADES; time *= 10) {
    const [before, next] = [seen[seen.length - 1], heightsAt(time)];
    if (!next) break;
    if (size(next) > 10 && size(next) > 5 * size(before) && size(before) > 0) return start;
    seen.push(next);
    const hasMoved = seen.some((row) => distance(row, next) > 0);
    if (!hasMoved || distance(before, next) > SETTLED) continue;
    const isNear = (earlier: number): boolean =>
      distance(heightsAt(earlier) ?? [], next) <= 2 * SETTLED;
    const candidates = seen.length === 3 ? [] : [1.5, 2, 3, 5, 8].map((m) => (m * time) / 100);
    return candidates.map(roundedUp).find(isNear) ?? roundedUp(time / 10);
  }
  const moving = seen.findLastIndex((row, k) => k > 0 && distance(seen[k - 1], row) > SETTLED);
  return roundedUp(start * 10 ** Math.max(0, moving - 1));
}
