/** The regions of the discount, or of one parameter, in which each policy is optimal. */
import { toMonic } from '../algebra/factor/integer-polynomial.js';
import { nest } from '../algebra/multivariate/polynomial.js';
import type { Rational } from '../algebra/rational.js';
import type { RealRoot } from '../algebra/real-roots.js';
import { HowardError, invalidOption, noMeaning } from '../base/errors.js';
import { advice, command, option, say } from '../base/hints.js';
import { listed, quoted, suggestion } from '../base/words.js';
import type { NumberLike } from '../expression/number.js';
import { numberOption } from '../model/adjust.js';
import { parameterField, type ParametricValue } from '../expression/parameter-field.js';
import { canonicalName } from '../expression/parse.js';
import type { Extended } from '../expression/scalar-field.js';
import { actionNames, giveValues, isNumeric, type Model, requireNumeric } from '../model/model.js';
import { regionsDocument, type Sweep } from '../report/results/regions.js';
import { CRITERIA } from '../solvers/decision/criteria.js';
import { discountRegions } from '../solvers/decision/discount-regions.js';
import { horizonRegions } from '../solvers/decision/horizon-regions.js';
import { exceptionalPoints, signsAlong } from '../solvers/decision/parameter-range.js';
import { parameterRegions } from '../solvers/decision/parameter-regions.js';
import { poseProblem, type ProblemOptions, requireMarkov } from '../solvers/decision/problem.js';
import type { Range } from '../solvers/decision/regions.js';
import type { Answer } from './answer.js';
import { rangeToTry, VALUING } from './in-letters.js';
import { digitsOption, endsOf } from './options.js';

/**
 * All but `minimize` and `maximize` of the options of a problem go with `parameter`.
 * @example
 * const options: SensitivityOptions = { parameter: 'p', range: [0, 1] };
 */
export interface SensitivityOptions extends ProblemOptions {
  /** The model's one free parameter, to vary in place of the discount. It needs `range`. */
  readonly parameter?: string;
  /** Its least and greatest values, as "0..1/2" or as a pair. The greatest may be `Infinity`. */
  readonly range?: string | readonly [NumberLike, NumberLike];
  /** Also give each region's values, as rational functions. */
  readonly values?: boolean;
  /** Significant digits in the decimals of the ends. 10 by default. */
  readonly digits?: number;
}

/**
 * A real algebraic number. Infinity has an empty polynomial and an empty interval.
 * @example
 * const part: EndData<Fraction | Formula> = sensitivity(example('taxicab')).regions[0].to;
 */
export interface EndData<T> {
  /** Its monic minimal polynomial, constant first. */
  readonly polynomial: readonly T[];
  /** Two ends between which it is that polynomial's only root. For a fraction, both are itself. */
  readonly interval: readonly T[];
  /** Correctly rounded. */
  readonly decimal: string;
}

/**
 * A range of the discount or of a parameter, and the policy that is optimal in it.
 * @example
 * const part: RegionData<Fraction | Formula> = sensitivity(example('taxicab')).regions[0];
 */
export interface RegionData<T> {
  readonly from: EndData<T>;
  readonly to: EndData<T>;
  /** With a horizon, the first actions. */
  readonly policy: readonly string[];
  /** With a horizon: for 1, 2, … steps left. */
  readonly stages?: readonly { readonly policy: readonly string[] }[];
  /** With the option `values`, as functions of the variable. The gain is for `average` only. */
  readonly gain?: readonly T[];
  readonly values?: readonly Extended<T>[];
}

/**
 * The data of `sensitivity`. Values that depend on the variable are `Formula`s.
 * @example
 * const data: SensitivityData<Fraction | Formula> = sensitivity(example('taxicab'));
 */
export interface SensitivityData<T> {
  readonly states: readonly string[];
  /** `beta`, `alpha`, or the name of the parameter. */
  readonly variable: string;
  /** Rising, each starting where the last one ends. */
  readonly regions: readonly RegionData<T>[];
  /** With a parameter: the points that no region covers, since the classes may change there. */
  readonly exceptions?: readonly EndData<T>[];
}

function rangeOf(range: SensitivityOptions['range'], model: Model<unknown>): Range {
  if (range === undefined)
    invalidOption(
      say`${option('parameter')} needs its ${option('range')}, such as 0..1 or 1/2..inf.`,
    );
  const ends = typeof range === 'string' ? endsOf(range) : range;
  if (ends.length !== 2)
    invalidOption(
      say`${option('range')} is ${quoted(String(range))}. Give its two ends, as in 0..1 or 1/2..inf.`,
    );
  const from = numberOption(model, ends[0], 'range');
  if (/^\s*(inf(inity)?|∞)\s*$/i.test(String(ends[1]))) return { from };
  const to = numberOption(model, ends[1], 'range');
  if (from.compare(to) >= 0)
    invalidOption(
      say`${option('range')} runs from ${from.toString()} to ${to.toString()}. Give two different ends, the smaller first.`,
    );
  return { from, to };
}

