/** Verdicts on one value: a fraction, a decimal, or a constant such as 4/9 + 5/9 e⁻⁹. */
import { Undecidable } from '../algebra/number-field/algebraic.js';
import { refine } from '../algebra/number-field/tower.js';
import * as ball from '../algebra/numeric/ball.js';
import { boxesOverlap, type Complex, excludesZero } from '../algebra/numeric/complex.js';
import { Rational, type Sign } from '../algebra/rational.js';
import * as ex from '../expression/build.js';
import { enclose } from '../expression/enclose.js';
import type { Expression } from '../expression/tree.js';
import { enclosureOf, type Entry, type Formula, infiniteSign } from '../quantities/values/entry.js';
import { type Scope, toRational } from '../quantities/values/entry.js';
import { vanishes } from '../transforms/forward/constants.js';
import { expand } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { crossDifference, isWrittenAlike } from './ratio.js';
import { type Claimed, UNDEFINED, type Verdict, worst } from './verdict.js';

const BITS = 128;

export function scopeOf({ tower: { ground }, time }: Functions): Scope {
  return { field: ground.field, limits: ground.limits, time };
}

/** The unit of the last digit of a plain decimal; nothing for a repeating one, or for any formula. */
export function unitOf({ expression, digits }: Claimed): Rational | undefined {
  const match = /^\d*\.?(\d*)(?:e([+-]?\d+))?(%?)$/i.exec(digits.get(expression) ?? '?');
  if (!match) return undefined;
  const [, places, exponent = '0', percent] = match;
  return Rational.of(10).pow(Number(exponent) - places.length - 2 * percent.length);
}

export function requireForm(formula: Formula): Expression {
  const e = formula.expression();
  if (!e) throw new Undecidable('the right value is known by its digits alone');
  return e;
}

/** The closed form less `e`. Where `e` is its constant term, the two cancel before any rounding. */
function excess(formula: Formula, e: Expression): Complex | undefined {
  const form = formula.expression();
  return form && enclose(ex.sum([ex.negative(e), form]), new Map(), BITS);
}

/** Whether balls show that `e` is not the entry. */
function isApart(scope: Scope, e: Expression, entry: Entry): boolean {
  const claimed = enclose(e, new Map(), BITS);
  const right = claimed && ball.unlessTooWide(() => enclosureOf(scope, entry)?.(BITS));
  if (!claimed || !right) return false;
  if (!boxesOverlap(claimed, right)) return true;
  const gap = entry.kind === 'formula' ? excess(entry, e) : undefined;
  return gap !== undefined && excludesZero(gap);
}

function infinityOf(e: Expression): Sign {
  const { negative, magnitude } = ex.splitSign(e);
  if (magnitude.kind !== 'constant' || magnitude.name !== 'infinity') return 0;
  return negative ? -1 : 1;
}

/** Whether one of the two is infinite or undefined, and if so, whether they are the same. */
export function compareUnbounded(e: Expression, entry: Entry): boolean | undefined {
  const isMissing = e.kind === 'symbol' && e.name === UNDEFINED;
  if (isMissing || entry.kind === 'undefined') return isMissing && entry.kind === 'undefined';
  return infinityOf(e) || infiniteSign(entry) ? infinityOf(e) === infiniteSign(entry) : undefined;
}

/** Whether `e`, which holds no n or t, is the entry. */
export function isEqual(ring: Functions, e: Expression, entry: Entry): boolean {
  const unbounded = compareUnbounded(e, entry);
  if (unbounded !== undefined || entry.kind === 'undefined') return unbounded === true;
  if (isApart(scopeOf(ring), e, entry)) return false;
  const valueOf = (part: Expression): ReturnType<typeof expand> => expand(ring, part, new Map());
  if (entry.kind === 'exact')
    return vanishes(ring, ring.sub(valueOf(e), ring.constant({ value: entry.value })));
  const right = requireForm(entry);
  if (isWrittenAlike(e, right)) return true;
  return vanishes(ring, valueOf(crossDifference(e, right, ring.variableName)));
}

