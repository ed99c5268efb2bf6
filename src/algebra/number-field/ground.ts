/** The field at the foot of a tower, and a point at which its parameters have values. */
import type { Limits } from '../../base/limits.js';
import type { GroundField } from '../domain.js';
import { Rational } from '../rational.js';

export interface Ground<F extends GroundField<unknown> = GroundField<unknown>> {
  readonly field: F;
  readonly limits: Limits;
  /** An element of the field, at the sample point. */
  sample(value: unknown): Rational;
}

const PRIME = 2n ** 61n - 1n;

/**
 * The `index`-th sample point. Its values are positive and in turn small enough to be probabilities
 * in one row, below 1, and below 4. They are long fractions, so as to miss every special case.
 */
export function groundAt<F extends GroundField<unknown>>(
  field: F,
  limits: Limits,
  index = 0,
): Ground<F> {
  const { parameters } = field;
  const scale = [Rational.of(1, parameters.length + 1), Rational.ONE, Rational.of(4)][index % 3];
  const point = parameters.map((_, k) => {
    const scattered = BigInt(1960 + 97 * index + k) ** 17n % PRIME;
    return Rational.of(scattered, PRIME).mul(scale);
  });
  return { field, limits, sample: (value) => field.valueAt(value, point) };
}
