/**
 * Certified real arithmetic. A ball is the interval (mid ± rad)·2^exp, and every operation returns a
 * ball that holds each result that its operands allow. The exponent floats and is itself a bigint,
 * so 10^(−10¹⁸) keeps its full relative precision. Import as `ball`.
 */
import type { Field } from '../field.js';
import { abs, bitLength, floorRoot } from '../integer.js';
import { Rational, type Sign } from '../rational.js';

export interface Ball {
  readonly mid: bigint;
  readonly rad: bigint;
  readonly exp: bigint;
  /** Every point of the ball is below 2^top in absolute value. */
  readonly top: bigint;
}

/** Balls of a fixed precision. `isZero` and `equals` hold only where they are certain. */
export interface BallField extends Field<Ball> {
  /** Bits kept in a result. */
  readonly precision: number;
  /** Σ a[k]·b[k], rounded once. */
  dot(a: readonly Ball[], b: readonly Ball[]): Ball;
  /** The square root of the ball's part at or above zero. */
  sqrt(a: Ball): Ball;
}

/** A ball reaches a pole or a branch cut. More precision may help. */
export class TooWide extends Error {}

/** The result of `work`, or undefined where its balls were too wide. */
export function unlessTooWide<R>(work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooWide) return undefined;
    throw error;
  }
}

/**
 * Ziv's strategy: the first answer that `attempt` gives as the precision rises from `first` bits by the
 * factor `growth`. Undefined if there is none by `most` bits.
 */
export function withRisingPrecision<R>(first: number, attempt: (bits: number) => R | undefined): R;
export function withRisingPrecision<R>(
  first: number,
  attempt: (bits: number) => R | undefined,
  most: number,
  growth?: number,
): R | undefined;
export function withRisingPrecision<R>(
  first: number,
  attempt: (bits: number) => R | undefined,
  most = Infinity,
  growth = 2,
): R | undefined {
  for (let bits = first; bits <= most; bits = Math.ceil(bits * growth)) {
    const result = unlessTooWide(() => attempt(bits));
    if (result !== undefined) return result;
  }
  return undefined;
}

export function of(mid: bigint, rad = 0n, exp = 0n): Ball {
  return { mid, rad, exp, top: exp + BigInt(bitLength(abs(mid) + rad)) };
}

export const ZERO = of(0n);

export function isZero(a: Ball): boolean {
  return a.mid === 0n && a.rad === 0n;
}

/** The sign that every point of the ball has, if there is one. */
export function sign({ mid, rad }: Ball): Sign | undefined {
  if (mid > rad) return 1;
  if (-mid > rad) return -1;
  return rad === 0n ? 0 : undefined;
}

/** a · 2^places, exactly. */
export function shifted({ mid, rad, exp, top }: Ball, places: bigint): Ball {
  return { mid, rad, exp: exp + places, top: top + places };
}

/** Every number that is no larger than `a` can be, of either sign. */
export function noLargerThan({ mid, rad, exp, top }: Ball): Ball {
  return { mid: 0n, rad: abs(mid) + rad, exp, top };
}

/** The lower and the upper end, as exact balls. */
export function ends({ mid, rad, exp }: Ball): [Ball, Ball] {
  return [of(mid - rad, 0n, exp), of(mid + rad, 0n, exp)];
}

/** The midpoint as a fraction. The exponent must be moderate. */
export function midpoint({ mid, exp }: Ball): Rational {
  if (mid === 0n || exp >= 0n) return Rational.of(mid << exp);
  const twos = BigInt(Math.min(bitLength(mid & -mid) - 1, Number(-exp)));
  return Rational.reduced(mid >> twos, 1n << (-exp - twos));
}

/** A double near the midpoint. It never decides a result. */
export function toDouble({ mid, exp, top }: Ball): number {
  return mid === 0n ? 0 : (Number(mid >> (top - exp - 64n)) / 2 ** 63) * 2 ** Number(top - 1n);
}

/** Whether the two have a point in common, or are too close to tell. */
export function overlap(a: Ball, b: Ball): boolean {
  const precision = Number(a.top - a.exp + b.top - b.exp) + 8;
  return !sign(total([a, negated(b)], precision));
}

