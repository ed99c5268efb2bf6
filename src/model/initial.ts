/** Where a chain starts: a state or a row of probabilities, and in an option a set or a cohort. */
import { Q, sumOf } from '../algebra/field.js';
import { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import { attempt, HowardError } from '../base/errors.js';
import { quoted } from '../base/words.js';
import type { DraftRow } from './draft.js';
import { isScalar } from './loose.js';
import type { Model } from './model.js';
import { onlyState, startingSet, withCommas } from './names.js';
import { RowReader, type RowRules } from './rows.js';
import type { Scalars } from './scalars.js';
import { StateIndex } from './state-index.js';
import { namedSet, stateNamed, type StateSet } from './state-sets.js';
import { variablesOf } from './variables.js';

type InitialFields<T> = Pick<Model<T>, 'initial' | 'spreadOver' | 'cohort'>;

/** How settings are read, and whether they come from a file's keys or from flags. */
export interface SettingsSource<T> {
  readonly scalars: Scalars<T>;
  readonly origin: 'file' | 'flags';
  readonly rules?: RowRules;
}

/** A row that was typed as one text: "1/3,2/3", "[1/3 2/3]" or "up=1/3,down=2/3". */
function rowOfText(value: unknown, count: number): unknown {
  if (typeof value !== 'string') return value;
  const items = withCommas(value, count)
    .replace(/^\s*\[|\]\s*$/g, '')
    .split(',');
  if (!items.every((item) => item.includes('='))) return items;
  const pair = (item: string): [string, string] => {
    const at = item.lastIndexOf('=');
    return [item.slice(0, at), item.slice(at + 1)];
  };
  const pairs = new Map(items.map(pair));
  if (pairs.size < items.length)
    throw new HowardError('INVALID_OPTION', 'a state is given twice. Keep one value for it.');
  return pairs;
}

function indexOf<T>(model: Model<T>, { origin }: SettingsSource<T>): StateIndex {
  if (origin === 'file' && !variablesOf(model)) return new StateIndex(model.states);
  return new StateIndex(model.states, (typed) => stateNamed(model, typed));
}

/** A list or a map by state, which may be one text. */
export function rowByState<T>(
  model: Model<T>,
  value: unknown,
  source: SettingsSource<T>,
): DraftRow {
  return indexOf(model, source).row(rowOfText(value, model.states.length));
}

function evenlyOver<T>({ field, states }: Model<T>, members: readonly number[]): T[] {
  const share = field.from(Rational.of(1, members.length));
  const row = { columns: members, values: members.map(() => share) };
  return sparse.rowToDense(field, row, states.length);
}

function fromSet<T>(model: Model<T>, set: StateSet): InitialFields<T> {
  const spreadOver = set.members.length > 1 ? set.members : undefined;
  return { initial: evenlyOver(model, set.members), spreadOver };
}

/** The sum of the values, if they are whole numbers that come to more than 1. */
function headCount<T>({ field }: Model<T>, values: readonly T[]): Rational | undefined {
  const counts = values.flatMap((value) => field.toRational(value) ?? []);
  if (counts.length < values.length || !counts.every((n) => n.isInteger() && n.sign() >= 0))
    return undefined;
  const total = sumOf(Q, counts);
  return total.num > 1n ? total : undefined;
}

function fromRow<T>(model: Model<T>, value: unknown, source: SettingsSource<T>): InitialFields<T> {
  const { field, states } = model;
  const rows = new RowReader(source.scalars, states, source.rules);
  const given = rows.read(rowByState(model, value, source));
  const cohort = source.origin === 'flags' ? headCount(model, given.values) : undefined;
  const row = cohort
    ? sparse.scaleRow(field, given, field.from(Q.one.div(cohort)))
    : rows.probabilities(given);
  return { initial: sparse.rowToDense(field, row, states.length), cohort };
}

const FAULTS = [
  'SYNTAX',
  'UNKNOWN_NAME',
  'INVALID_MODEL',
  'INVALID_OPTION',
  'NO_MEANING',
  'AMBIGUOUS',
] as const;

/** A text such as 1,2, which may be a row or a list of states. Probabilities come first. */
function fromRowOrSet<T>(
  model: Model<T>,
  text: string,
  source: SettingsSource<T>,
): InitialFields<T> {
  const row = attempt(() => fromRow(model, text, source), FAULTS);
  if (!(row instanceof HowardError || row.cohort)) return row;
  const items = text.split(',').map((item) => item.trim());
  const repeats = new Set(items).size < items.length;
  const set = repeats ? undefined : attempt(() => startingSet(model, text), FAULTS);
  const isSet = set !== undefined && !(set instanceof HowardError);
  if (row instanceof HowardError) {
    if (isSet) return fromSet(model, set);
    const isName = (item: string): boolean =>
      !/^\d+$/.test(item) && !!namedSet(model, item, 'state');
    throw set && (/^\s*[{<>]/.test(text) || items.some(isName)) ? set : row;
  }
  if (!isSet) return row;
  if (/^\s*\(/.test(text)) return fromSet(model, set);
  throw new HowardError(
    'AMBIGUOUS',
    `${quoted(text)} may be head counts or a list of states. Write [${text}] for the counts, or {${text}} for the states.`,
  );
}

/** A row in brackets, with a comma outside any call, or for a numbered state: "3=1". */
const ROW_BESIDE_CONDITIONS = /^\s*(?:\[|\d+\s*=)|,(?![^()]*\))/;

const SPACED_NUMBERS = /^[\s(]*[\d./%]+(?:[\s;]+[\d./%]+)+[\s)]*$/;

export function startOf<T>(
  model: Model<T>,
  value: unknown,
  source: SettingsSource<T>,
): InitialFields<T> {
  if (!isScalar(value)) return fromRow(model, value, source);
  const text = String(value);
  const index = variablesOf(model) ? undefined : indexOf(model, source);
  const state = index?.lookUp(value);
  const mayBeRow =
    state === undefined &&
    ((index ? /[,=[]/ : ROW_BESIDE_CONDITIONS).test(text) || SPACED_NUMBERS.test(text));
  if (source.origin === 'flags' && text === 'uniform' && !namedSet(model, text, 'state'))
    return { initial: evenlyOver(model, [...model.states.keys()]) };
  if (source.origin === 'flags' && state === undefined)
    return mayBeRow ? fromRowOrSet(model, text, source) : fromSet(model, startingSet(model, text));
  if (mayBeRow) return fromRow(model, text, source);
  return { initial: evenlyOver(model, [index?.find(value) ?? onlyState(model, text)]) };
}

/** The expected number of members in each state at the start; without a cohort, of just one. */
export function initialCounts<T>({ field, initial, cohort }: Model<T>): readonly T[] | undefined {
  return cohort ? initial?.map((share) => field.mul(share, field.from(cohort))) : initial;
}
