/** Closed forms, of a linear system or of a rational transform. */
import type { MatrixFraction } from '../algebra/domain.js';
import * as matrix from '../algebra/matrix.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor } from '../algebra/polynomial.js';
import { reportProgress } from '../base/progress.js';
import type { Time } from '../base/time.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { ClosedForm } from './closed-form.js';
import { residuesAt, residuesOfResolvent } from './residues.js';
import { type Resolvent, resolventOf } from './resolvent.js';
import type { LinearSystem } from './system.js';
import { reciprocal, type Transform } from './transform.js';

function sumOfResidues<T>(
  field: ScalarField<T>,
  time: Time,
  fraction: MatrixFraction<T>,
  factors: readonly Factor<T>[],
  residues = residuesAt<T>,
): ClosedForm<T> {
  const parts = field.metered(() =>
    factors.map((factor, done) => {
      reportProgress('modes', done, factors.length);
      return residues(field, time, fraction, factor);
    }),
  );
  return {
    modes: parts.flatMap((part) => part.modes),
    impulses: parts.flatMap((part) => part.impulses),
  };
}

export function closedFormFrom<T>(field: ScalarField<T>, resolvent: Resolvent<T>): ClosedForm<T> {
  return sumOfResidues(field, resolvent.time, resolvent, resolvent.spectrum, residuesOfResolvent);
}

export function closedFormOf<T>(field: ScalarField<T>, system: LinearSystem<T>): ClosedForm<T> {
  return field.metered(() => closedFormFrom(field, resolventOf(field, system)));
}

/** The function with this transform. In s, the numerator must be of lower degree than the denominator. */
export function invertTransform<T>(field: ScalarField<T>, transform: Transform<T>): ClosedForm<T> {
  const { time, shape, numerator, denominator, factors } = transform;
  if (time === 'continuous') return sumOfResidues(field, time, transform, factors);

  // The residues are those of F(1/x)/x. A polynomial part of F becomes its pole at x = 0.
  const degree = Math.max(poly.degree(denominator), numerator.length);
  const zeros = degree - poly.degree(denominator);
  const blank = matrix.build(shape.rows, shape.columns, () => field.zero);
  const fraction = {
    numerator: Array.from({ length: degree }, (_, k) => numerator[degree - 1 - k] ?? blank),
    denominator: poly.shift(field, denominator.toReversed(), zeros),
  };
  const spectrum = factors.map((factor) => ({
    ...factor,
    polynomial: reciprocal(field, factor.polynomial),
  }));
  if (zeros > 0) spectrum.push({ polynomial: [field.zero, field.one], multiplicity: zeros });
  return sumOfResidues(field, time, fraction, spectrum);
}
