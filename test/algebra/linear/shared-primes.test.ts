import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { afterAll, afterEach, expect, it } from 'vitest';
import { Q } from '../../../src/algebra/field.js';
import { characteristicBlocks } from '../../../src/algebra/linear/resolvent.js';
import { helpWithPrimes } from '../../../src/algebra/linear/shared-primes.js';
import * as sparse from '../../../src/algebra/sparse.js';
import { withProgress } from '../../../src/base/progress.js';
import { useThreads } from '../../../src/base/threads.js';
import { THREAD_FILE, workerThreads } from '../../../src/node/threads.js';
import { matrixFrom, matrixRecipe } from '../../support/matrices.js';

const folder = mkdtempSync(join(tmpdir(), 'howard-threads-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => useThreads(undefined));

const RECIPE = { size: 40, numerators: 'short', denominators: 'byRow', pattern: 'dense', seed: 1 };
const polynomialOf = (recipe) => characteristicBlocks(sparse.fromDense(Q, matrixFrom(recipe)));
const doneByHelpers = ({ marks }) => marks.subarray(2).reduce((a, b) => a + b);

function withHelper(start, work) {
  useThreads({ worthStarting: () => 1, start });
  try {
    return work();
  } finally {
    useThreads(undefined);
  }
}

it('gives the same polynomial whenever a helper comes in', () => {
  fc.assert(
    fc.property(matrixRecipe([2, 6, 15]), fc.nat(8), (recipe, moment) => {
      const tasks = [];
      const listener = ({ done }) => done === moment && tasks.splice(0).forEach(helpWithPrimes);
      const helped = withHelper(
        (task) => tasks.push(structuredClone(task)),
        () => withProgress(listener, () => polynomialOf(recipe)),
      );
      expect(helped).toEqual(polynomialOf(recipe));
    }),
  );
});

it('takes the work of a real thread while its own is blocked', () => {
  const outfile = join(folder, THREAD_FILE);
  buildSync({ entryPoints: ['src/node/thread.ts'], outfile, bundle: true, platform: 'node' });
  let helped = 0;
  const start = (task) => {
    workerThreads(pathToFileURL(outfile).href).start(task);
    for (let k = 0; k < 3000 && doneByHelpers(task) < 5; k++) Atomics.wait(task.marks, 0, 0, 20);
    helped = doneByHelpers(task);
  };
  expect(withHelper(start, () => polynomialOf(RECIPE))).toEqual(polynomialOf(RECIPE));
  expect(helped).toBeGreaterThanOrEqual(5);
});

it('works alone where no thread can start', () => {
  for (const entry of [pathToFileURL(join(folder, 'elsewhere/index.js')).href, undefined]) {
    const { start } = workerThreads(entry);
    expect(withHelper(start, () => polynomialOf(RECIPE))).toEqual(polynomialOf(RECIPE));
  }
});

it('stops the helpers when the work is ended early', () => {
  let task;
  const stop = ({ done }) => expect(done).toBeLessThan(2);
  const work = () => withProgress(stop, () => polynomialOf(RECIPE));
  expect(() => withHelper((given) => (task = given), work)).toThrow();
  helpWithPrimes(task);
  expect(doneByHelpers(task)).toBe(0);
});

it('starts no thread for short work', () => {
  expect(workerThreads(import.meta.url).worthStarting(100)).toBe(0);
});
