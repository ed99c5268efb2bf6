/** Says why a table is no matrix. */
import { HowardError } from '../../base/errors.js';
import { counted } from '../../base/words.js';
import { notSquare } from '../../model/draft.js';
import { faultIn } from '../lines.js';
import { type GridRow, isNumberCell, isWord } from './grid.js';

function secondMatrix(line: number, where: string): HowardError {
  const fix = 'Keep one matrix in the file. Rewards go in a decision table or a model file.';
  return faultIn(line, `a second matrix starts ${where} the first. ${fix}`, 'AMBIGUOUS');
}

/** Refuses two squares of numbers, with a blank or a line of words between them. */
export function checkOneMatrix(all: readonly GridRow[]): void {
  const rows = all.filter(({ cells }) => cells.some(isNumberCell));
  if (rows.length < 2) return;
  const start = rows.reduce((k, { cells }) => Math.min(k, cells.findIndex(isNumberCell)), Infinity);
  const end = rows.reduce((k, { cells }) => Math.max(k, cells.findLastIndex(isNumberCell)), 0);
  const width = end - start + 1;

  const starts = rows.flatMap(({ line }, i) => (line === rows[i - 1]?.line + 1 ? [] : [i]));
  const blocks = starts.filter(
    (i, k) => (starts[k + 1] ?? rows.length) - i >= Math.max(width - 1, 2),
  );
  if (width > 1 && blocks.length > 1) throw secondMatrix(rows[blocks[1]].line, 'under');

  if (width < 2 * rows.length - 1 || width <= rows.length + 1) return;
  const above = all.filter(({ line }) => line === rows[0].line - 1);
  for (let k = start + 2; k < end - 1; k++) {
    const isBetween = rows.every(({ cells }) => !isNumberCell(cells[k] ?? ''));
    if (isBetween && above.every(({ cells }) => !cells[k]))
      throw secondMatrix(rows[0].line, 'beside');
  }
}

export function misfit(rows: readonly GridRow[]): Error {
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
