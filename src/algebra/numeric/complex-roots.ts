/**
 * Decimals of the roots of an irreducible polynomial, and of values at them, with every digit right.
 * Precision rises until each ball rounds one way. That would never end for a number that is zero
 * or lies on a rounding boundary, so a ball that holds such a number gets an exact test.
 */
import { toSignificant } from '../decimal.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';
import type { Rational } from '../rational.js';
import { cached, memoized } from '../../base/cache.js';
import { crossings, isReciprocal, minimalPolynomial, rationalValue } from './minimal-polynomial.js';
import * as ball from './ball.js';
import type { Ball } from './ball.js';
import { accuracyOf, boxesOverlap, type Complex, complexBalls, conjugate } from './complex.js';
import { argument } from './elementary.js';
import { encloseRoots } from './isolation.js';
import { bitsFor, looksShort, significant, suspectIn } from './rounding.js';

type Poly = Polynomial<Rational>;

type Weights = Record<'re' | 'im', Ball[]>;

interface ComplexDecimal {
  readonly re: string;
  /** '0' for a real number, and only then. */
  readonly im: string;
}

interface RootDecimal extends ComplexDecimal {
  readonly modulus: string;
  /** In radians, above −π and up to π. */
  readonly angle: string;
}

/** The decimal of a ball; `isExactly` is asked about a suspect, and says yes only with a proof. */
function decimalOf(
  value: Ball,
  digits: number,
  isExactly: (suspect: Rational) => boolean,
): string | undefined {
  const suspect = suspectIn(value, digits);
  return suspect && isExactly(suspect)
    ? toSignificant(suspect, digits)
    : significant(value, digits);
}

/** The index of the root in `box`, which is known to hold one, if only one can be there. */
export function onlyRootIn(box: Complex, roots: readonly Complex[]): number | undefined {
  const met = [...roots.keys()].filter((k) => boxesOverlap(box, roots[k]));
  return met.length === 1 ? met[0] : undefined;
}

/** Each root's decimals, or undefined where `bits` are too few for them. */
function decimalsWith(p: Poly, digits: number, bits: number): (RootDecimal | undefined)[] {
  const roots = encloseRoots(p, bits);
  const field = complexBalls(bits + 8);
  const lines = new Map<string, Poly>();

  /** A change of sign along the line puts a root on it, inside this root's box. */
  const hasPart = (k: number, part: 're' | 'im', value: Rational): boolean => {
    const line = cached(lines, `${part}${value}`, () => crossings(p, part, value));
    const along = roots[k][part === 're' ? 'im' : 're'];
    const real = ball.realBalls(2 * Number(along.top - along.exp) + 8 * p.length);
    const [low, high] = ball
      .ends(along)
      .map((end) => ball.sign(poly.evaluate(real, line.map(real.from), end)) ?? 0);
    const segment = { ...roots[k], [part]: real.from(value) };
    return low * high < 0 && onlyRootIn(segment, roots) === k;
  };

  /** |λ| = r just when λ is its own image r²/λ̄. */
  const hasModulus = (k: number, r: Rational): boolean =>
    isReciprocal(p, r.mul(r)) &&
    onlyRootIn(field.div(field.from(r.mul(r)), conjugate(roots[k])), roots) === k;

  return roots.map((root, k) => {
    const re = decimalOf(root.re, digits, (value) => hasPart(k, 're', value));
    const im = decimalOf(root.im, digits, (value) => hasPart(k, 'im', value));
    const modulus = decimalOf(field.modulus(root), digits, (value) => hasModulus(k, value));
    // By Lindemann's theorem the angle is 0 or irrational.
    const angle = ball.unlessTooWide(() => significant(argument(field, root), digits));
    return re && im && modulus && angle ? { re, im, modulus, angle } : undefined;
  });
}

function allDecided<R>(digits: number, attempt: (bits: number) => (R | undefined)[]): R[] {
  return ball.withRisingPrecision(bitsFor(digits), (bits) => {
    const results = attempt(bits);
    return results.every((result) => result !== undefined) ? results : undefined;
  });
}

