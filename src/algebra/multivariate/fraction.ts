/**
 * Rational functions in several variables, as scale · rest · Π baseᵉ.
 *
 * The denominator is always held in irreducible factors. So a common denominator is a comparison of
 * exponents, and reducing is trial division: sums and products take no gcd. Only dividing factors.
 */
import { noMeaning } from '../../base/errors.js';
import { divisionByZero, type Field, Q } from '../field.js';
import { evaluate } from '../polynomial.js';
import { Rational, rationalContent } from '../rational.js';
import { gcdFactors } from './factor.js';
import * as multi from './polynomial.js';
import type { Multivariate } from './polynomial.js';
import { addPower, type Irreducible, type PolynomialRing, type Powers } from './ring.js';
import { spend } from './budget.js';

const NO_POWERS: Powers = new Map();

/** The bookkeeping of one product or summand, in operations on terms. */
const OVERHEAD = 3;

/** One function has many such forms, so only the field can tell whether two are equal. */
export class RationalFunction {
  constructor(
    readonly scale: Rational,
    /** Primitive, with its lowest term positive, and with no factor in the denominator. */
    readonly rest: Multivariate = 1n,
    readonly powers: Powers = NO_POWERS,
  ) {}
}

/** Polynomials over ℤ whose products with `common` are some given values. */
interface Cleared {
  readonly common: RationalFunction;
  readonly polynomials: Multivariate[];
}

export interface FunctionField extends Field<RationalFunction> {
  readonly ring: PolynomialRing;
  /** p · factor. */
  fromPolynomial(p: Multivariate, factor?: RationalFunction): RationalFunction;
  /** Reduces once, at the end. */
  sum(values: readonly RationalFunction[]): RationalFunction;
  /** The common factors that are in sight, over the least common denominator. */
  commonFactor(values: readonly RationalFunction[]): RationalFunction;
  /** Takes that common factor out. */
  cleared(values: readonly RationalFunction[]): Cleared;
  content(values: readonly RationalFunction[]): RationalFunction;
  /** The value is its scale times these powers. */
  factorsOf(value: RationalFunction): Powers;
}

const ZERO = new RationalFunction(Rational.ZERO);
const ONE = new RationalFunction(Rational.ONE);

function isZero(value: RationalFunction): boolean {
  return value.scale.isZero();
}

export function isConstant({ rest, powers }: RationalFunction): boolean {
  return rest === 1n && powers.size === 0;
}

function polynomialAt(p: Multivariate, point: readonly Rational[]): Rational {
  if (typeof p === 'bigint') return Rational.of(p);
  const coefficients = p.coefficients.map((c) => polynomialAt(c, point));
  return evaluate(Q, coefficients, point[p.variable]);
}

export function valueAt(
  { scale, rest, powers }: RationalFunction,
  point: readonly Rational[],
): Rational {
  return [...powers].reduce(
    (product, [{ polynomial }, exponent]) => {
      const base = polynomialAt(polynomial, point);
      if (exponent < 0 && base.isZero()) throw divisionByZero();
      return product.mul(base.pow(exponent));
    },
    scale.mul(polynomialAt(rest, point)),
  );
}

function neg({ scale, rest, powers }: RationalFunction): RationalFunction {
  return new RationalFunction(scale.neg(), rest, powers);
}

function productOfPowers(a: Powers, b: Powers): Map<Irreducible, number> {
  const powers = new Map(a);
  b.forEach((exponent, base) => addPower(powers, base, exponent));
  return powers;
}

function commonFactor(all: readonly RationalFunction[]): RationalFunction {
  const values = all.filter((value) => !isZero(value));
  const least = new Map(values[0]?.powers);
  for (const { powers } of values) {
    for (const [base, exponent] of least) {
      if (exponent > 0 && !powers.has(base)) least.delete(base);
    }
    for (const [base, exponent] of powers) {
      if (exponent < (least.get(base) ?? 0)) least.set(base, exponent);
    }
  }
  return new RationalFunction(rationalContent(values.map(({ scale }) => scale)), 1n, least);
}

/** Cancels `rest` against the `suspects` in the denominator, and updates `powers`. */
function cancel(
  ring: PolynomialRing,
  rest: Multivariate,
  powers: Map<Irreducible, number>,
  suspects: (base: Irreducible) => boolean,
): Multivariate {
  if (rest === 1n) return rest;
  const bases = [...powers]
    .filter(([base, exponent]) => exponent < 0 && suspects(base))
    .map(([base, exponent]) => [base, -exponent] as const);
  return ring.strip(rest, bases, (base) => addPower(powers, base, 1));
}

/** A linear rest is irreducible. It can join the powers, and wait there until a sum needs it. */
function withLinearRestAsBase(ring: PolynomialRing, value: RationalFunction): RationalFunction {
  const { scale, rest, powers } = value;
  if (multi.termCount(rest) > ring.size + 1 || multi.totalDegree(rest) !== 1) return value;
  return new RationalFunction(
    scale,
    1n,
    productOfPowers(powers, new Map([[ring.irreducible(rest), 1]])),
  );
}

