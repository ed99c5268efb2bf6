import { bitLength, gcd, lcm } from './integer.js';

/** Below this, a gcd or a conversion to text costs no more than any trick that would save it. */
const SHORT = 2n ** 80n;

const recentTexts = new Map<bigint, string>();

/** The entries of a vector have a few long denominators between them, each written out once. */
function denominatorText(den: bigint): string {
  if (den < SHORT) return `${den}`;
  if (recentTexts.size > 32) recentTexts.clear();
  const text = recentTexts.get(den) ?? `${den}`;
  recentTexts.set(den, text);
  return text;
}

export type Sign = -1 | 0 | 1;

/** A fraction in lowest terms with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly num: bigint,
    readonly den: bigint,
  ) {}

  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    const num = BigInt(numerator);
    const den = BigInt(denominator);
    if (den === 1n) return new Rational(num, 1n);
    if (den === 0n) throw new RangeError('Division by zero');
    const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
    return divisor === 1n ? new Rational(num, den) : new Rational(num / divisor, den / divisor);
  }

  /** Skips the gcd: the caller knows that the two are coprime and that `den` is positive. */
  static reduced(num: bigint, den: bigint): Rational {
    return new Rational(num, den);
  }

  /** Henrici's sum: only a factor of gcd(den, other.den) can cancel. */
  add(other: Rational): Rational {
    if (this.num === 0n) return other;
    if (other.num === 0n) return this;
    if (this.den === other.den) return Rational.of(this.num + other.num, this.den);
    const shared = gcd(this.den, other.den);
    const cofactor = this.den / shared;
    const num = this.num * (other.den / shared) + other.num * cofactor;
    const divisor = shared === 1n ? 1n : gcd(num, shared);
    return new Rational(num / divisor, cofactor * (other.den / divisor));
  }

  sub(other: Rational): Rational {
    return this.add(other.neg());
  }

  mul(other: Rational): Rational {
    if (this.num === 0n || other.num === 0n) return Rational.ZERO;
    if (this.den === 1n && other.den === 1n) return new Rational(this.num * other.num, 1n);
    const left = other.den === 1n ? 1n : gcd(this.num, other.den);
    const right = this.den === 1n ? 1n : gcd(other.num, this.den);
    return new Rational(
      (this.num / left) * (other.num / right),
      (this.den / right) * (other.den / left),
    );
  }

  div(other: Rational): Rational {
    return this.mul(other.inverse());
  }

  inverse(): Rational {
    if (this.num === 0n) throw new RangeError('Division by zero');
    return this.num < 0n ? new Rational(-this.den, -this.num) : new Rational(this.den, this.num);
  }

  neg(): Rational {
    return new Rational(-this.num, this.den);
  }

  abs(): Rational {
    return this.num < 0n ? this.neg() : this;
  }

  pow(exponent: number): Rational {
    if (exponent < 0) return this.inverse().pow(-exponent);
    return new Rational(this.num ** BigInt(exponent), this.den ** BigInt(exponent));
  }

  sign(): Sign {
    return this.num < 0n ? -1 : this.num > 0n ? 1 : 0;
  }

  compare(other: Rational): Sign {
    const left = this.num * other.den;
    const right = other.num * this.den;
    return left < right ? -1 : left > right ? 1 : 0;
  }

  equals(other: Rational): boolean {
    return this.num === other.num && this.den === other.den;
  }

  isZero(): boolean {
    return this.num === 0n;
  }

  isInteger(): boolean {
    return this.den === 1n;
  }

  toString(): string {
    return this.den === 1n ? `${this.num}` : `${this.num}/${denominatorText(this.den)}`;
  }
}

/** Integers over one positive denominator, not necessarily in lowest terms. */
export interface OverDenominator {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** The values over their least common denominator. */
export function overCommonDenominator(values: readonly Rational[]): OverDenominator {
  let denominator = 1n;
  for (const { den } of values) if (den !== denominator) denominator = lcm(denominator, den);
  const numerators = values.map(({ num, den }) =>
    den === denominator ? num : num * (denominator / den),
  );
  return { numerators, denominator };
}

/** So many values seldom share much with a modulus, unless each of them does. */
const GROUP = 16;

/**
 * gcd(value, modulus) for each value. All of these divide gcd(Π values, modulus), so one long gcd
 * usually leaves only short ones. If it does not, smaller groups get their turn.
 */
function sharedFactors(values: readonly bigint[], modulus: bigint): bigint[] {
  if (modulus < SHORT || values.length < 3) return values.map((value) => gcd(value, modulus));
  let product = 1n;
  for (let k = 0; k < values.length && product !== 0n; k++) {
    product = (product * values[k]) % modulus;
  }
  const shared = gcd(product, modulus);
  if (shared < SHORT || values.length <= GROUP) return values.map((value) => gcd(value, shared));
  const group = Math.max(GROUP, Math.ceil(values.length / GROUP));
  const factors: bigint[] = [];
  for (let start = 0; start < values.length; start += group) {
    for (const factor of sharedFactors(values.slice(start, start + group), shared)) {
      factors.push(factor);
    }
  }
  return factors;
}

/** Each numerator over the denominator, in lowest terms. */
export function inLowestTerms({ numerators, denominator }: OverDenominator): Rational[] {
  const divisors = sharedFactors(
    numerators.filter((num) => num !== 0n),
    denominator,
  );
  let next = 0;
  return numerators.map((num) => {
    if (num === 0n) return Rational.ZERO;
    const divisor = divisors[next++];
    return divisor === 1n
      ? Rational.reduced(num, denominator)
      : Rational.reduced(num / divisor, denominator / divisor);
  });
}

/** The positive c for which the values over c are coprime integers; 1 if all are zero. */
export function rationalContent(values: Iterable<Rational>): Rational {
  let num = 0n;
  let den = 1n;
  for (const value of values) {
    if (num !== 1n) num = gcd(num, value.num);
    if (value.den !== 1n) den = lcm(den, value.den);
  }
  return num === 0n ? Rational.ONE : Rational.reduced(num, den);
}

/** A lower bound on the digits that each further power of `value` adds. */
export function digitsOf({ num, den }: Rational): number {
  return (Math.max(bitLength(num), bitLength(den)) - 1) * Math.log10(2);
}
