/** The algebra's entry, against values at points, cofactors and elimination in fraction.js. */
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { Matrix, Polynomial, RationalFunction } from '../../src/algebra.js';
import { example, transient } from '../../src/index.js';

const numbers = fc
  .tuple(
    fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -99, max: 99 })),
    fc.integer({ min: 1, max: 6 }),
  )
  .map(([n, d]) => new Fraction(n, d));
const lists = fc.array(numbers, { maxLength: 4 });
const nonZero = lists.filter((list) => list.some((c) => !c.equals(0)));
/** Products of powers, so that repeated and shared factors are common. */
const products = fc
  .array(fc.tuple(nonZero, fc.integer({ min: 1, max: 3 })), { maxLength: 3 })
  .map((parts) =>
    parts.reduce((p, [list, k]) => p.mul(Polynomial.from(list).pow(k)), Polynomial.from(1)),
  );
const rowsOf = (height, width) =>
  fc.array(fc.array(numbers, { minLength: width, maxLength: width }), {
    minLength: height,
    maxLength: height,
  });
const squares = fc.integer({ min: 1, max: 4 }).chain((size) => rowsOf(size, size));

/** Its prime denominator is in no coefficient, so it is no root and no eigenvalue. */
const POINT = new Fraction(12_345, 10_007);
const sum = (values) => values.reduce((a, b) => a.add(b), new Fraction(0));
const at = (list, x = POINT) => sum(list.map((c, k) => c.mul(x.pow(k))));
const value = (p) => at(p.coefficients);
const times = (a, b) => a.map((row) => b[0].map((_, j) => sum(row.map((x, k) => x.mul(b[k][j])))));
const unit = (m) => m.map((row, i) => row.map((_, j) => new Fraction(+(i === j))));

function byCofactors(m) {
  if (m.length === 0) return new Fraction(1);
  const minor = (j) => m.slice(1).map((row) => row.toSpliced(j, 1));
  return sum(m[0].map((x, j) => x.mul(byCofactors(minor(j))).mul(j % 2 ? -1 : 1)));
}

describe('a Polynomial', () => {
  it('has the arithmetic of its values, and reads back', () => {
    fc.assert(
      fc.property(lists, nonZero, (a, b) => {
        const [p, q] = [a, b].map((list) => Polynomial.from(list));
        expect([p.add(q), p.sub(q), p.mul(q), p.pow(3)].map(value)).toEqual([
          at(a).add(at(b)),
          at(a).sub(at(b)),
          at(a).mul(at(b)),
          at(a).pow(3),
        ]);
        expect(p.evaluate(POINT)).toEqual(at(a));
        const { quotient, remainder } = p.divide(q);
        expect(value(quotient).mul(at(b)).add(value(remainder))).toEqual(at(a));
        expect(remainder.degree).toBeLessThan(q.degree);
        // The derivative at a point is the quotient by x − point, at that point.
        expect(value(p.derivative())).toEqual(
          value(p.divide(Polynomial.from([POINT.neg(), 1])).quotient),
        );
        expect([p.equals(String(p)), p.equals(p.toLatex()), p.equals(p.add(1))]).toEqual([
          true,
          true,
          false,
        ]);
      }),
    );
  });

  it('has the gcd of Euclid', () => {
    fc.assert(
      fc.property(lists, lists, nonZero, (a, b, c) => {
        let [p, q] = [a, b].map((list) => Polynomial.from(list).mul(Polynomial.from(c)));
        const found = p.gcd(q);
        while (q.degree >= 0) [p, q] = [q, p.divide(q).remainder];
        expect(found.coefficients).toEqual(p.coefficients.map((x) => x.div(p.coefficients.at(-1))));
      }),
    );
  });

  it('is factored into the irreducible polynomials that it was made of', () => {
    const primes = [
      'x',
      'x - 1/2',
      'x + 3',
      'x^2 + 1',
      'x^2 - 2',
      'x^3 - x - 1',
      'x^4 + 1',
      'x^4 - 10*x^2 + 1',
    ];
    const powers = fc.array(fc.nat(2), { minLength: primes.length, maxLength: primes.length });
    fc.assert(
      fc.property(
        powers,
        numbers.filter((c) => !c.equals(0)),
        (ks, c) => {
          const p = Polynomial.from(primes.map((f, i) => `(${f})^${ks[i]}`).join('*')).mul(c);
          const found = p.factor();
          expect(found.constant).toEqual(c);
          expect(
            Object.fromEntries(found.factors.map((f) => [f.polynomial, f.multiplicity])),
          ).toEqual(Object.fromEntries(primes.map((f, i) => [f, ks[i]]).filter(([, k]) => k > 0)));
          expect(p.equals(String(found))).toBe(true);
        },
      ),
      { numRuns: 25 },
    );
  });

  it('keeps its variable, which a constant does not impose', () => {
    expect(String(Polynomial.from(2).mul('λ').add('lambda^2'))).toBe('λ^2 + 2*λ');
    expect(String(Polynomial.from([0, 1], { variable: 'e' }).add('e'))).toBe('2*e');
    expect([Polynomial.from('z').equals('s'), Polynomial.from('z - z').equals(0)]).toEqual([
      false,
      true,
    ]);
  });
});

