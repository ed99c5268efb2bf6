/**
 * Division, powers and the elementary functions on exponential polynomials. All come from exp and ln,
 * on their principal branches. Whatever is algebraic, such as e^(iπ/3) or e^(n ln 2), moves into the
 * tower, so that equal things are written alike.
 */
import { divisionByZero, type Field, powerOf } from '../../algebra/field.js';
import { Rational } from '../../algebra/rational.js';
import { checkLimit } from '../../base/limits.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { type Algebraic, isSummed, Undecidable } from '../../algebra/number-field/algebraic.js';
import { conjugateOf, isReal, signOfConstant, vanishes } from './constants.js';
import {
  imaginaryUnit,
  principalRoot,
  raised,
  rootOfUnity,
} from '../../algebra/number-field/radicals.js';
import { signOf, toRational } from '../../algebra/number-field/radicals.js';
import { PI, type Sum, Sums, type Term, VARIABLE, withPower } from './sums.js';

/** Roots of a higher index stay as exponentials: 2^0.3333 would need a field of degree 10,000. */
const LARGEST_INDEX = 64n;
const LARGEST_ORDER = 720n;

const HALF = Rational.of(1, 2);

export class Functions extends Sums implements Field<Sum> {
  get variableName(): string {
    return TIME_VARIABLE[this.time];
  }

  get i(): Sum {
    return this.constant(imaginaryUnit(this.tower));
  }

  toRational(a: Sum): Rational | undefined {
    const number = this.toAlgebraic(a);
    return number && toRational(this.tower, number);
  }

  div(a: Sum, b: Sum): Sum {
    return this.mul(a, this.integerPower(b, -1n));
  }

  exp(a: Sum): Sum {
    if (!this.toLinear(a)) {
      throw new Undecidable(
        `it has an exponent or an angle that is not linear in ${this.variableName}`,
      );
    }
    this.refuseRootSum(a);
    const factors = a.map((term) => this.algebraicExp(term) ?? [this.term({ exponent: [term] })]);
    return factors.reduce((product, factor) => this.mul(product, factor), this.one);
  }

  ln(a: Sum): Sum {
    if (a.length === 0) throw divisionByZero();
    const [{ coefficient, base, exponent, powers, at, over }] = a;
    const isOneExponential =
      a.length === 1 && at === undefined && powers.length + over.length === 0;
    if (!isOneExponential || signOf(this.tower, base) !== 1 || !isReal(this, exponent)) {
      return this.logAtom(a);
    }
    const growth = this.mul(this.atom(VARIABLE), this.logAtom(this.constant(base)));
    return this.collect([...this.logAtom(this.constant(coefficient)), ...growth, ...exponent]);
  }

  power(base: Sum, exponent: Sum): Sum {
    const linear = this.toLinear(exponent);
    const [offset, slope] = [linear?.offset, linear?.slope].map((a) => a && this.toRational(a));
    if (offset?.isInteger() && slope?.isZero()) return this.integerPower(base, offset.num);
    if (base.length === 0) return this.powerOfZero(offset, slope);
    const [term] = base;
    const isWhole = this.time === 'discrete' && offset?.isInteger() && slope?.isInteger();
    const isSimple = base.length === 1 && term.powers.length + term.over.length === 0;
    if (!offset || !slope || !isWhole || !isSimple || !this.isConstant(base)) {
      return this.exp(this.mul(exponent, this.ln(base)));
    }
    // A whole exponent needs no branch of the logarithm.
    const [coefficient, ratio] = [offset, slope].map(({ num }) =>
      raised(this.tower, term.coefficient, num),
    );
    return [this.term({ coefficient, base: ratio, exponent: this.mul(term.exponent, exponent) })];
  }

  sqrt(a: Sum): Sum {
    return this.power(a, this.from(HALF));
  }

  /** cosh with the sign 1, sinh with −1. */
  hyperbolic(a: Sum, sign: 1 | -1): Sum {
    const other = this.mul(this.from(sign), this.exp(this.neg(a)));
    return this.mul(this.from(HALF), this.add(this.exp(a), other));
  }

  cos(a: Sum): Sum {
    return this.hyperbolic(this.mul(this.i, a), 1);
  }

  sin(a: Sum): Sum {
    return this.div(this.hyperbolic(this.mul(this.i, a), -1), this.i);
  }

  /** The angle θ, known by e^(iθ) = cos θ + i sin θ. */
  angle(name: 'arccos' | 'arcsin' | 'arctan', a: Sum): Sum {
    this.requireConstant(a, name);
    const square = this.mul(a, a);
    const side = this.sqrt(
      name === 'arctan' ? this.add(this.one, square) : this.sub(this.one, square),
    );
    const [x, y] = { arccos: [a, side], arcsin: [side, a], arctan: [this.one, a] }[name];
    const point = this.add(x, this.mul(this.i, y));
    const of = name === 'arctan' ? this.div(point, side) : point;
    if (vanishes(this, this.sub(of, this.one))) return this.zero;
    const image = conjugateOf(this, of);
    const isOnCircle = image !== undefined && this.equals(this.mul(of, image), this.one);
    return this.intern({ kind: 'angle', of, isReal: isOnCircle, source: [name, a] });
  }

