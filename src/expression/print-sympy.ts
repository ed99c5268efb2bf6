/** Python for SymPy. It means the same to `sympify` as to Python after `from sympy import *`. */
import * as ex from './build.js';
import { printInfix, type Notation, type Operand } from './print-infix.js';
import { atom, deltaSides, type Printed } from './print-rules.js';
import { toText } from './print-text.js';
import { children, freeSymbols, holdsKind, mapChildren } from './tree.js';
import type { ConstantName, Expression, FunctionName } from './tree.js';

const CONSTANTS: Record<ConstantName, string> = { pi: 'pi', e: 'E', i: 'I', infinity: 'oo' };

const FUNCTIONS: Partial<Record<FunctionName, string>> = {
  ln: 'log',
  arccos: 'acos',
  arcsin: 'asin',
  arctan: 'atan',
};

/** Python refuses a decimal literal of more than 4,300 digits, but not a hexadecimal one. */
const DECIMAL_LITERALS_BELOW = 10n ** 4300n;

/** Python's compiler recurses once for each `+`, so a longer sum is written as one call. */
const TERMS_IN_A_ROW = 200;

const PYTHON: Notation = { powerSign: '**', operand };

export function toSympy(e: Expression): string {
  return printInfix(forPython(e), PYTHON);
}

/** Python that is printed as it stands. No other decimal holds a bracket. */
function verbatim(python: string): Expression {
  return ex.decimal(python);
}

/** `e` with nothing left that Python would work out in floats, or nest too deeply. */
function forPython(e: Expression): Expression {
  const exact = (part: Expression): Expression => verbatim(`Integer(${print(part)})`);
  const safe = mapChildren(e, forPython);
  if (safe.kind === 'quotient' && children(safe).every(isPythonInteger)) {
    return { ...safe, numerator: exact(safe.numerator) };
  }
  if (safe.kind === 'power' && children(safe).every(isPythonInteger)) {
    return { ...safe, base: exact(safe.base) };
  }
  if (safe.kind === 'sum' && safe.terms.length > TERMS_IN_A_ROW && !holdsKind(safe, 'matrix')) {
    return verbatim(`Add(${list(safe.terms)})`);
  }
  return safe;
}

function isPythonInteger(e: Expression): boolean {
  if (e.kind === 'number') return e.value.isInteger();
  return ['sum', 'negative', 'product'].includes(e.kind) && children(e).every(isPythonInteger);
}

function print(e: Expression): string {
  return printInfix(e, PYTHON);
}

function list(parts: readonly Expression[]): string {
  return parts.map(print).join(', ');
}

function integer(value: bigint): string {
  return value < DECIMAL_LITERALS_BELOW ? value.toString() : `0x${value.toString(16)}`;
}

/** A JSON string is also a Python string. */
function named(constructor: string, name: string): string {
  return `${constructor}(${JSON.stringify(name)})`;
}

/** SymPy and Python own many names (beta, lambda, E, S), but none that is one small letter. */
function symbol(name: string): string {
  return /^[a-z](_\d+)?$/.test(name) ? name : named('Symbol', name);
}

function operand(e: Operand): Printed {
  switch (e.kind) {
    case 'number': {
      const { num, den } = e.value;
      return atom(den === 1n ? integer(num) : `Rational(${integer(num)}, ${integer(den)})`);
    }
    case 'decimal':
      return atom(e.text);
    case 'constant':
      return atom(CONSTANTS[e.name]);
    case 'symbol':
      return atom(symbol(e.name));
    case 'text':
    case 'notation':
    case 'indexed':
      return atom(named('Symbol', toText(e, { ascii: true })));
    case 'applied':
      return atom(`${named('Function', toText(e.head, { ascii: true }))}(${print(e.argument)})`);
    case 'call':
      return e.name === 'delta'
        ? atom(`KroneckerDelta(${list(deltaSides(e.args[0]))})`)
        : atom(`${FUNCTIONS[e.name] ?? e.name}(${list(e.args)})`);
    case 'rootSum': {
      const x = symbol(e.variable);
      // With parameters in the polynomial, SymPy must be told which letter is the unknown.
      const unknown = freeSymbols(e.polynomial).join() === e.variable ? '' : `, ${x}`;
      return atom(`RootSum(${print(e.polynomial)}, Lambda(${x}, ${print(e.body)})${unknown})`);
    }
    case 'matrix':
      return atom(`Matrix([${e.rows.map((row) => `[${list(row)}]`).join(', ')}])`);
  }
}
