/** Reads PRISM's expressions. A reader of properties extends `primary`. */
import { Rational } from '../../algebra/rational.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { parseNumber } from '../../expression/number.js';
import { type Constant, type Definition, FUNCTIONS, type Term, type Type } from './syntax.js';
import { Fault, type Token, type Tokens } from './tokens.js';

/** The words that shape a program, and so name nothing. */
const KEYWORDS = new Set(
  (
    'bool const double endinit endmodule endrewards endsystem false formula global init int ' +
    'label module rewards system true'
  ).split(' '),
);

function operation(token: Token, ...operands: Term[]): Term {
  return { kind: 'operation', token, operands };
}

export class TermParser {
  private depth = 0;

  constructor(
    readonly tokens: Tokens,
    readonly limits: Limits,
  ) {}

  term(): Term {
    return this.nested(() => {
      const condition = this.implication();
      const token = this.tokens.take('?');
      if (!token) return condition;
      const chosen = this.term();
      this.tokens.expect(':');
      return operation(token, condition, chosen, this.alternative());
    });
  }

  /** A term without comparisons and logic, except in brackets. */
  sum(): Term {
    return this.fromLeft(['+', '-'], () => this.fromLeft(['*', '/'], () => this.power()));
  }

  name(what = 'a name'): Token {
    const { kind, text } = this.tokens.next;
    if (kind === 'name' && !KEYWORDS.has(text)) return this.tokens.advance();
    const isKeyword = kind === 'name';
    throw this.tokens.unexpected(
      what,
      isKeyword ? 'That is a keyword of PRISM, and cannot be a name.' : '',
    );
  }

  /** `const int N = 5;` and its kin, if one comes next. */
  constant(): Constant | undefined {
    const { tokens } = this;
    const start = tokens.take('const', 'rate', 'prob');
    if (!start) return undefined;
    const type = start.text === 'const' ? tokens.take('int', 'double', 'bool')?.text : 'double';
    const name = this.name();
    const value = tokens.take('=') && this.term();
    tokens.expect(';');
    return { name, type: (type ?? 'int') as Type, value };
  }

  /** `label "full" = n = K;`, if one comes next. */
  label(): Definition | undefined {
    const { tokens } = this;
    if (!tokens.take('label')) return undefined;
    if (tokens.next.kind !== 'quoted') throw tokens.unexpected('a name in double quotes');
    return this.definition(tokens.advance());
  }

  protected definition(name: Token): Definition {
    this.tokens.expect('=');
    const value = this.term();
    this.tokens.expect(';');
    return { name, value };
  }

  protected nested<R>(read: () => R): R {
    try {
      checkLimit(++this.depth, this.limits.nesting, 'the depth of the brackets');
      return read();
    } catch (error) {
      throw Fault.placed(error, this.tokens.next);
    } finally {
      this.depth--;
    }
  }

  protected primary(): Term {
    const { tokens } = this;
    const token = tokens.next;
    if (token.kind === 'quoted') return { kind: 'label', token: tokens.advance() };
    if (token.kind === 'number') {
      const value = parseNumber(token.text, this.limits) ?? Rational.ZERO;
      const type = /^\d+$/.test(token.text) ? 'int' : 'double';
      return { kind: 'literal', token: tokens.advance(), type, value };
    }
    if (tokens.take('true', 'false'))
      return { kind: 'literal', token, type: 'bool', value: Rational.of(+(token.text === 'true')) };
    if (tokens.take('(')) {
      const inner = this.term();
      tokens.expect(')');
      return inner;
    }
    const name = this.name('a number, a name or "("');
    return this.startsCall(name) ? this.call(name) : { kind: 'name', token: name };
  }

  /** Whether a bracket follows that holds the arguments of `name`. In F<=T (x=1) it does not. */
  protected startsCall(name: Token): boolean {
    const isFunction = FUNCTIONS.has(name.text) || name.text === 'func';
    return this.tokens.sees('(') && (isFunction || this.tokens.next.offset === name.end);
  }

  private call(name: Token): Term {
    const { tokens } = this;
    tokens.expect('(');
    const called = name.text === 'func' ? this.name('the name of a function') : name;
    if (called !== name) tokens.expect(',');
    const operands = tokens.list(() => this.term());
    tokens.expect(')');
    return { kind: 'operation', token: called, operands };
  }

  /** A table written as a ? b : c ? d : … is long, and not deep. */
  private alternative(): Term {
    this.depth--;
    try {
      return this.term();
    } finally {
      this.depth++;
    }
  }

  private implication(): Term {
    const left = this.fromLeft(['<=>'], () =>
      this.junction('|', () => this.junction('&', () => this.negation())),
    );
    const token = this.tokens.take('=>');
    return token ? operation(token, left, this.implication()) : left;
  }

  private junction(sign: string, read: () => Term): Term {
    const first = read();
    const token = this.tokens.take(sign);
    if (!token) return first;
    return { kind: 'operation', token, operands: [first, ...this.tokens.list(read, sign)] };
  }

  private negation(): Term {
    const token = this.tokens.take('!');
    if (token) return operation(token, this.negation());
    return this.fromLeft(['=', '!='], () =>
      this.fromLeft(['<', '<=', '>=', '>'], () => this.sum()),
    );
  }

  private fromLeft(signs: readonly string[], read: () => Term): Term {
    let left = read();
    for (let token; (token = this.tokens.take(...signs));) left = operation(token, left, read());
    return left;
  }

  private power(): Term {
    const base = this.signed();
    const token = this.tokens.take('^');
    return token ? operation(token, base, this.power()) : base;
  }

  /** In PRISM a sign binds more tightly than a power: -2^2 is 4. */
  private signed(): Term {
    const token = this.tokens.take('-');
    return token ? operation(token, this.signed()) : this.primary();
  }
}
