import { Rational, type Sign } from './rational.js';

/** A field over plain immutable values. Generic algorithms take one as their first argument. */
export interface Field<T> {
  readonly zero: T;
  readonly one: T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  neg(a: T): T;
  isZero(a: T): boolean;
  equals(a: T, b: T): boolean;
  /** The image of an integer or a fraction. */
  from(value: Rational | bigint | number): T;
}

interface OrderedField<T> extends Field<T> {
  sign(a: T): Sign;
}

/** The field ℚ. */
export const Q: OrderedField<Rational> = {
  zero: Rational.ZERO,
  one: Rational.ONE,
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  neg: (a) => a.neg(),
  isZero: (a) => a.isZero(),
  equals: (a, b) => a.equals(b),
  from: (value) => (value instanceof Rational ? value : Rational.of(value)),
  sign: (a) => a.sign(),
};

export function sumOf<T>(field: Field<T>, values: Iterable<T>): T {
  let total = field.zero;
  for (const value of values) total = field.add(total, value);
  return total;
}

/** `base` to any integer power, by repeated squaring. */
export function powerOf<T>(field: Field<T>, base: T, exponent: number): T {
  if (exponent < 0) return field.div(field.one, powerOf(field, base, -exponent));
  if (exponent === 0) return field.one;
  const half = powerOf(field, base, Math.floor(exponent / 2));
  const square = field.mul(half, half);
  return exponent % 2 === 0 ? square : field.mul(square, base);
}
