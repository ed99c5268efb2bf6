/** The sizes up to which a quantity is shown or suggested unasked. */
import { isNumeric, type Model } from '../model/model.js';

/** For matrices. */
export const FEW_STATES = 8;
/** Past this many transient states, even short answers about them take seconds. */
export const MANY_STATES = 10_000;

export function isSmall({ states }: Model<unknown>): boolean {
  return states.length <= FEW_STATES;
}

/** Small, and without parameters. */
export function isPlain(model: Model<unknown>): boolean {
  return isSmall(model) && isNumeric(model);
}
