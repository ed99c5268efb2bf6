/** Sets of states, and the states and labels that names stand for. */
import { Rational } from '../algebra/rational.js';
import { cached, memoized } from '../base/cache.js';
import { advice, type Message, option } from '../base/hints.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { quoted, suggestion } from '../base/words.js';
import { joined, notation, userName } from '../expression/notation.js';
import { parseNumber } from '../expression/number.js';
import type { Expression } from '../expression/tree.js';
import type { Model } from './model.js';
import { type Variables, variablesOf } from './variables.js';

export interface StateSet {
  /** Rising. */
  readonly members: readonly number[];
  /** As it was read. */
  readonly shown: Expression;
  /** Whether `shown` needs brackets to be an operand. */
  readonly isCompound?: boolean;
}

export interface SetSyntax {
  /** What a name means if a label and a state both have it. */
  readonly prefers: 'label' | 'state';
  /** Whether `and` and `or` may belong to the text around the set, as in X_1 = a or X_2 = b. */
  readonly isEmbedded?: boolean;
  /** Whether `|` means "or". In a question it means "given". */
  readonly hasBar?: boolean;
}

/** The number that a name is, if it is one. */
export function numberNamed(name: string): Rational | undefined {
  const isNumber = /^[-+−]?\d{1,30}(?:\.\d{1,30}|\/[1-9]\d{0,29})?$/.test(name);
  return isNumber ? parseNumber(name, DEFAULT_LIMITS) : undefined;
}

interface Directory {
  readonly positions: ReadonlyMap<string, number>;
  readonly longest: number;
  numbers(): readonly (Rational | undefined)[];
}

const directories = new WeakMap<readonly string[], Directory>();

export function directoryOf(names: readonly string[]): Directory {
  return cached(directories, names, () => ({
    positions: new Map(names.map((name, i) => [name.normalize(), i])),
    longest: names.reduce((most, { length }) => Math.max(most, length), 0),
    numbers: memoized(() => names.map(numberNamed)),
  }));
}

/** The place of a name in a list. A number counts from 1 only if no name is a number. */
export function positionOf(names: readonly string[], typed: string): number | undefined {
  const { positions, numbers } = directoryOf(names);
  const named = positions.get(typed.normalize()) ?? positions.get(typed.replace(/^−/, '-'));
  if (named !== undefined || !/^[1-9]\d*$/.test(typed)) return named;
  return Number(typed) <= names.length && !numbers().some(Boolean) ? Number(typed) - 1 : undefined;
}

const variableNumbers = new WeakMap<Variables, readonly (Rational | undefined)[]>();

/** The number that each state goes by, if any. That of `n=3` is 3, where n is the only variable. */
export function numbersOf(model: Model<unknown>): readonly (Rational | undefined)[] {
  const variables = variablesOf(model);
  if (!variables?.namesStates) return directoryOf(model.states).numbers();
  return cached(
    variableNumbers,
    variables,
    () => variables.numbers()?.map((n) => Rational.of(n)) ?? model.states.map(() => undefined),
  );
}

/** The state of this name or number. Names that are conditions are read as such, and never listed. */
export function stateNamed(model: Model<unknown>, typed: string): number | undefined {
  if (!variablesOf(model)?.namesStates) return positionOf(model.states, typed);
  const number = numberNamed(typed);
  if (!number) return undefined;
  const numbers = numbersOf(model);
  const state = numbers[0] ? numbers.findIndex((own) => own?.equals(number)) : Number(typed) - 1;
  return state in numbers ? state : undefined;
}

export function statesWhere({ states }: Model<unknown>, test: (i: number) => unknown): number[] {
  return [...states.keys()].filter(test);
}

export function complementOf(model: Model<unknown>, members: readonly number[]): number[] {
  const excluded = new Set(members);
  return statesWhere(model, (i) => !excluded.has(i));
}

export function singleState({ states }: Model<unknown>, state: number): StateSet {
  return { members: [state], shown: userName(states[state]) };
}

/** The state or the label of exactly this name. */
export function namedSet(
  model: Model<unknown>,
  name: string,
  prefers: SetSyntax['prefers'],
): StateSet | undefined {
  const [labelled, state] = [model.labels.get(name), stateNamed(model, name)];
  const isState = state !== undefined && prefers === 'state' && model.states[state] === name;
  if (labelled && !isState) return { members: labelled, shown: userName(name) };
  return state === undefined ? undefined : singleState(model, state);
}

/** The states where a condition on variables holds, if all of `text` is one. */
export function conditionSet(model: Model<unknown>, text: string): StateSet | undefined {
  const condition = variablesOf(model)?.readCondition(text, 0, model.labels, true);
  return condition && { members: condition.members, shown: userName(text.trim()) };
}

/** What a name that the model lacks is likely meant for. */
function otherWay({ states, labels }: Model<unknown>, typed: string): Message {
  const opposite = /^up$/i.test(typed) ? /^down$/i : /^(?:down|failed)$/i.test(typed) && /^up$/i;
  const label = opposite && [...labels.keys()].find((name) => opposite.test(name));
  if (label) return ` The states outside ${label} are "not ${label}", as in T[not ${label}].`;
  const isCounted = typed === '0' && states.every((name, i) => name === `${i + 1}`);
  return isCounted ? advice` To number the states from 0, add ${option('fromZero', true)}.` : '';
}

export function noSuchState(model: Model<unknown>, typed: string): Message {
  const [{ states, labels }, variables] = [model, variablesOf(model)];
  const names = variables?.namesStates ? variables.names : states;
  const hint = suggestion(typed, [...labels.keys(), ...names]);
  const others = variables ? ', label or variable' : labels.size > 0 ? ' or label' : '';
  const cause = `there is no state${others} ${quoted(typed)}. ${hint}`;
  return variables?.namesStates && typed === '0' ? cause : [cause, otherWay(model, typed)];
}

export function union(sets: readonly StateSet[]): number[] {
  return [...new Set(sets.flatMap(({ members }) => members))].sort((a, b) => a - b);
}

/** The states of a list, shown between braces. */
export function listOf(sets: readonly StateSet[]): StateSet {
  if (sets.length === 1) return sets[0];
  const items = sets.map(({ shown }) => shown);
  return { members: union(sets), shown: notation`{${joined(items, ', ')}}` };
}
