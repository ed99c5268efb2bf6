/** The right value of one entry, whatever its kind. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import type { Rational } from '../algebra/rational.js';
import { attempt, HowardError } from '../base/errors.js';
import { TIME_VARIABLE } from '../base/time.js';
import * as ex from '../expression/build.js';
import { type Expression, freeSymbols } from '../expression/tree.js';
import { composed, type Entry, exact, type Formula } from '../quantities/values/entry.js';
import { type Scope, undefinedBecause } from '../quantities/values/entry.js';
import type { Trajectory } from '../quantities/values/trajectory.js';
import { entriesOf, type Numbers } from '../quantities/values/value.js';
import { entryExpression } from '../transforms/real-form.js';
import { isSteady } from '../transforms/spectrum.js';
import { withValue } from '../transforms/substitution.js';

/** An entry of an exponential polynomial. It can be compared term by term, with no closed form. */
export interface Course {
  readonly trajectory: Trajectory;
  readonly row: number;
  readonly column: number;
}

export type Expected = Entry & { readonly course?: Course };

export function expectedIn(value: Numbers): Matrix<Expected> {
  if (value.kind !== 'evolving' || value.at) return entriesOf(value);
  const { trajectory } = value;
  return matrix.map(entriesOf(value), (entry, row, column) => ({
    ...entry,
    course: { trajectory, row, column },
  }));
}

export function fromExpression(scope: Scope, e: Expression): Formula {
  const formula = composed(scope, [], () => e);
  return freeSymbols(e).length > 0 ? { ...formula, enclose: undefined } : formula;
}

/** The part that neither dies out nor swings. */
export function asymptoteOf(scope: Scope, expected: Expected): Expected {
  if (expected.kind === 'exact') return expected;
  if (!expected.course)
    throw new HowardError(
      'UNSUPPORTED',
      'it has no asymptote that can be checked. Use = for a value.',
    );
  const { field, time } = scope;
  const { trajectory, row, column } = expected.course;
  const modes = trajectory.closedForm().modes.filter((m) => isSteady(field, time, m.polynomial));
  return fromExpression(scope, entryExpression(field, time, { modes, impulses: [] }, row, column));
}

/** Its value at one n or t. */
export function expectedAt(scope: Scope, expected: Expected, at: Rational): Entry {
  if (expected.course) {
    const { trajectory, row, column } = expected.course;
    const isExact = at.isZero() || (scope.time === 'discrete' && trajectory.isShortAt(at.num));
    return isExact
      ? exact(trajectory.exactAt(at.num)[row][column])
      : trajectory.entry(row, column, at);
  }
  const e = expected.kind === 'formula' ? expected.expression() : undefined;
  if (!e) return expected;
  const value = attempt(
    () => withValue(e, TIME_VARIABLE[scope.time], ex.number(at)),
    ['NO_MEANING'],
  );
  return value instanceof HowardError
    ? undefinedBecause('it divides by 0')
    : fromExpression(scope, value);
}
