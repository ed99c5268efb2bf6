import fc from 'fast-check';
import { expect, it } from 'vitest';
import { reachable, stronglyConnectedComponents } from '../../src/algebra/graph.js';

it('groups the vertices that reach each other, in sparse and nearly complete graphs', () => {
  const edges = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { maxLength: 12 });
  fc.assert(
    fc.property(fc.nat(5), edges, fc.boolean(), (size, listed, areLeftOut) => {
      const vertices = [...Array(size).keys()];
      const graph = vertices.map((i) =>
        vertices.filter((j) => listed.some(([a, b]) => a === i && b === j) !== areLeftOut),
      );
      const reach = vertices.map((i) => reachable(graph, [i]));
      const plain = vertices.map((i) => vertices.filter((j) => reach[i].has(j) && reach[j].has(i)));
      expect(stronglyConnectedComponents(graph).map(String).sort()).toEqual(
        [...new Set(plain.map(String))].sort(),
      );
    }),
    { numRuns: 2000 },
  );
});
