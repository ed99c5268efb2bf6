/** Tells from the titles of a matrix whether moves start from its rows or from its columns. */
import type { TableOptions } from '../context.js';

type Rows = NonNullable<TableOptions['rowsAre']>;

export interface AxisTitles {
  readonly rows?: string;
  readonly columns?: string;
  /** What stands above the table at its left, and so may speak of either. */
  readonly caption?: string;
}

/** In the order of time. "Current" is the start beside "next", and the end beside "previous". */
const MOMENTS = [
  'from|origin|source|prev|previous|before|yesterday|von|desde|из',
  'current|today|now',
  'to|destination|dest|target|next|after|tomorrow|nach|vers|hacia|в',
].map((words) => new RegExp(`^(?:${words})$`, 'iu'));
const [EARLIER, LATER] = [0, 2];

function momentsIn(title: string): number[] {
  const words = title
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(?<!\p{L})t ?\+ ?1/u, 'next')
    .replace(/(?<!\p{L})t ?[-−] ?1|last (?=year|month|week|day|period)/iu, 'previous ')
    .replace(/(?<!\p{L})t(?!\p{L})|[Tt]his (?=year|month|week|day|period)/u, 'current ')
    .split(/\P{L}+/u);
  return words
    .map((word) => MOMENTS.findIndex((moment) => moment.test(word)))
    .filter((k) => k >= 0);
}

function momentOf(title = ''): number | undefined {
  const moments = momentsIn(title);
  return moments.length === 1 && title.split(' ').length <= 3 ? moments[0] : undefined;
}

/** "From", "Next state" and the like, with no other word. */
export function isAxisTitle(cell = ''): boolean {
  const word = cell.replace(/[ _]?state|[:↓→ ]/gi, '');
  return MOMENTS.some((moment) => moment.test(word));
}

export const DIRECTION = /^(from|to)[ _:]+(?=.)/i;

/** The "from" or "to" that starts the labels, less one that may be the totals'. */
function sharedPrefix(labels: readonly string[] = []): string | undefined {
  const prefixes = labels.flatMap((label) => DIRECTION.exec(label)?.[1].toLowerCase() ?? []);
  const isShared =
    prefixes.length >= Math.max(labels.length - 1, 2) && new Set(prefixes).size === 1;
  return isShared ? prefixes[0] : undefined;
}

/** What the rows may stand for. */
export function orientationsOf(
  titles: AxisTitles,
  {
    corner = '',
    header,
    names,
  }: { corner?: string; header?: readonly string[]; names?: readonly string[] },
): readonly Rows[] {
  const either = ['from', 'to'] as const;
  const pair = momentsIn(corner);
  if (pair.length === 2) {
    // "To\From" has the rows first, unless arrows or words say which is which.
    const [isTurned, first] = [pair[0] > pair[1], /[↓→]|row|col/i.exec(corner)?.[0]];
    const startsAcross = /^(?:→|col)$/i.test(first ?? '');
    if (startsAcross && /^\p{L}+ ?→ ?\p{L}+$/u.test(corner)) return isTurned ? either : ['from'];
    return isTurned === startsAcross ? ['from'] : ['to'];
  }
  // A word that starts the names on both sides is part of them, as in "to do" and "to check".
  const prefixes = [sharedPrefix(names), sharedPrefix(header)];
  const [beside, above] = prefixes[0] === prefixes[1] ? [] : prefixes;
  const sureRows = momentOf(beside ?? titles.rows);
  const sureColumns = momentOf(above ?? titles.columns);
  const rows = sureRows ?? momentOf(corner);
  const columns =
    sureColumns ?? (isAxisTitle(titles.caption) ? momentOf(titles.caption) : undefined);
  if (rows !== undefined && columns !== undefined && rows !== columns)
    return rows < columns ? ['from'] : ['to'];
  if (sureRows === LATER || sureColumns === EARLIER) return rows === columns ? either : ['to'];
  // A lone "To" in the corner is the title of the rows to a program, and of the columns to a person.
  return rows === LATER || (columns !== undefined && columns !== LATER) ? either : ['from'];
}
