/** The roots of a quadratic, written out. */
import { quadraticRoot, type Surd } from '../../algebra/number-field/quadratic.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { overCommonDenominator } from '../../algebra/rational.js';
import { RealRoot } from '../../algebra/real-roots.js';
import * as ex from '../../expression/build.js';
import { RATIONALS, type ScalarField } from '../../expression/scalar-field.js';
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

/** The root of a quadratic as (p ± q√r)/s, with a positive term first. */
export function surdOf(root: RealRoot): Expression {
  const { a, b, d } = quadraticRoot(RATIONALS, root.polynomial.map(RATIONALS.from));
  const isAbove = root.compare(RealRoot.of(a)) > 0;
  const { numerators, denominator } = overCommonDenominator([a, isAbove ? b : b.neg()]);
  const [whole, multiple] = numerators.map(ex.number);
  const terms = [whole, ex.product([multiple, ex.call('sqrt', ex.number(d))])];
  return ex.quotient(
    ex.sum(a.sign() < 0 && isAbove ? terms.reverse() : terms),
    ex.number(denominator),
  );
}
