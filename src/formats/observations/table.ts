/** A table with a row for each observation: who, when, and in which state. */
import { Rational } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import { HowardError, invalidOption, within } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import type { Time } from '../../base/time.js';
import { counted, listed, quoted, suggestion } from '../../base/words.js';
import { readNumber, scalarText } from '../../expression/number.js';
import { faultIn } from '../lines.js';
import {
  ambiguous,
  type Context,
  type Observations,
  type Path,
  type Row,
  stateReader,
} from './observed.js';
import { looksLikeTime, type Moment, momentOf, momentsOf } from './times.js';

const HEADINGS = {
  id: /^(?:(?:path|subject|patient|unit|machine|customer|user|person|run|sequence|individual|item|case|session)(?:id)?|id|pid|ptnum)$/,
  time: /^(?:t|n|(?:event)?time|timestamp|date|datetime|step|period|wave|(?:day|week|month|year|hour|minute|second)s?)$/,
  state: /^(?:states?|status|stage)$/,
};
const STEP_HEADING = /^(?:n|step|period|wave)$/;

type Role = keyof typeof HEADINGS;
type Columns = Partial<Record<Role, number>> & { readonly state: number };

function folded(heading: string): string {
  return heading.toLowerCase().replace(/\s*[([].*[)\]]$|[\s_.-]/g, '');
}

export function isHeading(cell: string, role?: Role): boolean {
  const patterns = role ? [HEADINGS[role]] : Object.values(HEADINGS);
  return patterns.some((pattern) => pattern.test(folded(cell)));
}

function chosenColumns(
  first: readonly string[],
  given: NonNullable<Context['options']['columns']>,
): Columns {
  const names = (typeof given === 'string' ? given.split(',') : given).map((name) =>
    String(name).trim(),
  );
  const places = names.map((name) => {
    const k = first.findIndex((heading) => heading.toLowerCase() === name.toLowerCase());
    if (/^[1-9]\d*$/.test(name) && Number(name) <= first.length) return Number(name) - 1;
    if (k >= 0 || name === '') return name === '' ? undefined : k;
    throw new HowardError(
      'UNKNOWN_NAME',
      say`${option('columns')}: there is no column ${quoted(name)}. ${suggestion(name, first)}`,
    );
  });
  const [state, time, id, ...more] = places.reverse();
  const used = places.filter((place) => place !== undefined);
  if (state !== undefined && more.length === 0 && new Set(used).size === used.length)
    return { id, time, state };
  invalidOption(
    say`${option('columns')} takes different columns for the id, the time and the state; or for the last two; or for the state alone.`,
  );
}

function columnsOf(first: readonly string[], hasHeader: boolean, { options }: Context): Columns {
  if (options.columns !== undefined) return chosenColumns(first, options.columns);
  const choose = advice` Name the columns of the id, the time and the state with ${option('columns', '1,2,3')}, or leave out the id, or also the time.`;
  if (!hasHeader && first.length <= 3)
    return chosenColumns(
      first,
      first.map((_, k) => k + 1),
    );
  const [id, time, state] = (['id', 'time', 'state'] as const).map((role) => {
    const found = [...first.keys()].filter((k) => hasHeader && isHeading(first[k], role));
    if (found.length > 1)
      ambiguous([
        `The ${role} could be in ${listed(
          found.map((k) => quoted(first[k])),
          'or',
        )}.`,
        choose,
      ]);
    return found.at(0);
  });
  const others = [...first.keys()].filter((k) => first[k] !== '' && ![id, time, state].includes(k));
  // One column more can only be the state. Beside the state it might be the id or the time.
  if (state === undefined && time !== undefined && others.length === 1)
    return { id, time, state: others[0] };
  if (state !== undefined && (others.length === 0 || (id !== undefined && time !== undefined)))
    return { id, time, state };
  return ambiguous([
    `The first line does not tell what each of ${listed(first.map(quoted))} holds.`,
    choose,
  ]);
}

