import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { abs, bitLength } from '../../../src/algebra/integer.js';
import { solveByElimination } from '../../support/elimination.js';
import { clearDenominators } from '../../../src/algebra/linear/integer-matrix.js';
import { isProved, solveByDixon } from '../../../src/algebra/linear/dixon.js';
import { multiplier } from '../../../src/algebra/linear/multiplier.js';
import { Radix } from '../../../src/algebra/linear/radix.js';
import { primesFor } from '../../../src/algebra/prime-field.js';
import { solveOverRationals, solveWithoutFractions } from '../../../src/algebra/linear/solve.js';
import * as matrix from '../../../src/algebra/matrix.js';
import { Q } from '../../../src/algebra/field.js';
import { inLowestTerms, overCommonDenominator, Rational } from '../../../src/algebra/rational.js';
import * as sparse from '../../../src/algebra/sparse.js';
import { matrixFrom, matrixRecipe, randomIntegers, unluckyNumber } from '../../support/matrices.js';

function outcome(solve) {
  try {
    return solve().map(String);
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}

const rowOf = (entries) =>
  sparse.rowFromEntries(
    Q,
    entries.map(([j, value]) => [j, Q.from(value)]),
  );

function expectSolves(system, right) {
  const x = solveOverRationals(system, matrix.column(right)).flat();
  expect(system.map((row) => String(sparse.dot(Q, row, x)))).toEqual(right.map(String));
}

describe('solving over the rationals', () => {
  const agreesWithElimination = (recipe, rightRecipe) => {
    const system = sparse.fromDense(Q, matrixFrom(recipe));
    const right = matrixFrom(rightRecipe, recipe.size, rightRecipe.size);
    expect(outcome(() => solveOverRationals(system, right))).toEqual(
      outcome(() => solveByElimination(Q, system, right)),
    );
  };

  it('agrees with Gauss–Jordan elimination, also on what is singular', () => {
    const sides = matrixRecipe([1, 3]);
    fc.assert(fc.property(matrixRecipe([1, 2, 3, 6]), sides, agreesWithElimination), {
      numRuns: 200,
    });
    const larger = matrixRecipe([14, 20], ['tiny', 'short']);
    fc.assert(fc.property(larger, sides, agreesWithElimination), { numRuns: 30 });
  });

  it('takes no unknowns and no right-hand sides', () => {
    expect(solveOverRationals([], [])).toEqual([]);
    expect(solveOverRationals([rowOf([[0, 2]])], [[]])).toEqual([[]]);
  });

  it('solves 50,000 blocks in a row', () => {
    const size = 100_000;
    const system = Array.from({ length: size }, (_, i) =>
      rowOf([
        [i, 3],
        [i ^ 1, -1],
        [Math.min(i + 2, size - 1), i + 2 < size ? -2 : 0],
      ]),
    );
    const x = solveOverRationals(system, matrix.column(system.map(() => Q.one)));
    expect(x.every(([value], i) => value.equals(Rational.of(size / 2 - (i >> 1), 2)))).toBe(true);
  });

  it('solves a walk on a grid, whose factors fill in', () => {
    const side = 14;
    const below = randomIntegers(1);
    const system = Array.from({ length: side * side }, (_, i) => {
      const neighbours = [i - side, i - 1, i + 1, i + side].filter((j) => j >= 0 && j < side ** 2);
      return rowOf([[i, 40], ...neighbours.map((j) => [j, -1n - below(9n)])]);
    });
    expectSolves(
      system,
      system.map((_, i) => Rational.of(i, 7)),
    );
  });

  it('clears denominators by their least common multiples, in doubles and beyond', () => {
    const edge = fc.constantFrom(1n, 2n ** 26n, 2n ** 51n, 2n ** 52n, 2n ** 53n, 2n ** 70n);
    const part = fc.tuple(edge, fc.bigInt(-3n, 9n)).map(([near, step]) => near + step || 1n);
    const entry = fc.tuple(part, part).map(([num, den]) => Rational.of(num, den));
    const row = fc.array(entry, { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(fc.tuple(row, row, row), (m) => {
        const { integers, scales, by } = clearDenominators(sparse.fromDense(Q, m));
        const lines = by === 'row' ? m : matrix.transpose(m);
        expect(scales).toEqual(lines.map((line) => overCommonDenominator(line).denominator));
        const restored = integers.map(({ values }, i) =>
          values.map((value, j) => Rational.of(value, scales[by === 'row' ? i : j])),
        );
        expect(restored).toEqual(m);
      }),
      { numRuns: 2000 },
    );
  });

  it('scales a transposed matrix by its columns', () => {
    const recipe = { size: 20, numerators: 'short', pattern: 'dense', seed: 1 };
    for (const [denominators, by] of [
      ['byRow', 'row'],
      ['byColumn', 'column'],
    ]) {
      const m = sparse.fromDense(Q, matrixFrom({ ...recipe, denominators }));
      expect(clearDenominators(m).by).toBe(by);
    }
  });
});

describe('lifting', () => {
  const compare = (m, rights) => {
    const by = (solve) => outcome(() => solve(m, rights).map(inLowestTerms));
    expect(by(solveByDixon)).toEqual(by(solveWithoutFractions));
  };
  const agreesWithBareiss = (recipe, rightRecipe) => {
    const { integers } = clearDenominators(sparse.fromDense(Q, matrixFrom(recipe)));
    const rights = matrixFrom(rightRecipe, rightRecipe.size, recipe.size);
    compare(
      integers,
      matrix.map(rights, ({ num }) => num),
    );
  };

  it('agrees with fraction-free elimination', () => {
    const sides = matrixRecipe([1, 3]);
    fc.assert(fc.property(matrixRecipe([1, 2, 5, 9]), sides, agreesWithBareiss), { numRuns: 200 });
    const larger = matrixRecipe([33, 42], ['tiny', 'short', 'edgeOfDouble']);
    fc.assert(fc.property(larger, sides, agreesWithBareiss), { numRuns: 40 });
  });

  it('multiplies digits by a long factor as bigints do', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 90 }), fc.nat(), (count, seed) => {
        const radix = new Radix(primesFor(60).next().value);
        const modulus = BigInt(radix.base) ** BigInt(count);
        const below = randomIntegers(seed);
        const [factor, value] = [below(modulus / 2n), below(modulus / 2n) - modulus / 4n];
        const { digits, product } = multiplier(radix, factor, count, 60);
        digits.set(radix.toDigits(value));
        expect((product() - factor * value) % modulus).toBe(0n);
        expect(abs(product())).toBeLessThan(modulus);
      }),
    );
  });

  it('passes over primes that divide the determinant', () => {
    const m = [
      { columns: [0, 1], values: [unluckyNumber(2, 5) + 6n, 2n] },
      { columns: [0, 1], values: [3n, 1n] },
    ];
    compare(m, [[1n, 1n]]);
  });

  it('is not misled by a solution whose first digits look finished', () => {
    const power = unluckyNumber(1, 1) ** 40n;
    compare([{ columns: [0], values: [1n + power] }], [[1n], [1n + 2n * power]]);
  });

  it('refuses a reconstruction that the norm bound does not prove', () => {
    // Modulo a high power of p the matrix is I, so the probe takes b itself for the solution.
    const power = unluckyNumber(2, 1) ** 40n;
    const m = [
      { columns: [0], values: [1n] },
      { columns: [0, 1], values: [5n * power, 1n + 3n * power] },
    ];
    compare(m, [[1n, 2n]]);
  });

  it('proves no a·y ≡ d·b that is not an equality, among all small numbers', () => {
    const small = Array.from({ length: 15 }, (_, k) => BigInt(k + 1));
    const pairs = small.flatMap((first) => small.map((second) => [first, second]));
    const proved = [16n, 32n, 64n, 81n, 256n].flatMap((modulus) =>
      pairs.flatMap(([a, y]) =>
        [...pairs, ...pairs.map(([d, b]) => [d, -b])]
          .filter(([d, b]) => (a * y - d * b) % modulus === 0n)
          .filter(([d, b]) =>
            isProved({ numerators: [y], denominator: d }, bitLength(a), bitLength(b), modulus),
          )
          .map(([d, b]) => a * y - d * b),
      ),
    );
    expect(new Set(proved)).toEqual(new Set([0n]));
  });

  it('finds denominators that each show in one unknown only', () => {
    const m = Array.from({ length: 60 }, (_, i) => ({ columns: [i], values: [BigInt(i + 2)] }));
    compare(m, [m.map(() => 1n), m.map(() => 0n), m.map((_, i) => 10n ** BigInt(20 * i))]);
  });
});
