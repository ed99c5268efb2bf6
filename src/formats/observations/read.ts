/** Observed sequences as people have them. A text that allows two readings is refused. */
import { HowardError, invalidOption } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { counted, quoted } from '../../base/words.js';
import { rowsOf } from './cells.js';
import {
  ambiguous,
  type Context,
  type LAYOUTS,
  type Observations,
  type Row,
  stateReader,
} from './observed.js';
import { isHeading, readTable } from './table.js';
import { looksLikeTime } from './times.js';

type Layout = (typeof LAYOUTS)[number];

/** No state has a name this long that is spelt with capitals or digits alone. */
const RUN_OF_LETTERS = /^[\p{Lu}\d]{12,}$/u;

const READINGS: Readonly<Record<Exclude<Layout, 'table'>, string>> = {
  lines: 'with a sequence on each line',
  joined: 'as one sequence',
  letters: 'with a sequence on each line, and a state for each letter',
  wide: 'with a sequence on each line, after its id',
};

function isUnique(values: readonly string[]): boolean {
  return new Set(values).size === values.length;
}

/** Whether none of the first line's words is met again, as is so with headings. */
function standsApart([first, ...rest]: readonly Row[]): boolean {
  const words = new Set(first.cells);
  return (
    rest.length > 0 &&
    isUnique(first.cells) &&
    !rest.some(({ cells }) => cells.some((cell) => words.has(cell)))
  );
}

function layoutOfWords(words: readonly string[]): Layout {
  if (words.length === 1 || words.every((word) => RUN_OF_LETTERS.test(word))) return 'letters';
  const isShort = words.every((word) => [...word].length === 1 || /^-?\d{1,2}$/.test(word));
  const isSpelt =
    words.every((word) => /^\p{Lu}{2,}$|^[01]{3,}$/u.test(word)) &&
    new Set(words.map(({ length }) => length)).size === 1;
  if (isShort || new Set(words).size <= (isSpelt ? 0.25 : 0.75) * words.length) return 'joined';
  return ambiguous([
    `Each line, such as ${quoted(words[0])}, may be one state, or a sequence with a letter for each state.`,
    advice` Choose with ${option('layout', ['joined', 'letters'])}.`,
  ]);
}

function layoutOf(rows: readonly Row[], isSpaced: boolean, { options }: Context): Layout {
  if (options.layout) return options.layout;
  if (options.columns !== undefined) return 'table';
  const [{ cells: first }] = rows;
  const body = rows.slice(options.header === 'yes' ? 1 : 0);
  if (body.every(({ cells }) => cells.length === 1))
    return layoutOfWords(
      body
        .slice(body.length > 1 && isHeading(body[0].cells[0]) ? 1 : 0)
        .map(({ cells }) => cells[0]),
    );
  const isNamed = (cell: string): boolean => isHeading(cell, 'state') || isHeading(cell, 'time');
  const isHeader = (cells: readonly string[]): boolean =>
    isUnique(cells) && cells.some((cell) => isNamed(cell) && cell.length > 1) && cells.length > 1;
  if (options.header !== 'no' && isHeader(first)) return 'table';
  const late = rows
    .slice(1, 10)
    .find(({ cells }) => isHeader(cells) && cells.filter((cell) => isHeading(cell)).length > 1);
  if (late && options.header === undefined)
    ambiguous(
      `Line ${late.line} looks like the headings of a table. Remove the lines above it, or start each with "# ".`,
    );
  const width = Math.max(...body.slice(0, 100).map(({ cells }) => cells.length));
  const columns = Array.from({ length: Math.min(width, 8) }, (_, k) =>
    body.slice(1).map(({ cells }) => cells[k] ?? ''),
  );
  const timed = columns.filter((column) => column.every(looksLikeTime));
  if (body.length > 2 && timed.length > 0 && (width <= 3 || timed.length < columns.length))
    ambiguous([
      'Each line may be a sequence, or one observation with its time.',
      advice` For a table, name the columns of the id, the time and the state with ${option('columns', width === 2 ? '1,2' : '1,2,3')}. For sequences, choose ${option('layout', ['lines', 'wide'])}.`,
    ]);
  const heads = new Set(body.map(({ cells }) => cells[0]));
  if (
    body.length > 1 &&
    heads.size === body.length &&
    !body.some(({ cells }) => cells.slice(1).some((cell) => heads.has(cell)))
  )
    ambiguous([
      `The first word of each line, such as ${quoted(body[body.length - 1].cells[0])}, is never met again. It may be an id or a state.`,
      advice` Choose with ${option('layout', ['wide', 'lines'])}.`,
    ]);
  const names = new Set(body.map(({ cells }) => cells.join(' ')));
  if (
    isSpaced &&
    width <= 3 &&
    body.length >= 2 * names.size &&
    body.some(({ cells }) => cells.length === 1)
  )
    ambiguous([
      'Each line may be a short sequence, or one state whose name holds a space. Put such a name in quotes',
      advice`, or choose ${option('layout', 'lines')}`,
      '.',
    ]);
  return 'lines';
}

function hasHeader(rows: readonly Row[], layout: Layout, { options }: Context): boolean {
  if (options.header) return options.header === 'yes';
  const [{ cells, line }] = rows;
  if (!standsApart(rows)) return false;
  if (cells[0].length > 1 && isHeading(cells[0])) return true;
  const isOpen =
    layout === 'wide' ||
    (layout !== 'letters' && cells.some((cell) => cell.length > 1 && !looksLikeTime(cell)));
  if (!isOpen) return false;
  return ambiguous([
    `Line ${line} starts with ${quoted(cells[0])}, and nothing in it is met again. It may hold headings or states.`,
    advice` Choose with ${option('header', ['yes', 'no'])}.`,
  ]);
}

export function readObservations(text: string, context: Context): Observations {
  const { options, note } = context;
  const { rows, isSpaced } = rowsOf(text, context);
  if (rows.length <= (options.header === 'yes' ? 1 : 0))
    throw new HowardError(
      'SYNTAX',
      'There are no observations. Give a sequence such as "sun sun rain sun".',
    );
  const layout = layoutOf(rows, isSpaced, context);
  if (layout === 'table') return readTable(rows, context);
  if (options.columns !== undefined)
    invalidOption(
      say`${option('columns')} goes with a table. Leave it out, or else ${option('layout')}.`,
    );
  const skips = hasHeader(rows, layout, context);
  const lines = rows.slice(skips ? 1 : 0).map(({ cells }) => {
    if (layout === 'letters') return [...cells.join('').replace(/\s/g, '')];
    return cells.slice(layout === 'wide' ? 1 : 0);
  });
  const sequences = layout === 'joined' ? [lines.flat()] : lines;
  const reading = layout === 'lines' && lines.length === 1 ? READINGS.joined : READINGS[layout];
  note(`Read ${reading}${skips ? ', below a line of headings' : ''}.`);
  const blanks = rows.filter(({ line }, k) => k > (skips ? 1 : 0) && line > rows[k - 1].line + 1);
  if (layout === 'joined' && blanks.length > 0)
    note(
      `The sequence runs on across ${counted(blanks.length, 'break')} between lines, first before line ${blanks[0].line}. To part it, write NA there.`,
    );
  const stateOf = stateReader(options);
  return { time: 'discrete', paths: sequences.map((cells) => ({ states: cells.map(stateOf) })) };
}
