import { HowardError } from '../../src/base/errors.js';
import { ask } from '../../src/index.js';

/** The JSON of one answer. */
export function asked(model, question, options = {}) {
  return ask(model, question, options).toJSON().results[0];
}

/** Its value, or null if it is refused because its condition has probability 0. */
export function valueOrNull(model, question, options = {}) {
  try {
    return asked(model, question, options).value;
  } catch (error) {
    if (error instanceof HowardError && /probability 0/.test(error.message)) return null;
    throw error;
  }
}
