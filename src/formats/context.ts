import type { Message } from '../base/hints.js';
import type { Limits } from '../base/limits.js';

import type { BuildOptions } from '../model/build.js';

export type Content = string | Uint8Array;

/** Which edges of a matrix hold something: a row, a column, both or none. */
export type Edges = 'both' | 'row' | 'column' | 'none';

/** Each chooses among the readings of a table that has several. */
export interface TableOptions {
  /** Whether the first row and the first column hold the names of the states. */
  readonly names?: Edges;
  /** Whether a row and a column hold totals, which are left out. */
  readonly totals?: Edges;
  /** The decimal mark in a number such as 1.200 or 1,200. */
  readonly decimalMark?: 'point' | 'comma';
  /** Whether moves go from or to the states of the rows, whatever the titles say. */
  readonly rowsAre?: 'from' | 'to';
}

export const TABLE_OPTIONS = ['names', 'totals', 'decimalMark', 'rowsAre'] as const;

/**
 * The options of `readModel`.
 * @example
 * const options: ReadOptions = { fileName: 'queue.csv', time: 'continuous' };
 */
export interface ReadOptions extends BuildOptions, TableOptions {
  /** Its extension helps to tell the format, and messages start with it. */
  readonly fileName?: string;
  /** The encoding of bytes that are neither UTF-8 nor marked, such as "windows-1250". */
  readonly encoding?: string;
  /** Labels to add or replace, each as `name=states`, such as "down=failed,scrapped". */
  readonly label?: readonly string[];
  /** The sheet of a workbook, by name or number from 1. */
  readonly sheet?: string | number;
  /** The contents of other files by name: the `.lab` beside a `.tra`, and reward files. */
  readonly files?:
    | Readonly<Record<string, Content>>
    | ((name: string) => Content | undefined | Promise<Content | undefined>);
}

/** What a reader of one format may use. */
export interface Context {
  readonly options: ReadOptions;
  readonly limits: Limits;
  note(text: Message): void;
  /** Runs synchronous work, so that the progress it reports is seen. */
  compute<R>(work: () => R): R;
  /** The text of another file, if there is one of that name. */
  textOf(name: string): Promise<string | undefined>;
}

/** In small letters, and seen through a final `.gz`. */
export function extensionOf(fileName = ''): string {
  return /\.(\w+?)(?:\.gz(?:ip)?)?$/i.exec(fileName)?.[1].toLowerCase() ?? '';
}
