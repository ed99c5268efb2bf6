/**
 * The resolvent over ℚ without a gcd. With integer A and diagonal D,
 *
 *     M = D⁻¹A  gives  (xI − M)⁻¹ = adj(xD − A) · D / det(xD − A),
 *     M = A D⁻¹  gives  (xI − M)⁻¹ = D · adj(xD − A) / det(xD − A).
 *
 * So each row keeps its own denominator, and the integers are no longer than the answer. They are
 * shorter still in y = gx, where g is the factor that all of D shares.
 */
import { reportProgress } from '../../base/progress.js';
import type { ResolventFraction } from '../domain.js';
import { mul } from '../factor/integer-polynomial.js';
import { gcd } from '../integer.js';
import * as matrix from '../matrix.js';
import type { Matrix } from '../matrix.js';
import type { Polynomial } from '../polynomial.js';
import { Q } from '../field.js';
import { overCommonDenominator, Rational } from '../rational.js';
import * as sparse from '../sparse.js';
import type { SparseMatrix, SparseRow } from '../sparse.js';
import { adjugateProduct, integerDot } from './adjugate.js';
import { blockDeterminants } from './characteristic.js';
import type { Pencil } from './krylov.js';
import { clearDenominators, inBigints, type ScaledMatrix } from './integer-matrix.js';

/** The rows of `left` or the columns of `right`, over one denominator. */
interface Side {
  readonly vectors: readonly SparseRow<bigint>[];
  readonly denominator: bigint;
}

const whole = (value: bigint): Rational => Rational.reduced(value, 1n);

/** The vectors, by default those of the identity, with entry i multiplied by weights[i]. */
function sideOf(vectors: Matrix<Rational> | undefined, weights: readonly bigint[]): Side {
  if (vectors === undefined) {
    return { vectors: weights.map((w, i) => ({ columns: [i], values: [w] })), denominator: 1n };
  }
  const rows = sparse.fromDense(Q, vectors);
  const { numerators, denominator } = overCommonDenominator(rows.flatMap((row) => row.values));
  let next = 0;
  return {
    vectors: rows.map(({ columns }) => ({
      columns,
      values: columns.map((i) => numerators[next++] * weights[i]),
    })),
    denominator,
  };
}

function transposed({ integers, scales }: Pencil): Pencil {
  return { integers: sparse.transpose(integers), scales };
}

/** xD − A as y(D/g) − A, with the powers of g that turn coefficients in y into those in x. */
function inShortVariable({ integers, scales }: ScaledMatrix): { pencil: Pencil; powers: bigint[] } {
  const unit = scales.reduce(gcd, 0n);
  const powers = [1n];
  for (let k = 0; k < scales.length; k++) powers.push(powers[k] * unit);
  return {
    pencil: { integers: inBigints(integers), scales: scales.map((scale) => scale / unit) },
    powers,
  };
}

function inX(p: Polynomial<bigint>, powers: readonly bigint[], factor = 1n): Polynomial<Rational> {
  return p.map((c, k) => whole(c * powers[k] * factor));
}

/** The characteristic polynomials of the diagonal blocks, each up to a constant factor. */
export function characteristicBlocks(m: SparseMatrix<Rational>): Polynomial<Rational>[] {
  const scaled = clearDenominators(m);
  const { pencil, powers } = inShortVariable(scaled);
  const blocks = blockDeterminants(scaled.by === 'row' ? pencil : transposed(pencil));
  return blocks.map((block) => inX(block, powers));
}

export function resolventOverRationals(
  m: SparseMatrix<Rational>,
  left?: Matrix<Rational>,
  right?: Matrix<Rational>,
): ResolventFraction<Rational> {
  const scaled = clearDenominators(m);
  const { pencil, powers } = inShortVariable(scaled);
  const byRow = scaled.by === 'row';
  const ones = m.map(() => 1n);
  const rows = sideOf(left, byRow ? ones : pencil.scales);
  const columns = sideOf(right && matrix.transpose(right), byRow ? pencil.scales : ones);
  // Hadamard's bound is closest along the lines that share a denominator.
  const blocks = blockDeterminants(byRow ? pencil : transposed(pencil));
  const determinant = blocks.reduce(mul, [1n]);

  // Horner's rule runs once for each vector of the thinner side. Between equals it takes the side
  // that holds D, so that the other needs no multiplying.
  const [height, width] = [rows.vectors.length, columns.vectors.length];
  const downColumns =
    width > 0 && (width === height ? byRow && pencil.scales.some((d) => d !== 1n) : width < height);
  const [driving, other] = downColumns ? [columns, rows] : [rows, columns];
  const times = adjugateProduct(
    downColumns ? pencil : transposed(pencil),
    determinant,
    driving.vectors,
  );
  const isIdentity =
    other.vectors.length === m.length &&
    other.vectors.every(
      ({ columns, values }, i) => columns.length === 1 && columns[0] === i && values[0] === 1n,
    );
  const numerator = m.map((): Rational[][] => []);
  driving.vectors.forEach((vector, done) => {
    reportProgress('adjugate', done, driving.vectors.length);
    times(vector).forEach((u, k) => {
      // The sides hold D/g, so one more factor g is due.
      const entries = isIdentity ? u : other.vectors.map((weights) => integerDot(weights, u));
      const power = powers[k + 1];
      numerator[k].push(entries.map((entry) => whole(power === 1n ? entry : entry * power)));
    });
  });
  return {
    numerator: downColumns ? numerator.map(matrix.transpose) : numerator,
    denominator: inX(determinant, powers, rows.denominator * columns.denominator),
    blocks: blocks.map((block) => inX(block, powers)),
  };
}
