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
import { rootName } from '../../transforms/real-form/root-sum.js';
import { quadraticRoots } from '../../transforms/real-form/surds.js';
import { exponential, timeSymbol } from '../../transforms/real-form/term.js';
import { overRationals } from '../../transforms/spectrum.js';
import { type Determinant, reciprocal } from '../../transforms/transform.js';
import { type Block, equation, equations, paragraph, table } from '../document.js';
import {
  factoredDenominator,
  inPartialFractions,
  monomial,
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

/** The entries of I − zM, or of sI − M. */
export function pencilEntries<T>(notation: Notation<T>, m: sparse.SparseMatrix<T>): Expression[][] {
  const { field, time } = notation;
  return matrix.map(sparse.toDense(field, m), (value, i, j) => {
    const pair = [i === j ? field.one : field.zero, field.neg(value)];
    return polynomialExpression(notation, time === 'discrete' ? pair : pair.reverse());
  });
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
  const factored = factors.length > 1 || factors[0]?.multiplicity > 1;
  return [
    equation(pencil, ex.matrix(pencilEntries(notation, m))),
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

/** The names of the eigenvalues of a quadratic factor, and the factor in terms of them. */
function namedRoots<T>({ field, time }: Notation<T>): { roots: Expression[]; product: Expression } {
  const roots = [1, 2].map((k) => ex.symbol(`${rootName(field)}_${k}`));
  return { roots, product: ex.product(roots.map((root) => linearFactor(time, root))) };
}

/** 1 − λz, or s − λ. */
function linearFactor(time: Time, root: Expression): Expression {
  const x = transformSymbol(time);
  return time === 'discrete'
    ? ex.difference(ex.ONE, ex.product([root, x]))
    : ex.difference(x, root);
}

/** With parameters, the roots of a quadratic are too long to repeat in each pair. */
function splitting<T>(notation: Notation<T>, factor: Polynomial<T>): Block[] {
  const { field, time } = notation;
  const { roots, product } = namedRoots(notation);
  const values = quadraticRoots(field, time === 'discrete' ? reciprocal(field, factor) : factor);
  return [
    paragraph('The quadratic factor is ', product, ', where'),
    equations(roots.map((root, k) => ({ sides: [root, values[k]] }))),
  ];
}

/** x^k over that factor, beside its function. */
function splitPair<T>(notation: Notation<T>, k: number): Expression[] {
  const { time } = notation;
  const { roots, product } = namedRoots(notation);
  const [first, second] = roots.map((root) =>
    time === 'discrete'
      ? ex.power(root, ex.sum([timeSymbol(time), ex.number(1 - k)]))
      : ex.product([ex.power(root, k), exponential(time, root)]),
  );
  return [
    ex.quotient(monomial(notation, k), product),
    ex.quotient(ex.difference(first, second), ex.difference(roots[0], roots[1])),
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
  const inLetters = tabled.filter(
    ({ factor }) => poly.degree(factor) === 2 && !overRationals(field, factor),
  );
  const [split] = inLetters.length === 1 && inLetters[0].power === 1 ? inLetters : [];
  const pairs = [
    ...tabled.flatMap((term) =>
      used(term.numerator).map((k) =>
        term === split ? splitPair(notation, k) : pair(notation, k, term.factor, term.power),
      ),
    ),
    ...used(polynomialPart).map((k) => pair(notation, k)),
  ];
  const header = ['transform', time === 'discrete' ? 'sequence' : 'function'];
  const higher = terms.filter((term) => !tabled.includes(term));
  const which = higher.length > 0 ? ' with no factor of degree 3 or more below it' : '';
  const blocks =
    pairs.length === 0
      ? []
      : [
          ...(split ? splitting(notation, split.factor) : []),
          paragraph(`Each term${which} is a multiple of one in the table of transforms:`),
          table(header, pairs),
        ];
  if (higher.length === 0) return blocks;

  const root = ex.symbol('x');
  const weight = [
    ' The weight of that term is the limit of ',
    linearFactor(time, root),
    ' times the whole transform, as ',
    transformSymbol(time),
    ' tends to ',
    time === 'discrete' ? ex.quotient(ex.ONE, root) : root,
    '.',
  ];
  return [
    ...blocks,
    paragraph(
      'A factor of degree 3 or more splits further, into a term for each of its eigenvalues ',
      root,
      ', and ',
      ex.quotient(ex.ONE, linearFactor(time, root)),
      ' is the transform of ',
      exponential(time, root),
      '.',
      higher.every(({ power }) => power === 1)
        ? weight
        : ' A repeated factor also gives terms in the powers of that fraction.',
    ),
  ];
}
