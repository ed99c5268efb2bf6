/** Rewards from `.srew`, `.trew` and `.rew` files, or from the structures in a model's own file. */
import { HowardError, within } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { counted, listed, quoted, suggestion } from '../../base/words.js';
import type { Context } from '../context.js';
import { extensionOf } from '../detect.js';
import { faultIn, type Line } from '../lines.js';
import {
  addEntry,
  checkCount,
  type Choice,
  type Process,
  stateNumber,
  wordsOf,
} from './process.js';
import { type Section, sectionsOf } from './sections.js';
import { moveOf } from './transitions.js';

export interface RewardStructure {
  readonly name: string;
  /** Adds its rewards to the process. */
  add(): void;
}

function addStateRewards({ choices }: Process, lines: readonly Line[]): void {
  const seen = new Set<number>();
  for (const line of lines) {
    const [word, value, extra] = wordsOf(line);
    if (value === undefined || extra !== undefined)
      throw faultIn(line.number, `expected "state reward", but found ${quoted(line.text)}.`);
    const state = stateNumber(word, choices.length, line.number);
    if (seen.has(state)) throw faultIn(line.number, `state ${state} is given twice. Keep one.`);
    seen.add(state);
    for (const choice of choices[state]) (choice.rewards ??= []).push(value);
  }
}

function addTransitionRewards({ choices, hasChoices }: Process, lines: readonly Line[]): void {
  const unrewarded = new Map<Choice, Set<number>>();
  for (const line of lines) {
    const move = moveOf(line, hasChoices, choices.length);
    const choice = choices[move.state].at(move.choice);
    const targets = (choice && unrewarded.get(choice)) ?? new Set(choice?.row.columns);
    const fault = (cause: string): Error =>
      faultIn(line.number, `the transition from ${move.state} to ${move.target} ${cause}`);
    if (!choice || !targets.delete(move.target))
      throw fault('is not in the model, or is given twice. Check that the files belong together.');
    unrewarded.set(choice, targets);
    const { columns } = choice.row;
    if (move.action && columns.indexOf(move.target) !== columns.lastIndexOf(move.target))
      throw fault('is listed for several actions, with a reward for one. Export without actions.');
    addEntry((choice.transitionRewards ??= { columns: [], values: [] }), move.target, move.value);
  }
}

/** PRISM's rewards start with counts. The first is that of the states, which no state number is. */
export function addRewardSection(
  process: Process,
  { holds, lines }: Section,
  isPrisms = false,
): void {
  const counts = wordsOf(lines[0]);
  const size = process.choices.length;
  const hasCounts = counts[0] === String(size);
  if (!hasCounts && (isPrisms || holds)) {
    const cause = `expected counts that start with the model's ${counted(size, 'state')}`;
    throw faultIn(lines[0].number, `${cause}, but found ${quoted(lines[0].text)}.`);
  }
  const entries = hasCounts ? lines.slice(1) : lines;
  if (hasCounts) checkCount(Number(counts.at(-1)), entries.length, 'reward', lines[0].number);
  process.choices[0][0].rewards ??= [];
  if (entries.length === 0) return;
  const isByState = holds ? holds === 'state rewards' : wordsOf(entries[0]).length === 2;
  (isByState ? addStateRewards : addTransitionRewards)(process, entries);
}

export function addRewardFile(process: Process, name: string, text: string): void {
  within(name, () => {
    process.choices[0][0].rewards ??= [];
    for (const section of sectionsOf(text).sections) {
      if (section.holds && !section.holds.endsWith('rewards'))
        throw faultIn(section.line, `this file holds ${section.holds}, not rewards.`);
      addRewardSection(process, section, /^[st]rew$/.test(extensionOf(name)));
    }
  });
}

/** Adds the rewards that the caller names, or else the file's own if it has just one structure. */
export async function addRewards(
  process: Process,
  structures: readonly RewardStructure[],
  { options, note, textOf }: Context,
): Promise<void> {
  const names = structures.map(({ name }, k) => name || String(k + 1));
  const wanted = options.rewards ?? [];
  if (wanted.length === 0 && structures.length === 1) structures[0].add();
  if (wanted.length === 0 && structures.length > 1)
    note([
      'no rewards were read.',
      advice` Choose ${listed(names.map(quoted), 'or')} with ${option('rewards')}.`,
    ]);
  for (const name of wanted) {
    const structure = structures[names.indexOf(name)];
    const text = structure ? undefined : await textOf(name);
    if (structure) structure.add();
    else if (text !== undefined) addRewardFile(process, name, text);
    else {
      const hint = names.length > 0 ? suggestion(name, names) : 'Check the path.';
      const cause = say`${option('rewards')}: there is no file or reward structure ${quoted(name)}. ${hint}`;
      throw new HowardError('UNKNOWN_NAME', cause);
    }
  }
}
