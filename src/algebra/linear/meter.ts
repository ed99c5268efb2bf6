/**
 * Watches a solve whose answer may be too long. The solver tells what it has found to be needed,
 * so that nothing is refused on a bound alone. Like progress, the meter is scoped to one call.
 */
export interface Meter {
  /** The most digits in a solution. */
  readonly digits: number;
  /** The most work, in updates of one entry of a sparse row. */
  readonly steps: number;
  refuse(passed: 'digits' | 'steps'): never;
}

/** So many operations on packed words take about as long as one step. */
export const WORDS_PER_STEP = 100;

let current: { readonly meter: Meter; steps: number } | undefined;

/** Runs `work` under the meter, unless it is part of a larger task that has one. */
export function withMeter<R>(meter: Meter, work: () => R): R {
  if (current) return work();
  current = { meter, steps: 0 };
  try {
    return work();
  } finally {
    current = undefined;
  }
}

export function digitsAllowed(): number {
  return current?.meter.digits ?? Infinity;
}

export function needDigits(count: number): void {
  if (count > digitsAllowed()) current?.meter.refuse('digits');
}

export function spendSteps(count: number): void {
  if (current && (current.steps += count) > current.meter.steps) current.meter.refuse('steps');
}
