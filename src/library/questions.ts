/** One function for each command. Its options are the flags, and its result has the JSON's keys. */
import type Fraction from 'fraction.js';
import { withProgress } from '../base/progress.js';
import { type AnalyzeData, type AnalyzeOptions, askAnalyze } from '../questions/analyze.js';
import type { Answer } from '../questions/answer.js';
import { type AskOptions, askQuestions } from '../questions/ask.js';
import { askCertify, type CertifyData } from '../questions/certify.js';
import { askCheck, type CheckData, type CheckOptions } from '../questions/check.js';
import { askConvert, type ConvertData, type ConvertOptions } from '../questions/convert.js';
import { OPTIONS } from '../questions/declarations.js';
import { askInvert, type InvertData, type InvertOptions } from '../questions/invert.js';
import type { Moments } from '../questions/moments.js';
import type { PlotOptions } from '../questions/plot.js';
import { askPlot, type PlotData } from '../questions/plot/answer.js';
import { askReport } from '../questions/report.js';
import type { ReportOptions } from '../questions/report/options.js';
import { askResolvent, type ResolventData, type ResolventOptions } from '../questions/resolvent.js';
import { askRewards, type RewardsData, type RewardsOptions } from '../questions/rewards.js';
import {
  askSensitivity,
  type SensitivityData,
  type SensitivityOptions,
} from '../questions/sensitivity.js';
import { askSolve, type SolveData, type SolveOptions } from '../questions/solve.js';
import { inStyle } from '../questions/style.js';
import { askTransform, type TransformData, type TransformOptions } from '../questions/transform.js';
import { askTransient, type TransientData, type TransientOptions } from '../questions/transient.js';
import { drawFigure } from '../report/pictures/svg.js';
import type { Formula } from './formula.js';
import type { ScalarOf, ScalarOfText, Seen } from './inference.js';
import { engineModel, type ModelData, type ModelInput } from './model.js';
import type {
  Analyzed,
  AskData,
  AtMoment,
  Converted,
  Having,
  ReportData,
  Solved,
  ValueFor,
} from './narrowing.js';
import { checkOptionNames, type ProgressOptions } from './options.js';
import type { PresumedFraction } from './fraction.js';
import { type FormulaResult, type Result, resultOf, withMethods } from './result.js';

type With<Options> = Options & ProgressOptions;

/** Without `at`, a result always has its closed form. */
type Timeless<Options> = With<Options> & { readonly at?: undefined };

/** A model, a spec or a matrix. `ScalarOf<Input, Scalar>` is then the type of the numbers in a result. */
type AnyModel<Input, Scalar> = Seen<Input, ModelData | ModelInput<Scalar>>;

function answered<Options extends ProgressOptions, A extends Answer>(
  caller: keyof typeof OPTIONS,
  options: Options,
  question: () => A,
): A {
  const { onProgress, ...own } = options;
  checkOptionNames<object>(caller, own, OPTIONS[caller]);
  return inStyle(withProgress(onProgress, question), own);
}

/**
 * The answers to questions in the textbook's notation, or to PRISM's properties. With none, it suggests some.
 * @example
 * const { results } = ask(example('toymaker-chain'), ['P(X_2 = 1 | X_0 = 2)', 'p_{11}^{(n)}']);
 * console.log(results[0].value); // → 11/25
 * console.log(results[1].formula); // → 4/9 + 5/9*(1/10)^n
 */
export function ask<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
>(
  model: AnyModel<Input, Scalar>,
  questions: string | readonly string[] = [],
  options: With<AskOptions> = {},
): Result<AskData<ScalarOf<Input, Scalar>>> {
  const texts = [questions].flat();
  return resultOf(answered('ask', options, () => askQuestions(engineModel(model), texts, options)));
}

/**
 * The state probabilities H(n) or H(t) in closed form, or the time to first reach some states.
 * @example
 * const h = transient(example('toymaker-chain'));
 * console.log(h.entries()[0][0]); // → 4/9 + 5/9*(1/10)^n
 */
export function transient<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
>(
  model: AnyModel<Input, Scalar>,
  options?: Timeless<TransientOptions>,
): FormulaResult<Having<TransientData<ScalarOf<Input, Scalar>>, 'closedForm'>>;
export function transient<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
  const Options = unknown,