function hasParameters(model: Model<unknown>): model is Model<ParametricValue> {
  return !isNumeric(model);
}

/** The model, if `typed` names its one free parameter. */
function withParameter(model: Model<unknown>, typed: string): Model<ParametricValue> {
  const { parameters } = model.field;
  const name = canonicalName(typed);
  if (!hasParameters(model) || !parameters.includes(name)) {
    const cause = say`${option('parameter')}: the model has no free parameter ${quoted(typed)}.`;
    throw new HowardError('UNKNOWN_NAME', say`${cause} ${suggestion(name, parameters)}`);
  }
  const others = parameters.filter((other) => other !== name);
  if (others.length === 0) return model;
  noMeaning([
    `Regions lie along one parameter, and the model also leaves ${listed(others)} free.`,
    giveValues(others[0]),
  ]);
}

function sweepParameter(given: Model<unknown>, typed: string, options: SensitivityOptions): Sweep {
  const parametric = withParameter(given, typed);
  const range = rangeOf(options.range, parametric);
  const problem = poseProblem(parametric, options, signsAlong(parametric, range));
  const { model, criterion, horizon } = problem;
  const { inAnyField, routines } = CRITERIA[criterion];
  const exceptions = exceptionalPoints(problem, range);
  const sweep = { model, field: model.field, parametric: { problem, exceptions } };
  if (horizon !== undefined) {
    const regions = horizonRegions(problem, horizon, range).map(({ evaluation, ...region }) => ({
      ...region,
      stages: evaluation.stages,
      evaluation: options.values ? evaluation : undefined,
    }));
    return { ...sweep, regions };
  }
  if (!inAnyField) {
    noMeaning([
      say`${option('parameter')} finds no regions for the criterion ${criterion} over an endless future.`,
      advice` Use ${option('criterion', 'average')}, a discount, a target or a horizon, or ${command('solve', option('set', `${model.field.parameters[0]}=VALUE`))} for one value.`,
    ]);
  }
  const regions = parameterRegions(problem, routines, range).map((region) => ({
    ...region,
    evaluation: options.values ? region.evaluation : undefined,
  }));
  return { ...sweep, regions };
}

function sweepDiscount(given: Model<unknown>, options: SensitivityOptions): Sweep {
  const { minimize, maximize } = options;
  const [free] = given.field.parameters;
  const numeric = requireNumeric(
    given,
    'Varying the discount',
    say`vary ${free} with ${option('parameter', free)} and ${option('range', rangeToTry({ model: given }))}`,
  );
  const stray = (['range', ...VALUING] as const).find((name) => options[name] !== undefined);
  if (stray) {
    invalidOption([
      say`${option(stray)} goes with ${option('parameter')}.`,
      advice` Without it every discount is covered, so leave ${option(stray)} out; ${command('solve')} answers one such question.`,
    ]);
  }
  requireMarkov(numeric, 'A present value');
  const { model } = poseProblem(numeric, { minimize, maximize });
  const field = parameterField([model.time === 'discrete' ? 'beta' : 'alpha'], model.limits);
  const regions = discountRegions(model).map((region) => {
    if (!options.values) return { ...region, evaluation: undefined };
    const { numerators, denominator } = region.evaluation;
    const inverse = field.div(field.one, field.fromPolynomial(nest(0, denominator)));
    const values = numerators.map((numerator) => field.fromPolynomial(nest(0, numerator), inverse));
    return { ...region, evaluation: { policy: region.policy, values } };
  });
  return { model, field, regions };
}

function endData(end: RealRoot | undefined, digits: number): EndData<Rational> {
  if (!end) return { polynomial: [], interval: [], decimal: 'Infinity' };
  const polynomial = toMonic(end.polynomial);
  return { polynomial, interval: end.isolatingInterval(), decimal: end.toSignificant(digits) };
}

export function askSensitivity(
  given: Model<unknown>,
  options: SensitivityOptions = {},
): Answer<SensitivityData<Rational | ParametricValue>> {
  const digits = digitsOption(options.digits, given.limits);
  const sweep =
    options.parameter === undefined
      ? sweepDiscount(given, options)
      : sweepParameter(given, options.parameter, options);
  const { model, field, regions, parametric } = sweep;
  const ends = [regions[0].from, ...regions.map(({ to }) => to)].map((end) => endData(end, digits));
  const data = {
    states: model.states,
    variable: field.parameters[0],
    regions: regions.map(({ policy, stages, evaluation }, k) => ({
      from: ends[k],
      to: ends[k + 1],
      policy: actionNames(model, policy),
      stages: stages?.map((stage) => ({ policy: actionNames(model, stage) })),
      gain: evaluation?.gain,
      values: evaluation?.values,
    })),
    exceptions: parametric?.exceptions.map((point) => endData(point, digits)),
  };
  return { field, model: given, data, document: () => regionsDocument(sweep, digits) };
}
