/** The pieces from which a closed form is written, for one entry or for the whole matrix. */
import type { Time } from '../../base/time.js';
import { TIME_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import type { Shape } from '../system.js';
import * as matrix from '../../algebra/matrix.js';

/** A matrix of constants, by position. */
type Coefficients = (row: number, column: number) => Expression;

/** What is being written: the entry at a position, or the whole matrix of a shape. */
export type View = { readonly row: number; readonly column: number } | Shape;

/** One summand of a closed form. */
export type Summand = (view: View) => Expression;

export function timeSymbol(time: Time): Expression {
  return ex.symbol(TIME_VARIABLE[time]);
}

/** A constant goes before its function, and a matrix after it, as in the book. */
export function times(view: View, coefficients: Coefficients, basis: Expression): Expression {
  if ('row' in view) return ex.product([coefficients(view.row, view.column), basis]);
  const entries = matrix.build(view.rows, view.columns, coefficients);
  return entries.flat().every(ex.isZero) ? ex.ZERO : ex.product([basis, ex.matrix(entries)]);
}

/** `e` times a constant, under the constant's own fraction bar: 3t/2, √3 t/2. */
export function multiple(constant: Expression, e: Expression): Expression {
  const { negative, magnitude } = ex.splitSign(constant);
  const [above, below] = ex.splitFraction(magnitude);
  return ex.quotient(ex.product([negative ? ex.negative(above) : above, e]), below);
}

/** λⁿ, or e^(λt). */
export function exponential(time: Time, root: Expression): Expression {
  if (time === 'discrete') {
    return root.kind === 'call' && root.name === 'exp'
      ? ex.call('exp', multiple(root.args[0], timeSymbol(time)))
      : ex.power(root, timeSymbol(time));
  }
  return ex.isZero(root) ? ex.ONE : ex.call('exp', multiple(root, timeSymbol(time)));
}

/** n^power · λⁿ, or t^power · e^(λt). */
export function growth(time: Time, power: number, root: Expression): Expression {
  return ex.product([ex.power(timeSymbol(time), power), exponential(time, root)]);
}

/** envelope · (cosines · cos(phase) + sines · sin(phase)). */
export function wave(
  envelope: Expression,
  phase: Expression,
  cosines: Coefficients,
  sines: Coefficients,
): Summand {
  const [cos, sin] = [ex.call('cos', phase), ex.call('sin', phase)];
  return (view) => {
    const parts = [times(view, cosines, cos), times(view, sines, sin)];
    // Brackets round two matrices would be hard to follow, so each gets its own envelope.
    if ('row' in view && !parts.some(ex.isZero)) return ex.product([envelope, ex.sum(parts)]);
    return ex.sum([
      times(view, cosines, ex.product([envelope, cos])),
      times(view, sines, ex.product([envelope, sin])),
    ]);
  };
}
