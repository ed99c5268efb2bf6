/** The model as it stands in the editor: all texts, and possibly wrong. */
import type { Time } from '../src/base/time.js';
import type { Objective } from '../src/model/model.js';
import type { ModelSpec, RowSpec } from '../src/model/spec.js';

/** A text for each state. A hole is a blank, so a sparse model stays small. */
export type Cells = (string | undefined)[];

export interface SheetAction {
  /** Blank for its number. */
  name: string;
  moves: Cells;
  /** Both forms of reward are kept, so that switching between them loses neither. */
  reward: string;
  rewards: Cells;
  duration: string;
}

interface SheetState {
  /** Blank for its number. */
  name: string;
  actions: SheetAction[];
}

export interface Sheet {
  name: string;
  time: Time;
  rewards: 'none' | 'expected' | 'transition';
  hasDurations: boolean;
  objective: Objective;
  /** β or α, as `time` has it. */
  discount: string;
  /** Names, with commas between. */
  parameters: string;
  states: SheetState[];
  initial: Cells;
  terminal: Cells;
  labels: { name: string; members: Cells }[];
}

/** A wider model has no grid. */
export const MOST_STATES_IN_GRID = 60;
/** Up to here a row of a model file is a list, and past it a map that leaves out the zeros. */
const MOST_STATES_IN_LIST = 12;

/** The cells that hold something, each after its state. */
export function filled(cells: Cells): [state: number, text: string][] {
  return Object.entries(cells).flatMap(([state, text]): [number, string][] =>
    text?.trim() ? [[Number(state), text]] : [],
  );
}

/** Everything that has a cell for each state. */
export function rowsOf({ states, labels, initial, terminal }: Sheet): Cells[] {
  return [
    ...states.flatMap(({ actions }) => actions.flatMap(({ moves, rewards }) => [moves, rewards])),
    ...labels.map(({ members }) => members),
    initial,
    terminal,
  ];
}

export function nameAt(items: readonly { name: string }[], index: number): string {
  return items[index].name.trim().normalize() || `${index + 1}`;
}

/** The names, with primes on a repeated one, so that a link can hold even that mistake. */
export function distinctNames(items: readonly { name: string }[]): string[] {
  const taken = new Set<string>();
  return items.map((_, index) => {
    let name = nameAt(items, index);
    while (taken.has(name)) name += '′';
    taken.add(name);
    return name;
  });
}

function hasChoices({ states }: Sheet): boolean {
  return states.some(({ actions }) => actions.length > 1);
}

export function namesActions(sheet: Sheet): boolean {
  return hasChoices(sheet) || sheet.states.some(({ actions }) => nameAt(actions, 0) !== '1');
}

export function parameterNames({ parameters }: Sheet): string[] {
  return parameters.split(/[\s,;]+/).filter(Boolean);
}

/** The sheet as a model file. Nothing in it has been checked. */
export function specOfSheet(sheet: Sheet): ModelSpec {
  const states = distinctNames(sheet.states);
  const discrete = sheet.time === 'discrete';
  const row = (cells: Cells): RowSpec =>
    states.length <= MOST_STATES_IN_LIST
      ? states.map((_, j) => cells[j]?.trim() || '0')
      : Object.fromEntries(filled(cells).map(([j, text]) => [states[j], text]));
  const ifFilled = (cells: Cells): RowSpec | undefined =>
    filled(cells).length > 0 ? row(cells) : undefined;
  const rewardsOf = ({ reward, rewards }: SheetAction): string | RowSpec =>
    sheet.rewards === 'transition' ? row(rewards) : reward.trim() || '0';

  const actions = sheet.states.flatMap(({ actions }, i) =>
    distinctNames(actions).map((name, k) => ({
      state: states[i],
      name,
      [discrete ? 'transitions' : 'rates']: row(actions[k].moves),
      rewards: sheet.rewards === 'none' ? undefined : rewardsOf(actions[k]),
      duration: sheet.hasDurations ? actions[k].duration.trim() || '1' : undefined,
    })),
  );
  const labels = distinctNames(sheet.labels).map((name, k) => [
    name,
    filled(sheet.labels[k].members).map(([i]) => states[i]),
  ]);
  const parameters = parameterNames(sheet);
  return {
    name: sheet.name.trim() || undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    states,
    actions,
    objective: sheet.objective,
    [discrete ? 'discount' : 'discountRate']: sheet.discount.trim() || undefined,
    initial: ifFilled(sheet.initial),
    terminal: ifFilled(sheet.terminal),
    labels: labels.length > 0 ? Object.fromEntries(labels) : undefined,
  };
}

/** One reward as a row of transition rewards that earns the same. */
export function spreadReward(time: Time, state: number, { moves, reward }: SheetAction): Cells {
  const rewards: Cells = [];
  const places = time === 'discrete' ? filled(moves).map(([j]) => j) : [state];
  for (const j of places) rewards[j] = reward;
  return rewards;
}

type Part =
  'state' | 'action' | 'move' | 'sum' | 'reward' | 'duration' | 'initial' | 'terminal' | 'label';

/** Names a place in the sheet by its state, action and column. It is also the id of its control. */
export function placeOf(part: Part, ...indices: number[]): string {
  return [part, ...indices].join('-');
}
