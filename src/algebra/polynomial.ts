/** Polynomials in one variable over any field. Import as `poly`. */
import type { Field } from './field.js';

/** Coefficients, constant first, with no zero at the end. The zero polynomial is empty. */
export type Polynomial<T> = readonly T[];

/** An irreducible monic factor and the number of times that it divides. */
export interface Factor<T> {
  readonly polynomial: Polynomial<T>;
  readonly multiplicity: number;
}

export function trim<T>(field: Field<T>, coefficients: readonly T[]): Polynomial<T> {
  let length = coefficients.length;
  while (length > 0 && field.isZero(coefficients[length - 1])) length--;
  return length === coefficients.length ? coefficients : coefficients.slice(0, length);
}

/** −1 for the zero polynomial. */
export function degree(p: Polynomial<unknown>): number {
  return p.length - 1;
}

export function leading<T>(p: Polynomial<T>): T {
  return p[p.length - 1];
}

export function equals<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): boolean {
  return a.length === b.length && a.every((c, k) => field.equals(c, b[k]));
}

export function add<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  return trim(
    field,
    long.map((c, k) => (k < short.length ? field.add(c, short[k]) : c)),
  );
}

export function neg<T>(field: Field<T>, p: Polynomial<T>): Polynomial<T> {
  return p.map((c) => field.neg(c));
}

export function sub<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  return add(field, a, neg(field, b));
}

export function scale<T>(field: Field<T>, p: Polynomial<T>, factor: T): Polynomial<T> {
  return field.isZero(factor) ? [] : p.map((c) => field.mul(c, factor));
}

/** p · x^places. */
export function shift<T>(field: Field<T>, p: Polynomial<T>, places: number): Polynomial<T> {
  return p.length === 0 ? p : [...Array<T>(places).fill(field.zero), ...p];
}

export function mul<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  if (a.length === 0 || b.length === 0) return [];
  const product = Array<T>(a.length + b.length - 1).fill(field.zero);
  a.forEach((x, i) => {
    if (field.isZero(x)) return;
    b.forEach((y, j) => (product[i + j] = field.add(product[i + j], field.mul(x, y))));
  });
  return product;
}

export function pow<T>(field: Field<T>, p: Polynomial<T>, exponent: number): Polynomial<T> {
  let result: Polynomial<T> = [field.one];
  for (let k = 0; k < exponent; k++) result = mul(field, result, p);
  return result;
}

/** a = quotient · b + remainder, with the remainder of lower degree than b. */
export function divide<T>(
  field: Field<T>,
  a: Polynomial<T>,
  b: Polynomial<T>,
): { quotient: Polynomial<T>; remainder: Polynomial<T> } {
  const rest = [...a];
  const quotient = Array<T>(Math.max(0, a.length - degree(b))).fill(field.zero);
  for (let k = quotient.length - 1; k >= 0; k--) {
    if (field.isZero(rest[k + degree(b)])) continue;
    quotient[k] = field.div(rest[k + degree(b)], leading(b));
    for (let j = 0; j < degree(b); j++) {
      rest[k + j] = field.sub(rest[k + j], field.mul(quotient[k], b[j]));
    }
  }
  return { quotient, remainder: trim(field, rest.slice(0, degree(b))) };
}

export function mod<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  return divide(field, a, b).remainder;
}

export function monic<T>(field: Field<T>, p: Polynomial<T>): Polynomial<T> {
  return p.map((c) => field.div(c, leading(p)));
}

export function derivative<T>(field: Field<T>, p: Polynomial<T>): Polynomial<T> {
  return p.slice(1).map((c, k) => field.mul(c, field.from(k + 1)));
}

export function evaluate<T>(field: Field<T>, p: Polynomial<T>, x: T): T {
  return p.reduceRight((value, c) => field.add(field.mul(value, x), c), field.zero);
}

/** The b of degree below `modulus` with a · b ≡ 1, by Euclid's algorithm. The two must be coprime. */
export function inverseModulo<T>(
  field: Field<T>,
  a: Polynomial<T>,
  modulus: Polynomial<T>,
): Polynomial<T> {
  let [previous, current] = [modulus, mod(field, a, modulus)];
  let [previousFactor, factor]: Polynomial<T>[] = [[], [field.one]];
  while (current.length > 0) {
    // Monic remainders keep the coefficients at the size of subresultants.
    factor = scale(field, factor, field.div(field.one, leading(current)));
    current = monic(field, current);
    if (degree(current) === 0) return factor;
    const { quotient, remainder } = divide(field, previous, current);
    [previous, current] = [current, remainder];
    [previousFactor, factor] = [factor, sub(field, previousFactor, mul(field, quotient, factor))];
  }
  throw new RangeError('The polynomial has no inverse');
}
