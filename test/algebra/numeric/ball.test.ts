import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toSignificant } from '../../../src/algebra/decimal.js';
import * as matrix from '../../../src/algebra/matrix.js';
import { dotProducts, timesPower } from '../../../src/algebra/numeric/ball-matrix.js';
import { exponentialSeries } from '../../../src/algebra/numeric/ball-series.js';
import * as ball from '../../../src/algebra/numeric/ball.js';
import { complexBalls } from '../../../src/algebra/numeric/complex.js';
import * as fn from '../../../src/algebra/numeric/elementary.js';
import { significant } from '../../../src/algebra/numeric/rounding.js';
import { Q, sumOf } from '../../../src/algebra/field.js';
import { binomial } from '../../../src/algebra/integer.js';
import { Rational } from '../../../src/algebra/rational.js';
import * as sparse from '../../../src/algebra/sparse.js';
import { holds } from '../../support/balls.js';

const ballsFrom = (least) =>
  fc
    .tuple(
      fc.bigInt(least, 10n ** 9n),
      fc.constantFrom(0n, 0n, 1n, 1000n),
      fc.oneof(fc.bigInt(-8n, 8n), fc.bigInt(-1500n, 1500n)),
    )
    .map((parts) => ball.of(...parts));
const balls = ballsFrom(-(10n ** 9n));
const precisions = fc.integer({ min: 2, max: 70 });
const endsOf = (a) => ball.ends(a).map(ball.midpoint);

describe('arithmetic', () => {
  it.each(['add', 'sub', 'mul', 'div'])(
    '%s holds the result at every pair of ends',
    (operation) => {
      fc.assert(
        fc.property(balls, balls, precisions, (a, b, precision) => {
          const result = ball.unlessTooWide(() => ball.realBalls(precision)[operation](a, b));
          if (!result) return operation === 'div' && !ball.sign(b);
          return endsOf(a).every((x) => endsOf(b).every((y) => holds(result, x[operation](y))));
        }),
        { numRuns: 500 },
      );
    },
  );

  it('has square roots whose ends square to the outside', () => {
    fc.assert(
      fc.property(ballsFrom(1001n), precisions, (a, precision) => {
        const [low, high] = endsOf(ball.realBalls(precision).sqrt(a));
        const [from, to] = endsOf(a);
        return low.mul(low).compare(from) <= 0 && high.mul(high).compare(to) >= 0;
      }),
    );
  });

  it('holds the larger of two balls that overlap', () => {
    const larger = ball.larger(ball.realBalls(20), ball.of(10n, 1n), ball.of(12n, 5n));
    expect([9, 17].map((end) => holds(larger, Q.from(end)))).toEqual([true, true]);
    const wider = ball.larger(ball.realBalls(20), ball.of(12n, 5n), ball.of(10n, 1n));
    expect([9, 17].map((end) => holds(wider, Q.from(end)))).toEqual([true, true]);
  });

  it('holds quotients and products of short balls, where a unit of rounding shows', () => {
    const short = fc
      .tuple(fc.bigInt(1n, 40n), fc.bigInt(0n, 39n))
      .map(([mid, rad]) => ball.of(mid, rad % mid));
    fc.assert(
      fc.property(short, short, fc.integer({ min: 1, max: 12 }), (a, b, precision) => {
        const field = ball.realBalls(precision);
        const [quotient, [[product]]] = [field.div(a, b), dotProducts(field, [[a]], [[b]])];
        return endsOf(a).every((x) =>
          endsOf(b).every((y) => holds(quotient, x.div(y)) && holds(product, x.mul(y))),
        );
      }),
      { numRuns: 5000 },
    );
  });

  it('widens rows that are alike to all their averages, and only those of a stochastic matrix', () => {
    const field = ball.realBalls(30);
    const [half, vague] = [0n, 63n].map((rad) => ball.of(64n, rad, -7n));
    const power = (base, n, isStochastic) =>
      timesPower(field, matrix.identity(field, 2), base, n, isStochastic)[1][0];
    expect(
      holds(
        power(
          [
            [half, half],
            [vague, vague],
          ],
          1n,
          true,
        ),
        Rational.of(127, 128),
      ),
    ).toBe(true);
    expect(
      holds(
        power(
          matrix.build(2, 2, () => field.one),
          3n,
          false,
        ),
        Q.from(4),
      ),
    ).toBe(true);
  });

  it('multiplies the errors of wide entries too', () => {
    const wide = [[ball.of(10n, 9n)]];
    expect(holds(dotProducts(ball.realBalls(20), wide, wide)[0][0], Q.from(19 * 19))).toBe(true);
  });

  it('holds a later power of a stochastic matrix whose rows overlap', () => {
    const field = ball.realBalls(30);
    const base = matrix.map(
      [
        [8n, 8n],
        [12n, 4n],
      ],
      (mid) => ball.of(mid << 10n, 2n << 10n, -14n),
    );
    const inside = matrix.map(
      [
        [6, 10],
        [14, 2],
      ],
      (count) => Rational.of(count, 16),
    );
    const exact = Array(8)
      .fill(inside)
      .reduce((a, b) => matrix.multiply(Q, a, b));
    const power = timesPower(field, matrix.identity(field, 2), base, 8n, true);
    expect(matrix.map(power, (entry, i, j) => holds(entry, exact[i][j])).flat()).not.toContain(
      false,
    );
  });

  it('multiplies matrices, with and without negative entries', () => {
    const sized = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
    const matrices = sized(sized(fc.oneof(balls, ballsFrom(0n), ballsFrom(2000n))));
    fc.assert(
      fc.property(matrices, matrices, precisions, fc.nat(1), (a, b, precision, end) => {
        const [x, y] = [a, b].map((m) => matrix.map(m, (entry) => endsOf(entry)[end]));
        const exact = matrix.multiply(Q, x, matrix.transpose(y));
        const product = dotProducts(ball.realBalls(precision), a, b);
        return product.every((row, i) => row.every((entry, j) => holds(entry, exact[i][j])));
      }),
    );
  });
});

