/** What P, S and R come to in a list of states. */
import { sumOf } from '../../algebra/field.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { cached } from '../../base/cache.js';
import { HowardError, noMeaning } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { quoted } from '../../base/words.js';
import type { Term } from '../../formats/prism/syntax.js';
import type { Token } from '../../formats/prism/tokens.js';
import { type Action, isChain, type Model, type Objective } from '../../model/model.js';
import { rewardNames, stateRewards } from '../../model/rewards.js';
import { prose } from '../../report/document.js';
import { Analysis } from '../../solvers/analysis/analysis.js';
import { type Level, longRunLevels } from '../../solvers/decision/levels.js';
import { earning, type Part, partOf, statesAhead } from '../../solvers/decision/part.js';
import { elapsed, type Instant, instant, isFixed, START } from '../../solvers/events/event.js';
import type { Context } from '../term.js';
import { exact } from '../values/entry.js';
import { boundInstant, requireStarted } from '../values/in-time.js';
import { exactMatrix, type Numbers } from '../values/value.js';
import { cellsOf, column } from './columns.js';
import {
  arrivalValues,
  atStarts,
  bestValuation,
  bestValues,
  gainsOf,
  totalsBy,
} from './expected.js';
import type { Names } from './names.js';
import type { Bound, Operator, Temporal } from './syntax.js';
import { type Calculus, LEVELS, probabilities, type Until, untilValues } from './until.js';

export interface Surroundings {
  readonly context: Context;
  readonly names: Names;
  /** Whether a condition holds in each of these states. */
  truths(term: Term, states: readonly number[]): readonly boolean[];
}

/** A threshold must hold under every policy, so it is the worst that counts. */
function objectiveOf(model: Model<unknown>, token: Token, own: Operator): Objective {
  if (own.objective) return own.objective;
  if (own.threshold) return own.threshold.relation.text.startsWith('>') ? 'minimize' : 'maximize';
  if (isChain(model)) return 'maximize';
  const [least, most] = ['min', 'max'].map(
    (end) => `${token.text}${own.rewards ? '{...}' : ''}${end}=?`,
  );
  const fix = advice`, or fix the actions with ${option('policy')}`;
  return noMeaning(say`The states have a choice of actions. Ask for ${least} or ${most}${fix}.`);
}

/** The process in steps: in continuous time one step is a jump, which may lead back to its state. */
function inSteps(process: Model<unknown>): Model<unknown> {
  const { field, time } = process;
  const jump = (
    { row, loopRate = field.zero }: Action<unknown>,
    i: number,
  ): Action<unknown>['row'] => {
    const others = sparse.entries(row).filter(([j]) => j !== i);
    const moves = sparse.rowFromEntries(field, [...others, [i, loopRate]]);
    if (moves.columns.length === 0) return sparse.rowFromEntries(field, [[i, field.one]]);
    return sparse.scaleRow(field, moves, field.div(field.one, sumOf(field, moves.values)));
  };
  const actions = process.actions.map((own, i) =>
    own.map((action) => {
      const row = time === 'discrete' ? action.row : jump(action, i);
      return { name: action.name, row, reward: field.zero };
    }),
  );
  return { ...process, time: 'discrete', actions };
}

export class Measurement {
  private readonly context: Context;
  readonly process: Model<unknown>;
  private readonly conditions = new Map<Term, Uint8Array>();
  private ahead?: readonly number[];

  constructor(
    private readonly around: Surroundings,
    token: Token,
    private readonly operator: Operator,
    private readonly starts: readonly number[],
  ) {
    this.context = around.context;
    const model = token.text.startsWith('R') ? this.rewarded() : this.context.study.model;
    this.process = { ...model, objective: objectiveOf(model, token, operator) };
  }

  /** Whether each value is 0, 1 or between, if it is a probability and the graph tells. */
  levels(): readonly Level[] | undefined {
    const { measure } = this.operator;
    if (measure.kind === 'temporal')
      return this.isFixed(measure) ? this.path(LEVELS, measure) : undefined;
    if (measure.kind !== 'share' || !isChain(this.process)) return undefined;
    const { process, states, starts } = partOf(this.process, this.starts);
    const levels = longRunLevels(process, LEVELS.indicator(states.map(this.where(measure.states))));
    return starts.map((i) => levels[i]);
  }

