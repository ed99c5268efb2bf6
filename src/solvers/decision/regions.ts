/**
 * The optimal policy as one quantity x moves along a range.
 *
 * Values and test quantities are rational functions of x. Ordered by their signs just above a point
 * they form an ordered field, in which the usual cycle finds the policy that is optimal just above
 * that point. Its last sweep consults some signs; the policy stays optimal until the first of them
 * changes, and there the cycle starts again.
 */
import type { Rational, Sign } from '../../algebra/rational.js';
import { RealRoot } from '../../algebra/real-roots.js';
import { nextSignChange, type Screened, signsJustAbove } from '../../algebra/real-signs.js';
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

/** `routinesBy` must decide every comparison by the function that it is given. */
export function regionsOf<Evaluation>(
  process: Model<unknown>,
  routinesBy: (sign: (f: Screened) => Sign) => Routines<Evaluation>,
  start: Policy,
  range: Range,
): Region<Evaluation>[] {
  const regions: Region<Evaluation>[] = [];
  const end = range.to && RealRoot.of(range.to);
  for (let from: RealRoot | undefined = RealRoot.of(range.from); from;) {
    reportProgress('regions', regions.length);
    const signOf = signsJustAbove(from);
    const consulted = new Map<Screened, Sign>();
    const routines = routinesBy((f) => {
      if (!consulted.has(f)) consulted.set(f, signOf(f));
      return consulted.get(f) ?? 0;
    });
    const previous = regions.at(-1);
    const evaluate = (policy: Policy): Evaluation => {
      consulted.clear();
      return policy === previous?.policy ? previous.evaluation : routines.evaluate(policy);
    };
    const found = iteratePolicies(process, { ...routines, evaluate }, previous?.policy ?? start);
    const to = nextSignChange([...consulted.keys()], from, range.to);
    regions.push({ from, to: to ?? end, ...found });
    from = to;
  }
  return regions;
}
