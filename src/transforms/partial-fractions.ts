import type { Domain } from '../algebra/domain.js';
import type { Field } from '../algebra/field.js';
import { mapPowers, type MatrixPolynomial, quotientBy } from '../algebra/matrix-polynomial.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor, Polynomial } from '../algebra/polynomial.js';
import { reportProgress } from '../base/progress.js';
import type { Transform } from './transform.js';

/**
 * numerator(x) / factor(x)^power, with an irreducible factor of higher degree than the numerator.
 * @example
 * const part: PartialFraction<Fraction> = resolvent(example('toymaker-chain')).terms[0];
 */
export interface PartialFraction<T> {
  readonly factor: Polynomial<T>;
  readonly power: number;
  readonly numerator: MatrixPolynomial<T>;
}

export interface PartialFractions<T> {
  readonly polynomialPart: MatrixPolynomial<T>;
  /** Slowest first. No term is zero. */
  readonly terms: readonly PartialFraction<T>[];
}

type Factored<T> = Pick<Transform<T>, 'numerator' | 'denominator' | 'factors'>;

/** Carries between the digits of Σ digits[k] f^k until each is of lower degree than f. */
function carried<T>(
  field: Field<T>,
  f: Polynomial<T>,
  digits: readonly Polynomial<T>[],
): Polynomial<T>[] {
  let carry: Polynomial<T> = [];
  return digits.map((digit) => {
    const { quotient, remainder } = poly.divide(field, poly.add(field, digit, carry), f);
    carry = quotient;
    return remainder;
  });
}

/** With the denominator f^m · g, the numerators are the digits in base f of N/g modulo f^m. */
function termsOf<T>(
  field: Domain<T>,
  { numerator, denominator }: Factored<T>,
  { polynomial: f, multiplicity }: Factor<T>,
): PartialFraction<T>[] {
  const modulus = poly.pow(field, f, multiplicity);
  const inverse = poly.inverseModulo(
    field,
    poly.divide(field, denominator, modulus).quotient,
    modulus,
  );
  const digitsOfPowers = [
    carried(
      field,
      f,
      Array.from({ length: multiplicity }, (_, k) => (k === 0 ? inverse : [])),
    ),
  ];
  for (let k = 1; k < numerator.length; k++) {
    digitsOfPowers.push(
      carried(
        field,
        f,
        digitsOfPowers[k - 1].map((digit) => poly.shift(field, digit, 1)),
      ),
    );
  }
  return Array.from({ length: multiplicity }, (_, place) => ({
    factor: f,
    power: multiplicity - place,
    numerator: mapPowers(
      field,
      numerator,
      digitsOfPowers.map((digits) => digits[place]),
    ),
  })).filter((term) => term.numerator.length > 0);
}

export function partialFractions<T>(field: Domain<T>, transform: Factored<T>): PartialFractions<T> {
  const { numerator, denominator, factors } = transform;
  return field.metered(() => ({
    polynomialPart: quotientBy(field, numerator, denominator),
    terms: factors.flatMap((factor, done) => {
      reportProgress('partial fractions', done, factors.length);
      return termsOf(field, transform, factor);
    }),
  }));
}
