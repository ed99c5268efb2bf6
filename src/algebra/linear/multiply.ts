/** The product over ℚ, with one denominator for each row of the left and each column of the right. */
import * as matrix from '../matrix.js';
import type { Matrix } from '../matrix.js';
import { inLowestTerms, overCommonDenominator, Rational } from '../rational.js';

/** Σ weights[k] · rows[k], skipping zeros. */
function combine(weights: readonly bigint[], rows: Matrix<bigint>, width: number): bigint[] {
  const sums = Array<bigint>(width).fill(0n);
  weights.forEach((weight, k) => {
    if (weight === 0n) return;
    const row = rows[k];
    for (let j = 0; j < width; j++) {
      if (row[j] === 0n) continue;
      const term = weight === 1n ? row[j] : weight * row[j];
      sums[j] = sums[j] === 0n ? term : sums[j] + term;
    }
  });
  return sums;
}

function timesIntegers(a: Matrix<Rational>, b: Matrix<bigint>): Rational[][] {
  return a.map((row) => {
    const { numerators, denominator } = overCommonDenominator(row);
    return inLowestTerms({ numerators: combine(numerators, b, b[0]?.length ?? 0), denominator });
  });
}

export function multiplyOverRationals(a: Matrix<Rational>, b: Matrix<Rational>): Matrix<Rational> {
  if (b.every((row) => row.every((value) => value.isInteger()))) {
    return timesIntegers(
      a,
      matrix.map(b, ({ num }) => num),
    );
  }
  const columns = matrix.transpose(b).map(overCommonDenominator);
  const product = timesIntegers(a, matrix.transpose(columns.map(({ numerators }) => numerators)));
  columns.forEach(({ denominator }, j) => {
    const numerators = product.map((row) => row[j].num);
    inLowestTerms({ numerators, denominator }).forEach(({ num, den }, i) => {
      product[i][j] = Rational.reduced(num, den * product[i][j].den);
    });
  });
  return product;
}
