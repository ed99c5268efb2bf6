/**
 * What a chain gathers before it leaves some states, in balls: the x with −Gx = b there. Hitting
 * probabilities, mean times, rewards until a target and present values are all such totals.
 */
import { Q, sumOf } from '../../algebra/field.js';
import { dominantEntry } from '../../algebra/float/iteration.js';
import { transposed } from '../../algebra/float/matrix.js';
import { certifiedSolver, jumpsOf, type Solver } from '../../algebra/float/refinement.js';
import * as ball from '../../algebra/numeric/ball.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix, SparseRow } from '../../algebra/sparse.js';
import { memoized } from '../../base/cache.js';
import type { Extended } from '../../expression/scalar-field.js';

/** A ball that is good to about so many bits, or nothing if floats cannot prove one. */
export type Enclosure = (bits: number) => Ball | undefined;

/** A value that is known without a large system, or else its balls. */
export type Certified<Known = Extended<Rational>> = Known | Enclosure;

/** Σ weightᵢ · valueᵢ over the states. */
export type Means<Known = Extended<Rational>> = (weights: SparseRow<Rational>) => Certified<Known>;

/** Up to so many unknowns the fractions cost next to nothing, and show where a decimal is exact. */
export const FEW_UNKNOWNS = 200;

export function ballOfValue(value: Certified<Rational>, bits: number): Ball | undefined {
  return typeof value === 'function' ? value(bits) : ball.realBalls(bits + 32).from(value);
}

/** So many hubs may be taken out of a system that is left too rarely for doubles. */
const MOST_HUBS = 3;

/** About the state that the chain enters most often. More sweeps find it more surely. */
export function hubOf(g: SparseMatrix<Rational>, sweeps: number): number {
  return dominantEntry(transposed(jumpsOf(g).jumps), sweeps);
}

/** The rest of a row or a matrix, once one state is taken out. */
export function rowWithout(
  { columns, values }: SparseRow<Rational>,
  hub: number,
): SparseRow<Rational> {
  return {
    columns: columns.filter((j) => j !== hub).map((j) => (j > hub ? j - 1 : j)),
    values: columns.includes(hub) ? values.filter((_, k) => columns[k] !== hub) : values,
  };
}

export function matrixWithout(g: SparseMatrix<Rational>, hub: number): SparseMatrix<Rational> {
  return g.toSpliced(hub, 1).map((row) => rowWithout(row, hub));
}

/**
 * A chain that leaves once in 10¹⁵ moves is beyond doubles, but its trips from a hub h are not. Let u
 * be the total until it leaves or is in h, e the chance that it leaves first, and s = −G1. Then
 *
 *     x = u + (1 − e)xₕ,        xₕ = (bₕ + Gₕu)/(sₕ + Gₕe).
 */
function throughHub(g: SparseMatrix<Rational>, hubs: number): Solver {
  const hub = hubOf(g, 100);
  const trips = rowWithout(g[hub], hub);
  const leaks = g.map(({ values }) => sumOf(Q, values).neg());
  const solve = solverOf(matrixWithout(g, hub), hubs - 1);
  const e = solve(leaks.toSpliced(hub, 1));
  return (b) => {
    const u = e && solve(b.toSpliced(hub, 1));
    if (!u || !e) return undefined;
    const atHub = memoized((bits: number) => {
      const field = ball.realBalls(bits + 32);
      const [gathered, lost] = [u, e].map((x) => x(trips, bits + 4));
      if (!gathered || !lost) return undefined;
      return field.div(
        field.add(field.from(b[hub]), gathered),
        field.add(field.from(leaks[hub]), lost),
      );
    });
    return (weights, bits) => {
      const [field, later] = [ball.realBalls(bits + 32), atHub(bits)];
      const [total, leaving] = [u, e].map((x) => x(rowWithout(weights, hub), bits + 4));
      if (!later || !total || !leaving) return undefined;
      const arriving = field.sub(field.from(sumOf(Q, weights.values)), leaving);
      return field.add(total, field.mul(arriving, later));
    };
  };
}

function solverOf(g: SparseMatrix<Rational>, hubs: number): Solver {
  const isLast = hubs === 0 || g.length === 1;
  const direct = certifiedSolver(g, 'right', isLast);
  const indirect = memoized(() => throughHub(g, hubs));
  return (b) => direct(b) ?? (isLast ? undefined : indirect()(b));
}

/** The equations −Gx = inflow on the `open` states, and the value of every other state. */
export interface Totals<Known, T = Rational> {
  /** On the open states only. */
  readonly g: SparseMatrix<T>;
  readonly inflow: readonly T[];
  /** Rising. */
  readonly open: readonly number[];
  /** 0 on the open states. */
  readonly known: readonly Known[];
}

/** The value of any mean of the totals. They are solved for when a first ball is wanted. */
export function certifiedMeans<Known extends Extended<Rational>>({
  g,
  inflow,
  open,
  known,
}: Totals<Known>): Means<Known | Rational> {
  const place = new Int32Array(known.length).fill(-1);
  open.forEach((i, k) => (place[i] = k));
  const solved = memoized(() => solverOf(g, MOST_HUBS)(inflow));
  return (weights) => {
    const endless = weights.columns.map((i) => known[i]).find((x) => typeof x === 'string');
    if (endless) return endless;
    const constant = sparse.dot(Q, weights, known as readonly Rational[]);
    const row = {
      columns: weights.columns.map((i) => place[i]).filter((k) => k >= 0),
      values: weights.values.filter((_, k) => place[weights.columns[k]] >= 0),
    };
    if (row.columns.length === 0) return constant;
    return (bits) => {
      const [value, field] = [solved()?.(row, bits), ball.realBalls(bits + 32)];
      return value && field.add(value, field.from(constant));
    };
  };
}

/** The equations 0 = rate + Gx on the open states of a whole generator. They lead to no infinite value. */
export function totalsOn<Known extends Extended<Rational>>(
  generator: SparseMatrix<Rational>,
  open: readonly number[],
  known: readonly Known[],
  rate: (state: number) => Rational = () => Q.zero,
): Totals<Known> {
  const inflow = open.map((i) =>
    rate(i).add(sparse.dot(Q, generator[i], known as readonly Rational[])),
  );
  return { g: sparse.submatrix(generator, open), inflow, open, known };
}
