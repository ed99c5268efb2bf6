import type { Field } from './field.js';
import type { Matrix } from './matrix.js';
import type { Term } from './multivariate/polynomial.js';
import type { Factor, Polynomial } from './polynomial.js';
import type { Rational } from './rational.js';
import type { SparseMatrix } from './sparse.js';

/**
 * A matrix of rational functions over one denominator: Σ numerator[k] x^k / denominator(x).
 * @example
 * const part: MatrixFraction<Fraction> = resolvent(example('toymaker-chain'));
 */
export interface MatrixFraction<T> {
  readonly numerator: readonly Matrix<T>[];
  readonly denominator: Polynomial<T>;
}

/**
 * left · (xI − M)⁻¹ · right. The numerator has one matrix for each power below the size of M, and
 * the denominator is det(xI − M). Both carry one constant factor that clears their denominators.
 */
export interface ResolventFraction<T> extends MatrixFraction<T> {
  /** Up to a constant factor, the characteristic polynomial of each of M's strongly connected components. */
  readonly blocks: readonly Polynomial<T>[];
}

/** A field of fractions, together with its own best route to each costly operation. */
export interface Domain<T> extends Field<T> {
  /** The X with `system` · X = `right`. The system must be regular. */
  solve(system: SparseMatrix<T>, right: Matrix<T>): Matrix<T>;
  multiply(a: Matrix<T>, b: Matrix<T>): Matrix<T>;
  /** The `blocks` of the resolvent alone. */
  characteristicBlocks(m: SparseMatrix<T>): Polynomial<T>[];
  /** An absent `left` or `right` is the identity. One row or column costs one row or column. */
  resolvent(m: SparseMatrix<T>, left?: Matrix<T>, right?: Matrix<T>): ResolventFraction<T>;
  /** The complete factorisation of a non-zero polynomial, less its leading coefficient. */
  factor(p: Polynomial<T>): Factor<T>[];
  /** The c for which the values over c have no denominator and no common factor; 1 if all are 0. */
  content(values: readonly T[]): T;
  /** Runs many operations as one task, which a domain whose values can swell may stop early. */
  metered<R>(work: () => R): R;
}

/** An irreducible polynomial in the variables of a field, and its exponent in some value. */
export interface IrreduciblePower<T> {
  readonly base: T;
  readonly terms: readonly Term[];
  readonly exponent: number;
}

/** scale · Π powers. Those above the bar come first, and then the shorter. */
export interface Factorization<T> {
  readonly scale: Rational;
  readonly powers: readonly IrreduciblePower<T>[];
}

/** ℚ, or the rational functions of some parameters. */
export interface GroundField<T> extends Domain<T> {
  /** The names of the free parameters; none for ℚ. */
  readonly parameters: readonly string[];
  /** The value of a parameter, by its name. */
  parameter(name: string): T | undefined;
  /** The value as a fraction, unless it depends on a parameter. */
  toRational(value: T): Rational | undefined;
  factorization(value: T): Factorization<T>;
  /** The value where the parameters, in their order, are `point`. */
  valueAt(value: T, point: readonly Rational[]): Rational;
}
