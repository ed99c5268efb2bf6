/** Certified complex arithmetic on boxes. A real number keeps an imaginary part of exactly zero. */
import type { Field } from '../field.js';
import * as ball from './ball.js';
import type { Ball, BallField } from './ball.js';

export interface Complex {
  readonly re: Ball;
  readonly im: Ball;
}

export interface ComplexField extends Field<Complex> {
  readonly real: BallField;
  modulus(z: Complex): Ball;
}

export function fromReal(re: Ball): Complex {
  return { re, im: ball.ZERO };
}

export function conjugate({ re, im }: Complex): Complex {
  return { re, im: { ...im, mid: -im.mid } };
}

export function boxesOverlap(a: Complex, b: Complex): boolean {
  return ball.overlap(a.re, b.re) && ball.overlap(a.im, b.im);
}

/** Both parts of z are below 2^topOf(z). */
export function topOf({ re, im }: Complex): bigint {
  return ball.isZero(im) || (!ball.isZero(re) && re.top > im.top) ? re.top : im.top;
}

/** The box is smaller than its distance from zero by about 2 to this power. */
export function accuracyOf(z: Complex): number {
  const bitsOf = ({ rad, exp }: Ball): number =>
    rad === 0n ? Infinity : Number(topOf(z) - ball.of(rad, 0n, exp).top);
  return Math.min(bitsOf(z.re), bitsOf(z.im));
}

export function complexBalls(precision: number): ComplexField {
  const real = ball.realBalls(precision);
  const norm = ({ re, im }: Complex): Ball => real.dot([re, im], [re, im]);
  const mul = (a: Complex, b: Complex): Complex => ({
    re: real.dot([a.re, real.neg(a.im)], [b.re, b.im]),
    im: real.dot([a.re, a.im], [b.im, b.re]),
  });
  const over = ({ re, im }: Complex, divisor: Ball): Complex => ({
    re: real.div(re, divisor),
    im: real.div(im, divisor),
  });
  return {
    real,
    zero: fromReal(real.zero),
    one: fromReal(real.one),
    add: (a, b) => ({ re: real.add(a.re, b.re), im: real.add(a.im, b.im) }),
    sub: (a, b) => ({ re: real.sub(a.re, b.re), im: real.sub(a.im, b.im) }),
    mul,
    div: (a, b) => (ball.isZero(b.im) ? over(a, b.re) : over(mul(a, conjugate(b)), norm(b))),
    neg: ({ re, im }) => ({ re: real.neg(re), im: real.neg(im) }),
    isZero: ({ re, im }) => ball.isZero(re) && ball.isZero(im),
    equals: (a, b) => real.equals(a.re, b.re) && real.equals(a.im, b.im),
    from: (value) => fromReal(real.from(value)),
    modulus: (z) => real.sqrt(norm(z)),
  };
}

export function excludesZero({ re, im }: Complex): boolean {
  return Boolean(ball.sign(re) || ball.sign(im));
}

export interface Point {
  re: bigint;
  im: bigint;
}
