import type { Expression } from './tree.js';

/** An expression among the data of a result. JSON has it as text, and the library as a `Formula`. */
export class WrittenValue {
  constructor(readonly expression: Expression) {}
}

const NAMES = Symbol('names');

/** Spread into an object of a result, it tells that the value there is names, where it might be numbers. */
export const HOLDS_NAMES: object = { [NAMES]: true };

export function holdsNames(holder: object): boolean {
  return NAMES in holder;
}
