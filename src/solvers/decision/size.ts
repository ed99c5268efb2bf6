import { bitLength } from '../../algebra/integer.js';
import type { Rational } from '../../algebra/rational.js';

const SAMPLES = 16;

/** What even a short number takes to keep and to print, with its state's action. */
const LEAST_DIGITS = 20;

/** About how many digits a vector has, from a few of its entries. */
export function estimatedDigits(values: readonly Rational[], overhead = LEAST_DIGITS): number {
  const stride = Math.ceil(values.length / SAMPLES);
  const sample = values.filter((_, k) => k % stride === 0);
  const bits = sample.reduce((sum, { num, den }) => sum + bitLength(num) + bitLength(den), 0);
  return values.length * (overhead + (bits / sample.length) * Math.log10(2));
}
