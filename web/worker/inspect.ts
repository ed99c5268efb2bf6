/** Checks a sheet cell by cell with the model's own readers, so that each fault shows in its place. */
import { toSignificant } from '../../src/algebra/decimal.js';
import type { Rational } from '../../src/algebra/rational.js';
import { HowardError } from '../../src/base/errors.js';
import { worded } from '../../src/base/hints.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { quoted } from '../../src/base/words.js';
import { symbol } from '../../src/expression/build.js';
import { canonicalName } from '../../src/expression/parse.js';
import { toText } from '../../src/expression/print-text.js';
import { scalarsOf, symbolsIn } from '../../src/model/parameters.js';
import { RowReader } from '../../src/model/rows.js';
import type { Scalars } from '../../src/model/scalars.js';
import { FOR_PAGE, noSuchParameters } from '../messages.js';
import type { Values } from '../session.js';
import { type Cells, distinctNames, filled, nameAt, parameterNames } from '../sheet.js';
import { placeOf, type Sheet, specOfSheet } from '../sheet.js';
import { built } from './memory.js';
import { type Outline, outlineOf } from './outline.js';

/** Its maps are keyed by `placeOf`. */
export interface Inspection {
  readonly faults: Map<string, string>;
  readonly sums: Map<string, string>;
  /** The expected immediate reward of each action, if the model is valid. */
  readonly rewards: Map<string, string>;
  readonly notes: string[];
  /** The letters in a cell that would do as parameters, and are none. */
  readonly letters: Map<string, readonly string[]>;
  /** If the model is valid. */
  readonly outline?: Outline;
}

export function blankInspection(): Inspection {
  return { faults: new Map(), sums: new Map(), rewards: new Map(), letters: new Map(), notes: [] };
}

/** The outcome of `work`; or nothing, with its fault entered at `place`. */
export function noting<R>(
  faults: Map<string, string>,
  place: string,
  work: () => R,
): R | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof HowardError)) throw error;
    faults.set(place, worded(error.words, FOR_PAGE));
    return undefined;
  }
}

function checkNames(
  faults: Map<string, string>,
  items: readonly { name: string }[],
  place: (index: number) => string,
): void {
  distinctNames(items).forEach((name, k) => {
    const typed = nameAt(items, k);
    if (name !== typed) faults.set(place(k), `The name ${quoted(typed)} is taken. Choose another.`);
  });
}

/** The decimal that is exactly `number`, if there is one too short to be taken for a rounded one. */
export function shortDecimal(number: Rational | undefined): string | undefined {
  if (!number || 10n ** 11n % number.den !== 0n) return undefined;
  const digits = (number.abs().num * 10n ** 11n) / number.den;
  return /^\d{1,11}0*$/.test(`${digits}`) ? toSignificant(number, 11) : undefined;
}

/** In the style of the row: a decimal where the row has decimals. */
function sumText({ field }: Scalars<unknown>, total: unknown, cells: Cells): string {
  const hasDecimals = filled(cells).some(([, text]) => /[.%]/.test(text));
  const decimal = hasDecimals ? shortDecimal(field.toRational(total)) : undefined;
  return decimal ?? toText(field.toExpression(total));
}

function scalarsWith(parameters: readonly string[], set: Values = {}): Scalars<unknown> {
  return scalarsOf({ states: [], actions: [], parameters }, set, DEFAULT_LIMITS);
}

/** The letters that the text would be a number with, if they were parameters too. */
function newLetters(text: string, parameters: readonly string[]): string[] | undefined {
  const declared = parameters.map(canonicalName);
  const letters = symbolsIn(text, declared, DEFAULT_LIMITS)?.filter((x) => !declared.includes(x));
  if (!letters?.length) return undefined;
  const value = noting(new Map(), '', () => scalarsWith([...declared, ...letters]).read(text));
  const asTyped = (name: string): string =>
    text.includes(toText(symbol(name))) ? toText(symbol(name)) : name;
  return value === undefined ? undefined : letters.map(asTyped);
}

function checkEntries(sheet: Sheet, scalars: Scalars<unknown>, found: Inspection): void {
  const { faults, sums } = found;
  const { field } = scalars;
  const reader = new RowReader(scalars, distinctNames(sheet.states));
  const read = (place: string, text: string): unknown => {
    const value = text.trim() ? noting(faults, place, () => scalars.read(text)) : undefined;
    const letters = faults.has(place) && newLetters(text, parameterNames(sheet));
    if (letters) {
      found.letters.set(place, letters);
      faults.set(place, noSuchParameters(letters));
    }
    return value;
  };
  const checkMoves = (cells: Cells, i: number, k: number): void => {
    const before = faults.size;
    const entries = filled(cells);
    for (const [j, text] of entries) {
      const value = read(placeOf('move', i, k, j), text);
      const mayBeNegative = sheet.time === 'continuous' && j === i;
      if (value === undefined || mayBeNegative || field.toRational(value)?.sign() !== -1) continue;
      const kind = sheet.time === 'discrete' ? 'probability' : 'rate to another state';
      faults.set(placeOf('move', i, k, j), `A ${kind} cannot be negative.`);
    }
    if (faults.size > before) return;
    const row = reader.read({
      columns: entries.map(([j]) => j),
      values: entries.map(([, text]) => text),
    });
    const checked = noting(faults, placeOf('sum', i, k), () =>
      sheet.time === 'discrete' ? reader.probabilities(row) : reader.rates(row, i, true),
    );
    sums.set(placeOf('sum', i, k), sumText(scalars, reader.sum((checked ?? row).values), cells));
  };

  sheet.states.forEach(({ actions }, i) => {
    checkNames(faults, actions, (k) => placeOf('action', i, k));
    actions.forEach(({ moves, reward, rewards, duration }, k) => {
      checkMoves(moves, i, k);
      if (sheet.rewards === 'expected') read(placeOf('reward', i, k), reward);
      if (sheet.rewards === 'transition')
        for (const [j, text] of filled(rewards)) read(placeOf('reward', i, k, j), text);
      if (sheet.hasDurations) read(placeOf('duration', i, k), duration);
    });
  });
  for (const key of ['initial', 'terminal'] as const)
    for (const [i, text] of filled(sheet[key])) read(placeOf(key, i), text);
  read('discount', sheet.discount);
}

/** The builder starts a message with the key of the model file that is at fault. */
function placeByKey(faults: Map<string, string>): void {
  const [, key, message] =
    /^(discount|initial)(?:Rate)?: (.*)/s.exec(faults.get('model') ?? '') ?? [];
  if (key === undefined) return;
  faults.delete('model');
  faults.set(key, message);
}

export function inspect(sheet: Sheet, set: Values = {}): Inspection {
  const found = blankInspection();
  const { faults } = found;
  const scalars = noting(faults, 'parameters', () => scalarsWith(parameterNames(sheet), set));
  if (!scalars) return found;
  checkNames(faults, sheet.states, (i) => placeOf('state', i));
  checkNames(faults, sheet.labels, (k) => placeOf('label', k));
  checkEntries(sheet, scalars, found);
  if (faults.size > 0) return found;

  const onNote = (note: string): number => found.notes.push(note);
  const model = noting(faults, 'model', () => built(specOfSheet(sheet), { set, onNote }));
  placeByKey(faults);
  model?.actions.forEach((actions, i) =>
    actions.forEach(({ reward }, k) =>
      found.rewards.set(placeOf('reward', i, k), toText(model.field.toExpression(reward))),
    ),
  );
  return { ...found, outline: model && outlineOf(model) };
}
