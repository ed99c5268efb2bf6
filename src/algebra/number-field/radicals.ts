/** The roots that formulas bring into a tower, and what can be told about the numbers so made. */
import type { IrreduciblePower } from '../domain.js';
import { powerOf } from '../field.js';
import { bitLength, floorDivide, floorRoot } from '../integer.js';
import * as ball from '../numeric/ball.js';
import { complexBalls } from '../numeric/complex.js';
import * as poly from '../polynomial.js';
import { digitsOf, Rational, type Sign } from '../rational.js';
import { simplifySquareRoot } from '../surd.js';
import { checkLimit } from '../../base/limits.js';
import { groundValues, isSummed, isUnsigned, reduced, Undecidable, uses } from './algebraic.js';
import type { Algebraic, Origin } from './algebraic.js';
import { refine, type Tower } from './tower.js';

/** x^exponent, unless it would be too long. */
export function raised(tower: Tower, x: Algebraic, exponent: bigint): Algebraic {
  const { field, limits } = tower.ground;
  const count = Math.abs(Number(exponent));
  for (const value of groundValues(x)) {
    const number = field.toRational(value);
    if (!number) checkLimit(count, limits.degree, 'The degree of the formula');
    const digits = (number ? digitsOf(number) : 0) + (x.level ? 0.3 : 0);
    if (digits > 0) checkLimit(count * digits, limits.digits, 'The number of digits in a power');
  }
  return powerOf(tower, x, exponent);
}

/** e^(2πi/order) for a power of `prime`. The orders 3 and 8 are written with square roots. */
function primitiveRoot(tower: Tower, prime: number, order: number): Algebraic {
  if (order === 2) return tower.from(-1);
  const squareRoot = (k: number): Algebraic => principalRoot(tower, tower.from(k), 2);
  if (order === 3) return tower.div(tower.sub(squareRoot(-3), tower.one), tower.from(2));
  if (order === 8) return tower.div(tower.add(tower.one, imaginaryUnit(tower)), squareRoot(2));
  const known = tower.levels.find(
    ({ origin }) => origin.kind === 'unity' && origin.order === order,
  );
  if (known) return tower.generator(known);
  const modulus =
    order === prime
      ? Array<Algebraic>(prime).fill(tower.one)
      : binomial(tower, prime, primitiveRoot(tower, prime, order / prime));
  return tower.generator(tower.adjoin({ kind: 'unity', order }, modulus));
}

/** x^degree − constant. */
function binomial(tower: Tower, degree: number, constant: Algebraic): readonly Algebraic[] {
  return poly.shift(tower.ring, [tower.one], degree).with(0, tower.neg(constant));
}

export function imaginaryUnit(tower: Tower): Algebraic {
  return primitiveRoot(tower, 2, 4);
}

/** e^(2πi·turns), as a product over the prime powers in its order, so that no level repeats another. */
export function rootOfUnity(tower: Tower, turns: Rational): Algebraic {
  let result = tower.one;
  for (let [prime, rest] = [2n, turns.den]; rest > 1n; prime++) {
    let order = 1n;
    for (; rest % prime === 0n; rest /= prime) order *= prime;
    if (order === 1n) continue;
    let exponent = 1n;
    while ((exponent * (turns.den / order) - turns.num) % order !== 0n) exponent++;
    const root = primitiveRoot(tower, Number(prime), Number(order));
    result = tower.mul(result, powerOf(tower, root, exponent));
  }
  return result;
}

/** x with i replaced by −i. Undefined if it holds a root of a number that is not real. */
export function conjugate(tower: Tower, x: Algebraic): Algebraic | undefined {
  if (!x.level) return x;
  const { origin } = x.level;
  if (origin.kind === 'summed' || (origin.kind === 'radical' && origin.place === 'complex')) {
    return undefined;
  }
  const coefficients = x.coefficients.map((c) => conjugate(tower, c));
  if (!coefficients.every((c) => c !== undefined)) return undefined;
  const exponent = origin.kind === 'unity' ? origin.order - 1 : 1;
  const root = powerOf(tower, tower.generator(x.level), BigInt(exponent));
  return poly.evaluate(tower, coefficients, root);
}

function isReal(tower: Tower, x: Algebraic): boolean {
  const mirrored = uses(x, isUnsigned) ? undefined : conjugate(tower, x);
  return mirrored !== undefined && tower.equals(mirrored, x);
}

/** With no negative coefficient, it is positive wherever the parameters are. */
function isPositive({ terms }: IrreduciblePower<unknown>): boolean {
  return terms.every(({ coefficient }) => coefficient > 0n);
}

function hasParameters(tower: Tower, x: Algebraic): boolean {
  const varies = (y: Algebraic): boolean =>
    groundValues(y).some((value) => !tower.ground.field.toRational(value));
  return varies(x) || uses(x, ({ origin }) => origin.kind === 'radical' && varies(origin.radicand));
}

