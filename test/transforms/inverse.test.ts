import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as matrix from '../../src/algebra/matrix.js';
import * as poly from '../../src/algebra/polynomial.js';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { closedFormOf, invertTransform } from '../../src/transforms/inverse.js';
import { partialFractions } from '../../src/transforms/partial-fractions.js';
import { exactValueAt, firstTerms } from '../../src/transforms/series.js';
import { transformOf, withoutCommonFactors } from '../../src/transforms/transform.js';
import { termsOfClosedForm } from '../support/mode-values.js';
import { awkwardChain, cycle, powersOf } from '../support/spectra.js';

const RUNS = { numRuns: 60 };

const systemOf = ({ time, rows }, sides = {}) => ({
  time,
  matrix: sparse.fromDense(Q, rows),
  ...sides,
});

/** A chain with a row, a column, both or neither picked out, and the terms that this must have. */
const partOfChain = fc
  .tuple(awkwardChain, fc.option(fc.nat(), { freq: 2 }), fc.option(fc.nat(), { freq: 2 }))
  .map(([chain, from, to]) => {
    const size = chain.rows.length;
    const left = from === null ? undefined : [matrix.unitVector(Q, size, from % size)];
    const right = to === null ? undefined : matrix.column(matrix.unitVector(Q, size, to % size));
    const terms = powersOf(chain.rows, 2 * size + 1)
      .map((power) => (left ? [power[from % size]] : power))
      .map((rows) => (right ? rows.map((row) => [row[to % size]]) : rows));
    return { system: systemOf(chain, { left, right }), terms };
  });

function expectTerms(time, form, terms) {
  expect(termsOfClosedForm(time, form, terms[0].length, terms[0][0].length, terms.length)).toEqual(
    terms,
  );
}

describe('closed forms', () => {
  it('give the powers of P, and of A as the derivatives at 0', () => {
    fc.assert(
      fc.property(partOfChain, ({ system, terms }) =>
        expectTerms(system.time, closedFormOf(RATIONALS, system), terms),
      ),
      RUNS,
    );
  });

  it('come out the same from the transform in lowest terms', () => {
    fc.assert(
      fc.property(partOfChain, ({ system, terms }) => {
        const transform = withoutCommonFactors(RATIONALS, transformOf(RATIONALS, system));
        expectTerms(system.time, invertTransform(RATIONALS, transform), terms);
      }),
      RUNS,
    );
  });

  it('put the limit first and the fastest mode last', () => {
    const rates = [
      [0, 0, 0, 0],
      [5, -5, 0, 0],
      [0, 1, -1, 0],
      [0, 0, 3, -3],
    ];
    const { modes } = closedFormOf(
      RATIONALS,
      systemOf({ time: 'continuous', rows: matrix.map(rates, (x) => Q.from(x)) }),
    );
    expect(modes.map(({ polynomial }) => String(polynomial[0]))).toEqual(['0', '1', '3', '5']);
  });
});

describe('the resolvent', () => {
  const x = Rational.of(101, 103);
  const valueOf = (p, size) =>
    p.reduceRight(
      (sum, m) => matrix.add(Q, matrix.scale(Q, sum, x), m),
      matrix.build(size, size, () => Q.zero),
    );

  it('inverts the pencil, and its partial fractions are proper and add up to it', () => {
    fc.assert(
      fc.property(awkwardChain, (chain) => {
        const { time, rows } = chain;
        const over = (p, below) => matrix.scale(Q, valueOf(p, rows.length), below.inverse());
        const one = matrix.identity(Q, rows.length);
        const pencil =
          time === 'discrete'
            ? matrix.sub(Q, one, matrix.scale(Q, rows, x))
            : matrix.sub(Q, matrix.scale(Q, one, x), rows);
        const transform = transformOf(RATIONALS, systemOf(chain));
        const whole = over(transform.numerator, poly.evaluate(Q, transform.denominator, x));
        expect(matrix.multiply(Q, whole, pencil)).toEqual(one);

        const { polynomialPart, terms } = partialFractions(RATIONALS, transform);
        let sum = over(polynomialPart, Q.one);
        for (const { factor, power, numerator } of terms) {
          expect(numerator.length).toBeLessThan(factor.length);
          sum = matrix.add(Q, sum, over(numerator, poly.evaluate(Q, factor, x).pow(power)));
        }
        expect(sum).toEqual(whole);
      }),
      RUNS,
    );
  });
});

describe('exact values', () => {
  it('are the powers of the matrix, in lowest terms', () => {
    fc.assert(
      fc.property(partOfChain, ({ system, terms }) => {
        expect(firstTerms(RATIONALS, system, terms.length)).toEqual(terms);
        for (const n of [0, 1, terms.length - 1])
          expect(exactValueAt(RATIONALS, system, n)).toEqual(terms[n]);
      }),
      RUNS,
    );
  });

  it('reach a far step of a cycle', () => {
    const system = systemOf({ time: 'discrete', rows: cycle(7) });
    expect(exactValueAt(RATIONALS, system, 7n * 10n ** 30n + 1n)).toEqual(cycle(7));
  });
});
