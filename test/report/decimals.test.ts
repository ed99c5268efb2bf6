import { describe, expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import * as ex from '../../src/expression/build.js';
import { toText } from '../../src/expression/print-text.js';
import { inDecimals } from '../../src/report/decimals.js';
import { equation, paragraph, table } from '../../src/report/document.js';

const fraction = (num, den) => ex.number(Rational.of(num, den));
const [n, x] = ['n', 'x'].map(ex.symbol);

function written(e) {
  const [{ equations }] = inDecimals([equation(x, e)]);
  return `${equations[0].relation} ${toText(equations[0].sides[1])}`;
}

describe('a document in decimals', () => {
  it('keeps = only where nothing is lost', () => {
    expect(written(fraction(-3, 8))).toBe('= -0.375');
    expect(written(fraction(1, 10 ** 12))).toBe('= 1e-12');
    expect(written(fraction(4, 9))).toBe('≈ 0.444444');
    expect(written(fraction(1, 1024))).toBe('≈ 0.000976563');
    expect(written(ex.matrix([[fraction(1, 2), fraction(1, 3)]]))).toBe('≈ [[0.5, 0.333333]]');
  });

  it('rounds a surd as a whole', () => {
    const root = ex.product([ex.number(8), ex.call('sqrt', ex.number(391))]);
    expect(written(ex.quotient(ex.difference(ex.number(208), root), ex.number(95)))).toBe(
      '≈ 0.524318',
    );
  });

  it('leaves exponents exact', () => {
    expect(written(ex.power(fraction(1, 10), ex.quotient(n, ex.number(3))))).toBe('= 0.1^(n/3)');
  });

  it('tells no untruth in a sentence', () => {
    const third = fraction(1, 3);
    const given = paragraph(x, ' = ', third, ' ≈ ', ex.decimal('0.33'));
    expect(inDecimals([paragraph(x, ' = ', third), given])).toEqual([
      paragraph(x, ' ≈ ', ex.decimal('0.333333')),
      given,
    ]);
  });

  it('leaves names alone', () => {
    const [{ rows }] = inDecimals([table(['state', 'value'], [['1/2', fraction(1, 2)]])]);
    expect(rows).toEqual([[['1/2'], [ex.decimal('0.5')]]]);
  });
});
