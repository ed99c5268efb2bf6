/** The entries of an answer that holds matrices, such as 1/9 [[4, 5], [4, 5]] + (1/10)ⁿ [[…]]. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { HowardError } from '../base/errors.js';
import * as ex from '../expression/build.js';
import { type Expression, holdsKind } from '../expression/tree.js';
import type { Shape } from '../transforms/system.js';

/** A matrix of any formulas is inverted by cofactors up to this size, and multiplied out this often. */
const LARGEST_INVERTED = 5;
const MOST_FACTORS = 4;

function shapeText(m: Matrix<unknown>): string {
  return `${m.length} × ${m[0].length}`;
}

function mismatch(operation: string, a: Matrix<unknown>, b: Matrix<unknown>): HowardError {
  const shapes = `${shapeText(a)} and ${shapeText(b)}`;
  return new HowardError('SYNTAX', `the answer ${operation} parts of the shapes ${shapes}.`);
}

function times(a: Matrix<Expression>, b: Matrix<Expression>): Matrix<Expression> {
  const product = (...factors: Expression[]): Expression =>
    factors.some(ex.isZero) ? ex.ZERO : { kind: 'product', factors };
  if (shapeText(a) === '1 × 1') return matrix.map(b, (entry) => product(a[0][0], entry));
  if (shapeText(b) === '1 × 1') return times(b, a);
  if (a[0].length !== b.length) throw mismatch('multiplies', a, b);
  return matrix.build(a.length, b[0].length, (i, j) =>
    ex.sum(b.map((row, k) => product(a[i][k], row[j]))),
  );
}

function cofactor(m: Matrix<Expression>, i: number, j: number): Expression {
  const minor = determinant(m.toSpliced(i, 1).map((row) => row.toSpliced(j, 1)));
  return (i + j) % 2 === 0 ? minor : ex.negative(minor);
}

function determinant(m: Matrix<Expression>): Expression {
  return m.length === 0 ? ex.ONE : ex.sum(m[0].map((x, j) => ex.product([x, cofactor(m, 0, j)])));
}

/** A power or the exponential of a square matrix, where that needs nothing but its entries. */
function byEntries(
  m: Matrix<Expression>,
  of: (entry: Expression) => Expression,
  exponent?: Expression,
): Matrix<Expression> | undefined {
  if (m.length !== m[0].length) return undefined;
  if (m.every((row, i) => row.every((x, j) => i === j || ex.isZero(x))))
    return matrix.map(m, (x, i, j) => (i === j ? of(x) : x));
  const isWhole = exponent?.kind === 'number' && exponent.value.isInteger();
  const count = isWhole ? Number(exponent.value.num) : 0;
  if (count > 0 && count <= MOST_FACTORS) return Array<typeof m>(count).fill(m).reduce(times);
  if (count !== -1 || m.length > LARGEST_INVERTED) return undefined;
  const denominator = determinant(m);
  return matrix.map(m, (_, i, j) => ({
    kind: 'quotient',
    numerator: cofactor(m, j, i),
    denominator,
  }));
}

/** A scalar is one entry. `evaluate` takes the functions of a matrix that need linear algebra. */
export function formulaEntries(
  e: Expression,
  evaluate: (e: Expression) => Matrix<Expression>,
): Matrix<Expression> {
  if (!holdsKind(e, 'matrix')) return [[e]];
  const entriesOf = (part: Expression): Matrix<Expression> => formulaEntries(part, evaluate);
  const exponential = (argument: Expression): Matrix<Expression> =>
    byEntries(entriesOf(argument), (x) => ex.call('exp', x)) ?? evaluate(e);
  switch (e.kind) {
    case 'matrix':
      return e.rows;
    case 'negative':
      return matrix.map(entriesOf(e.operand), (operand) => ({ ...e, operand }));
    case 'quotient':
      return matrix.map(entriesOf(e.numerator), (numerator) => ({ ...e, numerator }));
    case 'rootSum':
      return matrix.map(entriesOf(e.body), (body) => ({ ...e, body }));
    case 'product':
      return e.factors.map(entriesOf).reduce(times);
    case 'sum': {
      const terms = e.terms.map(entriesOf);
      const odd = terms.find((term) => shapeText(term) !== shapeText(terms[0]));
      if (odd) throw mismatch('adds', terms[0], odd);
      return matrix.map(terms[0], (_, i, j) => ({ ...e, terms: terms.map((term) => term[i][j]) }));
    }
    case 'power':
      if (e.base.kind === 'constant' && e.base.name === 'e') return exponential(e.exponent);
      return byEntries(entriesOf(e.base), (base) => ({ ...e, base }), e.exponent) ?? evaluate(e);
    default:
      return e.kind === 'call' && e.name === 'exp' ? exponential(e.args[0]) : evaluate(e);
  }
}

/** The entries in the wanted shape, if they fit it. A vector may stand or lie. */
export function inShape<Item>(
  entries: Matrix<Item>,
  { rows, columns }: Shape,
): Matrix<Item> | undefined {
  if (entries.length === rows && entries[0].length === columns) return entries;
  const isTurned = Math.min(rows, columns) === 1 && shapeText(entries) === `${columns} × ${rows}`;
  return isTurned ? matrix.transpose(entries) : undefined;
}

export function shapeMismatch(entries: Matrix<unknown>, { rows, columns }: Shape): HowardError {
  const described = (shape: string): string =>
    shape === '1 × 1' ? 'one value' : shape.replace(/^1 × (\d+)$|^(\d+) × 1$/, 'a vector of $1$2');
  return new HowardError(
    'SYNTAX',
    `the quantity is ${described(`${rows} × ${columns}`)}, but the answer is ${described(shapeText(entries))}. ` +
      'An index picks one entry, as in v[1], and brackets make a vector, as in [1, 0].',
  );
}
