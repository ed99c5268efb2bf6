/** A coefficient a ± b√d with parameters under the root. What a and b share is written once, in front. */
import * as matrix from '../../algebra/matrix.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { multiple, type Summand, times } from './term.js';

type Values<T> = (row: number, column: number) => T;

/** ±√square. */
interface Root<T> {
  readonly square: T;
  readonly negated: boolean;
}

/** constant/root, under the constant's own fraction bar. */
function over(constant: Expression, root: Expression): Expression {
  const { negative, magnitude } = ex.splitSign(constant);
  const [top, bottom] = ex.splitFraction(magnitude);
  return ex.quotient(negative ? ex.negative(top) : top, ex.product([bottom, root]));
}

/** Whether the b have a factor of d for a denominator that the a lack, so that bd/√d is shorter. */
function belongsBelow<T>(field: ScalarField<T>, a: readonly T[], b: readonly T[], d: T): boolean {
  const present = a.some((value) => !field.isZero(value)) ? field.content(a) : field.one;
  const ratio = field.div(field.content(b), present);
  // The content of 1 and a fraction is one over the fraction's denominator.
  const shared = field.content([d, field.div(field.one, field.content([field.one, ratio]))]);
  return field.toRational(shared) === undefined;
}

/** b√d, or bd/√d if that is shorter. */
export function timesRoot<T>(field: ScalarField<T>, b: T, d: T): Expression {
  const root = ex.call('sqrt', field.toExpression(d));
  return belongsBelow(field, [], [b], d)
    ? over(field.toExpression(field.mul(b, d)), root)
    : multiple(field.toExpression(b), root);
}

/** basis · (a ± b√d). A whole matrix is written as two, each free of the root. */
export function symbolicTerm<T>(
  field: ScalarField<T>,
  basis: Expression,
  a: Values<T>,
  b: Values<T>,
  { square, negated }: Root<T>,
): Summand {
  const root = ex.call('sqrt', field.toExpression(square));
  return (view) => {
    const listOf = (values: Values<T>): T[] =>
      'row' in view
        ? [values(view.row, view.column)]
        : matrix.build(view.rows, view.columns, values).flat();
    const [plain, radical] = [listOf(a), listOf(b)];
    const below = belongsBelow(field, plain, radical, square);
    const weight = below ? square : field.one;
    const isPair = [plain, radical].every((list) => list.some((value) => !field.isZero(value)));
    const content = isPair
      ? field.content([...plain, ...radical.map((value) => field.mul(value, weight))])
      : field.one;
    const flips =
      isPair &&
      'row' in view &&
      ex.splitSign(field.toExpression(field.div(plain[0], content))).negative;
    const shared = flips ? field.neg(content) : content;

    const part = (values: Values<T>, factor: T) => (i: number, j: number) =>
      field.toExpression(field.div(field.mul(values(i, j), factor), shared));
    const withRoot = (constant: Expression): Expression =>
      (below ? over : multiple)(constant, root);
    const second =
      'row' in view
        ? withRoot(part(b, weight)(view.row, view.column))
        : times(view, part(b, weight), withRoot(ex.ONE));
    const bracket = ex.sum([
      times(view, part(a, field.one), ex.ONE),
      negated ? ex.negative(second) : second,
    ]);
    const factors = 'row' in view ? [bracket, basis] : [basis, bracket];
    return ex.product([field.toExpression(shared), ...factors]);
  };
}
