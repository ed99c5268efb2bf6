import type Fraction from 'fraction.js';
import { factorOverRationals } from '../../algebra/factor/rational.js';
import { powerOf, Q } from '../../algebra/field.js';
import { entryOf, type MatrixPolynomial } from '../../algebra/matrix-polynomial.js';
import * as poly from '../../algebra/polynomial.js';
import { type Rational, rationalContent } from '../../algebra/rational.js';
import { noMeaning } from '../../base/errors.js';
import * as ex from '../../expression/build.js';
import type { NumberLike } from '../../expression/number.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { partialFractions } from '../../transforms/partial-fractions.js';
import type { Ratio } from '../../transforms/rational-function.js';
import { TREE, Written, writtenAs } from '../display.js';
import { toFraction } from '../numbers.js';
import { Polynomial, type PolynomialLike } from './polynomial.js';
import {
  areEqual,
  checkPower,
  type Coefficients,
  FUNCTIONS,
  type LimitOption,
  limitsOf,
  lowestTerms,
  type Quotient,
  readQuotient,
  readRational,
  readSource,
  sharedVariable,
  VALUE,
  type VariableOption,
  WRAP,
} from './reading.js';

/** A rational function, a polynomial, a number, or text such as "1/(1 - z)". */
type FunctionLike = RationalFunction | PolynomialLike;

/**
 * A polynomial plus a sum of terms numerator/factor^power. Each factor is monic and irreducible
 * over ℚ, and of higher degree than its numerator.
 * @example
 * const { terms }: PartialFractions = RationalFunction.from('x/(x - 1)^2').partialFractions();
 * console.log(terms[0]); // → { numerator: 1, factor: x - 1, power: 2 }
 */
export interface PartialFractions extends Written {
  readonly polynomialPart: Polynomial;
  /** By rising degree of the factor, and then by falling power. None is zero. */
  readonly terms: readonly {
    readonly numerator: Polynomial;
    readonly factor: Polynomial;
    readonly power: number;
  }[];
}

/** above/below^power with whole coefficients, and the sign in front. */
function fractionTree(
  variable: string,
  above: Coefficients,
  below: Coefficients,
  power = 1,
): Expression {
  const tree = (p: Coefficients, scale: Rational): Expression =>
    Polynomial[WRAP](poly.scale(Q, p, scale), variable)[TREE]();
  if (below.length === 1) return tree(above, Q.one);
  const [top, bottom] = [above, below].map((p) => rationalContent(p).abs());
  const { num, den } = top.div(bottom.pow(power));
  const sign = poly.leading(above).sign();
  const fraction = ex.quotient(
    tree(above, Q.from(BigInt(sign) * num).div(top)),
    ex.product([ex.number(den), ex.power(tree(below, Q.one.div(bottom)), power)]),
  );
  return sign < 0 ? ex.negative(fraction) : fraction;
}

/**
 * An immutable quotient of polynomials in one variable over ℚ, always in lowest terms.
 * @example
 * const f = RationalFunction.from('(s + 4)/(s^2 + 9s)');
 * console.log(f.partialFractions()); // → 4/(9*s) + 5/(9*(s + 9))
 * console.log(f.mul('s').evaluate(0)); // → 4/9
 */
export class RationalFunction extends Written {
  readonly [VALUE]: Quotient;

  private constructor(value: Quotient) {
    super();
    this[VALUE] = value;
  }

  static [WRAP](ratio: Ratio<Rational>, variable: string): RationalFunction {
    return new RationalFunction(lowestTerms(variable, ratio));
  }

  /**
   * From a text in plain notation or LaTeX, a polynomial, or a `Formula` in one name.
   * @example
   * const [[entry]] = resolvent(example('toymaker-chain')).entries();
   * console.log(RationalFunction.from(entry).denominator); // → z^2 - 11*z + 10
   */
  static from(source: FunctionLike, options: VariableOption & LimitOption = {}): RationalFunction {
    return new RationalFunction(readSource('RationalFunction.from', source, options));
  }

  get variable(): string {
    return this[VALUE].variable;
  }

  get numerator(): Polynomial {
    return Polynomial[WRAP](this[VALUE].ratio[0], this.variable);
  }

  /** Monic, and coprime to the numerator. */
  get denominator(): Polynomial {
    return Polynomial[WRAP](this[VALUE].ratio[1], this.variable);
  }

  add(other: FunctionLike): RationalFunction {
    return this.combined('add', other);
  }

  sub(other: FunctionLike): RationalFunction {
    return this.combined('sub', other);
  }

  mul(other: FunctionLike): RationalFunction {
    return this.combined('mul', other);
  }

  div(other: FunctionLike): RationalFunction {
    return this.combined('div', other);
  }

  /** To any whole power. */
  pow(exponent: number, options: LimitOption = {}): RationalFunction {
    checkPower(this[VALUE], exponent, limitsOf('pow', options));
    return RationalFunction[WRAP](powerOf(FUNCTIONS, this[VALUE].ratio, exponent), this.variable);
  }

  derivative(): RationalFunction {
    const { numerator: p, denominator: q } = this;
    return RationalFunction.from(p.derivative().mul(q).sub(p.mul(q.derivative()))).div(q.mul(q));
  }

  /** The value at a number that is no pole. */
  evaluate(at: NumberLike): Fraction {
    const point = readRational(at);
    const [above, below] = this[VALUE].ratio.map((p) => poly.evaluate(Q, p, point));
    if (below.isZero())
      noMeaning(`The function has a pole at ${this.variable} = ${point}, and so no value there.`);
    return toFraction(above.div(below));
  }

  /** The partial fractions over ℚ. */
  partialFractions(): PartialFractions {
    const { variable, ratio } = this[VALUE];
    const [above, denominator] = ratio;
    const found = partialFractions(RATIONALS, {
      numerator: above.map((c) => [[c]]),
      denominator,
      factors: factorOverRationals(denominator),
    });
    const scalar = (p: MatrixPolynomial<Rational>): Coefficients => entryOf(Q, p, 0, 0);
    const polynomialPart = Polynomial[WRAP](scalar(found.polynomialPart), variable);
    const terms = found.terms.map(({ numerator, factor, power }) => ({
      numerator: Polynomial[WRAP](scalar(numerator), variable),
      factor: Polynomial[WRAP](factor, variable),
      power,
    }));
    const fractions = found.terms.map(({ numerator, factor, power }) =>
      fractionTree(variable, scalar(numerator), factor, power),
    );
    return writtenAs(ex.sum([polynomialPart[TREE](), ...fractions]), { polynomialPart, terms });
  }

  equals(other: FunctionLike): boolean {
    return areEqual(this[VALUE], readQuotient(other, this.variable));
  }

  [TREE](): Expression {
    return fractionTree(this.variable, ...this[VALUE].ratio);
  }

  private combined(
    operation: 'add' | 'sub' | 'mul' | 'div',
    other: FunctionLike,
  ): RationalFunction {
    const [own, read] = [this[VALUE], readQuotient(other, this.variable)];
    return RationalFunction[WRAP](
      FUNCTIONS[operation](own.ratio, read.ratio),
      sharedVariable(own, read),
    );
  }
}
