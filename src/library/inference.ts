/**
 * What the type of an argument proves about the numbers of a result. They are `Formula`s if a free
 * parameter is certain, `Fraction`s if none is possible, and otherwise `Stated`: the caller's type
 * argument, which is `PresumedFraction` by default.
 */
import type Fraction from 'fraction.js';
import type { NumberLike } from '../expression/number.js';
import type { MatrixSpec } from '../model/spec.js';
import type { Formula } from './formula.js';
import type { IsParametric, Model, ModelData, ParametricModel } from './model.js';
import type { PresumedFraction } from './fraction.js';

/**
 * A parameter of type `Declared` that records the argument's own type in `Own`. A parameter of type
 * `Own` would do so too, but would let misspelt keys through.
 */
export type Seen<Own, Declared> = [Own] extends [unknown] ? Declared : Own;

type Characters<Text> = Text extends `${infer First}${infer Rest}`
  ? First | Characters<Rest>
  : never;

export type Digit = Characters<'0123456789'>;
type Small = Characters<'abcdefghijklmnopqrstuvwxyz'>;
type Latin = Small | Uppercase<Small>;
type Greek = Characters<'αβγεζηθκλμνξρστφχψω'>;

/** Whether the text is literal, and has no other characters than these. */
export type IsMadeOf<Text, Allowed> = Text extends ''
  ? true
  : Text extends `${infer First}${infer Rest}`
    ? First extends Allowed
      ? IsMadeOf<Rest, Allowed>
      : false
    : false;

/** What stands between the operators of a formula, less its numbers. `string` if it is not literal. */
type Words<Text, Word extends string = '', Found = never> = string extends Text
  ? string
  : Text extends `${infer First}${infer Rest}`
    ? First extends Characters<' +-*/^()'>
      ? Words<Rest, '', Found | Word>
      : Words<Rest, `${Word}${First}`, Found>
    : Text extends ''
      ? Exclude<Found | Word, '' | `${number}`>
      : string;

type EntryWords<Entry> = Entry extends `${number}` | `${number}/${number}`
  ? never
  : Entry extends string
    ? Words<Entry>
    : never;

/** The words that may be the parameters of a spec or a matrix; `string` if they cannot be seen. */
type NamesIn<Spec> = Spec extends MatrixSpec
  ? EntryWords<Spec[number][number]>
  : Spec extends { readonly parameters: readonly [] }
    ? never
    : Spec extends { readonly parameters: readonly [string, ...string[]] }
      ? Spec['parameters'][number]
      : 'parameters' extends keyof Spec
        ? string
        : never;

/** The parameters of each built-in example that has some. */
interface ParametricExamples {
  'two-state': 'a' | 'b';
  repairable: 'lambda' | 'mu';
  'parallel-units': 'lambda' | 'mu';
  'gamblers-ruin': 'p';
  'lathe-in-letters': 'mu' | 'nu';
}

type NumericExample =
  | 'toymaker-chain'
  | 'toymaker'
  | 'two-classes'
  | 'periodic'
  | 'taxicab'
  | 'automobile'
  | 'multichain'
  | 'foreman-chain'
  | 'foreman'
  | 'lathe';

/** Any text, with the built-in names offered by an editor. */
export type ExampleName = keyof ParametricExamples | NumericExample | (string & {});

type NamesInExample<Name> = Name extends keyof ParametricExamples
  ? ParametricExamples[Name]
  : Name extends NumericExample
    ? never
    : string;

type SetKeys<Options> = Options extends unknown
  ? 'set' extends keyof Options
    ? keyof NonNullable<Options['set']> & string
    : never
  : never;

/**
 * The names that `set` is sure to leave free. A name has several spellings (λ and lambda, p1 and
 * p_1), and `ab` may be a product, so only keys of Latin letters that are no part of it count.
 */
type LeftFree<Names, Keys extends string> = [Keys] extends [never]
  ? Extract<Names, `${Latin | Greek}${string}`>
  : IsMadeOf<Keys, Latin> extends true
    ? Exclude<Extract<Names, `${Latin}${string}`>, `${string}${Keys}${string}`>
    : never;

type KindOf<Names, Options> = [Names] extends [never]
  ? 'numeric'
  : string extends Names
    ? 'unknown'
    : [Options] extends [{ readonly set: Record<Names & string, NumberLike> }]
      ? 'numeric'
      : [LeftFree<Names, SetKeys<Options>>] extends [never]
        ? 'unknown'
        : 'parametric';

type IsAny<T> = 0 extends 1 & T ? true : false;

type SpecKind<Spec, Options> = Spec extends unknown
  ? IsAny<Spec> extends true
    ? 'unknown'
    : KindOf<NamesIn<Spec>, Options>
  : never;

type ExampleKind<Name, Options> = Name extends unknown
  ? KindOf<NamesInExample<Name>, Options>
  : never;

/** In a choice between arguments of different kinds, no parameter is certain. */
type ByKind<Kind, Parametric, Numeric, Unknown, Kinds = Kind> = Kind extends 'parametric'
  ? [Kinds] extends ['parametric']
    ? Parametric
    : Unknown
  : Kind extends 'numeric'
    ? Numeric
    : Unknown;

type ModelOfKind<Kind, Stated> = ByKind<Kind, ParametricModel, Model<Fraction>, Model<Stated>>;

export type ModelOfSpec<Spec, Options, Stated> = ModelOfKind<SpecKind<Spec, Options>, Stated>;
export type ModelOfExample<Name, Options, Stated> = ModelOfKind<ExampleKind<Name, Options>, Stated>;

type InputKind<Input> = Input extends ModelData
  ? IsParametric<Input> extends true
    ? 'parametric'
    : 'unknown'
  : SpecKind<Input, unknown>;

/** The numbers in the results about a model, a spec or a matrix. */
export type ScalarOf<Input, Stated, Inputs = Input> = Input extends unknown
  ? IsAny<Input> extends true
    ? Stated
    : InputKind<Input> extends 'parametric'
      ? ByKind<'parametric', Formula, never, PresumedFraction, InputKind<Inputs>>
      : Input extends Model<infer Scalar>
        ? Scalar
        : ByKind<InputKind<Input>, never, Fraction, Stated>
  : never;

/** Not the variables, the constants, the unit step, or the root that a sum runs over. */
type ParameterLetter =
  Exclude<Latin, Characters<'ntzseEiIjux'>> | Greek | 'alpha' | 'beta' | 'lambda' | 'mu' | 'omega';

type TextKind<Text> = Text extends `${string}\\${string}` | `${string}RootSum${string}`
  ? 'unknown'
  : [Extract<Words<Text>, ParameterLetter>] extends [never]
    ? 'unknown'
    : 'parametric';

/** The numbers in the results about a typed formula. √2 and π make `Formula`s too, unseen. */
export type ScalarOfText<Text, Stated> = TextKind<Text> extends 'parametric' ? Formula : Stated;
