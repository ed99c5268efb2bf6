/** Square matrices of fractions that are awkward for the integer kernels. */
import fc from 'fast-check';
import { primesFor } from '../../src/algebra/prime-field.js';
import * as matrix from '../../src/algebra/matrix.js';
import { Rational } from '../../src/algebra/rational.js';

/** A repeatable source of integers from 0 up to, but without, a bigint bound. */
export function randomIntegers(seed) {
  let state = BigInt(seed);
  return (bound) => {
    let value = 0n;
    for (let range = 1n; range < bound << 8n; range <<= 32n) {
      state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
      value = (value << 32n) | (state >> 32n);
    }
    return value % bound;
  };
}

/** The product of the first primes that the kernels try at this size. */
export function unluckyNumber(size, count = 3) {
  const primes = primesFor(size);
  return Array.from({ length: count }, () => BigInt(primes.next().value)).reduce((a, b) => a * b);
}

const NUMERATORS = {
  tiny: (below) => below(3n) - 1n,
  short: (below) => below(20_000n) - 10_000n,
  hundredDigits: (below) => below(2n * 10n ** 100n) - 10n ** 100n,
  edgeOfDouble: (below) =>
    (below(2n) * 2n - 1n) * (2n ** [26n, 31n, 52n, 53n][below(4n)] + below(3n) - 1n),
  oneBeyondDouble: (below, size) => (below(BigInt(size * size)) ? below(9n) : 2n ** 1024n - 1n),
  unlucky: (below, size) => below(5n) * (below(8n) ? unluckyNumber(size) : 1n),
};

const DENOMINATORS = {
  none: () => 1n,
  shared: () => 1000n,
  byRow: (i) => BigInt(1009 + 2 * i),
  byColumn: (i, j) => BigInt(100_003 + 2 * j),
  mixed: (i, j) => BigInt(1 + ((7 * i + 3 * j) % 11)),
  unlucky: (i, j, size) => (i === 0 ? unluckyNumber(size) : 1n),
};

const PATTERNS = {
  dense: () => true,
  banded: (i, j) => Math.abs(i - j) <= 1,
  cycle: (i, j, size) => j === (i + 1) % size,
  denseRow: (i, j, size) => Math.abs(i - j) <= 1 || i === size - 1,
  denseColumn: (i, j, size) => Math.abs(i - j) <= 1 || j === size - 1,
  triangular: (i, j) => j >= i,
  bidiagonal: (i, j) => j === i || j === i - 1,
  blocks: (i, j) => i % 3 >= j % 3,
  scattered: (i, j, size, below) => j === (i + 2) % size || below(BigInt(size)) < 2n,
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));

/** The description of a matrix, which `matrixFrom` builds. It prints briefly when a test fails. */
export function matrixRecipe(sizes, numerators = Object.keys(NUMERATORS)) {
  return fc.record({
    size: fc.constantFrom(...sizes),
    numerators: fc.constantFrom(...numerators),
    denominators: oneOf(DENOMINATORS),
    pattern: oneOf(PATTERNS),
    seed: fc.nat(),
  });
}

export function matrixFrom(recipe, rows = recipe.size, columns = recipe.size) {
  const { size, numerators, denominators, pattern, seed } = recipe;
  const below = randomIntegers(seed);
  return matrix.build(rows, columns, (i, j) =>
    PATTERNS[pattern](i, j, size, below)
      ? Rational.of(NUMERATORS[numerators](below, size), DENOMINATORS[denominators](i, j, size))
      : Rational.ZERO,
  );
}
