import type { Answer } from '../questions/answer.js';
import type { Declaration } from '../questions/declarations.js';
import type { Format } from '../questions/output.js';
import type { Io } from './io.js';

export interface Flag extends Omit<Declaration, 'value'> {
  /** Such as `--from <state>`. Its value arrives under the name in camelCase. */
  readonly syntax: string;
}

/** The flags that every command has. */
export interface CommonFlags {
  readonly format?: Format;
  readonly standalone?: boolean;
  readonly output?: string;
  readonly force?: boolean;
  readonly raiseLimits?: number;
}

export interface Call<Flags> {
  readonly args: readonly string[];
  readonly flags: Flags & CommonFlags;
  readonly io: Io;
  /** Runs synchronous work, showing its progress on a terminal once it has lasted a second. */
  compute<R>(work: () => R): R;
}

export interface Command<Flags = object> {
  readonly name: string;
  readonly summary: string;
  /** Each operand's syntax, such as `<model>`, with its help. */
  readonly operands: readonly (readonly [syntax: string, help: string])[];
  readonly flags: readonly Flag[];
  /** Whole command lines, for --help. */
  readonly examples: readonly string[];
  /** The end of its --help, which is loaded only for that. */
  moreHelp?(): Promise<string>;
  /** Whether it reads a model, and so takes the flags for that. */
  readonly readsModel?: boolean;
  /** Whether its operand is a formula, which may start with a minus sign. */
  readonly readsFormula?: boolean;
  /** Whether its LaTeX is a complete document, not a fragment. */
  readonly standalone?: boolean;
  /** Whether it writes one kind of file only, and so has no --format. */
  readonly fixedFormat?: boolean;
  /**
   * An answer is written in the chosen format, and a text as it is, to standard output or the -o
   * file. A command that returns nothing has written its own files. It imports its question here,
   * so that no other command pays for loading it.
   */
  run(call: Call<Flags>): Promise<Answer | string | undefined>;
}
