/**
 * Other threads that may take a share of some work. Only the entries for Node supply any. The caller
 * never waits for one, so its result is the same whether they are quick, late or missing.
 */
export interface Threads {
  /** How many would win back their start, on work that takes one thread about so long. */
  worthStarting(milliseconds: number): number;
  /** Starts one on a copy of `task`, in which shared memory stays shared. */
  start(task: object): void;
}

let available: Threads | undefined;

export function useThreads(threads: Threads | undefined): void {
  available = threads;
}

export function threadsFor(milliseconds: number): Threads['start'][] {
  const threads = available;
  return threads ? Array(threads.worthStarting(milliseconds)).fill(threads.start) : [];
}
