/** Directed graphs, without recursion, so that a path may be any length. */

/** The successors of each vertex. */
export type Graph = readonly (readonly number[])[];

/**
 * Tarjan's strongly connected components, each with its vertices rising.
 * A component comes after every component that it leads to.
 */
export function stronglyConnectedComponents(graph: Graph): number[][] {
  const FINISHED = graph.length + 1;
  const order = new Int32Array(graph.length);
  const low = new Int32Array(graph.length);
  const nextEdge = new Int32Array(graph.length);
  const open: number[] = [];
  const components: number[][] = [];
  let visited = 0;

  for (let root = 0; root < graph.length; root++) {
    const path = order[root] === 0 ? [root] : [];
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (order[vertex] === 0) {
        order[vertex] = low[vertex] = ++visited;
        open.push(vertex);
      }
      const successors = graph[vertex];
      let edge = nextEdge[vertex];
      while (edge < successors.length && order[successors[edge]] !== 0) {
        low[vertex] = Math.min(low[vertex], low[successors[edge++]]);
      }
      nextEdge[vertex] = edge;
      if (edge < successors.length) {
        path.push(successors[edge]);
        continue;
      }
      path.pop();
      if (low[vertex] === order[vertex]) {
        const component = open.splice(open.lastIndexOf(vertex));
        for (const member of component) low[member] = FINISHED;
        components.push(component.sort((a, b) => a - b));
      }
    }
  }
  return components;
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
