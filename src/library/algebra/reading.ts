/** What the classes of the algebra take: numbers, variables, exponents and typed formulas. */
import { divisionByZero, Q } from '../../algebra/field.js';
import { gcdOverRationals } from '../../algebra/factor/gcd.js';
import * as poly from '../../algebra/polynomial.js';
import { digitsOf, type Rational } from '../../algebra/rational.js';
import { attempt, HowardError, invalidOption, noMeaning } from '../../base/errors.js';
import { checkLimit, DEFAULT_LIMITS, type Limits, raisedLimits } from '../../base/limits.js';
import { listed, quoted } from '../../base/words.js';
import { evaluateIn } from '../../expression/evaluate.js';
import { canonicalName } from '../../expression/parse.js';
import { freeSymbols } from '../../expression/tree.js';
import { type Ratio, ratios } from '../../transforms/rational-function.js';
import { readExpression } from '../numbers.js';
import { checkOptionNames } from '../options.js';

/** The keys of an instance's value in the engine, and of the way back. No entry exports them. */
export const VALUE = Symbol('value');
export const WRAP = Symbol('wrap');

export type Coefficients = poly.Polynomial<Rational>;

/** A rational function in lowest terms, with a monic denominator. */
export interface Quotient {
  readonly variable: string;
  readonly ratio: Ratio<Rational>;
}

/** The limits are on typed formulas and on powers. One operation at most adds two degrees. */
export const FUNCTIONS = ratios(Q, raisedLimits(Infinity));

export interface VariableOption {
  /** The name of the variable: by default that in the text, or else x. */
  readonly variable?: string;
}

export interface LimitOption {
  /** Multiplies every size limit. */
  readonly raiseLimits?: number;
}

export function limitsOf(caller: string, options: LimitOption): Limits {
  checkOptionNames(caller, options, { raiseLimits: true });
  return raisedLimits(options.raiseLimits);
}

export function variableOf(caller: string, options: VariableOption): string | undefined {
  checkOptionNames(caller, options, { variable: true });
  if (options.variable === undefined) return undefined;
  const typed = String(options.variable);
  const name = canonicalName(typed);
  const read = attempt(() => readExpression(name, DEFAULT_LIMITS, [name]), ['SYNTAX', 'AMBIGUOUS']);
  const isSymbol = !(read instanceof HowardError) && read.kind === 'symbol' && read.name === name;
  if (isSymbol && name !== 'pi' && !/\s/.test(typed)) return name;
  invalidOption(`${quoted(typed)} cannot be a variable. Use a name such as x, z or lambda.`);
}

export function readRational(value: unknown, limits: Limits = DEFAULT_LIMITS): Rational {
  return evaluateIn(Q, readExpression(value, limits), () => undefined, limits);
}

export function checkExponent(exponent: number): void {
  if (Number.isSafeInteger(exponent)) return;
  invalidOption(`The exponent is ${exponent}. Give a whole number.`);
}

export function lowestTerms(variable: string, [above, below]: Ratio<Rational>): Quotient {
  if (below.length === 0) throw divisionByZero();
  const common = below.length === 1 ? [Q.one] : gcdOverRationals(above, below);
  const divisor = poly.scale(Q, common, poly.leading(below));
  const reduced = (p: Coefficients): Coefficients => poly.divide(Q, p, divisor).quotient;
  return { variable, ratio: [reduced(above), reduced(below)] };
}

/** A number, a formula, or a value of the algebra. `variable` is the name that a constant takes. */
export function readQuotient(source: unknown, variable = 'x', limits = DEFAULT_LIMITS): Quotient {
  if (typeof source === 'object' && source !== null && VALUE in source)
    return source[VALUE] as Quotient;
  const e = readExpression(source, limits, [variable]);
  const names = freeSymbols(e);
  if (names.length > 1)
    noMeaning(`The formula holds ${listed(names)}. Give numbers for all but one of them.`);
  const x: Ratio<Rational> = [[Q.zero, Q.one], [Q.one]];
  return lowestTerms(
    names[0] ?? variable,
    evaluateIn(ratios(Q, limits), e, () => x, limits),
  );
}

/** The source of a `from`, in the variable of its options. */
export function readSource(
  caller: string,
  source: unknown,
  options: VariableOption & LimitOption,
): Quotient {
  checkOptionNames(caller, options, { variable: true, raiseLimits: true });
  const variable = variableOf(caller, { variable: options.variable });
  const limits = raisedLimits(options.raiseLimits);
  if (Array.isArray(source)) {
    const coefficients = Array.from(source, (value) => readRational(value, limits));
    return { variable: variable ?? 'x', ratio: [poly.trim(Q, coefficients), [Q.one]] };
  }
  const read = readQuotient(source, variable, limits);
  if (variable === undefined || variable === read.variable) return read;
  if (isConstant(read)) return { ...read, variable };
  invalidOption(
    `The formula is in ${read.variable}, but the variable is given as ${variable}. Change one of them.`,
  );
}

function isConstant({ ratio }: Quotient): boolean {
  return ratio.every((p) => p.length <= 1);
}

/** The variable of a result. A constant goes with any. */
export function sharedVariable(a: Quotient, b: Quotient): string {
  if (isConstant(b) || a.variable === b.variable) return a.variable;
  if (isConstant(a)) return b.variable;
  return noMeaning(
    `One operand is in ${a.variable} and the other in ${b.variable}. Write both in one variable.`,
  );
}

export function areEqual(a: Quotient, b: Quotient): boolean {
  const agree = a.ratio.every((p, k) => poly.equals(Q, p, b.ratio[k]));
  return agree && (isConstant(a) || a.variable === b.variable);
}

/** Refuses a power that is too large, before it is built. */
export function checkPower({ ratio }: Quotient, exponent: number, limits: Limits): void {
  checkExponent(exponent);
  const count = Math.abs(exponent);
  const degree = Math.max(...ratio.map(poly.degree));
  const digits = ratio.flat().reduce((most, c) => Math.max(most, digitsOf(c)), 0);
  checkLimit(count * degree, limits.degree, 'The degree of the power');
  checkLimit(count * digits, limits.digits, 'The number of digits in a power');
}
