/** Finds what a user means by a name: a state, an action, a set of states or a policy. */
import { cached } from '../base/cache.js';
import { attempt, HowardError, within } from '../base/errors.js';
import { type Message, say } from '../base/hints.js';
import { counted, listed, quoted, suggestion } from '../base/words.js';
import { Reader } from '../expression/parse/reader.js';
import { SourceFault } from '../expression/parse/source-fault.js';
import type { Model, Policy } from './model.js';
import { SetReader } from './set-reader.js';
import {
  conditionSet,
  listOf,
  namedSet,
  noSuchState,
  positionOf,
  type SetSyntax,
  type StateSet,
} from './state-sets.js';

export type Name = string | number;

/** A list, or one text with commas between the names. */
export type NameList = string | readonly Name[];

function position(names: readonly string[], name: Name): number {
  return positionOf(names, String(name)) ?? positionOf(names, String(name).trim()) ?? -1;
}

/** Whether one pair of brackets holds the whole text, as it does not in (a)(b). */
function isBracketed(text: string): boolean {
  let depth = 0;
  const depths = [...text].map(
    (sign) => (depth += Number('(['.includes(sign)) - Number(')]'.includes(sign))),
  );
  return text.length > 1 && depths.indexOf(0) === text.length - 1;
}

/** A vector of `count` items as books and programs write it, with only commas left: (1, 2), [1; 2] or 1 2. */
export function withCommas(typed: string, count: number): string {
  const text = typed.trim();
  if (count === 1) return typed;
  const inner = isBracketed(text) ? text.slice(1, -1).trim() : text;
  if (inner.includes(',')) return inner;
  // The spaces of a name with its value, or of a formula, part nothing.
  if (/=|^[^;]*\s[-+*/^]\s[^;]*$/.test(inner)) return typed;
  const items = inner.split(inner.includes(';') ? ';' : /\s+/);
  return items.length === count ? items.join() : typed;
}

/** Splits at commas, except those inside one of the `known` names. */
export function splitNames(list: NameList, known: () => readonly string[]): readonly Name[] {
  if (typeof list !== 'string') return [list].flat();
  const withCommas = new Set(known().filter((name) => name.includes(',')));
  const longest = [...withCommas].reduce((most, name) => Math.max(most, name.split(',').length), 1);
  const pieces = list.split(',');
  const names: string[] = [];
  for (let start = 0; start < pieces.length;) {
    const joined = (count: number): string =>
      pieces
        .slice(start, start + count)
        .join(',')
        .trim();
    let count = longest;
    while (count > 1 && !withCommas.has(joined(count))) count--;
    names.push(joined(count));
    start += count;
  }
  return names;
}

function unknown(place: Message, what: string, name: Name, names: readonly string[]): HowardError {
  const typed = String(name);
  return new HowardError(
    'UNKNOWN_NAME',
    say`${place}: there is no ${what} ${quoted(typed)}. ${suggestion(typed, names)}`,
  );
}

/** The one state that a name or a condition picks, in a model with variables. */
export function onlyState(model: Model<unknown>, name: Name): number {
  const { members } = withoutPosition(() => readStates(model, String(name), 'state'));
  if (members.length === 1) return members[0];
  const cause = `${quoted(String(name))} holds in ${counted(members.length, 'state')}`;
  throw new HowardError(
    members.length > 0 ? 'AMBIGUOUS' : 'UNKNOWN_NAME',
    `${cause}, and one is needed. Name one, such as ${quoted(model.states[members[0] ?? 0])}.`,
  );
}

/** For each reading, such as `12 is "buy 11"`, the states in which it was made. */
let readings: Map<string, Set<string>> | undefined;

/** The result of the synchronous `work`, and the actions that numbers were taken to stand for. */
export function withActionsByPosition<R>(work: () => R): [result: R, actions: string[]] {
  const [outer, own] = [readings, new Map<string, Set<string>>()];
  const place = (states: string[]): string =>
    states.length > 1 ? `${states.length} states` : `state ${quoted(states[0])}`;
  readings = own;
  try {
    return [work(), [...own].map(([reading, states]) => `${reading} in ${place([...states])}`)];
  } finally {
    readings = outer;
  }
}

