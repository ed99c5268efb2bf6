/** What the command hands to the workbench, which reads it as if the files had been dropped on it. */
import type { ReadOptions } from './context.js';

/** The options that say how files are read, and that can be stored. */
export type StoredOptions = Omit<ReadOptions, 'set' | 'fileName' | 'files' | 'onNote'>;

export interface Opening {
  /** The model's file, and those that were read beside it. */
  readonly files: readonly { readonly name: string; readonly base64: string }[];
  readonly options: StoredOptions;
  readonly set: Readonly<Record<string, string>>;
  /** One on each line. */
  readonly questions: string;
}
