/** The places where a matrix may have its names: in a header, in a first column, both or neither. */
import type { Edges } from '../context.js';
import type { Frame } from './frame.js';
import {
  columnOf,
  filledCells,
  type GridRow,
  holdsOnlyNumbers,
  isFilled,
  isFormula,
  isGap,
  isNumberCell,
  isWord,
} from './grid.js';
import { areCounting, matchedColumns } from './labels.js';
import { isTotalsName } from './margin-names.js';
import { isAxisTitle } from './orientation.js';

export interface Layout {
  readonly edges: Edges;
  /** Of the first row. */
  readonly line: number;
  readonly corner?: string;
  readonly header?: readonly string[];
  /** The name of each row. */
  readonly names?: readonly string[];
  /** The values, with any totals. Every row has the same length. */
  readonly body: readonly GridRow[];
  /** Whether words stand in a header that repeats the names, which is the surest sign of where a table starts. */
  readonly isAnchor?: boolean;
  readonly needsSums?: boolean;
}

type Labelled = Layout & Required<Pick<Layout, 'corner' | 'header' | 'names'>>;

/** A larger table whose header repeats its names is no bare matrix by chance. */
const MOST_CHANCE_STATES = 30;
const YEAR = /^(?:19|20)\d\d$/;

const isName = (cell: string): boolean => isWord(cell) && !isFormula(cell);

function withoutNames(rows: readonly GridRow[]): GridRow[] {
  return rows.map(({ line, cells }) => ({ line, cells: cells.slice(1) }));
}

/** The last label may be blank, over totals. */
function given(labels: readonly string[]): readonly string[] {
  return labels.length > 2 && labels.at(-1) === '' ? labels.slice(0, -1) : labels;
}

/** Names such as "1-low" and "-ve" look like formulas. They count if they leave just a square. */
function areLabels(labels: readonly string[], leaveSquare = false): boolean {
  if (leaveSquare && labels.every(isWord)) return true;
  const cells = given(labels);
  if (!cells.every(isFilled) || cells.some(isFormula)) return false;
  return cells.some(isWord) || (cells.length > 1 && areCounting(cells));
}

function areRising(labels: readonly string[]): boolean {
  return labels.every((label, k) => k === 0 || Number(labels[k - 1]) < Number(label));
}

function hasBlankDiagonal({ corner, header, body }: Labelled): boolean {
  const isSquare = header.length === body.length;
  return isSquare && isGap(corner) && body.every(({ cells }, i) => cells[i] === corner);
}

function areIdentical(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((cell, k) => cell === b[k]);
}

/** Whether the corner can be a title, and not the first entry of a bare matrix. */
function isTitleCorner({ corner, header, names, body }: Labelled): boolean {
  if (isGap(corner)) return true;
  // Numbered states may stand under a year or a 0, but a table of rates also starts with 0.
  if ((corner === '0' || YEAR.test(corner)) && !header.some(isWord))
    return (
      areCounting(header) &&
      areIdentical(header, names) &&
      body.some(({ cells }, i) => cells[i] !== corner)
    );
  if (isNumberCell(corner))
    return YEAR.test(corner) && header.every(isName) && holdsOnlyNumbers(body);
  // A title stands once, while the q of [q p; p q] comes again.
  if (isFormula(corner) || body.some(({ cells }) => cells.includes(corner))) return false;
  // A formula such as 2 - a - b balances the rest of its row.
  return !(/[-+]/.test(corner) && header.every((cell) => cell === '0' || corner.includes(cell)));
}

/** Whether the header and the first column share more than the entries of a matrix would. */
function isEchoed(table: Labelled): boolean {
  const [header, names] = [given(table.header), given(table.names)];
  const labels = [...header, ...names];
  if (!labels.every(isFilled)) return false;
  const order = matchedColumns(names, header);
  const matched = names.filter((_, i) => order[i] >= 0);
  const shared = matched.length;
  // Letters that come twice among numbers are parameters.
  if (shared === 0 || (matched.every(isWord) && labels.some(isNumberCell))) return false;
  const isNested = shared === Math.min(header.length, names.length);
  const isHollow = hasBlankDiagonal(table);
  if (labels.some(isFormula)) return isNested && shared > 1 && !isHollow;
  if (labels.some(isWord)) {
    const mayBeParameter = isHollow && header.filter(isWord).length < 2;
    return isNested || (!mayBeParameter && holdsOnlyNumbers(table.body));
  }
  if (new Set(header).size < header.length || new Set(names).size < names.length) return false;
  // Rates without their diagonal have a blank corner, and repeat numbers by chance.
  if (isHollow) {
    const areWhole = labels.every((cell) => /^-?\d+(?:\.0)?$/.test(cell));
    return (
      areWhole &&
      (areIdentical(header, names) || (shared > 1 && areRising(header) && areRising(names)))
    );
  }
  return isNested || (areRising(header) && areRising(names));
}

/** Whether both edges hold names that have nothing in common, by a slip or by numbering one. */
function hasUnlikeNames({ corner, header, names, body }: Labelled): boolean {
  if (isNumberCell(corner) || !areLabels(names)) return false;
  if (!header.every(isName)) return corner === '' && areCounting(header) && names.every(isName);
  return corner === '' || (header.length === names.length && holdsOnlyNumbers(body));
}