function mul(ring: PolynomialRing, x: RationalFunction, y: RationalFunction): RationalFunction {
  if (isZero(x) || isZero(y)) return ZERO;
  spend(OVERHEAD);
  const scale = x.scale.mul(y.scale);
  if (isConstant(x)) return new RationalFunction(scale, y.rest, y.powers);
  if (isConstant(y)) return new RationalFunction(scale, x.rest, x.powers);
  const [a, b] =
    x.rest === 1n || y.rest === 1n
      ? [x, y]
      : [x, y].map((value) => withLinearRestAsBase(ring, value));
  const powers = productOfPowers(a.powers, b.powers);
  const [left, right] = [a, b].map((value) =>
    cancel(ring, value.rest, powers, (base) => (value.powers.get(base) ?? 0) >= 0),
  );
  const rest = left === 1n ? right : right === 1n ? left : ring.checked(multi.mul(left, right));
  return new RationalFunction(scale, rest, powers);
}

function factorsOf(ring: PolynomialRing, { rest, powers }: RationalFunction): Powers {
  return productOfPowers(powers, ring.factor(rest));
}

function inverse(ring: PolynomialRing, value: RationalFunction): RationalFunction {
  if (isZero(value)) {
    noMeaning('A formula divides by an expression that is 0 for every value of the parameters.');
  }
  const powers = [...factorsOf(ring, value)].map(([base, exponent]) => [base, -exponent] as const);
  return new RationalFunction(value.scale.inverse(), 1n, new Map(powers));
}

/** polynomial · Π powers, with positive exponents. */
interface Product {
  readonly polynomial: Multivariate;
  readonly powers: Map<Irreducible, number>;
}

/** A non-zero value over a factor that it shares with others. */
function over(value: RationalFunction, { scale, powers: shared }: RationalFunction): Product {
  const powers = new Map(value.powers);
  shared.forEach((exponent, base) => addPower(powers, base, -exponent));
  spend(multi.termCount(value.rest));
  const whole = (value.scale.num / scale.num) * (scale.den / value.scale.den);
  return { polynomial: multi.scale(value.rest, whole), powers };
}

/** The sum multiplied out by Horner's rule: products that share a base share the multiplication. */
function expandedSum(ring: PolynomialRing, products: readonly Product[]): Multivariate {
  const [base] = products.find(({ powers }) => powers.size > 0)?.powers.keys() ?? [];
  if (!base) return products.reduce<Multivariate>((total, p) => multi.add(total, p.polynomial), 0n);
  const byExponent: (Product[] | undefined)[] = [];
  for (const product of products) {
    (byExponent[product.powers.get(base) ?? 0] ??= []).push(product);
    product.powers.delete(base);
  }
  return Array.from(byExponent).reduceRight<Multivariate>(
    (total, group = []) =>
      ring.checked(multi.add(multi.mul(total, base.polynomial), expandedSum(ring, group))),
    0n,
  );
}

function cleared(ring: PolynomialRing, values: readonly RationalFunction[]): Cleared {
  const common = commonFactor(values);
  const polynomials = values.map((value) =>
    isZero(value) ? 0n : expandedSum(ring, [over(value, common)]),
  );
  return { common, polynomials };
}

function fromPolynomial(ring: PolynomialRing, p: Multivariate, factor = ONE): RationalFunction {
  if (p === 0n) return ZERO;
  const { content, primitive } = multi.splitContent(p);
  return mul(ring, new RationalFunction(Rational.of(content), primitive), factor);
}

function sum(ring: PolynomialRing, values: readonly RationalFunction[]): RationalFunction {
  const present = values.filter((value) => !isZero(value));
  if (present.length < 2) return present[0] ?? ZERO;
  spend(OVERHEAD * present.length);
  const common = commonFactor(present);
  const products = present.map((value) => over(value, common));
  return fromPolynomial(ring, expandedSum(ring, products), common);
}

function content(ring: PolynomialRing, values: readonly RationalFunction[]): RationalFunction {
  const { common, polynomials } = cleared(ring, values);
  const powers = new Map(common.powers);
  for (const { polynomial, multiplicity } of gcdFactors(polynomials)) {
    addPower(powers, ring.irreducible(polynomial), multiplicity);
  }
  return new RationalFunction(common.scale, 1n, powers);
}

export function functionField(ring: PolynomialRing): FunctionField {
  const total = (values: readonly RationalFunction[]): RationalFunction =>
    ring.metered(() => sum(ring, values));
  return {
    ring,
    zero: ZERO,
    one: ONE,
    add: (a, b) => total([a, b]),
    sub: (a, b) => total([a, neg(b)]),
    mul: (a, b) => ring.metered(() => mul(ring, a, b)),
    div: (a, b) => ring.metered(() => mul(ring, a, inverse(ring, b))),
    neg,
    isZero,
    // The scale is the same in every form of a function, by Gauss's lemma.
    equals: (a, b) => a === b || (a.scale.equals(b.scale) && isZero(total([a, neg(b)]))),
    from: (value) => new RationalFunction(value instanceof Rational ? value : Rational.of(value)),
    fromPolynomial: (p, factor) => fromPolynomial(ring, p, factor),
    sum: total,
    commonFactor,
    cleared: (values) => ring.metered(() => cleared(ring, values)),
    content: (values) => ring.metered(() => content(ring, values)),
    factorsOf: (value) => factorsOf(ring, value),
  };
}
