/** The values of the variables in each state of a model, and the terms that can be asked of them. */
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
import { Fault, type Source, Tokens } from './tokens.js';

const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='];

export class Valuations<T> implements Variables {
  readonly names: readonly string[];

  constructor(
    readonly states: readonly string[],
    readonly namesStates: boolean,
    readonly scope: Scope<T>,
    private readonly layout: Layout,
    /** The packed states, one after another. */
    private readonly words: Int32Array,
  ) {
    this.names = layout.variables.map(({ name }) => name);
  }

  /** Those of any model. One that has no variables still has labels and parameters to ask about. */
  static of<T>(model: Model<T>): Valuations<T> {
    const own = variablesOf(model);
    if (own instanceof Valuations) return own as Valuations<T>;
    const scope = new Scope(new Numbers(model.field, model.limits), new Map());
    const words = new Int32Array(model.states.length);
    return new Valuations(model.states, false, scope, new Layout([]), words);
  }

  /** What `read` makes of the state with this number. A fault names the state. */
  at<R>(index: number, read: (state: Int32Array) => R, state = this.layout.newState()): R {
    this.layout.unpack(this.words, index, state);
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
    const [value, { numbers }] = [this.at(index, run), this.scope];
    if (type === 'bool') return value === 1;
    return type === 'int' ? numbers.field.from(value) : numbers.extended(value);
  }

  numbers(): readonly number[] | undefined {
    const [only, second] = this.layout.variables;
    return only?.type === 'int' && !second ? this.map((state) => state[1]) : undefined;
  }

  readCondition(text: string, at: number, labels: Labels, isWhole = false): Condition | undefined {
    const source: Source = { text, placeOf: () => 'the condition' };
    const scope = this.scope.extended(labels);
    let isMeant = false;
    try {
      const tokens = new Tokens(source, at);
      const parser = new TermParser(tokens, scope.numbers.limits);
      const isKnown = (name: string): boolean => scope.meanings.has(name);
      const start = tokens.next;
      // What stands in brackets may be a set of another kind: (x=0, full).
      isMeant = start.kind === 'name' && isKnown(start.text) && !labels.has(start.text);
      const term = isWhole ? parser.term() : comparison(parser, scope);
      const names = namesIn(term).map((name) => name.text);
      const isLabel = term.kind === 'name' && labels.has(term.token.text);
      const isPlain = names.length === 0 && !/^(?:true|false)$/.test(term.token.text);
      if (isLabel || isPlain || (isWhole && tokens.next.kind !== 'end')) return undefined;
      if (!isMeant && !names.every((name) => isKnown(name) && !labels.has(name))) {
        if (!names.every(isKnown) || start.kind !== 'name') return undefined;
      }
      isMeant = true;
      const members = this.where(scope.typed(term, 'bool', 'a condition'));
      return { members, end: tokens.end };
    } catch (error) {
      if (!(error instanceof Fault) || (isMeant && error.token.source !== source)) throw error;
      if (!isMeant) return undefined;
      throw new SourceFault(error.code, text, error.token.offset, error.reason);
    }
  }
}

/** One comparison, or a bool. What follows, as in T[x=0] < 5 or T_ready < 5, is not its own. */
function comparison(parser: TermParser, scope: Scope<unknown>): Term {
  const { tokens } = parser;
  const left = parser.sum();
  const isBool = (name: string): boolean =>
    /^(?:true|false)$/.test(name) ||
    (scope.meanings.has(name) &&
      scope.compile({ kind: 'name', token: { ...left.token, text: name } }).type === 'bool');
  const isNamed = namesIn(left).every(({ text }) => scope.meanings.has(text));
  if (!isNamed || left.kind === 'label') return left;
  if (scope.compile(left).type === 'bool' && !isBool(tokens.ahead(1).text)) return left;
  const token = tokens.take(...COMPARISONS);
  return token ? { kind: 'operation', token, operands: [left, parser.sum()] } : left;
}