/** Whether numbers that look like names are as likely the first row and column of a bare matrix. */
function mayBeValues(table: Labelled): boolean {
  const { corner, header, names, body } = table;
  if ([corner, ...header, ...names].some(isWord)) return false;
  if (isNumberCell(corner) || hasBlankDiagonal(table)) return true;
  const isOrderly = areRising(given(header)) && areIdentical(header, names);
  return !isOrderly && body.some(({ cells }) => cells.includes(corner));
}

function withBothEdges([first, ...rest]: readonly GridRow[]): Labelled | undefined {
  const width = rest[0]?.cells.length;
  // R and pandas print no corner cell.
  const [corner, ...header] = first.cells.length === width - 1 ? ['', ...first.cells] : first.cells;
  if (header.length === 0 || header.length !== width - 1) return undefined;
  const [names, body] = [columnOf(rest, 0), withoutNames(rest)];
  // Two rates and a blank diagonal are no chain of one state.
  if (
    width === 2 &&
    body.length === 1 &&
    isGap(corner) &&
    body[0].cells[0] === corner &&
    first.cells.length === 2
  )
    return undefined;
  return { edges: 'both', line: first.line, corner, header, names, body };
}

/** Whether these cells are names along the edge of those rows of numbers. */
function areNamesBy(cells: readonly string[], rows: readonly GridRow[]): boolean {
  return cells.length > 0 && cells.every(isName) && holdsOnlyNumbers(rows);
}

/** Whether a title or a name of totals stands among the values, where it would pass for letters. */
export function holdsTitles({ body }: Layout): boolean {
  const isTitle = (cell: string): boolean =>
    /^[a-z]{2}/i.test(cell) && (isAxisTitle(cell) || isTotalsName(cell));
  return body.some(({ cells }) => cells.some(isTitle));
}

/** The layouts that the cells allow, likeliest first; or the one that is `asked` for. */
export function layoutsOf({ rows, padded }: Frame, asked: Edges | undefined): Layout[] {
  const [first, ...rest] = rows;
  const { line } = first;
  const width = rows[rows.length - 1].cells.length;
  if (rest.some(({ cells }) => cells.length !== width)) return [];
  if (rest.length === 0 && first.cells.every(isWord)) return [];
  const both = withBothEdges(rows);
  const echoed = both && isTitleCorner(both) && isEchoed(both) ? both : undefined;
  const hasBoth = asked ? asked === 'both' : echoed || (both && hasUnlikeNames(both));
  // One row may repeat a number above it by chance.
  const telling = rest.length > 1 ? [...first.cells, ...columnOf(rest, 0)] : columnOf(rest, 0);
  const isAnchor = echoed && telling.some(isWord);
  const layouts: Layout[] = both && hasBoth ? [{ ...both, isAnchor }] : [];
  if (first.cells.length !== width) return layouts;

  /** The rows with their blank columns, if that makes them `spare` cells wider than tall. */
  const widened = (spare: number): (readonly GridRow[])[] => {
    const fits = (wider: readonly GridRow[]): boolean =>
      wider.length + spare > width &&
      wider.every(
        ({ cells }) => cells.length === wider.length + spare && (spare === 0 || cells[0] !== ''),
      );
    return [...padded.filter(fits).slice(0, 1), rows];
  };
  const [column, inner] = [columnOf(rows, 0), withoutNames(rest)];
  // A word above numbers is more likely their title than one more name.
  const isTitled = column.length > 2 && isWord(column[0]) && column.slice(1).every(isNumberCell);
  const hasNamesBelow = areNamesBy(given(column.slice(1)), inner);
  if (
    asked
      ? asked === 'row'
      : !hasBoth && !hasNamesBelow && areLabels(first.cells, rest.length === width)
  )
    layouts.push({ edges: 'row', line, header: first.cells, body: rest });
  if (
    asked
      ? asked === 'column'
      : !hasBoth && !areNamesBy(first.cells, inner) && areLabels(column, rows.length === width - 1)
  )
    for (const wider of widened(1))
      layouts.push({
        edges: 'column',
        line,
        names: column,
        body: withoutNames(wider),
        needsSums: isTitled && !asked,
      });

  const isUnderTitle =
    isName(column[0]) ||
    (rest.length > 1 && !first.cells.some(isNumberCell) && column[0] === '' && !hasBoth);
  // Rates without their diagonal may have letters in their first row alone.
  const isHollow =
    !hasBoth && rows.length === width && rows.every(({ cells }, i) => cells[i] === '');
  const hasEdge =
    (areNamesBy(filledCells(first), rest) && !isHollow) ||
    (hasNamesBelow && isUnderTitle) ||
    (rows.length === width - 1 && column.every(isWord));
  if (asked ? asked !== 'none' : hasEdge && rows.length !== width) return layouts;
  const isDoubted = echoed ? !mayBeValues(echoed) : both && hasBoth && !hasBlankDiagonal(both);
  const needsSums = !asked && (hasEdge || Boolean(isDoubted));
  if (needsSums && rows.length > MOST_CHANCE_STATES) return layouts;
  for (const body of widened(0)) layouts.push({ edges: 'none', line, body, needsSums });
  return layouts;
}