describe('a RationalFunction', () => {
  const functions = fc
    .tuple(
      fc.oneof(
        products,
        lists.map((list) => Polynomial.from(list)),
      ),
      products,
    )
    .map(([p, q]) => ({
      f: RationalFunction.from(p).div(q),
      y: value(p).div(value(q)),
    }));

  it('has the arithmetic of its values, in lowest terms', () => {
    fc.assert(
      fc.property(
        functions,
        functions.filter(({ y }) => !y.equals(0)),
        ({ f, y }, { f: g, y: w }) => {
          const found = [f.add(g), f.sub(g), f.mul(g), f.div(g), g.pow(-2)];
          expect(found.map((h) => h.evaluate(POINT))).toEqual([
            y.add(w),
            y.sub(w),
            y.mul(w),
            y.div(w),
            w.pow(-2),
          ]);
          expect(f.mul(g).div(g).equals(f)).toBe(true);
          expect(f.denominator.coefficients.at(-1)).toEqual(new Fraction(1));
          expect([f.equals(String(f)), f.equals(f.toLatex())]).toEqual([true, true]);
          const slope = f.sub(y).div(Polynomial.from([POINT.neg(), 1]));
          expect(f.derivative().evaluate(POINT)).toEqual(slope.evaluate(POINT));
        },
      ),
      { numRuns: 30 },
    );
  });

  it('is the sum of its partial fractions, which are proper', () => {
    fc.assert(
      fc.property(functions, ({ f, y }) => {
        const found = f.partialFractions();
        const terms = found.terms.map((t) => value(t.numerator).div(value(t.factor).pow(t.power)));
        expect(sum([value(found.polynomialPart), ...terms])).toEqual(y);
        for (const { numerator, factor } of found.terms) {
          expect(numerator.degree).toBeLessThan(factor.degree);
          expect(factor.factor().factors).toEqual([{ polynomial: factor, multiplicity: 1 }]);
        }
        expect(f.equals(String(found))).toBe(true);
      }),
      { numRuns: 40 },
    );
  });
});

describe('a Matrix', () => {
  it('has the determinant, the characteristic polynomial and the resolvent of their definitions', () => {
    fc.assert(
      fc.property(squares, (rows) => {
        const m = Matrix.from(rows);
        const shifted = rows.map((row, i) => row.map((x, j) => POINT.mul(+(i === j)).sub(x)));
        expect(m.determinant()).toEqual(byCofactors(rows));
        expect(value(m.characteristicPolynomial())).toEqual(byCofactors(shifted));
        const resolvent = m.resolvent().map((row) => row.map((entry) => entry.evaluate(POINT)));
        expect(times(shifted, resolvent)).toEqual(unit(rows));
      }),
    );
  });

  it('solves and inverts just where the determinant is not 0', () => {
    fc.assert(
      fc.property(squares, (rows) => {
        const m = Matrix.from(rows);
        const right = rows.map((_, i) => new Fraction(i, 7));
        if (byCofactors(rows).equals(0))
          return void expect(() => m.solve(right)).toThrow(/singular/);
        expect(
          times(
            rows,
            m.solve(right).map((x) => [x]),
          ).flat(),
        ).toEqual(right);
        expect(times(m.inverse().rows, rows)).toEqual(unit(rows));
        expect(times(m.pow(-2).rows, times(rows, rows))).toEqual(unit(rows));
      }),
    );
  });

  it('has the arithmetic of its entries, in any shape', () => {
    const size = fc.integer({ min: 1, max: 4 });
    const pairs = fc
      .tuple(size, size, size)
      .chain(([a, b, c]) => fc.tuple(rowsOf(a, b), rowsOf(b, c)));
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const m = Matrix.from(a);
        expect(m.mul(b).rows).toEqual(times(a, b));
        expect(Matrix.from(b).transpose().mul(m.transpose()).transpose().rows).toEqual(times(a, b));
        expect(m.add(m).sub(m.scale('1/2')).rows).toEqual(
          a.map((row) => row.map((x) => x.mul(3, 2))),
        );
        expect([m.equals(String(m)), m.equals(m.toLatex())]).toEqual([true, true]);
      }),
    );
    expect(Matrix.identity(2).equals([[1, 0]])).toBe(false);
  });

  it('goes to and from the questions, however long its entries', () => {
    const p = Matrix.from(example('toymaker-chain'));
    expect(p.pow(30).rows).toEqual(transient(p.rows, { at: 30 }).value);
    expect(Matrix.from(p.pow(10_500).rows).equals(p.pow(10_500))).toBe(true);
  });
});

