/** How fast H(n) or H(t) nears its limit: the slowest eigenvalue besides that of the limit itself. */
import Big from 'big.js';
import { stronglyConnectedComponents } from '../../algebra/graph.js';
import * as matrix from '../../algebra/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import { complexBalls } from '../../algebra/numeric/complex.js';
import { rootDecimals } from '../../algebra/numeric/complex-roots.js';
import { encloseRoots } from '../../algebra/numeric/isolation.js';
import type { Factor, Polynomial } from '../../algebra/polynomial.js';
import type { Rational } from '../../algebra/rational.js';
import { type SparseMatrix, submatrix } from '../../algebra/sparse.js';
import { checkLimit } from '../../base/limits.js';
import type { Time } from '../../base/time.js';
import { chainMatrix, type Model } from '../../model/model.js';
import { closedFormDigits } from '../../transforms/size.js';
import { isSteady, overRationals, spectrumOf } from '../../transforms/spectrum.js';

/**
 * The eigenvalues of a chain, and how fast it nears its limit.
 * @example
 * const result = analyze(example('toymaker-chain'), { show: 'convergence' });
 * const part: Convergence<Fraction> = result.convergence;
 */
export interface Convergence<T> {
  /** The irreducible factors whose roots are the eigenvalues other than 1 of P, or 0 of A. Slowest first. */
  readonly factors: readonly Polynomial<T>[];
  /**
   * A correctly rounded decimal r: the distance from the limit falls like rⁿ, or like e^(−rt).
   * Absent if the eigenvalues depend on parameters.
   */
  readonly rate?: string;
}

export function rateOf(
  time: Time,
  slowest: Polynomial<Rational> | undefined,
  digits: number,
): string {
  if (!slowest) return time === 'discrete' ? '0' : 'Infinity';
  // Rounding keeps order, so the largest of the rounded values is the largest value, rounded.
  const largest = rootDecimals(slowest, digits)
    .map(({ modulus, re }) => (time === 'discrete' ? modulus : re))
    .reduce((most, other) => (Big(other).gt(most) ? other : most));
  return largest.replace(/^-/, '');
}

/** A ball about the rate. */
export function rateBall(time: Time, slowest: Polynomial<Rational>, bits: number): ball.Ball {
  const real = ball.realBalls(bits + 8);
  const largest = encloseRoots(slowest, bits)
    .map((root) => (time === 'discrete' ? complexBalls(bits + 8).modulus(root) : root.re))
    .reduce((most, other) => ball.larger(real, most, other));
  return time === 'discrete' ? largest : real.neg(largest);
}

/** The irreducible factors of det(xI − M), slowest first. */
export function characteristicFactors<T>(
  { field, time, limits }: Pick<Model<T>, 'field' | 'time' | 'limits'>,
  m: SparseMatrix<T>,
): Factor<T>[] {
  // Each strongly connected component has a polynomial of its own.
  const digits = stronglyConnectedComponents(m.map(({ columns }) => columns)).map((states) => {
    const unit = matrix.unitVector(field, states.length, 0);
    const block = { time, matrix: submatrix(m, states), left: [unit], right: matrix.column(unit) };
    return closedFormDigits(field, block);
  });
  checkLimit(
    digits.reduce((total, count) => total + count, 0),
    limits.answerDigits,
    'The estimated number of digits behind the eigenvalues',
  );
  return spectrumOf(field, time, field.characteristicBlocks(m));
}

/** The `factors` of the chain's convergence. */
export function eigenvalueFactors<T>(chain: Model<T>): Polynomial<T>[] {
  const { field, time } = chain;
  return characteristicFactors(chain, chainMatrix(chain))
    .map(({ polynomial }) => polynomial)
    .filter((factor) => !isSteady(field, time, factor));
}

export function convergenceOf<T>(chain: Model<T>, digits: number): Convergence<T> {
  const { field, time } = chain;
  const factors = eigenvalueFactors(chain);
  const numeric = factors.map((factor) => overRationals(field, factor));
  return { factors, rate: numeric.every(Boolean) ? rateOf(time, numeric[0], digits) : undefined };
}
