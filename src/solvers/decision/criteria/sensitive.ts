/**
 * The criteria that look past the gain: discounting at a rate ρ just above 0.
 *
 * There the present values are the Laurent series g/ρ + h + ρy₁ + ρ²y₂ + …, and two test
 * quantities are ordered by the first term in which they differ. A policy that no action improves
 * up to y₁ has the best bias h (Veinott). One that none improves at all is optimal for every small
 * ρ (Blackwell). The total reward is h where g = 0, and infinite elsewhere.
 */
import { Q } from '../../../algebra/field.js';
import type { Rational } from '../../../algebra/rational.js';
import {
  chainGenerator,
  chainMatrix,
  isSemiMarkov,
  type Model,
  type Policy,
  rewardsUnder,
  underPolicy,
} from '../../../model/model.js';
import { recurrentClasses } from '../../classes.js';
import { gainAndValues, laurentTerms } from '../../long-run.js';
import {
  type Criterion,
  endlessTotal,
  type Evaluation,
  isInfinite,
  type Valuation,
} from '../criterion.js';
import { type Rival, withoutEquivalents } from '../equivalent-actions.js';
import { lexicographic, type Routines } from '../policy-iteration.js';
import { byTests, type Ranking, type Test } from '../test-quantity.js';
import { average, longRunTests } from './average.js';

function rivalsOf({ actions }: Model<Rational>, policy: Policy): Rival[] {
  return actions.flatMap((choice, state) =>
    [...choice.keys()].filter((k) => k !== policy[state]).map((action) => ({ state, action })),
  );
}

function sensitive(
  process: Model<Rational>,
  rank: Ranking<Rational>,
  { allTerms = false, asTotals = false } = {},
): Routines<Evaluation<Rational>> {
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
      if (depth === 1) tied = allTerms ? withoutEquivalents(process, policy, tied) : [];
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
      return asTotals
        ? { policy, gain, values: gain.map((g, i) => endlessTotal(g.sign(), bias[i])), bias, tests }
        : { policy, gain, values: bias, tests };
    },
    compare: byTests(rank),
  };
}

/**
 * The tie-breaking terms, and one more that is 0 at the last state of each recurrent class. Each
 * solves Gy = (the one before), which proves that the one before has mean zero in the long run.
 */
function witnesses(
  process: Model<Rational>,
  { policy, tests }: Evaluation<Rational>,
): (readonly Rational[])[] {
  const generator = chainGenerator(underPolicy(process, policy));
  const opposite = tests[tests.length - 1].vector.map(Q.neg);
  const terms = tests.filter(({ kind }) => kind === 'tie-break').map(({ vector }) => vector);
  return [...terms, gainAndValues(process.field, generator, opposite).values];
}

function remarksOnTotals(chain: Model<Rational>, { values }: Valuation<Rational>): string[] {
  const cancels = recurrentClasses(chainMatrix(chain))
    .flat()
    .some((i) => !isInfinite(values[i]) && !chain.actions[i][0].reward.isZero());
  const times = isSemiMarkov(chain) ? ', for exponential holding times' : '';
  return [
    ...(values.some(isInfinite) ? ['The total is infinite where the gain is not 0.'] : []),
    ...(cancels
      ? [
          `Where rewards go on for ever and cancel, the total is the long-run mean of the expected total${times}.`,
        ]
      : []),
  ];
}

export const bias: Criterion = {
  optimises: { gain: true, values: true },
  noHorizon: average.noHorizon,
  needsMarkov: 'The bias',
  witnesses,
  inAnyField: false,
  routines: ({ model }, rank) => sensitive(model, rank),
  header: 'bias',
  symbol: 'h',
  quantity: (terms) => [...average.quantity(terms), ' and then bias'],
  sideCondition: () => ['a bias whose long-run mean is 0'],
  tiesMayLoop: ['maximize', 'minimize'],
};

export const blackwell: Criterion = {
  ...bias,
  countsTieBreaks: true,
  inAnyField: false,
  routines: ({ model }, rank) => sensitive(model, rank, { allTerms: true }),
  quantity: ({ unit }) => [
    `present value at every ${unit === 'step' ? 'discount near 1' : 'small discount rate'}`,
  ],
  tiesMayLoop: [],
};

export const total: Criterion = {
  ...bias,
  optimises: { values: true },
  noHorizon: undefined,
  needsMarkov: undefined,
  inAnyField: false,
  routines: ({ model }, rank) => sensitive(model, rank, { asTotals: true }),
  header: 'total',
  symbol: 'v',
  quantity: ({ reward, horizon }) => [`expected total ${reward}${horizon ? ` in ${horizon}` : ''}`],
  remarks: remarksOnTotals,
};
