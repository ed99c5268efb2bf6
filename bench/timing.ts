/** The side of the protocol (see measure.ts) that our own programs keep. */

/** Repeats the work until the seconds are spent, once at least, and prints each time. */
export function timed<Result>(seconds: number, work: () => Result): Result {
  const end = performance.now() + 1000 * seconds;
  for (;;) {
    const start = performance.now();
    const result = work();
    const now = performance.now();
    console.log(`time ${now - start}`);
    if (now >= end) return result;
  }
}
