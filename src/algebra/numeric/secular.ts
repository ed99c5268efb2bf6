/**
 * Many sweeps of Aberth's iteration for one evaluation of the polynomial. They decide nothing.
 *
 * Points close in on a cluster of roots by only a few bits a sweep, and there the coefficients need
 * long numbers. But with the points zᵢ as nodes, a monic p is, by Lagrange's formula,
 *
 *     p(x) = Π (x − zᵢ) · (1 + Σ wᵢ/(x − zᵢ)),     wᵢ = p(zᵢ) / Π (zᵢ − zⱼ) over j ≠ i,
 *
 * and near the nodes the last factor, the secular function, is well conditioned in doubles.
 */
import { abs, bitLength } from '../integer.js';
import type { Point } from './complex.js';

/** Differences are read to this many binary places, so that their squares do not underflow. */
const PLACES = 480;
const MOST_SWEEPS = 60;

interface Vector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

function zeros(length: number): Vector {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** zᵢ − zⱼ, row by row. */
function differences(points: readonly Point[], bits: number): Vector {
  const { length } = points;
  const [dropped, unit] = [BigInt(Math.max(0, bits - PLACES)), 2 ** -Math.min(bits, PLACES)];
  const short = points.map(({ re, im }) => ({ re: re >> dropped, im: im >> dropped }));
  const { re, im } = zeros(length * length);
  for (let i = 0; i < length; i++) {
    for (let j = 0; j < i; j++) {
      re[j * length + i] = -(re[i * length + j] = Number(short[i].re - short[j].re) * unit);
      im[j * length + i] = -(im[i * length + j] = Number(short[i].im - short[j].im) * unit);
    }
  }
  return { re, im };
}

/** The wᵢ. The product is kept near 1 in size, with its exponent apart. */
function weightsOf(values: readonly (Point | undefined)[], gaps: Vector, bits: number): Vector {
  const { length } = values;
  const weights = zeros(length);
  values.forEach((value, i) => {
    if (!value) return;
    const dropped = bitLength(abs(value.re) + abs(value.im)) - 60;
    let [re, im] = [value.re, value.im].map((part) => Number(part >> BigInt(dropped)));
    let exponent = dropped - bits;
    for (let j = 0; j < length; j++) {
      if (j === i) continue;
      const [x, y] = [gaps.re[i * length + j], gaps.im[i * length + j]];
      const size = Math.abs(re) + Math.abs(im);
      const divisor = (x * x + y * y) * size;
      const next = (re * x + im * y) / divisor;
      im = (im * x - re * y) / divisor;
      re = next;
      exponent += Math.log2(size);
    }
    weights.re[i] = re * 2 ** exponent;
    weights.im[i] = im * 2 ** exponent;
  });
  return weights;
}

/**
 * Moves xᵢ = zᵢ + δᵢ, unless rounding hides the way. With S = 1 + Σ wⱼ/(xᵢ − zⱼ) over j ≠ i, the
 * polynomial is F = wᵢ + δᵢS times Π (xᵢ − zⱼ), which leaves no pole at its own node.
 */
function move(i: number, live: readonly number[], gaps: Vector, w: Vector, delta: Vector): boolean {
  const row = i * w.re.length;
  const [a, b] = [delta.re[i], delta.im[i]];
  let [sumRe, sumIm, slopeRe, slopeIm, pullRe, pullIm, noise] = [1, 0, 0, 0, 0, 0, 1];
  for (const j of live) {
    if (j === i) continue;
    const x = gaps.re[row + j] + a;
    const y = gaps.im[row + j] + b;
    const inverseRe = x / (x * x + y * y);
    const inverseIm = -y / (x * x + y * y);
    const termRe = w.re[j] * inverseRe - w.im[j] * inverseIm;
    const termIm = w.re[j] * inverseIm + w.im[j] * inverseRe;
    sumRe += termRe;
    sumIm += termIm;
    noise += Math.abs(termRe) + Math.abs(termIm);
    slopeRe -= termRe * inverseRe - termIm * inverseIm;
    slopeIm -= termRe * inverseIm + termIm * inverseRe;
    const u = x - delta.re[j];
    const v = y - delta.im[j];
    pullRe += inverseRe - u / (u * u + v * v);
    pullIm += inverseIm + v / (u * u + v * v);
  }
  const valueRe = w.re[i] + a * sumRe - b * sumIm;
  const valueIm = w.im[i] + a * sumIm + b * sumRe;
  const size = Math.hypot(valueRe, valueIm);
  if (!(size > 16 * Number.EPSILON * noise * Math.hypot(a, b))) return false;
  const [topRe, topIm] = [sumRe + a * slopeRe - b * slopeIm, sumIm + a * slopeIm + b * slopeRe];
  pullRe += (topRe * (valueRe / size) + topIm * (valueIm / size)) / size;
  pullIm += (topIm * (valueRe / size) - topRe * (valueIm / size)) / size;
  const pull = Math.hypot(pullRe, pullIm);
  if (!(pull > 0 && pull < Infinity)) return false;
  delta.re[i] -= pullRe / pull / pull;
  delta.im[i] += pullIm / pull / pull;
  return true;
}

/**
 * What to take from each point, in units of 2^(−bits), or nothing where doubles fail. `values` are those
 * of the polynomial at the points. One without a value is taken for a root.
 */
export function secularSteps(
  points: readonly Point[],
  values: readonly (Point | undefined)[],
  bits: number,
): (Point | undefined)[] {
  const gaps = differences(points, bits);
  const weights = weightsOf(values, gaps, bits);
  const live = [...points.keys()].filter((i) => values[i]);
  const delta = zeros(points.length);
  let moving = live;
  for (let sweep = 0; sweep < MOST_SWEEPS && moving.length > 0; sweep++)
    moving = moving.filter((i) => move(i, live, gaps, weights, delta));
  return points.map((_, i) => {
    const parts = [delta.re[i], delta.im[i]].map((part) => Math.round(-part * 2 ** PLACES));
    if (!parts.every(Number.isFinite)) return undefined;
    const [re, im] = parts.map((part) => BigInt(part) << BigInt(bits - PLACES));
    return abs(re) + abs(im) > 2n ? { re, im } : undefined;
  });
}
