/** The seeded models of the benchmark. Every probability is written `weight/total`, unreduced. */
import type { ActionSpec, ModelSpec } from '../src/model/spec.js';

/** Integers from 1 to `most`. */
type Draw = (most: number) => number;

function seeded(seed: number): Draw {
  let state = seed + 1960;
  return (most) => 1 + ((state = (state * 48271) % 2147483647) % most);
}

function listOf<T>(length: number, item: (i: number) => T): T[] {
  return Array.from({ length }, (_, i) => item(i));
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

function fractions(weights: readonly number[]): string[] {
  const total = sum(weights);
  return weights.map((weight) => `${weight}/${total}`);
}

/** Whether all rows have one denominator, as decimals do, or each its own, as counts do. */
type Denominators = 'shared' | 'own';

function denseRow(draw: Draw, size: number, digits: number, denominators: Denominators): string[] {
  const most = 10 ** digits - 1;
  const weights = listOf(size, () => draw(most));
  let missing = denominators === 'shared' ? (size * 10 ** digits) / 2 - sum(weights) : 0;
  while (missing !== 0) {
    const j = draw(size) - 1;
    const next = Math.min(most, Math.max(1, weights[j] + Math.sign(missing)));
    missing -= next - weights[j];
    weights[j] = next;
  }
  return fractions(weights);
}

export function denseChain(size: number, digits: number, denominators: Denominators): ModelSpec {
  const draw = seeded(size);
  return { transitions: listOf(size, () => denseRow(draw, size, digits, denominators)) };
}

export function denseProcess(size: number, choices: number): ModelSpec {
  const draw = seeded(size);
  // Rewards this close leave the choice to the transitions, so that it takes several iterations.
  const levels = listOf(size, () => draw(9000));
  const actions = listOf(size * choices, (k) => ({
    state: String(Math.floor(k / choices) + 1),
    transitions: denseRow(draw, size, 4, 'shared'),
    rewards: levels[Math.floor(k / choices)] + draw(99),
  }));
  return { states: listOf(size, (i) => String(i + 1)), actions, discount: '9/10' };
}

/** A row with a random weight up to `most` on each of the states, which count from 0. */
function sparseRow(draw: Draw, states: readonly number[], most: number): Record<string, string> {
  const distinct = [...new Set(states)];
  const row = fractions(distinct.map(() => draw(most)));
  return Object.fromEntries(distinct.map((state, k) => [state + 1, row[k]]));
}

/** Each state has its own chances to rise, stay and fall. */
export function birthDeath(size: number): ModelSpec {
  const draw = seeded(size);
  const near = (i: number): number[] => [i - 1, i, i + 1].filter((j) => j >= 0 && j < size);
  return { transitions: listOf(size, (i) => sparseRow(draw, near(i), 99)) };
}

/** The weights are random, so the walk is not reversible and its answer is long. */
export function gridWalk(side: number): ModelSpec {
  const draw = seeded(side);
  const near = (i: number): number[] => [
    ...[i - side, i + side].filter((j) => j >= 0 && j < side * side),
    ...[i - 1, i + 1].filter((j) => Math.floor(j / side) === Math.floor(i / side)),
  ];
  return { transitions: listOf(side * side, (i) => sparseRow(draw, near(i), 9)) };
}

/** Classes of four states in a binary tree. The second action may leave for the parent class. */
export function smallClasses(size: number): ModelSpec {
  const draw = seeded(size);
  const actions = listOf(size, (i): ActionSpec[] => {
    const first = i - (i % 4);
    const next = first + ((i + 1) % 4);
    const parent = 4 * Math.floor(first / 8) + (i % 4);
    return [i, parent].map((other) => ({
      state: String(i + 1),
      transitions: sparseRow(draw, [next, other], 9),
      rewards: draw(99),
    }));
  });
  return { states: listOf(size, (i) => String(i + 1)), actions: actions.flat(), discount: '9/10' };
}

export function cycle(size: number): ModelSpec {
  const row = (i: number): string[] => fractions(listOf(size, (j) => Number(j === (i + 1) % size)));
  return { transitions: listOf(size, row) };
}

/** Independent machines of three states each, as one chain. */
export function machines(count: number): ModelSpec {
  const draw = seeded(count);
  let weights = [[1]];
  for (let k = 0; k < count; k++) {
    const machine = listOf(3, () => {
      const [a, b] = [draw(45), draw(45)];
      return [a, b, 100 - a - b];
    });
    weights = weights.flatMap((row) =>
      machine.map((own) => row.flatMap((weight) => own.map((factor) => weight * factor))),
    );
  }
  return { transitions: weights.map(fractions) };
}

export function symbolicQueue(size: number): ModelSpec {
  const rate = (i: number, j: number): string =>
    j === i + 1 ? 'lambda' : j === i - 1 ? 'mu' : '0';
  return {
    parameters: ['lambda', 'mu'],
    rates: listOf(size, (i) => listOf(size, (j) => rate(i, j))),
  };
}

export const SIX_RATES: ModelSpec = {
  parameters: ['a', 'b', 'c', 'd', 'f', 'g'],
  rates: [
    ['0', 'a', 'b'],
    ['c', '0', 'd'],
    ['f', 'g', '0'],
  ],
};
