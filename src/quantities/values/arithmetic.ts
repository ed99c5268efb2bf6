/**
 * Sums, products and quotients of values. One value joins each entry of a vector, and two columns
 * multiply entry by entry, so that P(A)/P(B) and E[T]^2 are right for each start. Exponential
 * polynomials stay linear systems wherever they can, and so keep their closed form.
 */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import { noMeaning } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import {
  constantSystem,
  productOfSystems,
  sumOfSystems,
  transformed,
} from '../../transforms/combine.js';
import type { LinearSystem } from '../../transforms/system.js';
import * as entry from './entry.js';
import type { Entry, Scope } from './entry.js';
import { sharedTrajectory } from './timetable.js';
import {
  elementsOf,
  entriesOf,
  type Evolving,
  exactMatrix,
  type Frame,
  frameOf,
  fromEntries,
  isScalar,
  type Numbers,
  scalar,
  shapeInWords,
  shapeOf,
} from './value.js';

/** Two functions are multiplied out, or compared term by term, up to these orders. */
const MOST_EXPANDED_ORDER = 100;
const MOST_COMPARED_ORDER = 120;

export function evolving(
  scope: Scope,
  system: LinearSystem<unknown>,
  frame: Frame = {},
  at?: Rational,
): Evolving {
  checkLimit(system.matrix.length, scope.limits.states, 'The order of the function');
  return { kind: 'evolving', trajectory: sharedTrajectory(scope, system), at, ...frameOf(frame) };
}

export function constant({ field }: Scope, value: Rational | number): Numbers {
  return scalar(entry.exact(field.from(value)));
}

function mismatch(verb: string, a: Numbers, b: Numbers): never {
  return noMeaning(
    `It ${verb} ${shapeInWords(a)} and ${shapeInWords(b)}, whose shapes do not fit.`,
  );
}

function hasShapeOf(a: Numbers, b: Numbers): boolean {
  const [x, y] = [shapeOf(a), shapeOf(b)];
  return x.rows === y.rows && x.columns === y.columns;
}

function isVector(value: Numbers): boolean {
  const { rows, columns } = shapeOf(value);
  return rows === 1 || columns === 1;
}

/** The frame of a result that has an entry for each of the larger operand's. */
function commonFrame(a: Numbers, b: Numbers): Frame {
  if (!hasShapeOf(a, b)) return frameOf(isScalar(a) ? b : a);
  const isStart = [a, b].every(({ rows }) => rows?.isStart ?? true);
  const rows = a.rows ?? b.rows;
  return { rows: rows && { ...rows, isStart }, columns: a.columns ?? b.columns };
}

/** `combine` on each pair of entries. A scalar pairs with every entry. */
export function entrywise(a: Numbers, b: Numbers, combine: (x: Entry, y: Entry) => Entry): Numbers {
  const x = entriesOf(a);
  const y = a === b ? x : entriesOf(b);
  const [isOneX, isOneY] = [isScalar(a), isScalar(b)];
  const entries = matrix.map(isOneX ? y : x, (_, i, j) =>
    combine(isOneX ? x[0][0] : x[i][j], isOneY ? y[0][0] : y[i][j]),
  );
  return fromEntries(entries, commonFrame(a, b));
}

/** Both as linear systems, if one is such a function and the other can join it. */
function asSystems(
  scope: Scope,
  a: Numbers,
  b: Numbers,
): { systems: LinearSystem<unknown>[]; at?: Rational } | undefined {
  const moving = [a, b].filter((value) => value.kind === 'evolving');
  if (new Set(moving.map(({ at }) => at?.toString())).size !== 1) return undefined;
  const systems = [a, b].map((value) => {
    if (value.kind === 'evolving') return value.trajectory.system;
    const elements = elementsOf(scope, value);
    return elements && constantSystem(scope.field, scope.time, elements);
  });
  return systems.every((system) => system !== undefined)
    ? { systems, at: moving[0].at }
    : undefined;
}

/** A scalar as a vector of the shape of `like`. */
function spread(scope: Scope, value: Numbers, like: Numbers): Numbers {
  if (!isScalar(value) || isScalar(like)) return value;
  const { rows, columns } = shapeOf(like);
  const ones = matrix.build(rows, columns, () => scope.field.one);
  return multiply(scope, value, exactMatrix(ones, frameOf(like)));
}

