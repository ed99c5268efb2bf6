/** What a chain earns, or a decision process at best: the rewards q, the values v and the gain g. */
import * as matrix from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { noMeaning } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { TRANSFORM_VARIABLE } from '../../base/time.js';
import type { Expression } from '../../expression/tree.js';
import { isChain, isSemiMarkov, type Model } from '../../model/model.js';
import { requireChosenRewards, rewardNames } from '../../model/rewards.js';
import type { StateSet } from '../../model/state-sets.js';
import { certifiedGains, rewardRates } from '../../solvers/certified/long-run.js';
import type { Means } from '../../solvers/certified/totals.js';
import { certifiedValues } from '../../solvers/certified/values.js';
import { valuationOfChain } from '../../solvers/decision/chain-value.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import { type Problem, processOf, requireMarkov } from '../../solvers/decision/problem.js';
import { terminalValues } from '../../solvers/decision/value-iteration.js';
import { type Instant, instant, isFixed } from '../../solvers/events/event.js';
import { rewardSystem } from '../../solvers/rewards.js';
import { named, sayItIsTime, wholeOrEntry } from '../notation/indices.js';
import { readRewardName, type RewardName } from '../notation/rewards.js';
import { samplesOf } from '../notation/samples.js';
import { prose } from '../../report/document.js';
import type { Quantity } from '../quantity.js';
import { followedChain, sayIgnored } from '../remarks.js';
import type { Study } from '../study.js';
import type { Context, Working } from '../term.js';
import { boundInstant, instantExpression, requireStarted, systemAt } from '../values/in-time.js';
import { inFractions, solvedColumn, solvedFromStart } from '../values/solved.js';
import { embedding, everyState, exactMatrix, type Frame, type Numbers } from '../values/value.js';
import { choiceWorking } from '../working/choices.js';
import { stepsIn } from '../working/distribution.js';
import { weightedByStart } from '../working/products.js';
import { immediateWorking, valuationWorking } from '../working/rewards.js';
import { totalWorking } from '../working/totals.js';

function requireEarnings(model: Model<unknown>): void {
  requireChosenRewards(model);
  if (!model.hasRewards)
    noMeaning('The model has no rewards. Give it some, as in "rewards: [6, -3]".');
}

/** A row for each state of the index; with one state, a single value. */
export function rowsAt(model: Model<unknown>, set?: StateSet): Frame {
  if (set?.members.length === 0) noMeaning('Its index is a set with no state in it.');
  if (!set) return { rows: everyState(model) };
  return set.members.length > 1 ? { rows: { states: set.members } } : {};
}

function columnAt(model: Model<unknown>, column: readonly unknown[], set?: StateSet): Numbers {
  return exactMatrix(
    matrix.column(set?.members.map((i) => column[i]) ?? column),
    rowsAt(model, set),
  );
}

/** The problem, with a word on a discount in the file that its criterion sets aside. */
function posed({ remark }: Context, study: Study, steps?: number): Problem<unknown> {
  if (study.options.reach === undefined && !study.model.terminal) requireEarnings(study.model);
  const problem = study.problem(study.model, steps);
  const isNamed = study.options.criterion !== undefined || problem.target;
  if (isNamed && !CRITERIA[problem.criterion].discounts) sayIgnored(study, remark, ['discount']);
  return problem;
}

/** The chain whose rewards add up to v(n) or v(t), from its terminal values. */
function earningChain(context: Context, study: Study): Model<unknown> {
  if (study.options.until !== undefined)
    noMeaning(
      say`With ${option('until')}, v is the total to the target, and no function of time. Ask for v.`,
    );
  const chain = followedChain(study, context.remark);
  if (!chain.terminal && study.options.reach === undefined) requireEarnings(chain);
  requireMarkov(chain, 'The reward up to a time');
  if (!study.isPosed || (!chain.hasRewards && study.options.reach === undefined)) return chain;
  const problem = posed(context, study);
  const model = { ...problem.model, actions: chain.actions };
  return { ...processOf({ ...problem, model }), terminal: terminalValues(problem) };
}

function valuesAt(context: Context, study: Study, given: Instant, set?: StateSet): Numbers {
  const { model } = study;
  const at = boundInstant(context, given);
  requireStarted(context, at);
  if (isFixed(at) && model.time === 'discrete' && !isChain(model)) {
    const steps = Number(at.offset.num);
    const problem = posed(context, study, steps);
    const stage = steps > 0 ? study.stages(steps).stages[steps - 1] : undefined;
    if (stage) context.remark('Over a number of steps, the best actions are chosen anew at each.');
    return columnAt(model, stage?.values ?? terminalValues(problem), set);
  }
  const system = rewardSystem(earningChain(context, study), set?.members);
  return systemAt(context, system, given, rowsAt(model, set));
}

