/** Storm's direct encoding, `.drn`: a header of @keys, then states with their actions. */
import { HowardError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { counted, quoted } from '../../base/words.js';
import { countingNames, type Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { eachLine, faultIn, type Line, linesOf } from '../lines.js';
import { Body, checkExitRates, type Earned } from './drn-body.js';
import {
  checkCount,
  type Choice,
  closeDeadEnds,
  kindNamed,
  labelled,
  type Process,
  refusedKind,
  RewardTable,
  wholeNumber,
  wordsOf,
} from './process.js';
import { namedStructures, type Structure } from './structures.js';

const KEYS =
  /^@(type|value_type|parameters|placeholders|reward_models|nr_states|nr_choices)\b\s*:?\s*(.*)$/i;
/** A comment, or a quoted label, in which two slashes start none. */
const COMMENT = /("[^"\n]*")|\/\/.*/g;

/** The lines under each key, with any value that shares its line first. */
function headerOf(lines: readonly Line[]): Map<string, Line[]> {
  const header = new Map<string, Line[]>();
  let values: Line[] | undefined;
  for (const line of lines) {
    const [, key, value] = KEYS.exec(line.text) ?? [];
    if (key && header.has(key.toLowerCase()))
      throw faultIn(line.number, `@${key} is given twice. Keep one.`);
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

/** Storm lets actions of one state share a label. Each then gets its number after it. */
function nameApart(own: readonly Choice[]): void {
  const counts = new Map<string, number>();
  for (const { name } of own) counts.set(name, (counts.get(name) ?? 0) + 1);
  own.forEach((choice, k) => {
    if (counts.get(choice.name) === 1) return;
    choice.label = choice.name;
    choice.name += ` (${k})`;
  });
}

function rewardTable(process: Process, earned: readonly Earned[], k: number): RewardTable {
  const table = new RewardTable(process);
  for (const { values, state, choice } of earned) {
    const value = values.at(k) ?? '0';
    if (choice === undefined) table.addToState(state, value);
    else if (process.time === 'discrete') table.of(state, choice).rewards = [value];
    else {
      // In continuous time an action's reward is earned at each jump.
      const columns = [...new Set(process.choices[state][choice].row.columns)];
      table.of(state, choice).transitionRewards = { columns, values: columns.map(() => value) };
    }
  }
  return table;
}

/** One space parts the names, so a reward model that has none shows as a space too many. */
function rewardNames(written: string, earned: readonly Earned[]): string[] {
  const places = written.split(/\s/);
  const declared = places.filter((name) => name !== '');
  const width = earned.reduce((most, { values }) => Math.max(most, values.length), 0);
  if (width <= declared.length) return declared;
  if (declared.length === 0) return Array<string>(width).fill('');
  if (places.length >= width && places.slice(width).join('') === '') return places.slice(0, width);
  const { line = 1 } = earned.find(({ values }) => values.length === width) ?? {};
  const cause = `the brackets hold ${counted(width, 'reward')}`;
  throw faultIn(line, `${cause}, but @reward_models names ${declared.length}. Name each there.`);
}

/** The value of a placeholder may be an earlier placeholder. */
function placeholdersOf(lines: readonly Line[] = []): Map<string, string> {
  const values = new Map<string, string>();
  for (const { text, number } of lines) {
    const [, name, value] = /^(\$[^\s:]+)\s*:\s*(.*)$/.exec(text) ?? [];
    if (!name) throw faultIn(number, `expected "$name : value", but found ${quoted(text)}.`);
    if (values.has(name)) throw faultIn(number, `${quoted(name)} is given twice. Keep one.`);
    values.set(name, values.get(value) ?? value);
  }
  return values;
}

function withoutComments(text: string): string {
  return text.replace(COMMENT, '$1');
}

/** The header is read and checked before any of the states, which may be very many. */
function parseDrn(
  text: string,
  { limits }: Context,
): { process: Process; body: Body; structures: Structure[]; parameters: string[] } {
  const start = /^[ \t]*@model[ \t]*(?:\/\/.*)?$/im.exec(text)?.index;
  if (start === undefined)
    throw new HowardError('SYNTAX', '@model is missing. Add it before the states.');
  const head = withoutComments(text.slice(0, start));
  const headLines = linesOf(head);
  const header = headerOf(headLines);
  const wordsUnder = (key: string): string[] => (header.get(key) ?? []).flatMap(wordsOf);
  const [type, count] = [required(header, 'type'), required(header, 'nr_states')];
  const kind = kindNamed(type.text, type.number);
  if (/interval/i.test(wordsUnder('value_type').join())) throw refusedKind('interval', type.number);
  const size = wholeNumber(count.text, 'the number of states', count.number);
  checkLimit(size, limits.states, 'The number of states');
  if (size === 0) throw faultIn(count.number, 'the model has no states.');
  const choiceCounts = (header.get('nr_choices') ?? []).map(({ text: word, number }) => {
    const declared = wholeNumber(word, 'the number of choices', number);
    checkLimit(declared, limits.entries, 'The number of choices');
    return { declared, number };
  });
  const process = { ...kind, choices: Array.from({ length: size }, (): Choice[] => []) };
  const body = new Body(process, placeholdersOf(header.get('placeholders')));
  eachLine(linesOf(withoutComments(text)).slice(headLines.length + 1), (line) => body.read(line));
  checkCount(size, body.seen.size, 'state', count.number);
  for (const { declared, number } of choiceCounts)
    checkCount(declared, process.choices.flat().length, 'choice', number);
  checkExitRates(process, body);
  closeDeadEnds(process);
  process.choices.forEach(nameApart);
  const ownLine = /^[ \t]*@reward_models[ \t]*\n([^@\n]*)\n\s*(?:@|$(?![^]))/im.exec(head)?.[1];
  const structures = rewardNames(ownLine ?? wordsUnder('reward_models').join(' '), body.earned).map(
    (name, k) => ({ name, table: () => rewardTable(process, body.earned, k) }),
  );
  return { process, body, structures, parameters: wordsUnder('parameters') };
}

export async function readDrn(text: string, context: Context): Promise<Draft> {
  const { process, body, structures, parameters } = context.compute(() => parseDrn(text, context));
  const [named] = await namedStructures(process, structures, context);
  const states = countingNames(process.choices.length, 0);
  return {
    time: process.time,
    states,
    actions: process.choices,
    parameters,
    listsEvents: true,
    ...named,
    ...labelled(body.labels, states, context.note),
  };
}
