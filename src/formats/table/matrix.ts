/** A table that holds a matrix. Named columns are matched to the rows by name. */
import { HowardError, within } from '../../base/errors.js';
import { quoted, suggestion } from '../../base/words.js';
import { type Draft, matrixDraft } from '../../model/draft.js';
import { cleanName } from '../../model/loose.js';
import { StateIndex } from '../../model/state-index.js';
import type { Context } from '../context.js';
import { faultIn } from '../lines.js';
import type { Grid } from './grid.js';
import { findLayout, type Layout } from './layout.js';
import { numberStyle } from './numbers.js';

/** Ways to compare a column's name with a row's, strictest first. */
const SPELLINGS: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => name.toLowerCase().replace(/^(?:from|to)[ _:]+/, ''),
  // R puts a dot for each odd character in a column's name, and an X before a digit.
  (name) => name.replace(/[^\p{L}\p{N}]/gu, '.').replace(/^X(?=[\d.])/, ''),
];

/** For each state, the position of its column. */
function columnOrder(names: readonly string[], header: readonly string[], line: number): number[] {
  for (const spell of SPELLINGS) {
    const positions = new Map(header.map((name, k) => [spell(name), k]));
    const order = names.map((name) => positions.get(spell(name)) ?? -1);
    const isPermutation = !order.includes(-1) && new Set(order).size === header.length;
    if (isPermutation && order.length === header.length) return order;
  }
  const isUnnamed = header.every((name, k) =>
    [`V${k + 1}`, `X${k + 1}`, `[,${k + 1}]`].includes(name),
  );
  if (isUnnamed && header.length === names.length) return [...names.keys()];
  const [rows, columns] = [
    new StateIndex(names),
    within(`line ${line}`, () => new StateIndex(header)),
  ];
  const [rowNames, columnNames] = [new Set(rows.names), new Set(columns.names)];
  const extra = header.find((name) => !rowNames.has(name));
  const unmatched = names.filter((name) => !columnNames.has(name));
  const cause =
    extra === undefined
      ? `the row ${quoted(unmatched[0])} has no column, so the matrix is not square. ` +
        'Add the column, or remove the row.'
      : `the column ${quoted(extra)} has no row of that name. ` +
        (unmatched.length > 0
          ? suggestion(extra, unmatched)
          : 'Add the row, or remove the column.');
  throw faultIn(line, cause, 'INVALID_MODEL');
}

/** With `normalize` or `time`, the sums no longer catch a wrong reading of the table's edges. */
function checkEdges({ header, names, body }: Layout, { options }: Context): void {
  const last = names?.at(-1) ?? header?.cells.at(-1) ?? '';
  if (options.normalize && /^(?:(?:grand )?totals?|sum|all)$/i.test(last)) {
    const cause = `${quoted(last)} looks like totals, not a state. Remove it, or rename the state.`;
    throw new HowardError('AMBIGUOUS', cause);
  }
  const isUnchecked = options.normalize || options.time === 'continuous';
  if (!isUnchecked || !header || !names?.every((name) => /^\d+$/.test(name))) return;
  if (body.every(({ cells }, i) => cells[i] === '')) {
    const cause = 'the first row may hold names or values. Write 0 in each cell of the diagonal.';
    throw faultIn(header.line, cause, 'AMBIGUOUS');
  }
}

export function draftOfMatrixTable(grid: Grid, context: Context): Draft {
  const layout = findLayout(grid.rows);
  checkEdges(layout, context);
  const { header, body } = layout;
  const [names, headings] = [layout.names?.map(cleanName), header?.cells.map(cleanName)];
  const order = names && header && headings && columnOrder(names, headings, header.line);
  const states = names ?? headings;
  const isOneSided = states && !order && states.every((name) => /^\d+$/.test(name));
  if (isOneSided)
    context.note(`the first ${names ? 'column' : 'row'} was read as names of states.`);
  const values = body.flatMap(({ cells }) => cells);
  const plain = numberStyle(values, grid, context);
  const rows = body.map(({ cells, line }) =>
    (order ? order.map((k) => cells[k]) : cells).map((cell) => plain(cell, line)),
  );
  return matrixDraft(rows, {
    states: states && new StateIndex(states).names,
    lines: body.map(({ line }) => line),
  });
}
