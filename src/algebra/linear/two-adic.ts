/**
 * A dense A x = b in base 2³², for Dixon's algorithm. Against an odd prime, a step gains a third more
 * bits in less time, and the digits are those of a bigint already.
 *
 * It needs an odd determinant. A set of columns whose sum is even gives up one of them for half that
 * sum, which halves the determinant, and a random matrix needs only a few such halvings.
 */
import { reportProgress } from '../../base/progress.js';
import { bitLength } from '../integer.js';
import { nearestInteger } from '../prime-field.js';
import type { OverDenominator } from '../rational.js';
import { entryCount } from '../sparse.js';
import { fromWords, toWords, WORD_BASE } from '../hexadecimal.js';
import type { Lifting } from './lifting.js';
import { spendSteps, WORDS_PER_STEP } from './meter.js';
import { BAND, type Panel, simdPanel } from './panel.js';
import { WordLu } from './word-lu.js';
import { fillPanel, isDense, rowNorm, type WordMatrix } from './word-matrix.js';

/** A determinant with more factors of 2 than these has a structure, and may have thousands. */
const MOST_HALVINGS = 48;

/**
 * A dot product of n terms in doubles is off by at most n·2⁻⁵³ of the sum of their sizes, which for a
 * row of A and a digit is at most ‖A‖·2³¹. With n·‖A‖ below this, that is under a quarter of 2³².
 */
const MOST_SIZE_TIMES_NORM = 2 ** 52;

/** `column` became half the sum of itself and the `others`. */
interface Halving {
  readonly column: number;
  readonly others: readonly number[];
}

/** Factors `m`, whose columns it halves as needed. Nothing if they are too many, or grow too long. */
function factorWithHalvings(
  m: Panel,
  factors: WordLu,
  norm: number,
): { halvings: Halving[]; norm: number } | undefined {
  const { cells, rowStarts, vector, sums } = m;
  const size = vector.length;
  const halvings: Halving[] = [];
  const column = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    if (j % 64 === 63) reportProgress('elimination', j, size);
    for (let i = 0; i < size; i++) column[i] = cells[rowStarts[i] + BAND * j];
    while (!factors.take(column)) {
      const weights = factors.weights();
      const others = [...Array(j).keys()].filter((k) => weights[k] & 1);
      if (halvings.push({ column: j, others }) > MOST_HALVINGS) return undefined;
      vector.fill(0);
      for (const k of [...others, j]) vector[k] = 1;
      m.multiply(0, size, 0, j + 1);
      let growth = 0;
      for (let i = 0; i < size; i++) {
        growth = Math.max(growth, Math.abs(sums[i] / 2) - Math.abs(column[i]));
        cells[rowStarts[i] + BAND * j] = column[i] = sums[i] / 2;
      }
      norm += growth;
      if (size * norm >= MOST_SIZE_TIMES_NORM) return undefined;
    }
  }
  return { halvings, norm };
}

/** From the unknowns of the halved columns to those of the given ones. */
function beforeHalvings(solution: OverDenominator, halvings: readonly Halving[]): OverDenominator {
  if (halvings.length === 0) return solution;
  const shift = BigInt(halvings.length);
  const numerators = solution.numerators.map((value) => value << shift);
  for (const { column, others } of halvings.toReversed()) {
    numerators[column] >>= 1n;
    for (const k of others) numerators[k] += numerators[column];
  }
  return { numerators, denominator: solution.denominator << shift };
}

/** Gives the digits of x in turn. After k of them, b = A · (x mod 2³²ᵏ) + 2³²ᵏ · r. */
function expansion(m: Panel, factors: WordLu, right: readonly bigint[]): () => Int32Array {
  const size = right.length;
  const rightDigits = right.map(toWords);
  // Without the digits of b that are still to come.
  const residual = new Float64Array(size);
  let place = 0;
  return () => {
    spendSteps(size ** 2 / WORDS_PER_STEP);
    for (let i = 0; i < size; i++) {
      if (place < rightDigits[i].length) residual[i] += rightDigits[i][place];
    }
    place++;
    const digit = factors.solve(residual);
    const { vector, sums } = m;
    for (let i = 0; i < size; i++) vector[i] = digit[i];
    m.multiply(0, size, 0, size);
    // The sums are rounded, but the true quotient is whole, and less than a half away.
    for (let i = 0; i < size; i++)
      residual[i] = nearestInteger((residual[i] - sums[i]) / WORD_BASE);
    return digit;
  };
}

/** Nothing for a matrix that is small, sparse, long or too even, or without WebAssembly. */
export function twoAdicLifting(m: WordMatrix): Lifting | undefined {
  const size = m.length;
  const givenNorm = isDense(entryCount(m), size) ? rowNorm(m) : Infinity;
  if (size * givenNorm >= MOST_SIZE_TIMES_NORM) return undefined;
  const words = simdPanel<Int32Array>(Int32Array, size);
  const doubles = words && simdPanel<Float64Array>(Float64Array, size);
  if (!doubles) return undefined;
  spendSteps(size ** 3 / 3 / WORDS_PER_STEP);
  fillPanel(doubles, m);
  const factors = new WordLu(words);
  const halved = factorWithHalvings(doubles, factors, givenNorm);
  if (!halved) return undefined;
  return {
    base: WORD_BASE,
    normBits: bitLength(BigInt(halved.norm)),
    fromDigits: fromWords,
    expansion: (right) => expansion(doubles, factors, right),
    multiplier(factor, count) {
      const digits = new Float64Array(count);
      return { digits, product: () => BigInt.asIntN(32 * count, fromWords(digits) * factor) };
    },
    original: (solution) => beforeHalvings(solution, halved.halvings),
  };
}
