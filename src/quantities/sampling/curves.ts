/** Curves through proved values. Doubles only place the ink, and choose where to ask. */
import { approximate } from '../../algebra/decimal.js';
import type { Rational } from '../../algebra/rational.js';
import { HowardError } from '../../base/errors.js';
import type { Expression } from '../../expression/tree.js';
import type { Point } from '../../report/figure.js';
import { halfWay, type Span } from './grid.js';
import type { Reading, Source } from './sources.js';

export interface Curve {
  readonly name: Expression;
  /** One for each point. */
  readonly decimals: readonly (string | undefined)[];
  /** The same as doubles, with NaN for all that is not a finite real number. */
  readonly heights: readonly number[];
}

export interface Sampled {
  readonly curves: readonly Curve[];
  readonly readings: readonly (Reading | HowardError)[];
}

/** Past this, the difference of two heights may overflow. */
const TALLEST = 1e300;
/** All that a double holds. */
const FULL_DIGITS = 17;

export function isReading(reading: Reading | HowardError): reading is Reading {
  return !(reading instanceof HowardError);
}

/** A curve for each entry. At a point where the start does not matter, all get its one value. */
export function sampled(source: Source, points: readonly Rational[], digits: number): Sampled {
  const readings = source(points, digits);
  const found = readings.filter(isReading);
  if (found.length === 0) throw readings[readings.length >> 1];
  const { names } = found.reduce((a, b) => (b.names.length > a.names.length ? b : a));
  const curves = names.flatMap((row, i) =>
    row.map((name, j): Curve => {
      const decimals = readings.map((reading) =>
        isReading(reading) ? (reading.decimals[i] ?? reading.decimals[0])[j] : undefined,
      );
      const heights = decimals.map(Number).map((y) => (Math.abs(y) < TALLEST ? y : NaN));
      return { name, decimals, heights };
    }),
  );
  return { curves, readings };
}

export function extentOf(heights: readonly number[]): [least: number, most: number] {
  const finite = heights.filter(Number.isFinite);
  return [
    finite.reduce((a, b) => Math.min(a, b), Infinity),
    finite.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/**
 * What `find` gives with so many digits, or with all that a double holds if the heights are so close
 * together that an axis which fits them would show the steps of the rounding.
 */
export function withEnoughDigits<R>(
  digits: number,
  find: (digits: number) => R,
  heightsOf: (found: R) => readonly number[],
): R {
  const found = find(digits);
  const [least, most] = extentOf(heightsOf(found));
  const isCoarse = most - least < 10 ** (3 - digits) * Math.max(-least, most);
  return isCoarse && digits < FULL_DIGITS ? find(FULL_DIGITS) : found;
}

const HALVINGS = 12;
const MOST_PEAKS = 16;

type Probe = readonly [at: Rational, size: number];

/** Within one step of a pole, the nearest point is at least twice as high as the one beyond it. */
function isSharp(left: number, peak: number, right: number): boolean {
  return peak >= Math.max(left, right) && peak > 1.5 * Math.min(left, right);
}

/** Closes in on a peak. A smooth one turns blunt, and a jump stays as high as it was. */
function poleNear(
  peak: readonly Probe[],
  sizeAt: (x: Rational) => number,
  isLog: boolean,
): Rational | undefined {
  let [left, top, right] = peak;
  const foot = Math.max(left[1], right[1]);
  for (let round = 0; round < HALVINGS; round++) {
    const [a, b] = [halfWay(left[0], top[0], isLog), halfWay(top[0], right[0], isLog)].map(
      (x): Probe => [x, sizeAt(x)],
    );
    const hole = [a, b].find(([, size]) => Number.isNaN(size));
    if (hole) return hole[0];
    if (top[1] >= Math.max(a[1], b[1])) [left, right] = [a, b];
    else [left, top, right] = a[1] > b[1] ? [left, a, top] : [top, b, right];
    if (!isSharp(left[1], top[1], right[1])) return undefined;
  }
  return top[1] > 100 * foot ? top[0] : undefined;
}

/**
 * The points to draw of curve `k`, with a gap at each pole that lies between two of them.
 * A point that happens to be very near a pole is left out, since it would flatten the rest.
 */
export function inkOf(
  source: Source,
  k: number,
  { heights }: Curve,
  grid: readonly Rational[],
  { isLog, isWhole }: Span,
): { points: Point[]; poles: number[] } {
  const points = grid.map((x, j): Point => [approximate(x), heights[j]]);
  if (isWhole) return { points, poles: [] };
  const sizes = heights.map(Math.abs);
  const sizeAt = (x: Rational): number => {
    const [reading] = source([x], 6);
    const all = isReading(reading) ? reading.decimals.flat() : [];
    const size = Math.abs(Number(all[k % all.length]));
    return size < TALLEST ? size : NaN;
  };
  const peaks = [...sizes.keys()].filter((j) => isSharp(sizes[j - 1], sizes[j], sizes[j + 1]));
  const poles = peaks.slice(0, MOST_PEAKS).flatMap((j) => {
    const peak = [j - 1, j, j + 1].map((m): Probe => [grid[m], sizes[m]]);
    const pole = poleNear(peak, sizeAt, isLog);
    if (pole && sizes[j] > 3 * Math.max(sizes[j - 1], sizes[j + 1]))
      points[j] = [points[j][0], NaN];
    return pole ? approximate(pole) : [];
  });
  const gaps = poles.map((x): Point => [x, NaN]);
  return { points: [...points, ...gaps].sort(([a], [b]) => a - b), poles };
}
