/** How fast H(n) or H(t) nears its limit: the slowest eigenvalue besides that of the limit itself. */
import Big from 'big.js';
import * as matrix from '../../algebra/matrix.js';
import { rootDecimals } from '../../algebra/numeric/complex-roots.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import type { Rational } from '../../algebra/rational.js';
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

function rateOf(time: Time, slowest: Polynomial<Rational> | undefined, digits: number): string {
  if (!slowest) return time === 'discrete' ? '0' : 'Infinity';
  // Rounding keeps order, so the largest of the rounded values is the largest value, rounded.
  const largest = rootDecimals(slowest, digits)
    .map(({ modulus, re }) => (time === 'discrete' ? modulus : re))
    .reduce((most, other) => (Big(other).gt(most) ? other : most));
  return largest.replace(/^-/, '');
}

/** The `factors` of the chain's convergence. */
export function eigenvalueFactors<T>(chain: Model<T>): Polynomial<T>[] {
  const { field, time, limits, states } = chain;
  const unit = matrix.unitVector(field, states.length, 0);
  const entry = { time, matrix: chainMatrix(chain), left: [unit], right: matrix.column(unit) };
  checkLimit(
    closedFormDigits(field, entry),
    limits.answerDigits,
    'The estimated number of digits behind the eigenvalues',
  );
  const { blocks } = field.resolvent(entry.matrix, entry.left, entry.right);
  return spectrumOf(field, time, blocks)
    .map(({ polynomial }) => polynomial)
    .filter((factor) => !isSteady(field, time, factor));
}

export function convergenceOf<T>(chain: Model<T>, digits: number): Convergence<T> {
  const { field, time } = chain;
  const factors = eigenvalueFactors(chain);
  const numeric = factors.map((factor) => overRationals(field, factor));
  return { factors, rate: numeric.every(Boolean) ? rateOf(time, numeric[0], digits) : undefined };
}
