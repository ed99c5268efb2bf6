/** The work of the view Ask, one job at a time, so that one can be cancelled and the rest go on. */
import { byId, pause } from '../dom.js';
import { Cancelled, Engine } from '../engine.js';
import { Activity } from '../results/activity.js';

/** Ending a worker loses all that it remembers, so a job that is no longer wanted gets this long to end. */
const GRACE_MILLISECONDS = 700;

export class Queue {
  private readonly engine = new Engine();
  private readonly activity = new Activity(byId('asking', HTMLElement), () => this.engine.cancel());
  private last: Promise<unknown> = Promise.resolve();

  /** Runs jobs for as long as `signal` wants them. */
  runner(task: string, signal: AbortSignal): Engine['run'] {
    return (job, input) =>
      this.inTurn(signal, () =>
        this.activity.during(task, (listener) => this.engine.run(job, input, listener)),
      );
  }

  private inTurn<R>(signal: AbortSignal, work: () => Promise<R>): Promise<R> {
    const outcome = this.last.then(async () => {
      if (signal.aborted) throw new Cancelled();
      let isRunning = true;
      const stop = (): void =>
        void pause(GRACE_MILLISECONDS).then(() => isRunning && this.engine.cancel());
      signal.addEventListener('abort', stop);
      const output = await work().finally(() => (isRunning = false));
      if (signal.aborted) throw new Cancelled();
      return output;
    });
    this.last = outcome.catch(() => undefined);
    return outcome;
  }
}
