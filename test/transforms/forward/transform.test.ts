import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as ball from '../../../src/algebra/numeric/ball.js';
import * as poly from '../../../src/algebra/polynomial.js';
import { Q } from '../../../src/algebra/field.js';
import { Rational } from '../../../src/algebra/rational.js';
import { DEFAULT_LIMITS as limits } from '../../../src/base/limits.js';
import { enclose } from '../../../src/expression/enclose.js';
import { parseExpression } from '../../../src/expression/parse.js';
import { toText } from '../../../src/expression/print-text.js';
import { askInvert } from '../../../src/questions/invert.js';
import { askTransform } from '../../../src/questions/transform.js';
import { howard, howardJson } from '../../support/cli.js';

const PARAMETERS = { a: Rational.of(3, 7), w: Rational.of(5, 4) };

function valueOf(e, at) {
  const { re, im } = enclose(e, new Map(Object.entries({ ...PARAMETERS, ...at })), 80);
  return [re, im].map(ball.toDouble);
}

/** Every form of F that is printed. */
function printedForms(formula, options = {}) {
  return askTransform(formula, options)
    .document(false)
    .flatMap((block) => block.equations ?? [])
    .filter(({ sides }) => toText(sides[0]).startsWith('F'))
    .map(({ sides }) => parseExpression(toText(sides[1]), { limits }));
}

function expectNear(forms, at, wanted, digits) {
  expect(forms.length).toBeGreaterThan(0);
  for (const form of forms) {
    valueOf(form, at).forEach((part, k) =>
      expect(part, toText(form)).toBeCloseTo(wanted[k], digits),
    );
  }
}

const weighted = (terms) =>
  [0, 1].map((k) => terms.reduce((total, [weight, value]) => total + weight * value[k], 0));

test.each([
  'n^3 (1/2)^n + delta(n - 2)',
  'n cos(n) + exp(-n)',
  'n^2 sin(2 pi n/7 + 1)',
  'cos(n pi/5) cos(n pi/3)',
  'n i^n + (1/2)^(n/3)',
  '(1 + i)^(n/2)',
  'n a^n cos(w n + a) u(n - 2)',
  'cosh(n)/cosh(1) + pi^-n',
  'sin(n arccos(1/3)) + arctan(2)',
  'n RootSum(x^3 - x - 1, x -> x^n/(x + 2)) + sqrt(2)',
])('the z-transform of %s is its power series', (formula) => {
  const f = parseExpression(formula, { limits });
  const series = weighted(
    Array.from({ length: 40 }, (_, n) => [0.1 ** n, valueOf(f, { n: Rational.of(n) })]),
  );
  expectNear(printedForms(formula), { z: Rational.of(1, 10) }, series, 11);
  expectNear(
    printedForms(formula, { convention: 'engineering' }),
    { z: Rational.of(10) },
    series,
    11,
  );
});

test.each([
  't^2 sin(t + 1) + 2^t',
  'sin(sqrt(2) t)^3 + cos(pi t)',
  't e^(-a t) sin(w t)',
  'cos(t sqrt(a - w)) + sinh(t sqrt(a))',
  '(-2)^t + e^(i t)',
])('the Laplace transform of %s is its integral', (formula) => {
  const f = parseExpression(formula, { limits });
  const simpson = Array.from({ length: 301 }, (_, k) => [
    ((k % 300 === 0 ? 1 : 2 + 2 * (k % 2)) / 300) * Math.exp(-k / 10),
    valueOf(f, { t: Rational.of(k, 100) }),
  ]);
  expectNear(printedForms(formula), { s: Rational.of(10) }, weighted(simpson), 6);
});

test('transform undoes invert', () => {
  const coefficients = (most) =>
    fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: most });
  const factors = fc.array(fc.tuple(coefficients(3), fc.integer({ min: 1, max: 2 })), {
    minLength: 1,
    maxLength: 2,
  });
  fc.assert(
    fc.property(coefficients(5), factors, fc.constantFrom('z', 's'), (top, parts, x) => {
      const denominator = parts
        .map(([rest, power]) =>
          poly.pow(Q, (x === 'z' ? [2, ...rest] : [...rest, 2]).map(Q.from), power),
        )
        .reduce((a, b) => poly.mul(Q, a, b));
      const numerator = top.slice(0, x === 's' ? denominator.length - 1 : undefined).map(Q.from);
      const written = (p) => `(${p.map((c, k) => `(${c})*${x}^${k}`).join(' + ')})`;
      const inverse = askInvert(`${written(numerator)}/${written(denominator)}`).formula();
      const { data } = askTransform(`(${toText(inverse)}) u(${x === 'z' ? 'n' : 't'})`);
      const cross = (a, b) => poly.trim(Q, poly.mul(Q, a, b)).join();
      expect(cross(data.numerator, denominator)).toBe(cross(numerator, data.denominator));
    }),
    { numRuns: 150 },
  );
});

test.each([
  ['n (1/2)^n', ['0', '1/2'], ['1', '-1', '1/4']],
  ['((1 + √5)^n - (1 - √5)^n)/(2^n √5)', ['0', '1'], ['1', '-1', '-1']],
  ['sqrt(2)^n cos(n pi/4)', ['1', '-1'], ['1', '-2', '2']],
  ['cos(n)', ['1', '-cos(1)'], ['1', '-2*cos(1)', '1']],
  ['sin(sqrt(2) t)', ['sqrt(2)'], ['2', '0', '1']],
  ['e^{-at}\\sin\\omega t', ['omega'], ['a^2 + omega^2', '2*a', '1']],
])('the coefficients of %s', async (formula, numerator, denominator) => {
  expect(await howardJson(['transform', formula])).toMatchObject({ numerator, denominator });
});

test.each([
  ['1/(n + 1)', /divides by a function of n/],
  ['e^(t^2)', /not linear in t/],
  ['sqrt(t)', /a root/],
  ['n!', /factorial/],
  ['n t', /both n and t/],
  ['3', /u\(n\) or u\(t\)/],
  ['1/(1 - z)', /howard invert/],
  ['n^9999', /limit/],
  ['[n, 1]', /matrix/],
])('%s is refused', async (formula, message) => {
  const { code, stderr } = await howard(['transform', formula]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});
