/** Splits CSV, TSV and their kin into cells, finding the separator from the text itself. */
import Papa from 'papaparse';
import { checkLimit, type Limits } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import { type Draft, SETTING_KEYS } from '../../model/draft.js';
import { readAnnotations } from '../annotations.js';
import type { Context } from '../context.js';
import { faultIn, lineAt, linesOf } from '../lines.js';
import { looksLikeComment, withoutComments } from './comments.js';
import { displayedRows } from './display.js';
import { fromColumnOf } from './edge-columns.js';
import { filledCells, type GridRow, isNumberCell } from './grid.js';
import { draftOfGrid } from './read.js';
import { isSparseDisplay, readSparseDisplay } from './sparse-display.js';

/** In order of preference, since a comma may be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 60;
const SAMPLE_WIDTH = 2000;
/** Progress is reported after so many characters. */
const PROGRESS_STEP = 250_000;

/** A cell without its spaces, and without quotes that the parser does not know. */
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
function separatorOf(lines: readonly string[]): string | undefined {
  // Text in quotes may hold any separator, and says nothing of which one is in use.
  const sample = lines
    .map((text) => text.trim().slice(0, SAMPLE_WIDTH))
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

/** The parser opens a quoted cell only where the quote follows the separator at once. */
function withTightQuotes(text: string, separator: string): string {
  const mark = `[${separator.replace(/[\\\]^]/, '\\$&')}]`;
  if (!new RegExp(`(?:^|${mark}) +"`, 'm').test(text)) return text;
  return text.replace(new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*")`, 'gm'), '$1$2');
}

/** Hands each row to `take`, which may keep nothing of it. */
function eachRow(
  text: string,
  separator: string,
  task: string,
  take: (row: GridRow) => void,
): void {
  let [line, reported] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    step: ({ data: cells, errors, meta: { cursor } }) => {
      if (errors.length > 0)
        throw faultIn(line, 'a quote is not closed at the end of its cell. Correct the quotes.');
      if (cursor > reported + PROGRESS_STEP) reportProgress(task, (reported = cursor), text.length);
      take({ line, cells: cells.map(cleanCell) });
      line++;
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    },
  });
}

/** The rows of a long edge list take far more room than its states, so those are counted first. */
function checkStates(text: string, separator: string, limits: Limits): void {
  if (lineAt(text, text.length) <= limits.states) return;
  const states = new Set<string>();
  let from: number | undefined;
  eachRow(text, separator, 'counting the states', (row) => {
    if (from === undefined) from = row.line <= SAMPLE_LINES ? fromColumnOf(row) : -1;
    else if (row.cells[from] && filledCells(row).length > 1) states.add(row.cells[from]);
  });
  checkLimit(states.size, limits.states, 'The number of states');
}

/** A Markdown table, less the rule under its header and the emphasis in its cells. */
function withoutMarkup(rows: readonly GridRow[]): GridRow[] {
  const header = rows.find(({ cells }) => cells.length > 1)?.line ?? 0;
  const isRule = ({ cells, line }: GridRow): boolean =>
    line === header + 1 && cells.every((cell) => /^(?::?-+:?)?$/.test(cell));
  const plain = (cell: string): string =>
    cell.replace(/^(\*{1,3}|_{1,2}|`)(.+?)\1$/, '$2').replace(/^\$(.+)\$$/, '$1');
  return rows
    .filter((row) => !isRule(row))
    .map(({ line, cells }) => ({ line, cells: cells.map(plain) }));
}

function separatedRows(source: string, separator: string, limits: Limits): GridRow[] {
  const text = withTightQuotes(source, separator);
  checkStates(text, separator, limits);
  const rows: GridRow[] = [];
  // A rule across the table counts as a blank row.
  const rule = separator === '|' ? /^(?:[-+=:]{2,})?$/ : /^(?::?-{2,}:?)?$/;
  eachRow(text, separator, 'reading the table', (row) => {
    if (!row.cells.every((cell) => rule.test(cell))) rows.push(row);
  });
  return separator === '|' ? withoutMarkup(rows) : rows;
}

function spacedRows(text: string): GridRow[] {
  return displayedRows(linesOf(text))
    .map(({ line, cells }) => ({ line, cells: cells.map(cleanCell) }))
    .filter((row) => filledCells(row).length > 0);
}

/** The first lines that are surely no comments. */
function sampleOf(text: string): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/.+/g)) {
    if (line.trim() !== '' && !looksLikeComment(line.trim())) lines.push(line);
    if (lines.length === SAMPLE_LINES) break;
  }
  return lines;
}

/** The cells of one line, good enough to count and compare: a quoted separator is not kept. */
function roughCells(line: string, separator: string | undefined): string[] {
  if (separator === undefined) return [line];
  const masked = line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(separator, ' '));
  return masked.split(separator).map(cleanCell);
}

export function readDelimited(source: string, context: Context): Draft {
  const { limits } = context;
  // R Markdown marks each line of output, and then no line is left without a mark.
  const isKnitted = !/^(?!##|#>|[ \t]*$)/m.test(source);
  const marked = isKnitted ? source.replace(/^#[#>]/gm, '') : source;
  const sample = sampleOf(marked);
  const separator = /^\s*sep=([^"\n])/.exec(source)?.[1] ?? separatorOf(sample);
  const cellsOf = (line: string): string[] => roughCells(line, separator);
  const { text, comments } = withoutComments(marked, { cellsOf, sample }, context.note);
  const settings = readAnnotations(comments, SETTING_KEYS, limits);
  const complete = (draft: Draft): Draft => ({ ...draft, ...settings });
  return context.compute(() => {
    if (isSparseDisplay(sample)) return complete(readSparseDisplay(text, limits));
    const rows = separator ? separatedRows(text, separator, limits) : spacedRows(text);
    return draftOfGrid({ rows, separator: separator ?? ' ' }, context, complete);
  });
}
