/** Balls about left · Mⁿ · right or left · e^(Mt) · right from floats, at one time after another. */
import { approximate } from '../../algebra/decimal.js';
import { Q } from '../../algebra/field.js';
import { type Arithmetic, TINY } from '../../algebra/float/arithmetic.js';
import * as float from '../../algebra/float/matrix.js';
import type { FloatVector } from '../../algebra/float/matrix.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import type { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import type { PositiveSystem, Side } from './positive-system.js';
import { type Carried, Propagator } from './propagator.js';
import { afterLeap } from './slow-mode.js';

export interface Method {
  readonly arithmetic: Arithmetic;
  /** Whether the rows of the left side are carried, and not the columns of the right. */
  readonly isForward: boolean;
}

export interface Leg {
  /** Given if the matrix is squared. */
  readonly halvings?: number;
  /** Whether the whole matrix for these steps is worked out and kept, since they will come again. */
  readonly isKept?: boolean;
  /** Whether no leg follows, so that only the values of the system need to be right. */
  readonly isLast?: boolean;
}

const WIDE = ball.realBalls(160);
/** The room for the vectors at earlier stops. */
const STORED_FLOATS = 1e6;

export class FloatWalk {
  /** How far it has come. */
  steps = Q.zero;
  private readonly propagator: Propagator;
  private readonly near: Side;
  private readonly far: Side;
  /** The sum of each part of the far side. */
  private readonly norms: readonly number[];
  /** With the errors and the losses of all legs, each loss as it was at the end of its leg. */
  private carried: readonly Carried[];
  /** Where it has lately been, and the start. */
  private readonly stops: { steps: Rational; carried: readonly Carried[] }[] = [];

  constructor(
    private readonly system: PositiveSystem,
    readonly method: Method,
  ) {
    const { left, right } = system;
    [this.near, this.far] = method.isForward ? [left, right] : [right, left];
    this.propagator = new Propagator(system, method.arithmetic, method.isForward);
    const { starts, high } = this.far.parts;
    this.norms = this.far.owners.map((_, i) =>
      float.total(high.subarray(starts[i], starts[i + 1])),
    );
    this.carried = this.near.owners.map((_, k) => ({ vector: this.start(k), error: 0, loss: 0 }));
  }

  advance(steps: Rational, { halvings, isKept, isLast }: Leg = {}): void {
    const { propagator } = this;
    if (this.stops.push({ steps: this.steps, carried: this.carried }) > this.mostStops)
      this.stops.splice(1, 1);
    const vectors = this.carried.map(({ vector }) => vector);
    const legs = isKept
      ? propagator.repeated(vectors, steps, this.whole(steps, halvings), 1)
      : this.through(vectors, steps, halvings, isLast);
    this.carried = legs.map(({ vector, error, loss }, k) => ({
      vector,
      error: error + this.carried[k].error,
      loss: loss + this.carried[k].loss,
    }));
    this.steps = this.steps.add(steps);
  }

  /** Back to the last stop that is no later than so many steps, if it has gone past them. */
  rewind(steps: Rational): void {
    while (this.steps.compare(steps) > 0)
      [{ steps: this.steps, carried: this.carried }] = this.stops.splice(-1);
  }

  /** Nothing if a float has overflowed, or if the errors add up to too much. */
  balls(): Matrix<Ball> | undefined {
    const { propagator, far } = this;
    const { arithmetic } = this.method;
    const sideError = arithmetic.error(float.longestRow(far.parts));
    return this.assembled(this.steps, sideError, (vector) => {
      const y = propagator.product(far.parts, vector);
      if (!y.high.every(Number.isFinite)) return undefined;
      return Array.from(y.high, (high, i) =>
        float.ballAt(y, i, high === 0 && propagator.isLossless ? 0 : 2 * TINY),
      );
    });
  }

  /** The same so many steps later, by `afterLeap`. The walk must carry columns in double-doubles. */
  leap(steps: Rational): Matrix<Ball> | undefined {
    const growth = this.propagator.growth(approximate(steps));
    return this.assembled(this.steps.add(steps), 0, (vector) =>
      afterLeap(this.system, growth, this.far.parts, vector, steps),
    );
  }

  /** From the values of each vector on the far side, and what the vector itself has missed. */
  private assembled(
    steps: Rational,
    sideError: number,
    valuesOf: (vector: FloatVector) => readonly Ball[] | undefined,
  ): Matrix<Ball> | undefined {
    const { near, far, norms } = this;
    const { arithmetic, isForward } = this.method;
    const result = matrix.build(this.system.shape.rows, this.system.shape.columns, () => ball.ZERO);
    const gain = this.propagator.gain(approximate(steps));
    for (const [k, { vector, error, loss }] of this.carried.entries()) {
      const [values, r] = [valuesOf(vector), arithmetic.error(1) + error + sideError];
      if (!values || !(r < 2 ** -10)) return undefined;
      const factor = WIDE.add(WIDE.one, ball.noLargerThan(float.ballOf(1.01 * r)));
      for (const [i, owner] of far.owners.entries()) {
        if (!ball.sign(values[i]) && (ball.isZero(values[i]) || !this.isReached(k, i))) continue;
        const lost = loss * gain * norms[i];
        if (!(lost < Infinity)) return undefined;
        const part = WIDE.add(WIDE.mul(values[i], factor), ball.noLargerThan(float.ballOf(lost)));
        const { index, sign } = near.owners[k];
        const [row, column] = isForward ? [index, owner.index] : [owner.index, index];
        result[row][column] = (sign === owner.sign ? WIDE.add : WIDE.sub)(
          result[row][column],
          part,
        );
      }
    }
    return result;
  }

  private get mostStops(): number {
    return Math.min(16, 1 + STORED_FLOATS / (this.carried.length * this.propagator.size));
  }

  private start(k: number): FloatVector {
    return float.rowOf(this.near.parts, k, this.propagator.size);
  }

  private readonly spread = memoized((k: number) => this.propagator.spread(this.start(k)));

  /** Whether a path joins part k of the near side and part i of the far side. */
  private isReached(k: number, i: number): boolean {
    const { starts, columns } = this.far.parts;
    const reached = this.spread(k);
    return columns.subarray(starts[i], starts[i + 1]).some((j) => reached.has(j));
  }

  private leastValue(k: number, vector: FloatVector): number {
    const { high } = this.propagator.product(this.far.parts, vector);
    return high.reduce(
      (least, y, i) => (y > 0 || this.isReached(k, i) ? Math.min(least, y / this.norms[i]) : least),
      Infinity,
    );
  }

  private through(
    vectors: readonly FloatVector[],
    steps: Rational,
    halvings?: number,
    isLast = false,
  ): Carried[] {
    if (halvings !== undefined) return this.propagator.squared(vectors, steps, halvings);
    return vectors.map((vector, k) =>
      this.propagator.stepped(vector, steps, isLast ? (sum) => this.leastValue(k, sum) : undefined),
    );
  }

  private readonly whole = memoized((steps: Rational, halvings?: number) =>
    this.through(this.propagator.units(), steps, halvings),
  );
}
