/**
 * The optimal policy for every β in [0, 1), or every α > 0.
 *
 * A policy's present values are v = u/d, with d = det(I − βP) or det(αI − A) positive on the whole
 * range. So d times a test quantity is the polynomial qᵢᵏd + β Σ pᵢⱼᵏuⱼ, or qᵢᵏd + Σ aᵢⱼᵏuⱼ, and
 * comparing two actions takes no gcd of polynomials.
 */
import * as zx from '../../algebra/factor/integer-polynomial.js';
import * as matrix from '../../algebra/matrix.js';
import { leading } from '../../algebra/polynomial.js';
import { Q } from '../../algebra/field.js';
import { overCommonDenominator, type Rational } from '../../algebra/rational.js';
import { type Screened, screened } from '../../algebra/real-signs.js';
import * as sparse from '../../algebra/sparse.js';
import { cached } from '../../base/cache.js';
import { command, say } from '../../base/hints.js';
import { checkLimit } from '../../base/limits.js';
import {
  type Action,
  chainMatrix,
  type Model,
  type Policy,
  rewardsUnder,
  underPolicy,
} from '../../model/model.js';
import { myopicPolicy, preference } from './policy-iteration.js';
import { byPolicyIteration, type Region, regionsOf } from './regions.js';
import { estimatedDigits } from './size.js';

/** The present values u/d, not necessarily in lowest terms. */
interface ValueFunctions {
  readonly numerators: readonly zx.IntegerPolynomial[];
  readonly denominator: zx.IntegerPolynomial;
}

function valueFunctions(model: Model<Rational>, policy: Policy): ValueFunctions {
  const size = model.states.length;
  const { numerator, denominator } = model.field.resolvent(
    chainMatrix(underPolicy(model, policy)),
    undefined,
    matrix.column(rewardsUnder(model, policy)),
  );
  const { numerators } = overCommonDenominator([...denominator, ...numerator.flat(2)]);
  const whole = leading(denominator).sign() > 0 ? numerators : numerators.map((c) => -c);
  // (I − βP)⁻¹ is x(xI − P)⁻¹ at x = 1/β, which reverses the coefficients.
  const inDiscount = (f: bigint[]): bigint[] =>
    zx.trim(model.time === 'discrete' ? f.reverse() : f);
  return {
    numerators: model.states.map((_, state) =>
      inDiscount(numerator.map((_, k) => whole[(k + 1) * size + 1 + state])),
    ),
    denominator: inDiscount(whole.slice(0, size + 1)),
  };
}

/** How much `a` outscores `b`: the difference of their rewards and rows, times a positive number. */
interface Margin {
  readonly reward: bigint;
  readonly entries: readonly (readonly [state: number, weight: bigint])[];
  /** Equal margins have equal keys. */
  readonly key: string;
}

function marginOf(a: Action<Rational>, b: Action<Rational>): Margin {
  const row = sparse.subtractRows(Q, a.row, b.row);
  const [reward, ...weights] = overCommonDenominator([
    a.reward.sub(b.reward),
    ...row.values,
  ]).numerators;
  const entries = row.columns.map((state, k) => [state, weights[k]] as const);
  return { reward, entries, key: `${reward} ${entries.join(' ')}` };
}

/** The margins of a model's actions, each worked out once, since no policy changes them. */
function marginsOf({ actions }: Model<Rational>): (state: number, a: number, b: number) => Margin {
  const known = actions.map((choice) => choice.map((): Margin[] => []));
  return (state, a, b) => (known[state][b][a] ??= marginOf(actions[state][a], actions[state][b]));
}

/** d times the difference of the test quantities. `delay` is the power of β on the future. */
function marginFunction(
  { reward, entries }: Margin,
  { numerators, denominator }: ValueFunctions,
  delay: number,
): bigint[] {
  const total = denominator.map((c) => reward * c);
  for (const [state, weight] of entries) {
    numerators[state].forEach((c, k) => (total[k + delay] = (total[k + delay] ?? 0n) + weight * c));
  }
  return zx.trim(total);
}

/** N polynomials of degree N, whose coefficients are as long as N entries of the model. */
function checkSize({ actions, limits }: Model<Rational>): void {
  const entries = actions.map(([{ row, reward }]) => row.values[0] ?? reward);
  const digits = estimatedDigits(entries, 1) * actions.length ** 2;
  const what = 'The estimated number of digits in the values as functions of the discount';
  checkLimit(digits, limits.answerDigits, what, say`${command('solve')} answers for one discount.`);
}

export function discountRegions(model: Model<Rational>): Region<ValueFunctions>[] {
  checkSize(model);
  const discrete = model.time === 'discrete';
  const marginIn = marginsOf(model);
  // Many states often have the same margins, and each region starts from the last one's values.
  const known = new Map<string, Screened>();
  const evaluate = (policy: Policy): ValueFunctions => {
    known.clear();
    return valueFunctions(model, policy);
  };
  const difference = (values: ValueFunctions, state: number, a: number, b: number): Screened => {
    const margin = marginIn(state, a, b);
    return cached(known, margin.key, () =>
      screened(marginFunction(margin, values, discrete ? 1 : 0)),
    );
  };
  const solve = byPolicyIteration<ValueFunctions>(
    model,
    (sign) => ({
      evaluate,
      compare: (values) => (state, a, b) =>
        preference(model, sign(difference(values, state, a, b))),
    }),
    myopicPolicy(model, Q.sign),
  );
  return regionsOf(solve, { from: Q.zero, to: discrete ? Q.one : undefined });
}