interface Sighting {
  readonly line: number;
  readonly at: Rational;
  readonly state: string | undefined;
}

/** In order of time. A row that repeats another is dropped, and one that contradicts it is refused. */
function ordered(sightings: Sighting[]): Sighting[] {
  sightings.sort((a, b) => a.at.compare(b.at));
  return sightings.filter((next, k) => {
    const last = sightings[k - 1];
    if (k === 0 || !last.at.equals(next.at)) return true;
    if (last.state === next.state) return false;
    throw faultIn(
      next.line,
      `line ${last.line} has another state at the same time. Correct one, or give the paths a column of ids.`,
      'INVALID_MODEL',
    );
  });
}

function gapsOf(path: readonly Sighting[]): Rational[] {
  return path.slice(1).map(({ at }, k) => at.sub(path[k].at));
}

function kindOf(
  paths: readonly Sighting[][],
  heading: string,
  isWhole: boolean,
  { options }: Context,
): Time {
  if (options.time) return options.time;
  if (options.step !== undefined || STEP_HEADING.test(heading)) return 'discrete';
  if (options.end !== undefined || heading === 'eventtime') return 'continuous';
  const gaps = paths.flatMap(gapsOf);
  if (gaps.every((gap) => gap.equals(gaps[0]))) return 'discrete';
  const staysPut = paths.some((path) =>
    path.slice(1, -1).some(({ state }, k) => state === path[k].state),
  );
  if (!isWhole && !staysPut) return 'continuous';
  return ambiguous([
    'The times are not evenly spaced. They may be steps with gaps, or the moments at which the state changed.',
    advice` Choose with ${option('time', ['discrete', 'continuous'])}.`,
  ]);
}

function inSteps(
  paths: readonly Sighting[][],
  unit: string,
  { options, limits, note }: Context,
): Path[] {
  const gaps = paths.flatMap(gapsOf);
  const step =
    options.step === undefined
      ? gaps.reduce((a, b) => (b.compare(a) < 0 ? b : a), gaps[0] ?? Rational.ONE)
      : readNumber(options.step, option('step'), limits);
  if (step.sign() <= 0) invalidOption(say`${option('step')} is ${`${step}`}. Give a time above 0.`);
  const length = `${step}${unit && ` ${unit}${step.equals(Rational.ONE) ? '' : 's'}`}`;
  const skips: number[] = [];
  const stepped = paths.map((path) => ({
    states: path.flatMap(({ at, state, line }, k) => {
      const steps = k === 0 ? Rational.ONE : at.sub(path[k - 1].at).div(step);
      if (steps.equals(Rational.ONE)) return [state];
      if (!steps.isInteger())
        throw faultIn(line, [
          `its time is no whole number of steps of ${length} after that of line ${path[k - 1].line}.`,
          advice` Give the step with ${option('step')}, or fit rates with ${option('time', 'continuous')}.`,
        ]);
      skips.push(line);
      return [null, state];
    }),
  }));
  note(`The times are read as steps of ${length}.`);
  if (skips.length > 0)
    note(
      `Steps are skipped in ${counted(skips.length, 'place')}, first before line ${skips[0]}. No move is counted across a gap.`,
    );
  return stepped.flatMap(({ states }) => {
    const runs: (string | undefined)[][] = [[]];
    for (const state of states) {
      if (state === null) runs.push([]);
      else runs[runs.length - 1].push(state);
    }
    return runs.map((run) => ({ states: run }));
  });
}

