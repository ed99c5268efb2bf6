/** The options on the opening line of a block: `ask at=0..10 policy="a, b" minimize`. */
import { invalidOption } from '../../base/errors.js';
import type { Wording } from '../../base/hints.js';
import { dashed, listed, quoted, suggestion } from '../../base/words.js';
import type { ReadOptions } from '../../formats/context.js';
import type { AskOptions } from '../ask.js';
import { type Declaration, OPTIONS, READING } from '../declarations.js';

export interface FenceOptions
  extends Omit<AskOptions, 'set'>, Omit<ReadOptions, 'set' | 'fileName' | 'files' | 'onNote'> {
  readonly set?: readonly string[];
  /** The problem sheet does not state the model, or the settings of the questions. */
  readonly hidden?: boolean;
  readonly diagram?: boolean;
  readonly against?: string | readonly string[];
  /** The problem sheet has the plot too. */
  readonly shown?: boolean;
  readonly example?: string;
  /** Whether the solutions show the working. */
  readonly steps?: boolean;
}

type Declarations = Readonly<Record<string, Partial<Declaration> | null>>;

const SHARED: Declarations = { ...OPTIONS.ask, set: READING.set, hidden: {}, steps: {} };

const DECLARED = {
  model: { ...READING, ...SHARED, diagram: {}, example: { value: 'name' } },
  ask: { ...SHARED, rewards: READING.rewards },
  plot: { ...OPTIONS.plot, set: READING.set, rewards: READING.rewards, hidden: {}, shown: {} },
  solution: {},
} satisfies Record<string, Declarations>;

const ON_SOME_FENCE: Declarations = { ...DECLARED.model, ...DECLARED.plot };

/** An option as it is written on a fence. */
export function spelt(name: string, value: string | boolean): string {
  if (typeof value === 'boolean') return value ? dashed(name) : `no-${dashed(name)}`;
  if (/^[^\s"`]+$/.test(value)) return `${dashed(name)}=${value}`;
  // A backtick on the opening line would make it no fence.
  return `${dashed(name)}=${JSON.stringify(value).replaceAll('`', '\\u0060')}`;
}

/** An author can give an option on a fence, and has no other command to run. */
export const FOR_FENCE: Wording = (hint) => {
  if (hint.kind === 'command' || !ON_SOME_FENCE[hint.name]) return undefined;
  const { name, value = true } = hint;
  return typeof value === 'object'
    ? `\`${dashed(name)}\` with ${listed(value, 'or', Infinity)}`
    : `\`${spelt(name, value)}\``;
};

function unquoted(word: string, text: string): string {
  if (!text.startsWith('"')) return text;
  try {
    return JSON.parse(text);
  } catch {
    invalidOption(`the value of ${word} opens a quotation mark. End the value with one.`);
  }
}

function valueOf(word: string, declared: Partial<Declaration>, text?: string): unknown {
  const { value, choices, type } = declared;
  if (value === undefined)
    return text === undefined
      ? !word.startsWith('no-')
      : invalidOption(`${word} takes no value. Write it alone.`);
  if (!text) invalidOption(`${word} needs a value, with no space: ${word}=${value.toUpperCase()}.`);
  const given = unquoted(word, text);
  if (choices && !choices.includes(given))
    invalidOption(`${word} cannot be ${quoted(given)}. ${suggestion(given, choices)}`);
  if (type !== 'number') return given;
  return Number.isNaN(Number(given))
    ? invalidOption(`${word} is ${quoted(given)}. Give a number.`)
    : Number(given);
}

export function fenceOptions(block: keyof typeof DECLARED, line: string): FenceOptions {
  const known = new Map(
    Object.entries(DECLARED[block] as Declarations).flatMap(([name, declared]) =>
      declared ? [[dashed(name), { name, declared }] as const] : [],
    ),
  );
  const options: Record<string, unknown> = {};
  for (const [, typed, text] of line.matchAll(/(?=\S)([^\s=]*)(?:=("(?:\\.|[^"\\])*"|\S*))?/g)) {
    const word = dashed(typed.replace(/^--/, ''));
    const found = known.get(text === undefined ? word.replace(/^no-/, '') : word);
    if (!found)
      invalidOption(
        `this block has no option ${quoted(typed)}. ${suggestion(word, [...known.keys()])}`,
      );
    const { name, declared } = found;
    const value = valueOf(word, declared, text);
    if (declared.type === 'list') options[name] = [options[name] ?? [], value].flat();
    else if (name in options) invalidOption(`${word} is given twice. Keep one.`);
    else options[name] = value;
  }
  return { ...options, ...(Array.isArray(options.at) && { at: options.at.join() }) };
}

const SEPARATOR = ' :: ';

/** A line of an `ask` block: the author's own words, if it has any, and the question that they put. */
export function splitAtWords(line: string): { words?: string; question: string } {
  const cut = line.lastIndexOf(SEPARATOR);
  if (cut < 0) return { question: line };
  return { words: line.slice(0, cut).trim(), question: line.slice(cut + SEPARATOR.length) };
}

export function withWords(words: string | undefined, question: string): string {
  return words === undefined ? question : words + SEPARATOR + question;
}