>(
  model: AnyModel<Input, Scalar>,
  options: Seen<Options, With<TransientOptions<Moments>>>,
): FormulaResult<
  AtMoment<
    TransientData<ScalarOf<Input, Scalar>, ValueFor<ScalarOf<Input, Scalar>, Options>>,
    Options
  >
>;
export function transient(
  model: ModelInput<unknown>,
  options: With<TransientOptions<Moments>> = {},
): FormulaResult<TransientData<unknown, unknown>> {
  return resultOf(answered('transient', options, () => askTransient(engineModel(model), options)));
}

/**
 * (I − zP)⁻¹ or (sI − A)⁻¹, and its partial fractions.
 * @example
 * console.log(resolvent(example('toymaker-chain')).denominator); // → [ 1, -11/10, 1/10 ]
 */
export function resolvent<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
>(
  model: AnyModel<Input, Scalar>,
  options: With<ResolventOptions> = {},
): FormulaResult<ResolventData<ScalarOf<Input, Scalar>>> {
  return resultOf(answered('resolvent', options, () => askResolvent(engineModel(model), options)));
}

/**
 * The expected total rewards v(n) or v(t) in closed form, and what they come to in the long run.
 * @example
 * console.log(rewards(example('toymaker-chain'), { at: 2 }).value); // → [ [ 15/2 ], [ -12/5 ] ]
 */
export function rewards<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
>(
  model: AnyModel<Input, Scalar>,
  options?: Timeless<RewardsOptions>,
): FormulaResult<Having<RewardsData<ScalarOf<Input, Scalar>>, 'closedForm'>>;
export function rewards<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
  const Options = unknown,
>(
  model: AnyModel<Input, Scalar>,
  options: Seen<Options, With<RewardsOptions<Moments>>>,
): FormulaResult<
  AtMoment<
    RewardsData<ScalarOf<Input, Scalar>, ValueFor<ScalarOf<Input, Scalar>, Options>>,
    Options
  >
>;
export function rewards(
  model: ModelInput<unknown>,
  options: With<RewardsOptions<Moments>> = {},
): FormulaResult<RewardsData<unknown, unknown>> {
  return resultOf(answered('rewards', options, () => askRewards(engineModel(model), options)));
}

/**
 * Classes, limits, passage times and the other standard quantities of a chain.
 * @example
 * const { limiting } = analyze(example('toymaker-chain'), { show: 'limiting' });
 * console.log(limiting[0]); // → [ 4/9, 5/9 ]
 */
export function analyze<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
>(model: AnyModel<Input, Scalar>): Result<Analyzed<ScalarOf<Input, Scalar>, object>>;
export function analyze<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
  const Options = unknown,
>(
  model: AnyModel<Input, Scalar>,
  options?: Seen<Options, With<AnalyzeOptions>>,
): Result<Analyzed<ScalarOf<Input, Scalar>, Options>>;
export function analyze(
  model: ModelInput<unknown>,
  options: With<AnalyzeOptions> = {},
): Result<AnalyzeData<unknown>> {
  return resultOf(answered('analyze', options, () => askAnalyze(engineModel(model), options)));
}

/**
 * The best policy, by policy iteration, or over a horizon by value iteration.
 * @example
 * const { policy, gain } = solve(example('toymaker'), { criterion: 'average' });
 * console.log(policy, gain[0]); // → [ 'advertising', 'research' ] 2
 */
export function solve<const Options = object>(
  model: ModelInput<unknown>,
  options?: Seen<Options, With<SolveOptions>>,
): Result<Solved<Options>>;
export function solve(
  model: ModelInput<unknown>,
  options?: With<SolveOptions>,
): Result<SolveData<Fraction>>;
export function solve(
  model: ModelInput<unknown>,
  options: With<SolveOptions> = {},
): Result<SolveData<Fraction>> {
  return resultOf(answered('solve', options, () => askSolve(engineModel(model), options)));
}

/**
 * The regions of the discount, or of one parameter, in which each policy is optimal.
 * @example
 * const { regions } = sensitivity(example('taxicab'), { digits: 3 });
 * console.log(regions[0].to.decimal); // → 0.139
 */
export function sensitivity(
  model: ModelInput<unknown>,
  options: With<SensitivityOptions> = {},
): Result<SensitivityData<Fraction | Formula>> {
  return resultOf(
    answered('sensitivity', options, () => askSensitivity(engineModel(model), options)),
  );
}