function atEvents(
  paths: readonly Sighting[][],
  isDated: boolean,
  { options, limits, note }: Context,
): Path[] {
  note(
    `The times are read as the moments at which the state changed${isDated ? ', in days' : ''}.`,
  );
  const end =
    options.end === undefined
      ? undefined
      : within(option('end'), () => momentOf(scalarText(options.end) ?? '', limits));
  if (end && !end.month === isDated)
    invalidOption(
      say`${option('end')} must be a ${isDated ? 'date' : 'number'}, as the times are.`,
    );
  return paths.map((path) => {
    const last = path[path.length - 1];
    const order = end ? end.value.compare(last.at) : 0;
    if (order < 0)
      throw faultIn(
        last.line,
        say`its time is past ${option('end')}. Give a later end.`,
        'INVALID_OPTION',
      );
    const whole = end && order > 0 ? [...path, { ...last, at: end.value }] : path;
    return { states: whole.map(({ state }) => state), times: whole.map(({ at }) => at) };
  });
}

export function readTable(all: readonly Row[], context: Context): Observations {
  const { options, limits, note } = context;
  const first = all[0].cells;
  const isNamed = [options.columns ?? []].flat().some((name) => /[^\d,\s]/.test(String(name)));
  const hasHeader = options.header
    ? options.header === 'yes'
    : isNamed ||
      (!first.some(looksLikeTime) &&
        (first.some((cell) => isHeading(cell)) || (all[1]?.cells.some(looksLikeTime) ?? false)));
  const columns = columnsOf(first, hasHeader, context);
  const rows = all
    .slice(hasHeader ? 1 : 0)
    .filter(({ cells }) => !hasHeader || cells.join() !== first.join());
  const long = rows.find(({ cells }) => cells.length > first.length);
  if (long)
    throw faultIn(
      long.line,
      `it has ${long.cells.length} cells, and line ${all[0].line} has ${first.length}. Put quotes round a cell that holds a separator.`,
    );
  const roles = (['id', 'time', 'state'] as const).flatMap((role) => {
    const k = columns[role];
    return k === undefined ? [] : `the ${role} in column ${hasHeader ? quoted(first[k]) : k + 1}`;
  });
  note(`Read as a table, with ${listed(roles)}.`);

  const cellOf = ({ cells }: Row, k: number | undefined): string =>
    k === undefined ? '' : (cells[k] ?? '');
  const moments: Moment[] =
    columns.time === undefined
      ? rows.map((_, k) => ({ value: Rational.of(k) }))
      : momentsOf(
          rows.map((row) => ({ line: row.line, text: cellOf(row, columns.time) })),
          limits,
        );
  const isDated = moments[0]?.month !== undefined;
  const isMonthly =
    isDated &&
    options.time !== 'continuous' &&
    options.end === undefined &&
    options.step === undefined &&
    moments.every(({ month }) => month?.place === moments[0].month?.place);
  const stateOf = stateReader(options);
  const byId = new Map<string, Sighting[]>();
  rows.forEach((row, k) => {
    const id = cellOf(row, columns.id);
    if (id === '' && columns.id !== undefined)
      throw faultIn(row.line, 'the id is missing. Fill it in on every row.');
    const { value, month } = moments[k];
    const at = isMonthly && month ? Rational.of(month.count) : value;
    cached(byId, id, () => []).push({
      line: row.line,
      at,
      state: stateOf(cellOf(row, columns.state)),
    });
  });
  const paths = [...byId.values()].map(ordered);
  if (columns.time === undefined)
    return {
      time: 'discrete',
      paths: paths.map((path) => ({ states: path.map(({ state }) => state) })),
    };
  const repeats = rows.length - paths.reduce((sum, { length }) => sum + length, 0);
  if (repeats > 0)
    note(`Left out ${counted(repeats, 'row')} with the same id, time and state as another.`);
  const isWhole = moments.every(({ value }) => value.isInteger());
  const time = isMonthly
    ? 'discrete'
    : kindOf(paths, hasHeader ? folded(first[columns.time]) : '', isWhole, context);
  const unit = isMonthly ? 'month' : isDated ? 'day' : '';
  return {
    time,
    paths: time === 'discrete' ? inSteps(paths, unit, context) : atEvents(paths, isDated, context),
  };
}
