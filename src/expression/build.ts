/**
 * Constructors that leave an expression as a person would write it: no zero term, no factor or
 * exponent of 1, and the sign in front. Import as `ex`.
 */
import { Rational } from '../algebra/rational.js';
import type { ConstantName, Expression, FunctionName } from './tree.js';

export function number(value: Rational | bigint | number): Expression {
  return { kind: 'number', value: value instanceof Rational ? value : Rational.of(value) };
}

export const ZERO = number(0);
export const ONE = number(1);

export function decimal(text: string): Expression {
  return { kind: 'decimal', text };
}

/** A decimal that keeps the value that it stands for, and so can be rounded anew. */
export function decimalFor(exact: Expression | undefined, text: string): Expression {
  return exact ? { kind: 'decimal', text, exact } : decimal(text);
}

export function constant(name: ConstantName): Expression {
  return { kind: 'constant', name };
}

export function symbol(name: string): Expression {
  return { kind: 'symbol', name };
}

export function text(words: string): Expression {
  return { kind: 'text', text: words };
}

/** A symbol indexed by users' names, such as v[working]. */
export function indexed(name: string, ...indices: string[]): Expression {
  return { kind: 'indexed', base: symbol(name), indices: indices.map(text) };
}

export function applied(head: Expression, argument: Expression): Expression {
  return { kind: 'applied', head, argument };
}

export function call(name: FunctionName, ...args: Expression[]): Expression {
  return { kind: 'call', name, args };
}

export function matrix(rows: readonly (readonly Expression[])[]): Expression {
  return { kind: 'matrix', rows };
}

export function factorsOf(e: Expression): readonly Expression[] {
  return e.kind === 'product' ? e.factors : [e];
}

export function isZero(e: Expression): boolean {
  return e.kind === 'number' && e.value.isZero();
}

export function isOne(e: Expression): boolean {
  return e.kind === 'number' && e.value.equals(Rational.ONE);
}

/** Takes a leading minus sign off `e`. */
export function splitSign(e: Expression): { negative: boolean; magnitude: Expression } {
  if (e.kind === 'negative') return { negative: true, magnitude: e.operand };
  if (e.kind === 'number' && e.value.sign() < 0) return { negative: true, magnitude: negative(e) };
  if (e.kind === 'decimal' && e.text.startsWith('-'))
    return { negative: true, magnitude: decimalFor(e.exact && negative(e.exact), e.text.slice(1)) };
  return { negative: false, magnitude: e };
}

/** What stands above and below the bar of `e`, which has no sign in front; 1 below if it has no bar. */
export function splitFraction(e: Expression): [above: Expression, below: Expression] {
  if (e.kind === 'number') return [number(e.value.num), e.over ?? number(e.value.den)];
  return e.kind === 'quotient' ? [e.numerator, e.denominator] : [e, ONE];
}

export function negative(e: Expression): Expression {
  if (e.kind === 'number') return { ...e, value: e.value.neg() };
  const sign = splitSign(e);
  return sign.negative ? sign.magnitude : { kind: 'negative', operand: e };
}

export function sum(terms: readonly Expression[]): Expression {
  const kept = terms.flatMap((term) =>
    term.kind === 'sum' ? term.terms : isZero(term) ? [] : [term],
  );
  return kept.length > 1 ? { kind: 'sum', terms: kept } : (kept[0] ?? ZERO);
}

export function difference(a: Expression, b: Expression): Expression {
  return sum([a, negative(b)]);
}

/** The factors in their order, with the numbers among them gathered in front. */
export function product(factors: readonly Expression[]): Expression {
  let coefficient = Rational.ONE;
  const rest: Expression[] = [];
  const gather = (factor: Expression): void => {
    const { negative: flips, magnitude } = splitSign(factor);
    if (flips) coefficient = coefficient.neg();
    if (magnitude.kind === 'number') coefficient = coefficient.mul(magnitude.value);
    else if (magnitude.kind === 'product') magnitude.factors.forEach(gather);
    else rest.push(magnitude);
  };
  factors.forEach(gather);
  if (coefficient.isZero() || rest.length === 0) return number(coefficient);
  if (!coefficient.abs().equals(Rational.ONE)) rest.unshift(number(coefficient.abs()));
  const magnitude: Expression = rest.length > 1 ? { kind: 'product', factors: rest } : rest[0];
  return coefficient.sign() < 0 ? negative(magnitude) : magnitude;
}

export function quotient(numerator: Expression, denominator: Expression): Expression {
  if (isZero(numerator)) return ZERO;
  if (numerator.kind === 'number' && denominator.kind === 'number') {
    return number(numerator.value.div(denominator.value));
  }
  const [top, bottom] = [splitSign(numerator), splitSign(denominator)];
  const magnitude: Expression = isOne(bottom.magnitude)
    ? top.magnitude
    : { kind: 'quotient', numerator: top.magnitude, denominator: bottom.magnitude };
  return top.negative === bottom.negative ? magnitude : negative(magnitude);
}

/** `e` times a fraction, with the denominator underneath it: 3t/2, not (3/2)t. */
export function scaled(e: Expression, { num, den }: Rational): Expression {
  return quotient(product([number(num), e]), number(den));
}

export function power(base: Expression, exponent: Expression | number): Expression {
  const raised = typeof exponent === 'number' ? number(exponent) : exponent;
  if (isZero(raised) || isOne(base)) return ONE;
  return isOne(raised) ? base : { kind: 'power', base, exponent: raised };
}

/** A power whose exponent may be any number: that of 1/2 is written as a square root. */
export function powerOrRoot(base: Expression, exponent: Expression): Expression {
  const isHalf = exponent.kind === 'number' && exponent.value.equals(Rational.of(1, 2));
  return isHalf && !isOne(base) ? call('sqrt', base) : power(base, exponent);
}

/** Σ coefficients[k] · variable^k. */
export function polynomial(
  coefficients: readonly Expression[],
  variable: Expression,
  order: 'rising' | 'falling' = 'falling',
): Expression {
  const terms = coefficients.map((c, k) => product([c, power(variable, k)]));
  return sum(order === 'rising' ? terms : terms.reverse());
}
