/** The header of an edge list or a decision table. */
import { listed, nearestName, quoted } from '../../base/words.js';
import { folded } from '../../model/loose.js';
import type { Context } from '../context.js';
import { faultIn } from '../lines.js';
import { filledCells, type Grid, type GridRow } from './grid.js';

/** Each column, with the other headings that it goes by. */
const HEADINGS = {
  from: 'state source origin fromstate currentstate',
  to: 'next target destination tostate nextstate',
  action: 'decision alternative choice',
  probability: 'prob p probabilities transitionprobability count weight',
  rate: 'rates transitionrate',
  reward: 'rewards r',
  cost: 'costs',
  duration: 'holdingtime',
};
export type Column = keyof typeof HEADINGS;
export type Columns = Partial<Record<Column, number>>;

const COLUMN_BY_HEADING: ReadonlyMap<string, Column> = new Map(
  (Object.keys(HEADINGS) as Column[]).flatMap((column) =>
    [column, ...HEADINGS[column].split(' ')].map((heading) => [heading, column]),
  ),
);

function columnOf(heading: string): Column | undefined {
  return COLUMN_BY_HEADING.get(folded(heading));
}

/** A header with one end is still taken, to say that the other is missing or misspelt. */
function isEdgeHeader({ cells }: GridRow): boolean {
  const columns = cells.map(columnOf);
  const ends = ['from', 'to'].filter((end) => columns.some((column) => column === end));
  return ends.length + Number(cells.some((cell) => folded(cell) === 'probability')) > 1;
}

/** The position of the header of an edge list, or -1. */
export function findEdgeHeader({ rows }: Grid): number {
  // "From" and "To" alone, over a row that starts with a blank, are the titles of a matrix.
  const areTitles = (row: GridRow, k: number): boolean =>
    filledCells(row).length === 2 && rows[k + 1]?.cells[0] === '' && row.cells[0] !== '';
  return rows.slice(0, 20).findIndex((row, k) => isEdgeHeader(row) && !areTitles(row, k));
}

/** The column of the states that moves start from, if the row is the header of an edge list. */
export function fromColumnOf(row: GridRow): number | undefined {
  return isEdgeHeader(row) ? row.cells.map(columnOf).indexOf('from') : undefined;
}

export function columnsOf({ cells, line }: GridRow, { note }: Context): Columns {
  const columns: Columns = {};
  const unknown = cells.filter((heading) => heading !== '' && !columnOf(heading));
  cells.forEach((heading, k) => {
    const column = columnOf(heading);
    if (column && column in columns)
      throw faultIn(line, `two columns stand for ${quoted(column)}. Keep one.`, 'AMBIGUOUS');
    if (column) columns[column] = k;
  });
  const absent = Object.keys(HEADINGS).filter((column) => !(column in columns));
  for (const heading of unknown) {
    const near = nearestName(heading, absent) ?? absent.find((c) => folded(heading).startsWith(c));
    if (near === undefined) continue;
    const cause = `there is no column ${quoted(heading)}. Did you mean ${quoted(near)}?`;
    throw faultIn(line, cause, 'UNKNOWN_NAME');
  }
  const end = absent.find((column) => column === 'from' || column === 'to');
  if (end) throw faultIn(line, `the table needs a column ${quoted(end)}. Add it, or rename one.`);
  if ('probability' in columns === 'rate' in columns)
    throw faultIn(line, 'the table needs one column "probability" or "rate", and not both.');
  if ('reward' in columns && 'cost' in columns)
    throw faultIn(line, 'the table has both "reward" and "cost". Keep one.', 'AMBIGUOUS');
  if (unknown.length > 0) note(`line ${line}: left out ${listed(unknown.map(quoted))}.`);
  return columns;
}
