/** The types of the parts of results, each named by where a result holds it. */
import type {
  AnalyzeData,
  AskData,
  CheckData,
  ConvertData,
  InvertData,
  RewardsData,
  SensitivityData,
  SolveData,
  TransientData,
} from './data.js';

/**
 * A matrix function of n ≥ 0 or t ≥ 0, as modes and impulses. A scalar is 1 × 1.
 * @example
 * const part: ClosedForm<Fraction> = transient(example('toymaker-chain')).closedForm;
 */
export type ClosedForm<T> = InvertData<T>['closedForm'];

/**
 * The terms of a closed form that come from the roots of one irreducible polynomial.
 * @example
 * const part: Mode<Fraction> = transient(example('toymaker-chain')).closedForm.modes[0];
 */
export type Mode<T> = ClosedForm<T>['modes'][number];

/**
 * A matrix that a closed form adds at one step only.
 * @example
 * const part: Impulse<Fraction> = invert('z^2').closedForm.impulses[0];
 */
export type Impulse<T> = ClosedForm<T>['impulses'][number];

/**
 * numerator/factor^power, with an irreducible factor of higher degree than the numerator.
 * @example
 * const part: PartialFraction<Fraction> = resolvent(example('toymaker-chain')).terms[0];
 */
export type PartialFraction<T> = InvertData<T>['terms'][number];

/**
 * A polynomial with matrices for coefficients, over one denominator.
 * @example
 * const part: MatrixFraction<Fraction> = resolvent(example('toymaker-chain'));
 */
export type MatrixFraction<T> = NonNullable<RewardsData<T>['transform']>;

/**
 * The values of the parameters for which a result holds.
 * @example
 * const part: Conditions<Formula> | undefined = transient(example('two-state')).conditions;
 */
export type Conditions<T> = NonNullable<TransientData<T>['conditions']>;

/**
 * A communicating class.
 * @example
 * const part: ClassData<Fraction> = analyze(example('two-classes')).classes[0];
 */
export type ClassData<T> = NonNullable<AnalyzeData<T>['classes']>[number];

/**
 * The mean and the variance of the time until a recurrent class is entered.
 * @example
 * const result = analyze(example('two-classes'), { show: 'absorptionTime' });
 * const part: AbsorptionTime<Fraction> = result.absorptionTime;
 */
export type AbsorptionTime<T> = NonNullable<AnalyzeData<T>['absorptionTime']>;

/**
 * The eigenvalues of a chain, and how fast it nears its limit.
 * @example
 * const result = analyze(example('toymaker-chain'), { show: 'convergence' });
 * const part: Convergence<Fraction> = result.convergence;
 */
export type Convergence<T> = NonNullable<AnalyzeData<T>['convergence']>;

/**
 * A policy and what it is worth.
 * @example
 * const part: PolicyData<Fraction> = solve(example('toymaker')).iterations[0];
 */
export type PolicyData<T> = NonNullable<SolveData<T>['optimum']>;

/**
 * By how much a policy falls short of the optimum in each state.
 * @example
 * const part: Loss<Fraction> = solve(example('toymaker'), { policy: [1, 1] }).loss;
 */
export type Loss<T> = NonNullable<SolveData<T>['loss']>;

/**
 * What a policy is optimal for.
 * @example
 * const part: CriterionName = solve(example('toymaker')).criterion;
 */
export type CriterionName = SolveData<unknown>['criterion'];

/**
 * Whether the greatest or the least is sought.
 * @example
 * const part: Objective = solve(example('lathe')).objective;
 */
export type Objective = SolveData<unknown>['objective'];

/**
 * A range of the discount or of a parameter, and the policy that is optimal in it.
 * @example
 * const part: RegionData<Fraction | Formula> = sensitivity(example('taxicab')).regions[0];
 */
export type RegionData<T> = SensitivityData<T>['regions'][number];

/**
 * An end of a region: an algebraic number, and its decimal.
 * @example
 * const part: EndData<Fraction | Formula> = sensitivity(example('taxicab')).regions[0].to;
 */
export type EndData<T> = RegionData<T>['from'];

/**
 * The answer to one question.
 * @example
 * const part: AskResult<Fraction> = ask(example('toymaker-chain'), 'pi').results[0];
 */
export type AskResult<T> = AskData<T>['results'][number];

/**
 * The verdict on one claim, with the right answer.
 * @example
 * const part: ClaimResult<Fraction> = check(example('toymaker-chain'), ['g = 1']).results[0];
 */
export type ClaimResult<T> = CheckData<T>['results'][number];

/**
 * Whether a claim is exact, rounded, truncated, wrong or undecided.
 * @example
 * const part: Verdict = check(example('toymaker-chain'), ['g = 1']).results[0].verdict;
 */
export type Verdict = ClaimResult<unknown>['verdict'];

/**
 * A = ln P, exactly.
 * @example
 * const result = convert(example('toymaker-chain'), { to: 'continuous' });
 * const part: Logarithm<Fraction> | undefined = result.logarithm;
 */
export type Logarithm<T> = NonNullable<ConvertData<T>['logarithm']>;
