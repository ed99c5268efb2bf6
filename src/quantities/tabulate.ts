/** Values as tables: with a row for each time, or at one time with a row for each state or entry. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { reportProgress } from '../base/progress.js';
import { type Time, TIME_VARIABLE } from '../base/time.js';
import * as ex from '../expression/build.js';
import type { Expression } from '../expression/tree.js';
import { type Phrase, type Table, table } from '../report/document.js';
import type { Outcome, Piece } from './evaluate.js';
import { entryName, pieceRange, shownEntry, type Style } from './present.js';
import type { Entry, Scope } from './values/entry.js';
import { entriesOf, type Value } from './values/value.js';

export interface Column {
  readonly name: Expression;
  /** One for each time, or one alone that holds at all times. */
  readonly cells: readonly Phrase[];
}

type Cell = Entry | string;

function cellsOf(value: Value): Matrix<Cell> {
  return value.kind === 'words' ? matrix.map(value.words, String) : entriesOf(value);
}

/** One form of the entry: its decimal if `isDecimal` and it has one, and otherwise the exact one. */
function shownCell(scope: Scope, cell: Cell, style: Style, isDecimal = true): Phrase {
  if (typeof cell === 'string') return cell;
  const { form, decimal } = shownEntry(scope, cell, { ...style, isDecimal });
  return form ?? decimal ?? '';
}

/** A column for each entry of one question. */
export function columnsOf(outcomes: readonly Outcome[], style: Style): Column[] {
  const [first] = outcomes;
  const values = outcomes.map(({ pieces }) => pieces[0].value);
  const cells = values.map(cellsOf);
  const isRounded =
    style.isDecimal ||
    style.hasDigits ||
    cells.flat(2).some((cell) => typeof cell !== 'string' && cell.kind === 'formula');
  // Time by time, since the entries of one time share their work.
  const shown = cells.map((rows, done) => {
    reportProgress('rounding', done, cells.length);
    return matrix.map(rows, (cell) => shownCell(first.scope, cell, style, isRounded));
  });
  return matrix
    .map(cells[0], (_, i, j) => {
      const name = entryName(first, style.states, values[0], i, j);
      const isNamed = name !== first.question.tree || cells[0].flat().length === 1;
      const indices = [i + 1, j + 1].map(ex.number);
      return {
        name: isNamed ? name : ({ kind: 'indexed', base: name, indices } as const),
        cells: shown.map((rows) => rows[i][j]),
      };
    })
    .flat();
}

export function tableByTime(
  time: Time,
  times: readonly Expression[],
  columns: readonly Column[],
): Table {
  const header = [ex.symbol(TIME_VARIABLE[time]), ...columns.map(({ name }) => name)];
  const rows = times.map((at, k) => [at, ...columns.map(({ cells }) => cells[k] ?? cells[0])]);
  return table(
    header,
    rows,
    header.map(() => 'right'),
  );
}

/** A row for each start. */
export function tableByStart(
  starts: readonly string[],
  columns: readonly Phrase[],
  cells: Matrix<Phrase>,
): Table {
  return table(
    ['from', ...columns],
    cells.map((row, i) => [starts[i], ...row]),
  );
}

/** One question whose answer is a matrix over the states, in that shape. */
export function matrixTable({ scope, pieces }: Outcome, style: Style): Table | undefined {
  const [{ value, from, to }] = pieces;
  if (!value.rows || !value.columns || to || !from.isZero()) return undefined;
  const [starts, ends] = [value.rows, value.columns].map(({ states }) =>
    states.map((i) => style.states[i]),
  );
  return tableByStart(
    starts,
    ends,
    matrix.map(cellsOf(value), (cell) => shownCell(scope, cell, style)),
  );
}

/** A row for each entry of each question, and for each range of times that has its own formula. */
export function tableByEntry(outcomes: readonly Outcome[], style: Style): Table {
  const rowsOf = (outcome: Outcome, piece: Piece): Phrase[][] => {
    const isWhole = piece.from.isZero() && !piece.to;
    const range = isWhole ? [] : [' for ', ...pieceRange(outcome.scope, piece)];
    return columnsOf([{ ...outcome, pieces: [piece] }], style).map(({ name, cells }) => [
      [name, ...range],
      cells[0],
    ]);
  };
  return table(
    ['question', 'value'],
    outcomes.flatMap((outcome) => outcome.pieces.flatMap((piece) => rowsOf(outcome, piece))),
  );
}
