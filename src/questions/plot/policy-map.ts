/**
 * The best policies over two parameters. Along each of some upright lines the regions are exact. Between
 * two lines that meet the same policies in the same order, each boundary is drawn straight.
 */
import { approximate, toSignificant } from '../../algebra/decimal.js';
import { Rational } from '../../algebra/rational.js';
import { HowardError, invalidOption, noMeaning } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { reportProgress } from '../../base/progress.js';
import { counted, listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { ParametricValue } from '../../expression/parameter-field.js';
import { adjustModel } from '../../model/adjust.js';
import { giveValues, isChain, type Model } from '../../model/model.js';
import { specialiser } from '../../model/specialise.js';
import { gridOf, halfWay, type Span } from '../../quantities/sampling/grid.js';
import { atOnePoint } from '../../quantities/sampling/sources.js';
import { prose, table } from '../../report/document.js';
import { areAlike, mapOf, type Slice } from '../../report/results/policy-map.js';
import { candidateRanges } from '../../solvers/decision/parameter-range.js';
import { digitsOption } from '../options.js';
import { askSensitivity, type SensitivityOptions } from '../sensitivity.js';
import * as axes from './axes.js';
import type { CurveOptions, Plot } from './questions.js';

const LINES = 48;
/** Where the policies of two lines differ, the gap between them is halved so often: to under a pixel. */
const HALVINGS = 5;

function lettersOf(model: Model<unknown>, options: CurveOptions): string[] {
  const { parameters } = model.field;
  if (isChain(model))
    noMeaning(
      'This picture compares policies, and a chain has only one. Give its states a choice of actions.',
    );
  if (parameters.length !== 2)
    noMeaning([
      `A map of policies needs two free parameters, and the model has ${parameters.length > 0 ? listed(parameters) : 'none'}.`,
      parameters.length > 2 ? giveValues(parameters[2]) : '',
    ]);
  const named = axes.lettersAgainst(model, options);
  if (named.length > new Set(named).size)
    invalidOption(say`${option('against')} names a parameter twice. Give one for each axis.`);
  return [...new Set([...named, ...parameters])];
}

/** The regions of a model with one free parameter, on those parts of the span where it is valid. */
function regionsAlong(
  model: Model<unknown>,
  { from, to }: Span,
  options: SensitivityOptions,
): Slice['regions'] {
  const [parameter] = model.field.parameters;
  const between = (low: Rational, high: Rational): Slice['regions'] =>
    askSensitivity(model, { ...options, parameter, range: `${low}..${high}` }).data.regions.map(
      (region) => ({ from: region.from.decimal, to: region.to.decimal, policy: region.policy }),
    );
  const whole = atOnePoint(() => between(from, to));
  if (!(whole instanceof HowardError)) return whole;
  const adjusted = adjustModel(model, {
    discount: options.discount,
    discountRate: options.discountRate,
  });
  const parts = candidateRanges({ model: adjusted as Model<ParametricValue> })
    .sort((a, b) => a.from.compare(b.from))
    .flatMap((part) => {
      const low = part.from.compare(from) > 0 ? part.from : from;
      const high = part.to && part.to.compare(to) < 0 ? part.to : to;
      const found = low.compare(high) < 0 ? atOnePoint(() => between(low, high)) : [];
      return found instanceof HowardError ? [] : found;
    });
  if (parts.length === 0) throw whole;
  return parts;
}

/** Neighbours with one policy are one region. */
function merged(regions: Slice['regions']): Slice['regions'] {
  return regions.reduce<Slice['regions']>((all, next) => {
    const last = all.at(-1);
    const goesOn =
      last?.to === next.from && last.policy.every((name, i) => name === next.policy[i]);
    return goesOn ? [...all.slice(0, -1), { ...last, to: next.to }] : [...all, next];
  }, []);
}

export function plotPolicies(given: Model<unknown>, options: CurveOptions = {}): Plot {
  const letters = lettersOf(given, options);
  if (options.policy !== undefined)
    invalidOption(
      say`The map shows the best policies, so ${option('policy')} has no part in it. Leave it out.`,
    );
  const ranges = axes.rangesOf(given, options, 2);
  const log = axes.logAxes(options);
  const [across, upward] = [0, 1].map((k) => {
    // By default a parameter ranges over what is valid while the other is small.
    const others = [Rational.of(1, 1000), Rational.ONE].map((value) =>
      atOnePoint(() => specialiser(given, letters[1 - k])(value)),
    );
    const alone = others.find((other): other is Model<unknown> => !(other instanceof HowardError));
    return axes.parameterSpan(alone ?? given, ranges[k] ?? ranges[0], k === 0 ? log?.x : log?.y);
  });
  const { criterion, discount, discountRate, reach, until, minimize, maximize, terminal } = options;
  const problem = {
    ...{ criterion, discount, discountRate, reach, until, minimize, maximize, terminal },
    horizon: axes.stepsOf(given, options),
    digits: digitsOption(options.digits, given.limits),
  };
  const modelAt = specialiser(given, letters[0]);
  const faults: HowardError[] = [];
  const sliceAt = (x: Rational): Slice & { readonly at: Rational } => {
    const found = atOnePoint(() => merged(regionsAlong(modelAt(x), upward, problem)));
    if (found instanceof HowardError) faults.push(found);
    return { at: x, x: approximate(x), regions: found instanceof HowardError ? [] : found };
  };
  const grid = gridOf(across, axes.intervalsOf(given, options, LINES));
  const coarse = grid.map((x, done) => (reportProgress('lines', done, grid.length), sliceAt(x)));
  if (faults.length === grid.length) throw faults[faults.length >> 1];
  type Line = (typeof coarse)[number];
  const between = (a: Line, b: Line, halvings: number): Line[] => {
    if (halvings === 0 || areAlike(a, b)) return [];
    const middle = sliceAt(halfWay(a.at, b.at, across.isLog));
    return [...between(a, middle, halvings - 1), middle, ...between(middle, b, halvings - 1)];
  };
  const slices = coarse.flatMap((line, k) => [
    ...(k > 0 ? between(coarse[k - 1], line, HALVINGS) : []),
    line,
  ]);
  const axesLog = { x: across.isLog, y: upward.isLog };
  const corner = (end: 'from' | 'to'): [number, number] => [
    approximate(across[end]),
    approximate(upward[end]),
  ];
  const { map, legend } = mapOf(given, slices, [corner('from'), corner('to')], axesLog);
  const [x, y] = letters.map(ex.symbol);
  const first =
    problem.horizon === undefined ? '' : ` with ${counted(problem.horizon, 'step')} left`;
  return {
    kind: 'figure',
    isAsked: true,
    figure: { kind: 'chart', xLabel: x, yLabel: y, discrete: false, log: axesLog, series: [], map },
    caption: prose`The best policy${first} at each ${x} and ${y}. ${legend} The boundaries are exact at ${counted(slices.length, 'value')} of ${x}, and straight between them.`,
    remarks: [legend],
    table: table(
      [x, [y, ' from'], [y, ' to'], 'policy'],
      slices.flatMap(({ at, regions }) =>
        regions.map(({ from, to, policy }) => [
          ...[toSignificant(at, 17), from, to].map(ex.decimal),
          policy.join(', '),
        ]),
      ),
    ),
  };
}
