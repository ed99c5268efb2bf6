/**
 * Expected total rewards: v(n) = q + βP v(n − 1), or v′(t) = q + (A − αI) v(t). One more state, which
 * always holds 1 and pays q to the others, makes either equation a linear system.
 */
import * as matrix from '../algebra/matrix.js';
import * as sparse from '../algebra/sparse.js';
import { absorbingRow, type Model } from '../model/model.js';
import type { LinearSystem } from '../transforms/system.js';

/** βP, or A − αI. */
export function discountedMatrix<T>({
  field,
  actions,
  discount,
  discountRate,
}: Model<T>): sparse.SparseMatrix<T> {
  return actions.map(([{ row }], state) => {
    if (discount !== undefined) return sparse.scaleRow(field, row, discount);
    return discountRate === undefined
      ? row
      : sparse.addToEntry(field, row, state, field.neg(discountRate));
  });
}

/** v(n) or v(t) as one column: for every state, or for those in `from`. */
export function rewardSystem<T>(
  chain: Model<T>,
  from: readonly number[] = [...chain.states.keys()],
): LinearSystem<T> {
  const { field, time, states, actions, terminal } = chain;
  const payer = states.length;
  const rows = discountedMatrix(chain).map((row, i) =>
    sparse.addToEntry(field, row, payer, actions[i][0].reward),
  );
  return {
    time,
    matrix: [...rows, absorbingRow(chain, payer)],
    left: from.map((state) => matrix.unitVector(field, payer + 1, state)),
    right: matrix.column([...(terminal ?? states.map(() => field.zero)), field.one]),
  };
}
