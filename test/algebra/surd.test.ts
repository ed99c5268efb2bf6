import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quadraticField, quadraticRoot } from '../../src/algebra/number-field/quadratic.js';
import * as poly from '../../src/algebra/polynomial.js';
import { Rational } from '../../src/algebra/rational.js';
import { simplifySquareRoot } from '../../src/algebra/surd.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';

it('leaves a square-free integer under the root', () => {
  const positive = fc.integer({ min: 1, max: 3000 });
  fc.assert(
    fc.property(positive, positive, fc.constantFrom(1n, 12n, 1_000_003n), (a, b, square) => {
      const value = Rational.of(BigInt(a) * square * square, b);
      const { coefficient, radicand } = simplifySquareRoot(value);
      expect(coefficient.pow(2).mul(Rational.of(radicand))).toEqual(value);
      expect(radicand).toBeLessThanOrEqual(BigInt(a * b));
      for (let k = 2n; k * k <= radicand; k++)
        if (radicand % (k * k) === 0n) expect.fail(`${k}² divides`);
    }),
  );
});

const fraction = fc
  .tuple(fc.integer({ min: -30, max: 30 }), fc.integer({ min: 1, max: 12 }))
  .map(([a, b]) => Rational.of(a, b));

it('finds the root of a quadratic in a field where it can divide', () => {
  fc.assert(
    fc.property(fc.array(fraction, { minLength: 3, maxLength: 3 }), fraction, (p, shift) => {
      fc.pre(!p[2].isZero() && RATIONALS.factor(p)[0].polynomial.length === 3);
      const root = quadraticRoot(RATIONALS, p);
      const field = quadraticField(RATIONALS, root.d);
      expect(root.d.isInteger()).toBe(true);
      expect(field.isZero(poly.evaluate(field, p.map(field.from), root))).toBe(true);
      const divisor = field.sub(field.root, field.from(shift));
      expect(field.mul(field.div(root, divisor), divisor)).toEqual(root);
    }),
  );
});
