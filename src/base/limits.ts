import { HowardError, invalidOption } from './errors.js';
import { advice, type Message, option, say } from './hints.js';

/** Ceilings that turn a runaway input into a quick refusal. */
export interface Limits {
  /** Bytes in a file, also after unpacking. */
  readonly fileBytes: number;
  /** Depth of brackets in a file or a formula. */
  readonly nesting: number;
  /** Values that YAML aliases may copy. */
  readonly aliases: number;
  /** Digits in one number, written or asked for, and the size of its exponent. */
  readonly digits: number;
  readonly states: number;
  /** Words and cells in a file, or those that its wildcards or a sheet's extent call for. */
  readonly entries: number;
  /** Degree of a typed expression. */
  readonly degree: number;
  readonly horizon: number;
  /** Estimated digits in a whole answer. */
  readonly answerDigits: number;
  /** Free parameters in one model. */
  readonly parameters: number;
  /** Terms in one polynomial in the parameters. */
  readonly terms: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileBytes: 100_000_000,
  nesting: 100,
  aliases: 1_000_000,
  digits: 10_000,
  states: 1_000_000,
  entries: 10_000_000,
  degree: 500,
  horizon: 100_000,
  answerDigits: 200_000_000,
  parameters: 12,
  terms: 20_000,
};

/** Every limit multiplied by `factor`, which may be Infinity. */
export function raisedLimits(factor = 1): Limits {
  if (!(factor >= 1)) {
    invalidOption(say`${option('raiseLimits')} takes a factor of 1 or more, such as 10.`);
  }
  const limits = { ...DEFAULT_LIMITS };
  for (const key of Object.keys(limits) as (keyof Limits)[]) limits[key] *= factor;
  return limits;
}

export function grouped(count: number): string {
  if (count >= 1e15) return Number.isFinite(count) ? count.toExponential(0) : 'beyond counting';
  return String(Math.ceil(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** The refusal of what would pass if the limits were `ratio` times as large. */
export function pastLimit(cause: Message, ratio: number): HowardError {
  const factor = 10 ** Math.ceil(Math.log10(ratio));
  const raise = advice` ${option('raiseLimits', factor < 1e15 ? factor : Infinity)} allows it.`;
  return new HowardError('LIMIT', [cause, raise]);
}

/**
 * Refuses `amount` past `limit`. `what` reads on into "is 12,000", as in "The number of states";
 * `cheaper` is a sentence that offers a smaller question, to those who can follow its hints.
 */
export function checkLimit(
  amount: number,
  limit: number,
  what: Message,
  cheaper: Message = '',
): void {
  if (amount <= limit) return;
  const cause = say`${what} is ${grouped(amount)}, past the limit of ${grouped(limit)}.`;
  throw pastLimit([cause, cheaper && advice` ${cheaper}`], amount / limit);
}

/** A long row of operators, or brackets with the limits raised far, can nest deeper than the stack goes. */
export function withOverflowAsLimit(error: unknown): unknown {
  if (!(error instanceof RangeError && error.message.includes('call stack'))) return error;
  return new HowardError('LIMIT', 'the nesting is too deep to read, whatever the limits.');
}
