/** Reads the operators of PRISM's properties, wherever its expressions have an operand. */
import { attempt } from '../../base/errors.js';
import { quoted, suggestion } from '../../base/words.js';
import { TermParser } from '../../formats/prism/parse-term.js';
import { type Definition, FUNCTIONS, type Term } from '../../formats/prism/syntax.js';
import { Fault, type Token } from '../../formats/prism/tokens.js';
import {
  type Bound,
  constructOf,
  embedded,
  FILTERS,
  holds,
  type Measure,
  type Operator,
  type Property,
  type Temporal,
} from './syntax.js';

const RELATIONS = ['<', '<=', '>', '>='];
const FILTER_SIGNS: Readonly<Record<string, string>> = { '+': 'sum', '&': 'forall', '|': 'exists' };
const PATHS = 'Ask for one X, F, G, U, W or R over conditions on states.';

function refused(token: Token, kind: string, fix: string): Fault {
  return new Fault('UNSUPPORTED', token, `${kind} are not supported. ${fix}`);
}

function isTemporal(term: Term | undefined): boolean {
  return term !== undefined && holds(term, ({ kind }) => kind === 'temporal');
}

/** A path formula of one temporal operator, perhaps negated. */
function simplePath(term: Term): Temporal {
  if (term.kind === 'operation' && term.token.text === '!') {
    const path = simplePath(term.operands[0]);
    return { ...path, isNegated: !path.isNegated };
  }
  const path = constructOf(term);
  if (path?.kind === 'temporal' && ![path.left, path.right].some(isTemporal)) return path;
  if (isTemporal(term))
    throw refused(term.token, 'LTL formulas, which nest or join temporal operators,', PATHS);
  throw refused(term.token, 'LTL formulas without a temporal operator', PATHS);
}

export class PropertyParser extends TermParser {
  private isInBound = false;

  /** With its name, if it has one. */
  property(read = (): Term => this.path()): Property {
    const { tokens } = this;
    const start = tokens.next;
    const name = start.kind === 'quoted' && tokens.ahead(1).text === ':' ? start : undefined;
    if (name && tokens.advance()) tokens.expect(':');
    const term = this.stateFormula(read);
    return { name, term, start, end: tokens.end };
  }

  /** One operator or filter, and nothing that follows it. */
  operand(): Property {
    const start = this.tokens.next;
    return { term: this.primary(), start, end: this.tokens.end };
  }

  /** `formula load = n / K;`, if one comes next. */
  formula(): Definition | undefined {
    return this.tokens.take('formula') && this.definition(this.name());
  }

  protected override definition(name: Token): Definition {
    return { name, value: this.stateFormula(() => super.definition(name).value) };
  }

  protected override primary(): Term {
    const { tokens } = this;
    if (tokens.take('(')) {
      const inner = this.path();
      tokens.expect(')');
      return inner;
    }
    if (this.isInBound) return super.primary();
    this.refuseOtherKinds();
    return this.filter() ?? this.operator() ?? this.prefixed() ?? super.primary();
  }

  protected override startsCall(name: Token): boolean {
    const isFunction = FUNCTIONS.has(name.text) || name.text === 'func';
    return (isFunction || !this.isInBound) && super.startsCall(name);
  }

  private refuseOtherKinds(): void {
    const { tokens } = this;
    const { next } = tokens;
    if (tokens.sees('multi', '('))
      throw refused(next, 'multi-objective properties', 'Ask for each objective alone.');
    if (tokens.sees('E', '[') || tokens.sees('A', '['))
      throw refused(next, "CTL's operators E and A", 'Use a threshold, such as P>0 or P>=1.');
    if (tokens.sees('<', '<') || tokens.sees('[', '['))
      throw refused(next, 'strategy operators', 'Use Pmin, Pmax, Rmin or Rmax.');
  }

  /** What `read` gives. If that is nothing, no token is taken. */
  private tentatively<R>(read: () => R | undefined): R | undefined {
    const { next, end } = this.tokens;
    const result = read();
    if (result === undefined) Object.assign(this.tokens, { next, end });
    return result;
  }

  private stateFormula(read = (): Term => this.term()): Term {
    const term = read();
    if (!isTemporal(term)) return term;
    const fix = 'Put it in one, as in P=? [ F "goal" ].';
    throw new Fault('SYNTAX', term.token, `a path formula stands outside an operator P. ${fix}`);
  }

  /** A time or a threshold. What follows it at once is the next part of the property. */
  private bound(): Term {
    const { isInBound } = this;
    this.isInBound = true;
    try {
      return this.sum();
    } finally {
      this.isInBound = isInBound;
    }
  }

  private interval(): Pick<Temporal, 'lower' | 'upper'> {
    const { tokens } = this;
    if (tokens.sees('{') || tokens.sees('^', '{'))
      throw refused(tokens.next, 'reward-bounded properties', 'Bound the time, as in F<=10.');
    const sign = tokens.take(...RELATIONS, '=', '[')?.text;
    if (!sign) return {};
    const first: Bound = { time: this.bound(), isStrict: sign === '<' || sign === '>' };
    if (sign === '=') return { lower: first, upper: first };
    if (sign !== '[') return sign.startsWith('<') ? { upper: first } : { lower: first };
    tokens.expect(',');
    const upper = { time: this.bound() };
    tokens.expect(']');
    return { lower: first, upper };
  }

  private path(): Term {
    const left = this.term();
    const { tokens } = this;
    // In a file without semicolons, the next property may start with R.
    const token = this.seesOperator() ? undefined : tokens.take('U', 'W', 'R');
    if (!token) return left;
    const interval = this.interval();
    const right = this.nested(() => this.path());
    return embedded(token, 'bool', { kind: 'temporal', token, left, ...interval, right });
  }

