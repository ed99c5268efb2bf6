/** The optimal actions d, and the value Q of each action. */
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { noMeaning } from '../../base/errors.js';
import { listed } from '../../base/words.js';
import { userName } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import { isChain, isNumeric, isSemiMarkov, type Model } from '../../model/model.js';
import { actionNamed } from '../../model/names.js';
import type { StateSet } from '../../model/state-sets.js';
import { processOf } from '../../solvers/decision/problem.js';
import { type Instant, instant, isFixed, timeAt } from '../../solvers/events/event.js';
import { named, sayItIsTime } from '../notation/indices.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { readOneOf, readRewardName } from '../notation/rewards.js';
import { samplesOf } from '../notation/samples.js';
import type { Quantity } from '../quantity.js';
import type { Study } from '../study.js';
import type { Choice, Context } from '../term.js';
import { add, matrixProduct } from '../values/arithmetic.js';
import { undefinedBecause } from '../values/entry.js';
import { boundInstant, instantExpression } from '../values/in-time.js';
import {
  elementsOf,
  entriesOf,
  everyState,
  exactMatrix,
  fromEntries,
  type Numbers,
} from '../values/value.js';
import { actionWorking, choiceWorking } from '../working/choices.js';
import { rowsAt, timeLeft, valuesOf, valuesWorking } from './rewards.js';

const NO_STEPS = 'With no steps left there is no action to take.';

function hasChoice(model: Model<unknown>): boolean {
  return !isChain(model) && model.hasRewards && isNumeric(model);
}

function stepsLeft({ options }: Study, left?: Instant, n?: Rational): number | undefined {
  if (left && !n && !isFixed(left))
    noMeaning('d has no formula in n. Ask for d, or for d(3) with three steps left.');
  const steps = left ? timeAt(left, n ?? Rational.ZERO) : undefined;
  const count = steps ? Number(steps.num) / Number(steps.den) : options.horizon;
  return count === undefined || count > 0 ? count : noMeaning(NO_STEPS);
}

export const optimalActions: Quantity = {
  spellings: ['d'],
  forms: [
    {
      question: 'd, d[a], d(3)',
      meaning: 'optimal actions: in the long run, or with 3 steps left',
    },
  ],
  suggest: (model) => (hasChoice(model) ? [{ question: 'd', meaning: 'the optimal policy' }] : []),
  read(reader) {
    const name = readRewardName(reader, 'd');
    const set = reader.setIndex('state');
    const left = reader.timeArgument('For the long run, ask d.');
    const nameOf = (index?: Expression): Expression =>
      named(name.shown, index ? [index] : [], left && instantExpression(reader.model, left));
    const choiceOf = (study: Study, n?: Rational): Choice => ({
      study: name.studyOf(study),
      states: set?.members ?? everyState(study.model).states,
      steps: stepsLeft(study, left, n),
    });
    return {
      shown: nameOf(set?.shown),
      entryName: nameOf,
      isDiscounted: true,
      choiceOf,
      working(working) {
        const { study, steps } = choiceOf(working.study, working.at);
        choiceWorking(working.sheet, study, steps);
      },
      evaluate(context) {
        const { study, states, steps } = choiceOf(context.study, context.at);
        if (!set) sayItIsTime(context, name.shown, left);
        const { actions } = study.process;
        const { policy } = steps ? study.stages(steps).stages[steps - 1] : study.solution().optimum;
        if (study.model !== study.process)
          context.remark('d is the best among all actions, whatever policy is given.');
        if (!steps && states.some((i) => study.solution().optimalActions[i].length > 1))
          context.remark('Other actions tie with these.');
        const words = states.map((i) => [actions[i][policy[i]].name]);
        return { kind: 'words', words, ...rowsAt(study.model, set) };
      },
    };
  },
};

type Pair = readonly [state: number, action: number];

/** The steps that are left after an action, unless it is for the long run. */
function afterOneStep(context: Context, study: Study, given?: Instant): Instant | undefined {
  const left = timeLeft(study, given);
  const bound = left && boundInstant(context, left);
  if (bound && isFixed(bound) && bound.offset.isZero()) noMeaning(NO_STEPS);
  return left && instant(left.offset.sub(Rational.ONE), left.slope);
}

function pairsAt({ process }: Study, set?: StateSet): Pair[] {
  const states = set?.members ?? everyState(process).states;
  return states.flatMap((i) => process.actions[i].map((_, k): Pair => [i, k]));
}

