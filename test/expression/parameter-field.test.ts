import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as matrix from '../../src/algebra/matrix.js';
import * as poly from '../../src/algebra/polynomial.js';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';
import * as sparse from '../../src/algebra/sparse.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { evaluateIn } from '../../src/expression/evaluate.js';
import { parameterField } from '../../src/expression/parameter-field.js';
import { parseExpression } from '../../src/expression/parse.js';
import { toText } from '../../src/expression/print-text.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';

const limits = DEFAULT_LIMITS;
const names = ['a', 'b', 'p', 'lambda', 'mu'];
const field = parameterField(names, limits);
const read = (text, over = field) =>
  evaluateIn(over, parseExpression(text, { limits, names }), over.parameter, limits);
const written = (value) => toText(field.toExpression(value), { ascii: true });

const POINT = { a: Rational.of(1009, 7), b: Rational.of(-13, 101), p: Rational.of(37, 59) };
const atPoint = (e) => evaluateIn(Q, e, (name) => POINT[name], limits);
const valueOf = (value) => atPoint(field.toExpression(value));

const ENTRIES = [
  '0',
  '0',
  '0',
  '1',
  '-2/3',
  'a',
  'b',
  '1-p',
  'a+b',
  'a*b-p',
  'a/(a+b)',
  '1/(1-p)^2',
];
const entry = fc.constantFrom(...ENTRIES).map((text) => read(text));
const matrixOf = (rows, columns) =>
  fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), {
    minLength: rows,
    maxLength: rows,
  });
const size = fc.integer({ min: 1, max: 4 });

describe('how a value is written', () => {
  it.each([
    ['1 - a/(a+b)', 'b/(a + b)'],
    ['-(b - 1 + a)', '1 - a - b'],
    ['-(p - 1)', '1 - p'],
    ['-(1 - p)', 'p - 1'],
    ['-(lambda - mu)', 'mu - lambda'],
    ['-mu - lambda', '-(lambda + mu)'],
    ['mu*lambda/(mu^2 + 2*mu*lambda + lambda^2)', 'lambda*mu/(lambda + mu)^2'],
    ['(2*p^2 - 2*p)/(p^2 + (p-1)^2)', '-2*p*(1 - p)/(1 - 2*p + 2*p^2)'],
    ['(a^2 - b^2)/(2*b + 2*a)', '(a - b)/2'],
    ['1/(p - 1) - p/(p - 1)', '-1'],
    ['2*(mu - a*b)', '2*(mu - a*b)'],
    ['a - a', '0'],
  ])('%s is %s', (text, expected) => expect(written(read(text))).toBe(expected));
});

describe('arithmetic with parameters', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...ENTRIES),
      ...['+', '-', '*', '/'].map((sign) =>
        fc
          .tuple(tie('formula'), tie('formula'))
          .map(([x, y]) => `(${x})${sign}(${sign === '/' ? `a+b+${y}` : y})`),
      ),
    ),
  }));

  it('agrees with arithmetic on the values, and its form is unique', () => {
    fc.assert(
      fc.property(formula, formula, (text, other) => {
        const value = read(text);
        expect(valueOf(value)).toEqual(atPoint(parseExpression(text, { limits })));
        const roundabout = field.sub(field.add(value, read(other)), read(other));
        expect(field.equals(roundabout, value)).toBe(true);
        expect(written(roundabout)).toBe(written(value));
      }),
    );
  });

  it('tells unequal values apart', () => {
    expect(field.equals(read('a/(a+b)'), read('b/(a+b)'))).toBe(false);
  });

  it('refuses to divide by zero', () => {
    expect(() => field.div(field.one, read('(a+b)^2 - a^2 - 2*a*b - b^2'))).toThrow(
      /0 for every value/,
    );
  });

  it('takes out the whole content', () => {
    const values = ['(2*a^2 - 2*b^2)/p', '0', '(4*a*p + 4*b*p)/3'].map((text) => read(text));
    expect(written(field.content(values))).toBe('2*(a + b)/(3*p)');
    expect(written(field.content([field.zero]))).toBe('1');
  });

  it('factors a polynomial over the parameters', () => {
    const factors = [
      ['a+b', '1'],
      ['a+b', '1'],
      ['-a*b/p', '0', '1'],
    ].map((f) => f.map((text) => read(text)));
    const found = field.factor(factors.reduce((f, g) => poly.mul(field, f, g), [read('1-p')]));
    expect(found.map((f) => [f.polynomial.map(written), f.multiplicity]).sort()).toEqual([
      [['-a*b/p', '0', '1'], 1],
      [['a + b', '1'], 2],
    ]);
  });
});

describe('matrices with parameters', () => {
  it('solve a system, or find it singular', () => {
    const systems = size.chain((n) => fc.tuple(matrixOf(n, n), matrixOf(n, 2)));
    fc.assert(
      fc.property(systems, ([m, right]) => {
        const solve = () => field.solve(sparse.fromDense(field, m), right);
        const numeric = sparse.fromDense(Q, matrix.map(m, valueOf));
        if (RATIONALS.resolvent(numeric).denominator[0].isZero()) expect(solve).toThrow('singular');
        else
          expect(matrix.map(solve(), valueOf)).toEqual(
            RATIONALS.solve(numeric, matrix.map(right, valueOf)),
          );
      }),
    );
  });

  it('give the resolvent, or any part of it', () => {
    const side = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
    const cases = fc
      .integer({ min: 1, max: 3 })
      .chain((n) => fc.tuple(matrixOf(n, n), side(matrixOf(1, n)), side(matrixOf(n, 2))));
    const monic = ({ numerator, denominator }) => [
      numerator.map((m) => matrix.scale(Q, m, poly.leading(denominator).inverse())),
      poly.monic(Q, denominator),
    ];
    fc.assert(
      fc.property(cases, ([m, left, right]) => {
        const { numerator, denominator } = field.resolvent(sparse.fromDense(field, m), left, right);
        const [numeric, ...sides] = [m, left, right].map(
          (part) => part && matrix.map(part, valueOf),
        );
        const substituted = {
          numerator: numerator.map((term) => matrix.map(term, valueOf)),
          denominator: denominator.map(valueOf),
        };
        expect(monic(substituted)).toEqual(
          monic(RATIONALS.resolvent(sparse.fromDense(Q, numeric), ...sides)),
        );
      }),
    );
  });
});

describe('limits', () => {
  it('refuse too many parameters', () => {
    expect(() => parameterField([...'abcdefghjklmo'], limits)).toThrow(/parameters is 13.*`set`/);
  });

  it('refuse a formula that swells', () => {
    expect(() => read('1+(1+a+b+p+lambda+mu)^200')).toThrow(/terms.*`set`.*raiseLimits/);
    const tight = parameterField(names, { ...limits, terms: 9 });
    expect(() => read('a+(1+a+b)^2', tight)).not.toThrow();
    expect(() => read('a+(1+a+b)^3', tight)).toThrow('is 10, past the limit of 9');
  });
});
