/**
 * Vectors of floats carried through time, with a proven bound.
 *
 * An entry is a sum of products of non-negative numbers (see `positive-system.ts`). Rounding
 * multiplies each product by one factor 1 ± ε for each operation that it passes through, so if
 * these ε add up to r, the sum has a relative error of about r. All else only loses terms: floats
 * below `TINY` are dropped, and so are the ends of the Poisson distribution. What a lost term would
 * have become is bounded by the growth of the powers of P. So for the computed y,
 *
 *     |value − y| ≤ 1.01 r · y + loss,        while r < 2⁻¹⁰.
 */
import { approximate } from '../../algebra/decimal.js';
import { Q } from '../../algebra/field.js';
import { type Arithmetic, TINY } from '../../algebra/float/arithmetic.js';
import * as float from '../../algebra/float/matrix.js';
import type { FloatMatrix, FloatVector } from '../../algebra/float/matrix.js';
import { NEGLIGIBLE, poissonWeights } from '../../algebra/float/poisson.js';
import { reachable, reversed } from '../../algebra/graph.js';
import type { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { reportProgress } from '../../base/progress.js';
import { type Growth, growthOf, type PositiveSystem } from './positive-system.js';

/** Progress is reported after about so many multiplications. */
const BETWEEN_REPORTS = 1 << 20;

/** A vector from an exact start, with the r of the bound, and the most that an entry has lost. */
export interface Carried {
  readonly vector: FloatVector;
  readonly error: number;
  readonly loss: number;
}

/** The least of the values that are wanted of a vector, each over the sum of its coefficients. */
export type Least = (vector: FloatVector) => number;

/** P, or its transpose, as it acts on columns. */
export class Propagator {
  readonly size: number;
  private readonly p: FloatMatrix;
  private readonly stepError: number;
  private hasDropped = false;

  constructor(
    private readonly system: PositiveSystem,
    private readonly arithmetic: Arithmetic,
    isTransposed: boolean,
  ) {
    this.p = isTransposed ? float.transposed(system.p) : system.p;
    this.size = this.p.starts.length - 1;
    this.stepError = arithmetic.error(float.longestRow(this.p));
  }

  /** Whether every zero so far is a true one. */
  get isLossless(): boolean {
    return !this.hasDropped && !this.system.isPoisson;
  }

  /** The entries that are ever positive, from a start in `vector`. */
  spread({ high }: FloatVector): Set<number> {
    return reachable(
      this.backwards(),
      [...high.keys()].filter((i) => high[i] > 0),
    );
  }

  /**
   * Bounds the sum of a row or a column of each power up to so many steps, and of their Poisson
   * means, since rateᵏ ≤ e^((rate − 1)k). The factor 2 covers all rounding in the losses themselves.
   */
  gain(steps: number, { scale, rate } = this.growth(steps)): number {
    return 2 * this.size * scale * Math.exp((rate - 1) * steps);
  }

  /** One that suits about so many steps. It holds for any number. */
  growth(steps: number): Growth {
    return this.growthWithin(Math.ceil(Math.log2(steps + 256)));
  }

  product(m: FloatMatrix, x: FloatVector, y = float.zeros(m.starts.length - 1)): FloatVector {
    if (this.arithmetic.multiply(m, x, y)) this.hasDropped = true;
    return y;
  }

  /** One step at a time. With `least`, the bound holds only for the values that it looks at. */
  stepped(start: FloatVector, steps: Rational, least?: Least): Carried {
    if (this.system.isPoisson) return this.series(start, steps, least ?? this.leastEntry(start));
    const count = Number(steps.num);
    return {
      vector: this.advanced(this.p, start, count),
      error: count * this.stepError,
      loss: 2 * TINY * count * this.gain(count),
    };
  }

  units(): FloatVector[] {
    return Array.from({ length: this.size }, (_, j) => {
      const unit = float.zeros(this.size);
      unit.high[j] = 1;
      return unit;
    });
  }

  /** Through the powers of P, or in continuous time of the matrix for 2^−halvings of the steps. */
  squared(starts: readonly FloatVector[], steps: Rational, halvings: number): Carried[] {
    const count = this.system.isPoisson ? Q.from(2).pow(halvings) : steps;
    const part = steps.div(count);
    const base = this.units().map((unit) => this.stepped(unit, part));
    return this.repeated(starts, steps, base, Number(count.num));
  }

  /**
   * Through `count` copies of the matrix whose columns are `base`, which make up `steps`. In any order
   * of squaring, a term passes through as many products as copies, and what one of them loses is
   * multiplied by a part of the whole on either side.
   */
  repeated(
    starts: readonly FloatVector[],
    steps: Rational,
    base: readonly Carried[],
    count: number,
  ): Carried[] {
    let [columns, vectors] = [base.map(({ vector }) => vector), starts];
    for (let left = count, done = 0; left > 0; done++) {
      reportProgress('squaring', done, Math.ceil(Math.log2(count + 1)));
      const power = float.fromColumns(columns);
      const times = left * starts.length <= 2 * this.size ? left : left % 2;
      vectors = vectors.map((vector) => this.advanced(power, vector, times));
      left = (left - times) / 2;
      if (left > 0) columns = columns.map((column) => this.product(power, column));
    }
    const worst = (key: 'error' | 'loss'): number => Math.max(...base.map((column) => column[key]));
    const error = count * (worst('error') + this.arithmetic.error(this.size));
    const loss = count * (worst('loss') + 4 * TINY) * this.gain(approximate(steps)) ** 2;
    return vectors.map((vector, k) => ({
      vector,
      error,
      loss: loss * (1 + float.total(starts[k].high)),
    }));
  }

  private readonly backwards = memoized(() => reversed(float.graphOf(this.p)));

  private readonly poisson = memoized(poissonWeights);

  private readonly growthWithin = memoized((bits: number) => growthOf(this.system.p, 2 ** bits));

  private leastEntry(start: FloatVector): Least {
    const wanted = [...this.spread(start)];
    return ({ high }) => wanted.reduce((least, i) => Math.min(least, high[i]), Infinity);
  }

  private advanced(m: FloatMatrix, start: FloatVector, steps: number): FloatVector {
    const pause = Math.ceil(BETWEEN_REPORTS / (m.columns.length + this.size));
    let [x, y] = [float.copyOf(start), float.zeros(this.size)];
    for (let done = 1; done <= steps; done++) {
      if (done % pause === 0) reportProgress('steps', done, steps);
      const next = this.product(m, x, y);
      y = x;
      x = next;
    }
    return x;
  }

  /**
   * Σ wₖPᵏ · start for the Poisson weights of mean λ. From a term k > λ·rate on, the bounds on the
   * terms fall faster than a geometric series of ratio λ·rate/k. The sum ends when that tail is
   * within one more rounding of each value that is wanted, or else with the weights.
   */
  private series(start: FloatVector, steps: Rational, least: Least): Carried {
    const { arithmetic } = this;
    const { first, weights } = this.poisson(steps);
    const growth = this.growth(approximate(steps));
    const peak = approximate(steps) * growth.rate * (1 + 2 ** -48);
    const [norm, rounding] = [float.total(start.high), arithmetic.error(2)];
    const sum = float.zeros(this.size);
    let [x, y] = [this.advanced(this.p, start, first), float.zeros(this.size)];
    let worthTesting = rounding * norm;
    for (let done = 1; ; done++) {
      const k = first + done;
      if (done % 64 === 0) reportProgress('series terms', k);
      arithmetic.addMultiple(sum, weights[done - 1], x);
      const gain = this.gain(k, growth);
      const term = (weights.at(done)?.[0] ?? NEGLIGIBLE) * norm * gain;
      const tail = k > peak ? (term * k) / (k - peak) : Infinity;
      let isEnough = false;
      if (tail <= worthTesting) {
        const allowed = rounding * least(sum);
        isEnough = tail <= allowed;
        worthTesting = allowed || tail / 2 ** 16;
      }
      if (isEnough || done === weights.length) {
        return {
          vector: sum,
          error: k * this.stepError + (done + 1) * rounding,
          loss: (4 * TINY * k + first * NEGLIGIBLE * norm) * gain + (isEnough ? 0 : tail),
        };
      }
      const next = this.product(this.p, x, y);
      y = x;
      x = next;
    }
  }
}
