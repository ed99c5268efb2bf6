/**
 * Algebraic numbers over a ground field, ℚ or the rational functions of parameters. Each level of a
 * tower adjoins one root α of a monic polynomial over the levels below, and a number is a polynomial
 * in α. This file holds what needs no knowledge of which root α is.
 */
import { cached } from '../../base/cache.js';
import type { Ring } from '../field.js';
import { powerSums } from '../newton-identities.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';

export type Origin =
  /** e^(2πi/order). */
  | { readonly kind: 'unity'; readonly order: number }
  /** The principal root. An `unsigned` radicand is real, with a sign that the parameters decide. */
  | {
      readonly kind: 'radical';
      readonly radicand: Algebraic;
      readonly index: number;
      readonly place: 'positive' | 'unsigned' | 'complex';
    }
  /** Every root at once, inside a sum over roots. Such levels rank above all others. */
  | { readonly kind: 'summed' };

export interface Level {
  readonly rank: number;
  readonly origin: Origin;
  /** It may be reducible. A zero test that finds a factor keeps the part that has α as a root. */
  modulus: Polynomial<Algebraic>;
}

export interface Extension {
  readonly level: Level;
  readonly coefficients: Polynomial<Algebraic>;
}

export type Algebraic = { readonly level?: undefined; readonly value: unknown } | Extension;

/** A formula is outside the class that can be decided. The message completes "because …". */
export class Undecidable extends Error {}

export function unlessUndecidable<R>(work: () => R): R | Undecidable {
  try {
    return work();
  } catch (error) {
    if (error instanceof Undecidable) return error;
    throw error;
  }
}

/** Whether `test` holds for a level that x is written with, or that one of its radicands is. */
export function uses(x: Algebraic, test: (level: Level) => boolean): boolean {
  if (!x.level) return false;
  const { origin } = x.level;
  if (test(x.level) || (origin.kind === 'radical' && uses(origin.radicand, test))) return true;
  return x.coefficients.some((c) => uses(c, test));
}

/** A bound on the degree of x over the ground field. */
export function degreeOf(x: Algebraic): number {
  const levels = new Set<Level>();
  uses(x, (level) => !levels.add(level));
  return [...levels].reduce((degree, { modulus }) => degree * poly.degree(modulus), 1);
}

export function isSummed(x: Algebraic): boolean {
  return x.level?.origin.kind === 'summed';
}

export function isUnsigned({ origin }: Level): boolean {
  return origin.kind === 'radical' && origin.place === 'unsigned';
}

/** The elements of the ground field that x is written with. */
export function groundValues(x: Algebraic): unknown[] {
  return x.level ? x.coefficients.flatMap(groundValues) : [x.value];
}

/** The number Σ coefficients[k] αᵏ. */
export function element(
  ring: Ring<Algebraic>,
  level: Level,
  coefficients: readonly Algebraic[],
): Algebraic {
  const rest = poly.divideByMonic(ring, coefficients, level.modulus).remainder;
  return rest.length > 1 ? { level, coefficients: rest } : (rest[0] ?? ring.zero);
}

/** x in terms of the moduli as they now stand. */
export function reduced(ring: Ring<Algebraic>, x: Algebraic): Algebraic {
  if (!x.level) return x;
  const coefficients = x.coefficients.map((c) => reduced(ring, c));
  const result = element(ring, x.level, coefficients);
  return result.level === x.level ? result : reduced(ring, result);
}

/** Arithmetic on the written form: it knows only the zero that is written 0. */
export function formalRing(ground: Ring<unknown>): Ring<Algebraic> {
  const ordered = (a: Algebraic, b: Algebraic): [Algebraic, Algebraic] =>
    (a.level?.rank ?? -1) >= (b.level?.rank ?? -1) ? [a, b] : [b, a];
  const over = (level: Level, x: Algebraic): Polynomial<Algebraic> =>
    x.level === level ? x.coefficients : [x];
  const combine =
    (operation: 'add' | 'mul') =>
    (a: Algebraic, b: Algebraic): Algebraic => {
      if (!a.level && !b.level) return { value: ground[operation](a.value, b.value) };
      const [high, low] = ordered(a, b) as [Extension, Algebraic];
      const result = poly[operation](ring, high.coefficients, over(high.level, low));
      return element(ring, high.level, result);
    };
  const ring: Ring<Algebraic> = {
    zero: { value: ground.zero },
    one: { value: ground.one },
    add: combine('add'),
    sub: (a, b) => ring.add(a, ring.neg(b)),
    mul: combine('mul'),
    neg: (a) =>
      a.level
        ? { level: a.level, coefficients: poly.neg(ring, a.coefficients) }
        : { value: ground.neg(a.value) },
    isZero: (a) => !a.level && ground.isZero(a.value),
    equals: (a, b) => ring.isZero(ring.sub(a, b)),
    from: (value) => ({ value: ground.from(value) }),
  };
  return ring;
}

const knownSums = new WeakMap<Level, (k: number) => Algebraic>();

/** The sum of x over all the roots of a summed level. */
export function trace(ring: Ring<Algebraic>, level: Level, x: Algebraic): Algebraic {
  if (x.level && x.level.rank > level.rank) {
    const coefficients = x.coefficients.map((c) => trace(ring, level, c));
    return element(ring, x.level, coefficients);
  }
  const sums = cached(knownSums, level, () => powerSums(ring, level.modulus));
  return (x.level === level ? x.coefficients : [x]).reduce(
    (total, c, k) => ring.add(total, ring.mul(c, sums(k))),
    ring.zero,
  );
}
