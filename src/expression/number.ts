/** Numbers as people and programs write them, read exactly. */
import { Rational } from '../algebra/rational.js';
import { HowardError, within } from '../base/errors.js';
import type { Message } from '../base/hints.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { quoted } from '../base/words.js';

/** A `Fraction` of fraction.js, from any copy of that package. */
interface FractionLike {
  readonly s: bigint | number;
  readonly n: bigint | number;
  readonly d: bigint | number;
}

/** A `Big` of big.js. */
interface BigLike {
  readonly s: number;
  readonly e: number;
  readonly c: readonly number[];
}

/**
 * A JavaScript number stands for its shortest decimal form, so 0.1 is 1/10.
 * @example
 * const tenths: NumberLike[] = [0.1, '1/10', '10%'];
 */
export type NumberLike = string | number | bigint | FractionLike | BigLike;

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const REPEATING = /^(\d*)\.(\d*)(?:\((\d+)\)|\\(?:overline|bar) *(?:\{(\d+)\}|(\d)))$/;
const FRACTION = /^(?:(\d+) +)?(\d+) *\/ *(\d+)$/;
const LATEX_FRACTION = /^(\d*) *\\(?:[dts]|nice)?frac *(\{ *\d+ *\}|\d) *(\{ *\d+ *\}|\d)$/;
/** 4 x 10^-5, where the x is no parameter. */
const TIMES_TEN =
  /^([+-]?[\d.]+) ?(?:[xX×·⋅]|\\times|\\cdot) ?10\^(?:([+-]?\d+)|\(([+-]?\d+)\)|\{([+-]?\d+)\})$/;

/** One spelling for signs, spaces, digits and fractions. */
function plainSpelling(text: string): string {
  if (/^[!-[\]_-z]*$/.test(text)) return text;
  return text
    .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/, (raised) => `^${raised.normalize('NFKC')}`)
    .replace(/[¼-¾⅐-⅞]/g, (fraction) => ` ${fraction.normalize('NFKC')}`)
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–‐‑]/g, '-')
    .replace(/[⁄∕]/g, '/')
    .replace(/\{,\}/g, '.')
    .replace(/\\%/g, '%')
    .replace(/^(-?)\{?(\d+) *\\over *(\d+)\}?$/, '$1$2/$3')
    .replace(/[\s\u200b]+/g, ' ')
    .trim()
    .replace(/^([+-]) /, '$1')
    .replace(TIMES_TEN, '$1e$2$3$4')
    .replace(/ %$/, '%');
}

function integer(digits: string, limits: Limits): bigint {
  checkLimit(digits.length, limits.digits, 'The number of digits in a number');
  return BigInt(digits);
}

function ratio(numerator: bigint, denominator: bigint, text: string): Rational {
  if (denominator !== 0n) return Rational.of(numerator, denominator);
  throw new HowardError('SYNTAX', `${quoted(text)} divides by zero. Correct its denominator.`);
}

/** Whole numbers of up to nine digits fit the 32-bit arithmetic below. */
const NINE_DIGITS = 100_000_000;
const POWERS_OF_TEN = Array.from({ length: 10 }, (_, k) => (10 ** k) | 0);
const SMALL_INTEGERS = Array<bigint | undefined>(2 ** 15);

function bigintOf(value: number): bigint {
  const isSmall = value >= 0 && value < SMALL_INTEGERS.length;
  return isSmall ? (SMALL_INTEGERS[value] ??= BigInt(value)) : BigInt(value);
}

/** A large matrix repeats its entries. Each slot holds the last short fraction that fell into it. */
const SLOTS = 2 ** 14;
const recent = {
  numerators: new Int32Array(SLOTS),
  denominators: new Int32Array(SLOTS),
  values: Array<Rational>(SLOTS),
};

function shortFraction(numerator: number, denominator: number): Rational {
  const slot = (numerator + Math.imul(denominator, 40_503)) & (SLOTS - 1);
  if (recent.numerators[slot] === numerator && recent.denominators[slot] === denominator)
    return recent.values[slot];
  let divisor = denominator;
  for (let rest = Math.abs(numerator); rest !== 0;) {
    const next = (divisor % rest) | 0;
    divisor = rest;
    rest = next;
  }
  recent.numerators[slot] = numerator;
  recent.denominators[slot] = denominator;
  return (recent.values[slot] = Rational.reduced(
    bigintOf((numerator / divisor) | 0),
    bigintOf((denominator / divisor) | 0),
  ));
}

const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const DIGIT_ZERO = 0x30;

/**
 * The value of a short integer, fraction or decimal, in a text or a part of one. Most entries are
 * one, and are read here with no pattern and no gcd of bigints.
 */
