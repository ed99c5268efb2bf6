import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cyclotomicOrder, cyclotomicPolynomial } from '../../../src/algebra/factor/cyclotomic.js';
import { gcdOverRationals } from '../../../src/algebra/factor/gcd.js';
import * as zx from '../../../src/algebra/factor/integer-polynomial.js';
import { withoutLongVectors } from '../../../src/algebra/factor/lll.js';
import { factorOverIntegers, factorOverRationals } from '../../../src/algebra/factor/rational.js';
import * as poly from '../../../src/algebra/polynomial.js';
import { Q } from '../../../src/algebra/field.js';
import { Rational } from '../../../src/algebra/rational.js';
import { compose } from '../../support/polynomials.js';

const rational = (f) => f.map((c) => Q.from(c));
const product = (list) => list.reduce(zx.mul, [1n]);
const degrees = (f) => factorOverIntegers(f).map(({ polynomial }) => poly.degree(polynomial));
const coefficient = fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(10n ** 30n), 10n ** 30n));
const anyPolynomial = fc.array(coefficient, { maxLength: 7 }).map(zx.trim);

/** Irreducible by Eisenstein's criterion, and hidden by a substitution x → ax + b. */
const irreducible = fc
  .tuple(
    fc.constantFrom(2n, 3n, 5n, 7n),
    fc.array(coefficient, { maxLength: 7 }),
    fc.constantFrom(1n, -1n, 10n, 3n * 5n * 7n * 11n * 13n),
    fc.bigInt(-3n, 3n),
  )
  .map(([p, middle, a, b]) =>
    compose(rational([p, ...middle.map((c) => c * p), 1n]), rational([b, a])),
  )
  .map(zx.fromRational);

/** The polynomial whose roots are those of f, each plus and minus √d. */
function withSquareRoot(f, d) {
  let [plain, radical] = [[], []];
  for (const c of f.toReversed()) {
    [plain, radical] = [
      zx.sub(zx.sub(zx.mul(plain, [0n, 1n]), zx.mul(radical, [-d])), [-c]),
      zx.sub(zx.mul(radical, [0n, 1n]), zx.mul(plain, [-1n])),
    ];
  }
  return zx.sub(zx.mul(plain, plain), product([radical, radical, [d]]));
}

describe('factoring over the rationals', () => {
  it('finds exactly the irreducible polynomials that were multiplied', () => {
    const powers = fc.uniqueArray(fc.tuple(irreducible, fc.integer({ min: 1, max: 3 })), {
      maxLength: 5,
      selector: ([f]) => String(f),
    });
    fc.assert(
      fc.property(powers, (list) => {
        const whole = product([[-6n], ...list.flatMap(([f, m]) => Array(m).fill(f))]);
        const found = factorOverIntegers(whole).map((f) => `${f.polynomial}^${f.multiplicity}`);
        expect(found.sort()).toEqual(list.map(([f, m]) => `${f}^${m}`).sort());
      }),
    );
  });

  it('gives monic factors that multiply back', () => {
    const parts = fc.array(
      anyPolynomial.filter((f) => f.length > 0),
      { maxLength: 4 },
    );
    fc.assert(
      fc.property(parts, (list) => {
        const p = poly.scale(Q, rational(product(list)), Rational.of(-2, 7));
        const back = factorOverRationals(p).reduce(
          (total, f) => poly.mul(Q, total, poly.pow(Q, f.polynomial, f.multiplicity)),
          [Q.one],
        );
        expect(back).toEqual(poly.monic(Q, p));
      }),
    );
  });

  it('keeps Swinnerton-Dyer polynomials whole, though they split modulo every prime', () => {
    const of = (radicands) => radicands.reduce(withSquareRoot, [0n, 1n]);
    expect(of([2n, 3n])).toEqual([1n, 0n, -10n, 0n, 1n]);
    expect(degrees(of([2n, 3n, 5n, 7n, 11n, 13n]))).toEqual([64]);
    expect(degrees(zx.mul(of([2n, 3n, 5n, 7n, 11n]), of([-1n, 2n, -3n, 17n])))).toEqual([16, 32]);
  });

  it('splits the eigenvalues of four independent machines by the machines that move', () => {
    const machine = (f, [centre, d]) =>
      zx.mul(f, withSquareRoot(zx.fromRational(compose(rational(f), rational([centre, 1n]))), d));
    const machines = [
      [11n, 2n],
      [23n, -3n],
      [47n, 5n],
      [101n, -7n],
    ];
    expect(degrees(machines.reduce(machine, [0n, 1n]))).toEqual([
      1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 4, 8, 8, 8, 8, 16,
    ]);
  });

  it.each([
    ['a cycle', [0n, 1n]],
    ['a lazy cycle', [-1n, 2n]],
  ])('splits %s of 120 into one factor for each divisor', (_, inner) => {
    const factors = factorOverRationals(rational(zx.sub(product(Array(120).fill(inner)), [1n])));
    const outer = [Rational.of(-inner[0], inner[1]), Rational.of(1n, inner[1])];
    const orders = factors.map((f) => cyclotomicOrder(poly.monic(Q, compose(f.polynomial, outer))));
    expect(orders.sort((a, b) => a - b)).toEqual([
      1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 24, 30, 40, 60, 120,
    ]);
  });

  it('separates factors whose first traces all vanish', () => {
    const binomial = (degree, c) => [c, ...Array(degree - 1).fill(0n), 1n];
    expect(degrees(zx.mul(binomial(24, -2n), binomial(30, 3n)))).toEqual([24, 30]);
    expect(degrees(binomial(16, 4n))).toEqual([8, 8]);
  });
});

