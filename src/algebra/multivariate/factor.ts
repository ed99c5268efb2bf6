/**
 * Complete factoring in several variables over ℤ, and the gcd that follows from it.
 *
 * Let F have no factor free of x. If F(x, a) keeps its degree and is irreducible, so is F; in the
 * same way a divisor of F is irreducible if its image is. By Hilbert's theorem nearly every point a
 * keeps the irreducible factors whole, so a point whose factors do not lift is replaced by another.
 */
import type { IntegerPolynomial } from '../factor/integer-polynomial.js';
import { factorOverIntegers } from '../factor/rational.js';
import { wordGcd } from '../integer.js';
import { degree, type Factor, leading } from '../polynomial.js';
import { imageOn, liftedCandidates, type Line } from './hensel.js';
import * as multi from './polynomial.js';
import type { Multivariate } from './polynomial.js';

/** An irreducible polynomial, primitive with its lowest term positive, and how often it divides. */
interface MultivariateFactor {
  readonly polynomial: Multivariate;
  readonly multiplicity: number;
}

/** Divides the non-zero `p` by `divisor` as often as that goes, up to `most` times. */
function divideOut(
  p: Multivariate,
  divisor: Multivariate,
  most = Infinity,
): { rest: Multivariate; count: number } {
  let [rest, count] = [p, 0];
  for (; count < most; count++) {
    const quotient = multi.exactQuotient(rest, divisor);
    if (quotient === undefined) break;
    rest = quotient;
  }
  return { rest, count };
}

/** The gcd of the polynomials, less its integer part, in factors. Only the shortest is factored. */
export function gcdFactors(polynomials: readonly Multivariate[]): MultivariateFactor[] {
  const [shortest = 1n, ...others] = polynomials
    .filter((p) => p !== 0n)
    .sort((a, b) => multi.termCount(a) - multi.termCount(b));
  return factorMultivariate(shortest)
    .map(({ polynomial, multiplicity }) => ({
      polynomial,
      multiplicity: others.reduce((most, p) => divideOut(p, polynomial, most).count, multiplicity),
    }))
    .filter(({ multiplicity }) => multiplicity > 0);
}

/** The factors of `p` that are free of the variable `main`, and the primitive rest. */
function splitOffContent(
  p: Multivariate,
  main: number,
): { factors: MultivariateFactor[]; rest: Multivariate } {
  const factors = gcdFactors(multi.coefficientsIn(p, main));
  const rest = factors.reduce(
    (left, { polynomial, multiplicity }) => divideOut(left, polynomial, multiplicity).rest,
    multi.splitContent(p).primitive,
  );
  return { factors, rest };
}

/** Degree 1 needs no lifting at all. Otherwise lifting is cheapest under a short leading coefficient. */
function mainVariable(p: Multivariate): number {
  const degrees = multi.degreesOf(p);
  if (degrees.includes(1)) return degrees.lastIndexOf(1);
  const costs = degrees.map((power, index) => {
    if (power === 0) return Infinity;
    const top = leading(multi.coefficientsIn(p, index));
    return multi.termCount(top) * (1 + multi.totalDegree(top)) - 1 / power;
  });
  return costs.lastIndexOf(Math.min(...costs));
}

/** Seeded points from an ever wider range. */
function* linesThrough(main: number, size: number): Generator<Line, never> {
  let seed = 1n;
  const random = (): bigint => (seed = (seed * 6364136223846793005n + 1n) % 2n ** 127n) >> 32n;
  for (let range = 64n; ; range *= 2n) {
    yield { main, point: Array.from({ length: size }, () => 2n + (random() % range)) };
  }
}

/** The divisor of `p` above a factor of its image. An m-fold factor is simple in derivative m − 1. */
function divisorAbove(
  p: Multivariate,
  { polynomial, multiplicity }: Factor<bigint>,
  line: Line,
): { polynomial: Multivariate; rest: Multivariate } | undefined {
  let f = multi.coefficientsIn(p, line.main);
  for (let k = 1; k < multiplicity; k++) {
    f = f.slice(1).map((c, j) => multi.scale(c, BigInt(j + 1)));
  }
  for (const candidate of liftedCandidates(f, polynomial, line)) {
    const divisor = splitOffContent(candidate, line.main).rest;
    const { rest, count } = divideOut(p, divisor);
    if (count === multiplicity) return { polynomial: divisor, rest };
  }
  return undefined;
}

