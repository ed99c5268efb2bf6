/**
 * A = ln P. With Pⁿ = Σ nᵏλⁿCₖ(λ) for positive eigenvalues λ, the derivative at n = 0 is
 *
 *     A = Σ C₁(λ) + Σ ln λ · C₀(λ).
 *
 * The logarithms of pairwise coprime integers, and 1, are linearly independent over ℚ. Written in
 * those, an entry is zero only if all its coefficients are, and otherwise a ball finds its sign.
 */
import { Q } from '../../algebra/field.js';
import { gcd } from '../../algebra/integer.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import { complexBalls } from '../../algebra/numeric/complex.js';
import { ln } from '../../algebra/numeric/elementary.js';
import { bitsFor, significant } from '../../algebra/numeric/rounding.js';
import { toSignificant } from '../../algebra/decimal.js';
import type { Rational, Sign } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { ClosedForm } from '../../transforms/closed-form.js';
import { isSteady } from '../../transforms/spectrum.js';

/** ln(argument) · coefficient. */
interface LogarithmTerm<T> {
  readonly argument: T;
  readonly coefficient: Matrix<T>;
}

/**
 * The matrix constant + Σ terms. The constant is zero unless an eigenvalue lacks eigenvectors.
 * @example
 * const result = convert(example('toymaker-chain'), { to: 'continuous' });
 * const part: Logarithm<Fraction> | undefined = result.logarithm;
 */
export interface Logarithm<T> {
  readonly constant: Matrix<T>;
  readonly terms: readonly LogarithmTerm<T>[];
}

/** From the closed form of Pⁿ, whose modes must all be linear. A number's argument is 1/λ > 1. */
export function logarithmOf<T>(field: ScalarField<T>, { modes }: ClosedForm<T>): Logarithm<T> {
  const zero = matrix.map(modes[0].numerator[0], () => field.zero);
  const minusOne = field.neg(field.one);
  const terms = modes
    .filter(({ polynomial, power }) => power === 0 && !isSteady(field, 'discrete', polynomial))
    .map(({ polynomial: [c], numerator: [coefficient] }) =>
      field.toRational(c)
        ? {
            argument: field.div(minusOne, c),
            coefficient: matrix.scale(field, coefficient, minusOne),
          }
        : { argument: field.neg(c), coefficient },
    );
  const slopes = modes.filter(({ power }) => power === 1).map(({ numerator }) => numerator[0]);
  return { constant: slopes.reduce((a, b) => matrix.add(field, a, b), zero), terms };
}

/** Pairwise coprime integers above 1, of whose powers each of the numbers is a product. */
function coprimeBase(numbers: readonly bigint[]): bigint[] {
  const base: bigint[] = [];
  const waiting = [...numbers];
  for (const next of waiting) {
    if (next === 1n) continue;
    const k = base.findIndex((other) => gcd(other, next) > 1n);
    if (k < 0) {
      base.push(next);
      continue;
    }
    const [other] = base.splice(k, 1);
    const shared = gcd(other, next);
    waiting.push(shared, other / shared, next / shared);
  }
  return base.sort((a, b) => (a < b ? -1 : 1));
}

function timesDividing(factor: bigint, value: bigint): number {
  let times = 0;
  for (; value % factor === 0n; value /= factor) times++;
  return times;
}

/** The same matrix, in the logarithms of pairwise coprime integers. */
export function inIndependentLogarithms({
  constant,
  terms,
}: Logarithm<Rational>): Logarithm<Rational> {
  const base = coprimeBase(terms.flatMap(({ argument }) => [argument.num, argument.den]));
  const share = (
    factor: bigint,
    { argument, coefficient }: LogarithmTerm<Rational>,
  ): Matrix<Rational> =>
    matrix.scale(
      Q,
      coefficient,
      Q.from(timesDividing(factor, argument.num) - timesDividing(factor, argument.den)),
    );
  return {
    constant,
    terms: base.map((factor) => ({
      argument: Q.from(factor),
      coefficient: terms.map((term) => share(factor, term)).reduce((a, b) => matrix.add(Q, a, b)),
    })),
  };
}

/** Each entry of a matrix in independent logarithms, correctly rounded, with its certified sign. */
export function roundedEntries(
  { constant, terms }: Logarithm<Rational>,
  digits: number,
): { decimal: string; sign: Sign }[][] {
  const known = new Map<number, Ball[]>();
  const logarithms = (bits: number): Ball[] => {
    const field = complexBalls(bits);
    return cached(known, bits, () =>
      terms.map(({ argument }) => ln(field, field.from(argument)).re),
    );
  };
  return matrix.map(constant, (plain, i, j) => {
    const weights = terms.map(({ coefficient }) => coefficient[i][j]);
    if (weights.every(Q.isZero))
      return { decimal: toSignificant(plain, digits), sign: plain.sign() };
    return ball.withRisingPrecision(bitsFor(digits), (bits) => {
      const { add, dot, from } = ball.realBalls(bits);
      const value = add(from(plain), dot(weights.map(from), logarithms(bits)));
      const [decimal, sign] = [significant(value, digits), ball.sign(value)];
      return decimal && sign ? { decimal, sign } : undefined;
    });
  });
}
