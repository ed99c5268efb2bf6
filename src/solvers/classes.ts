import { stronglyConnectedComponents } from '../algebra/graph.js';
import type { SparseMatrix } from '../algebra/sparse.js';

/** States that all lead to one another. The class is recurrent if nothing leads out of it. */
export interface CommunicatingClass {
  /** Rising. */
  readonly states: number[];
  readonly recurrent: boolean;
}

/** The classes of P, of A or of any generator, in the order of their first states. */
export function communicatingClasses(m: SparseMatrix<unknown>): CommunicatingClass[] {
  const components = stronglyConnectedComponents(m.map((row) => row.columns));
  const classOf = new Int32Array(m.length);
  components.forEach((states, k) => states.forEach((state) => (classOf[state] = k)));
  return components
    .map((states, k) => ({
      states,
      recurrent: states.every((i) => m[i].columns.every((j) => classOf[j] === k)),
    }))
    .sort((a, b) => a.states[0] - b.states[0]);
}

/** The states of each recurrent class. */
export function recurrentClasses(m: SparseMatrix<unknown>): number[][] {
  return communicatingClasses(m)
    .filter(({ recurrent }) => recurrent)
    .map(({ states }) => states);
}
