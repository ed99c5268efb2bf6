/** From a model and a user's options to one well-posed question about its best policy. */
import { invalidOption, noMeaning } from '../../base/errors.js';
import { advice, command, type Message, option, say } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { quoted, suggestion } from '../../base/words.js';
import { adjustModel, type ModelOverrides } from '../../model/adjust.js';
import { isSemiMarkov, type Model } from '../../model/model.js';
import { findStates, type NameList } from '../../model/names.js';
import { requireChosenRewards } from '../../model/rewards.js';
import { withExponentialTimes } from '../conversion/steps.js';
import { CRITERIA, CRITERION_CHOICES, type CriterionName, TARGET_OPTIONS } from './criteria.js';
import type { HasSign, Setting } from './criterion.js';
import { absorbingAt } from './target.js';

export interface ProblemOptions extends Pick<
  ModelOverrides,
  'discount' | 'discountRate' | 'terminal'
> {
  /** What to optimise. By default `discounted` if there is a discount, and otherwise `average`. */
  readonly criterion?: (typeof CRITERION_CHOICES)[number];
  /** Seek the least, whatever the model's `objective`. */
  readonly minimize?: boolean;
  /** Seek the greatest, whatever the model's `objective`. */
  readonly maximize?: boolean;
  /** Optimise the probability of reaching any of these labels or states. */
  readonly reach?: NameList;
  /** Optimise the expected reward until any of these labels or states is reached. */
  readonly until?: NameList;
  /** Optimise over this many steps only. */
  readonly horizon?: number;
}

export interface Problem<T> extends Setting<T> {
  /** Its name in `CRITERIA`. */
  readonly criterion: CriterionName;
  /** The label by which the target was given, since several may cover the same states. */
  readonly targetLabel?: string;
}

/** Whether the future counts for less: β = 1 and α = 0 discount nothing. */
function isDiscounted<T>({ field, discount, discountRate }: Model<T>): boolean {
  if (discount !== undefined) return !field.equals(discount, field.one);
  return discountRate !== undefined && !field.isZero(discountRate);
}

/** The criterion that the options name, with the option that names it. */
function namedCriterion(options: ProblemOptions): [CriterionName, Message] | undefined {
  const { criterion } = options;
  const named: [CriterionName, Message][] = [];
  if (criterion !== undefined) {
    if (!CRITERION_CHOICES.includes(criterion))
      invalidOption(
        `There is no criterion ${quoted(`${criterion}`)}. ${suggestion(`${criterion}`, CRITERION_CHOICES)}`,
      );
    named.push([criterion, option('criterion', criterion)]);
  }
  for (const key of TARGET_OPTIONS) if (options[key] !== undefined) named.push([key, option(key)]);
  if (named.length > 1)
    invalidOption(
      say`${named[0][1]} and ${named[1][1]} ask different questions. Give one of them.`,
    );
  return named[0];
}

function chooseCriterion<T>(model: Model<T>, options: ProblemOptions): CriterionName {
  const named = namedCriterion(options);
  if (!named) {
    if (isDiscounted(model)) return 'discounted';
    return (model.discount ?? model.discountRate ?? options.horizon) === undefined
      ? 'average'
      : 'total';
  }
  const [criterion, flag] = named;
  const discount = model.time === 'discrete' ? 'discount' : 'discountRate';
  if (CRITERIA[criterion].discounts) {
    const example = model.time === 'discrete' ? '0.9' : '0.1';
    if (!isDiscounted(model))
      invalidOption(say`${flag} needs a discount, such as ${option(discount, example)}.`);
  } else if (isDiscounted(model) && (options.discount ?? options.discountRate) !== undefined) {
    invalidOption(
      say`${flag} does not discount, so it cannot go with ${option(discount)}. Give one of them.`,
    );
  }
  return criterion;
}

