import { type ErrorCode, HowardError } from '../../base/errors.js';
import { type Message, say } from '../../base/hints.js';
import { quoted } from '../../base/words.js';

/** So many characters are shown on each side of a fault. */
const CONTEXT = 36;

/** A fault at a place in a typed formula, question or set of states. */
export class SourceFault extends HowardError {
  constructor(
    code: ErrorCode,
    readonly source: string,
    readonly at: number,
    /** A sentence that starts with a small letter. */
    readonly reason: Message,
  ) {
    const place = at < source.length ? `at character ${at + 1}` : 'at its end';
    super(code, say`The formula ${quoted(source)}, ${place}: ${reason}`);
  }

  /** Two lines: the text about the fault, and a caret under it. */
  get excerpt(): string {
    const line = this.source.replace(/[\p{Cc}\p{Cf}\s]/gu, (space) => ' '.repeat(space.length));
    const from = this.at > 2 * CONTEXT ? this.at - CONTEXT : 0;
    const end = Math.max(this.at + CONTEXT, 2 * CONTEXT);
    const before = (from > 0 ? '...' : '') + line.slice(from, this.at);
    const after = line.slice(this.at, end) + (end < line.length ? '...' : '');
    return `  ${before}${after}\n  ${' '.repeat([...before].length)}^`;
  }
}
