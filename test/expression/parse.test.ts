import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import { HowardError } from '../../src/base/errors.js';
import { DEFAULT_LIMITS as limits } from '../../src/base/limits.js';
import * as ex from '../../src/expression/build.js';
import { evaluateIn } from '../../src/expression/evaluate.js';
import { canonicalName, parseExpression } from '../../src/expression/parse.js';
import { toLatex } from '../../src/expression/print-latex.js';
import { toText } from '../../src/expression/print-text.js';

const read = (text, options = {}) => toText(parseExpression(text, { limits, ...options }));
const valueOf = (text, values = {}) =>
  evaluateIn(Q, parseExpression(text, { limits }), (name) => values[name], limits);

function refusal(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof HowardError) return error;
    throw error;
  }
  return undefined;
}

const READINGS = [
  ['5/9 (1 - 0.1^n)', '5/9*(1 - (1/10)^n)'],
  ['5/9(1-0.1^n)', '5/9*(1 - (1/10)^n)'],
  ['e^(-3t/2)', 'e^(-3*t/2)'],
  ['sqrt(3)t/2', 'sqrt(3)*t/2'],
  ['√3t/2', 'sqrt(3)*t/2'],
  ['10^-n', '10^(-n)'],
  ['2**3**n', '2^(3^n)'],
  ['-2^n', '-2^n'],
  ['0.(4) + 0.1\\overline{6} + 1e-3 + 50% + ½', '4/9 + 1/6 + 1/1000 + 1/2 + 1/2'],
  ['[0.1(6), -0.8(3)]', '[[1/6, -5/6]]'],
  ['[0.1(6) 0.8(3)]', '[[1/6, 5/6]]'],
  ['0.5(9) + 0.5(3)', '1/2*9 + 1/2*3'],
  ['0.5(2)^n', '1/2*2^n'],
  ['2·π × n − 10⁻ⁿ + t²', '2*pi*n - 10^(-n) + t^2'],
  ['2/3e^(-t)', '2/3*e^(-t)'],
  ['a/(a+b)(1-a-b)^n', 'a/(a + b)*(1 - a - b)^n'],
  ['5/9e^-9', '5/9*e^(-9)'],
  ['\\boxed{{1 + n \\over 2} {n \\choose 2} \\mathrm e^t}', '(1 + n)/2*binomial(n, 2)*e^t'],
  ['\\cos 30^\\circ', 'cos(30*pi/180)'],
  ['1/2 n', '1/2*n'],
  ['-1 1/2', '-3/2'],
  ['cos(2npi/3)', 'cos(2*n*pi/3)'],
  ['sin 2t cos t', 'sin(2*t)*cos(t)'],
  ['a^2b + rate + λt + μ₁', 'a^2*b + rate + λ*t + μ_1'],
  ['u(n - 2)', '1^n - delta(n) - delta(n - 1)'],
  ['$\\tfrac{4}{9} - \\frac49\\left(\\frac1{10}\\right)^{n}$', '4/9 - 4/9*(1/10)^n'],
  ['\\cos\\frac{n\\pi}{2}\\,\\mathrm{e}^{-t}', 'cos(n*pi/2)*e^(-t)'],
  ['\\cos^2 t + \\cos^{-1}(x)', 'cos(t)^2 + arccos(x)'],
  ['\\sqrt[3]{2} \\binom n2 n!', '2^(1/3)*binomial(n, 2)*n!'],
  ['\\delta_{n,2} + δ[n] + \\delta_{n0}', 'delta(n - 2) + delta(n) + delta(n)'],
  ['\\begin{aligned} &1 + n \\\\*[1ex] &\\quad - t \\end{aligned}', '1 + n - t'],
  ['\\sum_{x \\,:\\, x^{3} - 2 = 0} x^{n} + 1', 'RootSum(x^3 - 2, x -> x^n) + 1'],
  ['[4/9 5/9]', '[[4/9, 5/9]]'],
  ['[1 -2; 3 - n 4]', '[[1, -2], [3 - n, 4]]'],
  ['[[1 2]\n [3 4]]', '[[1, 2], [3, 4]]'],
  ['{{1, 2}, {3, 4}}', '[[1, 2], [3, 4]]'],
  ['[[1], [0]]', '[[1], [0]]'],
  ['[[1 - n], [[n + 1]/2]]', '[[1 - n], [(n + 1)/2]]'],
  ['[[1 - n], [n + 1]/2]', '[[1 - n, (n + 1)/2]]'],
  ['(1, 2)^T', '[[1], [2]]'],
  ['1/2 [1 - 5/9 (1/10)^n]', '1/2*(1 - 5/9*(1/10)^n)'],
  ['\\frac19\\begin{pmatrix}4&5\\\\4&5\\\\\\end{pmatrix}', '1/9*[[4, 5], [4, 5]]'],
  ['\\left[\\begin{array}{cc} 1 & 2 \\end{array}\\right]', '[[1, 2]]'],
];

