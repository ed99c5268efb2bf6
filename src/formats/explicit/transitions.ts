/** A `.tra` file. PRISM's starts with counts; Storm's starts with the kind of model. */
import { checkLimit, type Limits } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import type { Context } from '../context.js';
import { faultIn, type Line } from '../lines.js';
import { type Move, movesOf } from './moves.js';
import {
  addEntry,
  checkCount,
  type Choice,
  closeDeadEnds,
  type Kind,
  kindNamed,
  newChoice,
  type Process,
  refusedKind,
  roughValue,
  stateNumber,
  wordsOf,
} from './process.js';
import type { Section } from './sections.js';

export interface Transitions extends Process {
  /** The states that lines such as `- 3 -` mark as initial. */
  readonly starts: readonly number[];
}

/** Refuses on the counts that open PRISM's file, before the rest of it is looked at. */
export function checkCounts(text: string, limits: Limits): void {
  const first = /^[ \t]*[^#\s].*/m.exec(text)?.[0].trim() ?? '';
  const [, states, transitions] = /^(\d+)\s+(?:\d+\s+)?(\d+)$/.exec(first) ?? [];
  if (states === undefined) return;
  checkLimit(Number(states), limits.states, 'The number of states');
  checkLimit(Number(transitions), limits.entries, 'The number of transitions');
}

function choicesOf(moves: readonly Move[], hasChoices: boolean, stateCount: number): Choice[][] {
  const choices = Array.from({ length: stateCount }, (): Choice[] => []);
  // In order of choice, each is either known or the next one, however the lines were sorted.
  for (const move of hasChoices ? moves.toSorted((a, b) => a.choice - b.choice) : moves) {
    const own = choices[move.state];
    if (move.choice > own.length) {
      const cause = `state ${move.state} has a choice ${move.choice} but no choice ${own.length}.`;
      throw faultIn(move.line, `${cause} Number the choices from 0.`);
    }
    const choice = (own[move.choice] ??= newChoice(String(move.choice), move.line));
    if (move.action !== undefined) {
      if (hasChoices) choice.label ??= move.action;
      else (choice.eventLabels ??= [])[choice.row.columns.length] = move.action;
    }
    addEntry(choice.row, move.target, move.value);
  }
  return choices;
}

/** An older export does not say whether it holds probabilities or rates. */
function unnamedTime(moves: readonly Move[], { options, note }: Context): Kind['time'] {
  if (options.time) return options.time;
  const rate = options.normalize ? undefined : moves.find(({ value }) => roughValue(value) > 1.001);
  if (!rate) return 'discrete';
  note(`line ${rate.line}: ${rate.value} is no probability, so the file was read as a CTMC.`);
  return 'continuous';
}

/** An initial state stands in the place of a target, with a dash in every other place. */
function startOf({ text, number }: Line, hasChoices: boolean, stateCount: number): number {
  const word = (hasChoices ? /^-\s+-\s+(\S+)\s+-$/ : /^-\s+(\S+)\s+-$/).exec(text)?.[1];
  if (word !== undefined) return stateNumber(word, stateCount, number);
  const shape = hasChoices ? '- - state -' : '- state -';
  throw faultIn(number, `expected an initial state as "${shape}", but found ${quoted(text)}.`);
}

function readPrism({ name, line, lines }: Section, context: Context): Transitions {
  const [first, rest] = [lines[0], lines.slice(1)];
  const named = name === undefined ? undefined : kindNamed(name, line);
  const counts = wordsOf(first);
  if (counts.length === 4 && /:|^- /.test(rest[0]?.text ?? '')) throw refusedKind('POMDP', 1);
  const hasChoices = named?.hasChoices ?? counts.length > 2;
  if (counts.length !== (hasChoices ? 3 : 2) || !counts.every((word) => /^\d+$/.test(word))) {
    if (counts.length === 4 && wordsOf(rest[0] ?? first).length > 4) throw refusedKind('POMDP', 1);
    throw faultIn(
      first.number,
      `expected the counts of states${hasChoices ? ', choices' : ''} and transitions, or a word ` +
        `such as dtmc, but found ${quoted(first.text)}.`,
    );
  }
  const stateCount = Number(counts[0]);
  checkLimit(stateCount, context.limits.states, 'The number of states');
  const isStart = ({ text }: Line): boolean => /^-\s/.test(text);
  const starts = rest.filter(isStart).map((start) => startOf(start, hasChoices, stateCount));
  const moves = movesOf(
    starts.length > 0 ? rest.filter((row) => !isStart(row)) : rest,
    hasChoices,
    stateCount,
  );
  checkCount(Number(counts.at(-1)), moves.length, 'transition', first.number);
  const choices = choicesOf(moves, hasChoices, stateCount);
  if (hasChoices) checkCount(Number(counts[1]), choices.flat().length, 'choice', first.number);
  const time = named?.time ?? (hasChoices ? 'discrete' : unnamedTime(moves, context));
  return { time, hasChoices, choices, starts };
}

function readStorm(lines: readonly Line[], { limits }: Context): Transitions {
  const kind = kindNamed(lines[0].text, lines[0].number);
  const moves = movesOf(lines.slice(1), kind.hasChoices, Infinity);
  const last = moves.reduce((most, { state, target }) => Math.max(most, state, target), -1);
  checkLimit(last + 1, limits.states, 'The number of states');
  return { ...kind, choices: choicesOf(moves, kind.hasChoices, last + 1), starts: [] };
}

export function readTransitions(section: Section, context: Context): Transitions {
  const [{ text, number }] = section.lines;
  const isStorms = /^[a-z]+$/i.test(text);
  const process = isStorms ? readStorm(section.lines, context) : readPrism(section, context);
  if (process.choices.length === 0) throw faultIn(number, 'the model has no states.');
  closeDeadEnds(process);
  return process;
}
