/**
 * How far a long computation has come.
 * @example
 * const onProgress = ({ task, done }: Progress) => console.log(task, done);
 */
export interface Progress {
  /** What is being done, such as "policy iteration". */
  readonly task: string;
  readonly done: number;
  /** Absent when the end is not known in advance. */
  readonly total?: number;
}

export type ProgressListener = (progress: Progress) => void;

// The engine is synchronous, so a listener scoped to one call reaches its innermost loop
// without being an argument of every function between.
let current: ProgressListener | undefined;

/** Runs the synchronous `work`, sending what it reports to `listener`. */
export function withProgress<R>(listener: ProgressListener | undefined, work: () => R): R {
  const outer = current;
  current = listener;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function reportProgress(task: string, done: number, total?: number): void {
  current?.({ task, done, total });
}
