/** A rational function of parameters as a person would write it: b/(a + b), 1 − p, λμ/(λ + μ)². */
import type { Factorization } from '../algebra/domain.js';
import type { Term } from '../algebra/multivariate/polynomial.js';
import * as ex from './build.js';
import type { Expression } from './tree.js';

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

export function factoredForm(
  { scale, powers }: Factorization<unknown>,
  names: readonly string[],
): Expression {
  const written = (number: bigint, side: 1 | -1): Expression =>
    ex.product([
      ex.number(number),
      ...powers
        .filter(({ exponent }) => exponent * side > 0)
        .map(({ terms, exponent }) => ex.power(sumOf(terms, names), Math.abs(exponent))),
    ]);
  if (powers.length === 0) return ex.number(scale);
  return ex.quotient(written(scale.num, 1), written(scale.den, -1));
}
