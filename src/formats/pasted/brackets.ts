/** A matrix in brackets, from MATLAB, Python, NumPy, Julia or Mathematica. */
import { checkLimit, type Limits } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import { isNumberText } from '../../expression/number.js';
import { type Draft, matrixDraft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { faultIn, lineAt } from '../lines.js';
import { draftOfGrid } from '../table/read.js';
import { checkComplete, splitAtSpaces, splitOutside } from './cells.js';
import { withFactor } from './surroundings.js';

const WRAPPER = /(?:\w+\.)*(?:array|asarray|matrix|mat|tensor|sym|sparse|Matrix)\s*\($/;

/** Each language's own spellings of a number or a letter. */
function plainSpelling(text: string): string {
  return text
    .replace(/\\\[([A-Z][a-z]+)\]/g, (_, name: string) => ` \\${name.toLowerCase()} `)
    .replace(/(?:Fraction|Rational)[([] *(-?\d+) *, *(\d+) *[)\]]/g, '$1/$2')
    .replace(/(?:np\.float64|Decimal|Fraction)\(([^()]*)\)/g, '$1')
    .replace(/(?<=[\d.])`[\d.]*/g, '')
    .replace(/(?<=[\d.])\*\^/g, 'e')
    .replace(/(?<=\d)\/\/(?=\d)/g, '/');
}

/** A % straight after a number is a percentage; any other starts a comment, as does #. */
function withoutComments(text: string): string {
  return text.replace(/#.*|(?<![\d.])%(?!\s*[,;\]}]).*|\(\*[^*]*\*\)/g, '');
}

/** The position of the bracket that closes the one at `start`. */
function closingOf(text: string, start: number, limits: Limits): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if ('([{'.includes(text[at])) checkLimit(++depth, limits.nesting, 'The depth of brackets');
    else if (')]}'.includes(text[at]) && --depth === 0) return at;
  }
  throw faultIn(
    lineAt(text, start),
    `the "${text[start]}" is never closed. Paste the whole matrix.`,
  );
}

function atCommas(text: string): string[] {
  const pieces = splitOutside(text, (character) => character === ',').map((piece) => piece.trim());
  return pieces.length > 1 && pieces.at(-1) === '' ? pieces.slice(0, -1) : pieces;
}

function unquoted(cell: string): string {
  return cell.replace(/^(["'])(.*)\1$/, '$2');
}

/** Rows in their own brackets. NumPy parts the rows and the entries by spaces alone. */
function nestedRows(inside: string, line: number): string[][] {
  checkComplete(inside, line);
  const rows = splitOutside(
    inside,
    (character) => character <= ' ' || ',;\u00a0'.includes(character),
  );
  return rows
    .filter((row) => row !== '')
    .map((row, i) => {
      if (!/^[[{(].*[\]})]$/s.test(row))
        throw faultIn(line, `row ${i + 1} should be in brackets, but is ${quoted(row)}.`);
      const text = row.slice(1, -1);
      if (/^\s*[[{]/.test(text))
        throw faultIn(line, 'the array has three dimensions. Give one matrix, or a model file.');
      const cells = atCommas(text);
      return (cells.length > 1 ? cells : splitAtSpaces(cells[0])).map(unquoted);
    });
}

/** MATLAB's rows end at a semicolon or a line end, unless dots continue the line. */
function flatRows(inside: string, line: number): string[][] {
  const joined = inside.replace(/\.\.\.[ \t]*\n/g, ' ');
  checkComplete(joined, line);
  return splitOutside(joined, (character) => character === ';' || character === '\n')
    .filter((row) => row.trim() !== '')
    .map((row) => atCommas(row).flatMap((cell) => (cell === '' ? [''] : splitAtSpaces(cell))));
}

/** The last line, with those before it that end in the middle of a statement. */
function statementBefore(text: string): string {
  const lines = text.split('\n').map((line) => line.trim());
  const start = lines.slice(0, -1).findLastIndex((line) => !/(?:[(*/+=\\-]|\.\.\.)$/.test(line));
  return lines
    .slice(start + 1)
    .join(' ')
    .replace(/\.\.\.|\\ /g, ' ');
}

/** A square of numbers may hold totals or percentages, like any table. */
function draftOfRows(
  rows: readonly string[][],
  [before, after]: [string, string],
  context: Context,
): Draft {
  const square = matrixDraft(rows);
  const complete = (draft: Draft): Draft => withFactor(draft, before, after);
  if (!rows.every((cells) => cells.every(isNumberText))) return complete(square);
  const grid = {
    rows: rows.map((cells) => ({ line: 1, cells })),
    isBare: true,
    hasFactor: before + after !== '',
  };
  return draftOfGrid(grid, context, complete);
}

export function readBrackets(source: string, context: Context): Draft {
  const plain = plainSpelling(withoutComments(source)).replace(/^(?:In|Out) ?\[\d+\] ?:?=?/gm, '');
  // Symbolic MATLAB and Sage show each row in brackets of its own, with none round them all.
  const text = plain.replace(/^(?:[ \t]*\[[^[\]\n;]*\][ \t]*(?:\n|$)){2,}/m, (rows) => `[${rows}]`);
  const start = text.search(/[[{]|^\((?=\s*\()/m);
  if (start < 0)
    return draftOfRows(flatRows(text.slice(text.indexOf('=') + 1), 1), ['', ''], context);
  const end = closingOf(text, start, context.limits);
  const inside = text.slice(start + 1, end);
  const line = lineAt(text, start);
  const isNested = text[start] === '(' || /^\s*[[{]/.test(inside);
  const rows = isNested ? nestedRows(inside, line) : flatRows(inside, line);
  const lead = statementBefore(text.slice(0, start));
  const before = lead
    .replace(/^.*(?:=|<-|>>|:)/, '')
    .trim()
    .replace(WRAPPER, '')
    .trim();
  const after = text
    .slice(end + 1)
    .replace(/^\s*(?:,\s*dtype\s*=\s*[\w.']+\s*)?\)/, '')
    .replace(/\n(?:(?:print|disp)\(\w+\)|[A-Za-z]\w*);?\s*$/, '')
    .replace(/\/\/\s*MatrixForm|[;\s]|>>+/g, '')
    .replace(/^[.,]$/, '');
  return draftOfRows(rows, [before, after], context);
}
