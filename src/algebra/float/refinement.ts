/**
 * Balls about the solution of Ax = b, for an A with no positive entry off its diagonal.
 *
 * Doubles propose, and integers prove. If some z > 0 has c = Az > 0, then A is an M-matrix: its inverse
 * exists and has no negative entry. So for any y with residual r = b − Ay,
 *
 *     |x − y| = |A⁻¹r| ≤ A⁻¹ρc = ρz,        where ρ = max |rᵢ|/cᵢ.
 *
 * Both c and r are exact. Each round solves for the residual in doubles and adds that to y, which
 * gains some ten digits, so one factorisation serves any precision.
 */
import { memoized } from '../../base/cache.js';
import { reportProgress } from '../../base/progress.js';
import { approximate } from '../decimal.js';
import { Q } from '../field.js';
import { reachable, reversed } from '../graph.js';
import { abs } from '../integer.js';
import { integerDot } from '../linear/adjugate.js';
import * as ball from '../numeric/ball.js';
import type { Ball } from '../numeric/ball.js';
import { overCommonDenominator, Rational } from '../rational.js';
import * as sparse from '../sparse.js';
import type { SparseMatrix, SparseRow } from '../sparse.js';
import { largest, proposerFor } from './iteration.js';
import { ballOf, type FloatMatrix, floatMatrix, graphOf, transposed } from './matrix.js';

/** The unknowns are a column with −Gx = b, or a row with −xG = b. */
export type Side = 'right' | 'left';

/** A ball about Σ weightᵢxᵢ, good to so many bits, unless they cannot be proved. */
export type Combinations = (weights: SparseRow<Rational>, bits: number) => Ball | undefined;

/** The largest entry of a correction becomes an integer of so many bits. */
const WORD_BITS = 80;
/** What a round asks of the doubles, and the first solve, which only finds z. */
const ROUND_SHARE = 2 ** -34;
const ROUGH_SHARE = 2 ** -6;
/** A value that is still not known so many bits after the point is not pursued: it may be 0. */
const DEEPEST = 4000;

/** The chances of each next state, off the diagonal of G, with the rates of leaving. */
export function jumpsOf(g: SparseMatrix<Rational>): { jumps: FloatMatrix; exits: Float64Array } {
  const exits = Float64Array.from(g, (row, i) => -approximate(sparse.entry(Q, row, i)));
  const jumps = floatMatrix(g, (rate, i, j) =>
    i === j ? undefined : [approximate(rate) / exits[i], 0],
  );
  return { jumps, exits };
}

/** The vector times 2^shift, in integers. The shift is not negative. */
function inIntegers(x: Float64Array): { integers: bigint[]; shift: number } | undefined {
  const shift = Math.max(0, WORD_BITS - Math.ceil(Math.log2(largest(x))));
  if (!(shift < 1000 && largest(x) < Infinity)) return undefined;
  const factor = 2 ** shift;
  return { integers: Array.from(x, (value) => BigInt(Math.round(value * factor))), shift };
}

/** The proof of the header, for equations in integers and any source of proposals. */
export class Refinement {
  /** y = approximation / 2^point, and its residual is `residual` / 2^point. */
  private approximation: bigint[];
  private residual: readonly bigint[];
  point = 0;
  private rho: number;

  private constructor(
    private readonly a: SparseMatrix<bigint>,
    b: readonly bigint[],
    private readonly z: readonly bigint[],
    private readonly c: readonly bigint[],
    private readonly correction: (residual: readonly bigint[]) => Float64Array | undefined,
  ) {
    this.approximation = b.map(() => 0n);
    this.residual = b;
    this.rho = this.largestRatio();
  }

  /** Nothing unless `proposal` is a z. */
  static of(
    a: SparseMatrix<bigint>,
    b: readonly bigint[],
    proposal: Float64Array,
    correction: (residual: readonly bigint[]) => Float64Array | undefined,
  ): Refinement | undefined {
    const isZMatrix = a.every(({ columns, values }, i) =>
      values.every((value, k) => value <= 0n || columns[k] === i),
    );
    const z = inIntegers(proposal)?.integers;
    if (!isZMatrix || !z?.every((value) => value > 0n)) return undefined;
    const c = a.map((row) => integerDot(row, z));
    return c.every((value) => value > 0n) ? new Refinement(a, b, z, c, correction) : undefined;
  }

