/** A `.tra` file. PRISM's starts with counts; Storm's starts with the kind of model. */
import { checkLimit, type Limits } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import type { Context } from '../context.js';
import { faultIn, type Line } from '../lines.js';
import { ChoiceGatherer } from './choices.js';
import { eachMove, type Move } from './moves.js';
import {
  checkCount,
  closeDeadEnds,
  type Kind,
  kindNamed,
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

/** An older export does not say whether it holds probabilities or rates. `rate` is its first value above 1. */
function unnamedTime(rate: Move | undefined, { options, note }: Context): Kind['time'] {
  if (options.time) return options.time;
  if (!rate || options.normalize) return 'discrete';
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
  const gatherer = new ChoiceGatherer(hasChoices);
  const moves = starts.length > 0 ? rest.filter((row) => !isStart(row)) : rest;
  let rate: Move | undefined;
  eachMove(moves, hasChoices, stateCount, (move) => {
    gatherer.add(move);
    if (!named && !hasChoices && !rate && roughValue(move.value) > 1.001) rate = move;
  });
  checkCount(Number(counts.at(-1)), gatherer.moveCount, 'transition', first.number);
  const choices = gatherer.choicesOf(stateCount);
  if (hasChoices) checkCount(Number(counts[1]), choices.flat().length, 'choice', first.number);
  const time = named?.time ?? (hasChoices ? 'discrete' : unnamedTime(rate, context));
  return { time, hasChoices, choices, starts };
}

function readStorm(lines: readonly Line[], { limits }: Context): Transitions {
  const kind = kindNamed(lines[0].text, lines[0].number);
  const gatherer = new ChoiceGatherer(kind.hasChoices);
  eachMove(lines.slice(1), kind.hasChoices, Infinity, (move) => gatherer.add(move));
  const stateCount = gatherer.lastState + 1;
  checkLimit(stateCount, limits.states, 'The number of states');
  return { ...kind, choices: gatherer.choicesOf(stateCount), starts: [] };
}

export function readTransitions(section: Section, context: Context): Transitions {
  const [{ text, number }] = section.lines;
  const isStorms = /^[a-z]+$/i.test(text);
  const process = isStorms ? readStorm(section.lines, context) : readPrism(section, context);
  if (process.choices.length === 0) throw faultIn(number, 'the model has no states.');
  closeDeadEnds(process);
  return process;
}
