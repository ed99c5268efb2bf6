/** One function for each command. Its options are the flags, and its result has the JSON's keys. */
import type Fraction from 'fraction.js';
import { withProgress } from '../base/progress.js';
import { type AnalyzeData, type AnalyzeOptions, askAnalyze } from '../questions/analyze.js';
import type { Answer } from '../questions/answer.js';
import { askCertify, type CertifyData } from '../questions/certify.js';
import { askCheck, type CheckData, type CheckOptions } from '../questions/check.js';
import { askConvert, type ConvertData, type ConvertOptions } from '../questions/convert.js';
import { OPTIONS } from '../questions/declarations.js';
import { askInvert, type InvertData, type InvertOptions } from '../questions/invert.js';
import { askReport, type ReportData, type ReportOptions } from '../questions/report.js';
import { askResolvent, type ResolventData, type ResolventOptions } from '../questions/resolvent.js';
import { askRewards, type RewardsData, type RewardsOptions } from '../questions/rewards.js';
import {
  askSensitivity,
  type SensitivityData,
  type SensitivityOptions,
} from '../questions/sensitivity.js';
import { askSolve, type SolveData, type SolveOptions } from '../questions/solve.js';
import { askTransform, type TransformData, type TransformOptions } from '../questions/transform.js';
import { askTransient, type TransientData, type TransientOptions } from '../questions/transient.js';
import type { ClosedForm } from '../transforms/closed-form.js';
import type { Formula } from './formula.js';
import { engineModel, type ModelInput } from './models.js';
import { checkOptionNames, type ProgressOptions } from './options.js';
import { type FormulaResult, type Result, resultOf } from './result.js';

type With<Options> = Options & ProgressOptions;

/** Without `at`, a result always has its closed form. */
type Timeless<Options> = With<Options> & { readonly at?: undefined };
type WithClosedForm<Data, Scalar> = Data & { readonly closedForm: ClosedForm<Scalar> };

function ask<Options extends ProgressOptions, A extends Answer>(
  caller: keyof typeof OPTIONS,
  options: Options,
  question: () => A,
): A {
  const { onProgress, ...own } = options;
  checkOptionNames<object>(caller, own, OPTIONS[caller]);
  return withProgress(onProgress, question);
}

/** The state probabilities H(n) or H(t) in closed form, or the time to first reach some states. */
export function transient<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options?: Timeless<TransientOptions>,
): FormulaResult<WithClosedForm<TransientData<Scalar>, Scalar>>;
export function transient<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options: With<TransientOptions>,
): FormulaResult<TransientData<Scalar>>;
export function transient(
  model: ModelInput<unknown>,
  options: With<TransientOptions> = {},
): FormulaResult<TransientData<unknown>> {
  return resultOf(ask('transient', options, () => askTransient(engineModel(model), options)));
}

/** (I − zP)⁻¹ or (sI − A)⁻¹, and its partial fractions. */
export function resolvent<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options: With<ResolventOptions> = {},
): FormulaResult<ResolventData<Scalar>> {
  return resultOf(ask('resolvent', options, () => askResolvent(engineModel(model), options)));
}

/** The expected total rewards v(n) or v(t) in closed form, and what they come to in the long run. */
export function rewards<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options?: Timeless<RewardsOptions>,
): FormulaResult<WithClosedForm<RewardsData<Scalar>, Scalar>>;
export function rewards<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options: With<RewardsOptions>,
): FormulaResult<RewardsData<Scalar>>;
export function rewards(
  model: ModelInput<unknown>,
  options: With<RewardsOptions> = {},
): FormulaResult<RewardsData<unknown>> {
  return resultOf(ask('rewards', options, () => askRewards(engineModel(model), options)));
}

/** Classes, limits, passage times and the other standard quantities of a chain. */
export function analyze<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options: With<AnalyzeOptions> = {},
): Result<AnalyzeData<Scalar>> {
  return resultOf(ask('analyze', options, () => askAnalyze(engineModel(model), options)));
}

/** The best policy, by policy iteration, or over a horizon by value iteration. */
export function solve(
  model: ModelInput,
  options: With<SolveOptions> = {},
): Result<SolveData<Fraction>> {
  return resultOf(ask('solve', options, () => askSolve(engineModel(model), options)));
}

/** The regions of the discount, or of one parameter, in which each policy is optimal. */
export function sensitivity(
  model: ModelInput<unknown>,
  options: With<SensitivityOptions> = {},
): Result<SensitivityData<Fraction | Formula>> {
  return resultOf(ask('sensitivity', options, () => askSensitivity(engineModel(model), options)));
}

/** A verdict on each claim, such as "pi[1] = 4/9". */
export function check<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  claims: readonly string[],
  options: With<CheckOptions> = {},
): Result<CheckData<Scalar>> {
  return resultOf(ask('check', options, () => askCheck(engineModel(model), claims, options)));
}

/** Whether a result of `solve`, or its saved JSON, meets the optimality conditions of the model. */
export function certify(model: ModelInput, result: string | object): Result<CertifyData> {
  const saved = typeof result === 'string' ? result : JSON.stringify(result);
  return resultOf(askCertify(engineModel(model), saved));
}

/** The process in the other kind of time, or its jump chain. Any question takes the result's `model`. */
export function convert<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options: With<ConvertOptions>,
): Result<ConvertData<Scalar>> {
  return resultOf(ask('convert', options, () => askConvert(engineModel(model), options)));
}

/** The whole worked solution. */
export function report<Scalar = Fraction>(
  model: ModelInput<Scalar>,
  options: With<ReportOptions> = {},
): Result<ReportData<Scalar>> {
  return resultOf(
    ask('report', options, () => askReport(engineModel(model), options)),
    true,
  );
}

/** The sequence or the function whose transform is this rational function of z or s. */
export function invert<Scalar = Fraction>(
  formula: string | Formula,
  options: With<InvertOptions> = {},
): FormulaResult<InvertData<Scalar>> {
  return resultOf(ask('invert', options, () => askInvert(String(formula), options)));
}

/** The z-transform or the Laplace transform of this exponential polynomial in n or t. */
export function transform<Scalar = Fraction>(
  formula: string | Formula,
  options: With<TransformOptions> = {},
): FormulaResult<TransformData<Scalar>> {
  return resultOf(ask('transform', options, () => askTransform(String(formula), options)));
}
