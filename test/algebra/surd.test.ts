import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { simplifySquareRoot } from '../../src/algebra/surd.js';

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
