/**
 * Factors of a monic square-free polynomial f modulo an odd prime p.
 *
 * x^(p^d) − x is the product of the irreducible polynomials whose degree divides d, which sorts the
 * factors by degree. Cantor and Zassenhaus's method then separates those of one degree.
 */
import * as fp from './modular-polynomial.js';
import type { ModularPolynomial } from './modular-polynomial.js';

/** The product of all the irreducible factors of one degree. */
interface DegreePart {
  readonly degree: number;
  readonly product: ModularPolynomial;
}

/** A factorisation that has gone far enough to know its degrees up to a limit. */
export interface DegreePattern {
  readonly prime: number;
  readonly degrees: readonly number[];
  factors(): ModularPolynomial[];
}

type LinearMap = (a: ModularPolynomial) => ModularPolynomial;

const X = Float64Array.of(0, 1);

/** a ↦ aᵖ modulo f, which is linear: (Σ aₖxᵏ)ᵖ = Σ aₖ(xᵖ)ᵏ. A small p makes each step a short shift. */
function frobeniusMap(f: ModularPolynomial, p: number): LinearMap {
  const size = f.length - 1;
  const power = fp.powerModulo(X, p, f, p);
  const images: ModularPolynomial[] = [Float64Array.of(1)];
  while (images.length < size) images.push(fp.mulModulo(power, images[images.length - 1], f, p));
  return (a) => {
    const image = new Float64Array(size);
    for (let k = 0; k < a.length; k++) fp.addMultiple(image, 0, images[k], images[k].length, a[k]);
    return fp.normalized(image, p);
  };
}

/** The factors above degree `limit` are left together, as if they were one. */
function distinctDegreeFactors(
  f: ModularPolynomial,
  frobenius: LinearMap,
  p: number,
  limit: number,
): DegreePart[] {
  const parts: DegreePart[] = [];
  let rest = f;
  let power: ModularPolynomial = X;
  for (let degree = 1; degree <= limit && 2 * degree < rest.length; degree++) {
    power = frobenius(power);
    const product = fp.gcd(fp.sub(power, X, p), rest, p);
    if (product.length === 1) continue;
    parts.push({ degree, product });
    rest = fp.divide(rest, product, p).quotient;
  }
  return rest.length > 1 ? [...parts, { degree: rest.length - 1, product: rest }] : parts;
}

/**
 * The trace a + aᵖ + … of a random a is a constant modulo each factor, and a square for about
 * half of them. The generator is seeded, so that every run takes the same steps.
 */
function equalDegreeFactors(
  { degree, product }: DegreePart,
  frobenius: LinearMap,
  p: number,
): ModularPolynomial[] {
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 2147483647);
  let pieces = [product];
  while (pieces.length * degree < product.length - 1) {
    const a = fp.normalized(product.subarray(1).map(random), p);
    const minusA = fp.scale(a, -1, p);
    let trace = a;
    for (let k = 1; k < degree; k++) trace = fp.sub(frobenius(trace), minusA, p);
    pieces = pieces.flatMap((piece) => {
      if (piece.length - 1 === degree) return [piece];
      const character = fp.powerModulo(fp.divide(trace, piece, p).remainder, (p - 1) / 2, piece, p);
      const squares = fp.gcd(piece, fp.sub(character, [1], p), p);
      return [squares, fp.divide(piece, squares, p).quotient].filter(({ length }) => length > 1);
    });
  }
  return pieces;
}

export function degreePattern(f: ModularPolynomial, prime: number, limit: number): DegreePattern {
  const frobenius = frobeniusMap(f, prime);
  const parts = distinctDegreeFactors(f, frobenius, prime, limit);
  return {
    prime,
    degrees: parts.flatMap(({ degree, product }) =>
      Array<number>((product.length - 1) / degree).fill(degree),
    ),
    factors: () =>
      distinctDegreeFactors(f, frobenius, prime, Infinity).flatMap((part) =>
        equalDegreeFactors(part, frobenius, prime),
      ),
  };
}
