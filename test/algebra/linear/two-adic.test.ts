import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromWords, toWords } from '../../../src/algebra/hexadecimal.js';
import { abs } from '../../../src/algebra/integer.js';
import { integerDot } from '../../../src/algebra/linear/adjugate.js';
import { solveByDixon } from '../../../src/algebra/linear/dixon.js';
import { solveWithoutFractions } from '../../../src/algebra/linear/solve.js';
import { twoAdicLifting } from '../../../src/algebra/linear/two-adic.js';
import { toDoubles } from '../../../src/algebra/linear/word-matrix.js';
import * as matrix from '../../../src/algebra/matrix.js';
import { inLowestTerms } from '../../../src/algebra/rational.js';
import { randomIntegers } from '../../support/matrices.js';

const full = (size, entry) =>
  matrix.build(size, size, entry).map((row) => ({
    columns: [...row.keys()].filter((j) => row[j] !== 0n),
    values: row.filter((value) => value !== 0n),
  }));

const isTaken = (m) => twoAdicLifting(toDoubles(m)) !== undefined;

function expectSolves(m, rights) {
  solveByDixon(m, rights).forEach(({ numerators, denominator }, k) =>
    expect(m.map((row) => integerDot(row, numerators))).toEqual(
      rights[k].map((value) => value * denominator),
    ),
  );
}

it('turns words of any sign into bigints and back', () => {
  const word = fc.oneof(
    fc.integer({ min: -(2 ** 40), max: 2 ** 40 }),
    fc.constantFrom(0, -1, 2 ** 31, -(2 ** 31), 2 ** 32 - 1),
  );
  const sumOf = (words) => words.reduceRight((sum, low) => (sum << 32n) + BigInt(low), 0n);
  fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 12 }), (words) => {
      expect(fromWords(words)).toBe(BigInt.asIntN(32 * words.length, sumOf(words)));
      expect(sumOf(toWords(sumOf(words)))).toBe(sumOf(words));
    }),
    { numRuns: 500 },
  );
});

describe('lifting in base 2³²', () => {
  it('agrees with fraction-free elimination, also with even rows, columns and sums', () => {
    const recipe = fc.record({
      size: fc.constantFrom(32, 33, 47, 49),
      most: fc.constantFrom(3n, 10_000n, 2n ** 31n),
      rowTwos: fc.bigInt(0n, 7n),
      evenColumns: fc.nat(6),
      rightBits: fc.constantFrom(1n, 31n, 32n, 64n, 500n),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(recipe, ({ size, most, rowTwos, evenColumns, rightBits, seed }) => {
        const below = randomIntegers(seed);
        const m = full(
          size,
          (i, j) => (below(2n * most) - most) << (i === 3 ? rowTwos : j < evenColumns ? 1n : 0n),
        );
        const rights = matrix.build(2, size, () => below(2n << rightBits) - (1n << rightBits));
        expect(isTaken(m)).toBe(true);
        expect(solveByDixon(m, rights).map(inLowestTerms)).toEqual(
          solveWithoutFractions(m, rights).map(inLowestTerms),
        );
      }),
      { numRuns: 30 },
    );
  });

  it('is right on both sides of the longest entries that it takes', () => {
    const below = randomIntegers(1);
    for (const bits of [38n, 41n, 44n, 50n, 52n]) {
      const m = full(32, () => (1n << bits) - below(1n << (bits - 4n)));
      // Rounded sums that are too far off give digits that never settle, so this is asked first.
      expect(isTaken(m)).toBe(bits < 42n);
      expectSolves(m, [m.map(() => below(100n))]);
    }
  });

  it('bounds the norm of the matrix that the halvings leave', () => {
    // The last column is replaced by half the sum of all, which is longer than any entry.
    const m = full(32, (i, j) =>
      j === 31 ? 1n : BigInt(i === j) + 2n * BigInt(15 + ((i * j * j + i) % 2)),
    );
    m[31].values[31] = 2n;
    const { normBits, original } = twoAdicLifting(toDoubles(m));
    const columns = m.map((_, j) => {
      const { numerators, denominator } = original({
        numerators: m.map((_, i) => BigInt(i === j)),
        denominator: 1n,
      });
      return m.map((row) => integerDot(row, numerators) / denominator);
    });
    const normOf = (row) => row.reduce((sum, x) => sum + abs(x), 0n);
    const limit = 1n << BigInt(normBits);
    expect(matrix.transpose(columns).every((row) => normOf(row) < limit)).toBe(true);
    expect(m.every(({ values }) => 2n * normOf(values) < limit)).toBe(true);
  });

  it('leaves a very even matrix to the odd primes, and a singular one', () => {
    const below = randomIntegers(2);
    const even = full(40, () => 4n * below(50n));
    expect(isTaken(even)).toBe(false);
    expectSolves(even, [even.map(() => 1n)]);
    const singular = full(40, () => below(50n));
    singular[7] = singular[30];
    expect(() => solveByDixon(singular, [singular.map(() => 1n)])).toThrow('singular');
  });
});
