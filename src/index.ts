/** The library. Everything listed here keeps working in every later release. */
export { createModel, example, fromArrays, readModel, writeModel } from './library/models.js';
export {
  analyze,
  certify,
  check,
  convert,
  invert,
  report,
  resolvent,
  rewards,
  sensitivity,
  solve,
  transform,
  transient,
} from './library/questions.js';
export { HowardError } from './base/errors.js';

export type { ErrorCode } from './base/errors.js';
export type { Progress } from './base/progress.js';
export type { NumberLike } from './expression/number.js';
export type { ToolboxArrays } from './formats/arrays.js';
export type { ReadOptions } from './formats/read.js';
export type { Formula } from './library/formula.js';
export type { Model, ModelInput } from './library/models.js';
export type { FormulaResult, Result } from './library/result.js';
export type { BuildOptions } from './model/build.js';
export type { ModelSpec } from './model/spec.js';
export type { AnalyzeData, AnalyzeOptions } from './questions/analyze.js';
export type { CertifyData } from './questions/certify.js';
export type { CheckData, CheckOptions } from './questions/check.js';
export type { ConvertData, ConvertOptions } from './questions/convert.js';
export type { InvertData, InvertOptions } from './questions/invert.js';
export type { ReportData, ReportOptions } from './questions/report.js';
export type { ResolventData, ResolventOptions } from './questions/resolvent.js';
export type { RewardsData, RewardsOptions } from './questions/rewards.js';
export type { SensitivityData, SensitivityOptions } from './questions/sensitivity.js';
export type { SolveData, SolveOptions } from './questions/solve.js';
export type { TransformData, TransformOptions } from './questions/transform.js';
export type { TransientData, TransientOptions } from './questions/transient.js';
export type { ClosedForm } from './transforms/closed-form.js';
