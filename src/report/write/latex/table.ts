/** Tables in LaTeX: a wide one is wrapped, rounded or split, and a long one runs across pages. */
import type { Expression } from '../../../expression/tree.js';
import { list, type Block, type Phrase, type Table } from '../../document.js';
import { columnWidths, narrowed, tableParts, totalWidth } from '../columns.js';
import { firstFit, spacedBy } from '../line-breaking.js';
import { inlinesOf, writePhrase } from '../phrase.js';
import { READABLE_DIGITS } from '../rounding.js';
import { plainNumber, roundedTable, withDecimalsBeside } from '../typeset/inline.js';
import { proseWidth } from '../typeset/measure.js';
import type { Page } from '../typeset/page.js';
import { escapeLatex } from './escape.js';
import { latexPhrase, wrapped } from './prose.js';

/** Twice \tabcolsep, in ems. */
const GAP = 1.2;
/** The narrowest that a column of words is made, in ems. */
const NARROWEST = 12;
/** The lines that are kept together on one page. */
const LINES = 20;
/** A table that is too wide keeps the fractions whose parts have at most this many digits. */
const SHORT_DIGITS = 5;

interface Cell {
  readonly latex: string;
  readonly width: number;
  readonly lines: number;
}

/** Room above and below a fraction of full size. */
const STRUT = '\\rule[-3ex]{0pt}{7ex}';

/** Formulas in a table are set at full size, as in a display. */
function fullSize(latex: string): string {
  return latex.replace(/(?<!\\)\$((?:\\.|[^$\\])*)\$/g, (formula, inner: string) =>
    inner.includes('\\frac') ? `$\\displaystyle ${inner}$` : formula,
  );
}

function cellOf(phrase: Phrase, page: Page, room: number): Cell {
  const latex = latexPhrase(phrase, page, room);
  const large = fullSize(latex);
  const width = proseWidth(large);
  if (width > room)
    return { latex: wrapped(latex, room), width: room, lines: Math.ceil((1.3 * width) / room) };
  return large === latex ? { latex, width, lines: 1 } : { latex: large + STRUT, width, lines: 2 };
}

/** The header and the rows, all of one length. */
function gridOf({ header, rows }: Table): Phrase[][] {
  const count = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  return [header, ...rows].map((row) => Array.from({ length: count }, (_, j) => row[j] ?? ''));
}

function naturalWidths(table: Table, page: Page): number[] {
  const math = (e: Expression): string => `$${plainNumber(e, '-') ?? page.latex(e)}$`;
  return columnWidths(gridOf(table), (cell) =>
    proseWidth(fullSize(writePhrase(cell, escapeLatex, math))),
  );
}

/** The fullest form of the table that fits: with decimals added, as it is, or rounded. */
function fitted(given: Table, page: Page): Table {
  const fits = (form: Table): boolean => totalWidth(naturalWidths(form, page), GAP) <= page.room;
  const readable = roundedTable(given, READABLE_DIGITS);
  return [withDecimalsBeside(readable), readable].find(fits) ?? roundedTable(given, SHORT_DIGITS);
}

/** With `standalone`, booktabs and longtable are at hand. */
export function latexTable(given: Table, page: Page, standalone: boolean): string {
  const table = fitted(given, page);
  const natural = naturalWidths(table, page);
  const fit = { gap: GAP, room: page.room, narrowest: NARROWEST };
  const rooms = narrowed(natural, fit).map((width, j) => (width < natural[j] ? width : page.room));
  const grid = gridOf(table).map((row) => row.map((cell, j) => cellOf(cell, page, rooms[j])));
  if (grid.some((row) => heightOf(row) > LINES)) {
    page.note(rowsAsList(table));
    return '';
  }
  const widths = columnWidths(grid, ({ width }) => width);
  const parts = tableParts(widths, GAP, page.room).flatMap((columns) => {
    const [header, ...rows] = grid.map((row) => columns.map((j) => row[j]));
    const format = columns.map((j) => (table.align?.[j] === 'right' ? 'r' : 'l')).join('');
    const runs = firstFit(rows, LINES - heightOf(header), spacedBy(0, heightOf));
    if (runs.length <= 1) return [tabular(format, header, rows, standalone)];
    return standalone
      ? [longTable(format, header, rows)]
      : runs.map((run) => tabular(format, header, run, standalone));
  });
  // The sentence that leads up to the table stays on its page.
  return `\\nopagebreak\n${parts.join('\n\n')}`;
}

/** A row taller than a page cannot stay in a table. */
function rowsAsList({ header, rows }: Table): Block {
  const item = (row: readonly Phrase[]): Phrase =>
    row.flatMap((cell, j) => [...inlinesOf(header[j] ?? ''), ': ', ...inlinesOf(cell), '. ']);
  return list(rows.map(item));
}

function heightOf(row: readonly Cell[]): number {
  return row.reduce((most, { lines }) => Math.max(most, lines), 1);
}

function rowLatex(row: readonly Cell[], end = '\\\\'): string {
  return `${row.map(({ latex }) => latex).join(' & ')} ${end}`;
}

function head(header: readonly Cell[], top: string, middle: string): string[] {
  return header.some(({ latex }) => latex) ? [top, rowLatex(header), middle] : [top];
}

function tabular(
  format: string,
  header: Cell[],
  rows: readonly (readonly Cell[])[],
  booktabs: boolean,
): string {
  const rule = (name: string): string => (booktabs ? `\\${name}rule` : '\\hline');
  return [
    '\\smallskip{\\centering\\renewcommand{\\arraystretch}{1.15}',
    `\\begin{tabular}{@{}${format}@{}}`,
    ...head(header, rule('top'), rule('mid')),
    ...rows.map((row) => rowLatex(row)),
    rule('bottom'),
    '\\end{tabular}\\par}\\medskip',
  ].join('\n');
}

function longTable(format: string, header: Cell[], rows: readonly (readonly Cell[])[]): string {
  // A killed row of the widest cells gives the header its widths on the first run of TeX.
  const widest = header.map((_, j) =>
    rows.reduce((most, row) => (row[j].width > most.width ? row[j] : most), header[j]),
  );
  return [
    '{\\renewcommand{\\arraystretch}{1.15}',
    `\\begin{longtable}{@{}${format}@{}}`,
    rowLatex(widest, '\\kill'),
    ...head(header, '\\toprule', '\\midrule'),
    '\\endhead',
    '\\bottomrule',
    '\\endfoot',
    ...rows.map((row) => rowLatex(row)),
    '\\end{longtable}}',
  ].join('\n');
}
