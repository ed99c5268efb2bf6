/**
 * The elementary functions on complex balls. All come from two series, those of e^z and ln(1 + u),
 * on arguments below 1/2, where the tail is no larger than the last term kept.
 */
import { powerOf } from '../field.js';
import { bitLength } from '../integer.js';
import * as ball from './ball.js';
import type { Ball } from './ball.js';
import { type Complex, complexBalls, type ComplexField, fromReal, topOf } from './complex.js';

/** Σ termₖ over k ≥ 1, where the terms at least halve in modulus, and are real if the first is. */
export function series(
  field: ComplexField,
  first: Complex,
  next: (term: Complex, k: number) => Complex,
): Complex {
  const negligible = topOf(first) - BigInt(field.real.precision);
  let [total, term] = [first, first];
  for (let k = 2; !field.isZero(term) && topOf(term) > negligible; k++) {
    term = next(term, k);
    total = field.add(total, term);
  }
  if (field.isZero(term)) return total;
  const tail = ball.of(0n, 2n, topOf(term));
  return field.add(total, { re: tail, im: ball.isZero(first.im) ? ball.ZERO : tail });
}

function shifted({ re, im }: Complex, places: bigint): Complex {
  return { re: ball.shifted(re, places), im: ball.shifted(im, places) };
}

/** e^z = (e^(z/2ᵏ))^(2ᵏ). */
export function exp(field: ComplexField, z: Complex): Complex {
  if (field.isZero(z)) return field.one;
  const { precision } = field.real;
  if (topOf(z) > precision) throw new ball.TooWide();
  const halvings = Math.max(0, Number(topOf(z)) + 2 + Math.ceil(Math.sqrt(precision)));
  const wide = complexBalls(precision + 2 * halvings + 16);
  const small = shifted(z, BigInt(-halvings));
  const rest = series(wide, small, (term, k) => wide.div(wide.mul(term, small), wide.from(k)));
  return powerOf(wide, wide.add(wide.one, rest), 1n << BigInt(halvings));
}

/** The principal logarithm: ln z = w + ln(z·e^(−w)), where doubles propose w. */
export function ln(field: ComplexField, z: Complex): Complex {
  const [side, height] = [ball.sign(z.re), ball.sign(z.im)];
  if (side !== 1 && (height === undefined || (!side && !height))) throw new ball.TooWide();
  const twos = topOf(z);
  const wide = complexBalls(field.real.precision + 16);
  if (bitLength(twos) > 8) {
    const scale = wide.mul(wide.from(twos), ln(wide, wide.from(2)));
    return field.add(ln(wide, shifted(z, -twos)), scale);
  }
  const [x, y] = [ball.toDouble(z.re), ball.toDouble(z.im)];
  const [re, im] = [Math.log(Math.hypot(x, y)), Math.atan2(Math.abs(y), x) * (height || 1)].map(
    (part) => ball.of(BigInt(Math.round(part * 2 ** 60)), 0n, -60n),
  );
  const u = wide.sub(wide.mul(z, exp(wide, wide.neg({ re, im }))), wide.one);
  if (!wide.isZero(u) && topOf(u) > -2n) throw new ball.TooWide();
  const rest = series(wide, u, (term, k) =>
    wide.div(wide.mul(wide.mul(term, u), wide.from(1 - k)), wide.from(k)),
  );
  return field.add({ re, im }, rest);
}

/** The principal square root. */
export function sqrt(field: ComplexField, z: Complex): Complex {
  const { real } = field;
  if (ball.isZero(z.im)) return { re: real.sqrt(z.re), im: real.sqrt(real.neg(z.re)) };
  return exp(field, shifted(ln(field, z), -1n));
}

/** The angle of z, in (−π, π]. */
export function argument(field: ComplexField, z: Complex): Ball {
  return ln(field, z).im;
}

export function pi(field: ComplexField): Complex {
  return fromReal(argument(field, field.from(-1)));
}

function timesI(field: ComplexField, { re, im }: Complex): Complex {
  return { re: field.real.neg(im), im: re };
}

export function cosh(field: ComplexField, z: Complex): Complex {
  return shifted(field.add(exp(field, z), exp(field, field.neg(z))), -1n);
}

export function sinh(field: ComplexField, z: Complex): Complex {
  return shifted(field.sub(exp(field, z), exp(field, field.neg(z))), -1n);
}

export function cos(field: ComplexField, z: Complex): Complex {
  const turned = timesI(field, z);
  return ball.isZero(z.im) ? fromReal(exp(field, turned).re) : cosh(field, turned);
}

export function sin(field: ComplexField, z: Complex): Complex {
  const turned = timesI(field, z);
  if (ball.isZero(z.im)) return fromReal(exp(field, turned).im);
  return field.neg(timesI(field, sinh(field, turned)));
}

export function arctan(field: ComplexField, z: Complex): Complex {
  if (!ball.isZero(z.im)) throw new ball.TooWide();
  return fromReal(argument(field, { re: field.real.one, im: z.re }));
}

/** √(1 − z²) for a z that is certainly in [−1, 1]. */
function otherLeg({ real }: ComplexField, { re, im }: Complex): Ball {
  const square = real.mul(real.sub(real.one, re), real.add(real.one, re));
  if (!ball.isZero(im) || (ball.sign(square) ?? -1) < 0) throw new ball.TooWide();
  return real.sqrt(square);
}

export function arccos(field: ComplexField, z: Complex): Complex {
  return fromReal(argument(field, { re: z.re, im: otherLeg(field, z) }));
}

export function arcsin(field: ComplexField, z: Complex): Complex {
  return fromReal(argument(field, { re: otherLeg(field, z), im: z.re }));
}
