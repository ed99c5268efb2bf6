import fc from 'fast-check';
import { expect, test } from 'vitest';
import { secularSteps } from '../../../src/algebra/numeric/secular.js';

const BITS = 600n;

/** Π (z − λ), in units of 2^(−BITS). */
const valueAt = (roots, z) =>
  roots.reduce(
    ({ re, im }, root) => {
      const [x, y] = [z.re - root.re, z.im - root.im];
      return { re: (re * x - im * y) >> BITS, im: (re * y + im * x) >> BITS };
    },
    { re: 1n << BITS, im: 0n },
  );

test('one evaluation takes the points to the roots of a cluster far below what doubles resolve', () => {
  const offsets = fc.uniqueArray(fc.tuple(fc.bigInt(-3n, 3n), fc.bigInt(-3n, 3n)), {
    minLength: 2,
    maxLength: 5,
    selector: String,
  });
  const unit = 1n << (BITS - 70n);
  const near = ([x, y]) => ({ re: (1n << BITS) + x * unit, im: y * unit });
  const corners = [
    [9n, 2n],
    [1n, 8n],
    [-7n, 6n],
    [-8n, -5n],
    [5n, -9n],
  ];
  fc.assert(
    fc.property(offsets, (list) => {
      const [roots, points] = [list.map(near), corners.slice(0, list.length).map(near)];
      const values = points.map((z) => valueAt(roots, z));
      const reached = secularSteps(points, values, Number(BITS)).map((step, i) =>
        [points[i].re - step.re - (1n << BITS), points[i].im - step.im].map(
          (part) => Math.round((1e6 * Number(part)) / Number(unit)) / 1e6,
        ),
      );
      expect(reached.map(String).sort()).toEqual(list.map(String).sort());
    }),
  );
});
