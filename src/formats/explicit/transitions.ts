/** A `.tra` file. PRISM's starts with counts; Storm's starts with the kind of model. */
import { checkLimit } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import { isNumberText } from '../../expression/number.js';
import type { Context } from '../context.js';
import { faultIn, type Line } from '../lines.js';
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
  stateNumber,
  wholeNumber,
  wordsOf,
} from './process.js';
import type { Section } from './sections.js';

/** One line of transitions or of transition rewards. */
interface Move {
  readonly state: number;
  readonly choice: number;
  readonly target: number;
  readonly value: string;
  readonly action?: string;
  readonly line: number;
}

export function moveOf(line: Line, hasChoices: boolean, stateCount: number): Move {
  const words = wordsOf(line);
  const [target, value, action, extra] = words.slice(hasChoices ? 2 : 1);
  if (value?.startsWith('[')) throw refusedKind('interval', line.number);
  if (value === undefined || extra !== undefined || (action && isNumberText(action))) {
    const shape = hasChoices ? 'state choice target value' : 'state target value';
    throw faultIn(line.number, `expected "${shape}", but found ${quoted(line.text)}.`);
  }
  return {
    state: stateNumber(words[0], stateCount, line.number),
    choice: hasChoices ? wholeNumber(words[1], 'a choice', line.number) : 0,
    target: stateNumber(target, stateCount, line.number),
    value,
    action,
    line: line.number,
  };
}

function choicesOf(moves: readonly Move[], stateCount: number): Choice[][] {
  const choices = Array.from({ length: stateCount }, (): Choice[] => []);
  // In order of choice, each is either known or the next one, however the lines were sorted.
  for (const move of moves.toSorted((a, b) => a.choice - b.choice)) {
    const own = choices[move.state];
    if (move.choice > own.length) {
      const cause = `state ${move.state} has a choice ${move.choice} but no choice ${own.length}.`;
      throw faultIn(move.line, `${cause} Number the choices from 0.`);
    }
    own[move.choice] ??= newChoice(String(move.choice), move.line);
    addEntry(own[move.choice].row, move.target, move.value);
  }
  return choices;
}

/** An older export does not say whether it holds probabilities or rates. */
function unnamedTime(moves: readonly Move[], { options, note }: Context): Kind['time'] {
  if (options.time) return options.time;
  const rate = options.normalize ? undefined : moves.find(({ value }) => Number(value) > 1.001);
  if (!rate) return 'discrete';
  note(`line ${rate.line}: ${rate.value} is no probability, so the file was read as a CTMC.`);
  return 'continuous';
}

function readPrism({ name, line, lines }: Section, context: Context): Process {
  const [first, ...rest] = lines;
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
  const moves = rest.map((row) => moveOf(row, hasChoices, stateCount));
  checkCount(Number(counts.at(-1)), moves.length, 'transition', first.number);
  const choices = choicesOf(moves, stateCount);
  if (hasChoices) checkCount(Number(counts[1]), choices.flat().length, 'choice', first.number);
  const time = named?.time ?? (hasChoices ? 'discrete' : unnamedTime(moves, context));
  return { time, hasChoices, choices };
}

function readStorm([first, ...rest]: readonly Line[], { limits }: Context): Process {
  const kind = kindNamed(first.text, first.number);
  const moves = rest.map((row) => moveOf(row, kind.hasChoices, Infinity));
  const last = moves.reduce((most, { state, target }) => Math.max(most, state, target), -1);
  checkLimit(last + 1, limits.states, 'The number of states');
  return { ...kind, choices: choicesOf(moves, last + 1) };
}

export function readTransitions(section: Section, context: Context): Process {
  const [{ text, number }] = section.lines;
  const isStorms = /^[a-z]+$/i.test(text);
  const process = isStorms ? readStorm(section.lines, context) : readPrism(section, context);
  if (process.choices.length === 0) throw faultIn(number, 'the model has no states.');
  closeDeadEnds(process);
  return process;
}