/** The time that a question names, or else the horizon. */
export function timeLeft({ options: { horizon } }: Study, at?: Instant): Instant | undefined {
  return at ?? (horizon === undefined ? undefined : instant(Rational.of(horizon)));
}

/** The values with so many steps or so much time left, or else over the horizon or in the long run. */
export function valuesOf(context: Context, study: Study, at?: Instant, set?: StateSet): Numbers {
  const { model } = study;
  const left = timeLeft(study, at);
  if (left) return valuesAt(context, study, left, set);
  const problem = posed(context, study);
  const { optimises, sideCondition } = CRITERIA[problem.criterion];
  const values = solvedColumn(
    context,
    set?.members ?? everyState(model).states,
    () => study.valuation().values,
    () => (isChain(model) ? certifiedValues(inFractions(problem)) : undefined),
    rowsAt(model, set),
  );
  if (optimises.gain) {
    const chain = { ...problem, model: study.chain() } as Problem<Rational>;
    const what = optimises.values ? 'The values are' : 'The values are relative, with';
    context.remark(`${what} `, ...(sideCondition?.(chain) ?? []), '.');
  }
  return values;
}

/** Σ v(n)zⁿ = left·(I − zM)⁻¹·right, or the Laplace transform left·(sI − M)⁻¹·right. */
function transformOf(context: Context, study: Study, set?: StateSet): Numbers {
  const { field, time } = context;
  const chain = earningChain(context, study);
  const system = rewardSystem(chain, set?.members);
  const lift = embedding(chain, context);
  const letter = field.parameter(TRANSFORM_VARIABLE[time]);
  const [diagonal, factor] = time === 'discrete' ? [field.one, letter] : [letter, field.one];
  const rows = system.matrix.map(({ columns, values }, i) => {
    const row = sparse.scaleRow(field, { columns, values: values.map(lift) }, field.neg(factor));
    return sparse.addToEntry(field, row, i, diagonal);
  });
  const solution = field.solve(rows, matrix.map(system.right ?? [], lift));
  return columnAt(chain, solution.slice(0, -1).flat(), set);
}

export function valuesWorking(working: Working, name: RewardName, at?: Instant): void {
  const { sheet } = working;
  const study = name.studyIn(working);
  const given = timeLeft(study, at);
  if (!given) return valuationWorking(sheet, study, name.marked);
  const left = boundInstant(working, given);
  const steps = stepsIn(study.model, left);
  if (isFixed(left) && left.offset.isZero())
    return sheet.say('With no time left, the values are the terminal values.');
  if (steps && !isChain(study.model)) return choiceWorking(sheet, study, Number(steps));
  if (!isChain(study.model)) choiceWorking(sheet, study);
  totalWorking(sheet, earningChain(working, study), name.marked('v'), left);
}

function suitsRewards(model: Model<unknown>): boolean {
  return model.hasRewards && (isChain(model) || model.field.parameters.length === 0);
}

const GAIN = 'the gain: the long-run reward per step or unit of time';

export const values: Quantity = {
  spellings: ['v', 'V'],
  forms: [
    { question: 'v, v[a]', meaning: 'the values: relative, present or total, as the options say' },
    { question: 'v(n), v[a](3), v(t)', meaning: 'the expected total reward up to a time' },
    { question: 'v(z), v(s)', meaning: 'its transform' },
  ],
  suggest(model) {
    if (!suitsRewards(model)) return [];
    const { start, x, typed } = samplesOf(model);
    const v = model.states.length > 12 ? `v[${typed(start)}]` : 'v';
    const isDiscounted = (model.discount ?? model.discountRate) !== undefined;
    const inTime = isChain(model) ? x : model.time === 'discrete' ? '3' : undefined;
    return [
      { question: v, meaning: isDiscounted ? 'the present values' : 'the relative values' },
      ...(inTime && !isSemiMarkov(model)
        ? [{ question: `${v}(${inTime})`, meaning: `the total reward up to time ${inTime}` }]
        : []),
    ];
  },
  read(reader) {
    const name = readRewardName(reader, 'v');
    const set = reader.setIndex('state');
    const letter = TRANSFORM_VARIABLE[reader.model.time];
    const isTransform =
      !reader.model.field.parameters.includes(letter) &&
      reader.sees(new RegExp(`\\(\\s*${letter}\\s*\\)`, 'y'));
    const at = isTransform ? undefined : reader.timeArgument('For the long run, ask v and g.');
    const argument = isTransform
      ? reader.bracketed(() => reader.formula())
      : at && instantExpression(reader.model, at);
    const nameOf = (index?: Expression): Expression =>
      named(name.shown, index ? [index] : [], argument);
    return {
      shown: nameOf(set?.shown),
      entryName: nameOf,
      isDiscounted: true,
      isOverAllLetters: isTransform,
      valuesOf: argument
        ? undefined
        : (study) => ({
            study: name.studyOf(study),
            states: set?.members ?? everyState(study.model).states,
          }),
      working: (working) => valuesWorking(working, name, at),
      evaluate(context) {
        if (!set && context.study.options.initial !== undefined)
          context.remark(
            ...prose`There is a value for each start. ${context.study.model.cohort ? "The cohort's total" : 'Their mean'} is the product of $π(0)$ and this column.`,
          );
        if (!set) sayItIsTime(context, name.shown, at);
        if (argument) sayIgnored(context.study, context.remark, ['horizon']);
        if (isTransform) return transformOf(context, name.studyIn(context), set);
        return valuesOf(context, name.studyIn(context), at, set);
      },
    };
  },
};