  values(): Numbers {
    const { context, process, starts } = this;
    const { field } = process;
    const { measure } = this.operator;
    if (measure.kind === 'temporal') return this.probabilities(measure);
    if (measure.kind === 'reward until') return this.rewardsUntil(this.where(measure.states));
    const part = partOf(process, starts);
    const inPart = (value: (state: number) => unknown): Numbers =>
      exactMatrix(part.states.map((i) => [value(i)]));
    switch (measure.kind) {
      case 'share': {
        const holds = this.where(measure.states);
        const timed = earning(part.process, (k, { duration = field.one }) =>
          holds(part.states[k]) ? duration : field.zero,
        );
        return this.gains({ ...part, process: timed });
      }
      case 'gain':
        return this.gains(part);
      case 'total reward':
        return bestValues(context, part, { model: part.process, criterion: 'total' });
      case 'reward by':
        return totalsBy(
          context,
          part,
          this.time(measure.time),
          inPart(() => field.zero),
        );
      case 'reward at': {
        const rewards = stateRewards(process);
        if (rewards.every((reward) => field.isZero(reward)))
          context.remark(
            'I counts only the rewards for being in a state, and here there are none.',
          );
        return probabilities(context).after(
          part,
          this.time(measure.time),
          inPart((i) => rewards[i]),
        );
      }
    }
  }

  /** Without an index, it is the rewards that the model is under, or else its first. */
  private rewarded(): Model<unknown> {
    const { study, remark } = this.context;
    const { rewards } = this.operator;
    const unnamed = study.model.hasRewards ? undefined : rewardNames(study.model)[0];
    const name = rewards ? this.around.names.rewardName(rewards) : unnamed;
    if (!rewards && name !== undefined) remark(`R is about the first rewards, ${quoted(name)}.`);
    if (name !== undefined) return study.earning(name).model;
    if (study.model.hasRewards) return study.model;
    return noMeaning('The model has no rewards. Give it some, or ask for P or S.');
  }

  /** A condition, worked out on the states that the starts can reach. */
  private where(term: Term): (state: number) => boolean {
    const members = cached(this.conditions, term, () => {
      const states = (this.ahead ??= statesAhead(this.process, this.starts));
      const holds = new Uint8Array(this.process.states.length);
      this.around.truths(term, states).forEach((is, k) => (holds[states[k]] = Number(is)));
      return holds;
    });
    return (state) => members[state] === 1;
  }

  private instant(time: Term): Instant {
    return boundInstant(this.context, this.around.names.instant(time));
  }

  private time(time: Term): Instant {
    const at = this.instant(time);
    requireStarted(this.context, at);
    return at;
  }

  private isFixed({ lower, upper }: Temporal): boolean {
    return [lower, upper].every((bound) => !bound || isFixed(this.instant(bound.time)));
  }

  /** The bounds of `Until`, or nothing if no time lies between them. */
  private interval({ lower, upper }: Temporal): Pick<Until, 'lower' | 'upper'> | undefined {
    const isZero = (at: Instant): boolean => isFixed(at) && at.offset.isZero();
    const closed = ({ time, isStrict }: Bound, step: number): Instant => {
      const { offset, slope } = this.time(time);
      const isMoved = isStrict && this.process.time === 'discrete';
      return instant(isMoved ? offset.add(Rational.of(step)) : offset, slope);
    };
    if (upper?.isStrict && isZero(this.time(upper.time))) return undefined;
    const [from, to] = [lower ? closed(lower, 1) : START, upper && closed(upper, -1)];
    const length = to && elapsed(from, to);
    if (length && isFixed(length) && length.offset.sign() < 0)
      noMeaning('Its interval of time ends before it begins. Put the earlier time first.');
    if (length && length.slope.sign() < 0)
      throw new HowardError('UNSUPPORTED', [
        'Its interval of time shrinks to nothing, so it has no one closed form.',
        advice` Ask for its values with ${option('at')}.`,
      ]);
    if (length) requireStarted(this.context, length);
    return { lower: isZero(from) && !lower?.isStrict ? undefined : from, upper: to };
  }

