/** The data of results as the library gives them, with the keys that their options make certain. */
import type Fraction from 'fraction.js';
import type { AnalyzeData } from '../questions/analyze.js';
import type { AskData as EngineAskData } from '../questions/ask.js';
import type { AskResult as EngineAskResult } from '../questions/ask-data.js';
import type { ValueAt } from '../questions/evolution.js';
import type { ReportData as EngineReport } from '../questions/report.js';
import type { SensitivityData } from '../questions/sensitivity.js';
import type { SolveData } from '../questions/solve.js';
import type { Formula } from './formula.js';
import type { Digit, IsMadeOf } from './inference.js';

/**
 * `Data`, in which those of `Keys` that it has are sure to be present. The test leaves the type
 * without this name, which a user's declaration file could not import.
 */
export type Having<Data, Keys> = [Data] extends [unknown]
  ? Data & Required<Pick<Data, Keys & keyof Data>>
  : never;

type Given = NonNullable<unknown>;

/** `Then` if the option is sure to be given, and is a `Value`. */
type If<Options, Key extends string, Then, Value = Given> = [Options] extends [Record<Key, Value>]
  ? Then
  : never;

/** `Then` if the option is sure to be left out. */
type Unless<Options, Key extends string, Then> = true extends MayGive<Options, Key> ? never : Then;

type MayGive<Options, Key> = unknown extends Options
  ? true
  : Options extends unknown
    ? [Options[Key & keyof Options]] extends [undefined]
      ? false
      : true
    : never;

/** The option `at` where its type shows it to be a list or a range. */
type SeveralTimes = readonly unknown[] | `${string},${string}` | `${string}..${string}`;

/** The type of `value`: a matrix, or one for each time. A text that is no literal counts as one time. */
export type ValueFor<T, Options> = Options extends { readonly at?: infer At }
  ? ValueOf<T, At>
  : ValueAt<T>;

type ValueOf<T, At> = [Extract<At, SeveralTimes>] extends [never]
  ? ValueAt<T>
  : [Exclude<At, SeveralTimes | undefined>] extends [never]
    ? readonly ValueAt<T>[]
    : ValueAt<T> | readonly ValueAt<T>[];

export type AtMoment<Data, Options> = Having<
  Data,
  If<Options, 'at', 'value'> | If<Options, 'at', 'at', SeveralTimes>
>;

/** Whether `show`, a text with commas or a tuple of such, names the quantity. */
type Names<Show, Name> = Show extends readonly [infer First, ...infer Rest]
  ? [Names<First, Name>] extends [true]
    ? true
    : Names<Rest, Name>
  : Show extends `${infer First},${infer Rest}`
    ? Names<[First, Rest], Name>
    : Show extends ` ${infer Word}` | `${infer Word} `
      ? Names<Word, Name>
      : Show extends Name
        ? true
        : false;

type Shown<Show, Name> = Name extends unknown
  ? [Names<Show, Name | (Name extends Structure ? 'all' : never)>] extends [true]
    ? Name
    : never
  : never;

/** What has a meaning for every chain, and costs little. */
type Structure = 'classes' | 'transient' | 'absorbing';

/**
 * The data of `analyze` with these options. What they ask for is certain.
 * @example
 * const data: Analyzed<Fraction, { show: 'kemeny' }> = analyze(example('periodic'), { show: 'kemeny' });
 */
export type Analyzed<Scalar, Options> = Having<
  AnalyzeData<Scalar>,
  [Options] extends [{ readonly show: infer Show }]
    ? Shown<Show, keyof AnalyzeData<unknown>>
    : Unless<
        Options,
        'show',
        Unless<Options, 'to', Structure> | If<Options, 'to', 'hitting' | 'passage'>
      >
>;

export type Converted<Data, Options> = Having<
  Data,
  | If<Options, 'to', 'model', 'discrete' | 'jump' | 'lumped'>
  | If<Options, 'to', 'blocks', 'lumped'>
  | If<Options, 'to', 'stepRate', 'discrete'>
  | If<Options, 'to', 'holdingTimes', 'jump'>
>;

