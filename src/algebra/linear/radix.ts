/** Integers as digits in base p, lowest first, converted by halves. p² is below 2⁵³. */
import { abs } from '../integer.js';
import { toBigint } from '../word.js';
import { nearestInteger } from '../prime-field.js';

export class Radix {
  /** squares[k] = p^(2^k). */
  private readonly squares: bigint[];

  constructor(readonly base: number) {
    this.squares = [BigInt(base)];
  }

  private square(level: number): bigint {
    const { squares } = this;
    while (squares.length <= level) squares.push(squares[squares.length - 1] ** 2n);
    return squares[level];
  }

  /** The digits of `value`, each within p/2 of zero, with no zero at the end. */
  toDigits(value: bigint): number[] {
    const digits: number[] = [];
    const magnitude = abs(value);
    let level = 1;
    while (this.square(level) <= magnitude) level++;
    this.split(value, level, digits);
    for (let k = 0, carry = 0; k < digits.length || carry !== 0; k++) {
      const total = (digits[k] ?? 0) + carry;
      carry = nearestInteger(total / this.base);
      digits[k] = total - carry * this.base;
    }
    while (digits.at(-1) === 0) digits.pop();
    return digits;
  }

  /** Appends 2^level digits, of which every other one still holds its neighbour's share. */
  private split(value: bigint, level: number, digits: number[]): void {
    if (level === 1) {
      digits.push(Number(value), 0);
      return;
    }
    const half = this.square(level - 1);
    const high = value / half;
    this.split(value - high * half, level - 1, digits);
    this.split(high, level - 1, digits);
  }

  /** Σ digits[k] · p^k, for digits of either sign. */
  fromDigits(digits: ArrayLike<number>): bigint {
    const parts: bigint[] = [];
    for (let k = 0; k < digits.length; k += 2) {
      const high = k + 1 < digits.length ? digits[k + 1] : 0;
      parts.push(toBigint(digits[k] + high * this.base));
    }
    for (let level = 1, count = parts.length; count > 1; level++, count = (count + 1) >> 1) {
      const weight = this.square(level);
      for (let k = 0; k < count; k += 2) {
        parts[k >> 1] = k + 1 < count ? parts[k] + parts[k + 1] * weight : parts[k];
      }
    }
    return parts[0] ?? 0n;
  }
}
