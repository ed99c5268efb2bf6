/**
 * Reads a formula in plain text or LaTeX.
 *
 *     sum     = term { (+ | −) term }
 *     term    = signed { [* | /] signed }      from left to right: 5/9 x is (5/9)·x
 *     signed  = { + | − } power
 *     power   = atom [ ! | % | ° ] [ ^ signed ]
 *
 * Where people disagree on the reading, as in 1/2n and e^-3t, it refuses and asks for brackets.
 */
import { quoted } from '../base/words.js';
import * as ex from './build.js';
import { parseNumber, readNumber } from './number.js';
import { bracketed, maybeTransposed, seesOpening } from './parse/brackets.js';
import { Cursor, type ParseOptions } from './parse/cursor.js';
import { fraction, functionCall, root, unitStep } from './parse/functions.js';
import type { Token } from './parse/tokens.js';
import { GREEK_LETTERS } from './print-rules.js';
import { type Expression, freeSymbols } from './tree.js';

export { canonicalName } from './parse/words.js';

/** `1 1/2` is 3/2 where it stands alone. */
const MIXED_NUMBER = /^\s*[-−]?\d+(?: +\d| *[\\¼-¾⅐-⅞])/;

export function parseExpression(text: string, options: ParseOptions): Expression {
  const mixed = !options.embedding && MIXED_NUMBER.test(text) && parseNumber(text, options.limits);
  if (mixed) return ex.number(mixed);
  const cursor = new Cursor(text, options);
  const result = sum(cursor);
  if (cursor.peek().kind === 'end') return result;
  if (cursor.sees(',')) {
    throw cursor.fault(
      'a comma stands outside brackets. Write a decimal as 0.5, a list as [a, b].',
    );
  }
  throw cursor.unexpected('an operator or the end');
}

function sum(cursor: Cursor): Expression {
  const terms = [term(cursor)];
  while (cursor.sees('+') || cursor.sees('-')) {
    if (cursor.spacesSeparate && cursor.peek().gap && !cursor.peek(1).gap) break;
    terms.push(cursor.next().text === '-' ? modified(cursor, term(cursor), '-') : term(cursor));
  }
  return terms.length > 1 ? { kind: 'sum', terms } : terms[0];
}

/** What stands in a bracket, which TeX's `\over` or `\choose` may split in two. */
function group(cursor: Cursor): Expression {
  const top = sum(cursor);
  if (cursor.accept('\\over')) return fraction(top, sum(cursor));
  return cursor.accept('\\choose') ? ex.call('binomial', top, sum(cursor)) : top;
}

/** 4.44 × 10⁻¹ as one written number, where the written digits matter. */
function scientific(cursor: Cursor, factors: readonly Expression[]): Expression | undefined {
  const [mantissa, scale] = factors;
  const digits = cursor.options.written?.get(mantissa) ?? '';
  if (factors.length !== 2 || !/^[\d.]+$/.test(digits) || scale.kind !== 'power') return undefined;
  const [base, exponent] = [scale.base, scale.exponent].map((e) =>
    e.kind === 'number' ? `${e.value}` : '',
  );
  if (base !== '10' || !/^-?\d{1,3}$/.test(exponent) || ex.splitSign(mantissa).negative)
    return undefined;
  return numberOf(cursor, { ...cursor.peek(), text: `${digits}e${exponent}` });
}

function productOf(factors: readonly Expression[]): Expression {
  return factors.length > 1 ? { kind: 'product', factors } : factors[0];
}

/** Whether a factor follows with no sign of multiplication. */
function seesFactor(cursor: Cursor): boolean {
  const { kind, text, gap } = cursor.peek();
  if (kind === 'end' || (gap && cursor.spacesSeparate)) return false;
  return kind !== 'mark' || seesOpening(cursor) || /^\\(frac|sqrt|binom|sum)$/.test(text);
}

function term(cursor: Cursor): Expression {
  if (cursor.accept('-'))
    return modified(
      cursor,
      cursor.nested(() => term(cursor)),
      '-',
    );
  let factors = [signed(cursor)];
  for (let divisions = 0; ;) {
    if (cursor.accept('*')) {
      factors.push(signed(cursor));
    } else if (cursor.accept('/')) {
      cursor.checkDepth(++divisions);
      const divisor = signed(cursor);
      factors = [fraction(productOf(factors), divisor)];
      if (seesFactor(cursor) && !cursor.peek().gap) factors.push(afterDivisor(cursor, divisor));
    } else if (seesFactor(cursor)) {
      refuseRunOfNumbers(cursor);
      factors.push(power(cursor));
    } else {
      return scientific(cursor, factors) ?? productOf(factors);
    }
  }
}