/** A column: each action's reward and the values that follow it, q + βPv or q + Av. */
function testQuantities(
  context: Context,
  study: Study,
  pairs: readonly Pair[],
  given?: Instant,
): Numbers {
  const values = valuesOf(context, study, afterOneStep(context, study, given));
  const { field, states, actions, time, discount } = processOf(study.problem(study.process));
  if (time === 'continuous')
    context.remark("In continuous time it is the action's test quantity, a rate of earning.");
  const chosen = pairs.map(([i, k]) => actions[i][k]);
  const rows = chosen.map(({ row }) =>
    sparse.rowToDense(field, sparse.scaleRow(field, row, discount ?? field.one), states.length),
  );
  const rewards = exactMatrix(chosen.map(({ reward }) => [reward]));
  return add(context, rewards, matrixProduct(context, exactMatrix(rows), values));
}

/** A row for each state, with its actions in their order. */
function tableOf(context: Context, study: Study, set?: StateSet, at?: Instant): Numbers {
  const { process } = study;
  const states = set?.members ?? everyState(process).states;
  const pairs = pairsAt(study, set);
  const entries = entriesOf(testQuantities(context, study, pairs, at)).values();
  const lists = states.map((i) => process.actions[i].map(({ name }) => name));
  const longest = lists.reduce((a, b) => (b.length > a.length ? b : a));
  context.remark(
    lists.every((names) => names.every((name, k) => name === longest[k]))
      ? `The columns are the actions ${listed(longest)}.`
      : 'Each row has the actions of its state, in their order.',
  );
  const missing = undefinedBecause('the state has no such action');
  const rows = lists.map((names) =>
    longest.map((_, k) => (k < names.length ? (entries.next().value?.[0] ?? missing) : missing)),
  );
  return fromEntries(rows, rowsAt(process, set));
}

interface Index {
  readonly set: StateSet;
  readonly action?: number;
}

function readIndex(reader: QuestionReader): Index {
  const { model } = reader;
  const at = reader.skip();
  const set = reader.sets({ prefers: 'state' }).name();
  if (!reader.take(/,/y)) return { set };
  if (set.members.length !== 1) throw reader.fault('an action belongs to one state.', 'SYNTAX', at);
  const [state] = set.members;
  const names = model.actions[state].map(({ name }) => name);
  return {
    set,
    action: readOneOf(reader, 'action', names, (name) => actionNamed(model, state, name)),
  };
}

export const actionValues: Quantity = {
  spellings: ['Q'],
  forms: [
    {
      question: 'Q[a, go], Q[a], Q[a, go](3)',
      meaning: "on a decision process: an action's reward plus the values that follow",
    },
  ],
  suggest(model) {
    const { start, typed } = samplesOf(model);
    const question = `Q[${typed(start)}]`;
    return hasChoice(model) ? [{ question, meaning: `what each action is worth in ${start}` }] : [];
  },
  read(reader) {
    const { model } = reader;
    if (isChain(model)) return undefined;
    const name = readRewardName(reader, 'Q');
    const read = (): Index | undefined =>
      reader.subscript(readIndex) ??
      (reader.sees(/\([^()]*,/y) ? reader.bracketed(() => readIndex(reader)) : undefined);
    // In continuous time Q is also the rate matrix, whose second index is a state.
    const index = model.time === 'discrete' ? read() : reader.tentatively(read);
    if (model.time === 'continuous' && !index) return undefined;
    const at =
      model.time === 'discrete' && !isSemiMarkov(model)
        ? reader.timeArgument('For the long run, leave it out.')
        : undefined;
    const { set, action } = index ?? {};
    const pair: Pair | undefined =
      set && action !== undefined ? [set.members[0], action] : undefined;
    const indices = [set?.shown, pair && userName(model.actions[pair[0]][pair[1]].name)];
    return {
      shown: named(
        name.shown,
        indices.flatMap((e) => e ?? []),
        at && instantExpression(model, at),
      ),
      isDiscounted: true,
      working(working) {
        const study = name.studyIn(working);
        const later = afterOneStep(working, study, at);
        valuesWorking(working, name, later);
        const values = elementsOf(working, valuesOf(working, study, later));
        const pairs = pair ? [pair] : pairsAt(study, set);
        const nameOf = ([i, k]: Pair): Expression =>
          named(
            name.shown,
            [model.states[i], model.actions[i][k].name].map(userName),
            at && instantExpression(model, at),
          );
        actionWorking(
          working.sheet,
          processOf(study.problem(study.process)),
          pairs,
          nameOf,
          values?.flat(),
        );
      },
      evaluate(context) {
        const study = name.studyIn(context);
        return pair ? testQuantities(context, study, [pair], at) : tableOf(context, study, set, at);
      },
    };
  },
};
