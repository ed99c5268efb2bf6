/**
 * Answers in the form that every contestant prints: lines of fractions in lowest terms, in any
 * order. A matrix is folded into one number, Σ 3ⁱ 1009ʲ mᵢⱼ, so that every entry counts.
 */
import { Q, sumOf } from '../src/algebra/field.js';
import type { Matrix } from '../src/algebra/matrix.js';
import * as poly from '../src/algebra/polynomial.js';
import { Rational } from '../src/algebra/rational.js';
import type { ClosedForm } from '../src/transforms/closed-form.js';
import type { PartialFractions } from '../src/transforms/partial-fractions.js';

export function line(...parts: (readonly (Rational | number)[])[]): string {
  return parts.map((part) => part.join(' ')).join(' | ');
}

/** For each mode: its polynomial, folded numerator and denominator, the last made monic. */
export function closedFormLines<T>(
  form: ClosedForm<T>,
  numberOf: (value: T) => Rational,
): string[] {
  const folded = (m: Matrix<T>): Rational => {
    const rows = m.map((row) => poly.evaluate(Q, row.map(numberOf), Q.from(1009)));
    return poly.evaluate(Q, rows, Q.from(3));
  };
  const modes = form.modes.map((mode) => {
    const denominator = mode.denominator.map(numberOf);
    const numerator = poly.trim(Q, mode.numerator.map(folded));
    return line(
      mode.polynomial.map(numberOf),
      poly.scale(Q, numerator, poly.leading(denominator).inverse()),
      poly.monic(Q, denominator),
    );
  });
  const impulses = form.impulses.map(({ coefficient }) => line([0, 1], [folded(coefficient)], [1]));
  return [...modes, ...impulses];
}

/** The sum of each entry's partial fractions at z = 1/3. */
export function partialFractionLines(
  size: number,
  { polynomialPart, terms }: PartialFractions<Rational>,
): string[] {
  const valueOf = (p: readonly Rational[]): Rational => poly.evaluate(Q, p, Rational.of(1, 3));
  const all = [...terms, { factor: [Q.one], power: 1, numerator: polynomialPart }];
  const entries = Array.from({ length: size * size }, (_, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    const values = all.map(({ factor, power, numerator }) =>
      valueOf(numerator.map((m) => m[i][j])).div(valueOf(factor).pow(power)),
    );
    return sumOf(Q, values);
  });
  return [line(entries)];
}
