/** What the names of a program stand for. Checks the types of terms, and compiles them to closures. */
import { cached } from '../../base/cache.js';
import { advice, option, say } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { quoted, suggestion } from '../../base/words.js';
import { canonicalName } from '../../expression/parse.js';
import type { Numbers } from './numbers.js';
import {
  A_TYPE,
  asDouble,
  type Compiled,
  constant,
  exactInteger,
  NO_STATE,
  operate,
  variable,
} from './operators.js';
import type { Computed, Constant, Term, Type } from './syntax.js';
import { Fault, type Token } from './tokens.js';

export type Meaning =
  | { readonly kind: 'variable'; readonly type: Type; readonly slot: number }
  | { readonly kind: 'formula'; readonly value: Term }
  | ({ readonly kind: 'constant' } & Constant);

/** New names by old ones, in a module that is a renamed copy. */
export type Renaming = ReadonlyMap<string, string>;

export const NO_RENAMING: Renaming = new Map();

export function renamed(token: Token, renaming: Renaming): Token {
  return { ...token, text: renaming.get(token.text) ?? token.text };
}

/** Adds an entry under a name that must be new. */
export function declare<V>(known: Map<string, V>, name: Token, value: V, what = 'name'): void {
  if (known.has(name.text)) {
    const cause = `the ${what} ${quoted(name.text)} is given twice. Rename one.`;
    throw new Fault('INVALID_MODEL', name, cause);
  }
  known.set(name.text, value);
}

export function unknownName(token: Token, what: string, known: Iterable<string>): Fault {
  const hint = suggestion(token.text, [...known]);
  return new Fault('UNKNOWN_NAME', token, `there is no ${what} ${quoted(token.text)}. ${hint}`);
}

export class Scope<T> {
  private readonly compiled = new Map<Renaming, Map<string, Compiled>>();
  /** The names whose definitions are being compiled. */
  private readonly pending = new Set<string>();

  constructor(
    readonly numbers: Numbers<T>,
    readonly meanings: ReadonlyMap<string, Meaning>,
    /** The states of each label, once the states are known. */
    private readonly labels?: ReadonlyMap<string, readonly number[]>,
  ) {}

  /** A scope for questions: with labels, and with the constants of a file of properties. */
  extended(
    labels: ReadonlyMap<string, readonly number[]>,
    constants: readonly Constant[] = [],
  ): Scope<T> {
    const meanings = new Map(this.meanings);
    for (const own of constants) declare(meanings, own.name, { kind: 'constant', ...own });
    return new Scope(this.numbers, meanings, labels);
  }

  compile(term: Term, renaming = NO_RENAMING): Compiled {
    const { numbers } = this;
    const { token } = term;
    switch (term.kind) {
      case 'literal':
        return term.type === 'double'
          ? constant('double', numbers.of(numbers.field.from(term.value)))
          : constant(term.type, exactInteger(Number(term.value.num), token));
      case 'name':
        return this.named(token, renaming);
      case 'label':
        return this.labelled(token);
      case 'computed':
        return this.computed(term);
      case 'operation': {
        const operands = term.operands.map((operand) => this.compile(operand, renaming));
        const result = operate(renamed(token, renaming), operands, numbers);
        try {
          checkLimit(result.size, numbers.limits.aliases, 'the size with its formulas written out');
        } catch (error) {
          throw Fault.placed(error, token);
        }
        return result;
      }
    }
  }

  /** A term that must have this type. `what` names its role, as in "a guard". */
  typed(term: Term, type: Type, what: string, renaming = NO_RENAMING): Compiled {
    const compiled = this.compile(term, renaming);
    const result = type === 'double' ? asDouble(this.numbers, compiled) : compiled;
    if (result.type === type) return result;
    const isUnrounded = type === 'int' && result.type === 'double';
    const fix = isUnrounded ? 'Round it with floor, ceil or round.' : 'Correct it.';
    const wanted = type === 'double' ? 'a number' : A_TYPE[type];
    const cause = `the types clash: ${what} must be ${wanted}, and is ${A_TYPE[result.type]}.`;
    throw new Fault('INVALID_MODEL', term.token, `${cause} ${fix}`);
  }

  /** The value of such a term that must not depend on the state. */
  fixed(term: Term, type: Type, what: string, renaming = NO_RENAMING): number {
    const { last, run } = this.typed(term, type, what, renaming);
    if (last < 0) return run(NO_STATE);
    throw new Fault('INVALID_MODEL', term.token, `${what} depends on a variable. Use constants.`);
  }

  /** Formulas are written out first and renamed after, so a copy of a module has its own. */
  private named(written: Token, renaming: Renaming): Compiled {
    const token = renamed(written, renaming);
    const meaning = this.meanings.get(token.text);
    if (!meaning) throw unknownName(token, 'variable, constant or formula', this.meanings.keys());
    if (meaning.kind === 'variable') return variable(meaning.type, meaning.slot);
    const inner =
      meaning.kind === 'formula' && token.text === written.text ? renaming : NO_RENAMING;
    const known = cached(this.compiled, inner, () => new Map<string, Compiled>());
    return cached(known, token.text, () => {
      const key = `${token.text} ${inner.size}`;
      if (this.pending.has(key)) {
        const cause = `${token.text} is defined in terms of itself. Break the circle.`;
        throw new Fault('INVALID_MODEL', token, cause);
      }
      this.pending.add(key);
      try {
        return meaning.kind === 'formula'
          ? this.compile(meaning.value, inner)
          : constant(meaning.type, this.valueOf(meaning));
      } finally {
        this.pending.delete(key);
      }
    });
  }

  private valueOf({ name, type, value }: Constant): number {
    if (value) return this.fixed(value, type, `the value of ${name.text}`);
    const letter = this.numbers.field.parameter(canonicalName(name.text));
    if (type === 'double' && letter !== undefined) return this.numbers.of(letter);
    throw openConstants([{ name, type }]);
  }

  private labelled(token: Token): Compiled {
    if (!this.labels) {
      const cause = 'a label in quotes can stand only in a question. Use a formula here.';
      throw new Fault('SYNTAX', token, cause);
    }
    const members = this.labels.get(token.text);
    if (!members) throw unknownName(token, 'label', this.labels.keys());
    const holds = new Uint8Array((members.at(-1) ?? 0) + 1);
    for (const state of members) holds[state] = 1;
    return { type: 'bool', run: (state) => holds[state[0]] ?? 0, last: 0, size: 1 };
  }

  private computed({ type, values }: Computed): Compiled {
    const at = values();
    const held = type === 'double' ? (value: unknown) => this.numbers.of(value as T) : Number;
    return { type, run: (state) => held(at(state[0])), last: 0, size: 1 };
  }
}

/** Refuses constants that have no value and need one. */
export function openConstants(open: readonly Constant[], why = ''): Fault {
  const names = open.map(({ name }) => name.text);
  const example = open.map(
    ({ name, type }) => `${name.text}=${type === 'bool' ? 'true' : 'VALUE'}`,
  );
  const cause =
    open.length === 1
      ? `the constant ${names[0]} has no value${why}. Give it one in the file`
      : `the constants ${names.join(', ')} have no values. Give them in the file`;
  const fix = advice`, or with ${option('set', example.join(','))}`;
  return new Fault('INVALID_MODEL', open[0].name, say`${cause}${fix}.`);
}
