/**
 * The two sides of A x = b in base p, for Dixon's algorithm. A matrix with long entries is cut into
 * layers, A = Σ Aₜ pᵗ, and the residual is kept as digits too, so that all of the work is in doubles.
 */
import type { SparseMatrix } from '../sparse.js';
import type { Integer } from './integer-matrix.js';
import type { Lifting } from './lifting.js';
import { modularSolver } from './modular-solver.js';
import { multiplier } from './multiplier.js';
import { Radix } from './radix.js';
import { nearestInteger, reduce } from '../prime-field.js';
import {
  actsLikeResidues,
  type Product,
  productBy,
  rowNorm,
  type WordMatrix,
} from './word-matrix.js';

function cutIntoLayers(m: SparseMatrix<Integer>, radix: Radix): WordMatrix[] {
  const emptyLayer = (): { columns: number[]; values: number[] }[] =>
    m.map(() => ({ columns: [], values: [] }));
  const layers = [emptyLayer()];
  m.forEach(({ columns, values }, i) =>
    columns.forEach((j, k) =>
      radix.toDigits(BigInt(values[k])).forEach((digit, t) => {
        layers[t] ??= emptyLayer();
        if (digit === 0) return;
        layers[t][i].columns.push(j);
        layers[t][i].values.push(digit);
      }),
    ),
  );
  return layers;
}

/** The r in b = A · (x mod pᵏ) + pᵏ r, from k = 0. */
class Residual {
  private place = 0;

  /** r = Σ places[t] pᵗ, not counting the digits of b that are still to come. */
  private readonly places: Float64Array[];
  private readonly rightDigits: number[][];
  private readonly lowest: Float64Array;

  constructor(
    private readonly radix: Radix,
    private readonly layers: readonly Product[],
    right: readonly bigint[],
  ) {
    const blank = (): Float64Array => new Float64Array(right.length);
    this.places = Array.from({ length: layers.length + 1 }, blank);
    this.rightDigits = right.map((value) => (value === 0n ? [] : radix.toDigits(value)));
    this.lowest = blank();
  }

  /** r mod p, to be taken once for each k. */
  nextResidues(): Float64Array {
    const { rightDigits, lowest, place } = this;
    const [prime, first] = [this.radix.base, this.places[0]];
    for (let i = 0; i < lowest.length; i++) {
      if (place < rightDigits[i].length) first[i] += rightDigits[i][place];
      lowest[i] = reduce(first[i], prime);
    }
    return lowest;
  }

  /** r becomes (r − A · digit)/p. */
  advance(digit: Float64Array): void {
    const { places, radix, layers } = this;
    const prime = radix.base;
    for (let t = 0; t < layers.length; t++) {
      const [product, current, next] = [layers[t](digit), places[t], places[t + 1]];
      for (let i = 0; i < current.length; i++) {
        const total = current[i] - product[i];
        const carry = nearestInteger(total / prime);
        current[i] = total - carry * prime;
        next[i] += carry;
      }
    }
    // The lowest place is now zero, so dividing by p only moves it to the top.
    places.push(...places.splice(0, 1));
    this.place++;
  }
}

/** `rounded` is `m` in doubles, and ‖m‖ < 2^normBits. Nothing if the prime divides the determinant. */
export function padicLifting(
  m: SparseMatrix<Integer>,
  rounded: WordMatrix,
  normBits: number,
  prime: number,
): Lifting | undefined {
  const radix = new Radix(prime);
  const isShort = actsLikeResidues(rowNorm(rounded), m.length, prime);
  const layers = isShort ? [rounded] : cutIntoLayers(m, radix);
  const solveModulo = modularSolver(layers[0], prime);
  if (!solveModulo) return undefined;
  const products = layers.map(productBy);
  return {
    base: prime,
    normBits,
    fromDigits: (digits) => radix.fromDigits(digits),
    expansion(right) {
      const residual = new Residual(radix, products, right);
      return () => {
        const digit = solveModulo(residual.nextResidues());
        residual.advance(digit);
        return digit;
      };
    },
    multiplier: (factor, count) => multiplier(radix, factor, count, m.length),
  };
}
