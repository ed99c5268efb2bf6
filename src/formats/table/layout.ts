/**
 * Finds the matrix in a table: under any title, with or without a header row and a name column.
 * The shape decides, since letters may be names or parameters: N states take N rows of N values.
 */
import { HowardError } from '../../base/errors.js';
import { counted } from '../../base/words.js';
import { notSquare } from '../../model/draft.js';
import { faultIn } from '../lines.js';
import { filledCells, type GridRow, isNumberCell } from './grid.js';

export interface Layout {
  readonly header?: GridRow;
  /** The name of each row. */
  readonly names?: readonly string[];
  /** The values, square unless there is a header and names to say what is missing. */
  readonly body: readonly GridRow[];
}

const MOST_TITLE_ROWS = 20;

const isFilled = (cell: string): boolean => cell !== '';
const isWord = (cell: string): boolean => isFilled(cell) && !isNumberCell(cell);

/** Whether the cells count 0, 1, 2, … or 1, 2, 3, …, as a program's own labels do. */
function areCounting(cells: readonly string[]): boolean {
  return [0, 1].some((first) => cells.every((cell, k) => cell === String(first + k)));
}

function areLabels(cells: readonly string[]): boolean {
  return cells.every(isFilled) && (cells.some(isWord) || (cells.length > 1 && areCounting(cells)));
}

function haveSameMembers(a: readonly string[], b: readonly string[]): boolean {
  const members = new Set(a);
  return members.size === b.length && b.every((cell) => members.delete(cell));
}

function withoutNames(rows: readonly GridRow[]): GridRow[] {
  return rows.map(({ line, cells }) => ({ line, cells: cells.slice(1) }));
}

function holdsOnlyNumbers(rows: readonly GridRow[]): boolean {
  return rows.every(({ cells }) => !cells.some(isWord));
}

/** Whether a first row and column with the same cells hold names, and not a symmetric matrix. */
function areMatchingLabels(
  corner: string,
  header: readonly string[],
  rest: readonly GridRow[],
): boolean {
  // A formula in the corner, such as 1 - a - b, balances the rest of its row.
  if (/[-+]/.test(corner) && header.every((cell) => cell === '0' || corner.includes(cell)))
    return false;
  // A title stands once, while the q of [q p; p q] comes again.
  if (corner !== '' && rest.some(({ cells }) => cells.includes(corner, 1))) return false;
  // One such as 1 - a or -a is no title, even if its row is wrong.
  if (corner !== '') return !/^1? ?- ?\p{L}/u.test(corner);
  if (header.some(isWord)) return !header.some((cell) => /^1 ?-/.test(cell));
  // Only the labels 0 and 1 can also be a row of probabilities. As a bare matrix, a row that
  // starts with 1 has only zeros after it.
  const isBare = ({ cells }: GridRow): boolean => /^1(?:,0?)*$/.test(cells.join());
  return header.every((cell) => /^-?\d+$/.test(cell)) && !(header.length <= 2 && rest.some(isBare));
}

/** Whether the first row and the first column both hold names, even if they do not match. */
function hasBothLabels(
  corner: string,
  header: readonly string[],
  rest: readonly GridRow[],
): boolean {
  const names = rest.map(({ cells }) => cells[0]);
  if (isNumberCell(corner) || header.length === 0 || ![...header, ...names].every(isFilled))
    return false;
  if (haveSameMembers(header, names)) return areMatchingLabels(corner, header, rest);
  const isApart = corner === '' || holdsOnlyNumbers(withoutNames(rest));
  return header.every(isWord) && areLabels(names) && isApart;
}

/** Whether square rows have names along one edge, and so are no bare matrix after all. */
function hasEdgeOfNames(rows: readonly GridRow[]): boolean {
  const [first, ...rest] = rows;
  const isName = (cell: string): boolean => isWord(cell) && !/[-+]/.test(cell);
  if (filledCells(first).every(isName) && holdsOnlyNumbers(rest)) return true;
  // A header that the rows' names repeat, which a title or a total has made square by chance.
  const isRepeated = (row: GridRow, k: number): boolean => {
    const names = filledCells(row);
    const below = rows.slice(k + 1);
    const holdsAll = (j: number): boolean => {
      const column = new Set(below.map(({ cells }) => cells[j]));
      return names.every((name) => column.has(name));
    };
    return names.length > 1 && names.every(isName) && [0, 1].some(holdsAll);
  };
  if (rows.slice(0, 3).some(isRepeated)) return true;
  return rows.every(({ cells }) => isWord(cells[0])) && holdsOnlyNumbers(withoutNames(rest));
}

/** The layout of rows that hold nothing but the matrix and its names, if any fits. */
function fit(rows: readonly GridRow[]): Layout | undefined {
  const [first, ...rest] = rows;
  if (rest.length === 0 && first.cells.every(isWord)) return undefined;
  const width = rows[rows.length - 1].cells.length;
  if (rest.some(({ cells }) => cells.length !== width)) return undefined;
  // R and pandas print no corner cell.
  const top = first.cells.length === width - 1 ? ['', ...first.cells] : first.cells;
  if (top.length !== width) return undefined;
  const [corner, ...header] = top;
  const column = rows.map(({ cells }) => cells[0]);
  // Under a filled corner, names that lack a row for each column may be on one side only.
  const mayHaveBoth = rest.length > 0 && (rest.length === header.length || corner === '');
  if (mayHaveBoth && hasBothLabels(corner, header, rest))
    return {
      header: { ...first, cells: header },
      names: column.slice(1),
      body: withoutNames(rest),
    };
  if (top !== first.cells) return undefined;
  if (rest.length === width && areLabels(top)) return { header: first, body: rest };
  if (rows.length === width - 1 && areLabels(column))
    return { names: column, body: withoutNames(rows) };
  return rows.length === width && !hasEdgeOfNames(rows) ? { body: rows } : undefined;
}

