/**
 * adj(xD − A) · r = Σ uₖxᵏ by Horner's rule. With det(xD − A) = Σ cₖxᵏ, the powers of x in
 * (xD − A) Σ uₖxᵏ = Σ cₖxᵏ r give uₖ₋₁ = D⁻¹(A uₖ + cₖ r), from u_N = 0. Each division is exact.
 */
import { abs, bitLength } from '../integer.js';
import type { Polynomial } from '../polynomial.js';
import { entryCount, type SparseRow } from '../sparse.js';
import type { Pencil } from './krylov.js';
import { LimbVector } from './limbs.js';
import { nearestInteger } from '../prime-field.js';
import { productBy, rowNorm, toDoubles } from './word-matrix.js';

/** u₀, u₁, … for one r. */
type AdjugateProduct = (r: SparseRow<bigint>) => bigint[][];

/** With fewer entries in a row, converting the limbs costs more than they save. */
const LEAST_ROW_FOR_LIMBS = 10;

export function integerDot({ columns, values }: SparseRow<bigint>, u: readonly bigint[]): bigint {
  let sum = 0n;
  for (let k = 0; k < columns.length; k++) {
    const term = values[k] === 1n ? u[columns[k]] : values[k] * u[columns[k]];
    sum = k === 0 ? term : sum + term;
  }
  return sum;
}

function inBigints({ integers, scales }: Pencil, determinant: Polynomial<bigint>): AdjugateProduct {
  return (r) => {
    const terms = Array<bigint[]>(scales.length);
    let u = scales.map(() => 0n);
    for (let k = scales.length; k > 0; k--) {
      const sums = integers.map((row) => integerDot(row, u));
      r.columns.forEach((i, at) => (sums[i] += determinant[k] * r.values[at]));
      terms[k - 1] = u = sums.map((sum, i) => sum / scales[i]);
    }
    return terms;
  };
}

/** uₖ₋₁ is at most `growth` times the larger of cₖ and uₖ. */
function inLimbs(
  { integers, scales }: Pencil,
  determinant: Polynomial<bigint>,
  u: LimbVector,
  growth: number,
): AdjugateProduct {
  const times = productBy(toDoubles(integers));
  const divisors = Float64Array.from(scales, Number);
  const coefficients: number[][] = [];
  const lengths = determinant.map(bitLength);
  const remainders = new Float64Array(scales.length);

  /** Multiplies, adds and divides from the highest limb down, as in long division. */
  function step(coefficient: readonly number[], r: Float64Array): void {
    const { limbs, base } = u;
    for (let t = limbs.length - 1; t >= 0; t--) {
      const limb = limbs[t];
      const digit = coefficient[t];
      const product = times(limb);
      for (let i = 0; i < limb.length; i++) {
        const total = remainders[i] * base + product[i] + digit * r[i];
        const quotient = nearestInteger(total / divisors[i]);
        remainders[i] = total - quotient * divisors[i];
        limb[i] = quotient;
      }
    }
    u.carry();
  }

  return ({ columns, values }) => {
    const r = new Float64Array(scales.length);
    columns.forEach((i, at) => (r[i] = Number(values[at])));
    u.clear();
    const terms = Array<bigint[]>(scales.length);
    for (let k = scales.length; k > 0; k--) {
      u.reserve(Math.max(lengths[k], u.bits()) + Math.log2(growth));
      if (coefficients[k]?.length !== u.limbs.length) coefficients[k] = u.split(determinant[k]);
      step(coefficients[k], r);
      terms[k - 1] = u.toBigints();
    }
    return terms;
  };
}

/** The product for any of `vectors`. */
export function adjugateProduct(
  pencil: Pencil,
  determinant: Polynomial<bigint>,
  vectors: readonly SparseRow<bigint>[],
): AdjugateProduct {
  const { integers, scales } = pencil;
  const size = scales.length;
  if (entryCount(integers) < LEAST_ROW_FOR_LIMBS * size) return inBigints(pencil, determinant);
  const largest = (values: readonly bigint[]): bigint =>
    values.reduce((most, value) => (value > most ? value : most), 0n);
  const weight = largest(vectors.map(({ values }) => values.reduce((a, b) => a + abs(b), 0n)));
  // A step forms sums of up to `growth` times a limb, which must stay below 2⁵¹.
  const growth = rowNorm(toDoubles(integers)) + Number(largest(scales) + weight);
  const bytes = [4, 3, 2].find((count) => growth * 2 ** (8 * count) < 2 ** 51);
  if (bytes === undefined) return inBigints(pencil, determinant);
  return inLimbs(pencil, determinant, new LimbVector(size, bytes), growth);
}
