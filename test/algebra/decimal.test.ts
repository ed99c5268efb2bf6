import fc from 'fast-check';
import { expect, it } from 'vitest';
import { approximate, toPlaces, toSignificant } from '../../src/algebra/decimal.js';
import { Rational } from '../../src/algebra/rational.js';

it('rounds as JavaScript rounds a double, whose value is a fraction too', () => {
  fc.assert(
    fc.property(
      fc.integer(),
      fc.integer({ min: 0, max: 90 }),
      fc.integer({ min: 1, max: 30 }),
      (a, shift, digits) => {
        const [value, double] = [Rational.of(a, 1n << BigInt(shift)), a / 2 ** shift];
        expect(Number(toSignificant(value, digits))).toBe(Number(double.toPrecision(digits)));
        expect(toPlaces(value.abs(), digits)).toBe(Math.abs(double).toFixed(digits));
      },
    ),
  );
});

it('keeps trailing zeros only where they were rounded to', () => {
  expect(toSignificant(Rational.of(1, 2), 5)).toBe('0.5');
  expect(toSignificant(Rational.of(5_000_001, 10_000_000), 5)).toBe('0.50000');
  expect(toPlaces(Rational.of(5, 9), 3, 'truncate')).toBe('0.555');
});

it('copes with numbers beyond a double', () => {
  const huge = 10n ** 500n;
  expect(toSignificant(Rational.of(1n, 3n * huge), 3)).toBe('3.33e-501');
  expect(approximate(Rational.of(huge + 1n, 4n * huge))).toBeCloseTo(0.25, 15);
});
