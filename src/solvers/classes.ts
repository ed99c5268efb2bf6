import { type Graph, reachable, reversed, stronglyConnectedComponents } from '../algebra/graph.js';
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

/** From each state to those that move to it. */
export function predecessorsOf(m: SparseMatrix<unknown>): Graph {
  return reversed(m.map((row) => row.columns));
}

/** The states outside `targets`, by whether the chain reaches them surely or only perhaps. */
export function approaches(
  generator: SparseMatrix<unknown>,
  targets: readonly number[],
): Record<'sure' | 'unsure', number[]> {
  const isTarget = new Set(targets);
  const backwards = reversed(generator.map((row, i) => (isTarget.has(i) ? [] : row.columns)));
  const hopeful = reachable(backwards, targets);
  const risky = reachable(
    backwards,
    [...generator.keys()].filter((i) => !hopeful.has(i)),
  );
  const outside = [...generator.keys()].filter((i) => hopeful.has(i) && !isTarget.has(i));
  return {
    sure: outside.filter((i) => !risky.has(i)),
    unsure: outside.filter((i) => risky.has(i)),
  };
}

/**
 * What so many steps make of `first`. Sets of states repeat, mostly soon, and the rounds that
 * remain are then skipped.
 */
export function afterSteps<Item>(
  first: readonly Item[],
  steps: bigint,
  step: (current: readonly Item[], done: bigint, steps: bigint) => readonly Item[],
): readonly Item[] {
  let [current, marked, markedAt] = [first, first, 0n];
  for (let done = 1n; done <= steps; done++) {
    current = step(current, done, steps);
    if (current.length === marked.length && current.every((item, k) => item === marked[k]))
      steps = done + ((steps - done) % (done - markedAt));
    else if (done >= 2n * markedAt) [marked, markedAt] = [current, done];
  }
  return current;
}
