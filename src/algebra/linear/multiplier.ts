/**
 * Many numbers in base p times one factor, modulo p^count. On the digits that is a lower triangular
 * Toeplitz matrix, which a panel applies several times quicker than bigints multiply and divide.
 */
import type { Multiplier } from './lifting.js';
import { BAND, createPanel } from './panel.js';
import type { Radix } from './radix.js';
import { nearestInteger } from '../prime-field.js';
import { actsLikeResidues } from './word-matrix.js';

/** With fewer numbers or digits the panel does not win back its making. With more digits it is too large. */
const [FEWEST, MOST_DIGITS] = [32, 2000];

function byPanel(radix: Radix, factor: readonly number[], count: number): Multiplier {
  const { cells, rowStarts, vector, sums, multiply } = createPanel(count);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k <= i && k < factor.length; k++)
      cells[rowStarts[i] + BAND * (i - k)] = factor[k];
  }
  const result = sums.subarray(0, count);
  function product(): bigint {
    for (let top = 0; top < count; top += BAND) {
      const bottom = Math.min(count, top + BAND);
      multiply(top, bottom, 0, bottom);
    }
    for (let k = 0, carry = 0; k < count; k++) {
      const total = result[k] + carry;
      carry = nearestInteger(total / radix.base);
      result[k] = total - carry * radix.base;
    }
    return radix.fromDigits(result);
  }
  return { digits: vector, product };
}

/** For `size` numbers, where p was chosen for dot products of that length. */
export function multiplier(radix: Radix, factor: bigint, count: number, size: number): Multiplier {
  const factorDigits = radix.toDigits(factor);
  if (Math.min(size, factorDigits.length) >= FEWEST && count <= MOST_DIGITS) {
    const norm = factorDigits.reduce((total, digit) => total + Math.abs(digit), 0);
    if (actsLikeResidues(norm, size, radix.base)) return byPanel(radix, factorDigits, count);
  }
  const digits = new Float64Array(count);
  const modulus = BigInt(radix.base) ** BigInt(count);
  return { digits, product: () => (radix.fromDigits(digits) * factor) % modulus };
}
