/** The options that shape the axes of a chart. */
import { approximate } from '../../algebra/decimal.js';
import { Rational } from '../../algebra/rational.js';
import { HowardError, invalidOption } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import { quoted, suggestion } from '../../base/words.js';
import type { NumberLike } from '../../expression/number.js';
import { canonicalName } from '../../expression/parse.js';
import { numberOption } from '../../model/adjust.js';
import type { Model } from '../../model/model.js';
import { type Span } from '../../quantities/sampling/grid.js';
import { shortestTime } from '../../quantities/sampling/settling.js';
import { decimalNear } from '../../report/pictures/scale.js';
import { rangeToTry } from '../in-letters.js';
import { endsOf } from '../options.js';

/** Two ends, as "0..1000" or as a pair. */
type Ends = string | readonly [NumberLike, NumberLike];

export interface AxisOptions {
  /** What runs along the x axis: n, t or a parameter. For the map of policies, two parameters. */
  readonly against?: string | readonly string[];
  /** The ends of the x axis. For the map of policies, those of both axes: "0.01..10,0..1". */
  readonly range?: Ends | readonly Ends[];
  /** The logarithmic axes: "x", "y", "x,y" or "none". */
  readonly log?: string;
  /** Against time, where the axis ends. Against a parameter, the number of steps to optimise over. */
  readonly horizon?: NumberLike;
  /** About how many points are asked at. */
  readonly points?: number;
}

/** Undefined if nothing is said. */
export function logAxes({ log }: AxisOptions): { x: boolean; y: boolean } | undefined {
  if (log === undefined) return undefined;
  const axes = String(log).replace(/[\s,]/g, '');
  if (!/^(x|y|xy|yx|none)$/.test(axes))
    invalidOption(
      say`${option('log')} is ${quoted(String(log))}. Name the axes: x, y, x,y or none.`,
    );
  return { x: axes.includes('x'), y: axes.includes('y') };
}

export function intervalsOf(
  { limits }: Model<unknown>,
  { points }: AxisOptions,
  usual: number,
): number {
  if (points === undefined) return usual;
  if (!Number.isInteger(points) || points < 2)
    invalidOption(say`${option('points')} is ${points}. Give a whole number, 2 or more.`);
  checkLimit(points, limits.horizon / 50, 'The number of points');
  return points - 1;
}

/** The letters of the option `against`, each a free parameter or one of `others`. */
export function lettersAgainst(
  { field, given }: Model<unknown>,
  { against = [] }: AxisOptions,
  others: readonly string[] = [],
): string[] {
  const known = [...others, ...field.parameters];
  return [against]
    .flat()
    .flatMap((text) => text.split(','))
    .map((typed) => {
      const name = canonicalName(typed.trim());
      if (known.includes(name)) return name;
      if (given?.has(name))
        invalidOption(
          say`${option('against')}: ${name} has been given a value, so it cannot vary.${advice` Leave it out of ${option('set')}.`}`,
        );
      throw new HowardError(
        'UNKNOWN_NAME',
        say`${option('against')}: nothing called ${quoted(typed)} can vary here. ${suggestion(name, known)}`,
      );
    });
}

/** The ranges that were given, of which there may be so many. */
export function rangesOf(
  model: Model<unknown>,
  { range }: AxisOptions,
  most: number,
): (readonly Rational[])[] {
  if (range === undefined) return [];
  const isRange = (item: unknown): boolean => Array.isArray(item) || String(item).includes('..');
  const isList = typeof range === 'string' || (Array.isArray(range) && range.some(isRange));
  const items = (isList ? [range].flat() : [range]).flatMap((item): unknown[] =>
    typeof item === 'string' ? item.split(',') : [item],
  );
  const pairs = items.map((item): unknown[] => (Array.isArray(item) ? item : endsOf(String(item))));
  if (pairs.length > most || pairs.some(({ length }) => length !== 2))
    invalidOption(
      say`${option('range')} is ${quoted(String(range))}. Give two ends${most > 1 ? ' for each axis, as in 0.01..10,0..1' : ', as in 0..1000'}.`,
    );
  return pairs.map((pair) => {
    const [from, to] = pair.map((end) => numberOption(model, end, 'range'));
    const sizes = [from, to]
      .filter((end) => !end.isZero())
      .map((end) => Math.abs(approximate(end)));
    if (sizes.some((size) => size < 1e-60 || size > 1e60))
      invalidOption(
        say`${option('range')} has an end too large or too small to draw. Keep to sizes from 1e-60 to 1e60.`,
      );
    if (!(approximate(to.sub(from)) > 1e-12 * Math.max(...sizes, 0)))
      invalidOption(
        say`${option('range')} runs from ${`${from}`} to ${`${to}`}. Give two ends that can be told apart, the smaller first.`,
      );
    return [from, to];
  });
}

