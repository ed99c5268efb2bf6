/**
 * What a path function comes to after its last instant. The product ends in a closed class, where
 * the memory is fixed and an occupation either never grows or grows without bound. The values u of
 * the other nodes solve the first-step equations Gu = 0.
 */
import { reachable, stronglyConnectedComponents } from '../../algebra/graph.js';
import { indicatorVector } from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { memoized } from '../../base/cache.js';
import type { Extended } from '../../expression/scalar-field.js';
import { solvedWithinLimit } from '../analysis/size.js';
import type { Totals } from '../certified/totals.js';
import { predecessorsOf } from '../classes.js';
import { solveVector } from '../long-run.js';
import type { Moves, Nodes, Product } from './product.js';

/** The nodes whose classes keep all their weight for ever. */
function closedNodes({ list }: Nodes, { matrix, leaks }: Moves<unknown>): number[] {
  const level = list.map(({ exponents }) => exponents.join());
  const graph = matrix.map(({ columns }, i) => columns.filter((j) => level[j] === level[i]));
  return stronglyConnectedComponents(graph).flatMap((component) => {
    const inside = new Set(component);
    const isClosed = component.every((i) => !leaks.has(i) && graph[i].every((j) => inside.has(j)));
    return isClosed ? component : [];
  });
}

export interface Ending<T> {
  /** The expectation from each node. */
  values(): readonly Extended<T>[];
  /** Zero and infinite just where the values are. Without a discount the graph tells that. */
  outline(): readonly Extended<T>[];
  /** Without a discount, which may have any sign: the equations, whose solution is positive. */
  readonly equations?: Totals<Extended<T>, T>;
}

/** It adds to the nodes those that they lead to. */
export function endingOf<T>(product: Product<T>, nodes: Nodes): Ending<T> {
  const { field, time } = product.chain;
  const moves = product.explore(nodes);
  const { matrix, leaks } = moves;
  const backwards = predecessorsOf(matrix);
  const closed = closedNodes(nodes, moves);
  const goals = closed.filter(
    (i) =>
      product.hasFullPowers(nodes.list[i]) && product.monitor.holdsForEver(nodes.list[i].memory),
  );
  const hopeful = reachable(backwards, goals);
  // A closed class that leads on to higher powers holds an occupation that grows for ever.
  const infinite = reachable(
    backwards,
    closed.filter((i) => hopeful.has(i) && !product.hasFullPowers(nodes.list[i])),
  );
  const all = [...matrix.keys()];
  const risky = reachable(
    backwards,
    all.filter((i) => leaks.has(i) || !hopeful.has(i)),
  );
  const ones = new Set(product.isIndicator ? all.filter((i) => !risky.has(i)) : goals);
  const known = indicatorVector(field, all.length, ones);
  const open = all.filter((i) => hopeful.has(i) && !ones.has(i) && !infinite.has(i));
  const system = sparse
    .submatrix(matrix, open)
    .map((row, k) =>
      time === 'discrete' ? sparse.addToEntry(field, row, k, field.neg(field.one)) : row,
    );
  const inflow = open.map((i) => sparse.dot(field, matrix[i], known));
  const settled = known.map((value, i): Extended<T> => (infinite.has(i) ? 'Infinity' : value));
  const withOpen = (values: readonly T[]): Extended<T>[] => {
    const whole = [...settled];
    values.forEach((value, k) => (whole[open[k]] = value));
    return whole;
  };
  const values = memoized(() =>
    withOpen(
      solvedWithinLimit(product.chain, system, { what: 'the values of all states' }, () =>
        solveVector(field, system, inflow.map(field.neg)),
      ),
    ),
  );
  if (product.isDiscounted) return { values, outline: values };
  return {
    values,
    outline: () => withOpen(open.map(() => field.one)),
    equations: { g: system, inflow, open, known: settled },
  };
}