  private path<Column>(calculus: Calculus<Column>, path: Temporal): Column {
    const { process, starts } = this;
    const sign = path.token.text;
    const right = this.where(path.right);
    const left = path.left ? this.where(path.left) : () => sign !== 'G';
    const isOpposite = path.isNegated === true;
    if (sign === 'X') {
      const from = new Set(starts);
      const near = partOf(process, starts, (i) => !from.has(i));
      const part = { ...near, process: inSteps(near.process) };
      const last = calculus.indicator(part.states.map((i) => right(i) !== isOpposite));
      return calculus.after(part, instant(Rational.ONE), last);
    }
    // G b is false R b, a R b is !(!a U !b), and a W b is !(!b U !a & !b).
    const isDual = sign !== 'F' && sign !== 'U';
    const isNegated = isDual !== isOpposite;
    const through = (i: number): boolean => (sign === 'W' ? !right(i) : left(i) !== isDual);
    const goal = (i: number): boolean => right(i) !== isDual && !(sign === 'W' && left(i));
    const interval = this.interval(path);
    if (!interval) return calculus.indicator(starts.map(() => isNegated));
    const { lower, upper } = interval;
    const jumpsAtZero =
      (lower &&
        !isFixed(lower) &&
        !path.lower?.isStrict &&
        starts.some((i) => goal(i) && !through(i))) ||
      (upper && !isFixed(upper) && path.upper?.isStrict && starts.some(goal));
    if (jumpsAtZero && process.time === 'continuous')
      this.context.remark(...prose`This holds where the bound is above 0.`);
    return untilValues(calculus, process, { through, goal, isNegated, ...interval }, starts);
  }

  /** Decimals cannot prove a probability to be 0 or 1, so the graph does. */
  private probabilities(path: Temporal): Numbers {
    const { context, starts } = this;
    const isJump = path.token.text === 'X';
    const scope = isJump
      ? { ...context, time: 'discrete' as const, prefersDecimals: false }
      : context;
    const isExact = isChain(this.process)
      ? scope
      : { ...scope, prefersDecimals: false, isDecimal: undefined };
    const values = this.path(probabilities(isExact), path);
    const cells = cellsOf(values, starts.length);
    const levels = cells.some(({ kind }) => kind === 'formula') ? this.levels() : undefined;
    if (!levels || levels.every((level) => level === 0.5)) return values;
    return column(
      levels.map((level, k) => (level === 0.5 ? cells[k] : exact(context.field.from(level)))),
    );
  }

  /** As in PRISM, the reward is infinite where the goal may never be reached. */
  private rewardsUntil(goal: (state: number) => boolean): Numbers {
    const { process, starts } = this;
    const isNegative = ({ reward }: Action<unknown>): boolean =>
      process.field.toRational(reward)?.sign() === -1;
    const choosesAndLoses = ({ actions }: Model<unknown>): boolean =>
      actions.some((own) => own.length > 1) && actions.some((own) => own.some(isNegative));
    if (choosesAndLoses(process) && choosesAndLoses(partOf(process, starts, goal).process))
      noMeaning([
        'With a choice of actions, R over F needs rewards of 0 or more.',
        advice` For rewards of 0 or less, ask for v with ${option('until')}.`,
      ]);
    return arrivalValues(this.context, { process, starts, goal, stops: goal }, 'until');
  }

  /** The properties of one chain and start share its stationary vectors. */
  private gains(part: Part<unknown>): Numbers {
    const { study } = this.context;
    const { process: model, states } = part;
    if (!isChain(model))
      return atStarts(part, bestValuation({ model, criterion: 'average' }).gain ?? []);
    const analysis =
      states.length === study.model.states.length
        ? study.analysis()
        : study.once(`analysis from ${this.starts}`, () => new Analysis(model));
    return gainsOf(this.context, analysis, part);
  }
}
