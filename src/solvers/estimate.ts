/**
 * The counts from which a chain is estimated. Given its first states, the likelihood of some paths is
 * greatest at p[i,j] = n[i,j] / Σₖ n[i,k], and in continuous time at a[i,j] = n[i,j] / (time spent in i).
 */
import { Rational } from '../algebra/rational.js';

interface SeenPath {
  readonly states: readonly (number | undefined)[];
  readonly times?: readonly Rational[];
}

export interface Tally {
  readonly counts: number[][];
  /** The steps that started in each state, or the time spent there. */
  readonly exposure: Rational[];
  /** In continuous time: the stays that were watched for a while, and not to their end. */
  censored: number;
  /** And the state of each last stay that was not watched at all. */
  readonly unwatched: number[];
  /** The sightings within a path that found the state as it was. */
  repeats: number;
}

export function tally(size: number, paths: readonly SeenPath[]): Tally {
  const counts = Array.from({ length: size }, () => Array<number>(size).fill(0));
  const exposure = counts.map(() => Rational.ZERO);
  const found: Tally = { counts, exposure, censored: 0, unwatched: [], repeats: 0 };
  for (const { states, times } of paths) {
    states.forEach((from, k) => {
      const to = states[k + 1];
      if (from === undefined) return;
      if (to !== undefined && !(times && to === from)) counts[from][to]++;
      if (!times) return;
      const isLast = k + 1 === states.length;
      if (!isLast) exposure[from] = exposure[from].add(times[k + 1].sub(times[k]));
      if (isLast && states[k - 1] !== from) found.unwatched.push(from);
      else if (to === undefined) found.censored++;
      else if (to === from && k + 2 < states.length) found.repeats++;
    });
  }
  if (paths.some(({ times }) => times)) return found;
  return { ...found, exposure: counts.map((row) => Rational.of(row.reduce((a, b) => a + b))) };
}
