import type { OverDenominator } from '../rational.js';

/** Many numbers of `count` digits times one factor, modulo base^count. */
export interface Multiplier {
  /** The caller puts the digits of a number here. */
  readonly digits: Float64Array;
  /** A residue of that number times the factor, smaller in size than the modulus. */
  product(): bigint;
}

/** A matrix A that is ready to give the digits of A⁻¹b in some base, lowest first and of either sign. */
export interface Lifting {
  readonly base: number;
  /** ‖A‖ < 2^normBits, in the maximum norm. */
  readonly normBits: number;
  /** The number with these digits, modulo the next power of the base. */
  fromDigits(digits: ArrayLike<number>): bigint;
  /** Each call of the result gives the next digit of every unknown, and overwrites the last. */
  expansion(right: readonly bigint[]): () => ArrayLike<number>;
  multiplier(factor: bigint, count: number): Multiplier;
  /** The solution of the given system, where A is another in other unknowns. */
  original?(solution: OverDenominator): OverDenominator;
}
