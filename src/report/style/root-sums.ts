/** A sum over roots inside any formula, written out in decimals. */
import { Q } from '../../algebra/field.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { Rational } from '../../algebra/rational.js';
import type { Time } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import { interpret, type Semantics } from '../../expression/interpret.js';
import { type Expression, freeSymbols, mapChildren } from '../../expression/tree.js';
import { decimalTerms } from '../../transforms/real-form/root-sum.js';
import { timeSymbol } from '../../transforms/real-form/term.js';

type RootSum = Extract<Expression, { kind: 'rootSum' }>;
type Maybe = Polynomial<Rational> | undefined;

function polynomialIn(variable: string, e: Expression): Maybe {
  const semantics: Semantics<Maybe> = {
    from: (value) => poly.trim(Q, [value]),
    neg: (a) => a && poly.neg(Q, a),
    sum: (terms) => terms.reduce((a, b) => a && b && poly.add(Q, a, b)),
    mul: (a, b) => a && b && poly.mul(Q, a, b),
    div: (a, b) => (a && b?.length === 1 ? poly.divide(Q, a, b).quotient : undefined),
    power(base, exponent) {
      const p = interpret(semantics, base);
      const isCount = exponent.kind === 'number' && /^\d+$/.test(exponent.value.toString());
      return p && isCount ? poly.pow(Q, p, Number(exponent.value.num)) : undefined;
    },
    otherwise: (part) =>
      part.kind === 'symbol' && part.name === variable ? [Q.zero, Q.one] : undefined,
  };
  return interpret(semantics, e);
}

/** The u of a factor x^u or exp(x u), where u holds a letter and is free of x. */
function growthIn(x: string, e: Expression): { time: Time; argument: Expression } | undefined {
  const isRoot = (part: Expression): boolean => part.kind === 'symbol' && part.name === x;
  const over = (time: Time, argument: Expression): ReturnType<typeof growthIn> => {
    const letters = freeSymbols(argument);
    return letters.length > 0 && !letters.includes(x) ? { time, argument } : undefined;
  };
  if (e.kind === 'power' && isRoot(e.base)) return over('discrete', e.exponent);
  if (e.kind !== 'call' || e.name !== 'exp') return undefined;
  const factors = ex.factorsOf(e.args[0]);
  const others = factors.filter((factor) => !isRoot(factor));
  return others.length === factors.length - 1 ? over('continuous', ex.product(others)) : undefined;
}

/** `scale` times the sum, if its terms are N(x)/d(x) times such a factor. The scale goes in before rounding. */
function writtenOut(sum: RootSum, scale: Rational, digits: number): Expression | undefined {
  const { variable, body } = sum;
  const fractions = ex.factorsOf(body).map(ex.splitFraction);
  const above = fractions.flatMap(([top]) => ex.factorsOf(top));
  const place = above.findIndex((factor) => growthIn(variable, factor));
  const growth = place < 0 ? undefined : growthIn(variable, above[place]);
  const [polynomial, numerator, denominator] = [
    sum.polynomial,
    ex.product([ex.number(scale), ...above.toSpliced(place, 1)]),
    ex.product(fractions.map(([, bottom]) => bottom)),
  ].map((part) => polynomialIn(variable, part));
  if (!growth || !polynomial || !numerator?.length || !denominator) return undefined;
  const mode = {
    polynomial: poly.monic(Q, polynomial),
    power: 0,
    numerator: numerator.map((c) => [[c]]),
    denominator,
  };
  const [letter] = freeSymbols(timeSymbol(growth.time));
  const put = (e: Expression): Expression =>
    e.kind === 'symbol' && e.name === letter ? growth.argument : mapChildren(e, put);
  return put(
    ex.sum(decimalTerms(growth.time, mode, digits).map((term) => term({ row: 0, column: 0 }))),
  );
}

export function withRootsWrittenOut(e: Expression, digits: number): Expression {
  const change = (part: Expression): Expression => withRootsWrittenOut(part, digits);
  const { negative, magnitude } = ex.splitSign(e);
  const factors = ex.factorsOf(magnitude);
  const sum = factors.find((factor) => factor.kind === 'rootSum');
  const scale = factors.reduce(
    (all, factor) => (factor.kind === 'number' ? all.mul(factor.value) : all),
    Rational.of(negative ? -1 : 1),
  );
  const terms = sum && writtenOut(sum, scale, digits);
  if (!terms) return mapChildren(e, change);
  const others = factors.filter((factor) => factor !== sum && factor.kind !== 'number');
  return ex.product([...others.map(change), terms]);
}
