/**
 * Newton's identities. For xᵈ + c₁xᵈ⁻¹ + … + c_d, with cₖ = 0 past d, the sums sₖ of the k-th powers of
 * the roots obey sₖ + c₁sₖ₋₁ + … + cₖ₋₁s₁ + k·cₖ = 0.
 */
import { type Field, type Ring, sumOf } from './field.js';
import { degree, type Polynomial } from './polynomial.js';

/** k ↦ sₖ, each worked out once. Modulo some number, `reduce` keeps them short. */
export function powerSums<T>(
  ring: Ring<T>,
  monic: Polynomial<T>,
  reduce = (sum: T): T => sum,
): (k: number) => T {
  const c = monic.toReversed();
  const sums = [ring.from(degree(monic))];
  return (wanted) => {
    for (let k = sums.length; k <= wanted; k++) {
      const terms = c
        .slice(1, k + 1)
        .map((x, j) => ring.mul(x, j + 1 < k ? sums[k - j - 1] : ring.from(k)));
      sums.push(reduce(ring.neg(sumOf(ring, terms))));
    }
    return sums[wanted];
  };
}

/** The monic polynomial of degree d with the power sums s₀, …, s_d. */
export function fromPowerSums<T>(field: Field<T>, sums: readonly T[]): Polynomial<T> {
  const c = [field.one];
  for (let k = 1; k < sums.length; k++) {
    const terms = c.map((x, j) => field.mul(x, sums[k - j]));
    c.push(field.div(sumOf(field, terms), field.from(-k)));
  }
  return c.reverse();
}
