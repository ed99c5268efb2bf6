/** The states at which a property is asked. */
import type { Model } from '../../model/model.js';
import { usualStart } from '../paths/conditioning.js';

/** Those of the initial distribution; without one, state 0 of an export, or else each state in turn. */
export function initialStates(model: Model<unknown>): readonly number[] {
  return !model.initial && model.startsAtFirst ? [0] : usualStart(model).states;
}

/** Whether the start is PRISM's set of initial states, and no distribution of the user's. */
export function isInitialSet({ field, initial, labels }: Model<unknown>): boolean {
  const members = labels.get('init') ?? [];
  const share = field.div(field.one, field.from(Math.max(1, members.length)));
  return members.length > 0 && members.every((i) => initial && field.equals(initial[i], share));
}
