/**
 * A mode whose roots are λ = σ ± c√d. Its coefficient A + Bλ is then (A + Bσ) ± Bc√d, and a complex
 * pair σ ± iω adds up to rⁿ (2(A + Bσ) cos nθ − 2Bω sin nθ).
 */
import { quadraticRoot, squareRoot, type Surd } from '../../algebra/number-field/quadratic.js';
import { Rational, type Sign } from '../../algebra/rational.js';
import type { Time } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { children, type Expression } from '../../expression/tree.js';
import type { Mode } from '../closed-form.js';
import { symbolicTerm, timesRoot } from './symbolic-surd.js';
import { growth, multiple, type Summand, times, timeSymbol, wave } from './term.js';

/** Among irrational constants, the squares are those that their names show. */
function splitRoot<T>(field: ScalarField<T>, square: T): Surd<T> {
  const { constants } = field;
  return constants
    ? squareRoot(constants.names, constants.reduced(square))
    : squareRoot(field, square);
}

function signOf<T>(field: ScalarField<T>, value: T): Sign | undefined {
  return field.toRational(value)?.sign() ?? field.constants?.sign(value);
}

function surd<T>(field: ScalarField<T>, a: T, b: T, d: T): Expression {
  const e = writtenSurd(field, a, b, d);
  return field.constants?.simplest(e) ?? e;
}

/** a + b√d, over one denominator and with a common minus sign in front. */
function writtenSurd<T>(field: ScalarField<T>, a: T, b: T, d: T): Expression {
  if (field.equals(d, field.one)) return field.toExpression(field.add(a, b));
  if (field.isZero(a) && !field.toRational(d)) return timesRoot(field, b, d);
  const den = field.toRational(field.content([a, b]))?.den ?? 1n;
  const [plain, radical] = [a, b].map((part) =>
    field.toExpression(field.mul(part, field.from(den))),
  );
  const parts = [plain, multiple(radical, ex.call('sqrt', field.toExpression(d)))];
  const hasMinus = (part: Expression): boolean => ex.isZero(part) || ex.splitSign(part).negative;
  // With parameters, both roots read alike: −(λ + μ ∓ √d).
  const negative = plain.kind === 'negative' || parts.every(hasMinus);
  const magnitude = ex.quotient(ex.sum(negative ? parts.map(ex.negative) : parts), ex.number(den));
  return negative ? ex.negative(magnitude) : magnitude;
}

/** The positive root of a positive square. A parameter may have either sign, and stays inside. */
function positiveRoot<T>(field: ScalarField<T>, square: T, factor = field.one): Expression {
  const root = signOf(field, square) && splitRoot(field, square);
  const sign = root && signOf(field, root.b);
  if (!root || !sign) return surd(field, field.zero, factor, square);
  const size = field.mul(root.b, field.from(sign));
  return surd(field, field.zero, field.mul(factor, size), root.d);
}

/** By Niven's theorem, these are all the rational cos²θ for which θ is a rational multiple of π. */
const ACUTE_ANGLES = new Map([
  ['0', Rational.of(1, 2)],
  ['1/4', Rational.of(1, 3)],
  ['1/2', Rational.of(1, 4)],
  ['3/4', Rational.of(1, 6)],
]);

/** nθ, for the angle 0 < θ < π of a root with this real part and squared modulus. */
function discretePhase<T>(field: ScalarField<T>, real: T, norm: T): Expression {
  const n = timeSymbol('discrete');
  const sign = signOf(field, real);
  const cosSquared = field.div(field.mul(real, real), norm);
  const acute = ACUTE_ANGLES.get(String(field.toRational(cosSquared)));
  if (acute && sign !== undefined) {
    return ex.scaled(
      ex.product([ex.constant('pi'), n]),
      sign < 0 ? Rational.ONE.sub(acute) : acute,
    );
  }
  const angle =
    sign === 1
      ? ex.call(
          'arctan',
          positiveRoot(field, field.sub(field.div(field.one, cosSquared), field.one)),
        )
      : ex.call('arccos', positiveRoot(field, norm, field.div(real, norm)));
  return ex.product([n, angle]);
}

/** The roots σ ± iω as they are written: the modulus or σ, nθ or ωt, and a multiple of ω. */
interface Oscillation<T> {
  readonly size: Expression;
  readonly phase: Expression;
  readonly frequency: (factor: T) => Expression;
}

