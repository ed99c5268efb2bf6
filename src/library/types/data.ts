/** The types of what the library gives, under the names that are promised. */
import type LibraryFraction from 'fraction.js';
import type * as time from '../../base/time.js';
import type * as field from '../../expression/scalar-field.js';
import type * as certify from '../../questions/certify.js';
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
import type { Formula } from '../formula.js';

/**
 * An exact number, of fraction.js. Write it with `toFraction()`: `toString()` cuts at 15 places.
 * @example
 * const share: Fraction = analyze(example('toymaker-chain'), { show: 'limiting' }).limiting[0][0];
 * console.log(share.mul(9).toFraction()); // → 4
 */
export type Fraction = LibraryFraction;

/**
 * A number, or an infinite expectation.
 * @example
 * const isFinite = (value: Extended<Fraction>) => typeof value !== 'string';
 */
export type Extended<T> = field.Extended<T>;

/**
 * Whether a model moves in steps or at rates.
 * @example
 * const time: Time = example('foreman').time;
 */
export type Time = time.Time;

/**
 * The data of `analyze`, with numbers of type `T`.
 * @example
 * const data: AnalyzeData<Fraction> = analyze(example('toymaker-chain'));
 */
export type AnalyzeData<T> = analyze.AnalyzeData<T>;

/**
 * The data of `ask`, with numbers of type `T`.
 * @example
 * const data: AskData<Fraction> = ask(example('toymaker-chain'), 'E[T_2]');
 */
export type AskData<T> = ask.AskData<T, Formula>;

/**
 * The data of `certify`.
 * @example
 * const data: CertifyData = certify(example('taxicab'), solve(example('taxicab')));
 */
export type CertifyData = certify.CertifyData;

/**
 * The data of `check`, with numbers of type `T`.
 * @example
 * const data: CheckData<Fraction> = check(example('toymaker-chain'), ['pi[1] = 4/9']);
 */
export type CheckData<T> = check.CheckData<T>;

/**
 * The data of `convert`, with numbers of type `T`.
 * @example
 * const data: ConvertData<Fraction> = convert(example('foreman'), { to: 'discrete' });
 */
export type ConvertData<T> = convert.ConvertData<T>;

/**
 * The data of `invert`, with numbers of type `T`.
 * @example
 * const data: InvertData<Fraction> = invert('1/(1 - z)');
 */
export type InvertData<T> = invert.InvertData<T>;

/**
 * The data of `report`: that of each question that it answers.
 * @example
 * const data: ReportData<Fraction> = report(example('toymaker'));
 * console.log(data.solve?.gain?.[0].toFraction()); // → 2
 */
export type ReportData<T> = Omit<report.ReportData<T>, 'solve' | 'sensitivity'> & {
  readonly solve?: SolveData<Fraction>;
  readonly sensitivity?: SensitivityData<Fraction | Formula>;
};

/**
 * The data of `resolvent`, with numbers of type `T`.
 * @example
 * const data: ResolventData<Fraction> = resolvent(example('toymaker-chain'));
 */
export type ResolventData<T> = resolvent.ResolventData<T>;

/**
 * The data of `rewards`, with numbers of type `T`.
 * @example
 * const data: RewardsData<Fraction> = rewards(example('toymaker-chain'));
 */
export type RewardsData<T> = rewards.RewardsData<T>;

/**
 * The data of `sensitivity`. Values that depend on the variable are `Formula`s.
 * @example
 * const data: SensitivityData<Fraction | Formula> = sensitivity(example('taxicab'));
 */
export type SensitivityData<T> = sensitivity.SensitivityData<T>;

/**
 * The data of `solve`, with numbers of type `T`.
 * @example
 * const data: SolveData<Fraction> = solve(example('toymaker'));
 */
export type SolveData<T> = solve.SolveData<T>;

/**
 * The data of `transform`, with numbers of type `T`.
 * @example
 * const data: TransformData<Fraction> = transform('n^2');
 */
export type TransformData<T> = transform.TransformData<T>;

/**
 * The data of `transient`, with numbers of type `T`.
 * @example
 * const data: TransientData<Fraction> = transient(example('toymaker-chain'));
 */
export type TransientData<T> = transient.TransientData<T>;
