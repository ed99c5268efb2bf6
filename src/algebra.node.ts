/** The entry `howard-markov/algebra` in Node: the same exports, with worker threads. */
import { useThreads } from './base/threads.js';
import { workerThreads } from './node/threads.js';

export * from './algebra.js';

useThreads(workerThreads(import.meta.url));
