/** The choice among the ways to work in floats. Its estimates decide the speed, never the result. */
import { approximate } from '../../algebra/decimal.js';
import { DOUBLE_DOUBLES, DOUBLES } from '../../algebra/float/arithmetic.js';
import { longestRow, type Pattern } from '../../algebra/float/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import type { Ball } from '../../algebra/numeric/ball.js';
import type { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import type { PositiveSystem } from './positive-system.js';
import { FloatWalk, type Leg, type Method } from './walk.js';

interface Plan extends Method, Leg {
  /** In multiplications of doubles. */
  readonly work: number;
  /** The relative error to expect. */
  readonly error: number;
}

/** Up to here a count of steps is exact in a double. */
const MOST_STEPS = 2 ** 52;
/** The Poisson weights need a mean below this. */
const MOST_TERMS = 2 ** 39;
/** A dense matrix of more states takes too much memory. */
const MOST_SQUARED = 2000;
/** So little work is not worth the saving of plain doubles. */
const SLIGHT_WORK = 2e6;

function longestColumn({ starts, columns }: Pattern): number {
  const counts = new Int32Array(starts.length);
  for (const j of columns) counts[j]++;
  return counts.reduce((a, b) => Math.max(a, b));
}

/** The ways to carry so many vectors through so many steps. */
function plansOf(system: PositiveSystem, method: Method, count: number, steps: Rational): Plan[] {
  const { p, isPoisson } = system;
  const { arithmetic, isForward } = method;
  const [size, mean] = [p.starts.length - 1, approximate(steps)];
  if (!(mean < MOST_STEPS)) return [];
  const terms = (x: number): number => (isPoisson ? x + 12 * Math.sqrt(x) + 20 : x);
  const stepWork = p.columns.length + 2 * size;
  const stepError = arithmetic.error(isForward ? longestColumn(p) : longestRow(p));
  const stepping = { work: count * terms(mean) * stepWork, error: terms(mean) * stepError };
  const choices = size > MOST_SQUARED ? 0 : isPoisson ? Math.log2(mean) + 4 : 1;
  const squaring = Array.from({ length: choices }, (_, halvings) => {
    const [copies, length] = isPoisson ? [2 ** halvings, terms(mean / 2 ** halvings)] : [mean, 1];
    const squarings = Math.max(0, Math.ceil(Math.log2((copies * count) / (2 * size))));
    const products = (squarings + 1) * size + (count * copies) / 2 ** squarings;
    return {
      halvings,
      work: size * length * stepWork + products * size ** 2,
      error: copies * (length * stepError + arithmetic.error(size)),
    };
  });
  return [...(mean < MOST_TERMS ? [stepping] : []), ...squaring].map((plan) => ({
    ...plan,
    ...method,
    work: plan.work * arithmetic.cost,
  }));
}

function quickest(plans: readonly Plan[]): Plan | undefined {
  return plans.toSorted((a, b) => a.work - b.work || a.error - b.error).at(0);
}

/**
 * Balls for a request of so many bits, unless floats cannot give them. The first time is worked out
 * alone. If later ones follow, as in a table, each goes on from the one before.
 */
export function floatEnclosures(
  system: PositiveSystem,
  checkWork: (multiplications: number) => void,
): (at: Rational, bits: number) => Matrix<Ball> | undefined {
  const size = system.p.starts.length - 1;
  const countOf = ({ isForward }: Method): number =>
    (isForward ? system.left : system.right).owners.length;
  const entries = system.left.owners.length * system.right.owners.length;
  const methods = [DOUBLES, DOUBLE_DOUBLES].flatMap((arithmetic) =>
    [false, true].map((isForward) => ({ arithmetic, isForward })),
  );
  const legOf = memoized((isForward: boolean, count: number, steps: Rational) =>
    quickest(plansOf(system, { arithmetic: DOUBLE_DOUBLES, isForward }, count, steps)),
  );
  let first: Rational | undefined;
  let table: FloatWalk | undefined;
  const spent = new Map<Plan, number>();

  /** Once a span has cost as much as its whole matrix would, that matrix is worked out. */
  function goOn(walk: FloatWalk, steps: Rational): boolean {
    const { isForward } = walk.method;
    const [direct, whole] = [countOf(walk.method), size].map((k) => legOf(isForward, k, steps));
    if (!direct || !whole) return false;
    checkWork(direct.work);
    const before = spent.get(direct) ?? 0;
    spent.set(direct, before + direct.work);
    const product = 2 * DOUBLE_DOUBLES.cost * countOf(walk.method) * size ** 2;
    const isKept = before >= whole.work && product < direct.work && size <= MOST_SQUARED;
    walk.advance(steps, isKept ? { ...whole, isKept } : direct);
    return true;
  }

  return (at, bits) => {
    const steps = at.mul(system.pace);
    const isAlone = (first ??= at).equals(at);
    // A first request has 32 bits to spare, which floats need not give. A second asks for twice as
    // many, of which half will do.
    const isEnough = ({ arithmetic, error, work }: Plan): boolean =>
      arithmetic === DOUBLES
        ? isAlone && work > SLIGHT_WORK && error * entries <= 2 ** Math.min(31 - bits, -20)
        : error <= 2 ** -Math.max(bits / 2, Math.min(bits - 28, 48), 20);
    const plan = quickest(
      methods.flatMap((method) => plansOf(system, method, countOf(method), steps)).filter(isEnough),
    );
    if (!plan) return undefined;
    if (isAlone) {
      checkWork(plan.work);
      const walk = new FloatWalk(system, plan);
      walk.advance(steps, { ...plan, isLast: true });
      return walk.balls();
    }
    if (!table || table.steps.compare(steps) > 0) table = new FloatWalk(system, plan);
    const span = steps.sub(table.steps);
    return span.isZero() || goOn(table, span) ? table.balls() : undefined;
  };
}