/**
 * A verdict on each claim, such as "pi[1] = 4/9".
 * @example
 * const { results } = check(example('toymaker-chain'), ['pi[1] = 0.444']);
 * console.log(results[0].verdict); // → rounded
 */
export function check<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
>(
  model: AnyModel<Input, Scalar>,
  claims: readonly string[],
  options: With<CheckOptions> = {},
): Result<CheckData<ScalarOf<Input, Scalar>>> {
  return resultOf(answered('check', options, () => askCheck(engineModel(model), claims, options)));
}

/**
 * Whether a result of `solve`, or its saved JSON, meets the optimality conditions of the model.
 * @example
 * const model = example('taxicab');
 * console.log(certify(model, solve(model)).certified); // → true
 */
export function certify(model: ModelInput<unknown>, result: string | object): Result<CertifyData> {
  const saved = typeof result === 'string' ? result : JSON.stringify(result);
  return resultOf(askCertify(engineModel(model), saved));
}

/**
 * The process in the other kind of time, or its jump chain. Any question takes the result's `model`.
 * @example
 * const { model } = convert(example('foreman-chain'), { to: 'jump' });
 * console.log(model.transitions); // → [ [ '0', '1' ], [ '1', '0' ] ]
 */
export function convert<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
  const Options = unknown,
>(
  model: AnyModel<Input, Scalar>,
  options: Seen<Options, With<ConvertOptions>>,
): Result<Converted<ConvertData<ScalarOf<Input, Scalar>>, Options>>;
export function convert(
  model: ModelInput<unknown>,
  options: With<ConvertOptions>,
): Result<ConvertData<unknown>> {
  return resultOf(answered('convert', options, () => askConvert(engineModel(model), options)));
}

/**
 * The main results of a model, or with `sections` any part of its whole worked solution.
 * @example
 * const latex = report(example('toymaker')).toLatex();
 * console.log(latex.includes('documentclass')); // → true
 */
export function report<
  Scalar = PresumedFraction,
  const Input extends ModelInput<unknown> = ModelInput<Scalar>,
>(
  model: AnyModel<Input, Scalar>,
  options: With<ReportOptions> = {},
): Result<ReportData<ScalarOf<Input, Scalar>>> {
  return resultOf(
    answered('report', options, () => {
      const answer = askReport(engineModel(model), options);
      // Reading the data does the work, of which `onProgress` must hear.
      return { ...answer, data: { ...answer.data } };
    }),
    true,
  );
}

/**
 * The sequence or the function whose transform is this rational function of z or s.
 * @example
 * console.log(invert('1/(s + 2)').entries()[0][0]); // → exp(-2*t)
 */
export function invert<Scalar = PresumedFraction, const Text = string>(
  formula: Seen<Text, string | Formula>,
  options: With<InvertOptions> = {},
): FormulaResult<InvertData<ScalarOfText<Text, Scalar>>> {
  return resultOf(answered('invert', options, () => askInvert(String(formula), options)));
}

/**
 * The z-transform or the Laplace transform of this exponential polynomial in n or t.
 * @example
 * console.log(transform('a^n').entries()[0][0]); // → 1/(1 - a*z)
 */
export function transform<Scalar = PresumedFraction, const Text = string>(
  formula: Seen<Text, string | Formula>,
  options: With<TransformOptions> = {},
): FormulaResult<TransformData<ScalarOfText<Text, Scalar>>> {
  return resultOf(answered('transform', options, () => askTransform(String(formula), options)));
}

/**
 * A chart of some questions against n, t or a parameter; or one picture by its name, such as "diagram".
 * @example
 * const chart = plot(example('toymaker-chain'), 'P_1(X_n = 1)', { range: '0..2' });
 * console.log(chart.rows[2]); // → [ '2', '0.45' ]
 * console.log((await chart.toSvg()).slice(0, 4)); // → <svg
 */
export function plot(
  model: ModelInput<unknown>,
  questions: string | readonly string[],
  options: With<PlotOptions> = {},
): Result<PlotData> & { toSvg(): Promise<string> } {
  const texts = [questions].flat();
  const answer = answered('plot', options, () => askPlot(engineModel(model), texts, options));
  return withMethods(resultOf<PlotData>(answer), { toSvg: () => drawFigure(answer.figure) });
}
