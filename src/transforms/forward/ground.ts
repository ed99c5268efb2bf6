/** The scalars that a formula may hold, and a point at which its parameters have values. */
import { Q } from '../../algebra/field.js';
import { Rational } from '../../algebra/rational.js';
import { type Limits, raisedLimits } from '../../base/limits.js';
import { evaluateIn } from '../../expression/evaluate.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';

export interface Ground {
  readonly field: ScalarField<unknown>;
  readonly limits: Limits;
  /** The value of a rational expression at the sample point. */
  atSample(e: Expression): Rational;
}

const PRIME = 2n ** 61n - 1n;
const NO_LIMITS = raisedLimits(Infinity);

/**
 * The `index`-th sample point. Its values are positive and in turn small enough to be probabilities
 * in one row, below 1, and below 4. They are long fractions, so as to miss every special case.
 */
export function groundAt(field: ScalarField<unknown>, limits: Limits, index = 0): Ground {
  const { parameters } = field;
  const scale = [Rational.of(1, parameters.length + 1), Rational.ONE, Rational.of(4)][index % 3];
  const point = new Map(
    parameters.map((name, k) => {
      const scattered = BigInt(1960 + 97 * index + k) ** 17n % PRIME;
      return [name, Rational.of(scattered, PRIME).mul(scale)];
    }),
  );
  return {
    field,
    limits,
    atSample: (e) => evaluateIn(Q, e, (name) => point.get(name), NO_LIMITS),
  };
}

export function sampleValue({ field, atSample }: Ground, value: unknown): Rational {
  return field.toRational(value) ?? atSample(field.toExpression(value));
}
