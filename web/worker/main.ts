/** The worker: runs each job that the page sends, and replies with progress and an outcome. */
import { HowardError } from '../../src/base/errors.js';
import { type Progress, withProgress } from '../../src/base/progress.js';
import type { Reply, Request } from '../engine.js';
import { JOBS } from './jobs.js';
import type { Compute } from './memory.js';

const MILLISECONDS_BETWEEN_REPORTS = 100;

function reply(message: Reply): void {
  postMessage(message);
}

async function run({ id, job, input }: Request): Promise<void> {
  let reported = 0;
  const listener = (progress: Progress): void => {
    if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
    reported = performance.now();
    reply({ id, progress });
  };
  const compute: Compute = (work) => withProgress(listener, work);
  try {
    // Engine.run has matched the input to the job.
    const work: (input: never, compute: Compute) => unknown = JOBS[job];
    reply({ id, output: await work(input as never, compute) });
  } catch (error) {
    if (error instanceof HowardError) reply({ id, code: error.code, words: error.words });
    else reply({ id, message: error instanceof Error ? error.message : String(error) });
  }
}

/** A job starts when the one before it is over, and so finds the model that that one read. */
let last = Promise.resolve();

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  last = last.then(() => run(data));
});
