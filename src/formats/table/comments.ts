/** Comment lines in a table. A row may look like one, since a state may be called "#1 pump". */
import { quoted } from '../../base/words.js';
import { type Line, lineCounter } from '../lines.js';
import { isNumberCell } from './grid.js';
import type { Note } from './readings.js';

const MARKED = /^[ \t]*(?:#|% |\/\/ |sep=).*/gm;
/** A first cell such as "#1" or "#N/A" is no comment. */
const COMMENT = /^(?:#(?:$|[ #]|[A-Za-z]+[ .:])|% |\/\/ |sep=.[,;\t]*$)/;
const MARK = /^(?:#+|%|\/\/) ?/;

export function looksLikeComment(line: string): boolean {
  return COMMENT.test(line);
}

/** The text with its comments blanked. The `sample` holds some rows of its table. */
export function withoutComments(
  text: string,
  table: { cellsOf(line: string): string[]; sample: readonly string[] },
  note: Note,
): { text: string; comments: Line[] } {
  let widths: Set<number> | undefined;
  let known: { firsts: Set<string>; cells: Set<string> } | undefined;
  const others = (): NonNullable<typeof known> => {
    const rows = text.replace(MARKED, '').split('\n').map(table.cellsOf);
    return { firsts: new Set(rows.map(([first]) => first)), cells: new Set(rows.flat()) };
  };
  /** A row of the table that a mark in front has switched off is `skipped`. */
  const kindOf = (marked: string, offset: number): 'row' | 'comment' | 'skipped' => {
    const [line, [name, ...rest]] = [marked.trim(), table.cellsOf(marked)];
    const byLook = COMMENT.test(line) ? 'comment' : 'row';
    widths ??= new Set(table.sample.map((row) => table.cellsOf(row).length));
    if (rest.length === 0 || !widths.has(rest.length + 1) || /^#\s*howard\./.test(line))
      return byLook;
    const { firsts, cells } = (known ??= others());
    if (name === '' || cells.has(name)) return 'row';
    const isSetApart = /^(?:#+|%|\/\/) /.test(line);
    if (!rest.some((cell) => isNumberCell(cell) || (cell !== '' && firsts.has(cell)))) {
      const firstRow = table.sample.find((row) => table.cellsOf(row).some(isNumberCell)) ?? '';
      const mayBeHeader = !isSetApart && name.startsWith('#') && offset < text.indexOf(firstRow);
      return mayBeHeader ? 'row' : byLook;
    }
    const isSwitchedOff = name !== '#' && firsts.has(name.replace(MARK, ''));
    return isSwitchedOff || isSetApart ? 'skipped' : 'row';
  };

  const comments: Line[] = [];
  const lineOf = lineCounter(text);
  let isNoted = false;
  const kept = text.replace(MARKED, (marked, offset: number) => {
    const line = { number: lineOf(offset), text: marked.trim() };
    const kind = kindOf(marked, offset);
    if (kind === 'row') return marked;
    if (kind === 'skipped' && !isNoted) {
      const fix = 'If it is a row, put its first cell in quotes.';
      note(`line ${line.number}: ${quoted(line.text)} was skipped as a comment. ${fix}`);
      isNoted = true;
    }
    comments.push(line);
    return '';
  });
  return { text: kept, comments };
}