  private integerPower(a: Sum, exponent: bigint): Sum {
    if (exponent === 0n || exponent === 1n) return exponent === 0n ? this.one : a;
    this.refuseRootSum(a);
    const count = Math.abs(Number(exponent));
    const { degree } = this.tower.ground.limits;
    if (a.length === 1 && (exponent > 0n || (a[0].at === undefined && !a[0].powers[VARIABLE]))) {
      const [term] = a;
      if (term.powers.length > 0) checkLimit(count, degree, 'The degree of the formula');
      return [
        {
          ...term,
          coefficient: raised(this.tower, term.coefficient, exponent),
          base: raised(this.tower, term.base, exponent),
          powers: term.powers.map((power) => power * Number(exponent) || 0),
          exponent: this.mul(term.exponent, this.from(exponent)),
        },
      ];
    }
    if (exponent > 0n) {
      if (a.length > 0) checkLimit(count, degree, 'The degree of the formula');
      return powerOf(this, a, exponent);
    }
    if (!this.isConstant(a))
      throw new Undecidable(`it divides by a function of ${this.variableName}`);
    if (vanishes(this, a)) throw divisionByZero();
    const reciprocal = this.intern({ kind: 'reciprocal', of: a, isReal: isReal(this, a) });
    return this.integerPower(reciprocal, -exponent);
  }

  /** 0^(offset + slope · x), with 0⁰ = 1. */
  private powerOfZero(offset?: Rational, slope?: Rational): Sum {
    if (offset && slope && offset.sign() >= 0 && slope.sign() >= 0) {
      if (!offset.isZero()) return this.zero;
      if (this.time === 'discrete') return [this.term({ at: 0 })];
    }
    if (offset && slope?.isZero()) throw divisionByZero();
    throw new Undecidable('it raises 0 to a power that may not be positive');
  }

  /** exp(term) where the term is q·ln w, or iq times an angle, perhaps times n, with q rational. */
  private algebraicExp(term: Term): Sum | undefined {
    const { tower } = this;
    const grows = term.powers[VARIABLE] === 1;
    const { powers } = withPower(term, VARIABLE, 0);
    const isOneAtom = powers.filter(Boolean).length === 1 && powers.at(-1) === 1;
    if (!isOneAtom || term.exponent.length > 0 || (grows && this.time !== 'discrete'))
      return undefined;
    const { kind, of } = this.atoms[powers.length - 1];
    if (kind === 'reciprocal') return undefined;
    const unit = kind === 'log' ? tower.one : imaginaryUnit(tower);
    const q = toRational(tower, tower.div(term.coefficient, unit));
    if (!q) return undefined;
    const number = kind === 'pi' ? undefined : this.toAlgebraic(of);
    let value: Algebraic;
    if (kind === 'pi' && q.den <= LARGEST_ORDER) {
      value = rootOfUnity(tower, q.mul(HALF));
    } else if (number && q.den <= LARGEST_INDEX) {
      value = raised(tower, principalRoot(tower, number, Number(q.den)), q.num);
    } else {
      return q.isInteger() && !grows ? this.integerPower(of, q.num) : undefined;
    }
    return [this.term(grows ? { base: value } : { coefficient: value })];
  }

  private logAtom(a: Sum): Sum {
    this.requireConstant(a, 'a root, a power or the logarithm');
    if (vanishes(this, this.sub(a, this.one))) return this.zero;
    const number = this.toAlgebraic(a);
    const hasSign = this.tower.ground.field.parameters.length === 0 && isReal(this, a);
    const sign = number
      ? signOf(this.tower, number)
      : hasSign
        ? signOfConstant(this, a)
        : undefined;
    if (sign === 0) throw divisionByZero();
    if (sign === -1) return this.add(this.logAtom(this.neg(a)), this.mul(this.i, this.atom(PI)));
    return this.intern({ kind: 'log', of: a, isReal: sign === 1 });
  }

  private requireConstant(a: Sum, operation: string): void {
    if (!this.isConstant(a)) {
      throw new Undecidable(`it takes ${operation} of a function of ${this.variableName}`);
    }
    if (a.some(({ coefficient, over }) => over.length > 0 || isSummed(coefficient))) {
      throw new Undecidable(`it takes ${operation} inside or of a sum over roots`);
    }
  }

  private refuseRootSum(a: Sum): void {
    if (a.some(({ over }) => over.length > 0)) {
      throw new Undecidable('it has a sum over roots in a power or a divisor');
    }
  }
}
