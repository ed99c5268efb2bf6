/**
 * The signs of integer polynomials along the real line: just above an algebraic point, and where
 * they next change. Doubles with a proven error bound settle most; integers settle the rest.
 */
import { approximate } from './decimal.js';
import { exactQuotient, type IntegerPolynomial } from './factor/integer-polynomial.js';
import { factorOverIntegers } from './factor/rational.js';
import { abs, bitLength, floorDivide } from './integer.js';
import { leading } from './polynomial.js';
import { Rational, type Sign } from './rational.js';
import { descartesBound, midpoint, RealRoot, signAt } from './real-roots.js';

const KEPT_BITS = 900;
const HALVINGS = 4;
const GRID = 2n ** 32n;

/** An interval this narrow is a point to a double. */
const NARROW = Rational.of(1n, 2n ** 56n);

/** A polynomial, with a positive multiple of it in doubles, each within two roundings or an underflow. */
export interface Screened {
  readonly exact: IntegerPolynomial;
  readonly doubles: readonly number[];
}

export function screened(exact: IntegerPolynomial): Screened {
  const doubles = exact.map(Number);
  if (doubles.every((c) => Math.abs(c) < 2 ** KEPT_BITS)) return { exact, doubles };
  const excess = exact.reduce((most, c) => Math.max(most, bitLength(c)), 0) - KEPT_BITS;
  const scaled = (c: bigint): number => {
    const dropped = Math.max(0, bitLength(c) - 64);
    return Number(c >> BigInt(dropped)) * 2 ** (dropped - excess);
  };
  return { exact, doubles: exact.map(scaled) };
}

/**
 * The sign of f on all of [from, from + width], or 0 if doubles cannot tell.
 *
 * With f(from + width·t) = Σ cₖtᵏ, f is a weighted mean of the partial sums of the cₖ for t in
 * [0, 1]. Each such sum passes through fewer than 5n + 5 roundings of 2⁻⁵³, with one in the width
 * itself, of terms that add up to at most Σ|fₖ|rᵏ, where r = |from| + width. Taking r ≥ 1, and each |fₖ|
 * a little larger, covers underflow as well. An overflow hides the sums that follow it.
 */
export function signOn(f: readonly number[], from: number, width: number): Sign {
  const radius = Math.max(1, Math.abs(from) + width);
  const size = f.reduceRight((sum, c) => sum * radius + Math.abs(c) + 2 ** -KEPT_BITS, 0);
  const error = 4 * f.length * Number.EPSILON * size;
  const c = [...f];
  let [sum, scale, least, most] = [0, 1, Infinity, -Infinity];
  for (let low = 0; low < (width > 0 ? c.length : 1); low++, scale *= width) {
    for (let k = c.length - 2; k >= low; k--) c[k] += from * c[k + 1];
    sum += c[low] * scale;
    [least, most] = [Math.min(least, sum), Math.max(most, sum)];
  }
  if (!Number.isFinite(sum)) return 0;
  return least > error ? 1 : most < -error ? -1 : 0;
}

/** The sign of f on all of [from, to], or 0 if doubles cannot tell even on parts of it. */
export function signThroughout(
  f: readonly number[],
  from: number,
  to: number,
  halvings: number,
): Sign {
  const whole = signOn(f, from, to - from);
  if (whole !== 0 || halvings === 0) return whole;
  const middle = (from + to) / 2;
  // The halves share a point, so two sure signs are the same sign.
  return (
    signThroughout(f, from, middle, halvings - 1) && signThroughout(f, middle, to, halvings - 1)
  );
}

/** A double that is surely below the value, or for a `direction` of 1 above it. */
export function beyond(value: Rational, direction: 1 | -1): number {
  const near = approximate(value);
  return near + direction * (4 * Number.EPSILON * Math.abs(near) + 2 ** -100);
}

/** The sign that each polynomial has on some interval that starts just above `point`. */
export function signsJustAbove(point: RealRoot): (f: Screened) => Sign {
  point.narrowTo(NARROW);
  const [from, to] = [beyond(point.lower, -1), beyond(point.upper, 1)];
  return ({ exact, doubles }) => {
    if (exact.length === 0) return 0;
    return signThroughout(doubles, from, to, 0) || exactSignJustAbove(exact, point);
  };
}

