import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { plainPanel, simdPanel } from '../../../src/algebra/linear/panel.js';
import { invert, primesFor, reduce } from '../../../src/algebra/prime-field.js';
import { rationalDomain } from '../../../src/algebra/rational-domain.js';
import { Q } from '../../../src/algebra/field.js';
import * as sparse from '../../../src/algebra/sparse.js';
import { matrixFrom, randomIntegers } from '../../support/matrices.js';

afterEach(() => vi.unstubAllGlobals());

const PANELS = {
  plain: plainPanel,
  'SIMD in doubles': (size) => simdPanel(Float64Array, size),
  'SIMD in words': (size) => simdPanel(Int32Array, size),
};

it.each(Object.keys(PANELS))('a panel, %s, multiplies any part of a matrix exactly', (kind) => {
  const cut = fc.tuple(fc.nat(), fc.nat());
  const sizes = fc.integer({ min: kind === 'plain' ? 1 : 32, max: 50 });
  fc.assert(
    fc.property(sizes, cut, cut, fc.nat(), (size, rows, columns, seed) => {
      const range = (ends) => ends.map((end) => end % (size + 1)).sort((a, b) => a - b);
      const [[top, bottom], [left, right]] = [range(rows), range(columns)];
      // The largest residues, all of one sign, bring the sums closest to 2⁵³.
      const largest = BigInt(primesFor(size).next().value) / 2n + 2n;
      const below = randomIntegers(seed);
      const draw = () => Array.from({ length: size }, () => largest - below(1000n));
      const [m, vector] = [Array.from({ length: size }, draw), draw()];
      const panel = PANELS[kind](size);
      const { cells, rowStarts, band } = panel;
      m.forEach((row, i) => row.forEach((x, j) => (cells[rowStarts[i] + band * j] = Number(x))));
      panel.vector.set(vector.map(Number));
      panel.multiply(top, bottom, left, right);
      const dot = (row) =>
        row.reduce((sum, x, j) => (j >= left && j < right ? sum + x * vector[j] : sum), 0n);
      const held = (sum) => (kind === 'SIMD in words' ? BigInt.asIntN(32, sum) : sum);
      expect(Array.from(panel.sums.subarray(top, bottom), BigInt)).toEqual(
        m.slice(top, bottom).map(dot).map(held),
      );
      expect(Array.from(panel.vector, BigInt)).toEqual(vector);
    }),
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
