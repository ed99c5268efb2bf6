/** The values of the variables in each state of a model, and the terms that can be asked of them. */
import { attempt, HowardError } from '../../base/errors.js';
import type { Extended } from '../../expression/scalar-field.js';
import { SourceFault } from '../../expression/parse/source-fault.js';
import type { Model } from '../../model/model.js';
import { type Condition, type Labels, type Variables, variablesOf } from '../../model/variables.js';
import { Layout } from './layout.js';
import { Numbers } from './numbers.js';
import type { Compiled } from './operators.js';
import { TermParser } from './parse-term.js';
import { Scope } from './scope.js';
import { namesIn, type Term } from './syntax.js';
import { Fault, type Source, type Token, Tokens } from './tokens.js';

const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='];

export class Valuations<T> implements Variables {
  readonly names: readonly string[];
  private packed?: Int32Array;
  private spare?: Int32Array;

  constructor(
    readonly states: readonly string[],
    readonly namesStates: boolean,
    readonly scope: Scope<T>,
    private readonly layout: Layout,
    /** The packed states, one after another. */
    private readonly words: () => Int32Array,
  ) {
    this.names = layout.variables.map(({ name }) => name);
  }

  /** Those of any model. One that has no variables still has labels to ask about. */
  static of<T>(model: Model<T>): Valuations<T> {
    const own = variablesOf(model);
    if (own instanceof Valuations) return own as Valuations<T>;
    const scope = new Scope(new Numbers(model.field, model.limits), new Map());
    const words = new Int32Array(model.states.length);
    return new Valuations(model.states, false, scope, new Layout([]), () => words);
  }

  /** What `read` makes of the state with this number. A fault names the state. */
  at<R>(index: number, read: (state: Int32Array) => R, state = this.layout.newState()): R {
    this.layout.unpack((this.packed ??= this.words()), index, state);
    try {
      return read(state);
    } catch (error) {
      throw Fault.narrowed(error, `state ${this.states[index]}`);
    }
  }

  /** The same for each state. */
  map<R>(read: (state: Int32Array) => R): R[] {
    const state = this.layout.newState();
    return this.states.map((_, index) => this.at(index, read, state));
  }

  /** The states where a bool holds, rising. */
  where({ run }: Compiled): number[] {
    const [members, state]: [number[], Int32Array] = [[], this.layout.newState()];
    for (let i = 0; i < this.states.length; i++) if (this.at(i, run, state)) members.push(i);
    return members;
  }

  /** The value of a term in one state. */
  valueAt({ type, run }: Compiled, index: number): boolean | Extended<T> {
    const { numbers } = this.scope;
    // A term may ask for another while it runs, so the room is lent to one at a time.
    const state = this.spare ?? this.layout.newState();
    this.spare = undefined;
    const value = this.at(index, run, state);
    this.spare = state;
    if (type === 'bool') return value === 1;
    return type === 'int' ? numbers.field.from(value) : numbers.extended(value);
  }

  numbers(): readonly number[] | undefined {
    const [only, second] = this.layout.variables;
    return only?.type === 'int' && !second ? this.map((state) => state[1]) : undefined;
  }

  readCondition(text: string, at: number, labels: Labels, isWhole = false): Condition | undefined {
    const source: Source = { text, placeOf: () => 'the condition' };
    const tokens = new Tokens(source, at);
    try {
      const condition = conditionAt(tokens, this.scope.extended(labels), labels, isWhole);
      return condition && { members: this.where(condition), end: tokens.end };
    } catch (error) {
      if (!(error instanceof Fault) || error.token.source !== source) throw error;
      throw new SourceFault(error.code, text, error.token.offset, error.reason);
    }
  }
}

/**
 * The condition that comes next, unless the text is a set of another kind: `3`, `full`, or
 * `(x=0, full)`. Only a text that starts with a variable can be nothing else, and so has faults.
 */
function conditionAt(
  tokens: Tokens,
  scope: Scope<unknown>,
  labels: Labels,
  isWhole: boolean,
): Compiled | undefined {
  const parser = new TermParser(tokens, scope.numbers.limits);
  const start = tokens.next;
  const startsWithName = start.kind === 'name' && scope.meanings.has(start.text);
  try {
    const term = isWhole ? parser.term() : comparison(parser, scope);
    const names = namesIn(term);
    // A label comes before a variable of the same name, except in a comparison.
    const isCompared = !isWhole && startsWithName && term.kind !== 'name';
    if (!isCompared && names.some(({ text }) => labels.has(text))) return undefined;
    if (term.kind === 'label' || (isWhole && tokens.next.kind !== 'end')) return undefined;
    if (names.length === 0 && term.kind !== 'literal') return undefined;
    if (startsWithName && !isWhole && scope.compile(term).type !== 'bool')
      throw tokens.unexpected('a comparison', `Write one such as ${start.text}>0.`);
    return scope.typed(term, 'bool', 'a condition');
  } catch (error) {
    const isMeant = startsWithName && !isWhole && !labels.has(start.text);
    if (isMeant || !(error instanceof HowardError)) throw error;
    return undefined;
  }
}

/**
 * One comparison or a bool. What follows a bool, as in T_ready < 5, is not its own. Where there is
 * one variable, a constant alone stands for the state in which it has that value: T_K.
 */
function comparison(parser: TermParser, scope: Scope<unknown>): Term {
  const { tokens } = parser;
  const named = (token: Token): Compiled | undefined =>
    token.kind === 'name' && scope.meanings.has(token.text)
      ? scope.compile({ kind: 'name', token })
      : undefined;
  const first = named(tokens.next);
  const only = first?.type === 'int' && first.last < 0 && constantAlone(tokens, scope);
  if (only) return only;
  const left: Term =
    first?.type === 'bool' ? { kind: 'name', token: tokens.advance() } : parser.sum();
  const after = tokens.ahead(1);
  const boolFollows = /^(?:true|false)$/.test(after.text) || named(after)?.type === 'bool';
  const isComplete = scope.compile(left).type === 'bool' && !boolFollows;
  const token = isComplete ? undefined : tokens.take(...COMPARISONS);
  return token ? { kind: 'operation', token, operands: [left, parser.sum()] } : left;
}

/** `variable = constant`, unless the comparison that the constant starts holds a variable. */
function constantAlone(tokens: Tokens, scope: Scope<unknown>): Term | undefined {
  const variables = [...scope.meanings].filter(([, { kind }]) => kind === 'variable');
  if (variables.length !== 1) return undefined;
  const start = tokens.next;
  const ahead = new TermParser(new Tokens(start.source, start.offset), scope.numbers.limits);
  const varies = attempt(() => {
    const sides = [ahead.sum(), ...(ahead.tokens.take(...COMPARISONS) ? [ahead.sum()] : [])];
    return sides.some((side) => scope.compile(side).last >= 0);
  }, ['SYNTAX', 'UNKNOWN_NAME']);
  if (varies === true) return undefined;
  const operands = [{ ...start, text: variables[0][0] }, tokens.advance()].map(
    (token) => ({ kind: 'name', token }) as const,
  );
  return { kind: 'operation', token: { ...start, kind: 'sign', text: '=' }, operands };
}
