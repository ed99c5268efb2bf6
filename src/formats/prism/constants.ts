/** Gives constants the caller's values, and finds those that stay open as letters. */
import { attempt, HowardError, invalidOption } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import type { Limits } from '../../base/limits.js';
import { quoted, suggestion } from '../../base/words.js';
import { type NumberLike, parseNumber, scalarText } from '../../expression/number.js';
import { canonicalName } from '../../expression/parse.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { scalarsOf } from '../../model/parameters.js';

import type { Instance } from './modules.js';
import { TermParser } from './parse-term.js';
import { type Meaning, NO_RENAMING, openConstants, type Renaming } from './scope.js';
import { type Constant, type Declaration, namesIn, type Program, type Term } from './syntax.js';
import { Tokens } from './tokens.js';

/** The constant with this value: a number in any of its forms, or a term in other constants. */
export function withValue(constant: Constant, given: NumberLike, limits: Limits): Constant {
  const text = scalarText(given) ?? String(given);
  const tokens = new Tokens({ text, placeOf: () => option('set', constant.name.text) });
  const number = parseNumber(text, limits);
  if (number) {
    const type = number.isInteger() && constant.type !== 'double' ? 'int' : 'double';
    return { ...constant, value: { kind: 'literal', token: tokens.next, type, value: number } };
  }
  const value = new TermParser(tokens, limits).term();
  if (tokens.next.kind !== 'end') throw tokens.unexpected('the end of the value');
  return { ...constant, value };
}

export interface Settings {
  readonly set?: Readonly<Record<string, NumberLike>>;
  /** Takes each value of `set` that names none of the constants. Without it, such a name is refused. */
  onOtherSetting?(name: string, value: NumberLike): void;
}

/** The constants, of which those that the caller names have the caller's values. */
export function withSettings(
  constants: readonly Constant[],
  { set = {}, onOtherSetting }: Settings,
  limits: Limits,
): Constant[] {
  const names = constants.map(({ name }) => name.text);
  const result = [...constants];
  for (const [typed, value] of Object.entries(set)) {
    const exact = names.indexOf(typed);
    const k = exact >= 0 ? exact : names.map(canonicalName).indexOf(canonicalName(typed));
    if (k >= 0 && result[k] !== constants[k]) {
      const cause = say`${option('set')} gives ${names[k]} two values. Keep one.`;
      invalidOption(cause);
    }
    if (k >= 0) result[k] = withValue(constants[k], value, limits);
    else if (onOtherSetting) onOtherSetting(typed, value);
    else {
      const cause = `there is no constant ${quoted(typed)}. ${suggestion(typed, names)}`;
      throw new HowardError('UNKNOWN_NAME', say`${option('set')}: ${cause}`);
    }
  }
  return result;
}

/** The names that the model depends on. A constant that only questions use may stay open. */
function usedNames(
  program: Program,
  modules: readonly Instance[],
  meanings: ReadonlyMap<string, Meaning>,
): Set<string> {
  const used = new Set<string>();
  const visit = (terms: readonly (Term | undefined)[], renaming: Renaming): void => {
    const seen = new Set<string>();
    const waiting = terms.flatMap((term) => (term ? namesIn(term) : []));
    for (const { text } of waiting) {
      if (seen.has(text)) continue;
      seen.add(text);
      const name = renaming.get(text) ?? text;
      const meaning = meanings.get(name);
      const value = meaning?.kind === 'variable' ? undefined : meaning?.value;
      const isOwn = renaming.size === 0 || (meaning?.kind === 'formula' && name === text);
      used.add(name);
      if (value && isOwn) for (const inner of namesIn(value)) waiting.push(inner);
      else if (value) visit([value], NO_RENAMING);
    }
  };
  const ofVariable = ({ range, initial }: Declaration): (Term | undefined)[] => [
    ...(range ?? []),
    initial,
  ];
  for (const { variables, commands, renaming } of modules) {
    const ofCommands = commands.flatMap(({ guard, updates }) => [
      guard,
      ...updates.flatMap(({ weight, assignments }) => [weight, ...assignments.map((a) => a.value)]),
    ]);
    visit([...variables.flatMap(ofVariable), ...ofCommands], renaming);
  }
  const { globals, labels, rewards, initial } = program;
  const ofRewards = rewards.flatMap(({ items }) => items.flatMap((i) => [i.guard, i.value]));
  const ofLabels = labels.map(({ value }) => value);
  visit([...globals.flatMap(ofVariable), ...ofLabels, ...ofRewards, initial], NO_RENAMING);
  return used;
}

/** The model's numbers: fractions, or rational functions of the open doubles that it uses. */
export function fieldOf(
  program: Program,
  modules: readonly Instance[],
  meanings: ReadonlyMap<string, Meaning>,
  limits: Limits,
): ScalarField<unknown> {
  const used = usedNames(program, modules, meanings);
  const open = [...meanings.values()]
    .filter((meaning) => meaning.kind === 'constant')
    .filter(({ name, value }) => !value && used.has(name.text));
  const needed = open.filter(({ type }) => type !== 'double');
  if (needed.length > 0) throw openConstants(needed);
  const inLetters = (constants: readonly Constant[]): ScalarField<unknown> => {
    const parameters = constants.map(({ name }) => name.text);
    return scalarsOf({ states: [], actions: [], parameters }, {}, limits).field;
  };
  const unfit = open.find(
    (own) => attempt(() => inLetters([own]), ['INVALID_MODEL', 'SYNTAX']) instanceof HowardError,
  );
  if (unfit) throw openConstants([unfit], ', and results cannot hold a letter of this name');
  return inLetters(open);
}
