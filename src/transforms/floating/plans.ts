/** The ways to work in floats, with estimates that decide the speed, never the result. */
import { approximate } from '../../algebra/decimal.js';
import { longestRow, type Pattern } from '../../algebra/float/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import type { PositiveSystem } from './positive-system.js';
import type { Leg, Method } from './walk.js';

export interface Plan extends Method, Leg {
  /** In multiplications of doubles. */
  readonly work: number;
  /** The relative error to expect. */
  readonly error: number;
}

/** Up to here a count of steps is exact in a double. */
const MOST_STEPS = 2 ** 52;
/** The Poisson weights need a mean below this. */
const MOST_TERMS = 2 ** 39;
/** A dense matrix of more states takes too much memory. */
export const MOST_SQUARED = 2000;

function longestColumn({ starts, columns }: Pattern): number {
  const counts = new Int32Array(starts.length);
  for (const j of columns) counts[j]++;
  return counts.reduce((a, b) => Math.max(a, b));
}

/** The ways to carry so many vectors through so many steps. */
export function plansOf(
  system: PositiveSystem,
  method: Method,
  count: number,
  steps: Rational,
): Plan[] {
  const { p, isPoisson } = system;
  const { arithmetic, isForward } = method;
  const [size, mean] = [p.starts.length - 1, approximate(steps)];
  if (!(mean < MOST_STEPS)) return [];
  const terms = (x: number): number => (isPoisson ? x + 12 * Math.sqrt(x) + 20 : x);
  const stepWork = p.columns.length + 2 * size;
  const stepError = arithmetic.error(isForward ? longestColumn(p) : longestRow(p));
  const stepping = { work: count * terms(mean) * stepWork, error: terms(mean) * stepError };
  const choices = size > MOST_SQUARED ? 0 : isPoisson ? Math.log2(mean) + 4 : 1;
  const squaring = Array.from({ length: choices }, (_, halvings) => {
    const [copies, length] = isPoisson ? [2 ** halvings, terms(mean / 2 ** halvings)] : [mean, 1];
    const squarings = Math.max(0, Math.ceil(Math.log2((copies * count) / (2 * size))));
    const products = (squarings + 1) * size + (count * copies) / 2 ** squarings;
    return {
      halvings,
      work: size * length * stepWork + products * size ** 2,
      error: copies * (length * stepError + arithmetic.error(size)),
    };
  });
  return [...(mean < MOST_TERMS ? [stepping] : []), ...squaring].map((plan) => ({
    ...plan,
    ...method,
    work: plan.work * arithmetic.cost,
  }));
}

export function quickest(plans: readonly Plan[]): Plan | undefined {
  return plans.toSorted((a, b) => a.work - b.work || a.error - b.error).at(0);
}
