/**
 * A table seldom says where its names and totals are, or what a point in a number means. Every
 * reading that its cells allow is listed, and those that make a valid model are kept. The one that
 * is left is taken. If several are, the table is refused, and an option chooses among them.
 */
import { HowardError, invalidOption } from '../../base/errors.js';
import { advice, type Message, option } from '../../base/hints.js';
import { buildDraft } from '../../model/build.js';
import type { Draft } from '../../model/draft.js';
import type { Model } from '../../model/model.js';
import { type Context, TABLE_OPTIONS, type TableOptions } from '../context.js';

export type Note = Context['note'];

export interface Reading {
  /** The options that would ask for it. */
  readonly choices: TableOptions;
  /**
   * Whether nothing but the sums speaks for it. They must then hold as written, since nearly any
   * square of numbers is a model once its rows are normalized or its diagonal is worked out.
   */
  readonly needsSums?: boolean;
  /**
   * `note` is told of whatever this reading does not take as written. A doubt about a reading is
   * raised once it is chosen, and not in its trial, where that would leave the field to a rival.
   */
  draft(note: Note, isTrial?: boolean): Draft;
}

type Choice = keyof TableOptions;

const WORDS: { readonly [Key in Choice]-?: Record<NonNullable<TableOptions[Key]>, string> } = {
  names: {
    both: 'names in the first row and column',
    row: 'names in the first row',
    column: 'names in the first column',
    none: 'no names',
  },
  totals: {
    both: 'a row and a column of totals',
    row: 'a row of totals',
    column: 'a column of totals or remarks',
    none: 'no totals',
  },
  decimalMark: {
    point: 'a decimal point and commas between thousands',
    comma: 'a decimal comma and points between thousands',
  },
  rowsAre: { from: 'rows as the starting states', to: 'columns as the starting states' },
};

function wordsFor(key: Choice): Readonly<Record<string, string>> {
  return WORDS[key];
}

export function checkChoices(options: TableOptions): void {
  for (const key of TABLE_OPTIONS) {
    const [value, values] = [options[key], Object.keys(wordsFor(key))];
    if (value === undefined || values.includes(value)) continue;
    invalidOption([option(key), ` is one of ${values.join(', ')}.`]);
  }
}

/** The model that a reading makes, if it is valid. */
export function modelOf(reading: Reading, { options }: Context): Model<unknown> | undefined {
  const asWritten = reading.needsSums && { normalize: false, time: undefined };
  try {
    const draft = reading.draft(() => undefined, true);
    const model = buildDraft(draft, { ...options, ...asWritten, onNote: undefined });
    return model.time === (options.time ?? model.time) ? model : undefined;
  } catch (error) {
    if (error instanceof HowardError) return undefined;
    throw error;
  }
}

function areSame(a: Model<unknown>, b: Model<unknown>): boolean {
  const outline = ({ time, field, states, actions }: Model<unknown>): string =>
    JSON.stringify([time, field.parameters, states, actions.flat().map(({ row }) => row.columns)]);
  const numbers = ({ field, actions }: Model<unknown>): unknown[] =>
    actions
      .flat()
      .flatMap(({ row, reward, duration }) => [...row.values, reward, duration ?? field.one]);
  if (outline(a) !== outline(b)) return false;
  const others = numbers(b);
  return numbers(a).every((value, k) => a.field.equals(value, others[k]));
}

function ambiguity(readings: readonly Reading[]): HowardError {
  const open = TABLE_OPTIONS.filter((key) => new Set(readings.map((r) => r.choices[key])).size > 1);
  const named = readings.map(({ choices }, k): Message => {
    const made = open.flatMap((key) => (choices[key] ? [[key, choices[key]] as const] : []));
    const hints = made.map(([key, value], j) => [
      j > 0 ? ' ' : '',
      key === 'rowsAre' && value === 'to' ? option('transpose', true) : option(key, value),
    ]);
    const words = made.map(([key, value]) => wordsFor(key)[value]).join(' and ');
    return [k > 0 ? ', or' : '', ` with ${words}`, advice` (${hints})`];
  });
  return new HowardError('AMBIGUOUS', [
    'the table can be read',
    named,
    '. Say which is meant, or make it plain in the table.',
  ]);
}

/** The likeliest reading comes first. If none is valid, it is the one whose fault is told. */
export function chosenDraft(readings: readonly Reading[], context: Context): Draft {
  if (readings.length === 1) return readings[0].draft(context.note);
  const valid: { reading: Reading; model: Model<unknown> }[] = [];
  for (const reading of readings) {
    const model = modelOf(reading, context);
    if (model && !valid.some((other) => areSame(other.model, model)))
      valid.push({ reading, model });
  }
  if (valid.length > 1) throw ambiguity(valid.map(({ reading }) => reading));
  const chosen = valid[0]?.reading ?? readings.find(({ needsSums }) => !needsSums) ?? readings[0];
  return chosen.draft(context.note);
}
