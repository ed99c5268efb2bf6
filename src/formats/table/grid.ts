import { isNumberText } from '../../expression/number.js';

/** A row of a table that is not blank. Its cells have no space at their ends. */
export interface GridRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Grid {
  readonly rows: readonly GridRow[];
  /** Whether the separator, a semicolon, tells that a comma in a number is its decimal mark. */
  readonly expectsDecimalComma?: boolean;
}

/** Whether the cell is a number in the style of some country. */
export function isNumberCell(cell: string): boolean {
  if (/^[+\-−]?(?:\d+(?:[.,'’ \u00a0\u202f]\d+)*|,\d+)(?:[eE][+-]?\d+)?\s?%?$/.test(cell))
    return !/^\d+ (?!\d{3}\b|%)/.test(cell) && !/^\d\d?\.\d\d?\.\d/.test(cell);
  return isNumberText(cell);
}

export function filledCells({ cells }: GridRow): string[] {
  return cells.filter((cell) => cell !== '');
}
