/** The entry `howard-markov` in Node: the same exports, with worker threads. */
import { useThreads } from './base/threads.js';
import { workerThreads } from './node/threads.js';

export * from './index.js';

useThreads(workerThreads(import.meta.url));
