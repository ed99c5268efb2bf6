/** Φₙ, the minimal polynomial of the roots of unity of order n. Its degree is Euler's φ(n). */
import { ensure } from '../../base/errors.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';
import { Q } from '../field.js';
import type { Rational } from '../rational.js';
import * as zx from './integer-polynomial.js';
import type { IntegerPolynomial } from './integer-polynomial.js';

function primeDivisors(n: number): number[] {
  const primes: number[] = [];
  for (let p = 2; p * p <= n; p++) {
    if (n % p === 0) primes.push(p);
    while (n % p === 0) n /= p;
  }
  return n > 1 ? [...primes, n] : primes;
}

/** f(x^power). */
function spread(f: IntegerPolynomial, power: number): IntegerPolynomial {
  const length = poly.degree(f) * power + 1;
  return Array.from({ length }, (_, k) => (k % power === 0 ? f[k / power] : 0n));
}

/** Φₘₚ(x) is Φₘ(xᵖ)/Φₘ(x) for a prime p that does not divide m, and Φₘ(xᵖ) for one that does. */
export function cyclotomicPolynomial(order: number): Polynomial<Rational> {
  let f: IntegerPolynomial = [-1n, 1n];
  let rest = order;
  for (const p of primeDivisors(order)) {
    const quotient = zx.exactQuotient(spread(f, p), f);
    ensure(quotient !== undefined, 'a cyclotomic polynomial divides its spread');
    [f, rest] = [quotient, rest / p];
  }
  return zx.toMonic(spread(f, rest));
}

/** The n for which `p` is Φₙ, if there is one. */
export function cyclotomicOrder(p: Polynomial<Rational>): number | undefined {
  const degree = poly.degree(p);
  if (degree < 1 || !p[0].abs().equals(Q.one) || !p.every((c) => c.isInteger())) return undefined;
  // n/φ(n) stays below 8 for every n that a double holds.
  for (let order = degree; order < 8 * degree; order++) {
    const totient = primeDivisors(order).reduce((count, q) => (count / q) * (q - 1), order);
    if (totient === degree && poly.equals(Q, p, cyclotomicPolynomial(order))) return order;
  }
  return undefined;
}