function exactSignJustAbove(f: IntegerPolynomial, point: RealRoot): Sign {
  const falls = signAt(point.polynomial, point.upper) < 0;
  let rest = f;
  for (let next; (next = exactQuotient(rest, point.polynomial));) {
    rest = falls ? next.map((c) => -c) : next;
  }
  while (!point.isRational() && descartesBound(rest, point.lower, point.upper) > 0) point.refine();
  return signAt(rest, midpoint(point.lower, point.upper));
}

/** Cauchy's bound: every root is below it. */
function rootBound(f: IntegerPolynomial): bigint {
  return f.reduce((most, c) => (abs(c) > most ? abs(c) : most), 0n) / abs(leading(f)) + 2n;
}

/** The real roots strictly between the ends, factor by factor. An absent end is infinite. */
export function realRoots(f: IntegerPolynomial, from?: Rational, to?: Rational): RealRoot[] {
  return factorOverIntegers(f).flatMap(({ polynomial }) => {
    const bound = Rational.of(rootBound(polynomial));
    const [lower, upper] = [from ?? bound.neg(), to ?? bound];
    return lower.compare(upper) < 0 ? RealRoot.between(polynomial, lower, upper) : [];
  });
}

/** A point below `end`, as low as doubles can find, by which some sign has surely changed. */
function changedBy(polynomials: readonly Screened[], after: RealRoot, end: Rational): Rational {
  const above = beyond(after.upper, 1);
  // A little further on, even a polynomial that vanishes at `after` has a sign in doubles.
  const start = above + (1 + Math.abs(above)) * 2 ** -30;
  const last = beyond(end, -1);
  let found: number | undefined;
  if (!(start < last && Math.max(-start, last) < 2 ** KEPT_BITS)) return end;
  for (const { doubles } of polynomials) {
    const first = signOn(doubles, start, 0);
    const hasChanged = (x: number): boolean => first * signOn(doubles, x, 0) < 0;
    // Many polynomials vanish at the very end of a range, as they do at β = 1.
    let [low, high] = [start, found ?? last - (last - start) / 1024];
    if (!hasChanged(high)) continue;
    for (let step = 0; step < 40; step++) {
      const middle = (low + high) / 2;
      [low, high] = hasChanged(middle) ? [low, middle] : [middle, high];
    }
    found = high;
  }
  if (found === undefined) return end;
  const rounded = Rational.of(BigInt(Math.ceil(found * Number(GRID))), GRID);
  return rounded.compare(end) < 0 ? rounded : end;
}

/** The least point above `after`, and below any `limit`, at which some polynomial changes sign. */
export function nextSignChange(
  all: readonly Screened[],
  after: RealRoot,
  limit?: Rational,
): RealRoot | undefined {
  const polynomials = all.filter(({ exact }) => exact.length > 1);
  const greatest = (): bigint =>
    polynomials.map(({ exact }) => rootBound(exact)).reduce((a, b) => (a > b ? a : b), 0n);
  const last = limit ?? Rational.of(greatest());
  if (after.compare(RealRoot.of(last)) >= 0) return undefined;
  const end = changedBy(polynomials, after, last);
  // Isolating from a short number keeps the intervals from growing longer with each change.
  const start = Rational.of(floorDivide(after.lower.num * GRID, after.lower.den), GRID);
  let first: RealRoot | undefined;
  const from = beyond(after.lower, -1);
  const to = beyond(end, 1);
  const doubtful = polynomials.filter(
    ({ doubles }) => !signThroughout(doubles, from, to, HALVINGS),
  );
  for (const { exact } of doubtful) {
    const upper = first?.upper ?? end;
    const known = [after, first].filter(
      (root) => root && !root.isRational() && exactQuotient(exact, root.polynomial),
    );
    if (descartesBound(exact, after.lower, upper) <= known.length) continue;
    for (const { polynomial, multiplicity } of factorOverIntegers(exact)) {
      if (multiplicity % 2 === 0) continue;
      const root = RealRoot.between(polynomial, start, end).find((x) => x.compare(after) > 0);
      if (root && (!first || root.compare(first) < 0)) first = root;
    }
    first?.narrowTo(NARROW);
  }
  return first;
}
