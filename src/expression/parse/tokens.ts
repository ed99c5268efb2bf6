/** Turns plain text, Unicode and LaTeX into one stream of tokens. */
import { quoted } from '../../base/words.js';
import { GREEK_LETTERS } from '../print-rules.js';
import type { Expression } from '../tree.js';
import { SourceFault } from './source-fault.js';
import { repeatingDecimalAt } from './repeating.js';
import { canonicalName, FUNCTION_WORDS, spelt } from './words.js';

export interface Token {
  readonly kind: 'number' | 'name' | 'constant' | 'function' | 'mark' | 'term' | 'index' | 'end';
  readonly text: string;
  /** The one expression of a term, or the indices. */
  readonly parts?: readonly Expression[];
  /** Where it starts in the source. */
  readonly at: number;
  /** The white space before it. */
  readonly gap: '' | ' ' | '\n';
}

/** What the notation of questions finds at a place in a formula. */
export type Embedded =
  /** A quantity, or the indices that pick entries from what stands before them. */
  | { readonly kind: 'term' | 'index'; readonly parts: readonly Expression[]; readonly end: number }
  /** An ordinary word or number, which ends there. */
  | { readonly kind: 'plain'; readonly end: number }
  | { readonly kind: 'end' };

/** A formula that is part of a longer text, and may hold more than a formula does. */
export interface Embedding {
  readonly from: number;
  /** Asked before each token, and at the end of the text. `depth` counts the open brackets. */
  read(at: number, before: readonly Token[], depth: number): Embedded | undefined;
}

export function faultAt(
  source: string,
  at: number,
  cause: string,
  code: 'SYNTAX' | 'AMBIGUOUS' = 'SYNTAX',
): SourceFault {
  return new SourceFault(code, source, at, cause);
}

/** Each mark, then its other spellings. */
const MARKS: ReadonlyMap<string, string> = new Map(
  [
    '+',
    '- − – ‐ ‑',
    '* · × ⋅ ∙ ∗ \\cdot \\times \\ast',
    '/ ÷ ⁄ ∕ \\div',
    '^ **',
    '( \\{ \\lbrace',
    ') \\} \\rbrace',
    '[ \\lbrack',
    '] \\rbrack',
    '% \\%',
    '° \\degree',
    '-> → ↦ \\to \\mapsto',
    ': | \\colon \\mid',
    "' ′ \\top \\intercal ᵀ",
    '\\frac \\dfrac \\tfrac \\cfrac \\nicefrac \\sfrac',
    '\\binom \\dbinom \\tbinom',
    '\\sqrt √',
    ...'{ } , ; ! _ = \\sum \\over \\choose'.split(' '),
  ].flatMap((line) => line.split(' ').map((form, _, [mark]): [string, string] => [form, mark])),
);

const SPACE =
  /\s+|[~$\u200b\u2061\u2062]|\\[,;:! ()[\]]|\\(?:q?quad|(?:display|text)style|nonumber|notag|allowbreak|limits|rm|boxed|mathrm(?=\s+[a-z]))(?![a-z])|\\[hv]?(?:phantom|space)\{[^{}]*\}|\{\}/y;
const SIZE = /\\(?:left|right|[bB]igg?[lr]?)(?![a-z])\.?/y;
const ENVIRONMENT =
  /\\(begin|end)\s*\{([a-zA-Z]+)\*?\}(?:(?<=n\s*\{array\})\s*\{[^{}]*\}|\[[lcrtb]\])?/y;
const ROW_BREAK = /\\\\\*?(?:\[-?[\d.]+[a-z]{2}\])?|&/y;
const UPRIGHT =
  /\\(?:math(?:rm|it|sf|bf)|text(?:rm|it)?|operatorname)\s*\{\s*(\p{L}(?:[\p{L}\d]|\\?_)*)\s*\}/uy;
const NUMBER =
  /\d*\.\d*\\(?:overline|bar)\{\d+\}|(?:\d+(?:\.\d*|\{,\}\d+)?|\.\d+)(?:[eE][+\-−]?\d+)?/y;
