/**
 * The two sides of A x = b in base p, for Dixon's algorithm. A matrix with long entries is cut into
 * layers, A = Σ Aₜ pᵗ, and the residual is kept as digits too, so that all of the work is in doubles.
 */
import type { SparseMatrix } from '../sparse.js';
import { type ModularSolver, modularSolver } from './modular-solver.js';
import { Radix } from './radix.js';
import { nearestInteger, reduce } from '../prime-field.js';
import {
  actsLikeResidues,
  type Product,
  productBy,
  rowNorm,
  type WordMatrix,
} from './word-matrix.js';

/** A matrix that is ready to be solved in base p. */
export interface PadicMatrix {
  readonly radix: Radix;
  readonly layers: readonly Product[];
  readonly solveModulo: ModularSolver;
}

function cutIntoLayers(m: SparseMatrix<bigint>, radix: Radix): WordMatrix[] {
  const emptyLayer = (): { columns: number[]; values: number[] }[] =>
    m.map(() => ({ columns: [], values: [] }));
  const layers = [emptyLayer()];
  m.forEach(({ columns, values }, i) =>
    columns.forEach((j, k) =>
      radix.toDigits(values[k]).forEach((digit, t) => {
        layers[t] ??= emptyLayer();
        if (digit === 0) return;
        layers[t][i].columns.push(j);
        layers[t][i].values.push(digit);
      }),
    ),
  );
  return layers;
}

/** `rounded` is `m` in doubles. Undefined if the prime divides the determinant. */
export function padicMatrix(
  m: SparseMatrix<bigint>,
  rounded: WordMatrix,
  prime: number,
): PadicMatrix | undefined {
  const radix = new Radix(prime);
  const isShort = actsLikeResidues(rowNorm(rounded), m.length, prime);
  const layers = isShort ? [rounded] : cutIntoLayers(m, radix);
  const solveModulo = modularSolver(layers[0], prime);
  return solveModulo && { radix, layers: layers.map(productBy), solveModulo };
}

/** The r in b = A · (x mod pᵏ) + pᵏ r, from k = 0. */
export class Residual {
  private place = 0;

  /** r = Σ places[t] pᵗ, not counting the digits of b that are still to come. */
  private readonly places: Float64Array[];
  private readonly rightDigits: number[][];
  private readonly lowest: Float64Array;

  constructor(
    private readonly matrix: PadicMatrix,
    right: readonly bigint[],
  ) {
    const blank = (): Float64Array => new Float64Array(right.length);
    this.places = Array.from({ length: matrix.layers.length + 1 }, blank);
    this.rightDigits = right.map((value) => (value === 0n ? [] : matrix.radix.toDigits(value)));
    this.lowest = blank();
  }

  /** r mod p, to be taken once for each k. */
  nextResidues(): Float64Array {
    const { rightDigits, lowest, place } = this;
    const [prime, first] = [this.matrix.radix.base, this.places[0]];
    for (let i = 0; i < lowest.length; i++) {
      if (place < rightDigits[i].length) first[i] += rightDigits[i][place];
      lowest[i] = reduce(first[i], prime);
    }
    return lowest;
  }

  /** r becomes (r − A · digit)/p. */
  advance(digit: Float64Array): void {
    const { places } = this;
    const { radix, layers } = this.matrix;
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
