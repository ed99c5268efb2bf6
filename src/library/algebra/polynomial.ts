import type Fraction from 'fraction.js';
import { gcdOverRationals } from '../../algebra/factor/gcd.js';
import { factorOverRationals } from '../../algebra/factor/rational.js';
import { divisionByZero, powerOf, Q } from '../../algebra/field.js';
import * as poly from '../../algebra/polynomial.js';
import { noMeaning } from '../../base/errors.js';
import * as ex from '../../expression/build.js';
import type { NumberLike } from '../../expression/number.js';
import type { Expression } from '../../expression/tree.js';
import { TREE, Written, writtenAs } from '../display.js';
import type { Formula } from '../formula.js';
import { toFraction } from '../numbers.js';
import {
  areEqual,
  checkPower,
  type Coefficients,
  FUNCTIONS,
  type LimitOption,
  limitsOf,
  type Quotient,
  readQuotient,
  readRational,
  readSource,
  sharedVariable,
  VALUE,
  type VariableOption,
  WRAP,
} from './reading.js';

/** A polynomial, a number, or text such as "x^2 - 1". */
export type PolynomialLike = Polynomial | Formula | NumberLike;

/**
 * A polynomial as a constant times powers of monic polynomials that are irreducible over ℚ.
 * @example
 * const { constant, factors }: Factorization = Polynomial.from('2x^3 - 4x^2 + 2x').factor();
 * console.log(constant, factors[0]); // → 2 { polynomial: x - 1, multiplicity: 2 }
 */
export interface Factorization extends Written {
  readonly constant: Fraction;
  /** Lowest degree first. */
  readonly factors: readonly { readonly polynomial: Polynomial; readonly multiplicity: number }[];
}

function coefficientsOf({ ratio: [numerator, denominator] }: Quotient): Coefficients {
  if (denominator.length === 1) return numerator;
  return noMeaning(
    'The formula divides by its variable, so it is no polynomial. Use RationalFunction.',
  );
}

/**
 * An immutable polynomial in one variable over ℚ.
 * @example
 * const p = Polynomial.from('x^3 - 1');
 * console.log(p.factor()); // → (x - 1)*(x^2 + x + 1)
 * console.log(p.add('3x').evaluate('1/2')); // → 5/8
 */
export class Polynomial extends Written {
  readonly [VALUE]: Quotient;

  private constructor(coefficients: Coefficients, variable: string) {
    super();
    this[VALUE] = { variable, ratio: [coefficients, [Q.one]] };
  }

  static [WRAP](coefficients: Coefficients, variable: string): Polynomial {
    return new Polynomial(coefficients, variable);
  }

  /**
   * From a text in plain notation or LaTeX, or from coefficients, constant first, as results give them.
   * @example
   * const { denominator } = resolvent(example('toymaker-chain'));
   * console.log(Polynomial.from(denominator, { variable: 'z' }).factor()); // → 1/10*(z - 10)*(z - 1)
   */
  static from(
    source: PolynomialLike | readonly NumberLike[],
    options: VariableOption & LimitOption = {},
  ): Polynomial {
    const read = readSource('Polynomial.from', source, options);
    return new Polynomial(coefficientsOf(read), read.variable);
  }

  get variable(): string {
    return this[VALUE].variable;
  }

  /** Constant first, with no zero at the end. The zero polynomial has none. */
  get coefficients(): Fraction[] {
    return this.own.map(toFraction);
  }

  /** −1 for the zero polynomial. */
  get degree(): number {
    return poly.degree(this.own);
  }

  add(other: PolynomialLike): Polynomial {
    return this.combined(other, (a, b) => poly.add(Q, a, b));
  }

  sub(other: PolynomialLike): Polynomial {
    return this.combined(other, (a, b) => poly.sub(Q, a, b));
  }

  mul(other: PolynomialLike): Polynomial {
    return this.combined(other, (a, b) => poly.mul(Q, a, b));
  }

  /** To a whole power, 0 or more. */
  pow(exponent: number, options: LimitOption = {}): Polynomial {
    const limits = limitsOf('pow', options);
    if (exponent < 0)
      noMeaning(`The exponent is ${exponent}. For a negative one, use RationalFunction.`);
    checkPower(this[VALUE], exponent, limits);
    const [power] = powerOf(FUNCTIONS, this[VALUE].ratio, exponent);
    return new Polynomial(power, this.variable);
  }

  /**
   * Long division: this = quotient · divisor + remainder, with the remainder of lower degree.
   * @example
   * console.log(Polynomial.from('x^2 + 1').divide('x - 1')); // → { quotient: x + 1, remainder: 2 }
   */
  divide(divisor: PolynomialLike): { quotient: Polynomial; remainder: Polynomial } {
    const [below, variable] = this.operand(divisor);
    if (below.length === 0) throw divisionByZero();
    const { quotient, remainder } = poly.divide(Q, this.own, below);
    return {
      quotient: new Polynomial(quotient, variable),
      remainder: new Polynomial(remainder, variable),
    };
  }

  /** The monic greatest common divisor; 0 only if both are 0. */
  gcd(other: PolynomialLike): Polynomial {
    return this.combined(other, gcdOverRationals);
  }

  derivative(): Polynomial {
    return new Polynomial(poly.derivative(Q, this.own), this.variable);
  }

  /** The value at a number. */
  evaluate(at: NumberLike): Fraction {
    return toFraction(poly.evaluate(Q, this.own, readRational(at)));
  }

  /** The complete factorisation over ℚ. */
  factor(): Factorization {
    if (this.own.length === 0) noMeaning('Every polynomial divides 0, so it has no factorisation.');
    const constant = poly.leading(this.own);
    const factors = factorOverRationals(this.own).map(({ polynomial, multiplicity }) => ({
      polynomial: new Polynomial(polynomial, this.variable),
      multiplicity,
    }));
    const powers = factors.map(({ polynomial, multiplicity }) =>
      ex.power(polynomial[TREE](), multiplicity),
    );
    return writtenAs(ex.product([ex.number(constant), ...powers]), {
      constant: toFraction(constant),
      factors,
    });
  }

  equals(other: PolynomialLike): boolean {
    return areEqual(this[VALUE], readQuotient(other, this.variable));
  }

  [TREE](): Expression {
    return ex.polynomial(this.own.map(ex.number), ex.symbol(this.variable));
  }

  private get own(): Coefficients {
    return this[VALUE].ratio[0];
  }

  private operand(other: PolynomialLike): [Coefficients, variable: string] {
    const read = readQuotient(other, this.variable);
    return [coefficientsOf(read), sharedVariable(this[VALUE], read)];
  }

  private combined(
    other: PolynomialLike,
    operation: (a: Coefficients, b: Coefficients) => Coefficients,
  ): Polynomial {
    const [coefficients, variable] = this.operand(other);
    return new Polynomial(operation(this.own, coefficients), variable);
  }
}
