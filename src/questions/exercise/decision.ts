/**
 * A decision process on which policy iteration takes a given number of iterations. A ladder has that
 * number by construction, up to one for each state. Small changes that keep it then make the process
 * look like any other, and they search for any further iterations.
 */
import type { Rational } from '../../algebra/rational.js';
import { invalidOption } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { buildModel } from '../../model/build.js';
import { chainMatrix, type Model, requireNumeric, underPolicy } from '../../model/model.js';
import { recurrentClasses } from '../../solvers/classes.js';
import { optimize } from '../../solvers/decision/optimize.js';
import { poseProblem } from '../../solvers/decision/problem.js';
import type { DrawnProblem } from './chain.js';
import { effortOf } from './effort.js';
import type { Features } from './features.js';
import type { Random } from './random.js';
import { movesKey, rowOf } from './weights.js';

interface Choice {
  readonly weights: readonly number[];
  readonly reward: number;
}

/** Two choices for each state. */
type Process = readonly (readonly Choice[])[];

const LARGEST_REWARD = 20;
const CHANGES_PER_STATE = 300;
/** What a flaw costs, against the denominators of the values. */
const FLAW = 12;
/** What each iteration too many or too few costs. */
const MISS = 1e12;

/**
 * In each state one may fall to the first, or climb, which costs a little. Only a fall from the top
 * pays well, so each iteration finds that one more state should climb. Where climbing pays from the
 * start, that iteration is spared.
 */
function ladder(size: number, iterations: number, denominator: number): Process {
  const to = (j: number): number[] =>
    Array.from({ length: size }, (_, k) => (k === j ? denominator : 0));
  return Array.from({ length: size }, (_, i) => {
    const isTop = i === size - 1;
    return [
      { weights: to(0), reward: isTop ? 2 * size + 2 : 0 },
      { weights: to(isTop ? i : i + 1), reward: isTop || i < iterations - 1 ? -1 : 1 },
    ];
  });
}

function changed(random: Random, process: Process): Process {
  const [state, action] = [random.between(0, process.length - 1), random.between(0, 1)];
  const change = ({ weights, reward }: Choice): Choice => {
    const from = random.pick([...weights.keys()].filter((j) => weights[j] > 0));
    const [to, moved] = [random.between(0, weights.length - 1), random.between(0, weights[from])];
    return {
      weights: weights.map((weight, j) => weight + moved * (Number(j === to) - Number(j === from))),
      reward: Math.max(-LARGEST_REWARD, Math.min(reward + random.between(-2, 2), LARGEST_REWARD)),
    };
  };
  return process.map((choices, i) =>
    choices.map((choice, k) => (i === state && k === action ? change(choice) : choice)),
  );
}

function modelOf(process: Process, features: Features): Model<Rational> {
  const actions = process.flatMap((choices, i) =>
    choices.map(({ weights, reward }, k) => ({
      state: i + 1,
      name: ['red', 'blue'][k],
      [movesKey(features)]: rowOf(weights, i, features),
      rewards: reward,
    })),
  );
  const states = process.map((_, i) => i + 1);
  return requireNumeric(buildModel({ states, actions }), 'An exercise');
}

/** The work of solving it by hand, with its flaws. While the count is wrong, nothing else matters. */
function costOf(process: Process, features: Features, count: number): number {
  const model = modelOf(process, features);
  const { iterations, optimalActions } = optimize(poseProblem(model));
  if (iterations.length !== count) return MISS * Math.abs(iterations.length - count);
  const flaws = [
    ...iterations.map(
      ({ policy }) => recurrentClasses(chainMatrix(underPolicy(model, policy))).length > 1 && 10,
    ),
    ...optimalActions.map(({ length }) => length > 1 && 10),
    ...process.flatMap(([a, b]) => [
      a.reward === b.reward && 10,
      String(a.weights) === String(b.weights) && 4,
    ]),
    ...process.flat().map(({ weights }) => weights.filter(Boolean).length === 1),
  ];
  return [
    ...iterations.map(({ gain, values }) => effortOf([gain, values])),
    ...flaws.map((weight) => FLAW * Number(weight)),
  ].reduce((a, b) => a + b);
}

export function decisionProblem(
  random: Random,
  features: Features,
  iterations: number,
): DrawnProblem {
  let process = ladder(features.states, iterations, random.pick([4, 4, 5, 6]));
  // The order of the states and of the actions is not to give the ladder away.
  const order = random.shuffled(process.keys());
  process = order.map((i) =>
    random
      .shuffled(process[i])
      .map(({ weights, reward }) => ({ weights: order.map((j) => weights[j]), reward })),
  );
  let cost = costOf(process, features, iterations);
  let best = { process, cost };
  for (let left = CHANGES_PER_STATE * features.states; left > 0; left--) {
    const next = changed(random, process);
    const nextCost = costOf(next, features, iterations);
    // A step for the worse is sometimes taken, so that the walk does not stick.
    if (nextCost <= cost + random.between(0, FLAW / 2)) [process, cost] = [next, nextCost];
    if (cost <= best.cost) best = { process, cost };
  }
  if (best.cost >= MISS)
    invalidOption(
      say`This seed finds no process of ${features.states} states that takes ${iterations} iterations. Try another, or give ${option('states', iterations)}, which always does.`,
    );
  return {
    model: modelOf(best.process, features),
    questions: [
      'Find the policy with the greatest gain by policy iteration. Start from the best immediate rewards. :: d',
      'What is its gain? :: g',
    ],
  };
}
