/** Finds a model's parameters, sets those that are given values, and chooses its field. */
import type { Rational } from '../algebra/rational.js';
import { HowardError, invalidOption, within } from '../base/errors.js';
import { advice, command, option, say } from '../base/hints.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { listed, quoted, suggestion } from '../base/words.js';
import { isNumberText, type NumberLike, scalarText } from '../expression/number.js';
import { parameterField } from '../expression/parameter-field.js';
import { canonicalName, parseExpression } from '../expression/parse.js';
import { RATIONALS, type ScalarField } from '../expression/scalar-field.js';
import { freeSymbols } from '../expression/tree.js';
import type { Draft } from './draft.js';
import { asList, cleanName, invalid, wrongShape } from './loose.js';
import { parseEntry, type Scalars, scalarsIn } from './scalars.js';

/** Names that results give a meaning of their own. */
const RESERVED: ReadonlyMap<string, string> = new Map([
  ['n', 'the number of steps'],
  ['t', 'time'],
  ['z', 'the variable of the z-transform'],
  ['s', 'the variable of the Laplace transform'],
  ['pi', 'the number π'],
]);

/** The symbols in a text. One that is no formula has none here, and is refused in its place. */
export function symbolsIn(
  text: string,
  names: readonly string[],
  limits: Limits,
): string[] | undefined {
  try {
    return freeSymbols(parseEntry(text, names, limits));
  } catch (error) {
    if (error instanceof HowardError) return undefined;
    throw error;
  }
}

function declaredName(value: unknown, limits: Limits): string {
  const typed = cleanName(value);
  const name = canonicalName(typed);
  if (/^\p{L}[\p{L}\d]*(?:_[\p{L}\d]+)*$/u.test(name) && !/\s/.test(typed)) {
    const read = parseExpression(name, { limits, names: [name] });
    if (read.kind === 'symbol' && read.name === name) return name;
  }
  throw invalid(`${quoted(typed)} cannot be a name. Use one such as p, mu, rate or lambda_1.`);
}

function declaredNames(parameters: unknown, limits: Limits): string[] {
  const list = typeof parameters === 'string' ? parameters.split(',') : asList(parameters);
  if (!list) throw wrongShape('a list of names', parameters);
  const names = new Set<string>();
  for (const item of list) {
    const name = declaredName(item, limits);
    if (names.has(name)) throw invalid(`${quoted(name)} is declared twice. Keep one.`);
    names.add(name);
  }
  return [...names];
}

/** The letters in the rows of a matrix, in the order in which they first appear. */
function lettersOf({ actions }: Draft, limits: Limits): string[] {
  const names = new Set<string>();
  const seen = new Set<string>();
  for (const { row } of actions.flat()) {
    for (const value of row.values) {
      if (typeof value !== 'string' || !/[^\d./-]/.test(value)) continue;
      if (seen.has(value) || isNumberText(value)) continue;
      seen.add(value);
      // Nobody writes a product as "about 5", so its word stays unknown and is refused.
      if (/(?<![\\\p{L}])\p{L}{3,} +\d/u.test(value)) continue;
      const symbols = symbolsIn(value, [], limits);
      if (!symbols) return [...names];
      for (const name of symbols) names.add(name);
    }
  }
  return [...names];
}

function checkFreeName(name: string): void {
  const meaning = RESERVED.get(name);
  if (meaning === undefined) return;
  throw invalid(
    `a parameter cannot be called ${quoted(name)}, which in results is ${meaning}. ` +
      `Rename it, for example to ${name}_0.`,
  );
}

/** Each text holds `name=value`, or several of those with commas between. */
export function parameterValues(texts: readonly string[] = []): Record<string, string> {
  const values = new Map<string, string>();
  for (const setting of texts.flatMap((text) => text.split(/,(?=[^,=]+=)/))) {
    const [name, value, ...rest] = setting.split('=').map((part) => part.trim());
    if (!name || !value || rest.length > 0) {
      const cause = say`${option('set')} takes name=value, such as p=1/3, but was given ${quoted(setting)}.`;
      invalidOption(cause);
    }
    if (/^[^([]*,/.test(value))
      invalidOption(
        say`${option('set')} gives ${name} one value, with a point in a decimal, but was given ${quoted(value)}.${advice` ${command('plot', option('against', name))} gives an answer at many.`}`,
      );
    if (values.has(name)) invalidOption(say`${option('set')} gives ${name} two values. Keep one.`);
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

function settingsOf(
  set: Readonly<Record<string, NumberLike>>,
  names: readonly string[],
): Map<string, NumberLike> {
  const values = new Map<string, NumberLike>();
  for (const [typed, value] of Object.entries(set)) {
    const name = canonicalName(typed);
    if (!names.includes(name)) {
      const cause = `there is no parameter ${quoted(typed)}. ${suggestion(name, names)}`;
      throw new HowardError('UNKNOWN_NAME', say`${option('set')}: ${cause}`);
    }
    if (values.has(name)) invalidOption(say`${option('set')} gives ${name} two values. Keep one.`);
    values.set(name, value);
  }
  return values;
}

/** A value may be a formula in the other parameters, so each waits for those that it holds. */
function evaluateSettings<T>(
  field: ScalarField<T>,
  settings: ReadonlyMap<string, NumberLike>,
  limits: Limits,
): Map<string, T> {
  const names = [...field.parameters, ...settings.keys()];
  const values = new Map<string, T>();
  const waiting = new Map(settings);
  while (waiting.size > 0) {
    const ready = [...waiting].find(
      ([, value]) =>
        !symbolsIn(scalarText(value) ?? '', names, limits)?.some((name) => waiting.has(name)),
    );
    if (!ready) {
      const cause = say`${option('set')} defines ${listed([...waiting.keys()])} in a circle.`;
      invalidOption(say`${cause} Use numbers, or parameters that stay free.`);
    }
    const [name, value] = ready;
    const scalar = within(option('set', name), () => scalarsIn(field, limits, values).read(value));
    values.set(name, scalar);
    waiting.delete(name);
  }
  return values;
}

/** The number that a formula in the values of the option `set` comes to, with no model at hand. */
export function numberFromSet(
  text: string,
  set: Readonly<Record<string, NumberLike>>,
  limits: Limits,
): Rational {
  const given = evaluateSettings(RATIONALS, new Map(Object.entries(set)), limits);
  return scalarsIn(RATIONALS, limits, given).read(text);
}

/** The reader of this draft's entries: over ℚ when no parameter stays free. */
export function scalarsOf(
  draft: Draft,
  set: Readonly<Record<string, NumberLike>>,
  limits: Limits,
): Scalars<unknown> {
  let names: string[] = [];
  if (draft.parameters !== undefined)
    names = within('parameters', () => declaredNames(draft.parameters, limits));
  else if (draft.lettersDeclare) names = lettersOf(draft, limits);
  names.forEach(checkFreeName);
  const settings = settingsOf(set, names);
  const free = names.filter((name) => !settings.has(name));
  checkLimit(
    free.length,
    limits.parameters,
    'The number of free parameters',
    say`They are ${listed(free, 'and', 20)}${advice`; give some of them values with ${option('set')}`}.`,
  );
  const field: ScalarField<unknown> = free.length > 0 ? parameterField(free, limits) : RATIONALS;
  return scalarsIn(field, limits, evaluateSettings(field, settings, limits));
}
