/**
 * Test quantities over ℚ, without a gcd for each term. Doubles with a proven error bound separate
 * most pairs of actions, and integers over one denominator decide the rest.
 */
import { approximate } from '../../algebra/decimal.js';
import { gcd } from '../../algebra/integer.js';
import { overCommonDenominator, type OverDenominator, Rational } from '../../algebra/rational.js';
import type { SparseRow } from '../../algebra/sparse.js';
import type { Action, Model } from '../../model/model.js';
import { preference } from './policy-iteration.js';
import { type Ranking, rememberingState, type Test } from './test-quantity.js';

/** A fraction with a positive denominator, not necessarily in lowest terms. */
export interface Unreduced {
  readonly num: bigint;
  readonly den: bigint;
}

export function plus(a: Unreduced, b: Unreduced): Unreduced {
  return { num: a.num * b.den + b.num * a.den, den: a.den * b.den };
}

export function minus(a: Unreduced, { num, den }: Unreduced): Unreduced {
  return plus(a, { num: -num, den });
}

/** num/den in lowest terms, if each prime of `den` divides `support`. It takes no gcd of long numbers. */
export function reducedWithin(support: bigint, num: bigint, den: bigint): Rational {
  if (num === 0n) return Rational.ZERO;
  for (let shared = support; ;) {
    shared = gcd(num % shared, shared);
    if (shared !== 1n) shared = gcd(den % shared, shared);
    if (shared === 1n) return Rational.reduced(num, den);
    num /= shared;
    den /= shared;
  }
}

/** The exact test quantity of any action. */
export function exactQuantities(test: Test<Rational>): (action: Action<Rational>) => Unreduced {
  const { vector, discount = Rational.ONE } = test;
  let whole: OverDenominator | undefined;
  // Wide rows share one denominator. In a large sparse process it could be far longer than any
  // that a narrow row needs.
  const successors = ({ columns }: SparseRow<Rational>): OverDenominator => {
    if (4 * columns.length < vector.length)
      return overCommonDenominator(columns.map((j) => vector[j]));
    const { numerators, denominator } = (whole ??= overCommonDenominator(vector));
    return { numerators: columns.map((j) => numerators[j]), denominator };
  };
  return ({ row, reward }) => {
    const [weights, values] = [overCommonDenominator(row.values), successors(row)];
    const total = weights.numerators.reduce((sum, w, k) => sum + w * values.numerators[k], 0n);
    const expected = {
      num: total * discount.num,
      den: weights.denominator * discount.den * values.denominator,
    };
    return test.kind === 'value' ? plus(expected, reward) : expected;
  };
}

/** No product of three numbers above this underflows. */
const SMALLEST = 2 ** -300;

/** The value within three roundings, or NaN, which leaves every comparison to the integers. */
function toDouble(value: Rational): number {
  const double = approximate(value);
  return Math.abs(double) >= SMALLEST || value.isZero() ? double : NaN;
}

/** The actions of the states that have a choice, in doubles, one after another. */
interface Packed {
  /** The place of each state's first action. */
  readonly firstAction: Int32Array;
  /** The place of each action's first entry, and the end of the last. */
  readonly firstEntry: Int32Array;
  readonly rewards: Float64Array;
  readonly columns: Int32Array;
  readonly entries: Float64Array;
}

function pack({ actions }: Model<Rational>): Packed {
  const firstAction = new Int32Array(actions.length);
  const rivals: Action<Rational>[] = [];
  actions.forEach((choice, state) => {
    firstAction[state] = rivals.length;
    if (choice.length > 1) for (const action of choice) rivals.push(action);
  });
  const firstEntry = new Int32Array(rivals.length + 1);
  rivals.forEach(({ row }, k) => (firstEntry[k + 1] = firstEntry[k] + row.columns.length));
  const columns = new Int32Array(firstEntry[rivals.length]);
  const entries = new Float64Array(columns.length);
  const rewards = new Float64Array(rivals.length);
  for (let k = 0, at = 0; k < rivals.length; k++) {
    const { row, reward } = rivals[k];
    rewards[k] = toDouble(reward);
    for (let j = 0; j < row.columns.length; j++, at++) {
      columns[at] = row.columns[j];
      entries[at] = toDouble(row.values[j]);
    }
  }
  return { firstAction, firstEntry, rewards, columns, entries };
}

/**
 * Bounds on each packed action's test quantity. A term of a sum of n passes through at most n + 12
 * roundings of 2⁻⁵³, so the error is below (n + 12) · 2⁻⁵³ · Σ|terms|, to first order. Twice that
 * also covers the higher orders and the rounding of the bounds. After an overflow they compare as false.
 */
function enclose(packed: Packed, test: Test<Rational>): { low: Float64Array; high: Float64Array } {
  const { firstEntry, rewards, columns, entries } = packed;
  const [low, high] = [new Float64Array(rewards.length), new Float64Array(rewards.length)];
  const discount = toDouble(test.discount ?? Rational.ONE);
  const vector = test.vector.map((value) => discount * toDouble(value));
  for (let k = 0; k < rewards.length; k++) {
    let sum = test.kind === 'value' ? rewards[k] : 0;
    let size = Math.abs(sum);
    for (let at = firstEntry[k]; at < firstEntry[k + 1]; at++) {
      const term = entries[at] * vector[columns[at]];
      sum += term;
      size += Math.abs(term);
    }
    const error = (firstEntry[k + 1] - firstEntry[k] + 12) * Number.EPSILON * size;
    low[k] = sum - error;
    high[k] = sum + error;
  }
  return { low, high };
}

export function rationalRanking(process: Model<Rational>): Ranking<Rational> {
  const packed = pack(process);
  return (test) => {
    const { low, high } = enclose(packed, test);
    const quantityOf = exactQuantities(test);
    const exact = rememberingState((state, action) => quantityOf(process.actions[state][action]));
    return (state, a, b) => {
      const first = packed.firstAction[state];
      if (low[first + a] > high[first + b]) return preference(process, 1);
      if (high[first + a] < low[first + b]) return preference(process, -1);
      const { num } = minus(exact(state, a), exact(state, b));
      return preference(process, num > 0n ? 1 : num < 0n ? -1 : 0);
    };
  };
}
