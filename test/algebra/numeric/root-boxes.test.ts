/** Each step from a point to a root's decimals, given the worst that the step before it may give. */
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Q } from '../../../src/algebra/field.js';
import * as aberth from '../../../src/algebra/numeric/aberth.js';
import * as ball from '../../../src/algebra/numeric/ball.js';
import {
  onlyRootIn,
  residueDecimals,
  rootDecimals,
} from '../../../src/algebra/numeric/complex-roots.js';
import { boxesOverlap, fromReal, topOf } from '../../../src/algebra/numeric/complex.js';
import * as isolation from '../../../src/algebra/numeric/isolation.js';
import * as poly from '../../../src/algebra/polynomial.js';
import { Rational } from '../../../src/algebra/rational.js';
import { compose } from '../../support/polynomials.js';

const [{ boxAbout, settle, valuesAt }, { encloseRoots }] = [aberth, isolation];

afterEach(() => vi.restoreAllMocks());

describe('a box about a point', () => {
  const BITS = 30n;
  const ONE = 1n << BITS;

  it('rests on values that are within their error', () => {
    // The coefficients are whole units, and each true one is almost a unit more.
    const coefficients = fc.array(fc.bigInt(-ONE, ONE), {
      minLength: 2,
      maxLength: 40,
      size: 'max',
    });
    const parts = fc.oneof(fc.bigInt(-3n * ONE, 3n * ONE), fc.constantFrom(0n, ONE - 1n));
    fc.assert(
      fc.property(coefficients, parts, parts, (given, re, im) => {
        const [x, y] = [re, im].map((part) => Rational.of(part, ONE));
        const p = given.map((c) => Rational.of(100n * c + 99n, 100n));
        const missOf = (f, found) => {
          const [u, v] = f.reduceRight(
            ([a, b], c) => [a.mul(x).sub(b.mul(y)).add(c), a.mul(y).add(b.mul(x))],
            [Q.zero, Q.zero],
          );
          return u
            .sub(Q.from(found.re))
            .pow(2)
            .add(v.sub(Q.from(found.im)).pow(2));
        };
        const { value, slope, error } = valuesAt(given, { re, im }, BITS);
        const misses = [missOf(p, value), missOf(poly.derivative(Q, p), slope)];
        return misses.every((miss) => miss.compare(Q.from(error ** 2n)) < 0);
      }),
    );
  });

  it('reaches a multiple root, however the values err', () => {
    // A root of multiplicity d is as far away as d steps of Newton's.
    const sizes = fc.bigInt(1n, 1000n);
    fc.assert(
      fc.property(
        sizes,
        sizes,
        sizes,
        fc.integer({ min: 1, max: 9 }),
        (value, slope, error, degree) => {
          const values = { value: { re: value, im: 0n }, slope: { re: slope, im: 0n }, error };
          const box = boxAbout({ re: 0n, im: 0n }, values, degree, BITS);
          return !box || box.radius * (slope - error) >= BigInt(degree) * (value + error) * ONE;
        },
      ),
      { numRuns: 500 },
    );
  });
});

it('takes boxes for the roots only if each root has its own, whichever roots they hold', () => {
  const polynomials = fc.constantFrom([-2, 0, 1], [1, 0, 1], [-1, -1, 0, 1], [1, -3, 0, 1]);
  // Which root a box holds, its radius in eighths, and where in it the root lies.
  const places = fc.constantFrom(-1n, 0n, 1n);
  const boxes = fc.array(
    fc.tuple(fc.nat(5), fc.constantFrom(0n, 1n, 3n, 4n, 12n), places, places),
    { minLength: 3, maxLength: 3 },
  );
  let taken = 0;
  fc.assert(
    fc.property(polynomials, boxes, (integers, choices) => {
      const truth = encloseRoots(integers.map(Q.from), 200);
      const spy = vi.spyOn(aberth, 'settle').mockImplementationOnce((monic, points, bits) => {
        const found = settle(monic, points, bits);
        return found.map((_, k) => {
          const [which, eighths, x, y] = choices[k];
          const [{ re, im, radius }, reach] = [found[which % found.length], eighths << (bits - 3n)];
          return { re: re + x * reach, im: im + y * reach, radius: radius + reach };
        });
      });
      const roots = encloseRoots(integers.map(Q.from), -10);
      if (spy.mock.calls.length === 1) taken++;
      spy.mockRestore();
      const held = roots.map((box) => truth.filter((root) => boxesOverlap(box, root)));
      expect(held.map(({ length }) => length)).toEqual(truth.map(() => 1));
      expect(new Set(held.flat()).size).toBe(truth.length);
    }),
    { numRuns: 1500 },
  );
  expect(taken).toBeGreaterThan(50);
});

it('names the root in a box only if no other can be there', () => {
  const roots = [10n, 20n].map((mid) => fromReal(ball.of(mid, 2n)));
  expect([18n, 15n].map((mid) => onlyRootIn(fromReal(ball.of(mid, 4n)), roots))).toEqual([
    1,
    undefined,
  ]);
});

describe('roots whose boxes are no narrower than was asked', () => {
  beforeEach(() => {
    vi.spyOn(isolation, 'encloseRoots').mockImplementation((p, bits) =>
      encloseRoots(p, bits + 8).map((root) => {
        const blur = ball.of(0n, 1n, topOf(root) - BigInt(bits + 2));
        const blurred = (part) =>
          ball.isZero(part) ? part : ball.realBalls(bits + 16).add(part, blur);
        return { re: blurred(root.re), im: blurred(root.im) };
      }),
    );
  });
  const [eighth, hair] = [Rational.of(1, 8), Q.from(2).mul(Q.from(10).pow(-180))];

  it('do not take a real part on a boundary from a neighbour', () => {
    // With y = x − 1/8, (y² + 1)³ = 2·10⁻¹⁸⁰ has a pair of roots on the line, and one just to either side.
    const p = compose([Q.one.sub(hair), ...[0, 3, 0, 3, 0, 1].map(Q.from)], [eighth.neg(), Q.one]);
    const expected = ['0.13', '0.13', '0.13', '0.13', '0.12', '0.12'];
    expect(rootDecimals(p, 2).map(({ re }) => re)).toEqual(expected);
    expect(residueDecimals(p, [[Q.zero, Q.one]], [Q.one], 2).map(([{ re }]) => re)).toEqual(
      expected,
    );
  });

  it("do not take a neighbour's image in the circle for their own", () => {
    // (x² − x/7 + 1/64)² + 2·10⁻¹⁸⁰x² has a pair just inside the circle of radius 1/8, and one just outside.
    const onCircle = [eighth.pow(2), Rational.of(-1, 7), Q.one];
    const p = poly.add(Q, poly.mul(Q, onCircle, onCircle), [Q.zero, Q.zero, hair]);
    expect(rootDecimals(p, 2).map(({ modulus }) => modulus)).toEqual([
      '0.13',
      '0.13',
      '0.12',
      '0.12',
    ]);
  });
});
