/** Chooses among the named rewards of a model. */
import { sumOf } from '../algebra/field.js';
import * as sparse from '../algebra/sparse.js';
import { HowardError, noMeaning } from '../base/errors.js';
import { advice, type Message, option, say } from '../base/hints.js';
import { listed, quoted, suggestion } from '../base/words.js';
import {
  type Action,
  type Earnings,
  mapNamedRewards,
  type Model,
  type RewardStructure,
} from './model.js';
import type { Name } from './names.js';

export function rewardNames({ namedRewards }: Model<unknown>): string[] {
  return [...(namedRewards?.keys() ?? [])];
}

/** The rewards with this name, or else with this number from 1. */
function findRewards<T>(model: Model<T>, name: Name, place: Message): [string, RewardStructure<T>] {
  const all = [...(model.namedRewards ?? [])];
  const typed = String(name).trim().normalize();
  const found = all.find(([own]) => own === typed) ?? all.find((_, k) => `${k + 1}` === typed);
  if (found) return found;
  const hint = all.length > 0 ? suggestion(typed, rewardNames(model)) : 'The model names none.';
  const cause = say`${place}: there is no reward structure ${quoted(typed)}. ${hint}`;
  throw new HowardError('UNKNOWN_NAME', cause);
}

/** As in a model file, a reward per step beside transition rewards leaves only the expected one. */
function added<T>(
  { field, time }: Model<T>,
  state: number,
  parts: readonly Earnings<T>[],
): Earnings<T> {
  if (parts.length === 1) return parts[0];
  const total = (values: (T | undefined)[]): T =>
    sumOf(
      field,
      values.map((value) => value ?? field.zero),
    );
  const sum = {
    reward: total(parts.map(({ reward }) => reward)),
    ...(parts[0].stateReward !== undefined && {
      stateReward: total(parts.map(({ stateReward }) => stateReward)),
    }),
  };
  const rows = parts.flatMap(({ transitionRewards }) => transitionRewards ?? []);
  const fixed = total(
    parts.map(({ reward, transitionRewards }) => (transitionRewards ? undefined : reward)),
  );
  if (rows.length === 0 || (time === 'discrete' && !field.isZero(fixed))) return sum;
  const entries = [[state, fixed] as const, ...rows.flatMap((row) => sparse.entries(row))];
  return { ...sum, transitionRewards: sparse.rowFromEntries(field, entries) };
}

/** One literal keeps the actions of a large model small: a spread would double their room. */
function earning<T>(
  { name, row, label, duration, loopRate }: Action<T>,
  { reward, transitionRewards, stateReward }: Earnings<T>,
): Action<T> {
  if ((label ?? duration ?? loopRate ?? transitionRewards) === undefined)
    return { name, row, reward, stateReward };
  return { name, label, row, duration, loopRate, reward, transitionRewards, stateReward };
}

/**
 * The model under the rewards with this name or number from 1, or under the sum of several.
 * `place` says where the names were given.
 */
export function withRewards<T>(
  model: Model<T>,
  names: Name | readonly Name[],
  place: Message,
): Model<T> {
  const chosen = [names].flat().map((name) => findRewards(model, name, place));
  if (chosen.length === 0) return model;
  const tables = chosen.map(([, structure]) => structure());
  const actions = model.actions.map((own, i) =>
    own.map((action, k) =>
      earning(
        action,
        added(
          model,
          i,
          tables.map((table) => table[i][k]),
        ),
      ),
    ),
  );
  return { ...model, actions, hasRewards: true, chosenRewards: chosen.map(([name]) => name) };
}

/** Refuses to take all rewards for zero where the model names several and none is chosen. */
export function requireChosenRewards(model: Model<unknown>): void {
  const names = rewardNames(model);
  if (model.hasRewards || names.length === 0) return;
  noMeaning([
    `The model has several rewards, ${listed(names.map(quoted), 'and', 20)}, and none is chosen.`,
    advice` Choose one with ${option('rewards')}.`,
  ]);
}

/** `changed`, which `change` made of `source`, with each named reward taken through it too. */
export function carryingRewards<T>(
  source: Model<T>,
  changed: Model<T>,
  change: (model: Model<T>) => Model<T>,
): Model<T> {
  return mapNamedRewards(changed, (_, name) => change(withRewards(source, name, '')).actions);
}

/** The named rewards that a file must hold. Once some are chosen, it holds just their sum. */
export function unchosenRewards<T>({
  namedRewards,
  chosenRewards,
}: Model<T>): [string, RewardStructure<T>][] {
  return chosenRewards ? [] : [...(namedRewards ?? [])];
}

/**
 * What each state earns, per step or unit of time, for being there and not for a move. Where the
 * format does not tell, it is what an action earns whatever the next state, provided that the
 * actions of each state agree on that.
 */
export function stateRewards<T>({ field, time, actions }: Model<T>): T[] {
  const standing = ({ reward, transitionRewards, stateReward }: Earnings<T>, state: number): T => {
    if (stateReward !== undefined || !transitionRewards) return stateReward ?? reward;
    return time === 'discrete' ? field.zero : sparse.entry(field, transitionRewards, state);
  };
  const first = actions.map(([action], i) => standing(action, i));
  const agree = actions.every((own, i) =>
    own.every((action) => field.equals(standing(action, i), first[i])),
  );
  return agree ? first : first.map(() => field.zero);
}

/** Whether some reward is partly for a move and partly for a state, in shares that a model file has no key for. */
export function hasUnwrittenShares<T>(model: Model<T>): boolean {
  const structures = [model.actions, ...unchosenRewards(model).map(([, structure]) => structure())];
  const isShared = ({ reward, stateReward = reward, transitionRewards }: Earnings<T>): boolean =>
    !transitionRewards && !model.field.equals(reward, stateReward);
  return structures.some((all) => all.some((own) => own.some(isShared)));
}
