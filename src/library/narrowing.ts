/** The keys that a result is sure to have, given the type of its options. */
import type Fraction from 'fraction.js';
import type { AnalyzeData } from '../questions/analyze.js';
import type { SolveData } from '../questions/solve.js';
import type { Digit, IsMadeOf } from './inference.js';

/** `Data`, in which those of `Keys` that it has are sure to be present. */
export type Having<Data, Keys> = Data & {
  readonly [Key in Keys & keyof Data]-?: NonNullable<Data[Key]>;
};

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

export type AtMoment<Data, Options> = Having<Data, If<Options, 'at', 'value'>>;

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
  | If<Options, 'to', 'model', 'discrete' | 'jump'>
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

export type Solved<Options> = ('finite' extends FiniteIn<Options> ? FiniteValues : unknown) &
  ByCriterion &
  Having<Solution, SolutionKeys<Options>>;
