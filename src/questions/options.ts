/** Checks on the options that several questions share. */
import { invalidOption } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { checkLimit, type Limits } from '../base/limits.js';
import type { Method } from '../quantities/working/sheet.js';

export const DEFAULT_DIGITS = 10;

export interface DigitsOptions {
  /** Write decimals of so many significant digits in place of long exact forms. The data stay exact. */
  readonly digits?: number;
}

/** The significant digits to give decimals. */
export function digitsOption(digits: number | undefined, limits: Limits): number {
  if (digits === undefined) return DEFAULT_DIGITS;
  if (!Number.isInteger(digits) || digits < 1) {
    invalidOption(say`${option('digits')} is ${digits}. Give a whole number, 1 or more.`);
  }
  checkLimit(digits, limits.digits, option('digits'));
  return digits;
}

/** The texts on either side of the two dots in such as 0..1. */
export function endsOf(range: string): string[] {
  return range.split(/(?<!\.)\.\.(?!\.)/);
}

export interface MethodOptions {
  /** How the working finds a closed form: by the book's transforms, which is the default, or by eigenvectors. */
  readonly method?: Method;
}

export function methodOption({ method = 'transform' }: MethodOptions): Method {
  if (method === 'transform' || method === 'eigen') return method;
  invalidOption(say`${option('method')} is "transform" or "eigen".`);
}
