/** Measuring, padding and wrapping text in the cells of a terminal. */
import stringWidth from 'string-width';

/** Latin, Greek and Cyrillic letters and mathematical signs take one cell each. */
const ONE_CELL_EACH = /^[ -~\u00ae-\u02ff\u0370-\u0482\u2070-\u209f\u2190-\u2193\u2200-\u22ff]*$/;

export function widthOf(text: string): number {
  return ONE_CELL_EACH.test(text) ? text.length : stringWidth(text);
}

export function spaces(count: number): string {
  return ' '.repeat(Math.max(0, count));
}

export function pad(text: string, width: number, align: 'left' | 'right' = 'left'): string {
  const padding = spaces(width - widthOf(text));
  return align === 'left' ? text + padding : padding + text;
}

/** `pieces` with a space between them, on lines of `width`. A wider piece has a line to itself. */
export function fill(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const piece of pieces) {
    const size = widthOf(piece);
    used += 1 + size;
    if (used <= width) {
      lines[lines.length - 1] += ` ${piece}`;
    } else {
      lines.push(piece);
      used = size;
    }
  }
  return lines;
}

/** A formula cut before each + and −, and where a piece is still wider than `width`, at * and /. */
export function formulaPieces(formula: string, width: number): string[] {
  return formula
    .split(/ (?=[+-] )|(?<=,) /)
    .flatMap((piece) => (piece.length > width ? fill(piece.split(/(?=[*/])/), width) : [piece]));
}
