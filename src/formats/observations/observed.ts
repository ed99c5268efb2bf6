/** What was seen of a process, and the options of reading it. */
import type { Rational } from '../../algebra/rational.js';
import { HowardError } from '../../base/errors.js';
import type { Message } from '../../base/hints.js';
import type { Limits } from '../../base/limits.js';
import type { Time } from '../../base/time.js';
import type { NumberLike } from '../../expression/number.js';

export const LAYOUTS = ['lines', 'joined', 'letters', 'wide', 'table'] as const;

export interface ObservationOptions {
  /**
   * `lines`: a sequence on each line. `joined`: all is one sequence, as in a column. `letters`: a
   * sequence on each line, a letter to a state. `wide`: as `lines`, each after its id. `table`: a row
   * for each observation.
   */
  readonly layout?: (typeof LAYOUTS)[number];
  /** Whether the first line holds headings. */
  readonly header?: 'yes' | 'no';
  /** A table's columns, by heading or by number from 1: "id,time,state", "time,state" or "state". */
  readonly columns?: string | readonly (string | number)[];
  /** Whether a table's times are steps, or the moments at which the state changed. */
  readonly time?: Time;
  /** The time from one step to the next in a table. */
  readonly step?: NumberLike;
  /** With event times: when the watch on every path ended. */
  readonly end?: NumberLike;
  /** The words that mark a missing state, in place of NA and its kin; or "none". */
  readonly missing?: string;
}

export interface Context {
  readonly options: ObservationOptions;
  readonly limits: Limits;
  note(words: Message): void;
}

/** The state at each step, or from each time on. It is undefined where it was not seen. */
export interface Path {
  readonly states: readonly (string | undefined)[];
  /** In continuous time; rising. */
  readonly times?: readonly Rational[];
}

export interface Observations {
  readonly time: Time;
  readonly paths: readonly Path[];
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const MISSING = /^(?:NA|#?N\/A|n\/a|NaN|nan|null|NULL|<NA>|\?|\.)$/;

/** From a cell to its state. */
export function stateReader({ missing }: ObservationOptions): (cell: string) => string | undefined {
  const marks = missing === 'none' ? [] : missing?.split(',').map((mark) => mark.trim());
  return (cell) =>
    cell === '' || (marks?.includes(cell) ?? MISSING.test(cell)) ? undefined : cell;
}

export function ambiguous(message: Message): never {
  throw new HowardError('AMBIGUOUS', message);
}
