/** A rational function of parameters as a person would write it: b/(a + b), 1 − p, λμ/(λ + μ)². */
import * as multi from '../algebra/multivariate/polynomial.js';
import type { Multivariate, Term } from '../algebra/multivariate/polynomial.js';
import type { Powers } from '../algebra/multivariate/ring.js';
import type { Rational } from '../algebra/rational.js';
import * as ex from './build.js';
import type { Expression } from './tree.js';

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

/** A sum never opens with a minus sign that it can avoid: μ − λ, a + b − 1. */
function sumOf(terms: readonly Term[], names: readonly string[]): Expression {
  const isPositive = (term: Term): boolean => term.coefficient > 0n;
  const ordered = isPositive(terms[0])
    ? terms
    : terms.toSorted((a, b) => Number(isPositive(b)) - Number(isPositive(a)));
  return ex.sum(
    ordered.map(({ coefficient, exponents }) =>
      ex.product([
        ex.number(coefficient),
        ...exponents.map((exponent, k) => ex.power(ex.symbol(names[k]), exponent)),
      ]),
    ),
  );
}

function sortedTerms(p: Multivariate, names: readonly string[]): Term[] {
  return multi.termsOf(p, names.length).sort(compareTerms);
}

/** scale · Π powers. */
export function factoredForm(
  scale: Rational,
  powers: Powers,
  names: readonly string[],
): Expression {
  if (powers.size === 0) return ex.number(scale);
  const factors = [...powers]
    .map(([{ polynomial }, exponent]) => ({ terms: sortedTerms(polynomial, names), exponent }))
    .sort((a, b) => compareFactors(a.terms, b.terms));
  const [above, below] = [1, -1].map((side) =>
    factors.filter(({ exponent }) => exponent * side > 0),
  );
  const written = (number: bigint, list: typeof factors): Expression =>
    ex.product([
      ex.number(number),
      ...list.map(({ terms, exponent }) => ex.power(sumOf(terms, names), Math.abs(exponent))),
    ]);

  // A lone difference takes the minus sign in: p − 1, not −(1 − p).
  const lone = factors.length === 1 && factors[0].exponent === 1 ? factors[0].terms : [];
  if (scale.num === -1n && lone.some(({ coefficient }) => coefficient < 0n)) {
    const negated = lone.map((term) => ({ ...term, coefficient: -term.coefficient }));
    return ex.quotient(sumOf(negated, names), ex.number(scale.den));
  }
  return ex.quotient(written(scale.num, above), written(scale.den, below));
}
