/** Decimals beside, or in place of, fractions that are too long to read. */
import { toSignificant } from '../../algebra/decimal.js';
import { abs } from '../../algebra/integer.js';
import type { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { decimalValue } from '../../expression/enclose.js';
import { children, holdsKind, mapChildren, type Expression } from '../../expression/tree.js';
import type { Equation, Printed, Phrase, Relation } from '../document.js';
import { inlinesOf } from './phrase.js';

export const SHOWN_DIGITS = 6;

/** Whether a reader could not tell the size of the fraction at a glance. */
export function isLong({ num, den }: Rational): boolean {
  return den > 1n && abs(num) * den >= 10_000_000n;
}

/** Whether `test` holds for some number in `e`. */
export function holdsNumber(e: Expression, test: (value: Rational) => boolean): boolean {
  return e.kind === 'number' ? test(e.value) : children(e).some((part) => holdsNumber(part, test));
}

/** Whether the numerator or the denominator has more than `digits` digits. */
export function longerThan(digits: number): (value: Rational) => boolean {
  const bound = 10n ** BigInt(digits);
  return ({ num, den }) => den >= bound || abs(num) >= bound;
}

/** Whether `e` is made of exact numbers alone. Multiples of π are read best as they are. */
function isNumerical(e: Expression): boolean {
  return !holdsKind(e, 'symbol', 'text', 'notation', 'constant', 'decimal');
}

function isScalar(e: Expression): boolean {
  return isNumerical(e) && !holdsKind(e, 'matrix');
}

/** `e` with decimals for its fractions, surds and very long integers. Exponents stay exact. */
export function rounded(e: Expression, digits = SHOWN_DIGITS): Expression {
  if (e.kind === 'number') {
    const isReadable = e.value.isInteger() && abs(e.value.num) < 10n ** 12n;
    return isReadable ? e : ex.decimal(toSignificant(e.value, digits));
  }
  const value = isScalar(e) ? decimalValue(e, digits) : undefined;
  if (value !== undefined) return ex.decimal(value);
  if (e.kind === 'power') return { ...e, base: rounded(e.base, digits) };
  if (e.kind === 'quotient' && isScalar(e.denominator) && !holdsKind(e, 'constant') && !isScalar(e))
    return rounded(ex.product([ex.quotient(ex.ONE, e.denominator), e.numerator]), digits);
  if (e.kind !== 'product') return mapChildren(e, (part) => rounded(part, digits));
  const others = e.factors.filter((factor) => !isScalar(factor));
  if (others.length === 0) return e;
  const coefficient = ex.product(e.factors.filter(isScalar));
  return ex.product([coefficient, ...others].map((factor) => rounded(factor, digits)));
}

/** One side of an equation, with the relation that leads to it. */
export interface Side {
  readonly relation?: Relation;
  readonly expression: Expression;
}

/**
 * The sides of an equation, and one more in decimals if it ends in long fractions. That doubles
 * the length of a formula, so it takes longer fractions, and `what` may leave formulas out.
 */
export function sidesOf(equation: Equation, what: 'values' | 'formulas'): Side[] {
  const { sides, relation = '=', decimal, bound } = equation;
  if (bound) return [...sidesOf({ ...equation, bound: undefined }, what), bound];
  const given = sides.map((expression, k) => (k > 0 ? { relation, expression } : { expression }));
  if (decimal) return [...given, decimal];
  const last = sides.at(-1);
  if (!last || !holdsNumber(last, isLong)) return given;
  const isWanted =
    isNumerical(last) ||
    (what === 'formulas' &&
      holdsNumber(last, longerThan(8)) &&
      !holdsKind(last, 'rootSum', 'decimal'));
  return isWanted ? [...given, { relation: '≈', expression: rounded(last) }] : given;
}

function isDecimal(inline: Printed | undefined): boolean {
  if (typeof inline === 'string') return /^\W*(≈|about\b|\d+\.\d)/.test(inline);
  return inline?.kind === 'decimal';
}

/** The long fraction that `inline` is, unless the author gives its decimal `next`. */
export function wantsDecimal(inline: Printed, next: Printed | undefined): inline is Expression {
  if (typeof inline === 'string' || inline.kind !== 'number') return false;
  return isLong(inline.value) && !isDecimal(next);
}

/** The phrase with a decimal after each long fraction. */
export function withDecimals(phrase: Phrase): Printed[] {
  return inlinesOf(phrase).flatMap((inline, k, all) =>
    wantsDecimal(inline, all[k + 1]) ? [inline, ' ≈ ', rounded(inline)] : [inline],
  );
}
