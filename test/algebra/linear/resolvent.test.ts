import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolventByTraces } from '../../support/leverrier.js';
import { multiplyOverRationals } from '../../../src/algebra/linear/multiply.js';
import {
  characteristicBlocks,
  resolventOverRationals,
} from '../../../src/algebra/linear/resolvent.js';
import * as matrix from '../../../src/algebra/matrix.js';
import * as poly from '../../../src/algebra/polynomial.js';
import { Q } from '../../../src/algebra/field.js';
import { Rational } from '../../../src/algebra/rational.js';
import * as sparse from '../../../src/algebra/sparse.js';
import { matrixFrom, matrixRecipe } from '../../support/matrices.js';

const productOf = (blocks) =>
  poly.monic(
    Q,
    blocks.reduce((a, b) => poly.mul(Q, a, b), [Q.one]),
  );

function monicFraction({ numerator, denominator }) {
  const scale = poly.leading(denominator).inverse();
  return [
    numerator.map((m) => String(matrix.scale(Q, m, scale))),
    String(productOf([denominator])),
  ];
}

describe('the resolvent over the rationals', () => {
  it('agrees with the Faddeev–LeVerrier recurrence, in integers', () => {
    const side = fc.option(matrixRecipe([1, 2, 7]), { nil: undefined, freq: 2 });
    fc.assert(
      fc.property(matrixRecipe([1, 2, 3, 5]), side, side, (recipe, rows, columns) => {
        const m = sparse.fromDense(Q, matrixFrom(recipe));
        const left = rows && matrixFrom(rows, rows.size, recipe.size);
        const right = columns && matrixFrom(columns, recipe.size, columns.size);
        const fast = resolventOverRationals(m, left, right);
        const plain = resolventByTraces(Q, m, left, right);
        expect(monicFraction(fast)).toEqual(monicFraction(plain));
        expect(productOf(fast.blocks)).toEqual(plain.denominator);
        expect(productOf(characteristicBlocks(m))).toEqual(plain.denominator);
        expect(fast.numerator.flat(2).every((value) => value.isInteger())).toBe(true);
      }),
      { numRuns: 150 },
    );
  });

  /** (xI − M) · N(x) = χ(x) · I, power by power. With N of full degree, χ annihilates M. */
  function expectInverse(dense) {
    const { numerator, denominator } = resolventOverRationals(sparse.fromDense(Q, dense));
    const zero = matrix.map(dense, () => Q.zero);
    denominator.forEach((c, k) => {
      const product = multiplyOverRationals(dense, numerator[k] ?? zero);
      expect(String(matrix.sub(Q, numerator[k - 1] ?? zero, product))).toBe(
        String(matrix.scale(Q, matrix.identity(Q, dense.length), c)),
      );
    });
  }

  it('inverts xI − M with limbs of every width, up to the edge of each', () => {
    const recipe = { size: 11, numerators: 'tiny', pattern: 'dense', seed: 1 };
    for (const bits of [19n, 27n, 35n]) {
      for (const entry of [2n ** bits / 12n, 2n ** bits / 11n, 2n ** bits]) {
        const noise = matrixFrom({ ...recipe, denominators: 'none' });
        expectInverse(matrix.map(noise, (value) => value.sub(Rational.of(entry))));
      }
    }
    for (const denominators of ['shared', 'byRow', 'byColumn', 'mixed']) {
      expectInverse(matrixFrom({ ...recipe, size: 13, numerators: 'short', denominators }));
    }
  });

  it('gives one row or column of a larger matrix as the whole has it', () => {
    fc.assert(
      fc.property(matrixRecipe([12, 22], ['tiny', 'short']), (recipe) => {
        const m = sparse.fromDense(Q, matrixFrom(recipe));
        const unit = matrix.unitVector(Q, m.length, 3);
        const { numerator } = resolventOverRationals(m);
        expect(String(resolventOverRationals(m, [unit]).numerator)).toBe(
          String(numerator.map((term) => term[3])),
        );
        expect(String(resolventOverRationals(m, undefined, matrix.column(unit)).numerator)).toBe(
          String(numerator.map((term) => term.map((row) => row[3]))),
        );
      }),
      { numRuns: 25 },
    );
  });

  it('finds the characteristic polynomial where the minimal one is far shorter', () => {
    const size = 40;
    const uniform = matrix.build(size, size, () => Rational.of(1, size));
    expect(productOf(characteristicBlocks(sparse.fromDense(Q, uniform)))).toEqual(
      poly.shift(Q, [Q.from(-1), Q.one], size - 1),
    );
  });

  it('takes enough primes where x and the matrix both add to a coefficient', () => {
    // A cycle at unit rates has the polynomial (x + 1)⁶⁰ − 1.
    const cycle = matrix.build(60, 60, (i, j) =>
      Q.from(Number(j === (i + 1) % 60) - Number(i === j)),
    );
    expect(productOf(characteristicBlocks(sparse.fromDense(Q, cycle)))).toEqual(
      poly.sub(Q, poly.pow(Q, [Q.one, Q.one], 60), [Q.one]),
    );
  });

  it('takes enough primes for positive rows that meet the bound about their mean', () => {
    const parity = (bits) => (bits === 0 ? 1n : -parity(bits & (bits - 1)));
    expectInverse(
      matrix.build(16, 16, (i, j) => Q.from(10n ** 9n * (1000n + parity(((i + 1) % 16) & j)))),
    );
  });

  it("takes enough primes for a matrix that meets Hadamard's bound", () => {
    const [size, scale] = [32, 10n ** 9n];
    const parity = (bits) => (bits === 0 ? 1n : -parity(bits & (bits - 1)));
    const hadamard = matrix.build(size, size, (i, j) => Q.from(scale * parity(i & j)));
    expect(productOf(characteristicBlocks(sparse.fromDense(Q, hadamard)))).toEqual(
      poly.pow(Q, [Q.from(-32n * scale * scale), Q.zero, Q.one], size / 2),
    );
  });
});

it('multiplies as the schoolbook does', () => {
  const recipe = matrixRecipe([0, 1, 3, 6]);
  fc.assert(
    fc.property(recipe, recipe, fc.integer({ min: 1, max: 5 }), (first, second, inner) => {
      const a = matrixFrom({ ...first, size: inner }, first.size, inner);
      const b = matrixFrom({ ...second, size: inner }, inner, second.size);
      expect(multiplyOverRationals(a, b)).toEqual(matrix.multiply(Q, a, b));
    }),
    { numRuns: 200 },
  );
});
