/**
 * The rest of a long time in one leap, once all but one slow mode of a stiff chain has died away.
 *
 * Let L = P − I, and let d be about Lx with Ld about −θd. The guess y(s) = x + φ(s)d, where φ is
 * (1 − e^(−θs))/θ, or (1 − (1 − θ)ˢ)/θ in steps, misses the equation of the chain by
 *
 *     (d − Lx) − φ(s)(Ld + θd).
 *
 * Its error after τ steps is the sum of these misses, each carried on by the chain. With Ph ≤ rate · h
 * that enlarges max |vᵢ|/hᵢ by at most e^((rate − 1)τ), and φ adds up to no more than τ · min(τ/2, 1/θ).
 * This covers a limit (d = 0), a steady gain (θ = 0) and a slow leak into a failed state.
 */
import { approximate } from '../../algebra/decimal.js';
import { powerOf } from '../../algebra/field.js';
import {
  difference,
  DOUBLE_DOUBLES,
  DOUBLES,
  multiple,
  TINY,
} from '../../algebra/float/arithmetic.js';
import * as float from '../../algebra/float/matrix.js';
import type { FloatMatrix, FloatVector } from '../../algebra/float/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import { complexBalls, fromReal } from '../../algebra/numeric/complex.js';
import { exp } from '../../algebra/numeric/elementary.js';
import type { Rational } from '../../algebra/rational.js';
import type { Growth, PositiveSystem } from './positive-system.js';

const FIELD = ball.realBalls(256);
/** A smaller θ is taken as 0. */
const SLOWEST = 2 ** -100;

/** m · x for an x of any signs, with a bound on the error of each entry. */
function product(m: FloatMatrix, x: FloatVector): { value: FloatVector; errors: Float64Array } {
  const [value, sizes] = [0, 0].map(() => float.zeros(m.starts.length - 1));
  DOUBLE_DOUBLES.multiply(m, x, value);
  DOUBLES.multiply(m, { ...x, high: x.high.map(Math.abs) }, sizes);
  const error = 2 * DOUBLE_DOUBLES.error(float.longestRow(m));
  return { value, errors: sizes.high.map((size) => error * size + 2 * TINY) };
}

/** Lx, with a bound on the error of each entry. */
function change(p: FloatMatrix, x: FloatVector): { value: FloatVector; errors: Float64Array } {
  const { value, errors } = product(p, x);
  const own = DOUBLE_DOUBLES.error(0);
  return {
    value: difference(value, x),
    errors: errors.map((error, i) => error + own * Math.abs(x.high[i])),
  };
}

function phi(theta: readonly number[], steps: Rational, isPoisson: boolean): Ball {
  const rate = theta.map(float.ballOf).reduce(FIELD.add);
  if (ball.isZero(rate)) return FIELD.from(steps);
  const left = isPoisson
    ? exp(complexBalls(FIELD.precision), fromReal(FIELD.mul(rate, FIELD.from(steps.neg())))).re
    : powerOf(FIELD, FIELD.sub(FIELD.one, rate), steps.num);
  return FIELD.div(FIELD.sub(FIELD.one, left), rate);
}

/** Balls about each row of `rows` times the column x, once that has taken so many more steps. */
export function afterLeap(
  { p, isPoisson }: PositiveSystem,
  { h, rate }: Growth,
  rows: FloatMatrix,
  x: FloatVector,
  steps: Rational,
): Ball[] | undefined {
  const { value: d, errors: first } = change(p, x);
  const { value: ld, errors: second } = change(p, d);
  const size = (i: number): number => Math.abs(d.high[i]) / h[i];
  const lead = d.high.reduce((best, _, i) => (size(i) > size(best) ? i : best), 0);
  const estimate = -ld.high[lead] / d.high[lead];
  // θ is a sum of two doubles, of which the second makes up for the rounding of the first.
  const isDecaying = estimate > SLOWEST && estimate < 1 / 2;
  const theta = isDecaying ? estimate : estimate >= 1 / 2 ? 1 / 2 : 0;
  const { high: left } = difference(ld, multiple(-theta, d));
  const correction = isDecaying ? -left[lead] / d.high[lead] : 0;
  const tau = approximate(steps);
  const sumOfPhi = tau * Math.min(tau / 2, 1 / theta);
  let [always, growing] = [0, 0];
  for (let i = 0; i < h.length; i++) {
    const corrected = correction * d.high[i];
    const rounding =
      2 ** -50 * (Math.abs(left[i]) + Math.abs(corrected)) +
      2 ** -100 * (Math.abs(ld.high[i]) + theta * Math.abs(d.high[i]));
    always = Math.max(always, first[i] / h[i]);
    growing = Math.max(growing, (Math.abs(left[i] + corrected) + rounding + second[i]) / h[i]);
  }
  // The factor 1.01 covers the rounding in the bound itself.
  const miss = 1.01 * (tau * always + sumOfPhi * growing) * Math.exp((rate - 1) * tau);
  const [now, slope] = [x, d].map((vector) => product(rows, vector));
  const reach = product(rows, { high: h, low: new Float64Array(h.length) }).value.high;
  const radii = reach.map((y, i) => miss * y + 1.01 * (now.errors[i] + tau * slope.errors[i]));
  if (!radii.every(Number.isFinite)) return undefined;
  const length = phi([theta, correction], steps, isPoisson);
  return Array.from(radii, (radius, i) =>
    FIELD.add(
      float.ballAt(now.value, i, radius),
      FIELD.mul(length, float.ballAt(slope.value, i, 0)),
    ),
  );
}
