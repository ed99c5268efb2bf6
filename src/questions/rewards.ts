import type { MatrixFraction } from '../algebra/domain.js';
import * as matrix from '../algebra/matrix.js';
import { noMeaning } from '../base/errors.js';
import { advice, command, option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import * as ex from '../expression/build.js';
import type { NumberLike } from '../expression/number.js';
import { chainOf, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { initialCounts } from '../model/initial.js';
import { chainGenerator, isSemiMarkov, type Model } from '../model/model.js';
import type { Name } from '../model/names.js';
import { requireChosenRewards } from '../model/rewards.js';
import type { Study } from '../quantities/study.js';
import { tableByStart } from '../quantities/tabulate.js';
import { paragraph, type Table } from '../report/document.js';
import {
  longRunBlocks,
  longRunColumns,
  type LongRunRewards,
  rewardsIntroduction,
  rewardsSteps,
} from '../report/results/rewards.js';
import {
  byStart,
  type StartOption,
  startNames,
  transformBlocks,
} from '../report/results/transient.js';
import { gainAndValues, laurentTerms, presentValues } from '../solvers/long-run.js';
import { rewardSystem } from '../solvers/rewards.js';
import { type LinearSystem, shapeOf } from '../transforms/system.js';
import { transformFrom, withoutCommonFactors } from '../transforms/transform.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import {
  type AnyValue,
  type Evolution,
  evolve,
  type MomentOptions,
  startOption,
  tableOfParts,
  type ValueAt,
} from './evolution.js';
import type { Moments } from './moments.js';

/**
 * The options of `rewards`.
 * @example
 * const options: RewardsOptions = { discount: '1/2', at: 4 };
 */
export interface RewardsOptions<At = NumberLike>
  extends
    MomentOptions<At>,
    ChainOptions,
    Pick<ModelOverrides, 'discount' | 'discountRate' | 'terminal' | 'initial'> {
  /** Give v(n) or v(t) for this state only, or for each in a set. `initial` gives their mean, or a cohort's total. */
  readonly from?: Name;
}

/**
 * The data of `rewards`, with numbers of type `T`.
 * @example
 * const data: RewardsData<Fraction> = rewards(example('toymaker-chain'));
 */
export interface RewardsData<T, Value = ValueAt<T>>
  extends Evolution<T, Value>, LongRunRewards<T>, Conditional<T> {
  readonly states: readonly string[];
  /** The transform v(z) or v(s), wherever the closed form is given. */
  readonly transform?: MatrixFraction<T>;
}

/** The chain, without a discount that changes nothing. */
export function rewardingChain<T>(
  model: Model<T>,
  { policy, discount, discountRate, terminal, initial }: RewardsOptions<unknown>,
): Model<T> {
  const chain = chainOf(model, { policy, discount, discountRate, terminal, initial });
  const { field } = chain;
  requireChosenRewards(chain);
  if (!chain.hasRewards && !chain.terminal) {
    noMeaning([
      'The model has no rewards. Give it one for each state, as in "rewards: [6, -3]"',
      advice`, or name them with ${option('rewards')}`,
      '.',
    ]);
  }
  if (isSemiMarkov(chain)) {
    noMeaning([
      'With durations, the reward up to a time depends on more than their means.',
      advice` ${command('solve')} gives the gain per unit of time.`,
    ]);
  }
  const idle =
    field.equals(chain.discount ?? field.one, field.one) &&
    field.isZero(chain.discountRate ?? field.zero);
  return idle ? { ...chain, discount: undefined, discountRate: undefined } : chain;
}

function longRunRewards<T>(chain: Model<T>): LongRunRewards<T> {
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

/** The long run from each start that is shown. */
function fromStarts<T>(
  chain: Model<T>,
  start: StartOption,
  longRun: LongRunRewards<T>,
): LongRunRewards<T> {
  const weights = initialCounts(chain) ?? [];
  const shown = (column: readonly T[]): readonly T[] =>
    start === 'distribution'
      ? chain.field.multiply([weights], matrix.column(column))[0]
      : (start?.map((i) => column[i]) ?? column);
  const { immediate, values, gain, bias, intercept } = longRun;
  return {
    immediate: shown(immediate),
    values: shown(values),
    gain: gain && shown(gain),
    bias: bias && shown(bias),
    intercept: intercept && shown(intercept),
  };
}

function systemFrom<T>(chain: Model<T>, start: StartOption): LinearSystem<T> {
  if (start !== 'distribution') return rewardSystem(chain, start);
  return {
    ...rewardSystem(chain, []),
    left: [[...(initialCounts(chain) ?? []), chain.field.zero]],
  };
}

/** `study`, if it is given, is of the same chain, and shares its work. */
export function askRewards<T>(
  model: Model<T>,
  options?: RewardsOptions<undefined>,
  study?: Study<T>,
): Answer<RewardsData<T>>;
export function askRewards<T>(
  model: Model<T>,
  options: RewardsOptions<Moments | undefined>,
): Answer<RewardsData<T, AnyValue<T>>>;
export function askRewards<T>(
  model: Model<T>,
  options: RewardsOptions<Moments | undefined> = {},
  study?: Study<T>,
): Answer<RewardsData<T, AnyValue<T>>> {
  const chain = rewardingChain(model, options);
  const { field, states, limits } = chain;
  const start = startOption(chain, options);
  const starts = startNames(chain, start);
  const orSolve = advice`, or for the gain and the values with ${command('solve')}`;
  const cheaper = say`Ask for one state with ${option('from')}${orSolve}.`;
  checkLimit(
    starts.length * states.length * 10,
    limits.answerDigits,
    'The estimated number of digits in the rewards',
    cheaper,
  );

  const system = systemFrom(chain, start);
  const evolved = evolve(chain, system, options);
  const { data, resolvent, blocks, entries, argument } = evolved;
  const transform = resolvent && withoutCommonFactors(field, transformFrom(field, resolvent));
  const longRun = study ? longRunOf(study) : longRunRewards(chain);
  const quantity = byStart(chain, 'v', shapeOf(system), start);
  const shown = fromStarts(chain, start, longRun);
  const table = (): Table => {
    const more = data.value ? [] : longRunColumns(chain, shown);
    return tableByStart(
      starts,
      [ex.applied(quantity.whole, argument), ...more.map(({ title }) => title)],
      entries().map((row, i) => [...row, ...more.map(({ cells }) => cells[i])]),
    );
  };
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
      formula: () => ex.matrix(entries()),
      table: () => tableOfParts(chain, [[evolved, quantity]]) ?? table(),
      document: (steps) => [
        rewardsIntroduction(chain, start),
        ...blocks(
          quantity,
          steps && transform
            ? (shared) => rewardsSteps(chain, shared, transform, quantity, !study)
            : undefined,
        ),
        ...(steps || data.value || !transform
          ? []
          : [
              paragraph('It comes from the transform'),
              ...transformBlocks(field, transform, quantity, false),
            ]),
        ...(data.closedForm && (steps || !data.value)
          ? longRunBlocks(chain, start, shown, data.closedForm)
          : []),
      ],
    },
    chain,
  );
}
