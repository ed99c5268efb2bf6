/** PRISM's reward structures. Their types are checked at once, and their values found when asked for. */
import { cached, memoized } from '../../base/cache.js';
import type { Earnings, RewardStructure } from '../../model/model.js';
import { shareOf, type Sorting } from './actions.js';
import type { StateSpace } from './explore.js';
import { type Numbers, ZERO } from './numbers.js';
import type { Run } from './operators.js';
import { declare, type Scope, unknownName } from './scope.js';
import type { ModelKind, RewardItem, Rewards } from './syntax.js';
import { Fault } from './tokens.js';
import type { Valuations } from './valuations.js';

/** What being in a state earns, and what each action earns when it is taken there. */
interface CompiledRewards {
  readonly ofState: Run;
  readonly ofAction: ReadonlyMap<string, Run>;
}

/** The sum of the items whose guards hold. */
function totalOf(items: readonly RewardItem[], scope: Scope<unknown>): Run {
  const { numbers } = scope;
  const guards = items.map(({ guard }) => scope.typed(guard, 'bool', 'a guard').run);
  const values = items.map(({ value }) => scope.typed(value, 'double', 'a reward').run);
  return (state) => {
    let total = ZERO;
    for (let k = 0; k < items.length; k++) {
      if (!guards[k](state)) continue;
      try {
        const value = values[k](state);
        numbers.scalar(value);
        total = numbers.add(total, value);
      } catch (error) {
        throw Fault.placed(error, items[k].value.token);
      }
    }
    return total;
  };
}

/** By name. A structure without one goes by its number, from 1. */
export function compileRewards(
  structures: readonly Rewards[],
  actions: ReadonlySet<string>,
  scope: Scope<unknown>,
): Map<string, CompiledRewards> {
  const compiled = new Map<string, CompiledRewards>();
  structures.forEach(({ name, items }, k) => {
    const under = (action?: string): Run =>
      totalOf(
        items.filter((item) => item.action?.text === action),
        scope,
      );
    const ofAction = new Map<string, Run>();
    for (const { action } of items) {
      if (action?.text && !actions.has(action.text)) throw unknownName(action, 'action', actions);
      if (action) cached(ofAction, action.text, () => under(action.text));
    }
    const rewards = { ofState: under(), ofAction };
    if (name?.text) declare(compiled, name, rewards, 'reward structure');
    else compiled.set(`${k + 1}`, rewards);
  });
  return compiled;
}

/** What rewards need of the choices, so that their moves need not be kept. */
interface Choices extends Pick<StateSpace, 'firstChoice' | 'originOf' | 'origins'> {
  readonly kind: ModelKind;
  readonly order: Sorting['order'];
  /** In a CTMC, the total rate of each choice. */
  readonly rates?: Int32Array;
}

export function choicesOf(
  kind: ModelKind,
  { firstChoice, originOf, origins, firstMove, weights }: StateSpace,
  { order }: Sorting,
  numbers: Numbers<unknown>,
): Choices {
  const rateOf = (_: number, c: number): number => {
    let rate = ZERO;
    for (let m = firstMove[c]; m < firstMove[c + 1]; m++) rate = numbers.add(rate, weights[m]);
    return rate;
  };
  const rates = kind === 'ctmc' ? originOf.map(rateOf) : undefined;
  return { kind, order, firstChoice, originOf, origins, rates };
}

/** In a chain, an action's reward counts by the probability or the rate of that action. */
function rewardStructure<T>(
  { ofState, ofAction }: CompiledRewards,
  { kind, order, firstChoice, originOf, origins, rates }: Choices,
  valuations: Valuations<T>,
): RewardStructure<T> {
  const { numbers } = valuations.scope;
  const runs = origins.map(({ action }) => ofAction.get(action));
  const known = new Map<number, Map<number, readonly [Earnings<T>]>>();
  /** Equal earnings are one object, in one list for the states that have a single action. */
  const earning = (standing: number, moving: number): readonly [Earnings<T>] =>
    cached(
      cached(known, standing, () => new Map<number, readonly [Earnings<T>]>()),
      moving,
      () => {
        const reward = numbers.scalar(numbers.add(standing, moving));
        return [{ reward, stateReward: numbers.scalar(standing) }];
      },
    );
  const earningsIn = (state: Int32Array): readonly Earnings<T>[] => {
    const first = firstChoice[order[state[0]]];
    const count = firstChoice[order[state[0]] + 1] - first;
    const standing = ofState(state);
    if (kind === 'mdp' && count > 1) {
      const own = Array<Earnings<T>>(count);
      for (let k = 0; k < count; k++)
        own[k] = earning(standing, runs[originOf[first + k]]?.(state) ?? ZERO)[0];
      return own;
    }
    let moving = ZERO;
    for (let c = first; c < first + count; c++) {
      const reward = runs[originOf[c]]?.(state);
      if (!reward) continue;
      moving = numbers.add(moving, numbers.multiply(reward, rates?.[c] ?? shareOf(numbers, count)));
    }
    return earning(standing, moving);
  };
  return memoized(() => valuations.map(earningsIn));
}

export function rewardStructures<T>(
  compiled: ReadonlyMap<string, CompiledRewards>,
  choices: Choices,
  valuations: Valuations<T>,
): Map<string, RewardStructure<T>> | undefined {
  if (compiled.size === 0) return undefined;
  return new Map(
    [...compiled].map(([name, own]) => [name, rewardStructure(own, choices, valuations)]),
  );
}
