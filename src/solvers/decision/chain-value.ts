/** What a chain is worth under a criterion. There is nothing to choose, so it may hold parameters. */
import { noMeaning } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import type { Extended } from '../../expression/scalar-field.js';
import { chainGenerator, type Model, rewardsUnder } from '../../model/model.js';
import { biasOf } from '../long-run.js';
import { CRITERIA } from './criteria.js';
import { endlessTotal, type Valuation } from './criterion.js';
import { type Problem, processOf } from './problem.js';

function totalOf<T>({ field }: Model<T>, gain: T, bias: T): Extended<T> {
  const sign = field.toRational(gain)?.sign();
  if (sign !== undefined) return endlessTotal(sign, bias);
  return noMeaning([
    'The total is infinite, with the sign of the gain, and the parameters decide that sign.',
    advice` Give them values with ${option('set')}.`,
  ]);
}

export function valuationOfChain<T>(problem: Problem<T>): Valuation<T> {
  const model = processOf(problem);
  const policy = model.states.map(() => 0);
  const criterion = CRITERIA[problem.criterion];
  if (criterion.inAnyField)
    return criterion.routines({ ...problem, model }, () => () => 0).evaluate(policy);
  const { gain, bias } = biasOf(model.field, chainGenerator(model), rewardsUnder(model, policy));
  const values = criterion.optimises.gain ? bias : gain.map((g, i) => totalOf(model, g, bias[i]));
  return { policy, gain, values };
}
