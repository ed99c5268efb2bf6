/**
 * Decimal commas and marks between thousands. 1,234 and 1.234 can each mean two things, and the
 * other numbers of the table decide which.
 */
import { quoted } from '../../base/words.js';
import type { Context } from '../context.js';
import { faultIn } from '../lines.js';
import type { Grid } from './grid.js';

type Mark = ',' | '.';

const PARTS = /^([+\-−]?)([\d.,'’ \u00a0\u202f]*\d)((?:[eE][+-]?\d+)?\s?%?)$/;
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
const STYLES: Readonly<Record<Mark, RegExp>> = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+)(?:\.\d+)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+)(?:,\d+)?$/,
};

/** The decimal mark of these digits, if only one makes sense of them. */
function markOf(digits: string): Mark | undefined {
  const [point, comma] = [STYLES['.'].test(digits), STYLES[','].test(digits)];
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

/** Returns a function that rewrites one of the table's `values` with a decimal point. */
export function numberStyle(
  values: readonly string[],
  { expectsDecimalComma }: Grid,
  { note }: Context,
): (cell: string, line: number) => string {
  let marks: Set<Mark | undefined> | undefined;
  let isNoted = false;

  const decide = (cell: string, written: Mark, line: number): Mark => {
    marks ??= new Set(values.map((value) => markOf(PARTS.exec(value)?.[2] ?? '')));
    const other = written === ',' ? '.' : ',';
    const isUsual = written === '.' || expectsDecimalComma === true;
    if (!marks.has(other) && (marks.has(written) || isUsual)) return written;
    if (marks.has(other) && !marks.has(written)) {
      if (!isNoted)
        note(`line ${line}: the "${written}" in ${cell} was read as parting thousands.`);
      isNoted = true;
      return other;
    }
    throw faultIn(
      line,
      `${quoted(cell)} may be ${cell.replace(',', '.')} or ${cell.replace(written, '')}. ` +
        'Write every number with a decimal point, and nothing between thousands.',
      'AMBIGUOUS',
    );
  };

  return (cell, line) => {
    if (cell === '') return '0';
    if (/^(?:\d+(?:\/\d+)?|0\.\d+)$/.test(cell)) return cell;
    if (/^\([\d.,]+\)$/.test(cell)) {
      const cause = `${quoted(cell)} may be an accountant's negative number.`;
      throw faultIn(line, `${cause} Write it with a minus sign, or without brackets.`, 'AMBIGUOUS');
    }
    const [, sign, digits, rest] = PARTS.exec(cell) ?? [];
    if (digits === undefined) return cell.replace(/^=/, '');
    const written = digits.includes(',') ? ',' : '.';
    const isOpen = EITHER.test(digits) && !/e/i.test(rest);
    const mark = isOpen ? decide(cell, written, line) : (markOf(digits) ?? written);
    if (!STYLES[mark].test(digits)) return cell;
    const [whole, places] = digits.split(mark);
    return `${sign}${whole.replace(/\D/g, '')}${places === undefined ? '' : `.${places}`}${rest}`;
  };
}
