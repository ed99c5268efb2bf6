/**
 * Matrices of rational functions of z or s. A pencil such as I − zP or sI − A is inverted by the
 * resolvent of its constant matrix, which costs far less than elimination among functions.
 */
import { powerOf } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import type { RationalFunction } from '../../algebra/multivariate/fraction.js';
import { coefficientsIn, type Multivariate } from '../../algebra/multivariate/polynomial.js';
import * as poly from '../../algebra/polynomial.js';
import type { Factor, Polynomial } from '../../algebra/polynomial.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { checkLimit } from '../../base/limits.js';
import { type Time, TRANSFORM_VARIABLE } from '../../base/time.js';
import { isParameterField, type ParameterField } from '../../expression/parameter-field.js';
import { RATIONALS, type ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { factoredDenominator, overDenominator } from '../../report/results/partial-fractions.js';
import { CLOSED_FORMS_PER_RESOLVENT, closedFormDigits } from '../../transforms/size.js';
import { mergedSpectrum } from '../../transforms/spectrum.js';
import type { Scope } from './entry.js';

type Element = RationalFunction;

/** A matrix of polynomials in the letter x, over powers of irreducible polynomials. */
interface Quotient {
  readonly field: ParameterField;
  readonly x: Element;
  /** The kind of time whose transforms are in x. */
  readonly time: Time;
  /** One matrix for each power of x. */
  readonly numerator: readonly Matrix<Element>[];
  /** In z each has the constant term 1 if it can, and in s it is monic. */
  readonly factors: readonly Factor<Element>[];
}

function quotientOf({ field }: Scope, m: Matrix<unknown>): Quotient | undefined {
  if (!isParameterField(field)) return undefined;
  const time = (['discrete', 'continuous'] as const).find((kind) =>
    field.parameters.includes(TRANSFORM_VARIABLE[kind]),
  );
  const x = time && field.parameter(TRANSFORM_VARIABLE[time]);
  if (!time || !x) return undefined;
  const index = field.parameters.indexOf(TRANSFORM_VARIABLE[time]);
  const inPowers = (p: Multivariate): Polynomial<Element> =>
    poly.trim(
      field,
      coefficientsIn(p, index).map((c) => field.fromPolynomial(c)),
    );
  const { common, polynomials } = field.cleared(m.flat() as Element[]);
  let shared: Polynomial<Element> = [field.from(common.scale)];
  const factors: Factor<Element>[] = [];
  for (const [base, exponent] of field.factorsOf(common)) {
    const p = inPowers(base.polynomial);
    const unit = time === 'discrete' && !field.isZero(p[0]) ? p[0] : poly.leading(p);
    const polynomial = p.map((c) => field.div(c, unit));
    shared = poly.scale(field, shared, powerOf(field, unit, exponent));
    if (exponent > 0) shared = poly.mul(field, shared, poly.pow(field, polynomial, exponent));
    else if (p.length > 1) factors.push({ polynomial, multiplicity: -exponent });
  }
  const entries = polynomials.map((p) => poly.mul(field, inPowers(p), shared));
  const count = entries.reduce((most, { length }) => Math.max(most, length), 0);
  const numerator = Array.from({ length: count }, (_, k) =>
    matrix.map(m, (_, i, j) => entries[i * m[0].length + j][k] ?? field.zero),
  );
  return { field, x, time, numerator, factors };
}

/** The factors of the denominator, in the order of their eigenvalues. */
function orderedFactors(quotient: Quotient): Factor<Element>[] {
  const { field, time } = quotient;
  // The factor z has no eigenvalue. Each of the others, reversed, is that of its eigenvalues.
  const isBare = ({ polynomial }: Factor<Element>): boolean => field.isZero(polynomial[0]);
  const turned = (factor: Factor<Element>): Factor<Element> =>
    time === 'discrete' ? { ...factor, polynomial: factor.polynomial.toReversed() } : factor;
  const others = quotient.factors.filter((factor) => !isBare(factor)).map(turned);
  return [...quotient.factors.filter(isBare), ...mergedSpectrum(field, time, [others]).map(turned)];
}

/** The matrix over the one denominator of its entries, if that holds z or s. */
export function overOneDenominator(scope: Scope, m: Matrix<unknown>): Expression | undefined {
  const quotient = quotientOf(scope, m);
  if (!quotient || quotient.factors.length === 0) return undefined;
  const { field, time, numerator } = quotient;
  const factors = orderedFactors(quotient);
  const shape = { rows: m.length, columns: m[0].length };
  return overDenominator({ field, time }, { numerator, factors })(shape);
}

/** A polynomial in z as the book factors it, (1 − z)(1 − z/10), if its constant term is 1. */
export function inUnitFactors(scope: Scope, value: unknown): Expression | undefined {
  const quotient = quotientOf(scope, [[value]]);
  if (quotient?.time !== 'discrete' || quotient.factors.length > 0) return undefined;
  const { field, numerator } = quotient;
  if (numerator.length < 2 || !field.equals(numerator[0][0][0], field.one)) return undefined;
  const reciprocal = quotientOf(scope, [[field.div(field.one, value as Element)]]);
  return (
    reciprocal &&
    factoredDenominator({ field, time: 'discrete' }, { factors: orderedFactors(reciprocal) })
  );
}

export interface Pencil {
  inverse(): Matrix<unknown>;
  determinant(): unknown;
}

function diagonalOf(field: ParameterField, m: Matrix<Element>): Element[] | undefined {
  const isRegular = m.every((row, i) => row.every((value, j) => field.isZero(value) !== (i === j)));
  return isRegular ? m.map((row, i) => row[i]) : undefined;
}

/** The square matrix as D(xI − B) or as D(I − xB), with D diagonal and B free of x, if it is one. */
export function pencilOf(scope: Scope, m: Matrix<unknown>): Pencil | undefined {
  const quotient = quotientOf(scope, m);
  if (quotient?.numerator.length !== 2 || quotient.factors.length > 0) return undefined;
  const { field, x, time, numerator } = quotient;
  const [constant, slope] = numerator;
  const leading = diagonalOf(field, slope);
  const diagonal = leading ?? diagonalOf(field, constant);
  if (!diagonal) return undefined;
  const b = matrix.map(leading ? constant : slope, (value, i) =>
    field.neg(field.div(value, diagonal[i])),
  );
  const numbers = matrix.map(b, (value) => field.toRational(value));
  const isNumeric = numbers.every((row) => row.every(Boolean));
  const ground: ScalarField<unknown> = isNumeric ? RATIONALS : field;
  const rows = sparse.fromDense(ground, isNumeric ? numbers : b);
  const checkDigits = (share: number): void =>
    checkLimit(
      share * closedFormDigits(ground, { time, matrix: rows }),
      scope.limits.answerDigits,
      'The estimated number of digits in the resolvent',
    );
  // (I − xB)⁻¹ = y(yI − B)⁻¹ at y = 1/x, which reverses the order of all coefficients.
  const inX = (p: Polynomial<unknown>): Element => {
    const coefficients = p.map((c) => (field.isElement(c) ? c : field.from(c as Rational)));
    return poly.evaluate(field, leading ? coefficients : coefficients.toReversed(), x);
  };
  return {
    inverse() {
      checkDigits(CLOSED_FORMS_PER_RESOLVENT);
      const { numerator: adjugate, denominator } = ground.resolvent(rows);
      const reciprocal = field.div(field.one, inX(denominator));
      const scales = diagonal.map((value) => field.div(reciprocal, value));
      return matrix.map(m, (_, i, j) => field.mul(inX(adjugate.map((a) => a[i][j])), scales[j]));
    },
    determinant() {
      checkDigits(1 / m.length);
      const blocks = ground.characteristicBlocks(rows).map((p) => inX(poly.monic(ground, p)));
      return [...diagonal, ...blocks].reduce((a, c) => field.mul(a, c));
    },
  };
}
