/** Cuts a matrix and its names out of a sheet: from under titles, and from beside remarks. */
import { quoted } from '../../base/words.js';
import { GREEK_LETTERS } from '../../expression/print-rules.js';
import {
  columnOf,
  filledCells,
  type GridRow,
  holdsOnlyNumbers,
  isFilled,
  isNumberCell,
  isWord,
  withoutColumns,
} from './grid.js';
import { areCounting } from './labels.js';
import { isTotalsName } from './margin-names.js';
import { type AxisTitles, isAxisTitle } from './orientation.js';

export interface Frame {
  /** Without the columns at either side that are blank throughout. */
  readonly rows: readonly GridRow[];
  /** The same rows with such columns, which in a bare matrix may be zeros. */
  readonly padded: readonly (readonly GridRow[])[];
  readonly titles: AxisTitles;
  /** A note for each thing that was left out and might have been data. */
  readonly omissions: readonly string[];
}

const MOST_TITLE_ROWS = 20;
const REMARKS = /^(?:remarks?|notes?|comments?|descriptions?)$/i;

function trimmed(rows: readonly GridRow[], sides: 'right' | 'both'): readonly GridRow[] {
  const starts = rows.map(({ cells }) => cells.findIndex(isFilled));
  const start = sides === 'both' ? starts.reduce((a, b) => Math.min(a, b)) : 0;
  const end = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(isFilled)), 0);
  if (start === 0 && rows.every(({ cells }) => cells.length <= end + 1)) return rows;
  return rows.map(({ line, cells }) => ({ line, cells: cells.slice(start, end + 1) }));
}

/** The rows with the column that repeats the header's names moved to the front, wherever it is. */
function withNamesFirst(rows: readonly GridRow[]): readonly GridRow[] {
  const [{ cells: header }, ...rest] = rows;
  const at = rest[0]?.cells.findIndex(isWord) ?? -1;
  if (at <= 0 || at >= header.length) return rows;
  const [names, others] = [columnOf(rest, at), new Set(header.toSpliced(at, 1))];
  const isNameColumn =
    names.filter((name) => isWord(name) && others.has(name)).length > names.length / 2 &&
    (header[at] === '' || (names.length > 1 && holdsOnlyNumbers(withoutColumns(rest, [at]))));
  if (!isNameColumn) return rows;
  // A data frame that was saved with its index counts its rows before it names them.
  if (at === 1 && !names.includes(header[0]) && areCounting(columnOf(rest, 0)))
    return withoutColumns(rows, [0]);
  return rows.map(({ line, cells }) => ({ line, cells: [cells[at], ...cells.toSpliced(at, 1)] }));
}

/** A title or a footnote: one cell of words, at the left of a wider table. */
function isCaption(row: GridRow, table: GridRow): boolean {
  const filled = filledCells(row);
  const isAtLeft = row.cells.findIndex(isFilled) <= table.cells.findIndex(isFilled);
  return filled.length === 1 && isWord(filled[0]) && isAtLeft && table.cells.length > 1;
}

/** Whether a row could be a title such as "Exported, 2024-05-01", and not one of data. */
function mayBeTitle(row: GridRow, table: GridRow): boolean {
  const count = (cells: readonly string[]): number => cells.filter(isNumberCell).length;
  return isWord(filledCells(row)[0]) && count(row.cells) < Math.max(count(table.cells), 1);
}

/** Whether the rows below are named by this one, which is then their header and no title. */
function isHeaderOf(row: GridRow, below: readonly GridRow[]): boolean {
  const [labels, names] = [
    row.cells.slice(1).filter(isFilled),
    new Set([0, 1].flatMap((k) => columnOf(below, k).filter(isWord))),
  ];
  return (
    labels.length > 1 &&
    labels.every((label) => names.has(label)) &&
    below[0].cells.some(isNumberCell)
  );
}

/** The columns of words beside a matrix of numbers. A lone word may be a parameter, and stays. */
function remarkColumns(rows: readonly GridRow[]): number[] {
  const [{ cells: top }, ...rest] = rows;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (rest.length === 0) return [];
  const mayBeBare = isNumberCell(top[0]) && width <= rows.length;
  const names = new Set(columnOf(rest, 0));
  const hasNumbers = rest.some(({ cells }) => cells.some(isNumberCell));
  const isHeaderOfSquare = rest.length === width && !top.some((cell) => names.has(cell));
  const isRemark = (k: number): boolean => {
    const heading = top[k] ?? '';
    if (k === 0 || (heading !== '' && names.has(heading))) return false;
    if (REMARKS.test(heading)) return !isHeaderOfSquare;
    if (!hasNumbers || rows.some(({ cells }) => isNumberCell(cells[k] ?? ''))) return false;
    const isAside =
      heading === '' &&
      k === width - 1 &&
      !mayBeBare &&
      holdsOnlyNumbers(withoutColumns(rest, [0, k]));
    const prose = isAside ? /^\p{L}{2}/u : /^\p{L}{2,}[,.:]? +[\p{L}\d]/u;
    return columnOf(rows, k).some(
      (cell, i) => i > 0 && prose.test(cell) && !GREEK_LETTERS.has(cell.split(/\W|_/)[0]),
    );
  };
  return [...Array(width).keys()].filter(isRemark);
}

