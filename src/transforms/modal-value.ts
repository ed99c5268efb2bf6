/**
 * Decimals from a closed form, for values that balls alone cannot settle: zero, a rounding boundary,
 * or a limit on a boundary plus something like 10^(−10⁹). The value is split into an exact fraction
 * and a rest whose modes do not cancel, so that its ball has a sign however tiny it is.
 *
 * In continuous time the rest is then irrational, by the Lindemann–Weierstrass theorem. In discrete
 * time modes whose ratio is a root of unity can cancel, so the chain is first watched every L steps
 * only, which merges them.
 */
import { toSignificant } from '../algebra/decimal.js';
import { powerOf, Q, sumOf } from '../algebra/field.js';
import { bitLength, lcm } from '../algebra/integer.js';
import * as matrix from '../algebra/matrix.js';
import * as ball from '../algebra/numeric/ball.js';
import type { Ball, BallField } from '../algebra/numeric/ball.js';
import { type Complex, complexBalls } from '../algebra/numeric/complex.js';
import { apparentOrder, turnsOf } from '../algebra/numeric/dominant-roots.js';
import { exp } from '../algebra/numeric/elementary.js';
import { encloseRoots } from '../algebra/numeric/isolation.js';
import { bitsFor, significant, timesPowerOfTen } from '../algebra/numeric/rounding.js';
import * as poly from '../algebra/polynomial.js';
import type { Polynomial } from '../algebra/polynomial.js';
import { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import { memoized } from '../base/cache.js';
import { checkLimit, type Limits } from '../base/limits.js';
import type { Time } from '../base/time.js';
import { RATIONALS } from '../expression/scalar-field.js';
import type { ClosedForm } from './closed-form.js';
import { closedFormOf } from './inverse.js';
import { exactValueAt } from './series.js';
import { isSteady } from './spectrum.js';
import type { LinearSystem } from './system.js';

type Poly = Polynomial<Rational>;

/** The sum of numerator(λ)/denominator(λ) · λⁿ or e^(λt) over the roots of `polynomial`. */
interface Part {
  readonly polynomial: Poly;
  readonly numerator: Poly;
  readonly denominator: Poly;
}

/** A closed form, and the time at which it is wanted. */
interface Moment {
  readonly time: Time;
  readonly form: ClosedForm<Rational>;
  readonly at: Rational;
}

/** An L for which no root, and no ratio of two roots of one modulus, seems to turn by 1/k with k ∤ L. */
function strideOf({ modes }: ClosedForm<Rational>): bigint {
  const field = complexBalls(64);
  const roots = modes.flatMap(({ polynomial, power }, k) =>
    power > 0 && modes[k - 1]?.polynomial === polynomial ? [] : encloseRoots(polynomial, 48),
  );
  const [turns, moduli] = [roots.map(turnsOf), roots.map(field.modulus)];
  const angles = turns.flatMap((turn, i) => [
    turn,
    ...turns
      .slice(0, i)
      .flatMap((other, j) => (ball.overlap(moduli[i], moduli[j]) ? [turn - other] : [])),
  ]);
  return angles.reduce(
    (stride, angle) => lcm(stride, BigInt(apparentOrder(angle, 60 + 6 * roots.length) ?? 1)),
    1n,
  );
}

/** The closed forms behind one time serve every other. */
function momentsOf(system: LinearSystem<Rational>): (at: Rational) => Moment {
  const { time, matrix: m, left, right } = system;
  const form = closedFormOf(RATIONALS, system);
  const stride = time === 'discrete' ? strideOf(form) : 1n;
  if (stride === 1n) return (at) => ({ time, form, at });
  const leap = sparse.fromDense(Q, exactValueAt(RATIONALS, { time, matrix: m }, stride));
  const watchedFrom = memoized((first: bigint) => {
    const start = exactValueAt(RATIONALS, { time, matrix: m, left }, first);
    return closedFormOf(RATIONALS, { time, matrix: leap, left: start, right });
  });
  return ({ num }) => ({ time, form: watchedFrom(num % stride), at: Rational.of(num / stride) });
}

/** The parts of one entry that are not zero, slowest first, with their powers of n or t put in. */
function partsOf({ form, at }: Moment, row: number, column: number): Part[] {
  const parts = new Map<string, Part>();
  for (const { polynomial, power, numerator, denominator } of form.modes) {
    const own = poly.trim(
      Q,
      numerator.map((c) => c[row][column].mul(at.pow(power))),
    );
    const sum = parts.get(polynomial.join()) ?? { numerator: [], denominator: [Q.one] };
    const times = (a: Poly, b: Poly): Poly => poly.mod(Q, poly.mul(Q, a, b), polynomial);
    parts.set(polynomial.join(), {
      polynomial,
      numerator: poly.add(Q, times(sum.numerator, denominator), times(own, sum.denominator)),
      denominator: times(sum.denominator, denominator),
    });
  }
  return [...parts.values()].filter(({ numerator }) => numerator.length > 0);
}

/** The j for which the part is a fraction times 10^(jn): 0 for the constant part. */
function decimalGrowth(time: Time, { polynomial }: Part): bigint | undefined {
  if (isSteady(Q, time, polynomial)) return 0n;
  if (time === 'continuous' || polynomial.length > 2) return undefined;
  const power = /^-1(?:\/1)?(0+)$/.exec(polynomial[0].toString());
  return power ? BigInt(polynomial[0].isInteger() ? power[1].length : -power[1].length) : undefined;
}

function encloseParts({ time, at }: Moment, parts: readonly Part[], bits: number): Ball {
  const field = complexBalls(bits);
  const valueAt = (p: Poly, root: Complex): Complex =>
    poly.evaluate(field, p.map(field.from), root);
  const terms = parts.flatMap(({ polynomial, numerator, denominator }) =>
    encloseRoots(polynomial, bits).map((root) => {
      const growth =
        time === 'discrete'
          ? powerOf(field, root, at.num)
          : exp(field, field.mul(root, field.from(at)));
      return field.mul(growth, field.div(valueAt(numerator, root), valueAt(denominator, root)));
    }),
  );
  return sumOf(field, terms).re;
}

function roundedSum(
  field: BallField,
  exact: Rational,
  rest: Ball,
  digits: number,
): string | undefined {
  // No rounding boundary but the fraction itself lies within this gap of it.
  const gap = 4n * exact.den ** 2n * 10n ** BigInt(digits + 1);
  const side = ball.sign(rest);
  if (side && !exact.isZero() && rest.top < -bitLength(gap)) {
    return toSignificant(exact.add(Rational.of(side, gap)), digits);
  }
  return significant(field.add(field.from(exact), rest), digits);
}

function entryDecimal(
  moment: Moment,
  parts: readonly Part[],
  digits: number,
  limits: Limits,
): string {
  const { time, at } = moment;
  if (parts.length === 0) return '0';
  const growth = decimalGrowth(time, parts[0]);
  const exact = growth === undefined ? Q.zero : parts[0].numerator[0].div(parts[0].denominator[0]);
  const others = growth === undefined ? parts : parts.slice(1);
  const places = (growth ?? 0n) * at.num;
  const scaledBack = (decimal: string): string =>
    places === 0n ? decimal : timesPowerOfTen(decimal, places, others.length === 0);
  if (others.length === 0) return scaledBack(toSignificant(exact, digits));
  const decimal = ball.withRisingPrecision(
    bitsFor(digits) + 2 * bitLength(at.num / at.den),
    (bits) => {
      checkLimit(bits / 100, limits.digits, 'The working precision, in hundreds of bits,');
      const field = ball.realBalls(bits);
      const rest = field.mul(
        encloseParts(moment, others, bits),
        powerOf(field, field.from(10), -places),
      );
      return roundedSum(field, exact, rest, digits);
    },
  );
  return scaledBack(decimal);
}

/** The system at n or t = `at`, to so many digits. */
export type Decimals = (at: Rational, digits: number) => string[][];

/** Both sides of the system must be given. */
export function decimalsFromModes(
  system: Required<LinearSystem<Rational>>,
  limits: Limits,
): Decimals {
  const momentAt = momentsOf(system);
  return (at, digits) => {
    const moment = momentAt(at);
    if (moment.form.impulses.some((impulse) => BigInt(impulse.at) === moment.at.num)) {
      return matrix.map(exactValueAt(RATIONALS, system, at.num), (value) =>
        toSignificant(value, digits),
      );
    }
    return matrix.build(system.left.length, system.right[0].length, (i, j) =>
      entryDecimal(moment, partsOf(moment, i, j), digits, limits),
    );
  };
}
