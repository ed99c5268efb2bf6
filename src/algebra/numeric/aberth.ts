/**
 * Aberth's iteration in fixed point, with a proven bound. Every number here is a count of units
 * 2^(−bits). Since p′/p = Σ 1/(z − λ), a polynomial of degree d has a root within d·|p(z)/p′(z)| of
 * any z.
 */
import { memoized } from '../../base/cache.js';
import { reportProgress } from '../../base/progress.js';
import { abs, bitLength } from '../integer.js';
import type { Point } from './complex.js';
import { secularSteps } from './secular.js';

/** Below this sum, one of Aberth's steps gains more than doubles can. */
const CROWDED = 2 ** -20;
/** Should so many leaps not part the points, single steps go on alone. */
const LEAPING_SWEEPS = 24;

/** A square that holds a root. */
export interface Box extends Readonly<Point> {
  readonly radius: bigint;
}

/** p(z) and p′(z), each wrong by less than `error`. */
interface Values {
  readonly value: Point;
  readonly slope: Point;
  readonly error: bigint;
}

function taxicab({ re, im }: Point): bigint {
  return abs(re) + abs(im);
}

/** An upper bound for log₂ max(1, |z|). */
function logSize(z: Point, bits: bigint): number {
  const dropped = Math.max(0, bitLength(taxicab(z)) - 48);
  const [x, y] = [z.re, z.im].map((part) => Number(abs(part) >> BigInt(dropped)) + 1);
  return Math.max(0, Math.log2(Math.hypot(x, y)) + dropped - Number(bits));
}

/**
 * Horner's rule. A step adds an error below 3, the coefficient's included, so with R = max(1, |z|)
 * the value is wrong by less than 3(d + 1)Rᵈ, and the slope by less than 5(d + 1)²Rᵈ.
 */
export function valuesAt(coefficients: readonly bigint[], z: Point, bits: bigint): Values {
  const { re: x, im: y } = z;
  const [sum, gap] = [x + y, y - x];
  // Gauss's three products in place of four, or one on the real axis.
  const timesZ = (a: bigint, b: bigint): Point => {
    const shared = x * (a + b);
    return { re: (shared - b * sum) >> bits, im: y === 0n ? 0n : (shared + a * gap) >> bits };
  };
  let [re, im, slopeRe, slopeIm] = [0n, 0n, 0n, 0n];
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const [slope, value] = [timesZ(slopeRe, slopeIm), timesZ(re, im)];
    [slopeRe, slopeIm] = [slope.re + re, slope.im + im];
    [re, im] = [value.re + coefficients[k], value.im];
  }
  const growth = Math.ceil((coefficients.length - 1) * logSize(z, bits)) + 1;
  const error = BigInt(5 * coefficients.length ** 2) << BigInt(growth);
  return { value: { re, im }, slope: { re: slopeRe, im: slopeIm }, error };
}

/** a·2^bits/b. */
function divide(a: Point, b: Point, bits: bigint): Point {
  const norm = b.re * b.re + b.im * b.im || 1n;
  return {
    re: ((a.re * b.re + a.im * b.im) << bits) / norm,
    im: ((a.im * b.re - a.re * b.im) << bits) / norm,
  };
}

/** Σ N/(z − w), for Newton's step N. It vanishes as the points settle, so doubles are enough for it. */
function crowding(newton: Point, z: Point, points: readonly Point[]): [re: number, im: number] {
  const dropped = BigInt(Math.max(0, bitLength(taxicab(newton)) - 300));
  const [a, b] = [Number(newton.re >> dropped), Number(newton.im >> dropped)];
  let [re, im] = [0, 0];
  for (const other of points) {
    const x = Number((z.re - other.re) >> dropped);
    const y = Number((z.im - other.im) >> dropped);
    const norm = x * x + y * y;
    if (norm === 0 || norm === Infinity) continue;
    re += (a * x + b * y) / norm;
    im += (b * x - a * y) / norm;
  }
  return [re, im];
}

/** N/(1 − Σ N/(z − w)). */
function aberthStep(newton: Point, sum: readonly number[]): Point {
  const [sumRe, sumIm] = sum.map((part) => BigInt(Math.round(part * 2 ** 200)));
  return divide(newton, { re: (1n << 200n) - sumRe, im: -sumIm }, 200n);
}

/** A box about z that holds a root, unless the slope there is lost in its error. */
export function boxAbout(z: Point, values: Values, degree: number, bits: bigint): Box | undefined {
  const { value, slope, error } = values;
  const leastSlope = taxicab(slope) / 2n - error;
  if (leastSlope <= 0n) return undefined;
  return { ...z, radius: ((BigInt(degree) * (taxicab(value) + error)) << bits) / leastSlope + 1n };
}

/** One step for each point that has values. A crowded one takes many at once, in doubles. */
function advance(
  points: readonly Point[],
  values: readonly (Values | undefined)[],
  bits: bigint,
  sweep: number,
): void {
  const nodes = points.map((z) => ({ ...z }));
  const leaps = memoized(() =>
    secularSteps(
      nodes,
      values.map((own) => own?.value),
      Number(bits),
    ),
  );
  values.forEach((own, i) => {
    if (!own) return;
    const z = points[i];
    const newton = divide(own.value, own.slope, bits);
    const sum = crowding(newton, z, points);
    const leap = sweep < LEAPING_SWEEPS && Math.hypot(...sum) > CROWDED ? leaps()[i] : undefined;
    const step = leap ?? aberthStep(newton, sum);
    z.re -= step.re;
    // On the real axis, only the rounding of the sum would take a point off it.
    if (z.im !== 0n || newton.im !== 0n || leap) z.im -= step.im;
  });
}

/**
 * Moves the points, one for each root, until `bits` can do no more for them. Returns a box for each,
 * unless one is still lost. The coefficients are each wrong by less than one unit. Roots that need no
 * box have their points among the `resting` ones.
 */
export function settle(
  coefficients: readonly bigint[],
  points: readonly Point[],
  bits: bigint,
  resting: readonly Point[] = [],
): Box[] | undefined {
  const boxes = new Map<Point, Box | undefined>();
  for (let sweep = 0; boxes.size < points.length && sweep < Number(bits); sweep++) {
    reportProgress('finding roots', boxes.size, points.length);
    const values = points.map((z) => {
      if (boxes.has(z)) return undefined;
      const own = valuesAt(coefficients, z, bits);
      if (taxicab(own.value) > 4n * (own.error + (taxicab(own.slope) >> bits))) return own;
      boxes.set(z, boxAbout(z, own, coefficients.length - 1, bits));
      return undefined;
    });
    // More precision is due, and the points near a lost one would only wander in its noise.
    if ([...boxes.values()].includes(undefined)) return undefined;
    advance([...points, ...resting], [...values, ...resting.map(() => undefined)], bits, sweep);
  }
  const found = points.flatMap((z) => boxes.get(z) ?? []);
  return found.length === points.length ? found : undefined;
}
