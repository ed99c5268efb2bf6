/** A table that holds a matrix: each way to read it, as a draft. */
import { Rational } from '../../algebra/rational.js';
import { attempt, HowardError, within } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { listed, quoted } from '../../base/words.js';
import { parseNumber } from '../../expression/number.js';
import { countingNames, type Draft, matrixDraft } from '../../model/draft.js';
import { cleanName } from '../../model/loose.js';
import { StateIndex } from '../../model/state-index.js';
import type { Context } from '../context.js';
import { type Frame, framesOf } from './frame.js';
import { columnOf, type Grid, type GridRow, isNumberCell, withoutColumns } from './grid.js';
import { alignedAxes, areCounting, type Axes, matchedAxes } from './labels.js';
import { holdsTitles, type Layout, layoutsOf } from './layout.js';
import { checkOneMatrix, misfit } from './misfit.js';
import { type NumberStyle, numberStyles } from './numbers.js';
import { orientationsOf } from './orientation.js';
import { asShares } from './percent.js';
import { modelOf, type Note, type Reading } from './readings.js';
import { type CellReader, type Margins, marginsOf } from './totals.js';

/** What a pivot table or a data frame calls the end of a move that was not observed. */
const UNOBSERVED = /^(?:\((?:blank|empty|leer|vide|vuoto|en blanco|пусто)\)|<NA>|NaN|nan|\.)$/;

function withoutLines(
  layout: Layout,
  { rows, columns }: Pick<Margins, 'rows' | 'columns'>,
  tell: (places: string) => void,
): Layout {
  const { header, names, body } = layout;
  const place = (kind: string, k: number, label: string | undefined): string =>
    label ? `the ${kind} ${quoted(label)}` : `the ${k === 0 ? 'first' : 'last'} ${kind}`;
  const places = [
    ...rows.map((i) => place('row', i, names?.[i])),
    ...columns.map((k) => place('column', k, header?.[k])),
  ];
  if (places.length === 0) return layout;
  tell(listed(places));
  return {
    ...layout,
    header: header?.filter((_, k) => !columns.includes(k)),
    names: names?.filter((_, i) => !rows.includes(i)),
    body: withoutColumns(
      body.filter((_, i) => !rows.includes(i)),
      columns,
    ),
  };
}

function withoutMargins(layout: Layout, margins: Margins, note: Note): Layout {
  const kind = margins.addsUp ? 'totals' : 'totals or remarks';
  const inner = withoutLines(layout, margins, (places) =>
    note([
      `left out ${places}, as ${kind}.`,
      advice` If that is wrong, add ${option('totals', 'none')}.`,
    ]),
  );
  if (layout.edges !== 'both') return inner;
  const [rows, columns] = [inner.names, inner.header].map((labels = []) =>
    labels.flatMap((label, k) => (UNOBSERVED.test(label) ? [k] : [])),
  );
  if (rows.length === inner.names?.length || columns.length === inner.header?.length) return inner;
  return withoutLines(inner, { rows, columns }, (places) =>
    note(`left out ${places}, of moves with an unknown end.`),
  );
}

function axesOf(layout: Layout, isTrusted: boolean, { options }: Context, note: Note): Axes {
  const { line, body } = layout;
  const [names, header] = [layout.names, layout.header].map((labels) =>
    within(`line ${line}`, () => labels?.map(cleanName)),
  );
  if (names && header) {
    if (isNumberCell(layout.corner ?? ''))
      note('the first row and column were read as names of states.');
    return matchedAxes({ names, header, line }, isTrusted);
  }
  const labels = names ?? header;
  if (!labels && !options.names && (options.normalize || options.time === 'continuous')) {
    const edge = body.length > 2 && [body[0].cells, columnOf(body, 0)].findIndex(areCounting);
    if (edge === 0 || edge === 1)
      note(
        `the first ${edge === 0 ? 'row' : 'column'} counts like names of states, but was read as values.`,
      );
  }
  if (labels?.every(isNumberCell) && !options.names)
    note(`the first ${layout.edges} was read as names of states.`);
  return alignedAxes(labels ? new StateIndex(labels).names : countingNames(body.length, 1));
}

function noteMissing(
  states: readonly string[],
  lines: readonly number[],
  kind: string,
  outcome: string,
  note: Note,
): void {
  const missing = states.filter((_, i) => lines[i] < 0).map(quoted);
  if (missing.length === 0) return;
  const [has, is] = missing.length > 1 ? ['have', 'they are'] : ['has', 'it is'];
  note(`${listed(missing)} ${has} no ${kind}, so ${is} ${outcome}.`);
}

interface Manner {
  readonly grid: Grid;
  readonly style: NumberStyle;
  readonly isTurned: boolean;
  /** Whether names that differ are two states, however alike. */
  readonly isTrusted: boolean;
}

