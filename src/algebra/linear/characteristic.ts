/**
 * det(xD − A) for an integer matrix A and a positive diagonal D, which is det D times the
 * characteristic polynomial of D⁻¹A. It is found modulo enough primes to fix every coefficient.
 */
import { reportProgress } from '../../base/progress.js';
import { stronglyConnectedComponents } from '../graph.js';
import type { Polynomial } from '../polynomial.js';
import { submatrix } from '../sparse.js';
import { toBigint } from '../word.js';
import { lengthBits } from './integer-matrix.js';
import { invert, primesFor, reduce, residueOf } from '../prime-field.js';
import type { Pencil } from './krylov.js';
import { imagesModulo } from './shared-primes.js';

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

/** Primes that divide no scale, with more than `bits` bits in all. */
function primesOf({ scales }: Pencil, bits: number): number[] {
  const distinct = [...new Set(scales)];
  const primes: number[] = [];
  for (const candidates = primesFor(scales.length); bits > 0;) {
    const prime = candidates.next().value;
    if (distinct.some((scale) => residueOf(scale, prime) === 0)) continue;
    primes.push(prime);
    bits -= Math.log2(prime);
  }
  return primes;
}

function determinant(pencil: Pencil): Polynomial<bigint> {
  const { integers, scales } = pencil;
  if (scales.length === 1) return [-(integers[0].values[0] ?? 0n), scales[0]];
  // The residues lie within a little over half the modulus of zero.
  const primes = primesOf(pencil, coefficientBits(pencil) + 2);
  let coefficients = Array<bigint>(scales.length + 1).fill(0n);
  let [modulus, done] = [1n, 0];
  reportProgress('characteristic polynomial', done, primes.length);
  for (const image of imagesModulo(pencil, primes)) {
    const prime = primes[done];
    const inverse = invert(residueOf(modulus, prime), prime);
    coefficients = coefficients.map(
      (c, k) => c + modulus * toBigint(reduce((image[k] - residueOf(c, prime)) * inverse, prime)),
    );
    modulus *= BigInt(prime);
    reportProgress('characteristic polynomial', ++done, primes.length);
  }
  return coefficients;
}

/** The determinants of the diagonal blocks. Their product is det(xD − A). */
export function blockDeterminants({ integers, scales }: Pencil): Polynomial<bigint>[] {
  return stronglyConnectedComponents(integers.map(({ columns }) => columns)).map((block) =>
    determinant({ integers: submatrix(integers, block), scales: block.map((i) => scales[i]) }),
  );
}
