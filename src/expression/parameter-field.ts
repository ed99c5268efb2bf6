/** The numbers of a model with free parameters: the rational functions of them. */
import { type FunctionDomain, functionDomain } from '../algebra/multivariate/domain.js';
import { factorizationOf } from '../algebra/multivariate/factorization.js';
import { isConstant, RationalFunction, valueAt } from '../algebra/multivariate/fraction.js';
import { variable } from '../algebra/multivariate/polynomial.js';
import { Q } from '../algebra/field.js';
import { option, say } from '../base/hints.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { factoredForm } from './factored-form.js';
import type { ScalarField } from './scalar-field.js';

export type ParametricValue = RationalFunction;

export interface ParameterField extends ScalarField<ParametricValue>, FunctionDomain {}

export function isParameterField(field: ScalarField<unknown>): field is ParameterField {
  return field.parameters.length > 0;
}

/** `names` are canonical and distinct. Their order is the order in which they are written. */
export function parameterField(names: readonly string[], limits: Limits): ParameterField {
  checkLimit(
    names.length,
    limits.parameters,
    'The number of free parameters',
    say`Give some a value with ${option('set')}.`,
  );
  const domain = functionDomain(names.length, limits.terms);
  const values = new Map(
    names.map((name, k) => [
      name,
      new RationalFunction(Q.one, 1n, domain.ring.factor(variable(k))),
    ]),
  );
  return {
    ...domain,
    parameters: names,
    parameter: (name) => values.get(name),
    isElement: (value) => value instanceof RationalFunction,
    toRational: (value) => (isConstant(value) ? value.scale : undefined),
    factorization: (value) => factorizationOf(domain, value),
    valueAt,
    toExpression: (value) => factoredForm(factorizationOf(domain, value), names),
  };
}
