/** What the readers of PRISM's and Storm's files share. States and choices count from 0. */
import type { HowardError } from '../../base/errors.js';
import type { Time } from '../../base/time.js';
import { counted, quoted } from '../../base/words.js';
import type { Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { faultIn, type Line } from '../lines.js';

export interface Entries {
  columns: number[];
  values: string[];
}

export interface Choice {
  name: string;
  label?: string;
  readonly line?: number;
  readonly row: Entries;
  /** In a chain, the action of each entry of the row that has one. */
  eventLabels?: (string | undefined)[];
  duration?: unknown;
}

export interface Kind {
  readonly time: Time;
  /** Whether each line of transitions names a choice. */
  readonly hasChoices: boolean;
}

export interface Process extends Kind {
  /** The choices of each state. */
  readonly choices: readonly Choice[][];
}

interface Earned {
  rewards?: string[];
  stateRewards?: string[];
  transitionRewards?: Entries;
}

/** What each choice earns under one reward structure. */
export class RewardTable {
  readonly rows: (Earned | undefined)[][];

  constructor(private readonly process: Process) {
    this.rows = process.choices.map(() => []);
  }

  of(state: number, choice: number): Earned {
    return (this.rows[state][choice] ??= {});
  }

  addToState(state: number, value: string): void {
    this.process.choices[state].forEach((_, k) => (this.of(state, k).stateRewards = [value]));
  }
}

const KINDS: ReadonlyMap<string, Kind> = new Map([
  ['DTMC', { time: 'discrete', hasChoices: false }],
  ['CTMC', { time: 'continuous', hasChoices: false }],
  ['MDP', { time: 'discrete', hasChoices: true }],
  ['CTMDP', { time: 'continuous', hasChoices: true }],
]);

const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^I?POMDP/, 'a POMDP, whose states are only partly observed'],
  [/^[IU](?:DTMC|MDP)|INTERVAL/, 'an interval model, whose probabilities are ranges'],
  [/^LTS$/, 'a transition system, which has no probabilities'],
  [/^MA$|^MARKOV ?AUTOMAT/, 'a Markov automaton'],
];

export function refusedKind(name: string, line: number): HowardError {
  const what = REFUSED.find(([sign]) => sign.test(name.toUpperCase()))?.[1];
  const cause = `this is ${what ?? `a model of the kind ${quoted(name)}`}.`;
  return faultIn(line, `${cause} Only a DTMC, a CTMC or an MDP can be read.`, 'UNSUPPORTED');
}

export function kindNamed(name: string, line: number): Kind {
  const kind = KINDS.get(name.toUpperCase());
  if (!kind) throw refusedKind(name, line);
  return kind;
}

export function nameOfKind({ time, hasChoices }: Kind): string {
  const matches = ([, kind]: [string, Kind]): boolean =>
    kind.time === time && kind.hasChoices === hasChoices;
  return [...KINDS].filter(matches)[0][0];
}

export function wordsOf({ text }: Line): string[] {
  return text.split(/\s+/);
}

/** A decimal or a fraction as a float, for a test that needs no exactness; NaN for anything else. */
export function roughValue(text: string): number {
  if (!text.includes('/')) return Number(text);
  const [numerator, denominator, extra] = text.split('/');
  return extra === undefined ? Number(numerator) / Number(denominator) : NaN;
}

export function wholeNumber(word: string | undefined, what: string, line: number): number {
  if (word !== undefined && /^\d+$/.test(word)) return Number(word);
  const found = word ? quoted(word) : 'nothing';
  throw faultIn(line, `expected ${what}, a whole number, but found ${found}.`);
}

export function stateNumber(word: string | undefined, count: number, line: number): number {
  const state = wholeNumber(word, 'a state', line);
  if (state < count) return state;
  const cause = `there is no state ${state}: the model has ${counted(count, 'state')}, from 0.`;
  throw faultIn(line, cause, 'UNKNOWN_NAME');
}

export function checkCount(declared: number, found: number, noun: string, line: number): void {
  if (declared === found) return;
  const cause = `${counted(declared, noun)} should follow, but the file has ${found}.`;
  throw faultIn(line, `${cause} It may be cut short; if not, correct the count.`);
}

export function newChoice(name: string, line?: number): Choice {
  return { name, line, row: { columns: [], values: [] } };
}

export function addEntry(entries: Entries, column: number, value: string): void {
  entries.columns.push(column);
  entries.values.push(value);
}

/** A state with no transitions stays where it is. */
export function closeDeadEnds({ choices, time }: Process): void {
  choices.forEach((own, state) => {
    if (own.length === 0) own.push(newChoice('0'));
    if (own[0].line === undefined && time === 'discrete') addEntry(own[0].row, state, '1');
  });
}

/** The labels by the states' names, and the start that the label `init` marks. */
export function labelled(
  labels: ReadonlyMap<string, readonly number[]>,
  states: readonly string[],
  note: Context['note'],
): Pick<Draft, 'labels' | 'initial'> {
  const named = new Map([...labels].map(([label, own]) => [label, own.map((i) => states[i])]));
  const starts = [...new Set(named.get('init'))];
  if (starts.length > 1)
    note(`${starts.length} states are marked init. Each is taken as an equally likely start.`);
  const initial = new Map(starts.map((state) => [state, `1/${starts.length}`]));
  return { labels: named, initial: starts.length > 0 ? initial : undefined };
}
