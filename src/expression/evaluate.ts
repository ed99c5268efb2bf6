/** The value of a rational expression in any field. */
import { approximate } from '../algebra/decimal.js';
import { divisionByZero, type Field, powerOf, Q, sumOf } from '../algebra/field.js';
import { digitsOf, Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { quoted } from '../base/words.js';
import { interpret, type Semantics } from './interpret.js';
import type { Expression } from './tree.js';

/** A value with estimates of its size, which refuse a huge power before it is built. */
interface Sized<T> {
  readonly value: T;
  readonly digits: number;
  readonly degree: number;
}

function notRational(e: Expression): never {
  const what = e.kind === 'call' || e.kind === 'constant' ? e.name : `a ${e.kind}`;
  throw new HowardError(
    'UNSUPPORTED',
    `The formula holds ${what.replace('rootSum', 'sum over roots')}. ` +
      'Only numbers, names, + - * / and whole powers can stand here.',
  );
}

/** `valueOf` gives each symbol its value. Anything but + − × ÷ and whole powers is refused. */
export function evaluateIn<T>(
  field: Field<T>,
  e: Expression,
  valueOf: (symbol: string) => T | undefined,
  limits: Limits,
): T {
  const sized = (value: T, digits: number, degree: number): Sized<T> => {
    if (value instanceof Rational) return { value, digits: digitsOf(value), degree: 0 };
    checkLimit(degree, limits.degree, 'The degree of the formula');
    return { value, digits, degree };
  };

  const divide = (a: T, b: T): T => {
    if (field.isZero(b)) throw divisionByZero();
    return field.div(a, b);
  };

  const times = (a: Sized<T>, b: Sized<T>, operation = field.mul): Sized<T> => {
    checkLimit(a.degree + b.degree, limits.degree, 'The degree of the formula');
    checkLimit(Math.min(a.digits, b.digits), limits.digits, 'The number of digits in a product');
    return sized(operation(a.value, b.value), a.digits + b.digits, a.degree + b.degree);
  };

  const wholeExponent = (exponent: Expression): number => {
    const refuse = (): never => {
      throw new HowardError('UNSUPPORTED', 'An exponent in this formula must be a whole number.');
    };
    const fractionOf = (name: string): Rational | undefined => {
      const value = valueOf(name);
      if (value === undefined) return undefined;
      return value instanceof Rational ? value : refuse();
    };
    const value = evaluateIn(Q, exponent, fractionOf, limits);
    return value.isInteger() ? approximate(value) : refuse();
  };

  const raise = (base: Sized<T>, exponent: number): Sized<T> => {
    const count = Math.abs(exponent);
    checkLimit(count, 4 * limits.digits, 'An exponent');
    checkLimit(base.degree * count, limits.degree, 'The degree of the formula');
    checkLimit(base.digits * count, limits.digits, 'The number of digits in a power');
    const value = powerOf(field, base.value, count);
    const result = exponent < 0 ? divide(field.one, value) : value;
    return sized(result, base.digits * count, base.degree * count);
  };

  const semantics: Semantics<Sized<T>> = {
    from: (value) => sized(field.from(value), digitsOf(value), 0),
    symbol(name) {
      const value = valueOf(name);
      if (value !== undefined) return sized(value, 0, 1);
      throw new HowardError('UNKNOWN_NAME', `The name ${quoted(name)} has no value here.`);
    },
    neg: (a) => ({ ...a, value: field.neg(a.value) }),
    sum(terms) {
      const most = (key: 'digits' | 'degree'): number =>
        terms.reduce((largest, term) => Math.max(largest, term[key]), 0);
      const values = terms.map(({ value }) => value);
      return sized(sumOf(field, values), most('digits') + 0.3, most('degree'));
    },
    mul: times,
    div: (a, b) => times(a, b, divide),
    power: (base, exponent) => raise(interpret(semantics, base), wholeExponent(exponent)),
    otherwise: notRational,
  };
  return interpret(semantics, e).value;
}
