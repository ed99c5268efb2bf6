/** Null spaces and Jordan chains of small dense matrices, over any field. */
import type { Field } from '../field.js';
import * as matrix from '../matrix.js';
import type { Matrix } from '../matrix.js';

/** The reduced row echelon form without its zero rows, and the column in which each row starts. */
function echelon<T>(field: Field<T>, m: Matrix<T>): { rows: Matrix<T>; pivots: number[] } {
  let [rows, open] = [[] as Matrix<T>, m];
  const pivots: number[] = [];
  for (let j = 0; j < (m[0]?.length ?? 0); j++) {
    const k = open.findIndex((row) => !field.isZero(row[j]));
    if (k < 0) continue;
    const lead = open[k].map((x) => field.div(x, open[k][j]));
    const cleared = (row: readonly T[]): T[] =>
      row.map((x, c) => field.sub(x, field.mul(row[j], lead[c])));
    [rows, open] = [[...rows.map(cleared), lead], open.toSpliced(k, 1).map(cleared)];
    pivots.push(j);
  }
  return { rows, pivots };
}

/** A basis of the solutions of Mx = 0, as rows. */
function nullSpace<T>(field: Field<T>, m: Matrix<T>): Matrix<T> {
  const { rows, pivots } = echelon(field, m);
  const columns = [...m[0].keys()];
  return columns
    .filter((free) => !pivots.includes(free))
    .map((free) =>
      columns.map((j) => {
        const k = pivots.indexOf(j);
        return k >= 0 ? field.neg(rows[k][free]) : j === free ? field.one : field.zero;
      }),
    );
}

/** Chains v₁, v₂, … with Nv₁ = 0 and Nvₖ = vₖ₋₁ for N = M − λI, which together span all such. */
export function jordanChains<T>(field: Field<T>, n: Matrix<T>, multiplicity: number): Matrix<T>[] {
  const kernels: Matrix<T>[] = [[], nullSpace(field, n)];
  for (let power = n; kernels[kernels.length - 1].length < multiplicity;) {
    power = matrix.multiply(field, power, n);
    kernels.push(nullSpace(field, power));
  }
  const transposed = matrix.transpose(n);
  const chains: Matrix<T>[] = [];
  for (let length = kernels.length - 1; length > 0; length--) {
    for (const top of kernels[length]) {
      const spanning = [...kernels[length - 1], ...chains.map((chain) => chain[length - 1]), top];
      if (echelon(field, spanning).pivots.length < spanning.length) continue;
      const chain = [top];
      while (chain.length < length)
        chain.unshift(matrix.multiply(field, [chain[0]], transposed)[0]);
      chains.push(chain);
    }
  }
  return chains;
}

/** The rows of V⁻¹ that belong to `vectors`, which are all the columns of V for one eigenvalue. */
export function dualRows<T>(field: Field<T>, n: Matrix<T>, vectors: Matrix<T>): Matrix<T> {
  const left = jordanChains(field, matrix.transpose(n), vectors.length).flat();
  const pairings = matrix.multiply(field, left, matrix.transpose(vectors));
  const { rows } = echelon(
    field,
    pairings.map((row, k) => [...row, ...left[k]]),
  );
  return rows.map((row) => row.slice(vectors.length));
}
