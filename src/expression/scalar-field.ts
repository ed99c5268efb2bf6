import type { GroundField } from '../algebra/domain.js';
import { rationalDomain } from '../algebra/rational-domain.js';
import { Rational, type Sign } from '../algebra/rational.js';
import * as ex from './build.js';
import type { Expression } from './tree.js';

/** What a field with irrational constants, such as π or √2, knows of them. */
interface Constants<T> {
  /** The same values, as rational functions of names that stand for the constants. */
  readonly names: ScalarField<T>;
  /** The angles whose cosine and sine are values. */
  readonly angles: readonly { angle: Expression; cos: T; sin: T }[];
  /** The same value, without the squares of its square roots and sines. */
  reduced(value: T): T;
  /** Unknown where the value depends on a parameter. */
  sign(value: T): Sign | undefined;
  simplest(e: Expression): Expression;
}

/** The numbers of a model: fractions, or rational functions of its parameters. */
export interface ScalarField<T> extends GroundField<T> {
  isElement(value: unknown): value is T;
  /** The value as a person would write it: reduced and factored. */
  toExpression(value: T): Expression;
  readonly constants?: Constants<T>;
}

export const RATIONALS: ScalarField<Rational> = {
  ...rationalDomain,
  parameters: [],
  parameter: () => undefined,
  isElement: (value) => value instanceof Rational,
  toRational: (value) => value,
  factorization: (scale) => ({ scale, powers: [] }),
  valueAt: (value) => value,
  toExpression: ex.number,
};

/**
 * A scalar, or an infinite expectation.
 * @example
 * const isFinite = (value: Extended<Fraction>) => typeof value !== 'string';
 */
export type Extended<T> = T | 'Infinity' | '-Infinity';

export function extendedExpression<T>(field: ScalarField<T>, value: Extended<T>): Expression {
  if (field.isElement(value)) return field.toExpression(value);
  const infinity = ex.constant('infinity');
  return value === 'Infinity' ? infinity : ex.negative(infinity);
}
