import { cached } from '../base/cache.js';
import { withProgress } from '../base/progress.js';
import type { Io } from './io.js';

const QUIET_MS = 1000;
const REFRESH_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** When each command began its first work. */
const starts = new WeakMap<Io, number>();

/**
 * Runs `work`. Once the command has worked for a second, one line of a terminal's standard error
 * follows its progress. Work that begins later than that shows the line at once, since its first
 * report may be long in coming.
 */
export function showingProgress<R>(io: Io, work: () => R): R {
  const start = cached(starts, io, Date.now);
  let due = start + QUIET_MS;
  let shown = false;
  const show = (words: () => string): void => {
    const now = Date.now();
    if (now < due) return;
    due = now + REFRESH_MS;
    if (!io.errIsTerminal()) return;
    io.err(`${CLEAR_LINE}${words()} (${Math.floor((now - start) / 1000)} s)`);
    shown = true;
  };
  try {
    show(() => 'working');
    return withProgress(
      ({ task, done, total }) =>
        show(() => `${task}: ${done}${total === undefined ? '' : ` of ${total}`}`),
      work,
    );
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