export function transposed(value: Numbers): Numbers {
  return fromEntries(matrix.transpose(entriesOf(value)), {
    rows: value.columns,
    columns: value.rows,
  });
}

export function add(scope: Scope, first: Numbers, second: Numbers): Numbers {
  if (!hasShapeOf(first, second)) {
    if (!isVector(first) || !isVector(second)) mismatch('adds', first, second);
    if (!isScalar(first) && !isScalar(second)) {
      // A typed vector may stand or lie.
      const turned = second.rows || second.columns ? second : transposed(second);
      return hasShapeOf(first, turned)
        ? add(scope, first, turned)
        : mismatch('adds', first, second);
    }
  }
  const [a, b] = [spread(scope, first, second), spread(scope, second, first)];
  const joint = asSystems(scope, a, b);
  if (!joint) return entrywise(a, b, (x, y) => entry.total(scope, [x, y]));
  const [f, g] = joint.systems;
  return evolving(scope, sumOfSystems(scope.field, f, g), commonFrame(a, b), joint.at);
}

export function negate(scope: Scope, value: Numbers): Numbers {
  return multiply(scope, constant(scope, -1), value);
}

export function subtract(scope: Scope, a: Numbers, b: Numbers): Numbers {
  return add(scope, a, negate(scope, b));
}

/** Products of irrational modes are longer multiplied out than they are as a product. */
function hasRationalModes({ trajectory }: Evolving): boolean {
  return trajectory.closedForm().modes.every(({ polynomial }) => polynomial.length === 2);
}

function scaledRows(
  scope: Scope,
  { trajectory, at }: Evolving,
  factors: readonly unknown[],
  frame: Frame,
): Numbers {
  const { field } = scope;
  const { left = matrix.identity(field, trajectory.order) } = trajectory.system;
  const scaled = left.map((row, i) => row.map((x) => field.mul(x, factors[i] ?? factors[0])));
  return evolving(scope, { ...trajectory.system, left: scaled }, frame, at);
}

/** The product of a scalar and anything, or of two columns entry by entry. */
function scaled(scope: Scope, a: Numbers, b: Numbers): Numbers {
  const frame = commonFrame(a, b);
  for (const [x, y] of [
    [a, b],
    [b, a],
  ]) {
    const factors = y.kind === 'evolving' && (isScalar(x) || !isScalar(y)) && elementsOf(scope, x);
    if (factors && (isScalar(x) || hasShapeOf(x, y)))
      return scaledRows(scope, y, factors.flat(), frame);
  }
  const joint = asSystems(scope, a, b);
  const isExpanded =
    a.kind !== 'evolving' ||
    b.kind !== 'evolving' ||
    (!a.at &&
      a.trajectory.order * b.trajectory.order <= MOST_EXPANDED_ORDER &&
      [a, b].every(hasRationalModes));
  if (!joint || !isExpanded) return entrywise(a, b, (x, y) => entry.product(scope, x, y));
  const all = productOfSystems(scope.field, joint.systems[0], joint.systems[1]);
  const { rows } = shapeOf(a);
  const left =
    isScalar(a) || isScalar(b) ? all.left : all.left.filter((_, k) => k % (rows + 1) === 0);
  return evolving(scope, { ...all, left }, frame, joint.at);
}

/** In a sum of products a factor 0 leaves its term out, so that a state of weight 0 may be infinite. */
function entryProducts(scope: Scope, a: Matrix<Entry>, b: Matrix<Entry>): Matrix<Entry> {
  return matrix.build(a.length, b[0].length, (i, j) =>
    entry.total(
      scope,
      a[i].flatMap((x, k) =>
        entry.isZero(scope, x) || entry.isZero(scope, b[k][j])
          ? []
          : entry.product(scope, x, b[k][j]),
      ),
    ),
  );
}

