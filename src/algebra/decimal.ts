/** Correctly rounded decimals of fractions. Halves round away from zero. */
import Big from 'big.js';
import { abs, bitLength } from './integer.js';
import type { Rational } from './rational.js';

// A constructor of our own, so that no other user of big.js shares its settings.
const Decimal = Big();

/** The value cut off after `places` decimals. Rounding this at any earlier place is exact. */
function cutOff({ num, den }: Rational, places: number): Big {
  const scale = 10n ** BigInt(Math.abs(places));
  const digits = places >= 0 ? (num * scale) / den : num / (den * scale);
  return new Decimal(`${digits}e${-places}`);
}

/** The value with exactly `places` decimals. */
export function toPlaces(
  value: Rational,
  places: number,
  mode: 'round' | 'truncate' = 'round',
): string {
  const rounding = mode === 'round' ? Decimal.roundHalfUp : Decimal.roundDown;
  return cutOff(value, places + 1)
    .round(places, rounding)
    .toFixed(places);
}

/**
 * The value to `digits` significant digits, with an exponent where it is tiny or huge.
 * Trailing zeros are dropped only when the decimal is the exact value.
 */
export function toSignificant(value: Rational, digits: number): string {
  if (value.isZero()) return '0';
  const magnitude = Math.floor((bitLength(value.num) - bitLength(value.den) - 1) * Math.log10(2));
  const rounded = cutOff(value, digits - magnitude + 1).prec(digits, Decimal.roundHalfUp);
  const exponent = rounded.e - rounded.c.length + 1;
  const scale = 10n ** BigInt(Math.abs(exponent));
  const coefficient = BigInt(rounded.c.join('')) * value.den;
  const exact =
    exponent < 0 ? coefficient === abs(value.num) * scale : coefficient * scale === abs(value.num);
  return (exact ? rounded.toString() : rounded.toPrecision(digits)).replace('e+', 'e');
}

/** A double near the value, for estimates and pictures. It never decides a result. */
export function approximate({ num, den }: Rational): number {
  const top = Number(num);
  const bottom = Number(den);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const shift = bitLength(num) - bitLength(den) - 64;
  const quotient = shift > 0 ? num / (den << BigInt(shift)) : (num << BigInt(-shift)) / den;
  return Number(quotient) * 2 ** -64 * 2 ** (shift + 64);
}