describe('elementary functions', () => {
  const field = complexBalls(120);
  const at = (name, value) => significant(fn[name](field, field.from(value)).re, 25);

  it.each([
    ['exp', 1, '2.718281828459045235360287'],
    ['exp', -(10 ** 9), '1.249534271921013280924378e-434294482'],
    ['ln', 10, '2.302585092994045684017991'],
    ['ln', 3n ** 1000n, '1098.612288668109691395245'],
    ['ln', 1, '0'],
    ['cos', 1, '0.5403023058681397174009366'],
    ['sin', 10n ** 30n, '-0.09011690191213805803038643'],
    ['arctan', -5, '-1.373400766945015860861272'],
    ['arccos', -1, '3.141592653589793238462643'],
    ['sqrt', 2, '1.414213562373095048801689'],
  ])('%s, case %#', (name, value, expected) => expect(at(name, value)).toBe(expected));

  const small = fc.integer({ min: -4000, max: 4000 }).map((k) => Rational.of(k, 700));

  it('holds, at a low precision, the value at a high one', () => {
    const names = fc.constantFrom('exp', 'ln', 'sqrt', 'cos', 'sin', 'cosh', 'sinh');
    fc.assert(
      fc.property(names, small, small, fc.integer({ min: 8, max: 40 }), (name, x, y, precision) => {
        fc.pre(!x.isZero());
        const [coarse, fine] = [precision, 200]
          .map(complexBalls)
          .map((balls) => fn[name](balls, { re: balls.real.from(x), im: balls.real.from(y) }));
        return ['re', 'im'].every((part) => holds(coarse[part], ball.midpoint(fine[part])));
      }),
    );
  });

  it('declines the logarithm of a box on the branch cut, or too wide for its series', () => {
    const onCut = { re: ball.of(-1n), im: ball.of(0n, 1n, -50n) };
    const wide = { re: ball.of(10n, 9n), im: ball.ZERO };
    for (const z of [onCut, wide]) expect(() => fn.ln(field, z)).toThrow(ball.TooWide);
  });

  it('declines an arc cosine that may be beyond 1', () => {
    expect(() => fn.arccos(field, { re: ball.of(1024n, 1n, -10n), im: ball.ZERO })).toThrow(
      ball.TooWide,
    );
  });

  it('holds the tail of a series, where no rounding covers it', () => {
    // (1 + i)(1 − 1/2 − 1/4 − …) is 0, and each partial sum is exact.
    const half = (k) => field.from(Rational.of(k === 2 ? -1 : 1, 2));
    const first = { re: field.real.one, im: field.real.one };
    const { re, im } = fn.series(field, first, (term, k) => field.mul(term, half(k)));
    expect([holds(re, Q.zero), holds(im, Q.zero)]).toEqual([true, true]);
  });

  it('undoes a logarithm', () => {
    fc.assert(
      fc.property(small, small, (x, y) => {
        fc.pre(!x.isZero());
        const back = fn.exp(
          field,
          fn.ln(field, { re: field.real.from(x), im: field.real.from(y) }),
        );
        return holds(back.re, x) && holds(back.im, y) && back.re.rad < 2n ** 60n;
      }),
    );
  });
});

