/**
 * Reads a question. Its arithmetic is that of any formula; wherever a quantity's name stands, the
 * quantity reads its own indices and arguments with the methods here.
 */
import { Rational } from '../../algebra/rational.js';
import { attempt, HowardError } from '../../base/errors.js';
import { advice, command } from '../../base/hints.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { nearestName, quoted } from '../../base/words.js';
import { evaluateIn } from '../../expression/evaluate.js';
import { notation, userName } from '../../expression/notation.js';
import { parameterField } from '../../expression/parameter-field.js';
import { parseExpression } from '../../expression/parse.js';
import { Reader } from '../../expression/parse/reader.js';
import type { Embedded, Token } from '../../expression/parse/tokens.js';
import { FUNCTION_WORDS } from '../../expression/parse/words.js';
import { toText } from '../../expression/print-text.js';
import { children, type Expression, mapChildren } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import { AND, OR, seesComparison, SetReader } from '../../model/set-reader.js';
import { namedSet, type SetSyntax, type StateSet } from '../../model/state-sets.js';
import { type Instant, instant, isTimeOf } from '../../solvers/events/event.js';
import type { Question, Term } from '../term.js';
import { howToWriteTime } from '../values/in-time.js';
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
const SMALL = /[₀-ₜᵢ-ᵥⱼ]+(?:,[₀-ₜᵢ-ᵥⱼ]+)?/y;

export class QuestionReader extends Reader {
  private readonly terms = new Map<Expression, Term>();
  private readonly picks = new Map<Expression, StateSet>();
  private readonly letters = new Set<string>();
  private readonly parameters: readonly string[];
  private readonly vocabulary: Vocabulary;

