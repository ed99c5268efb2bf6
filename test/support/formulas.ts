import fc from 'fast-check';
import { Rational } from '../../src/algebra/rational.js';
import * as ex from '../../src/expression/build.js';
import { children } from '../../src/expression/tree.js';

/** The values at which printed formulas are compared. */
export const POINT = { n: 3, t: 0.75, a: 0.375, lambda: 1.25 };

export const fractions = fc
  .tuple(fc.integer({ min: -12, max: 12 }), fc.integer({ min: 1, max: 6 }))
  .map(([num, den]) => Rational.of(num, den));

/** Trees of every shape, also those that the constructors would tidy. */
export const formulas = fc.letrec((tie) => {
  const part = tie('formula');
  const parts = fc.array(part, { minLength: 2, maxLength: 3 });
  const whole = fc.integer({ min: -2, max: 3 }).map(ex.number);
  const leaf = fc.oneof(
    fractions.map(ex.number),
    fc.constantFrom(...Object.keys(POINT)).map(ex.symbol),
  );
  return {
    formula: fc.oneof(
      { maxDepth: 3 },
      leaf,
      parts.map((terms) => ({ kind: 'sum', terms })),
      parts.map((factors) => ({ kind: 'product', factors })),
      part.map((operand) => ({ kind: 'negative', operand })),
      parts.map(([numerator, denominator]) => ({ kind: 'quotient', numerator, denominator })),
      fc
        .tuple(part, fc.oneof(whole, fc.constant(ex.symbol('n'))))
        .map(([base, exponent]) => ({ kind: 'power', base, exponent })),
      fc.tuple(fc.constantFrom('exp', 'cos', 'sin'), part).map(([name, x]) => ex.call(name, x)),
    ),
  };
}).formula;

/** Whether every part of `e` stays where floats can be trusted. */
export function isTame(e) {
  const size = Math.abs(floatValue(e));
  return size < 1e4 && (size === 0 || size > 1e-6) && children(e).every(isTame);
}

/** The value in floats, worked out from the tree alone. */
export function floatValue(e, point = POINT) {
  const at = (part) => floatValue(part, point);
  switch (e.kind) {
    case 'number':
      return Number(e.value.num) / Number(e.value.den);
    case 'constant':
      return { e: Math.E, pi: Math.PI }[e.name];
    case 'symbol':
      return point[e.name];
    case 'sum':
      return e.terms.reduce((total, term) => total + at(term), 0);
    case 'negative':
      return -at(e.operand);
    case 'product':
      return e.factors.reduce((total, factor) => total * at(factor), 1);
    case 'quotient':
      return at(e.numerator) / at(e.denominator);
    case 'power':
      // Readers differ on 0^0, and JavaScript takes even NaN^0 for 1.
      return at(e.base) ? at(e.base) ** at(e.exponent) : NaN;
    default:
      return Math[e.name](at(e.args[0]));
  }
}