function checkHorizon<T>({ model, criterion, target }: Problem<T>, horizon: number): void {
  if (Math.floor(horizon) !== horizon || horizon < 0)
    invalidOption(
      say`${option('horizon')} is ${horizon}. Give a whole number of steps, 0 or more.`,
    );
  checkLimit(
    horizon,
    model.limits.horizon,
    option('horizon'),
    say`Without it, ${command('solve')} gives the long run.`,
  );
  if (model.time === 'continuous') {
    noMeaning([
      'A horizon counts steps, and this model runs in continuous time.',
      advice` Leave out ${option('horizon')} for the long run, use ${option('discountRate')} to favour the near future${advice`, or see what one policy earns by time T with ${command('rewards', option('policy', '...'), option('at', 'T'))}`}.`,
      advice` ${command('convert', option('to', 'discrete'), option('step', '...'))} cuts the time into steps, whose best totals tend to those of continuous time as the step shrinks.`,
    ]);
  }
  if (isSemiMarkov(model)) {
    noMeaning([
      'A horizon counts equal steps, and the actions of this model have durations.',
      advice` Leave out ${option('horizon')} for the best gain per unit of time.`,
    ]);
  }
  const { noHorizon } = CRITERIA[criterion];
  if (noHorizon)
    noMeaning([target ? option(criterion) : option('criterion', criterion), ' ', noHorizon]);
}

/** Refuses `what`, which needs more than the mean of each holding time, on a semi-Markov process. */
export function requireMarkov<T>(model: Model<T>, what: string): void {
  if (!isSemiMarkov(model)) return;
  noMeaning([
    `${what} depends on how the holding times are distributed, and a duration gives only their mean.`,
    advice` ${command('solve', option('criterion', 'average'))} gives the best gain per unit of time.`,
    ' If the times are exponential, write the model with rates.',
  ]);
}

function requireRewards<T>(model: Model<T>): void {
  requireChosenRewards(model);
  if (model.hasRewards) return;
  noMeaning([
    'The model has no rewards to optimise. Add them',
    advice` to the file or name them with ${option('rewards')}`,
    advice`, or ask for a probability with ${command('solve', option('reach'))}`,
    '.',
  ]);
}

export function poseProblem<T>(
  given: Model<T>,
  options: ProblemOptions = {},
  hasSign: HasSign<T> = (value, sign) => given.field.toRational(value)?.sign() === sign,
): Problem<T> {
  const { minimize, maximize, discount, discountRate, terminal, horizon } = options;
  if (minimize && maximize)
    invalidOption(
      say`${option('minimize', true)} and ${option('maximize', true)} are opposites. Give one of them.`,
    );
  const objective = minimize ? 'minimize' : maximize ? 'maximize' : undefined;
  const adjusted = adjustModel(given, { discount, discountRate, terminal, objective });
  const criterion = chooseCriterion(adjusted, options);
  const { discounts, ignoresRewards, needsMarkov, pose } = CRITERIA[criterion];
  const model = discounts
    ? adjusted
    : { ...adjusted, discount: undefined, discountRate: undefined };
  const [names] = TARGET_OPTIONS.map((key) => options[key]).filter((list) => list !== undefined);
  const target = names === undefined ? undefined : findStates(model, names, option(criterion));
  const targetLabel = model.labels.has(String(names)) ? String(names) : undefined;
  const problem = { model, criterion, target, targetLabel, horizon };

  if (horizon !== undefined) checkHorizon(problem, horizon);
  if (terminal !== undefined && (horizon === undefined || target))
    invalidOption([
      say`${option('terminal')} gives the rewards at the end of a ${option('horizon')}.`,
      advice` It needs one, and no ${option('reach')}.`,
    ]);
  if (!ignoresRewards) requireChosenRewards(model);
  if (!ignoresRewards && !(horizon !== undefined && model.terminal)) requireRewards(model);
  if (needsMarkov) requireMarkov(model, needsMarkov);
  return { ...problem, ...pose?.(problem, hasSign) };
}

/** The process that the equations are about: without durations, and absorbed at any target. */
export function processOf<T>({ model, criterion, target }: Problem<T>): Model<T> {
  const process = isSemiMarkov(model) ? withExponentialTimes(model) : model;
  return target ? absorbingAt(process, target, !CRITERIA[criterion].ignoresRewards) : process;
}
