/** Where a rational function of one variable is greatest, among its critical points and the ends. */
import { fromRational } from './factor/integer-polynomial.js';
import { Q } from './field.js';
import * as poly from './polynomial.js';
import type { Polynomial } from './polynomial.js';
import { rationalDomain } from './rational-domain.js';
import { overCommonDenominator, Rational } from './rational.js';
import { RealRoot } from './real-roots.js';
import { realRoots, screened, signsJustAbove } from './real-signs.js';
import { fromDense } from './sparse.js';

type Poly = Polynomial<Rational>;

/** In lowest terms. */
export interface Ratio {
  readonly numerator: Poly;
  readonly denominator: Poly;
}

function risingRoots(p: Poly, from?: Rational, to?: Rational): RealRoot[] {
  return realRoots(fromRational(p), from, to).sort((a, b) => a.compare(b));
}

function isPositiveJustAbove(p: Poly, x: RealRoot): boolean {
  return signsJustAbove(x)(screened(overCommonDenominator(p).numerators)) > 0;
}

/** f(x) is an eigenvalue of multiplying by f in ℚ(x). The signs of f(x) − c tell which. */
function valueAt({ numerator, denominator }: Ratio, x: RealRoot): RealRoot {
  const modulus = x.polynomial.map(Q.from);
  const value = poly.mod(
    Q,
    poly.mul(Q, numerator, poly.inverseModulo(Q, denominator, modulus)),
    modulus,
  );
  if (value.length <= 1) return RealRoot.of(value[0] ?? Q.zero);
  const basis = modulus.slice(1).map((_, k) => poly.mod(Q, poly.shift(Q, value, k), modulus));
  const m = basis.map((row) => basis.map((_, j) => row[j] ?? Q.zero));
  const conjugates = rationalDomain
    .characteristicBlocks(fromDense(Q, m))
    .flatMap((block) => risingRoots(block));
  const isAbove = (c: Rational): boolean => isPositiveJustAbove(poly.sub(Q, value, [c]), x);
  const [found] = conjugates.filter(({ lower, upper }) => isAbove(lower) && !isAbove(upper));
  return found;
}

export type Greatest =
  /** Rising; more than one if they tie. */
  | { readonly kind: 'points'; readonly points: readonly RealRoot[] }
  | { readonly kind: 'constant' | 'pole' | 'unattained' };

/** Over the closed range, which without `to` has no end. A pole at an end is left out of it. */
export function greatestOn(f: Ratio, from: Rational, to?: Rational): Greatest {
  const { numerator, denominator } = f;
  const slope = poly.sub(
    Q,
    poly.mul(Q, poly.derivative(Q, numerator), denominator),
    poly.mul(Q, numerator, poly.derivative(Q, denominator)),
  );
  if (slope.length === 0) return { kind: 'constant' };
  if (risingRoots(denominator, from, to).length > 0) return { kind: 'pole' };
  const critical = risingRoots(slope, from, to);
  const [start, end] = [from, to].map((x) =>
    x && !poly.evaluate(Q, denominator, x).isZero() ? [RealRoot.of(x)] : [],
  );
  const rises = (x: RealRoot): boolean => isPositiveJustAbove(slope, x);
  const candidates = [...start, ...critical, ...end].map((point) => ({
    point,
    value: valueAt(f, point),
  }));
  const best = candidates.reduce<RealRoot | undefined>(
    (most, { value }) => (most && most.compare(value) >= 0 ? most : value),
    undefined,
  );
  // Towards an end that is left out, f tends to infinity, or to a limit that it does not take.
  const limit =
    !to && numerator.length <= denominator.length
      ? (numerator[denominator.length - 1] ?? Q.zero).div(poly.leading(denominator))
      : undefined;
  const escapesAbove =
    end.length === 0 &&
    rises(critical.at(-1) ?? RealRoot.of(from)) &&
    !(limit && best && best.compare(RealRoot.of(limit)) >= 0);
  const escapesBelow = start.length === 0 && !rises(RealRoot.of(from));
  if (!best || escapesAbove || escapesBelow) return { kind: 'unattained' };
  return {
    kind: 'points',
    points: candidates.filter(({ value }) => value.compare(best) === 0).map(({ point }) => point),
  };
}