  /** A variable may be called X, F or G, and then no operand follows it or its comparison. */
  private prefixed(): Term | undefined {
    const { tokens } = this;
    return this.tentatively(() => {
      const token = tokens.take('X', 'F', 'G');
      if (!token) return undefined;
      const interval = this.interval();
      const { kind, text } = tokens.next;
      const isOperand = kind === 'sign' ? /^[(!-]$/.test(text) : kind !== 'end';
      if (!isOperand || (kind === 'name' && /^[UW]$/.test(text))) return undefined;
      return embedded(token, 'bool', { kind: 'temporal', token, ...interval, right: this.term() });
    });
  }

  private filter(): Term | undefined {
    const { tokens } = this;
    if (!tokens.sees('filter', '(')) return undefined;
    const token = tokens.advance();
    tokens.advance();
    const typed = tokens.advance();
    const name = FILTERS.find((own) => own === typed.text || own === FILTER_SIGNS[typed.text]);
    if (!name) {
      const cause = `there is no filter ${quoted(typed.text)}. ${suggestion(typed.text, FILTERS)}`;
      throw new Fault('UNKNOWN_NAME', typed, cause);
    }
    tokens.expect(',');
    const operand = this.stateFormula();
    const states = tokens.take(',') && this.stateFormula();
    tokens.expect(')');
    return embedded(token, 'double', { kind: 'filter', name, operand, states });
  }

  /** Whether P, S or R comes next, with all that stands before its bracket. */
  seesOperator(): boolean {
    const { next, end } = this.tokens;
    const head = attempt(() => this.head(), ['SYNTAX', 'UNSUPPORTED']);
    Object.assign(this.tokens, { next, end });
    return head !== undefined;
  }

  /** Nothing if the letter is only a name. */
  private head(): Omit<Operator, 'measure'> | undefined {
    const { tokens } = this;
    const token = tokens.next;
    const [, letter, joined] = /^([PSR])((?:min|max)*)$/.exec(token.text) ?? [];
    if (token.kind !== 'name' || !letter) return undefined;
    tokens.advance();
    const rewards = letter === 'R' ? this.rewardIndex() : undefined;
    let direction = joined;
    for (let word; (word = tokens.take('min', 'max', 'minmin', 'minmax', 'maxmin', 'maxmax'));)
      direction += word.text;
    if (direction.length > 3)
      throw refused(token, 'properties of interval models and games', 'Use one min or max.');
    const objective = direction ? (direction === 'min' ? 'minimize' : 'maximize') : undefined;
    const head = { kind: 'operator', objective, rewards } as const;
    if (tokens.sees('=', '?')) {
      tokens.advance();
      tokens.advance();
      return head;
    }
    const relation = tokens.take(...RELATIONS);
    const threshold = relation && { relation, value: this.bound() };
    if (threshold && tokens.sees('[')) return { ...head, threshold };
    if (!direction && !rewards) return undefined;
    throw tokens.unexpected(threshold ? '"["' : '"=?" or a threshold');
  }

  private rewardIndex(): Term | undefined {
    const { tokens } = this;
    const index = tokens.take('{') && this.bound();
    if (index) tokens.expect('}');
    if (!tokens.sees('/', '{')) return index;
    throw refused(tokens.next, 'ratios of rewards', 'Divide one property by another.');
  }

  private operator(): Term | undefined {
    const { tokens } = this;
    const token = tokens.next;
    const head = this.tentatively(() => this.head());
    if (!head) return undefined;
    tokens.expect('[');
    const measure = this.nested(() => this.measure(token.text[0]));
    const type = head.threshold ? 'bool' : 'double';
    const term = this.withOldFilter(embedded(token, type, { ...head, measure }), type === 'bool');
    tokens.expect(']');
    return term;
  }

  /** The older spelling of a filter: P=? [ F "goal" {x=1}{max} ]. */
  private withOldFilter(operand: Term, isBool: boolean): Term {
    const { tokens } = this;
    if (!tokens.take('{')) return operand;
    const states = this.stateFormula();
    tokens.expect('}');
    const extremes = new Set<'min' | 'max'>();
    while (tokens.take('{')) {
      if (!tokens.sees('min') && !tokens.sees('max')) throw tokens.unexpected('min or max');
      extremes.add(tokens.advance().text === 'min' ? 'min' : 'max');
      tokens.expect('}');
    }
    const name = isBool ? 'forall' : extremes.size > 1 ? 'range' : ([...extremes][0] ?? 'state');
    return embedded(operand.token, 'double', { kind: 'filter', name, operand, states });
  }

  private measure(letter: string): Measure {
    const { tokens } = this;
    if (letter === 'P') return simplePath(this.path());
    if (letter === 'S') {
      const states = this.path();
      if (!isTemporal(states)) return { kind: 'share', states };
      throw refused(states.token, 'LTL formulas inside S', 'Give a condition on states.');
    }
    if (!this.seesOperator() && tokens.take('S')) return { kind: 'gain' };
    if (tokens.take('C'))
      return tokens.take('<=')
        ? { kind: 'reward by', time: this.bound() }
        : { kind: 'total reward' };
    if (tokens.take('I') && tokens.expect('=')) return { kind: 'reward at', time: this.bound() };
    const term = this.path();
    const path = constructOf(term);
    const isPlain = path?.kind === 'temporal' && path.token.text === 'F' && !isTemporal(path.right);
    if (isPlain && !path.lower && !path.upper) return { kind: 'reward until', states: path.right };
    const fix = 'R takes F with no bound, C<=t, C, I=t or S.';
    throw refused(term.token, 'rewards along other LTL formulas', fix);
  }
}
