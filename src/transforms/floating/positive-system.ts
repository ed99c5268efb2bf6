/**
 * A linear system in floats, none of them negative.
 *
 * In continuous time P = I + M/q for a rate q at least that of every exit, and e^(Mt) is the mean of
 * Pᵏ over a Poisson number k of mean qt. In steps P = M. A row or column of a side is split into its
 * positive and its negative part. A matrix with negative entries, M⁺ − M⁻, becomes
 * [[M⁺, M⁻], [M⁻, M⁺]]: the upper blocks of any power of that differ by the power of M.
 */
import { Q } from '../../algebra/field.js';
import { DOUBLES, TINY } from '../../algebra/float/arithmetic.js';
import {
  type FloatMatrix,
  floatMatrix,
  graphOf,
  longestRow,
  type Pair,
  pairOf,
  perValue,
} from '../../algebra/float/matrix.js';
import { stronglyConnectedComponents } from '../../algebra/graph.js';
import * as matrix from '../../algebra/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix, SparseRow } from '../../algebra/sparse.js';
import { type LinearSystem, type Shape, shapeOf } from '../system.js';

type Row = SparseRow<Rational>;

export interface Side {
  /** A row for each part. */
  readonly parts: FloatMatrix;
  /** The row of the left side, or the column of the right, that each part is of. */
  readonly owners: readonly { readonly index: number; readonly sign: number }[];
}

export interface PositiveSystem {
  readonly p: FloatMatrix;
  readonly left: Side;
  readonly right: Side;
  readonly shape: Shape;
  /** The steps in a unit of time, or if `isPoisson` their mean. */
  readonly pace: Rational;
  readonly isPoisson: boolean;
}

/** The entries of one sign, without it. */
function partOf({ columns, values }: Row, sign: number): Row {
  return {
    columns: columns.filter((_, k) => values[k].sign() === sign),
    values: values.filter((value) => value.sign() === sign).map((value) => value.abs()),
  };
}

function joined(first: Row, second: Row, size: number): Row {
  return {
    columns: [...first.columns, ...second.columns.map((j) => j + size)],
    values: [...first.values, ...second.values],
  };
}

/** The diagonal of a continuous system keeps its place whatever its sign. */
function doubled(m: SparseMatrix<Rational>, isPoisson: boolean): Row[] {
  const halves = m.map((row, i) => {
    const diagonal = isPoisson ? sparse.entry(Q, row, i) : Q.zero;
    const others = sparse.addToEntry(Q, row, i, diagonal.neg());
    return [sparse.addToEntry(Q, partOf(others, 1), i, diagonal), partOf(others, -1)];
  });
  return [
    ...halves.map(([plus, minus]) => joined(plus, minus, m.length)),
    ...halves.map(([plus, minus]) => joined(minus, plus, m.length)),
  ];
}

function sideOf(rows: readonly Row[]): Side {
  const owners = rows
    .flatMap((row, index) => [1, -1].map((sign) => ({ index, sign, part: partOf(row, sign) })))
    .filter(({ part }) => part.columns.length > 0);
  const parts = owners.map(({ part }) => part);
  return { parts: floatMatrix(parts, perValue(pairOf)), owners };
}

function uniformized(m: SparseMatrix<Rational>): Pick<PositiveSystem, 'p' | 'pace'> {
  let least = Q.zero;
  const rows = m.map((row, i) => {
    const k = row.columns.indexOf(i);
    if (k < 0) return { columns: [...row.columns, i], values: [...row.values, Q.zero] };
    if (row.values[k].compare(least) < 0) least = row.values[k];
    return row;
  });
  const q = least.isZero() ? Q.one : least.neg();
  const moving = perValue((rate) => pairOf(rate.div(q)));
  const staying = perValue((rate): Pair | undefined =>
    rate.neg().equals(q) ? undefined : pairOf(rate.add(q).div(q)),
  );
  return {
    p: floatMatrix(rows, (rate, i, j) => (i === j ? staying : moving)(rate)),
    pace: q,
  };
}

/** Nothing if a number is too small or too large for floats. */
export function positiveSystem(whole: LinearSystem<Rational>): PositiveSystem | undefined {
  const { time, matrix: given, left, right } = whole;
  const isPoisson = time === 'continuous';
  const isSigned = given.some(({ columns, values }, i) =>
    values.some((value, k) => value.num < 0n && !(isPoisson && columns[k] === i)),
  );
  const m = isSigned ? doubled(given, isPoisson) : given;
  const [rows, columns] = [left, right && matrix.transpose(right)].map((side) =>
    side ? sparse.fromDense(Q, side) : given.map((_, i) => ({ columns: [i], values: [Q.one] })),
  );
  const withOpposite = (column: Row): Row =>
    joined(column, sparse.scaleRow(Q, column, Q.one.neg()), given.length);
  const system = {
    ...(isPoisson ? uniformized(m) : { p: floatMatrix(m, perValue(pairOf)), pace: Q.one }),
    shape: shapeOf(whole),
    left: sideOf(rows),
    right: sideOf(isSigned ? columns.map(withOpposite) : columns),
    isPoisson,
  };
  const isInRange = [system.p, system.left.parts, system.right.parts].every(({ high }) =>
    high.every((x) => x >= TINY && x <= 1 / TINY),
  );
  return isInRange ? system : undefined;
}

/** Ph ≤ rate · h, where 1 ≤ h ≤ scale and 1 ≤ rate. So no row of Pᵏ adds up to more than scale · rateᵏ. */
export interface Growth {
  readonly h: Float64Array;
  readonly scale: number;
  readonly rate: number;
}

/**
 * For a chain h = 1 serves. A row that also pays
 * a reward adds up to more than 1, though the powers grow only slowly; h is then made so much
 * larger in its component than in those that follow that the rate is about 1 + 1/steps.
 */
export function growthOf(p: FloatMatrix, steps: number): Growth {
  const { starts, columns, high } = p;
  const h = new Float64Array(starts.length - 1).fill(1);
  const weighted = (i: number): number => {
    let sum = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) sum += high[k] * h[columns[k]];
    return sum;
  };
  const slack = 1 + 2 * DOUBLES.error(longestRow(p) + 2);
  const rate = (): number => slack * h.reduce((most, x, i) => Math.max(most, weighted(i) / x), 1);
  const plain = rate();
  if (plain <= slack * (1 + 1 / steps)) return { h, scale: 1, rate: plain };
  for (const component of stronglyConnectedComponents(graphOf(p))) {
    for (const i of component) h[i] = 0;
    const outside = component.map(weighted);
    for (const i of component) h[i] = 1;
    const level = component.reduce((most, i, k) => {
      const room = Math.max(0, 1 - (weighted(i) - outside[k])) + 1 / steps;
      return Math.max(most, outside[k] / room);
    }, 1);
    for (const i of component) h[i] = level;
  }
  return { h, scale: h.reduce((a, b) => Math.max(a, b)), rate: rate() };
}
