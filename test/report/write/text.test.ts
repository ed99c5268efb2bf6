import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rational } from '../../../src/algebra/rational.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import * as ex from '../../../src/expression/build.js';
import { parseExpression } from '../../../src/expression/parse.js';
import { equation, heading, list, paragraph, table } from '../../../src/report/document.js';
import { writeText } from '../../../src/report/write/text.js';
import { floatValue, formulas, isTame } from '../../support/formulas.js';

const q = (num, den = 1) => ex.number(Rational.of(num, den));
const over = (den, rows) => ex.matrix(rows.map((row) => row.map((num) => q(num, den))));
const [H, n, g] = ['H', 'n', 'g'].map(ex.symbol);
const lines = (blocks, width = 100) => writeText(blocks, { width }).trimEnd().split('\n');

// prettier-ignore
const toymaker = equation(ex.applied(H, n), ex.sum([
  over(9, [[4, 5], [4, 5]]),
  ex.product([ex.power(q(1, 10), n), over(9, [[5, -5], [-4, 4]])]),
]));

describe('equations in text', () => {
  it('sets matrices side by side with their factors', () => {
    expect(lines([toymaker])).toEqual([
      '  H(n) = [ 4/9  5/9 ] + (1/10)^n [  5/9  -5/9 ]',
      '         [ 4/9  5/9 ]            [ -4/9   4/9 ]',
    ]);
  });

  it('breaks between terms', () => {
    expect(lines([toymaker], 40)).toEqual([
      '  H(n) = [ 4/9  5/9 ]',
      '         [ 4/9  5/9 ]',
      '',
      '       + (1/10)^n [  5/9  -5/9 ]',
      '                  [ -4/9   4/9 ]',
    ]);
  });

  it('takes a long denominator out of a matrix', () => {
    expect(lines([equation(H, over(1009, [[1, -2, 3]]))])).toEqual(['  H = 1/1009 [ 1  -2  3 ]']);
  });

  it('gives a wide matrix by runs of columns', () => {
    const wide = over(1, [Array.from({ length: 12 }, (_, j) => 101 + j)]);
    const text = lines([equation(H, wide)], 44).join('\n');
    expect(text).toMatch(
      /columns 1 to 7:\s+\[ 101 .* 107 \]\s+columns 8 to 12:\s+\[ 108 .* 112 \]/,
    );
  });

  it('puts a decimal beside a fraction that is not obvious', () => {
    expect(lines([equation(g, q(1234567, 891011))])).toEqual(['  g = 1234567/891011 ≈ 1.38558']);
    expect(lines([equation(g, q(5, 36))])).toEqual(['  g = 5/36']);
    expect(lines([paragraph('It is ', q(1234567, 891011), '.')])).toEqual([
      'It is 1234567/891011 ≈ 1.38558.',
    ]);
  });

  it('keeps any formula within the width, and its value', () => {
    fc.assert(
      fc.property(fc.array(formulas.filter(isTame), { minLength: 1 }), (terms) => {
        const e = { kind: 'sum', terms };
        const written = lines([equation(g, e)], 40);
        expect(Math.max(...written.map((line) => line.length))).toBeLessThanOrEqual(40);
        const read = parseExpression(written.join(' ').split('=')[1], { limits: DEFAULT_LIMITS });
        expect(floatValue(read)).toBeCloseTo(floatValue(e), 6);
      }),
    );
  });
});

describe('tables and prose in text', () => {
  it('lines up wide and combining characters, and shows control characters', () => {
    const names = ['漢字', 'e\u0301e\u0301', 'a\n\x1b'];
    const rows = names.map((name, k) => [name, q(10 ** k)]);
    expect(lines([table(['state', 'v'], rows, ['left', 'right'])])).toEqual([
      '  state        v',
      '  ---------  ---',
      '  漢字         1',
      '  e\u0301e\u0301          10',
      '  a\\n\\u001b  100',
    ]);
  });

  it('splits a wide table, repeating its first column', () => {
    const header = ['state', 'first-column', 'second-column'];
    expect(lines([table(header, [['up', 'a', 'b']])], 24).filter((l) => /\w/.test(l))).toEqual([
      '  state  first-column',
      '  up     a',
      '  state  second-column',
      '  up     b',
    ]);
  });

  it('keeps a very long fraction whole, after its decimal', () => {
    const long = Rational.of(10n ** 60n + 1n, 3n * 10n ** 60n);
    expect(writeText([table(['v'], [[ex.number(long)]])])).toContain(`≈ 0.333333  ${long}`);
  });

  it('wraps prose between words, but not inside a formula', () => {
    const sentence = ['one two three ', ex.sum([n, g]), ' four'];
    expect(lines([heading(2, 'Title'), list([sentence])], 18)).toEqual([
      'Title',
      '-----',
      '',
      '- one two three',
      '  n + g four',
    ]);
  });

  it('writes a table of 130,000 rows', () => {
    const rows = Array.from({ length: 130_000 }, (_, i) => [`s${i}`, q(i)]);
    expect(lines([table(['state', 'v'], rows)])).toHaveLength(130_002);
  });
});

it('keeps a name and its value on one line', () => {
  expect(lines([paragraph('discounted at ', 'α', ' = ', q(1, 9))], 18)).toEqual([
    'discounted at',
    'α = 1/9',
  ]);
});
