/** The command's surroundings, so that tests can run it in-process. */
export interface Io {
  /** The folder that relative paths start from. */
  readonly cwd: string;
  stdin(): AsyncIterable<Uint8Array>;
  out(text: string): void;
  err(text: string): void;
  /** The width of standard output, if it is a terminal. */
  columns(): number | undefined;
  errIsTerminal(): boolean;
}

/** Tells the user something on standard error, apart from the result. */
export function note(io: Io, text: string): void {
  io.err(`note: ${text}\n`);
}
