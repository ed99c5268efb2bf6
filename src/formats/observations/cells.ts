/** Splits observations into rows of cells, whatever parts them. */
import { checkLimit } from '../../base/limits.js';
import { counted } from '../../base/words.js';
import { faultIn, type Line } from '../lines.js';
import type { Context, Row } from './observed.js';

/** As patterns, in order of preference: a comma may be a decimal mark, and a space part of a name. */
const SEPARATORS = ['\\t', '-+>|=>|→', ';', '\\|', ','];
const SAMPLE_LINES = 200;
const QUOTED = /"(?:[^"]|"")*"/g;

/** A list as Python, R or JSON writes it, or a list of lists, with each on a line of its own. */
function withoutBrackets(text: string): string {
  const list = /^\s*(?:[\w.]+\s*(?:<-|=)\s*)?(?:\[|c\()([^]*)[\])];?\s*$/.exec(text);
  if (!list) return text;
  return list[1]
    .replace(/\][ \t]*,?\s*\[/g, '\0')
    .replace(/\s*\n\s*/g, ' ')
    .replace(/^\s*\[|\][\s,]*$|,\s*$/g, '')
    .replaceAll('\0', '\n');
}

function cleanCell(cell: string): string {
  const text = cell.trim();
  if (/^[\w.]*$/.test(text)) return text;
  const quoted = /^=?"(.*)"$|^'(.*)'$|^“(.*)”$/s.exec(text);
  // A spreadsheet is told by an apostrophe that a name is no formula and no date.
  return (quoted ? (quoted[1]?.replaceAll('""', '"') ?? quoted[2] ?? quoted[3]) : text)
    .replace(/^'(?=[-+=@＝＋－＠\d])/, '')
    .replace(/[\p{Cc}\u00a0\u2028\u2029]+/gu, ' ')
    .replaceAll('\u200b', '')
    .trim()
    .normalize();
}

function splitter(separator: string | undefined): (line: Line) => string[] {
  const [gap, end] = separator
    ? [`(?:${separator})`, `(?= *(?:${separator}|$))`]
    : ['\\s+', '(?=\\s|$)'];
  const parts = new RegExp(gap);
  const cell = new RegExp(`( *(?:"(?:[^"]|"")*"|'[^']*')${end} *?|[^]*?)(${gap}|$)`, 'y');
  return ({ number, text: whole }) => {
    const text = separator ? whole : whole.trim();
    if (!/["']/.test(text)) return text.split(parts).map(cleanCell);
    const cells: string[] = [];
    cell.lastIndex = 0;
    for (let match = cell.exec(text); match; match = match[2] ? cell.exec(text) : null) {
      if (/^\s*"(?!.*"\s*$)/s.test(match[1]))
        throw faultIn(number, 'a quote is not closed at the end of its cell. Correct the quotes.');
      cells.push(cleanCell(match[1]));
    }
    return cells;
  };
}

/** The rows that are not blank, without empty cells at their ends, and what parted the cells. */
export function rowsOf(
  source: string,
  { limits, note }: Context,
): { rows: Row[]; isSpaced: boolean } {
  const all = withoutBrackets(source)
    .split('\n')
    .map((text, k): Line => ({ number: k + 1, text }))
    .filter(({ text }, k) => text.trim() !== '' && !(k === 0 && /^"?sep=./.test(text)));
  const lines = all.filter(({ text }) => !/^\s*#(?:\s|#|$)/.test(text));
  if (lines.length < all.length)
    note(`Skipped ${counted(all.length - lines.length, 'comment line')}, after the sign #.`);
  const sample = lines.slice(0, SAMPLE_LINES).map(({ text }) => text.replace(QUOTED, 'x'));
  const shares = SEPARATORS.map(
    (mark) => sample.filter((text) => new RegExp(mark).test(text)).length,
  );
  const separator = SEPARATORS.find(
    (_, k) => shares[k] > 0 && 2 * shares[k] >= Math.max(...shares),
  );
  const split = splitter(separator);
  let count = 0;
  const rows = lines.flatMap((line) => {
    const cells = split(line);
    checkLimit((count += cells.length), 3 * limits.entries + 3, 'The number of cells');
    while (cells.at(-1) === '') cells.pop();
    return cells.length > 0 ? { line: line.number, cells } : [];
  });
  return { rows, isSpaced: separator === undefined };
}
