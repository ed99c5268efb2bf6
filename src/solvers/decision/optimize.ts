/** Policy iteration over ℚ for any criterion, with every iteration kept and the last confirmed. */
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import { ensure } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import type { Model, Policy } from '../../model/model.js';
import { reach, stoppedAt, until } from './arrival.js';
import {
  average,
  discounted,
  type Evaluation,
  myopicPolicy,
  withoutDurations,
} from './criteria.js';
import { bestActions, type Criterion, iteratePolicies } from './policy-iteration.js';
import type { Problem } from './problem.js';
import { exactQuantities, minus, plus, rationalRanking } from './rational-ranking.js';
import { sensitive } from './sensitive.js';
import { estimatedDigits } from './size.js';

export interface Solution {
  /** The process that the equations are about: without durations, and stopped at any target. */
  readonly process: Model<Rational>;
  /** One for each policy evaluated. */
  readonly iterations: readonly Evaluation<Rational>[];
  /** The last of them. */
  readonly optimum: Evaluation<Rational>;
  /** The actions that lose nothing if each is taken once, and the optimal policy followed after. */
  readonly optimalActions: readonly (readonly number[])[];
}

export function processOf<T>({ model, criterion, target }: Problem<T>): Model<T> {
  const process = withoutDurations(model);
  return target ? stoppedAt(process, target, criterion === 'until') : process;
}

function criterionOf(
  { criterion, target = [], never = 'Infinity' }: Problem<Rational>,
  process: Model<Rational>,
): Criterion<Evaluation<Rational>> {
  const rank = rationalRanking(process);
  switch (criterion) {
    case 'average':
      return average(process, rank);
    case 'discounted':
      return discounted(process, rank);
    case 'reach':
      return reach(process, rank, target);
    case 'until':
      return until(process, rank, target, never);
    default:
      return sensitive(process, rank, criterion);
  }
}

/**
 * Half of the optimality equations: the policy's own actions score exactly what its values say.
 * The cycle has the other half when it stops, for then no action scores more.
 */
function confirm(process: Model<Rational>, evaluation: Evaluation<Rational>): void {
  const { policy, gain, values, tests } = evaluation;
  for (const test of tests) {
    const quantityOf = exactQuantities(test);
    const holds = policy.every((action, state) => {
      if (!gain && typeof values[state] === 'string') return true;
      const own = process.time === 'discrete' ? test.vector[state] : Q.zero;
      const due = plus(own, test.level?.[state] ?? Q.zero);
      return minus(quantityOf(process.actions[state][action]), due).num === 0n;
    });
    ensure(holds, 'the optimality equations');
  }
}

export function optimize(problem: Problem<Rational>, start?: Policy): Solution {
  const process = processOf(problem);
  const { evaluate, compare } = criterionOf(problem, process);
  const iterations: Evaluation<Rational>[] = [];
  let digits = 0;
  const evaluateAndKeep = (policy: Policy): Evaluation<Rational> => {
    checkLimit(
      digits,
      process.limits.answerDigits,
      'The number of digits in the iterations so far',
    );
    reportProgress('policy iteration', iterations.length);
    const evaluation = evaluate(policy);
    for (const { vector } of evaluation.tests) digits += estimatedDigits(vector);
    iterations.push(evaluation);
    return evaluation;
  };
  const { policy, evaluation: optimum } = iteratePolicies(
    process,
    { evaluate: evaluateAndKeep, compare },
    start ?? myopicPolicy(process, Q.sign),
  );
  confirm(process, optimum);

  // Short of Blackwell's criterion, a tie-break only guides the cycle: what it parts is still a tie.
  const tests = optimum.tests.filter(
    ({ kind }) => kind !== 'tie-break' || problem.criterion === 'blackwell',
  );
  const final = compare({ ...optimum, tests });
  const optimalActions = policy.map((action, state) => bestActions(process, final, state, action));
  return { process, iterations, optimum, optimalActions };
}
