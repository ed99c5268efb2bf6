/** The constants of a formula. Balls tell them apart, and their exact forms prove them equal. */
import { Undecidable } from '../algebra/number-field/algebraic.js';
import * as ball from '../algebra/numeric/ball.js';
import {
  boxesOverlap,
  type Complex,
  complexBalls,
  conjugate as mirrored,
  fromReal,
  topOf,
} from '../algebra/numeric/complex.js';
import * as fn from '../algebra/numeric/elementary.js';
import { bitLength } from '../algebra/integer.js';
import * as ex from '../expression/build.js';
import { enclose } from '../expression/enclose.js';
import { type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import { exact } from '../quantities/values/entry.js';
import type { Functions } from '../transforms/forward/functions.js';
import { isEqual } from './judge-value.js';

export const BITS = 256;
/** A part of a box that is known to so many bits owes nothing to the interval of a decimal. */
const SHARP_BITS = 224n;

export const BALLS = complexBalls(BITS);

/** The box holds all that its decimals may stand for. The form takes them as they are written. */
export interface Constant extends Complex {
  readonly form: Expression;
}

export function constant({ re, im }: Complex, form: Expression): Constant {
  return { re, im, form };
}

export function whole(k: number): Constant {
  return constant(BALLS.from(k), ex.number(k));
}

export const ZERO = whole(0);
export const ONE = whole(1);
export const I = constant({ re: ball.ZERO, im: BALLS.real.one }, ex.constant('i'));

export function add(a: Constant, b: Constant): Constant {
  return constant(BALLS.add(a, b), ex.sum([a.form, b.form]));
}

export function neg(a: Constant): Constant {
  return constant(BALLS.neg(a), ex.negative(a.form));
}

export function mul(a: Constant, b: Constant): Constant {
  return constant(BALLS.mul(a, b), ex.product([a.form, b.form]));
}

export function div(a: Constant, b: Constant): Constant {
  return constant(BALLS.div(a, b), ex.quotient(a.form, b.form));
}

export function exp(a: Constant): Constant {
  return constant(fn.exp(BALLS, a), ex.isZero(a.form) ? ex.ONE : ex.call('exp', a.form));
}

export function ln(a: Constant): Constant {
  return constant(fn.ln(BALLS, a), ex.call('ln', a.form));
}

export function power(base: Constant, exponent: Constant): Constant {
  return constant(exp(mul(exponent, ln(base))), ex.power(base.form, exponent.form));
}

/** −i in place of i, and of the root of each negative number. */
function conjugateForm(e: Expression): Expression {
  const isRoot =
    (e.kind === 'call' && e.name === 'sqrt') ||
    (e.kind === 'power' && e.exponent.kind === 'number' && e.exponent.value.den === 2n);
  const box = isRoot || e.kind === 'constant' ? enclose(e, new Map(), BITS) : undefined;
  return box && ball.isZero(box.re) ? ex.negative(e) : mapChildren(e, conjugateForm);
}

export function conjugate(a: Constant): Constant {
  return constant(mirrored(a), conjugateForm(a.form));
}

export function realPart(a: Constant): Constant {
  return ball.isZero(a.im) ? a : constant(fromReal(a.re), div(add(a, conjugate(a)), whole(2)).form);
}

export function imaginaryPart(a: Constant): Constant {
  return ball.isZero(a.im) ? ZERO : realPart(mul(neg(I), a));
}

export function modulus(a: Constant): Constant {
  const square = mul(a, conjugate(a));
  return constant(fromReal(BALLS.real.sqrt(square.re)), ex.call('sqrt', square.form));
}

/** A constant as it is claimed, and the right one. */
export type Pair = readonly [claimed: Constant, right: Constant];

export function mayBeEqual([claimed, right]: Pair): boolean {
  return boxesOverlap(claimed, right);
}

/** Whether the two are equal in whichever of the real and the imaginary part is claimed exactly. */
export function agreeExactly(ring: Functions, [claimed, right]: Pair): boolean {
  const isSharp = ({ rad, exp }: ball.Ball): boolean =>
    rad === 0n || BigInt(bitLength(rad)) + exp < topOf(claimed) - SHARP_BITS;
  const isSame = (part: (z: Constant) => Constant): boolean => {
    const [a, b] = [part(claimed), part(right)];
    if (BALLS.equals(a, b)) return true;
    const gap = ex.difference(a.form, b.form);
    if (freeSymbols(gap).length > 0)
      throw new Undecidable(
        'a constant that is written exactly is set against a root with no closed form',
      );
    return isEqual(ring, gap, exact(ring.tower.ground.field.zero));
  };
  if (isSharp(claimed.re) && isSharp(claimed.im)) return isSame((z) => z);
  return (
    (!isSharp(claimed.re) || isSame(realPart)) && (!isSharp(claimed.im) || isSame(imaginaryPart))
  );
}
