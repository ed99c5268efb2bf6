import type { Factor, Polynomial } from '../polynomial.js';
import type { Rational } from '../rational.js';

export function factorOverRationals(p: Polynomial<Rational>): Factor<Rational>[] {
  throw new Error(`factoring is being written (degree ${p.length - 1})`);
}
