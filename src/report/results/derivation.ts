/** The working from a matrix to a closed form, in the book's order. */
import * as matrix from '../../algebra/matrix.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import * as sparse from '../../algebra/sparse.js';
import type { Time } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { invertTransform } from '../../transforms/inverse.js';
import type { PartialFraction, PartialFractions } from '../../transforms/partial-fractions.js';
import { entryExpression } from '../../transforms/real-form.js';
import { exponential } from '../../transforms/real-form/term.js';
import type { Determinant } from '../../transforms/transform.js';
import { type Block, equation, paragraph, table } from '../document.js';
import {
  factoredDenominator,
  inPartialFractions,
  type Notation,
  polynomialExpression,
  transformSymbol,
} from './partial-fractions.js';

/** P, or A. */
export function matrixSymbol(time: Time): Expression {
  return ex.symbol(time === 'discrete' ? 'P' : 'A');
}

/** I − zM, or sI − M. */
export function pencilSymbol(time: Time, m: Expression = matrixSymbol(time)): Expression {
  const [one, variable] = [ex.symbol('I'), transformSymbol(time)];
  return time === 'discrete'
    ? ex.difference(one, ex.product([variable, m]))
    : ex.difference(ex.product([variable, one]), m);
}

/** The pencil with its entries, and its determinant, factored. */
export function determinantSteps<T>(
  field: ScalarField<T>,
  m: sparse.SparseMatrix<T>,
  pencil: Expression,
  determinant: Determinant<T>,
): Block[] {
  const { time, denominator, factors } = determinant;
  const notation = { field, time };
  const entries = matrix.map(sparse.toDense(field, m), (value, i, j) => {
    const pair = [i === j ? field.one : field.zero, field.neg(value)];
    return polynomialExpression(notation, time === 'discrete' ? pair : pair.reverse());
  });
  const factored = factors.length > 1 || factors[0]?.multiplicity > 1;
  return [
    equation(pencil, ex.matrix(entries)),
    paragraph(factored ? 'Its determinant factors as' : 'Its determinant is'),
    equation(
      ex.applied(ex.text('det'), pencil),
      ...(factored ? [polynomialExpression(notation, denominator)] : []),
      factoredDenominator(notation, determinant),
    ),
  ];
}

/** x^k / factor^power beside the function that has this transform. */
function pair<T>(
  notation: Notation<T>,
  k: number,
  factor: Polynomial<T> = [notation.field.one],
  power = 1,
): Expression[] {
  const { field, time } = notation;
  const numerator = poly.shift(field, [field.one], k).map((c) => [[c]]);
  const factors = poly.degree(factor) > 0 ? [{ polynomial: factor, multiplicity: power }] : [];
  const transform = {
    time,
    shape: { rows: 1, columns: 1 },
    numerator,
    denominator: poly.pow(field, factor, power),
    factors,
  };
  const written = inPartialFractions(notation, {
    polynomialPart: [],
    terms: [{ factor, power, numerator }],
  });
  return [
    written({ row: 0, column: 0 }),
    entryExpression(field, time, invertTransform(field, transform), 0, 0),
  ];
}

/** The pairs of the transform table that invert these partial fractions. */
export function tablePairSteps<T>(
  notation: Notation<T>,
  { polynomialPart, terms }: PartialFractions<T>,
): Block[] {
  const { field, time } = notation;
  const used = (p: PartialFraction<T>['numerator']): number[] =>
    [...p.keys()].filter((k) => !matrix.isZero(field, p[k]));
  const tabled = terms.filter(({ factor }) => poly.degree(factor) <= 2);
  const pairs = [
    ...tabled.flatMap(({ factor, power, numerator }) =>
      used(numerator).map((k) => pair(notation, k, factor, power)),
    ),
    ...used(polynomialPart).map((k) => pair(notation, k)),
  ];
  const header = ['transform', time === 'discrete' ? 'sequence' : 'function'];
  const blocks =
    pairs.length === 0
      ? []
      : [
          paragraph('Each term is a multiple of one in the table of transforms:'),
          table(header, pairs),
        ];
  if (tabled.length === terms.length) return blocks;

  const root = ex.symbol('x');
  const linear =
    time === 'discrete'
      ? ex.difference(
          ex.ONE,
          ex.product([root, polynomialExpression(notation, [field.zero, field.one])]),
        )
      : ex.difference(transformSymbol(time), root);
  return [
    ...blocks,
    paragraph(
      'A factor of degree 3 or more splits further, into a term for each of its eigenvalues ',
      root,
      ', and ',
      ex.quotient(ex.ONE, linear),
      ' is the transform of ',
      exponential(time, root),
      '.',
    ),
  ];
}
