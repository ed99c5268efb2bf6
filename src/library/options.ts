/** The names of each function's options. A misspelt one is refused, never ignored. */
import { invalidOption } from '../base/errors.js';
import type { ProgressListener } from '../base/progress.js';
import { quoted, suggestion } from '../base/words.js';

export interface ProgressOptions {
  /** Is told how far the work has come. An error that it throws ends the work. */
  readonly onProgress?: ProgressListener;
}

/** Every key of `Options` and no other, so that the compiler keeps the list whole. */
type OptionNames<Options> = Readonly<Record<keyof Options, unknown>>;

export function checkOptionNames<Options extends object>(
  caller: string,
  options: Options,
  names: OptionNames<Options>,
): void {
  const unknown = Object.keys(options).find((key) => !Object.hasOwn(names, key));
  if (unknown === undefined) return;
  invalidOption(
    `${caller} has no option ${quoted(unknown)}. ${suggestion(unknown, Object.keys(names))}`,
  );
}
