/** A matrix as a console shows it, in columns parted by spaces: R, MATLAB, pandas and their kin. */
import { faultIn, type Line } from '../lines.js';
import { checkComplete, splitAtSpaces } from '../pasted/cells.js';
import type { GridRow } from './grid.js';
import { withWholeNames } from './whole-names.js';

const MATLAB_BLOCK = /^Columns? \d+(?: (?:through|and) \d+)?:?$/;

/** Blocks of columns with the same number of rows, put side by side. */
function sideBySide(blocks: readonly (readonly GridRow[])[]): GridRow[] {
  const uneven = blocks.find((block) => block.length !== blocks[0].length);
  if (uneven) {
    const cause = 'this block of columns has another number of rows than the first.';
    throw faultIn(uneven[0].line, `${cause} Paste the whole display.`);
  }
  return blocks[0].map(({ line }, i) => ({
    line,
    cells: blocks.flatMap((block) => block[i].cells),
  }));
}

/** MATLAB puts "Columns 1 through 7" above each block. */
function matlabBlocks(rows: readonly GridRow[]): GridRow[][] | undefined {
  const starts = rows.flatMap(({ cells }, k) => (MATLAB_BLOCK.test(cells.join(' ')) ? [k] : []));
  const blocks = starts.map((start, k) => rows.slice(start + 1, starts[k + 1]));
  return starts.length > 0 && blocks.every((block) => block.length > 0) ? blocks : undefined;
}

/** R and pandas repeat the names of the rows in each block, under a header of its own. */
function namedBlocks(rows: readonly GridRow[]): GridRow[][] | undefined {
  const nameOf = (k: number): string => rows[k].cells[0];
  const isHeader = (k: number): boolean => rows[k].cells.length === rows[k + 1]?.cells.length - 1;
  const height = rows.findIndex((_, k) => k > 1 && isHeader(k) && nameOf(k + 1) === nameOf(1));
  if (height < 0 || !isHeader(0) || rows.length % height !== 0) return undefined;
  if (!rows.every((_, k) => (k % height === 0 ? isHeader(k) : nameOf(k) === nameOf(k % height))))
    return undefined;
  const bare = rows.map(({ line, cells }, k) => ({
    line,
    cells: k > height && k % height > 0 ? cells.slice(1) : cells,
  }));
  return Array.from({ length: rows.length / height }, (_, b) =>
    bare.slice(b * height, (b + 1) * height),
  );
}

export function checkUnscaled({ number, text }: Line): void {
  if (/^[\d.]+e[+-]\d+ \*$/.test(text))
    throw faultIn(number, 'MATLAB has scaled this display and cut its digits. Paste mat2str(P).');
}

/** The pieces of a tall bracket, in Unicode and in the Symbol font of a PDF. */
const TALL_BRACKETS = /[⎛-⎮⌈⌉⌊⌋│┌┐└┘\uf8eb-\uf8fe](?: ?[.,]$)?/g;

const MATRIX_NAME = /^\p{L}[\p{L}\d_]{0,2} ?= *(?=[^=]+$)/u;

/** The lines less the "P =" in front of one. In front of several, as n=0 and n=1, it names states. */
function withoutMatrixName(lines: readonly Line[]): readonly Line[] {
  if (lines.filter(({ text }) => MATRIX_NAME.test(text)).length > 1) return lines;
  return lines.map(({ number, text }) => ({ number, text: text.replace(MATRIX_NAME, '') }));
}

/** A line copied from a PDF, less the brackets round its row. */
function withoutBrackets({ number, text: row }: Line): Line {
  const [, name = '', inside] =
    /^([^\s()]+ +(?=\([-−\d./ ]+\)))?\(([^()]*)\)[.,]?$/.exec(row) ?? [];
  if (inside?.trim().includes(' ')) return { number, text: name + inside.trim() };
  const isUnpaired = row.includes('(') !== row.includes(')');
  return { number, text: isUnpaired ? row.replace(/^\(|\)[.,]?$/, '').trim() : row };
}

function rowOf(line: Line): GridRow {
  const { number, text } = line;
  checkUnscaled(line);
  checkComplete(text, number);
  // pandas ends a header with a backslash when more columns follow.
  return { line: number, cells: splitAtSpaces(text.replace(/ \\$/, '')) };
}

export function displayedRows(lines: readonly Line[]): readonly GridRow[] {
  // A console shows its prompt, and the name of the variable, above a matrix.
  const isContent = ({ text }: Line): boolean =>
    MATLAB_BLOCK.test(text) || !/^>|[=:]$|^[.,]?$|^(?=.*(?:--|==))[-=+\s]{3,}$/.test(text);
  const plain = lines.map((line) => ({
    ...line,
    text: line.text.replace(TALL_BRACKETS, ' ').trim(),
  }));
  const rows = withoutMatrixName(plain).map(withoutBrackets).filter(isContent).map(rowOf);
  if (rows.length === 0) return rows;
  const blocks = matlabBlocks(rows) ?? namedBlocks(rows);
  return withWholeNames(blocks ? sideBySide(blocks) : rows);
}
