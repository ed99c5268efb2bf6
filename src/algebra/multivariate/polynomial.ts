/**
 * Polynomials in several variables over ℤ. Import as `multi`.
 *
 * Variables are numbered from 0. A polynomial is an integer, or a polynomial of positive degree in
 * its highest variable whose coefficients use only lower ones. So equal polynomials look the same.
 */
import { gcd } from '../integer.js';
import { spend } from './budget.js';

export type Multivariate = bigint | Nested;

interface Nested {
  readonly variable: number;
  /** Constant first; at least two, and the last is not zero. */
  readonly coefficients: readonly Multivariate[];
  /** The number of terms when multiplied out. */
  readonly terms: number;
}

export interface Term {
  readonly coefficient: bigint;
  /** By variable. */
  readonly exponents: readonly number[];
}

export function termCount(p: Multivariate): number {
  return typeof p === 'bigint' ? (p === 0n ? 0 : 1) : p.terms;
}

/** Σ coefficients[k] · variableᵏ, where the coefficients use only lower variables. */
export function nest(variable: number, coefficients: readonly Multivariate[]): Multivariate {
  let length = coefficients.length;
  while (length > 0 && coefficients[length - 1] === 0n) length--;
  if (length < 2) return coefficients[0] ?? 0n;
  let terms = 0;
  for (let k = 0; k < length; k++) terms += termCount(coefficients[k]);
  const kept = length < coefficients.length ? coefficients.slice(0, length) : coefficients;
  return { variable, coefficients: kept, terms };
}

export function variable(index: number): Multivariate {
  return nest(index, [0n, 1n]);
}

function highest(p: Multivariate): number {
  return typeof p === 'bigint' ? -1 : p.variable;
}

/** The coefficients in a variable that is at least p's highest. */
function outerCoefficients(p: Multivariate, index: number): readonly Multivariate[] {
  return typeof p !== 'bigint' && p.variable === index ? p.coefficients : [p];
}

function mapIntegers(p: Multivariate, change: (c: bigint) => bigint): Multivariate {
  if (typeof p === 'bigint') return p === 0n ? p : change(p);
  const coefficients = p.coefficients.map((c) => mapIntegers(c, change));
  return { variable: p.variable, coefficients, terms: p.terms };
}

export function scale(p: Multivariate, factor: bigint): Multivariate {
  if (factor === 0n) return 0n;
  return factor === 1n ? p : mapIntegers(p, (c) => c * factor);
}

export function add(a: Multivariate, b: Multivariate): Multivariate {
  if (typeof a === 'bigint' && typeof b === 'bigint') return a + b;
  if (a === 0n || b === 0n) return a === 0n ? b : a;
  const index = Math.max(highest(a), highest(b));
  const total = outerCoefficients(a, index).slice();
  const added = outerCoefficients(b, index);
  for (let k = 0; k < added.length; k++) {
    if (k === total.length) total.push(added[k]);
    else if (added[k] !== 0n) total[k] = add(total[k], added[k]);
  }
  return nest(index, total);
}

export function sub(a: Multivariate, b: Multivariate): Multivariate {
  return add(a, scale(b, -1n));
}

export function mul(a: Multivariate, b: Multivariate): Multivariate {
  spend(termCount(a) * termCount(b));
  return productOf(a, b);
}

function productOf(a: Multivariate, b: Multivariate): Multivariate {
  if (typeof a === 'bigint') return typeof b === 'bigint' ? a * b : scale(b, a);
  if (typeof b === 'bigint') return scale(a, b);
  const index = Math.max(a.variable, b.variable);
  const [left, right] = [outerCoefficients(a, index), outerCoefficients(b, index)];
  const product = Array<Multivariate>(left.length + right.length - 1).fill(0n);
  for (let i = 0; i < left.length; i++) {
    if (left[i] === 0n) continue;
    for (let j = 0; j < right.length; j++) {
      if (right[j] !== 0n) product[i + j] = add(product[i + j], productOf(left[i], right[j]));
    }
  }
  return nest(index, product);
}

