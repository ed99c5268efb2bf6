import type { MatrixFraction } from '../algebra/domain.js';
import { HowardError } from '../base/errors.js';
import { advice, command, option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import { chainOf, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { chainGenerator, isSemiMarkov, type Model } from '../model/model.js';
import { findState, type Name } from '../model/names.js';
import { requireChosenRewards } from '../model/rewards.js';
import type { Study } from '../quantities/study.js';
import { paragraph } from '../report/document.js';
import {
  longRunBlocks,
  type LongRunRewards,
  rewardsIntroduction,
  rewardsSteps,
} from '../report/results/rewards.js';
import { byStart, transformBlocks } from '../report/results/transient.js';
import { gainAndValues, laurentTerms, presentValues } from '../solvers/long-run.js';
import { rewardSystem } from '../solvers/rewards.js';
import { shapeOf } from '../transforms/system.js';
import { transformFrom, withoutCommonFactors } from '../transforms/transform.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import { type Evolution, evolve, type MomentOptions } from './evolution.js';

/**
 * The options of `rewards`.
 * @example
 * const options: RewardsOptions = { discount: '1/2', at: 4 };
 */
export interface RewardsOptions
  extends
    MomentOptions,
    ChainOptions,
    Pick<ModelOverrides, 'discount' | 'discountRate' | 'terminal'> {
  /** Give v(n) or v(t) for this state only. */
  readonly from?: Name;
}

/**
 * The data of `rewards`, with numbers of type `T`.
 * @example
 * const data: RewardsData<Fraction> = rewards(example('toymaker-chain'));
 */
export interface RewardsData<T> extends Evolution<T>, LongRunRewards<T>, Conditional<T> {
  readonly states: readonly string[];
  /** The transform v(z) or v(s), wherever the closed form is given. */
  readonly transform?: MatrixFraction<T>;
}

/** The chain, without a discount that changes nothing. */
export function rewardingChain<T>(
  model: Model<T>,
  { policy, discount, discountRate, terminal }: RewardsOptions,
): Model<T> {
  const chain = chainOf(model, { policy, discount, discountRate, terminal });
  const { field } = chain;
  requireChosenRewards(chain);
  if (!chain.hasRewards && !chain.terminal) {
    throw new HowardError('NO_MEANING', [
      'The model has no rewards. Give it one for each state, as in "rewards: [6, -3]"',
      advice`, or name them with ${option('rewards')}`,
      '.',
    ]);
  }
  if (isSemiMarkov(chain)) {
    throw new HowardError('NO_MEANING', [
      'With durations, the reward up to a time depends on more than their means.',
      advice` ${command('solve')} gives the gain per unit of time.`,
    ]);
  }
  const idle =
    field.equals(chain.discount ?? field.one, field.one) &&
    field.isZero(chain.discountRate ?? field.zero);
  return idle ? { ...chain, discount: undefined, discountRate: undefined } : chain;
}

export function longRunRewards<T>(chain: Model<T>): LongRunRewards<T> {
  const { field, terminal } = chain;
  const immediate = chain.actions.map(([{ reward }]) => reward);
  if ((chain.discount ?? chain.discountRate) !== undefined)
    return { immediate, values: presentValues(chain) };
  const generator = chainGenerator(chain);
  const { gain, values } = gainAndValues(field, generator, immediate);
  const [, bias] = laurentTerms(field, generator, immediate, { gain, values });
  const lasting = terminal && gainAndValues(field, generator, terminal).gain;
  const intercept = lasting ? bias.map((value, i) => field.add(value, lasting[i])) : bias;
  return { immediate, gain, bias, values, intercept };
}

/** Those of the study's chain, found once. */
export function longRunOf<T>(study: Study<T>): LongRunRewards<T> {
  return study.once('long-run rewards', () => longRunRewards(rewardingChain(study.chain(), {})));
}

/** `study`, if it is given, is of the same chain, and shares its work. */
export function askRewards<T>(
  model: Model<T>,
  options: RewardsOptions = {},
  study?: Study<T>,
): Answer<RewardsData<T>> {
  const chain = rewardingChain(model, options);
  const { field, states, limits } = chain;
  const start =
    options.from === undefined ? undefined : findState(chain, options.from, option('from'));
  const shown = start === undefined ? [...states.keys()] : [start];
  const orSolve = advice`, or for the gain and the values with ${command('solve')}`;
  const cheaper = say`Ask for one state with ${option('from')}${orSolve}.`;
  checkLimit(
    shown.length * states.length * 10,
    limits.answerDigits,
    'The estimated number of digits in the rewards',
    cheaper,
  );

  const system = rewardSystem(chain, shown);
  const { data, resolvent, blocks, formula } = evolve(chain, system, options);
  const transform = resolvent && withoutCommonFactors(field, transformFrom(field, resolvent));
  const longRun = study ? longRunOf(study) : longRunRewards(chain);
  const quantity = byStart(chain, 'v', shapeOf(system), start);
  return withConditions(
    {
      field,
      data: {
        states,
        ...longRun,
        ...data,
        transform: transform && {
          numerator: transform.numerator,
          denominator: transform.denominator,
        },
      },
      formula,
      document: (steps) => [
        rewardsIntroduction(chain),
        ...blocks(
          quantity,
          steps && transform
            ? (shared) => rewardsSteps(chain, shared, transform, quantity)
            : undefined,
        ),
        ...(steps || data.value || !transform
          ? []
          : [
              paragraph('It comes from the transform'),
              ...transformBlocks(field, transform, quantity, false),
            ]),
        ...(data.closedForm && (steps || !data.value)
          ? longRunBlocks(chain, shown, longRun, data.closedForm)
          : []),
      ],
    },
    chain,
  );
}
