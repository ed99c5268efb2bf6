/** Transforms and their partial fractions as expressions. */
import { entryOf, type MatrixPolynomial } from '../../algebra/matrix-polynomial.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { advice, option } from '../../base/hints.js';
import { type Time, TRANSFORM_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { PartialFractions } from '../../transforms/partial-fractions.js';
import { multiple, type Summand, times, type View } from '../../transforms/real-form/term.js';
import type { Convention, Transform } from '../../transforms/transform.js';
import { type Block, paragraph } from '../document.js';

/** How to write the transforms of one field. The engineering convention writes z⁻¹ for z. */
export interface Notation<T> {
  readonly field: ScalarField<T>;
  readonly time: Time;
  readonly convention?: Convention;
}

export function transformSymbol(time: Time): Expression {
  return ex.symbol(TRANSFORM_VARIABLE[time]);
}

export function monomial<T>({ time, convention }: Notation<T>, k: number): Expression {
  return ex.power(
    transformSymbol(time),
    time === 'discrete' && convention === 'engineering' ? -k : k,
  );
}

/** Powers of z rise, and powers of s fall. */
export function inOrder(time: Time, terms: Expression[]): Expression {
  return ex.sum(time === 'discrete' ? terms : terms.reverse());
}

/** Odd powers of z are subtracted, which shows an eigenvalue as it is: 1 − (1 − a − b)z. */
export function polynomialExpression<T>(notation: Notation<T>, p: Polynomial<T>): Expression {
  const { field, time } = notation;
  const term = (c: T, k: number): Expression =>
    multiple(field.toExpression(c), monomial(notation, k));
  return inOrder(
    time,
    p.map((c, k) =>
      time === 'discrete' && k % 2 === 1 && !field.isZero(p[0])
        ? ex.negative(term(field.neg(c), k))
        : term(c, k),
    ),
  );
}

function factorPower<T>(notation: Notation<T>, factor: Polynomial<T>, power: number): Expression {
  return ex.power(polynomialExpression(notation, factor), power);
}

export function factoredDenominator<T>(
  notation: Notation<T>,
  { factors }: Pick<Transform<T>, 'factors'>,
): Expression {
  return ex.product(
    factors.map(({ polynomial, multiplicity }) => factorPower(notation, polynomial, multiplicity)),
  );
}

/** p/below, with the denominators of p moved under the bar and its sign in front. */
function scalarFraction<T>(notation: Notation<T>, p: Polynomial<T>, below: Expression): Expression {
  const { field } = notation;
  if (p.length === 0 || ex.isOne(below)) return polynomialExpression(notation, p);
  const content = field.content(p);
  const primitive = p.map((c) => field.div(c, content));
  const written = polynomialExpression(notation, primitive);
  const negative = ex.splitSign(written.kind === 'sum' ? written.terms[0] : written).negative;
  const above = negative ? polynomialExpression(notation, poly.neg(field, primitive)) : written;
  const scaled = ex.splitSign(
    multiple(field.toExpression(negative ? field.neg(content) : content), above),
  );
  const [top, bottom] = ex.splitFraction(scaled.magnitude);
  return ex.quotient(scaled.negative ? ex.negative(top) : top, ex.product([bottom, below]));
}

/** numerator/below: one fraction for an entry, and a matrix for each power otherwise. */
function fraction<T>(
  notation: Notation<T>,
  numerator: MatrixPolynomial<T>,
  below: Expression,
  view: View,
): Expression {
  const { field, time } = notation;
  if ('row' in view)
    return scalarFraction(notation, entryOf(field, numerator, view.row, view.column), below);
  return inOrder(
    time,
    numerator.map((m, k) =>
      times(view, (i, j) => field.toExpression(m[i][j]), ex.quotient(monomial(notation, k), below)),
    ),
  );
}

/** Up to this many states, a matrix of polynomials is narrow enough to read. */
const MOST_POLYNOMIAL_COLUMNS = 3;

/** The transform over its factored denominator. */
export function overDenominator<T>(
  notation: Notation<T>,
  transform: Pick<Transform<T>, 'numerator' | 'factors'>,
): Summand {
  const { numerator } = transform;
  const below = factoredDenominator(notation, transform);
  return (view) => {
    if ('row' in view) return fraction(notation, numerator, below, view);
    const reciprocal = ex.quotient(ex.ONE, below);
    if (view.columns > MOST_POLYNOMIAL_COLUMNS)
      return ex.product([reciprocal, fraction(notation, numerator, ex.ONE, view)]);
    return times(
      view,
      (row, column) => fraction(notation, numerator, ex.ONE, { row, column }),
      reciprocal,
    );
  };
}

export function inPartialFractions<T>(
  notation: Notation<T>,
  { polynomialPart, terms }: PartialFractions<T>,
): Summand {
  return (view) =>
    ex.sum([
      ...terms.map(({ factor, power, numerator }) =>
        fraction(notation, numerator, factorPower(notation, factor, power), view),
      ),
      fraction(notation, polynomialPart, ex.ONE, view),
    ]);
}

/** Says which transform is meant. */
export function conventionNote(time: Time, convention: Convention = 'book'): Block {
  const [f, z, n] = ['f', 'z', 'n'].map(ex.symbol);
  if (time === 'continuous') {
    const kernel = ex.call('exp', ex.negative(ex.product([ex.symbol('s'), ex.symbol('t')])));
    return paragraph(
      'The Laplace transform is the integral of ',
      ex.product([ex.applied(f, ex.symbol('t')), kernel]),
      ' over t ≥ 0.',
    );
  }
  const summand = ex.product([
    ex.applied(f, n),
    ex.power(z, convention === 'book' ? n : ex.negative(n)),
  ]);
  const other =
    convention === 'book'
      ? [
          ', as in the book.',
          advice` For negative powers of z, add ${option('convention', 'engineering')}.`,
        ]
      : ', as in engineering.';
  return paragraph('The z-transform is the sum of ', summand, ' over n ≥ 0', other);
}
