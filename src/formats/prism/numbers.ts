/**
 * The values of PRISM's type `double`, held exactly. Each distinct value is stored once and goes
 * by its index, and each operation on two indices is worked out once: a large model has few numbers.
 */
import { powerOf } from '../../algebra/field.js';
import { floorDivide } from '../../algebra/integer.js';
import { digitsOf, Rational } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import { HowardError, noMeaning } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { listed } from '../../base/words.js';
import { toText } from '../../expression/print-text.js';
import type { Extended, ScalarField } from '../../expression/scalar-field.js';
import { freeSymbols } from '../../expression/tree.js';
import { Irrational, logarithm, power, wholePower } from './irrational.js';
import { WordTable } from '../../base/word-table.js';

export const ZERO = 0;
export const ONE = 1;

/** A JavaScript number here is ±Infinity or NaN, which is what PRISM makes of a division by 0. */
type Value<T> = T | Irrational | number;

const [INTEGER, ADD, MULTIPLY, DIVIDE, POWER, LOG, COMPARE, FLOOR] = [0, 1, 2, 3, 4, 5, 6, 7];

function notExact(): HowardError {
  const cause = 'a root or a logarithm here is no fraction, so it can only be compared or rounded.';
  return new HowardError('UNSUPPORTED', `${cause} Write a decimal in its place.`);
}

export class Numbers<T> {
  private readonly values: Value<T>[] = [];
  /** Of each value in the parameters, roughly. It stops a tower of squares. */
  private readonly degrees: number[] = [];
  /** Fractions of two words are found without a text, which would take more room than they do. */
  private readonly shortFractions = new WordTable(2);
  private readonly shortIndices: number[] = [];
  private readonly indices = new Map<unknown, number>();
  private readonly operations = new WordTable(3);
  private readonly results: (number | undefined)[] = [];
  private readonly key = new Int32Array(3);

  constructor(
    readonly field: ScalarField<T>,
    readonly limits: Limits,
  ) {
    this.indexOf(field.zero);
    this.indexOf(field.one);
  }

  of(value: Extended<T>): number {
    return this.indexOf(this.field.isElement(value) ? value : Number(value));
  }

  ofInteger(n: number): number {
    if (n === 0 || n === 1) return n === 0 ? ZERO : ONE;
    return this.remembered(INTEGER, n | 0, (n - (n | 0)) / 2 ** 32);
  }

  /** The value, which may be infinite. */
  extended(index: number): Extended<T> {
    const value = this.values[index];
    if (value === Infinity) return 'Infinity';
    return value === -Infinity ? '-Infinity' : this.scalar(index);
  }

  /** The value, which must be fit to be a probability, a rate or a reward. */
  scalar(index: number): T {
    const value = this.values[index];
    if (value instanceof Irrational) throw notExact();
    if (typeof value !== 'number') return value;
    return noMeaning('the value is not a finite number, as after a division by 0. Correct it.');
  }

  add(a: number, b: number): number {
    if (a === ZERO || b === ZERO) return a + b;
    return this.remembered(ADD, a, b);
  }

  negate(a: number): number {
    return this.multiply(a, this.ofInteger(-1));
  }

  multiply(a: number, b: number): number {
    if (a === ONE || b === ONE) return a + b - ONE;
    return this.remembered(MULTIPLY, a, b);
  }

  divide(a: number, b: number): number {
    return this.remembered(DIVIDE, a, b);
  }

  power(a: number, b: number): number {
    return this.remembered(POWER, a, b);
  }

  log(a: number, base: number): number {
    return this.remembered(LOG, a, base);
  }

  /** The sign of a − b, or NaN if one of them is. */
  compare(a: number, b: number): number {
    return this.remembered(COMPARE, a, b);
  }

  /** The whole number itself, and no index. */
  floor(a: number): number {
    return this.remembered(FLOOR, a, ZERO);
  }

  private remembered(operation: number, a: number, b: number): number {
    const { key, results } = this;
    key[0] = operation;
    key[1] = a;
    key[2] = b;
    const at = this.operations.add(key);
    if (at === results.length) {
      results.push(undefined);
      checkLimit(at, this.limits.entries / 2, 'the count of different calculations');
    }
    return (results[at] ??= this.calculate(operation, a, b));
  }

  private calculate(operation: number, a: number, b: number): number {
    const { values, degrees, field } = this;
    if (operation === INTEGER) return this.indexOf(field.from(a + b * 2 ** 32));
    const [x, y] = [values[a], values[b]];
    if (operation === COMPARE) return this.order(x, y);
    if (operation === FLOOR) {
      if (x instanceof Irrational) return Number(x.floor());
      const { num, den } = this.fraction(this.scalar(a));
      return Number(floorDivide(num, den));
    }
    if (operation === LOG) return this.indexOf(this.logarithm(this.scalar(a), this.scalar(b)));
    if (operation === POWER) return this.raised(a, this.fraction(this.scalar(b)));
    const degree = operation === ADD ? Math.max(degrees[a], degrees[b]) : degrees[a] + degrees[b];
    checkLimit(degree, this.limits.degree, 'the degree of the formula');
    return this.indexOf(this.combined(operation, x, y), degree);
  }

