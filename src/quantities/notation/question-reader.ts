/**
 * Reads a question. Its arithmetic is that of any formula; wherever a quantity's name stands, the
 * quantity reads its own indices and arguments with the methods here.
 */
import { Rational } from '../../algebra/rational.js';
import { attempt, HowardError } from '../../base/errors.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { quoted } from '../../base/words.js';
import { evaluateIn } from '../../expression/evaluate.js';
import { notation } from '../../expression/notation.js';
import { parameterField } from '../../expression/parameter-field.js';
import { parseExpression } from '../../expression/parse.js';
import type { Embedded, Token } from '../../expression/parse/tokens.js';
import { FUNCTION_WORDS } from '../../expression/parse/words.js';
import { toText } from '../../expression/print-text.js';
import { children, type Expression, mapChildren } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import { AND, OR, seesComparison } from '../../model/set-reader.js';
import type { StateSet } from '../../model/state-sets.js';
import { type Instant, instant, isTimeOf } from '../../solvers/events/event.js';
import type { Question, Term } from '../term.js';
import { howToWriteTime, otherTimeLetter } from '../values/in-time.js';
import { IndexReader } from './index-reader.js';
import { refuseOtherTerm, unknownWord } from './unknown-word.js';
import { Vocabulary, type Word } from './words.js';

export interface Spelt {
  /** The words that may start it. Several quantities may share one, and are tried in turn. */
  readonly spellings: readonly string[];
  /** Reads what follows the word. It gives nothing if the text is meant for another quantity. */
  read(reader: QuestionReader, spelling: string): Term | undefined;
}

export const GIVEN = /\|(?!\|)|\\(?:mid|vert)(?![a-z])|∣|given\b|\\text\{\s*given\s*\}/y;
export const IN =
  /(not\s+in\b|∉|\\notin(?![a-z])|\\not\s*\\in\b)|in\b|∈|\\in(?![a-z])|\\text\{\s*in\s*\}/y;
const ENDINGS = [/[)\]},;≈→]|->|\\to(?![a-z])|\\\}|\.\.|\\approx|\\end\b/y, GIVEN, IN, AND, OR];
const LONG_RUN = 'For the long run, ask pi[a], or S for the limit from each start.';

export class QuestionReader extends IndexReader {
  private readonly terms = new Map<Expression, Term>();
  private readonly picks = new Map<Expression, StateSet>();

  private readonly parameters: readonly string[];
  private readonly vocabulary: Vocabulary;

  constructor(
    source: string,
    model: Model<unknown>,
    private readonly catalogue: readonly Spelt[],
    private readonly letters = new Set<string>(),
  ) {
    super(source, model);
    this.parameters = [...model.field.parameters, ...(model.given?.keys() ?? [])];
    this.vocabulary = new Vocabulary(
      this.parameters,
      catalogue.flatMap(({ spellings }) => spellings),
    );
  }

  protected readerOf(source: string): this {
    return new QuestionReader(source, this.model, this.catalogue, this.letters) as this;
  }

  /** The question that starts here. It ends before a relation, a comma or a closing bracket. */
  question(): Question {
    const from = this.skip();
    const tree = this.formula();
    const text = this.source.slice(from, this.at).trim();
    return { text, tree, terms: this.terms, indices: this.picks, letters: this.letters };
  }

  /** Arithmetic on numbers, letters and quantities. */
  formula(): Expression {
    const read = (at: number, before: readonly Token[], depth: number): Embedded | undefined => {
      this.at = at;
      return this.embedded(before, depth);
    };
    const embedding = { from: this.at, read };
    const tree = this.nested(() =>
      parseExpression(this.source, { limits: this.limits, names: this.parameters, embedding }),
    );
    return this.withPlainPowers(tree);
  }

