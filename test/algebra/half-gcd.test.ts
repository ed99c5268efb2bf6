import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rationalReconstruction, shrinkPair } from '../../src/algebra/half-gcd.js';
import { abs, bitLength, gcd } from '../../src/algebra/integer.js';
import { inLowestTerms } from '../../src/algebra/rational.js';

function euclid(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

const ofBits = (bits) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits));
const SIZES = [1, 31, 52, 53, 64, 200, 1000, 1024, 2500, 6000];
const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(...SIZES), ofBits(2))
  .map(([bits, offset]) => (1n << BigInt(bits)) + offset);
const integer = fc.oneof(fc.constantFrom(...SIZES).chain(ofBits), nearPowerOfTwo);

describe('gcd', () => {
  it("agrees with Euclid's algorithm at every size", () => {
    fc.assert(
      fc.property(integer, integer, integer, (a, b, common) => {
        expect(gcd(a, b)).toBe(euclid(a, b));
        expect(gcd(a * common, b * common)).toBe(euclid(a, b) * abs(common));
      }),
      { numRuns: 400 },
    );
  });

  it('copes with runs of quotients 1 between huge quotients', () => {
    const quotient = fc.oneof(
      { weight: 30, arbitrary: fc.constant(1n) },
      { weight: 1, arbitrary: fc.integer({ min: 20, max: 700 }).map((k) => 1n << BigInt(k)) },
    );
    fc.assert(
      fc.property(fc.array(quotient, { maxLength: 900, size: 'max' }), integer, (run, common) => {
        const [a, b] = run.reduce(([x, y], q) => [q * x + y, x], [common, 0n]);
        expect(gcd(a, b)).toBe(abs(common));
      }),
    );
  });
});

it('leaves a falling pair, where the leading bits cannot tell the order of two remainders', () => {
  // Euclid's algorithm passes through two numbers that are both next to the size at which it stops.
  const quotients = fc.array(fc.bigInt(1n, 40n), { minLength: 1, maxLength: 12 });
  const stops = fc.constantFrom(60, 300, 1500);
  fc.assert(
    fc.property(stops, ofBits(12), ofBits(12), quotients, (bits, first, second, run) => {
      const least = 1n << BigInt(bits);
      const near = [least + first, least + second];
      const [a, b] = run.reduce(([x, y], q) => [q * x + y, x], near);
      const pair = shrinkPair(a, b, bits);
      expect(pair.a >= pair.b && pair.b >= 0n && pair.b < least).toBe(true);
      expect(euclid(pair.a, pair.b)).toBe(euclid(a, b));
      const { num, den } = rationalReconstruction(b, a, bits);
      expect((num - den * b) % a).toBe(0n);
    }),
    { numRuns: 500 },
  );
});

it('counts bits', () => {
  fc.assert(
    fc.property(integer, (a) => {
      expect(bitLength(a)).toBe(a === 0n ? 0 : abs(a).toString(2).length);
    }),
  );
});

it('recovers a fraction from its residue', () => {
  fc.assert(
    fc.property(integer, integer, (top, bottom) => {
      const divisor = euclid(top, abs(bottom) + 1n);
      const [num, den] = [top / divisor, (abs(bottom) + 1n) / divisor];
      // With modulus = k · den − 1, the inverse of den is k.
      const k = 3n ** BigInt(bitLength(num) + 10);
      expect(rationalReconstruction(num * k, k * den - 1n, bitLength(num))).toEqual({ num, den });
    }),
  );
});

it('reduces a vector as it would reduce each entry', () => {
  const factors = fc.array(fc.constantFrom(0n, -1n, 2n, 6n, 2n ** 61n - 1n, 10n ** 30n + 57n));
  const product = factors.map((list) => list.reduce((a, b) => a * b, 1n));
  fc.assert(
    fc.property(
      fc.array(fc.oneof(product, ofBits(200)), { maxLength: 60, size: 'max' }),
      product,
      (numerators, signed) => {
        const denominator = abs(signed) || 1n;
        const reduced = inLowestTerms({ numerators, denominator });
        expect(reduced.map(({ num, den }) => [num, den])).toEqual(
          numerators.map((num) => [num, denominator].map((x) => x / euclid(num, denominator))),
        );
      },
    ),
    { numRuns: 300 },
  );
});
