/** Where spaces part the cells, a name of several words shows by standing on both edges. */
import { type GridRow, isWord } from './grid.js';

const MOST_TITLE_ROWS = 5;
const MOST_WORDS = 12;

/** The words, with each run that is one of the `names` joined. */
function joined(words: readonly string[], names: ReadonlySet<string>): string[] {
  const cells: string[] = [];
  for (let start = 0; start < words.length;) {
    const run = (count: number): string => words.slice(start, start + count).join(' ');
    let count = Math.min(MOST_WORDS, words.length - start);
    while (count > 1 && !names.has(run(count))) count--;
    cells.push(run(count));
    start += count;
  }
  return cells;
}

/** The table with `width` values in a row, if its header then repeats the names of the rows. */
function withWidth([header, ...body]: readonly GridRow[], width: number): GridRow[] | undefined {
  if (width < 1 || body.some(({ cells }) => cells.length <= width)) return undefined;
  const names = body.map(({ cells }) => cells.slice(0, -width).join(' '));
  const known = new Set(names);
  const cells = joined(header.cells, known);
  const [corner, labels] = [cells.slice(0, -width), cells.slice(-width)];
  const isTitled = corner.length > 1 && corner.every(isWord) && width === body.length;
  const shared = new Set(labels.filter((label) => known.has(label) && (isWord(label) || isTitled)))
    .size;
  // One side may have a line of totals, or a state that the other lacks.
  const least = Math.max(Math.min(names.length, 2), Math.min(names.length, width) - 1);
  if (labels.length < width || shared < least || corner.some((word) => known.has(word)))
    return undefined;
  return [
    { ...header, cells: corner.length > 0 ? [corner.join(' '), ...labels] : labels },
    ...body.map(({ line, cells: row }, i) => ({ line, cells: [names[i], ...row.slice(-width)] })),
  ];
}

export function withWholeNames(rows: readonly GridRow[]): readonly GridRow[] {
  const last = rows[rows.length - 1].cells;
  const numbers = last.length - 1 - last.findLastIndex(isWord);
  for (let top = 0; top < Math.min(rows.length - 1, MOST_TITLE_ROWS); top++) {
    if (!rows[top].cells.some(isWord)) continue;
    const table = rows.slice(top);
    // Values may be formulas, and a name may end in a number, as "Stage 1" does.
    for (const width of [table.length - 1, numbers, numbers - 1]) {
      const whole = withWidth(table, width);
      if (whole) return [...rows.slice(0, top), ...whole];
    }
  }
  return rows;
}
