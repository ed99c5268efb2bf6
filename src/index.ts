/** The library. Everything listed here keeps working in every later release. */
export { createModel, example, fromArrays, readModel, writeModel } from './library/models.js';
export {
  analyze,
  ask,
  certify,
  check,
  convert,
  invert,
  plot,
  report,
  resolvent,
  rewards,
  sensitivity,
  solve,
  transform,
  transient,
} from './library/questions.js';
export { exercise, sheet, writeSheet } from './library/sheets.js';
export { fit, simulate } from './library/data.js';
export { HowardError } from './base/errors.js';

export type { MatrixFraction } from './algebra/domain.js';
export type { ErrorCode } from './base/errors.js';
export type { Progress } from './base/progress.js';
export type { Time } from './base/time.js';
export type { NumberLike } from './expression/number.js';
export type { Extended } from './expression/scalar-field.js';
export type { ToolboxArrays } from './formats/arrays.js';
export type { ReadOptions } from './formats/read.js';
export type { ModelFormat } from './formats/write.js';
export type { Simulation } from './library/data.js';
export type { Formula } from './library/formula.js';
export type { Fraction, PresumedFraction } from './library/fraction.js';
export type { Model, ModelInput, ParametricModel } from './library/model.js';
export type { Analyzed, AskData, AskResult, ReportData, Solved } from './library/narrowing.js';
export type { FormulaResult, Result } from './library/result.js';
export type { Exercise, SheetData } from './library/sheets.js';
export type { BuildOptions } from './model/build.js';
export type { Objective } from './model/model.js';
export type { ActionSpec, MatrixSpec, ModelSpec } from './model/spec.js';
export type { ClassData } from './quantities/catalogue/classes.js';
export type { AnalyzeData, AnalyzeOptions } from './questions/analyze.js';
export type { AskOptions } from './questions/ask.js';
export type { CertifyData } from './questions/certify.js';
export type { CheckData, CheckOptions, ClaimResult } from './questions/check.js';
export type { ConvertData, ConvertOptions } from './questions/convert.js';
export type { ValueAt } from './questions/evolution.js';
export type { ExerciseOptions } from './questions/exercise/options.js';
export type { FitData, FitOptions } from './questions/fit.js';
export type { InvertData, InvertOptions } from './questions/invert.js';
export type { PlotOptions } from './questions/plot.js';
export type { PlotData } from './questions/plot/answer.js';
export type { ReportOptions } from './questions/report/options.js';
export type { ResolventData, ResolventOptions } from './questions/resolvent.js';
export type { RewardsData, RewardsOptions } from './questions/rewards.js';
export type {
  EndData,
  RegionData,
  SensitivityData,
  SensitivityOptions,
} from './questions/sensitivity.js';
export type { SheetOptions } from './questions/sheet.js';
export type { WriteSheetOptions } from './questions/sheet/write.js';
export type { SimulateOptions, Visit } from './questions/simulate.js';
export type { PolicyData, SolveData, SolveOptions } from './questions/solve.js';
export type { TransformData, TransformOptions } from './questions/transform.js';
export type { TransientData, TransientOptions } from './questions/transient.js';
export type { AbsorptionTime } from './solvers/analysis/absorption.js';
export type { Convergence } from './solvers/analysis/convergence.js';
export type { Conditions } from './solvers/conditions.js';
export type { Logarithm } from './solvers/conversion/logarithm.js';
export type { CriterionName } from './solvers/decision/criteria.js';
export type { Loss } from './solvers/decision/loss.js';
export type { ClosedForm, Impulse, Mode } from './transforms/closed-form.js';
export type { PartialFraction } from './transforms/partial-fractions.js';
export type { Verdict } from './verify/verdict.js';
