import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as zx from '../../src/algebra/factor/integer-polynomial.js';
import { Rational } from '../../src/algebra/rational.js';
import { RealRoot } from '../../src/algebra/real-roots.js';
import { nextSignChange, screened, signsJustAbove } from '../../src/algebra/real-signs.js';

const rootsOf = (f) => RealRoot.between(f, Rational.of(-100), Rational.of(100));

test('roots are rounded correctly', () => {
  expect(rootsOf([-2n, 0n, 1n]).map((root) => root.toSignificant(40))).toEqual([
    '-1.414213562373095048801688724209698078570',
    '1.414213562373095048801688724209698078570',
  ]);
  expect(rootsOf([-1n, -1n, 0n, 1n])[0].toSignificant(12)).toBe('1.32471795724');
});

test('a root within 10⁻⁴⁰ of a rounding boundary falls on its own side', () => {
  const near = (offset) => rootsOf([offset - 10n ** 40n, 0n, 16n * 10n ** 40n])[1].toSignificant(1);
  expect([near(1n), near(-1n)]).toEqual(['0.2', '0.3']);
});

test('an isolating interval parts two roots that are very close', () => {
  // Mignotte's polynomial x⁷ − 2(100x − 1)² has two roots within 10⁻⁸ of 1/100.
  const [first, second] = rootsOf([-2n, 400n, -20000n, 0n, 0n, 0n, 0n, 1n]);
  expect(first.compare(second)).toBe(-1);
  expect(first.isolatingInterval()[1].compare(second.isolatingInterval()[0])).toBeLessThan(1);
});

test('an isolating interval takes more places where two roots share the first', () => {
  // (1000x − 123)² = 2 at 0.1215… and 0.1244….
  const intervals = rootsOf([15127n, -246000n, 1000000n]).map((root) => root.isolatingInterval());
  expect(intervals.map(String)).toEqual(['121/1000,61/500', '31/250,1/8']);
});

test('a sign just above a root is not taken from beyond the next one', () => {
  const scale = 10n ** 100n;
  const signs = [1n, -1n].map((nudge) =>
    signsJustAbove(rootsOf([-2n, 0n, 1n])[1])(screened([nudge - 2n * scale, 0n, scale])),
  );
  expect(signs).toEqual([1, -1]);
});

test('one root is equal to itself however it was isolated', () => {
  const [again] = RealRoot.between([-2n, 0n, 1n], Rational.of(7, 5), Rational.of(3));
  expect(rootsOf([-2n, 0n, 1n]).map((root) => root.compare(again))).toEqual([-1, 0]);
});

test('conjugates whose intervals overlap are told apart', () => {
  // The roots are 3.38… and 5.61…, and both intervals hold (4, 5).
  const isolated = (lower, upper) =>
    RealRoot.between([19n, -9n, 1n], Rational.of(lower), Rational.of(upper))[0];
  expect(isolated(3, 5).compare(isolated(4, 6))).toBe(-1);
  expect(isolated(4, 6).compare(isolated(3, 5))).toBe(1);
});

// Each factor x² − r has the root √r, and r may be a square, or within 10⁻³⁰ of another r.
const squares = fc
  .tuple(fc.bigInt(1n, 9n), fc.constantFrom(0n, 0n, 1n))
  .map(([whole, nudge]) => Rational.of(whole * 10n ** 30n + nudge, 10n ** 30n));

test('sign changes come in order, and the sign after each is right', () => {
  const property = fc.property(
    fc.array(fc.array(squares, { maxLength: 4 }), { maxLength: 4 }),
    (lists) => {
      const polynomials = lists.map((list) =>
        screened(list.reduce((f, { num, den }) => zx.mul(f, [-num, 0n, den]), [1n])),
      );
      const odd = lists.flatMap((list) =>
        list.filter((r) => list.filter((s) => s.equals(r)).length % 2),
      );
      const expected = [...new Map(odd.map((r) => [`${r}`, r])).values()].sort((a, b) =>
        a.compare(b),
      );
      let point = RealRoot.of(Rational.ZERO);
      for (const square of expected) {
        point = nextSignChange(polynomials, point);
        expect(zx.exactQuotient([-square.num, 0n, square.den], point.polynomial)).toBeDefined();
        const signs = lists.map((list) => (-1) ** list.filter((r) => r.compare(square) > 0).length);
        expect(polynomials.map(signsJustAbove(point))).toEqual(signs);
      }
      expect(nextSignChange(polynomials, point)).toBeUndefined();
    },
  );
  fc.assert(property, { numRuns: 40 });
});
