/** The words and signs of the PRISM language, cut one at a time so that any text may follow. */
import { type ErrorCode, HowardError } from '../../base/errors.js';
import { type Message, say } from '../../base/hints.js';
import { quoted } from '../../base/words.js';
import { lineAt } from '../lines.js';

export interface Source {
  readonly text: string;
  /** How a message names the place at `offset`. */
  placeOf(offset: number): Message;
}

export function fileSource(text: string): Source {
  return { text, placeOf: (offset) => `line ${lineAt(text, offset)}` };
}

export interface Token {
  /** Any character that starts nothing else is a sign. */
  readonly kind: 'name' | 'number' | 'quoted' | 'sign' | 'end';
  /** Without its quotes. */
  readonly text: string;
  readonly source: Source;
  readonly offset: number;
  readonly end: number;
}

/** A fault at a token. `details` narrow the place down, as a module or a state does. */
export class Fault extends HowardError {
  constructor(
    code: ErrorCode,
    readonly token: Token,
    readonly reason: Message,
    private readonly details = '',
  ) {
    super(code, say`${token.source.placeOf(token.offset)}${details}: ${reason}`);
  }

  /** `error` with one more detail of its place, if it is such a fault. */
  static narrowed(error: unknown, detail: string): unknown {
    if (!(error instanceof Fault)) return error;
    return new Fault(error.code, error.token, error.reason, `${error.details}, ${detail}`);
  }

  /** `error` at `token`, if it is a fault in the input that has no place yet. */
  static placed(error: unknown, token: Token): unknown {
    const isUnplaced = error instanceof HowardError && !(error instanceof Fault);
    return isUnplaced ? new Fault(error.code, token, error.words) : error;
  }
}

const SPACE = /\s+|\/\/.*/y;
const TOKEN =
  /([\p{L}_][\p{L}\d_]*)|((?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?)|"([^"\n]*)"|(<=>|[<>!]=|[-=]>|\.\.|.)|$/suy;
const KINDS = ['name', 'number', 'quoted', 'sign'] as const;
const SPELLINGS: Readonly<Record<string, string>> = { '≤': '<=', '≥': '>=', '≠': '!=' };

function tokenAt(source: Source, start: number): Token {
  let offset = (SPACE.lastIndex = start);
  while (SPACE.test(source.text)) offset = SPACE.lastIndex;
  TOKEN.lastIndex = offset;
  const groups = TOKEN.exec(source.text)?.slice(1) ?? [];
  const found = groups.findIndex((group) => group !== undefined);
  const [kind, text] = found < 0 ? (['end', ''] as const) : [KINDS[found], groups[found]];
  const spelt = kind === 'sign' ? (SPELLINGS[text] ?? text) : text;
  return { kind, text: spelt, source, offset, end: TOKEN.lastIndex };
}

export class Tokens {
  /** The token that has not been taken yet. */
  next: Token;
  /** Where the last one that was taken ends. */
  end: number;

  constructor(
    readonly source: Source,
    offset = 0,
  ) {
    this.end = offset;
    this.next = tokenAt(source, offset);
  }

  /** The token that comes `count` after the next. */
  ahead(count: number): Token {
    let token = this.next;
    for (let k = 0; k < count; k++) token = tokenAt(this.source, token.end);
    return token;
  }

  advance(): Token {
    const token = this.next;
    this.end = token.end;
    this.next = tokenAt(this.source, token.end);
    return token;
  }

  /** Whether these words and signs come next, in this order. */
  sees(...texts: string[]): boolean {
    return texts.every((text, k) => {
      const token = this.ahead(k);
      return token.text === text && token.kind !== 'quoted';
    });
  }

  /** The next token, if it is one of these. */
  take(...texts: string[]): Token | undefined {
    return texts.some((text) => this.sees(text)) ? this.advance() : undefined;
  }

  expect(text: string, fix = ''): Token {
    if (this.sees(text)) return this.advance();
    throw this.unexpected(quoted(text), fix);
  }

  /** One item or more, with `separator` between them. */
  list<R>(read: () => R, separator = ','): R[] {
    const items = [read()];
    while (this.take(separator)) items.push(read());
    return items;
  }

  unexpected(wanted: string, fix = ''): Fault {
    const { next } = this;
    const found = next.kind === 'end' ? 'the text ends' : `found ${quoted(next.text)}`;
    return new Fault('SYNTAX', next, `expected ${wanted}, but ${found}.${fix && ` ${fix}`}`);
  }
}
