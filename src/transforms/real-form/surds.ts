/** The roots of a quadratic, written out. */
import { quadraticRoot, type Surd } from '../../algebra/number-field/quadratic.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { multiple } from './term.js';

/** a + b√d, with i for the root of a negative number. */
export function surdExpression<T>(field: ScalarField<T>, { a, b, d }: Surd<T>): Expression {
  const isComplex = field.toRational(d)?.sign() === -1;
  const square = field.toExpression(isComplex ? field.neg(d) : d);
  const root = ex.product([
    ex.isOne(square) ? ex.ONE : ex.call('sqrt', square),
    isComplex ? ex.constant('i') : ex.ONE,
  ]);
  return ex.sum([field.toExpression(a), multiple(field.toExpression(b), root)]);
}

/** a + b√d and then a − b√d. */
export function quadraticRoots<T>(field: ScalarField<T>, p: Polynomial<T>): Expression[] {
  const root = quadraticRoot(field, p);
  return [root.b, field.neg(root.b)].map((b) => surdExpression(field, { ...root, b }));
}
