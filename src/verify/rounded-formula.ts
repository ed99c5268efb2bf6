/** Formulas that have the right terms, with each decimal its exact constant rounded at the last digit. */
import { floorDivide } from '../algebra/integer.js';
import * as ball from '../algebra/numeric/ball.js';
import {
  boxesOverlap,
  type Complex,
  conjugate,
  excludesZero,
  fromReal,
} from '../algebra/numeric/complex.js';
import * as fn from '../algebra/numeric/elementary.js';
import { Rational } from '../algebra/rational.js';
import * as ex from '../expression/build.js';
import { children, type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import { expressionOf, type Scope } from '../quantities/values/entry.js';
import { BALLS, type BallTerm, ballTerms, type Decimal } from './ball-terms.js';
import type { Expected } from './expected.js';
import { unitOf } from './judge-value.js';
import type { Claimed, Range } from './verdict.js';

/** A decimal of fewer digits says so little that it must stand for a constant alone. */
const FEWEST_DIGITS = 4;
/** In this many decimals, each may be meant exactly or not. */
const MOST_CHOICES = 5;
const HALF = Rational.of(1, 2);

/** The numbers that are written with a decimal point, and the unit of the last digit of each. */
function decimalsIn({
  expression,
  digits,
}: Claimed): [Expression & { kind: 'number' }, Rational][] {
  if (expression.kind !== 'number')
    return children(expression).flatMap((part) => decimalsIn({ expression: part, digits }));
  const unit = /[.e]/i.test(digits.get(expression) ?? '') && unitOf({ expression, digits });
  return unit && !expression.value.isZero() ? [[expression, unit]] : [];
}

/** The fraction of least denominator strictly between `low` ≥ 0 and `high`, by continued fractions. */
function simplestBetween(low: Rational, high?: Rational): Rational {
  const whole = Rational.of(floorDivide(low.num, low.den));
  const next = whole.add(Rational.ONE);
  if (!high || next.compare(high) < 0) return next;
  const inverse = (x: Rational): Rational => Rational.ONE.div(x.sub(whole));
  const rest = simplestBetween(inverse(high), low.equals(whole) ? undefined : inverse(low));
  return whole.add(Rational.ONE.div(rest));
}

/** The formula with some of its decimals replaced by the simplest fractions that round to them. */
export function unroundings(claimed: Claimed): Expression[] {
  const guesses = new Map<Expression, Rational>();
  for (const [decimal, unit] of decimalsIn(claimed)) {
    const [size, half] = [decimal.value.abs(), unit.mul(HALF)];
    const simplest = simplestBetween(size.sub(half), size.add(half));
    if (!simplest.equals(size))
      guesses.set(decimal, simplest.mul(Rational.of(decimal.value.sign())));
  }
  const sizes = [...new Set([...guesses.values()].map((guess) => `${guess.abs()}`))];
  const count = sizes.length <= MOST_CHOICES ? 2 ** sizes.length - 1 : 1;
  return Array.from({ length: count }, (_, kept) => {
    const unrounded = (e: Expression): Expression => {
      const guess = guesses.get(e);
      const isMeant = guess && (kept >> sizes.indexOf(`${guess.abs()}`)) % 2 === 0;
      return isMeant ? ex.number(guess) : mapChildren(e, unrounded);
    };
    return unrounded(claimed.expression);
  });
}

/** All that rounds to the decimal. A half rounds away from zero, so the outer end is left out. */
function intervalOf(value: Rational, unit: Rational): Decimal {
  const { real } = BALLS;
  const centre = value.sub(unit.mul(Rational.of(BigInt(value.sign()), 1n << 64n)));
  const box = fromReal(real.add(real.from(centre), ball.noLargerThan(real.from(unit.mul(HALF)))));
  return { box, isShort: `${value.div(unit).abs().num}`.length < FEWEST_DIGITS };
}

/** The terms in groups that `isAlike` joins. */
function grouped(
  terms: readonly BallTerm[],
  isAlike: (a: Complex, b: Complex) => boolean,
): BallTerm[][] {
  const groups: BallTerm[][] = [];
  for (const term of terms) {
    const { degree, at, root, wave } = term;
    const group = groups.find(
      ([other]) =>
        other.degree === degree &&
        other.at === at &&
        isAlike(other.root, root) &&
        isAlike(other.wave?.frequency ?? BALLS.zero, wave?.frequency ?? BALLS.zero),
    );
    if (group) group.push(term);
    else groups.push([term]);
  }
  return groups;
}

function isSameBox(a: Complex, b: Complex): boolean {
  const isSame = (x: ball.Ball, y: ball.Ball): boolean => x.mid === y.mid && x.exp === y.exp;
  return isSame(a.re, b.re) && isSame(a.im, b.im);
}

function total(coefficients: readonly Complex[]): Complex {
  return coefficients.reduce((a, b) => BALLS.add(a, b));
}

function modulusOf(z: Complex): Complex {
  return fromReal(BALLS.real.sqrt(BALLS.mul(z, conjugate(z)).re));
}

/** Whether Σ a·cos(ωx + φ) may be c·e^(iωx) and its conjugate, which is 2|c|·cos(ωx + arg c). */
function fitsWave(
  scope: Scope,
  group: readonly BallTerm[],
  { root, coefficient }: BallTerm,
): boolean {
  const [{ root: growth, wave, coefficient: amplitude }] = group;
  if (!wave || !ball.sign(root.im)) return false;
  const [size, angle] =
    scope.time === 'discrete' ? [modulusOf(root).re, fn.argument(BALLS, root)] : [root.re, root.im];
  if (!boxesOverlap(growth, fromReal(size)) || !boxesOverlap(wave.frequency, fromReal(angle)))
    return false;
  const twice = BALLS.add(coefficient, coefficient);
  if (group.length > 1)
    return boxesOverlap(
      twice,
      total(group.map((term) => BALLS.mul(term.coefficient, term.wave?.turn ?? BALLS.one))),
    );
  return [modulusOf(twice), BALLS.neg(modulusOf(twice))].some(
    (a) => boxesOverlap(amplitude, a) && boxesOverlap(wave.turn, BALLS.div(twice, a)),
  );
}

function fits(scope: Scope, group: readonly BallTerm[], mode: BallTerm): boolean {
  const [{ degree, at, root, wave }] = group;
  if (degree !== mode.degree || at !== mode.at) return false;
  if (wave) return fitsWave(scope, group, mode);
  const coefficient = total(group.map((term) => term.coefficient));
  return boxesOverlap(root, mode.root) && boxesOverlap(coefficient, mode.coefficient);
}

/** Whether the terms pair off with the right modes, each exact constant within its decimal's interval. */
export function hasRoundedModes(
  scope: Scope,
  claimed: Claimed,
  expected: Expected,
  { from }: Range,
): boolean {
  const decimals = new Map<Expression, Decimal>(
    decimalsIn(claimed).map(([e, unit]) => [e, intervalOf(e.value, unit)]),
  );
  const isFunction = expected.course ?? freeSymbols(claimed.expression).length > 0;
  const isShort = expected.kind !== 'formula' || expected.isShort();
  const right =
    decimals.size > 0 && isFunction && isShort ? expressionOf(scope, expected) : undefined;
  const isInRange = ({ at }: BallTerm): boolean => at === undefined || at >= Number(from.num);
  const match = (e: Expression, intervals: ReadonlyMap<Expression, Decimal>): boolean => {
    const groups = grouped(
      ballTerms(scope.time, claimed.expression, intervals).filter(isInRange),
      isSameBox,
    );
    let modes = grouped(ballTerms(scope.time, e, new Map()).filter(isInRange), boxesOverlap)
      .map((group) => ({ ...group[0], coefficient: total(group.map((term) => term.coefficient)) }))
      .filter(({ coefficient }) => excludesZero(coefficient));
    for (const group of groups) {
      const mode = modes.find((other) => fits(scope, group, other));
      // The cosine and the sine of one wave each have a coefficient of their own.
      const isPair = group[0].wave !== undefined || ball.sign(mode?.root.im ?? ball.ZERO);
      const slack = group.reduce((count, term) => count + term.slack, 0);
      if (!mode || group.some((term) => term.slack > 1) || slack > (isPair ? 2 : 1)) return false;
      const isTwin = (other: BallTerm): boolean =>
        group[0].wave !== undefined &&
        other.degree === mode.degree &&
        boxesOverlap(conjugate(other.root), mode.root);
      modes = modes.filter((other) => other !== mode && !isTwin(other));
    }
    return modes.length === 0;
  };
  if (!right) return false;
  // If balls cannot tell it from the right one even as it is written, rounding is not what parts them.
  return ball.unlessTooWide(() => match(right, decimals) && !match(right, new Map())) === true;
}
