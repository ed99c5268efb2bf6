/** Whole powers of a matrix: by sums of products, a step at a time, or by squaring. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix, type Model } from '../../model/model.js';
import { prose } from '../../report/document.js';
import { instant } from '../../solvers/events/event.js';
import type { Scope } from '../values/entry.js';
import type { Line, Sheet } from './sheet.js';
import { transitionName } from './spelling.js';
import { isShort, matrixOf, MOST_LISTED, MOST_ROWS, times } from './written.js';

/** A product shows the sum behind every entry up to this size, and else behind its first row. */
const MOST_SUMMED = 3;
const LONGEST_ENTRY = 60;

/** Σ aₖ · bₖ with the numbers put in, without the terms that are 0. */
export function sumOfProducts(
  { field }: Pick<Scope, 'field'>,
  a: readonly unknown[],
  b: readonly unknown[],
): Expression {
  const pairs = a.map((x, k) => [x, b[k]]).filter((pair) => !pair.some((x) => field.isZero(x)));
  return ex.sum(pairs.map((pair) => times(...pair.map((x) => field.toExpression(x)))));
}

export function isReadable({ field }: Pick<Scope, 'field'>, m: Matrix<unknown>): boolean {
  return m.every((row) => row.every((x) => isShort(field.toExpression(x), LONGEST_ENTRY)));
}

/** Shows a · b with the sums behind its entries, as the last of `sides`. */
export function productWorking(
  sheet: Sheet,
  scope: Scope,
  sides: readonly Expression[],
  a: Matrix<unknown>,
  b: Matrix<unknown>,
): void {
  const { field } = scope;
  const [columns, result] = [matrix.transpose(b), field.multiply(a, b)];
  const sums = matrix.map(result, (_, i, j) => sumOfProducts(scope, a[i], columns[j]));
  const isNarrow = columns.length === 1 || Math.max(b.length, columns.length) <= MOST_SUMMED;
  const factors = times(matrixOf(scope, a), matrixOf(scope, b));
  sheet.say('Each entry of the product is a row of the first factor times a column of the second:');
  sheet.show([...sides, factors, isNarrow ? ex.matrix(sums) : undefined, matrixOf(scope, result)]);
  if (isNarrow) return;
  const lines = sums[0].flatMap((sum, j) =>
    field.isZero(result[0][j]) ? [] : [{ sides: [sum, field.toExpression(result[0][j])] }],
  );
  if (lines.length === 0) return;
  const entries = `${lines.length < columns.length ? 'nonzero ' : ''}entries`;
  sheet.say(
    a.length > 1 ? `The ${entries} of the first row, for example, are` : `Its ${entries} are`,
  );
  sheet.show(...lines);
}

/** Mᵏ from the squares of M. */
export function powerWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  m: Matrix<unknown>,
  k: bigint,
): void {
  const raised = (j: bigint): Expression => ex.power(name, ex.number(j));
  if (k < 2n) return;
  if (m.length > MOST_ROWS)
    return sheet.say(
      prose`${raised(k)} is found by repeated squaring. With ${`${m.length}`} rows, the products are too large to show.`,
    );
  const known = new Map([[1n, m]]);
  const lines: Line[] = [];
  const multiply = (i: bigint, j: bigint): boolean => {
    const [a, b] = [known.get(i) ?? m, known.get(j) ?? m];
    const result = scope.field.multiply(a, b);
    if (!isReadable(scope, result)) return false;
    known.set(i + j, result);
    const sides = [raised(i + j), times(raised(i), raised(j))];
    sheet.once(
      `power ${toText(sides[0])}`,
      () =>
        void (i + j === 2n
          ? productWorking(sheet, scope, sides, a, b)
          : lines.push([...sides, matrixOf(scope, result)])),
      () => i + j === k && sheet.say(prose`${sides[0]} was found above.`),
    );
    return true;
  };
  let reached = 1n;
  for (const bit of k.toString(2).slice(1)) {
    if (!multiply(reached, reached)) break;
    reached *= 2n;
    if (bit === '1' && !multiply(reached++, 1n)) {
      reached = 0n;
      break;
    }
  }
  if (lines.length > 0) sheet.say('Higher powers are products of lower ones:');
  sheet.show(...lines);
  if (reached !== k)
    sheet.say(
      prose`Squaring, and multiplying by ${name} where the exponent is odd, leads on to ${raised(k)}. The entries on the way are too long to show.`,
    );
}