  constructor(
    source: string,
    readonly model: Model<unknown>,
    private readonly catalogue: readonly Spelt[],
  ) {
    super(source, model.limits);
    this.parameters = [...model.field.parameters, ...(model.given?.keys() ?? [])];
    this.vocabulary = new Vocabulary(
      this.parameters,
      catalogue.flatMap(({ spellings }) => spellings),
    );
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

  sets(syntax: SetSyntax): SetReader {
    return new SetReader(this, this.model, syntax);
  }

  /** What `read` finds in a subscript or in square brackets. After a bare `_` it is `readBare`. */
  subscript<R>(
    read: (reader: QuestionReader) => R,
    readBare = read,
    brackets = true,
  ): R | undefined {
    const from = this.at;
    const small = this.inSmallType(SMALL, readBare);
    if (small !== undefined) return small;
    if (this.take(/_/y)) return this.bracketed(() => read(this), /\{/y) ?? readBare(this);
    const isOpen = brackets && /^(?:\\left)?\[/.test(this.source.slice(from, from + 6));
    return isOpen ? this.bracketed(() => read(this)) : undefined;
  }

  /** What `read` finds in Unicode's raised or lowered characters, if `run` matches some here. */
  inSmallType<R>(run: RegExp, read: (reader: QuestionReader) => R): R | undefined {
    const from = this.at;
    const small = this.takeHere(run)?.[0];
    if (!small) return undefined;
    const plain = this.source.slice(0, from) + small.normalize('NFKC');
    const inner = new QuestionReader(plain, this.model, this.catalogue);
    inner.at = from;
    const result = read(inner);
    if (!inner.isAtEnd) throw inner.unexpected('the end of the index');
    for (const letter of inner.letters) this.letters.add(letter);
    return result;
  }

  /** What `read` would find here. The position stays. */
  foresees<R>(read: () => R | undefined): R | undefined {
    const { at } = this;
    const found = this.tentatively(read);
    this.at = at;
    return found;
  }

  /** The set in a subscript, as in T_a, T_{1,4} and T[not up]. */
  setIndex(prefers: SetSyntax['prefers'], brackets = true): StateSet | undefined {
    const syntax = { prefers, hasBar: true };
    return this.subscript(
      (reader) => reader.sets(syntax).list(),
      (reader) => reader.sets(syntax).name(),
      brackets,
    );
  }

  /** The two indices of a matrix, or with `mayBeOne` only the first: [a,b], [a][b], (a,b), _{a,b}, _{12}. */
  pairIndex(mayBeOne = false): StateSet[] | undefined {
    const read = (isBare: boolean) => (reader: QuestionReader) => reader.pair(isBare, mayBeOne);
    const indices = this.subscript(read(false), read(true)) ?? this.roundPair();
    if (indices?.length !== 1) return indices;
    const second = this.source[this.at] === '[' ? this.setIndex('state') : undefined;
    if (second || mayBeOne) return second ? [...indices, second] : indices;
    throw this.fault(
      'a matrix needs two indices, as in [1,2]. For the chance of one state, ask pi.',
    );
  }

  /** Two states in round brackets, as in p(a,b). */
  roundPair(): StateSet[] | undefined {
    if (!/^(?:\\left)?\(/.test(this.source.slice(this.at, this.at + 6))) return undefined;
    return this.tentatively(() => {
      const pair = this.bracketed(() => this.list(() => this.sets({ prefers: 'state' }).set()));
      return pair?.length === 2 ? pair : undefined;
    });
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
  timeArgument(): Instant | undefined {
    const inside = this.argumentAhead();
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
    if (isInfinity(e)) throw this.fault(`infinity is no time. ${LONG_RUN}`, 'NO_MEANING', at);
    throw this.fault(`${quoted(toText(e))} is no time. ${howToWriteTime(time)}`, 'NO_MEANING', at);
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

  /** Two states, with a comma between them or run together. */
  private pair(isBare: boolean, mayBeOne: boolean): StateSet[] {
    const sets = this.sets({ prefers: 'state', hasBar: true });
    const at = this.skip();
    const word =
      /^[\p{L}\d]{2,40}(?=\s*\}|$)/u.exec(isBare ? this.upcoming() : this.source.slice(at))?.[0] ??
      '';
    const named = (name: string): StateSet | undefined => namedSet(this.model, name, 'state');
    const splits = [...word].map((_, k) =>
      [word.slice(0, k), word.slice(k)].flatMap((name) => named(name) ?? []),
    );
    const pairs = mayBeOne && named(word) ? [] : splits.filter(({ length }) => length === 2);
    if (pairs.length > 1)
      throw this.fault(
        `${word} can be two pairs of states. Put a comma between them.`,
        'AMBIGUOUS',
      );
    if (pairs.length === 1) {
      this.at = at + word.length;
      return pairs[0];
    }
    const read = (): StateSet => (isBare ? sets.name() : sets.set());
    const first = read();
    return this.takeHere(isBare ? /,(?=\S)/y : /\s*,/y) ? [first, read()] : [first];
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
    const x = TIME_VARIABLE[time];
    if (/[nt]/.test(name) && name !== x) {
      const axis = time === 'discrete' ? 'moves in steps' : 'runs in continuous time';
      throw this.fault(
        `the model ${axis}. In place of ${quoted(name)} write ${x}.`,
        'NO_MEANING',
        at,
      );
    }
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
    this.at = at;
    const term = word.kind === 'quantity' ? this.quantity(word) : undefined;
    if (term) return { kind: 'term', parts: [term.shown], end: this.at };
    if (word.kind === 'letter') this.useLetter(word.name, at);
    else if (
      word.kind === 'unknown' ||
      (word.kind === 'quantity' && !FUNCTION_WORDS.has(word.name))
    )
      throw this.unknown(word, at);
    return { kind: 'plain', end: word.end };
  }

  private unknown({ name, kind }: Word, at: number): HowardError {
    const { model, parameters, vocabulary } = this;
    const list = advice` ${command('ask')} with no question lists those that suit the model.`;
    if (namedSet(model, name, 'state')) {
      const set = toText(userName(name));
      const ideas = `pi[${set}], E[T[${set}]] or P(X${model.time === 'discrete' ? '_1' : '(1)'} in ${set})`;
      return this.fault(
        `${quoted(name)} names states. Ask about them, as in ${ideas}.`,
        'SYNTAX',
        at,
      );
    }
    if (kind === 'quantity')
      return this.fault([`${name} has no meaning here as it stands.`, list], 'SYNTAX', at);
    if (/^.I$/u.test(name))
      return this.fault('the letter before I is z or s, as in det(sI - P).', 'UNKNOWN_NAME', at);
    const near = nearestName(name, [
      ...vocabulary.spellings,
      ...parameters,
      ...FUNCTION_WORDS.keys(),
    ]);
    const cause = `there is no quantity ${parameters.length > 0 ? 'or parameter ' : ''}${quoted(name)}.`;
    return this.fault([cause, near ? ` Did you mean ${near}?` : list], 'UNKNOWN_NAME', at);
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