/** The factors of a primitive `p` in several variables, none of which is free of `main`. */
function splitByLifting(p: Multivariate, main: number, size: number): MultivariateFactor[] {
  const found: MultivariateFactor[] = [];
  let rest = p;
  for (const lines = linesThrough(main, size); rest !== 1n;) {
    const line = lines.next().value;
    const coefficients = multi.coefficientsIn(rest, main);
    const image = imageOn(line, coefficients);
    if (image.length < coefficients.length) continue;
    let degreeLeft = degree(image);
    for (const factor of factorOverIntegers(image)) {
      if (degree(factor.polynomial) === degreeLeft) {
        return [...found, { polynomial: rest, multiplicity: 1 }];
      }
      const divisor = divisorAbove(rest, factor, line);
      if (!divisor) break;
      found.push({ polynomial: divisor.polynomial, multiplicity: factor.multiplicity });
      degreeLeft -= degree(factor.polynomial) * factor.multiplicity;
      rest = divisor.rest;
    }
  }
  return found;
}

function factorUnivariate(f: IntegerPolynomial, index: number): MultivariateFactor[] {
  return factorOverIntegers(f).map(({ polynomial, multiplicity }) => ({
    polynomial: multi.splitContent(multi.nest(index, polynomial)).primitive,
    multiplicity,
  }));
}

/**
 * The factors of a monomial times f(m), where m is one product of powers of the variables, such as
 * pq or λ/μ; nothing for another `p`. With coprime exponents, m is one of a set of variables that
 * give the same monomials, so each irreducible factor of f stays irreducible.
 */
function factorInOneMonomial(p: Multivariate, size: number): MultivariateFactor[] | undefined {
  const terms = multi.termsOf(p, size);
  const [first, last] = [terms[0].exponents, terms[terms.length - 1].exponents];
  const span = last.map((exponent, k) => exponent - first[k]);
  const length = span.reduce((a, b) => wordGcd(a, Math.abs(b)), 0);
  if (length === 0) return undefined;
  const step = span.map((exponent) => exponent / length);
  const lead = step.findIndex((exponent) => exponent !== 0);
  const f = Array<bigint>(length + 1).fill(0n);
  for (const { coefficient, exponents } of terms) {
    const power = (exponents[lead] - first[lead]) / step[lead];
    const isOnLine = exponents.every((exponent, k) => exponent === first[k] + power * step[k]);
    if (!isOnLine || !Number.isInteger(power)) return undefined;
    f[power] = coefficient;
  }
  const inVariables = (g: IntegerPolynomial): Multivariate =>
    g
      .map((c, power) =>
        step.reduce<Multivariate>((term, exponent, k) => {
          const own = exponent * (exponent < 0 ? power - degree(g) : power);
          return multi.nest(k, [...Array<bigint>(own).fill(0n), term]);
        }, c),
      )
      .reduce(multi.add);
  const variables = first.map((exponent, k) => ({
    polynomial: multi.variable(k),
    multiplicity: Math.min(exponent, last[k]),
  }));
  return [
    ...variables.filter(({ multiplicity }) => multiplicity > 0),
    ...factorOverIntegers(f).map(({ polynomial, multiplicity }) => ({
      polynomial: multi.splitContent(inVariables(polynomial)).primitive,
      multiplicity,
    })),
  ];
}

/** The irreducible factors of a non-zero polynomial, less its integer content. */
export function factorMultivariate(p: Multivariate): MultivariateFactor[] {
  if (typeof p === 'bigint') return [];
  const { variable, coefficients } = p;
  if (coefficients.every((c) => typeof c === 'bigint'))
    return factorUnivariate(coefficients, variable);
  const main = mainVariable(p);
  const { factors, rest } = splitOffContent(p, main);
  if (factors.length > 0) return [...factors, ...factorMultivariate(rest)];
  if (degree(multi.coefficientsIn(rest, main)) === 1)
    return [{ polynomial: rest, multiplicity: 1 }];
  return factorInOneMonomial(rest, variable + 1) ?? splitByLifting(rest, main, variable + 1);
}