  /** The square of p_{ab} is shown in brackets, since p_{ab}^2 is the chance in two steps. */
  private withPlainPowers(e: Expression): Expression {
    if (this.terms.has(e) || this.picks.has(e)) return e;
    const term = e.kind === 'power' ? this.terms.get(e.base) : undefined;
    if (e.kind !== 'power' || !term?.takesSteps)
      return mapChildren(e, (part) => this.withPlainPowers(part));
    const base = notation`(${e.base})`;
    this.terms.set(base, term);
    return { ...e, base, exponent: this.withPlainPowers(e.exponent) };
  }

  /** The quantity that starts here, if one does. */
  term(): Term | undefined {
    return this.attempt(() => {
      const word = this.vocabulary.wordAt(this.source, this.skip());
      return word?.kind === 'quantity' ? this.quantity(word) : undefined;
    });
  }

  /** The term that a leaf of a formula stands for. */
  termOf(e: Expression): Term | undefined {
    return this.terms.get(e);
  }

  /** A time that is a number or such as n + 1. */
  instant(): Instant {
    const at = this.skip();
    return this.instantOf(this.formula(), at);
  }

  /** The same where it has no brackets of its own, as in X_3 and X_n. */
  bareInstant(): Instant {
    const at = this.skip();
    const text = this.takeHere(/\d+(?:\.\d+)?|[a-zA-Z](?![a-zA-Z])/y)?.[0];
    if (!text) throw this.unexpected('a time', this.sees(/\\?inf|∞/y) ? LONG_RUN : '');
    if (/^[nt]$/.test(text) && !this.parameters.includes(text)) this.useLetter(text, at);
    return this.instantOf(
      parseExpression(text, { limits: this.limits, names: this.parameters }),
      at,
    );
  }

