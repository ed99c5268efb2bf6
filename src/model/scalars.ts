/** Reads one entry of a model: a number, or a formula in its parameters. */
import { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import type { Limits } from '../base/limits.js';
import { quoted, suggestion } from '../base/words.js';
import { evaluateIn } from '../expression/evaluate.js';
import { parseNumber, scalarText, shortNumber } from '../expression/number.js';
import { parseExpression } from '../expression/parse.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import { wrongShape } from './loose.js';

export interface Scalars<T> {
  readonly field: ScalarField<T>;
  readonly given: ReadonlyMap<string, T>;
  read(value: unknown): T;
}

const MONTH =
  '(?:jan|j[aä]n|feb|f[eé]v|m[aä]r|mrz|apr|avr|abr|ma[yi]|jun|jul|jui|aug|ago|ao[uû]|sep|o[ck]t|nov|' +
  'd[eé][cz]|dic|ene|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)\\p{L}{0,6}\\.?';
const DATE = new RegExp(
  `^(?:\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}(?:[ T][\\d:.]+Z?)?|\\d\\d?[-/. ]+${MONTH}(?:[-/. ]\\d+)?|` +
    `${MONTH}[-/. ]\\d{1,4}|\\d+月\\d+日)$`,
  'iu',
);
const NO_VALUE = /^(?:n\/?a|nan|null|none|nil|missing|true|false|-?inf(?:inity)?|#.*|[-–—?.]+)$/i;

/** Refuses what would pass for a formula, and is a spreadsheet's or a program's doing. */
function checkNotDisguised(text: string): void {
  if (DATE.test(text)) {
    throw new HowardError(
      'AMBIGUOUS',
      `${quoted(text)} looks like a date, which is what a spreadsheet makes of a fraction such ` +
        'as 1/2. Type it as =1/2 or as a decimal, or format the cells as text first.',
    );
  }
  if (/^\d*,\d+%?$/.test(text.replace(/^-/, ''))) {
    throw new HowardError(
      'AMBIGUOUS',
      `${quoted(text)} has a comma. Write a decimal point here, and nothing between thousands.`,
    );
  }
  if (text === '' || NO_VALUE.test(text)) throw wrongShape('a finite number', text);
}

/** An entry is rational, so e and i in it can only be names. */
function withoutConstants(e: Expression): Expression {
  const isLetter = e.kind === 'constant' && e.name.length === 1;
  return isLetter ? { kind: 'symbol', name: e.name } : mapChildren(e, withoutConstants);
}

export function parseEntry(text: string, names: readonly string[], limits: Limits): Expression {
  const trimmed = text.trim();
  if (!names.includes(trimmed)) checkNotDisguised(trimmed);
  return withoutConstants(parseExpression(trimmed, { limits, names }));
}

function undeclared(text: string, name: string, names: readonly string[]): HowardError {
  const cause = `${quoted(text)} is not a number, and there is no parameter ${quoted(name)}.`;
  const fix =
    names.length > 0
      ? suggestion(name, names)
      : `Write a number, or add ${name} to the parameters: "parameters: [${name}]" in a model file.`;
  return new HowardError('UNKNOWN_NAME', `${cause} ${fix}`);
}

/** Remembering more texts than this costs more than it saves. */
const CACHE_SIZE = 20_000;

/** `given` holds the parameters that have been set, which the field no longer has. */
export function scalarsIn<T>(
  field: ScalarField<T>,
  limits: Limits,
  given: ReadonlyMap<string, T> = new Map(),
): Scalars<T> {
  const names = [...field.parameters, ...given.keys()];
  const cache = new Map<unknown, T>();

  const evaluate = (value: unknown): T => {
    const text = scalarText(value);
    if (text === undefined) throw wrongShape('a number', value);
    // Where x is a parameter, 4 x 10^-5 is a product with it.
    const holdsX = names.some((name) => /^x$/i.test(name) && text.includes(name));
    const number = holdsX ? undefined : parseNumber(text, limits);
    if (number) return field.from(number);
    const formula = parseEntry(text, names, limits);
    const unknown = freeSymbols(formula).find((name) => !names.includes(name));
    if (unknown !== undefined) throw undeclared(text, unknown, names);
    return evaluateIn(field, formula, (name) => given.get(name) ?? field.parameter(name), limits);
  };

  const read = (value: unknown): T => {
    const short = typeof value === 'string' ? shortNumber(value) : value;
    if (short instanceof Rational) return field.from(short);
    let scalar = cache.get(value);
    if (scalar === undefined) {
      scalar = field.isElement(value) ? value : evaluate(value);
      if (cache.size < CACHE_SIZE) cache.set(value, scalar);
    }
    return scalar;
  };
  return { field, given, read };
}