/** `1 2`, `1 1/2` and `1\frac12` are not products to most readers. */
function refuseRunOfNumbers(cursor: Cursor): void {
  const [before, after] = [cursor.peek(-1), cursor.peek()];
  if (before.kind !== 'number' || cursor.peek(-2)?.text === '^') return;
  const isMixed = cursor.sees('\\frac') && /^(\{\d+\}\{\d+\}|\d\d)/.test(textAhead(cursor, 1, 6));
  if (isMixed || (after.kind === 'number' && !cursor.sees('^', 1))) {
    throw cursor.ambiguous('two numbers stand side by side. Put +, * or a comma between them.');
  }
}

function textAhead(cursor: Cursor, from: number, count: number): string {
  return Array.from({ length: count }, (_, k) => cursor.peek(from + k).text).join('');
}

/** The factor that touches a divisor. It multiplies if it is a wave or an exponential. */
function afterDivisor(cursor: Cursor, divisor: Expression): Expression {
  const refusal = cursor.ambiguous(
    'a/bc can mean (a/b)*c or a/(b*c). Add brackets, or put * before this factor.',
  );
  const isBracket = seesOpening(cursor);
  const factor = power(cursor);
  const isExponential =
    factor.kind === 'power' &&
    (freeSymbols(factor.exponent).length > 0 ||
      (factor.base.kind === 'constant' && factor.base.name === 'e'));
  const isWave = factor.kind === 'call' && factor.name !== 'sqrt';
  const scales = factor.kind === 'matrix' || (isBracket && divisor.kind === 'number');
  if (isExponential || isWave || scales) return factor;
  throw refusal;
}

function signed(cursor: Cursor, operand = power): Expression {
  if (cursor.accept('-'))
    return modified(
      cursor,
      cursor.nested(() => signed(cursor, operand)),
      '-',
    );
  if (cursor.accept('+')) return cursor.nested(() => signed(cursor, operand));
  return operand(cursor);
}

function withIndices(cursor: Cursor, base: Expression): Expression {
  if (cursor.peek().kind !== 'index') return base;
  return { kind: 'indexed', base, indices: cursor.next().parts ?? [] };
}

/** Indices after an exponent belong to the whole power, as in Pⁿ[1,2]. */
function power(cursor: Cursor): Expression {
  return withIndices(cursor, raised(cursor, withIndices(cursor, atom(cursor))));
}

function raised(cursor: Cursor, operand = atom(cursor)): Expression {
  let base = maybeTransposed(cursor, operand);
  if (cursor.accept('!')) base = ex.call('factorial', base);
  else if (cursor.accept('%')) base = modified(cursor, base, '%');
  else if (cursor.accept('°'))
    base = ex.quotient(ex.product([base, ex.constant('pi')]), ex.number(180));
  if (!cursor.accept('^')) return base;
  const exponent = cursor.nested(() => signed(cursor, raised));
  const [last, { kind, text, gap }] = [cursor.peek(-1), cursor.peek()];
  const runsOn = !gap && last.kind !== 'mark' && (kind === 'name' || text === 'pi' || text === 'i');
  if (runsOn && freeSymbols(base).length === 0) {
    throw cursor.ambiguous('it is not clear where the exponent ends. Bracket it, as in e^(-3t).');
  }
  return { kind: 'power', base, exponent };
}

function numberOf(cursor: Cursor, { text, at }: Token): Expression {
  const { limits, written } = cursor.options;
  const number = ex.number(readNumber(text, `The number at character ${at + 1}`, limits));
  written?.set(number, text);
  return number;
}

/** −e or e%, which is still a written number if `e` is one. */
function modified({ options: { written } }: Cursor, e: Expression, sign: '-' | '%'): Expression {
  const result = sign === '-' ? ex.negative(e) : ex.quotient(e, ex.number(100));
  const text = written?.get(e);
  if (text !== undefined) written?.set(result, sign === '-' ? text : `${text}%`);
  return result;
}

function atom(cursor: Cursor): Expression {
  if (seesOpening(cursor)) return bracketed(cursor, () => group(cursor));
  if (cursor.accept('\\frac')) return fraction(argument(cursor), argument(cursor));
  if (cursor.accept('\\binom')) return ex.call('binomial', argument(cursor), argument(cursor));
  if (cursor.accept('\\sum')) return cursor.nested(() => latexRootSum(cursor));
  if (cursor.accept('\\sqrt')) {
    const index = cursor.sees('[') ? atom(cursor) : undefined;
    const radicand = cursor.nested(() => atom(cursor));
    return index ? root(radicand, index) : ex.call('sqrt', radicand);
  }
  const { kind, text } = cursor.peek();
  if (kind === 'mark' || kind === 'index' || kind === 'end')
    throw cursor.unexpected('a number, a name or a bracket');
  const token = cursor.next();
  if (token.parts) return token.parts[0];
  if (kind === 'number') return numberOf(cursor, token);
  if (kind === 'function') return cursor.nested(() => application(cursor, token));
  if (kind === 'name') return named(cursor, token);
  return ex.constant(text === 'pi' || text === 'e' || text === 'i' ? text : 'infinity');
}

