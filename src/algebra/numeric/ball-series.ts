/** Rows of balls times a sparse matrix of fractions B, or times its exponential Σ Bᵏ/k!. */
import { reportProgress } from '../../base/progress.js';
import { Q, sumOf } from '../field.js';
import { reachable } from '../graph.js';
import { abs, bitLength } from '../integer.js';
import { integerDot } from '../linear/adjugate.js';
import { overCommonDenominator, type Rational, rationalContent } from '../rational.js';
import * as sparse from '../sparse.js';
import type { SparseMatrix } from '../sparse.js';
import { WIDEST_SPREAD } from './ball-matrix.js';
import * as ball from './ball.js';
import type { Ball, BallField } from './ball.js';

type Row = readonly Ball[];

/** A few terms of the series: how many, their sum, and the last of them. */
interface Run {
  readonly count: number;
  readonly sum: Row;
  readonly last: Row;
}

/** Rounding costs much more than a step in integers, so this many steps are taken exactly. */
const EXACT_STEPS = 12;
/** With a longer common denominator, exact steps lengthen the integers too quickly. */
const LONGEST_DENOMINATOR = 200;

/** m = scale · integers, with the step that multiplies a row by the integers, which are short. */
export function stepper(
  field: BallField,
  m: SparseMatrix<Rational>,
): { scale: Rational; step(row: Row): Ball[] } {
  const scale = rationalContent(m.flatMap((row) => row.values));
  const columns = sparse.transpose(m).map(({ columns: sources, values }) => ({
    sources,
    weights: values.map((value) => field.from(value.div(scale))),
  }));
  return {
    scale,
    step: (row) =>
      columns.map(({ sources, weights }) =>
        field.dot(
          sources.map((i) => row[i]),
          weights,
        ),
      ),
  };
}

/** A step for each divisor, from `start`. Both results stand over the product of the divisors. */
function exactRun(
  columns: SparseMatrix<bigint>,
  divisors: readonly bigint[],
  start: readonly bigint[],
): { sum: readonly bigint[]; last: readonly bigint[] } {
  let [sum, last] = [start.map(() => 0n), start];
  if (start.every((value) => value === 0n)) return { sum, last };
  for (const divisor of divisors) {
    last = columns.map((column) => integerDot(column, last));
    sum = sum.map((value, j) => value * divisor + last[j]);
  }
  return { sum, last };
}

/** From the k-th term to those that follow. Midpoints go through B, and radii through |B|. */
function runner(field: BallField, b: SparseMatrix<Rational>): (term: Row, k: number) => Run {
  const { scale, step } = stepper(field, b);
  const transposed = sparse.transpose(b);
  const { numerators, denominator } = overCommonDenominator(
    transposed.flatMap(({ values }) => values),
  );
  let next = 0;
  const signed = transposed.map(({ columns }) => ({
    columns,
    values: columns.map(() => numerators[next++]),
  }));
  const unsigned = signed.map(({ columns, values }) => ({ columns, values: values.map(abs) }));

  return (term, k) => {
    const present = term.filter((entry) => !ball.isZero(entry));
    const exp = present.reduce(
      (least, e) => (e.exp < least ? e.exp : least),
      present[0]?.exp ?? 0n,
    );
    if (
      bitLength(denominator) > LONGEST_DENOMINATOR ||
      present.some((entry) => entry.exp - exp > WIDEST_SPREAD)
    ) {
      const weight = field.from(scale.div(Q.from(k + 1)));
      const last = step(term).map((entry) => field.mul(entry, weight));
      return { count: 1, sum: last, last };
    }
    const divisors = Array.from({ length: EXACT_STEPS }, (_, j) => denominator * BigInt(k + 1 + j));
    const part = (key: 'mid' | 'rad'): bigint[] => term.map((e) => e[key] << (e.exp - exp));
    const [mids, radii] = [
      exactRun(signed, divisors, part('mid')),
      exactRun(unsigned, divisors, part('rad')),
    ];
    const weight = field.div(field.one, field.from(divisors.reduce((a, c) => a * c)));
    const [sum, last] = (['sum', 'last'] as const).map((key) =>
      mids[key].map((mid, j) => field.mul(ball.of(mid, radii[key][j], exp), weight)),
    );
    return { count: EXACT_STEPS, sum, last };
  };
}

/** The function row ↦ row · Σ Bᵏ/k!, where no row of B adds up to more than `norm` in absolute value. */
export function exponentialSeries(
  field: BallField,
  b: SparseMatrix<Rational>,
  norm: number,
): (row: Row) => Ball[] {
  const run = runner(field, b);
  const graph = b.map((row) => row.columns);
  const support = (row: Row): number[] => [...row.keys()].filter((j) => !ball.isZero(row[j]));
  return (row) => {
    let [term, total, reached, k] = [row, row, support(row), 0];
    const possible = reachable(graph, reached);
    for (;;) {
      reportProgress('series terms', k);
      const { count, sum, last } = run(term, k);
      [term, k] = [last, k + count];
      total = total.map((value, j) => (ball.isZero(sum[j]) ? value : field.add(value, sum[j])));
      const before = reached.length;
      reached = support(total);
      const isSpreading = reached.length > before && reached.length < possible.size;
      if (k < 2 * norm + 1 || isSpreading) continue;
      // From here each term is at most half the last in the sum of absolute values.
      const tail = ball.noLargerThan(sumOf(field, term.map(ball.noLargerThan)));
      const negligible = tail.top + BigInt(field.precision);
      if (!ball.isZero(tail) && reached.some((j) => total[j].top < negligible)) continue;
      return total.map((value, j) => (possible.has(j) ? field.add(value, tail) : value));
    }
  };
}
