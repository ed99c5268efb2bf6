/** Decimals beside, or in place of, fractions that are too long to read. */
import Big from 'big.js';
import { toSignificant } from '../../algebra/decimal.js';
import { abs } from '../../algebra/integer.js';
import type { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { decimalValue } from '../../expression/enclose.js';
import {
  children,
  freeSymbols,
  holdsKind,
  mapChildren,
  type Expression,
} from '../../expression/tree.js';
import type { Equation, Printed, Phrase, Relation } from '../document.js';
import { inlinesOf } from './phrase.js';

export const SHOWN_DIGITS = 6;

/** Nobody reads a number of more digits in a sentence or a table. */
export const READABLE_DIGITS = 16;

/** Whether a reader could not tell the size of the fraction at a glance, as of 5/36 or 1/1000. */
export function isObscure({ num, den }: Rational): boolean {
  const top = abs(num);
  return den > 1n && top > 1n && (top >= 100n || (den > 12n && top * den >= 200n));
}

/** Whether it is so long that even a matrix of such is worth repeating in decimals. */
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
  return !holdsKind(e, 'text', 'notation', 'constant', 'decimal') && freeSymbols(e).length === 0;
}

/** Whether `e` speaks of quantities, as a step of the working does, and is no value. */
export function holdsUnknown(e: Expression): boolean {
  return holdsKind(e, 'indexed', 'applied', 'notation', 'text');
}

export function isExactly({ num, den }: Rational, decimal: string): boolean {
  return Big(decimal).times(`${den}`).eq(`${num}`);
}

/** Whether every decimal in `e` is known to be the very number that it stands for. */
export function isFaithful(e: Expression): boolean {
  if (e.kind !== 'decimal') return children(e).every(isFaithful);
  return e.exact?.kind === 'number' && isExactly(e.exact.value, e.text);
}

/** The true sign before what `rounded` has made. */
export function relationTo(e: Expression): '=' | '≈' {
  return isFaithful(e) ? '=' : '≈';
}

function isScalar(e: Expression): boolean {
  return isNumerical(e) && !holdsKind(e, 'matrix');
}

/** `e` with decimals for its fractions, surds and very long integers. Exponents stay exact. */
export function rounded(e: Expression, digits = SHOWN_DIGITS): Expression {
  if (e.kind === 'number') {
    const isReadable = e.value.isInteger() && abs(e.value.num) < 10n ** 12n;
    return isReadable ? e : ex.decimalFor(e, toSignificant(e.value, digits));
  }
  if (e.kind === 'decimal') return e.exact ? rounded(e.exact, digits) : e;
  if (e.kind === 'applied' || e.kind === 'indexed') return e;
  const value = isScalar(e) ? decimalValue(e, digits) : undefined;
  if (value !== undefined) return ex.decimalFor(e, value);
  if (e.kind === 'rootSum') return e;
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
  if (!last || !(holdsNumber(last, isLong) || wantsDecimal(last))) return given;
  const isWanted =
    isNumerical(last) ||
    (what === 'formulas' &&
      holdsNumber(last, longerThan(8)) &&
      !holdsKind(last, 'rootSum', 'decimal'));
  if (!isWanted) return given;
  const expression = rounded(last);
  return [...given, { relation: relationTo(expression), expression }];
}

export function isDecimal(inline: Printed | undefined): boolean {
  if (typeof inline === 'string') return /^\W*(≈|= $|about\b|\d+\.\d)/.test(inline);
  return inline?.kind === 'decimal';
}

/** The obscure fraction that `inline` is, unless the author gives its decimal `next`. */
export function wantsDecimal(inline: Printed, next?: Printed): boolean {
  if (typeof inline === 'string' || inline.kind !== 'number') return false;
  return isObscure(inline.value) && !isDecimal(next);
}

/** Such as "≈ 0.458333" or "= 0.46875". Nothing for what is no fraction. */
export function decimalBeside(inline?: Printed): Printed[] {
  if (typeof inline !== 'object' || inline.kind !== 'number' || inline.value.isInteger()) return [];
  const decimal = rounded(inline);
  return [`${relationTo(decimal)} `, decimal];
}

/** The phrase with a decimal after each obscure fraction. */
export function withDecimals(phrase: Phrase): Printed[] {
  return inlinesOf(phrase).flatMap((inline, k, all) =>
    wantsDecimal(inline, all[k + 1]) ? [inline, ' ', ...decimalBeside(inline)] : [inline],
  );
}