/** An argument of a LaTeX command: a group in braces, one digit or one letter. */
function argument(cursor: Cursor): Expression {
  if (cursor.peek().kind === 'number') return numberOf(cursor, cursor.nextDigit());
  return cursor.nested(() => atom(cursor));
}

/** A symbol, unless the bracket after it shows that a function is meant. */
function named(cursor: Cursor, token: Token): Expression {
  const name = token.text;
  const isOpen = (cursor.sees('(') || cursor.sees('[')) && !cursor.peek().gap;
  const isDeclared = cursor.options.names?.includes(name) ?? false;
  if (!isDeclared && cursor.options.capitals?.some((capital) => capital === name))
    return ex.constant(name === 'E' ? 'e' : 'i');
  const ofTime = /^[nt]$/.test(cursor.peek(1).text);
  if (isOpen && name === 'delta' && (cursor.peek(1).text === 'n' || !isDeclared)) {
    return application(cursor, token);
  }
  if (!isOpen || isDeclared || /^[ntzs]$/.test(name)) return ex.symbol(name);
  if (name === 'u' && ofTime) {
    const step = unitStep(atom(cursor), cursor.options.limits.degree);
    if (step) return step;
    throw cursor.fault('the unit step is read as u(t), u(n) or u(n - m) for a whole m.', token);
  }
  const isWord = /^[a-zA-Z]{3,}/.test(name) && !GREEK_LETTERS.has(name.split('_')[0]);
  if (!isWord && !(ofTime && /^[)\]]$/.test(cursor.peek(2).text))) return ex.symbol(name);
  throw cursor.fault(`there is no function ${quoted(name)}. For a product, put * after it.`, token);
}

function application(cursor: Cursor, token: Token): Expression {
  if (token.text === 'RootSum') return plainRootSum(cursor);
  const exponent = cursor.accept('^') ? argument(cursor) : undefined;
  const isInverse = exponent?.kind === 'number' && exponent.value.toString() === '-1';
  const name = isInverse ? `arc${token.text}` : token.text;
  const call = functionCall(name, argumentsOf(cursor, name));
  if (!call) throw cursor.fault(`${name} cannot be applied to these arguments.`, token);
  return exponent && !isInverse ? { kind: 'power', base: call, exponent } : call;
}

function argumentsOf(cursor: Cursor, name: string): readonly Expression[] {
  const isSubscript = name === 'delta' && cursor.accept('_');
  if (seesOpening(cursor) || isSubscript || name === 'sqrt') {
    const isDetached = cursor.peek().gap !== '' && cursor.sees('(') && /^(cos|sin)/.test(name);
    const inside = atom(cursor);
    const { text, gap } = cursor.peek();
    if (isDetached && !gap && /^[nt]$/.test(text) && freeSymbols(inside).length === 0)
      throw cursor.ambiguous(`it is not clear where the argument of ${name} ends. Bracket it.`);
    if (isSubscript && inside.kind === 'product') return inside.factors;
    const isList = inside.kind === 'matrix' && name !== 'Matrix' && inside.rows.length === 1;
    return isList ? inside.rows[0] : [inside];
  }
  // With no bracket, as in sin 2t, the argument runs to the next bracket, function or exponential.
  const factors = [signed(cursor)];
  const ends = (): boolean =>
    seesOpening(cursor) || cursor.peek().kind === 'function' || cursor.peek().text === 'e';
  while (seesFactor(cursor) && !ends() && !cursor.sees('^', 1)) factors.push(power(cursor));
  if (cursor.sees('/') && !cursor.peek().gap) {
    throw cursor.ambiguous(`it is not clear where the argument of ${name} ends. Bracket it.`);
  }
  return [productOf(factors)];
}

function boundName(cursor: Cursor): string {
  if (cursor.peek().kind !== 'name') throw cursor.unexpected('the name of the root');
  return cursor.next().text;
}

/** `RootSum(f, x -> body)`. */
function plainRootSum(cursor: Cursor): Expression {
  cursor.expect('(');
  const polynomial = cursor.nested(() => sum(cursor), false);
  cursor.expect(',');
  const variable = boundName(cursor);
  cursor.expect('->');
  const body = cursor.nested(() => sum(cursor), false);
  cursor.expect(')');
  return { kind: 'rootSum', variable, polynomial, body };
}

/** `\sum_{x : f = 0} body`, where the body is one term. */
function latexRootSum(cursor: Cursor): Expression {
  if (!cursor.sees('_') || !cursor.sees('{', 1) || !cursor.sees(':', 3)) {
    throw cursor.fault(
      'a sum is read over the roots of a polynomial only: \\sum_{x : x^3 - 2 = 0}.',
    );
  }
  cursor.expect('_');
  cursor.expect('{');
  const variable = boundName(cursor);
  cursor.expect(':');
  const left = cursor.nested(() => sum(cursor), false);
  cursor.expect('=');
  const polynomial = ex.difference(left, sum(cursor));
  cursor.expect('}');
  return { kind: 'rootSum', variable, polynomial, body: term(cursor) };
}
