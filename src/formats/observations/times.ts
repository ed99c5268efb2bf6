/** The times of a table: numbers, or dates as ISO 8601 writes them. */
import { Rational } from '../../algebra/rational.js';
import { HowardError, within } from '../../base/errors.js';
import type { Limits } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import { parseNumber } from '../../expression/number.js';
import { faultIn } from '../lines.js';

const DATE =
  /^(\d{4})[-/](\d\d?)(?:[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?\s?(?:Z|([-+])(\d\d):?(\d\d))?)?)?$/;
const SECONDS_IN_A_DAY = 86_400;

export interface Moment {
  /** For a date, in days. */
  readonly value: Rational;
  /** For a date: the number of its month, and its place in that. */
  readonly month?: { readonly count: number; readonly place: string };
}

function dateOf(text: string): Moment | undefined {
  const parts = DATE.exec(text);
  if (!parts || (parts[3] === undefined && !/^\d{4}-\d\d$/.test(text))) return undefined;
  const [year, month, day = 1, hour = 0, minute = 0, second = 0] = parts
    .slice(1, 7)
    .map((part) => (part === undefined ? undefined : Number(part))) as number[];
  const [fraction = '0', sign = '+', zoneHours = 0, zoneMinutes = 0] = parts.slice(7);
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || hour > 23 || minute > 59 || second > 59)
    throw new HowardError('SYNTAX', `${quoted(text)} is not on the calendar. Correct it.`);
  const zone = (sign === '-' ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
  const clock = 3600 * hour + 60 * minute + second - zone;
  const seconds = Rational.of(date.getTime() / 1000 + clock).add(
    Rational.of(BigInt(fraction), 10n ** BigInt(fraction.length)),
  );
  const isLastDay = new Date(Date.UTC(year, month - 1, day + 1)).getUTCDate() === 1;
  return {
    value: seconds.div(Rational.of(SECONDS_IN_A_DAY)),
    month: { count: 12 * year + month, place: `${isLastDay && day > 28 ? 'last' : day} ${clock}` },
  };
}

export function looksLikeTime(text: string): boolean {
  return /^[-+−]?[\d.,]*\d(?:e[-+]?\d+)?$|^\d+[-/.]\d+/i.test(text);
}

export function momentOf(text: string, limits: Limits): Moment {
  if (/^\d{1,15}$/.test(text)) return { value: Rational.of(Number(text)) };
  const date = dateOf(text);
  if (date) return date;
  const isDate = /^\d+([-/.])\w+\1\d+/.test(text);
  const value = isDate ? undefined : parseNumber(text.replace(/^(-?\d+),(\d+)$/, '$1.$2'), limits);
  if (value) return { value };
  throw new HowardError(
    isDate ? 'AMBIGUOUS' : 'SYNTAX',
    `${text === '' ? 'the time is missing' : `${quoted(text)} is not read as a time`}. Write a number, or a date with its year first: 2024-03-01, or 2024-03-01 14:30.`,
  );
}

/** The times of one column, which must all be numbers or all be dates. */
export function momentsOf(
  cells: readonly { readonly line: number; readonly text: string }[],
  limits: Limits,
): Moment[] {
  const withCommas = cells.filter(({ text }) => text.includes(','));
  if (withCommas.length > 0 && withCommas.every(({ text }) => /^[1-9]\d{0,2},\d{3}$/.test(text))) {
    const [{ line, text }] = withCommas;
    const cause = `the comma in ${quoted(text)} may part thousands or decimals. Write a decimal point, and nothing between thousands.`;
    throw faultIn(line, cause, 'AMBIGUOUS');
  }
  const moments = cells.map(({ line, text }) =>
    within(`line ${line}`, () => momentOf(text, limits)),
  );
  const odd = moments.findIndex(({ month }) => !month !== !moments[0].month);
  if (odd >= 0)
    throw faultIn(cells[odd].line, 'the times mix dates and numbers. Write them all in one way.');
  return moments;
}
