import { expect, it } from 'vitest';
import { bitLength } from '../../src/algebra/integer.js';

it('counts bits on both sides of each power of 2, also past the largest double', () => {
  expect(bitLength(0n)).toBe(0);
  for (let k = 2n; k < 1100n; k++) {
    for (const value of [(1n << k) - 1n, 1n << k, (1n << k) + 1n, 3n << k]) {
      const { length } = value.toString(2);
      expect([bitLength(value), bitLength(-value)]).toEqual([length, length]);
    }
  }
});
