/** Sums, products and delays of the functions of linear systems, as linear systems again. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import * as sparse from '../algebra/sparse.js';
import type { SparseRow } from '../algebra/sparse.js';
import type { Time } from '../base/time.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { LinearSystem } from './system.js';

function withSides<T>(field: ScalarField<T>, system: LinearSystem<T>): Required<LinearSystem<T>> {
  const identity = (): Matrix<T> => matrix.identity(field, system.matrix.length);
  return { ...system, left: system.left ?? identity(), right: system.right ?? identity() };
}

function shifted<T>({ columns, values }: SparseRow<T>, by: number): SparseRow<T> {
  return { columns: columns.map((j) => j + by), values };
}

export function constantSystem<T>(
  field: ScalarField<T>,
  time: Time,
  value: Matrix<T>,
): LinearSystem<T> {
  const isTall = value.length > value[0].length;
  const rest = (i: number): SparseRow<T> =>
    sparse.rowFromEntries(field, time === 'discrete' ? [[i, field.one]] : []);
  const m = Array.from((isTall ? value[0] : value).keys(), rest);
  return isTall ? { time, matrix: m, left: value } : { time, matrix: m, right: value };
}

/** The function n, or t. */
export function clockSystem<T>(field: ScalarField<T>, time: Time): LinearSystem<T> {
  const { zero, one } = field;
  const diagonal = time === 'discrete' ? one : zero;
  const step = [
    [diagonal, one],
    [zero, diagonal],
  ];
  return {
    time,
    matrix: sparse.fromDense(field, step),
    left: [[one, zero]],
    right: [[zero], [one]],
  };
}

/** before · f · after. */
export function transformed<T>(
  field: ScalarField<T>,
  f: LinearSystem<T>,
  before: Matrix<T> | undefined,
  after?: Matrix<T>,
): LinearSystem<T> {
  const times = (a?: Matrix<T>, b?: Matrix<T>): Matrix<T> | undefined =>
    a && b ? matrix.multiply(field, a, b) : (a ?? b);
  return { ...f, left: times(before, f.left), right: times(f.right, after) };
}

export function sumOfSystems<T>(
  field: ScalarField<T>,
  f: LinearSystem<T>,
  g: LinearSystem<T>,
): LinearSystem<T> {
  const [a, b] = [withSides(field, f), withSides(field, g)];
  return {
    time: a.time,
    matrix: [...a.matrix, ...b.matrix.map((row) => shifted(row, a.matrix.length))],
    left: a.left.map((row, i) => [...row, ...b.left[i]]),
    right: [...a.right, ...b.right],
  };
}

/** The Kronecker product of the values, which is their plain product if one is a scalar. */
export function productOfSystems<T>(
  field: ScalarField<T>,
  f: LinearSystem<T>,
  g: LinearSystem<T>,
): Required<LinearSystem<T>> {
  const [a, b] = [withSides(field, f), withSides(field, g)];
  const size = b.matrix.length;
  const kronecker = (x: Matrix<T>, y: Matrix<T>): Matrix<T> =>
    x.flatMap((p) => y.map((q) => p.flatMap((u) => q.map((v) => field.mul(u, v)))));
  // M ⊗ N in steps; M ⊗ I + I ⊗ N in continuous time.
  const rowOf = (i: number, k: number): (readonly [number, T])[] => {
    const [p, q] = [sparse.entries(a.matrix[i]), sparse.entries(b.matrix[k])];
    return a.time === 'discrete'
      ? p.flatMap(([j, u]) => q.map(([l, v]) => [j * size + l, field.mul(u, v)] as const))
      : [
          ...p.map(([j, u]) => [j * size + k, u] as const),
          ...q.map(([l, v]) => [i * size + l, v] as const),
        ];
  };
  return {
    time: a.time,
    matrix: a.matrix.flatMap((_, i) =>
      b.matrix.map((_, k) => sparse.rowFromEntries(field, rowOf(i, k))),
    ),
    left: kronecker(a.left, b.left),
    right: kronecker(a.right, b.right),
  };
}

/** The sequence that starts with `head` and goes on with f(0), f(1), …. The head sits in a delay line. */
export function delayedSystem<T>(
  field: ScalarField<T>,
  head: readonly Matrix<T>[],
  f: LinearSystem<T>,
): LinearSystem<T> {
  if (head.length === 0) return f;
  const { time, matrix: m, left, right } = withSides(field, f);
  const width = right[0].length;
  const line = head.length * width;
  const fed = m.map((row, i) =>
    sparse.rowFromEntries(field, [
      ...sparse.entries(shifted(row, line)),
      ...right[i].map((value, c) => [line - width + c, value] as const),
    ]),
  );
  const passOn = (k: number): SparseRow<T> =>
    sparse.rowFromEntries(field, k < width ? [] : [[k - width, field.one]]);
  return {
    time,
    matrix: [...Array.from({ length: line }, (_, k) => passOn(k)), ...fed],
    left: left.map((row, i) => [...head.flatMap((value) => value[i]), ...row]),
    right: matrix.build(line + m.length, width, (k, c) => (k === c ? field.one : field.zero)),
  };
}

/** The derivative by a parameter: the corner of the powers, or the exponential, of [[M, M′], [0, M]]. */
export function differentiatedSystem<T>(
  field: ScalarField<T>,
  f: LinearSystem<T>,
  slope: (value: T) => T,
): LinearSystem<T> {
  const { time, matrix: m, left, right } = withSides(field, f);
  const upper = m.map((row) =>
    sparse.rowFromEntries(field, [
      ...sparse.entries(row),
      ...sparse.entries(row).map(([j, value]) => [j + m.length, slope(value)] as const),
    ]),
  );
  return {
    time,
    matrix: [...upper, ...m.map((row) => shifted(row, m.length))],
    left: left.map((row) => [...row, ...row.map((value) => slope(value))]),
    right: [...matrix.map(right, (value) => slope(value)), ...right],
  };
}
