import { isNumberText } from '../../expression/number.js';

/** A row of a table that is not blank. Its cells have no space at their ends. */
export interface GridRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Grid {
  readonly rows: readonly GridRow[];
  /** What parts the cells, which tells something of the marks in their numbers. */
  readonly separator?: string;
  /** Whether a factor stands beside the table, whose entries are then no percentages. */
  readonly hasFactor?: boolean;
  /** Whether it is a square of values and nothing else, as in a program's brackets. */
  readonly isBare?: boolean;
}

/** Whether the cell is a number in the style of some country. */
export function isNumberCell(cell: string): boolean {
  if (/^\d+(?:[./]\d+)?$/.test(cell)) return true;
  if (/^[+\-−]?(?:\d+(?:[.,'’ \u00a0\u202f]\d+)*|,\d+)(?:[eE][+-]?\d+)?\s?%?$/.test(cell))
    return !/^\d+ (?!\d{3}\b|%)/.test(cell) && !/^\d\d?\.\d\d?\.\d/.test(cell);
  return isNumberText(cell);
}

export function isFilled(cell: string): boolean {
  return cell !== '';
}

/** A blank, or the dash, dot or star that print puts for a zero or for the diagonal. */
export function isGap(cell: string): boolean {
  return cell.length <= 3 && /^(?:[-−–—]*|[.·*])$/.test(cell);
}

/** A name, a formula or a remark. */
export function isWord(cell: string): boolean {
  return !isGap(cell) && !isNumberCell(cell);
}

/** A formula such as 1 - a, -a, 2*a or 1/(1 + a), which few give as a name. */
export function isFormula(cell: string): boolean {
  return /^\(?1? ?[-−] ?[\p{L}\\(]|^[-−][\d.]+ ?[-−+*/\p{L}\\]|\w\*[\p{L}\\(]|\/ ?\(|\) ?[/^]/u.test(
    cell,
  );
}

export function filledCells({ cells }: GridRow): string[] {
  return cells.filter(isFilled);
}

export function holdsOnlyNumbers(rows: readonly GridRow[]): boolean {
  return rows.every(({ cells }) => !cells.some(isWord));
}

export function columnOf(rows: readonly GridRow[], k: number): string[] {
  return rows.map(({ cells }) => cells[k] ?? '');
}

export function withoutColumns(rows: readonly GridRow[], columns: readonly number[]): GridRow[] {
  if (columns.length === 0) return [...rows];
  return rows.map(({ line, cells }) => ({
    line,
    cells: cells.filter((_, k) => !columns.includes(k)),
  }));
}
