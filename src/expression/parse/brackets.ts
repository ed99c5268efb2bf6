/** Brackets, which group one expression or hold a vector or a matrix. */
import { transpose } from '../../algebra/matrix.js';
import { counted } from '../../base/words.js';
import * as ex from '../build.js';
import type { Expression } from '../tree.js';
import type { Cursor } from './cursor.js';

const CLOSING: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['\\begin', '\\end'],
]);
const CLOSERS = [...CLOSING.values()];

export function seesOpening(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek();
  return kind === 'mark' && CLOSING.has(text);
}

/** Whether the square bracket that has just opened parts its entries by spaces. */
function isSpaced(cursor: Cursor): boolean {
  const isList = cursor.wantsSpacedVector || cursor.spacesSeparate;
  let [onlyFractions, hasOperator, hasRows] = [true, false, false];
  for (let ahead = 0, depth = 0; depth >= 0 && cursor.peek(ahead).kind !== 'end'; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    if (CLOSING.has(text)) depth++;
    else if (CLOSERS.includes(text)) depth--;
    else if (depth === 0 && text === ',') return false;
    else if (depth === 0 && text === ';') hasRows = true;
    else if (kind !== 'number' && text !== '/' && text !== '-') onlyFractions = false;
    if (text === '-' && cursor.peek(ahead + 1).gap) hasOperator = true;
  }
  // A column of formulas has one in each row, whatever spaces they hold.
  const isColumn = hasRows && cursor.options.shape === 'vector';
  return ((isList || hasRows) && !isColumn) || (onlyFractions && !hasOperator);
}

/** Whether the next entry is one pair of square brackets and nothing more, as in [[1], [0]]. */
function seesRow(cursor: Cursor): boolean {
  if (!cursor.sees('[')) return false;
  let ahead = 1;
  for (let depth = 1; depth > 0 && cursor.peek(ahead).kind !== 'end'; ahead++)
    depth += Number(cursor.sees('[', ahead)) - Number(cursor.sees(']', ahead));
  return cursor.sees(',', ahead) || cursor.sees(']', ahead);
}

/** Rows that are themselves vectors, as in [[1, 2], [3, 4]], are stacked. */
function matrixOf(cursor: Cursor, rows: readonly (readonly Expression[])[]): Expression {
  const entries = rows.flat();
  const stacked = entries.some((e) => e.kind === 'matrix')
    ? entries.flatMap((e) => (e.kind === 'matrix' ? e.rows : [[e]]))
    : rows;
  const odd = stacked.findIndex((row) => row.length !== stacked[0].length);
  if (odd < 0) return ex.matrix(stacked);
  throw cursor.fault(
    `row ${odd + 1} of the matrix has ${counted(stacked[odd].length, 'entry', 'entries')}, ` +
      `but row 1 has ${stacked[0].length}.`,
  );
}

/** Reads from an opening bracket to its partner. */
export function bracketed(cursor: Cursor, entry: () => Expression): Expression {
  const opening = cursor.next().text;
  const closing = CLOSING.get(opening) ?? '';
  const spaced = opening === '[' && isSpaced(cursor);
  const rows: Expression[][] = [[]];
  let holdsRows = opening === '[';
  for (;;) {
    holdsRows &&= seesRow(cursor);
    rows[rows.length - 1].push(cursor.nested(entry, spaced));
    const { kind, text, gap } = cursor.peek();
    const endsRow = cursor.accept(';') || (spaced && gap === '\n');
    if (cursor.sees(closing)) break;
    const goesOn = spaced && gap !== '' && kind !== 'end' && !CLOSERS.includes(text);
    if (endsRow) rows.push([]);
    else if (!cursor.accept(',') && !goesOn) cursor.expect(closing);
  }
  const entries = rows.flat();
  const result =
    entries.length === 1
      ? entries[0]
      : matrixOf(cursor, holdsRows ? entries.map((e) => [e]) : rows);
  cursor.next();
  return result;
}

/** `e` transposed, if it is a matrix and `'`, `^T` or `^{\top}` follows it. */
export function maybeTransposed(cursor: Cursor, e: Expression): Expression {
  if (e.kind !== 'matrix') return e;
  const before = !cursor.sees('^') ? 0 : cursor.sees('{', 1) ? 2 : 1;
  if (!cursor.sees("'", before) && !(before > 0 && cursor.peek(before).text === 'T')) return e;
  for (let k = 0; k <= before; k++) cursor.next();
  if (before === 2) cursor.expect('}');
  return ex.matrix(transpose(e.rows));
}
