/** A worker thread: it takes primes until none is left, and ends. */
import { workerData } from 'node:worker_threads';
import { helpWithPrimes } from '../algebra/linear/shared-primes.js';

helpWithPrimes(workerData);
