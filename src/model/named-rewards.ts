/** Builds the named rewards of a draft: a model file's key, or a model checker's structures. */
import { HowardError, within, withPlace } from '../base/errors.js';
import { option } from '../base/hints.js';
import { counted, quoted, suggestion } from '../base/words.js';
import { type ActionContext, earningsOf } from './actions.js';
import {
  type Draft,
  type DraftAction,
  type DraftRewards,
  type DraftStructure,
  placeOf,
  transposed,
} from './draft.js';
import { asEntries, asList, cleanName, invalid, isScalar, wrongShape } from './loose.js';
import { isChain, type Model, type RewardStructure } from './model.js';
import { rewardNames, withRewards } from './rewards.js';
import { StateIndex } from './state-index.js';

const isBlank = (item: unknown): boolean => item === undefined || item === null || item === '';

/** One item for each action of a state, from a list in their order or a map from their names. */
function byAction(actions: readonly DraftAction[], given: unknown): readonly unknown[] {
  const list = asList(given);
  if (list && list.length !== actions.length) {
    const cause = `the list has ${counted(list.length, 'entry', 'entries')}`;
    throw invalid(
      `${cause}, but the state has ${counted(actions.length, 'action')}. Give one for each.`,
    );
  }
  if (list) return list;
  const entries = asEntries(given);
  if (!entries) throw wrongShape('a number, or a reward for each action', given);
  const names = actions.map(({ name }) => name);
  const items: unknown[] = [];
  for (const [key, item] of entries) {
    const name = cleanName(key);
    const k = names.indexOf(name);
    if (k < 0)
      throw new HowardError(
        'UNKNOWN_NAME',
        `there is no action ${quoted(name)}. ${suggestion(name, names)}`,
      );
    if (k in items) throw invalid(`${quoted(name)} is given twice. Keep one.`);
    items[k] = item;
  }
  return items;
}

function writtenStructure(draft: Draft, ofChain: boolean, written: unknown): DraftRewards[][] {
  const index = new StateIndex(draft.states);
  const rewardsOf = (item: unknown): DraftRewards => {
    if (isBlank(item)) return {};
    return isScalar(item) ? { rewards: [item] } : { transitionRewards: index.row(item) };
  };
  const items = index.list(written);
  return draft.actions.map((own, i) =>
    within(`state ${quoted(draft.states[i])}`, () => {
      const isShared = ofChain || isBlank(items[i]) || isScalar(items[i]);
      const each = isShared ? own.map(() => items[i]) : byAction(own, items[i]);
      return own.map((_, k) => rewardsOf(each[k]));
    }),
  );
}

function writtenStructures(draft: Draft, ofChain: boolean): Map<string, DraftStructure> {
  const entries = asEntries(draft.namedRewards);
  if (!entries) throw wrongShape('a map from names to rewards', draft.namedRewards);
  const structures = new Map<string, DraftStructure>();
  for (const [key, written] of entries) {
    const name = cleanName(key);
    if (structures.has(name)) throw invalid(`${quoted(name)} is given twice. Keep one.`);
    structures.set(name, () => writtenStructure(draft, ofChain, written));
  }
  return structures;
}

/** Transition rewards turn with the matrix. */
function turned(draft: Draft, table: ReturnType<DraftStructure>): ReturnType<DraftStructure> {
  const actions = draft.actions.map(([{ name, row }], i) => [{ name, row, ...table[i]?.[0] }]);
  return transposed({ ...draft, actions }).actions;
}

/** A model file's rewards are checked at once, like the rest of it. The others wait until asked for. */
export function withNamedRewards<T>(
  model: Model<T>,
  draft: Draft,
  context: ActionContext<T>,
  isTransposed = false,
): Model<T> {
  const isWritten = draft.namedRewards !== undefined;
  const structures = isWritten
    ? within('namedRewards', () => writtenStructures(draft, isChain(model)))
    : draft.rewardStructures;
  if (!structures?.size) return model;
  const build = (structure: DraftStructure): ReturnType<RewardStructure<T>> => {
    const table = isTransposed ? turned(draft, structure()) : structure();
    return draft.actions.map((own, i) =>
      own.map((action, k) => {
        const moves = { written: action.row, row: model.actions[i][k].row };
        try {
          return earningsOf(context, i, table[i]?.[k] ?? {}, moves);
        } catch (error) {
          throw withPlace(placeOf(draft, i, { ...action, line: undefined }), error);
        }
      }),
    );
  };
  const namedRewards = new Map<string, RewardStructure<T>>();
  for (const [name, structure] of structures) {
    let built: ReturnType<RewardStructure<T>> | undefined;
    const table: RewardStructure<T> = () =>
      (built ??= within(`rewards ${quoted(name)}`, () => build(structure)));
    if (isWritten) table();
    namedRewards.set(name, table);
  }
  return { ...model, namedRewards };
}

/** The model under the rewards that its reader asks for, or else under the only ones that it has. */
export function withFirstChoice<T>(model: Model<T>, wanted: readonly string[] = []): Model<T> {
  const names = rewardNames(model);
  const isOnly = wanted.length === 0 && names.length === 1 && !model.hasRewards;
  return withRewards(model, isOnly ? names : wanted, option('rewards'));
}
