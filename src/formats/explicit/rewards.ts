/** The lines of `.srew`, `.trew` and `.rew` files, and of the reward sections of a `.pexp`. */
import { within } from '../../base/errors.js';
import { counted, listed, quoted } from '../../base/words.js';
import { asList, wrongShape } from '../../model/loose.js';
import { faultIn, type Line } from '../lines.js';
import { areRows, type Move, movesOf } from './moves.js';
import {
  addEntry,
  checkCount,
  type Choice,
  type Entries,
  type Process,
  RewardTable,
  stateNumber,
  wordsOf,
} from './process.js';
import type { Section } from './sections.js';

export interface RewardSection extends Section {
  /** The file that it stands in, unless that is the model's own. */
  readonly file?: string;
  /** Whether it must open with counts, as PRISM's do. */
  readonly isPrisms: boolean;
  /** Whether the annotation `name` is null, for the rewards beside a model's named ones. */
  readonly isStanding: boolean;
  /** The annotation `byTarget`: what each transition earns, where the lines give a choice's mean. */
  readonly byTarget?: unknown;
}

function addStateRewards({ choices }: Process, lines: readonly Line[], table: RewardTable): void {
  const seen = new Set<number>();
  for (const line of lines) {
    const [word, value, extra] = wordsOf(line);
    if (value === undefined || extra !== undefined)
      throw faultIn(line.number, `expected "state reward", but found ${quoted(line.text)}.`);
    const state = stateNumber(word, choices.length, line.number);
    if (seen.has(state)) throw faultIn(line.number, `state ${state} is given twice. Keep one.`);
    seen.add(state);
    table.addToState(state, value);
  }
}

function grouped<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/**
 * The rewards of the events between two states, whose actions are `labels`: one for all, or one
 * for each. PRISM lists them in the order of the events, without their actions and without zeros.
 */
function eventRewards(given: readonly Move[], labels: readonly (string | undefined)[]): string[] {
  const { state, target, line } = given[given.length - 1];
  const subject = `the transition from ${state} to ${target}`;
  const areAlike = labels.every((label) => label === labels[0]);
  const named = new Map(given.map(({ action, value }) => [action, value]));
  const areNamed = !areAlike && given.some(({ action }) => action !== undefined);
  const isForeign =
    areNamed && (named.size < given.length || given.some(({ action }) => !labels.includes(action)));
  if (given.length > labels.length || isForeign) {
    const cause = `${subject} is not in the model, or is given twice.`;
    throw faultIn(line, `${cause} Check that the files belong together.`);
  }
  if (areNamed) return labels.map((label) => named.get(label) ?? '0');
  if (given.length === labels.length || (given.length === 1 && areAlike))
    return given.map(({ value }) => value);
  const actions = listed(
    labels.map((label) => (label === undefined ? 'an unnamed one' : quoted(label))),
  );
  throw faultIn(
    line,
    `${subject} is made by ${labels.length} actions, ${actions}, and has ${counted(given.length, 'reward')}. ` +
      "The file does not say whose. Write the action's name at the end of the reward's line.",
    'AMBIGUOUS',
  );
}

function addTransitionRewards(
  { choices }: Process,
  moves: readonly Move[],
  table: RewardTable,
): void {
  const choiceOf = ({ state, choice }: Move): Choice | undefined => choices[state].at(choice);
  for (const [choice, own] of grouped(moves, choiceOf)) {
    const columns = choice?.row.columns ?? [];
    const events = grouped(columns.keys(), (k) => columns[k]);
    const row: Entries = { columns: [], values: [] };
    for (const [target, given] of grouped(own, (move) => move.target)) {
      const labels = (events.get(target) ?? []).map((k) => choice?.eventLabels?.[k]);
      for (const value of eventRewards(given, labels)) addEntry(row, target, value);
    }
    table.of(own[0].state, own[0].choice).transitionRewards = row;
  }
}

/**
 * Each item is a state, a choice, its mean reward, and then targets and their rewards in turn. An
 * item whose mean is no longer that of the lines was left behind by an edit, and is passed over.
 */
function restoreByTarget({ choices }: Process, byTarget: unknown, table: RewardTable): void {
  for (const item of asList(byTarget) ?? [byTarget]) {
    const words = asList(item)?.map(String) ?? [];
    const [state, choice, mean, ...pairs] = words;
    if (
      words.length % 2 === 0 ||
      !/^\d+ \d+$/.test(`${state} ${choice}`) ||
      !choices[+state]?.[+choice]
    )
      throw wrongShape('a state, a choice, a mean, and targets with their rewards', item);
    const own = table.of(+state, +choice);
    if ((own.transitionRewards?.values ?? ['0']).some((value) => value !== mean)) continue;
    own.transitionRewards = { columns: [], values: [] };
    for (let k = 0; k < pairs.length; k += 2) {
      if (!choices[+pairs[k]]) throw wrongShape('a state', pairs[k]);
      addEntry(own.transitionRewards, +pairs[k], pairs[k + 1]);
    }
  }
}

/** PRISM's rewards start with counts. The first is that of the states, which no state number is. */
function addSection(process: Process, section: RewardSection, table: RewardTable): void {
  const { holds, lines, byTarget } = section;
  const counts = wordsOf(lines[0]);
  const size = process.choices.length;
  const hasCounts = counts[0] === String(size);
  if (!hasCounts && section.isPrisms) {
    const cause = `expected counts that start with the model's ${counted(size, 'state')}`;
    throw faultIn(lines[0].number, `${cause}, but found ${quoted(lines[0].text)}.`);
  }
  const entries = hasCounts ? lines.slice(1) : lines;
  const looksByState = entries.length > 0 && wordsOf(entries[0]).length === 2 && !areRows(entries);
  const isByState = holds ? holds === 'state rewards' : looksByState;
  const moves = isByState ? undefined : movesOf(entries, process.hasChoices, size);
  if (hasCounts)
    checkCount(Number(counts.at(-1)), (moves ?? entries).length, 'reward', lines[0].number);
  if (moves) addTransitionRewards(process, moves, table);
  else addStateRewards(process, entries, table);
  if (byTarget !== undefined)
    within('howard.byTarget', () => restoreByTarget(process, byTarget, table));
}

/** The table of one structure, which has at most one section of each kind. */
export function rewardTableOf(process: Process, sections: readonly RewardSection[]): RewardTable {
  const table = new RewardTable(process);
  for (const section of sections) {
    const add = (): void => addSection(process, section, table);
    if (section.file === undefined) add();
    else within(section.file, add);
  }
  return table;
}
