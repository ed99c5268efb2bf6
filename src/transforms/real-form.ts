/** A closed form as an expression in n or t, with no imaginary unit in it. */
import * as poly from '../algebra/polynomial.js';
import type { Time } from '../base/time.js';
import * as ex from '../expression/build.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { Expression } from '../expression/tree.js';
import type { ClosedForm, Mode } from './closed-form.js';
import { circleOf, periodicTerms } from './real-form/periodic.js';
import { quadraticTerms } from './real-form/quadratic.js';
import { rootCoefficient, rootEquation, rootName, rootSum } from './real-form/root-sum.js';
import { growth, type Summand, times, timeSymbol } from './real-form/term.js';

/** Whether the mode is written as a sum over its roots. */
export function isRootSum<T>(field: ScalarField<T>, time: Time, { polynomial }: Mode<T>): boolean {
  return poly.degree(polynomial) > 2 && (time === 'continuous' || !circleOf(field, polynomial));
}

function modeTerms<T>(field: ScalarField<T>, time: Time, mode: Mode<T>): Summand[] {
  const { polynomial, power, numerator } = mode;
  if (poly.degree(polynomial) === 1) {
    const basis = growth(time, power, field.toExpression(field.neg(polynomial[0])));
    return [(view) => times(view, (i, j) => field.toExpression(numerator[0][i][j]), basis)];
  }
  if (poly.degree(polynomial) === 2) return quadraticTerms(field, time, mode);
  const circle = time === 'discrete' ? circleOf(field, polynomial) : undefined;
  if (circle) return periodicTerms(field, mode, circle);
  const equation = rootEquation(field, polynomial);
  return [
    (view) => rootSum(time, power, rootName(field), equation, rootCoefficient(field, mode, view)),
  ];
}

/** `replace` may give other terms for a mode, such as names or decimals. */
export function realForm<T>(
  field: ScalarField<T>,
  time: Time,
  form: ClosedForm<T>,
  replace?: (mode: Mode<T>) => Summand[] | undefined,
): Summand {
  const terms = form.modes.flatMap((mode) => replace?.(mode) ?? modeTerms(field, time, mode));
  for (const { at, coefficient } of form.impulses) {
    const impulse = ex.call('delta', ex.difference(timeSymbol(time), ex.number(at)));
    terms.push((view) => times(view, (i, j) => field.toExpression(coefficient[i][j]), impulse));
  }
  return (view) => ex.sum(terms.map((term) => term(view)));
}

export function entryExpression<T>(
  field: ScalarField<T>,
  time: Time,
  form: ClosedForm<T>,
  row: number,
  column: number,
): Expression {
  return realForm(field, time, form)({ row, column });
}