/** a / b for a non-zero b, if that is a polynomial over ℤ. */
export function exactQuotient(a: Multivariate, b: Multivariate): Multivariate | undefined {
  if (a === 0n || b === 1n) return a;
  if (typeof a === 'bigint') return typeof b === 'bigint' && a % b === 0n ? a / b : undefined;
  if (highest(b) > a.variable) return undefined;
  const divisor = outerCoefficients(b, a.variable);
  const top = divisor.length - 1;
  const rest = a.coefficients.slice();
  for (let k = rest.length - 1; k >= top; k--) {
    if (rest[k] === 0n) continue;
    const c = exactQuotient(rest[k], divisor[top]);
    if (c === undefined) return undefined;
    rest[k] = c;
    const negated = top > 0 ? scale(c, -1n) : 0n;
    for (let j = 0; j < top; j++)
      rest[k - top + j] = add(rest[k - top + j], mul(negated, divisor[j]));
  }
  return rest.slice(0, top).every((c) => c === 0n) ? nest(a.variable, rest.slice(top)) : undefined;
}

/** The coefficients of the powers of any one variable, constant first. */
export function coefficientsIn(p: Multivariate, index: number): readonly Multivariate[] {
  if (typeof p === 'bigint' || p.variable <= index) return outerCoefficients(p, index);
  const inner = p.coefficients.map((c) => coefficientsIn(c, index));
  const length = inner.reduce((most, list) => Math.max(most, list.length), 0);
  return Array.from({ length }, (_, k) =>
    nest(
      p.variable,
      inner.map((list) => list[k] ?? 0n),
    ),
  );
}

/** Σ coefficients[k] · xᵏ, for any polynomials. */
export function horner(coefficients: readonly Multivariate[], x: Multivariate): Multivariate {
  return coefficients.reduceRight((total, c) => add(mul(total, x), c), 0n);
}

export function evaluate(p: Multivariate, point: readonly bigint[]): bigint {
  if (typeof p === 'bigint') return p;
  let total = 0n;
  for (let k = p.coefficients.length - 1; k >= 0; k--) {
    total = total * point[p.variable] + evaluate(p.coefficients[k], point);
  }
  return total;
}

/** The degree in each variable up to the highest. */
export function degreesOf(p: Multivariate): number[] {
  const degrees = Array<number>(highest(p) + 1).fill(0);
  const visit = (q: Multivariate): void => {
    if (typeof q === 'bigint') return;
    degrees[q.variable] = Math.max(degrees[q.variable], q.coefficients.length - 1);
    q.coefficients.forEach(visit);
  };
  visit(p);
  return degrees;
}

/** −Infinity for 0. */
export function totalDegree(p: Multivariate): number {
  if (typeof p === 'bigint') return p === 0n ? -Infinity : 0;
  return p.coefficients.reduce<number>((most, c, k) => Math.max(most, k + totalDegree(c)), 0);
}

/** The terms, each with `size` exponents. */
export function termsOf(p: Multivariate, size: number): Term[] {
  const terms: Term[] = [];
  const visit = (q: Multivariate, exponents: readonly number[]): void => {
    if (typeof q === 'bigint') terms.push({ coefficient: q, exponents });
    else q.coefficients.forEach((c, k) => c !== 0n && visit(c, exponents.with(q.variable, k)));
  };
  if (p !== 0n) visit(p, Array<number>(size).fill(0));
  return terms;
}

/** A text that equal polynomials share and no others do. */
export function keyOf(p: Multivariate): string {
  return typeof p === 'bigint' ? `${p}` : `${p.variable}(${p.coefficients.map(keyOf).join()})`;
}

function integerContent(p: Multivariate, known: bigint): bigint {
  if (known === 1n) return known;
  if (typeof p === 'bigint') return p === 0n ? known : gcd(p, known);
  return p.coefficients.reduce<bigint>((common, c) => integerContent(c, common), known);
}

/** The term of least total degree; among those, the one least in the highest variables. */
function lowestTerm(p: Multivariate): { degree: number; coefficient: bigint } {
  if (typeof p === 'bigint') return { degree: p === 0n ? Infinity : 0, coefficient: p };
  let lowest = lowestTerm(p.coefficients[0]);
  for (let k = 1; k < p.coefficients.length && k < lowest.degree; k++) {
    const { degree, coefficient } = lowestTerm(p.coefficients[k]);
    if (degree + k < lowest.degree) lowest = { degree: degree + k, coefficient };
  }
  return lowest;
}

/**
 * A non-zero p as an integer times a primitive polynomial whose lowest term is positive, as in
 * 1 − a − b. A product of such polynomials is another.
 */
export function splitContent(p: Multivariate): { content: bigint; primitive: Multivariate } {
  const content = integerContent(p, 0n) * (lowestTerm(p).coefficient < 0n ? -1n : 1n);
  return { content, primitive: content === 1n ? p : mapIntegers(p, (c) => c / content) };
}
