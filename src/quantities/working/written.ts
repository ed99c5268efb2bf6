/** Arithmetic as it stands before it is done, and the names that working shares. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { notation, spelling, userName } from '../../expression/notation.js';
import { leadingSign } from '../../expression/print-rules.js';
import { toText } from '../../expression/print-text.js';
import { holdsKind, type Expression } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import { type Entry, expressionOf, type Scope, settled } from '../values/entry.js';
import { entriesOf, type Numbers } from '../values/value.js';

/** Lines, rows or terms of one kind are written out up to this many. */
export const MOST_LISTED = 12;
/** A matrix is worked with up to this many rows. */
export const MOST_ROWS = 8;
/** A value is put into a further line if it takes at most so many characters. */
const LONGEST_VALUE = 160;

/** As a sum of one term, `e` keeps its own sign and denominator inside a product or a matrix. */
export function asItStands(e: Expression): Expression {
  return { kind: 'sum', terms: [e] };
}

/** The factors as they stand: 1/2 · 1/3, not 1/6. */
export function times(...factors: Expression[]): Expression {
  const [first = ex.ONE, ...rest] = factors;
  const lead = leadingSign(first).negative ? asItStands(first) : first;
  return rest.length > 0 ? { kind: 'product', factors: [lead, ...rest] } : first;
}

/** coefficient · e, without a coefficient of 1. */
export function weighted(coefficient: Expression, e: Expression): Expression {
  const { negative, magnitude } = ex.splitSign(coefficient);
  const term = ex.isOne(magnitude) ? e : times(magnitude, e);
  return negative ? { kind: 'negative', operand: term } : term;
}

export function over(numerator: Expression, denominator: Expression): Expression {
  return { kind: 'quotient', numerator, denominator };
}

export function minus(a: Expression, b: Expression): Expression {
  return { kind: 'sum', terms: [a, { kind: 'negative', operand: b }] };
}

/** An entry of a matrix, with a numerical denominator taken into its sum: 1 − z/2, not (2 − z)/2. */
export function entryOf({ field }: Pick<Scope, 'field'>, value: unknown): Expression {
  const whole = field.toExpression(value);
  const { negative, magnitude } = ex.splitSign(whole);
  const [top, bottom] = ex.splitFraction(magnitude);
  if (top.kind !== 'sum' || bottom.kind !== 'number' || ex.isOne(bottom)) return whole;
  const factor = ex.number(Rational.of(negative ? -1 : 1).div(bottom.value));
  return ex.sum(top.terms.map((term) => ex.product([factor, term])));
}

export function matrixOf(scope: Pick<Scope, 'field'>, m: Matrix<unknown>): Expression {
  return ex.matrix(matrix.map(m, (value) => entryOf(scope, value)));
}

export function isShort(e: Expression, most = LONGEST_VALUE): boolean {
  return !holdsKind(e, 'rootSum') && toText(e).length <= most;
}

/** The exact form of an entry, if a reader could carry it into another line. */
export function shortForm(scope: Scope, given: Entry): Expression | undefined {
  const entry = settled(scope, given);
  const e = entry.kind === 'formula' && !entry.isShort() ? undefined : expressionOf(scope, entry);
  return e && isShort(e) ? e : undefined;
}

export function shortValues(scope: Scope, value: Numbers): Matrix<Expression | undefined> {
  return matrix.map(entriesOf(value), (entry) => shortForm(scope, entry));
}

/** What `build` makes of some parts, if all are known. */
export function ifKnown(
  parts: readonly (Expression | undefined)[],
  build: (...parts: Expression[]) => Expression,
): Expression | undefined {
  return parts.every((part) => part !== undefined) ? build(...parts) : undefined;
}

export function stateName({ states }: Model<unknown>, i: number): Expression {
  return userName(states[i]);
}

export function det(m: Expression): Expression {
  return ex.applied(notation`${spelling('det', '\\det')}`, m);
}
