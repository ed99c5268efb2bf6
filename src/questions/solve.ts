/** The best policy of a decision process. */
import type { Rational } from '../algebra/rational.js';
import { invalidOption } from '../base/errors.js';
import { advice, command, option, say } from '../base/hints.js';
import { type Extended, extendedExpression, RATIONALS } from '../expression/scalar-field.js';
import { type ModelOverrides, vectorOption } from '../model/adjust.js';
import { underMixture } from '../model/mixtures.js';
import {
  actionNames,
  isNumeric,
  type Model,
  type Objective,
  type Policy,
  underPolicy,
} from '../model/model.js';
import { findPolicy, findSet, type NameList } from '../model/names.js';
import { type Table, table } from '../report/document.js';
import { horizonDocument } from '../report/results/horizon.js';
import { solutionDocument } from '../report/results/solution.js';
import { CRITERIA, type CriterionName } from '../solvers/decision/criteria.js';
import type { Valuation } from '../solvers/decision/criterion.js';
import { type Loss, lossOf } from '../solvers/decision/loss.js';
import { optimize, policyFromValues } from '../solvers/decision/optimize.js';
import { poseProblem, type Problem, type ProblemOptions } from '../solvers/decision/problem.js';
import { valueIteration } from '../solvers/decision/value-iteration.js';
import type { Answer } from './answer.js';
import { refuseParameters } from './in-letters.js';
import type { DigitsOptions } from './options.js';

/**
 * The options of `solve`.
 * @example
 * const options: SolveOptions = { reach: 'goal', horizon: 10 };
 */
export interface SolveOptions extends DigitsOptions, ProblemOptions {
  /** The first policy of the iteration. By default, the best immediate reward in each state. */
  readonly start?: NameList;
  /** In place of `start`: values for the states, against which the first policy is chosen. */
  readonly startValues?: ModelOverrides['terminal'];
  /** The state whose relative value is 0, or one for each recurrent class. By default its last. */
  readonly reference?: NameList;
  /** Evaluate this policy, and say what it loses against the optimum. */
  readonly policy?: NameList;
}

/**
 * A policy and what it is worth.
 * @example
 * const part: PolicyData<Fraction> = solve(example('toymaker')).iterations[0];
 */
export interface PolicyData<T> {
  /** The name of an action for each state. With a horizon of 0 no best action exists, and it is empty. */
  readonly policy: readonly string[];
  /** For `average`, `bias`, `blackwell`, and `total` without a horizon. */
  readonly gain?: readonly T[];
  /**
   * Relative values for `average`, 0 at one state of each recurrent class; the bias for `bias`
   * and `blackwell`; otherwise the quantity that is optimised.
   */
  readonly values: readonly Extended<T>[];
  /** For `total` without a horizon, where it is also defined in the states of infinite value. */
  readonly bias?: readonly T[];
}

/**
 * The optimal policy, or with the option `policy` the given one.
 * @example
 * const data: SolveData<Fraction> = solve(example('toymaker'));
 */
export interface SolveData<T> extends PolicyData<T> {
  readonly states: readonly string[];
  readonly criterion: CriterionName;
  readonly objective: Objective;
  readonly discount?: T;
  readonly discountRate?: T;
  /** The states of `reach` or `until`. */
  readonly target?: readonly string[];
  /** The states of the option `reference`. */
  readonly reference?: readonly string[];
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
  const { model, criterion, target, reference, horizon } = problem;
  const { states, objective, discount, discountRate, actions } = model;
  return {
    ...{ states, criterion, objective, discount, discountRate, horizon },
    target: target?.map((state) => states[state]),
    reference: reference?.map((state) => states[state]),
    ...named(model, given ?? optimum),
    optimum: given && named(model, optimum),
    loss: given && lossOf(problem, given, optimum),
    optimalActions: optimalActions.map((best, i) => best.map((k) => actions[i][k].name)),
  };
}

