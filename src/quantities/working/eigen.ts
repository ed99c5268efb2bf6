/** Mⁿ and e^(Mt) from M = VDV⁻¹, or from M = VJV⁻¹ where eigenvectors are too few. */
import type { Field } from '../../algebra/field.js';
import { dualRows, jordanChains } from '../../algebra/linear/jordan.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { quadraticField, quadraticRoot } from '../../algebra/number-field/quadratic.js';
import * as poly from '../../algebra/polynomial.js';
import type { Factor } from '../../algebra/polynomial.js';
import * as sparse from '../../algebra/sparse.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import { type Expression, holdsKind } from '../../expression/tree.js';
import { prose } from '../../report/document.js';
import { characteristicFactors } from '../../solvers/analysis/convergence.js';
import { exponential, timeSymbol } from '../../transforms/real-form/term.js';
import { surdExpression } from '../../transforms/real-form/surds.js';
import type { LinearSystem } from '../../transforms/system.js';
import type { Scope } from '../values/entry.js';
import type { Sheet } from './sheet.js';
import { eigenvalueLetter, spectrumWorking } from './spectrum.js';
import { asItStands, MOST_ROWS, times, weighted } from './written.js';

/** One eigenvalue with its vectors, all written out. */
interface Eigenspace {
  readonly value: Expression;
  readonly multiplicity: number;
  /** M − λI. */
  readonly shifted: Expression;
  readonly chains: readonly Matrix<Expression>[];
  /** Its columns of left · V, as rows. */
  columns(left?: Matrix<unknown>): Matrix<Expression>;
  /** Its rows of V⁻¹ · right. */
  rows(right?: Matrix<unknown>): Matrix<Expression>;
  readonly isConjugate: boolean;
}

/** The field that holds an eigenvalue, and how each of its conjugates writes an element. */
interface Extension<E> {
  readonly field: Field<E>;
  readonly root: E;
  lift(value: unknown): E;
  parts(element: E): unknown[];
  readonly writers: readonly ((element: E) => Expression)[];
}

function spacesIn<E>(
  scope: Scope,
  m: Matrix<unknown>,
  multiplicity: number,
  extension: Extension<E>,
): Eigenspace[] {
  const { field, root, lift, parts, writers } = extension;
  const lifted = (given: Matrix<unknown>): Matrix<E> => matrix.map(given, (value) => lift(value));
  const n = matrix.map(lifted(m), (value, i, j) => (i === j ? field.sub(value, root) : value));
  // Whole numbers without a common factor, of which the first is positive.
  const chains = jordanChains(field, n, multiplicity).map((chain) => {
    const values = chain
      .flat()
      .flatMap(parts)
      .filter((value) => !scope.field.isZero(value));
    const content = scope.field.content(values);
    const { negative } = ex.splitSign(
      scope.field.toExpression(scope.field.div(values[0], content)),
    );
    return matrix.scale(field, chain, field.div(field.from(negative ? -1 : 1), lift(content)));
  });
  const vectors = chains.flat();
  const duals = dualRows(field, n, vectors);
  return writers.map((write, k) => {
    const written = (given: Matrix<E>): Matrix<Expression> =>
      matrix.map(given, (value) => write(value));
    return {
      value: write(root),
      multiplicity,
      shifted: ex.matrix(written(n)),
      chains: chains.map(written),
      columns: (left) =>
        written(left ? matrix.multiply(field, vectors, matrix.transpose(lifted(left))) : vectors),
      rows: (right) => written(right ? matrix.multiply(field, duals, lifted(right)) : duals),
      isConjugate: k > 0,
    };
  });
}

function spacesOf(
  scope: Scope,
  m: Matrix<unknown>,
  { polynomial, multiplicity }: Factor<unknown>,
): Eigenspace[] {
  const { field } = scope;
  if (poly.degree(polynomial) === 1)
    return spacesIn(scope, m, multiplicity, {
      field,
      root: field.neg(polynomial[0]),
      lift: (value) => value,
      parts: (value) => [value],
      writers: [(value) => field.toExpression(value)],
    });
  const root = quadraticRoot(field, polynomial);
  return spacesIn(scope, m, multiplicity, {
    field: quadraticField(field, root.d),
    root,
    lift: (a) => ({ a, b: field.zero, d: root.d }),
    parts: ({ a, b }) => [a, b],
    writers: [
      (x) => surdExpression(field, x),
      (x) => surdExpression(field, { ...x, b: field.neg(x.b) }),
    ],
  });
}

function vectorWorking(sheet: Sheet, x: Expression, name: Expression, space: Eigenspace): void {
  const { value, multiplicity, shifted, chains, isConjugate } = space;
  if (isConjugate)
    return sheet.say(
      prose`For ${x} = ${value}, take the conjugate: change the sign of the square root throughout.`,
    );
  const pencil = ex.isZero(value)
    ? name
    : ex.sum([name, weighted(ex.negative(value), ex.symbol('I'))]);
  const repeated = multiplicity > 1 ? `, of multiplicity ${multiplicity}` : '';
  const column = (vector: readonly Expression[]): Expression => ex.matrix(matrix.column(vector));
  sheet.say(prose`For ${x} = ${value}${repeated}, solve ${times(pencil, ex.symbol('v'))} = 0:`);
  sheet.show(
    ...chains.map(([first]) => [times(shifted, column(first)), column(first.map(() => ex.ZERO))]),
  );
  if (chains.length === multiplicity) return;
  sheet.say(
    prose`That gives only ${counted(chains.length, 'independent eigenvector')}, so we need generalised ones, each of which ${pencil} takes to the vector before it:`,
  );
  sheet.show(
    ...chains.flatMap((chain) =>
      chain.slice(1).map((vector, k) => [times(shifted, column(vector)), column(chain[k])]),
    ),
  );
}

