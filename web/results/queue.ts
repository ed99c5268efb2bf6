/** The work of a view, one job at a time, so that one can be cancelled and the rest go on. */
import type { Activity } from '../activity.js';
import { pause } from '../dom.js';
import { Cancelled, type Engine } from '../engine.js';

/** Ending a worker loses all that it remembers, so a job that is no longer wanted gets this long to end. */
const GRACE_MILLISECONDS = 700;

export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly activity: Activity) {}

  /** Runs jobs for as long as `signal` wants them. */
  runner(task: string, signal: AbortSignal): Engine['run'] {
    return (job, input) => this.inTurn(signal, () => this.activity.runner(task)(job, input));
  }

  private inTurn<R>(signal: AbortSignal, work: () => Promise<R>): Promise<R> {
    const outcome = this.last.then(async () => {
      if (signal.aborted) throw new Cancelled();
      let isRunning = true;
      const stop = (): void =>
        void pause(GRACE_MILLISECONDS).then(() => isRunning && this.activity.engine.cancel());
      signal.addEventListener('abort', stop);
      const output = await work().finally(() => (isRunning = false));
      if (signal.aborted) throw new Cancelled();
      return output;
    });
    this.last = outcome.catch(() => undefined);
    return outcome;
  }
}
