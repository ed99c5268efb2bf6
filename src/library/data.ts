/** From observed paths to a chain, and from a chain to random paths. */
import type Fraction from 'fraction.js';
import { HowardError } from '../base/errors.js';
import { FOR_PROGRAMS, worded } from '../base/hints.js';
import { OPTIONS } from '../questions/declarations.js';
import { askFit, type DataSource, type FitData, type FitOptions } from '../questions/fit.js';
import { type SimulateOptions, simulatePaths, type Visit } from '../questions/simulate.js';
import { engineModel, type ModelInput } from './model.js';
import { checkOptionNames } from './options.js';
import { type Result, resultOf } from './result.js';

/** A state is null where it was not seen. */
type Sequence = readonly (string | number | null | undefined)[];

function sourceOf(data: string | Uint8Array | Sequence | readonly Sequence[]): DataSource {
  if (typeof data === 'string' || data instanceof Uint8Array) return { content: data };
  if (!Array.isArray(data))
    throw new HowardError('SYNTAX', 'fit takes a text, a list of states, or a list of such lists.');
  return { sequences: data.every(Array.isArray) ? data : [data] };
}

/**
 * The likeliest chain for the content of a file, for one sequence of states, or for several.
 * @example
 * const { counts, model } = fit(['sun', 'sun', 'rain', 'sun']);
 * console.log(counts); // → [ [ 0, 1 ], [ 1, 1 ] ]
 * console.log(ask(model, 'pi[sun]').results[0].value); // → 2/3
 */
export function fit(
  data: string | Uint8Array | Sequence | readonly Sequence[],
  options: FitOptions = {},
): Result<FitData<Fraction>> {
  checkOptionNames('fit', options, OPTIONS.fit);
  return resultOf(askFit([sourceOf(data)], options));
}

/**
 * Random paths, drawn row by row as they are read.
 * @example
 * const paths: Simulation = simulate(example('periodic'), { initial: 1, horizon: 2 });
 * console.log([...paths].map(({ state }) => state)); // → [ '1', '2', '1' ]
 */
export interface Simulation extends Iterable<Visit> {
  /** What was assumed, such as the start. */
  readonly notes: readonly string[];
  toCsv(): string;
}

/**
 * Seeded paths, which are the same on every machine.
 * @example
 * const paths = simulate(example('toymaker-chain'), { initial: 1, horizon: 1000, seed: 7 });
 * console.log(fit(paths.toCsv()).states); // → [ 'successful', 'unsuccessful' ]
 */
export function simulate(model: ModelInput<unknown>, options: SimulateOptions = {}): Simulation {
  checkOptionNames('simulate', options, OPTIONS.simulate);
  const { notes, visits, csv } = simulatePaths(engineModel(model), options);
  return {
    notes: notes.map((words) => worded(words, FOR_PROGRAMS)),
    [Symbol.iterator]: visits,
    toCsv: () => [...csv()].join(''),
  };
}
