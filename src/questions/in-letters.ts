/** Where to send someone who asks `solve` about a model with free parameters. */
import { attempt, HowardError, noMeaning } from '../base/errors.js';
import { advice, command, type Message, option, type OptionHint, say } from '../base/hints.js';
import { listed } from '../base/words.js';
import type { ParametricValue } from '../expression/parameter-field.js';
import type { ChainOptions } from '../model/adjust.js';
import { giveValues, isChain, isSemiMarkov, type Model } from '../model/model.js';
import { CRITERIA, TARGET_OPTIONS } from '../solvers/decision/criteria.js';
import type { Setting } from '../solvers/decision/criterion.js';
import {
  candidateRanges,
  exceptionalPoints,
  signsAlong,
} from '../solvers/decision/parameter-range.js';
import { poseProblem, type Problem, type ProblemOptions } from '../solvers/decision/problem.js';

type Options = ProblemOptions & ChainOptions;

/** The options that say what is valued. */
export const VALUING = [
  'criterion',
  'discount',
  'discountRate',
  ...TARGET_OPTIONS,
  'horizon',
  'terminal',
] as const;

/** The options as they were given, or as blanks where they were not text. */
function repeated(options: Options, names: readonly (keyof Options)[]): OptionHint[] {
  return names.flatMap((name) => {
    const value = options[name];
    if (value === undefined || value === false) return [];
    if (value === true) return option(name, true);
    return option(name, typeof value === 'object' && !Array.isArray(value) ? '...' : String(value));
  });
}

/** A range of the one parameter along which the question can be asked, or else a blank. */
export function rangeToTry(setting: Setting<unknown>, options: ProblemOptions = {}): string {
  if (setting.model.field.parameters.length !== 1) return '...';
  const parametric = setting as Setting<ParametricValue>;
  const { model, never } = parametric;
  const range = candidateRanges(parametric).find((candidate) => {
    const check = (): unknown =>
      exceptionalPoints(
        never ? poseProblem(model, options, signsAlong(model, candidate)) : parametric,
        candidate,
      );
    return !(attempt(check, ['INVALID_OPTION', 'NO_MEANING']) instanceof HowardError);
  });
  return range ? `${range.from}..${range.to ?? 'inf'}` : '...';
}

/** The question that gives a chain's values as formulas in all its parameters, if there is one. */
function forChain(
  { model, criterion, target, horizon }: Problem<unknown>,
  options: Options,
): Message | undefined {
  if (target) {
    const isHitting = CRITERIA[criterion].ignoresRewards && horizon === undefined;
    const [states] = repeated(options, TARGET_OPTIONS);
    return isHitting
      ? command(
          'analyze',
          option('show', 'hitting'),
          { ...states, name: 'to' },
          ...repeated(options, ['policy']),
        )
      : undefined;
  }
  // `rewards` would heed a discount in the file that a named criterion sets aside.
  if (isSemiMarkov(model) || options.criterion !== undefined) return undefined;
  const steps = horizon === undefined ? [] : [option('at', horizon)];
  return command(
    'rewards',
    ...repeated(options, ['policy', 'discount', 'discountRate', 'terminal']),
    ...steps,
  );
}

function otherwise(problem: Problem<unknown>, options: Options): Message {
  const { model, criterion, horizon } = problem;
  const direct =
    isChain(model) || options.policy !== undefined ? forChain(problem, options) : undefined;
  if (direct) return advice`, or get formulas with ${direct}`;
  if (horizon === undefined && !CRITERIA[criterion].inAnyField) return '';
  const [free, ...others] = model.field.parameters;
  const sweep = command(
    'sensitivity',
    option('parameter', free),
    option('range', rangeToTry(problem, options)),
    ...others.map((name) => option('set', `${name}=VALUE`)),
    ...repeated(options, [...VALUING, 'minimize', 'maximize']),
    ...(isChain(model) ? [option('values', true)] : []),
  );
  return advice`, or ${isChain(model) ? 'get formulas' : 'see where each policy is best'} with ${sweep}`;
}

/** Any other fault in the question is told first, since the advice would only run into it. */
export function refuseParameters(model: Model<unknown>, options: Options): never {
  const problem = poseProblem(model, options);
  const { parameters } = model.field;

  noMeaning([
    say`${isChain(model) ? 'Solving' : 'Choosing a policy'} needs numbers, and the model leaves ${listed(parameters)} free.`,
    giveValues(parameters[0], otherwise(problem, options)),
  ]);
}