/** Either sign of ω serves. */
function continuousOscillation<T>(
  field: ScalarField<T>,
  centre: T,
  outside: T,
  inside: T,
): Oscillation<T> {
  const frequency = (factor: T): Expression =>
    surd(field, field.zero, field.mul(factor, outside), field.neg(inside));
  const phase = multiple(frequency(field.one), timeSymbol('continuous'));
  return { size: field.toExpression(centre), phase, frequency };
}

/**
 * sin θ > 0 fixes the sign of ω. Where only the size of the roots has parameters, they are `outside`
 * times numbers, and its sign does not matter.
 */
function discreteOscillation<T>(
  field: ScalarField<T>,
  centre: T,
  norm: T,
  outside: T,
): Oscillation<T> {
  const hasFixedAngle = field.toRational(field.div(field.mul(centre, centre), norm)) !== undefined;
  const unit = hasFixedAngle && !field.toRational(norm) ? outside : field.one;
  const [real, square] = [field.div(centre, unit), field.div(norm, field.mul(unit, unit))];
  const imaginarySquare = field.sub(square, field.mul(real, real));
  return {
    size: positiveRoot(field, square, unit),
    phase: discretePhase(field, real, square),
    frequency: (factor) => positiveRoot(field, imaginarySquare, field.mul(factor, unit)),
  };
}

/** The roots r (cos θ ± i sin θ), if θ is an angle that the formula itself holds. */
function typedOscillation<T>(
  field: ScalarField<T>,
  centre: T,
  norm: T,
): Oscillation<T> | undefined {
  const squared = (value: T): T => field.mul(value, value);
  const found = field.constants?.angles.find(
    ({ cos }) =>
      !field.toRational(cos) && field.equals(field.mul(norm, squared(cos)), squared(centre)),
  );
  if (!found) return undefined;
  const size = field.div(centre, found.cos);
  return {
    size: field.toExpression(size),
    phase: multiple(found.angle, timeSymbol('discrete')),
    frequency: (factor) => field.toExpression(field.mul(factor, field.mul(size, found.sin))),
  };
}

function hasMinusSign(e: Expression): boolean {
  return ex.splitSign(e).negative || children(e).some(hasMinusSign);
}

export function quadraticTerms<T>(
  field: ScalarField<T>,
  time: Time,
  { polynomial, power, numerator }: Mode<T>,
): Summand[] {
  const [norm] = polynomial;
  const root = quadraticRoot(field, polynomial, (square) => splitRoot(field, square));
  const { a: centre, b: outside, d: inside } = root;
  const slope = (i: number, j: number): T => numerator[1]?.[i][j] ?? field.zero;
  const mean = (i: number, j: number): T =>
    field.add(numerator[0][i][j], field.mul(slope(i, j), centre));
  const sign = signOf(field, inside);
  const typed = time === 'discrete' ? typedOscillation(field, centre, norm) : undefined;

  // cos ωt and sin(ωt)/ω are even in ω, so a wave is right whatever the parameters' signs.
  const oscillates = time === 'continuous' && !hasMinusSign(field.toExpression(field.neg(inside)));
  if (sign === undefined && !oscillates && !typed) {
    const radical = (i: number, j: number): T => field.mul(slope(i, j), outside);
    return [outside, field.neg(outside)].map((offset, k) => {
      const basis = growth(time, power, surd(field, centre, offset, inside));
      return symbolicTerm(field, basis, mean, radical, { square: inside, negated: k > 0 });
    });
  }
  if (sign === 1) {
    const offsets = [outside, field.neg(outside)];
    if (time === 'discrete' && signOf(field, centre) === -1) offsets.reverse();
    return offsets.map(
      (offset) => (view) =>
        times(
          view,
          (i, j) => surd(field, mean(i, j), field.mul(slope(i, j), offset), inside),
          growth(time, power, surd(field, centre, offset, inside)),
        ),
    );
  }

  const { size, phase, frequency } =
    time === 'discrete'
      ? (typed ?? discreteOscillation(field, centre, norm, outside))
      : continuousOscillation(field, centre, outside, inside);
  return [
    wave(
      growth(time, power, size),
      phase,
      (i, j) => field.toExpression(field.mul(field.from(2), mean(i, j))),
      (i, j) => frequency(field.mul(field.from(-2), slope(i, j))),
    ),
  ];
}
