/** The hitting probabilities, mean times and values of a large chain, in balls. */
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix } from '../../algebra/sparse.js';
import type { Extended } from '../../expression/scalar-field.js';
import { chainGenerator, type Model } from '../../model/model.js';
import { approaches, recurrentClasses } from '../classes.js';
import { type Problem, processOf } from '../decision/problem.js';
import { discountedMatrix } from '../rewards.js';
import { certifiedMeans, FEW_UNKNOWNS, type Means, totalsOn } from './totals.js';

interface Chain {
  readonly generator: SparseMatrix<Rational>;
}

/** Nothing where the fractions are cheap. */
function meansOn(...equations: Parameters<typeof totalsOn>): Means | undefined {
  return equations[1].length > FEW_UNKNOWNS ? certifiedMeans(totalsOn(...equations)) : undefined;
}

export function certifiedHitting(
  { generator }: Chain,
  targets: readonly number[],
): Means | undefined {
  const { sure, unsure } = approaches(generator, targets);
  const known = generator.map(() => Q.zero);
  for (const i of [...sure, ...targets]) known[i] = Q.one;
  return meansOn(generator, unsure, known);
}

/** The total of a reward rate until the targets: by default the time. */
export function certifiedPassage(
  { generator }: Chain,
  targets: readonly number[],
  rate: (state: number) => Rational = () => Q.one,
  never: Extended<Rational> = 'Infinity',
): Means | undefined {
  const { sure } = approaches(generator, targets);
  const known = generator.map(() => never);
  for (const i of [...sure, ...targets]) known[i] = Q.zero;
  return meansOn(generator, sure, known, rate);
}

function rewardOf({ actions }: Model<Rational>): (state: number) => Rational {
  return (i) => actions[i][0].reward;
}

/** The criteria whose values are totals. */
const BY_CRITERION: Partial<
  Record<
    Problem<Rational>['criterion'],
    (chain: Model<Rational>, problem: Problem<Rational>) => Means | undefined
  >
> = {
  reach: (chain, { target = [] }) => certifiedHitting({ generator: chainGenerator(chain) }, target),
  until: (chain, { target = [], never }) =>
    certifiedPassage({ generator: chainGenerator(chain) }, target, rewardOf(chain), never),
  discounted(chain) {
    const stay = chain.time === 'discrete' ? Q.one.neg() : Q.zero;
    const g = discountedMatrix(chain).map((row, i) => sparse.addToEntry(Q, row, i, stay));
    const known = g.map(() => Q.zero);
    return meansOn(g, [...g.keys()], known, rewardOf(chain));
  },
  total(chain) {
    const [generator, reward] = [chainGenerator(chain), rewardOf(chain)];
    const settled = recurrentClasses(generator).flat();
    const isEnding = settled.every((i) => reward(i).isZero());
    return isEnding ? certifiedPassage({ generator }, settled, reward) : undefined;
  },
};

/** Those of `valuationOfChain`. */
export function certifiedValues(problem: Problem<Rational>): Means | undefined {
  return BY_CRITERION[problem.criterion]?.(processOf(problem), problem);
}