function draftOf(
  layout: Layout,
  { style, isTurned, isTrusted, grid }: Manner,
  context: Context,
  note: Note,
): Draft {
  const { body } = layout;
  const { options } = context;
  const { states, rows, columns } = axesOf(layout, isTrusted, context, note);
  const [from, to] = isTurned ? [columns, rows] : [rows, columns];
  const entry = (i: number, k: number): string => {
    const [row, column] = isTurned ? [k, i] : [i, k];
    return k < 0 ? '0' : style.plain(body[row].cells[column], body[row].line);
  };
  if (isTurned && !options.transpose && !options.rowsAre)
    note([
      'the columns were read as the starting states, as the titles say.',
      advice` ${option('rowsAre', 'from')} overrules them.`,
    ]);
  style.tell(note);
  const written = from.filter((i) => i >= 0).map((i) => to.map((k) => entry(i, k)));
  const given = (grid.hasFactor ? written : asShares(written, context, note)).values();
  const hasRates = options.time
    ? options.time === 'continuous'
    : from.some((i, state) => i >= 0 && /^[-−]/.test(entry(i, to[state])));
  const absorbing = (state: number): string[] =>
    states.map((_, k) => (k === state && !hasRates ? '1' : '0'));
  const [withoutRow, withoutColumn] = isTurned
    ? ['never entered', 'absorbing']
    : ['absorbing', 'never entered'];
  noteMissing(states, rows, 'row', withoutRow, note);
  noteMissing(states, columns, 'column', withoutColumn, note);
  const matrix = from.map(
    (i, state) => (i < 0 ? undefined : given.next().value) ?? absorbing(state),
  );
  const isPrefixed = isTurned && states.every((name) => /^to[ _:]+./i.test(name));
  return {
    ...matrixDraft(matrix, {
      states: isPrefixed
        ? new StateIndex(states.map((name) => name.replace(/^to[ _:]+/i, ''))).names
        : states,
      lines: isTurned || grid.isBare ? undefined : rows.map((i) => body[i]?.line),
    }),
    isTurned,
  };
}

function readingsOf(frame: Frame, layout: Layout, grid: Grid, context: Context): Reading[] {
  const { options, limits } = context;
  const asked = options.rowsAre ?? (options.transpose ? 'to' : undefined);
  const orientations = asked ? [asked] : orientationsOf(frame.titles, layout);
  const styles = numberStyles(layout.body, {
    separator: grid.separator,
    decimal: options.decimalMark,
  });
  const all = styles.flatMap((style) => {
    const cell: CellReader = (i, k) => {
      const { cells, line } = layout.body[i];
      // A cell that cannot be read is refused later, and only if it is part of the matrix.
      const plain = attempt(() => style.plain(cells[k], line), ['AMBIGUOUS']);
      const text = plain instanceof HowardError ? cells[k] : plain;
      const value = attempt(() => parseNumber(text, limits), ['SYNTAX', 'LIMIT']);
      return { text, value: value instanceof Rational ? value : undefined };
    };
    return orientations.flatMap((rowsAre) => {
      const found = marginsOf(layout, cell, { ...options, isTurned: rowsAre === 'to' });
      return found.map((margins) => ({ style, rowsAre, margins }));
    });
  });
  const needsSums =
    layout.needsSums || (options.normalize && !options.names && holdsTitles(layout));
  // Totals that add up under one decimal mark alone tell which it is.
  const borneOut = new Set(all.filter(({ margins }) => margins.addsUp).map(({ style }) => style));
  return all
    .filter(({ style }) => borneOut.size === 0 || borneOut.has(style))
    .map(({ style, rowsAre, margins }) => ({
      choices: { names: layout.edges, totals: margins.edges, decimalMark: style.decimal, rowsAre },
      needsSums: needsSums || margins.needsSums,
      draft(note, isTrial = false) {
        frame.omissions.forEach((omission) => note(omission));
        const isTrusted = isTrial || options.names === 'both';
        const manner = { grid, style, isTurned: rowsAre === 'to', isTrusted };
        return draftOf(withoutMargins(layout, margins, note), manner, context, note);
      },
    }));
}

/** Text copied from a PDF may have one entry on each line, or all of them on one. */
function folded(rows: readonly GridRow[]): GridRow[] | undefined {
  if (rows.length > 1 && rows.some(({ cells }) => cells.length > 1)) return undefined;
  const entries = rows.flatMap(({ line, cells }) => cells.map((cell) => ({ line, cell })));
  const size = Math.round(Math.sqrt(entries.length));
  if (size < 2 || size ** 2 !== entries.length || !entries.some(({ cell }) => isNumberCell(cell)))
    return undefined;
  return Array.from({ length: size }, (_, i) => ({
    line: entries[i * size].line,
    cells: entries.slice(i * size, (i + 1) * size).map(({ cell }) => cell),
  }));
}

/** A list of numbers is as likely a series of observations, so only its sums make it a matrix. */
function foldedReadings(frame: Frame, grid: Grid, context: Context): Reading[] {
  const body = folded(frame.rows);
  if (!body) return [];
  const layout = {
    edges: 'none',
    line: body[0].line,
    body,
    needsSums: !context.options.names,
  } as const;
  return readingsOf(frame, layout, grid, context)
    .filter((reading) => modelOf(reading, context))
    .map((reading) => ({
      ...reading,
      draft(note) {
        note(`the ${body.length ** 2} entries were read row by row, as ${body.length} rows.`);
        return reading.draft(note);
      },
    }));
}

export function readingsOfMatrix(grid: Grid, context: Context): Reading[] {
  const { rows } = grid;
  if (grid.isBare) {
    const frame = { rows, padded: [], titles: {}, omissions: [] };
    const readings = readingsOf(
      frame,
      { edges: 'none', line: rows[0].line, body: rows },
      grid,
      context,
    );
    if (readings.length > 0) return readings;
    throw new HowardError(
      'INVALID_OPTION',
      say`${option('totals')} leaves no square matrix. Leave it out.`,
    );
  }
  checkOneMatrix(rows);
  const frames = framesOf(rows);
  const all = frames.map((frame) => ({ frame, layouts: layoutsOf(frame, context.options.names) }));
  const anchored = all.find(({ layouts }) => layouts[0]?.isAnchor);
  for (const { frame, layouts } of anchored ? [anchored] : all) {
    const readings = layouts.flatMap((layout) => readingsOf(frame, layout, grid, context));
    if (readings.some((reading) => !reading.needsSums || modelOf(reading, context)))
      return readings;
  }
  const readings = foldedReadings(frames[0], grid, context);
  if (readings.length === 0) throw misfit(frames[0].rows);
  return readings;
}
