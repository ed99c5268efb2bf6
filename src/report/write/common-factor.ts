/** Takes a common denominator out of a matrix where a person would. */
import { lcm } from '../../algebra/integer.js';
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import { mapChildren, type Expression } from '../../expression/tree.js';
import { withSurdApart } from './surd-matrix.js';

type MatrixExpression = Expression & { kind: 'matrix' };

/** numerator / (whole · the product of `factors`), each factor under its printed form. */
interface Entry {
  readonly numerator: Expression;
  readonly whole: bigint;
  readonly factors: ReadonlyMap<string, Expression>;
}

function entryOf(e: Expression): Entry {
  const { negative, magnitude } = ex.splitSign(e);
  const [top, bottom] =
    magnitude.kind === 'quotient'
      ? [magnitude.numerator, magnitude.denominator]
      : [magnitude, ex.ONE];
  let scale = Rational.of(negative ? -1 : 1);
  const above: Expression[] = [];
  const factors = new Map<string, Expression>();
  for (const factor of ex.factorsOf(top)) {
    if (factor.kind === 'number') scale = scale.mul(factor.value);
    else above.push(factor);
  }
  for (const factor of ex.factorsOf(bottom)) {
    if (factor.kind === 'number') scale = scale.div(factor.value);
    else if (factors.has(toText(factor))) return { numerator: e, whole: 1n, factors: new Map() };
    else factors.set(toText(factor), factor);
  }
  return { numerator: ex.product([ex.number(scale.num), ...above]), whole: scale.den, factors };
}

/**
 * The least common denominator if most entries are fractions and it is hardly longer than theirs:
 * ninths, but not the tenths that halves and fifths would need. Otherwise 1.
 */
function commonWhole(entries: readonly Entry[], least: bigint): bigint {
  const wholes = entries.map(({ whole }) => whole).filter((whole) => whole > 1n);
  if (wholes.length < 2 || 2 * wholes.length < entries.length) return 1n;
  const largest = wholes.reduce((most, whole) => (whole > most ? whole : most));
  const ceiling = largest < 100n ? largest : largest * 100n;
  let common = largest;
  for (const whole of wholes) {
    common = lcm(common, whole);
    if (common > ceiling) return 1n;
  }
  return common < least ? 1n : common;
}

function isPlain(e: Expression): boolean {
  const { kind } = ex.splitSign(e).magnitude;
  return kind !== 'sum' && kind !== 'decimal' && kind !== 'text';
}

/** The denominator, and the matrix times it. */
function split(matrix: MatrixExpression, least: bigint): [Expression, Expression] {
  const given = matrix.rows.flat().filter((entry) => !ex.isZero(entry));
  if (given.length < 2 || !given.every(isPlain)) return [ex.ONE, matrix];
  const entries = given.map(entryOf);
  const shared = new Map(
    [...entries[0].factors].filter(([key]) => entries.every(({ factors }) => factors.has(key))),
  );
  const common = commonWhole(entries, least);
  if (common === 1n && shared.size === 0) return [ex.ONE, matrix];
  const scaled = mapChildren(matrix, (entry) => {
    const { numerator, whole, factors } = entryOf(entry);
    const scale = Rational.of(common, whole);
    const kept = [...factors].filter(([key]) => !shared.has(key)).map(([, factor]) => factor);
    return ex.quotient(
      ex.product([ex.number(scale.num), numerator]),
      ex.product([ex.number(scale.den), ...kept]),
    );
  });
  const named = given.find((entry) => entry.kind === 'number' && entry.value.den === common);
  const below = named ? ex.splitFraction(named)[1] : ex.number(common);
  return [ex.product([below, ...shared.values()]), scaled];
}

/** The factors over `denominator`, which joins the fraction that they start with, if any. */
function over(factors: readonly Expression[], denominator: Expression): Expression {
  const [first, ...rest] = factors;
  const isMonomial =
    first.kind === 'power' && first.base.kind === 'symbol' && first.exponent.kind === 'number';
  if (first.kind === 'symbol' || isMonomial || (first.kind === 'call' && first.name === 'sqrt'))
    return ex.product([ex.quotient(first, denominator), ...rest]);
  if (first.kind !== 'quotient') return ex.product([ex.quotient(ex.ONE, denominator), ...factors]);
  const joined = ex.quotient(first.numerator, ex.product([denominator, first.denominator]));
  return ex.product([joined, ...rest]);
}

/**
 * `e` with the common denominator of each matrix in front of its term. A number below `least`
 * stays inside. A product of several matrices shows a step of the working, and is left alone.
 */
export function withCommonFactors(e: Expression, least = 2n): Expression {
  const factors = ex.factorsOf(e);
  const matrices = factors.filter((factor) => factor.kind === 'matrix');
  if (matrices.length === 0) return mapChildren(e, (part) => withCommonFactors(part, least));
  if (matrices.length > 1) return e;
  const replaced = (by: Expression): Expression[] => factors.with(factors.indexOf(matrices[0]), by);
  const apart = withSurdApart(matrices[0]);
  if (apart !== matrices[0]) return withCommonFactors(ex.product(replaced(apart)), least);
  const [denominator, scaled] = split(matrices[0], least);
  if (ex.isOne(denominator)) return e;
  return over(replaced(scaled), denominator);
}
