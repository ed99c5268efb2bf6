import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import { proposerFor } from '../../src/algebra/float/iteration.js';
import { certifiedSolver, jumpsOf, Refinement } from '../../src/algebra/float/refinement.js';
import * as matrix from '../../src/algebra/matrix.js';
import * as ball from '../../src/algebra/numeric/ball.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { holds } from '../support/balls.js';

const certifiedSolution = (g, b, side) => certifiedSolver(g, side)(b);
const unit = (i, one = Q.one) => ({ columns: [i], values: [one] });
const rate = fc
  .tuple(fc.integer({ min: 1, max: 99 }), fc.constantFrom(1, 7, 1000, 1_000_003))
  .map(([num, den]) => Rational.of(num, den));

/** Part of a generator, in which every state leaks or leads to the one before. */
const leaky = fc
  .array(fc.tuple(rate, fc.array(fc.tuple(fc.nat(), rate), { maxLength: 3 })), {
    minLength: 1,
    maxLength: 12,
  })
  .map((states) =>
    states.map(([back, others], i) => {
      const moves = [[i - 1, back], ...others.map(([j, x]) => [j % states.length, x])];
      const stays = moves.map(([, x]) => [i, x.neg()]);
      return sparse.rowFromEntries(Q, [...moves.filter(([j]) => j >= 0), ...stays]);
    }),
  );

const inIntegers = (rows) => sparse.fromDense({ isZero: (x) => x === 0n }, rows);

describe('certified solutions', () => {
  it('hold the exact solution, to any precision, on either side and for any signs', () => {
    const integers = fc.array(fc.integer({ min: -2, max: 4 }), { minLength: 12, maxLength: 12 });
    let [tried, proved] = [0, 0];
    fc.assert(
      fc.property(
        leaky,
        integers,
        fc.constantFrom('left', 'right'),
        fc.constantFrom(4, 50, 300),
        (g, given, side, bits) => {
          const b = g.map((_, i) => Rational.of(given[i] === 4 ? 0 : given[i], 3));
          const system = side === 'left' ? sparse.transpose(g) : g;
          const x = RATIONALS.solve(system, matrix.column(b.map(Q.neg))).flat();
          const solution = certifiedSolution(g, b, side);
          for (const weights of [...x.map((_, i) => unit(i)), sparse.rowFromDense(Q, b)]) {
            const value = solution?.(weights, bits);
            tried++;
            if (!value) continue;
            proved++;
            expect(holds(value, sparse.dot(Q, weights, x))).toBe(true);
            expect(value.rad << BigInt(bits - 1) <= value.mid * BigInt(ball.sign(value))).toBe(
              true,
            );
          }
        },
      ),
    );
    expect(proved / tried).toBeGreaterThan(0.8);
  });

  it('need their whole radius when the proposal is off along z', () => {
    // A·(1, 1) = (1, 1), so x = z·b₁ for b₁ = b₂.
    const a = inIntegers([
      [3n, -2n],
      [-1n, 2n],
    ]);
    const poor = (residual) => Float64Array.from(residual, (r) => 0.75 * Number(r));
    const refinement = Refinement.of(a, [8n, 8n], Float64Array.of(1, 1), poor);
    for (const radius of [2, 0.5, 0.125]) {
      expect(refinement.improve()).toBe(true);
      const value = refinement.enclosure(unit(0, 1n));
      expect(holds(value, Q.from(8))).toBe(true);
      expect(ball.toDouble(value)).toBeCloseTo(8 - radius, 9);
      expect(ball.toDouble(ball.of(value.rad, 0n, value.exp))).toBeCloseTo(radius, 9);
    }
  });

  it('hold b/a where that is the very end of the ball, at any size', () => {
    const enclosed = (a, b) =>
      Refinement.of(inIntegers([[a]]), [b], Float64Array.of(1), () => undefined).enclosure(
        unit(0, 1n),
      );
    const long = fc.bigInt(10n ** 60n, 10n ** 90n);
    fc.assert(
      fc.property(fc.bigInt(1n, 10n ** 20n), long, (a, b) =>
        holds(enclosed(a, b), Rational.of(b, a)),
      ),
    );
    const huge = 3n ** 1000n;
    expect(holds(enclosed(huge, 1n), Rational.of(1n, huge))).toBe(true);
    expect(enclosed(1n, huge)).toBeUndefined();
  });

  it.each([
    ['Az is not positive', [1n, -2n], [1, 1]],
    ['A is singular', [1n, -1n], [1, 1]],
    ['z is not positive', [1n, -2n], [-1, -1]],
    ['an entry off the diagonal is positive', [1n, 2n], [1, 1]],
    ['z is not finite', [2n, -1n], [1, NaN]],
  ])('are refused if %s', (_, [own, other], z) => {
    const a = inIntegers([
      [own, other],
      [other, own],
    ]);
    expect(Refinement.of(a, [1n, 1n], Float64Array.from(z), () => undefined)).toBeUndefined();
  });

  it('give an exact 0 where no path leads, and give up on a 0 by cancellation', () => {
    const g = sparse.fromDense(
      Q,
      matrix.map(
        [
          [-3, 1, 0],
          [0, -3, 0],
          [0, 0, -3],
        ],
        Q.from,
      ),
    );
    const solution = certifiedSolution(g, [1, -3, 0].map(Q.from), 'right');
    expect(ball.isZero(solution(unit(2), 50))).toBe(true);
    const thirds = certifiedSolution(g, [0, 1, 1].map(Q.from), 'right');
    expect(thirds({ columns: [1, 2], values: [Q.one, Q.from(-1)] }, 50)).toBeUndefined();
  });

  it('are proposed well on a grid without drift, where a rough elimination is not enough', () => {
    const side = 70;
    const g = Array.from({ length: side * side }, (_, i) => {
      const near = [i - side, i + side, i % side > 0 ? i - 1 : -1, (i + 1) % side > 0 ? i + 1 : -1];
      const moves = near.filter((j) => j >= 0 && j < side * side).map((j) => [j, Q.one]);
      return sparse.rowFromEntries(Q, [...moves, [i, Q.from(-moves.length - Number(i === 0))]]);
    });
    const { jumps, exits } = jumpsOf(g);
    // All leave through the corner, so these chances are 1.
    const x = proposerFor(jumps)(
      exits.map((exit, i) => Number(i === 0) / exit),
      1e-13,
    );
    expect(Math.max(...x.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-8);
  });
});
