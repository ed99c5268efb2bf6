/**
 * First guesses at the roots of a polynomial, in doubles. They decide nothing.
 * Aberth's iteration moves each point z by N/(1 − N·Σ 1/(z − w)), where N = p(z)/p′(z) and w runs
 * over the other points.
 */

/** (re + i·im)·2^exp. */
interface Estimate {
  re: number;
  im: number;
  readonly exp: number;
}

/** Coefficients spread wider than 2 to this power overflow a double. */
const WIDEST = 400;
const MOST_SWEEPS = 100;

/** The corners of the upper convex hull of the points (k, logs[k]). */
function newtonPolygon(logs: readonly number[]): number[] {
  const corners: number[] = [];
  const slope = (i: number, j: number): number => (logs[j] - logs[i]) / (j - i);
  logs.forEach((log, k) => {
    if (log === -Infinity) return;
    for (let last = corners.length - 1; last > 0; last--) {
      if (slope(corners[last - 1], corners[last]) > slope(corners[last], k)) break;
      corners.pop();
    }
    corners.push(k);
  });
  return corners;
}

/** Each edge of the Newton polygon gives a circle with as many roots near it as the edge is long. */
function onCircles(logs: readonly number[]): Estimate[] {
  const corners = newtonPolygon(logs);
  return corners.slice(1).flatMap((end, edge) => {
    const count = end - corners[edge];
    const logRadius = (logs[corners[edge]] - logs[end]) / count;
    const exp = Math.round(logRadius);
    return Array.from({ length: count }, (_, k) => {
      // The offset breaks the symmetry that would keep points on the real axis.
      const angle = (2 * Math.PI * k) / count + 0.7 + 2.4 * edge;
      const radius = 2 ** (logRadius - exp);
      return { re: radius * Math.cos(angle), im: radius * Math.sin(angle), exp };
    });
  });
}

/** Moves one point, unless rounding errors already hide the polynomial's value there. */
function improve(
  coefficients: readonly number[],
  points: readonly Estimate[],
  z: Estimate,
): boolean {
  const size = Math.hypot(z.re, z.im);
  let [re, im, slopeRe, slopeIm, noise] = [0, 0, 0, 0, 0];
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const nextSlope = slopeRe * z.re - slopeIm * z.im + re;
    slopeIm = slopeRe * z.im + slopeIm * z.re + im;
    slopeRe = nextSlope;
    const next = re * z.re - im * z.im + coefficients[k];
    im = re * z.im + im * z.re;
    re = next;
    noise = noise * size + Math.abs(coefficients[k]);
  }
  const value = Math.hypot(re, im);
  if (!(value > 8 * Number.EPSILON * noise)) return false;
  let pullRe = (slopeRe * (re / value) + slopeIm * (im / value)) / value;
  let pullIm = (slopeIm * (re / value) - slopeRe * (im / value)) / value;
  for (const other of points) {
    const x = z.re - other.re;
    const y = z.im - other.im;
    const norm = x * x + y * y;
    if (norm === 0) continue;
    pullRe -= x / norm;
    pullIm += y / norm;
  }
  const norm = pullRe * pullRe + pullIm * pullIm;
  if (!(norm > 0 && norm < Infinity)) return false;
  z.re -= pullRe / norm;
  z.im += pullIm / norm;
  return true;
}

/** The k-th coefficient is signs[k]·2^logs[k]. The first and the last are not zero. */
export function estimateRoots(signs: readonly number[], logs: readonly number[]): Estimate[] {
  const starts = onCircles(logs);
  if (logs.some((log) => log > WIDEST)) return starts;
  const coefficients = logs.map((log, k) => signs[k] * 2 ** log);
  const points = starts.map(({ re, im, exp }) => ({
    re: re * 2 ** exp,
    im: im * 2 ** exp,
    exp: 0,
  }));
  let moving = points;
  for (let sweep = 0; sweep < MOST_SWEEPS && moving.length > 0; sweep++) {
    moving = moving.filter((z) => improve(coefficients, points, z));
  }
  return points;
}
