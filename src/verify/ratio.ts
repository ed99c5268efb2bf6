/** Quotients are compared across: a/b = c/d where ad − cb = 0. */
import * as ex from '../expression/build.js';
import { toText } from '../expression/print-text.js';
import { type Expression, freeSymbols, holdsKind, mapChildren } from '../expression/tree.js';

type Ratio = readonly [above: Expression, below: Expression];

/** A sum over roots can be multiplied, and cannot be raised to a power, so small powers are written out. */
const MOST_FACTORS = 8n;

/** `e` over one denominator, which takes the divisors that hold `variable` or a sum over roots. */
export function asRatio(e: Expression, variable: string): Ratio {
  const of = (part: Expression): Ratio => asRatio(part, variable);
  const isAwkward = (part: Expression): boolean =>
    holdsKind(part, 'rootSum') || freeSymbols(part).includes(variable);
  const times = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [ex.product([a, c]), ex.product([b, d])];
  const plus = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [
    ex.sum([ex.product([a, d]), ex.product([c, b])]),
    ex.product([b, d]),
  ];
  const inverse = ([a, b]: Ratio): Ratio => [b, a];
  if (!isAwkward(e)) return [e, ex.ONE];
  if (e.kind === 'sum') return e.terms.map(of).reduce(plus);
  if (e.kind === 'product') return e.factors.map(of).reduce(times);
  if (e.kind === 'negative') return times([ex.number(-1), ex.ONE], of(e.operand));
  if (e.kind === 'quotient') {
    const divisor: Ratio = isAwkward(e.denominator)
      ? inverse(of(e.denominator))
      : [{ ...e, numerator: ex.ONE }, ex.ONE];
    return times(of(e.numerator), divisor);
  }
  const count = e.kind === 'power' && e.exponent.kind === 'number' ? e.exponent.value : undefined;
  if (e.kind !== 'power' || !count?.isInteger() || count.abs().num > MOST_FACTORS)
    return [e, ex.ONE];
  const base = count.sign() < 0 ? inverse(of(e.base)) : of(e.base);
  return Array<Ratio>(Math.abs(Number(count.num)))
    .fill(base)
    .reduce(times, [ex.ONE, ex.ONE]);
}

/** What is 0 wherever the two are equal, and wherever else neither has a value. */
export function crossDifference(
  first: Expression,
  second: Expression,
  variable: string,
): Expression {
  const [[a, b], [c, d]] = [asRatio(first, variable), asRatio(second, variable)];
  return ex.difference(ex.product([a, d]), ex.product([c, b]));
}

/** `e` with one way to write a sign, an exponential and a numerical factor. */
function levelled(e: Expression): Expression {
  const inner = mapChildren(e, levelled);
  if (inner.kind === 'sum') return ex.sum(inner.terms);
  if (inner.kind === 'product') return ex.product(inner.factors);
  if (inner.kind === 'negative') return ex.negative(inner.operand);
  if (inner.kind === 'power' && inner.base.kind === 'constant' && inner.base.name === 'e')
    return ex.call('exp', inner.exponent);
  if (inner.kind !== 'quotient' || ex.isZero(inner.denominator)) return inner;
  const { numerator, denominator } = inner;
  const reciprocal =
    denominator.kind === 'number'
      ? ex.quotient(ex.ONE, denominator)
      : { ...inner, numerator: ex.ONE };
  return ex.product([numerator, reciprocal]);
}

/** Whether they are one formula. That spares a proof, which for products of sums over roots is long. */
export function isWrittenAlike(first: Expression, second: Expression): boolean {
  return toText(levelled(first)) === toText(levelled(second));
}
