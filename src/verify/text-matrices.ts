/** The matrices that text output lays out over several lines, each put back on one. */
import { widthOf } from '../report/write/text-width.js';
import { matrixText } from './pasted-tables.js';

const ROW = /\[ +(\S.*?) +\]/g;

interface Row {
  readonly column: number;
  readonly cells: readonly string[];
}

function rowsIn(line: string): Row[] {
  return [...line.matchAll(ROW)].map(({ index, 1: inside }) => ({
    column: widthOf(line.slice(0, index)),
    cells: inside.split(/ {2,}/),
  }));
}

const isBare = (line = ''): boolean => line.trim() !== '' && line.replace(ROW, '').trim() === '';

/** Lines that hold only rows belong to the line whose matrices they stand over or under. */
function withStackedRows(lines: readonly string[]): string[] {
  const result: string[] = [];
  for (let first = 0; first < lines.length;) {
    let last = first;
    while (isBare(lines[last]) && isBare(lines[last + 1])) last++;
    const joins = (line: string, other = ''): boolean =>
      rowsIn(line).every(({ column }) => rowsIn(other).some((row) => row.column === column));
    if (isBare(lines[last]) && joins(lines[last], lines[last + 1])) last++;
    const main = lines[last];
    while (isBare(lines[last + 1]) && joins(lines[last + 1], main)) last++;
    const all = lines.slice(first, last + 1).flatMap(rowsIn);
    const own = rowsIn(main).values();
    result.push(
      main.replace(ROW, (typed) => {
        const { column } = own.next().value as Row;
        const rows = all.filter((row) => row.column === column).map(({ cells }) => cells);
        return rows.length > 1 || / {2}/.test(typed) ? matrixText(rows) : typed;
      }),
    );
    first = last + 1;
  }
  return result;
}

const RUN = /columns? \d+(?: to \d+)?:(?:\n +\[ .* \])+/;
const RUNS = new RegExp(`${RUN.source}(?:\\n +${RUN.source})*`, 'g');

/** "columns 1 to 3:" and their rows, then the next few columns. */
function fromRuns(runs: string): string {
  const parts = [...runs.matchAll(new RegExp(RUN, 'g'))].map(([run]) =>
    run.split('\n').flatMap(rowsIn),
  );
  return matrixText(parts[0].map((_, i) => parts.flatMap((rows) => rows[i]?.cells ?? [])));
}

const LABEL = /\[(\d+)(?:,(\d+))?\] {2}/;
const LIST = /^( +)\[1(?:,1)?\] {2}.*(?:\n\1[[ ].*)*/gm;

/** "[1,1]  entry", one under another. */
function fromList(list: string, indent: string): string {
  const rows: string[][] = [];
  const [, ...parts] = list.split(LABEL);
  for (let k = 0; k < parts.length; k += 3) {
    if (rows.length === 0 || parts[k + 1] === '1') rows.push([]);
    rows[rows.length - 1].push(parts[k + 2].trim().replace(/\s+/g, ' '));
  }
  return indent + matrixText(rows);
}

export function withMatricesInLine(text: string): string[] {
  return withStackedRows(text.replace(RUNS, fromRuns).replace(LIST, fromList).split('\n'));
}
