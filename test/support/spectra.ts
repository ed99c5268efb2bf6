/** Chains whose eigenvalues are awkward on purpose: repeated, complex, zero, on the unit circle. */
import fc from 'fast-check';
import * as matrix from '../../src/algebra/matrix.js';
import { Q } from '../../src/algebra/field.js';
import { Rational } from '../../src/algebra/rational.js';

function stochastic(weights) {
  return weights.map((row, i) => {
    const total = row.reduce((a, b) => a + b);
    return row.map((weight, j) =>
      total === 0 ? Q.from(Number(i === j)) : Rational.of(weight, total),
    );
  });
}

function weighted(least, most) {
  const weight = fc.constantFrom(0, 0, 1, 1, 2, 3);
  return fc.integer({ min: least, max: most }).chain((size) => {
    const sized = (item) => fc.array(item, { minLength: size, maxLength: size });
    return sized(sized(weight)).map(stochastic);
  });
}

/** Copies of one block in series, each leaking into the next: a Jordan block for each eigenvalue. */
function inSeries(block, copies) {
  const size = block.length * copies + 1;
  const half = Rational.of(1, 2);
  return matrix.build(size, size, (i, j) => {
    if (i === size - 1) return Q.from(Number(i === j));
    if (j === Math.min(i + block.length, size - 1)) return half;
    const together = Math.floor(i / block.length) === Math.floor(j / block.length);
    return together ? half.mul(block[i % block.length][j % block.length]) : Q.zero;
  });
}

function kronecker(a, b) {
  const size = a.length * b.length;
  return matrix.build(size, size, (i, j) =>
    a[Math.floor(i / b.length)][Math.floor(j / b.length)].mul(b[i % b.length][j % b.length]),
  );
}

export function cycle(size) {
  return matrix.build(size, size, (i, j) => Q.from(Number(j === (i + 1) % size)));
}

const cycles = (most) => fc.integer({ min: 1, max: most }).map(cycle);

export const awkwardTransitions = fc.oneof(
  weighted(1, 5),
  cycles(12),
  fc
    .tuple(fc.oneof(weighted(1, 4), cycles(5)), fc.integer({ min: 1, max: 3 }))
    .map(([block, copies]) => inSeries(block, copies)),
  weighted(2, 3).map((block) => kronecker(block, block)),
  fc.tuple(cycles(3), weighted(1, 3)).map(([a, b]) => kronecker(a, b)),
);

/** P, or in continuous time a multiple of P − I. */
export const awkwardChain = fc
  .tuple(awkwardTransitions, fc.constantFrom('discrete', 'continuous'))
  .map(([p, time]) => ({
    time,
    rows:
      time === 'discrete'
        ? p
        : matrix.scale(Q, matrix.sub(Q, p, matrix.identity(Q, p.length)), Rational.of(3, 2)),
  }));

/** I, M, M², … by the schoolbook product. */
export function powersOf(rows, count) {
  const powers = [matrix.identity(Q, rows.length)];
  while (powers.length < count) powers.push(matrix.multiply(Q, powers.at(-1), rows));
  return powers;
}
