/**
 * Recovers the fractions behind a rounded export, such as 1/3 from 0.333333333333333. A guess is
 * taken only if it makes the row sum exactly to its target, 1 or 0.
 */
import { abs, wordGcd } from '../algebra/integer.js';
import { Rational } from '../algebra/rational.js';
import { type Precision, precisionOf } from '../expression/number.js';

const LARGEST_DENOMINATOR = 10_000n;
const DOUBLE_PRECISION = 2n ** 52n;
/** Past so many places, a short entry such as 1e-300 is a tiny number, and no fixed-width print. */
const MOST_PLACES = 20;
const EXACT = 2 ** 52;

/**
 * The sum in doubles, which need no memory, if every number on the way is below 2⁵² and so exact.
 * `common` only grows, and the sum of the sizes of the terms bounds each partial sum.
 */
function shortSum(values: readonly Rational[]): Rational | undefined {
  let sum = 0;
  let size = 0;
  let common = 1;
  for (let k = 0; k < values.length; k++) {
    const den = Number(values[k].den);
    if (den >= EXACT) return undefined;
    if (common % den !== 0) {
      const growth = den / wordGcd(common, den);
      sum *= growth;
      size *= growth;
      common *= growth;
    }
    const term = Number(values[k].num) * (common / den);
    sum += term;
    size += Math.abs(term);
    if (!(size + common < EXACT)) return undefined;
  }
  return Rational.of(sum, common);
}

/** The sum over a running common denominator, which takes a gcd only when that must grow. */
export function rationalSum(values: readonly Rational[]): Rational {
  const short = shortSum(values);
  if (short) return short;
  let numerator = 0n;
  let denominator = 1n;
  for (const { num, den } of values) {
    if (den === denominator) numerator += num;
    else {
      if (denominator % den !== 0n) {
        const growth = Rational.of(denominator % den, den).den;
        numerator *= growth;
        denominator *= growth;
      }
      numerator += num * (denominator / den);
    }
  }
  return Rational.of(numerator, denominator);
}

const MODULUS = 2n ** 31n - 1n;

/** Wrong guesses have a long common denominator, so the sum is first compared modulo a prime. */
function sumsTo(values: readonly Rational[], target: Rational): boolean {
  let [top, bottom] = [-target.num, target.den];
  for (const { num, den } of values) {
    top = (top * den + num * bottom) % MODULUS;
    bottom = (bottom * den) % MODULUS;
  }
  return top === 0n && rationalSum(values).equals(target);
}

/**
 * The fraction of least denominator within `reach`/`scale` ≤ |value| of `value`. Its continued fraction
 * is the common start of those of the two ends, then the least whole number that lies between them.
 */
export function simplestNear(
  value: Rational,
  scale: bigint,
  ends: 'open' | 'closed',
  reach = 1n,
): Rational {
  if (value.sign() < 0) return simplestNear(value.neg(), scale, ends, reach).neg();
  let [lowTop, lowBottom] = [value.num * scale - reach * value.den, value.den * scale];
  let [highTop, highBottom] = [value.num * scale + reach * value.den, lowBottom];
  let [top, bottom, lastTop, lastBottom] = [1n, 0n, 0n, 1n];
  for (;;) {
    const whole = lowTop / lowBottom;
    const lowRest = lowTop % lowBottom;
    const highRest = highTop - whole * highBottom;
    const isAtLow = ends === 'closed' && lowRest === 0n;
    const isPast = !isAtLow && (ends === 'closed' ? highRest >= highBottom : highRest > highBottom);
    const term = isPast ? whole + 1n : whole;
    const nextTop = term * top + lastTop;
    const nextBottom = term * bottom + lastBottom;
    if (isAtLow || isPast) return Rational.reduced(nextTop, nextBottom);
    lastTop = top;
    lastBottom = bottom;
    top = nextTop;
    bottom = nextBottom;
    lowTop = highBottom;
    highTop = lowBottom;
    lowBottom = highRest;
    highBottom = lowRest;
  }
}

/** The small fraction that a double was meant to be, if there is one. */
function behindDouble(value: Rational, { places }: Precision): Rational | undefined {
  const byDigits = 10n ** BigInt(places);
  const byDouble = (DOUBLE_PRECISION * value.den) / abs(value.num);
  const scale = byDigits < byDouble ? byDigits : byDouble;
  if (scale === 0n) return undefined;
  const fraction = simplestNear(value, scale, 'open');
  // A large rate has few places, and some fraction this near would then be mere chance.
  const isTelling = 1000n * fraction.den ** 2n <= scale;
  return fraction.den <= LARGEST_DENOMINATOR && isTelling ? fraction : undefined;
}

/** The row with its entries of 12 to 19 digits as small fractions, if that meets the target. */
export function withDoublesRestored(
  values: readonly Rational[],
  written: readonly unknown[],
  target: Rational,
): Rational[] | undefined {
  let restored: Rational[] | undefined;
  for (let k = 0; k < values.length; k++) {
    const text = written[k];
    if (typeof text === 'object' || (typeof text === 'string' && text.length < 12)) continue;
    if (values[k].den <= LARGEST_DENOMINATOR) continue;
    const precision = precisionOf(text);
    if (!precision || precision.significant < 12 || precision.significant > 19) continue;
    const fraction = behindDouble(values[k], precision);
    if (!fraction) return undefined;
    restored ??= [...values];
    restored[k] = fraction;
  }
  return restored && rationalSum(restored).equals(target) ? restored : undefined;
}

/**
 * The row with each entry of 4 digits or more as the simplest fraction that rounds to it, if that
 * meets the target. Digits are first counted as significant ones, then also as places (0.0833).
 */
export function withSimplestFractions(
  values: readonly Rational[],
  written: readonly unknown[],
  target: Rational,
): Rational[] | undefined {
  const precisions = written.map(precisionOf);
  let row = [...values];
  const stages = [
    ({ significant }: Precision) => significant >= 4,
    ({ significant, places }: Precision) => significant < 4 && places >= 4 && places <= MOST_PLACES,
  ];
  for (const applies of stages) {
    if (!precisions.some((precision) => precision && applies(precision))) continue;
    row = row.map((value, k) => {
      const precision = precisions[k];
      if (!precision || !applies(precision)) return value;
      // Programs round a tie, such as 1/32, either way.
      return simplestNear(value, 2n * 10n ** BigInt(precision.places), 'closed');
    });
    if (sumsTo(row, target)) return row;
  }
  return undefined;
}

/** How far the sum of a row may be off from rounding or cutting its long entries. */
export function roundingBound(written: readonly unknown[]): Rational {
  const lastPlaces = written.flatMap((text) => {
    const { significant = 0, places = 0 } = precisionOf(text) ?? {};
    // A print of 8 places has fewer digits for a small entry, such as 0.00412345.
    const isLong = significant >= 8 || (significant >= 4 && places >= 8);
    return isLong ? [Rational.of(1n, 10n ** BigInt(places))] : [];
  });
  return rationalSum(lastPlaces);
}