  /** The formula in the round brackets that follow, which are left to be read. */
  argumentAhead(): Expression | undefined {
    return this.foresees(() => this.bracketed(() => this.formula(), /\(/y));
  }

  /** The time in round brackets, if they follow and hold one. */
  timeArgument(longRun = LONG_RUN): Instant | undefined {
    const inside = this.argumentAhead();
    if (inside && isInfinity(inside)) throw this.endless(this.skip() + 1, longRun);
    const isTime = inside !== undefined && this.affine(inside) !== undefined;
    // A fault in what can only be a time is worth telling.
    const isMeant = isTime || this.sees(/\(\s*[nt]\s*\)/y);
    return isMeant ? this.bracketed(() => this.instant()) : undefined;
  }

  /** `e`, which was read at `at`, as a time. */
  instantOf(e: Expression, at: number): Instant {
    const { time } = this.model;
    const found = this.affine(e);
    if (found && isTimeOf(time, found)) return found;
    if (isInfinity(e)) throw this.endless(at);
    throw this.fault(`${quoted(toText(e))} is no time. ${howToWriteTime(time)}`, 'NO_MEANING', at);
  }

  /** The refusal of infinity as a time. `longRun` says what to ask instead. */
  endless(at: number, longRun = LONG_RUN): HowardError {
    return this.fault(`infinity is no time. ${longRun}`, 'NO_MEANING', at);
  }

  /** `e` as a·n + b, if it is that. */
  affine(e: Expression): Instant | undefined {
    const { field, given, limits, time } = this.model;
    const x = TIME_VARIABLE[time];
    const line = parameterField([x], limits);
    const valueAt = (point: Rational | undefined): ReturnType<typeof line.parameter> => {
      const valueOf = (name: string): ReturnType<typeof line.parameter> => {
        const number = given?.has(name)
          ? field.toRational(given.get(name))
          : name === x
            ? point
            : undefined;
        return number
          ? line.from(number)
          : this.parameters.includes(name)
            ? undefined
            : line.parameter(name);
      };
      const value = attempt(
        () => evaluateIn(line, e, valueOf, limits),
        ['UNSUPPORTED', 'UNKNOWN_NAME', 'NO_MEANING'],
      );
      return value instanceof HowardError ? undefined : value;
    };
    const [whole, first, second] = [undefined, Rational.ZERO, Rational.ONE].map(valueAt);
    if (!whole || !first || !second) return undefined;
    const rise = line.sub(second, first);
    const isLine = line.equals(
      whole,
      line.add(first, line.mul(rise, line.parameter(x) ?? line.zero)),
    );
    const [offset, slope] = [first, rise].map((value) => line.toRational(value));
    return isLine && offset && slope ? instant(offset, slope) : undefined;
  }

  private quantity({ name, end }: Word): Term | undefined {
    const from = this.at;
    for (const quantity of this.catalogue) {
      if (!quantity.spellings.includes(name)) continue;
      this.at = end;
      const term = this.nested(() => quantity.read(this, name));
      if (!term) continue;
      // A leaf is known by its identity, so each term gets one of its own.
      const own = { ...term, shown: { ...term.shown } };
      this.terms.set(own.shown, own);
      return own;
    }
    this.at = from;
    return undefined;
  }

  /** Tells that the question holds n, t, z or s at this place. */
  useLetter(name: string, at: number): void {
    const { time } = this.model;
    if (/[nt]/.test(name) && name !== TIME_VARIABLE[time])
      throw this.fault(otherTimeLetter(time, name), 'NO_MEANING', at);
    this.letters.add(name);
  }

  /** Indices after a bracket, a quantity or a power: (P^2 q)[1], MTTF[up], P^n[1,2]. */
  private trailingIndices(before: readonly Token[]): StateSet[] | undefined {
    const last = before.at(-1);
    if (!last || /\s/.test(this.source[this.at - 1]) || !/[[_₀-ₜ]/.test(this.source[this.at] ?? ''))
      return undefined;
    const endsPower = before.slice(-3, -1).some(({ text }) => text === '^');
    const isOperand = last.kind !== 'mark' || /^[)}]$/.test(last.text);
    if (!isOperand || !(last.kind === 'term' || last.kind === 'mark' || endsPower))
      return undefined;
    // Brackets that hold a semicolon or more brackets are a typed matrix.
    return this.sees(/\[[^\]]*[[;]/y) ? undefined : this.pairIndex(true);
  }

  private embedded(before: readonly Token[], depth: number): Embedded | undefined {
    const { at, source } = this;
    const isOver =
      depth === 0 && (ENDINGS.some((ending) => this.sees(ending)) || seesComparison(this));
    if (isOver || at >= source.length) return { kind: 'end' };
    const indices = this.trailingIndices(before);
    if (indices) {
      const parts = indices.map(({ shown }) => ({ ...shown }));
      parts.forEach((part, k) => this.picks.set(part, indices[k]));
      return { kind: 'index', parts, end: this.at };
    }
    if (this.takeHere(/\d+(?=\.\.)/y)) return { kind: 'plain', end: this.at };
    for (const [letter] of this.takeHere(/[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿᵗ]+/y)?.[0]
      .normalize('NFKC')
      .matchAll(/[nt]/g) ?? [])
      this.useLetter(letter, at);
    if (this.sees(/\\?lim(?![a-z])/y) && !this.parameters.includes('lim'))
      throw this.fault(`a limit is asked for by its name. ${LONG_RUN}`, 'UNSUPPORTED', at);
    const word = this.vocabulary.wordAt(source, at);
    if (!word) return undefined;
    refuseOtherTerm(this, word, at);
    this.at = at;
    const term = word.kind === 'quantity' ? this.quantity(word) : undefined;
    if (term) return { kind: 'term', parts: [term.shown], end: this.at };
    if (word.kind === 'letter') this.useLetter(word.name, at);
    else if (
      word.kind === 'unknown' ||
      (word.kind === 'quantity' && !FUNCTION_WORDS.has(word.name))
    )
      throw unknownWord(this, this.vocabulary, word, at);
    return { kind: 'plain', end: word.end };
  }
}

export function isInfinity(e: Expression): boolean {
  return e.kind === 'constant' && e.name === 'infinity';
}

/** The random variables in a formula, apart from those inside another P or E. */
export function variablesIn(reader: QuestionReader, e: Expression): Term[] {
  const term = reader.termOf(e);
  return term
    ? term.variable
      ? [term]
      : []
    : children(e).flatMap((part) => variablesIn(reader, part));
}