describe('reading', () => {
  test.each(READINGS)('%s', (text, reading) => expect(read(text)).toBe(reading));

  test('declared names win over every other reading', () => {
    const parsed = parseExpression('e pin2 p1', { limits, names: ['e', 'pin2', 'p_1'] });
    expect(parsed).toEqual(ex.product(['e', 'pin2', 'p_1'].map(ex.symbol)));
  });

  test('spaces part the entries where a vector is wanted', () => {
    expect(read('[b a]/(a + b)', { shape: 'vector' })).toBe('[[b, a]]/(a + b)');
    expect(read('[2 (1 - a); 3 b]', { shape: 'vector' })).toBe('[[2*(1 - a)], [3*b]]');
  });

  test('a symbol has one name however it is typed', () => {
    expect(['λ', '\\lambda', 'lambda'].map(canonicalName)).toEqual(Array(3).fill('lambda'));
    expect(['λ₁', '\\lambda_{1}', 'λ_1'].map(canonicalName)).toEqual(Array(3).fill('lambda_1'));
    expect(['µ', '\\varepsilon', 'rate'].map(canonicalName)).toEqual(['mu', 'epsilon', 'rate']);
  });
});

describe('refusals', () => {
  test.each([
    '1/2n',
    '1/s(s+1)',
    '1/(1-z)(2-z)',
    'e^-3t',
    '1 1/2 n',
    '1\\frac12 + n',
    'cos n/2',
    'cos (1/2)t',
    '1 - 0.1(6)',
    '0.5(9) + 0.4(3)',
    '0.5(9)n',
  ])('%s is ambiguous', (text) => expect(refusal(() => read(text))?.code).toBe('AMBIGUOUS'));

  test.each([
    ['', /at its end/],
    ['(1 + n', /"\)" is missing/],
    ['1 + * 2', /character 5/],
    ['floor(n)', /no function "floor"/],
    ['\\foo', /command \\foo/],
    ['0,5', /comma/],
    ['[[1, 2], [3, 4, 5]]', /row 2 of the matrix has 3 entries/],
  ])('%s is not a formula', (text, message) => expect(() => read(text)).toThrow(message));

  test.each([
    '('.repeat(100_000),
    `${'-'.repeat(100_000)}1`,
    `${'2^'.repeat(10_000)}2`,
    `${'\\sqrt'.repeat(10_000)}2`,
    `1${'/n'.repeat(10_000)}`,
    '1e999999999',
    '9^9^9',
    '(10^9000)^9000',
  ])('a runaway formula passes a limit (%#)', (text) => {
    expect(refusal(() => valueOf(text))?.code).toBe('LIMIT');
  });

  test.each([
    ['1/(2 - 2)', 'NO_MEANING'],
    ['0^-1', 'NO_MEANING'],
    ['2^(1/2)', 'UNSUPPORTED'],
    ['cos(1)', 'UNSUPPORTED'],
    ['x', 'UNKNOWN_NAME'],
  ])('%s has no rational value', (text, code) => {
    expect(refusal(() => valueOf(text))?.code).toBe(code);
  });
});

const VALUES = { a: Rational.of(2, 7), lambda_1: Rational.of(-5, 3), rate: Rational.of(11) };

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc
      .tuple(fc.integer({ min: -12, max: 12 }), fc.integer({ min: 1, max: 4 }))
      .map(([p, q]) => ex.number(Rational.of(p, q))),
    fc.constantFrom(...Object.keys(VALUES)).map(ex.symbol),
    fc.array(tie('tree'), { minLength: 2, maxLength: 3 }).map((terms) => ({ kind: 'sum', terms })),
    fc.tuple(tie('tree'), tie('tree')).map((factors) => ({ kind: 'product', factors })),
    fc
      .tuple(tie('tree'), tie('tree'))
      .map(([numerator, denominator]) => ({ kind: 'quotient', numerator, denominator })),
    fc.tuple(tie('tree'), fc.integer({ min: -2, max: 3 })).map(([e, k]) => ex.power(e, k)),
    tie('tree').map(ex.negative),
  ),
}));

test('what is printed reads back with the same value', () => {
  const direct = (e) => evaluateIn(Q, e, (name) => VALUES[name], limits);
  fc.assert(
    fc.property(tree, (e) => {
      fc.pre(!refusal(() => direct(e)));
      expect(valueOf(toText(e), VALUES)).toEqual(direct(e));
      expect(valueOf(toLatex(e), VALUES)).toEqual(direct(e));
    }),
    { numRuns: 500 },
  );
});
