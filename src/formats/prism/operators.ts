/** PRISM's operators and functions: their types, and the closures that work them out. */
import { HowardError } from '../../base/errors.js';
import { counted, quoted, suggestion } from '../../base/words.js';
import type { Numbers } from './numbers.js';
import { FUNCTIONS, type Type } from './syntax.js';
import { Fault, type Token } from './tokens.js';

/**
 * A term's value in a state, whose number is in slot 0 of `state` and whose variables follow. A
 * bool is 0 or 1, an int is itself, and a double is its index among the `Numbers`.
 */
export type Run = (state: Int32Array) => number;

export interface Compiled {
  readonly type: Type;
  readonly run: Run;
  /** The last slot that it reads, or −1. */
  readonly last: number;
  /** How many operations it takes at most. */
  readonly size: number;
  /** Its value, if that is known without a state. */
  readonly value?: number;
  /** The slot, if it is just a variable. */
  readonly slot?: number;
  /** The range, if it just says that a variable lies in one. */
  readonly range?: { readonly slot: number; readonly low: number; readonly high: number };
  /** The operands, if it is a conjunction or a disjunction. */
  readonly all?: readonly Compiled[];
  readonly any?: readonly Compiled[];
}

type Built = Omit<Compiled, 'last' | 'size'>;

export const A_TYPE = { bool: 'a bool', int: 'an int', double: 'a double' } as const;

export function constant(type: Type, value: number): Compiled {
  return { type, run: () => value, last: -1, size: 1, value };
}

export function variable(type: Type, slot: number): Compiled {
  const range = type === 'bool' ? { slot, low: 1, high: 1 } : undefined;
  return { type, run: (state) => state[slot], last: slot, size: 1, slot, range };
}

export function asDouble(numbers: Numbers<unknown>, term: Compiled): Compiled {
  const { type, run, value, last, size } = term;
  if (type !== 'int') return term;
  if (value !== undefined) return constant('double', numbers.ofInteger(value));
  return { type: 'double', run: (state) => numbers.ofInteger(run(state)), last, size };
}

/** Past 2⁵³ a JavaScript number may have been rounded. */
export function exactInteger(n: number, token: Token): number {
  if (Math.abs(n) <= Number.MAX_SAFE_INTEGER) return n + 0;
  const cause = 'an int is too large here, at 2^53 or more. For a double, write 2.0 in place of 2.';
  throw new Fault('UNSUPPORTED', token, cause);
}

/** For each comparison, the least and the greatest a − b at which it holds between ints. */
const GAPS: Readonly<Record<string, readonly [number, number]>> = {
  '=': [0, 0],
  '<': [-Infinity, -1],
  '<=': [-Infinity, 0],
  '>': [1, Infinity],
  '>=': [0, Infinity],
};

function inRange(slot: number, low: number, high: number): Built {
  const run: Run =
    low === high
      ? (state) => (state[slot] === low ? 1 : 0)
      : (state) => (state[slot] >= low && state[slot] <= high ? 1 : 0);
  return { type: 'bool', run, range: { slot, low, high } };
}

function negation({ run, slot }: Built): Built {
  return slot === undefined ? { type: 'bool', run: (s) => 1 - run(s) } : inRange(slot, 0, 0);
}

/** `decisive` is the value of an operand that settles it: 0 for `&`, and 1 for `|`. */
function junction(operands: readonly Compiled[], decisive: number): Built {
  if (operands.some(({ value }) => value === decisive)) return constant('bool', decisive);
  const parts = operands.filter(({ value }) => value === undefined);
  const runs = parts.map(({ run }) => run);
  const run: Run = (state) => {
    for (let k = 0; k < runs.length; k++) if (runs[k](state) === decisive) return decisive;
    return 1 - decisive;
  };
  return { type: 'bool', run, [decisive ? 'any' : 'all']: parts };
}

class Operation {
  constructor(
    private readonly token: Token,
    private readonly operands: readonly Compiled[],
    private readonly numbers: Numbers<unknown>,
  ) {}

