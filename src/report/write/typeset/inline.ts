/** Long numbers in the sentences and tables of a typeset page. */
import type { Expression } from '../../../expression/tree.js';
import type { Inline, Phrase, Table } from '../../document.js';
import { inlinesOf } from '../phrase.js';
import { holdsNumber, isDecimal, longerThan, rounded, withDecimals } from '../rounding.js';
import type { Page } from './page.js';

/** Nobody reads a number of more digits in a sentence or a table. */
export const READABLE_DIGITS = 16;

function holdsLonger(inline: Inline, digits: number): inline is Expression {
  return typeof inline !== 'string' && holdsNumber(inline, longerThan(digits));
}

/** A sentence with a decimal beside each long fraction, and in place of each very long one. */
export function fittedPhrase(phrase: Phrase): Inline[] {
  const fitted: Inline[] = [];
  for (const inline of inlinesOf(phrase)) {
    if (!holdsLonger(inline, READABLE_DIGITS)) {
      fitted.push(inline);
      continue;
    }
    const before = fitted.at(-1);
    if (typeof before === 'string' && /= ?$/.test(before)) {
      fitted[fitted.length - 1] = before.replace(/= ?$/, '');
    }
    fitted.push('≈ ', rounded(inline));
  }
  return withDecimals(fitted);
}

/** The table with a decimal beside each long fraction that has none in the next column. */
export function withDecimalsBeside(table: Table): Table {
  const rows = table.rows.map((row) =>
    row.map((cell, j) => (isDecimal(inlinesOf(row[j + 1] ?? [])[0]) ? cell : withDecimals(cell))),
  );
  return { ...table, rows };
}

/** The table with decimals throughout each column that holds a number of more than `digits`. */
export function roundedTable(table: Table, digits: number): Table {
  const long = new Set<number>();
  for (const row of table.rows) {
    row.forEach((cell, j) => {
      if (inlinesOf(cell).some((inline) => holdsLonger(inline, digits))) long.add(j);
    });
  }
  if (long.size === 0) return table;
  const round = (cell: Phrase): Phrase =>
    inlinesOf(cell).map((inline) => (typeof inline === 'string' ? inline : rounded(inline)));
  const rows = table.rows.map((row) => row.map((cell, j) => (long.has(j) ? round(cell) : cell)));
  return { ...table, rows };
}

/** A table for a page that scrolls sideways, where only very long numbers need rounding. */
export function scrollingTable(table: Table, page: Page): Table {
  const readable = roundedTable(table, READABLE_DIGITS);
  if (readable !== table) page.noteRounding(true);
  return withDecimalsBeside(readable);
}

/** A whole number or a decimal as plain text, which is far lighter than a formula. */
export function plainNumber(e: Expression): string | undefined {
  const whole = e.kind === 'number' && e.value.isInteger();
  const text = whole ? e.value.toString() : e.kind === 'decimal' ? e.text : undefined;
  return text?.includes('e') ? undefined : text?.replace('-', '−');
}