/** A ball that holds the larger of any point of `a` and any point of `b`. */
export function larger(field: BallField, a: Ball, b: Ball): Ball {
  const excess = field.sub(b, a);
  const order = sign(excess);
  if (order === undefined) return field.add(a, noLargerThan(excess));
  return order > 0 ? b : a;
}

function negated({ mid, rad, exp, top }: Ball): Ball {
  return { mid: -mid, rad, exp, top };
}

/** Not rounded, and its `top` may be one too high. */
function product(a: Ball, b: Ball): Ball {
  const rad = abs(a.mid) * b.rad + (abs(b.mid) + b.rad) * a.rad;
  return { mid: a.mid * b.mid, rad, exp: a.exp + b.exp, top: a.top + b.top };
}

/** The sum, with everything more than `precision` bits below the largest term moved to the radius. */
function total(all: readonly Ball[], precision: number): Ball {
  const terms = all.filter((term) => !isZero(term));
  if (terms.length === 0) return ZERO;
  let { exp, top } = terms[0];
  for (const term of terms) {
    if (term.exp < exp) exp = term.exp;
    if (term.top > top) top = term.top;
  }
  const floor = top - BigInt(precision);
  if (exp < floor) exp = floor;
  let [mid, rad] = [0n, 0n];
  for (const term of terms) {
    const places = exp - term.exp;
    const kept = term.mid >> places;
    mid += kept;
    // A shift to the right rounds both the midpoint and the radius down, each by less than 1.
    const exact =
      places <= 0n || (term.rad === 0n && term.top > exp && kept << places === term.mid);
    rad += exact ? term.rad >> places : (term.rad >> places) + 2n;
  }
  return of(mid, rad, exp);
}

/** With x/y − a/b = ((x − a)·b − a·(y − b))/(y·b) for points x, y of the balls a, b. */
function quotient(a: Ball, b: Ball, precision: number): Ball {
  const size = abs(b.mid);
  if (size <= b.rad) throw new TooWide();
  if (isZero(a)) return ZERO;
  const places = BigInt(Math.max(0, precision + Number(b.top - b.exp - (a.top - a.exp))));
  const scaled = a.mid << places;
  const mid = scaled / b.mid;
  const spread = ((a.rad << places) + (abs(mid) + 1n) * b.rad) / (size - b.rad);
  const exact = a.rad === 0n && b.rad === 0n && mid * b.mid === scaled;
  return of(mid, exact ? 0n : spread + 2n, a.exp - b.exp - places);
}

function squareRoot({ mid, rad, exp, top }: Ball, precision: number): Ball {
  if (mid + rad <= 0n) return ZERO;
  const wanted = BigInt(Math.max(0, 2 * precision - Number(top - exp)));
  const places = wanted + ((exp - wanted) & 1n);
  const upper = (mid + rad) << places;
  const root = floorRoot(upper);
  const high = root * root === upper ? root : root + 1n;
  // √x ≥ x/√y for 0 ≤ x ≤ y, which saves a second root.
  const low = mid > rad ? ((mid - rad) << places) / high : 0n;
  return of(low + high, high - low, (exp - places) / 2n - 1n);
}

export function realBalls(precision: number): BallField {
  return {
    precision,
    zero: ZERO,
    one: of(1n),
    add: (a, b) => total([a, b], precision),
    sub: (a, b) => total([a, negated(b)], precision),
    mul: (a, b) => total([product(a, b)], precision),
    div: (a, b) => quotient(a, b, precision),
    neg: negated,
    isZero,
    equals: (a, b) => isZero(total([a, negated(b)], precision)),
    from(value) {
      if (!(value instanceof Rational)) return total([of(BigInt(value))], precision);
      const [num, den] = [value.num, value.den].map((part) => total([of(part)], precision));
      return value.isInteger() ? num : quotient(num, den, precision);
    },
    dot: (a, b) =>
      total(
        a.map((x, k) => (isZero(x) || isZero(b[k]) ? ZERO : product(x, b[k]))),
        precision,
      ),
    sqrt: (a) => squareRoot(a, precision),
  };
}
