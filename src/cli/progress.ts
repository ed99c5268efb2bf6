import { withProgress } from '../base/progress.js';
import type { Io } from './io.js';

const QUIET_MS = 1000;
const REFRESH_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Runs `work`. After a second, one line of a terminal's standard error follows its progress. */
export function showingProgress<R>(io: Io, work: () => R): R {
  const start = Date.now();
  let due = start + QUIET_MS;
  let shown = false;
  try {
    return withProgress(({ task, done, total }) => {
      const now = Date.now();
      if (now < due) return;
      due = now + REFRESH_MS;
      if (!io.errIsTerminal()) return;
      const amount = total === undefined ? `${done}` : `${done} of ${total}`;
      io.err(`${CLEAR_LINE}${task}: ${amount} (${Math.floor((now - start) / 1000)} s)`);
      shown = true;
    }, work);
  } finally {
    if (shown) io.err(CLEAR_LINE);
  }
}

/** Shows `task` on a terminal at once, for work that cannot report. Returns what removes it. */
export function announce(io: Io, task: string): () => void {
  if (!io.errIsTerminal()) return () => undefined;
  io.err(task);
  return () => io.err(CLEAR_LINE);
}
