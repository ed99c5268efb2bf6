/**
 * The ring of exponential polynomials in x, which is n or t. An element is a sum of terms
 *
 *     c · Π atomₖ^pₖ · exp(exponent) · baseⁿ · δ(n − at),
 *
 * each perhaps summed over the roots of some levels. Here c and the base are algebraic, the exponent
 * is again such a sum and is linear in x, and the atoms are x itself and constants such as π and ln 2.
 */
import type { Ring } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import { checkLimit } from '../../base/limits.js';
import type { Time } from '../../base/time.js';
import { type Algebraic, type Level, trace, uses } from '../../algebra/number-field/algebraic.js';
import type { Tower } from '../../algebra/number-field/tower.js';
import type { ScalarField } from '../../expression/scalar-field.js';

export interface Term {
  readonly coefficient: Algebraic;
  /** The power of each atom, with no zero at the end. */
  readonly powers: readonly number[];
  readonly exponent: Sum;
  readonly base: Algebraic;
  readonly at?: number;
  readonly over: readonly Level[];
}

/** No term is zero, and no two differ in their coefficients alone. */
export type Sum = readonly Term[];

export interface Atom {
  /** The last three are ln(of), the θ with e^(iθ) = of, and 1/of. */
  readonly kind: 'variable' | 'pi' | 'log' | 'angle' | 'reciprocal';
  readonly of: Sum;
  /** Whether it is known to be real. */
  readonly isReal: boolean;
  /** How an angle was given. */
  readonly source?: readonly ['arccos' | 'arcsin' | 'arctan', Sum];
}

export const VARIABLE = 0;
export const PI = 1;

function trimmed(powers: readonly number[]): readonly number[] {
  return powers.slice(0, powers.findLastIndex((power) => power !== 0) + 1);
}

export function withPower(term: Term, atom: number, power: number): Term {
  const length = Math.max(term.powers.length, atom + 1);
  const powers = Array.from({ length }, (_, k) => (k === atom ? power : (term.powers[k] ?? 0)));
  return { ...term, powers: trimmed(powers) };
}

export class Sums implements Ring<Sum> {
  readonly zero: Sum = [];
  readonly one: Sum;
  readonly atoms: Atom[] = [
    { kind: 'variable', of: [], isReal: true },
    { kind: 'pi', of: [], isReal: true },
  ];

  constructor(
    readonly tower: Tower<ScalarField<unknown>>,
    readonly time: Time,
  ) {
    this.one = [this.term()];
  }

  term(parts: Partial<Term> = {}): Term {
    const { one } = this.tower;
    return { coefficient: one, powers: [], exponent: [], base: one, over: [], ...parts };
  }

  constant(coefficient: Algebraic): Sum {
    return this.tower.isZero(coefficient) ? [] : [this.term({ coefficient })];
  }

  from(value: Rational | bigint | number): Sum {
    return this.constant(this.tower.from(value));
  }

  atom(index: number): Sum {
    return [withPower(this.term(), index, 1)];
  }

  /** The atom, under the index that it had before if it is not new. */
  intern(atom: Atom): Sum {
    const known = this.atoms.findIndex(
      ({ kind, of }) => kind === atom.kind && this.equals(of, atom.of),
    );
    return this.atom(known >= 0 ? known : this.atoms.push(atom) - 1);
  }

  /** Adds up like terms. A coefficient that is zero must be written as 0. */
  collect(terms: readonly Term[]): Sum {
    const { tower } = this;
    const isWritten = ({ coefficient }: Term): boolean => !tower.ring.isZero(coefficient);
    if (terms.length < 2) return terms.filter(isWritten);
    const kinds = new Map<string, Term[]>();
    const totals = new Set<Term>();
    for (const term of terms) {
      const key = `${term.powers};${term.at};${term.over.map(({ rank }) => rank)}`;
      const kind = kinds.get(key) ?? [];
      const like = kind.findIndex(
        ({ base, exponent }) =>
          tower.equals(base, term.base) && this.equals(exponent, term.exponent),
      );
      if (like < 0) {
        kind.push(term);
      } else {
        kind[like] = { ...term, coefficient: tower.add(kind[like].coefficient, term.coefficient) };
        totals.add(kind[like]);
      }
      checkLimit(kind.length, tower.ground.limits.degree, 'The number of terms in the formula');
      kinds.set(key, kind);
    }
    return [...kinds.values()]
      .flat()
      .filter((term) => (totals.has(term) ? !tower.isZero(term.coefficient) : isWritten(term)));
  }

