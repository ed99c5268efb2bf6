/**
 * det(xD − A) for an integer matrix A and a positive diagonal D, which is det D times the
 * characteristic polynomial of D⁻¹A. It is found modulo enough primes to fix every coefficient.
 */
import { reportProgress } from '../../base/progress.js';
import { stronglyConnectedComponents } from '../graph.js';
import type { Polynomial } from '../polynomial.js';
import { type SparseMatrix, submatrix } from '../sparse.js';
import { DenseLu } from './dense-lu.js';
import { lengthBits } from './integer-matrix.js';
import { invert, primesFor, reduce, residueOf } from '../prime-field.js';
import { actsLikeResidues, type Product, productBy, rowNorm, toDoubles } from './word-matrix.js';

/** xD − A, where D = diag(scales). */
export interface Pencil {
  readonly integers: SparseMatrix<bigint>;
  readonly scales: readonly bigint[];
}

/** log₂ Π (dᵢ + ‖Aᵢ‖) over the rows. */
function hadamardBits(rows: readonly (readonly bigint[])[], scales: readonly bigint[]): number {
  return rows.reduce((total, values, i) => {
    const row = lengthBits(values, values.map(Number));
    const scale = lengthBits([scales[i]], [Number(scales[i])]);
    return total + Math.max(row, scale) + Math.log2(1 + 2 ** -Math.abs(row - scale));
  }, 0);
}

/**
 * A bound on log₂ of every coefficient. A coefficient is at most the largest value on |x| = 1
 * (Cauchy), which is at most Π (dᵢ + ‖Aᵢ‖) (Hadamard). Positive rows all point much the same way, so
 * the bound is closer with their mean c taken out: for A = B + c11ᵀ the determinant is that of
 * xD − B, bordered by a column of ones and the row (c, …, c, 1).
 */
function coefficientBits({ integers, scales }: Pencil): number {
  const rows = integers.map(({ values }) => values);
  const plain = hadamardBits(rows, scales);
  if (rows.some((row) => row.length < rows.length)) return plain;
  const mean = rows[0].reduce((a, b) => a + b) / BigInt(rows.length);
  const bordered = [
    ...rows.map((row) => [...row.map((value) => value - mean), 1n]),
    rows.map(() => mean),
  ];
  return Math.min(plain, hadamardBits(bordered, [...scales, 1n]));
}

/** p · (x^degree − Σ weights[k] x^k), where `degree` is the number of weights. */
function timesRelation(p: Float64Array, weights: Float64Array, prime: number): Float64Array {
  const product = new Float64Array(p.length + weights.length);
  product.set(p, weights.length);
  for (let k = 0; k < weights.length; k++) {
    for (let j = 0; j < p.length; j++) product[j + k] -= weights[k] * p[j];
  }
  return product.map((value) => reduce(value, prime));
}

/**
 * The determinant modulo a prime that divides no scale. The vectors v, Mv, M²v, … of M = D⁻¹A are
 * taken until one depends on those before, and then those of a fresh v. In that basis M is block
 * triangular, and each block is the companion matrix of the relation that ended its run.
 */
function determinantModulo(
  times: Product,
  scales: readonly number[],
  basis: DenseLu,
  prime: number,
): Float64Array {
  const size = scales.length;
  const inverses = Float64Array.from(scales, (scale) => invert(scale, prime));
  const vector = new Float64Array(size);
  let result: Float64Array = Float64Array.of(scales.reduce((a, b) => reduce(a * b, prime)));
  basis.restart(prime);
  while (basis.rank < size) {
    const first = basis.rank;
    vector.fill(0)[basis.freeIndex()] = 1;
    while (basis.take(vector)) {
      const image = times(vector);
      for (let i = 0; i < size; i++) {
        vector[i] = reduce(reduce(image[i], prime) * inverses[i], prime);
      }
    }
    result = timesRelation(result, basis.weights(first).subarray(first, basis.rank), prime);
  }
  return result;
}

/** The product by `m` modulo each prime. Short entries serve every prime as they are. */
function productsModulo(m: SparseMatrix<bigint>): (prime: number) => Product {
  const rounded = toDoubles(m);
  const norm = rowNorm(rounded);
  let shared: Product | undefined;
  return (prime) => {
    if (actsLikeResidues(norm, m.length, prime)) return (shared ??= productBy(rounded));
    return productBy(
      m.map(({ columns, values }) => ({ columns, values: values.map((x) => residueOf(x, prime)) })),
    );
  };
}

function determinant(pencil: Pencil): Polynomial<bigint> {
  const { integers, scales } = pencil;
  if (scales.length === 1) return [-(integers[0].values[0] ?? 0n), scales[0]];
  // The residues lie within a little over half the modulus of zero.
  const neededBits = coefficientBits(pencil) + 2;
  const productModulo = productsModulo(integers);
  const basis = new DenseLu(scales.length);
  const primes = primesFor(scales.length);
  let coefficients = Array<bigint>(scales.length + 1).fill(0n);
  for (let modulus = 1n, bits = 0; bits < neededBits;) {
    const prime = primes.next().value;
    const residues = scales.map((scale) => residueOf(scale, prime));
    if (residues.includes(0)) continue;
    reportProgress('characteristic polynomial', Math.floor(bits), Math.ceil(neededBits));
    const image = determinantModulo(productModulo(prime), residues, basis, prime);
    const inverse = invert(residueOf(modulus, prime), prime);
    coefficients = coefficients.map(
      (c, k) => c + modulus * BigInt(reduce((image[k] - residueOf(c, prime)) * inverse, prime)),
    );
    modulus *= BigInt(prime);
    bits += Math.log2(prime);
  }
  return coefficients;
}

/** The determinants of the diagonal blocks. Their product is det(xD − A). */
export function blockDeterminants({ integers, scales }: Pencil): Polynomial<bigint>[] {
  return stronglyConnectedComponents(integers.map(({ columns }) => columns)).map((block) =>
    determinant({ integers: submatrix(integers, block), scales: block.map((i) => scales[i]) }),
  );
}
