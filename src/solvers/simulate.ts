/** Random paths of a chain. Each move has exactly its chance, however long the fractions are. */
import { lcm } from '../algebra/integer.js';
import type { Xoshiro } from '../algebra/random.js';
import type { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import { cached } from '../base/cache.js';
import type { Model } from '../model/model.js';

type Draw = (random: Xoshiro) => number;

/** Draws an item in proportion to its weight. */
function drawOf(weights: readonly (readonly [item: number, weight: Rational])[]): Draw {
  const common = weights.reduce((all, [, { den }]) => lcm(all, den), 1n);
  let total = 0n;
  const ends = weights.map(([, { num, den }]) => (total += num * (common / den)));
  return (random) => {
    const drawn = random.below(total);
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (drawn < ends[middle]) high = middle;
      else low = middle + 1;
    }
    return weights[low][0];
  };
}

/**
 * The maker of paths up to the time `end`, in ticks, of which there are `ticks` to a unit of time. A
 * path has the state at each step; or at each jump, and once more at the end.
 */
export function pathMaker(
  { time, actions }: Model<Rational>,
  initial: readonly Rational[],
  end: bigint,
  ticks: bigint,
): (random: Xoshiro) => Generator<readonly [time: bigint, state: number]> {
  const start = drawOf([...initial.entries()]);
  const exits = new Map<number, { next: Draw; rate?: Rational }>();
  const exitOf = (state: number): { next: Draw; rate?: Rational } =>
    cached(exits, state, () => {
      const entries = sparse.entries(actions[state][0].row);
      if (time === 'discrete') return { next: drawOf(entries) };
      const rate = entries.find(([j]) => j === state)?.[1].neg();
      return { next: drawOf(entries.filter(([j]) => j !== state)), rate };
    });
  /** Rounded to the nearest tick, and one at least, so that no two rows have the same time. */
  const stay = (random: Xoshiro, { num, den }: Rational): bigint =>
    ((random.exponential() * ticks * den) / num + (1n << 52n)) >> 53n || 1n;

  return function* (random) {
    let [now, state] = [0n, start(random)];
    yield [now, state];
    while (now < end) {
      const { next, rate } = exitOf(state);
      now += time === 'discrete' ? 1n : rate && !rate.isZero() ? stay(random, rate) : end + 1n;
      if (now > end) now = end;
      else state = next(random);
      yield [now, state];
    }
  };
}
