/** The distinct numbers of one computation, each kept once and known by its place. */
import { approximate } from '../../../algebra/decimal.js';
import { bitLength, gcd, lcm } from '../../../algebra/integer.js';
import { Rational } from '../../../algebra/rational.js';
import { checkLimit } from '../../../base/limits.js';
import { WordTable } from '../../../base/word-table.js';
import type { ScalarField } from '../../../expression/scalar-field.js';
import { reducedWithin } from '../rational-ranking.js';

export const ZERO = 0;
export const ONE = 1;

/** A prime below 2³¹ of which 2 and 10 have long periods. */
const MODULUS = 2147483629n;
/** The length of one fraction in so many is measured. */
const SAMPLE = 16;
/** Beyond this, the support saves little on a gcd. */
const LONG_SUPPORT = 2n ** 512n;
/** Products of numbers between this and its inverse neither underflow nor overflow. */
const LEAST_DOUBLE = 2 ** -480;
/** Fewer new digits than these, or than this share of the limit, are not worth a sweep. */
const SWEEP_DIGITS = 5e6;
const SWEEP_SHARE = 1 / 40;
/** The values that are held and those let go may together have so many times the limit's digits. */
const TURNOVER = 10;

export class Scalars<T> {
  readonly values: T[] = [];
  private doubles: number[] = [];
  private readonly given = new Map<T, number>();
  /** Fractions are found by the residues of their two parts, and a count of those that share both. */
  private residues = new WordTable(3);
  private readonly key = new Int32Array(3);
  private placeOfResidues: number[] = [];
  /** Until it is long, a multiple of each prime in the denominator of any fraction here. */
  private support = 1n;

  /** Estimates of the digits that are held, that the last sweep kept, and that all sweeps let go. */
  private digits = 0;
  private keptDigits = 0;
  private sweptDigits = 0;

  constructor(
    private readonly field: ScalarField<T>,
    private readonly mostDigits = Infinity,
  ) {
    this.place(field.zero);
    this.place(field.one);
  }

  /** Equal fractions have one place. Equal functions of parameters may have several. */
  place(value: T): number {
    let place = this.given.get(value);
    if (place !== undefined) return place;
    this.given.set(value, (place = this.placeOfResult(value)));
    if (value instanceof Rational && this.support < LONG_SUPPORT)
      this.support = lcm(this.support, value.den);
    return place;
  }

  /** A fraction to within three roundings, or NaN if it is negative or of an extreme size. */
  double(place: number): number {
    const { doubles, values } = this;
    while (doubles.length <= place) {
      const x = approximate(values[doubles.length] as Rational);
      const isInRange = x >= LEAST_DOUBLE && x <= 1 / LEAST_DOUBLE;
      doubles.push(isInRange || doubles.length === ZERO ? x : NaN);
    }
    return doubles[place];
  }

  /** An operation on places, which works out each pair once. It serves until the first sweep. */
  tabulated(operation: (a: T, b: T) => T): (a: number, b: number) => number {
    const [pairs, pair, results] = [new WordTable(2), new Int32Array(2), [] as number[]];
    return (a, b) => {
      pair[0] = a;
      pair[1] = b;
      return (results[pairs.add(pair)] ??= this.place(operation(this.values[a], this.values[b])));
    };
  }

  /** Σ aₖbₖ, for the places a₀, b₀, a₁, b₁, … */
  dot(pairs: readonly number[]): number {
    const { field, values, support } = this;
    if (field.zero instanceof Rational && support < LONG_SUPPORT)
      return this.placeOfResult(this.dotOfFractions(pairs) as T);
    let total = field.zero;
    for (let k = 0; k < pairs.length; k += 2)
      total = field.add(total, field.mul(values[pairs[k]], values[pairs[k + 1]]));
    return this.placeOfResult(total);
  }

  /** Whether enough has come since the last sweep to pay for another. */
  get isCrowded(): boolean {
    const least = Math.min(SWEEP_DIGITS, SWEEP_SHARE * this.mostDigits);
    return this.digits > 2 * this.keptDigits + least;
  }

  /**
   * Lets go of all but the first `fixed` values, which keep their places, and those at `places`,
   * whose new places it returns.
   */
  sweep(fixed: number, places: readonly number[]): number[] {
    const old = this.values.splice(0);
    const before = this.digits;
    [this.residues, this.placeOfResidues, this.digits] = [new WordTable(3), [], 0];
    this.given.clear();
    this.doubles = [];
    for (let place = 0; place < fixed; place++) this.placeOfResult(old[place]);
    const moved = new Int32Array(old.length).fill(-1).map((none, k) => (k < fixed ? k : none));
    for (const place of places) if (moved[place] < 0) moved[place] = this.placeOfResult(old[place]);
    this.keptDigits = this.digits;
    this.sweptDigits += Math.max(0, before - this.digits);
    return places.map((place) => moved[place]);
  }

  /** Neighbouring values have nearly the same denominator, so Euclid finds their lcm in a few steps. */
  private dotOfFractions(pairs: readonly number[]): Rational {
    const values = this.values as Rational[];
    let [num, den] = [0n, 1n];
    for (let k = 0; k < pairs.length; k += 2) {
      if (pairs[k] === ZERO || pairs[k + 1] === ZERO) continue;
      const [a, b] = [values[pairs[k]], values[pairs[k + 1]]];
      const [top, bottom] = [a.num * b.num, a.den * b.den];
      if (num === 0n) [num, den] = [top, bottom];
      else if (den === bottom) num += top;
      else {
        const shared = gcd(den, bottom);
        const missing = bottom / shared;
        num = num * missing + top * (den / shared);
        den *= missing;
      }
    }
    return reducedWithin(this.support, num, den);
  }

  private added(value: T, { num, den }: Rational): number {
    if (this.values.length % SAMPLE === SAMPLE - 1) {
      this.digits += SAMPLE * (bitLength(num) + bitLength(den)) * Math.log10(2);
      checkLimit(
        this.digits,
        this.mostDigits,
        'The estimated number of digits in the values held at once',
      );
      checkLimit(
        this.digits + this.sweptDigits,
        TURNOVER * this.mostDigits,
        'The estimated number of digits in the values so far',
      );
    }
    return this.values.push(value) - 1;
  }

  private placeOfResult(value: T): number {
    const { field, values, key } = this;
    const fraction = field.toRational(value);
    if (!fraction) return values.push(value) - 1;
    key[0] = Number(fraction.num % MODULUS);
    key[1] = Number(fraction.den % MODULUS);
    for (key[2] = 0; ; key[2]++) {
      const place = (this.placeOfResidues[this.residues.add(key)] ??= this.added(value, fraction));
      if (field.equals(values[place], value)) return place;
    }
  }
}
