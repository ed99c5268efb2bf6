/** The irreducible factors of a characteristic polynomial, slowest first. */
import type { Field } from '../algebra/field.js';
import { compareDominantRoots } from '../algebra/numeric/dominant-roots.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor, Polynomial } from '../algebra/polynomial.js';
import { Rational } from '../algebra/rational.js';
import { reportProgress } from '../base/progress.js';
import type { Time } from '../base/time.js';
import type { ScalarField } from '../expression/scalar-field.js';

/** Whether the factor is that of the constant mode: x − 1, or x in continuous time. */
export function isSteady<T>(field: Field<T>, time: Time, factor: Polynomial<T>): boolean {
  return poly.equals(field, factor, [field.from(time === 'discrete' ? -1 : 0), field.one]);
}

/** The polynomial over ℚ, unless a coefficient depends on a parameter. */
export function overRationals<T>(
  field: ScalarField<T>,
  p: Polynomial<T>,
): Polynomial<Rational> | undefined {
  // What is known of the roots is kept with the polynomial, so it is not copied without need.
  if (p.every((c) => c instanceof Rational)) return p as Polynomial<Rational>;
  const coefficients = p.map((c) => field.toRational(c));
  return coefficients.every((c) => c !== undefined) ? coefficients : undefined;
}

/** The constant mode, then those whose roots are numbers by their size, then the rest by degree. */
function slowestFirst<T>(
  field: ScalarField<T>,
  time: Time,
  a: Polynomial<T>,
  b: Polynomial<T>,
): number {
  if (isSteady(field, time, a)) return -1;
  if (isSteady(field, time, b)) return 1;
  const [p, q] = [overRationals(field, a), overRationals(field, b)];
  if (!p || !q) return Number(!p) - Number(!q) || a.length - b.length;
  const slower = compareDominantRoots(q, p, time === 'discrete' ? 'modulus' : 'realPart');
  return slower || p.length - q.length || p[p.length - 2].compare(q[q.length - 2]);
}

/** Each part is factored alone, which is much cheaper than their product. */
export function factorEach<T>(
  field: ScalarField<T>,
  parts: readonly Polynomial<T>[],
): Factor<T>[][] {
  return parts.map((part, done) => {
    reportProgress('factoring', done, parts.length);
    return field.factor(part);
  });
}

/** The factors of the product of some factored parts. */
export function mergedSpectrum<T>(
  field: ScalarField<T>,
  time: Time,
  parts: readonly (readonly Factor<T>[])[],
): Factor<T>[] {
  const factors: { polynomial: Polynomial<T>; multiplicity: number }[] = [];
  for (const factor of parts.flat()) {
    const known = factors.find(({ polynomial }) =>
      poly.equals(field, polynomial, factor.polynomial),
    );
    if (known) known.multiplicity += factor.multiplicity;
    else factors.push({ ...factor });
  }
  return factors.sort((a, b) => slowestFirst(field, time, a.polynomial, b.polynomial));
}

/** The factors of the product of `parts`. */
export function spectrumOf<T>(
  field: ScalarField<T>,
  time: Time,
  parts: readonly Polynomial<T>[],
): Factor<T>[] {
  return mergedSpectrum(field, time, factorEach(field, parts));
}