/** By falling real part, each complex root just before its conjugate. */
export function rootDecimals(p: Poly, digits: number): RootDecimal[] {
  if (poly.degree(p) > 1) return allDecided(digits, (bits) => decimalsWith(p, digits, bits));
  const root = p[0].div(p[1]).neg();
  const [angle] = allDecided(digits, (bits) => {
    const field = complexBalls(bits);
    return [root.sign() < 0 ? significant(argument(field, field.from(root)), digits) : '0'];
  });
  const [re, modulus] = [root, root.abs()].map((value) => toSignificant(value, digits));
  return [{ re, im: '0', modulus, angle }];
}

/** The parts of λᵏ/denominator(λ) for k below `count`, which numerators share. */
function weightsAt(root: Complex, denominator: Complex[], count: number, bits: number): Weights {
  const field = complexBalls(bits);
  const weights = [field.div(field.one, poly.evaluate(field, denominator, root))];
  while (weights.length < count) weights.push(field.mul(weights[weights.length - 1], root));
  return { re: weights.map(({ re }) => re), im: weights.map(({ im }) => im) };
}

/** For each root, in the order of `rootDecimals`, each numerator(λ)/denominator(λ). */
export function residueDecimals(
  p: Poly,
  numerators: readonly Poly[],
  denominator: Poly,
  digits: number,
): ComplexDecimal[][] {
  const count = numerators.reduce((most, { length }) => Math.max(most, length), 0);
  const roots = memoized((bits: number) => encloseRoots(p, bits));
  const bottom = memoized((bits: number) => denominator.map(complexBalls(bits).from));
  const weights = memoized((k: number, bits: number) =>
    weightsAt(roots(bits)[k], bottom(bits), count, bits),
  );
  const valuesOf = (numerator: Poly): ((k: number, bits: number) => Complex) => {
    const top = memoized((bits: number) => numerator.map(ball.realBalls(bits).from));
    const valueAt = memoized((k: number, bits: number): Complex => {
      if (roots(bits)[k].im.mid < 0n) return conjugate(valueAt(k - 1, bits));
      const { dot } = ball.realBalls(bits);
      const { re, im } = weights(k, bits);
      return { re: dot(top(bits), re), im: dot(top(bits), im) };
    });
    return valueAt;
  };
  const columns = numerators.map((numerator) => {
    const value = rationalValue(p, numerator, denominator);
    if (value) return p.slice(1).map(() => ({ re: toSignificant(value, digits), im: '0' }));
    return conjugateDecimals(
      poly.degree(p),
      valuesOf(numerator),
      memoized(() => minimalPolynomial(p, numerator, denominator)),
      digits,
    );
  });
  return p.slice(1).map((_, k) => columns.map((column) => column[k]));
}

/** Decimals of irrational roots of one polynomial, which is worked out only to test a suspect. */
function conjugateDecimals(
  count: number,
  valueAt: (k: number, bits: number) => Complex,
  minimal: () => Poly,
  digits: number,
): ComplexDecimal[] {
  const exact = memoized((bits: number) => decimalsWith(minimal(), digits, bits));
  const decimalAt = (k: number, bits: number): ComplexDecimal | undefined => {
    const value = valueAt(k, bits);
    const [re, im] = [value.re, value.im].map((part) => significant(part, digits));
    const short = im !== '0' && [value.re, value.im].some((part) => looksShort(part, digits));
    if (re && im && !short) return { re, im };
    if (ball.isZero(value.im) || accuracyOf(value) < 2 * bitsFor(digits)) return undefined;
    const found = exact(bits)[onlyRootIn(value, encloseRoots(minimal(), bits)) ?? -1];
    return found && { re: found.re, im: found.im };
  };
  // Each starts from the precision that the one before it needed. Crowded roots cancel thousands of
  // bits, where doubling would overshoot at great cost.
  let needed = bitsFor(digits);
  return Array.from(
    { length: count },
    (_, k) =>
      ball.withRisingPrecision(
        needed,
        (bits) => decimalAt(k, (needed = bits)),
        Infinity,
        1.5,
      ) as ComplexDecimal,
  );
}
