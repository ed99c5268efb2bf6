/** Quadratic fields K(√d), over ℚ or the rational functions of parameters. */
import type { GroundField } from '../domain.js';
import { type Field, powerOf } from '../field.js';
import type { Polynomial } from '../polynomial.js';
import { simplifySquareRoot } from '../surd.js';

/** a + b√d. */
export interface Surd<T> {
  readonly a: T;
  readonly b: T;
  readonly d: T;
}

export interface QuadraticField<T> extends Field<Surd<T>> {
  /** √d. */
  readonly root: Surd<T>;
}

/** `d` must not be a square. */
export function quadraticField<T>(field: Field<T>, d: T): QuadraticField<T> {
  const { add, sub, mul, div, neg, zero, one } = field;
  const of = (a: T, b = zero): Surd<T> => ({ a, b, d });
  const times = (x: Surd<T>, y: Surd<T>): Surd<T> =>
    of(add(mul(x.a, y.a), mul(mul(x.b, y.b), d)), add(mul(x.a, y.b), mul(x.b, y.a)));
  return {
    zero: of(zero),
    one: of(one),
    root: of(zero, one),
    add: (x, y) => of(add(x.a, y.a), add(x.b, y.b)),
    sub: (x, y) => of(sub(x.a, y.a), sub(x.b, y.b)),
    mul: times,
    div(x, y) {
      const [{ a, b }, { a: norm }] = [x, y].map((z) => times(z, of(y.a, neg(y.b))));
      return of(div(a, norm), div(b, norm));
    },
    neg: ({ a, b }) => of(neg(a), neg(b)),
    isZero: ({ a, b }) => field.isZero(a) && field.isZero(b),
    equals: (x, y) => field.equals(x.a, y.a) && field.equals(x.b, y.b),
    from: (value) => of(field.from(value)),
  };
}

/** ±√square as b√d, where d has no denominator and no square factor. For a number, b > 0. */
export function squareRoot<T>(field: GroundField<T>, square: T): Surd<T> {
  const { scale, powers } = field.factorization(square);
  const b = powers.reduce(
    (product, { base, exponent }) =>
      field.mul(product, powerOf(field, base, Math.floor(exponent / 2))),
    field.from(simplifySquareRoot(scale.abs()).coefficient),
  );
  return { a: field.zero, b, d: field.div(square, field.mul(b, b)) };
}

/** One root of a polynomial of degree 2. The other has −b for b. */
export function quadraticRoot<T>(
  field: GroundField<T>,
  [constant, linear, leading]: Polynomial<T>,
  rootOf = (square: T): Surd<T> => squareRoot(field, square),
): Surd<T> {
  const half = field.div(linear, field.from(-2));
  const { b, d } = rootOf(field.sub(field.mul(half, half), field.mul(leading, constant)));
  return { a: field.div(half, leading), b: field.div(b, leading), d };
}