/** The rows α, αP, …, αPᵏ. */
export function rowsUpTo(
  { field }: Pick<Scope, 'field'>,
  first: readonly unknown[],
  m: sparse.SparseMatrix<unknown>,
  k: number,
): unknown[][] {
  const columns = sparse.transpose(m);
  const rows = [[...first]];
  while (rows.length <= k)
    rows.push(columns.map((column) => sparse.dot(field, column, rows[rows.length - 1])));
  return rows;
}

/** An entry of Pᵏ is found from those of Pᵏ⁻¹ up to this power. */
const MOST_SUMMED_STEPS = 4;

/** The entries from i to each j of Pᵏ, by the Chapman–Kolmogorov equations. */
export function transitionsWorking(
  sheet: Sheet,
  chain: Model<unknown>,
  wanted: readonly (readonly [i: number, j: number, k: bigint])[],
): void {
  const { field, states } = chain;
  const p = chainMatrix(chain);
  const columns = sparse.transpose(p);
  const lines: Line[] = [];
  const nameOf = (i: number, j: number, k: number): Expression =>
    transitionName(chain, i, j, instant(Rational.of(k)));
  const derive = (rows: Matrix<unknown>, i: number, j: number, k: number): void => {
    if (k < 2 || sheet.has(`power P^${k}`)) return;
    sheet.once(`entry ${i} ${j} ${k}`, () => {
      const ways = sparse.entries(columns[j]).filter(([c]) => !field.isZero(rows[k - 1][c]));
      for (const [c] of ways) derive(rows, i, c, k - 1);
      const sums = [
        ex.sum(ways.map(([c]) => times(nameOf(i, c, k - 1), nameOf(c, j, 1)))),
        sumOfProducts(
          chain,
          ways.map(([c]) => rows[k - 1][c]),
          ways.map(([, x]) => x),
        ),
      ];
      lines.push([
        nameOf(i, j, k),
        ...(ways.length <= MOST_LISTED ? sums : []),
        field.toExpression(rows[k][j]),
      ]);
    });
  };
  const isSummed = (k: bigint): boolean =>
    k <= MOST_SUMMED_STEPS &&
    (k < 3n || wanted.length <= states.length || states.length > MOST_ROWS);
  for (const k of new Set(wanted.map(([, , steps]) => steps).filter((steps) => !isSummed(steps)))) {
    if (states.length <= MOST_ROWS)
      powerWorking(sheet, chain, ex.symbol('P'), sparse.toDense(field, p), k);
    else
      sheet.say(
        `The chances after ${k} steps come from multiplying by P that many times. With ${states.length} states, that is too long to show.`,
      );
  }
  for (const [i, j, k] of wanted.filter(([, , steps]) => isSummed(steps)))
    derive(
      rowsUpTo(chain, matrix.unitVector(field, states.length, i), p, Number(k)),
      i,
      j,
      Number(k),
    );
  if (lines.length === 0) return;
  const lead =
    'By the Chapman–Kolmogorov equations, a chance over several steps is a sum over the state before the last step';
  if (lines.length > 2 * MOST_LISTED)
    return sheet.say(`${lead}. The ${lines.length} sums are too many to show.`);
  sheet.say(`${lead}:`);
  sheet.show(...lines);
}

/** `name` as the mean of a value for each start, under the initial distribution. */
export function weightedByStart(
  sheet: Sheet,
  chain: Model<unknown>,
  name: Expression,
  values: readonly unknown[],
): void {
  const { field, initial = [] } = chain;
  const starts = [...initial.keys()].filter((i) => !field.isZero(initial[i]));
  const lead = 'By total probability, weight each start by its initial probability';
  const [weights, parts] = [initial, values].map((vector) => starts.map((i) => vector[i]));
  if (starts.length > MOST_LISTED || !parts.every((value) => field.isElement(value)))
    return sheet.say(`${lead}.`);
  sheet.say(`${lead}:`);
  const [[mean]] = field.multiply([weights], matrix.column(parts));
  sheet.show([name, sumOfProducts(chain, weights, parts), field.toExpression(mean)]);
}
