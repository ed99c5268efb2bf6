/** Which walk in floats serves a request: the choices decide the speed, never the result. */
import { Q } from '../../algebra/field.js';
import { DOUBLE_DOUBLES, DOUBLES } from '../../algebra/float/arithmetic.js';
import { abs } from '../../algebra/integer.js';
import type { Matrix } from '../../algebra/matrix.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import { provedBits } from '../../algebra/numeric/rounding.js';
import { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { MOST_SQUARED, type Plan, plansOf, quickest } from './plans.js';
import type { PositiveSystem } from './positive-system.js';
import { FloatWalk, type Method } from './walk.js';

type Balls = Matrix<Ball> | undefined;

const METHODS = [DOUBLES, DOUBLE_DOUBLES].flatMap((arithmetic) =>
  [false, true].map((isForward) => ({ arithmetic, isForward })),
);
const LEAPING: Method = { arithmetic: DOUBLE_DOUBLES, isForward: false };

/** So little work is not worth the saving of plain doubles, and so little not that of a leap. */
const SLIGHT_WORK = 2e6;
const BEARABLE_WORK = 5e7;
/** A leap is tried for up to so many columns, after legs of at least so many steps. */
const MOST_LEAPING = 4;
const SHORTEST_LEG = 1024n;
/** Rounding leaves a long leap about so many bits, however far the walk has gone before it. */
const MOST_LEAPT_BITS = 69;
/** The share of the limit that may go into a leap, if nothing else is within the limit. */
const SHARE_OF_LIMIT = 1 / 4;

/**
 * The bits that a request must get. A first request has 32 to spare, which floats need not give. A
 * second asks for twice as many, of which half will do.
 */
function bitsNeeded(bits: number): number {
  return Math.ceil(Math.max(bits / 2, Math.min(bits - 28, 48), 20));
}

function areNarrow(balls: Balls, bits: number): boolean {
  const places = BigInt(Math.max(bitsNeeded(bits), Math.min(provedBits(bits), MOST_LEAPT_BITS)));
  return balls?.every((row) => row.every(({ mid, rad }) => rad << places <= abs(mid))) ?? false;
}

/**
 * Balls for a request of so many bits, unless floats cannot give them. The first time is worked out
 * alone. If later ones follow, as in a table, each goes on from the one before. `checkWork` refuses
 * more multiplications than `limit`.
 */
export function floatEnclosures(
  system: PositiveSystem,
  limit: number,
  checkWork: (multiplications: number) => void,
): (at: Rational, bits: number) => Balls {
  const size = system.p.starts.length - 1;
  const countOf = ({ isForward }: Method): number =>
    (isForward ? system.left : system.right).owners.length;
  const entries = system.left.owners.length * system.right.owners.length;
  const legOf = memoized((isForward: boolean, count: number, steps: Rational) =>
    quickest(plansOf(system, { arithmetic: DOUBLE_DOUBLES, isForward }, count, steps)),
  );
  const spent = new Map<Plan, number>();
  let first: Rational | undefined;
  let latest: FloatWalk | undefined;

  function walkBefore(steps: Rational, method: Method): FloatWalk {
    if (latest?.method.isForward !== method.isForward) latest = new FloatWalk(system, method);
    latest.rewind(steps);
    return latest;
  }

  /** Once a span has cost as much as its whole matrix would, that matrix is worked out. */
  function walked(walk: FloatWalk, steps: Rational): Balls {
    const [span, count] = [steps.sub(walk.steps), countOf(walk.method)];
    if (span.isZero()) return walk.balls();
    const [direct, whole] = [count, size].map((k) => legOf(walk.method.isForward, k, span));
    if (!direct || !whole) return undefined;
    checkWork(direct.work);
    const before = spent.get(direct) ?? 0;
    spent.set(direct, before + direct.work);
    const product = 2 * DOUBLE_DOUBLES.cost * count * size ** 2;
    const isKept = before >= whole.work && product < direct.work && size <= MOST_SQUARED;
    walk.advance(span, isKept ? { ...whole, isKept } : direct);
    return walk.balls();
  }

  /** It walks on in growing legs, for at most so much work, until it can leap over the rest. */
  function leapt(walk: FloatWalk, steps: Rational, bits: number, work: number): Balls {
    for (let left = work; ;) {
      const rest = steps.sub(walk.steps);
      const balls = walk.steps.isZero() || rest.isZero() ? undefined : walk.leap(rest);
      if (areNarrow(balls, bits)) return balls;
      const span = Rational.of(SHORTEST_LEG + walk.steps.num / walk.steps.den / 4n);
      const leg = legOf(false, countOf(LEAPING), span);
      if (!leg || rest.compare(span.mul(Q.from(2))) < 0 || (left -= leg.work) < 0) return undefined;
      walk.advance(span, leg);
    }
  }

  return (at, bits) => {
    const steps = at.mul(system.pace);
    const isAlone = (first ??= at).equals(at);
    const isEnough = ({ arithmetic, error, work }: Plan): boolean =>
      arithmetic === DOUBLES
        ? isAlone && work > SLIGHT_WORK && error * entries <= 2 ** Math.min(31 - bits, -20)
        : error <= 2 ** -bitsNeeded(bits);
    const plan = quickest(
      METHODS.flatMap((method) => plansOf(system, method, countOf(method), steps)).filter(isEnough),
    );
    if (!plan) return undefined;
    const mayLeap =
      plan.arithmetic !== DOUBLES && plan.work > BEARABLE_WORK && countOf(LEAPING) <= MOST_LEAPING;
    if (mayLeap) {
      const walk = walkBefore(steps, LEAPING);
      // The legs are wasted only if the matrix is squared after all.
      const share = plan.halvings === undefined ? 1 : 1 / 2;
      const work = plan.work > limit ? SHARE_OF_LIMIT * limit : share * plan.work;
      return leapt(walk, steps, bits, work) ?? walked(walk, steps);
    }
    if (!isAlone) return walked(walkBefore(steps, plan), steps);
    checkWork(plan.work);
    const walk = new FloatWalk(system, plan);
    walk.advance(steps, { ...plan, isLast: true });
    return walk.balls();
  };
}
