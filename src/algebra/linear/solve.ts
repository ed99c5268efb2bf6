/**
 * Linear systems over ℚ. Ordered by strongly connected components, the matrix is block triangular,
 * so each diagonal block is solved alone, once the unknowns that it leads to are known.
 */
import { reportProgress } from '../../base/progress.js';
import { Z } from '../field.js';
import { type Graph, reachable, reversed, stronglyConnectedComponents } from '../graph.js';
import { abs, bitLength, lcm } from '../integer.js';
import type { Matrix } from '../matrix.js';
import { inLowestTerms, type OverDenominator, Rational } from '../rational.js';
import { type SparseMatrix, type SparseRow, submatrix } from '../sparse.js';
import { type IntegralDomain, solveByBareiss } from '../bareiss.js';
import { clearDenominators, inBigints, type Integer, largestBits } from './integer-matrix.js';
import { solveByDixon } from './dixon.js';
import { digitsAllowed, needDigits } from './meter.js';

/**
 * Elimination on bigints beats the fixed costs of lifting up to about 12 unknowns. Lifting is also
 * quadratic in the length of the entries, so very long ones move that point up.
 */
function suitsElimination(m: SparseMatrix<Integer>): boolean {
  return m.length <= 12 || m.length ** 3 <= largestBits(m[0].values.map(BigInt));
}

const INTEGERS: IntegralDomain<bigint> = { ...Z, exactQuotient: (a, b) => a / b, size: () => 1 };

/** The solution for each right-hand side. */
export function solveWithoutFractions(
  m: SparseMatrix<Integer>,
  rights: Matrix<bigint>,
): OverDenominator[] {
  const found = solveByBareiss(INTEGERS, inBigints(m), rights);
  if (!found) throw new RangeError('The system is singular');
  const { determinant, solutions } = found;
  return solutions.map((x) => ({
    numerators: determinant < 0n ? x.map(Z.neg) : x,
    denominator: abs(determinant),
  }));
}

/**
 * The right-hand side `c` of a block, less the terms of unknowns that are solved. Until a block
 * is solved, its own rows of `x` hold its right-hand sides.
 */
function blockRight(
  block: readonly number[],
  couplings: SparseMatrix<bigint>,
  x: Matrix<Rational>,
  c: number,
): OverDenominator {
  let denominator = 1n;
  const include = (i: number): void => {
    const { den } = x[i][c];
    if (den !== 1n && den !== denominator) denominator = lcm(denominator, den);
  };
  const whole = (i: number): bigint => {
    const { num, den } = x[i][c];
    return den === denominator || num === 0n ? num : num * (denominator / den);
  };
  block.forEach(include);
  for (const { columns } of couplings) columns.forEach(include);
  const numerators = couplings.map(({ columns, values }, k) =>
    columns.reduce((rest, j, at) => rest - values[at] * whole(j), whole(block[k])),
  );
  return { numerators, denominator };
}

function solvedPart(
  { columns, values }: SparseRow<Integer>,
  solved: Uint8Array,
): SparseRow<bigint> {
  return {
    columns: columns.filter((j) => solved[j]),
    values: values.filter((_, k) => solved[columns[k]]).map(BigInt),
  };
}

/** An unknown that leads to one other at most. Short factors then need no gcd of long numbers. */
function solveLink({ columns, values }: SparseRow<Integer>, i: number, x: Rational[][]): void {
  const own = columns.indexOf(i);
  if (own < 0) throw new RangeError('The system is singular');
  const inverse = Rational.of(1n, values[own]);
  x[i] = x[i].map((value) => value.mul(inverse));
  if (columns.length === 1) return;
  const weight = Rational.of(-values[1 - own], values[own]);
  x[i] = x[i].map((value, c) => value.add(weight.mul(x[columns[1 - own]][c])));
}

function solveBlock(
  m: SparseMatrix<Integer>,
  block: readonly number[],
  solved: Uint8Array,
  x: Rational[][],
): void {
  const isWhole = block.length === m.length;
  const couplings = block.map((i) =>
    isWhole ? { columns: [], values: [] } : solvedPart(m[i], solved),
  );
  const rights = x[0].map((_, c) => blockRight(block, couplings, x, c));
  const diagonal = submatrix(m, block);
  const solutions = (suitsElimination(diagonal) ? solveWithoutFractions : solveByDixon)(
    diagonal,
    rights.map(({ numerators }) => numerators),
  );
  solutions.forEach(({ numerators, denominator }, c) => {
    const values = inLowestTerms({ numerators, denominator: denominator * rights[c].denominator });
    block.forEach((i, k) => (x[i][c] = values[k]));
  });
}

function scaleRows(m: Matrix<Rational>, scales: readonly bigint[]): Rational[][] {
  return m.map((row, i) => {
    const scale = Rational.of(scales[i]);
    return row.map((value) => value.mul(scale));
  });
}

/**
 * Tells the meter of each block that is solved. An unknown inherits the denominators of those that
 * it leads to, so long values foretell the length of all that lead to them.
 */
function digitCounter(
  graph: Graph,
  x: Matrix<Rational>,
): (block: readonly number[], left: number) => void {
  const lengthAt = (i: number): number =>
    x[i].reduce((bits, { num, den }) => bits + bitLength(num) + bitLength(den), 0) * Math.log10(2);
  let [total, foretold] = [0, 0];
  return (block, left) => {
    const digits = block.reduce((sum, i) => sum + lengthAt(i), 0);
    needDigits((total += digits));
    const each = digits / block.length;
    if (each < 2 * foretold || total + left * each <= digitsAllowed()) return;
    foretold = each;
    needDigits(total + (reachable(reversed(graph), block).size - block.length) * each);
  };
}

/** The X with `system` · X = `right`. A singular system throws a RangeError. */
export function solveOverRationals(
  system: SparseMatrix<Rational>,
  right: Matrix<Rational>,
): Matrix<Rational> {
  const { integers, scales, by } = clearDenominators(system);
  const x = by === 'row' ? scaleRows(right, scales) : right.map((row) => [...row]);
  const solved = new Uint8Array(system.length);
  const graph = system.map(({ columns }) => columns);
  const count = digitsAllowed() < Infinity ? digitCounter(graph, x) : undefined;
  let done = 0;
  for (const block of stronglyConnectedComponents(graph)) {
    const row = integers[block[0]];
    if (block.length === 1 && row.columns.length <= 2) solveLink(row, block[0], x);
    else solveBlock(integers, block, solved, x);
    for (const i of block) solved[i] = 1;
    done += block.length;
    if (done % 64 === 0) reportProgress('unknowns', done, system.length);
    count?.(block, system.length - done);
  }
  return by === 'row' ? x : scaleRows(x, scales);
}
