/** Powers and functions of values. Those of a square matrix are the matrix's own, not its entries'. */
import { powerOf } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as poly from '../../algebra/polynomial.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { HowardError, noMeaning } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import * as ex from '../../expression/build.js';
import { digitsOf } from '../../algebra/rational.js';
import type { FunctionName } from '../../expression/tree.js';
import { type Instant, instant } from '../../solvers/events/event.js';
import { constant, divide, entrywise, evolving, multiply } from './arithmetic.js';
import * as entry from './entry.js';
import type { Entry, Scope } from './entry.js';
import { systemAt, type TimedScope } from './in-time.js';
import { principalLogarithm, principalPower, validityRemark } from './matrix-functions.js';
import { pencilOf } from './pencil.js';
import {
  elementsOf,
  entriesOf,
  exactMatrix,
  frameOf,
  fromEntries,
  isScalar,
  type Numbers,
  shapeInWords,
  shapeOf,
} from './value.js';

/** A function is raised to at most this power by multiplying it out. */
const MOST_FACTORS = 4;

/** The matrices with value = offset + slope·n, or ·t, if there are such. */
function affineParts(
  scope: Scope,
  value: Numbers,
): { offset: Matrix<unknown>; slope: Matrix<unknown> } | undefined {
  const { field, time } = scope;
  if (value.kind === 'entries') {
    const offset = elementsOf(scope, value);
    return offset && { offset, slope: matrix.scale(field, offset, field.zero) };
  }
  const { trajectory, at } = value;
  if (at) return undefined;
  const offset = trajectory.term(0);
  const change = (k: number): Matrix<unknown> =>
    time === 'discrete'
      ? matrix.sub(field, trajectory.term(k), trajectory.term(k - 1))
      : trajectory.term(k);
  const slope = change(1);
  for (let k = 2; k < trajectory.order + 2; k++) {
    const bend = time === 'discrete' ? matrix.sub(field, change(k), slope) : change(k);
    if (!matrix.isZero(field, bend)) return undefined;
  }
  return { offset, slope };
}

/** An exponent such as 3, 1/2 or 2n + 1. */
function asInstant(scope: Scope, value: Numbers): Instant | undefined {
  const parts = isScalar(value) ? affineParts(scope, value) : undefined;
  const [offset, slope] = [parts?.offset, parts?.slope].map(
    (m) => m && scope.field.toRational(m[0][0]),
  );
  return offset && slope && instant(offset, slope);
}

/** The number of its rows. `what` is taken of it. */
export function requireSquare(value: Numbers, what: string): number {
  const { rows, columns } = shapeOf(value);
  if (rows !== columns)
    noMeaning(`It takes ${what} of ${shapeInWords(value)}, which is not square.`);
  return rows;
}

export function squareElements(scope: Scope, value: Numbers, what: string): Matrix<unknown> {
  requireSquare(value, what);
  const elements = elementsOf(scope, value);
  if (elements) return elements;
  throw new HowardError(
    'UNSUPPORTED',
    `It takes ${what} of a matrix whose entries are not all rational and finite.`,
  );
}

function inverse(scope: Scope, base: Numbers): Numbers {
  const { field } = scope;
  const m = squareElements(scope, base, 'the inverse');
  const frame = { rows: base.columns, columns: base.rows };
  const pencil = pencilOf(scope, m);
  if (pencil) return exactMatrix(pencil.inverse(), frame);
  if (field.isZero(determinantOf(scope, m)))
    noMeaning('It takes the inverse of a matrix whose determinant is 0.');
  const unit = matrix.identity(field, m.length);
  return exactMatrix(field.solve(sparse.fromDense(field, m), unit), frame);
}

/** det M = (−1)ᴺ χ(0), for the monic characteristic polynomial χ. */
export function determinantOf(scope: Scope, m: Matrix<unknown>): unknown {
  const { field } = scope;
  return (
    pencilOf(scope, m)?.determinant() ??
    field
      .characteristicBlocks(sparse.fromDense(field, m))
      .reduce<unknown>(
        (product, block) => field.mul(product, field.div(block[0], poly.leading(block))),
        field.from((-1) ** m.length),
      )
  );
}

/** The principal power `x` of a matrix, or without `x` its logarithm. */
function principal(scope: TimedScope, base: Numbers, x?: Rational): Numbers {
  const m = squareElements(scope, base, x ? 'a root' : 'the logarithm');
  const entries = x ? principalPower(scope, m, x) : principalLogarithm(scope, m);
  const remark = validityRemark(scope, m, entries, !x);
  if (remark) scope.remark(remark);
  return fromEntries(entries, frameOf(base));
}

function matrixPower(scope: TimedScope, base: Numbers, exponent: Instant | undefined): Numbers {
  if (exponent?.slope.isZero() && !exponent.offset.isInteger())
    return principal(scope, base, exponent.offset);
  const isWhole =
    exponent?.offset.isInteger() && exponent.slope.isInteger() && exponent.slope.sign() >= 0;
  if (!exponent || !isWhole || (scope.time === 'continuous' && !exponent.slope.isZero())) {
    throw new HowardError(
      'UNSUPPORTED',
      'A matrix is raised to a number, or in discrete time to such as n + 1. The limit of the powers of P is S.',
    );
  }
  const { slope, offset } = exponent;
  if (slope.isZero() && offset.sign() < 0)
    return matrixPower(scope, inverse(scope, base), instant(offset.neg()));
  if (slope.isZero() && offset.equals(Rational.ONE)) return base;
  const m = sparse.fromDense(scope.field, squareElements(scope, base, 'a power'));
  const inSteps: TimedScope =
    scope.time === 'discrete' ? scope : { ...scope, time: 'discrete', prefersDecimals: false };
  return systemAt(inSteps, { time: 'discrete', matrix: m }, exponent, frameOf(base));
}

