/** Node's worker threads, for src/base/threads.ts. Its modules load only when one is wanted. */
import type { Threads } from '../base/threads.js';

/** What src/node/thread.ts is built into, beside every entry. */
export const THREAD_FILE = 'howard-thread.js';

/** A thread takes some 50 ms to start and warm up, and 20 MB, so each should have this much to do. */
const LEAST_SHARE_MS = 120;

const MOST_THREADS = 8;

/** `entry` is the URL of a file in the folder of the built package. */
export function workerThreads(entry: string): Threads {
  return {
    worthStarting(milliseconds) {
      const shares = Math.min(Math.floor(milliseconds / LEAST_SHARE_MS), MOST_THREADS);
      if (shares < 2) return 0;
      return Math.min(shares, process.getBuiltinModule('node:os').availableParallelism()) - 1;
    },
    start(workerData) {
      // A program may bundle the package without that file, or forbid threads. Then it works alone.
      try {
        const { Worker } = process.getBuiltinModule('node:worker_threads');
        new Worker(new URL(THREAD_FILE, entry), { workerData, execArgv: [] })
          .on('error', () => undefined)
          .unref();
      } catch {
        return;
      }
    },
  };
}
