/** The chain under which some observed paths are likeliest. */
import { Rational } from '../algebra/rational.js';
import { cached } from '../base/cache.js';
import { HowardError, invalidOption, noMeaning, within } from '../base/errors.js';
import { advice, FOR_PROGRAMS, type Message, option, say, worded } from '../base/hints.js';
import { checkLimit, raisedLimits } from '../base/limits.js';
import type { Time } from '../base/time.js';
import { counted, listed, quoted } from '../base/words.js';
import * as ex from '../expression/build.js';
import { RATIONALS } from '../expression/scalar-field.js';
import { decodeText } from '../formats/decode.js';
import {
  type Context,
  LAYOUTS,
  type ObservationOptions,
  type Observations,
  stateReader,
} from '../formats/observations/observed.js';
import { readObservations } from '../formats/observations/read.js';
import { buildModel } from '../model/build.js';
import { cleanName } from '../model/loose.js';
import type { Model } from '../model/model.js';
import type { Name } from '../model/names.js';
import type { ModelSpec } from '../model/spec.js';
import { specOf } from '../model/to-spec.js';
import { tableByStart } from '../quantities/tabulate.js';
import { type Document, paragraph } from '../report/document.js';
import { type Tally, tally } from '../solvers/estimate.js';
import type { Answer } from './answer.js';

/**
 * The options of `fit`.
 * @example
 * const options: FitOptions = { columns: 'unit,hours,condition', time: 'continuous' };
 */
export interface FitOptions extends ObservationOptions {
  /** The encoding of bytes that are not UTF-8. */
  readonly encoding?: string;
  /** Multiplies every size limit; 1 by default. */
  readonly raiseLimits?: number;
}

/**
 * The data of `fit`.
 * @example
 * const data: FitData<Fraction> = fit('a a b a');
 */
export interface FitData<T> {
  /** In the order of their numbers, or else of the alphabet. */
  readonly states: readonly string[];
  readonly time: Time;
  /** How often each move was seen. */
  readonly counts: readonly (readonly number[])[];
  /** For each state, the steps that started in it, or the time spent in it. */
  readonly exposure: readonly T[];
  /** P, or the rates A with their diagonal. */
  readonly matrix: readonly (readonly T[])[];
  /** Any question takes it. */
  readonly model: ModelSpec;
  /** How the data were read, and what they leave open. */
  readonly notes: readonly string[];
}

/** A file's content under its name, or sequences that are already split. */
export type DataSource =
  | { readonly name?: string; readonly content: string | Uint8Array }
  | { readonly sequences: readonly (readonly (Name | null | undefined)[])[] };

function observationsOf(source: DataSource, context: Context, encoding?: string): Observations {
  if ('sequences' in source) {
    const stateOf = stateReader({ missing: context.options.missing ?? 'none' });
    const paths = source.sequences.map((sequence) => ({
      states: Array.from(sequence, (item) =>
        (item ?? '') === '' ? undefined : stateOf(cleanName(item)),
      ),
    }));
    return { time: 'discrete', paths };
  }
  const { name, content } = source;
  checkLimit(content.length, context.limits.fileBytes, 'The number of bytes');
  const read = (): Observations =>
    readObservations(decodeText(content, context.note, encoding), context);
  return name === undefined ? read() : within(name, read);
}

function checkOptions(time: Time, options: FitOptions): void {
  const refuse = (message: Message): never => {
    invalidOption(message);
  };
  if (options.time === 'continuous' && time === 'discrete')
    refuse(
      say`Rates need the time of each change. Give a table with the columns time and state, or leave out ${option('time')}.`,
    );
  const stray = time === 'discrete' ? 'end' : 'step';
  if (options[stray] !== undefined)
    refuse(say`${option(stray)} has no meaning in ${time} time. Leave it out.`);
}

/** The same on every machine, which a locale's order is not. Runs of digits count as numbers. */
function inOrder(names: Iterable<string>): string[] {
  const all = [...names];
  const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  if (all.every((name) => /^-?\d+(\.\d+)?$/.test(name)))
    return all.sort((a, b) => Number(a) - Number(b) || byText(a, b));
  const key = (name: string): string =>
    name.toLowerCase().replace(/\d+/g, (run) => run.padStart(20, '0'));
  return all.sort((a, b) => byText(key(a), key(b)) || byText(a, b));
}