/** How to find the gains. */
function gainsOf(context: Context, study: Study): () => readonly unknown[] {
  const { model, options } = study;
  requireEarnings(model);
  const isOwnDiscount = (options.discount ?? options.discountRate) === undefined;
  const problem = study.problem();
  const hasGain =
    options.horizon === undefined && !problem.target && !CRITERIA[problem.criterion].discounts;
  const isAside = isChain(model) && isOwnDiscount;
  if (!hasGain && !isAside)
    noMeaning([
      'There is a gain only in the long run and undiscounted.',
      advice` Ask with ${option('criterion', 'average')}, and with no option for a discount, a target or a horizon.`,
    ]);
  sayIgnored(study, context.remark, hasGain ? ['discount'] : undefined);
  return () =>
    (hasGain ? study.valuation().gain : undefined) ??
    study.once('g', () => valuationOfChain({ model, criterion: 'average' }).gain ?? []);
}

export const gain: Quantity = {
  spellings: ['g'],
  forms: [
    { question: 'g, g[a]', meaning: GAIN },
    { question: 'g{cost}, v{cost}[a]', meaning: "the same for one of the model's named rewards" },
  ],
  suggest(model) {
    const { typed } = samplesOf(model);
    const names = rewardNames(model);
    const isAsked = isChain(model) || (model.discount ?? model.discountRate) === undefined;
    if (!isAsked || !suitsRewards({ ...model, hasRewards: true })) return [];
    if (model.hasRewards) return [{ question: 'g', meaning: GAIN }];
    return names.map((name) => ({ question: `g{${typed(name)}}`, meaning: `the gain in ${name}` }));
  },
  read(reader) {
    const name = readRewardName(reader, 'g');
    const set = reader.timelessIndex('state');
    if (reader.sees(/\(\s*[nt]\s*\)/y))
      throw reader.fault('g is not a function of time. Write g or g[1].');
    return {
      shown: named(name.shown, set ? [set.shown] : []),
      entryName: (state) => named(name.shown, [state]),
      meaning: set ? undefined : GAIN,
      isDiscounted: true,
      working(working) {
        const study = name.studyIn(working);
        const { model } = study;
        const [first, ...others] = gainsOf(working, study)();
        valuationWorking(working.sheet, study, name.marked, { model, criterion: 'average' });
        if (!set && model.initial && others.some((g) => !model.field.equals(g, first)))
          weightedByStart(working.sheet, model, named(name.shown), [first, ...others]);
      },
      evaluate(context) {
        const { model } = context.study;
        const study = name.studyIn(context);
        const gains = gainsOf(context, study);
        const certify = (): Means | undefined =>
          isChain(model)
            ? certifiedGains(
                inFractions(context.study.analysis()),
                rewardRates(inFractions(study.model)),
              )
            : undefined;
        return set
          ? solvedColumn(context, set.members, gains, certify, rowsAt(model, set))
          : solvedFromStart(context, model, gains, certify);
      },
    };
  },
};

export const immediateRewards: Quantity = {
  spellings: ['q'],
  forms: [{ question: 'q, q[a]', meaning: 'the expected immediate rewards, or the earning rates' }],
  read(reader) {
    const name = readRewardName(reader, 'q');
    return wholeOrEntry(reader, name.shown, 1, {
      meaning:
        reader.model.time === 'discrete' ? 'the expected reward of one step' : 'the earning rate',
      working(working) {
        const chain = followedChain(name.studyIn(working), working.remark);
        if (!immediateWorking(working.sheet, chain, name.shown))
          working.sheet.say('The rewards are read from the model.');
      },
      evaluate(context) {
        const chain = followedChain(name.studyIn(context), context.remark);
        requireEarnings(chain);
        return columnAt(
          chain,
          chain.actions.map(([{ reward }]) => reward),
        );
      },
    });
  },
};
