/**
 * The optimal policy as one quantity x moves along a range.
 *
 * Values and test quantities are rational functions of x. Ordered by their signs just above a point
 * they form an ordered field, in which the usual cycle finds the policy that is optimal just above
 * that point. Its last sweep consults some signs; the policy stays optimal until the first of them
 * changes, and there policy iteration starts again.
 */
import type { Rational, Sign } from '../../algebra/rational.js';
import { RealRoot } from '../../algebra/real-roots.js';
import { nextSignChange, type Screened, signsJustAbove } from '../../algebra/real-signs.js';
import { cached } from '../../base/cache.js';
import { reportProgress } from '../../base/progress.js';
import type { Model, Policy } from '../../model/model.js';
import { iteratePolicies, type Routines } from './policy-iteration.js';

export interface Region<Evaluation = unknown> {
  readonly from: RealRoot;
  /** Absent if the region has no end. */
  readonly to?: RealRoot;
  readonly policy: Policy;
  readonly evaluation: Evaluation;
}

export interface Range {
  readonly from: Rational;
  /** Absent if the range has no end. */
  readonly to?: Rational;
}

/** What is optimal just above a point, with the polynomials on whose signs that depends. */
interface Optimum<Evaluation> extends Pick<Region<Evaluation>, 'policy' | 'evaluation'> {
  readonly decisive: readonly Screened[];
}

type Solver<Evaluation> = (
  signOf: (f: Screened) => Sign,
  previous?: Region<Evaluation>,
) => Optimum<Evaluation>;

export function regionsOf<Evaluation>(
  solve: Solver<Evaluation>,
  range: Range,
): Region<Evaluation>[] {
  const regions: Region<Evaluation>[] = [];
  const end = range.to && RealRoot.of(range.to);
  for (let from: RealRoot | undefined = RealRoot.of(range.from); from;) {
    reportProgress('regions', regions.length);
    const { decisive, ...found } = solve(signsJustAbove(from), regions.at(-1));
    const to = nextSignChange(decisive, from, range.to);
    regions.push({ from, to: to ?? end, ...found });
    from = to;
  }
  return regions;
}

/** `routinesBy` must decide every comparison by the function that it is given. */
export function byPolicyIteration<Evaluation>(
  process: Model<unknown>,
  routinesBy: (sign: (f: Screened) => Sign) => Routines<Evaluation>,
  start: Policy,
): Solver<Evaluation> {
  return (signOf, previous) => {
    const consulted = new Map<Screened, Sign>();
    const routines = routinesBy((f) => cached(consulted, f, () => signOf(f)));
    const evaluate = (policy: Policy): Evaluation => {
      consulted.clear();
      return policy === previous?.policy ? previous.evaluation : routines.evaluate(policy);
    };
    const found = iteratePolicies(process, { ...routines, evaluate }, previous?.policy ?? start);
    return { ...found, decisive: [...consulted.keys()] };
  };
}