/** Takes away a title of the rows: "From" to their left, or the line that pandas gives it. */
function withoutRowTitle(rows: readonly GridRow[]): [readonly GridRow[], AxisTitles] {
  const [top, next, ...rest] = rows;
  if (rest.length === 0) return [rows, {}];
  const isAlone = (title: string): boolean => rows.every(({ cells }) => !cells.includes(title, 1));
  // A merged cell may put the name of the totals under the title, and not under the other names.
  const isMerged = ({ cells }: GridRow): boolean => cells[1] === '' && isTotalsName(cells[0]);
  const [side, other] = columnOf(
    rows.filter((row) => !isMerged(row)),
    0,
  ).filter(isFilled);
  const isBesideNames =
    top.cells[0] === '' &&
    top.cells[1] === '' &&
    rest.every((row) => isMerged(row) || row.cells[1]);
  if (
    side !== undefined &&
    other === undefined &&
    (isAxisTitle(side) || (isBesideNames && isWord(side))) &&
    isAlone(side)
  ) {
    const table = rows.map((row) => ({
      ...row,
      cells: row.cells.toSpliced(Number(isMerged(row)), 1),
    }));
    return [table.filter(({ cells }) => cells.some(isFilled)), { rows: side }];
  }
  const [title] = next.cells;
  const isAboveNames = next.cells.length === 1 || top.cells.includes(rest[0].cells[0], 1);
  const isTitle = isAboveNames ? isWord(title) : isAxisTitle(title);
  if (!isTitle || filledCells(next).length > 1 || !isWord(top.cells[0]) || !isAlone(title))
    return [rows, {}];
  const header = { ...top, cells: top.cells.with(0, '') };
  return [[header, ...rest], { rows: title, columns: top.cells[0] }];
}

function frameOf(all: readonly GridRow[], skipped: readonly GridRow[]): Frame {
  const above = skipped.at(-1);
  const [table, titles] = withoutRowTitle(withNamesFirst(trimmed(all, 'both')));
  const remarks = remarkColumns(table);
  const kept = withoutColumns(table, remarks).filter(({ cells }) => cells.some(isFilled));
  const rows = trimmed(kept.length > 0 ? kept : table, 'both');
  const isWhole = remarks.length === 0 && titles.rows === undefined;
  const left = all.reduce(
    (least, { cells }) => Math.min(least, cells.findIndex(isFilled)),
    Infinity,
  );
  const over = above?.cells.slice(left + 1).find(isFilled);
  return {
    rows,
    padded: isWhole ? [all, trimmed(all, 'right')] : [],
    titles: { columns: over, caption: above && filledCells(above)[0], ...titles },
    omissions: [
      ...skipped
        .filter(({ cells }) => cells.some(isNumberCell))
        .map(({ line }) => `line ${line} was skipped as a title.`),
      ...remarks
        .flatMap((k) => columnOf(table, k).find(isFilled) ?? [])
        .map((first) => `left out the column of remarks ${quoted(first)}.`),
    ],
  };
}

/** The table as it is if it starts at each row in turn, while those above may be titles. */
export function framesOf(all: readonly GridRow[]): Frame[] {
  const table = all.findLast((row) => filledCells(row).length > 1);
  const start = table ? all.findIndex((row) => !isCaption(row, table)) : 0;
  // A last row that is blank after its name is a state with no way out, if the header names it.
  const isFootnote = (row: GridRow): boolean =>
    table !== undefined &&
    isCaption(row, table) &&
    !all
      .slice(start, start + MOST_TITLE_ROWS)
      .some(({ cells }) => cells !== row.cells && cells.includes(filledCells(row)[0]));
  const rows = all.slice(0, all.findLastIndex((row) => !isFootnote(row)) + 1);
  const last = rows[rows.length - 1];
  const frames = [frameOf(rows.slice(start), rows.slice(0, start))];
  const isFarFromSquare = rows.length - start > 2 * (last.cells.length + MOST_TITLE_ROWS);
  const end = isFarFromSquare ? 0 : Math.min(rows.length - 1, start + MOST_TITLE_ROWS);
  for (
    let k = start;
    k < end && mayBeTitle(rows[k], last) && !isHeaderOf(rows[k], rows.slice(k + 1));
    k++
  )
    frames.push(frameOf(rows.slice(k + 1), rows.slice(0, k + 1)));
  return frames;
}
