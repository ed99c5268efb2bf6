import type { HowardError } from '../../base/errors.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import type { Expression } from '../tree.js';
import { type Embedding, faultAt, type Token, tokenize } from './tokens.js';

export interface ParseOptions {
  readonly limits: Limits;
  /** The declared symbols, by their canonical names. */
  readonly names?: readonly string[];
  /** What is wanted, if not one value. Spaces then part the entries of `[a b]`. */
  readonly shape?: 'vector' | 'matrix';
  /** The capitals that stand for e and i unless declared, as they do in SymPy and Mathematica. */
  readonly capitals?: readonly ('E' | 'I')[];
  /** Receives the digits of each number as they were written, without the sign. */
  readonly written?: Map<Expression, string>;
  readonly embedding?: Embedding;
}

/** A position in the tokens of one formula. */
export class Cursor {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;
  /** Whether a space ends an entry here, as it does in MATLAB's brackets. */
  spacesSeparate = false;
  /** Whether a vector is wanted, and no other notation in the formula makes one. */
  readonly wantsSpacedVector: boolean;

  constructor(
    private readonly source: string,
    readonly options: ParseOptions,
  ) {
    this.tokens = tokenize(source, options.names ?? [], options.embedding);
    this.wantsSpacedVector =
      options.shape !== undefined &&
      !this.tokens.some(({ text }) => text === ',' || text === '\\begin');
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  /** Takes one digit off a number, as LaTeX does in `\frac49`. */
  nextDigit(): Token {
    const token = this.peek();
    if (!/^\d\d/.test(token.text)) return this.next();
    this.tokens[this.index] = { ...token, text: token.text.slice(1), at: token.at + 1, gap: '' };
    return { ...token, text: token.text[0] };
  }

  sees(mark: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'mark' && text === mark;
  }

  accept(mark: string): boolean {
    const seen = this.sees(mark);
    if (seen) this.index++;
    return seen;
  }

  expect(mark: string): void {
    if (!this.accept(mark)) throw this.unexpected(quoted(mark));
  }

  unexpected(wanted: string): HowardError {
    const { kind, text } = this.peek();
    return this.fault(
      kind === 'end' ? `${wanted} is missing.` : `expected ${wanted}, but found ${quoted(text)}.`,
    );
  }

  fault(cause: string, token = this.peek()): HowardError {
    return faultAt(this.source, token.at, cause);
  }

  ambiguous(cause: string): HowardError {
    return faultAt(this.source, this.peek().at, cause, 'AMBIGUOUS');
  }

  checkDepth(extra: number): void {
    checkLimit(this.depth + extra, this.options.limits.nesting, 'The depth of the formula');
  }

  /** Runs `read` one level deeper. */
  nested<R>(read: () => R, spacesSeparate = this.spacesSeparate): R {
    const outer = this.spacesSeparate;
    this.spacesSeparate = spacesSeparate;
    this.depth++;
    this.checkDepth(0);
    const result = read();
    this.depth--;
    this.spacesSeparate = outer;
    return result;
  }
}
