/**
 * Certified boxes for the roots of an irreducible polynomial. Each box holds a root, so d boxes that
 * do not meet hold one root each; and a box that is its own mirror image holds a real one.
 * The work is done in y, with x = centre + 2^scale·y.
 */
import { cached } from '../../base/cache.js';
import { ensure } from '../../base/errors.js';
import { stretched, taylorShift } from '../factor/integer-polynomial.js';
import { abs, bitLength, floorDivide } from '../integer.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';
import { Q } from '../field.js';
import { overCommonDenominator, Rational } from '../rational.js';
import { type Box, settle } from './aberth.js';
import * as ball from './ball.js';
import { accuracyOf, boxesOverlap, type Complex, complexBalls, type Point } from './complex.js';
import { estimateRoots } from './root-estimates.js';

const FIRST_BITS = 96;
/** Beyond those that a request lacks. */
const SPARE_BITS = 32;

/** The mean of the roots. */
export function centroid(p: Polynomial<Rational>): Rational {
  return p[p.length - 2].div(poly.leading(p).mul(Rational.of(-poly.degree(p))));
}

export function log2(value: bigint): number {
  const dropped = Math.max(0, bitLength(value) - 64);
  return Math.log2(Number(abs(value) >> BigInt(dropped))) + dropped;
}

/** Integer coefficients of a multiple of p(centre + x), by Taylor's shift. */
export function recentred(p: Polynomial<Rational>, { num, den }: Rational): bigint[] {
  const cleared = stretched(overCommonDenominator(p).numerators.toReversed(), den).reverse();
  return stretched(num === 0n ? cleared : taylorShift(cleared, num), den);
}

/** Roots are best told apart from a point among them. Those of stiff chains crowd at 0 or 1. */
function bestCentre(p: Polynomial<Rational>): { centre: Rational; coefficients: bigint[] } {
  const trials = [Rational.ZERO, Rational.ONE, centroid(p)].map((centre) => {
    const coefficients = recentred(p, centre);
    return {
      centre,
      coefficients,
      spread: log2(coefficients[0]) - log2(poly.leading(coefficients)),
    };
  });
  return trials.reduce((best, trial) => (trial.spread < best.spread ? trial : best));
}

/** The box itself if it is above the real axis; widened to be symmetric if it meets the axis. */
function withMirrorImage(box: Box): Box[] {
  if (abs(box.im) <= box.radius) return [{ re: box.re, im: 0n, radius: box.radius + abs(box.im) }];
  return box.im > 0n ? [box, { ...box, im: -box.im }] : [];
}

function areApart(boxes: readonly Box[]): boolean {
  const apart = (a: Box, b: Box): boolean =>
    abs(a.re - b.re) > a.radius + b.radius || abs(a.im - b.im) > a.radius + b.radius;
  return boxes.every((box, i) => boxes.slice(0, i).every((other) => apart(box, other)));
}

/**
 * The boxes, and then again with as many more bits as `next` is given. The roots keep their order. Once
 * they are told apart, those below the axis are only mirrored.
 */
function* enclosures(p: Polynomial<Rational>): Generator<Complex[], never, number> {
  const degree = poly.degree(p);
  const { centre, coefficients } = bestCentre(p);
  const leading = poly.leading(coefficients);
  const scale = Math.round((log2(coefficients[0]) - log2(leading)) / degree);
  const estimates = estimateRoots(
    coefficients.map((c) => (c < 0n === leading < 0n ? 1 : -1)),
    coefficients.map((c, k) => log2(c) - log2(leading) - scale * (degree - k)),
  );
  const sizes = estimates.map(({ re, im, exp }) => Math.log2(Math.hypot(re, im) || 1) + exp);
  let bits = BigInt(FIRST_BITS - Math.floor(Math.min(0, ...sizes)));
  let points: Point[] = estimates.map(({ re, im, exp }) => {
    const [x, y] = [re, im].map((part) => BigInt(Math.round(part * 2 ** 500)));
    const places = bits + BigInt(exp - 500);
    return { re: x << places, im: y << places };
  });
  let isReal: readonly boolean[] | undefined;
  for (;;) {
    const monic = coefficients.map((c, k) => {
      const scaled = leading < 0n ? -c : c;
      return floorDivide(scaled << (bits - BigInt(scale * (degree - k))), abs(leading));
    });
    const mirrored = points.flatMap((z, k) => (isReal?.[k] === false ? { ...z, im: -z.im } : []));
    const found = settle(monic, points, bits, mirrored) ?? [];
    let gain = bits;
    const boxes = found.flatMap(withMirrorImage);
    if (boxes.length === degree && areApart(boxes)) {
      const order = [...found.keys()].filter((i) => found[i].im >= -found[i].radius);
      if (!isReal) order.sort((i, j) => Number(found[j].re - found[i].re));
      points = order.map((i) => points[i]);
      isReal = order.map((i) => abs(found[i].im) <= found[i].radius);
      const sorted = order.flatMap((i) => withMirrorImage(found[i]));
      const wanted = yield sorted.map((box) => inOriginalTerms(box, centre, BigInt(scale) - bits));
      gain = BigInt(Math.max(wanted, Number(bits >> 2n)));
    }
    // The nudge frees a pair that sits on the real axis while its roots lie off it.
    // A root that is known to be real is kept on the axis, where its products cost a third.
    points.forEach((z, k) => {
      z.re <<= gain;
      z.im = isReal?.[k] ? 0n : (z.im + BigInt(k + 1)) << gain;
    });
    bits += gain;
  }
}

function inOriginalTerms({ re, im, radius }: Box, centre: Rational, unit: bigint): Complex {
  const offset = ball.of(re, radius, unit);
  const field = ball.realBalls(bitLength(re) + bitLength(centre.num) + Number(abs(unit)) + 8);
  return {
    re: field.add(field.from(centre), offset),
    im: im === 0n ? ball.ZERO : ball.of(im, radius, unit),
  };
}

const known = new WeakMap<
  Polynomial<Rational>,
  { readonly finer: Generator<Complex[], never, number>; roots: Complex[] }
>();

/**
 * The roots of an irreducible p, each to a relative accuracy of about `bits`. They come by falling
 * real part, a complex one just before its conjugate, and in the same order at every accuracy.
 */
export function encloseRoots(p: Polynomial<Rational>, bits: number): readonly Complex[] {
  if (poly.degree(p) === 1) return [complexBalls(bits + 8).from(Q.neg(Q.div(p[0], p[1])))];
  const finer = known.get(p)?.finer ?? enclosures(p);
  const state = cached(known, p, () => ({ finer, roots: finer.next().value }));
  for (let lacking; (lacking = bits - Math.min(...state.roots.map(accuracyOf))) > 0;) {
    const roots = finer.next(Math.ceil(lacking) + SPARE_BITS).value;
    ensure(
      roots.every((root, k) => boxesOverlap(root, state.roots[k])),
      'the roots keep their order',
    );
    state.roots = roots;
  }
  return state.roots;
}
