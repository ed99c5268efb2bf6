import { lcm } from '../../algebra/integer.js';
import { Rational } from '../../algebra/rational.js';

/** How hard the fractions in a nested list are to work with: their common denominator. */
export function effortOf(values: unknown): number {
  const denominator = (value: unknown): bigint => {
    if (value instanceof Rational) return value.den;
    return Array.isArray(value) ? value.map(denominator).reduce(lcm, 1n) : 1n;
  };
  return Number(denominator(values));
}
