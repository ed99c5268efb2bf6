import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toDouble } from '../../src/algebra/numeric/ball.js';
import { Rational } from '../../src/algebra/rational.js';
import { DEFAULT_LIMITS as limits } from '../../src/base/limits.js';
import { decimalValue, enclose } from '../../src/expression/enclose.js';
import { parseExpression } from '../../src/expression/parse.js';
import { floatValue, formulas, isTame, POINT } from '../support/formulas.js';

const values = new Map(Object.entries(POINT).map(([name, x]) => [name, Rational.of(8 * x, 8)]));
const valueOf = (text) => decimalValue(parseExpression(text, { limits }), 12, values);

it('agrees with floats where they can be trusted', () => {
  fc.assert(
    fc.property(formulas.filter(isTame), (e) => {
      const expected = floatValue(e);
      return (
        Math.abs(toDouble(enclose(e, values, 100).re) - expected) < 1e-6 * (1 + Math.abs(expected))
      );
    }),
  );
});

it.each([
  ['(-1/2)^n + delta(n - 3) + delta(n)', '0.875'],
  ['binomial(n + 2, 2) * n!', '60'],
  ['0^(n - 3)', '1'],
  ['(1/2)^(n/9)', '0.793700525984'],
  ['cos(n*arccos(1/3))', '-0.851851851852'],
  ['e^(i*pi/3) + tan(pi/4)', '1.50000000000'],
  ['(1/10)^(10^18)/3', '3.33333333333e-1000000000000000001'],
  ['RootSum(x^3 - x - 1, x -> x^(n + 7))', '17.0000000000'],
  ['RootSum((x - 2)^2/3, x -> x)', '4'],
])('gives %s', (text, expected) => expect(valueOf(text)).toBe(expected));

it.each(['1/(n - 3)', 'ln(0)', 'y + 1', 'arccos(2)', 'sin(pi)'])('has no digits for %s', (text) => {
  expect(valueOf(text)).toBeUndefined();
});
