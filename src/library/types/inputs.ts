/** The types of what the library takes, under the names that are promised. */
import type * as errors from '../../base/errors.js';
import type * as progress from '../../base/progress.js';
import type * as number from '../../expression/number.js';
import type * as arrays from '../../formats/arrays.js';
import type * as read from '../../formats/read.js';
import type * as write from '../../formats/write.js';
import type * as build from '../../model/build.js';
import type * as spec from '../../model/spec.js';
import type * as analyze from '../../questions/analyze.js';
import type * as ask from '../../questions/ask.js';
import type * as check from '../../questions/check.js';
import type * as convert from '../../questions/convert.js';
import type * as invert from '../../questions/invert.js';
import type * as report from '../../questions/report.js';
import type * as resolvent from '../../questions/resolvent.js';
import type * as rewards from '../../questions/rewards.js';
import type * as sensitivity from '../../questions/sensitivity.js';
import type * as solve from '../../questions/solve.js';
import type * as transform from '../../questions/transform.js';
import type * as transient from '../../questions/transient.js';

/**
 * A string, a bigint, a `Fraction`, a `Big`, or a number, which means its shortest decimal form.
 * @example
 * const tenths: NumberLike[] = [0.1, '1/10', '10%'];
 */
export type NumberLike = number.NumberLike;

/**
 * The contents of a model file. A chain has `transitions` or `rates`, and a decision process `actions`.
 * @example
 * const spec: ModelSpec = { states: ['up', 'down'], rates: [[0, 1], [4, 0]] };
 */
export type ModelSpec = spec.ModelSpec;

/**
 * One of the `actions` of a `ModelSpec`.
 * @example
 * const repair: ActionSpec = { state: 'down', name: 'repair', transitions: { up: 1 }, rewards: -5 };
 */
export type ActionSpec = spec.ActionSpec;

/**
 * A bare square matrix: P, or A if its rows sum to 0. Letters in it declare themselves.
 * @example
 * const matrix: MatrixSpec = [['1 - a', 'a'], [1, 0]];
 */
export type MatrixSpec = spec.MatrixSpec;

/**
 * The arrays that `fromArrays` takes.
 * @example
 * const arrays: ToolboxArrays = { layout: 'quantecon', transitions: [[[1]]], rewards: [[5]] };
 */
export type ToolboxArrays = arrays.ToolboxArrays;

/**
 * A format of `writeModel`.
 * @example
 * const format: ModelFormat = 'yaml';
 */
export type ModelFormat = write.ModelFormat;

/**
 * The options of every function that makes a model.
 * @example
 * const options: BuildOptions = { set: { lambda: '1/100' }, normalize: true };
 */
export type BuildOptions = build.BuildOptions;

/**
 * The options of `readModel`.
 * @example
 * const options: ReadOptions = { fileName: 'queue.csv', time: 'continuous' };
 */
export type ReadOptions = read.ReadOptions;

/**
 * The options of `analyze`.
 * @example
 * const options: AnalyzeOptions = { show: ['hitting', 'passage'], to: 'down' };
 */
export type AnalyzeOptions = analyze.AnalyzeOptions;

/**
 * The options of `ask`.
 * @example
 * const options: AskOptions = { at: '0..100:10', digits: 6 };
 */
export type AskOptions = ask.AskOptions;

/**
 * The options of `check`.
 * @example
 * const options: CheckOptions = { discount: 0.9, strict: true };
 */
export type CheckOptions = check.CheckOptions;

/**
 * The options of `convert`.
 * @example
 * const options: ConvertOptions = { to: 'jump' };
 */
export type ConvertOptions = convert.ConvertOptions;

/**
 * The options of `invert`.
 * @example
 * const options: InvertOptions = { convention: 'engineering' };
 */
export type InvertOptions = invert.InvertOptions;

/**
 * The options of `report`.
 * @example
 * const options: ReportOptions = { discount: '9/10' };
 */
export type ReportOptions = report.ReportOptions;

/**
 * The options of `resolvent`.
 * @example
 * const options: ResolventOptions = { policy: ['advertising', 'research'] };
 */
export type ResolventOptions = resolvent.ResolventOptions;

/**
 * The options of `rewards`.
 * @example
 * const options: RewardsOptions = { discount: '1/2', at: 4 };
 */
export type RewardsOptions = rewards.RewardsOptions;

/**
 * The options of `sensitivity`.
 * @example
 * const options: SensitivityOptions = { parameter: 'p', range: [0, 1] };
 */
export type SensitivityOptions = sensitivity.SensitivityOptions;

/**
 * The options of `solve`.
 * @example
 * const options: SolveOptions = { reach: 'goal', horizon: 10 };
 */
export type SolveOptions = solve.SolveOptions;

/**
 * The options of `transform`.
 * @example
 * const options: TransformOptions = { convention: 'engineering' };
 */
export type TransformOptions = transform.TransformOptions;

/**
 * The options of `transient`.
 * @example
 * const options: TransientOptions = { from: 'up', at: 2, digits: 5 };
 */
export type TransientOptions = transient.TransientOptions;

/**
 * What `onProgress` is told.
 * @example
 * const onProgress = ({ task, done }: Progress) => console.log(task, done);
 */
export type Progress = progress.Progress;

/**
 * What went wrong, for programs. A code keeps its meaning in every release.
 * @example
 * const isTooLarge = (code: ErrorCode) => code === 'LIMIT';
 */
export type ErrorCode = errors.ErrorCode;
