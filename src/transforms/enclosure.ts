/**
 * Balls about left · Mⁿ · right or left · e^(Mt) · right.
 *
 * With q the largest exit rate, e^(Mt) = e^(−qt) Σ (Bt)ᵏ/k! for B = M + qI. In a chain neither P nor B
 * has a negative entry, so nothing cancels and the tiniest probability keeps its relative precision.
 * Either a few rows take many short steps, or the whole matrix takes one and is squared.
 *
 * A larger system does the same in floats (`floating/`), for as many bits as those can prove.
 */
import { approximate } from '../algebra/decimal.js';
import { powerOf, Q, sumOf } from '../algebra/field.js';
import { stronglyConnectedComponents } from '../algebra/graph.js';
import { bitLength } from '../algebra/integer.js';
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { dotProducts, timesPower } from '../algebra/numeric/ball-matrix.js';
import { exponentialSeries, stepper } from '../algebra/numeric/ball-series.js';
import * as ball from '../algebra/numeric/ball.js';
import type { Ball, BallField } from '../algebra/numeric/ball.js';
import { complexBalls } from '../algebra/numeric/complex.js';
import { exp } from '../algebra/numeric/elementary.js';
import type { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import type { SparseMatrix, SparseRow } from '../algebra/sparse.js';
import { memoized } from '../base/cache.js';
import { advice, option, say } from '../base/hints.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { reportProgress } from '../base/progress.js';
import { floatEnclosures } from './floating/enclosures.js';
import { positiveSystem } from './floating/positive-system.js';
import { type LinearSystem, shapeOf } from './system.js';

/** An entry of a dense product costs about this share of an entry of a sparse step. */
const DENSE_SHARE = 0.25;
/** And so does an entry of a step in the exponential series. */
const SERIES_SHARE = 0.4;
/** After about so many squarings, the rows of a chain that mixes are all alike. */
const USUAL_SQUARINGS = 10;
/** From so many steps across the chain, the series is long whatever time it covers. */
const DEEP = 10;
/** Up to this many states balls are quick, and a closed form costs next to nothing. */
export const FEW_STATES = 16;
/** A multiplication of balls takes about as long as so many of doubles. */
const DOUBLES_PER_BALL = 200;
/** From a second time on, these bits let a table run on to far later times without a new start. */
const SPARE_BITS = 24;

type System = LinearSystem<Rational>;

/** One way to carry row vectors through the whole time, with its count of multiplications. */
interface Route {
  readonly work: number;
  carry(rows: Matrix<Ball>): Matrix<Ball>;
}

function stepCost(m: SparseMatrix<unknown>): number {
  return sparse.entryCount(m) + 2 * m.length;
}

/** Whether the matrix is that of an irreducible chain, whose powers soon stop changing. */
function mixes({ time, matrix: m }: System): boolean {
  const isOfChain = ({ columns, values }: SparseRow<Rational>, i: number): boolean =>
    values.every((value, k) => value.sign() > 0 || (time === 'continuous' && columns[k] === i)) &&
    sumOf(Q, values).equals(time === 'discrete' ? Q.one : Q.zero);
  return (
    m.every(isOfChain) && stronglyConnectedComponents(m.map((row) => row.columns)).length === 1
  );
}

function squaringWork(size: number, squarings: number, isMixing: boolean): number {
  return DENSE_SHARE * size ** 3 * (isMixing ? Math.min(squarings, USUAL_SQUARINGS) : squarings);
}

function discreteRoutes(field: BallField, system: System, { num: n }: Rational): Route[] {
  const [m, count, isMixing] = [system.matrix, shapeOf(system).rows, mixes(system)];
  const stepping = (rows: Matrix<Ball>): Matrix<Ball> => {
    const { scale, step } = stepper(field, m);
    for (let done = 0; done < n; done++) {
      reportProgress('steps', done, Number(n));
      rows = rows.map(step);
    }
    return matrix.scale(field, rows, powerOf(field, field.from(scale), n));
  };
  return [
    { work: Number(n) * count * stepCost(m), carry: stepping },
    {
      work: squaringWork(m.length, bitLength(n), isMixing),
      carry: (rows) =>
        timesPower(field, rows, matrix.map(sparse.toDense(Q, m), field.from), n, isMixing),
    },
  ];
}

/** B = Mt + qtI, with the largest sum of absolute values in one of its rows. */
function uniformized(
  m: SparseMatrix<Rational>,
  t: Rational,
): { b: SparseMatrix<Rational>; qt: Rational; norm: Rational } {
  const largest = (values: Rational[]): Rational =>
    values.reduce((a, b) => (a.compare(b) < 0 ? b : a), Q.zero);
  const qt = largest(m.map((row, i) => sparse.entry(Q, row, i).neg())).mul(t);
  const b = m.map((row, i) => sparse.addToEntry(Q, sparse.scaleRow(Q, row, t), i, qt));
  return {
    b,
    qt,
    norm: largest(
      b.map(({ values }) =>
        sumOf(
          Q,
          values.map((value) => value.abs()),
        ),
      ),
    ),
  };
}

function continuousRoutes(field: BallField, system: System, t: Rational): Route[] {
  const [m, count, isMixing] = [system.matrix, shapeOf(system).rows, mixes(system)];
  const { b, qt, norm } = uniformized(m, t);
  const through = (share: Rational, rows: Matrix<Ball>): Matrix<Ball> => {
    const part = b.map((row) => sparse.scaleRow(Q, row, share));
    const complex = complexBalls(field.precision);
    const decay = exp(complex, complex.from(qt.mul(share).neg())).re;
    const series = exponentialSeries(field, part, approximate(norm.mul(share)));
    return matrix.scale(field, rows.map(series), decay);
  };
  // The series runs at least until it has reached every state. If that takes long, it may as well
  // cover more time, which spares the squarings whose entries differ most in size.
  const depth = Math.min(m.length, m.length ** 2 / stepCost(m));
  const halvings = bitLength((norm.num << (depth > DEEP ? -3n : 8n)) / norm.den);
  const squaring = (rows: Matrix<Ball>): Matrix<Ball> => {
    const base = through(Q.from(2).pow(-halvings), matrix.identity(field, m.length));
    return timesPower(field, rows, base, 1n << BigInt(halvings), isMixing);
  };
  const terms = (mean: number): number => 3 * mean + depth + field.precision / (mean < 1 ? 10 : 3);
  return [
    {
      work: SERIES_SHARE * terms(approximate(norm)) * count * stepCost(m),
      carry: (rows) => through(Q.one, rows),
    },
    {
      work:
        SERIES_SHARE * terms(0) * m.length * stepCost(m) +
        squaringWork(m.length, halvings, isMixing),
      carry: squaring,
    },
  ];
}

/** For each time, the bits that rounding errors eat: they double with each squaring. */
function guardBitsOf({ time, matrix: m }: System): (at: Rational) => number {
  if (time === 'discrete') return (at) => bitLength(at.num) + 8;
  const { qt, norm } = uniformized(m, Q.one);
  return (at) => {
    const size = qt.add(norm).mul(at);
    return bitLength(size.num / size.den) + 24;
  };
}

/** The cheapest way to carry the rows of the left side. */
function bestRoute(field: BallField, system: System, at: Rational): Route {
  const routes = system.time === 'discrete' ? discreteRoutes : continuousRoutes;
  const [first, second] = routes(field, system, at);
  return first.work <= second.work ? first : second;
}

/**
 * The same for a span that may come again and again. Once it has cost as much as the whole matrix
 * for that span would, the matrix is worked out, and each further span is one product.
 */
function repeatedRoute(field: BallField, system: System, span: Rational): Route {
  const { time, matrix: m } = system;
  const direct = bestRoute(field, system, span);
  if (DENSE_SHARE * shapeOf(system).rows * m.length ** 2 >= direct.work) return direct;
  const whole = memoized(() => bestRoute(field, { time, matrix: m }, span));
  const columns = memoized(() => matrix.transpose(whole().carry(matrix.identity(field, m.length))));
  let uses = 0;
  return {
    work: direct.work,
    carry: (rows) =>
      ++uses > 1 && uses * direct.work >= whole().work
        ? dotProducts(field, rows, columns())
        : direct.carry(rows),
  };
}

function transposed({ time, matrix: m, left, right }: System): System {
  return {
    time,
    matrix: sparse.transpose(m),
    left: right && matrix.transpose(right),
    right: left && matrix.transpose(left),
  };
}

function checkWork(system: System, work: number, limit: number): void {
  checkLimit(
    work,
    limit,
    'The estimated number of multiplications',
    say`Ask for ${shapeOf(system).rows > 1 ? advice`one row with ${option('from')}, ` : ''}fewer digits or an earlier time.`,
  );
}

/** One side of a system, carried forward in time at one precision. */
interface Walk {
  readonly precision: number;
  /** How far it has come. */
  at: Rational;
  to(at: Rational): Matrix<Ball>;
}

/** It carries the rows or the columns, whichever reach the time `first` with less work. */
function walkOf(system: System, first: Rational, field: BallField, limits: Limits): Walk {
  const sides = [system, ...(system.right ? [transposed(system)] : [])].map((side) => {
    const route = memoized((span: Rational) => repeatedRoute(field, side, span));
    return { side, route, work: route(first).work, count: shapeOf(side).rows };
  });
  const [{ side, route }] = sides.sort((a, b) => a.work - b.work || a.count - b.count);
  const { left, right } = side;
  const ends = right && matrix.map(matrix.transpose(right), field.from);
  let rows: Matrix<Ball> | undefined;
  return {
    precision: field.precision,
    at: Q.zero,
    to(at) {
      const { work, carry } = route(at.sub(this.at));
      checkWork(system, work * (1 + field.precision / 1000) ** 1.5, limits.answerDigits);
      rows ??= left ? matrix.map(left, field.from) : matrix.identity(field, side.matrix.length);
      if (at.compare(this.at) > 0) rows = carry(rows);
      this.at = at;
      const values = ends ? dotProducts(field, rows, ends) : rows;
      return side === system ? values : matrix.transpose(values);
    },
  };
}

/** A ball about each entry of a system at n or t = `at`. They shrink to points as `bits` grows. */
export type Enclosures = (at: Rational, bits: number) => Matrix<Ball>;

/**
 * They are good to about `bits` unless terms cancel. Each time is reached from the one before, if
 * that is earlier and was worked out precisely enough.
 */
export function ballEnclosures(system: System, limits: Limits): Enclosures {
  const guardBits = guardBitsOf(system);
  const walks = new Map<number, Walk>();
  return (at, bits) => {
    const needed = bits + guardBits(at);
    let walk = walks.get(bits);
    if (!walk || walk.precision < needed || at.compare(walk.at) < 0) {
      walk = walkOf(system, at, ball.realBalls(needed + (walk ? SPARE_BITS : 0)), limits);
      walks.set(bits, walk);
    }
    return walk.to(at);
  };
}

export function enclosuresOf(system: System, limits: Limits): Enclosures {
  const inBalls = memoized(() => ballEnclosures(system, limits));
  const inFloats = memoized(() => {
    const positive = system.matrix.length > FEW_STATES ? positiveSystem(system) : undefined;
    const limit = DOUBLES_PER_BALL * limits.answerDigits;
    return positive && floatEnclosures(positive, limit, (work) => checkWork(system, work, limit));
  });
  return (at, bits) => (at.isZero() ? undefined : inFloats()?.(at, bits)) ?? inBalls()(at, bits);
}
