/** The one walk that gives an expression a value: in a field, as a ball, or as an exponential polynomial. */
import type { Field } from '../algebra/field.js';
import type { Rational } from '../algebra/rational.js';
import type { ConstantName, Expression, FunctionName } from './tree.js';

/** What each kind of node means. One that has no meaning, or is given none, goes to `otherwise`. */
export interface Semantics<T> extends Pick<Field<T>, 'neg' | 'mul' | 'div'> {
  from(value: Rational): T;
  sum(terms: readonly T[]): T;
  symbol?(name: string): T | undefined;
  constant?(name: ConstantName): T;
  call?(name: FunctionName, args: readonly T[]): T;
  /** It gets the parts as they are written, since an exponent may be a number of another kind. */
  power?(base: Expression, exponent: Expression): T;
  rootSum?(e: Extract<Expression, { kind: 'rootSum' }>): T;
  otherwise(e: Expression): T;
}

export function interpret<T>(semantics: Semantics<T>, e: Expression): T {
  const valueOf = (part: Expression): T => interpret(semantics, part);
  switch (e.kind) {
    case 'number':
      return semantics.from(e.value);
    case 'negative':
      return semantics.neg(valueOf(e.operand));
    case 'sum':
      return semantics.sum(e.terms.map(valueOf));
    case 'product':
      return e.factors.map(valueOf).reduce((a, b) => semantics.mul(a, b));
    case 'quotient':
      return semantics.div(valueOf(e.numerator), valueOf(e.denominator));
    case 'symbol':
      return semantics.symbol?.(e.name) ?? semantics.otherwise(e);
    case 'constant':
      return semantics.constant?.(e.name) ?? semantics.otherwise(e);
    case 'call':
      return semantics.call?.(e.name, e.args.map(valueOf)) ?? semantics.otherwise(e);
    case 'power':
      return semantics.power?.(e.base, e.exponent) ?? semantics.otherwise(e);
    case 'rootSum':
      return semantics.rootSum?.(e) ?? semantics.otherwise(e);
    default:
      return semantics.otherwise(e);
  }
}
