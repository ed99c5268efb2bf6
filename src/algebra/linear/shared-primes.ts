/**
 * A determinant modulo many primes, on several threads. The caller works through the primes from
 * the first, and its helpers from the last. What it finds done it takes, and the rest it does itself,
 * so it never waits, and at worst repeats the one prime that each helper is still on.
 */
import { threadsFor } from '../../base/threads.js';
import { entryCount } from '../sparse.js';
import { determinantsModulo, type Pencil } from './krylov.js';

/** The places in `marks`: the caller's prime, the last that a helper took, then a flag for each one done. */
const [CALLER, TAKEN, DONE] = [0, 1, 2];

interface SharedTask {
  readonly pencil: Pencil;
  readonly primes: readonly number[];
  readonly marks: Int32Array;
  /** The coefficients modulo each prime, end to end. */
  readonly images: Float64Array;
}

/** About as many as a panel multiplies and adds. */
const PRODUCTS_PER_MS = 4e6;

export function helpWithPrimes({ pencil, primes, marks, images }: SharedTask): void {
  const imageModulo = determinantsModulo(pencil);
  for (;;) {
    const k = Atomics.sub(marks, TAKEN, 1) - 1;
    if (k <= Atomics.load(marks, CALLER)) return;
    const image = imageModulo(primes[k]);
    images.set(image, k * image.length);
    Atomics.store(marks, DONE + k, 1);
  }
}

/** det(xD − A) modulo each of the primes in turn. None may divide a scale. */
export function* imagesModulo(pencil: Pencil, primes: readonly number[]): Generator<Float64Array> {
  const imageModulo = determinantsModulo(pencil);
  const size = pencil.scales.length;
  const products = size ** 3 / 3 + size * entryCount(pencil.integers);
  const threads = threadsFor((primes.length * products) / PRODUCTS_PER_MS);
  if (threads.length === 0) {
    for (const prime of primes) yield imageModulo(prime);
    return;
  }
  const marks = new Int32Array(new SharedArrayBuffer(4 * (DONE + primes.length)));
  const images = new Float64Array(new SharedArrayBuffer(8 * (size + 1) * primes.length));
  marks[TAKEN] = primes.length;
  for (const start of threads) start({ pencil, primes, marks, images } satisfies SharedTask);
  try {
    for (const [k, prime] of primes.entries()) {
      Atomics.store(marks, CALLER, k);
      yield Atomics.load(marks, DONE + k)
        ? images.subarray(k * (size + 1), (k + 1) * (size + 1))
        : imageModulo(prime);
    }
  } finally {
    // A listener to the progress may end the work early, and the helpers then stop too.
    Atomics.store(marks, CALLER, primes.length);
  }
}
