/** The worker: runs each job that the page sends, and replies with progress and an outcome. */
import { HowardError } from '../../src/base/errors.js';
import { type Progress, withProgress } from '../../src/base/progress.js';
import type { Reply, Request } from '../engine.js';
import { JOBS } from './jobs.js';

const MILLISECONDS_BETWEEN_REPORTS = 100;

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener('message', async ({ data: { id, job, input } }: MessageEvent<Request>) => {
  let reported = 0;
  const listener = (progress: Progress): void => {
    if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
    reported = performance.now();
    reply({ id, progress });
  };
  try {
    // Engine.run has matched the input to the job.
    reply({ id, output: await withProgress<unknown>(listener, () => JOBS[job](input as never)) });
  } catch (error) {
    if (error instanceof HowardError) reply({ id, code: error.code, words: error.words });
    else reply({ id, message: error instanceof Error ? error.message : String(error) });
  }
});
