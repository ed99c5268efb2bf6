/** The arrays of pymdptoolbox and QuantEcon. States and actions are named by their index from 0. */
import { invalidOption, within } from '../base/errors.js';
import { counted } from '../base/words.js';
import { type NumberLike, scalarText } from '../expression/number.js';
import { buildDraft, type BuildOptions } from '../model/build.js';
import { countingNames, type DraftAction } from '../model/draft.js';
import { asList, cleanName, invalid, isScalar, wrongShape } from '../model/loose.js';
import type { Model } from '../model/model.js';
import { StateIndex } from '../model/state-index.js';

type Vector = ArrayLike<NumberLike>;

/**
 * The arrays that `fromArrays` takes.
 * @example
 * const arrays: ToolboxArrays = { layout: 'quantecon', transitions: [[[1]]], rewards: [[5]] };
 */
export interface ToolboxArrays {
  /** The shapes cannot tell the two apart. */
  readonly layout: 'pymdptoolbox' | 'quantecon';
  /** pymdptoolbox: P[action][state][next]. QuantEcon: Q[state][action][next], or Q[pair][next]. */
  readonly transitions: readonly (readonly Vector[])[] | readonly Vector[];
  /**
   * R[state][action]. pymdptoolbox also has R[state] and R[action][state][next]. QuantEcon also has
   * R[pair], and marks a missing action with -Infinity.
   */
  readonly rewards: Vector | readonly Vector[] | readonly (readonly Vector[])[];
  /** For QuantEcon's state-action pairs: the state of each, and its action. */
  readonly stateIndices?: ArrayLike<number>;
  readonly actionIndices?: ArrayLike<number>;
  readonly discount?: NumberLike;
  /** Names in place of the indices. */
  readonly states?: readonly string[];
  readonly actions?: readonly string[];
}

/** An action of one state, before it is named. */
interface Pair extends Omit<DraftAction, 'name'> {
  readonly state: number;
  readonly action: number;
}

/** The items along one axis. `place` is the array so far, such as "transitions[2]". */
function axis(value: unknown, place: string, length?: number): readonly unknown[] {
  return within(place, () => {
    const list = asList(value);
    if (!list?.length) throw wrongShape('an array with entries', list ? undefined : value);
    if (length === undefined || list.length === length) return [...list];
    const found = counted(list.length, 'entry', 'entries');
    throw invalid(`it has ${found}, where the layout calls for ${length}. Check the layout.`);
  });
}

function toolboxPairs({ transitions, rewards }: ToolboxArrays): Pair[] {
  const matrices = axis(transitions, 'transitions');
  const size = axis(matrices[0], 'transitions[0]').length;
  const first = axis(rewards, 'rewards')[0];
  const isByTransition = !isScalar(first) && !isScalar(axis(first, 'rewards[0]')[0]);
  const table = axis(rewards, 'rewards', isByTransition ? matrices.length : size);
  return matrices.flatMap((matrix, action) => {
    const earned = isByTransition ? axis(table[action], `rewards[${action}]`, size) : table;
    return axis(matrix, `transitions[${action}]`, size).map((row, state): Pair => {
      const at = `[${action}][${state}]`;
      const pair = { state, action, row: { values: axis(row, `transitions${at}`, size) } };
      const own = earned[state];
      if (isByTransition)
        return { ...pair, transitionRewards: { values: axis(own, `rewards${at}`, size) } };
      const reward = isScalar(first)
        ? own
        : axis(own, `rewards[${state}]`, matrices.length)[action];
      return { ...pair, rewards: [reward] };
    });
  });
}

function productPairs({ transitions, rewards }: ToolboxArrays): Pair[] {
  const byState = axis(transitions, 'transitions');
  const table = axis(rewards, 'rewards', byState.length);
  return byState.flatMap((rows, state) => {
    const own = axis(table[state], `rewards[${state}]`);
    return axis(rows, `transitions[${state}]`, own.length).map((row, action) => ({
      state,
      action,
      row: { values: axis(row, `transitions[${state}][${action}]`, byState.length) },
      rewards: [own[action]],
    }));
  });
}

function listedPairs({ transitions, rewards, stateIndices, actionIndices }: ToolboxArrays): Pair[] {
  const rows = axis(transitions, 'transitions');
  const size = axis(rows[0], 'transitions[0]').length;
  const earned = axis(rewards, 'rewards', rows.length);
  const indices = (list: unknown, place: string, bound: number): number[] =>
    axis(list, place, rows.length).map((item) => {
      const index = /^\d+$/.test(scalarText(item) ?? '') ? Number(item) : Infinity;
      if (index < bound) return index;
      throw invalid(`${place}: ${String(item)} is out of range. Indices count from 0.`);
    });
  const states = indices(stateIndices, 'stateIndices', size);
  const actions = indices(actionIndices, 'actionIndices', Infinity);
  return rows.map((row, k) => ({
    state: states[k],
    action: actions[k],
    row: { values: axis(row, `transitions[${k}]`, size) },
    rewards: [earned[k]],
  }));
}

function pairsOf(arrays: ToolboxArrays): Pair[] {
  if (arrays.layout === 'pymdptoolbox') return toolboxPairs(arrays);
  if (arrays.layout !== 'quantecon') {
    const fix =
      'Give "pymdptoolbox" for P[action][state][next], or "quantecon" for Q[state][action][next].';
    invalidOption(`The layout is not named. ${fix}`);
  }
  return (arrays.stateIndices ?? arrays.actionIndices) ? listedPairs(arrays) : productPairs(arrays);
}

export function fromArrays(arrays: ToolboxArrays, options: BuildOptions = {}): Model<unknown> {
  const pairs = pairsOf(arrays);
  const size = pairs[0].row.values.length;
  const states = arrays.states
    ? new StateIndex(axis(arrays.states, 'states', size).map(cleanName)).names
    : countingNames(size, 0);
  const actionCount = pairs.reduce((most, { action }) => Math.max(most, action + 1), 0);
  const names = arrays.actions && axis(arrays.actions, 'actions', actionCount);
  const actions = states.map((): DraftAction[] => []);
  for (const pair of pairs.toSorted((a, b) => a.action - b.action)) {
    const isMissing = /^-inf(?:inity)?$/i.test(scalarText(pair.rewards?.[0]) ?? '');
    if (isMissing && arrays.layout === 'quantecon') continue;
    actions[pair.state].push({ ...pair, name: cleanName(names?.[pair.action] ?? pair.action) });
  }
  return buildDraft({ time: 'discrete', states, actions, discount: arrays.discount }, options);
}