/** What the data leave open. */
function caveats(states: readonly string[], time: Time, found: Tally, missing: number): Message[] {
  const { counts, exposure, censored, unwatched, repeats } = found;
  const named = (test: (i: number) => boolean): string =>
    listed(states.filter((_, i) => test(i)).map(quoted));
  const isLeft = (i: number): boolean => counts[i].some((count, j) => j !== i && count > 0);
  const unseen = named((i) => exposure[i].isZero());
  const kept = named((i) => !exposure[i].isZero() && !isLeft(i));
  const open = unwatched.filter(isLeft).length;
  const spelling = (name: string): string =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s|\.$/g, '');
  const alike = new Map<string, string[]>();
  for (const name of states)
    cached(
      alike,
      /^[\d.]+$/.test(name) ? `${Number(name) || name}` : spelling(name),
      () => [],
    ).push(quoted(name));
  const twins = [...alike.values()].find(({ length }) => length > 1);
  return [
    missing > 0 &&
      say`The state is missing in ${counted(missing, 'place')}. No move is counted across a gap.${advice` ${option('missing')} says which words mark one.`}`,
    twins && `${listed(twins)} are taken as different states.`,
    unseen &&
      `Nothing is known of what follows ${unseen}. The model makes each such state absorbing, which the data neither show nor rule out.`,
    kept && `No move out of ${kept} was seen, so the estimate makes each such state absorbing.`,
    censored > 0 &&
      `The watch ended during ${counted(censored, 'stay')}. The time of such a censored stay counts, with no jump.`,
    open > 0 &&
      say`The last stay of ${counted(open, 'path')} has no known length, and is left out. If it was watched, the rates are too high: repeat its state in a last row${advice`, or give ${option('end')}`}.`,
    time === 'continuous' &&
      repeats > 0 &&
      `In ${counted(repeats, 'row')} the state is as before, which is no jump. If the rows are only visits, between which the state may have changed unseen, these rates are not the likeliest.`,
  ].filter((words) => !!words) as Message[];
}

export function askFit(
  sources: readonly DataSource[],
  options: FitOptions = {},
): Answer<FitData<Rational>> & {
  readonly model: Model<unknown>;
  readonly notes: readonly Message[];
} {
  const limits = raisedLimits(options.raiseLimits);
  const choices = { layout: LAYOUTS, header: ['yes', 'no'], time: ['discrete', 'continuous'] };
  for (const [name, allowed] of Object.entries<readonly string[]>(choices)) {
    const value = options[name as keyof typeof choices];
    if (value !== undefined && !allowed.includes(value))
      invalidOption(say`${option(name)} is ${listed(allowed, 'or')}.`);
  }
  const said = new Map<string, Message>();
  const note = (words: Message): void => void said.set(worded(words, FOR_PROGRAMS), words);
  const all = sources.map((source) =>
    observationsOf(source, { options, limits, note }, options.encoding),
  );
  const [{ time }] = all;
  if (all.some((other) => other.time !== time))
    throw new HowardError('AMBIGUOUS', [
      'Some of the files hold steps, and some event times.',
      advice` Choose with ${option('time')}.`,
    ]);
  checkOptions(time, options);

  const paths = all.flatMap((one) => one.paths);
  const names = new Set<string>();
  let missing = 0;
  for (const path of paths) {
    for (const state of path.states) {
      if (state === undefined) missing++;
      else names.add(state);
    }
  }
  checkLimit(
    names.size,
    Math.floor(Math.sqrt(limits.entries / 10)),
    'The number of different states',
    'If they are measurements, put them into classes first.',
  );
  const states = inOrder(names);
  const index = new Map<string | undefined, number>(states.map((name, i) => [name, i]));
  const found = tally(
    states.length,
    paths.map((path) => ({ ...path, states: path.states.map((name) => index.get(name)) })),
  );
  const { counts, exposure } = found;
  if (exposure.every((amount) => amount.isZero()))
    noMeaning('No path has two observations in a row, so there is no move to count.');
  caveats(states, time, found, missing).forEach(note);

  const isDiscrete = time === 'discrete';
  const totals = counts.map((row) => row.reduce((a, b) => a + b));
  const matrix = counts.map((row, i) =>
    row.map((count, j) => {
      if (exposure[i].isZero()) return Rational.of(Number(isDiscrete && i === j));
      return Rational.of(isDiscrete || i !== j ? count : -totals[i]).div(exposure[i]);
    }),
  );
  const rows = matrix.map((row) => row.map(String));
  const model = buildModel(
    { states, [isDiscrete ? 'transitions' : 'rates']: rows },
    { raiseLimits: options.raiseLimits },
  );
  const notes = [...said.values()];
  const estimate = tableByStart(
    states,
    states,
    matrix.map((row) => row.map(ex.number)),
  );
  const moves = counted(
    totals.reduce((a, b) => a + b),
    isDiscrete ? 'step' : 'jump',
  );
  const document = (): Document => [
    paragraph(`The counts of ${moves}, from the state of the row to that of the column:`),
    tableByStart(
      states,
      [...states, isDiscrete ? 'in all' : 'time spent'],
      counts.map((row, i) => [...row, exposure[i]].map(ex.number)),
    ),
    paragraph(
      isDiscrete
        ? "The likeliest probabilities, each a count over its row's total:"
        : 'The likeliest rates, each a count over the time spent:',
    ),
    estimate,
    ...notes.map((words) => paragraph(words)),
  ];
  return {
    field: RATIONALS,
    data: { states, time, counts, exposure, matrix, model: specOf(model), notes: [...said.keys()] },
    document,
    table: () => estimate,
    formula: () => ex.matrix(matrix.map((row) => row.map(ex.number))),
    // Nobody typed the estimates, so they are rounded like any result.
    model: { ...model, spellings: undefined },
    notes,
  };
}
