/**
 * What a question comes to: a scalar, a vector or a matrix, of one of three kinds. Arithmetic,
 * printing, tables, charts and verdicts all go by the kind, never by the quantity.
 */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import { noMeaning } from '../../base/errors.js';
import { evaluateIn } from '../../expression/evaluate.js';
import type { Shape } from '../../transforms/system.js';
import { type Entry, exact, isFinite, type Scope } from './entry.js';
import { Trajectory } from './trajectory.js';

/** What the rows or the columns stand for. */
export interface Axis {
  readonly states: readonly number[];
  /** Whether they are only the starts that were left open. If all agree, the answer is one value. */
  readonly isStart?: boolean;
}

export interface Frame {
  readonly rows?: Axis;
  readonly columns?: Axis;
  /** A list in which the order means nothing, as that of eigenvalues. */
  readonly isUnordered?: boolean;
}

export interface Entries extends Frame {
  readonly kind: 'entries';
  readonly entries: Matrix<Entry>;
}

/** An exponential polynomial in n or t, or with `at` its value at a time, not yet worked out. */
export interface Evolving extends Frame {
  readonly kind: 'evolving';
  readonly trajectory: Trajectory;
  readonly at?: Rational;
}

/** Names of states or actions, or truth values. */
export interface Words extends Frame {
  readonly kind: 'words';
  readonly words: Matrix<string | boolean>;
  /** If the words stand for sets of states, the names in each. */
  readonly sets?: readonly (readonly string[])[];
}

export type Numbers = Entries | Evolving;
export type Value = Numbers | Words;

export function frameOf({ rows, columns }: Frame): Frame {
  return { rows, columns };
}

export function everyState({ states }: { states: readonly string[] }, isStart = false): Axis {
  return { states: [...states.keys()], isStart };
}

export function fromEntries(entries: Matrix<Entry>, frame: Frame = {}): Entries {
  return { kind: 'entries', entries, ...frame };
}

/** Of elements of the field, which may be infinite. */
export function exactMatrix(values: Matrix<unknown>, frame: Frame = {}): Entries {
  return fromEntries(matrix.map(values, exact), frame);
}

export function scalar(entry: Entry): Entries {
  return fromEntries([[entry]]);
}

export function shapeOf(value: Value): Shape {
  if (value.kind === 'evolving') return value.trajectory.shape;
  const cells = value.kind === 'entries' ? value.entries : value.words;
  return { rows: cells.length, columns: cells[0]?.length ?? 0 };
}

export function isScalar(value: Value): boolean {
  const { rows, columns } = shapeOf(value);
  return rows === 1 && columns === 1;
}

/** "one value", "a row of 3", "a 2 × 2 matrix". */
export function shapeInWords(value: Value): string {
  const { rows, columns } = shapeOf(value);
  if (rows === 1) return columns === 1 ? 'one value' : `a row of ${columns}`;
  return columns === 1 ? `a column of ${rows}` : `a ${rows} × ${columns} matrix`;
}

export function requireNumbers(value: Value): Numbers {
  return value.kind === 'words'
    ? noMeaning('Names and truth values cannot be calculated with. Ask for them alone.')
    : value;
}

export function entriesOf(value: Numbers): Matrix<Entry> {
  if (value.kind === 'entries') return value.entries;
  const { trajectory, at } = value;
  const { rows, columns } = trajectory.shape;
  return matrix.build(rows, columns, (i, j) => trajectory.entry(i, j, at));
}

/** The entries as elements of the field, if they all are. */
export function elementsOf(scope: Scope, value: Numbers): Matrix<unknown> | undefined {
  if (value.kind !== 'entries') return undefined;
  const isExact = value.entries.every((row) => row.every((entry) => isFinite(scope, entry)));
  return isExact
    ? matrix.map(value.entries, (entry) => isFinite(scope, entry) && entry.value)
    : undefined;
}

/** The map from one field into another that has all its parameters. */
export function embedding(from: Scope, { field, limits }: Scope): (element: unknown) => unknown {
  return (element) => {
    if (from.field === field || !from.field.isElement(element)) return element;
    const number = from.field.toRational(element);
    if (number) return field.from(number);
    return evaluateIn(
      field,
      from.field.toExpression(element),
      (name) => field.parameter(name),
      limits,
    );
  };
}

/** The same value in a scope with more letters. */
export function lifted(value: Value, from: Scope, to: Scope): Value {
  if (from.field === to.field || value.kind === 'words') return value;
  const lift = embedding(from, to);
  if (value.kind === 'entries' || value.at) {
    const entries = matrix.map(entriesOf(value), (entry) =>
      entry.kind === 'exact' ? exact(lift(entry.value)) : entry,
    );
    return { ...fromEntries(entries, frameOf(value)), isUnordered: value.isUnordered };
  }
  const { time, matrix: m, left, right } = value.trajectory.system;
  const system = {
    time,
    matrix: m.map(({ columns, values }) => ({ columns, values: values.map(lift) })),
    left: left && matrix.map(left, lift),
    right: right && matrix.map(right, lift),
  };
  return { ...value, trajectory: new Trajectory(to, system) };
}
