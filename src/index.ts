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

export type { Formula } from './library/formula.js';
export type { Model, ModelInput, ParametricModel } from './library/model.js';
export type { PresumedFraction } from './library/presumed.js';
export type { FormulaResult, Result } from './library/result.js';
export type {
  AnalyzeData,
  CertifyData,
  CheckData,
  ConvertData,
  Extended,
  Fraction,
  InvertData,
  ReportData,
  ResolventData,
  RewardsData,
  SensitivityData,
  SolveData,
  Time,
  TransformData,
  TransientData,
} from './library/types/data.js';
export type {
  ActionSpec,
  AnalyzeOptions,
  BuildOptions,
  CheckOptions,
  ConvertOptions,
  ErrorCode,
  InvertOptions,
  MatrixSpec,
  ModelFormat,
  ModelSpec,
  NumberLike,
  Progress,
  ReadOptions,
  ReportOptions,
  ResolventOptions,
  RewardsOptions,
  SensitivityOptions,
  SolveOptions,
  ToolboxArrays,
  TransformOptions,
  TransientOptions,
} from './library/types/inputs.js';
export type {
  AbsorptionTime,
  ClaimResult,
  ClassData,
  ClosedForm,
  Conditions,
  Convergence,
  CriterionName,
  EndData,
  Impulse,
  Logarithm,
  Loss,
  MatrixFraction,
  Mode,
  Objective,
  PartialFraction,
  PolicyData,
  RegionData,
  Verdict,
} from './library/types/parts.js';
