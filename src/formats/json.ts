/**
 * JSON whose numbers stay text, since `JSON.parse` would round them. Objects become `Map`s, which
 * keep their order and any key. Comments, trailing commas and bare fractions are forgiven.
 */
import type { Rational } from '../algebra/rational.js';
import type { HowardError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { quoted } from '../base/words.js';
import { shortNumber } from '../expression/number.js';
import type { ParsedSpec } from '../model/read-spec.js';
import { faultIn, lineAt, lineCounter } from './lines.js';

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const BARE = /[^\s,:[\]{}"]+/y;

class JsonReader {
  private at = 0;
  private isInMoves = false;
  private readonly lines = new Map<unknown, number>();
  /** Absent for a text of one line, where a line's number tells nothing. */
  private readonly lineOf?: (offset: number) => number;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
    private readonly firstLine: number,
  ) {
    if (text.trim().includes('\n')) this.lineOf = lineCounter(text);
  }

  document(): ParsedSpec {
    const spec = this.value(1);
    if (this.peek() !== '') throw this.unexpected('the end of the file');
    return { spec, lines: this.lines };
  }

  private fault(cause: string): HowardError {
    return faultIn(this.firstLine - 1 + lineAt(this.text, this.at), cause);
  }

  private unexpected(wanted: string): HowardError {
    const [rest] = this.text.slice(this.at, this.at + 20).split('\n');
    const found = rest === '' ? 'the end of the file' : quoted(rest);
    return this.fault(`expected ${wanted}, but found ${found}. Correct the JSON there.`);
  }

  private take(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** The next character that is neither space nor in a comment. */
  private peek(): string {
    for (;;) {
      const next = this.text.charAt(this.at);
      if (next === ' ' || next === '\n' || next === '\t' || next === '\u00a0') this.at++;
      else if (next !== '/' || this.take(COMMENT) === undefined) return next;
    }
  }

  private value(depth: number): unknown {
    const next = this.peek();
    if (next === '"') return this.string();
    if (next === '[' || next === '{') {
      checkLimit(depth, this.limits.nesting, 'The depth of brackets');
      const line = this.lineOf?.(this.at);
      this.at++;
      const items = next === '[' ? this.list(depth) : this.map(depth);
      if (line !== undefined) this.lines.set(items, line);
      return items;
    }
    const bare = this.take(BARE);
    if (bare === undefined) throw this.unexpected('a value');
    return bare === 'null' ? null : bare;
  }

  private string(): string {
    const { text, at: start } = this;
    let isPlain = true;
    for (let end = start + 1; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE) {
        this.at = end + 1;
        return isPlain ? text.slice(start + 1, end) : this.unescaped(text.slice(start, end + 1));
      }
      if (code === 0x0a) break;
      if (code === 0x5c) [isPlain, end] = [false, end + 1];
    }
    throw this.fault('a text has no closing quote. Add one.');
  }

  private unescaped(literal: string): string {
    // \frac and \tfrac are valid JSON by accident, with a form feed or a tab in them.
    if (!/(?<!\\)\\(?:t?frac|beta|theta|tau|rho|nu)(?![a-z])/.test(literal)) {
      try {
        return JSON.parse(literal);
      } catch {
        // The fault below says more than the engine's own.
      }
    }
    throw this.fault(`${quoted(literal.slice(1, -1))} has a lone backslash. In JSON, write two.`);
  }

  /** Whether another item follows, after the comma that must part it from the last. */
  private continues(closing: string, isFirst: boolean): boolean {
    let next = this.peek();
    if (!isFirst && next !== closing) {
      if (next !== ',') throw this.unexpected(`"," or "${closing}"`);
      this.at++;
      next = this.peek();
    }
    if (next !== closing) return true;
    this.at++;
    return false;
  }

  /**
   * Most of a large file is fractions under "transitions" or "rates". They are read where they
   * stand, which saves a text for each. Decimals stay text, since their last digit has a meaning.
   */
  private fractions(): unknown[] {
    const { text } = this;
    const items: Rational[] = [];
    let at = this.at;
    let end = at - 1;
    for (;;) {
      while (text.charCodeAt(at) <= SPACE) at++;
      if (text.charCodeAt(at) !== QUOTE) break;
      const closing = text.indexOf('"', at + 1);
      const value = shortNumber(text, at + 1, closing, false);
      if (!value) break;
      items.push(value);
      end = closing;
      if (text.charCodeAt(end + 1) !== COMMA) break;
      at = end + 2;
    }
    this.at = end + 1;
    return items;
  }

  private list(depth: number): unknown[] {
    const items = this.isInMoves ? this.fractions() : [];
    while (this.continues(']', items.length === 0)) items.push(this.value(depth + 1));
    return items;
  }

  private map(depth: number): Map<string, unknown> {
    const entries = new Map<string, unknown>();
    const wasInMoves = this.isInMoves;
    while (this.continues('}', entries.size === 0)) {
      if (this.peek() !== '"') throw this.unexpected('a key in double quotes');
      const key = this.string();
      if (entries.has(key)) throw this.fault(`the key ${quoted(key)} is given twice. Keep one.`);
      if (this.peek() !== ':') throw this.unexpected('":"');
      this.at++;
      this.isInMoves = wasInMoves || key === 'transitions' || key === 'rates';
      entries.set(key, this.value(depth + 1));
    }
    this.isInMoves = wasInMoves;
    return entries;
  }
}

/** `firstLine` is where the text starts in its file. */
export function parseJson(text: string, limits: Limits, firstLine = 1): ParsedSpec {
  return new JsonReader(text, limits, firstLine).document();
}