const DEGREE = /\^(?:\\circ|\{\\circ\})/y;
const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿᵗ]+/y;
const SUBSCRIPT = /[₀-ₜᵢ-ᵥⱼ]+|_(?:\{(?:[^{},]|\{[^{}]*\})+\}|\\[a-zA-Z]+|\d+|\p{L})/uy;
const PLAIN_SUBSCRIPT = /(?:_\p{L}[\p{L}\d]*)+/uy;
/** Letters, less the raised and lowered ones. */
const LETTERS = /[\p{Lu}\p{Ll}\p{Lo}]+/uy;

const CONSTANTS: ReadonlyMap<string, string> = new Map([
  ...['pi', 'e', 'i'].map((name): [string, string] => [name, name]),
  ...['Infinity', 'infinity', 'inf', 'infty', '∞'].map((name): [string, string] => [
    name,
    'infinity',
  ]),
]);
export const WORDS = [...FUNCTION_WORDS.keys(), ...GREEK_LETTERS.keys(), ...CONSTANTS.keys()];
const COMMON_LETTERS = 'ntzsei';

class Scanner {
  readonly tokens: Token[] = [];
  private at = 0;
  private start = 0;
  private depth = 0;
  private gap: Token['gap'] = '';
  /** For each open environment, whether it is a matrix. In the others, `\\` and `&` are space. */
  private readonly environments: boolean[] = [];
  private readonly words: readonly string[];

  constructor(
    private readonly source: string,
    private readonly names: readonly string[],
    embedding?: Embedding,
  ) {
    this.words = [...names, ...WORDS].sort((a, b) => b.length - a.length);
    for (this.at = embedding?.from ?? 0; ;) {
      this.start = this.at;
      if (this.layout()) continue;
      const found = embedding?.read(this.at, this.tokens, this.depth);
      if (found?.kind === 'end' || this.at >= source.length) break;
      if (found) this.embedded(found);
      else if (!this.numeral() && !this.mark()) this.word();
    }
    this.push('end', '');
  }

  private push(kind: Token['kind'], text: string, parts?: Token['parts']): void {
    this.tokens.push({ kind, text, parts, at: this.start, gap: this.gap });
    this.gap = '';
    if (kind === 'mark' && /^([([{]|\\begin)$/.test(text)) this.depth++;
    if (kind === 'mark' && /^([)\]}]|\\end)$/.test(text)) this.depth--;
  }

  private embedded(found: Exclude<Embedded, { kind: 'end' }>): void {
    const written = this.source.slice(this.at, found.end);
    this.at = found.end;
    if (found.kind !== 'plain') return this.push(found.kind, written, found.parts);
    for (const { kind, text } of tokenize(written, this.names).slice(0, -1)) this.push(kind, text);
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }

  private layout(): boolean {
    if (this.take(SIZE)) return true;
    const separator = this.take(ROW_BREAK)?.[0];
    if (separator && this.environments.at(-1)) {
      this.push('mark', separator === '&' ? ',' : ';');
      return true;
    }
    const space = separator ?? this.take(SPACE)?.[0];
    if (space) {
      if (this.gap !== '\n') this.gap = space.includes('\n') ? '\n' : ' ';
      return true;
    }
    const environment = this.take(ENVIRONMENT);
    if (!environment) return false;
    const [, edge, name] = environment;
    const isMatrix = /^([pbB]?|small)matrix$|^array$/.test(name);
    if (!isMatrix && !/^(align|split|gather|equation|multline|displaymath)/.test(name)) {
      throw faultAt(this.source, this.start, `the environment ${name} is not read. Use pmatrix.`);
    }
    if (edge === 'begin') this.environments.push(isMatrix);
    else this.environments.pop();
    if (isMatrix) this.push('mark', `\\${edge}`);
    return true;
  }