/** The sign of the real or the imaginary part of a number, less `bound`. */
function compare(ring: Functions, formula: Formula, part: keyof Complex, bound: Rational): Sign {
  const withBits = (bits: number): Sign | undefined => {
    const [field, box] = [ball.realBalls(bits), ball.unlessTooWide(() => formula.enclose?.(bits))];
    return box && ball.sign(field.sub(box[part], field.from(bound)));
  };
  const quick = withBits(BITS);
  if (quick !== undefined) return quick;
  const edge = ex.product([ex.number(bound), part === 're' ? ex.ONE : ex.constant('i')]);
  const gap = excess(formula, edge);
  const sign = gap && ball.sign(gap[part]);
  if (sign !== undefined) return sign;
  if (isEqual(ring, edge, formula)) return 0;
  return refine(ring.tower.mostBits, (field) => withBits(field.real.precision));
}

/** `against` gives the sign of the right value less a bound. Halves round away from zero. */
export function decimalVerdict(claimed: Claimed, against: (bound: Rational) => Sign): Verdict {
  const [{ expression }, unit] = [claimed, unitOf(claimed)];
  if (!unit || expression.kind !== 'number' || expression.value.isZero()) return 'wrong';
  const { value } = expression;
  const outwards = value.sign();
  /** Whether the right value lies this many half units farther from zero than the decimal, or more. */
  const reaches = (halves: number): boolean =>
    outwards * against(value.add(unit.mul(Rational.of(outwards * halves, 2)))) >= 0;
  if (!reaches(-1) || reaches(2)) return 'wrong';
  return reaches(1) ? 'truncated' : 'rounded';
}

/** The numbers a and b of a, bi or a + bi, and the sign that stands before b. */
function complexParts(e: Expression): { re: Expression; im: Expression; sign: Sign } | undefined {
  if (e.kind === 'number') return { re: e, im: ex.ZERO, sign: 1 };
  const [re, rest, ...more] = e.kind === 'sum' ? e.terms : [ex.ZERO, e];
  const { negative, magnitude } = ex.splitSign(rest);
  const [im, unit, ...others] =
    magnitude.kind === 'product' ? magnitude.factors : [ex.ONE, magnitude];
  const isPair = unit.kind === 'constant' && unit.name === 'i' && more.length + others.length === 0;
  return isPair && re.kind === 'number' && im.kind === 'number'
    ? { re, im, sign: negative ? -1 : 1 }
    : undefined;
}

/** The verdict on a number that is not equal to the formula's. Each of its parts may be a decimal. */
function digitsVerdict(
  ring: Functions,
  { expression, digits }: Claimed,
  formula: Formula,
): Verdict {
  const parts = complexParts(expression);
  const box = parts && ball.unlessTooWide(() => formula.enclose?.(BITS));
  const claimed = enclose(expression, new Map(), BITS);
  if (!parts || !box || !claimed) return 'wrong';
  const verdicts = (['re', 'im'] as const).map((part) => {
    const [own, sign] = [{ expression: parts[part], digits }, part === 'im' ? parts.sign : 1];
    const against = (bound: Rational): Sign =>
      (sign * compare(ring, formula, part, sign > 0 ? bound : bound.neg())) as Sign;
    if (unitOf(own) && !ex.isZero(own.expression)) return { verdict: decimalVerdict(own, against) };
    return { verdict: ball.overlap(claimed[part], box[part]) ? 'exact' : 'wrong' } as const;
  });
  const { verdict } = worst<{ verdict: Verdict }>(verdicts);
  return verdict === 'exact' ? 'wrong' : verdict;
}

export function judgeValue(ring: Functions, claimed: Claimed, entry: Entry): Verdict {
  if (isEqual(ring, claimed.expression, entry)) return 'exact';
  if (entry.kind === 'formula') return digitsVerdict(ring, claimed, entry);
  const number = toRational(scopeOf(ring), entry);
  return number ? decimalVerdict(claimed, (bound) => number.compare(bound)) : 'wrong';
}
