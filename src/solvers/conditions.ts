/**
 * Where a result with parameters holds.
 *
 * The classes of a chain are found by taking each entry that is not identically 0 to be positive.
 * Beyond that, a result is an identity between rational functions, so by continuity it holds at
 * every point at which all its parts are defined. Where eigenvalues merge, some denominator vanishes.
 */
import type { Polynomial } from '../algebra/polynomial.js';
import * as poly from '../algebra/polynomial.js';
import type { ParameterField, ParametricValue } from '../expression/parameter-field.js';
import type { Model } from '../model/model.js';
import { distinctValues, positiveEntries } from '../model/positive-entries.js';
import type { Mode } from '../transforms/closed-form.js';
import { overRationals } from '../transforms/spectrum.js';

/**
 * The values of the parameters for which a result holds.
 * @example
 * const part: Conditions<Formula> | undefined = transient(example('two-state')).conditions;
 */
export interface Conditions<T> {
  /** The probabilities, rates and durations that are taken as positive, less their constant factors. */
  readonly positive: readonly T[];
  /** Irreducible polynomials in the parameters that must not be 0 besides. */
  readonly nonzero: readonly T[];
  /** Polynomials under a sum over roots. None of their roots may meet another eigenvalue. */
  readonly simpleRoots: readonly Polynomial<T>[];
}

interface Parts {
  readonly scalars: ParametricValue[];
  readonly modes: Mode<ParametricValue>[];
}

function isMode(value: object): value is Mode<ParametricValue> {
  return 'polynomial' in value && 'power' in value && 'denominator' in value;
}

function collect(field: ParameterField, value: unknown, parts: Parts): void {
  if (field.isElement(value)) {
    parts.scalars.push(value);
  } else if (typeof value === 'object' && value !== null) {
    if (isMode(value)) parts.modes.push(value);
    for (const inner of value instanceof Map ? value.values() : Object.values(value)) {
      collect(field, inner, parts);
    }
  }
}

/** What the written form of a mode divides by, and its coefficients do not show. */
function hiddenDivisors(
  field: ParameterField,
  { polynomial, denominator }: Mode<ParametricValue>,
): ParametricValue[] {
  if (poly.degree(polynomial) !== 2) return [field.content(denominator)];
  const [c, b] = polynomial;
  return [field.sub(field.mul(b, b), field.mul(field.from(4), c))];
}

/** `result` is any plain data. Without a model, nothing is taken as positive. */
export function conditionsOf(
  field: ParameterField,
  result: object,
  model?: Model<unknown>,
): Conditions<ParametricValue> {
  const parts: Parts = { scalars: [], modes: [] };
  collect(field, [result, model?.actions], parts);
  const positive = model ? positiveEntries(field, model) : [];
  const divisors = parts.modes.flatMap((mode) => hiddenDivisors(field, mode));
  const poles = field.commonFactor([
    field.one,
    ...parts.scalars,
    ...divisors.map((divisor) => field.div(field.one, divisor)),
  ]);
  const implied = new Set(
    positive.flatMap((value) =>
      [...field.factorsOf(value)].filter(([, exponent]) => exponent > 0).map(([base]) => base),
    ),
  );
  const nonzero = [...poles.powers.keys()]
    .filter((base) => !implied.has(base))
    .map(({ polynomial }) => field.fromPolynomial(polynomial))
    .filter((value) => !field.constants?.sign(value));
  const sums = parts.modes
    .filter(({ denominator }) => poly.degree(denominator) > 0)
    .filter((mode) => !overRationals(field, [...mode.polynomial, ...mode.denominator]))
    .map(({ polynomial }) => polynomial);
  return {
    positive,
    nonzero: distinctValues(field, nonzero),
    simpleRoots: sums.filter((p, k) => !sums.slice(0, k).some((q) => poly.equals(field, p, q))),
  };
}
