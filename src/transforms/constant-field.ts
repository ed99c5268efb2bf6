/**
 * The field of a formula's irrational constants. A value is kept as a rational function of their
 * names, and is zero if its true value is. Nothing is ever divided by such a zero, so each identity
 * between the names holds between the constants, whatever relations those have.
 */
import type { Field } from '../algebra/field.js';
import { excludesZero } from '../algebra/numeric/complex.js';
import * as poly from '../algebra/polynomial.js';
import type { Factor, Polynomial } from '../algebra/polynomial.js';
import { cached } from '../base/cache.js';
import { checkLimit, type Limits } from '../base/limits.js';
import * as ex from '../expression/build.js';
import { enclose } from '../expression/enclose.js';
import { evaluateIn } from '../expression/evaluate.js';
import { parameterField, type ParametricValue } from '../expression/parameter-field.js';
import { leadingSign } from '../expression/print-rules.js';
import { toText } from '../expression/print-text.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { children, type Expression, freeSymbols, mapChildren } from '../expression/tree.js';
import type { NamedConstants } from './constant-names.js';
import { Undecidable, unlessUndecidable } from '../algebra/number-field/algebraic.js';
import { signOfConstant, vanishes } from './forward/constants.js';
import { expand } from './forward/expand.js';
import type { Functions } from './forward/functions.js';
import type { Sum } from './forward/sums.js';
import { written } from './forward/written.js';

type Value = ParametricValue;

/** A longer expression is slow to multiply out, and would hardly come out short. */
const LONGEST_EXPANDED = 120;

function gcd<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  return b.length === 0 ? poly.monic(field, a) : gcd(field, b, poly.mod(field, a, b));
}

/** The factors that `split` shows, split further until no two of their roots are equal. */
function separated<T>(
  field: Field<T>,
  p: Polynomial<T>,
  split: (p: Polynomial<T>) => Factor<T>[],
): Factor<T>[] {
  const [pending, done]: Factor<T>[][] = [split(p), []];
  const add = (part: Polynomial<T>, times: number): void => {
    for (const { polynomial, multiplicity } of part.length > 1 ? split(part) : [])
      pending.push({ polynomial, multiplicity: multiplicity * times });
  };
  const divideOut = (common: Polynomial<T>, { polynomial, multiplicity }: Factor<T>): void => {
    add(common, multiplicity);
    add(poly.divide(field, polynomial, common).quotient, multiplicity);
  };
  for (let next = pending.shift(); next; next = pending.shift()) {
    const f = next.polynomial;
    const repeated = gcd(field, f, poly.derivative(field, f));
    const shared = done.map(({ polynomial }) => gcd(field, f, polynomial));
    const k = shared.findIndex((common) => common.length > 1);
    if (repeated.length > 1) divideOut(repeated, next);
    else if (k < 0) done.push(next);
    else if (shared[k].length < done[k].polynomial.length) {
      divideOut(shared[k], done.splice(k, 1)[0]);
      pending.push(next);
    } else if (shared[k].length < f.length) divideOut(shared[k], next);
    else done[k] = { ...done[k], multiplicity: done[k].multiplicity + next.multiplicity };
  }
  return done;
}

/** The ring simplifies a root or a logarithm of letters by signs that they need not have. */
function hasBranch(e: Expression): boolean {
  const branches =
    (e.kind === 'call' && /^(sqrt|ln|arc)/.test(e.name)) ||
    (e.kind === 'power' && !(e.exponent.kind === 'number' && e.exponent.value.isInteger()));
  return branches ? freeSymbols(e).length > 0 : children(e).some(hasBranch);
}

/** Fraction bars and negative powers count for much, so that there are none without need. */
function bulk(e: Expression): number {
  const text = toText(e);
  return text.length + 5 * text.split('/').length + 10 * text.split('^(-').length;
}

function shortest(forms: readonly Expression[]): Expression {
  return forms.reduce((best, form) => (bulk(form) < bulk(best) ? form : best));
}

/** `e` multiplied out, with its parts simplified, or as it stands: whichever is shortest. */
function simplest(ring: Functions, e: Expression): Expression {
  if (children(e).length === 0) return e;
  const whole =
    hasBranch(e) || bulk(e) > LONGEST_EXPANDED
      ? e
      : unlessUndecidable(() => written(ring, expand(ring, e, new Map())));
  const forms = [
    whole instanceof Undecidable ? e : whole,
    mapChildren(e, (x) => simplest(ring, x)),
    e,
  ];
  return shortest(forms.map(rebuilt));
}