export function findAction<T>(model: Model<T>, state: number, name: Name, place: Message): number {
  const own = model.actions[state];
  const names = own.map((action) => action.name);
  const action = position(names, name);
  const typed = String(name).trim();
  if (readings && typed === `${action + 1}` && typed !== names[action])
    cached(readings, `${typed} is ${quoted(names[action])}`, () => new Set<string>()).add(
      model.states[state],
    );
  if (action >= 0) return action;
  const where = say`${place}, state ${quoted(model.states[state])}`;
  const labelled = [...own.keys()].filter((k) => own[k].label === String(name).trim());
  if (labelled.length === 1) return labelled[0];
  if (labelled.length === 0)
    throw unknown(where, 'action', name, [
      ...new Set([...names, ...own.flatMap(({ label }) => label ?? [])]),
    ]);
  const choice = listed(
    labelled.map((k) => quoted(names[k])),
    'or',
  );
  throw new HowardError(
    'AMBIGUOUS',
    say`${where}: several actions are labelled ${quoted(String(name))}. Name one: ${choice}.`,
  );
}

/** The action of that name or number, if the state has one. */
export function actionNamed(model: Model<unknown>, state: number, name: Name): number | undefined {
  const found = attempt(() => findAction(model, state, name, ''), ['UNKNOWN_NAME']);
  return found instanceof HowardError ? undefined : found;
}

function readStates(model: Model<unknown>, text: string, prefers: SetSyntax['prefers']): StateSet {
  const reader = new Reader(text, model.limits);
  const set = namedSet(model, text, prefers) ?? conditionSet(model, text);
  if (set) return set;
  const list = new SetReader(reader, model, { prefers, hasBar: true }).list();
  if (reader.isAtEnd) return list;
  if (!reader.sees(/[\p{L}\d]/uy)) throw reader.unexpected('a comma');
  throw reader.fault(noSuchState(model, text), 'UNKNOWN_NAME');
}

/** An option's value is too short for a fault to need its position. */
function withoutPosition(read: () => StateSet): StateSet {
  try {
    return read();
  } catch (error) {
    throw error instanceof SourceFault ? new HowardError(error.code, error.reason) : error;
  }
}

function readList(
  model: Model<unknown>,
  list: Name | NameList,
  prefers: SetSyntax['prefers'],
): StateSet {
  const read = (item: Name): StateSet => readStates(model, String(item), prefers);
  return withoutPosition(() => listOf([list].flat().map(read)));
}

/** Any of the states, labels and expressions such as `up & not busy` in `list`. */
export function findSet(
  model: Model<unknown>,
  list: Name | NameList,
  place: Message,
  prefers: SetSyntax['prefers'] = 'label',
): StateSet {
  return within(place, () => readList(model, list, prefers));
}

/** The states to start from, which are one at least. A state's own name comes before a label. */
export function startingSet(model: Model<unknown>, list: Name | NameList): StateSet {
  const set = readList(model, list, 'state');
  if (set.members.length > 0) return set;
  throw new HowardError(
    'UNKNOWN_NAME',
    `${quoted(String(list))} holds no state. Name one or more.`,
  );
}

/** The members of that set, rising. */
export function findStates(model: Model<unknown>, list: NameList, place: Message): number[] {
  return [...findSet(model, list, place).members];
}

/** What a policy says for each state. */
export function namesByState<T>(model: Model<T>, list: NameList, place: Message): readonly Name[] {
  const known = (): string[] => model.actions.flat().map((action) => action.name);
  const isVector = typeof list === 'string' && !known().includes(list.trim());
  const names = splitNames(isVector ? withCommas(list, model.states.length) : list, known);
  if (names.length !== model.states.length) {
    throw new HowardError(
      'INVALID_OPTION',
      say`${place} names ${counted(names.length, 'action')}, but the model has ${counted(model.states.length, 'state')}. Give one action for each state, in their order.`,
    );
  }
  return names;
}

export function findPolicy<T>(model: Model<T>, list: NameList, place: Message): Policy {
  return namesByState(model, list, place).map((name, i) => findAction(model, i, name, place));
}
