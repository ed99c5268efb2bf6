/** Directed graphs, without recursion, so that a path may be any length. */

/** The successors of each vertex. */
export type Graph = readonly (readonly number[])[];

/** The successors of vertex i are `targets` from `first[i]` up to `first[i + 1]`. */
export interface PackedGraph {
  readonly first: Int32Array;
  readonly targets: Int32Array;
}

function packed(graph: Graph): PackedGraph {
  const first = new Int32Array(graph.length + 1);
  graph.forEach(({ length }, i) => (first[i + 1] = first[i] + length));
  const targets = new Int32Array(first[graph.length]);
  graph.forEach((successors, i) => targets.set(successors, first[i]));
  return { first, targets };
}

/**
 * Tarjan's strongly connected components, of what the `roots` reach through vertices that are
 * `included`. They make a graph from each component to its vertices, which are in the order in
 * which the search left them. A component comes after every component that it leads to.
 */
export function packedComponents(
  { first, targets }: PackedGraph,
  roots: Iterable<number>,
  included: (vertex: number) => boolean = () => true,
): PackedGraph {
  const size = first.length - 1;
  const FINISHED = size + 1;
  const [order, low, path, waiting, members] = [0, 0, 0, 0, 0].map(() => new Int32Array(size));
  const ends = new Int32Array(size + 1);
  const nextEdge = first.slice();
  let [visited, waitingCount, count] = [0, 0, 0];

  for (const root of roots) {
    path[0] = root;
    for (let depth = order[root] === 0 && included(root) ? 0 : -1; depth >= 0;) {
      const vertex = path[depth];
      if (order[vertex] === 0) order[vertex] = low[vertex] = ++visited;
      let edge = nextEdge[vertex];
      for (; edge < first[vertex + 1]; edge++) {
        const next = targets[edge];
        if (order[next] !== 0) low[vertex] = Math.min(low[vertex], low[next]);
        else if (included(next)) break;
      }
      nextEdge[vertex] = edge;
      if (edge < first[vertex + 1]) {
        path[++depth] = targets[edge];
        continue;
      }
      depth--;
      waiting[waitingCount++] = vertex;
      if (low[vertex] < order[vertex]) continue;
      let from = waitingCount - 1;
      while (from > 0 && order[waiting[from - 1]] > order[vertex]) from--;
      let end = ends[count++];
      for (let k = from; k < waitingCount; k++) low[(members[end++] = waiting[k])] = FINISHED;
      ends[count] = end;
      waitingCount = from;
    }
  }
  return { first: ends.subarray(0, count + 1), targets: members.subarray(0, ends[count]) };
}

/** A quick sign for dense graphs: vertex 0 is one step from every other, both ways. */
function isOneComponent(graph: Graph): boolean {
  return (
    graph.every((successors, i) => i === 0 || successors[0] === 0) &&
    new Set([0, ...graph[0]]).size === graph.length
  );
}

/** All those components, in that order, each with its vertices rising. */
export function stronglyConnectedComponents(graph: Graph): number[][] {
  if (graph.length > 0 && isOneComponent(graph)) return [[...graph.keys()]];
  const { first, targets } = packedComponents(packed(graph), graph.keys());
  return Array.from({ length: first.length - 1 }, (_, k) =>
    first[k + 1] === first[k] + 1
      ? [targets[first[k]]]
      : [...targets.subarray(first[k], first[k + 1]).sort()],
  );
}

export function reversed(graph: Graph): Graph {
  const predecessors = graph.map((): number[] => []);
  graph.forEach((successors, i) => successors.forEach((j) => predecessors[j].push(i)));
  return predecessors;
}

/** The vertices that some path from `sources` reaches, the sources among them. */
export function reachable(graph: Graph, sources: Iterable<number>): Set<number> {
  const found = new Set(sources);
  for (const vertex of found) for (const successor of graph[vertex]) found.add(successor);
  return found;
}
