/** One model under one set of options. What is worked out about it is shared by all questions. */
import type { Rational } from '../algebra/rational.js';
import { cached, memoized } from '../base/cache.js';
import { noMeaning } from '../base/errors.js';
import { advice, option, say } from '../base/hints.js';
import { adjustModel, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { isChain, type Model, requireNumeric, underPolicy } from '../model/model.js';
import { findPolicy, type NameList } from '../model/names.js';
import { requireChosenRewards } from '../model/rewards.js';
import { Analysis } from '../solvers/analysis/analysis.js';
import { optimize, type Solution } from '../solvers/decision/optimize.js';
import { poseProblem, type Problem, type ProblemOptions } from '../solvers/decision/problem.js';

export interface StudyOptions
  extends ProblemOptions, ChainOptions, Pick<ModelOverrides, 'initial'> {
  /** The policy that policy iteration starts from. It matters only where several are optimal. */
  readonly start?: NameList;
}

export class Study<T = unknown> {
  /** With every action. */
  readonly process: Model<T>;
  /** With only the actions of the option `policy`, if it is given. */
  readonly model: Model<T>;
  private readonly known = new Map<string, unknown>();

  constructor(
    given: Model<T>,
    readonly options: StudyOptions = {},
  ) {
    const { policy, discount, discountRate, terminal, initial } = options;
    this.process = adjustModel(given, { discount, discountRate, terminal, initial });
    this.model =
      policy === undefined
        ? this.process
        : underPolicy(this.process, findPolicy(this.process, policy, option('policy')));
  }

  /** The result of `find`, which is run only the first time that `key` is asked for. */
  once<R>(key: string, find: () => R): R {
    return cached(this.known, key, find) as R;
  }

  /** The best choices among all actions, in the long run. */
  readonly solution = memoized((): Solution & { problem: Problem<Rational> } => {
    const otherwise = advice`fix the actions with ${option('policy')}`;
    const process = requireNumeric(this.process, 'Finding the best actions', otherwise);
    const problem = poseProblem(process, { ...this.options, terminal: undefined });
    const { start } = this.options;
    const first = start === undefined ? undefined : findPolicy(process, start, option('start'));
    return { ...optimize(problem, first), problem };
  });

  /** The chain of the given policy, or else of the optimal one. */
  readonly chain = memoized((): Model<T> => {
    if (isChain(this.model)) return this.model;
    const fix = advice` Fix them with ${option('policy')}.`;
    if (this.options.horizon !== undefined)
      noMeaning(say`Over a horizon the best actions change from step to step.${fix}`);
    if (this.options.reach === undefined) requireChosenRewards(this.model);
    if (!this.model.hasRewards && this.options.reach === undefined)
      noMeaning(
        say`The states have a choice of actions, and there are no rewards to choose by.${fix}`,
      );
    return underPolicy(this.model, this.solution().optimum.policy);
  });

  readonly analysis = memoized((): Analysis<T> => new Analysis(this.chain()));
}
