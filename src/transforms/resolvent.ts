/** The costly part of a system's closed form, its transform and its working, which they all share. */
import type { MatrixFraction } from '../algebra/domain.js';
import { stronglyConnectedComponents } from '../algebra/graph.js';
import type { Factor } from '../algebra/polynomial.js';
import { type SparseMatrix, submatrix } from '../algebra/sparse.js';
import type { Time } from '../base/time.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { factorEach, mergedSpectrum } from './spectrum.js';
import {
  activeStates,
  type LinearSystem,
  type Shape,
  shapeOf,
  withoutIdleStates,
} from './system.js';

/** left · (xI − M)⁻¹ · right, over the determinant of the active states. */
export interface Resolvent<T> extends MatrixFraction<T> {
  readonly time: Time;
  readonly shape: Shape;
  /** The monic factors of the denominator, slowest first. */
  readonly spectrum: readonly Factor<T>[];
  /** The same for each strongly connected component, by the list of its states. */
  readonly components: ReadonlyMap<string, readonly Factor<T>[]>;
}

function componentsOf(m: SparseMatrix<unknown>): number[][] {
  return stronglyConnectedComponents(m.map(({ columns }) => columns));
}

export function resolventOf<T>(field: ScalarField<T>, system: LinearSystem<T>): Resolvent<T> {
  const active = activeStates(field, system);
  const { time, matrix, left, right } = withoutIdleStates(field, system, active);
  const { numerator, denominator, blocks } = field.resolvent(matrix, left, right);
  const factors = factorEach(field, blocks);
  return {
    time,
    shape: shapeOf(system),
    numerator,
    denominator,
    spectrum: mergedSpectrum(field, time, factors),
    components: new Map(
      componentsOf(matrix).map((states, k) => [states.map((i) => active[i]).join(), factors[k]]),
    ),
  };
}

/**
 * The spectrum of `m`, which is the system's own matrix or a leading part of it. Only the idle
 * components are still to be worked out.
 */
export function wholeSpectrum<T>(
  field: ScalarField<T>,
  { time, components }: Resolvent<T>,
  m: SparseMatrix<T>,
): Factor<T>[] {
  const parts = componentsOf(m).map(
    (states) =>
      components.get(states.join()) ??
      field.characteristicBlocks(submatrix(m, states)).flatMap(field.factor),
  );
  return mergedSpectrum(field, time, parts);
}
