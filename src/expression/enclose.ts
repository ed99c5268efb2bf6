/** A certified box about the value of an expression. Powers and logarithms take principal values. */
import { factorOverRationals } from '../algebra/factor/rational.js';
import { powerOf, Q, sumOf } from '../algebra/field.js';
import { bitLength, factorial } from '../algebra/integer.js';
import { sign, TooWide, unlessTooWide, withRisingPrecision } from '../algebra/numeric/ball.js';
import { type Complex, complexBalls, type ComplexField } from '../algebra/numeric/complex.js';
import * as fn from '../algebra/numeric/elementary.js';
import { encloseRoots } from '../algebra/numeric/isolation.js';
import { bitsFor, significant } from '../algebra/numeric/rounding.js';
import * as poly from '../algebra/polynomial.js';
import type { Polynomial } from '../algebra/polynomial.js';
import { Rational } from '../algebra/rational.js';
import { toSignificant } from '../algebra/decimal.js';
import { interpret, type Semantics } from './interpret.js';
import type { ConstantName, Expression, FunctionName } from './tree.js';

/** Fractions stay exact as long as they can, since an exponent or an impulse needs to know. */
type Value = Rational | Complex;

type SymbolValues = ReadonlyMap<string, Value>;

interface Context {
  readonly field: ComplexField;
  readonly values: SymbolValues;
}

/** A power stays exact up to this many bits, and a factorial is taken up to this argument. */
const LARGEST_EXACT = 20_000;

function noValue(): never {
  throw new TooWide();
}

function boxOf(field: ComplexField, value: Value): Complex {
  return value instanceof Rational ? field.from(value) : value;
}

function combine(field: ComplexField, operation: 'add' | 'mul' | 'div', a: Value, b: Value): Value {
  if (operation === 'div' && b instanceof Rational && b.isZero()) noValue();
  if (a instanceof Rational && b instanceof Rational) return a[operation](b);
  return field[operation](boxOf(field, a), boxOf(field, b));
}

function count(value: Value): number {
  const whole = value instanceof Rational && value.isInteger() ? Number(value.num) : -1;
  return whole >= 0 && whole <= LARGEST_EXACT ? whole : noValue();
}

function power(field: ComplexField, base: Value, exponent: Value): Value {
  const box = boxOf(field, base);
  if (exponent instanceof Rational) {
    if (field.isZero(box)) return exponent.sign() < 0 ? noValue() : Q.from(+exponent.isZero());
    if (exponent.den === 2n) return powerOf(field, fn.sqrt(field, box), exponent.num);
    if (exponent.isInteger()) {
      const times = Number(exponent.num);
      const small =
        base instanceof Rational &&
        Math.abs(times) * bitLength(base.num * base.den) <= LARGEST_EXACT;
      return small ? base.pow(times) : powerOf(field, box, exponent.num);
    }
  }
  return fn.exp(field, field.mul(boxOf(field, exponent), fn.ln(field, box)));
}

function constant(field: ComplexField, name: ConstantName): Value {
  if (name === 'pi') return fn.pi(field);
  if (name === 'e') return fn.exp(field, field.one);
  return name === 'i' ? { re: field.real.zero, im: field.real.one } : noValue();
}

function call(field: ComplexField, name: FunctionName, [first, second]: readonly Value[]): Value {
  const z = boxOf(field, first);
  switch (name) {
    case 'delta':
      return field.isZero(z) ? Q.one : sign(z.re) || sign(z.im) ? Q.zero : noValue();
    case 'factorial':
      return Q.from(factorial(count(first)));
    case 'binomial': {
      const factors = Array.from({ length: count(second) }, (_, k) =>
        combine(field, 'div', combine(field, 'add', first, Q.from(-k)), Q.from(k + 1)),
      );
      return factors.reduce((a, b) => combine(field, 'mul', a, b), Q.one);
    }
    case 'tan':
      return field.div(fn.sin(field, z), fn.cos(field, z));
    default:
      return fn[name](field, z);
  }
}

