/** One entry of a linear system as a function of n or t. Entries of one system share all work. */
import type { Ball } from '../algebra/numeric/ball.js';
import type { Rational } from '../algebra/rational.js';
import { memoized } from '../base/cache.js';
import { checkLimit, type Limits } from '../base/limits.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { Expression } from '../expression/tree.js';
import type { ClosedForm, Mode } from '../transforms/closed-form.js';
import { decimalsAt } from '../transforms/decimals.js';
import { encloseAt } from '../transforms/enclosure.js';
import { closedFormOf } from '../transforms/inverse.js';
import { entryExpression } from '../transforms/real-form.js';
import { exactValueAt, firstTerms } from '../transforms/series.js';
import { closedFormDigits, exactValueDigits } from '../transforms/size.js';
import { type LinearSystem, withoutIdleStates } from '../transforms/system.js';

export interface Curve<T> {
  /** The order of a linear recurrence or differential equation that it obeys. */
  readonly order: number;
  /** Its value at n = k, or its k-th derivative at t = 0. */
  term(k: number): T;
  /** Its value at a step. */
  valueAt(n: bigint): T;
  /** Whether that value is short enough to find unasked. */
  isShortAt(n: bigint): boolean;
  /** Whether the closed form is. */
  isShort(): boolean;
  expression(): Expression;
  /** The modes of the closed form that this entry has. */
  modes(): Mode<T>[];
  /** Only without parameters. */
  enclosure(at: Rational, bits: number): Ball;
  decimal(at: Rational, digits: number): string;
}

const SHORT_FORM_DIGITS = 2_000_000;
const SHORT_VALUE_DIGITS = 200_000;

export function curvesOf<T>(
  field: ScalarField<T>,
  whole: LinearSystem<T>,
  limits: Limits,
): (row: number, column: number) => Curve<T> {
  const system = withoutIdleStates(field, whole);
  const numeric = system as LinearSystem<Rational>;
  const checkValue = (n: bigint, share = 1): void => {
    const what = 'The estimated number of digits in the exact values';
    checkLimit(share * exactValueDigits(field, system, n), limits.answerDigits, what);
  };
  const terms = memoized((count: number) => {
    checkValue(BigInt(count), count / 2);
    return firstTerms(field, system, count);
  });
  const valuesAt = memoized((n: bigint) => {
    checkValue(n);
    return exactValueAt(field, system, n);
  });
  const formDigits = memoized(() => closedFormDigits(field, system));
  const form = memoized((): ClosedForm<T> => {
    checkLimit(
      formDigits(),
      limits.answerDigits,
      'The estimated number of digits in the closed form',
    );
    return closedFormOf(field, system);
  });
  const enclosures = memoized((at: Rational, bits: number) => encloseAt(numeric, at, bits, limits));
  const decimals = memoized((at: Rational, digits: number) =>
    decimalsAt(numeric, at, digits, limits),
  );
  // The list of terms grows by half each time that it runs out.
  let count = 2;
  return (row, column) => ({
    order: system.matrix.length,
    term(k) {
      while (count <= k) count = Math.ceil(1.5 * count);
      return terms(count)[k][row][column];
    },
    valueAt: (n) => valuesAt(n)[row][column],
    isShortAt: (n) =>
      field.parameters.length > 0 || exactValueDigits(field, system, n) <= SHORT_VALUE_DIGITS,
    isShort: () => formDigits() <= SHORT_FORM_DIGITS,
    expression: () => entryExpression(field, system.time, form(), row, column),
    modes: () =>
      form().modes.filter(({ numerator }) => numerator.some((m) => !field.isZero(m[row][column]))),
    enclosure: (at, bits) => enclosures(at, bits)[row][column],
    decimal: (at, digits) => decimals(at, digits)[row][column],
  });
}
