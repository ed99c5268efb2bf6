/** The entries of an answer that holds matrices, such as 1/9 [[4, 5], [4, 5]] + (1/10)ⁿ [[…]]. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { HowardError } from '../base/errors.js';
import { type Expression, holdsKind } from '../expression/tree.js';

export function shapeText(m: Matrix<unknown>): string {
  return `${m.length} × ${m[0].length}`;
}

function mismatch(operation: string, a: Matrix<unknown>, b: Matrix<unknown>): HowardError {
  const shapes = `${shapeText(a)} and ${shapeText(b)}`;
  return new HowardError('SYNTAX', `the answer ${operation} parts of the shapes ${shapes}.`);
}

function times(a: Matrix<Expression>, b: Matrix<Expression>): Matrix<Expression> {
  const product = (...factors: Expression[]): Expression => ({ kind: 'product', factors });
  if (shapeText(a) === '1 × 1') return matrix.map(b, (entry) => product(a[0][0], entry));
  if (shapeText(b) === '1 × 1') return times(b, a);
  if (a[0].length !== b.length) throw mismatch('multiplies', a, b);
  return matrix.build(a.length, b[0].length, (i, j) => ({
    kind: 'sum',
    terms: b.map((row, k) => product(a[i][k], row[j])),
  }));
}

/** A scalar is one entry. */
export function entriesOf(e: Expression): Matrix<Expression> {
  if (!holdsKind(e, 'matrix')) return [[e]];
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
    default:
      throw new HowardError(
        'UNSUPPORTED',
        'the answer has a power or a function of a matrix. Write out its entries.',
      );
  }
}
