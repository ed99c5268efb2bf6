import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import * as ex from '../../src/expression/build.js';
import { parseExpression } from '../../src/expression/parse.js';
import { toLatex } from '../../src/expression/print-latex.js';
import { toSympy } from '../../src/expression/print-sympy.js';
import { toText } from '../../src/expression/print-text.js';
import { floatValue, formulas, isTame } from '../support/formulas.js';

const q = (num, den = 1) => ex.number(Rational.of(num, den));
const [n, t, a, b, x, lambda] = ['n', 't', 'a', 'b', 'x', 'lambda'].map(ex.symbol);
const cubic = ex.polynomial([q(-1), q(-1), q(0), q(1)], x);
const overRoots = (polynomial, body) => ({ kind: 'rootSum', variable: 'x', polynomial, body });
const r = String.raw;

describe('the three printers', () => {
  it.each([
    [
      ex.sum([q(4, 9), ex.product([q(-5, 9), ex.power(q(1, 10), n)])]),
      '4/9 - 5/9*(1/10)^n',
      r`\frac{4}{9} - \frac{5}{9} \left(\frac{1}{10}\right)^{n}`,
      'Rational(4, 9) - Rational(5, 9)*Rational(1, 10)**n',
    ],
    [ex.power(q(-1), n), '(-1)^n', '(-1)^{n}', '(-1)**n'],
    [ex.power(q(-1, 2), n), '(-1/2)^n', r`\left(-\frac{1}{2}\right)^{n}`, '(-Rational(1, 2))**n'],
    [ex.product([q(3), ex.power(q(2), n)]), '3*2^n', r`3 \cdot 2^{n}`, '3*2**n'],
    [ex.product([q(2), ex.quotient(a, b)]), '2*a/b', r`2 \cdot \frac{a}{b}`, '2*a/b'],
    [ex.quotient(a, ex.product([q(2), b])), 'a/(2*b)', r`\frac{a}{2 b}`, 'a/(2*b)'],
    [ex.difference(a, ex.sum([b, n])), 'a - (b + n)', 'a - (b + n)', 'a - (b + n)'],
    [ex.call('exp', ex.scaled(t, Rational.of(-3, 2))), 'exp(-3*t/2)', 'e^{-3 t/2}', 'exp(-3*t/2)'],
    [ex.power(ex.call('exp', t), 2), 'exp(t)^2', '(e^{t})^{2}', 'exp(t)**2'],
    [ex.call('arccos', a), 'arccos(a)', r`\arccos(a)`, 'acos(a)'],
    [ex.call('delta', n), 'delta(n)', r`\delta_{n,0}`, 'KroneckerDelta(n, 0)'],
    [
      ex.call('delta', ex.difference(n, q(2))),
      'delta(n - 2)',
      r`\delta_{n,2}`,
      'KroneckerDelta(n, 2)',
    ],
    [
      ex.sum([lambda, ex.symbol('mu_1'), ex.symbol('E')]),
      'λ + μ_1 + E',
      r`\lambda + \mu_{1} + E`,
      'Symbol("lambda") + Symbol("mu_1") + Symbol("E")',
    ],
    [
      overRoots(cubic, ex.power(x, n)),
      'RootSum(x^3 - x - 1, x -> x^n)',
      r`\sum_{x \,:\, x^{3} - x - 1 = 0} x^{n}`,
      'RootSum(x**3 - x - 1, Lambda(x, x**n))',
    ],
    [
      ex.indexed('v', '50% of "R&D"'),
      'v[50% of "R&D"]',
      r`v_{\text{50\% of "R\&D"}}`,
      r`Symbol("v[50% of \"R&D\"]")`,
    ],
    [
      ex.matrix([
        [q(1), q(-2)],
        [a, b],
      ]),
      '[[1, -2], [a, b]]',
      r`\begin{bmatrix} 1 & -2 \\ a & b \end{bmatrix}`,
      'Matrix([[1, -2], [a, b]])',
    ],
    [ex.decimal('-1.3e-18'), '-1.3e-18', r`-1.3 \times 10^{-18}`, '-1.3e-18'],
  ])('write case %# as a person would', (e, text, latex, sympy) => {
    expect([toText(e), toLatex(e), toSympy(e)]).toEqual([text, latex, sympy]);
  });

  it('spells Greek letters out on request', () => {
    expect(toText(ex.quotient(lambda, ex.symbol('mu_2')), { ascii: true })).toBe('lambda/mu_2');
  });

  it.each([
    ['text', toText],
    ['LaTeX', toLatex],
  ])('writes %s that reads back with the same value', (_, print) => {
    fc.assert(
      fc.property(formulas, (e) => {
        fc.pre(isTame(e));
        const read = parseExpression(print(e), { limits: DEFAULT_LIMITS });
        expect(floatValue(read), print(e)).toBeCloseTo(floatValue(e), 6);
      }),
      { numRuns: 1000 },
    );
  });

  it('never puts one sign next to another', () => {
    fc.assert(
      fc.property(formulas, (e) => {
        expect(`${toText(e)} ; ${toLatex(e)}`).not.toMatch(/[-+*/^] ?-/);
        katex.renderToString(toLatex(e), { strict: 'error' });
      }),
      { numRuns: 300 },
    );
  });
});

describe('toSympy', () => {
  it('leaves Python nothing to work out in floats', () => {
    expect(toSympy(ex.power(q(2), -1))).toBe('Integer(2)**(-1)');
    expect(toSympy(ex.quotient(ex.sum([q(1), q(2)]), q(5)))).toBe('Integer(1 + 2)/5');
  });

  it('names the unknown of a polynomial that has parameters', () => {
    expect(toSympy(overRoots(ex.sum([ex.power(x, 3), a]), x))).toBe(
      'RootSum(x**3 + a, Lambda(x, x), x)',
    );
  });

  it("stays within Python's limits on literals and nesting", () => {
    const huge = 10n ** 5000n;
    expect(toSympy(ex.number(huge))).toBe(`0x${huge.toString(16)}`);
    expect(toSympy(ex.polynomial(Array(300).fill(q(1)), x))).toMatch(/^Add\(x\*\*299, x\*\*298, /);
  });
});