/** The node again through its constructor, which tidies what its new parts allow. */
function rebuilt(e: Expression): Expression {
  if (e.kind === 'sum') {
    const first = e.terms.findIndex((term) => !leadingSign(term).negative);
    if (first < 0) return ex.negative(ex.sum(e.terms.map(ex.negative)));
    return ex.sum(first > 0 ? [e.terms[first], ...e.terms.toSpliced(first, 1)] : e.terms);
  }
  if (e.kind === 'product') return ex.product(e.factors);
  if (e.kind === 'negative') return ex.negative(e.operand);
  return e.kind === 'quotient' ? ex.quotient(e.numerator, e.denominator) : e;
}

function remembered<R>(find: (value: Value) => R): (value: Value) => R {
  const known = new WeakMap<Value, R>();
  return (value) => cached(known, value, () => find(value));
}

/** Its operations throw `Undecidable` where a constant cannot be told from zero. */
export function constantField(
  ring: Functions,
  { meanings, squares, angles }: NamedConstants,
  limits: Limits,
): ScalarField<Value> {
  const letters = ring.tower.ground.field.parameters;
  const count = meanings.size + letters.length;
  checkLimit(count, limits.parameters, 'The number of letters and irrational constants');
  const names = parameterField([...meanings.keys(), ...letters], limits);
  const read = (e: Expression): Value => evaluateIn(names, e, names.parameter, limits);
  const meant = (e: Expression): Expression =>
    e.kind === 'symbol' ? (meanings.get(e.name) ?? e) : mapChildren(e, meant);
  const trueValue = (e: Expression): Sum => expand(ring, meant(e), new Map());

  const lowered = (e: Expression): Expression => {
    const square = e.kind === 'power' && e.base.kind === 'symbol' && squares.get(e.base.name);
    if (!square || e.exponent.kind !== 'number') return mapChildren(e, lowered);
    const count = Number(e.exponent.value.num);
    return ex.product([ex.power(square, count >> 1), ex.power(e.base, count & 1)]);
  };
  const isZero = remembered((value) => {
    const short = names.toExpression(read(lowered(names.toExpression(value))));
    const [above] = ex.splitFraction(ex.splitSign(short).magnitude);
    const box = enclose(meant(above), new Map(), 64);
    if ((box && excludesZero(box)) || !vanishes(ring, trueValue(above))) return false;
    if (hasBranch(meant(above))) throw new Undecidable('its roots depend on the signs of letters');
    return true;
  });
  const reduced = remembered((value) => {
    if (names.toRational(value)) return value;
    if (isZero(value)) return names.zero;
    const short = read(lowered(names.toExpression(value)));
    const e = names.toExpression(short);
    const fraction = bulk(e) <= LONGEST_EXPANDED && ring.toRational(trueValue(e));
    return fraction ? names.from(fraction) : short;
  });
  // A root or a sine may read better below the bar: cos/sin, not cos·sin/(1 − cos²).
  const divisors = [...squares.keys()].map((name) => read(ex.symbol(name)));
  const toExpression = remembered((value) => {
    const short = reduced(value);
    const others = divisors
      .filter((d) => !names.toRational(short) && !isZero(d))
      .map((d) => names.div(reduced(names.mul(short, d)), d));
    return shortest([short, ...others].map((x) => simplest(ring, meant(names.toExpression(x)))));
  });
  // Lowering a square can hide factors as well as show them, so it comes second.
  const split = (p: Polynomial<Value>): Factor<Value>[] =>
    names
      .factor(p)
      .flatMap(({ polynomial, multiplicity }) =>
        names
          .factor(polynomial.map(reduced))
          .map((factor) => ({ ...factor, multiplicity: factor.multiplicity * multiplicity })),
      );

  const field: ScalarField<Value> = {
    ...names,
    parameters: letters,
    isZero,
    equals: (a, b) => isZero(names.sub(a, b)),
    factor: (p) => names.metered(() => separated(field, p, split)),
    toRational: (value) => names.toRational(reduced(value)),
    toExpression,
    constants: {
      names,
      reduced,
      angles: angles.map(({ angle, cos, sin }) => ({ angle, cos: read(cos), sin: read(sin) })),
      simplest: (e) => simplest(ring, e),
      sign(value) {
        const e = meant(names.toExpression(reduced(value)));
        if (e.kind === 'call' && e.name === 'exp') return 1;
        return freeSymbols(e).length > 0 ? undefined : signOfConstant(ring, trueValue(e));
      },
    },
  };
  return field;
}
