/** The one factored form of a rational function, whichever way it was computed. */
import type { Factorization } from '../domain.js';
import { Rational } from '../rational.js';
import { type FunctionField, RationalFunction } from './fraction.js';
import { type Term, termsOf } from './polynomial.js';

function degreeOf({ exponents }: Term): number {
  return exponents.reduce((total, exponent) => total + exponent, 0);
}

/** By rising degree, and then with the parameters in their declared order. */
function compareTerms(a: Term, b: Term): number {
  const first = a.exponents.findIndex((exponent, k) => exponent !== b.exponents[k]);
  return degreeOf(a) - degreeOf(b) || (first < 0 ? 0 : b.exponents[first] - a.exponents[first]);
}

/** Shorter first, then term by term. */
function compareFactors(a: readonly Term[], b: readonly Term[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const byTerms = a.map((term, k) => compareTerms(term, b[k]));
  const byCoefficients = a.map((term, k) => Number(term.coefficient - b[k].coefficient));
  return [...byTerms, ...byCoefficients].find((order) => order !== 0) ?? 0;
}

export function factorizationOf(
  field: FunctionField,
  value: RationalFunction,
): Factorization<RationalFunction> {
  const { scale } = value;
  const powers = [...field.factorsOf(value)]
    .map(([irreducible, exponent]) => ({
      base: new RationalFunction(Rational.ONE, 1n, new Map([[irreducible, 1]])),
      terms: termsOf(irreducible.polynomial, field.ring.size).sort(compareTerms),
      exponent,
    }))
    .sort(
      (a, b) => Math.sign(b.exponent) - Math.sign(a.exponent) || compareFactors(a.terms, b.terms),
    );
  // A lone difference takes the minus sign in: p − 1, not −(1 − p).
  const lone = powers.length === 1 && powers[0].exponent === 1 ? powers[0].terms : [];
  if (scale.num !== -1n || lone.every(({ coefficient }) => coefficient > 0n))
    return { scale, powers };
  const terms = lone.map((term) => ({ ...term, coefficient: -term.coefficient }));
  return { scale: scale.neg(), powers: [{ base: field.neg(powers[0].base), terms, exponent: 1 }] };
}
