/** Finds what a user means by a name: the thing with that name, or else with that number from 1. */
import { HowardError } from '../base/errors.js';
import { type Message, say } from '../base/hints.js';
import { counted, quoted, suggestion } from '../base/words.js';
import type { Model, Policy } from './model.js';

export type Name = string | number;

/** A list, or one text with commas between the names. */
export type NameList = string | readonly Name[];

function position(names: readonly string[], name: Name): number {
  const typed = String(name).trim().normalize();
  const named = names.findIndex((other) => other === name || other.normalize() === typed);
  if (named >= 0) return named;
  return /^[1-9]\d*$/.test(typed) && Number(typed) <= names.length ? Number(typed) - 1 : -1;
}

/** Splits at commas, except those inside one of the `known` names. */
function splitNames(list: NameList, known: () => readonly string[]): readonly Name[] {
  if (typeof list !== 'string') return list;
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

/** `place` says where the name was given, such as the option `from`. */
export function findState<T>({ states }: Model<T>, name: Name, place: Message): number {
  const state = position(states, name);
  if (state < 0) throw unknown(place, 'state', name, states);
  return state;
}

export function findAction<T>(model: Model<T>, state: number, name: Name, place: Message): number {
  const names = model.actions[state].map((action) => action.name);
  const action = position(names, name);
  if (action < 0)
    throw unknown(say`${place}, state ${quoted(model.states[state])}`, 'action', name, names);
  return action;
}

/** The states that any of the labels or states in `list` covers, rising. */
export function findStates<T>(
  { states, labels }: Model<T>,
  list: NameList,
  place: Message,
): number[] {
  const known = (): string[] => [...labels.keys(), ...states];
  const found = splitNames(list, known).flatMap((name) => {
    const labelled = labels.get(String(name));
    if (labelled) return labelled;
    const state = position(states, name);
    if (state < 0) throw unknown(place, 'label or state', name, known());
    return [state];
  });
  return [...new Set(found)].sort((a, b) => a - b);
}

export function findPolicy<T>(model: Model<T>, list: NameList, place: Message): Policy {
  const names = splitNames(list, () => model.actions.flat().map((action) => action.name));
  if (names.length !== model.states.length) {
    throw new HowardError(
      'INVALID_OPTION',
      say`${place} names ${counted(names.length, 'action')}, but the model has ${counted(model.states.length, 'state')}. Give one action for each state, in their order.`,
    );
  }
  return names.map((name, state) => findAction(model, state, name, place));
}
