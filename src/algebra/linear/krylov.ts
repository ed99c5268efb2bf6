/** det(xD − A) modulo a prime, from Krylov sequences. */
import { invert, reduce, residueOf } from '../prime-field.js';
import type { SparseMatrix } from '../sparse.js';
import { DenseLu } from './dense-lu.js';
import { actsLikeResidues, type Product, productBy, rowNorm, toDoubles } from './word-matrix.js';

/** xD − A, where D = diag(scales). */
export interface Pencil {
  readonly integers: SparseMatrix<bigint>;
  readonly scales: readonly bigint[];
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

/** The coefficients modulo any prime of `primesFor` that divides no scale. */
export function determinantsModulo({ integers, scales }: Pencil): (prime: number) => Float64Array {
  const productModulo = productsModulo(integers);
  const basis = new DenseLu(scales.length);
  return (prime) => {
    const residues = scales.map((scale) => residueOf(scale, prime));
    return determinantModulo(productModulo(prime), residues, basis, prime);
  };
}
