/** A matrix as R prints it, or as an R script makes it. */
import { quoted } from '../../base/words.js';
import { type Draft, matrixDraft } from '../../model/draft.js';
import { cleanName } from '../../model/loose.js';
import { StateIndex } from '../../model/state-index.js';
import { faultIn, linesOf } from '../lines.js';
import { checkComplete, splitAtSpaces, splitOutside } from './cells.js';

/** R prints a wide matrix in blocks of columns, each under a header of its own. */
export function readRPrint(text: string): Draft {
  checkComplete(text, 1);
  const rows = new Map<string, { line: number; cells: string[] }>();
  const names: string[] = [];
  let heading: string[] = [];
  for (const { number, text: line } of linesOf(text.replace(/^(?:##|#>)/gm, ''))) {
    if (line.startsWith('>')) continue;
    const [, label, rest] = /^(\[ *\d+ *, *\])(.*)$/.exec(line) ?? [];
    if (label === undefined) {
      if (rows.size > 0 && /^[\d\s.,]+$/.test(line))
        throw faultIn(number, `${quoted(line)} has no row number such as [1,] in front.`);
      heading = splitAtSpaces(line);
      continue;
    }
    for (const name of heading.splice(0)) if (!name.startsWith('[')) names.push(name);
    const row = rows.get(label) ?? { line: number, cells: [] };
    rows.set(label, row);
    for (const cell of splitAtSpaces(rest)) row.cells.push(cell.replace(/^"(.*)"$/, '$1'));
  }
  const body = [...rows.values()];
  return matrixDraft(
    body.map(({ cells }) => cells),
    {
      states: names.length === body.length ? new StateIndex(names.map(cleanName)).names : undefined,
      lines: body.map(({ line }) => line),
    },
  );
}

/** `matrix(c(...), nrow = 2, byrow = TRUE)`. Without `byrow`, R fills column by column. */
export function readRCall(source: string): Draft {
  const text = source.replace(/#.*/g, '').trim();
  const call = /^[^()]*?(?:=|<-|^)\s*matrix\((.*)\);?$/s.exec(text)?.[1] ?? '';
  const atCommas = (list: string): string[] =>
    splitOutside(list, (character) => character === ',').map((item) => item.trim());
  const [data, ...settings] = atCommas(call);
  const list = /^(?:data\s*=\s*)?c\((.*)\)$/s.exec(data)?.[1];
  const values = atCommas(list ?? '');
  const size = Math.round(Math.sqrt(values.length));
  const known = new RegExp(
    `^(?:(?:(?:nrow|ncol)\\s*=\\s*)?${size}|byrow\\s*=\\s*(?:TRUE|FALSE|T|F))$`,
  );
  if (list === undefined || size ** 2 !== values.length || !settings.every((s) => known.test(s)))
    throw faultIn(1, 'expected a square matrix(c(...), nrow = N, byrow = TRUE). Paste its print.');
  const isByRow = settings.some((setting) => /=\s*T/.test(setting));
  const indices = [...Array(size).keys()];
  return matrixDraft(
    indices.map((i) => indices.map((j) => values[isByRow ? i * size + j : j * size + i])),
  );
}
