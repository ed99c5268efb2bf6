import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { factorMultivariate, gcdFactors } from '../../../src/algebra/multivariate/factor.js';
import * as multi from '../../../src/algebra/multivariate/polynomial.js';

const { add, sub, mul } = multi;
const [a, b, c, d] = [0, 1, 2, 3].map(multi.variable);
const product = (list) => list.reduce(mul, 1n);
const power = (p, exponent) => product(Array(exponent).fill(p));
const keyOf = (p) => multi.keyOf(multi.splitContent(p).primitive);
const listed = (factors) =>
  factors.map((f) => `${multi.keyOf(f.polynomial)}^${f.multiplicity}`).sort();

const polynomialIn = (variables) =>
  fc
    .array(
      fc.tuple(fc.bigInt(-4n, 4n), fc.array(fc.constantFrom(...variables), { maxLength: 2 })),
      { maxLength: 3 },
    )
    .map((terms) =>
      terms.reduce((total, [k, letters]) => add(total, product([k, ...letters])), 0n),
    );

/** xᵐ·(1 + k·u) + k, with u free of x and a simple factor in k: irreducible by Eisenstein’s criterion. */
const irreducible = fc
  .tuple(fc.shuffledSubarray([a, b, c, d], { minLength: 4 }), fc.integer({ min: 1, max: 3 }))
  .chain(([[x, y, ...others], m]) =>
    fc
      .tuple(polynomialIn([y, ...others]), polynomialIn([y, ...others]), fc.bigInt(-2n, 2n))
      .map(([u, v, shift]) => {
        const prime = add(y, shift);
        const constant = mul(prime, add(1n, mul(prime, v)));
        return add(mul(power(x, m), add(1n, mul(constant, u))), constant);
      }),
  );
const powers = fc
  .uniqueArray(fc.tuple(irreducible, fc.integer({ min: 1, max: 2 })), {
    maxLength: 3,
    selector: ([p]) => keyOf(p),
  })
  .filter((list) => list.reduce((terms, [p, m]) => terms * multi.termCount(p) ** m, 1) < 3000);

describe('polynomials in several variables', () => {
  it('add, multiply and divide as their values do', () => {
    const any = polynomialIn([a, b, c]);
    const point = [7n, -11n, 1009n];
    fc.assert(
      fc.property(any, any, any, (p, q, r) => {
        const [x, y, z] = [p, q, r].map((f) => multi.evaluate(f, point));
        expect(multi.evaluate(sub(mul(p, q), r), point)).toBe(x * y - z);
        if (q !== 0n) expect(multi.exactQuotient(mul(p, q), q)).toEqual(p);
        if (typeof q !== 'bigint')
          expect(multi.exactQuotient(add(mul(p, q), 1n), q)).toBeUndefined();
      }),
    );
  });

  it('factor into exactly the irreducible polynomials that were multiplied', () => {
    fc.assert(
      fc.property(powers, (list) => {
        const whole = product([-6n, ...list.map(([p, m]) => power(p, m))]);
        expect(listed(factorMultivariate(whole))).toEqual(
          list.map(([p, m]) => `${keyOf(p)}^${m}`).sort(),
        );
      }),
    );
  });

  it('factor in one monomial as they do by lifting', () => {
    // Each is a pair of monomials above and below the bar. The last has no coprime exponents.
    const ratios = fc.constantFrom(
      [mul(a, b), 1n],
      [a, b],
      [mul(a, power(c, 2)), power(b, 3)],
      [power(a, 2), power(b, 2)],
    );
    const univariate = fc.array(fc.bigInt(-3n, 3n), { minLength: 2, maxLength: 3 });
    const parts = fc.array(univariate, { minLength: 1, maxLength: 3 });
    // A factor off the line sends the whole to the lifting.
    const odd = add(add(1n, a), add(b, c));
    fc.assert(
      fc.property(ratios, parts, ([above, below], list) => {
        const whole = product(
          list.map((f) =>
            f.map((k, j) => product([k, power(above, j), power(below, 2 - j)])).reduce(add),
          ),
        );
        fc.pre(whole !== 0n);
        expect(
          listed([...factorMultivariate(whole), { polynomial: odd, multiplicity: 1 }]),
        ).toEqual(listed(factorMultivariate(mul(whole, odd))));
      }),
    );
  });

  it('give factors that multiply back', () => {
    const parts = fc.array(
      polynomialIn([a, b, c]).filter((p) => p !== 0n),
      { maxLength: 5 },
    );
    fc.assert(
      fc.property(parts, (list) => {
        const factors = factorMultivariate(product(list));
        const back = product(factors.map((f) => power(f.polynomial, f.multiplicity)));
        expect(multi.keyOf(back)).toBe(keyOf(product(list)));
      }),
    );
  });

  it('split a¹² − b¹² and a Vandermonde determinant', () => {
    const degrees = (p) =>
      factorMultivariate(p)
        .map((f) => multi.totalDegree(f.polynomial))
        .sort();
    expect(degrees(sub(power(a, 12), power(b, 12)))).toEqual([1, 1, 2, 2, 2, 4]);
    const differences = [a, b, c, d].flatMap((x, i, all) => all.slice(0, i).map((y) => sub(x, y)));
    expect(degrees(product(differences))).toEqual([1, 1, 1, 1, 1, 1]);
  });

  it('stay whole where the first point tried splits them', () => {
    // At each whole b from 2 to 65 this is a² − b².
    const vanishing = product(Array.from({ length: 64 }, (_, k) => sub(b, BigInt(k + 2))));
    const p = add(sub(mul(a, a), mul(b, b)), vanishing);
    expect(listed(factorMultivariate(p))).toEqual([`${keyOf(p)}^1`]);
  });

  it('split although the lifting pauses, or the degree drops, at the first point tried', () => {
    for (let k = 2n; k <= 65n; k++) {
      const flat = power(sub(b, k), 7);
      const pausing = [add(add(power(a, 2), 2n), flat), add(add(power(a, 3), 5n), flat)];
      const dropping = [
        add(product([sub(a, k), sub(b, k), a, b]), 1n),
        add(add(mul(a, a), mul(b, b)), 1n),
      ];
      for (const parts of [pausing, dropping]) {
        expect(listed(factorMultivariate(product(parts)))).toEqual(
          parts.map((p) => `${keyOf(p)}^1`).sort(),
        );
      }
    }
  });

  it('have the gcd of their shared factors', () => {
    const [p, q, r] = [add(a, b), sub(1n, mul(a, c)), add(mul(b, b), c)];
    const found = gcdFactors([product([p, p, p, q]), 0n, product([4n, p, p, q, q, r])]);
    expect(listed(found)).toEqual([`${keyOf(p)}^2`, `${keyOf(q)}^1`].sort());
    expect(gcdFactors([p, q])).toEqual([]);
  });
});