function entryPower(scope: Scope, base: Entry, exponent: Entry): Entry {
  const { field, limits } = scope;
  const missing = [base, exponent].find(({ kind }) => kind === 'undefined');
  if (missing) return missing;
  const k = entry.toRational(scope, exponent);
  if (entry.infiniteSign(base) > 0 && k?.sign())
    return k.sign() > 0 ? base : entry.exact(field.zero);
  if ([base, exponent].some(entry.infiniteSign))
    return entry.undefinedBecause('it is a power with an infinite part');
  if (entry.isZero(scope, base) && k?.sign() === -1)
    return entry.undefinedBecause('it divides by 0');
  if (base.kind !== 'exact' || !k?.isInteger())
    return entry.composed(scope, [base, exponent], ([x, y]) => ex.powerOrRoot(x, y));
  const [number, count] = [field.toRational(base.value), Number(k.abs().num)];
  if (number)
    checkLimit(
      count * (digitsOf(number) + 0.01),
      100 * limits.digits,
      'The number of digits in a power',
    );
  else checkLimit(count, limits.degree, 'The degree of a power');
  return entry.exact(powerOf(field, base.value, Number(k.num)));
}

export function power(scope: TimedScope, base: Numbers, exponent: Numbers): Numbers {
  const k = asInstant(scope, exponent);
  if (shapeOf(base).columns > 1) return matrixPower(scope, base, k);
  if (shapeOf(exponent).columns > 1)
    noMeaning(`Its exponent is ${shapeInWords(exponent)}. For e^M, write exp(M).`);
  const isWhole = k?.slope.isInteger() && k.offset.isInteger();
  const ratio = isScalar(base) ? elementsOf(scope, base)?.[0][0] : undefined;
  if (
    k &&
    isWhole &&
    !k.slope.isZero() &&
    scope.time === 'discrete' &&
    ratio !== undefined &&
    !scope.field.isZero(ratio)
  ) {
    const [factor, first] = [k.slope, k.offset].map((e) =>
      elementsOf(scope, power(scope, base, constant(scope, e))),
    );
    return evolving(scope, {
      time: scope.time,
      matrix: sparse.fromDense(scope.field, factor ?? []),
      left: first,
    });
  }
  const count = isWhole && k?.slope.isZero() ? Number(k.offset.num) : 0;
  if (base.kind === 'evolving' && count !== 0 && Math.abs(count) <= MOST_FACTORS) {
    const all = Array<Numbers>(Math.abs(count))
      .fill(base)
      .reduce((a, b) => multiply(scope, a, b));
    return count > 0 ? all : divide(scope, constant(scope, 1), all);
  }
  if (!isScalar(base) && !isScalar(exponent) && shapeOf(base).rows !== shapeOf(exponent).rows)
    noMeaning(`It raises ${shapeInWords(base)} to ${shapeInWords(exponent)}.`);
  return entrywise(base, exponent, (x, y) => entryPower(scope, x, y));
}

/** e^(Mt), or e^M. */
function exponential(scope: TimedScope, argument: Numbers): Numbers | undefined {
  const { field } = scope;
  const { rows, columns } = shapeOf(argument);
  const parts = rows === columns ? affineParts(scope, argument) : undefined;
  if (!parts) return undefined;
  const flow = (m: Matrix<unknown>, at?: Rational): Numbers =>
    evolving(
      { ...scope, time: 'continuous' },
      { time: 'continuous', matrix: sparse.fromDense(field, m) },
      argument,
      at,
    );
  if (matrix.isZero(field, parts.slope))
    return rows > 1
      ? fromEntries(entriesOf(flow(parts.offset, Rational.ONE)), frameOf(argument))
      : undefined;
  return scope.time === 'continuous' && matrix.isZero(field, parts.offset)
    ? flow(parts.slope)
    : undefined;
}

export function call(scope: TimedScope, name: FunctionName, args: readonly Numbers[]): Numbers {
  const [first, second = first] = args;
  const flow = name === 'exp' ? exponential(scope, first) : undefined;
  if (flow) return flow;
  if (shapeOf(first).columns > 1 && (name === 'ln' || name === 'sqrt'))
    return principal(scope, first, name === 'ln' ? undefined : Rational.of(1, 2));
  if (args.some((value) => shapeOf(value).columns > 1)) {
    throw new HowardError(
      'UNSUPPORTED',
      `It takes ${name} of ${shapeInWords(first)}. Ask about one entry.`,
    );
  }
  return entrywise(first, second, (...pair) => {
    const parts = pair.slice(0, args.length);
    const missing = parts.find(({ kind }) => kind === 'undefined');
    if (missing) return missing;
    if (name === 'sqrt' && entry.infiniteSign(parts[0]) > 0) return parts[0];
    if (parts.some(entry.infiniteSign))
      return entry.undefinedBecause(`it takes ${name} of an infinite value`);
    return entry.composed(scope, parts, (operands) => ex.call(name, ...operands));
  });
}
