/**
 * Hensel lifting, one factor at a time.
 *
 * Let g be monic and f = q·g + r with r ≡ 0 modulo m, and let u·q ≡ 1 modulo g and m. Then
 * g + (u·r mod g) divides f modulo m². Newton's step u·(2 − u·q) keeps u up with it.
 */
import { Z } from '../field.js';
import { powerSums } from '../newton-identities.js';
import * as zx from './integer-polynomial.js';
import type { IntegerPolynomial } from './integer-polynomial.js';
import * as fp from './modular-polynomial.js';

/** Division by a monic `g`, with coefficients modulo `modulus`. */
function divide(
  a: IntegerPolynomial,
  g: IntegerPolynomial,
  modulus: bigint,
): { quotient: IntegerPolynomial; remainder: IntegerPolynomial } {
  const top = g.length - 1;
  const work = [...a];
  for (let k = a.length - 1; k >= 0; k--) {
    const c = (work[k] %= modulus);
    if (k >= top && c !== 0n) for (let j = 0; j < top; j++) work[k - top + j] -= c * g[j];
  }
  return { quotient: work.slice(top), remainder: work.slice(0, top) };
}

/** A monic p-adic factor of f, computed as far as it is asked for. */
export class LiftedFactor {
  readonly degree: number;
  private factor: IntegerPolynomial;
  private inverse: IntegerPolynomial;
  private modulus: bigint;
  /** At the present precision. */
  private sums?: (k: number) => bigint;

  /** `image` divides `f` exactly once modulo `p`; `reduced` is f modulo p. */
  constructor(
    private readonly f: IntegerPolynomial,
    reduced: fp.ModularPolynomial,
    image: fp.ModularPolynomial,
    p: number,
  ) {
    const cofactor = fp.divide(reduced, image, p).quotient;
    this.degree = image.length - 1;
    this.factor = Array.from(image, BigInt);
    this.inverse = Array.from(fp.inverseModulo(cofactor, image, p), BigInt);
    this.modulus = BigInt(p);
  }

  /** The factor modulo a power of p. */
  modulo(modulus: bigint): IntegerPolynomial {
    while (this.modulus < modulus) this.doublePrecision();
    return this.factor.map((c) => c % modulus);
  }

  /** The sum of the k-th powers of its roots modulo a power of p. */
  powerSum(k: number, modulus: bigint): bigint {
    while (this.modulus < modulus) this.doublePrecision();
    this.sums ??= powerSums(Z, this.factor, (sum) => sum % this.modulus);
    return this.sums(k) % modulus;
  }

  private doublePrecision(): void {
    const { factor, inverse, modulus } = this;
    const reduced = (a: IntegerPolynomial): IntegerPolynomial =>
      divide(a, factor, modulus).remainder;
    const { quotient, remainder } = divide(this.f, factor, modulus * modulus);
    const nearOne = reduced(zx.mul(inverse, reduced(quotient)));
    this.inverse = reduced(zx.mul(inverse, zx.sub([2n], nearOne)));
    const error = remainder.map((c) => c / modulus);
    const step = reduced(zx.mul(this.inverse, error));
    this.factor = factor.map((c, k) => c + modulus * (step[k] ?? 0n));
    this.modulus = modulus * modulus;
    this.sums = undefined;
  }
}
