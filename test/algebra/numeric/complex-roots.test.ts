import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cyclotomicPolynomial } from '../../../src/algebra/factor/cyclotomic.js';
import { factorOverRationals } from '../../../src/algebra/factor/rational.js';
import { abs } from '../../../src/algebra/integer.js';
import { settle } from '../../../src/algebra/numeric/aberth.js';
import { residueDecimals, rootDecimals } from '../../../src/algebra/numeric/complex-roots.js';
import { complexBalls } from '../../../src/algebra/numeric/complex.js';
import { encloseRoots } from '../../../src/algebra/numeric/isolation.js';
import { compareDominantRoots } from '../../../src/algebra/numeric/dominant-roots.js';
import * as poly from '../../../src/algebra/polynomial.js';
import { Q } from '../../../src/algebra/field.js';
import { Rational } from '../../../src/algebra/rational.js';
import { holds } from '../../support/balls.js';
import { compose } from '../../support/polynomials.js';

const of = (...coefficients) =>
  coefficients.map((c) => Rational.of(...String(c).split('/').map(BigInt)));
const parts = (roots) => roots.map(({ re, im }) => `${re} ${im}`).sort();

/** Irreducible polynomials whose roots are crowded about a point, or spread over many magnitudes. */
const irreducibles = (spreads) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.integer({ min: -5, max: 5 }), fc.constantFrom(...spreads)), {
        minLength: 1,
        maxLength: 8,
      }),
      fc.constantFrom(...spreads),
      fc.constantFrom(0, 0, 1, -3),
    )
    .map(([terms, zoom, centre]) => {
      const p = [...terms.map(([c, tens]) => Q.from(c).mul(Q.from(10).pow(tens))), Q.one];
      const inner = poly.scale(Q, of(-centre, 1), Q.from(10).pow(zoom));
      return factorOverRationals(compose(p, inner)).at(-1).polynomial;
    });

describe('roots', () => {
  it('multiply back to the polynomial', () => {
    fc.assert(
      fc.property(irreducibles([0, 0, 0, 9, -20, 150]), (p) => {
        const field = complexBalls(4000);
        const product = encloseRoots(p, 60).reduce(
          (f, root) => poly.mul(field, f, [field.neg(root), field.one]),
          [field.one],
        );
        return (
          product.length === p.length &&
          product.every(({ re, im }, k) => holds(re, p[k]) && holds(im, Q.zero))
        );
      }),
    );
  });

  it('lie in the boxes about points that are still far from a cluster', () => {
    // For x⁸, Newton's step covers an eighth of the way to the root.
    const points = Array.from({ length: 8 }, (_, k) => ({
      re: BigInt(k + 1) << 190n,
      im: BigInt(k * k) << 186n,
    }));
    const boxes = settle([...Array(8).fill(0n), 1n << 200n], points, 200n);
    expect(boxes.map(({ re, im, radius }) => abs(re) <= radius && abs(im) <= radius)).toEqual(
      Array(8).fill(true),
    );
  });

  it('come with their modulus and angle, a pair together', () => {
    expect(rootDecimals(of(-1, -1, 0, 1), 8)).toEqual([
      { re: '1.3247180', im: '0', modulus: '1.3247180', angle: '0' },
      { re: '-0.66235898', im: '0.56227951', modulus: '0.86883696', angle: '2.4377349' },
      { re: '-0.66235898', im: '-0.56227951', modulus: '0.86883696', angle: '-2.4377349' },
    ]);
    expect(rootDecimals(of('1/8', 1), 2)).toEqual([
      { re: '-0.13', im: '0', modulus: '0.13', angle: '3.1' },
    ]);
  });

  it('are told apart at a distance of 10^−120', () => {
    // x¹⁰ − 2(10²⁰x − 1)² has the roots 10⁻²⁰(1 ± 10⁻¹⁰⁰/√2), up to far smaller terms.
    const p = of(-2, 4n * 10n ** 20n, -2n * 10n ** 40n, 0, 0, 0, 0, 0, 0, 0, 1);
    expect(parts(rootDecimals(p, 103).filter(({ modulus }) => modulus.includes('e-')))).toEqual([
      `1.${'0'.repeat(100)}71e-20 0`,
      `9.${'9'.repeat(99)}293e-21 0`,
    ]);
  });

  it('of degree 96 lie on the unit circle exactly', () => {
    const roots = rootDecimals(cyclotomicPolynomial(97), 8);
    expect(new Set(roots.map(({ modulus }) => modulus))).toEqual(new Set(['1']));
    const angles = roots.map(({ angle }) => Number(angle)).filter((angle) => angle > 0);
    expect(angles).toEqual(
      Array.from({ length: 48 }, (_, k) => Number(((2 * Math.PI * (k + 1)) / 97).toPrecision(8))),
    );
  });

  it('may have a part that is zero or on a rounding boundary', () => {
    const imaginary = of(1, 0, 3, 0, 1);
    expect(parts(rootDecimals(imaginary, 3))).toEqual(['0 -0.618', '0 -1.62', '0 0.618', '0 1.62']);
    const moved = compose(imaginary, of('-1/8', 1));
    expect(rootDecimals(moved, 2).map(({ re }) => re)).toEqual(Array(4).fill('0.13'));
    // ±√2 ± i/8.
    expect(parts(rootDecimals(of('16641/4096', 0, '-127/32', 0, 1), 2))).toEqual([
      '-1.4 -0.13',
      '-1.4 0.13',
      '1.4 -0.13',
      '1.4 0.13',
    ]);
    expect(rootDecimals(of('1/64', '1/7', 1), 2)[0].modulus).toBe('0.13');
  });

  it('fall on the right side of a boundary that they only come near', () => {
    const near = (side) => of(`${10n ** 80n + side}/${64n * 10n ** 80n}`, '1/7', 1);
    expect([1n, -1n].map((side) => rootDecimals(near(side), 2)[0].modulus)).toEqual([
      '0.13',
      '0.12',
    ]);
    const beside = (side) => of(1, `-${10n ** 80n + side}/${4n * 10n ** 80n}`, 1);
    expect([1n, -1n].map((side) => rootDecimals(beside(side), 2)[0].re)).toEqual(['0.13', '0.12']);
  });
});

