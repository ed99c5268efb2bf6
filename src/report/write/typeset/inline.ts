/** Long numbers in the sentences and tables of a typeset page. */
import type { Expression } from '../../../expression/tree.js';
import type { Inline, Phrase, Table } from '../../document.js';
import { inlinesOf } from '../phrase.js';
import { holdsNumber, isDecimal, longerThan, rounded, withDecimals } from '../rounding.js';

/** Nobody reads a number of more digits in a sentence or a table. */
export const READABLE_DIGITS = 16;

function holdsLonger(inline: Inline, digits: number): inline is Expression {
  return typeof inline !== 'string' && holdsNumber(inline, longerThan(digits));
}

function roundedPhrase(phrase: Phrase, digits: number): Inline[] {
  const fitted: Inline[] = [];
  for (const inline of inlinesOf(phrase)) {
    if (!holdsLonger(inline, digits)) {
      fitted.push(inline);
      continue;
    }
    const before = fitted.at(-1);
    if (typeof before === 'string' && /= ?$/.test(before)) {
      fitted[fitted.length - 1] = before.replace(/= ?$/, '');
    }
    fitted.push('≈ ', rounded(inline));
  }
  return fitted;
}

/** A sentence with a decimal beside each long fraction, and in place of each very long one. */
export function fittedPhrase(phrase: Phrase): Inline[] {
  return withDecimals(roundedPhrase(phrase, READABLE_DIGITS));
}

/** The table with a decimal beside each long fraction that has none in the next column. */
export function withDecimalsBeside(table: Table): Table {
  const rows = table.rows.map((row) =>
    row.map((cell, j) => (isDecimal(inlinesOf(row[j + 1] ?? [])[0]) ? cell : withDecimals(cell))),
  );
  return { ...table, rows };
}

/** The table with decimals for the numbers of more than `digits` digits; itself if it has none. */
export function roundedTable(table: Table, digits: number): Table {
  const isLong = (cell: Phrase): boolean => inlinesOf(cell).some((x) => holdsLonger(x, digits));
  if (!table.rows.some((row) => row.some(isLong))) return table;
  return {
    ...table,
    rows: table.rows.map((row) => row.map((cell) => roundedPhrase(cell, digits))),
  };
}

/** A table for a page that scrolls sideways, where only very long numbers need rounding. */
export function scrollingTable(table: Table): Table {
  return withDecimalsBeside(roundedTable(table, READABLE_DIGITS));
}

/** A number on one line, which in a sentence or a table is read more easily than a small fraction. */
export function plainNumber(e: Expression, minus = '−'): string | undefined {
  const text = e.kind === 'number' ? e.value.toString() : e.kind === 'decimal' ? e.text : undefined;
  return text?.includes('e') ? undefined : text?.replace('-', minus);
}
