/** Correctly rounded decimals of balls, in the style of `toSignificant`. */
import { toSignificant } from '../decimal.js';
import { powerOf } from '../field.js';
import { abs, bitLength } from '../integer.js';
import { Rational } from '../rational.js';
import * as ball from './ball.js';
import type { Ball } from './ball.js';

/** Past this binary exponent a number is never written out as a fraction. */
const MODERATE = 100_000n;

/** Enough bits for `digits` digits, with so many to spare that a second try is rare. */
export function bitsFor(digits: number): number {
  return Math.ceil(digits * Math.log2(10)) + 32;
}

/** For work that costs by the bit: those of a request, less most of the ones that it has to spare. */
export function provedBits(bits: number): number {
  return Math.max(1, bits - 24);
}

/** ±figures·10^exponent. */
interface Figures {
  readonly figures: bigint;
  readonly exponent: bigint;
}

/** A ball that is `value`/10^exponent and has more than `digits` digits before the point. */
function scaledUp(value: Ball, digits: number): { scaled: Ball; exponent: bigint } {
  const field = ball.realBalls(
    Number(value.top - value.exp) + bitsFor(digits) + bitLength(value.top),
  );
  const wanted = BigInt(bitsFor(digits) - 20);
  let [scaled, exponent] = [value, 0n];
  // Each round fixes 16 digits of the exponent, with log₁₀ 2 = 0.30102999566398120….
  while (abs(scaled.top - wanted) > 4n) {
    exponent += ((scaled.top - wanted) * 30102999566398120n) / 10n ** 17n;
    scaled = field.mul(value, powerOf(field, field.from(10), -exponent));
  }
  return { scaled, exponent };
}

/** A whole number of more than `digits` digits, rounded to that many with halves going up. */
function roundWhole(whole: bigint, digits: number): Figures {
  const dropped = BigInt(whole.toString().length - digits);
  if (dropped < 1n) return { figures: 0n, exponent: 0n };
  const figures = (whole + 5n * 10n ** (dropped - 1n)) / 10n ** dropped;
  return figures.toString().length > digits
    ? { figures: figures / 10n, exponent: dropped + 1n }
    : { figures, exponent: dropped };
}

/** What every point of a ball without zero rounds to, if they agree. */
function roundBall(value: Ball, digits: number): Figures | undefined {
  const { scaled, exponent } = scaledUp(value, digits);
  const [low, high] = [-scaled.rad, scaled.rad].map((offset) =>
    roundWhole((abs(scaled.mid) + offset) << scaled.exp, digits),
  );
  if (!ball.sign(scaled) || low.figures !== high.figures || low.exponent !== high.exponent) {
    return undefined;
  }
  return {
    figures: value.mid < 0n ? -low.figures : low.figures,
    exponent: low.exponent + exponent,
  };
}

function written({ figures, exponent }: Figures): string {
  const [sign, text] = [figures < 0n ? '-' : '', abs(figures).toString()];
  const leading = exponent + BigInt(text.length - 1);
  const pointAfter = (count: number): string =>
    count < text.length ? `${text.slice(0, count)}.${text.slice(count)}` : text;
  if (leading <= -7n || leading >= 21n || exponent > 0n)
    return `${sign}${pointAfter(1)}e${leading}`;
  if (leading >= 0n) return sign + pointAfter(Number(leading) + 1);
  return `${sign}0.${'0'.repeat(Number(-leading) - 1)}${text}`;
}

/** The ball to `digits` significant digits, or undefined if its points do not all round alike. */
export function significant(value: Ball, digits: number): string | undefined {
  if (ball.isZero(value)) return '0';
  if (value.rad === 0n && abs(value.top) < MODERATE) {
    return toSignificant(ball.midpoint(value), digits);
  }
  const rounded = ball.sign(value) && roundBall(value, digits);
  return rounded ? written(rounded) : undefined;
}

/** A decimal times 10^places, always with an exponent. */
export function timesPowerOfTen(decimal: string, places: bigint, exact: boolean): string {
  const [mantissa, exponent = '0'] = decimal.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const zeros = exact
    ? (whole + fraction).length - (whole + fraction).replace(/0+$/, '').length
    : 0;
  return written({
    figures: BigInt(whole + fraction) / 10n ** BigInt(zeros),
    exponent: places + BigInt(exponent) - BigInt(fraction.length - zeros),
  });
}

/** Whether the value looks like a decimal of fewer than `digits` digits, which drops its zeros. */
export function looksShort(value: Ball, digits: number): boolean {
  if (value.rad === 0n || !ball.sign(value)) return false;
  const longer = roundBall(ball.of(value.mid, 0n, value.exp), digits + 5);
  return longer !== undefined && longer.figures % 1_000_000n === 0n;
}

/**
 * The number in a narrow ball that more precision would never separate from the value, if the two
 * were equal: zero, a rounding boundary, or a decimal shorter than `digits`.
 */
export function suspectIn(value: Ball, digits: number): Rational | undefined {
  if (value.rad === 0n) return undefined;
  if (!ball.sign(value)) return Rational.ZERO;
  const near =
    abs(value.top) < MODERATE && roundBall(ball.of(value.mid, 0n, value.exp), digits + 1);
  if (!near || (near.figures % 100n !== 0n && abs(near.figures) % 10n !== 5n)) return undefined;
  const suspect = Rational.of(near.figures).mul(Rational.of(10).pow(Number(near.exponent)));
  const field = ball.realBalls(Number(value.top - value.exp) + 32);
  return ball.overlap(value, field.from(suspect)) ? suspect : undefined;
}
