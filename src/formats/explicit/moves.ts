/** The lines of transitions or of transition rewards: one move to a line, or one row to a line. */
import { quoted } from '../../base/words.js';
import { isNumberText } from '../../expression/number.js';
import { eachLine, faultIn, type Line } from '../lines.js';
import { refusedKind, stateNumber, wholeNumber, wordsOf } from './process.js';

export interface Move {
  readonly state: number;
  readonly choice: number;
  readonly target: number;
  readonly value: string;
  readonly action?: string;
  readonly line: number;
}

function moveOf(line: Line, hasChoices: boolean, stateCount: number): Move {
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

/** Reads `state value:target ... [action]`. The rows of one state are its choices in their order. */
function rowReader(hasChoices: boolean, stateCount: number): (line: Line) => Move[] {
  const rowsSoFar = new Map<number, number>();
  return (row) => {
    const line = row.number;
    const [first, ...words] = wordsOf(row);
    const state = stateNumber(first, stateCount, line);
    const choice = rowsSoFar.get(state) ?? 0;
    if (choice > 0 && !hasChoices)
      throw faultIn(line, `state ${state} has a second row, which only an MDP may have.`);
    rowsSoFar.set(state, choice + 1);
    const action =
      words.length > 1 && /^[a-z_]\w*$/i.test(words[words.length - 1]) ? words.pop() : undefined;
    return words.map((word) => {
      const [value, target, extra] = word.split(':');
      if (value.startsWith('[')) throw refusedKind('interval', line);
      if (target === undefined || extra !== undefined)
        throw faultIn(line, `expected "value:target", but found ${quoted(word)}.`);
      return { state, choice, target: stateNumber(target, stateCount, line), value, action, line };
    });
  };
}

/** Whether the lines are rows, of which an empty one is only its state. */
export function areRows(lines: readonly Line[]): boolean {
  return /^\d+(?:$|\s+\S+:\d)/.test(lines[0]?.text ?? '');
}

export function eachMove(
  lines: readonly Line[],
  hasChoices: boolean,
  stateCount: number,
  visit: (move: Move) => void,
): void {
  const rowOf = areRows(lines) && rowReader(hasChoices, stateCount);
  eachLine(lines, (line) => {
    if (rowOf) for (const move of rowOf(line)) visit(move);
    else visit(moveOf(line, hasChoices, stateCount));
  });
}

export function movesOf(lines: readonly Line[], hasChoices: boolean, stateCount: number): Move[] {
  const moves: Move[] = [];
  eachMove(lines, hasChoices, stateCount, (move) => moves.push(move));
  return moves;
}
