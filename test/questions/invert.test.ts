import { expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { Rational } from '../../src/algebra/rational.js';
import { decimalValue } from '../../src/expression/enclose.js';
import { parseExpression } from '../../src/expression/parse.js';
import { invert, transform } from '../../src/index.js';

it.each([
  ['\\frac{z}{z - 0.5}', { convention: 'engineering' }, '(1/2)^n'],
  ['1/(1 - 0.9 z^-1) + z^-2', { convention: 'engineering' }, '(9/10)^n + delta(n - 2)'],
  ['(z - z^2)/(z (1 - z))', {}, 'delta(n)'],
  ['s/(s^2 + s) - 1/(s + 1)', {}, '0'],
  ['1/(1 - a z)', {}, 'a^n'],
  ['w/(s^2 + w^2)', {}, 'sin(w*t)'],
  ['1/(s^2 + 2 sqrt(a) s + a)', {}, 't*exp(-sqrt(a)*t)'],
  ['1/(s + 1 + sqrt(2))', {}, 'exp(-(1 + sqrt(2))*t)'],
  ['1/(s + pi)', {}, 'exp(-pi*t)'],
  ['pi/(s^2 + pi^2)', {}, 'sin(pi*t)'],
  ['1/(1 - exp(-1) z)', {}, 'exp(-n)'],
  ['1/(1 - sqrt(2) z + z^2)', {}, 'cos(pi*n/4) + sin(pi*n/4)'],
  ['1/(s^2 + 2 sqrt(2) s + 2)', {}, 't*exp(-sqrt(2)*t)'],
  ['1/((s + sqrt(6))(s + sqrt(2) sqrt(3)))', {}, 't*exp(-sqrt(6)*t)'],
  ['1/((s + sin(1)^2 + cos(1)^2)(s + 1))', {}, 't*exp(-t)'],
  ['1/(s + sqrt(4) - cos(pi))', {}, 'exp(-3*t)'],
  ['z sin(w)/(z^2 - 2 z cos(w) + 1)', { convention: 'engineering' }, 'sin(w*n)'],
])('inverts %s', (formula, options, expected) => {
  expect(String(invert(formula, options).entries()[0][0])).toBe(expected);
});

it.each([
  ['s/(s + 1)', 'NO_MEANING', /impulse at t = 0/],
  ['1/z', 'NO_MEANING', /pole at z = 0.*convention: 'engineering'/],
  ['1/(s + z)', 'AMBIGUOUS', /both z and s/],
  ['1/2', 'AMBIGUOUS', /neither z nor s/],
  ['t^2', 'NO_MEANING', /`transform\(\)` goes/],
  ['1/(s - s)', 'NO_MEANING', /divides by zero/],
  ['exp(-s)/s', 'UNSUPPORTED', /exp\(-s\), so it is not a rational function of s/],
  ['1/((s + sqrt(a^2))(s + a))', 'UNSUPPORTED', /signs of letters/],
  ['1/(s + exp(i a))', 'UNSUPPORTED', /not real/],
  ['1/(s + i)', 'UNSUPPORTED', /not real/],
  ['1/(sqrt(2)^2 s - 2s)', 'NO_MEANING', /divides by zero/],
  ['1/((s + ln(4))(s + 2 ln(2)))', 'UNSUPPORTED', /Simplify its constants/],
  ['1/(1 - z)^100000', 'LIMIT', /limit/],
])('refuses %s', (formula, code, message) => {
  expect(() => invert(formula)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  );
});

it.each([
  'n exp(-n) + 2^(n/3)',
  'exp(-n) cos(2n) + pi sin(n)',
  'sinh(n) + sqrt(3)^n',
  '(-1)^n cos(2 pi n/7 + 1)',
  't exp(-sqrt(2) t) + exp(sqrt(2) t)',
  'exp(-t) sin(sqrt(pi) t + 1)',
  't cos(pi t) + 2^(-t)',
])('undoes the transform of %s', (formula) => {
  const back = String(invert(transform(formula).entries()[0][0]).entries()[0][0]);
  const values = (text) =>
    [1, 2, 5].map((x) => {
      const at = new Map(['n', 't'].map((name) => [name, Rational.of(x)]));
      return Number(decimalValue(parseExpression(text, { limits: DEFAULT_LIMITS }), 14, at));
    });
  expect(values(formula)).not.toContain(NaN);
  expect(values(back)).toEqual(values(formula));
});
