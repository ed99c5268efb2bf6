/**
 * Decimal commas and marks between thousands. 1,234 and 1.234 can each mean two things. The other
 * numbers of the table tell which, or else its separator may.
 */
import { advice, option } from '../../base/hints.js';
import { quoted } from '../../base/words.js';
import type { TableOptions } from '../context.js';
import { faultIn } from '../lines.js';
import { type GridRow, isGap } from './grid.js';
import { checkSingle } from './pairs.js';
import type { Note } from './readings.js';

type Mark = NonNullable<TableOptions['decimalMark']>;

export interface NumberStyle {
  /** Absent where no number depends on it. */
  readonly decimal?: Mark;
  /** The cell with a decimal point, and nothing between thousands. */
  plain(cell: string, line: number): string;
  tell(note: Note): void;
}

const PARTS = /^([+\-−]?)([\d.,'’ \u00a0\u202f]*\d)((?:[eE][+-]?\d+)?\s?%?)$/;
const EITHER = /^[+\-−]?[1-9]\d{0,2}[.,]\d{3}\s?%?$/;
const STYLES: Readonly<Record<Mark, RegExp>> = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+)(?:\.\d+)?$/,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+)(?:,\d+)?$/,
};
const MARKS = ['point', 'comma'] as const;

/** The decimal mark of these digits, if only one makes sense of them. */
function markOf(digits: string): Mark | undefined {
  const marks = MARKS.filter((mark) => STYLES[mark].test(digits));
  return marks.length === 1 ? marks[0] : undefined;
}

function writtenMark(cell: string): Mark {
  return cell.includes(',') ? 'comma' : 'point';
}

function plainCell(cell: string, line: number, decimal: Mark | undefined): string {
  if (/^(?:\d+(?:\/\d+)?|0\.\d+)$/.test(cell)) return cell;
  if (isGap(cell)) return '0';
  if (/^\([\d.,]+\)$/.test(cell)) {
    const cause = `${quoted(cell)} may be an accountant's negative number.`;
    throw faultIn(line, `${cause} Write it with a minus sign, or without brackets.`, 'AMBIGUOUS');
  }
  checkSingle(cell, line);
  const [, sign, digits, rest] = PARTS.exec(cell) ?? [];
  if (digits === undefined) return cell.replace(/^=/, '');
  const mark = (EITHER.test(cell) ? decimal : markOf(digits)) ?? writtenMark(digits);
  if (!STYLES[mark].test(digits)) return cell;
  const [whole, places] = digits.split(mark === 'point' ? '.' : ',');
  return `${sign}${whole.replace(/\D/g, '')}${places === undefined ? '' : `.${places}`}${rest}`;
}

function possibleMarks(cells: readonly string[], separator: string | undefined): readonly Mark[] {
  const shown = new Set(cells.map((cell) => markOf(PARTS.exec(cell)?.[2] ?? '')));
  const told = MARKS.filter((mark) => shown.has(mark));
  if (told.length > 0) return told;
  const written = new Set(cells.filter((cell) => EITHER.test(cell)).map(writtenMark));
  if (written.size > 1) return MARKS;
  if (written.has('comma')) return separator === ';' || separator === '&' ? ['comma'] : MARKS;
  // Cells copied from a spreadsheet or a PDF look alike in any country: 1.200 beside 800 is suspect.
  const isPadded = (cell: string): boolean => EITHER.test(cell) && cell.endsWith('0');
  const isCopied =
    separator === '\t' || separator === '|' || (separator === ' ' && cells.some(isPadded));
  const mayGroup = isCopied && cells.some((cell) => /^[-−]?[1-9]\d\d?$/.test(cell));
  return separator === ';' || mayGroup ? MARKS : ['point'];
}

/** The ways to read the numbers in these rows, or in some `columns` of them. */
export function numberStyles(
  rows: readonly GridRow[],
  { separator, decimal: asked }: { separator?: string; decimal?: Mark },
  columns?: readonly number[],
): NumberStyle[] {
  const cellsOf = ({ cells }: GridRow): readonly string[] =>
    columns?.map((k) => cells[k] ?? '') ?? cells;
  const open = rows.filter((row) => cellsOf(row).some((cell) => EITHER.test(cell)));
  const marks =
    asked || open.length === 0 ? [asked] : possibleMarks(rows.flatMap(cellsOf), separator);
  return marks.map((decimal) => ({
    decimal,
    plain: (cell, line) => plainCell(cell, line, decimal),
    tell(note) {
      const isGrouped = (cell: string): boolean =>
        EITHER.test(cell) && writtenMark(cell) !== decimal;
      const row = asked ? undefined : open.find((other) => cellsOf(other).some(isGrouped));
      const cell = row && cellsOf(row).find(isGrouped);
      if (!cell) return;
      const mark = writtenMark(cell);
      note([
        `line ${row.line}: the ${mark} in ${cell} was read as parting thousands.`,
        advice` ${option('decimalMark', mark)} takes it as a decimal.`,
      ]);
    },
  }));
}