export function shortNumber(
  text: string,
  from = 0,
  end = text.length,
  mayBeDecimal = true,
): Rational | undefined {
  const start = text.charCodeAt(from) === MINUS ? from + 1 : from;
  let value = 0;
  let numerator = 0;
  let mark = 0;
  /** Where the digits after the mark start. */
  let tail = start;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= DIGIT_ZERO && code <= DIGIT_ZERO + 9) {
      if (value >= NINE_DIGITS) return undefined;
      value = (10 * value + code - DIGIT_ZERO) | 0;
    } else if (mark === 0 && at > start && (code === SLASH || (code === POINT && mayBeDecimal))) {
      mark = code;
      tail = at + 1;
      numerator = value;
      if (code === SLASH) value = 0;
    } else return undefined;
  }
  const count = end - tail;
  if (count <= 0 || count >= POWERS_OF_TEN.length) return undefined;
  const denominator = mark === SLASH ? value : POWERS_OF_TEN[mark === POINT ? count : 0];
  if (mark !== SLASH) numerator = value;
  if (denominator === 0) return undefined;
  return numerator === 0
    ? Rational.ZERO
    : shortFraction(start > from ? -numerator : numerator, denominator);
}

function decimal(match: RegExpExecArray, limits: Limits): Rational {
  const [, whole, places = '', exponent = '0'] = match;
  checkLimit(Math.abs(Number(exponent)), limits.digits, 'The size of an exponent');
  const digits = whole + places;
  const shift = Number(exponent) - places.length;

  const value = integer(digits, limits);
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? Rational.of(value, scale) : Rational.of(value * scale);
}

function repeating(match: RegExpExecArray, limits: Limits): Rational {
  const [, whole, places] = match;
  const block = match[3] ?? match[4] ?? match[5];
  const numerator = integer(whole + places + block, limits) - BigInt(whole + places);
  return Rational.of(numerator, BigInt('9'.repeat(block.length) + '0'.repeat(places.length)));
}

function magnitude(text: string, limits: Limits): Rational | undefined {
  let match = DECIMAL.exec(text);
  if (match) return decimal(match, limits);
  if ((match = REPEATING.exec(text))) return repeating(match, limits);
  if (!(match = FRACTION.exec(text) ?? LATEX_FRACTION.exec(text))) return undefined;
  const [whole, numerator, denominator] = match
    .slice(1)
    .map((part = '') => integer(part.replace(/\D/g, ''), limits));
  return ratio(whole * denominator + numerator, denominator, text);
}

function unsigned(plain: string): string {
  return plain.replace(/^[+-]|%$/g, '');
}

/** The value of a text that is one number; nothing for any other text. */
export function parseNumber(text: string, limits: Limits): Rational | undefined {
  const short = shortNumber(text);
  if (short) return short;
  const plain = plainSpelling(text);
  const size = magnitude(unsigned(plain), limits);
  const value = plain.startsWith('-') ? size?.neg() : size;
  return plain.endsWith('%') ? value?.div(Rational.of(100)) : value;
}

/** Whether the text has the form of one number, whatever its size. */
export function isNumberText(text: string): boolean {
  const body = unsigned(plainSpelling(text));
  return [DECIMAL, FRACTION, REPEATING, LATEX_FRACTION].some((form) => form.test(body));
}

/** How finely a decimal is written. 0.0250 has 3 significant digits and 4 places. */
export interface Precision {
  readonly significant: number;
  readonly places: number;
}

/** The precision of a decimal; nothing for a whole number, a fraction or a formula. */
export function precisionOf(value: unknown): Precision | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const plain = plainSpelling(String(value));
  const match = DECIMAL.exec(unsigned(plain));
  if (!match) return undefined;
  const [, whole, fraction = '', exponent = '0'] = match;
  const places = fraction.length - Number(exponent) + (plain.endsWith('%') ? 2 : 0);
  const significant = (whole + fraction).replace(/^0+/, '').length;
  return places > 0 ? { significant, places } : undefined;
}

/** The text of anything that stands for a number or a formula; nothing for any other value. */
export function scalarText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Rational)
    return String(value);
  if (typeof value !== 'object' || value === null || !('s' in value)) return undefined;
  const isWhole = (part: unknown): boolean => typeof part === 'bigint' || Number.isInteger(part);
  if (!isWhole(value.s)) return undefined;
  const sign = Number(value.s) < 0 ? '-' : '';
  if ('n' in value && 'd' in value && isWhole(value.n) && isWhole(value.d))
    return `${sign}${value.n}/${value.d}`;
  if ('c' in value && 'e' in value && Array.isArray(value.c) && isWhole(value.e))
    return `${sign}${value.c.join('')}e${Number(value.e) - value.c.length + 1}`;
  return undefined;
}

/** `place` says where the number was given, such as the option `at`. */
export function readNumber(value: NumberLike | Rational, place: Message, limits: Limits): Rational {
  if (value instanceof Rational) return value;
  return within(place, () => {
    const text = scalarText(value);
    const number = text === undefined ? undefined : parseNumber(text, limits);
    if (number) return number;
    const found = text === undefined ? 'this' : quoted(text);
    throw new HowardError('SYNTAX', `${found} is not a number. Write one such as 3, 0.25 or 1/3.`);
  });
}
