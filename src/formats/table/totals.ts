/** The margins that a matrix may have: a row or a column of totals, under any name or none. */
import { Rational } from '../../algebra/rational.js';
import { precisionOf } from '../../expression/number.js';
import { rationalSum } from '../../model/rounding.js';
import type { Edges } from '../context.js';
import { columnOf, holdsOnlyNumbers, isGap, isNumberCell, isWord, withoutColumns } from './grid.js';
import { matchedColumns } from './labels.js';
import type { Layout } from './layout.js';
import { isTotalsName, SIZES, SUMMARIES, TOTALS } from './margin-names.js';

/** The rows and columns of a layout's body that are no part of the matrix. */
export interface Margins {
  readonly edges: Edges;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly needsSums?: boolean;
  /** Whether the totals that are left out are the sums of the rest. */
  readonly addsUp?: boolean;
}

interface Request {
  readonly totals?: Edges;
  readonly normalize?: boolean;
  /** Whether moves start from the columns. */
  readonly isTurned: boolean;
}

/** A cell of the body as a plain text, and its value if it is a number. */
export type CellReader = (row: number, column: number) => { text: string; value?: Rational };

const [FIFTY, HUNDRED] = [Rational.of(50), Rational.of(100)];

/** Whether the parts make the total, as nearly as rounding them explains, and within 2%. */
function addsUp(parts: readonly ReturnType<CellReader>[], total: Rational | undefined): boolean {
  const values = parts.flatMap(({ value }) => value ?? []);
  if (!total || values.length < parts.length) return false;
  const miss = rationalSum(values).sub(total).abs();
  if (miss.sign() === 0) return true;
  if (miss.mul(FIFTY).compare(total.abs()) > 0) return false;
  const placesOf = (text: string): number => precisionOf(text)?.places ?? 0;
  const places = parts.reduce((most, { text }) => Math.max(most, placesOf(text)), 0);
  // A spreadsheet's sums are in doubles, whatever the digits that it writes.
  const unit = 10n ** BigInt(Math.min(places, 9));
  return miss.compare(Rational.of(BigInt(parts.length + 1), 2n * unit)) <= 0;
}

/** One side of the table, with the lines on it that may be totals. The first is their sum. */
interface Side {
  readonly suspects: readonly number[];
  readonly others: readonly number[];
  readonly isNamed: boolean;
  /** Whether the suspect has no line of the same state on the other side. */
  readonly isSpare: boolean;
}

/** `extra` is the name of a line beside the totals that is no state either. */
function sideOf(
  count: number,
  end: number,
  labels: readonly string[] = [],
  isSpare: (k: number) => boolean,
  extra?: RegExp,
): Side {
  const all = [...Array(count).keys()];
  // Among the states, as in good, marginal, failed, a name of totals is one more state.
  const isAtEdge = (k: number): boolean => k === 0 || all.slice(k + 1).every(isSpare);
  const total = labels.findLastIndex(
    (label, k) => (label === '' || isTotalsName(label)) && (isSpare(k) || isAtEdge(k)),
  );
  const spares = (word?: RegExp): number[] =>
    all.filter((k) => word?.test(labels[k] ?? '') && isSpare(k));
  const named = total >= 0 ? total : (spares(SUMMARIES)[0] ?? -1);
  // The states stand together, so a spare line beyond their totals is none of them.
  const isAfterStates = total > 0 && all.slice(0, total).some((k) => !isSpare(k));
  const beyond = isAfterStates && isAtEdge(total) ? all.slice(total + 1) : [];
  const extras = [...new Set([...[TOTALS, SUMMARIES, extra].flatMap(spares), ...beyond])];
  const at = named >= 0 ? named : (extras[0] ?? all.at(end) ?? 0);
  const suspects = [at, ...extras.filter((k) => k !== at)];
  const others = all.filter((k) => !suspects.includes(k));
  return { suspects, others, isNamed: named >= 0, isSpare: isSpare(at) };
}

interface Evidence {
  readonly row: Side;
  readonly column: Side;
  /** Whether the suspect row and column belong together, as totals or as one state. */
  readonly isPair: boolean;
  /** A column of zeros is the sum of each row of rates, and also a state that is never entered. */
  readonly isBlank: boolean;
  /** Whether each row's total is 1 or 100. The row of totals then holds shares, and not sums. */
  readonly holdsShares: boolean;
  /** Whether a column under a word has in each row at least all the rest, as a population has. */
  readonly mayBeSizes: boolean;
  readonly columnAdds: boolean;
  readonly rowAdds: boolean;
}