  build(): Built {
    const { token, operands } = this;
    const [a, b] = operands;
    if (token.kind === 'name') this.checkCall();
    if (token.text === '?') return this.conditional();
    if (['!', '&', '|', '=>', '<=>'].includes(token.text)) this.require(operands, 'bool');
    else if (/^!?=$/.test(token.text) && a.type === 'bool') this.require(operands, 'bool');
    else this.require(operands, token.text === 'mod' ? 'int' : 'double');
    switch (token.text) {
      case '!':
        return negation(a);
      case '&':
      case '|':
        return junction(operands, Number(token.text === '|'));
      case '=>':
        return { type: 'bool', run: (s) => (a.run(s) ? b.run(s) : 1) };
      case '<=>':
        return this.comparison('=');
      case '!=':
        return negation(this.comparison('='));
      case 'floor':
      case 'ceil':
      case 'round':
        return a.type === 'int' ? a : this.rounded();
    }
    if (token.text in GAPS) return this.comparison(token.text);
    const isWhole = operands.every(({ type }) => type === 'int') && !/\/|log/.test(token.text);
    return isWhole
      ? { type: 'int', run: this.onInts() }
      : { type: 'double', run: this.onDoubles() };
  }

  private checkCall(): void {
    const { token, operands } = this;
    const [least, most] = FUNCTIONS.get(token.text) ?? [];
    if (least === undefined || most === undefined) {
      const hint = suggestion(token.text, [...FUNCTIONS.keys()]);
      throw new Fault('UNKNOWN_NAME', token, `there is no function ${quoted(token.text)}. ${hint}`);
    }
    if (operands.length >= least && operands.length <= most) return;
    const cause = `${token.text} takes ${counted(least, 'argument')}, and has ${operands.length}.`;
    throw new Fault('SYNTAX', token, cause);
  }

  /** An int may stand for a double. */
  private require(operands: readonly Compiled[], wanted: Type): void {
    const fits = (type: Type): boolean =>
      type === wanted || (type === 'int' && wanted === 'double');
    const clash = operands.find(({ type }) => !fits(type));
    if (!clash) return;
    const [needed, fix] = {
      bool: ['a bool', 'Compare it, as in x > 0.'],
      int: ['an int', 'Round a double with floor, ceil or round.'],
      double: ['a number', 'Make a number of it, as in (b ? 1 : 0).'],
    }[wanted];
    const cause = `the types clash: ${quoted(this.token.text)} needs ${needed} here`;
    throw new Fault('INVALID_MODEL', this.token, `${cause}, and has ${A_TYPE[clash.type]}. ${fix}`);
  }

  private doubles(operands = this.operands): Run[] {
    return operands.map((operand) => asDouble(this.numbers, operand).run);
  }

  /** `run`, with this operator as the place of what the numbers refuse. */
  private placed(run: Run): Run {
    return (state) => {
      try {
        return run(state);
      } catch (error) {
        throw Fault.placed(error, this.token);
      }
    };
  }

  private conditional(): Built {
    const [condition, ...branches] = this.operands;
    this.require([condition], 'bool');
    this.require(branches, branches[0].type === 'bool' ? 'bool' : 'double');
    const isMixed = branches[0].type !== branches[1].type;
    const [a, b] = isMixed ? this.doubles(branches) : branches.map(({ run }) => run);
    const holds = condition.run;
    return { type: isMixed ? 'double' : branches[0].type, run: (s) => (holds(s) ? a(s) : b(s)) };
  }

  private comparison(sign: string): Built {
    const [[low, high], [left, right], { numbers }] = [GAPS[sign], this.operands, this];
    const holds = (gap: number): number => (gap >= low && gap <= high ? 1 : 0);
    if (left.type === 'double' || right.type === 'double') {
      const [a, b] = this.doubles();
      return { type: 'bool', run: this.placed((s) => holds(numbers.compare(a(s), b(s)))) };
    }
    if (left.slot !== undefined && right.value !== undefined)
      return inRange(left.slot, right.value + low, right.value + high);
    if (right.slot !== undefined && left.value !== undefined)
      return inRange(right.slot, left.value - high, left.value - low);
    const [a, b] = [left.run, right.run];
    return { type: 'bool', run: (s) => holds(a(s) - b(s)) };
  }

