/** A position in a text that holds users' names, and so cannot be cut into tokens beforehand. */
import type { ErrorCode } from '../../base/errors.js';
import type { Message } from '../../base/hints.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import { SourceFault } from './source-fault.js';

const LAYOUT =
  /(?:\s+|[~$\u200b]|\\[,;:! ]|\\(?:q?quad|(?:display|text)style|(?:left|right|middle|[bB]igg?[lmr]?)(?!\w)\.?)|\{\})*/y;

/** A word of the notation, plain or set as text in LaTeX, and then its other spellings. */
export function keyword(word: string, ...signs: string[]): RegExp {
  const typeset = String.raw`\\(?:text\w*|mathrm|operatorname)\{\s*${word}\s*\}`;
  const others = signs.map((sign) => (/\w$/.test(sign) ? `${sign}(?![a-zA-Z])` : sign));
  return new RegExp([`${word}(?![\\p{L}\\d_])`, typeset, ...others].join('|'), 'yu');
}

const BRACKETS: ReadonlyMap<string, RegExp> = new Map([
  ['(', /\)/y],
  ['[', /\]/y],
  ['{', /\}/y],
  ['\\{', /\\\}/y],
]);

export class Reader {
  at = 0;
  private depth = 0;

  constructor(
    readonly source: string,
    readonly limits: Limits,
  ) {}

  /** Passes over spaces and LaTeX's layout, and gives the position after them. */
  skip(): number {
    this.takeHere(LAYOUT);
    return this.at;
  }

  /** What the sticky `pattern` matches right here, with no space before it. */
  takeHere(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    return this.attempt(() => (this.skip(), this.takeHere(pattern)));
  }

  sees(pattern: RegExp): boolean {
    const { at } = this;
    const isSeen = this.take(pattern) !== undefined;
    this.at = at;
    return isSeen;
  }

  get isAtEnd(): boolean {
    return this.sees(/$/y);
  }

  /** Goes back to where it was if `read` gives nothing. */
  attempt<R>(read: () => R | undefined): R | undefined {
    const { at } = this;
    const result = read();
    if (result === undefined) this.at = at;
    return result;
  }

  /** Goes back as well if `read` meets a fault in the text. */
  tentatively<R>(read: () => R | undefined): R | undefined {
    return this.attempt(() => {
      try {
        return read();
      } catch (error) {
        if (error instanceof SourceFault) return undefined;
        throw error;
      }
    });
  }

  /** What `read` would find here. The position stays. */
  foresees<R>(read: () => R | undefined): R | undefined {
    const { at } = this;
    const found = this.tentatively(read);
    this.at = at;
    return found;
  }

  nested<R>(read: () => R): R {
    checkLimit(this.depth + 1, this.limits.nesting, 'The depth of the brackets');
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** What `read` finds between brackets, if one of these opens here. */
  bracketed<R>(read: () => R, openings = /[([{]|\\\{/y): R | undefined {
    const opening = this.take(openings)?.[0];
    if (opening === undefined) return undefined;
    const result = this.nested(read);
    const closing = BRACKETS.get(opening) ?? /$/y;
    if (!this.take(closing)) throw this.unexpected(quoted(closing.source.at(-1) ?? ''));
    return result;
  }

  /** One item or more, with `separator` between them. */
  list<R>(read: () => R, separator = /,/y): R[] {
    const items = [read()];
    while (this.take(separator)) items.push(read());
    return items;
  }

  /** The word or the sign that comes next, for a message. */
  upcoming(): string {
    return (
      /^(?:\\?[\p{L}\d_]+(?:\.\d+)?|-\d+|.?)/su.exec(this.source.slice(this.skip()))?.[0] ?? ''
    );
  }

  fault(cause: Message, code: ErrorCode = 'SYNTAX', at = this.skip()): SourceFault {
    return new SourceFault(code, this.source, at, cause);
  }

  unexpected(wanted: string, fix = ''): SourceFault {
    const found = this.upcoming();
    const cause = found
      ? `expected ${wanted}, but found ${quoted(found)}.`
      : `${wanted} is missing.`;
    return this.fault(fix ? `${cause} ${fix}` : cause);
  }
}
