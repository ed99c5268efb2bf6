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

function atCommas(list: string): string[] {
  return splitOutside(list, (character) => character === ',').map((item) => item.trim());
}

/** The arguments of `text`, if it is a call of the function `name`. */
function argumentsOf(name: string, text = ''): string[] | undefined {
  const isCall = text.startsWith(`${name}(`) && text.endsWith(')');
  return isCall ? atCommas(text.slice(name.length + 1, -1)) : undefined;
}

const MATRIX_ARGUMENTS = ['data', 'nrow', 'ncol', 'byrow', 'dimnames'];

/** As in R, arguments without a name fill the places that the named ones leave. */
function matched(items: readonly string[]): Map<string | undefined, string> {
  const parts = items.map((item) => /^(?:(\w+)\s*=\s*)?(.*)$/s.exec(item) ?? []);
  const free = MATRIX_ARGUMENTS.filter((key) => !parts.some(([, name]) => name === key));
  return new Map(parts.map(([, name, value = '']) => [name ?? free.shift(), value]));
}

/** The names in `list(c("a", "b"), c("a", "b"))`, if rows and columns have the same. */
function statesOf(dimnames: string): string[] | undefined {
  const [rows, columns] = (argumentsOf('list', dimnames) ?? []).map((list) =>
    argumentsOf('c', list.replace(/^\w+\s*=\s*/, ''))?.map((name) =>
      name.replace(/^(["'])(.*)\1$/, '$2'),
    ),
  );
  return rows?.join('\n') === columns?.join('\n') ? rows?.map(cleanName) : undefined;
}

function turned(rows: readonly (readonly string[])[]): string[][] {
  return rows.map((_, i) => rows.map((row) => row[i]));
}

/** Without `byrow`, R fills column by column. */
function matrixCall(items: readonly string[]): Draft | undefined {
  const given = matched(items);
  const values = argumentsOf('c', given.get('data')) ?? [];
  const size = Math.round(Math.sqrt(values.length));
  const [byrow = 'F', dimnames] = [given.get('byrow'), given.get('dimnames')];
  const states = dimnames === undefined ? undefined : statesOf(dimnames);
  const isUnderstood =
    [...given.keys()].every((key) => MATRIX_ARGUMENTS.includes(key ?? '')) &&
    ['nrow', 'ncol'].every((key) => Number(given.get(key) ?? size) === size) &&
    /^(?:TRUE|FALSE|T|F)$/.test(byrow) &&
    (dimnames === undefined || states?.length === size);
  if (!isUnderstood || size === 0 || size ** 2 !== values.length) return undefined;
  const rows = Array.from({ length: size }, (_, i) => values.slice(i * size, (i + 1) * size));
  return matrixDraft(byrow.startsWith('T') ? rows : turned(rows), {
    states: states && new StateIndex(states).names,
  });
}

function bindCall(items: readonly string[], byRow: boolean): Draft | undefined {
  const rows = items.map((item) => argumentsOf('c', item) ?? []);
  if (rows.some((row) => row.length !== rows.length)) return undefined;
  return matrixDraft(byRow ? rows : turned(rows));
}

/** `matrix(c(...), nrow = 2, byrow = TRUE)`, `rbind(c(...), c(...))` or `cbind`. */
export function readRCall(source: string): Draft {
  const text = source.replace(/#.*/g, '').trim();
  const [, name, call = ''] = /^[^()]*?(?:=|<-|^)\s*(matrix|[rc]bind)\((.*)\);?$/s.exec(text) ?? [];
  const items = atCommas(call);
  const draft = name === 'matrix' ? matrixCall(items) : bindCall(items, name === 'rbind');
  if (draft) return draft;
  throw faultIn(1, 'expected a square matrix(c(...), nrow = N, byrow = TRUE). Paste its print.');
}
