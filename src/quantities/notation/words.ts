/** The words of a question: quantities, parameters, functions and letters, which may run together. */
import { canonicalName } from '../../expression/parse.js';
import { WORDS } from '../../expression/parse/tokens.js';
import { spelt } from '../../expression/parse/words.js';

export interface Word {
  readonly kind: 'parameter' | 'quantity' | 'letter' | 'ordinary' | 'unknown';
  /** Spelt out, as the vocabulary has it. */
  readonly name: string;
  readonly end: number;
}

/** How LaTeX opens a derivative. It starts no word, so `diff` reads all of it. */
export const PARTIAL = /\\[dt]?frac\s*\{\s*\\partial(?![a-z])/y;

const LETTERS = ['n', 't', 'z', 's'];
const MARKED =
  /\\(?:math(?:bb|bf|rm|it|sf|cal)|text\w*|operatorname|boldsymbol|vec|bm)\s*\{\s*\\?([\p{L}\d]+)\s*\}|\\(?:mathbb|mathbf) (\w)/uy;
const COMMAND = /\\([a-zA-Z]+)/y;
const RUN = /[\p{Lu}\p{Ll}\p{Lo}]+/uy;
const SUBSCRIPTS = [
  /(?:_[\p{L}\d]+)+/uy,
  /_\{(?:[^{},]|\{[^{}]*\})+\}|_\\[a-zA-Z]+|_\d+|_\p{L}|[₀-ₜᵢ-ᵥⱼ]+|\d+/uy,
];

/** So many words may run together, as in `zP` or `Pq`. More are likelier one unknown word. */
const MOST_PIECES = 3;

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source) ?? undefined;
}

export class Vocabulary {
  constructor(
    readonly parameters: readonly string[],
    readonly spellings: readonly string[],
  ) {}

  /** The word that starts at `at`, if one does. */
  wordAt(source: string, at: number): Word | undefined {
    if (matchAt(PARTIAL, source, at)) return { kind: 'quantity', name: 'diff', end: at };
    const marked = matchAt(MARKED, source, at);
    const match = marked ?? matchAt(COMMAND, source, at) ?? matchAt(RUN, source, at);
    if (!match) return undefined;
    const [text, end] = [match[1] ?? match[2] ?? match[0], at + match[0].length];
    const whole = this.known(text, source, end);
    if (whole) return whole;
    if (match[0] !== text) return marked ? { kind: 'unknown', name: text, end } : undefined;
    return this.firstPiece(source, at, end, MOST_PIECES) ?? { kind: 'unknown', name: text, end };
  }

  /** A parameter comes before a quantity, unless an index follows it. */
  private known(text: string, source: string, end: number): Word | undefined {
    for (const pattern of SUBSCRIPTS) {
      const suffix = matchAt(pattern, source, end)?.[0];
      const names = suffix ? [text + suffix, `${text}_${suffix}`].map(canonicalName) : [];
      const name = names.find((candidate) => this.parameters.includes(candidate));
      if (suffix && name) return { kind: 'parameter', name, end: end + suffix.length };
    }
    const name = spelt(text);
    const spelling =
      this.spellings.find((other) => other === name) ??
      this.spellings.find((other) => name.length > 2 && other.toLowerCase() === name.toLowerCase());
    const isIndexed = spelling !== undefined && /^[_[₀-ₜ]/.test(source.slice(end, end + 1));
    if (this.parameters.includes(name) && !isIndexed) return { kind: 'parameter', name, end };
    if (spelling) return { kind: 'quantity', name: spelling, end };
    if (LETTERS.includes(name)) return { kind: 'letter', name, end };
    return WORDS.includes(name) ? { kind: 'ordinary', name, end } : undefined;
  }

  private firstPiece(source: string, at: number, end: number, pieces: number): Word | undefined {
    for (let cut = Math.min(end, at + 30); cut > at && pieces > 0; cut--) {
      const word = this.known(source.slice(at, cut), source, cut);
      if (word && (cut === end || this.firstPiece(source, cut, end, pieces - 1))) return word;
    }
    return undefined;
  }
}
