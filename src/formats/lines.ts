/** Lines of a text whose line ends are all \n, and faults that name them. */
import { type ErrorCode, HowardError } from '../base/errors.js';
import { type Message, say } from '../base/hints.js';
import { reportProgress } from '../base/progress.js';

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without space at its ends. */
  readonly text: string;
}

const REPORT_EVERY = 2 ** 14;

/** The lines that are not blank. */
export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0, number = 1; start < text.length; number++) {
    if (number % REPORT_EVERY === 0) reportProgress('finding the lines', start, text.length);
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const trimmed = text.slice(start, end).trim();
    if (trimmed !== '') lines.push({ number, text: trimmed });
    start = end + 1;
  }
  return lines;
}

/** Reads each line, and reports how far that has come. */
export function eachLine(lines: readonly Line[], read: (line: Line) => void): void {
  lines.forEach((line, k) => {
    if ((k + 1) % REPORT_EVERY === 0) reportProgress('reading the lines', k, lines.length);
    read(line);
  });
}

/** `lineAt` for offsets that never fall, in time linear in the text. */
export function lineCounter(text: string): (offset: number) => number {
  let [line, end] = [1, text.indexOf('\n')];
  return (offset) => {
    for (; end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++;
    return line;
  };
}

/** The number of the line that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  return lineCounter(text)(offset);
}

export function faultIn(line: number, cause: Message, code: ErrorCode = 'SYNTAX'): HowardError {
  return new HowardError(code, say`line ${line}: ${cause}`);
}
