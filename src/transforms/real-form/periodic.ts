/**
 * A mode in discrete time whose roots are λ = rζ, for a rational r and the primitive m-th roots of
 * unity ζ. With the coefficient Σ bⱼζ^j, the pair of roots at the angles ±θ adds up to
 * rⁿ Σ 2bⱼ cos (n + j)θ.
 */
import { cyclotomicOrder, cyclotomicPolynomial } from '../../algebra/factor/cyclotomic.js';
import { floorDivide, floorRoot, gcd } from '../../algebra/integer.js';
import * as matrix from '../../algebra/matrix.js';
import { entryOf, mapPowers, powersModulo } from '../../algebra/matrix-polynomial.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { Mode } from '../closed-form.js';
import { overRationals } from '../spectrum.js';
import { growth, multiple, type Summand, timeSymbol, wave } from './term.js';

interface Circle {
  readonly radius: Rational;
  readonly order: number;
}

/** The radius r and the order m, if the roots of the factor are such. */
export function circleOf<T>(field: ScalarField<T>, factor: Polynomial<T>): Circle | undefined {
  const p = overRationals(field, factor);
  if (!p) return undefined;
  const degree = poly.degree(p);
  const radius = Rational.of(floorRoot(p[0].abs().num, degree), floorRoot(p[0].den, degree));
  if (radius.isZero() || !radius.pow(degree).equals(p[0].abs())) return undefined;
  const order = cyclotomicOrder(p.map((c, k) => c.mul(radius.pow(k - degree))));
  return order === undefined ? undefined : { radius, order };
}

const HALF = Rational.of(1, 2);
const PI = ex.constant('pi');

/** cos πa for the a in [0, 1/2] where it is c√d. */
const KNOWN_COSINES = new Map<string, readonly [Rational, Expression]>([
  ['0', [Rational.ONE, ex.ONE]],
  ['1/6', [HALF, ex.call('sqrt', ex.number(3))]],
  ['1/4', [HALF, ex.call('sqrt', ex.number(2))]],
  ['1/3', [HALF, ex.ONE]],
  ['1/2', [Rational.ZERO, ex.ONE]],
]);

/** cos πa or sin πa, as a fraction times 1, a square root, or the function of an acute angle. */
function acute(
  name: 'cos' | 'sin',
  a: Rational,
): { key: string; factor: Rational; value: Expression } {
  const shifted = name === 'cos' ? a : a.sub(HALF);
  const turns = floorDivide(2n * shifted.num + shifted.den, 2n * shifted.den);
  const angle = shifted.sub(Rational.of(turns)).abs();
  const sign = Rational.of(turns % 2n === 0n ? 1 : -1);
  const [factor, value] = KNOWN_COSINES.get(String(angle)) ?? [
    Rational.ONE,
    ex.call(name, ex.scaled(PI, name === 'cos' ? angle : HALF.sub(angle))),
  ];
  return { key: ex.isOne(value) ? '0' : String(angle), factor: factor.mul(sign), value };
}

/** Σ weights[j] · cos(jπa), or with sines, with equal angles gathered. */
function harmonics<T>(
  field: ScalarField<T>,
  name: 'cos' | 'sin',
  weights: Polynomial<T>,
  a: Rational,
): Expression {
  const gathered = new Map<string, { weight: T; value: Expression }>();
  weights.forEach((weight, j) => {
    if (field.isZero(weight)) return;
    const { key, factor, value } = acute(name, a.mul(Rational.of(j)));
    gathered.set(key, {
      weight: field.add(
        gathered.get(key)?.weight ?? field.zero,
        field.mul(weight, field.from(factor)),
      ),
      value,
    });
  });
  return ex.sum(
    [...gathered.values()].map(({ weight, value }) => multiple(field.toExpression(weight), value)),
  );
}

/** The coefficient as b ζ^e, if it is a single power; `powers` lists all the powers of ζ. */
function asMonomial<T>(
  field: ScalarField<T>,
  b: Polynomial<T>,
  powers: readonly Polynomial<T>[],
): Polynomial<T> | undefined {
  const found = powers.flatMap((power, e) => {
    if (power.length !== b.length) return [];
    const ratio = field.div(poly.leading(b), poly.leading(power));
    return power.every((c, k) => field.equals(field.mul(c, ratio), b[k]))
      ? [poly.shift(field, [ratio], e)]
      : [];
  });
  // In an even order, −1 is a power of ζ too: take the form with the positive factor.
  return (
    found.find((monomial) => field.toRational(poly.leading(monomial))?.sign() === 1) ?? found[0]
  );
}

export function periodicTerms<T>(
  field: ScalarField<T>,
  mode: Mode<T>,
  { radius, order }: Circle,
): Summand[] {
  const { polynomial, numerator, denominator } = mode;
  const twiceInverse = poly.scale(
    field,
    poly.inverseModulo(field, denominator, polynomial),
    field.from(2),
  );
  const images = powersModulo(field, polynomial, numerator.length, twiceInverse).map((image) =>
    image.map((c, k) => field.mul(c, field.from(radius.pow(k)))),
  );
  const inZeta = mapPowers(field, numerator, images);
  const powers = powersModulo(
    field,
    cyclotomicPolynomial(order).map((c) => field.from(c)),
    order,
  );
  const weights = matrix.map(numerator[0], (_, i, j) => {
    const b = entryOf(field, inZeta, i, j);
    return asMonomial(field, b, powers) ?? b;
  });

  const envelope = growth('discrete', mode.power, ex.number(radius));
  const turns = Array.from({ length: Math.floor(order / 2) }, (_, k) => k + 1);
  return turns
    .filter((k) => gcd(BigInt(k), BigInt(order)) === 1n)
    .map((k): Summand => {
      const a = Rational.of(2 * k, order);
      const phase = (shift: number): Expression =>
        ex.scaled(ex.product([PI, ex.sum([timeSymbol('discrete'), ex.number(shift)])]), a);
      const general = wave(
        envelope,
        phase(0),
        (i, j) => harmonics(field, 'cos', weights[i][j], a),
        (i, j) => harmonics(field, 'sin', poly.neg(field, weights[i][j]), a),
      );
      return (view) => {
        const b = 'row' in view ? weights[view.row][view.column] : [];
        if (b.filter((c) => !field.isZero(c)).length !== 1) return general(view);
        const shift = 2 * poly.degree(b) > order ? poly.degree(b) - order : poly.degree(b);
        return ex.product([
          field.toExpression(poly.leading(b)),
          envelope,
          ex.call('cos', phase(shift)),
        ]);
      };
    });
}