describe('the gcd of polynomials', () => {
  it('agrees with Euclid’s algorithm', () => {
    const euclid = (a, b) => (b.length === 0 ? poly.monic(Q, a) : euclid(b, poly.mod(Q, a, b)));
    fc.assert(
      fc.property(anyPolynomial, anyPolynomial, anyPolynomial, (a, b, common) => {
        const [f, g] = [a, b].map((p) => rational(zx.mul(p, common)));
        expect(gcdOverRationals(f, g)).toEqual(euclid(f, g));
      }),
    );
  });

  it('is not misled by primes that merge roots or divide a leading coefficient', () => {
    const integerGcd = (a, b) => zx.fromRational(gcdOverRationals(rational(a), rational(b)));
    const [first, second, third] = [131101n, 131111n, 131113n];
    for (const gap of [first, second, first * second * third]) {
      expect(integerGcd(zx.mul([1n, 1n], [5n, 3n]), zx.mul([1n + gap, 1n], [5n, 3n]))).toEqual([
        5n,
        3n,
      ]);
      expect(integerGcd(zx.mul([1n, gap], [2n, 1n]), [1n, gap])).toEqual([1n, gap]);
    }
  });
});

describe('cyclotomic polynomials', () => {
  it('know their own order', () => {
    for (let order = 1; order <= 110; order++) {
      expect(cyclotomicOrder(cyclotomicPolynomial(order))).toBe(order);
    }
    expect(String(cyclotomicPolynomial(105)[7])).toBe('-2');
  });

  it('are told from their look-alikes', () => {
    expect(cyclotomicOrder(rational([1, 3, 1]))).toBeUndefined();
    expect(cyclotomicOrder(rational([-1, 0, 1]))).toBeUndefined();
    expect(cyclotomicOrder([Q.one, Rational.of(6, 5), Q.one])).toBeUndefined();
  });
});

it('drops a lattice vector only when its own direction is too long', () => {
  const basis = (...rows) => rows.map((row) => Float64Array.from(row));
  expect(withoutLongVectors(basis([3, 0], [1, 50]), 100)).toHaveLength(1);
  expect(withoutLongVectors(basis([3, 0], [3000, 10]), 100)).toHaveLength(2);
  expect(withoutLongVectors(basis([2 ** 40, 1], [2 ** 40 + 1, 1]), 100)).toHaveLength(2);
});

it('keeps a short direction that rounding makes look long', () => {
  for (let k = 1; k <= 40; k++) {
    const basis = [Float64Array.of(3 ** 28 + k, 0), Float64Array.of(7 ** 16 - k, 1)];
    expect(withoutLongVectors(basis, 100)).toHaveLength(2);
  }
});
