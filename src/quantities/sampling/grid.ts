/** The points of an axis at which a question is asked. They are short decimals, and so cheap to ask at. */
import { approximate } from '../../algebra/decimal.js';
import { Rational } from '../../algebra/rational.js';
import { decimalNear } from '../../report/pictures/scale.js';

export interface Span {
  readonly from: Rational;
  readonly to: Rational;
  readonly isLog: boolean;
  /** Whether only whole numbers have a meaning. */
  readonly isWhole: boolean;
}

const TEN = Rational.of(10);

function isPrime(n: number): boolean {
  for (let d = 2; d <= Math.min(Math.sqrt(n), 1000); d++) if (n % d === 0) return false;
  return true;
}

/** Every step if there are few. Otherwise a prime stride, lest a periodic chain be seen in one phase only. */
function wholeStep(least: number): Rational {
  if (least <= 2) return Rational.ONE;
  if (least > 1e12) return Rational.of(BigInt(Math.ceil(least / 2310)) * 2310n + 1n);
  let stride = Math.max(7, Math.ceil(least));
  while (!isPrime(stride)) stride++;
  return Rational.of(stride);
}

function roundStep(least: number): Rational {
  const power = TEN.pow(Math.floor(Math.log10(least)));
  const factor = [1, 2, 5].find((m) => m * approximate(power) >= least * (1 - 1e-9)) ?? 10;
  return power.mul(Rational.of(factor));
}

function evenPoints({ from, to, isWhole }: Span, intervals: number): Rational[] {
  const step = (isWhole ? wholeStep : roundStep)(approximate(to.sub(from)) / intervals);
  const [first, last] = [from, to].map((end) => end.div(step)).map(({ num, den }) => num / den);
  const count = Number(last - first) + 1;
  return Array.from({ length: count }, (_, k) => step.mul(Rational.of(first + BigInt(k))));
}

function logPoints({ from, to, isWhole }: Span, intervals: number): Rational[] {
  const [low, high] = [from, to].map((end) => Math.log10(approximate(end)));
  const step = (high - low) / intervals;
  const digits = Math.min(16, Math.max(2, Math.ceil(1 - Math.log10(step))));
  return Array.from({ length: intervals }, (_, k) => {
    const value = 10 ** (low + k * step);
    return decimalNear(isWhole ? Math.round(value) : value, digits);
  });
}

/** Both ends, and at most about so many points between them, rising. */
export function gridOf(span: Span, intervals: number): Rational[] {
  const points = [span.from];
  for (const x of (span.isLog ? logPoints : evenPoints)(span, intervals))
    if (x.compare(points[points.length - 1]) > 0 && x.compare(span.to) < 0) points.push(x);
  return [...points, span.to];
}

/** A short decimal about half way from `a` to `b`, as the axis has it. */
export function halfWay(a: Rational, b: Rational, isLog: boolean): Rational {
  const [x, y] = [a, b].map(approximate);
  const middle = isLog ? Math.sqrt(x * y) : (x + y) / 2;
  const digits = Math.ceil(Math.log10(Math.max(1, Math.abs(middle / (y - x))))) + 3;
  return digits <= 16 ? decimalNear(middle, digits) : a.add(b).div(Rational.of(2));
}
