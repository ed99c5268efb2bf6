/**
 * The best decisions over a finite horizon: vᵢ(n) = best over k of qᵢᵏ + β Σⱼ pᵢⱼᵏ vⱼ(n − 1),
 * from the terminal values v(0). Ties go to the first action.
 */
import { lcm } from '../../algebra/integer.js';
import { Rational } from '../../algebra/rational.js';
import { option, say } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import { indicator, type Model, type Policy } from '../../model/model.js';
import { bestActions } from './policy-iteration.js';
import { type Problem, processOf } from './problem.js';
import {
  exactQuantities,
  rationalRanking,
  reducedWithin,
  type Unreduced,
} from './rational-ranking.js';
import { estimatedDigits } from './size.js';
import { valueTest } from './test-quantity.js';

interface Stage {
  readonly policy: Policy;
  readonly values: readonly Rational[];
}

export interface HorizonSolution {
  /** The process that the recurrence is about: absorbed at any target. */
  readonly process: Model<Rational>;
  /** v(0). */
  readonly terminal: readonly Rational[];
  /** For 1, 2, … steps left. */
  readonly stages: readonly Stage[];
  /** With the whole horizon left. */
  readonly optimalActions: readonly (readonly number[])[];
}

export function terminalValues<T>({ model, target }: Problem<T>): readonly T[] {
  return !target && model.terminal ? model.terminal : indicator(model, target);
}

/** A number with every prime that a value's denominator can have. */
function denominatorBase(process: Model<Rational>, terminal: readonly Rational[]): bigint {
  const denominators = new Set(terminal.map(({ den }) => den)).add(process.discount?.den ?? 1n);
  for (const { row, reward } of process.actions.flat()) {
    denominators.add(reward.den);
    for (const { den } of row.values) denominators.add(den);
  }
  return [...denominators].reduce(lcm);
}

/** Values grow long, but all that can cancel in one is made of the primes of the short `base`. */
function reduced({ num, den }: Unreduced, base: bigint): Rational {
  return den < base ? Rational.of(num, den) : reducedWithin(base, num, den);
}

/** Refuses early, taking the stages to come to grow as the later half of those done did. */
function checkGrowth({ limits }: Model<Rational>, stages: readonly Stage[], horizon: number): void {
  const half = stages.length / 2;
  if (half < 4 || !Number.isInteger(Math.log2(half))) return;
  const [earlier, latest] = [half, 2 * half].map((n) => estimatedDigits(stages[n - 1].values));
  const middle = latest + Math.max(0, (latest - earlier) / half) * (horizon / 2 - stages.length);
  const what = 'The estimated number of digits in all the stages';
  checkLimit(
    middle * horizon,
    limits.answerDigits,
    what,
    say`Choose a shorter ${option('horizon')}.`,
  );
}

export function valueIteration(problem: Problem<Rational>, horizon: number): HorizonSolution {
  const process = processOf(problem);
  const terminal = terminalValues(problem);
  const base = denominatorBase(process, terminal);
  const rank = rationalRanking(process);
  const stages: Stage[] = [];
  let optimalActions = terminal.map((): number[] => []);
  while (stages.length < horizon) {
    reportProgress('value iteration', stages.length, horizon);
    checkGrowth(process, stages, horizon);
    const vector = stages.at(-1)?.values ?? terminal;
    const test = valueTest(process, vector);
    const [compare, quantityOf] = [rank(test), exactQuantities(test)];
    optimalActions = vector.map((_, state) => bestActions(process, compare, state));
    const policy = optimalActions.map(([first]) => first);
    const values = policy.map((k, state) => reduced(quantityOf(process.actions[state][k]), base));
    stages.push({ policy, values });
  }
  return { process, terminal, stages, optimalActions };
}