export function matrixProduct(scope: Scope, a: Numbers, b: Numbers): Numbers {
  const { field, limits } = scope;
  const [{ rows, columns: inner }, { columns }] = [shapeOf(a), shapeOf(b)];
  const frame = { rows: a.rows, columns: b.columns };
  const [x, y] = [elementsOf(scope, a), elementsOf(scope, b)];
  if (x && y) return exactMatrix(field.multiply(x, y), frame);
  if (x && b.kind === 'evolving')
    return evolving(scope, transformed(field, b.trajectory.system, x), frame, b.at);
  if (y && a.kind === 'evolving')
    return evolving(scope, transformed(field, a.trajectory.system, undefined, y), frame, a.at);
  checkLimit(
    10 * rows * inner * columns,
    limits.entries,
    'The work of multiplying these functions',
  );
  return fromEntries(entryProducts(scope, entriesOf(a), entriesOf(b)), frame);
}

function isColumn(value: Numbers): boolean {
  return shapeOf(value).columns === 1;
}

/** A value that is the same from every start, as that one value. */
export function withoutIdleStart(scope: Scope, value: Numbers): Numbers {
  if (!value.rows?.isStart) return value;
  const { field } = scope;
  const areEqual = (m: Matrix<unknown>): boolean =>
    m.every((row) => row.every((x, j) => entry.areSame(scope, x, m[0][j])));
  if (value.kind === 'entries') {
    const defined = value.entries.filter((row) => !row.every(entry.isRuledOut));
    const cells = matrix.map(defined, (cell) => (cell.kind === 'exact' ? cell.value : cell));
    return defined.length > 0 && areEqual(cells)
      ? fromEntries([defined[0]], { columns: value.columns })
      : value;
  }
  const { trajectory, at, columns } = value;
  if (trajectory.order > MOST_COMPARED_ORDER) return value;
  for (let k = 0; k < trajectory.order; k++) if (!areEqual(trajectory.term(k))) return value;
  const first = [matrix.unitVector(field, trajectory.shape.rows, 0)];
  return evolving(scope, transformed(field, trajectory.system, first), { columns }, at);
}

export function multiply(scope: Scope, a: Numbers, b: Numbers): Numbers {
  if (isScalar(a) || isScalar(b) || (isColumn(a) && hasShapeOf(a, b))) return scaled(scope, a, b);
  // A column by start times a row would be a table that nobody means.
  const one = withoutIdleStart(scope, a);
  if (isScalar(one)) return scaled(scope, one, b);
  return shapeOf(a).columns === shapeOf(b).rows
    ? matrixProduct(scope, a, b)
    : mismatch('multiplies', a, b);
}

/** The constants c with a = c·b in each row, if there are such. */
function ratios(scope: Scope, a: Evolving, b: Evolving): unknown[] | undefined {
  const { field } = scope;
  const order = a.trajectory.order + b.trajectory.order;
  if (order > MOST_COMPARED_ORDER || !isColumn(a) || !hasShapeOf(a, b)) return undefined;
  const found = Array<unknown>(shapeOf(a).rows).fill(undefined);
  for (let k = 0; k < order; k++) {
    for (const [i, [x]] of a.trajectory.term(k).entries()) {
      const [y] = b.trajectory.term(k)[i];
      if (!field.isZero(y)) found[i] ??= field.div(x, y);
      if (!field.equals(x, field.mul(found[i] ?? field.zero, y))) return undefined;
    }
  }
  return found;
}

export function divide(scope: Scope, a: Numbers, b: Numbers): Numbers {
  const fits = isScalar(b) || (isColumn(b) && (isScalar(a) || hasShapeOf(a, b)));
  if (!fits)
    noMeaning(`It divides by ${shapeInWords(b)}. For the inverse of a matrix M, write M^-1.`);
  const { field } = scope;
  const divisors = elementsOf(scope, b);
  if (a.kind === 'evolving' && divisors?.every(([x]) => !field.isZero(x)))
    return scaled(
      scope,
      a,
      exactMatrix(
        matrix.map(divisors, (x) => field.div(field.one, x)),
        frameOf(b),
      ),
    );
  const isPair = a.kind === 'evolving' && b.kind === 'evolving' && !a.at && !b.at;
  const constants = isPair && ratios(scope, a, b);
  if (!constants) return entrywise(a, b, (x, y) => entry.quotient(scope, x, y));
  const entries = constants.map((c) => [
    c === undefined ? entry.undefinedBecause('it divides by 0') : entry.exact(c),
  ]);
  return fromEntries(entries, commonFrame(a, b));
}
