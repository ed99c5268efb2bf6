/**
 * Lets go of the values that no equation still needs. In a long model without large cycles those are
 * nearly all of them, and they are most of its memory.
 */
import type { Equations } from './equations.js';

/** For each state, the last position among the components' members that reads its value. */
function lastReaders(
  { graph, components }: Equations<unknown>,
  starts: readonly number[],
): Int32Array {
  const { first, targets } = graph;
  const members = components.targets;
  const last = new Int32Array(graph.size);
  members.forEach((state, k) => {
    for (let at = first[state]; at < first[state + 1]; at++) last[targets[at]] = k;
  });
  for (const state of starts) last[state] = members.length;
  return last;
}

/** To be made before any state is solved. It takes the number of members that are solved, rising. */
export function sweeper(
  equations: Equations<unknown>,
  starts: readonly number[],
): (solved: number) => void {
  const { scalars, values, components } = equations;
  // The weights and the rewards.
  const fixed = scalars.values.length;
  let last: Int32Array | undefined;
  let [needed, seen] = [[] as number[], 0];
  return (solved) => {
    const readers = (last ??= lastReaders(equations, starts));
    needed = [...needed, ...components.targets.subarray(seen, solved)].filter(
      (state) => readers[state] >= solved && values[state] >= fixed,
    );
    seen = solved;
    const places = scalars.sweep(
      fixed,
      needed.map((state) => values[state]),
    );
    needed.forEach((state, k) => (values[state] = places[k]));
  };
}
