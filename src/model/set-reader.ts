/**
 * Reads a set of states, wherever a state may stand: `rain`, `{1, 4}`, `2..5`, `>= 3`, a label,
 * `not up`, `up & busy`, and in a model with variables a condition such as `x>2`.
 *
 *     set      = common { (or | ∪) common }
 *     common   = operand { (& | and | ∩) operand }
 *     operand  = not operand | condition | name | name .. name | relation number | { set, … } | ( set, … )
 */
import type { Rational, Sign } from '../algebra/rational.js';
import { quoted } from '../base/words.js';
import * as ex from '../expression/build.js';
import { joined, notation } from '../expression/notation.js';
import { keyword, type Reader } from '../expression/parse/reader.js';
import type { Expression } from '../expression/tree.js';
import type { Model } from './model.js';
import {
  complementOf,
  conditionSet,
  directoryOf,
  listOf,
  namedSet,
  noSuchState,
  numberNamed,
  numbersOf,
  type SetSyntax,
  type StateSet,
  statesWhere,
  union,
} from './state-sets.js';
import { variablesOf } from './variables.js';

export const NOT = keyword('not', '!(?!=)', '¬', '\\\\neg', '\\\\lnot');
export const AND = keyword('and', '&&?', '[∧∩]', '\\\\land', '\\\\wedge', '\\\\cap');
export const OR = keyword('or', '\\|\\|', '[∨∪]', '\\\\lor', '\\\\vee', '\\\\cup');

/** The signs of a − b for which each relation holds. */
export const RELATION_SIGNS: Readonly<Record<string, readonly Sign[]>> = {
  '=': [0],
  '!=': [-1, 1],
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
};

/** Each relation and its spellings. */
const RELATIONS = [
  ['!=', /!=|≠|<>|\\neq?(?![a-z])|\\not\s*=/y],
  ['<=', /<=|[≤⩽]|\\leq?(?:slant)?(?![a-z])/y],
  ['>=', />=|[≥⩾]|\\geq?(?:slant)?(?![a-z])/y],
  ['<', /<|\\lt(?![a-z])/y],
  ['>', />|\\gt(?![a-z])/y],
  ['=', /==?/y],
] as const;

export interface Comparison {
  readonly sign: (typeof RELATIONS)[number][0];
  readonly holdsAt: readonly Sign[];
}

export function readComparison(reader: Reader): Comparison | undefined {
  const found = RELATIONS.find(([, pattern]) => reader.take(pattern));
  return found && { sign: found[0], holdsAt: RELATION_SIGNS[found[0]] };
}

export function seesComparison(reader: Reader): boolean {
  return RELATIONS.some(([, pattern]) => reader.sees(pattern));
}

/** The numbers that name the states, which `what` needs. */
export function stateNumbers(
  reader: Reader,
  model: Model<unknown>,
  what: string,
  at?: number,
): readonly Rational[] {
  const numbers = numbersOf(model);
  if (numbers.every((number) => number !== undefined)) return numbers;
  const other = quoted(model.states[numbers.indexOf(undefined)]);
  const cause = `${what} needs states that are named by numbers, and ${other} is not.`;
  throw reader.fault(`${cause} Name the states that you mean, as in {a, b}.`, 'NO_MEANING', at);
}

/** The most characters in a number that names a state. */
const LONGEST_NUMBER = 11;

const TYPESET =
  /\\(?:text(?:rm|it|tt)?|math(?:rm|it|sf)|operatorname)\s*\{((?:\\.|\{\}|[^{}\\])*)\}/y;
const TEX_SIGNS: Readonly<Record<string, string>> = {
  backslash: '\\',
  asciicircum: '^',
  asciitilde: '~',
  less: '<',
  greater: '>',
  bar: '|',
};

/** The name that LaTeX's escapes spell. */
export function unescaped(latex: string): string {
  return latex.replace(
    /\\text(\w+)\{\}|\\(.)/g,
    (_, word, sign) => sign ?? TEX_SIGNS[word] ?? word,
  );
}

function readTypeset(reader: Reader): string | undefined {
  const latex = reader.take(TYPESET)?.[1];
  return latex && unescaped(latex);
}

/**
 * What `lookUp` makes of the name that stands here: between quotes, as LaTeX's text, or else the
 * longest bare one that it knows. A name may itself hold spaces, commas and quotes.
 */
