import type { Matrix } from '../algebra/matrix.js';
import type { SparseMatrix } from '../algebra/sparse.js';
import type { Time } from '../base/time.js';

/**
 * The function left · Mⁿ · right, or left · e^(Mt) · right. An absent side is the identity.
 * State probabilities, first passages and expected rewards are all of this kind.
 */
export interface LinearSystem<T> {
  readonly time: Time;
  readonly matrix: SparseMatrix<T>;
  readonly left?: Matrix<T>;
  readonly right?: Matrix<T>;
}
