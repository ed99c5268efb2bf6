/** Measuring, padding and wrapping text in the cells of a terminal. */
import { firstFit, spacedBy } from './line-breaking.js';

/** Latin, Greek and Cyrillic letters and mathematical signs take one cell each. */
const ONE_CELL_EACH = /^[ -~\u00ae-\u02ff\u0370-\u0482\u2070-\u209f\u2190-\u2193\u2200-\u22ff]*$/;

const NO_CELL = /^[\p{Default_Ignorable_Code_Point}\p{Mark}]/u;
const TWO_CELLS =
  /^[\p{Ideographic}\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\ua960-\ua97c\uac00-\ud7a3\ufe10-\ufe6b\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}]|\ufe0f/u;

// Making one takes longer than most questions do, so it waits for a name that needs it. That rules
// out string-width, which makes one as it loads; a test compares the two on every letter.
let segmenter: Intl.Segmenter | undefined;

export function widthOf(text: string): number {
  if (ONE_CELL_EACH.test(text)) return text.length;
  let width = 0;
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) {
    if (!NO_CELL.test(segment)) width += TWO_CELLS.test(segment) ? 2 : 1;
  }
  return width;
}

export function spaces(count: number): string {
  return ' '.repeat(Math.max(0, count));
}

export function pad(text: string, width: number, align: 'left' | 'right' = 'left'): string {
  const padding = spaces(width - widthOf(text));
  return align === 'left' ? text + padding : padding + text;
}

/** Pieces of a line with a space between them, except where a product was cut. */
export function joinedPieces(pieces: readonly string[]): string {
  return pieces
    .map((piece, k) => (k === 0 || /^[*/][^\s*/]/.test(piece) ? piece : ` ${piece}`))
    .join('');
}

/** `pieces` with a space between them, on lines of `width`. A wider piece has a line to itself. */
export function fill(
  pieces: readonly string[],
  width: number,
  join = (line: string[]): string => line.join(' '),
): string[] {
  return firstFit(pieces, width, spacedBy(1, widthOf)).map((line) => join(line));
}

/** The formula cut before each + and −, and after each comma, that stands in `depth` brackets. */
function cutAtDepth(formula: string, depth: number): string[] {
  const pieces: string[] = [];
  let [start, open] = [0, 0];
  for (const { 0: mark, index } of formula.matchAll(/[([]|[)\]]| (?=[+-] )|(?<=,) /g)) {
    if (mark !== ' ') open += '(['.includes(mark) ? 1 : -1;
    else if (open <= depth) {
      pieces.push(formula.slice(start, index));
      start = index + 1;
    }
  }
  return [...pieces, formula.slice(start)];
}

/** A product cut at the * and / outside all brackets, into runs that fit `width`. */
function cutFactors(product: string, width: number): string[] {
  const factors: string[] = [];
  let [start, open] = [0, 0];
  for (const { 0: mark, index } of product.matchAll(/[()[\]*/]|$/g)) {
    if (/[()[\]]/.test(mark)) open += '(['.includes(mark) ? 1 : -1;
    else if (open <= 0 || mark === '') {
      factors.push(product.slice(start, index));
      start = index;
    }
  }
  return firstFit(factors.filter(Boolean), width, spacedBy(0, widthOf)).map((run) => run.join(''));
}

/** A formula in pieces: its terms, the factors of a term that is too wide, and only then inside brackets. */
export function formulaPieces(formula: string, width: number): string[] {
  const narrowed = (pieces: string[], cut: (piece: string) => string[]): string[] =>
    pieces.flatMap((piece) => (piece.length > width ? cut(piece) : [piece]));
  const factors = narrowed(cutAtDepth(formula, 0), (term) => cutFactors(term, width));
  const inner = narrowed(factors, (factor) => cutAtDepth(factor, Infinity));
  return narrowed(inner, (piece) => fill(piece.split(/(?=[*/])/), width, joinedPieces));
}
