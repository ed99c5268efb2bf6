/**
 * The best decisions over a finite horizon, for every value of a model's one free parameter. A region
 * ends where a decision changes at any stage, so its values are single rational functions.
 */
import { bitLength } from '../../algebra/integer.js';
import type { Sign } from '../../algebra/rational.js';
import type { Screened } from '../../algebra/real-signs.js';
import { advice, option } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import type { ParametricValue } from '../../expression/parameter-field.js';
import type { Model, Policy } from '../../model/model.js';
import type { Valuation } from './criterion.js';
import { signPolynomial } from './parameter-range.js';
import { greedyPolicy, preference } from './policy-iteration.js';
import { type Problem, processOf } from './problem.js';
import { type Range, type Region, regionsOf } from './regions.js';
import { testQuantity, valueTest } from './test-quantity.js';
import { terminalValues } from './value-iteration.js';

/** The first decisions and the values with the whole horizon left. */
export interface Plan extends Valuation<ParametricValue> {
  /** The decisions for 1, 2, … steps left. */
  readonly stages: readonly Policy[];
}

interface Stage {
  readonly policy: Policy;
  readonly values: readonly ParametricValue[];
  /** How each action that is not taken compares with the one that is. */
  readonly margins: ReadonlyMap<Screened, Sign>;
}

function stageBefore(
  process: Model<ParametricValue>,
  next: readonly ParametricValue[],
  signOf: (f: Screened) => Sign,
): Stage {
  const { field, actions } = process;
  const test = valueTest(process, next);
  const scores = actions.map((choice) => choice.map((action) => testQuantity(field, test, action)));
  const margin = (state: number, a: number, b: number): Screened =>
    signPolynomial(field.sub(scores[state][a], scores[state][b]));
  const policy = greedyPolicy(process, (...pair) => preference(process, signOf(margin(...pair))));
  const margins = policy.flatMap((best, state) =>
    [...actions[state].keys()].filter((k) => k !== best).map((k) => margin(state, k, best)),
  );
  return {
    policy,
    values: policy.map((best, state) => scores[state][best]),
    margins: new Map(margins.map((f) => [f, signOf(f)])),
  };
}

function digitsOf({ values }: Stage): number {
  const coefficients = values.flatMap((value) => signPolynomial(value).exact);
  return coefficients.reduce((sum, c) => sum + 1 + bitLength(c) * Math.log10(2), values.length);
}

/** The model must be valid inside the range. */
export function horizonRegions(
  problem: Problem<ParametricValue>,
  horizon: number,
  range: Range,
): Region<Plan>[] {
  const process = processOf(problem);
  const terminal = terminalValues(problem);
  const stages: Stage[] = [];
  let digits = 0;
  return regionsOf((signOf) => {
    // The stages nearer the end than the first change are those of the last region.
    const changed = stages.findIndex(({ margins }) =>
      [...margins].some(([f, sign]) => signOf(f) !== sign),
    );
    if (changed >= 0) stages.length = changed;
    while (stages.length < horizon) {
      reportProgress('value iteration', stages.length, horizon);
      const stage = stageBefore(process, stages.at(-1)?.values ?? terminal, signOf);
      stages.push(stage);
      const size = digitsOf(stage);
      digits += size;
      checkLimit(
        digits + size * (horizon - stages.length),
        process.limits.answerDigits,
        'The estimated number of digits in the stages of the regions so far',
        advice`Choose a shorter ${option('horizon')}, or a narrower ${option('range')}.`,
      );
    }
    const { policy = [], values = terminal } = stages.at(-1) ?? {};
    return {
      policy,
      evaluation: { policy, values, stages: stages.map((stage) => stage.policy) },
      decisive: stages.flatMap(({ margins }) => [...margins.keys()]),
    };
  }, range);
}