export function readName<R>(
  reader: Reader,
  longest: number,
  lookUp: (name: string) => R | undefined,
): R | undefined {
  return reader.attempt(() => {
    const [start, { source }] = [reader.skip(), reader];
    for (let end = Math.min(source.length, start + longest + 2); end > start; end--) {
      const text = source.slice(start, end);
      if (/^(?:[\p{L}\d_]{2}|\d\.\d)/u.test(source.slice(end - 1, end + 2))) continue;
      const found =
        lookUp(text) ?? (/^(["']).*\1$/s.test(text) ? lookUp(text.slice(1, -1)) : undefined);
      if (found === undefined) continue;
      reader.at = end;
      return found;
    }
    const typeset = readTypeset(reader);
    return typeset === undefined ? undefined : (lookUp(typeset) ?? lookUp(typeset.trim()));
  });
}

function asOperand({ shown, isCompound }: StateSet): Expression {
  return isCompound ? notation`(${shown})` : shown;
}

export class SetReader {
  constructor(
    private readonly reader: Reader,
    private readonly model: Model<unknown>,
    private readonly syntax: SetSyntax,
  ) {}

  set(): StateSet {
    const parts = this.operands(() => this.common(), this.syntax.hasBar ? [OR, /\|/y] : [OR]);
    if (parts.length === 1) return parts[0];
    return { members: union(parts), shown: joined(parts.map(asOperand), ' or '), isCompound: true };
  }

  /** Sets with commas between them. */
  list(): StateSet {
    return listOf(this.reader.list(() => this.set()));
  }

  /** A state, a label or a condition on variables, and nothing more. */
  name(): StateSet {
    const { reader, model, syntax } = this;
    const longest = [...model.labels.keys()].reduce(
      (most, { length }) => Math.max(most, length),
      variablesOf(model)?.namesStates
        ? LONGEST_NUMBER
        : directoryOf(model.states).longest + String(model.states.length).length,
    );
    const found =
      this.condition() ??
      readName(reader, longest, (name) => namedSet(model, name, syntax.prefers)) ??
      reader.attempt(() => {
        const text = reader.take(/"([^"]*)"/y)?.[1] ?? readTypeset(reader);
        return text === undefined ? undefined : conditionSet(model, text);
      });
    if (found) return found;
    const at = reader.skip();
    const typed = reader.take(/"([^"]*)"/y)?.[1] ?? reader.take(TYPESET)?.[1] ?? reader.upcoming();
    if (!/[\p{L}\d]/u.test(typed)) throw reader.unexpected('a state');
    throw reader.fault(noSuchState(model, typed), 'UNKNOWN_NAME', at);
  }

  private condition(): StateSet | undefined {
    const { reader, model } = this;
    const at = reader.skip();
    const found = variablesOf(model)?.readCondition(reader.source, at, model.labels);
    if (!found) return undefined;
    reader.at = found.end;
    const text = reader.source.slice(at, found.end);
    return {
      members: found.members,
      shown: ex.text(text),
      isCompound: !/^\w+$|^\([^()]*\)$/.test(text),
    };
  }

  private common(): StateSet {
    const parts = this.operands(() => this.operand(), [AND]);
    if (parts.length === 1) return parts[0];
    const others = parts.slice(1).map(({ members }) => new Set(members));
    const members = parts[0].members.filter((i) => others.every((other) => other.has(i)));
    return { members, shown: joined(parts.map(asOperand), ' & '), isCompound: true };
  }

  private operands(read: () => StateSet, operators: readonly RegExp[]): StateSet[] {
    const { reader } = this;
    const next = (): StateSet | undefined =>
      operators.some((operator) => reader.take(operator)) ? read() : undefined;
    // What a relation follows is the start of another event.
    const nextOwn = (): StateSet | undefined =>
      reader.tentatively(() => {
        const set = next();
        return seesComparison(reader) || reader.sees(/[([_^]|in\b|∈|\\in\b/y) ? undefined : set;
      });
    const parts: StateSet[] = [];
    for (let part: StateSet | undefined = read(); part;) {
      parts.push(part);
      part = this.syntax.isEmbedded ? nextOwn() : next();
    }
    return parts;
  }

  private operand(): StateSet {
    const { reader, model } = this;
    const at = reader.skip();
    const named = reader.tentatively(() => this.name());
    if (named)
      return reader.take(/\.\.|,\s*(?:\.\.\.|…|\\l?dots)\s*,/y) ? this.range(named, at) : named;
    if (reader.take(NOT)) {
      const excluded = reader.nested(() => this.operand());
      const members = complementOf(model, excluded.members);
      return { members, shown: notation`not ${asOperand(excluded)}` };
    }
    const inner = new SetReader(reader, model, { ...this.syntax, isEmbedded: false, hasBar: true });
    return reader.bracketed(() => inner.list(), /[({]|\\\{/y) ?? this.bounded(at) ?? this.name();
  }

  private range(first: StateSet, at: number): StateSet {
    const last = this.name();
    const [[from], [to]] = [first.members, last.members];
    if (first.members.length !== 1 || last.members.length !== 1 || from > to)
      throw this.reader.fault(
        'a range runs from a state to a later one, as in 2..5.',
        'SYNTAX',
        at,
      );
    const numbers = numbersOf(this.model);
    const [low, high] = [numbers[from], numbers[to]];
    const members = statesWhere(this.model, (i) =>
      low && high
        ? numbers[i] && numbers[i].compare(low) >= 0 && numbers[i].compare(high) <= 0
        : i >= from && i <= to,
    );
    return { members, shown: notation`${first.shown}..${last.shown}` };
  }

  private bounded(at: number): StateSet | undefined {
    const { reader, model } = this;
    const relation = readComparison(reader);
    if (!relation) return undefined;
    const numbers = stateNumbers(reader, model, 'an order', at);
    const bound = numberNamed(reader.take(/[-−]?\d+(?:[./]\d+)?/y)?.[0] ?? '');
    if (!bound) throw reader.unexpected('a number');
    const members = statesWhere(model, (i) => relation.holdsAt.includes(numbers[i].compare(bound)));
    return { members, shown: notation`${relation.sign} ${ex.number(bound)}`, isCompound: true };
  }
}
