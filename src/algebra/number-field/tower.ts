/**
 * The field of a tower's numbers, by dynamic evaluation. Let x = p(α), where α is a root of the
 * square-free m, and let g = gcd(p, m). Exactly one of g(α) and (m/g)(α) is zero, and balls show which
 * is not. So x = 0 is decided with no factoring and no separation bound.
 *
 * Parameters get their values for the balls from one sample point.
 */
import type { GroundField } from '../domain.js';
import { divisionByZero, type Field, type Ring } from '../field.js';
import { powersModulo } from '../matrix-polynomial.js';
import * as matrix from '../matrix.js';
import * as ball from '../numeric/ball.js';
import { type Complex, complexBalls, type ComplexField, excludesZero } from '../numeric/complex.js';
import * as elementary from '../numeric/elementary.js';
import * as poly from '../polynomial.js';
import type { Polynomial } from '../polynomial.js';
import type { Rational } from '../rational.js';
import * as sparse from '../sparse.js';
import { checkLimit } from '../../base/limits.js';
import { element, formalRing, isSummed, isUnsigned } from './algebraic.js';
import { degreeOf, groundValues, Undecidable, uses } from './algebraic.js';
import type { Algebraic, Extension, Level, Origin } from './algebraic.js';
import type { Ground } from './ground.js';

const FIRST_BITS = 64;
const FINE_BITS = 2048;
const LOW_DEGREE = 16;
const SUMMED_RANK = 2 ** 30;

/** The first answer that `attempt` gives as the precision rises to `mostBits`. */
export function refine<R>(mostBits: number, attempt: (field: ComplexField) => R | undefined): R {
  const result = ball.withRisingPrecision(
    FIRST_BITS,
    (bits) => attempt(complexBalls(bits)),
    mostBits,
    4,
  );
  if (result !== undefined) return result;
  throw new Undecidable('it holds constants whose difference is too small to tell from zero');
}

export class Tower<
  F extends GroundField<unknown> = GroundField<unknown>,