/** `e` as a polynomial in `variable`, whose coefficients must come out as fractions. */
function polynomialIn(variable: string, e: Expression, context: Context): Polynomial<Rational> {
  const semantics: Semantics<Polynomial<Rational>> = {
    from: (value) => poly.trim(Q, [value]),
    symbol: (name) => (name === variable ? [Q.zero, Q.one] : undefined),
    neg: (a) => poly.neg(Q, a),
    sum: (terms) => terms.reduce((a, b) => poly.add(Q, a, b)),
    mul: (a, b) => poly.mul(Q, a, b),
    div: (a, b) => (b.length === 1 ? poly.divide(Q, a, b).quotient : noValue()),
    power: (base, exponent) =>
      poly.pow(Q, interpret(semantics, base), count(valueOf(exponent, context))),
    otherwise(part) {
      const value = valueOf(part, context);
      return value instanceof Rational ? semantics.from(value) : noValue();
    },
  };
  return interpret(semantics, e);
}

// Kept so that the roots, which are remembered by polynomial, are found once for a whole plot.
const factorsSeen = new WeakMap<
  Expression,
  { key: string; factors: ReturnType<typeof factorOverRationals> }
>();

/** The roots that the sum runs over, each as often as it repeats. It may throw `TooWide`. */
export function rootsOf(e: Extract<Expression, { kind: 'rootSum' }>, context: Context): Complex[] {
  const p = polynomialIn(e.variable, e.polynomial, context);
  if (p.length === 0) noValue();
  const [key, seen] = [p.join(), factorsSeen.get(e.polynomial)];
  const factors = seen?.key === key ? seen.factors : factorOverRationals(p);
  factorsSeen.set(e.polynomial, { key, factors });
  return factors.flatMap(({ polynomial, multiplicity }) =>
    encloseRoots(polynomial, context.field.real.precision).flatMap((root) =>
      Array<Complex>(multiplicity).fill(root),
    ),
  );
}

function rootSum(e: Extract<Expression, { kind: 'rootSum' }>, context: Context): Value {
  const { field, values } = context;
  const terms = rootsOf(e, context).map((root) =>
    boxOf(field, valueOf(e.body, { field, values: new Map(values).set(e.variable, root) })),
  );
  return sumOf(field, terms);
}

function valueOf(e: Expression, context: Context): Value {
  const { field, values } = context;
  const semantics: Semantics<Value> = {
    from: (value) => value,
    symbol: (name) => values.get(name),
    constant: (name) => constant(field, name),
    neg: (a) => combine(field, 'mul', Q.from(-1), a),
    sum: (terms) => terms.reduce((a, b) => combine(field, 'add', a, b), Q.zero),
    mul: (a, b) => combine(field, 'mul', a, b),
    div: (a, b) => combine(field, 'div', a, b),
    power: (base, exponent) =>
      base.kind === 'constant' && base.name === 'e'
        ? call(field, 'exp', [interpret(semantics, exponent)])
        : power(field, interpret(semantics, base), interpret(semantics, exponent)),
    call: (name, args) => call(field, name, args),
    rootSum: (sum) => rootSum(sum, context),
    otherwise: noValue,
  };
  return interpret(semantics, e);
}

/**
 * A box that holds the value of `e`, from arithmetic with `precision` bits. Undefined if `e` has no
 * value, or if so few bits cannot keep it away from a pole or a branch cut.
 */
export function enclose(
  e: Expression,
  values: SymbolValues,
  precision: number,
): Complex | undefined {
  const field = complexBalls(precision);
  return unlessTooWide(() => boxOf(field, valueOf(e, { field, values })));
}

/**
 * The real part of the value to `digits` significant digits, every one right. Undefined if there is
 * no value, or if it cannot be told from zero or a rounding boundary with 64 times the usual bits.
 */
export function decimalValue(
  e: Expression,
  digits: number,
  values: SymbolValues = new Map(),
): string | undefined {
  const attempt = (bits: number): string | undefined => {
    const value = valueOf(e, { field: complexBalls(bits), values });
    return value instanceof Rational ? toSignificant(value, digits) : significant(value.re, digits);
  };
  return withRisingPrecision(bitsFor(digits), attempt, 64 * bitsFor(digits));
}
