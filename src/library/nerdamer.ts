/**
 * Formulas to and from nerdamer. It misreads some input and rewrites the rest, so the value of each
 * conversion is compared with the original's, at several points, before it is handed over.
 */
import nerdamer from 'nerdamer';
import { overlap, toDouble } from '../algebra/numeric/ball.js';
import { Rational } from '../algebra/rational.js';
import { HowardError, invalidOption } from '../base/errors.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { quoted } from '../base/words.js';
import * as ex from '../expression/build.js';
import { enclose } from '../expression/enclose.js';
import { parseExpression } from '../expression/parse.js';
import { toText } from '../expression/print-text.js';
import { type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import { expressionOf } from './display.js';
import type { Formula } from './formula.js';
import type { FormulaResult } from './result.js';

const POINTS = 6;
const BITS = 400;

/** nerdamer evaluates in doubles, so its own values can be trusted only this far. */
const TOLERANCE = 1e-6;

const FUNCTION_NAMES: Readonly<Record<string, string>> = {
  ln: 'log',
  arccos: 'acos',
  arcsin: 'asin',
  arctan: 'atan',
};

function refusal(what: string, reason: string): HowardError {
  return new HowardError(
    'UNSUPPORTED',
    `nerdamer cannot hold ${what}: ${reason}. Use toSympy() or toString() instead.`,
  );
}

/** Unrelated values for the symbols, small as probabilities are. The step n runs through 0, 1, 2, … */
function samplePoints(symbols: readonly string[]): Map<string, Rational>[] {
  return Array.from(
    { length: POINTS },
    (_, point) =>
      new Map(
        symbols.map((name, k) => [
          name,
          name === 'n' ? Rational.of(point) : Rational.of(7 + 5 * point, 101 + 36 * k * k),
        ]),
      ),
  );
}

function read(text: string, names: readonly string[]): Expression {
  return parseExpression(text, { limits: DEFAULT_LIMITS, names });
}

/** Whether the two have a value at some sample point, and the same one wherever they do. */
function agree(a: Expression, b: Expression): boolean {
  const matches = samplePoints(freeSymbols(a)).flatMap((point) => {
    const [x, y] = [enclose(a, point, BITS), enclose(b, point, BITS)];
    return x ? [y !== undefined && overlap(x.re, y.re) && overlap(x.im, y.im)] : [];
  });
  return matches.length > 0 && matches.every(Boolean);
}

/** nerdamer's delta is Dirac's. Kronecker's is 1 − sign(x)². */
function spelt(e: Expression): Expression {
  if (e.kind === 'rootSum')
    throw refusal('this result', 'it is a sum over the roots of a polynomial of degree 3 or more');
  const inner = mapChildren(e, spelt);
  if (inner.kind !== 'call') return inner;
  if (inner.name === 'delta')
    return ex.difference(ex.ONE, ex.power(ex.applied(ex.symbol('sign'), inner.args[0]), 2));
  return Object.hasOwn(FUNCTION_NAMES, inner.name)
    ? ex.applied(ex.symbol(FUNCTION_NAMES[inner.name]), inner.args[0])
    : inner;
}

/** Reads what nerdamer holds. It writes each impulse's sign(x)² as it was given. */
function readHeld(text: string, names: readonly string[]): Expression {
  return read(text.replace(/\bsign\(([^()]*)\)\^2/g, '(1 - delta($1))'), names);
}

function converted(e: Expression): nerdamer.Expression {
  const text = toText(spelt(e), { ascii: true });
  try {
    const held = nerdamer(text);
    if (agree(e, readHeld(held.text('fractions'), freeSymbols(e)))) return held;
  } catch {
    // Whatever it fails on, or writes that is no formula, is refused like a wrong value.
  }
  throw refusal(quoted(text), 'it does not read that as the same value');
}

/**
 * A formula as a nerdamer expression, or a result as a matrix of them, row by row.
 * @example
 * const [[entry]] = toNerdamer(transient(example('toymaker-chain')));
 * console.log(entry.sub('n', '3').text('fractions')); // → 89/200
 */
export function toNerdamer(formula: Formula): nerdamer.Expression;
export function toNerdamer(result: FormulaResult<object>): nerdamer.Expression[][];
export function toNerdamer(
  source: Formula | FormulaResult<object>,
): nerdamer.Expression | nerdamer.Expression[][] {
  const e = expressionOf(source);
  if (e) return converted(e);
  const entries = typeof source === 'object' && 'entries' in source ? source.entries() : [];
  if (Array.isArray(entries) && entries.length > 0)
    return entries.map((row) => row.map((entry) => toNerdamer(entry)));
  invalidOption(
    'toNerdamer takes a formula, or the result of transient, resolvent, rewards, invert or transform.',
  );
}

/** Whether nerdamer's own values of `source` are those of `e`. */
function evaluatesAlike(source: nerdamer.Expression, e: Expression): boolean {
  const entries = e.kind === 'matrix' ? e.rows.flat() : [e];
  const own =
    e.kind === 'matrix'
      ? e.rows.flatMap((row, i) =>
          row.map((_, j) => nerdamer(`matget(${source.text('fractions')},${i},${j})`)),
        )
      : [source];
  return entries.every((entry, k) =>
    samplePoints(freeSymbols(entry)).every((point) => {
      const box = enclose(entry, point, BITS);
      if (!box || toDouble(box.im) !== 0) return true;
      const values = Object.fromEntries([...point].map(([name, value]) => [name, String(value)]));
      const [ours, theirs] = [
        toDouble(box.re),
        Number(nerdamer(own[k].text('fractions'), values).evaluate().text('decimals')),
      ];
      return !(Math.abs(ours - theirs) > TOLERANCE * (1 + Math.abs(ours)));
    }),
  );
}

/**
 * A nerdamer expression as exact text, for `invert`, `transform`, a claim or an entry of a model.
 * A matrix gives text that `readModel` reads.
 * @example
 * const [[entry]] = toNerdamer(transient(example('toymaker-chain')));
 * console.log(fromNerdamer(entry.sub('n', '1'))); // → 1/2
 */
export function fromNerdamer(source: nerdamer.Expression): string {
  const text = source.text('fractions').replace(/^matrix\((.*)\)$/, '[$1]');
  const names = [...text.matchAll(/[a-z]\w*\b(?!\()/gi)]
    .map(([name]) => name)
    .filter((name) => !['e', 'i', 'pi'].includes(name));
  const e = readHeld(text, names);
  if (evaluatesAlike(source, e)) return toText(e, { ascii: true });
  throw new HowardError(
    'AMBIGUOUS',
    `nerdamer writes ${quoted(text)}, but gives that another value than we do. Pass the formula as text.`,
  );
}
