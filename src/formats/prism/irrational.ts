/** Roots and logarithms. One that is no fraction can still be compared and rounded exactly. */
import { bitLength, floorRoot } from '../../algebra/integer.js';
import { digitsOf, Rational } from '../../algebra/rational.js';
import { checkLimit, type Limits } from '../../base/limits.js';

/** A real number x, known by the sign of x − r for each fraction r. */
export class Irrational {
  constructor(readonly compare: (r: Rational) => number) {}

  plus(term: Rational): Irrational {
    return new Irrational((r) => this.compare(r.sub(term)));
  }

  /** `factor` is not 0. */
  times(factor: Rational): Irrational {
    return new Irrational((r) => factor.sign() * this.compare(r.div(factor)));
  }

  floor(): bigint {
    const reaches = (n: bigint): boolean => this.compare(Rational.of(n)) >= 0;
    let [low, high] = [-1n, 1n];
    while (!reaches(low)) low *= 2n;
    while (reaches(high)) high *= 2n;
    while (high - low > 1n) {
      const middle = (low + high) / 2n;
      if (reaches(middle)) low = middle;
      else high = middle;
    }
    return low;
  }
}

/** A whole power, refused before it is built if it is too long. `base` is not 0. */
export function wholePower(base: Rational, exponent: bigint, limits: Limits): Rational {
  if (base.abs().equals(Rational.ONE)) return exponent % 2n === 0n ? Rational.ONE : base;
  const digits = digitsOf(base) * Math.abs(Number(exponent));
  checkLimit(digits, limits.digits, 'the number of digits in a power');
  return base.pow(Number(exponent));
}

/** The `degree`-th root of x > 0, if it is a fraction. */
function exactRoot(x: Rational, degree: bigint): Rational | undefined {
  if (x.equals(Rational.ONE)) return x;
  if (degree > Math.max(bitLength(x.num), bitLength(x.den))) return undefined;
  const k = Number(degree);
  const root = Rational.of(floorRoot(x.num, k), floorRoot(x.den, k));
  return root.pow(k).equals(x) ? root : undefined;
}

/** x^(p/q) for x > 0. It exceeds r > 0 just if x^p exceeds r^q. */
export function power(x: Rational, { num, den }: Rational, limits: Limits): Rational | Irrational {
  const root = exactRoot(x, den);
  if (root) return wholePower(root, num, limits);
  return new Irrational((r) =>
    r.sign() <= 0 ? 1 : wholePower(x, num, limits).compare(wholePower(r, den, limits)),
  );
}

/** log x to a base b, for positive x and b ≠ 1. If b > 1, it exceeds p/q just if x^q exceeds b^p. */
export function logarithm(x: Rational, base: Rational, limits: Limits): Rational | Irrational {
  const direction = base.compare(Rational.ONE);
  const value = new Irrational(
    ({ num, den }) => direction * wholePower(x, den, limits).compare(wholePower(base, num, limits)),
  );
  // Let b = c^k with k as large as can be. The logarithm is a fraction just if x is a power of c.
  let [c, k] = [base, 1n];
  for (let degree = 2n; degree <= Math.max(bitLength(c.num), bitLength(c.den)); degree++)
    for (let root; (root = exactRoot(c, degree));) [c, k] = [root, k * degree];
  const part = (y: Rational): number => bitLength(y.num * y.den);
  // Then x = c^±m has a numerator times denominator of (num c · den c)^m, which bounds m.
  let multiple = Rational.ONE;
  for (let m = 0n; part(multiple) <= part(x); m++, multiple = multiple.mul(c)) {
    if (multiple.equals(x)) return Rational.of(m, k);
    if (multiple.inverse().equals(x)) return Rational.of(-m, k);
  }
  return value;
}
