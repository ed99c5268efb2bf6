/** Seeded paths of a chain, or of a decision process under a policy. */
import { approximate } from '../algebra/decimal.js';
import { unitVector } from '../algebra/matrix.js';
import { Xoshiro } from '../algebra/random.js';
import { Rational } from '../algebra/rational.js';
import { cached } from '../base/cache.js';
import { invalidOption } from '../base/errors.js';
import { advice, type Message, option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import { quoted } from '../base/words.js';
import type { NumberLike } from '../expression/number.js';
import { type ChainOptions, type ModelOverrides, numberOption } from '../model/adjust.js';
import { isChain, isSemiMarkov, type Model, requireNumeric } from '../model/model.js';
import { Study } from '../quantities/study.js';
import { table } from '../report/document.js';
import { writeCsv } from '../report/write/csv.js';
import { pathMaker } from '../solvers/simulate.js';

/**
 * The options of `simulate`.
 * @example
 * const options: SimulateOptions = { paths: 10, horizon: 50, seed: 7 };
 */
export interface SimulateOptions
  extends ChainOptions, Pick<ModelOverrides, 'initial' | 'discount' | 'discountRate'> {
  /** The n or t at which each path ends; 100 by default. */
  readonly horizon?: NumberLike;
  /** How many; 1 by default. */
  readonly paths?: number;
  /** A whole number; 1 by default. The same seed gives the same paths. */
  readonly seed?: number;
}

/**
 * One row of a simulation.
 * @example
 * const [first]: Iterable<Visit> = simulate(example('toymaker-chain'), { initial: 2 });
 * console.log(first.state); // → unsuccessful
 */
export interface Visit {
  /** From 1. */
  readonly path: number;
  /** The step, or the time as a decimal. */
  readonly time: string;
  readonly state: string;
}

export interface Paths {
  readonly notes: readonly Message[];
  /** They are drawn as they are read, and are the same each time. */
  visits(): Generator<Visit>;
  /** The same as CSV, in pieces. */
  csv(): Generator<string>;
}

/** The shortest mean stay lasts at least this many ticks of the clock. */
const RESOLUTION = 1_000_000n;
const PIECE = 65_536;

/** The decimals that the clock needs for the fastest state, and for the end if that is a decimal. */
function placesOf({ time, actions }: Model<Rational>, end: Rational): number {
  if (time === 'discrete') return 0;
  const fastest = actions
    .flatMap(([{ row }]) => row.values)
    .reduce(
      (most, rate) => (rate.neg().compare(most) > 0 ? rate.neg() : most),
      Rational.ONE.div(end),
    );
  const least = String((fastest.num * RESOLUTION) / fastest.den).length;
  const needed = Array.from({ length: 30 }, (_, k) => least + k);
  return needed.find((places) => 10n ** BigInt(places) % end.den === 0n) ?? least;
}

function timeText(ticks: bigint, places: number): string {
  if (places === 0) return String(ticks);
  const digits = String(ticks).padStart(places + 1, '0');
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, '');
}

export function simulatePaths(given: Model<unknown>, options: SimulateOptions = {}): Paths {
  const { paths = 1, seed = 1, horizon = 100, policy, initial, discount, discountRate } = options;
  if (!Number.isInteger(paths) || paths < 1)
    invalidOption(say`${option('paths')} is ${paths}. Give a whole number, 1 or more.`);
  if (!Number.isSafeInteger(seed) || seed < 0)
    invalidOption(
      say`${option('seed')} is ${seed}. Give a whole number from 0 to 9007199254740991.`,
    );
  const study = new Study(requireNumeric(given, 'A simulation'), {
    policy,
    initial,
    discount,
    discountRate,
  });
  const chain = study.chain();
  const { field, states, limits } = chain;
  const isDiscrete = chain.time === 'discrete';
  const end = numberOption(chain, horizon, 'horizon');
  if (end.sign() <= 0 || (isDiscrete && !end.isInteger()))
    invalidOption(
      say`${option('horizon')} is ${`${end}`}. Give ${isDiscrete ? 'a whole number of steps, 1 or more' : 'a time above 0'}.`,
    );
  const checkRows = (count: number, what: string): void =>
    checkLimit(
      count,
      limits.entries,
      what,
      advice`Lower ${option('paths')} or ${option('horizon')}.`,
    );
  checkRows(
    paths * (isDiscrete ? approximate(end) + 1 : 2),
    isDiscrete ? 'The number of rows' : 'The least number of rows',
  );

  const places = placesOf(chain, end);
  const ticks = 10n ** BigInt(places);
  const start = chain.initial ?? unitVector(field, states.length, 0);
  const pathOf = pathMaker(chain, start, (end.num * ticks) / end.den, ticks);
  function* visits(): Generator<Visit> {
    let count = 0;
    for (let path = 1; path <= paths; path++) {
      for (const [time, state] of pathOf(Xoshiro.of(BigInt(seed), path - 1))) {
        if (++count > limits.entries) checkRows(count, 'The number of rows so far');
        yield { path, time: timeText(time, places), state: states[state] };
      }
    }
  }
  function* csv(): Generator<string> {
    const cells = new Map<string, string>();
    const cellOf = (name: string): string =>
      writeCsv(table([name], []), { digits: 1, separator: ',' });
    let piece = `path,${isDiscrete ? 'step' : 'event_time'},state\n`;
    for (const { path, time, state } of visits()) {
      piece += `${path},${time},${cached(cells, state, () => cellOf(state))}`;
      if (piece.length < PIECE) continue;
      yield piece;
      piece = '';
    }
    yield piece;
  }
  const notes = [
    !chain.initial &&
      say`The model has no start, so each path starts in its first state, ${quoted(states[0])}.${advice` Choose another with ${option('initial')}.`}`,
    !isChain(study.model) && 'The paths follow the policy that is optimal in the long run.',
    isSemiMarkov(chain) &&
      'The steps are transitions. Durations are only means, so no times are drawn.',
  ].filter((words) => words !== false);
  return { notes, visits, csv };
}
