/** Reads the indices of a quantity: subscripts, square brackets, and pairs of states. */
import { Reader } from '../../expression/parse/reader.js';
import { canonicalName } from '../../expression/parse/words.js';
import type { Model } from '../../model/model.js';
import { SetReader } from '../../model/set-reader.js';
import { namedSet, type SetSyntax, type StateSet } from '../../model/state-sets.js';

const SMALL = /[₀-ₜᵢ-ᵥⱼ]+(?:,[₀-ₜᵢ-ᵥⱼ]+)?/y;

export abstract class IndexReader extends Reader {
  constructor(
    source: string,
    readonly model: Model<unknown>,
  ) {
    super(source, model.limits);
  }

  /** A reader of another text, as a part of the same question. */
  protected abstract readerOf(source: string): this;

  sets(syntax: SetSyntax): SetReader {
    return new SetReader(this, this.model, syntax);
  }

  /** What `read` finds in a subscript or in square brackets. After a bare `_` it is `readBare`. */
  subscript<R>(read: (reader: this) => R, readBare = read, brackets = true): R | undefined {
    const from = this.at;
    const small = this.inSmallType(SMALL, readBare);
    if (small !== undefined) return small;
    if (this.take(/_/y)) return this.bracketed(() => read(this), /\{/y) ?? readBare(this);
    const isOpen = brackets && /^(?:\\left)?\[/.test(this.source.slice(from, from + 6));
    return isOpen ? this.bracketed(() => read(this)) : undefined;
  }

  /** What `read` finds in Unicode's raised or lowered characters, if `run` matches some here. */
  inSmallType<R>(run: RegExp, read: (reader: this) => R): R | undefined {
    const from = this.at;
    const small = this.takeHere(run)?.[0];
    if (!small) return undefined;
    const inner = this.readerOf(this.source.slice(0, from) + small.normalize('NFKC'));
    inner.at = from;
    const result = read(inner);
    if (!inner.isAtEnd) throw inner.unexpected('the end of the index');
    return result;
  }

  /** The set in a subscript, as in T_a, T_{1,4} and T[not up], or a name in round brackets. */
  setIndex(prefers: SetSyntax['prefers'], brackets = true): StateSet | undefined {
    const syntax = { prefers, hasBar: true };
    return (
      this.subscript(
        (reader) => reader.sets(syntax).list(),
        (reader) => reader.sets(syntax).name(),
        brackets,
      ) ?? (brackets ? this.roundState(prefers, false) : undefined)
    );
  }

  /** The same for a quantity that takes no time, so that the 2 of period(2) is a state too. */
  timelessIndex(prefers: SetSyntax['prefers']): StateSet | undefined {
    return this.setIndex(prefers) ?? this.roundState(prefers, true);
  }

  /** One state or label in round brackets, as in pi(sun). A parameter or a free letter is a factor or a time. */
  roundState(prefers: SetSyntax['prefers'], mayBeNumber: boolean): StateSet | undefined {
    if (!this.opensRound()) return undefined;
    const { field, given } = this.model;
    return this.tentatively(() => {
      if (!this.take(/\(/y)) return undefined;
      const from = this.skip();
      const set = this.sets({ prefers }).name();
      const name = canonicalName(this.source.slice(from, this.at));
      const isLetter = /^[ntzs]$/.test(name) || field.parameters.includes(name) || given?.has(name);
      const isNumber = /^[-−]?[\d./]+$/.test(name);
      return !isLetter && (mayBeNumber || !isNumber) && this.take(/\)/y) ? set : undefined;
    });
  }

  private opensRound(): boolean {
    return /^(?:\\left)?\(/.test(this.source.slice(this.at, this.at + 6));
  }

  /** The two indices of a matrix, or with `mayBeOne` only the first: [a,b], [a][b], (a,b), _{a,b}, _{12}. */
  pairIndex(mayBeOne = false): StateSet[] | undefined {
    const read = (isBare: boolean) => (reader: this) => reader.pair(isBare, mayBeOne);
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
    if (!this.opensRound()) return undefined;
    return this.tentatively(() => {
      const pair = this.bracketed(() => this.list(() => this.sets({ prefers: 'state' }).set()));
      return pair?.length === 2 ? pair : undefined;
    });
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
}