describe('residues', () => {
  it('follow the order of the roots', () => {
    fc.assert(
      fc.property(irreducibles([0, 0, 9]), (p) => {
        fc.pre(!poly.equals(Q, p, of(1, 0, 1)));
        const values = residueDecimals(p, [of(0, 3, 0, 3)], of(3, 0, 3), 6);
        expect(values.flat()).toEqual(rootDecimals(p, 6).map(({ re, im }) => ({ re, im })));
      }),
      { numRuns: 30, examples: [[of(1, 0, 3, 0, 1)]] },
    );
  });

  it('may be fractions, or have parts that are', () => {
    const [first] = residueDecimals(
      cyclotomicPolynomial(12),
      [of(0, 0, 0, 1), of(0, 2), of(3), []],
      of(8),
      2,
    );
    expect(first.map(({ re, im }) => `${re} ${im}`)).toEqual([
      '0 0.13',
      '0.22 0.13',
      '0.38 0',
      '0 0',
    ]);
  });
});

describe('dominant roots', () => {
  it.each(['modulus', 'realPart'])('compare by %s as their long decimals do', (by) => {
    const size = (p) =>
      Math.max(
        ...rootDecimals(p, 14).map(({ modulus, re }) => Number(by === 'modulus' ? modulus : re)),
      );
    fc.assert(
      fc.property(irreducibles([0]), irreducibles([0]), (p, q) => {
        expect(compareDominantRoots(p, q, by)).toBe(Math.sign(size(p) - size(q)));
      }),
    );
  });

  it.each([
    ['modulus', cyclotomicPolynomial(31), cyclotomicPolynomial(25)],
    ['modulus', of(-1, -1, 0, 1), of(1, -1, 0, 1)],
    ['modulus', of(1, '-6/5', 1), of(-1, 1)],
    ['modulus', of(2, 1, 1), of(-2, 0, 1)],
    ['realPart', of(1, 0, 3, 0, 1), of(0, 1)],
    ['realPart', of(9, 0, -2, 0, 1), of(-2, 0, 1)],
  ])('tie in %s, case %#', (by, p, q) => expect(compareDominantRoots(p, q, by)).toBe(0));

  it('do not take a near tie for one', () => {
    const hair = of(`-${2n * 10n ** 90n + 1n}/${10n ** 90n}`, 0, 1);
    expect(compareDominantRoots(of(2, 1, 1), hair, 'modulus')).toBe(-1);
    expect(compareDominantRoots(of(2, 0, 1), hair, 'modulus')).toBe(-1);
    expect(compareDominantRoots(hair, of(9, 0, -2, 0, 1), 'realPart')).toBe(1);
  });
});
