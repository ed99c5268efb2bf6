/** Real algebraic numbers, isolated by Descartes' rule of signs. */
import { toSignificant } from './decimal.js';
import { type IntegerPolynomial, stretched, taylorShift } from './factor/integer-polynomial.js';
import { floorDivide } from './integer.js';
import { degree } from './polynomial.js';
import { overCommonDenominator, Rational, type Sign } from './rational.js';

/** f(num/den) · den^(degree of f). */
function scaledValue(f: IntegerPolynomial, num: bigint, den: bigint): bigint {
  let [value, power] = [0n, 1n];
  for (let k = degree(f); k >= 0; k--, power *= den) value = value * num + f[k] * power;
  return value;
}

export function signAt(f: IntegerPolynomial, { num, den }: Rational): Sign {
  return Rational.of(scaledValue(f, num, den)).sign();
}

/** The number of roots strictly between the ends, with multiplicity, or that plus an even number. */
export function descartesBound(f: IntegerPolynomial, lower: Rational, upper: Rational): number {
  const { numerators, denominator } = overCommonDenominator([lower, upper]);
  const [a, b] = numerators;
  const cleared = stretched(f.toReversed(), denominator).reverse();
  const onUnitInterval = stretched(taylorShift(cleared, a), b - a);
  const signs = taylorShift(onUnitInterval.reverse(), 1n).filter((c) => c !== 0n);
  return signs.filter((c, k) => k > 0 && c < 0n !== signs[k - 1] < 0n).length;
}

export function midpoint(a: Rational, b: Rational): Rational {
  return a.add(b).div(Rational.of(2));
}

/** A real root of an irreducible polynomial. Its interval narrows whenever a question needs that. */
export class RealRoot {
  /** The bits that the next refinement tries to gain. */
  private stride = 1;

  private constructor(
    /** Primitive, with a positive leading coefficient. */
    readonly polynomial: IntegerPolynomial,
    /** The root is the only one strictly between these, or is rational and equals both. */
    public lower: Rational,
    public upper: Rational,
  ) {}

  static of(value: Rational): RealRoot {
    return new RealRoot([-value.num, value.den], value, value);
  }

  /** The roots of an irreducible `f` strictly between the ends, rising. */
  static between(f: IntegerPolynomial, lower: Rational, upper: Rational): RealRoot[] {
    const roots: RealRoot[] = [];
    const pending = [[lower, upper]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [a, b] = next;
      const bound = descartesBound(f, a, b);
      if (bound > 1) pending.push([midpoint(a, b), b], [a, midpoint(a, b)]);
      if (bound !== 1) continue;
      roots.push(degree(f) === 1 ? RealRoot.of(Rational.of(-f[0], f[1])) : new RealRoot(f, a, b));
    }
    return roots;
  }

  isRational(): boolean {
    return degree(this.polynomial) === 1;
  }

  private width(): Rational {
    return this.upper.sub(this.lower);
  }

  /**
   * One step of Abbott's quadratic refinement: of 2^stride equal parts, try the one that the secant
   * points to. A hit doubles the stride; a miss halves it, down to plain bisection.
   */
  refine(): void {
    if (this.isRational()) return;
    const { numerators, denominator } = overCommonDenominator([this.lower, this.upper]);
    const [a, b] = numerators;
    const [atLower, atUpper] = [a, b].map((end) => scaledValue(this.polynomial, end, denominator));
    const parts = 1n << BigInt(this.stride);
    const part = (parts * atLower) / (atLower - atUpper);
    const [left, right] = [part, part + 1n].map((k) =>
      Rational.of(a * parts + (b - a) * k, denominator * parts),
    );
    const isBelow = (x: Rational): boolean => signAt(this.polynomial, x) < 0 === atLower < 0n;
    let hit = false;
    if (!isBelow(left)) this.upper = left;
    else if (isBelow(right)) this.lower = right;
    else [this.lower, this.upper, hit] = [left, right, true];
    this.stride = hit ? 2 * this.stride : Math.ceil(this.stride / 2);
  }

  narrowTo(width: Rational): void {
    while (this.width().compare(width) > 0) this.refine();
  }

  compare(other: RealRoot): Sign {
    const [f, g] = [this.polynomial, other.polynomial];
    const conjugate = f.length === g.length && f.every((c, k) => c === g[k]);
    if (conjugate && this.isRational()) return 0;
    for (;;) {
      if (this.upper.compare(other.lower) <= 0) return -1;
      if (other.upper.compare(this.lower) <= 0) return 1;
      const lower = this.lower.compare(other.lower) > 0 ? this.lower : other.lower;
      const upper = this.upper.compare(other.upper) < 0 ? this.upper : other.upper;
      if (conjugate && signAt(f, lower) !== signAt(f, upper)) return 0;
      (this.width().compare(other.width()) > 0 ? this : other).refine();
    }
  }

  /** Correctly rounded. */
  toSignificant(digits: number): string {
    for (; ; this.refine()) {
      const decimal = toSignificant(this.lower, digits);
      if (decimal === toSignificant(this.upper, digits)) return decimal;
    }
  }

  /** Two decimals, as short as will do, between which this is the only root of its polynomial. */
  isolatingInterval(): [Rational, Rational] {
    if (this.isRational()) return [this.lower, this.upper];
    for (let scale = 100n; ;) {
      const [below, above] = [this.lower, this.upper].map((x) => floorDivide(x.num * scale, x.den));
      if (below !== above) {
        this.refine();
        continue;
      }
      const [lower, upper] = [below, below + 1n].map((end) => Rational.of(end, scale));
      if (descartesBound(this.polynomial, lower, upper) === 1) return [lower, upper];
      scale *= 10n;
    }
  }
}
