import { expect, it } from 'vitest';
import { invert } from '../../src/index.js';

it.each([
  ['\\frac{z}{z - 0.5}', { convention: 'engineering' }, '(1/2)^n'],
  ['1/(1 - 0.9 z^-1) + z^-2', { convention: 'engineering' }, '(9/10)^n + delta(n - 2)'],
  ['(z - z^2)/(z (1 - z))', {}, 'delta(n)'],
  ['s/(s^2 + s) - 1/(s + 1)', {}, '0'],
  ['1/(1 - a z)', {}, 'a^n'],
  ['w/(s^2 + w^2)', {}, 'sin(w*t)'],
])('inverts %s', (formula, options, expected) => {
  expect(String(invert(formula, options).entries()[0][0])).toBe(expected);
});

it.each([
  ['s/(s + 1)', 'NO_MEANING', /impulse at t = 0/],
  ['1/z', 'NO_MEANING', /pole at z = 0.*--convention engineering/],
  ['1/(s + z)', 'AMBIGUOUS', /both z and s/],
  ['1/2', 'AMBIGUOUS', /neither z nor s/],
  ['t^2', 'NO_MEANING', /howard transform/],
  ['1/(s - s)', 'NO_MEANING', /divides by zero/],
  ['exp(-s)/s', 'UNSUPPORTED', /exp/],
  ['1/(1 - z)^100000', 'LIMIT', /limit/],
])('refuses %s', (formula, code, message) => {
  expect(() => invert(formula)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  );
});
