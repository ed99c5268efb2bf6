/**
 * The criteria that look past the gain: discounting at a rate ρ just above 0.
 *
 * There the present values are the Laurent series g/ρ + h + ρy₁ + ρ²y₂ + …, and two test
 * quantities are ordered by the first term in which they differ. A policy that no action improves
 * up to y₁ has the best bias h (Veinott). One that none improves at all is optimal for every small
 * ρ (Blackwell). The total reward is h where g = 0, and infinite elsewhere.
 */
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import type { Extended } from '../../expression/scalar-field.js';
import { chainGenerator, type Model, type Policy, underPolicy } from '../../model/model.js';
import { gainAndValues, laurentTerms } from '../long-run.js';
import { byTests, type Evaluation, longRunTests, rewardsUnder } from './criteria.js';
import { type Criterion, lexicographic } from './policy-iteration.js';
import type { Ranking, Test } from './test-quantity.js';
import { type Rival, withoutTwins } from './twins.js';

type SensitiveCriterion = 'bias' | 'blackwell' | 'total';

function rivalsOf({ actions }: Model<Rational>, policy: Policy): Rival[] {
  return actions.flatMap((choice, state) =>
    [...choice.keys()].filter((k) => k !== policy[state]).map((action) => ({ state, action })),
  );
}

function total(gain: Rational, bias: Rational): Extended<Rational> {
  if (gain.isZero()) return bias;
  return gain.sign() > 0 ? 'Infinity' : '-Infinity';
}

export function sensitive(
  process: Model<Rational>,
  rank: Ranking<Rational>,
  criterion: SensitiveCriterion,
): Criterion<Evaluation<Rational>> {
  /** Adds terms to the tests until one improves the policy, or no tie is left to break. */
  const breakTies = (
    policy: Policy,
    tests: Test<Rational>[],
    terms: Iterator<Rational[]>,
  ): void => {
    let tied = rivalsOf(process, policy);
    let compare = lexicographic(tests.map(rank));
    for (let depth = 0; ; depth++) {
      const orders = tied.map(({ state, action }) => compare(state, action, policy[state]));
      if (orders.includes(1)) return;
      tied = tied.filter((_, k) => orders[k] === 0);
      if (depth === 1) tied = criterion === 'blackwell' ? withoutTwins(process, policy, tied) : [];
      if (tied.length === 0) return;
      const level = tests[tests.length - 1].vector;
      tests.push({ kind: 'tie-break', vector: terms.next().value, level });
      compare = rank(tests[tests.length - 1]);
    }
  };
  return {
    evaluate(policy) {
      const generator = chainGenerator(underPolicy(process, policy));
      const terms = laurentTerms(process.field, generator, rewardsUnder(process, policy));
      const [gain, bias] = [terms.next().value, terms.next().value];
      const tests = longRunTests(Q, gain, bias);
      breakTies(policy, tests, terms);
      return criterion === 'total'
        ? { policy, gain, values: gain.map((g, i) => total(g, bias[i])), bias, tests }
        : { policy, gain, values: bias, tests };
    },
    compare: byTests(rank),
  };
}

/**
 * The tie-breaking terms, and one more that is 0 at the last state of each recurrent class. Each
 * solves Gy = (the one before), which proves that the one before has mean zero in the long run.
 */
export function witnessesOf(
  process: Model<Rational>,
  { policy, tests }: Evaluation<Rational>,
): (readonly Rational[])[] {
  const generator = chainGenerator(underPolicy(process, policy));
  const opposite = tests[tests.length - 1].vector.map(Q.neg);
  const terms = tests.filter(({ kind }) => kind === 'tie-break').map(({ vector }) => vector);
  return [...terms, gainAndValues(process.field, generator, opposite).values];
}
