/** Estimates, made before any work, of the digits in an answer. */
import { bitLength } from '../algebra/integer.js';
import { overCommonDenominator, Rational } from '../algebra/rational.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { type LinearSystem, shapeOf } from './system.js';

function digitsOf(value: bigint): number {
  return value < 1n << 52n
    ? Math.log10(Math.max(1, Number(value)))
    : bitLength(value) * Math.log10(2);
}

/** The digits of the values as integers over one denominator. A parameter counts as one digit. */
function height<T>(field: ScalarField<T>, values: readonly T[]): number {
  const numbers = values.map((value) => field.toRational(value)?.abs() ?? Rational.of(1, 10));
  const { numerators, denominator } = overCommonDenominator(numbers);
  return digitsOf(numerators.reduce((most, value) => (value > most ? value : most), denominator));
}

/**
 * Each entry has a coefficient for each state, as long as a determinant. Even one entry is
 * computed as part of a whole row.
 */
export function closedFormDigits<T>(field: ScalarField<T>, system: LinearSystem<T>): number {
  const { rows, columns } = shapeOf(system);
  const size = system.matrix.length;
  const determinant = system.matrix.reduce((digits, row) => digits + height(field, row.values), 1);
  return Math.max(rows * columns, size) * size * determinant;
}

/** Each step lengthens numerator and denominator by the common denominator of the matrix. */
export function exactValueDigits<T>(
  field: ScalarField<T>,
  system: LinearSystem<T>,
  n: bigint,
): number {
  const { rows, columns } = shapeOf(system);
  const denominators = new Set(
    system.matrix.flatMap((row) => row.values.map((value) => field.toRational(value)?.den ?? 10n)),
  );
  const step = height(
    field,
    [...denominators].map((den) => field.from(Rational.reduced(1n, den))),
  );
  return (
    Math.max(rows * columns, system.matrix.length) * (1 + (step === 0 ? 0 : 2 * Number(n) * step))
  );
}

/** A resolvent has its fraction and its partial fractions, each with numerators and denominators. */
export const CLOSED_FORMS_PER_RESOLVENT = 4;