/** A Fraction. The second member has no values: it lets a test for infinity still compile. */
type Finite = Fraction | (Fraction & ('Infinity' | '-Infinity'));

interface FiniteValues {
  readonly values: readonly Finite[];
}

type Solution = SolveData<Fraction>;
type LongRun = 'average' | 'bias' | 'blackwell';

/** A test of `criterion` tells these apart. */
type ByCriterion =
  | (FiniteValues & Having<Solution, 'gain' | 'iterations'> & { readonly criterion: LongRun })
  | (FiniteValues & Solution & { readonly criterion: 'discounted' })
  | (FiniteValues & Having<Solution, 'target'> & { readonly criterion: 'reach' })
  | (Having<Solution, 'target' | 'iterations'> & { readonly criterion: 'until' })
  | (Solution & { readonly criterion: 'total' });

type Literal<Value> = Value extends string | number | bigint ? `${Value}` : string;

/** β = 1 and α = 0 discount nothing, and leave totals that may be infinite. */
type IsNotOne<Text> = Text extends `${infer Top extends bigint}/${infer Bottom extends bigint}`
  ? [Top] extends [Bottom]
    ? false
    : true
  : Text extends `0.${infer Places}`
    ? IsMadeOf<Places, Digit>
    : false;

type IsNotZero<Text> = Text extends `${Exclude<Digit, '0'>}${string}`
  ? true
  : Text extends `0.${string}${Exclude<Digit, '0'>}`
    ? IsMadeOf<Text, Digit | '.'>
    : false;

type Discounts<Options> = Options extends { readonly discount: infer Beta }
  ? IsNotOne<Literal<Beta>>
  : Options extends { readonly discountRate: infer Alpha }
    ? IsNotZero<Literal<Alpha>>
    : false;

type FiniteIn<Options> =
  | If<Options, 'criterion', 'finite', LongRun | 'discounted'>
  | If<Options, 'horizon', 'finite'>
  | If<Options, 'reach', 'finite'>
  | (Discounts<Options> extends true ? 'finite' : never);

type SolutionKeys<Options> =
  | If<Options, 'criterion', 'gain', LongRun>
  | If<Options, 'criterion', 'witnesses', 'bias' | 'blackwell'>
  | Unless<Options, 'horizon', If<Options, 'criterion', 'gain' | 'bias' | 'witnesses', 'total'>>
  | Unless<Options, 'horizon', 'iterations'>
  | If<Options, 'horizon', 'horizon' | 'stages' | 'terminal'>
  | If<Options, 'reach', 'target'>
  | If<Options, 'until', 'target'>
  | If<Options, 'policy', 'optimum' | 'loss'>;

/**
 * The data of `solve` with these options. They, or a test of `criterion`, make keys certain.
 * @example
 * const data: Solved<{ horizon: 3 }> = solve(example('toymaker'), { horizon: 3 });
 * console.log(data.stages.length, data.values[0].toFraction()); // → 3 511/50
 */
export type Solved<Options> = ('finite' extends FiniteIn<Options> ? FiniteValues : unknown) &
  ByCriterion &
  Having<Solution, SolutionKeys<Options>>;

/**
 * The data of `report`: that of each question that it answers.
 * @example
 * const data: ReportData<Fraction> = report(example('toymaker'));
 * console.log(data.solve?.gain?.[0].toFraction()); // → 2
 */
export interface ReportData<T> extends Omit<EngineReport<T>, 'answers' | 'solve' | 'sensitivity'> {
  readonly answers?: AskData<T>;
  readonly solve?: SolveData<Fraction>;
  readonly sensitivity?: SensitivityData<Fraction | Formula>;
}

/**
 * The answer to one question.
 * @example
 * const part: AskResult<Fraction> = ask(example('toymaker-chain'), 'pi').results[0];
 */
export type AskResult<T> = Readonly<EngineAskResult<T, Formula>>;

/**
 * The data of `ask`, with numbers of type `T`.
 * @example
 * const data: AskData<Fraction> = ask(example('toymaker-chain'), 'E[T_2]');
 */
export interface AskData<T> extends EngineAskData<T, Formula> {
  readonly results: readonly AskResult<T>[];
}
