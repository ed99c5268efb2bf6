/** The true value of every quantity of one model. Each is computed once, and only if a claim needs it. */
import { sumOf } from '../algebra/field.js';
import { unitVector } from '../algebra/matrix.js';
import type { Rational } from '../algebra/rational.js';
import { memoized } from '../base/cache.js';
import { HowardError, noMeaning } from '../base/errors.js';
import { advice, option, say } from '../base/hints.js';
import type { Extended } from '../expression/scalar-field.js';
import { adjustModel, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { chainGenerator, chainMatrix, isChain, isNumeric, type Model } from '../model/model.js';
import { type Policy, requireNumeric, rewardRate, underPolicy } from '../model/model.js';
import { findPolicy, type NameList } from '../model/names.js';
import { recurrentClasses } from '../solvers/classes.js';
import { optimize, type Solution } from '../solvers/decision/optimize.js';
import { poseProblem, type Problem, type ProblemOptions } from '../solvers/decision/problem.js';
import { requireMarkov, requireRewards } from '../solvers/decision/problem.js';
import { type HorizonSolution, valueIteration } from '../solvers/decision/value-iteration.js';
import { biasOf, gainAndValues, presentValues, stationaryOf } from '../solvers/long-run.js';
import { rewardSystem } from '../solvers/rewards.js';
import type { Quantity } from './claim.js';
import { type Curve, curvesOf } from './curve.js';

export interface FactOptions extends ProblemOptions, ChainOptions, Pick<ModelOverrides, 'initial'> {
  /** The policy that policy iteration starts from. It matters only where several are optimal. */
  readonly start?: NameList;
}

export type Truth<T> =
  | { readonly kind: 'number'; readonly value: Extended<T> }
  /** A value that is not a fraction, or is too long a one. */
  | { readonly kind: 'moment'; readonly curve: Curve<T>; readonly at: Rational }
  | { readonly kind: 'function'; readonly curve: Curve<T> };

interface Worth<T> {
  readonly gain?: readonly T[];
  readonly values: readonly Extended<T>[];
}

const CHOICE = 'Finding the best actions';
const LONG_RUN: readonly unknown[] = ['average', 'bias', 'blackwell'];

function numericProblem(problem: Problem<unknown>, what: string): Problem<Rational> {
  const otherwise = isChain(problem.model) ? '' : say`fix the actions with ${option('policy')}`;
  return { ...problem, model: requireNumeric(problem.model, what, otherwise) };
}

export class Facts<T> {
  /** With every action. */
  readonly process: Model<T>;
  /** With only the actions of `policy`, if one is given. */
  readonly model: Model<T>;
  private readonly hasQuestion: boolean;
  private longest?: HorizonSolution;

  constructor(
    given: Model<T>,
    private readonly options: FactOptions,
  ) {
    const { policy, discount, discountRate, terminal, initial } = options;
    this.process = adjustModel(given, { discount, discountRate, terminal, initial });
    this.model =
      policy === undefined
        ? this.process
        : underPolicy(this.process, findPolicy(this.process, policy, option('policy')));
    const { criterion, reach, until, horizon, minimize, maximize } = options;
    this.hasQuestion = [criterion, reach, until, horizon, minimize, maximize].some(
      (option) => option !== undefined && option !== false,
    );
    if (this.hasQuestion) this.problem();
  }

  /** The question about `model`, over a number of steps if one is given. */
  problem(model = this.model, horizon = this.options.horizon): Problem<T> {
    // A claim about a few steps may stand beside claims about the long run.
    const isAside = horizon !== this.options.horizon && LONG_RUN.includes(this.options.criterion);
    const criterion = isAside ? 'total' : this.options.criterion;
    const options = { ...this.options, terminal: undefined, criterion, horizon };
    const problem = poseProblem(model, options);
    return problem.never
      ? { ...problem, never: poseProblem(this.process, options).never }
      : problem;
  }

  /** The best choices among all actions, in the long run. */
  readonly solution = memoized((): Solution & { problem: Problem<Rational> } => {
    const problem = numericProblem(this.problem(this.process), CHOICE);
    const { start } = this.options;
    const first =
      start === undefined ? undefined : findPolicy(this.process, start, option('start'));
    return { ...optimize(problem, first), problem };
  });

  /** The best choices among all actions, with some steps left. */
  readonly lastSteps = memoized((steps: number): HorizonSolution =>
    valueIteration(numericProblem(this.problem(this.process, steps), CHOICE), steps),
  );

  /** The truth at row i and column j of a quantity. Only H has rows. */
  truth({ name, at }: Quantity, i: number, j: number): Truth<T> {
    const number = (value: Extended<T>): Truth<T> => ({ kind: 'number', value });
    if (at === undefined) {
      if (name === 'pi') return number(this.limit()[j]);
      const { horizon } = this.options;
      if (name === 'v')
        return number((horizon === undefined ? this.worth().values : this.valuesAfter(horizon))[j]);
      return number(this.gain()[j]);
    }
    const isBestOfSteps = this.model.time === 'discrete' && !isChain(this.model);
    if (name === 'v' && at !== 'all' && (isBestOfSteps || this.options.reach !== undefined)) {
      return number(this.valuesAfter(Number(at.num))[j]);
    }
    const curve =
      name === 'v' ? this.rewards()(j, 0) : this.probabilities(name === 'H' ? i : -1)(0, j);
    if (at === 'all') return { kind: 'function', curve };
    if (at.isZero()) return number(curve.term(0));
    const isFraction = this.model.time === 'discrete' && curve.isShortAt(at.num);
    return isFraction ? number(curve.valueAt(at.num)) : { kind: 'moment', curve, at };
  }

  /** The bias, where the values are relative ones. */
  readonly bias = memoized((): readonly T[] | undefined => {
    if (!LONG_RUN.includes(this.problem().criterion)) return undefined;
    const chain = this.chain();
    const rates = chain.actions.map(([action]) => rewardRate(chain, action));
    return biasOf(chain.field, chainGenerator(chain), rates).bias;
  });

  /** The chain of the given policy, or else of the optimal one. */
  private readonly chain = memoized((): Model<T> => {
    if (isChain(this.model)) return this.hasQuestion ? this.problem().model : this.model;
    if (this.options.horizon !== undefined) {
      noMeaning([
        'over a horizon the best actions change from step to step.',
        advice` Fix them with ${option('policy')}.`,
      ]);
    }
    const policy: Policy = this.solution().optimum.policy;
    return underPolicy(this.problem().model, policy);
  });

  private readonly worth = memoized((): Worth<T> => {
    const problem = this.problem();
    const { model, criterion } = problem;
    if (!isChain(model)) return this.solution().optimum as Worth<unknown> as Worth<T>;
    if (isNumeric(model) || ['total', 'reach', 'until'].includes(criterion)) {
      return optimize(numericProblem(problem, 'This criterion'))
        .optimum as Worth<unknown> as Worth<T>;
    }
    if (criterion === 'discounted') return { values: presentValues(problem.model) };
    const chain = this.chain();
    const rates = chain.actions.map(([action]) => rewardRate(chain, action));
    const relative = gainAndValues(chain.field, chainGenerator(chain), rates);
    return criterion === 'average' ? relative : { ...relative, values: this.bias() ?? [] };
  });

  private gain(): readonly T[] {
    const gain = this.options.horizon === undefined ? this.worth().gain : undefined;
    return (
      gain ??
      noMeaning([
        'there is a gain only in the long run and undiscounted.',
        advice` Ask with ${option('criterion', 'average')}, and with no flag for a discount, a target or a horizon.`,
      ])
    );
  }

  private valuesAfter(steps: number): readonly T[] {
    if (!this.longest || this.longest.stages.length < steps) {
      // Claims often come in rising n, so each run goes somewhat further than the last.
      const further = Math.ceil(1.5 * (this.longest?.stages.length ?? 0));
      const horizon = Math.max(1, steps, Math.min(further, this.model.limits.horizon));
      this.longest = valueIteration(
        numericProblem(this.problem(this.model, horizon), CHOICE),
        horizon,
      );
    }
    const values = steps === 0 ? this.longest.terminal : this.longest.stages[steps - 1].values;
    return values.map((value) => this.model.field.from(value));
  }

  /** Row i of H, or for −1 the state probabilities from the initial distribution. */
  private readonly probabilities = memoized((i: number) => {
    const chain = this.chain();
    const { field, time, states, limits } = chain;
    const start = i < 0 ? chain.initial : unitVector(field, states.length, i);
    if (!start)
      noMeaning([
        'pi at a time needs a start.',
        advice` Give one with ${option('initial')}, or use H[i,j].`,
      ]);
    return curvesOf(field, { time, matrix: chainMatrix(chain), left: [start] }, limits);
  });

  private readonly rewards = memoized(() => {
    const chain = this.chain();
    if ((this.options.reach ?? this.options.until) !== undefined) {
      noMeaning([
        say`with ${option('reach')} or ${option('until')}, v has no closed form in time.`,
        ' Make a claim about v[i].',
      ]);
    }
    if (!chain.terminal) requireRewards(chain);
    requireMarkov(chain, 'The reward up to a time');
    return curvesOf(chain.field, { ...rewardSystem(chain, []), left: undefined }, chain.limits);
  });

  /** The long-run share of time in each state. */
  private readonly limit = memoized((): T[] => {
    const chain = this.chain();
    const { field, initial, states } = chain;
    const generator = chainGenerator(chain);
    const classes = recurrentClasses(generator);
    if (classes.length > 1 && !initial) {
      throw new HowardError('AMBIGUOUS', [
        `the chain has ${classes.length} recurrent classes, so pi depends on the start.`,
        advice` Give one with ${option('initial')}.`,
      ]);
    }
    const shares = states.map(() => field.zero);
    for (const members of classes) {
      const inside = new Set(members);
      const indicator = states.map((_, state) => (inside.has(state) ? field.one : field.zero));
      const arrival =
        classes.length > 1 ? gainAndValues(field, generator, indicator).gain : undefined;
      const weight =
        arrival && initial
          ? sumOf(
              field,
              initial.map((p, state) => field.mul(p, arrival[state])),
            )
          : field.one;
      stationaryOf(field, generator, members).forEach((share, k) => {
        shares[members[k]] = field.mul(weight, share);
      });
    }
    return shares;
  });
}
