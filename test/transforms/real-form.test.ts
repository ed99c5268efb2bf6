import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { approximate } from '../../src/algebra/decimal.js';
import { Q } from '../../src/algebra/field.js';
import * as sparse from '../../src/algebra/sparse.js';
import { toText } from '../../src/expression/print-text.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { askInvert } from '../../src/questions/invert.js';
import { closedFormOf } from '../../src/transforms/inverse.js';
import { isRootSum, realForm } from '../../src/transforms/real-form.js';
import { decimalTerms } from '../../src/transforms/real-form/root-sum.js';
import { awkwardChain, powersOf } from '../support/spectra.js';

const FUNCTIONS = {
  sqrt: Math.sqrt,
  exp: Math.exp,
  cos: Math.cos,
  sin: Math.sin,
  arccos: Math.acos,
  arctan: Math.atan,
  delta: (x) => Number(x === 0),
};

/** The value in floating point at n = x or t = x. A matrix stands for its entry (i, j). */
function floatValue(expression, x, i, j) {
  const value = (e) =>
    ({
      number: () => approximate(e.value),
      decimal: () => Number(e.text),
      constant: () => ({ pi: Math.PI })[e.name],
      symbol: () => x,
      negative: () => -value(e.operand),
      sum: () => e.terms.reduce((total, term) => total + value(term), 0),
      product: () => e.factors.reduce((total, factor) => total * value(factor), 1),
      quotient: () => value(e.numerator) / value(e.denominator),
      power: () => value(e.base) ** value(e.exponent),
      call: () => FUNCTIONS[e.name](value(e.args[0])),
      matrix: () => value(e.rows[i][j]),
    })[e.kind]();
  return value(expression);
}

function exponentialEntry(powers, t, i, j) {
  return powers.reduceRight((rest, power, k) => approximate(power[i][j]) + (rest * t) / (k + 1), 0);
}

describe('the real form', () => {
  it('has the right values, for an entry and for the matrix, and reads cleanly', () => {
    fc.assert(
      fc.property(awkwardChain, fc.nat(), ({ time, rows }, pick) => {
        const size = rows.length;
        const form = closedFormOf(RATIONALS, { time, matrix: sparse.fromDense(Q, rows) });
        const written = realForm(RATIONALS, time, form, (mode) =>
          isRootSum(RATIONALS, time, mode) ? decimalTerms(time, mode, 17) : undefined,
        );
        const powers = powersOf(rows, 24);
        const whole = written({ rows: size, columns: size });
        const row = pick % size;
        for (let column = 0; column < size; column++) {
          const entry = written({ row, column });
          expect(toText(entry)).not.toMatch(/[+-] -|(?<![\d./])1\*|\^1\b/);
          for (const x of time === 'discrete' ? [0, 1, 2, 7] : [0, 0.3, 1]) {
            const expected =
              time === 'discrete'
                ? approximate(powers[x][row][column])
                : exponentialEntry(powers, x, row, column);
            expect(floatValue(entry, x)).toBeCloseTo(expected, 6);
            expect(floatValue(whole, x, row, column)).toBeCloseTo(expected, 6);
          }
        }
      }),
      { numRuns: 80 },
    );
  });

  it.each([
    ['1/((1 - z)(1 - z/10))', '10/9 - 1/9*(1/10)^n'],
    ['z/(1 + z/2)^2', '-2*n*(-1/2)^n'],
    ['z^2 + 3', '3*delta(n) + delta(n - 2)'],
    ['z/(1 - z - z^2)', 'sqrt(5)/5*((1 + sqrt(5))/2)^n - sqrt(5)/5*((1 - sqrt(5))/2)^n'],
    ['1/(1 + z^2/4)', '(1/2)^n*cos(pi*n/2)'],
    ['1/(1 + z + z^2)', 'cos(2*pi*n/3) - sqrt(3)/3*sin(2*pi*n/3)'],
    ['z/(1 - z^5)', '1/5 + 2/5*cos(2*pi*(n - 1)/5) + 2/5*cos(4*pi*(n - 1)/5)'],
    ['1/(s + 3)^3', '1/2*t^2*exp(-3*t)'],
    ['(2s + 1)/(s^2 + s + 1)', '2*exp(-t/2)*cos(sqrt(3)*t/2)'],
    ['1/(s^3 + s + 1)', 'RootSum(x^3 + x + 1, x -> exp(x*t)/(3*x^2 + 1))'],
  ])('writes the inverse of %s as a person would', (transform, expected) => {
    expect(toText(askInvert(transform).formula())).toBe(expected);
  });
});
