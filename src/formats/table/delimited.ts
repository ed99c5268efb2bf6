/** Splits CSV, TSV and their kin into cells, finding the separator from the text itself. */
import Papa from 'papaparse';
import { type Draft, SETTING_KEYS } from '../../model/draft.js';
import { readAnnotations } from '../annotations.js';
import type { Context } from '../context.js';
import { faultIn, type Line, linesOf } from '../lines.js';
import { displayedRows } from './display.js';
import { filledCells, type Grid, type GridRow, isNumberCell } from './grid.js';
import { draftOfGrid } from './read.js';

/** In order of preference, since a comma may be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 60;
const SAMPLE_WIDTH = 2000;

/** A first cell such as "#1" or "#N/A" is no comment. */
const COMMENT = /^[ \t]*(?:#(?:$|[ #]|[A-Za-z]+[ .:])|% |\/\/ |sep=.[,;\t]*$)/;

/** The parser leaves the quotes on a cell that has a space before them. */
function cleanCell(cell: string): string {
  const text = cell.trim();
  return /^["'=“]/.test(text)
    ? text.replace(/^=?"(.*)"$|^'(.*)'$|^“(.*)”$/s, '$1$2$3').trim()
    : text;
}

/** Whether the cells are what the right separator would give: a number among several. */
function areData(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return (
    filled.length > 1 && filled.some(isNumberCell) && !filled.some((cell) => /[,;]$/.test(cell))
  );
}

/** The separator, or nothing where spaces part the cells. */
function separatorOf(lines: readonly Line[]): string | undefined {
  // Text in quotes may hold any separator, and says nothing of which one is in use.
  const sample = lines
    .slice(0, SAMPLE_LINES)
    .map(({ text }) => text.slice(0, SAMPLE_WIDTH))
    .map((text) =>
      text.replace(/"([^"]*)"/g, (_, cell: string) => (isNumberCell(cell) ? '0' : 'x')),
    );
  const scores = SEPARATORS.map(
    (mark) =>
      sample.filter((line) => line.includes(mark) && areData(line.split(mark).map(cleanCell)))
        .length,
  );
  const best = Math.max(...scores);
  // Spaces may part numbers with decimal commas: 0,5 0,5.
  const spaced = sample.filter((line) =>
    /^(?:[^\s,;]+ +)?(?:-?\d+(?:,\d+)?(?: +|$)){2,}$/.test(line),
  );
  if (spaced.length > 0 && spaced.length >= best) return undefined;
  if (best > 0) return SEPARATORS.find((_, k) => 2 * scores[k] >= best);
  return SEPARATORS.find((mark) => {
    const count = sample.filter((line) => line.includes(mark)).length;
    return count > 0 && 2 * count >= sample.length;
  });
}

function separatedRows(text: string, separator: string): GridRow[] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: separator, newline: '\n' });
  const rows: GridRow[] = [];
  let line = 1;
  data.forEach((cells, k) => {
    if (errors[0]?.row === k)
      throw faultIn(line, 'a quote is not closed at the end of its cell. Correct the quotes.');
    rows.push({ line, cells: cells.map(cleanCell) });
    line++;
    for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
  });
  // The rule under the header of a Markdown table counts as a blank row.
  const isBlank = (cell: string): boolean => cell === '' || /^:?-{2,}:?$/.test(cell);
  return rows.filter(({ cells }) => !cells.every(isBlank));
}

function gridOf(text: string, declared: string | undefined): Grid {
  const lines = linesOf(text);
  const separator = declared ?? separatorOf(lines);
  if (separator !== undefined)
    return { rows: separatedRows(text, separator), expectsDecimalComma: separator === ';' };
  const rows = displayedRows(lines).map(({ line, cells }) => ({
    line,
    cells: cells.map(cleanCell),
  }));
  return { rows: rows.filter((row) => filledCells(row).length > 0) };
}

export function readDelimited(text: string, context: Context): Draft {
  const comments: Line[] = [];
  // R Markdown marks each line of output, and then no line is left without a mark.
  const isKnitted = !/^(?!##|#>|[ \t]*$)/m.test(text);
  const kept = (isKnitted ? text.replace(/^#[#>]/gm, '') : text).split('\n').map((line, k) => {
    if (!COMMENT.test(line)) return line;
    comments.push({ number: k + 1, text: line.trim() });
    return '';
  });
  const declared = /^\s*sep=([^"\n])/.exec(text)?.[1];
  const settings = readAnnotations(comments, SETTING_KEYS, context.limits);
  return { ...draftOfGrid(gridOf(kept.join('\n'), declared), context), ...settings };
}
