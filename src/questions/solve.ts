/** The best policy of a decision process. */
import type { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import { advice, command, option, say } from '../base/hints.js';
import type { Extended } from '../expression/scalar-field.js';
import {
  actionNames,
  type Model,
  type Objective,
  type Policy,
  requireNumeric,
  underPolicy,
} from '../model/model.js';
import { findPolicy, type NameList } from '../model/names.js';
import { horizonDocument } from '../report/results/horizon.js';
import { solutionDocument } from '../report/results/solution.js';
import { CRITERIA, type CriterionName } from '../solvers/decision/criteria.js';
import type { Valuation } from '../solvers/decision/criterion.js';
import { type Loss, lossOf } from '../solvers/decision/loss.js';
import { optimize } from '../solvers/decision/optimize.js';
import { poseProblem, type Problem, type ProblemOptions } from '../solvers/decision/problem.js';
import { valueIteration } from '../solvers/decision/value-iteration.js';
import type { Answer } from './answer.js';

export interface SolveOptions extends ProblemOptions {
  /** The first policy of the iteration. By default, the best immediate reward in each state. */
  readonly start?: NameList;
  /** Evaluate this policy, and say what it loses against the optimum. */
  readonly policy?: NameList;
}

/** A policy and what it is worth. */
interface PolicyData<T> {
  /** The name of an action for each state. */
  readonly policy: readonly string[];
  /** For `average`, `bias`, `blackwell`, and `total` without a horizon. */
  readonly gain?: readonly T[];
  /**
   * Relative values for `average`, 0 at the last state of each recurrent class; the bias for `bias`
   * and `blackwell`; otherwise the quantity that is optimised.
   */
  readonly values: readonly Extended<T>[];
  /** For `total` without a horizon, where it is also defined in the states of infinite value. */
  readonly bias?: readonly T[];
}

/** The optimal policy, or with the option `policy` the given one. */
export interface SolveData<T> extends PolicyData<T> {
  readonly states: readonly string[];
  readonly criterion: CriterionName;
  readonly objective: Objective;
  readonly discount?: T;
  readonly discountRate?: T;
  /** The states of `reach` or `until`. */
  readonly target?: readonly string[];
  readonly horizon?: number;
  /** v(0), with a horizon. */
  readonly terminal?: readonly T[];
  /** With the option `policy`: the best policy, and what the given one loses against it. */
  readonly optimum?: PolicyData<T>;
  readonly loss?: Loss<T>;
  /** For each state, the actions that lose nothing if taken once, with the optimum followed after. */
  readonly optimalActions: readonly (readonly string[])[];
  /** Without a horizon: each policy that was evaluated, the optimum last. */
  readonly iterations?: readonly PolicyData<T>[];
  /** With a horizon: for 1, 2, … steps left. */
  readonly stages?: readonly PolicyData<T>[];
  /** For `bias`, `blackwell` and `total`: the further vectors that `certify` needs. */
  readonly witnesses?: readonly (readonly T[])[];
}

function named(model: Model<Rational>, valuation: Valuation<Rational>): PolicyData<Rational> {
  const { policy, gain, values, bias } = valuation;
  return { policy: actionNames(model, policy), gain, values, bias };
}

function dataOf(
  problem: Problem<Rational>,
  optimum: Valuation<Rational>,
  given: Valuation<Rational> | undefined,
  optimalActions: readonly (readonly number[])[],
): SolveData<Rational> {
  const { model, criterion, target, horizon } = problem;
  const { states, objective, discount, discountRate, actions } = model;
  return {
    ...{ states, criterion, objective, discount, discountRate, horizon },
    target: target?.map((state) => states[state]),
    ...named(model, given ?? optimum),
    optimum: given && named(model, optimum),
    loss: given && lossOf(problem, given, optimum),
    optimalActions: optimalActions.map((best, i) => best.map((k) => actions[i][k].name)),
  };
}

function finiteHorizon(
  problem: Problem<Rational>,
  horizon: number,
  policy?: Policy,
): Answer<SolveData<Rational>> {
  const { model } = problem;
  const solution = valueIteration(problem, horizon);
  const given =
    policy &&
    valueIteration({ ...problem, model: underPolicy(model, policy) }, horizon).stages.map(
      ({ values }) => ({ policy, values }),
    );
  const data = {
    ...dataOf(problem, solution.stages[horizon - 1], given?.at(-1), solution.optimalActions),
    terminal: solution.terminal,
    stages: (given ?? solution.stages).map((stage) => named(model, stage)),
  };
  return {
    field: model.field,
    data,
    document: (steps) => horizonDocument(problem, solution, given?.at(-1), steps),
  };
}

function infiniteHorizon(
  problem: Problem<Rational>,
  start: Policy | undefined,
  evaluatesStart: boolean,
): Answer<SolveData<Rational>> {
  const { model, criterion } = problem;
  const solution = optimize(problem, start);
  const { process, iterations, optimum, optimalActions } = solution;
  const given = evaluatesStart ? iterations[0] : undefined;
  const data = {
    ...dataOf(problem, optimum, given, optimalActions),
    iterations: iterations.map((iteration) => named(model, iteration)),
    witnesses: CRITERIA[criterion].witnesses?.(process, optimum),
  };
  return {
    field: model.field,
    data,
    document: (steps) => solutionDocument(problem, solution, given, steps),
  };
}

export function askSolve(
  given: Model<unknown>,
  options: SolveOptions = {},
): Answer<SolveData<Rational>> {
  const [parameter] = given.field.parameters;
  const sweep = say`see where each policy is best with ${command('sensitivity', option('parameter', parameter), option('range', '0..1'))}`;
  const problem = poseProblem(requireNumeric(given, 'Choosing a policy', sweep), options);
  if (options.start !== undefined && (options.policy ?? options.horizon) !== undefined) {
    const reason =
      options.horizon === undefined
        ? say`with ${option('policy')} that policy is the first`
        : say`a ${option('horizon')} is solved backwards from its end`;
    throw new HowardError('INVALID_OPTION', [
      say`${option('start')} gives policy iteration its first policy, but ${reason}.`,
      advice` Leave out ${option('start')}.`,
    ]);
  }
  const [start, policy] = (['start', 'policy'] as const).map((key) => {
    const names = options[key];
    return names === undefined ? undefined : findPolicy(problem.model, names, option(key));
  });
  return problem.horizon === undefined
    ? infiniteHorizon(problem, policy ?? start, policy !== undefined)
    : finiteHorizon(problem, problem.horizon, policy);
}
