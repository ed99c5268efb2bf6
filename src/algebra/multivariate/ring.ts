/** The polynomials in one model's parameters: their size limits, and the factors met so far. */
import { checkLimit } from '../../base/limits.js';
import { factorMultivariate } from './factor.js';
import * as multi from './polynomial.js';
import type { Multivariate } from './polynomial.js';
import { FEWER_PARAMETERS, spend, withBudget } from './budget.js';

/** An irreducible polynomial. A ring makes each only once, so they compare by identity. */
export interface Irreducible {
  readonly polynomial: Multivariate;
  /** Its value at the ring's probe point, which divides that of any multiple. */
  readonly probe: bigint;
}

/** A product of powers. No exponent is 0. */
export type Powers = ReadonlyMap<Irreducible, number>;

/** Operations on terms that one task may take, for each term that the limit allows: about a second. */
const OPERATIONS_PER_TERM = 100;

export function addPower(
  powers: Map<Irreducible, number>,
  base: Irreducible,
  exponent: number,
): void {
  const total = (powers.get(base) ?? 0) + exponent;
  if (total === 0) powers.delete(base);
  else powers.set(base, total);
}

export class PolynomialRing {
  private readonly irreducibles = new Map<string, Irreducible>();
  private readonly factored = new WeakMap<object, Powers>();
  private readonly probePoint: readonly bigint[];

  constructor(
    readonly size: number,
    private readonly termLimit: number,
  ) {
    this.probePoint = Array.from({ length: size }, (_, k) => 101n + 6n * BigInt(k + 1) ** 3n);
  }

  metered<R>(work: () => R): R {
    return withBudget(OPERATIONS_PER_TERM * this.termLimit, work);
  }

  /** `p`, unless it is too long. */
  checked(p: Multivariate): Multivariate {
    const what = 'The number of terms in one polynomial';
    checkLimit(multi.termCount(p), this.termLimit, what, FEWER_PARAMETERS);
    return p;
  }

  /** Divides the non-zero `p` by each base as often as that goes, up to the number beside it. */
  strip(
    p: Multivariate,
    bases: readonly (readonly [Irreducible, number])[],
    onDivide: (base: Irreducible) => void,
  ): Multivariate {
    if (typeof p === 'bigint' || bases.length === 0) return p;
    spend(multi.termCount(p));
    let rest: Multivariate = p;
    let probe = multi.evaluate(p, this.probePoint);
    for (const [base, most] of bases) {
      for (
        let count = 0;
        count < most && (base.probe === 0n || probe % base.probe === 0n);
        count++
      ) {
        const quotient = multi.exactQuotient(rest, base.polynomial);
        if (quotient === undefined) break;
        rest = quotient;
        probe = base.probe === 0n ? 0n : probe / base.probe;
        onDivide(base);
      }
    }
    return rest;
  }

  /** The factors of a primitive polynomial. Most have been met before, and trial finds them. */
  factor(p: Multivariate): Powers {
    if (typeof p === 'bigint') return new Map();
    const known = this.factored.get(p);
    if (known) return known;
    const powers = new Map<Irreducible, number>();
    const candidates = [...this.irreducibles.values()].map((base) => [base, Infinity] as const);
    const rest = this.strip(p, candidates, (base) => addPower(powers, base, 1));
    for (const { polynomial, multiplicity } of factorMultivariate(rest)) {
      powers.set(this.irreducible(polynomial), multiplicity);
    }
    this.factored.set(p, powers);
    return powers;
  }

  irreducible(polynomial: Multivariate): Irreducible {
    const key = multi.keyOf(polynomial);
    const base = this.irreducibles.get(key) ?? {
      polynomial,
      probe: multi.evaluate(polynomial, this.probePoint),
    };
    this.irreducibles.set(key, base);
    return base;
  }
}
