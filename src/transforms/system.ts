import { lumpedMatrix, lumpedRow, MANY_COLUMNS, usefulLumping } from '../algebra/lumping.js';
import type { GroundField } from '../algebra/domain.js';
import type { Field } from '../algebra/field.js';
import { reachable, reversed } from '../algebra/graph.js';
import { type Matrix, transpose } from '../algebra/matrix.js';
import { type SparseMatrix, submatrix, rowFromDense, rowToDense } from '../algebra/sparse.js';
import type { Time } from '../base/time.js';

/**
 * The function left · Mⁿ · right, or left · e^(Mt) · right. An absent side is the identity.
 * State probabilities, first passages and expected rewards are all of this kind.
 */
export interface LinearSystem<T> {
  readonly time: Time;
  readonly matrix: SparseMatrix<T>;
  readonly left?: Matrix<T>;
  readonly right?: Matrix<T>;
}

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

export function shapeOf<T>({ matrix, left, right }: LinearSystem<T>): Shape {
  return { rows: (left ?? matrix).length, columns: (right?.[0] ?? matrix).length };
}

/** Past this many entries, a side that picks out the states costs more than the idle ones do. */
const LARGEST_SIDE = 20_000_000;

/** The states that lie on some path from the left side to the right, or all if that saves nothing. */
export function activeStates<T>(
  field: Field<T>,
  { matrix, left, right }: LinearSystem<T>,
): number[] {
  const states = [...matrix.keys()];
  if (!left && !right) return states;
  const graph = matrix.map((row) => row.columns);
  const after = reachable(
    graph,
    states.filter((i) => !left || left.some((row) => !field.isZero(row[i]))),
  );
  const before = reachable(
    reversed(graph),
    states.filter((i) => !right || right[i].some((value) => !field.isZero(value))),
  );
  const onPath = states.filter((i) => after.has(i) && before.has(i));
  const side = left && right ? 0 : onPath.length * states.length;
  if (side > LARGEST_SIDE) return states;
  // A function that is zero keeps one state, so that its sides keep their shape.
  return onPath.length > 0 ? onPath : states.slice(0, 1);
}

/** The same function, on its active states only. */
export function withoutIdleStates<T>(
  field: Field<T>,
  system: LinearSystem<T>,
  kept = activeStates(field, system),
): LinearSystem<T> {
  const { time, matrix, left, right } = system;
  if (kept.length === matrix.length) return system;
  const states = [...matrix.keys()];
  const unit = (i: number, j: number): T => (i === j ? field.one : field.zero);
  return {
    time,
    matrix: submatrix(matrix, kept),
    left: left
      ? left.map((row) => kept.map((j) => row[j]))
      : states.map((i) => kept.map((j) => unit(i, j))),
    right: kept.map((i) => (right ? right[i] : states.map((j) => unit(i, j)))),
  };
}

/** The same function on fewer states, if the right side cannot tell enough of them apart. */
export function lumpedSystem<T>(
  field: GroundField<T>,
  system: LinearSystem<T>,
): LinearSystem<T> | undefined {
  const { time, matrix, left, right } = system;
  if (!right || right[0].length > MANY_COLUMNS) return undefined;
  const partition = usefulLumping(field, matrix, transpose(right));
  if (!partition || (!left && matrix.length * partition.blocks.length > LARGEST_SIDE))
    return undefined;
  const rows =
    left?.map((row) => rowFromDense(field, row)) ??
    matrix.map((_, i) => ({ columns: [i], values: [field.one] }));
  return {
    time,
    matrix: lumpedMatrix(field, partition, matrix),
    left: rows.map((row) =>
      rowToDense(field, lumpedRow(field, partition, row), partition.blocks.length),
    ),
    right: partition.blocks.map(([i]) => right[i]),
  };
}
