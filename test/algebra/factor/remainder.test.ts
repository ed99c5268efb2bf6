import fc from 'fast-check';
import { expect, test } from 'vitest';
import { remainderOverRationals } from '../../../src/algebra/factor/integer-polynomial.js';
import { Q } from '../../../src/algebra/field.js';
import * as poly from '../../../src/algebra/polynomial.js';
import { Rational } from '../../../src/algebra/rational.js';

const polynomials = fc
  .array(fc.tuple(fc.bigInt(-4n, 4n), fc.constantFrom(1n, 2n, 6n, 10n ** 30n)), { maxLength: 6 })
  .map((parts) =>
    poly.trim(
      Q,
      parts.map(([num, den]) => Rational.of(num, den)),
    ),
  );

test('pseudo-division leaves the remainder of long division', () => {
  const property = fc.property(polynomials, polynomials, polynomials, (quotient, divisor, rest) => {
    fc.pre(divisor.length > 0);
    const whole = poly.add(Q, poly.mul(Q, quotient, divisor), rest);
    expect(remainderOverRationals(whole, divisor)).toEqual(poly.mod(Q, whole, divisor));
  });
  fc.assert(property, { numRuns: 300 });
});
