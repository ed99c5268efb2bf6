/**
 * Points along π(t) and v(t), in doubles: they place ink and decide nothing.
 *
 * A stretch of time has a transition matrix M, a reward r earned during it and a discount e^−δ over
 * it, so that π becomes πM and v becomes r + e^−δ·Mv. Two stretches join into one, and doubling reaches
 * any time in a few products, even where the rates differ by many orders of magnitude.
 */
import { approximate } from '../../algebra/decimal.js';
import * as matrix from '../../algebra/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { HowardError } from '../../base/errors.js';
import { chainMatrix, type Model } from '../../model/model.js';

type Vector = readonly number[];

interface Stretch {
  readonly moves: readonly Vector[];
  readonly reward: Vector;
  readonly decay: number;
}

/** The values of all states at one time. */
export type Sample = readonly [time: number, values: Vector];

const INTERVALS = 200;
/** Euler's step errs by about its length times the fastest rate: here far less than a pixel. */
const EULER_STEP = 2 ** -12;
/** A chain has settled when no probability is further than this from its limit. */
const SETTLED = 0.005;
const FEWEST_STEPS = 10;
/** Enough for rates that are 10⁶⁰ apart. */
const MOST_DOUBLINGS = 200;

/** Refuses numbers that are not zero and yet come near the ends of a double's range. */
export function checkScale(sizes: readonly number[]): void {
  if (sizes.every((size) => Math.abs(size) > 1e-100 && Math.abs(size) < 1e100)) return;
  throw new HowardError(
    'NO_MEANING',
    'The numbers of this chart are too large or too small to draw. Rescale the rates or the rewards.',
  );
}

function rowTimes(row: Vector, rows: readonly Vector[]): Vector {
  const result = row.map(() => 0);
  row.forEach((weight, k) => {
    if (weight > 0) for (let j = 0; j < result.length; j++) result[j] += weight * rows[k][j];
  });
  // Doubling would also double the rounding error in the sum, every time.
  const total = result.reduce((a, b) => a + b);
  return result.map((value) => value / total);
}

function earned({ moves, reward, decay }: Stretch, after: Vector): Vector {
  const discount = Math.exp(-decay);
  return moves.map((row, i) => reward[i] + discount * row.reduce((s, p, j) => s + p * after[j], 0));
}

function joined(first: Stretch, second: Stretch): Stretch {
  return {
    moves: first.moves.map((row) => rowTimes(row, second.moves)),
    reward: earned(first, second.reward),
    decay: first.decay + second.decay,
  };
}

function repeated(stretch: Stretch, times: number): Stretch {
  if (times === 1) return stretch;
  const half = repeated(stretch, Math.floor(times / 2));
  return times % 2 === 0 ? joined(half, half) : joined(joined(half, half), stretch);
}

function inDoubles(chain: Model<Rational>): { rows: Vector[]; rewards: Vector; fastest: number } {
  const rows = matrix.map(sparse.toDense(chain.field, chainMatrix(chain)), approximate);
  return {
    rows,
    rewards: chain.actions.map(([{ reward }]) => approximate(reward)),
    fastest: Math.max(0, ...rows.map((row, i) => -row[i])) || 1,
  };
}

/** δ for one unit of time: α, or −ln β. */
function decayOf({ field, discount = field.one, discountRate }: Model<Rational>): number {
  return discountRate
    ? approximate(discountRate)
    : -Math.log1p(approximate(discount.sub(field.one)));
}

function stretchOf(chain: Model<Rational>, length: number): Stretch {
  const { rows, rewards, fastest } = inDoubles(chain);
  const decay = decayOf(chain);
  if (chain.time === 'discrete') return repeated({ moves: rows, reward: rewards, decay }, length);
  const doublings = Math.ceil(Math.log2((length * (fastest + decay)) / EULER_STEP));
  const steps = 2 ** Math.max(0, doublings);
  const h = length / steps;
  const moves = matrix.map(rows, (rate, i, j) => Number(i === j) + h * rate);
  return repeated({ moves, reward: rewards.map((q) => h * q), decay: h * decay }, steps);
}

/** The next of 1, 1.2, 1.5, 2, … times a power of ten: where an axis ends well. */
export function roundedUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const factor = [1, 1.2, 1.5, 2, 3, 4, 5, 6, 8].find((m) => m * power >= value) ?? 10;
  return Number((factor * power).toPrecision(2));
}

/** About when the chain has settled. A periodic one settles once it may also stay where it is. */
export function settlingTime(chain: Model<Rational>): number {
  const { rows, fastest } = inDoubles(chain);
  const discrete = chain.time === 'discrete';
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

function sampled(
  chain: Model<Rational>,
  end: number,
  start: readonly Rational[],
  advance: (stretch: Stretch, values: Vector) => Vector,
): Sample[] {
  const stride = chain.time === 'discrete' ? Math.ceil(end / INTERVALS) : end / INTERVALS;
  const stretch = stretchOf(chain, stride);
  const samples: Sample[] = [[0, start.map(approximate)]];
  for (let k = 1; k <= Math.round(end / stride); k++) {
    samples.push([k * stride, advance(stretch, samples[k - 1][1])]);
  }
  return samples;
}

export function probabilityCurves(
  chain: Model<Rational>,
  initial: readonly Rational[],
  end: number,
): Sample[] {
  return sampled(chain, end, initial, ({ moves }, row) => rowTimes(row, moves));
}

export function rewardCurves(chain: Model<Rational>, end: number): Sample[] {
  return sampled(chain, end, chain.terminal ?? chain.states.map(() => chain.field.zero), earned);
}
