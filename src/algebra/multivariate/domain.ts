import type { Domain } from '../domain.js';
import * as poly from '../polynomial.js';
import type { Factor, Polynomial } from '../polynomial.js';
import { factorMultivariate } from './factor.js';
import { type FunctionField, functionField, type RationalFunction } from './fraction.js';
import * as multi from './polynomial.js';
import {
  characteristicBlocks,
  multiplyOverFunctions,
  resolventOverFunctions,
} from './resolvent.js';
import { PolynomialRing } from './ring.js';
import { solveOverFunctions } from './solve.js';

export interface FunctionDomain extends FunctionField, Domain<RationalFunction> {}

/** By Gauss's lemma, these are the factors over ℤ that hold x, taken as one more variable. */
function factorOverFunctions(
  field: FunctionField,
  p: Polynomial<RationalFunction>,
): Factor<RationalFunction>[] {
  if (poly.degree(p) === 1) return [{ polynomial: poly.monic(field, p), multiplicity: 1 }];
  const x = field.ring.size;
  const whole = field.ring.checked(multi.nest(x, field.cleared(p).polynomials));
  return factorMultivariate(whole)
    .map(({ polynomial, multiplicity }) => {
      const coefficients = multi.coefficientsIn(polynomial, x).map((c) => field.fromPolynomial(c));
      return { polynomial: poly.monic(field, coefficients), multiplicity };
    })
    .filter(({ polynomial }) => poly.degree(polynomial) > 0);
}

/** The rational functions in `size` variables. No polynomial may have more than `termLimit` terms. */
export function functionDomain(size: number, termLimit: number): FunctionDomain {
  const ring = new PolynomialRing(size, termLimit);
  const field = functionField(ring);
  return {
    ...field,
    solve: (system, right) => ring.metered(() => solveOverFunctions(field, system, right)),
    multiply: (a, b) => ring.metered(() => multiplyOverFunctions(field, a, b)),
    characteristicBlocks: (m) => ring.metered(() => characteristicBlocks(field, m)),
    resolvent: (m, left, right) =>
      ring.metered(() => resolventOverFunctions(field, m, left, right)),
    factor: (p) => ring.metered(() => factorOverFunctions(field, p)),
    metered: (work) => ring.metered(work),
  };
}
