/** Signs from doubles, against exact ones, where each part of their error bound is needed. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as zx from '../../src/algebra/factor/integer-polynomial.js';
import { ballOf } from '../../src/algebra/float/matrix.js';
import { midpoint } from '../../src/algebra/numeric/ball.js';
import { Rational } from '../../src/algebra/rational.js';
import { RealRoot, signAt } from '../../src/algebra/real-roots.js';
import {
  beyond,
  realRoots,
  screened,
  signOn,
  signsJustAbove,
  signThroughout,
} from '../../src/algebra/real-signs.js';

const exactly = (x) => midpoint(ballOf(x));
/** The coefficients, from those that are not 0 by their powers. */
const withTerms = (terms, zero = 0) =>
  Array.from({ length: Math.max(...Object.keys(terms)) + 1 }, (_, k) => terms[k] ?? zero);

describe('a sign from doubles', () => {
  it('is the exact sign at both ends, beside a multiple root of any size', () => {
    let sure = 0;
    const roots = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.constantFrom(1, 7, 1000));
    const gaps = fc
      .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 0, max: 18 }))
      .map(([x, k]) => x / 10 ** k);
    fc.assert(
      fc.property(
        roots,
        fc.integer({ min: 1, max: 12 }),
        gaps,
        gaps,
        ([num, den], power, gap, width) => {
          const f = Array(power)
            .fill([BigInt(-num), BigInt(den)])
            .reduce((a, b) => zx.mul(a, b));
          const ends = [gap, gap + Math.abs(width)].map((x) => num / den + x);
          const sign = signThroughout(screened(f).doubles, ...ends, 2);
          if (sign === 0) return;
          sure++;
          expect(ends.map((end) => signAt(f, exactly(end)))).toEqual([sign, sign]);
        },
      ),
      { numRuns: 1000 },
    );
    expect(sure).toBeGreaterThan(100);
  });

  it('allows for a rounding in each term', () => {
    // At 1 the value is 10, and Horner's rule loses every one of the hundred ones.
    expect(signOn([-(2 ** 53) - 90, ...Array(100).fill(1), 2 ** 53], 1, 0)).toBe(0);
  });

  it('allows for a power of the width that underflows', () => {
    expect(signOn(withTerms({ 0: 2 ** -210, 11: -(2 ** 899) }), 0, 2 ** -100)).toBe(0);
  });

  it('allows for a coefficient that underflows', () => {
    const f = screened(withTerms({ 0: 2n ** 2050n, 30: -1n }, 0n));
    expect(signsJustAbove(RealRoot.of(Rational.of(2n ** 70n)))(f)).toBe(-1);
  });

  it('is not taken from the sums before an overflow', () => {
    // x − 4x¹⁷ + 3x²⁵ is positive at 3/4 and negative at 31/32.
    const f = withTerms({ 1: 1, 17: -4, 25: 3 }).map((c) => c * 2 ** 1020);
    expect(signOn(f, 3 / 4, 1 / 4)).toBe(0);
  });
});

it('puts a fraction of any size strictly between two doubles', () => {
  const parts = fc.bigInt(1n, 10n ** 30n);
  const tens = fc.constantFrom(0, 0, 250, -30, -320, -400);
  fc.assert(
    fc.property(parts, parts, fc.constantFrom(1n, -1n), tens, (num, den, sign, power) => {
      const value = Rational.of(sign * num, den).mul(Rational.of(10).pow(power));
      expect([-1, 1].map((side) => exactly(beyond(value, side)).compare(value))).toEqual([-1, 1]);
    }),
  );
});

it("finds a root that is next to Cauchy's bound", () => {
  // 2x² − 3x − 3 has a root at 2.19, and its bound is 2.5.
  expect(realRoots([-3n, -3n, 2n]).map((root) => root.toSignificant(3))).toEqual([
    '-0.686',
    '2.19',
  ]);
});