function spanOf([from, to]: readonly Rational[], isLog: boolean, isWhole: boolean): Span {
  if (isLog && from.sign() <= 0)
    invalidOption(
      say`${option('range')} starts at ${`${from}`}, which a logarithmic axis cannot hold. Start above 0.`,
    );
  return { from, to, isLog, isWhole };
}

function horizonOf(model: Model<unknown>, horizon: NumberLike): Rational {
  const { time } = model;
  const value = numberOption(model, horizon, 'horizon');
  const end = approximate(value);
  if (end >= 1e-60 && end <= 1e60 && (time === 'continuous' || value.isInteger())) return value;
  const wanted = time === 'continuous' ? 'a time from 1e-60' : 'a whole number of steps from 1';
  return invalidOption(say`${option('horizon')} is out of range. Give ${wanted} to 1e60.`);
}

/** By default it ends at `settled`, and a logarithmic one starts before the fastest move tells. */
export function timeSpan(
  model: Model<Rational>,
  options: AxisOptions,
  settled: () => number,
): Span {
  const isWhole = model.time === 'discrete';
  const isLog = logAxes(options)?.x ?? false;
  const [given] = rangesOf(model, options, 1);
  const { horizon } = options;
  if (given && horizon !== undefined)
    invalidOption(
      say`${option('range')} and ${option('horizon')} both end the time axis. Keep one.`,
    );
  if (given?.some((end) => end.sign() < 0 || (isWhole && !end.isInteger())))
    invalidOption(
      say`${option('range')} holds times: give ${isWhole ? 'whole ' : ''}numbers, 0 or more.`,
    );
  if (given) return spanOf(given, isLog, isWhole);
  const to = horizon === undefined ? decimalNear(settled(), 2) : horizonOf(model, horizon);
  if (!isLog) return spanOf([Rational.ZERO, to], isLog, isWhole);
  const early = Math.min(shortestTime(model), approximate(to)) / 100;
  const from = isWhole ? Rational.ONE : Rational.of(10).pow(Math.floor(Math.log10(early)));
  return spanOf([from, to], isLog, isWhole);
}

/**
 * The span of the one free parameter of `model`. By default it is where the model is valid, and if
 * that has no end, four decades of it.
 */
export function parameterSpan(
  model: Model<unknown>,
  given: readonly Rational[] | undefined,
  isLog: boolean | undefined,
): Span {
  if (given) return spanOf(given, isLog ?? false, false);
  const [, low = '0', high = '1'] = /^(.+)\.\.([^.]+)$/.exec(rangeToTry({ model })) ?? [];
  const from = numberOption(model, low, 'range');
  if (high !== 'inf') {
    const to = numberOption(model, high, 'range');
    const start = isLog && from.isZero() ? to.div(Rational.of(1000)) : from;
    return spanOf([start, to], isLog ?? false, false);
  }
  if (isLog === false || from.sign() < 0)
    return spanOf(
      [from, from.add(Rational.of(10).mul(from.abs().add(Rational.ONE)))],
      false,
      false,
    );
  const start = from.isZero() ? Rational.of(1, 100) : from;
  return spanOf([start, start.mul(Rational.of(10_000))], true, false);
}

/** The options of a problem, where the horizon is no end of an axis. */
export function stepsOf(model: Model<unknown>, { horizon }: AxisOptions): number | undefined {
  return horizon === undefined ? undefined : approximate(numberOption(model, horizon, 'horizon'));
}