/** The sign of x, if it is real and has that sign for all positive values of the parameters. */
export function signOf(tower: Tower, x: Algebraic): Sign | undefined {
  if (tower.isZero(x)) return 0;
  if (!isReal(tower, x)) return undefined;
  if (!hasParameters(tower, x)) {
    return refine(tower.mostBits, (field) => ball.sign(tower.enclose(field, x).re));
  }
  if (uses(x, ({ origin }) => origin.kind === 'unity')) return undefined;
  const parts = groundValues(x).map((value) => tower.ground.field.factorization(value));
  if (!parts.every(({ powers }) => powers.every(isPositive))) return undefined;
  return ([1, -1] as const).find((sign) => parts.every(({ scale }) => scale.sign() !== -sign));
}

/** The factors of radicands whose signs the parameters decide. Roots simplify alike while these keep theirs. */
export function unsignedFactors({ levels, ground: { field } }: Tower): unknown[] {
  const factors = levels.flatMap(({ origin }) => {
    if (origin.kind !== 'radical' || origin.place !== 'unsigned') return [];
    if (origin.radicand.level)
      throw new Undecidable('it has nested roots whose signs the parameters decide');
    const { powers } = field.factorization(origin.radicand.value);
    return powers.filter((power) => !isPositive(power)).map(({ base }) => base);
  });
  return factors.filter((x, k) => factors.findIndex((y) => field.equals(x, y)) === k);
}

function radical(tower: Tower, origin: Origin & { kind: 'radical' }): Algebraic {
  const { radicand, index } = origin;
  for (const level of tower.levels) {
    if (level.origin.kind !== 'radical' || level.origin.index !== index) continue;
    if (tower.equals(level.origin.radicand, radicand)) return tower.generator(level);
    if (radicand.level || level.origin.radicand.level || !hasParameters(tower, radicand)) continue;
    // √(4D) is 2√D whatever the sign of D.
    const ratio = tower.div(radicand, level.origin.radicand);
    if (toRational(tower, ratio)?.sign() !== 1) continue;
    return tower.mul(principalRoot(tower, ratio, index), tower.generator(level));
  }
  return tower.generator(tower.adjoin(origin, binomial(tower, index, radicand)));
}

export function principalRoot(tower: Tower, x: Algebraic, index: number): Algebraic {
  if (index === 1) return x;
  if (isSummed(x)) throw new Undecidable('it takes a root inside a sum over roots');
  const sign = signOf(tower, x);
  if (sign === 0) return tower.zero;
  if (sign === -1) {
    const turn = rootOfUnity(tower, Rational.of(1, 2 * index));
    return tower.mul(turn, principalRoot(tower, tower.neg(x), index));
  }
  const place = sign ? 'positive' : isReal(tower, x) ? 'unsigned' : 'complex';
  const number = x.level ? undefined : tower.ground.field.toRational(x.value);
  if (!number) return radical(tower, { kind: 'radical', radicand: x, index, place });

  const root = Rational.of(floorRoot(number.num, index), floorRoot(number.den, index));
  if (root.pow(index).equals(number)) return tower.from(root);
  const surd = index === 2 ? simplifySquareRoot(number) : undefined;
  const radicand = surd ? tower.from(surd.radicand) : x;
  const generator = radical(tower, { kind: 'radical', radicand, index, place });
  return surd ? tower.mul(tower.from(surd.coefficient), generator) : generator;
}

/** The convergent of `value` that comes before a partial quotient of more than `bits` bits. */
function nearFraction({ num, den }: Rational, bits: number): Rational | undefined {
  let [p, q, lastP, lastQ] = [1n, 0n, 0n, 1n];
  while (bitLength(q) <= bits) {
    const whole = den === 0n ? 0n : floorDivide(num, den);
    if (q > 0n && (den === 0n || bitLength(whole) > bits)) return Rational.of(p, q);
    [num, den] = [den, num - whole * den];
    [p, q, lastP, lastQ] = [whole * p + lastP, whole * q + lastQ, p, q];
  }
  return undefined;
}

/** x as simply as it can be found: a fraction in disguise is proposed by a ball, then proved. */
export function simplified(tower: Tower, x: Algebraic): Algebraic {
  const plain = reduced(tower.ring, x);
  if (!plain.level || isSummed(plain) || hasParameters(tower, plain)) return plain;
  const digits = groundValues(plain).map((value) => digitsOf(tower.ground.sample(value)));
  const bits = 64 + 8 * Math.ceil(digits.reduce((most, count) => Math.max(most, count)));
  const value = ball.unlessTooWide(() => tower.enclose(complexBalls(4 * bits), plain));
  const guess = value && !ball.sign(value.im) && nearFraction(ball.midpoint(value.re), bits);
  return guess && tower.equals(plain, tower.from(guess)) ? tower.from(guess) : plain;
}

export function toRational(tower: Tower, x: Algebraic): Rational | undefined {
  const plain = simplified(tower, x);
  return plain.level ? undefined : tower.ground.field.toRational(plain.value);
}
