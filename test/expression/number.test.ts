import Big from 'big.js';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { precisionOf, readNumber } from '../../src/expression/number.js';

const read = (value) => String(readNumber(value, 'here', DEFAULT_LIMITS));

describe('readNumber', () => {
  it.each([
    [
      '1/2',
      ['2/4', '.5', '0.50', '5e-1', '+5E-01', '50%', '50 %', '½', ' 1 / 2 ', '１／２', '0.4(9)'],
    ],
    ['1/2', ['\\frac{1}{2}', '\\dfrac{ 1 }{2}', '\\tfrac12', '0{,}5', '50\\%', '1⁄2', 0.5]],
    [
      '-3/2',
      ['-1 1/2', '−1.5', '-1½', '- 1.5', '-1\\frac12', new Big('-1.5'), new Fraction(-3, 2)],
    ],
    ['1/3', ['0.(3)', '.3(33)', '0.\\overline{3}']],
    ['1', ['1.', '001', 1n, '0.1e1']],
    ['0', ['-0', '0/7', '0e99', -0]],
    ['1/10', [0.1]],
    ['1/25000', ['4 x 10^-5', '4×10⁻⁵', '0.4 \\times 10^{-4}', '4·10^(-5)']],
    ['1/100000000', [1e-8]],
    ['1200', [new Big('1.2e3')]],
  ])('reads %s in each spelling', (value, spellings) => {
    expect(spellings.map(read)).toEqual(spellings.map(() => value));
  });

  it.each(['', '.', '1e', '1/2/3', '1 2', '--1', '0x10', '1,5', '2²', NaN, Infinity, {}, null])(
    'refuses %j',
    (value) => expect(() => read(value)).toThrow(/^here: .* is not a number/),
  );

  it('refuses a zero denominator, and sizes past the limit', () => {
    expect(() => read('1/0')).toThrow('divides by zero');
    expect(() => read('1e-999999999')).toThrow('past the limit');
    expect(() => read('9'.repeat(10_001))).toThrow('past the limit');
  });

  it('agrees with fraction.js on fractions and decimals of any length', () => {
    const digits = fc.stringMatching(/^[1-9]\d{0,20}$/);
    fc.assert(
      fc.property(
        fc.constantFrom('', '-'),
        digits,
        fc.constantFrom('/', '.'),
        digits,
        (...parts) => {
          expect(read(parts.join(''))).toBe(new Fraction(parts.join('')).toFraction());
        },
      ),
      { numRuns: 500 },
    );
  });
});

it('tells how finely a decimal is written', () => {
  expect(precisionOf('0.0250')).toEqual({ significant: 3, places: 4 });
  expect(precisionOf('33.33%')).toEqual({ significant: 4, places: 4 });
  expect(precisionOf('2.50e-3')).toEqual({ significant: 3, places: 5 });
  expect([precisionOf('1200'), precisionOf('1/3')]).toEqual([undefined, undefined]);
});
