/** Formulas that have the right terms, with each decimal its exact constant rounded at the last digit. */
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
import type { Time } from '../base/time.js';
import * as ex from '../expression/build.js';
import { children, type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import { simplestNear } from '../model/rounding.js';
import { expressionOf } from '../quantities/values/entry.js';
import type { Functions } from '../transforms/forward/functions.js';
import { type BallTerm, ballTerms, type Decimal } from './ball-terms.js';
import * as c from './constants.js';
import { BALLS, type Constant, type Pair } from './constants.js';
import type { Expected } from './expected.js';
import { scopeOf, unitOf } from './judge-value.js';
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

/** The formula with some of its decimals replaced by the simplest fractions that round to them. */
export function unroundings(claimed: Claimed): Expression[] {
  const guesses = new Map<Expression, Rational>();
  for (const [decimal, unit] of decimalsIn(claimed)) {
    const simplest = simplestNear(decimal.value, 2n * unit.den, 'open', unit.num);
    if (!simplest.equals(decimal.value)) guesses.set(decimal, simplest);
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

function total(coefficients: readonly Constant[]): Constant {
  return coefficients.reduce(c.add);
}

/** The ways in which Σ a·cos(ωx + φ) may be c·e^(iωx) and its conjugate, which is 2|c|·cos(ωx + arg c). */
function waveReadings(
  time: Time,
  group: readonly BallTerm[],
  { root, coefficient }: BallTerm,
): Pair[][] {
  if (!ball.sign(root.im)) return [];
  const isStep = time === 'discrete';
  const growth = isStep ? c.modulus(root) : c.realPart(root);
  const angle = fromReal(isStep ? fn.argument(BALLS, root) : root.im);
  const frequencies = group.map(({ wave }) => wave?.frequency ?? c.ZERO);
  if (!boxesOverlap(frequencies[0], angle)) return [];
  const roots = group.flatMap((term, k): Pair[] => [
    [term.root, growth],
    isStep
      ? [c.exp(c.mul(c.I, frequencies[k])), c.div(root, growth)]
      : [frequencies[k], c.imaginaryPart(root)],
  ]);
  const twice = c.add(coefficient, coefficient);
  const turns = group.map(({ wave }) => wave?.turn ?? c.ONE);
  if (group.length > 1)
    return [[...roots, [total(group.map((term, k) => c.mul(term.coefficient, turns[k]))), twice]]];
  return [c.modulus(twice), c.neg(c.modulus(twice))].map((amplitude) => [
    ...roots,
    [group[0].coefficient, amplitude],
    [turns[0], c.div(twice, amplitude)],
  ]);
}

/** Each constant of the group beside the mode's, if balls allow that they are all equal. */
function fitted(time: Time, group: readonly BallTerm[], mode: BallTerm): Pair[] | undefined {
  const [{ degree, at, wave }] = group;
  if (degree !== mode.degree || at !== mode.at) return undefined;
  const plain = (): Pair[] => [
    ...group.map(({ root }): Pair => [root, mode.root]),
    [total(group.map((term) => term.coefficient)), mode.coefficient],
  ];
  const readings = wave ? waveReadings(time, group, mode) : [plain()];
  return readings.find((pairs) => pairs.every(c.mayBeEqual));
}

/**
 * Whether the terms pair off with the right modes, each right constant within the interval of its
 * decimal, or equal to what is written exactly. It may throw `Undecidable`.
 */
export function hasRoundedModes(
  ring: Functions,
  claimed: Claimed,
  expected: Expected,
  { from }: Range,
): boolean {
  const scope = scopeOf(ring);
  const decimals = new Map<Expression, Decimal>(
    decimalsIn(claimed).map(([e, unit]) => [e, intervalOf(e.value, unit)]),
  );
  const isFunction = expected.course ?? freeSymbols(claimed.expression).length > 0;
  const isShort = expected.kind !== 'formula' || expected.isShort();
  const right =
    decimals.size > 0 && isFunction && isShort ? expressionOf(scope, expected) : undefined;
  const isInRange = ({ at }: BallTerm): boolean => at === undefined || at >= Number(from.num);
  const match = (
    e: Expression,
    intervals: ReadonlyMap<Expression, Decimal>,
  ): Pair[] | undefined => {
    const pairs: Pair[] = [];
    const groups = grouped(
      ballTerms(scope.time, claimed.expression, intervals).filter(isInRange),
      isSameBox,
    );
    let modes = grouped(ballTerms(scope.time, e, new Map()).filter(isInRange), boxesOverlap)
      .map((group) => ({ ...group[0], coefficient: total(group.map((term) => term.coefficient)) }))
      .filter(({ coefficient }) => excludesZero(coefficient));
    for (const group of groups) {
      const mode = modes.find((other) => fitted(scope.time, group, other));
      // The cosine and the sine of one wave each have a coefficient of their own.
      const isPair = group[0].wave !== undefined || ball.sign(mode?.root.im ?? ball.ZERO);
      const slack = group.reduce((count, term) => count + term.slack, 0);
      if (!mode || group.some((term) => term.slack > 1) || slack > (isPair ? 2 : 1))
        return undefined;
      pairs.push(...(fitted(scope.time, group, mode) ?? []));
      const isTwin = (other: BallTerm): boolean =>
        group[0].wave !== undefined &&
        other.degree === mode.degree &&
        boxesOverlap(conjugate(other.root), mode.root);
      modes = modes.filter((other) => other !== mode && !isTwin(other));
    }
    return modes.length === 0 ? pairs : undefined;
  };
  if (!right) return false;
  // If balls cannot tell it from the right one even as it is written, rounding is not what parts them.
  const pairs = ball.unlessTooWide(() =>
    match(right, new Map()) ? undefined : match(right, decimals),
  );
  return pairs?.every((pair) => c.agreeExactly(ring, pair)) ?? false;
}
