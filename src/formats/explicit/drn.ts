/** Storm's direct encoding, `.drn`: a header of @keys, then states with their actions. */
import { HowardError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { counted, quoted } from '../../base/words.js';
import { countingNames, type Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { faultIn, type Line, linesOf } from '../lines.js';
import {
  addEntry,
  checkCount,
  type Choice,
  closeDeadEnds,
  kindNamed,
  labelled,
  newChoice,
  type Process,
  refusedKind,
  stateNumber,
  wholeNumber,
  wordsOf,
} from './process.js';
import { addRewards } from './rewards.js';

const KEYS =
  /^@(type|value_type|parameters|placeholders|reward_models|nr_states|nr_choices)\b\s*:?\s*(.*)$/i;
const STATE = /^state\s+(\S+)(?:\s+!\S+)?(?:\s+\[([^\]]*)\])?(.*)$/i;
const ACTION = /^action\s([^[]*)(?:\[([^\]]*)\])?$/i;

/** The lines under each key, with any value that shares its line first. */
function headerOf(lines: readonly Line[]): Map<string, Line[]> {
  const header = new Map<string, Line[]>();
  let values: Line[] | undefined;
  for (const line of lines) {
    const [, key, value] = KEYS.exec(line.text) ?? [];
    if (key) header.set(key.toLowerCase(), (values = value ? [{ ...line, text: value }] : []));
    else if (values && !line.text.startsWith('@')) values.push(line);
    else
      throw faultIn(line.number, `expected a key such as @type, but found ${quoted(line.text)}.`);
  }
  return header;
}

function required(header: ReadonlyMap<string, Line[]>, key: string): Line {
  const line = header.get(key)?.[0];
  if (!line) throw new HowardError('SYNTAX', `@${key} is missing from the header. Add it.`);
  return line;
}

/** The rewards in one pair of brackets, one for each reward model. */
interface Earned {
  readonly values: readonly string[];
  readonly line: number;
  readonly by: { state: number } | { choice: Choice };
}

class Body {
  readonly labels = new Map<string, number[]>();
  readonly earned: Earned[] = [];
  readonly seen = new Set<number>();
  private state?: number;
  private choice?: Choice;

  constructor(
    private readonly process: Process,
    private readonly placeholders: ReadonlyMap<string, string>,
  ) {}

  read({ text, number }: Line): void {
    const colon = text.indexOf(':');
    if (/^\d/.test(text) && colon > 0 && this.choice) {
      const target = stateNumber(text.slice(0, colon).trim(), this.process.choices.length, number);
      return addEntry(this.choice.row, target, this.value(text.slice(colon + 1), number));
    }
    const state = STATE.exec(text);
    if (state) return this.startState(state, number);
    const action = ACTION.exec(text);
    if (action && this.state !== undefined) return this.startAction(this.state, action, number);
    throw faultIn(
      number,
      `expected a state, an action or "target : value", but found ${quoted(text)}.`,
    );
  }

  private value(written: string, line: number): string {
    const text = written.trim();
    if (text.startsWith('[')) throw refusedKind('interval', line);
    const value = text.startsWith('$') ? this.placeholders.get(text) : text;
    if (value === undefined) throw faultIn(line, `${quoted(text)} is not among the @placeholders.`);
    return value;
  }

  private earn(list: string | undefined, line: number, by: Earned['by']): void {
    if (!list?.trim()) return;
    this.earned.push({ values: list.split(',').map((text) => this.value(text, line)), line, by });
  }

  private startState([, word, rewards, rest]: RegExpExecArray, line: number): void {
    const state = stateNumber(word, this.process.choices.length, line);
    if (this.seen.has(state)) throw faultIn(line, `state ${state} is given twice. Keep one.`);
    this.seen.add(state);
    [this.state, this.choice] = [state, undefined];
    this.earn(rewards, line, { state });
    for (const [label, unquoted = label] of rest.matchAll(/"([^"]*)"|\S+/g)) {
      if (/^[{[!]/.test(label))
        throw faultIn(line, `${quoted(label)} is no label, or is out of place.`);
      const members = this.labels.get(unquoted) ?? [];
      this.labels.set(unquoted, members);
      members.push(state);
    }
  }

  private startAction(state: number, [, written, rewards]: RegExpExecArray, line: number): void {
    const own = this.process.choices[state];
    if (own.length > 0 && !this.process.hasChoices)
      throw faultIn(line, `state ${state} has a second action, which only an MDP may have.`);
    const name = written.trim().replace(/^"(.+)"$/, '$1');
    this.choice = newChoice(
      name === '__NOLABEL__' || name === '' ? String(own.length) : name,
      line,
    );
    own.push(this.choice);
    this.earn(rewards, line, { choice: this.choice });
  }
}

/** Storm lets actions of one state share a label. Each then gets its number after it. */
function nameApart(own: readonly Choice[]): void {
  const counts = new Map<string, number>();
  for (const { name } of own) counts.set(name, (counts.get(name) ?? 0) + 1);
  own.forEach((choice, k) => {
    if (counts.get(choice.name) !== 1) choice.name += ` (${k})`;
  });
}

function addRewardModel({ choices, time }: Process, earned: readonly Earned[], k: number): void {
  choices[0][0].rewards ??= [];
  for (const { values, by } of earned) {
    if ('state' in by)
      for (const choice of choices[by.state]) (choice.rewards ??= []).push(values[k]);
    else if (time === 'discrete') (by.choice.rewards ??= []).push(values[k]);
    else {
      // In continuous time an action's reward is earned at each jump.
      const rewards = (by.choice.transitionRewards ??= { columns: [], values: [] });
      for (const target of new Set(by.choice.row.columns)) addEntry(rewards, target, values[k]);
    }
  }
}

/** The names of the reward models. One that has no name shows only in the brackets. */
function rewardNames(declared: readonly string[], earned: readonly Earned[]): readonly string[] {
  const names = declared.length === 0 && earned.length > 0 ? [''] : declared;
  const odd = earned.find(({ values }) => values.length !== names.length);
  if (!odd) return names;
  const cause = `the brackets hold ${counted(odd.values.length, 'reward')}`;
  throw faultIn(odd.line, `${cause}, but @reward_models names ${names.length}.`);
}

function placeholderOf({ text, number }: Line): [string, string] {
  const [, name, value] = /^(\$[^\s:]+)\s*:(.*)$/.exec(text) ?? [];
  if (!name) throw faultIn(number, `expected "$name : value", but found ${quoted(text)}.`);
  return [name, value.trim()];
}

export async function readDrn(text: string, context: Context): Promise<Draft> {
  const lines = linesOf(text.replace(/\/\/.*/g, ''));
  const start = lines.findIndex((line) => /^@model$/i.test(line.text));
  if (start < 0) throw new HowardError('SYNTAX', '@model is missing. Add it before the states.');
  const header = headerOf(lines.slice(0, start));
  const wordsUnder = (key: string): string[] => (header.get(key) ?? []).flatMap(wordsOf);
  const [type, count] = [required(header, 'type'), required(header, 'nr_states')];
  const kind = kindNamed(type.text, type.number);
  if (/interval/i.test(wordsUnder('value_type').join())) throw refusedKind('interval', type.number);
  const size = wholeNumber(count.text, 'the number of states', count.number);
  checkLimit(size, context.limits.states, 'The number of states');
  if (size === 0) throw faultIn(count.number, 'the model has no states.');
  const process = { ...kind, choices: Array.from({ length: size }, (): Choice[] => []) };
  const body = new Body(process, new Map(header.get('placeholders')?.map(placeholderOf)));
  for (const line of lines.slice(start + 1)) body.read(line);
  checkCount(size, body.seen.size, 'state', count.number);
  for (const { text: word, number } of header.get('nr_choices') ?? []) {
    const declared = wholeNumber(word, 'the number of choices', number);
    checkCount(declared, process.choices.flat().length, 'choice', number);
  }
  closeDeadEnds(process);
  process.choices.forEach(nameApart);
  const structures = rewardNames(wordsUnder('reward_models'), body.earned).map((name, k) => ({
    name,
    add: () => addRewardModel(process, body.earned, k),
  }));
  await addRewards(process, structures, context);
  const states = countingNames(size, 0);
  return {
    time: kind.time,
    states,
    actions: process.choices,
    parameters: wordsUnder('parameters'),
    listsEvents: true,
    ...labelled(body.labels, states, context.note),
  };
}
