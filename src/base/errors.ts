import { FOR_PROGRAMS, type Message, worded } from './hints.js';

/**
 * What went wrong, for programs. A code keeps its meaning in every release.
 * @example
 * const isTooLarge = (code: ErrorCode) => code === 'LIMIT';
 */
export type ErrorCode =
  /** A file cannot be read or written. */
  | 'FILE'
  /** A file, number, formula or claim is not well formed. */
  | 'SYNTAX'
  /** The input can be read in more than one way. */
  | 'AMBIGUOUS'
  /** The input is well formed but is no Markov model: a negative entry, a row that misses 1. */
  | 'INVALID_MODEL'
  /** A state, action, label, key, parameter or example that does not exist. */
  | 'UNKNOWN_NAME'
  /** An option is out of range, or conflicts with another. */
  | 'INVALID_OPTION'
  /** The question has no meaning for this model or function. */
  | 'NO_MEANING'
  /** A kind of input that is recognised and not handled, such as a POMDP. */
  | 'UNSUPPORTED'
  /** The input or the answer is larger than the limits allow. */
  | 'LIMIT';

/**
 * A fault in the user's input. The message names the place, the cause and the fix.
 * @example
 * try {
 *   example('toymakr');
 * } catch (error) {
 *   if (error instanceof HowardError) console.log(error.code); // → UNKNOWN_NAME
 * }
 */
export class HowardError extends Error {
  override readonly name = 'HowardError';

  constructor(
    readonly code: ErrorCode,
    /** @internal The message with its hints, for a reader who is not a program. */
    readonly words: Message,
  ) {
    super(worded(words, FOR_PROGRAMS));
  }
}

/** Refuses a question that has no meaning for the model. */
export function noMeaning(message: Message): never {
  throw new HowardError('NO_MEANING', message);
}

/** Refuses an option that is out of range, or conflicts with another. */
export function invalidOption(message: Message): never {
  throw new HowardError('INVALID_OPTION', message);
}

/** The result of `work`, or else its error if that has one of these codes. */
export function attempt<R>(work: () => R, codes: readonly ErrorCode[]): R | HowardError {
  try {
    return work();
  } catch (error) {
    if (error instanceof HowardError && codes.includes(error.code)) return error;
    throw error;
  }
}

/** A self-check. Its failure is a fault in the engine, never in the input. */
export function ensure(holds: boolean, what: string): asserts holds {
  if (!holds) throw new Error(`Self-check failed: ${what}`);
}

/** `error` with `place` in front of its message, if it is a fault in the input. */
export function withPlace(place: Message, error: unknown): unknown {
  if (!(error instanceof HowardError)) return error;
  return new HowardError(error.code, [place, ': ', error.words]);
}

/** Runs `work`, and names `place` in any fault that it finds in the input. */
export function within<R>(place: Message, work: () => R): R {
  try {
    return work();
  } catch (error) {
    throw withPlace(place, error);
  }
}
