import { HowardError } from '../base/errors.js';
import { Rational, type Sign } from './rational.js';

/** A commutative ring over plain immutable values. Generic algorithms take one as their first argument. */
export interface Ring<T> {
  readonly zero: T;
  readonly one: T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  neg(a: T): T;
  isZero(a: T): boolean;
  equals(a: T, b: T): boolean;
  /** The image of an integer. */
  from(value: bigint | number): T;
}

export interface Field<T> extends Ring<T> {
  div(a: T, b: T): T;
  /** The image of an integer or a fraction. */
  from(value: Rational | bigint | number): T;
}

interface OrderedField<T> extends Field<T> {
  sign(a: T): Sign;
}

/** The ring ℤ. */
export const Z: Ring<bigint> = {
  zero: 0n,
  one: 1n,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  neg: (a) => -a,
  isZero: (a) => a === 0n,
  equals: (a, b) => a === b,
  from: BigInt,
};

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

export function sumOf<T>(ring: Ring<T>, values: Iterable<T>): T {
  let total = ring.zero;
  for (const value of values) total = ring.add(total, value);
  return total;
}

/** `base` to a whole power of any size, by repeated squaring. */
export function powerOf<T>(
  field: Pick<Field<T>, 'one' | 'mul' | 'div'>,
  base: T,
  exponent: bigint | number,
): T {
  if (exponent < 0) return field.div(field.one, powerOf(field, base, -exponent));
  let power = field.one;
  for (const bit of BigInt(exponent).toString(2)) {
    power = field.mul(power, power);
    if (bit === '1') power = field.mul(power, base);
  }
  return power;
}

export function divisionByZero(): HowardError {
  return new HowardError('NO_MEANING', 'The formula divides by zero.');
}