const WIDE = Matrix.from([[1, 2]]);
const X = Polynomial.from('x');
/** Large enough to be solved by lifting. Its rows are in arithmetic progression. */
const FLAT = Matrix.from(
  Array.from({ length: 15 }, (_, i) => Array.from({ length: 15 }, (_, j) => i + j + 1)),
);

it.each([
  ['NO_MEANING', /singular/, () => Matrix.from('[[1, 2], [2, 4]]').inverse()],
  ['NO_MEANING', /singular/, () => Matrix.from([[0]]).pow(-1)],
  ['NO_MEANING', /singular/, () => FLAT.inverse()],
  ['NO_MEANING', /square matrix, and this one is 1 × 2/, () => WIDE.determinant()],
  ['NO_MEANING', /square/, () => WIDE.resolvent()],
  ['NO_MEANING', /square/, () => WIDE.pow(0)],
  ['NO_MEANING', /needs 2 rows/, () => WIDE.mul(WIDE)],
  ['NO_MEANING', /1 × 2 and the other 2 × 1/, () => WIDE.add(WIDE.transpose())],
  ['NO_MEANING', /2 rows and the right-hand side 3/, () => Matrix.identity(2).solve([1, 2, 3])],
  ['NO_MEANING', /choice of actions/, () => Matrix.from(example('toymaker'))],
  ['NO_MEANING', /lambda and mu free/, () => Matrix.from(example('repairable'))],
  ['SYNTAX', /no matrix/, () => Matrix.identity(1).solve([])],
  ['SYNTAX', /no matrix/, () => Matrix.from(null)],
  ['SYNTAX', /Row 2 has 1 entry/, () => Matrix.from([[1, 2], [3]])],
  ['SYNTAX', /Row 1, column 2/, () => Matrix.from([[1, NaN]])],
  ['UNKNOWN_NAME', /Row 1, column 1.*"a"/, () => Matrix.from('[[a]]')],
  ['INVALID_OPTION', /size is 0/, () => Matrix.identity(0)],
  ['LIMIT', /entries/, () => Matrix.identity(1e6)],
  ['LIMIT', /digits/, () => Matrix.from([[3]]).pow(1e12)],
  ['NO_MEANING', /divides by zero/, () => X.divide(0)],
  ['NO_MEANING', /divides by zero/, () => RationalFunction.from(X).div('x - x')],
  ['NO_MEANING', /divides by zero/, () => RationalFunction.from(0).pow(-1)],
  ['NO_MEANING', /pole at x = 1\/2/, () => RationalFunction.from('1/(2x - 1)').evaluate(0.5)],
  ['NO_MEANING', /no polynomial/, () => X.add('1/x')],
  ['NO_MEANING', /negative/, () => X.pow(-1)],
  ['NO_MEANING', /in x and the other in z/, () => X.mul('z')],
  ['NO_MEANING', /x and y/, () => Polynomial.from('x*y')],
  ['NO_MEANING', /no factorisation/, () => X.sub(X).factor()],
  ['UNSUPPORTED', /sqrt/, () => Polynomial.from('sqrt(2)*x')],
  ['INVALID_OPTION', /whole number/, () => X.pow(0.5)],
  ['INVALID_OPTION', /cannot be a variable/, () => Polynomial.from([1], { variable: 'a b' })],
  ['INVALID_OPTION', /is in x/, () => Polynomial.from('x', { variable: 'z' })],
  ['INVALID_OPTION', /"variable"/, () => Polynomial.from('x', { varible: 'z' })],
  ['LIMIT', /degree/, () => X.pow(1e9)],
])('refuses with %s: %s', (code, message, work) => {
  expect(work).toThrow(
    expect.objectContaining({ name: 'HowardError', code, message: expect.stringMatching(message) }),
  );
});
