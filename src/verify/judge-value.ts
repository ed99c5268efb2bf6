/** Verdicts on one value: a fraction, a decimal, or a constant such as 4/9 + 5/9 e⁻⁹. */
import * as ball from '../algebra/numeric/ball.js';
import type { Complex } from '../algebra/numeric/complex.js';
import { excludesZero } from '../algebra/numeric/complex.js';
import { Rational, type Sign } from '../algebra/rational.js';
import * as ex from '../expression/build.js';
import { enclose } from '../expression/enclose.js';
import type { Expression } from '../expression/tree.js';
import { vanishes } from '../transforms/forward/constants.js';
import { type Bindings, expand } from '../transforms/forward/expand.js';
import type { Functions } from '../transforms/forward/functions.js';
import { refine } from '../algebra/number-field/tower.js';
import type { Curve } from './curve.js';
import type { Truth } from './facts.js';
import type { Verdict } from './verdict.js';

/** One value of an answer. A plain decimal has the `unit` of its last digit. */
export interface Entry {
  readonly expression: Expression;
  readonly unit?: Rational;
}

const BITS = 128;

/** The unit of the last digit of a decimal as written; nothing for a repeating one. */
export function unitOf(written: string): Rational | undefined {
  const match = /^\d*\.?(\d*)(?:e([+-]?\d+))?(%?)$/i.exec(written);
  if (!match) return undefined;
  const [, places, exponent = '0', percent] = match;
  return Rational.of(10).pow(Number(exponent) - places.length - 2 * percent.length);
}

function hasParameters(ring: Functions): boolean {
  return ring.tower.ground.field.parameters.length > 0;
}

/** The closed form less `e`. Where `e` is its constant term, the two cancel before any rounding. */
function excess(
  ring: Functions,
  curve: Curve<unknown>,
  at: Rational,
  e: Expression,
): Complex | undefined {
  const values = new Map([[ring.variableName, at]]);
  return enclose(ex.sum([ex.negative(e), curve.expression()]), values, BITS);
}

/** Whether balls show that `e`, with n or t at `at`, is not the curve's value there. */
function isApart(ring: Functions, curve: Curve<unknown>, at: Rational, e: Expression): boolean {
  const claimed = enclose(e, new Map([[ring.variableName, at]]), BITS);
  if (!claimed) return false;
  if (ball.sign(claimed.im) || !ball.overlap(claimed.re, curve.enclosure(at, BITS))) return true;
  if (ring.time === 'discrete' && curve.isShortAt(at.num)) return false;
  const gap = excess(ring, curve, at, e);
  return gap !== undefined && excludesZero(gap);
}

/** Whether `e`, with n or t at `at`, is the curve's value there. */
export function equalsAt(
  ring: Functions,
  curve: Curve<unknown>,
  at: Rational,
  e: Expression,
): boolean {
  const isStep = ring.time === 'discrete';
  if (!hasParameters(ring) && isApart(ring, curve, at, e)) return false;
  const bindings: Bindings = new Map([[ring.variableName, ring.from(at)]]);
  const claimed = expand(ring, e, bindings);
  const right = isStep
    ? ring.constant({ value: curve.valueAt(at.num) })
    : expand(ring, curve.expression(), bindings);
  return vanishes(ring, ring.sub(claimed, right));
}

/** The sign of the curve's value less `bound`. */
function compareAt(ring: Functions, curve: Curve<unknown>, at: Rational, bound: Rational): Sign {
  const withBits = (bits: number): Sign | undefined => {
    const field = ball.realBalls(bits);
    return ball.sign(field.sub(curve.enclosure(at, bits), field.from(bound)));
  };
  const quick = withBits(BITS);
  if (quick !== undefined) return quick;
  const gap = excess(ring, curve, at, ex.number(bound));
  const sign = gap && ball.sign(gap.re);
  if (sign !== undefined) return sign;
  if (equalsAt(ring, curve, at, ex.number(bound))) return 0;
  return refine(ring.tower.mostBits, (field) => withBits(field.real.precision));
}

/** `compare` gives the sign of the truth less a bound. Halves round away from zero. */
export function decimalVerdict(
  { expression, unit }: Entry,
  compare: (bound: Rational) => Sign,
): Verdict {
  if (!unit || expression.kind !== 'number' || expression.value.isZero()) return 'wrong';
  const { value } = expression;
  const outwards = value.sign();
  /** Whether the truth lies this many half units farther from zero than the decimal, or more. */
  const reaches = (halves: number): boolean =>
    outwards * compare(value.add(unit.mul(Rational.of(outwards * halves, 2)))) >= 0;
  if (!reaches(-1) || reaches(2)) return 'wrong';
  return reaches(1) ? 'truncated' : 'rounded';
}

function infinityOf(e: Expression): string | undefined {
  const { negative, magnitude } = ex.splitSign(e);
  if (magnitude.kind !== 'constant' || magnitude.name !== 'infinity') return undefined;
  return negative ? '-Infinity' : 'Infinity';
}

export function judgeValue(
  ring: Functions,
  entry: Entry,
  truth: Exclude<Truth<unknown>, { kind: 'function' }>,
): Verdict {
  const { expression } = entry;
  const infinity = infinityOf(expression);
  if (infinity) return truth.kind === 'number' && truth.value === infinity ? 'exact' : 'wrong';
  if (truth.kind === 'moment') {
    const { curve, at } = truth;
    if (equalsAt(ring, curve, at, expression)) return 'exact';
    if (hasParameters(ring)) return 'wrong';
    return decimalVerdict(entry, (bound) => compareAt(ring, curve, at, bound));
  }
  const { field } = ring.tower.ground;
  const { value } = truth;
  if (!field.isElement(value)) return 'wrong';
  const claimed = expand(ring, expression, new Map());
  if (vanishes(ring, ring.sub(claimed, ring.constant({ value })))) return 'exact';
  const number = field.toRational(value);
  return number ? decimalVerdict(entry, (bound) => number.compare(bound)) : 'wrong';
}
