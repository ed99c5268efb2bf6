/** Policy iteration over ℚ for any criterion, with every iteration kept and the last confirmed. */
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import { ensure } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import type { Model, Policy } from '../../model/model.js';
import { CRITERIA } from './criteria.js';
import type { Evaluation } from './criterion.js';
import { bestActions, greedyPolicy, iteratePolicies, myopicPolicy } from './policy-iteration.js';
import { type Problem, processOf } from './problem.js';
import { exactQuantities, minus, plus, rationalRanking } from './rational-ranking.js';
import { estimatedDigits } from './size.js';
import { valueTest } from './test-quantity.js';

export interface Solution {
  /** Without durations, and absorbed at any target. */
  readonly process: Model<Rational>;
  /** One for each policy evaluated. */
  readonly iterations: readonly Evaluation<Rational>[];
  /** The last of them. */
  readonly optimum: Evaluation<Rational>;
  /** The actions that lose nothing if each is taken once, and the optimal policy followed after. */
  readonly optimalActions: readonly (readonly number[])[];
}

/**
 * Half of the optimality equations: the policy's own actions score exactly what its values say.
 * Policy iteration has the other half when it stops, for then no action scores more.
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

/** The first best action of each state, if these were the values. */
export function policyFromValues(problem: Problem<Rational>, values: readonly Rational[]): Policy {
  const process = processOf(problem);
  return greedyPolicy(process, rationalRanking(process)(valueTest(process, values)));
}

export function optimize(problem: Problem<Rational>, start?: Policy): Solution {
  const process = processOf(problem);
  const { routines, countsTieBreaks } = CRITERIA[problem.criterion];
  const { evaluate, compare } = routines({ ...problem, model: process }, rationalRanking(process));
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

  const tests = optimum.tests.filter(({ kind }) => kind !== 'tie-break' || countsTieBreaks);
  const final = compare({ ...optimum, tests });
  const optimalActions = policy.map((action, state) => bestActions(process, final, state, action));
  return { process, iterations, optimum, optimalActions };
}