  /** One round. It tells whether the balls have shrunk by half or more. */
  improve(): boolean {
    reportProgress('bits', this.point);
    const proposal = this.correction(this.residual);
    const step = proposal && inIntegers(proposal);
    if (!step) return false;
    const { integers } = step;
    const [shift, before] = [BigInt(step.shift), this.rho * 2 ** step.shift];
    this.approximation = this.approximation.map((y, i) => (y << shift) + integers[i]);
    this.residual = this.residual.map((r, i) => (r << shift) - integerDot(this.a[i], integers));
    this.point += step.shift;
    this.rho = this.largestRatio();
    return this.rho < before / 2;
  }

  /** A ball about Σ weightᵢxᵢ. */
  enclosure(weights: SparseRow<bigint>): Ball | undefined {
    if (!(this.rho < Infinity)) return undefined;
    const sizes = { columns: weights.columns, values: weights.values.map(abs) };
    const { mid, exp } = ballOf(this.rho);
    const spread = mid * integerDot(sizes, this.z);
    // Shifting the negative rounds the radius up.
    const radius = -(-spread << exp);
    return ball.of(integerDot(weights, this.approximation), radius, BigInt(-this.point));
  }

  /** Rounded up. */
  private largestRatio(): number {
    let most = 0;
    this.residual.forEach((r, i) => {
      if (r === 0n) return;
      const ratio = Math.abs(approximate(Rational.reduced(r, this.c[i])));
      most = Math.max(most, ratio * (1 + 2 ** -48), 2 ** -900);
    });
    return most;
  }
}

/** Each equation of −Gx = b times the `scales` that make it one of integers. */
function equationsOf(
  rows: SparseMatrix<Rational>,
  b: readonly Rational[],
): { a: SparseMatrix<bigint>; right: bigint[]; scales: bigint[] } {
  const [right, scales]: bigint[][] = [[], []];
  const a = rows.map(({ columns, values }, i) => {
    const { numerators, denominator } = overCommonDenominator([...values, b[i]]);
    right.push(numerators[values.length]);
    scales.push(denominator);
    return { columns, values: columns.map((_, k) => -numerators[k]) };
  });
  return { a, right, scales };
}

function combinationsOf(
  refinement: Refinement,
  w: FloatMatrix,
  b: readonly Rational[],
): Combinations {
  // An unknown is exactly 0 if no path leads from it to an entry of b.
  const support = memoized(() =>
    reachable(
      reversed(graphOf(w)),
      [...b.keys()].filter((i) => !b[i].isZero()),
    ),
  );
  let isImproving = refinement.improve();
  return ({ columns, values }, bits) => {
    const { numerators, denominator } = overCommonDenominator(values);
    const weights = { columns, values: numerators };
    const field = ball.realBalls(bits + 32);
    for (;;) {
      const value = refinement.enclosure(weights);
      if (value && value.rad << BigInt(bits) <= abs(value.mid))
        return field.div(value, field.from(denominator));
      if (value?.mid === 0n && !columns.some((i) => support().has(i))) return ball.ZERO;
      if (!isImproving || refinement.point > bits + DEEPEST) return undefined;
      isImproving = refinement.improve();
    }
  };
}

/** The solution for any b. Nothing if −G is no M-matrix, or doubles cannot show that it is one. */
export type Solver = (b: readonly Rational[]) => Combinations | undefined;

/** In doubles the equations are scaled to y = b + Wy, whose W holds the chances of the next state. */
export function certifiedSolver(g: SparseMatrix<Rational>, side: Side, isPatient = true): Solver {
  const { jumps, exits } = jumpsOf(g);
  const isLeft = side === 'left';
  const w = isLeft ? transposed(jumps) : jumps;
  const propose = proposerFor(w, isPatient);
  const solve = (right: Float64Array, share: number): Float64Array | undefined =>
    isLeft ? propose(right, share)?.map((y, i) => y / exits[i]) : propose(right, share);
  const z = solve(new Float64Array(g.length).fill(1), ROUGH_SHARE);
  return (b) => {
    if (!z) return undefined;
    const { a, right, scales } = equationsOf(isLeft ? sparse.transpose(g) : g, b);
    const refinement = Refinement.of(a, right, z, (residual) => {
      const scaled = exits.map(
        (exit, i) => approximate(Rational.reduced(residual[i], scales[i])) / (isLeft ? 1 : exit),
      );
      return solve(scaled, ROUND_SHARE);
    });
    return refinement && combinationsOf(refinement, w, b);
  };
}