/** The rows without the columns at either side that are blank throughout. */
function trimmed(rows: readonly GridRow[], sides: 'right' | 'both'): GridRow[] {
  const starts = rows.map(({ cells }) => cells.findIndex(isFilled));
  const start = sides === 'both' ? starts.reduce((a, b) => Math.min(a, b)) : 0;
  const end = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(isFilled)), 0);
  return rows.map(({ line, cells }) => ({ line, cells: cells.slice(start, end + 1) }));
}

/** The rows with the column that repeats the header's names moved to the front, wherever it is. */
function withNamesFirst(rows: readonly GridRow[]): readonly GridRow[] {
  const [{ cells: header }, ...rest] = rows;
  const at = rest[0]?.cells.findIndex(isWord) ?? -1;
  const names = rest.map(({ cells }) => cells[at] ?? '');
  const isNameColumn =
    at > 0 && header[at] === '' && haveSameMembers(header.toSpliced(at, 1), names);
  if (!isNameColumn) return rows;
  return rows.map(({ line, cells }) => ({ line, cells: [cells[at], ...cells.toSpliced(at, 1)] }));
}

/** A title or a footnote: one cell of words, at the left of a wider table. */
function isCaption(row: GridRow, table: GridRow): boolean {
  const filled = filledCells(row);
  const isAtLeft = row.cells.findIndex(isFilled) <= table.cells.findIndex(isFilled);
  return filled.length === 1 && isWord(filled[0]) && isAtLeft && table.cells.length > 1;
}

/** Whether a row could be a remark such as "Exported, 2024-05-01", and not one of data. */
function mayBeRemark(row: GridRow, table: GridRow): boolean {
  const count = (cells: readonly string[]): number => cells.filter(isNumberCell).length;
  return isWord(filledCells(row)[0]) && count(row.cells) < Math.max(count(table.cells), 1);
}

function withoutCaptions(rows: readonly GridRow[]): readonly GridRow[] {
  const table = rows.findLast((row) => filledCells(row).length > 1);
  if (!table) return rows;
  const start = rows.findIndex((row) => !isCaption(row, table));
  // A last row that is blank after its name is a state with no way out, if the header names it.
  const isFootnote = (row: GridRow): boolean =>
    isCaption(row, table) && !rows[start].cells.includes(filledCells(row)[0]);
  return rows.slice(start, rows.findLastIndex((row) => !isFootnote(row)) + 1);
}

/** The table without a "To" above its header and a "From" to the left of its names. */
function withoutAxisTitles(rows: readonly GridRow[]): readonly GridRow[] {
  const isTitle = (cells: readonly string[]): boolean =>
    cells.length === 1 && /^(?:from|to|current|next)(?: state)?:?$/i.test(cells[0]);
  const top = rows.slice(0, MOST_TITLE_ROWS).findIndex((row) => isTitle(filledCells(row)));
  const body = rows.slice(top + 1);
  if (
    top < 0 ||
    body.length < 2 ||
    body.some(({ cells }) => cells.includes(filledCells(rows[top])[0]))
  )
    return rows;
  const table = trimmed(body, 'both');
  return isTitle(table.map(({ cells }) => cells[0]).filter(isFilled)) && table[0].cells[1] === ''
    ? withoutNames(table).filter(({ cells }) => cells.some(isFilled))
    : body;
}

function misfit(rows: readonly GridRow[]): Error {
  const hasHeader = rows.length > 1 && !rows[0].cells.some(isNumberCell);
  const body = hasHeader ? rows.slice(1) : rows;
  const width = body[0].cells.length;
  const odd = body.find(({ cells }) => cells.length !== width);
  if (odd) {
    return faultIn(
      odd.line,
      `the row has ${counted(odd.cells.length, 'cell')}, but line ${body[0].line} has ${width}. ` +
        'A matrix must be square: give every row the same number of cells.',
      'INVALID_MODEL',
    );
  }
  if (!rows.some(({ cells }) => cells.some(isNumberCell)))
    return faultIn(
      rows[0].line,
      'no matrix or model was found. Check that this is the right file.',
    );
  const hasNames = body.every(({ cells }) => isWord(cells[0]));
  const columns = width - Number(hasNames);
  if (columns === body.length)
    return faultIn(rows[0].line, 'the header does not fit the matrix. Give each column one name.');
  const error = notSquare(body.length, columns);
  if (body.length <= width || width < 3 || width > 6) return error;
  const edges = ' An edge list needs the header from,to,probability or from,to,rate.';
  return new HowardError(error.code, [error.words, edges]);
}

export function findLayout(all: readonly GridRow[]): Layout {
  const rows = withoutCaptions(withoutAxisTitles(all));
  const last = rows[rows.length - 1];
  for (let skip = 0; skip < Math.min(rows.length, MOST_TITLE_ROWS); skip++) {
    const rest = withNamesFirst(rows.slice(skip));
    const layout = fit(rest) ?? fit(trimmed(rest, 'right')) ?? fit(trimmed(rest, 'both'));
    if (layout) return layout;
    const isFarFromSquare = rows.length > last.cells.length + MOST_TITLE_ROWS;
    if (isFarFromSquare || !mayBeRemark(rows[skip], last)) break;
  }
  throw misfit(trimmed(rows, 'both'));
}
