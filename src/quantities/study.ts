/** One model under one set of options. What is worked out about it is shared by all questions. */
import type { Rational } from '../algebra/rational.js';
import { cached, memoized } from '../base/cache.js';
import { noMeaning } from '../base/errors.js';
import { advice, option, say } from '../base/hints.js';
import { adjustModel, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { following } from '../model/mixtures.js';
import { isChain, type Model, type Policy, requireNumeric, underPolicy } from '../model/model.js';
import { findPolicy, type NameList } from '../model/names.js';
import { requireChosenRewards, withRewards } from '../model/rewards.js';
import { Analysis } from '../solvers/analysis/analysis.js';
import { valuationOfChain } from '../solvers/decision/chain-value.js';
import { CRITERIA, TARGET_OPTIONS } from '../solvers/decision/criteria.js';
import type { Valuation } from '../solvers/decision/criterion.js';
import { optimize, type Solution } from '../solvers/decision/optimize.js';
import { poseProblem, type Problem, type ProblemOptions } from '../solvers/decision/problem.js';
import { type HorizonSolution, valueIteration } from '../solvers/decision/value-iteration.js';

export interface StudyOptions
  extends ProblemOptions, ChainOptions, Pick<ModelOverrides, 'initial'> {
  /** The policy that policy iteration starts from. It matters only where several are optimal. */
  readonly start?: NameList;
}

const POSING = ['criterion', ...TARGET_OPTIONS, 'horizon', 'minimize', 'maximize'] as const;

export class Study<T = unknown> {
  /** With every action. */
  readonly process: Model<T>;
  /** With only the actions of the option `policy`, if it is given. */
  readonly model: Model<T>;
  /** Whether an option says what is optimised. */
  readonly isPosed: boolean;
  private readonly known = new Map<string, unknown>();
  private longest?: HorizonSolution;

  constructor(
    private readonly given: Model<T>,
    readonly options: StudyOptions = {},
  ) {
    const { policy, discount, discountRate, terminal, initial } = options;
    this.process = adjustModel(given, { discount, discountRate, terminal, initial });
    this.model = policy === undefined ? this.process : following(this.process, policy);
    this.isPosed = POSING.some((key) => (options[key] ?? false) !== false);
    if (this.isPosed && (this.model.hasRewards || options.reach !== undefined)) this.problem();
  }

  /** The result of `find`, which is run only the first time that `key` is asked for. */
  once<R>(key: string, find: () => R): R {
    return cached(this.known, key, find) as R;
  }

  /** The same study of one of the model's named rewards. */
  readonly earning = memoized(
    (name: string): Study<T> => new Study(withRewards(this.given, name, ''), this.options),
  );

  /** The same study with the start left open. */
  readonly fromAnyStart = memoized(
    (): Study<T> =>
      new Study({ ...this.given, initial: undefined }, { ...this.options, initial: undefined }),
  );

  /** What the options ask of `model`, over a number of steps if one is given. */
  problem(model = this.model, horizon = this.options.horizon): Problem<T> {
    const { criterion: named } = this.options;
    // A question about a few steps may stand beside questions about the long run.
    const isAside = horizon !== this.options.horizon && named && CRITERIA[named]?.optimises.gain;
    const criterion = isAside ? 'total' : named;
    const options = { ...this.options, terminal: undefined, criterion, horizon };
    const problem = poseProblem(model, options);
    return problem.never
      ? { ...problem, never: poseProblem(this.process, options).never }
      : problem;
  }

  /** The best choices among all actions, in the long run. */
  readonly solution = memoized((): Solution & { problem: Problem<Rational> } => {
    const problem = this.choice();
    const { start } = this.options;
    const first =
      start === undefined ? undefined : findPolicy(this.process, start, option('start'));
    return { ...optimize(problem, first), problem };
  });

  /** The best choices among all actions, with up to at least so many steps left. */
  stages(steps: number): HorizonSolution {
    if (!this.longest || this.longest.stages.length < steps) {
      // Questions often come in rising n, so each run goes somewhat further than the last.
      const further = Math.ceil(1.5 * (this.longest?.stages.length ?? 0));
      const horizon = Math.max(1, steps, Math.min(further, this.model.limits.horizon));
      this.longest = valueIteration(this.choice(horizon), horizon);
    }
    return this.longest;
  }

  /** The long-run values of the given policy, or else of the optimal one. */
  readonly valuation = memoized((): Valuation<unknown> =>
    isChain(this.model) ? valuationOfChain(this.problem()) : this.solution().optimum,
  );

  /** The given policy, which must not be a mixture, or else the optimal one. */
  readonly policy = memoized((): Policy => {
    const { policy } = this.options;
    if (policy !== undefined) return findPolicy(this.process, policy, option('policy'));
    if (isChain(this.model)) return this.model.states.map(() => 0);
    const fix = advice` Fix them with ${option('policy')}.`;
    if (this.options.horizon !== undefined)
      noMeaning(say`Over a horizon the best actions change from step to step.${fix}`);
    if (this.options.reach === undefined) requireChosenRewards(this.model);
    if (!this.model.hasRewards && this.options.reach === undefined)
      noMeaning(
        say`The states have a choice of actions, and there are no rewards to choose by.${fix}`,
      );
    return this.solution().optimum.policy;
  });

  /** The chain of the given policy, or else of the optimal one. */
  readonly chain = memoized((): Model<T> =>
    isChain(this.model) ? this.model : underPolicy(this.model, this.policy()),
  );

  readonly analysis = memoized((): Analysis<T> => new Analysis(this.chain()));

  /** The problem of choosing among all actions, which needs numbers. */
  choice(horizon?: number): Problem<Rational> {
    const problem = this.problem(this.process, horizon);
    const otherwise = isChain(this.model) ? '' : say`fix the actions with ${option('policy')}`;
    const model = requireNumeric(problem.model, 'Finding the best actions', otherwise);
    return { ...problem, model };
  }
}
