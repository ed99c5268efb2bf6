import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../../src/algebra/rational.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import * as ex from '../../../src/expression/build.js';
import { parseExpression } from '../../../src/expression/parse.js';
import { equation, paragraph, table } from '../../../src/report/document.js';
import { writeLatex } from '../../../src/report/write/latex.js';
import { escapeLatex } from '../../../src/report/write/latex/escape.js';
import { formulaWidth } from '../../../src/report/write/typeset/measure.js';
import { floatValue, formulas, isTame, POINT } from '../../support/formulas.js';

const r = String.raw;
const q = (num, den = 1) => ex.number(Rational.of(num, den));
const [g, P] = ['g', 'P'].map(ex.symbol);
const square = (size, entry) =>
  ex.matrix(
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j))),
  );

/** The value of each name that the lines of some displays define, in whatever order. */
function definedValues(lines) {
  const values = { ...POINT };
  const source = lines
    .join('\n')
    .replace(/\\qquad|\{\}|\\bigg?[lr]|(?<=F_\{\d+\})\(\\?\w+\)/g, ' ');
  for (const definition of source.split(/,?\s+(?=F_\{\d+\} +=)/)) {
    const [{ name }, formula] = definition
      .split('=')
      .map((side) => parseExpression(side, { limits: DEFAULT_LIMITS }));
    Object.defineProperty(values, name, { get: () => floatValue(formula, values) });
  }
  return values;
}

describe('escapeLatex', () => {
  it.each([
    ['50% of R&D', r`50\% of R\&D`],
    ['a_b $', r`a\_b \$`],
    ['<b>|', r`\textless{}b\textgreater{}\textbar{}`],
    ['\\input{x}', r`\textbackslash{}input\{x\}`],
    ['a--b', 'a-{}-b'],
    ['café ñ', r`caf\'{e} \~{n}`],
    ['β ≤ 2ⁿ', r`\ensuremath{\beta} \ensuremath{{\le}} 2\ensuremath{{}^{n}}`],
    ['тс', r`\CyrillicText{тс}{t{}s}`],
  ])('writes %s as %s', (text, latex) => {
    expect(escapeLatex(text)).toBe(latex);
  });

  it('leaves pdflatex no character that it cannot set, and no open group', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', maxLength: 40 }), (text) => {
        const latex = escapeLatex(text).replace(/\\[{}]/g, '');
        expect(latex.replace(/\\(Cyrillic|Unicode)Text\{.*?\}\{/gu, '{')).toMatch(/^[ -~]*$/);
        expect(latex.split('{').length).toBe(latex.split('}').length);
      }),
      { numRuns: 500 },
    );
  });

  it('says what to do about a script that pdflatex lacks', () => {
    expect(writeLatex([paragraph('漢')])).toMatch(/\[U\+6F22\][^]*xelatex/);
    expect(writeLatex([paragraph('é')])).not.toContain('xelatex');
  });
});

describe('formulaWidth', () => {
  // Each width is what TeX gives for \displaystyle at 10 points, in ems.
  it.each([
    [r`\frac{4}{9} + \frac{5}{9} \left(\frac{1}{10}\right)^{n}`, 6.13],
    [r`\begin{bmatrix} \frac{12}{119} & -5 \\ 1 & \lambda + \mu \end{bmatrix}`, 5.9],
    [r`e^{-3 t/2} \cos\left(\frac{2 \pi n}{3}\right)`, 7.74],
    [r`\sum_{x \,:\, x^{3} - x - 1 = 0} \frac{x^{2} + 1}{3 x - 1} x^{n}`, 9.23],
    [r`v_{\text{Working again}} = 12345678 \sqrt{5}`, 12.27],
  ])('is a little over the truth for %s', (latex, width) => {
    expect(formulaWidth(latex)).toBeGreaterThanOrEqual(width);
    expect(formulaWidth(latex)).toBeLessThan(1.3 * width);
  });
});

describe('writeLatex', () => {
  it('writes a fragment with no package, and a document on request', () => {
    const blocks = [
      equation(
        P,
        square(2, (i, j) => q(4 + j - i, 9)),
      ),
    ];
    expect(writeLatex(blocks)).toMatch(/^% A fragment, for a document that loads amsmath\. /);
    expect(writeLatex(blocks).replace(/^%.*\n/, '')).toBe(
      `\\[\n${r`P = \frac{1}{9} \begin{bmatrix} 4 & 5 \\ 3 & 4 \end{bmatrix}`}\n\\]\n`,
    );
    expect(writeLatex(blocks, { standalone: true })).toMatch(
      /^\\documentclass[^]*\\end\{document\}\n$/,
    );
  });

  it('breaks any formula into lines that fit, and names parts, without changing its value', () => {
    const long = fc
      .array(formulas.filter(isTame), { minLength: 8, maxLength: 16 })
      .map((terms) => ({ kind: 'sum', terms }));
    const shapes = fc.oneof(
      long,
      fc.tuple(long, long).map((factors) => ({ kind: 'product', factors })),
      fc.tuple(long, long.filter(isTame).filter(floatValue)).map(([a, b]) => ex.quotient(a, b)),
    );
    fc.assert(
      fc.property(
        shapes.filter((e) => Math.abs(floatValue(e)) > 1e-3),
        (e) => {
          const lines = writeLatex([equation(g, e)])
            .split('\n')
            .filter((line) => !/^(\{?\\(\[|\]|begin|end|allowdisplay)|where|%|$)/.test(line))
            .map((line) => line.replace(/&|\\\\\*?$/g, ''));
          expect(Math.max(...lines.map(formulaWidth))).toBeLessThan(33);
          expect(definedValues(lines).g / floatValue(e)).toBeCloseTo(1, 6);
        },
      ),
      { numRuns: 60, endOnFailure: true },
    );
  });

  it('rounds a fraction that is wider than the page, and says so', () => {
    const latex = writeLatex([equation(g, q(10n ** 90n + 1n, 3n * 10n ** 90n))]);
    expect(latex).toContain(r`g \approx 0.333333`);
    expect(latex).toContain('too long for the page');
  });

  it('takes a matrix of more than ten columns, and makes tables of a larger one', () => {
    expect(
      writeLatex([
        equation(
          P,
          square(12, (i, j) => q(Number(i === j))),
        ),
      ]),
    ).toContain(r`\begin{array}{cccccccccccc}`);
    const latex = writeLatex([
      equation(
        P,
        square(30, (i, j) => q(1000 + 30 * i + j)),
      ),
    ]);
    expect(new Set(latex.match(/\b1\d{3}\b/g)).size).toBe(900);
    expect(latex).not.toContain('matrix');
  });

  it('runs a long table across pages', () => {
    const long = [
      table(
        ['i'],
        Array.from({ length: 50 }, (_, i) => [`[${i}]`]),
      ),
    ];
    expect(writeLatex(long, { standalone: true })).toContain(r`\endhead`);
    expect(writeLatex(long).match(/begin\{tabular\}/g)).toHaveLength(3);
    expect(writeLatex(long)).toContain('\n{}[7]');
  });
});
