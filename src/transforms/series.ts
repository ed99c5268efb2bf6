/** The terms left · Mᵏ · right of a system: its values at n = k, or its derivatives at t = 0. */
import { powerOf } from '../algebra/field.js';
import { bitLength, gcd } from '../algebra/integer.js';
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import { reportProgress } from '../base/progress.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { type LinearSystem, shapeOf, withoutIdleStates } from './system.js';

/** The terms in turn, each as a function that finishes it. The thinner side takes the steps. */
function* terms<T>(
  field: ScalarField<T>,
  system: LinearSystem<T>,
): Generator<() => Matrix<T>, never> {
  const { left, right } = system;
  const { rows, columns } = shapeOf(system);
  const forwards = rows <= columns;
  const step = forwards ? sparse.transpose(system.matrix) : system.matrix;
  let vectors =
    (forwards ? left : right && matrix.transpose(right)) ?? matrix.identity(field, step.length);
  for (;;) {
    const reached = vectors;
    yield () => {
      if (forwards) return right ? field.multiply(reached, right) : reached;
      return left ? field.multiply(left, matrix.transpose(reached)) : matrix.transpose(reached);
    };
    vectors = vectors.map((vector) => step.map((row) => sparse.dot(field, row, vector)));
  }
}

export function firstTerms<T>(
  field: ScalarField<T>,
  system: LinearSystem<T>,
  count: number,
): Matrix<T>[] {
  const sequence = terms(field, system);
  return Array.from({ length: count }, () => sequence.next().value());
}

function termByStepping<T>(field: ScalarField<T>, system: LinearSystem<T>, n: number): Matrix<T> {
  const sequence = terms(field, system);
  for (let k = 0; k < n; k++) {
    reportProgress('steps', k, n);
    sequence.next();
  }
  return sequence.next().value();
}

function termBySquaring<T>(
  field: ScalarField<T>,
  { matrix: step, left, right }: LinearSystem<T>,
  n: bigint,
): Matrix<T> {
  const base = sparse.toDense(field, step);
  const bits = [...n.toString(2)];
  let power = matrix.identity(field, step.length);
  bits.forEach((bit, done) => {
    reportProgress('squaring', done, bits.length);
    power = field.multiply(power, power);
    if (bit === '1') power = field.multiply(power, base);
  });
  const rows = left ? field.multiply(left, power) : power;
  return right ? field.multiply(rows, right) : rows;
}

/** Products counted alike: the last squarings, on the longest numbers, outweigh all the others. */
function products(
  system: LinearSystem<unknown>,
  n: bigint,
): { stepping: number; squaring: number } {
  const { rows, columns } = shapeOf(system);
  const entries = sparse.entryCount(system.matrix) + system.matrix.length;
  return {
    stepping: Number(n) * Math.min(rows, columns) * entries,
    squaring: system.matrix.length ** 3 * Math.min(Math.log2(Number(n) + 1), bitLength(n)),
  };
}

/** About the multiplications that the exact value at step n takes. */
export function exactValueWork(system: LinearSystem<unknown>, n: bigint): number {
  return Math.min(...Object.values(products(system, n)));
}

function term<T>(field: ScalarField<T>, system: LinearSystem<T>, n: bigint): Matrix<T> {
  const { stepping, squaring } = products(system, n);
  return stepping <= squaring
    ? termByStepping(field, system, Number(n))
    : termBySquaring(field, system, n);
}

/**
 * value · base^n, where base^n is `power`. Only the primes of base's small denominator can cancel,
 * so no gcd of two long numbers is needed unless that much does cancel.
 */
function timesPower(value: Rational, base: Rational, power: Rational): Rational {
  if (value.isZero()) return value;
  let [num, den] = [value.num, power.den];
  for (
    let shared = gcd(num, gcd(den, base.den));
    shared > 1n;
    shared = gcd(num, gcd(den, shared * shared))
  ) {
    [num, den] = [num / shared, den / shared];
  }
  return Rational.reduced(num * power.num, den).div(Rational.of(value.den));
}

/**
 * n ↦ left · Mⁿ · right. The powers are those of M over its content, which has no denominators.
 * The thinner side is carried on from the last n, so rising steps cost little more than the last alone.
 */
export function exactValuesOf<T>(
  field: ScalarField<T>,
  system: LinearSystem<T>,
): (n: bigint) => Matrix<T> {
  const { time, matrix: m, left, right } = withoutIdleStates(field, system);
  const content = field.content(m.flatMap((row) => row.values));
  const integral = m.map((row) => sparse.scaleRow(field, row, field.div(field.one, content)));
  const base = field.toRational(content);
  const { rows, columns } = shapeOf(system);
  const own = rows <= columns ? 'left' : 'right';
  const start = { n: 0n, side: own === 'left' ? left : right };
  let last = start;

  const integralAt = (n: bigint): Matrix<T> => {
    const from = n >= last.n ? last : start;
    const side = term(field, { time, matrix: integral, [own]: from.side }, n - from.n);
    last = { n, side };
    if (own === 'left') return right ? field.multiply(side, right) : side;
    return left ? field.multiply(left, side) : side;
  };
  return (n) => {
    const values = field.metered(() => integralAt(n));
    if (base === undefined) return matrix.scale(field, values, powerOf(field, content, Number(n)));
    const power = Rational.reduced(base.num ** n, base.den ** n);
    return matrix.map(values, (value) => {
      const number = field.toRational(value);
      return number
        ? field.from(timesPower(number, base, power))
        : field.mul(value, field.from(power));
    });
  };
}

export function exactValueAt<T>(
  field: ScalarField<T>,
  system: LinearSystem<T>,
  n: bigint | number,
): Matrix<T> {
  return exactValuesOf(field, system)(BigInt(n));
}
