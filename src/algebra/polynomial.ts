/** Polynomials in one variable over any ring or field. Import as `poly`. */
import type { Field, Ring } from './field.js';

/** Coefficients, constant first, with no zero at the end. The zero polynomial is empty. */
export type Polynomial<T> = readonly T[];

/** An irreducible monic factor and the number of times that it divides. */
export interface Factor<T> {
  readonly polynomial: Polynomial<T>;
  readonly multiplicity: number;
}

export function trim<T>(ring: Ring<T>, coefficients: readonly T[]): Polynomial<T> {
  let length = coefficients.length;
  while (length > 0 && ring.isZero(coefficients[length - 1])) length--;
  return length === coefficients.length ? coefficients : coefficients.slice(0, length);
}

/** −1 for the zero polynomial. */
export function degree(p: Polynomial<unknown>): number {
  return p.length - 1;
}

export function leading<T>(p: Polynomial<T>): T {
  return p[p.length - 1];
}

export function equals<T>(ring: Ring<T>, a: Polynomial<T>, b: Polynomial<T>): boolean {
  return a.length === b.length && a.every((c, k) => ring.equals(c, b[k]));
}

export function add<T>(ring: Ring<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  return trim(
    ring,
    long.map((c, k) => (k < short.length ? ring.add(c, short[k]) : c)),
  );
}

export function neg<T>(ring: Ring<T>, p: Polynomial<T>): Polynomial<T> {
  return p.map((c) => ring.neg(c));
}

export function sub<T>(ring: Ring<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  return add(ring, a, neg(ring, b));
}

export function scale<T>(ring: Ring<T>, p: Polynomial<T>, factor: T): Polynomial<T> {
  return ring.isZero(factor) ? [] : p.map((c) => ring.mul(c, factor));
}

/** p · x^places. */
export function shift<T>(ring: Ring<T>, p: Polynomial<T>, places: number): Polynomial<T> {
  return p.length === 0 ? p : [...Array<T>(places).fill(ring.zero), ...p];
}

export function mul<T>(ring: Ring<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  if (a.length === 0 || b.length === 0) return [];
  const product = Array<T>(a.length + b.length - 1).fill(ring.zero);
  a.forEach((x, i) => {
    if (ring.isZero(x)) return;
    b.forEach((y, j) => (product[i + j] = ring.add(product[i + j], ring.mul(x, y))));
  });
  return product;
}

export function pow<T>(ring: Ring<T>, p: Polynomial<T>, exponent: number): Polynomial<T> {
  let result: Polynomial<T> = [ring.one];
  for (let k = 0; k < exponent; k++) result = mul(ring, result, p);
  return result;
}

/** a = quotient · b + remainder, with the remainder of lower degree than b. */
interface Division<T> {
  readonly quotient: Polynomial<T>;
  readonly remainder: Polynomial<T>;
}

function longDivision<T>(
  ring: Ring<T>,
  a: Polynomial<T>,
  b: Polynomial<T>,
  overLeading: (c: T) => T,
): Division<T> {
  const rest = [...a];
  const quotient = Array<T>(Math.max(0, a.length - degree(b))).fill(ring.zero);
  for (let k = quotient.length - 1; k >= 0; k--) {
    if (ring.isZero(rest[k + degree(b)])) continue;
    quotient[k] = overLeading(rest[k + degree(b)]);
    for (let j = 0; j < degree(b); j++) {
      rest[k + j] = ring.sub(rest[k + j], ring.mul(quotient[k], b[j]));
    }
  }
  return { quotient, remainder: trim(ring, rest.slice(0, degree(b))) };
}

export function divide<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Division<T> {
  return longDivision(field, a, b, (c) => field.div(c, leading(b)));
}

export function divideByMonic<T>(ring: Ring<T>, a: Polynomial<T>, b: Polynomial<T>): Division<T> {
  return longDivision(ring, a, b, (c) => c);
}

export function mod<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  return divide(field, a, b).remainder;
}

export function monic<T>(field: Field<T>, p: Polynomial<T>): Polynomial<T> {
  return p.map((c) => field.div(c, leading(p)));
}

export function derivative<T>(ring: Ring<T>, p: Polynomial<T>): Polynomial<T> {
  return p.slice(1).map((c, k) => ring.mul(c, ring.from(k + 1)));
}

export function evaluate<T>(ring: Ring<T>, p: Polynomial<T>, x: T): T {
  return p.reduceRight((value, c) => ring.add(ring.mul(value, x), c), ring.zero);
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
