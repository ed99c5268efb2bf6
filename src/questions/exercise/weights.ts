/**
 * Matrices of whole weights with a chosen spectrum. Each row adds up to D, so W/D is a transition
 * matrix and W − D·I a rate matrix. A small core has the period or the complex pair; splitting a
 * state adds one chosen eigenvalue; and similarities, which keep them all, hide the construction.
 */
import * as matrix from '../../algebra/matrix.js';
import type { Features } from './features.js';
import type { Random } from './random.js';

export type Weights = number[][];

const SHEARS_PER_ENTRY = 20;
const DRAWS_OF_A_TRIANGLE = 100;

/**
 * Three states whose other eigenvalues are complex. Their angle is a multiple of 30° or 45° in
 * discrete time, and in continuous time they are a ± bi in whole numbers, if such are found.
 */
function complexCore(random: Random, total: number, { time }: Features): Weights {
  for (let draw = 0; draw < DRAWS_OF_A_TRIANGLE; draw++) {
    const w = [0, 1, 2].map(() => random.shares(total, 3));
    // On the vectors modulo (1, 1, 1), the matrix is each of the first two rows less the last.
    const [[a, b], [c, d]] = matrix.build(2, 2, (i, j) => w[i][j] - w[2][j]);
    const [trace, determinant] = [a + d, a * d - b * c];
    const gap = 4 * determinant - trace * trace;
    const isPlain =
      time === 'discrete' ? (trace * trace) % determinant === 0 : [4, 16, 36].includes(gap);
    if (gap > 0 && isPlain) return w;
  }
  const onward = Math.ceil(total / 2);
  return matrix.build(3, 3, (i, j) => [total - onward, onward, 0][(j - i + 3) % 3]);
}

/**
 * A cycle of single states, or of pairs. The step from a pair to the next has the eigenvalues
 * `total` and ±δ, so the cycle's further eigenvalues are the roots of x^period = ±δ^period.
 */
function periodicCore(random: Random, total: number, size: number, features: Features): Weights {
  const { period, eigenvalues } = features;
  const isTurned = eigenvalues === 'complex' && period === 2;
  if (size < 2 * period + (eigenvalues === 'repeated' ? 2 : 0))
    return matrix.build(period, period, (i, j) => (j === (i + 1) % period ? total : 0));
  const delta = random.between(1, total - 1);
  return Array.from({ length: period }, (_, k) => {
    const first = random.between(delta, total);
    const rows = [first, first - delta].map((weight) => {
      const row = new Array<number>(2 * period).fill(0);
      row.splice(2 * ((k + 1) % period), 2, weight, total - weight);
      return row;
    });
    return isTurned && k === 0 ? rows.reverse() : rows;
  }).flat();
}

/**
 * Parts state j into two, which lump back into it, so the eigenvalues stay. The new one is what the
 * first twin gives to itself less what the second gives to it. |eigenvalue| ≤ w[j][j] makes room.
 */
function split(random: Random, w: Weights, j: number, eigenvalue: number): Weights {
  const second = random.between(Math.max(0, -eigenvalue), w[j][j] - Math.max(0, eigenvalue));
  return [...w, w[j]].map((row, i) => {
    const kept =
      i === j ? second + eigenvalue : i === w.length ? second : random.between(0, row[j]);
    return [...row.map((weight, k) => (k === j ? kept : weight)), row[j] - kept];
  });
}

function core(random: Random, total: number, size: number, features: Features): Weights {
  const { period, eigenvalues } = features;
  if (period > 1) return periodicCore(random, total, size, features);
  if (eigenvalues === 'complex') return complexCore(random, total, features);
  if (eigenvalues === 'rational') return [[total]];
  const twice = random.between(1, Math.floor(total / 2));
  // Two transient states have a repeated eigenvalue only if one does not lead to the other.
  if (size === 2)
    return [
      [twice, total - twice],
      [0, twice],
    ];
  const pair = split(random, [[total]], 0, twice);
  return split(random, pair, pair[0][0] >= twice ? 0 : 1, twice);
}

/**
 * Replaces W by E·W·E⁻¹, unless a weight would be negative. E = I + eᵢ(eⱼ − eₖ)ᵀ has whole entries, as
 * its inverse has, and fixes the vector of ones.
 */
function shear(w: Weights, i: number, j: number, k: number): void {
  const row = w[i].map((weight, c) => weight + w[j][c] - w[k][c]);
  [row[j], row[k]] = [row[j] - row[i], row[k] + row[i]];
  if (row.some((weight) => weight < 0) || w.some((other, r) => r !== i && other[j] < other[i]))
    return;
  for (const other of w) [other[j], other[k]] = [other[j] - other[i], other[k] + other[i]];
  w[i] = row;
}

/** The states that absorb come last. The result has the spectrum, but may lack the other features. */
export function drawWeights(random: Random, denominator: number, features: Features): Weights {
  const { states, absorbing } = features;
  const size = states - absorbing;
  const leak = absorbing > 0 ? random.between(Math.ceil(absorbing / size), denominator - 2) : 0;
  let w = core(random, denominator - leak, size, features);
  while (w.length < size) {
    const j = random.between(0, w.length - 1);
    w = split(random, w, j, random.between(-w[j][j], w[j][j]));
  }
  // For the similarities, one last state stands for all that absorb.
  if (absorbing > 0) {
    const rows = [...w, new Array<number>(size).fill(0)];
    w = rows.map((row) => [...row, row.reduce((rest, weight) => rest - weight, denominator)]);
  }
  for (let tries = w.length > 2 ? SHEARS_PER_ENTRY * size * size : 0; tries > 0; tries--) {
    const [i, j, k] = [size, w.length, w.length].map((count) => random.between(0, count - 1));
    if (i !== j && j !== k && k !== i) shear(w, i, j, k);
  }
  const order = random.shuffled(w.slice(0, size).keys());
  return [
    ...order.map((i) => [
      ...order.map((j) => w[i][j]),
      ...(absorbing > 0 ? random.shares(w[i][size], absorbing) : []),
    ]),
    ...matrix.build(absorbing, states, (i, j) => (j === size + i ? denominator : 0)),
  ];
}

/** A row of weights as probabilities, or as rates, whose own entry is left 0. */
export function rowOf(weights: readonly number[], state: number, { time }: Features): string[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight, j) =>
    time === 'discrete' ? `${weight}/${total}` : `${j === state ? 0 : weight}`,
  );
}

export function movesKey({ time }: Features): 'transitions' | 'rates' {
  return time === 'discrete' ? 'transitions' : 'rates';
}
