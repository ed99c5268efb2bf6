import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { plainPanel, simdPanel } from '../../../src/algebra/linear/panel.js';
import { invert, primesFor, reduce } from '../../../src/algebra/prime-field.js';
import { rationalDomain } from '../../../src/algebra/rational-domain.js';
import { Q } from '../../../src/algebra/field.js';
import * as sparse from '../../../src/algebra/sparse.js';
import { matrixFrom, randomIntegers } from '../../support/matrices.js';

afterEach(() => vi.unstubAllGlobals());

it.each([plainPanel, simdPanel])('%o multiplies any part of a matrix exactly', (create) => {
  const cut = fc.tuple(fc.nat(), fc.nat());
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 40 }),
      cut,
      cut,
      fc.nat(),
      (size, rows, columns, seed) => {
        const range = (ends) => ends.map((end) => end % (size + 1)).sort((a, b) => a - b);
        const [[top, bottom], [left, right]] = [range(rows), range(columns)];
        // The largest residues, all of one sign, bring the sums closest to 2⁵³.
        const largest = BigInt(primesFor(size).next().value) / 2n + 2n;
        const below = randomIntegers(seed);
        const draw = () => Array.from({ length: size }, () => largest - below(1000n));
        const [m, vector] = [Array.from({ length: size }, draw), draw()];
        const panel = create(size);
        m.forEach((row, i) => panel.cells.set(row.map(Number), i * panel.stride));
        panel.vector.set(vector.map(Number));
        panel.multiply(top, bottom, left, right);
        const dot = (row) =>
          row.reduce((sum, x, j) => (j >= left && j < right ? sum + x * vector[j] : sum), 0n);
        expect(Array.from(panel.sums.subarray(top, bottom), BigInt)).toEqual(
          m.slice(top, bottom).map(dot),
        );
        expect(Array.from(panel.vector, BigInt)).toEqual(vector);
      },
    ),
  );
});

it('gives the same answers without WebAssembly', () => {
  const recipe = {
    size: 37,
    numerators: 'short',
    denominators: 'byRow',
    pattern: 'dense',
    seed: 1,
  };
  const m = sparse.fromDense(Q, matrixFrom(recipe));
  const right = matrixFrom(recipe, 37, 1);
  const answers = () => [
    rationalDomain.solve(m, right),
    rationalDomain.resolvent(m, undefined, right),
  ];
  const instances = vi.spyOn(WebAssembly, 'Instance');
  const withSimd = answers();
  expect(instances).toHaveReturned();
  vi.stubGlobal('WebAssembly', undefined);
  expect(answers()).toEqual(withSimd);
});

it("reduces and inverts at the edge of a double's range", () => {
  const edge = Math.floor(0.9 * 2 ** 53);
  const value = fc.integer({ min: -edge, max: edge });
  fc.assert(
    fc.property(value, fc.constantFrom(1, 400, 1_000_000), (x, length) => {
      const prime = primesFor(length).next().value;
      const residue = reduce(x, prime);
      expect((BigInt(x) - BigInt(residue)) % BigInt(prime)).toBe(0n);
      expect(Math.abs(residue)).toBeLessThanOrEqual(prime / 2 + 2);
      if (residue !== 0) expect(reduce(residue * invert(residue, prime), prime)).toBe(1);
    }),
    { numRuns: 1000 },
  );
});
