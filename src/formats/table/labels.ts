/** Matches the names over the columns of a matrix to those beside its rows. */
import { advice, option } from '../../base/hints.js';
import { nearestName, quoted, suggestion } from '../../base/words.js';
import { faultIn } from '../lines.js';
import { isNumberCell, isWord } from './grid.js';
import { DIRECTION } from './orientation.js';

/** Ways to compare a column's name with a row's, strictest first. */
const SPELLINGS: readonly ((name: string) => string)[] = [
  (name) => name.normalize(),
  (name) => {
    const plain = name.normalize('NFKC').toLowerCase().replace(DIRECTION, '').replace(/\s+/g, ' ');
    // pandas writes the state 1 as 1.0 on the side that had a missing value.
    return /^-?\d{1,15}(?:[.,]0|e\+0+)$/.test(plain) ? String(parseInt(plain)) : plain;
  },
];

/** R puts a dot for each odd character in a column's name, and an X before a digit. */
const inR = (name: string): string =>
  name.replace(/[^\p{L}\p{N}]/gu, '.').replace(/^X(?=[\d.])/, '');

/** For each row, the position of its column or -1, in the spelling that matches the most. */
export function matchedColumns(names: readonly string[], header: readonly string[]): number[] {
  let [best, most] = [names.map(() => -1), 0];
  const mayBeFromR = header.some((name) => /\p{L}/u.test(name));
  for (const spell of mayBeFromR ? [...SPELLINGS, inR] : SPELLINGS) {
    const positions = new Map(header.map((name, k) => [spell(name), k]));
    const order = names.map((name) => {
      const k = name === '' ? undefined : positions.get(spell(name));
      positions.delete(spell(name));
      return k ?? -1;
    });
    const count = order.filter((k) => k >= 0).length;
    if (count > most) [best, most] = [order, count];
    if (most === Math.min(names.length, header.length)) break;
  }
  return best;
}

/** Whether the cells count 0, 1, 2, … or 1, 2, 3, …, as a program's own labels do. */
export function areCounting(cells: readonly string[]): boolean {
  return [0, 1].some((first) => cells.every((cell, k) => cell === String(first + k)));
}

/** The states, and for each its row and its column, or -1 where it has none. */
export interface Axes {
  readonly states: readonly string[];
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

export function alignedAxes(states: readonly string[]): Axes {
  return { states, rows: [...states.keys()], columns: [...states.keys()] };
}

function checkDistinct(labels: readonly string[], kind: string, line: number): void {
  const seen = new Set<string>();
  const twice = labels.find((label) => seen.size === seen.add(label).size);
  if (twice === undefined) return;
  const fix = 'Give each state its own name, or if there is a second matrix, remove it.';
  throw faultIn(line, `two ${kind}s are called ${quoted(twice)}. ${fix}`, 'INVALID_MODEL');
}

/** As "U" and "Unemp." are for "Unemployed", but not the rating "A" for "AA". */
function isShortFor(short: string, name: string): boolean {
  const stem = short.replace(/\.$/, '');
  return name.startsWith(stem) && /^\p{Ll}{2}/u.test(name.slice(stem.length));
}

/** A row with no column beside a column with no row is more often one state under two names. */
function checkUnmatched(
  { names, header, line }: Labels,
  rows: readonly number[],
  columns: readonly number[],
): void {
  const unmatched = rows.map((i) => names[i]);
  const likeOf = (label: string): string | undefined =>
    unmatched.find((name) => isShortFor(name, label) || isShortFor(label, name)) ??
    (label.length > 2 ? nearestName(label, unmatched) : undefined);
  const isSlip = (k: number): boolean =>
    (rows.includes(k) && !(isNumberCell(header[k]) && isNumberCell(names[k]))) ||
    (isWord(header[k]) && likeOf(header[k]) !== undefined);
  const slip = rows.length > 0 ? columns.find(isSlip) : undefined;
  if (slip === undefined) return;
  const meant = likeOf(header[slip]) ?? names[rows.includes(slip) ? slip : rows[0]];
  throw faultIn(
    line,
    [
      `the column ${quoted(header[slip])} has no row of that name. Did you mean ${quoted(meant)}?`,
      advice` If they are two states, add ${option('names', 'both')}.`,
    ],
    'AMBIGUOUS',
  );
}

interface Labels {
  readonly names: readonly string[];
  readonly header: readonly string[];
  readonly line: number;
}

/** The rows give the order of the states. With `isTrusted`, no name is suspected of a slip. */
export function matchedAxes(labels: Labels, isTrusted: boolean): Axes {
  const { names, header, line } = labels;
  checkDistinct(names, 'row', line);
  checkDistinct(header, 'column', line);
  const order = matchedColumns(names, header);
  if (order.every((k) => k < 0)) {
    // R and pandas number a side that was given no names.
    const numbers = header.map((name) => name.replace(/^[VX]|^\[,|\]$/g, ''));
    if (names.length === header.length && areCounting(numbers)) return alignedAxes(names);
    if (names.length === header.length && areCounting(names)) return alignedAxes(header);
    const cause = `the column ${quoted(header[0])} has no row of that name.`;
    throw faultIn(line, `${cause} ${suggestion(header[0], names)}`, 'INVALID_MODEL');
  }
  const taken = new Set(order);
  const spare = [...header.keys()].filter((k) => !taken.has(k));
  const lone = [...names.keys()].filter((i) => order[i] < 0);
  if (!isTrusted) checkUnmatched(labels, lone, spare);
  const states = [...names, ...spare.map((k) => header[k])];
  const columns = [...order, ...spare];
  // Where the rows follow the header and only leave some out, those keep their places.
  const followsHeader = order.every((k, i) => k > (order[i - 1] ?? -1));
  const places = [...states.keys()];
  if (followsHeader) places.sort((a, b) => columns[a] - columns[b]);
  return {
    states: places.map((i) => states[i]),
    rows: places.map((i) => (i < names.length ? i : -1)),
    columns: places.map((i) => columns[i]),
  };
}