  add(a: Sum, b: Sum): Sum {
    return a.length === 0 ? b : b.length === 0 ? a : this.collect([...a, ...b]);
  }

  neg(a: Sum): Sum {
    return a.map((term) => ({ ...term, coefficient: this.tower.neg(term.coefficient) }));
  }

  sub(a: Sum, b: Sum): Sum {
    return this.add(a, this.neg(b));
  }

  /** No level may be summed over in both. */
  mul(a: Sum, b: Sum): Sum {
    const { limits } = this.tower.ground;
    checkLimit(a.length * b.length, limits.terms, 'The number of terms in a product');
    return this.collect(a.flatMap((x) => b.flatMap((y) => this.times(x, y))));
  }

  /** Whether it is written as zero. Of a constant, `vanishes` tells more. */
  isZero(a: Sum): boolean {
    return a.length === 0;
  }

  equals(a: Sum, b: Sum): boolean {
    if (a.length !== b.length) return false;
    return a.every((x) =>
      b.some(
        (y) =>
          `${x.powers}` === `${y.powers}` &&
          x.at === y.at &&
          x.over.length + y.over.length === 0 &&
          this.tower.equals(x.coefficient, y.coefficient) &&
          this.tower.equals(x.base, y.base) &&
          this.equals(x.exponent, y.exponent),
      ),
    );
  }

  /** The sum of `a` over the roots of the levels, carried out where only a coefficient holds them. */
  summed(levels: readonly Level[], a: Sum): Sum {
    if (levels.length === 0) return a;
    const sumOver = (term: Term, level: Level): Term =>
      uses(term.base, (other) => other === level) || this.holds(term.exponent, level)
        ? { ...term, over: [...term.over, level] }
        : { ...term, coefficient: trace(this.tower.ring, level, term.coefficient) };
    const terms = a.map((term) => levels.reduce(sumOver, term));
    return this.collect(terms.filter(({ coefficient }) => !this.tower.isZero(coefficient)));
  }

  isConstant(a: Sum): boolean {
    return a.every(
      ({ powers, at, base, exponent }) =>
        !powers[VARIABLE] &&
        at === undefined &&
        this.tower.equals(base, this.tower.one) &&
        this.isConstant(exponent),
    );
  }

  /** The algebraic number that `a` is written as, if it is. */
  toAlgebraic(a: Sum): Algebraic | undefined {
    if (a.length !== 1) return a.length === 0 ? this.tower.zero : undefined;
    const [{ coefficient, powers, exponent, over }] = a;
    const isPlain = powers.length + exponent.length + over.length === 0 && this.isConstant(a);
    return isPlain ? coefficient : undefined;
  }

  /** `a` as offset + slope · x with constants, if it is that. */
  toLinear(a: Sum): { offset: Sum; slope: Sum } | undefined {
    const offset = a.filter(({ powers }) => powers[VARIABLE] !== 1);
    const slope = a
      .filter(({ powers }) => powers[VARIABLE] === 1)
      .map((term) => withPower(term, VARIABLE, 0));
    return this.isConstant(offset) && this.isConstant(slope) ? { offset, slope } : undefined;
  }

  private holds(a: Sum, level: Level): boolean {
    return a.some(
      ({ coefficient, exponent }) =>
        uses(coefficient, (other) => other === level) || this.holds(exponent, level),
    );
  }

  private times(x: Term, y: Term): Term[] {
    if (x.at !== undefined && y.at !== undefined && x.at !== y.at) return [];
    const [long, short] = x.powers.length > y.powers.length ? [x, y] : [y, x];
    const powers = trimmed(long.powers.map((power, k) => power + (short.powers[k] ?? 0)));
    checkLimit(powers[VARIABLE] ?? 0, this.tower.ground.limits.degree, 'The degree of the formula');
    return [
      {
        coefficient: this.tower.mul(x.coefficient, y.coefficient),
        powers,
        exponent: this.add(x.exponent, y.exponent),
        base: this.tower.mul(x.base, y.base),
        at: x.at ?? y.at,
        over: [...x.over, ...y.over],
      },
    ];
  }
}
