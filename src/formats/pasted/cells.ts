/** Splits the rows of a pasted matrix, outside any brackets or quotes. */
import { faultIn } from '../lines.js';

/** The pieces of `text` between its separators. */
export function splitOutside(text: string, isSeparator: (character: string) => boolean): string[] {
  const pieces: string[] = [];
  let [start, depth, isQuoted] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (depth === 0 && isSeparator(character)) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...pieces, text.slice(start)];
}

/** As in MATLAB, `1 - a` is one entry and `1 -a` is two. */
export function splitAtSpaces(text: string): string[] {
  const cells: string[] = [];
  let isOpen = false;
  for (const word of splitOutside(
    text,
    (character) => character <= ' ' || character === '\u00a0',
  )) {
    if (word === '') continue;
    const continues = isOpen || /^(?:[-+−%]$|[*/^])/.test(word);
    if (continues && cells.length > 0) cells[cells.length - 1] += ` ${word}`;
    else cells.push(word);
    isOpen = /^[-+−]$|[*/^]$/.test(word);
  }
  return cells;
}

/** Refuses a display in which dots stand for entries that were left out. */
export function checkComplete(text: string, line: number): void {
  const mark = /\.\.\.|[…⋯⋮⋱]|\\[clvd]?dots|reached getOption/.exec(text);
  if (!mark) return;
  throw faultIn(
    line + text.slice(0, mark.index).split('\n').length - 1,
    `"${mark[0]}" means that data is missing. Give the whole matrix, for example with ` +
      'numpy.savetxt, write.csv or writematrix.',
  );
}
