/**
 * Products of non-negative floats, in doubles and in double-doubles, with their error bounds.
 *
 * Every operand is 0 or at least `TINY`, so no product underflows, and a result below `TINY` is
 * dropped. Nothing cancels, so any other result has a small relative error, given below in units of
 * u = 2⁻⁵³. An overflow gives Infinity or NaN, which no later operation makes finite.
 */
import type { FloatMatrix, FloatVector, Pair } from './matrix.js';

export const TINY = 2 ** -480;

const U = 2 ** -53;

export interface Arithmetic {
  /** The time of one term, in units of that in doubles. */
  readonly cost: number;
  /** Bounds the relative error of a sum of so many products, with that of `pairOf` in one factor. */
  error(terms: number): number;
  /** y = m · x. It tells whether a result was dropped. */
  multiply(m: FloatMatrix, x: FloatVector, y: FloatVector): boolean;
  /** sum += weight · x, less the terms below `TINY`. Its error is that of two products. */
  addMultiple(sum: FloatVector, weight: Pair, x: FloatVector): void;
}

/** A term is rounded when its factor is converted, when it is multiplied, and in each addition. */
export const DOUBLES: Arithmetic = {
  cost: 1,
  error: (terms) => (terms + 1) * U * 1.001,
  multiply({ starts, columns, high: entries }, { high: x }, { high: y }) {
    let hasDropped = false;
    for (let i = 0, k = 0; i < y.length; i++) {
      let sum = 0;
      for (const end = starts[i + 1]; k < end; k++) sum += entries[k] * x[columns[k]];
      if (sum < TINY && sum > 0) {
        hasDropped = true;
        sum = 0;
      }
      y[i] = sum;
    }
    return hasDropped;
  },
  addMultiple({ high: sum }, [weight], { high: x }) {
    for (let i = 0; i < sum.length; i++) {
      const term = weight * x[i];
      if (!(term < TINY)) sum[i] += term;
    }
  },
};

/** Dekker's product: a·b − p exactly, for p the rounded a·b. 2²⁷ + 1 splits a double into halves. */
function productError(a: number, b: number, p: number): number {
  const s = 134217729 * a;
  const t = 134217729 * b;
  const a1 = s - (s - a);
  const b1 = t - (t - b);
  const a2 = a - a1;
  const b2 = b - b1;
  return a1 * b1 - p + a1 * b2 + a2 * b1 + a2 * b2;
}

/** Knuth's sum: a + b − s exactly, for s the rounded a + b. */
function sumError(a: number, b: number, s: number): number {
  const part = s - a;
  return a - (s - part) + (b - part);
}

/**
 * The high parts are multiplied and added without error, and all that is left over is added up in
 * one double. For d terms of total T that double stays below (d + 3)uT, so its d additions err by
 * d(d + 3)u²T. Forming the leftovers errs by (d + 11)u²T, and the conversion by 10u²T.
 * For terms of either sign the same holds, with T the total of their absolute values.
 */
export const DOUBLE_DOUBLES: Arithmetic = {
  cost: 3,
  error: (terms) => ((terms + 5) * U) ** 2,
  multiply({ starts, columns, high, low }, { high: xHigh, low: xLow }, { high: yHigh, low: yLow }) {
    let hasDropped = false;
    for (let i = 0, k = 0; i < yHigh.length; i++) {
      let sum = 0;
      let rest = 0;
      for (const end = starts[i + 1]; k < end; k++) {
        const j = columns[k];
        const a = high[k];
        const x = xHigh[j];
        const term = a * x;
        const next = sum + term;
        rest += sumError(sum, term, next) + (productError(a, x, term) + (a * xLow[j] + low[k] * x));
        sum = next;
      }
      let total = sum + rest;
      rest = sumError(sum, rest, total);
      if (total < TINY && total > 0) {
        hasDropped = true;
        total = rest = 0;
      }
      yHigh[i] = total;
      yLow[i] = rest;
    }
    return hasDropped;
  },
  addMultiple({ high, low }, [a, aLow], { high: xHigh, low: xLow }) {
    for (let i = 0; i < high.length; i++) {
      const x = xHigh[i];
      const term = a * x;
      if (term < TINY) continue;
      const sum = high[i] + term;
      const leftover = productError(a, x, term) + (a * xLow[i] + aLow * x);
      const rest = low[i] + (sumError(high[i], term, sum) + leftover);
      high[i] = sum + rest;
      low[i] = rest - (high[i] - sum);
    }
  },
};

/** a − b in double-doubles of any signs, with an error below 4u²(|a| + |b|). */
export function difference(a: FloatVector, b: FloatVector): FloatVector {
  const [high, low] = [a.high.slice(), a.low.slice()];
  for (let i = 0; i < high.length; i++) {
    const lead = a.high[i] - b.high[i];
    const rest = sumError(a.high[i], -b.high[i], lead) + (a.low[i] - b.low[i]);
    high[i] = lead + rest;
    low[i] = sumError(lead, rest, high[i]);
  }
  return { high, low };
}

/** factor · x in double-doubles of any signs, with a relative error below 4u² unless it underflows. */
export function multiple(factor: number, x: FloatVector): FloatVector {
  const high = x.high.map((value) => factor * value);
  const low = high.map((term, i) => productError(factor, x.high[i], term) + factor * x.low[i]);
  return { high, low };
}
