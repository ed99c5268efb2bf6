/**
 * An exponential polynomial by its modes: Σ p(n) ρⁿ with impulses, or Σ p(t) e^(ρt). It obeys a linear
 * recurrence or differential equation whose order is the number of coefficients in all the p.
 */
import * as poly from '../../algebra/polynomial.js';
import type { Time } from '../../base/time.js';
import type { Level } from '../../algebra/number-field/algebraic.js';
import type { Sum, Sums } from './sums.js';

export interface FormulaMode {
  /** ρ, a constant. */
  readonly root: Sum;
  /** p, whose coefficients are constants. */
  readonly coefficients: readonly Sum[];
  readonly over: readonly Level[];
}

export interface NormalForm {
  readonly time: Time;
  readonly modes: readonly FormulaMode[];
  /** What is added at each of the first few n. */
  readonly impulses: readonly Sum[];
}

/** The number of roots that the mode stands for. */
export function rootCount({ over }: FormulaMode): number {
  return over.reduce((count, { modulus }) => count * poly.degree(modulus), 1);
}

export function orderOf({ modes, impulses }: NormalForm): number {
  return modes.reduce(
    (order, mode) => order + rootCount(mode) * mode.coefficients.length,
    impulses.length,
  );
}

/** The values at n = 0, 1, 2, …, or the derivatives at t = 0. */
export function* termsOf(sums: Sums, { time, modes, impulses }: NormalForm): Generator<Sum, never> {
  // In steps these are p·ρⁿ. In continuous time they are (D + ρ)ᵐp, whose constant term is wanted.
  let running = modes.map(({ coefficients }) => coefficients);
  for (let m = 0; ; m++) {
    const at = sums.from(time === 'discrete' ? m : 0);
    const values = running.flatMap((p, k) =>
      sums.summed(modes[k].over, poly.evaluate(sums, p, at)),
    );
    yield sums.collect([...values, ...(impulses[m] ?? [])]);
    running = running.map((p, k) =>
      p.map((c, j) => {
        const grown = sums.mul(c, modes[k].root);
        if (time === 'discrete') return grown;
        return sums.add(grown, sums.mul(p[j + 1] ?? [], sums.from(j + 1)));
      }),
    );
  }
}

export function firstTermsOf(sums: Sums, form: NormalForm, count: number): Sum[] {
  const terms = termsOf(sums, form);
  return Array.from({ length: count }, () => terms.next().value);
}
