/** A matrix as R prints it. */
import { quoted } from '../../base/words.js';
import { type Draft, matrixDraft } from '../../model/draft.js';
import { cleanName } from '../../model/loose.js';
import { StateIndex } from '../../model/state-index.js';
import { faultIn, linesOf } from '../lines.js';
import { checkComplete, splitAtSpaces } from './cells.js';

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