/** What speaks for totals in the last row and column, or with `end` 0 in the first. */
function evidenceAt(layout: Layout, cell: CellReader, end: 0 | -1, sizes?: RegExp): Evidence {
  const { header, names, body } = layout;
  const [height, width] = [body.length, body[0].cells.length];
  const order = header && names && matchedColumns(names, header);
  const taken = new Set(order);
  const row = sideOf(height, end, names, (i) => (order ? order[i] < 0 : height > width));
  const column = sideOf(width, end, header, (k) => (order ? !taken.has(k) : width > height), sizes);
  const [[r], [c]] = [row.suspects, column.suspects];
  const isPair = order ? order[r] === c : height === width;
  const across = (i: number): boolean =>
    addsUp(
      column.others.map((k) => cell(i, k)),
      cell(i, c).value,
    );
  const down = (k: number): boolean =>
    addsUp(
      row.others.map((i) => cell(i, k)),
      cell(r, k).value,
    );
  const isZero = (i: number, k: number): boolean => cell(i, k).value?.sign() === 0;
  // Where the two margins meet, the grand total may be left out.
  const meet = isPair ? row.isNamed || column.isNamed : row.isSpare && column.isSpare;
  const hasCorner = !(meet && isGap(body[r].cells[c]));
  const rowsInside = hasCorner ? [...row.others, r] : row.others;
  const columnsInside = hasCorner && !isPair ? [...column.others, c] : column.others;
  const isBlank = rowsInside.every((i) => isZero(i, c));
  const isWhole = (i: number): boolean =>
    [Rational.ONE, HUNDRED].some((whole) => cell(i, c).value?.equals(whole));
  const coversRest = (i: number): boolean => {
    const rest = rationalSum(column.others.flatMap((k) => cell(i, k).value ?? []));
    const size = cell(i, c).value ?? Rational.ZERO;
    const isShare = [Rational.ONE, HUNDRED].some((whole) => size.add(rest).equals(whole));
    return size.compare(rest) >= 0 && !isShare;
  };
  const columnAdds =
    rowsInside.every(across) && !(isPair && isZero(r, c) && hasCorner && !column.isNamed);
  // A column "N" is a state if the totals count it.
  if (order && !columnAdds && !sizes) return evidenceAt(layout, cell, end, SIZES);
  const rowAdds = columnsInside.every(down) && !columnsInside.every((k) => isZero(r, k));
  return {
    row,
    column,
    isPair,
    isBlank,
    holdsShares: end === -1 && rowsInside.every(isWhole),
    mayBeSizes:
      order !== undefined &&
      isWord(header?.[c] ?? '') &&
      (row.isNamed ? row.others : rowsInside).every(coversRest),
    columnAdds,
    rowAdds,
  };
}

/** Whether a column is words beside a matrix of numbers. */
function holdsRemarks({ body }: Layout, k: number): boolean {
  const cells = columnOf(body, k);
  return (
    !cells.some(isNumberCell) && cells.some(isWord) && holdsOnlyNumbers(withoutColumns(body, [k]))
  );
}

function marginsAt(
  layout: Layout,
  cell: CellReader,
  end: 0 | -1,
  { normalize, isTurned }: Request,
): Margins[] {
  const { row, column, isPair, isBlank, holdsShares, mayBeSizes, columnAdds, rowAdds } = evidenceAt(
    layout,
    cell,
    end,
  );
  const isNamed = row.isNamed || column.isNamed;
  const isLabelled = layout.edges === 'both';
  const isColumn =
    column.isSpare &&
    (columnAdds ||
      column.isNamed ||
      (normalize && mayBeSizes) ||
      holdsRemarks(layout, column.suspects[0]));
  const isRow = row.isSpare && (rowAdds || row.isNamed);
  const pairAdds = isNamed ? columnAdds || rowAdds : columnAdds && (rowAdds || holdsShares);
  const isBoth = isPair ? pairAdds || (isNamed && normalize === true) : isRow && isColumn;
  // Under its own name, and borne out, a margin is a state only if the sums prove it so.
  const isSureColumn = (isPair && isNamed && pairAdds) || (column.isNamed && columnAdds);
  const isSureRow = (isPair && isNamed && pairAdds) || (row.isNamed && rowAdds);
  // The shares of the whole would pass for a state that is never entered.
  const mayKeepRow = !(row.isNamed && row.isSpare);
  const mayBeExtra = isLabelled && column.isSpare && !isBlank && !isTurned;

  const margins: Margins[] = [];
  const [rows, columns] = [row.suspects, column.suspects];
  if (isBoth || (isRow && mayBeExtra))
    margins.push({ edges: 'both', rows, columns, needsSums: !isBoth });
  if (isRow) margins.push({ edges: 'row', rows, columns: [], needsSums: isSureColumn });
  if (mayKeepRow && (isColumn || mayBeExtra))
    margins.push({ edges: 'column', rows: [], columns, needsSums: !isColumn || isSureRow });
  if (mayKeepRow && end === -1)
    margins.push({ edges: 'none', rows: [], columns: [], needsSums: isSureRow || isSureColumn });
  return margins.map((margin) => ({
    ...margin,
    addsUp: margin.edges !== 'none' && (columnAdds || rowAdds),
  }));
}

/** The margins that the cells allow, likeliest first; or those that are `asked` for. */
export function marginsOf(layout: Layout, cell: CellReader, request: Request): Margins[] {
  if (layout.body.length === 0 || layout.body[0].cells.length === 0) return [];
  const [height, width] = [layout.body.length, layout.body[0].cells.length];
  const fits = ({ rows, columns }: Margins): boolean => {
    const [m, n] = [height - rows.length, width - columns.length];
    if (layout.edges !== 'both' && m !== n) return false;
    return Math.min(m, n) >= 1 && (Math.max(m, n) >= 2 || rows.length + columns.length === 0);
  };
  const [first, last] = ([0, -1] as const).map((end) =>
    marginsAt(layout, cell, end, request).filter(fits),
  );
  // Totals come last, unless nothing but the first row or column adds up.
  const hasMargin = ({ edges, needsSums }: Margins): boolean => edges !== 'none' && !needsSums;
  const isOwn = (margins: Margins): boolean =>
    hasMargin(margins) || (margins.edges === 'column' && margins.columns[0] === 0);
  const found = last.some(hasMargin) ? last : [...first.filter(isOwn), ...last];
  const { totals: asked } = request;
  if (!asked) return found;
  const same = found.filter(({ edges }) => edges === asked);
  const likeliest = same.find(hasMargin) ?? same[0];
  if (likeliest) return same.map((margins) => ({ ...margins, needsSums: margins !== likeliest }));
  const { row, column } = evidenceAt(layout, cell, -1);
  const rows = asked === 'both' || asked === 'row' ? row.suspects : [];
  const columns = asked === 'both' || asked === 'column' ? column.suspects : [];
  return [{ edges: asked, rows, columns }].filter(fits);
}