  /** A half is rounded up, as in PRISM. */
  private rounded(): Built {
    const [[a], { numbers, token }] = [this.doubles(), this];
    const half = numbers.divide(numbers.ofInteger(1), numbers.ofInteger(2));
    const whole: Run =
      token.text === 'ceil'
        ? (s) => -numbers.floor(numbers.negate(a(s)))
        : (s) => numbers.floor(token.text === 'round' ? numbers.add(a(s), half) : a(s));
    return { type: 'int', run: this.placed((s) => exactInteger(whole(s), token)) };
  }

  private onInts(): Run {
    const { token } = this;
    const runs = this.operands.map(({ run }) => run);
    const [a, b] = runs;
    const refuse = (cause: string): never => {
      throw new Fault('NO_MEANING', token, cause);
    };
    switch (token.text) {
      case '+':
        return (s) => exactInteger(a(s) + b(s), token);
      case '-':
        return b ? (s) => exactInteger(a(s) - b(s), token) : (s) => 0 - a(s);
      case '*':
        return (s) => exactInteger(a(s) * b(s), token);
      case 'min':
        return runs.reduce((x, y) => (s) => Math.min(x(s), y(s)));
      case 'max':
        return runs.reduce((x, y) => (s) => Math.max(x(s), y(s)));
      case 'mod':
        return (s) => {
          const [n, divisor] = [a(s), b(s)];
          if (divisor <= 0) refuse(`mod needs a divisor above 0, and has ${divisor}.`);
          const rest = n % divisor;
          return rest < 0 ? rest + divisor : rest + 0;
        };
      default:
        return (s) => {
          const [base, exponent] = [a(s), b(s)];
          if (exponent < 0)
            refuse(`an int has no power ${exponent}. For a double, write 2.0 in place of 2.`);
          if (Math.abs(base) <= 1) return base ** exponent;
          let result = 1;
          for (let k = 0; k < exponent; k++) result = exactInteger(result * base, token);
          return result;
        };
    }
  }

  private onDoubles(): Run {
    const { numbers, token } = this;
    const runs = this.doubles();
    if (token.text === '-' && runs.length === 1) return (s) => numbers.negate(runs[0](s));
    // Where one of the two is NaN, so is their sum.
    const extreme = (x: number, y: number, sign: number): number => {
      const order = numbers.compare(x, y);
      return Number.isNaN(order) ? numbers.add(x, y) : order === sign ? x : y;
    };
    const operations: Record<string, (x: number, y: number) => number> = {
      '+': (x, y) => numbers.add(x, y),
      '-': (x, y) => numbers.add(x, numbers.negate(y)),
      '*': (x, y) => numbers.multiply(x, y),
      '/': (x, y) => numbers.divide(x, y),
      '^': (x, y) => numbers.power(x, y),
      pow: (x, y) => numbers.power(x, y),
      log: (x, y) => numbers.log(x, y),
      min: (x, y) => extreme(x, y, -1),
      max: (x, y) => extreme(x, y, 1),
    };
    const apply = operations[token.text];
    return this.placed(runs.reduce((a, b) => (s) => apply(a(s), b(s))));
  }
}

export const NO_STATE = new Int32Array(0);

/** The operator or function at `token`, applied. Whatever needs no state is worked out at once. */
export function operate(
  token: Token,
  operands: readonly Compiled[],
  numbers: Numbers<unknown>,
): Compiled {
  const built = new Operation(token, operands, numbers).build();
  const last = operands.reduce((most, operand) => Math.max(most, operand.last), -1);
  const size = operands.reduce((total, operand) => total + operand.size, 1);
  try {
    if (last < 0) return constant(built.type, built.run(NO_STATE));
  } catch (error) {
    // It is a fault only if it is reached: N = 0 ? 0 : mod(5, N).
    if (!(error instanceof HowardError)) throw error;
  }
  return { ...built, last, size };
}
