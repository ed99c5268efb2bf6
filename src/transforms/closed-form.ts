import type { Matrix } from '../algebra/matrix.js';
import type { Polynomial } from '../algebra/polynomial.js';

/**
 * The sum, over the roots λ of `polynomial`, of n^power · λⁿ · numerator(λ)/denominator(λ), or in
 * continuous time of t^power · e^(λt) · numerator(λ)/denominator(λ).
 * @example
 * const part: Mode<Fraction> = transient(example('toymaker-chain')).closedForm.modes[0];
 */
export interface Mode<T> {
  /** Monic and irreducible. */
  readonly polynomial: Polynomial<T>;
  readonly power: number;
  /** A polynomial with matrices for coefficients, of lower degree than `polynomial`. */
  readonly numerator: readonly Matrix<T>[];
  /** Always 1 where `polynomial` has degree 1 or 2. */
  readonly denominator: Polynomial<T>;
}

/**
 * A matrix that is added at n = `at` only.
 * @example
 * const part: Impulse<Fraction> = invert('z^2').closedForm.impulses[0];
 */
export interface Impulse<T> {
  readonly at: number;
  readonly coefficient: Matrix<T>;
}

/**
 * A matrix function of n ≥ 0 or t ≥ 0. A vector is one column, a scalar is 1 × 1.
 * @example
 * const part: ClosedForm<Fraction> = transient(example('toymaker-chain')).closedForm;
 */
export interface ClosedForm<T> {
  /** Slowest first. No mode is zero. */
  readonly modes: readonly Mode<T>[];
  readonly impulses: readonly Impulse<T>[];
}