> implements Field<Algebraic> {
  readonly ring: Ring<Algebraic>;
  readonly zero: Algebraic;
  readonly one: Algebraic;
  readonly levels: Level[] = [];
  /** Enough to part any two numbers whose digits are within the limits. */
  readonly mostBits: number;
  /** Whether some result holds only where the radicands have the signs that the sample gives them. */
  assumesSigns = false;
  private readonly balls = new WeakMap<Algebraic | Level, { bits: number; value: Complex }>();

  constructor(readonly ground: Ground<F>) {
    this.ring = formalRing(ground.field);
    this.zero = this.ring.zero;
    this.one = this.ring.one;
    this.mostBits = 32 * ground.limits.digits;
  }

  add(a: Algebraic, b: Algebraic): Algebraic {
    return this.ring.add(a, b);
  }

  sub(a: Algebraic, b: Algebraic): Algebraic {
    return this.ring.sub(a, b);
  }

  mul(a: Algebraic, b: Algebraic): Algebraic {
    return a === this.one ? b : b === this.one ? a : this.ring.mul(a, b);
  }

  neg(a: Algebraic): Algebraic {
    return this.ring.neg(a);
  }

  from(value: Rational | bigint | number): Algebraic {
    return { value: this.ground.field.from(value) };
  }

  div(a: Algebraic, b: Algebraic): Algebraic {
    if (this.isZero(b)) throw divisionByZero();
    const { field } = this.ground;
    return this.mul(a, b.level ? this.inverse(b) : { value: field.div(field.one, b.value) });
  }

  isZero(x: Algebraic): boolean {
    if (!x.level) return this.ground.field.isZero(x.value);
    if (isSummed(x)) return x.coefficients.every((c) => this.isZero(c));
    const rough = this.roughly(x);
    if (rough && excludesZero(rough)) return false;
    // In a high tower a much finer ball still costs far less than a gcd.
    const fine = degreeOf(x) > LOW_DEGREE && this.roughly(x, FINE_BITS);
    return !(fine && excludesZero(fine)) && this.vanishes(x);
  }

  equals(a: Algebraic, b: Algebraic): boolean {
    if (a === b) return true;
    if (!a.level && !b.level) return this.ground.field.equals(a.value, b.value);
    const [x, y] = [this.roughly(a), this.roughly(b)];
    if (x && y && !(ball.overlap(x.re, y.re) && ball.overlap(x.im, y.im))) return false;
    return this.isZero(this.sub(a, b));
  }

  /** A new level. Unless it is summed, the monic `modulus` must be square-free. */
  adjoin(origin: Origin, modulus: Polynomial<Algebraic>): Level {
    const rank = this.levels.length + (origin.kind === 'summed' ? SUMMED_RANK : 0);
    const level = { rank, origin, modulus };
    this.levels.push(level);
    return level;
  }

  generator(level: Level): Algebraic {
    return element(this.ring, level, [this.zero, this.one]);
  }

  enclose(field: ComplexField, x: Algebraic): Complex {
    return this.remembered(field, x, () => {
      if (!x.level) return field.from(this.ground.sample(x.value));
      const root = this.remembered(field, x.level, () => this.encloseRoot(field, x.level.origin));
      const coefficients = x.coefficients.map((c) => this.enclose(field, c));
      return poly.evaluate(field, coefficients, root);
    });
  }

  private remembered(field: ComplexField, key: Algebraic | Level, find: () => Complex): Complex {
    const bits = field.real.precision;
    const known = this.balls.get(key);
    if (known?.bits === bits) return known.value;
    const value = find();
    this.balls.set(key, { bits, value });
    return value;
  }

  private roughly(x: Algebraic, bits = FIRST_BITS): Complex | undefined {
    if (isSummed(x)) return undefined;
    return ball.unlessTooWide(() => this.enclose(complexBalls(bits), x));
  }

  private encloseRoot(field: ComplexField, origin: Origin): Complex {
    if (origin.kind === 'summed') {
      throw new Undecidable('it mixes a sum over roots with constants that are not algebraic');
    }
    if (origin.kind === 'unity') {
      if (origin.order === 4) return { re: ball.ZERO, im: field.real.one };
      const turn = field.mul(elementary.ln(field, field.from(-1)), field.from(2));
      return elementary.exp(field, field.div(turn, field.from(origin.order)));
    }
    const value = this.enclose(field, origin.radicand);
    const radicand = origin.place === 'complex' ? value : { ...value, im: ball.ZERO };
    if (origin.index === 2) return elementary.sqrt(field, radicand);
    const logarithm = elementary.ln(field, radicand);
    return elementary.exp(field, field.div(logarithm, field.from(origin.index)));
  }

  /** Whether x is zero. If it is not, it is left coprime to its level's modulus. */
  private vanishes(x: Extension): boolean {
    const { level, coefficients } = x;
    if (groundValues(x).filter((value) => !this.ground.field.isZero(value)).length > 1) {
      checkLimit(degreeOf(x), this.ground.limits.degree, 'The degree of a number in the formula');
    }
    let [common, rest] = [level.modulus, poly.mod(this, coefficients, level.modulus)];
    while (rest.length > 1) [common, rest] = [rest, poly.mod(this, common, rest)];
    if (rest.length === 1) return false;
    if (common === level.modulus) return true;

    const factor = poly.monic(this, common).with(-1, this.one);
    const cofactor = poly.divideByMonic(this.ring, level.modulus, factor).quotient;
    if (uses({ level, coefficients: factor }, isUnsigned)) this.assumesSigns = true;
    level.modulus = refine(this.mostBits, (field) => {
      const misses = (p: Polynomial<Algebraic>): boolean =>
        excludesZero(this.enclose(field, { level, coefficients: p }));
      return misses(factor) ? cofactor : misses(cofactor) ? factor : undefined;
    });
    return level.modulus === factor;
  }

  private inverse(x: Extension): Algebraic {
    const { level, coefficients } = x;
    if (!isSummed(x)) this.vanishes(x);
    try {
      const inverse =
        this.inverseOverGround(x) ?? poly.inverseModulo(this, coefficients, level.modulus);
      return element(this.ring, level, inverse);
    } catch (error) {
      throw error instanceof RangeError ? divisionByZero() : error;
    }
  }

  /** One linear system, which spares a long polynomial the swollen remainders of Euclid's method. */
  private inverseOverGround({ level, coefficients }: Extension): Algebraic[] | undefined {
    const { field } = this.ground;
    const [p, modulus] = [coefficients, level.modulus].map((list) =>
      list.flatMap((c) => (c.level ? [] : [c.value])),
    );
    if (p.length < coefficients.length || modulus.length < level.modulus.length) return undefined;
    const size = poly.degree(modulus);
    const columns = powersModulo(field, modulus, size, p);
    const system = matrix.build(size, size, (i, j) => columns[j][i] ?? field.zero);
    const one = matrix.column(matrix.unitVector(field, size, 0));
    return field.solve(sparse.fromDense(field, system), one).map(([value]) => ({ value }));
  }
}
