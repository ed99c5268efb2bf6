/** The Poisson probabilities e^(−λ) λᵏ/k! that are not negligible, as floats. */
import type { Rational } from '../rational.js';
import type { Pair } from './matrix.js';

/** Each probability that is left out is below this. */
export const NEGLIGIBLE = 2 ** -439;

/** Bits after the point. */
const POINT = 640;
const ONE = 1n << BigInt(POINT);
const LEAST = ONE >> 440n;

export interface PoissonWeights {
  /** The k of the first weight. */
  readonly first: number;
  /** Each is above `TINY`, and as good as a result of `pairOf`. */
  readonly weights: readonly Pair[];
}

/**
 * As Fox and Glynn do, it goes outwards from the mode and divides by the total, here in fixed point.
 * Each step multiplies by a ratio of at most 1 and cuts off less than one unit, which for λ < 2⁴⁰
 * leaves every weight, and the total, good to more than 120 bits.
 */
export function poissonWeights({ num, den }: Rational): PoissonWeights {
  const mode = num / den;
  const [below, above]: bigint[][] = [[], [ONE]];
  for (let [k, w] = [mode, ONE]; (w = (w * k * den) / num) >= LEAST; k--) below.push(w);
  for (let [k, w] = [mode + 1n, ONE]; (w = (w * num) / (k * den)) >= LEAST; k++) above.push(w);
  const all = below.toReversed().concat(above);
  const total = all.reduce((sum, w) => sum + w);
  const weights = all.map((w): Pair => {
    const share = (w * ONE) / total;
    const high = Number(share);
    return [high * 2 ** -POINT, Number(share - BigInt(high)) * 2 ** -POINT];
  });
  return { first: Number(mode) - below.length, weights };
}