function policyTable({ states, policy, gain, values }: SolveData<Rational>): Table {
  return table(
    ['state', 'action', ...(gain ? ['gain'] : []), 'value'],
    states.map((state, i) => [
      state,
      policy[i] ?? '',
      ...[gain?.[i] ?? [], values[i]].flat().map((value) => extendedExpression(RATIONALS, value)),
    ]),
  );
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
  const optimum = solution.stages.at(-1) ?? { policy: [], values: solution.terminal };
  const own = policy && (given?.at(-1) ?? { policy, values: solution.terminal });
  const data = {
    ...dataOf(problem, optimum, own, solution.optimalActions),
    terminal: solution.terminal,
    stages: (given ?? solution.stages).map((stage) => named(model, stage)),
  };
  return {
    field: model.field,
    model,
    data,
    table: () => policyTable(data),
    document: (steps) => horizonDocument(problem, solution, own, steps),
  };
}

/** Where policy iteration begins. At most one is given. */
interface Beginning {
  readonly policy?: Policy;
  readonly start?: Policy;
  readonly startValues?: readonly Rational[];
}

function infiniteHorizon(
  problem: Problem<Rational>,
  { policy, start, startValues }: Beginning,
): Answer<SolveData<Rational>> {
  const { model, criterion } = problem;
  const solution = optimize(
    problem,
    policy ?? start ?? (startValues && policyFromValues(problem, startValues)),
  );
  const { process, iterations, optimum, optimalActions } = solution;
  const given = policy && iterations[0];
  const data = {
    ...dataOf(problem, optimum, given, optimalActions),
    iterations: iterations.map((iteration) => named(model, iteration)),
    witnesses: CRITERIA[criterion].witnesses?.(process, optimum),
  };
  return {
    field: model.field,
    model,
    data,
    table: () => policyTable(data),
    document: (steps) => solutionDocument(problem, solution, { given, startValues }, steps),
  };
}

function beginningOf({ model }: Problem<Rational>, options: SolveOptions): Beginning {
  const [first, second] = (['start', 'startValues', 'policy', 'horizon'] as const).filter(
    (key) => options[key] !== undefined,
  );
  if (second && first !== 'policy') {
    const reason =
      second === 'horizon'
        ? say`a ${option('horizon')} is solved backwards from its end`
        : say`so does ${option(second)}`;
    invalidOption([
      say`${option(first)} gives policy iteration its first policy, but ${reason}.`,
      advice` Leave out ${option(first)}.`,
    ]);
  }
  if (underMixture(model, options.policy))
    invalidOption([
      say`${option('policy')} mixes actions, and policy iteration takes one in each state.`,
      advice` For what the mixture is worth, ask ${command('ask')} for v or g.`,
    ]);
  const [start, policy] = (['start', 'policy'] as const).map((key) => {
    const names = options[key];
    return names === undefined ? undefined : findPolicy(model, names, option(key));
  });
  const { startValues } = options;
  return {
    start,
    policy,
    startValues:
      startValues === undefined ? undefined : vectorOption(model, startValues, 'startValues'),
  };
}

function withReference(problem: Problem<Rational>, names?: NameList): Problem<Rational> {
  if (names === undefined) return problem;
  const { optimises, header } = CRITERIA[problem.criterion];
  if (!optimises.values)
    return {
      ...problem,
      reference: findSet(problem.model, names, option('reference'), 'state').members,
    };
  invalidOption([
    say`${option('reference')} sets a relative value to 0, but a ${header} is not relative.`,
    advice` Leave it out, or ask for the gain with ${option('criterion', 'average')}.`,
  ]);
}

export function askSolve(
  given: Model<unknown>,
  options: SolveOptions = {},
): Answer<SolveData<Rational>> {
  if (!isNumeric(given)) refuseParameters(given, options);
  const problem = withReference(poseProblem(given, options), options.reference);
  const beginning = beginningOf(problem, options);
  return problem.horizon === undefined
    ? infiniteHorizon(problem, beginning)
    : finiteHorizon(problem, problem.horizon, beginning.policy);
}
