/** The one expression tree: what the parser reads and the printers write. */
import type { Rational } from '../algebra/rational.js';

/** `delta(x)` is 1 at x = 0 and 0 elsewhere. `binomial` takes two arguments, the rest one. */
export type FunctionName =
  | 'sqrt'
  | 'exp'
  | 'ln'
  | 'cos'
  | 'sin'
  | 'tan'
  | 'cosh'
  | 'sinh'
  | 'arccos'
  | 'arcsin'
  | 'arctan'
  | 'delta'
  | 'binomial'
  | 'factorial';

export type ConstantName = 'pi' | 'e' | 'i' | 'infinity';

/** Signs of our own, as each kind of output writes them. */
export interface Spelling {
  readonly text: string;
  readonly latex: string;
}

export type Expression =
  /** `over` is the name that a document has given to its denominator. */
  | { readonly kind: 'number'; readonly value: Rational; readonly over?: Expression }
  /** A rounded figure for display, such as 0.4444 or -1.3e-18. The parser never makes one. */
  | { readonly kind: 'decimal'; readonly text: string; readonly exact?: Expression }
  | { readonly kind: 'constant'; readonly name: ConstantName }
  /** Greek letters are spelt out, and a subscript follows an underscore: `lambda`, `mu_1`. */
  | { readonly kind: 'symbol'; readonly name: string }
  /** A user's words, printed as typed. With `isNotation`, our own, such as H(n), typeset as math. */
  | { readonly kind: 'text'; readonly text: string; readonly isNotation?: boolean }
  /** A quantity such as P(X₃ = a), written part by part. To algebra it is one symbol. */
  | { readonly kind: 'notation'; readonly parts: readonly (Spelling | Expression)[] }
  /** `H[1,2]` in text, a subscript in LaTeX. */
  | { readonly kind: 'indexed'; readonly base: Expression; readonly indices: readonly Expression[] }
  /** A quantity at an argument, such as H(n). */
  | { readonly kind: 'applied'; readonly head: Expression; readonly argument: Expression }
  | { readonly kind: 'sum'; readonly terms: readonly Expression[] }
  | { readonly kind: 'negative'; readonly operand: Expression }
  | { readonly kind: 'product'; readonly factors: readonly Expression[] }
  | { readonly kind: 'quotient'; readonly numerator: Expression; readonly denominator: Expression }
  | { readonly kind: 'power'; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly args: readonly Expression[] }
  /** The sum of `body` over the roots of `polynomial`, both in the symbol `variable`. */
  | {
      readonly kind: 'rootSum';
      readonly variable: string;
      readonly polynomial: Expression;
      readonly body: Expression;
    }
  | { readonly kind: 'matrix'; readonly rows: readonly (readonly Expression[])[] };

/** The expressions directly inside `e`. */
export function children(e: Expression): readonly Expression[] {
  switch (e.kind) {
    case 'indexed':
      return [e.base, ...e.indices];
    case 'applied':
      return [e.head, e.argument];
    case 'sum':
      return e.terms;
    case 'negative':
      return [e.operand];
    case 'product':
      return e.factors;
    case 'quotient':
      return [e.numerator, e.denominator];
    case 'power':
      return [e.base, e.exponent];
    case 'call':
      return e.args;
    case 'rootSum':
      return [e.polynomial, e.body];
    case 'matrix':
      return e.rows.flat();
    default:
      return [];
  }
}

/** `e` with `change` applied to each expression directly inside it. */
export function mapChildren(e: Expression, change: (child: Expression) => Expression): Expression {
  const each = (list: readonly Expression[]): Expression[] => list.map((child) => change(child));
  switch (e.kind) {
    case 'indexed':
      return { ...e, base: change(e.base), indices: each(e.indices) };
    case 'applied':
      return { ...e, head: change(e.head), argument: change(e.argument) };
    case 'sum':
      return { ...e, terms: each(e.terms) };
    case 'negative':
      return { ...e, operand: change(e.operand) };
    case 'product':
      return { ...e, factors: each(e.factors) };
    case 'quotient':
      return { ...e, numerator: change(e.numerator), denominator: change(e.denominator) };
    case 'power':
      return { ...e, base: change(e.base), exponent: change(e.exponent) };
    case 'call':
      return { ...e, args: each(e.args) };
    case 'rootSum':
      return { ...e, polynomial: change(e.polynomial), body: change(e.body) };
    case 'matrix':
      return { ...e, rows: e.rows.map(each) };
    default:
      return e;
  }
}

/** Whether `e`, or any expression within it, is of one of these kinds. */
export function holdsKind(e: Expression, ...kinds: Expression['kind'][]): boolean {
  return kinds.includes(e.kind) || children(e).some((part) => holdsKind(part, ...kinds));
}

/** The names of the symbols in `e` that no sum over roots binds, in order of appearance. */
export function freeSymbols(e: Expression): string[] {
  if (e.kind === 'symbol') return [e.name];
  const names = new Set(children(e).flatMap(freeSymbols));
  if (e.kind === 'rootSum') names.delete(e.variable);
  return [...names];
}