  private numeral(): boolean {
    const repeating = repeatingDecimalAt(this.source, this.at);
    if (repeating?.doubt) throw faultAt(this.source, this.at, repeating.doubt, 'AMBIGUOUS');
    if (repeating) this.at += repeating.text.length;
    const number = repeating?.text ?? this.take(NUMBER)?.[0];
    if (number) {
      const plain = number.replace('{,}', '.').replace('−', '-');
      this.push('number', plain.replace(/\\[a-z]+\{(\d+)\}/, '($1)'));
      return true;
    }
    const raised = this.take(SUPERSCRIPT)?.[0];
    const small = raised ?? this.take(/[¼-¾⅐-⅞]/y)?.[0];
    if (!small) return false;
    const plain = small.normalize('NFKC');
    const written = raised ? `^{${plain}}` : `\\frac{${plain.replace('⁄', '}{')}}`;
    for (const { kind, text } of tokenize(written, this.names).slice(0, -1)) this.push(kind, text);
    return true;
  }

  private mark(): boolean {
    const mark = this.take(DEGREE)
      ? '°'
      : MARKS.get(this.take(/\*\*|->|\\[a-zA-Z]+|\\?[^]/y)?.[0] ?? '');
    if (mark) this.push('mark', mark);
    else this.at = this.start;
    return mark !== undefined;
  }

  private word(): void {
    const upright = this.take(UPRIGHT);
    if (upright && /^\\mathrm\{[ei]\}$/.test(upright[0])) return this.push('constant', upright[1]);
    if (upright) return this.name(canonicalName(upright[1]));
    const command = this.take(/\\[a-zA-Z]+|∞/y)?.[0];
    if (command) {
      const word = spelt(command.replace('\\', ''));
      if (this.words.includes(word)) return this.name(word);
      throw faultAt(this.source, this.start, `the command ${command} is not read here.`);
    }
    const letters = this.take(LETTERS)?.[0];
    if (!letters) {
      const character = String.fromCodePoint(this.source.codePointAt(this.at) ?? 0);
      throw faultAt(this.source, this.at, `${quoted(character)} has no meaning in a formula.`);
    }
    this.at = this.start;
    this.splitLetters(this.start + letters.length);
  }

  /**
   * Letters in a row are known words and single letters, multiplied: `2npi`, `λt`, `ab`. Three
   * unknown letters or more make the whole row one name, such as `rate`.
   */
  private splitLetters(end: number): void {
    const pieces: string[] = [];
    for (let at = this.at; at < end; at += pieces[pieces.length - 1].length) {
      const known = this.words.find((word) => this.source.startsWith(word, at));
      pieces.push(known ?? String.fromCodePoint(this.source.codePointAt(at) ?? 0));
    }
    const isKnown = (piece: string): boolean => this.words.includes(spelt(piece));
    const isStrange = (piece: string): boolean =>
      !isKnown(piece) && !COMMON_LETTERS.includes(piece);
    const letters = pieces.filter((piece) => /^[a-zA-Z]$/.test(piece));
    const isOneName = letters.length >= 3 && letters.some(isStrange);
    for (const piece of isOneName ? [pieces.join('')] : pieces) {
      this.start = this.at;
      this.at += piece.length;
      this.name(spelt(piece), /^\w/.test(piece));
    }
  }

  /** Pushes `word`, with the subscript or digits that follow it. */
  private name(word: string, isPlain = false): void {
    const known = FUNCTION_WORDS.get(word);
    if (known && !this.names.includes(word)) return this.push('function', known);
    const isKronecker = word === 'delta' && /^_\{?\s*(n|\d+\s*,)/.test(this.source.slice(this.at));
    if (isKronecker) return this.push('function', word);
    const suffix = (isPlain && this.take(PLAIN_SUBSCRIPT)) || this.take(SUBSCRIPT);
    const digits = suffix || /^(pi|n)$/.test(word) ? undefined : this.take(/\d+/y);
    const whole = canonicalName(word + (suffix?.[0] ?? digits?.[0] ?? ''));
    const lowered = `${word}_${digits?.[0]}`;
    const constant = this.names.includes(whole) ? undefined : CONSTANTS.get(whole);
    if (constant) this.push('constant', constant);
    else if (digits && (!isPlain || this.names.includes(lowered))) this.push('name', lowered);
    else this.push('name', whole);
  }
}

/** `names` are the declared symbols. They win over any other reading of the same letters. */
export function tokenize(source: string, names: readonly string[], embedding?: Embedding): Token[] {
  return new Scanner(source, names, embedding).tokens;
}
