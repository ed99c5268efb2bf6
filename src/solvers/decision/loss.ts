import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import type { Extended } from '../../expression/scalar-field.js';
import { CRITERIA } from './criteria.js';
import type { Valuation } from './criterion.js';
import type { Problem } from './problem.js';

/**
 * By how much a policy falls short of the optimum in each state.
 * @example
 * const part: Loss<Fraction> = solve(example('toymaker'), { policy: [1, 1] }).loss;
 */
export interface Loss<T> {
  /** In gain, for `average`, `bias` and `blackwell`. */
  readonly gain?: readonly T[];
  /**
   * In value, for every criterion but `average`, whose relative values cannot be compared. A loss
   * of bias counts only where no gain is lost, and may be negative elsewhere.
   */
  readonly values?: readonly Extended<T>[];
}

export function lossOf(
  problem: Problem<Rational>,
  given: Valuation<Rational>,
  optimum: Valuation<Rational>,
): Loss<Rational> {
  const { criterion, model } = problem;
  const shortfall = (value: Rational, best: Rational): Rational =>
    model.objective === 'maximize' ? best.sub(value) : value.sub(best);
  const values = given.values.map((value, state): Extended<Rational> => {
    const best = optimum.values[state];
    if (typeof value !== 'string' && typeof best !== 'string') return shortfall(value, best);
    return value === best ? Q.zero : 'Infinity';
  });
  const gain = optimum.gain?.map((best, state) => shortfall(given.gain?.[state] ?? best, best));
  const { optimises } = CRITERIA[criterion];
  return { gain: optimises.gain && gain, values: optimises.values && values };
}