describe('the exponential series of a matrix', () => {
  const fine = complexBalls(600);
  const exp = (x) => ball.midpoint(fn.exp(fine, fine.from(x)).re);
  const series = (rows, norm) =>
    exponentialSeries(ball.realBalls(64), sparse.fromDense(Q, matrix.map(rows, Q.from)), norm);

  it('carries the radius of the row', () => {
    const [value] = series([[1]], 1)([ball.of(10n, 5n)]);
    expect([5, 15].map((end) => holds(value, exp(1).mul(Q.from(end))))).toEqual([true, true]);
  });

  it('carries radii through entries of either sign', () => {
    // The first entry of (x, y) becomes x·cosh 1 − y·sinh 1.
    const [value] = series(
      [
        [0, -1],
        [-1, 0],
      ],
      1,
    )([ball.of(0n, 1n), ball.of(0n, 1n)]);
    expect(holds(value, exp(1))).toBe(true);
  });

  it('goes on past tiny terms that will still grow', () => {
    // With ε = 2⁻⁸⁶⁵, the row (1, ε − 1) gains (e⁶⁰⁰ − 1)·ε/2 in each entry, which is about 1.
    const row = [ball.of(1n), ball.of(1n - 2n ** 865n, 0n, -865n)];
    const [value] = series(
      matrix.build(2, 2, () => 300),
      600,
    )(row);
    expect(holds(value, exp(600).sub(Q.one).mul(Q.from(2).pow(-866)).add(Q.one))).toBe(true);
  });

  it('holds an entry whose terms cancel until after the series has ended', () => {
    // State i grows at the rate iε and feeds the last state. Their weights are those of a 13th difference.
    const [order, tiny] = [13, Q.from(2).pow(-20)];
    const rates = Array.from({ length: order + 1 }, (_, i) => tiny.mul(Q.from(i + 1)));
    const weights = rates.map((_, i) => (-1n) ** BigInt(i) * binomial(order, i));
    const b = [
      ...rates.map((rate, i) => ({ columns: [i, order + 1], values: [rate, tiny] })),
      { columns: [], values: [] },
    ];
    const value = exponentialSeries(
      ball.realBalls(64),
      b,
      1,
    )([...weights, 0n].map((w) => ball.of(w))).at(-1);
    const gains = rates.map((rate, i) =>
      exp(rate).sub(Q.one).mul(tiny.div(rate)).mul(Q.from(weights[i])),
    );
    expect(holds(value, sumOf(Q, gains))).toBe(true);
  });
});

describe('rounding', () => {
  it('writes a ball as both of its ends are written', () => {
    const narrow = balls.map(({ mid, exp }) => ball.of((mid << 40n) + 12345n, 1n, exp - 60n));
    fc.assert(
      fc.property(narrow, fc.integer({ min: 1, max: 24 }), (a, digits) => {
        const [low, high] = endsOf(a).map((end) => toSignificant(end, digits));
        const decimal = significant(a, digits);
        if (decimal === undefined) return digits > 2 && (low !== high || digits > 12);
        return decimal === low && decimal === high;
      }),
      { numRuns: 500 },
    );
  });

  it('declines a ball about a boundary or about zero', () => {
    expect(significant(ball.of(1n << 50n, 1n, -53n), 2)).toBeUndefined();
    expect(significant(ball.of(1n, 2n), 2)).toBeUndefined();
  });

  it('declines a ball whose ends differ only in their exponents', () => {
    expect(significant(ball.of(11n, 9n), 1)).toBeUndefined();
  });
});