  private combined(operation: number, x: Value<T>, y: Value<T>): Value<T> {
    const { field } = this;
    const isPole = operation === DIVIDE && y === this.values[ZERO];
    if (typeof x === 'number' || typeof y === 'number' || isPole) {
      const [u, v] = [this.signOrInfinity(x), this.signOrInfinity(y)];
      const result = operation === ADD ? u + v : operation === MULTIPLY ? u * v : u / v;
      return result === 0 ? field.zero : result;
    }
    if (y instanceof Irrational) {
      if (x instanceof Irrational || operation === DIVIDE) throw notExact();
      return this.combined(operation, y, x);
    }
    if (x instanceof Irrational) {
      const r = this.fraction(y);
      if (operation === ADD) return x.plus(r);
      return r.isZero() ? y : x.times(operation === DIVIDE ? r.inverse() : r);
    }
    if (operation === ADD) return field.add(x, y);
    return operation === MULTIPLY ? field.mul(x, y) : field.div(x, y);
  }

  private raised(a: number, exponent: Rational): number {
    const { field, limits } = this;
    if (exponent.isZero()) return ONE;
    if (a === ZERO) return exponent.sign() > 0 ? ZERO : this.indexOf(Infinity);
    const base = this.scalar(a);
    if (exponent.isInteger() && !field.toRational(base)) {
      const degree = this.degrees[a] * Math.abs(Number(exponent.num));
      checkLimit(degree, limits.degree, 'the degree of the formula');
      return this.indexOf(powerOf(field, base, Number(exponent.num)), degree);
    }
    const x = this.fraction(base);
    if (exponent.isInteger()) return this.indexOf(field.from(wholePower(x, exponent.num, limits)));
    return this.indexOf(x.sign() < 0 ? NaN : this.lifted(power(x, exponent, limits)));
  }

  private logarithm(value: T, base: T): Value<T> {
    const [x, b] = [this.fraction(value), this.fraction(base)];
    if (x.sign() < 0 || b.sign() <= 0 || b.equals(Rational.ONE)) return NaN;
    if (x.isZero()) return -Infinity * b.compare(Rational.ONE);
    return this.lifted(logarithm(x, b, this.limits));
  }

  private order(x: Value<T>, y: Value<T>): number {
    if (typeof x === 'number' || typeof y === 'number')
      return x === y ? 0 : Math.sign(this.signOrInfinity(x) - this.signOrInfinity(y));
    if (y instanceof Irrational) {
      if (x instanceof Irrational) throw notExact();
      return -y.compare(this.fraction(x));
    }
    if (x instanceof Irrational) return x.compare(this.fraction(y));
    return this.fraction(this.field.sub(x, y)).sign();
  }

  /** Beside an infinity, only the sign of a finite number matters. */
  private signOrInfinity(x: Value<T>): number {
    return typeof x === 'number' ? x : this.order(x, this.field.zero);
  }

  private lifted(x: Rational | Irrational): Value<T> {
    return x instanceof Rational ? this.field.from(x) : x;
  }

  private fraction(value: T): Rational {
    const fraction = this.field.toRational(value);
    if (fraction) return fraction;
    const open = freeSymbols(this.field.toExpression(value));
    const fix = advice` Give values, as with ${option('set', `${open[0]}=VALUE`)}.`;
    return noMeaning(
      say`a number is needed here, and the model leaves ${listed(open)} open.${fix}`,
    );
  }

  private indexOf(value: Value<T>, degree = 1): number {
    const { field, indices } = this;
    if (!field.isElement(value)) return cached(indices, value, () => this.stored(value, 0));
    const fraction = field.toRational(value);
    if (!fraction)
      return cached(indices, toText(field.toExpression(value)), () => this.stored(value, degree));
    const [num, den] = [Number(fraction.num), Number(fraction.den)];
    if (num !== (num | 0) || den !== (den | 0)) {
      checkLimit(digitsOf(fraction), this.limits.digits, 'the number of digits');
      return cached(indices, `${fraction}`, () => this.stored(value, 0));
    }
    this.key.set([num, den]);
    return (this.shortIndices[this.shortFractions.add(this.key)] ??= this.stored(value, 0));
  }

  private stored(value: Value<T>, degree: number): number {
    this.degrees.push(degree);
    return this.values.push(value) - 1;
  }
}
