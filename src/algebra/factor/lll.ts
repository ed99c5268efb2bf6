/**
 * Lattices with small integer entries, held exactly in doubles.
 *
 * Rounded Gram–Schmidt data steer the reduction, but each step is an exact row operation, so the
 * lattice never changes. Only `withoutLongVectors` draws a conclusion, and from a proven bound.
 */
import { ensure } from '../../base/errors.js';
import { addMultiple } from './modular-polynomial.js';

export type Basis = Float64Array[];

/** Lovász's constant: a swap must shorten a Gram–Schmidt vector's square to this share. */
const LOVASZ = 0.9;

function dot(a: Float64Array, b: Float64Array, count = a.length): number {
  let total = 0;
  for (let j = 0; j < count; j++) total += a[j] * b[j];
  return total;
}

/** bᵢ = bᵢ* + Σ mu[i][j]·bⱼ* over j < i, and squares[i] = |bᵢ*|². */
interface Orthogonalization {
  readonly mu: Float64Array[];
  readonly squares: Float64Array;
}

function orthogonalize(basis: Basis): Orthogonalization {
  const stars = basis.map((vector) => vector.slice());
  const squares = new Float64Array(basis.length);
  const mu = stars.map((star, i) => {
    const row = new Float64Array(basis.length);
    for (let j = 0; j < i; j++) {
      row[j] = dot(star, stars[j]) / squares[j];
      addMultiple(star, 0, stars[j], star.length, -row[j]);
    }
    squares[i] = dot(star, star);
    return row;
  });
  return { mu, squares };
}

/** Subtracts from vector `k` the multiple of vector `j` that leaves it shortest. */
function shorten(basis: Basis, { mu }: Orthogonalization, k: number, j: number): void {
  const multiple = Math.round(mu[k][j]);
  if (multiple === 0) return;
  const [target, source] = [basis[k], basis[j]];
  let largest = 0;
  for (let column = 0; column < target.length; column++) {
    target[column] -= multiple * source[column];
    largest = Math.max(largest, Math.abs(target[column]));
  }
  ensure(largest < 2 ** 51, 'the entries of a lattice stay exact');
  addMultiple(mu[k], 0, mu[j], j, -multiple);
  mu[k][j] -= multiple;
}

/** Exchanges vectors k − 1 and k. */
function exchange(basis: Basis, { mu, squares }: Orthogonalization, k: number): void {
  const old = mu[k][k - 1];
  const square = squares[k] + old * old * squares[k - 1];
  const updated = (old * squares[k - 1]) / square;
  squares[k] *= squares[k - 1] / square;
  squares[k - 1] = square;
  [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
  [mu[k - 1], mu[k]] = [mu[k], mu[k - 1]];
  mu[k][k - 1] = updated;
  for (let i = k + 1; i < basis.length; i++) {
    const row = mu[i];
    const along = row[k];
    row[k] = row[k - 1] - old * along;
    row[k - 1] = along + updated * row[k];
  }
}

/** The reduction of Lenstra, Lenstra and Lovász, in place. */
export function reduceBasis(basis: Basis): void {
  const data = orthogonalize(basis);
  const { mu, squares } = data;
  for (let k = 1; k < basis.length;) {
    shorten(basis, data, k, k - 1);
    if (squares[k] < (LOVASZ - mu[k][k - 1] ** 2) * squares[k - 1]) {
      exchange(basis, data, k);
      k = Math.max(1, k - 1);
    } else {
      for (let j = k - 2; j >= 0; j--) shorten(basis, data, k, j);
      k++;
    }
  }
}

/**
 * The first vectors of `basis`, enough to span every lattice vector v with |v|² ≤ `square`.
 * A vector that needs the last basis vector is at least as long as that one's Gram–Schmidt part.
 *
 * Cholesky's method in doubles gives LLᵀ = G − cI + E for the Gram matrix G, where
 * ‖E‖ ≤ (rows + columns + 4)·2⁻⁵²·trace G. With that bound for c, G − LLᵀ is positive
 * semi-definite, so L's diagonal lies below the true Gram–Schmidt lengths.
 */
export function withoutLongVectors(basis: Basis, square: number): Basis {
  const trace = basis.reduce((total, vector) => total + dot(vector, vector), 0);
  const slack = (basis.length + basis[0].length + 4) * Number.EPSILON * trace;
  const lower = basis.map(() => new Float64Array(basis.length));
  lower.forEach((row, i) => {
    for (let j = 0; j < i; j++) {
      row[j] = (dot(basis[i], basis[j]) - dot(row, lower[j], j)) / lower[j][j];
    }
    row[i] = Math.sqrt(dot(basis[i], basis[i]) - slack - dot(row, row, i));
  });
  // A breakdown leaves NaN from there on, which proves nothing and removes nothing.
  const length = Math.sqrt(square) + 1;
  return basis.slice(0, lower.findLastIndex((row, i) => !(row[i] > length)) + 1);
}