/** The block diagonal matrix with `entry(λ, k)` on the k-th diagonal above the main one. */
function inBlocks(
  spaces: readonly Eigenspace[],
  entry: (value: Expression, k: number) => Expression,
): Expression {
  const places = spaces.flatMap(({ value, chains }) =>
    chains.flatMap((chain) => chain.map(() => ({ value, chain }))),
  );
  return ex.matrix(
    places.map(({ value, chain }, i) =>
      places.map((other, j) => (other.chain === chain && j >= i ? entry(value, j - i) : ex.ZERO)),
    ),
  );
}

/** C(n, k) λⁿ⁻ᵏ, or tᵏ e^(λt)/k!. */
function raisedEntry({ time }: Scope, value: Expression, k: number): Expression {
  const x = timeSymbol(time);
  if (time === 'continuous') {
    const factorial = Array.from({ length: k }, (_, j) => j + 1).reduce((a, b) => a * b, 1);
    return ex.product([
      ex.quotient(ex.power(x, k), ex.number(factorial)),
      exponential(time, value),
    ]);
  }
  const later = ex.difference(x, ex.number(k));
  if (ex.isZero(value)) return ex.call('delta', later);
  const count = k < 2 ? ex.power(x, k) : ex.call('binomial', x, ex.number(k));
  return ex.product([count, ex.power(value, later)]);
}

/** Mⁿ, or e^(Mt). */
export function raisedName({ time }: Pick<Scope, 'time'>, name: Expression): Expression {
  const x = timeSymbol(time);
  return time === 'discrete' ? ex.power(name, x) : ex.call('exp', times(name, x));
}

interface Decomposition {
  readonly v: Expression;
  readonly d: Expression;
}

/** M = VDV⁻¹ and its letters. Nothing, after a sentence that says why, if it cannot be written. */
export function decompositionWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  m: sparse.SparseMatrix<unknown>,
): (Decomposition & { spaces: Eigenspace[] }) | undefined {
  spectrumWorking(sheet, scope, name, m);
  const factors = m.length > MOST_ROWS ? [] : characteristicFactors(scope, m);
  if (factors.length === 0 || factors.some(({ polynomial }) => poly.degree(polynomial) > 2))
    return undefined;
  const spaces = factors.flatMap((factor) =>
    spacesOf(scope, sparse.toDense(scope.field, m), factor),
  );
  const work = (): Decomposition => {
    for (const space of spaces)
      vectorWorking(sheet, ex.symbol(eigenvalueLetter(scope)), name, space);
    const isDiagonal = spaces.every(({ chains, multiplicity }) => chains.length === multiplicity);
    const [v, d] = [sheet.letter('V'), sheet.letter(isDiagonal ? 'D' : 'J')];
    const what = isDiagonal
      ? 'the eigenvalues on the diagonal of'
      : 'a Jordan block for each chain in';
    sheet.say(
      prose`With these vectors as the columns of ${v} and ${what} ${d}, we have ${name} = ${times(v, d, ex.power(v, -1))}, where`,
    );
    sheet.show(
      [v, ex.matrix(matrix.transpose(spaces.flatMap((space) => space.columns())))],
      [d, inBlocks(spaces, (value, k) => [asItStands(value), ex.ONE][k] ?? ex.ZERO)],
      [ex.power(v, -1), ex.matrix(spaces.flatMap((space) => space.rows()))],
    );
    return { v, d };
  };
  return { ...sheet.once(`decomposition ${toText(name)}`, work), spaces };
}

/** Leads up to the closed form of `subject`. It says whether it could. */
export function eigenWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  { matrix: m, left, right }: LinearSystem<unknown>,
  subject: Expression,
): boolean {
  const found = decompositionWorking(sheet, scope, name, m);
  if (!found) {
    sheet.say(
      `The eigenvectors ${m.length > MOST_ROWS ? 'are too many to show' : 'for those roots cannot be written with square roots'}. The transform needs none, so we use it instead.`,
    );
    return false;
  }
  const { v, d, spaces } = found;
  const product = times(
    ex.matrix(matrix.transpose(spaces.flatMap((space) => space.columns(left)))),
    inBlocks(spaces, (value, k) => raisedEntry(scope, value, k)),
    ex.matrix(spaces.flatMap((space) => space.rows(right))),
  );
  const rule = times(v, raisedName(scope, d), ex.power(v, -1));
  const outer = left || right ? ', and with the factors on either side multiplied in,' : ':';
  sheet.say(prose`So ${raisedName(scope, name)} = ${rule}${outer}`);
  sheet.show([subject, product]);
  const isComplex = spaces.some(({ value }) => holdsKind(value, 'constant'));
  sheet.say(
    isComplex
      ? "Multiply out. By Euler's formula, each pair of conjugate terms adds up to a real one:"
      : 'Multiplying out,',
  );
  return true;
}
