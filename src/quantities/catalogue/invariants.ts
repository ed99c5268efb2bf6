/** The eigenvalues, the determinant and the trace of a square matrix. */
import { column, unitVector } from '../../algebra/matrix.js';
import { quadraticRoot } from '../../algebra/number-field/quadratic.js';
import { rootDecimals } from '../../algebra/numeric/complex-roots.js';
import { encloseRoots } from '../../algebra/numeric/isolation.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import * as sparse from '../../algebra/sparse.js';
import { memoized } from '../../base/cache.js';
import { HowardError } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix } from '../../model/model.js';
import { characteristicFactors } from '../../solvers/analysis/convergence.js';
import { multiple } from '../../transforms/real-form/term.js';
import { overRationals } from '../../transforms/spectrum.js';
import { named } from '../notation/indices.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { isPlain } from '../overview.js';
import type { Quantity } from '../quantity.js';
import type { Term } from '../term.js';
import { add, matrixProduct } from '../values/arithmetic.js';
import { complexDecimal, type Entry, exact, type Scope, total } from '../values/entry.js';
import { determinantOf, requireSquare, squareElements } from '../values/powers.js';
import { exactMatrix, fromEntries, type Numbers, requireNumbers, scalar } from '../values/value.js';

/** `word(M)`, if a bracket follows. */
function ofMatrix(
  reader: QuestionReader,
  word: string,
  find: (scope: Scope, m: Numbers) => Numbers,
): Term | undefined {
  const argument = reader.bracketed(() => reader.formula(), /[({]/y);
  return (
    argument && {
      shown: named(word, [], argument),
      isOverAllLetters: true,
      evaluate: (context) => find(context, requireNumbers(context.evaluate(argument))),
    }
  );
}

function needsMatrix(reader: QuestionReader, word: string): never {
  const letter = reader.model.time === 'discrete' ? 'P' : 'A';
  throw reader.fault(`${word} needs a matrix in brackets, as in ${word}(${letter}).`);
}

/** a + b√d and then a − b√d, with i for the root of a negative number. */
function surds({ field }: Scope, p: Polynomial<unknown>): Expression[] {
  const { a, b, d } = quadraticRoot(field, p);
  const isComplex = field.toRational(d)?.sign() === -1;
  const square = field.toExpression(isComplex ? field.neg(d) : d);
  const root = ex.product([
    ex.isOne(square) ? ex.ONE : ex.call('sqrt', square),
    isComplex ? ex.constant('i') : ex.ONE,
  ]);
  const part = multiple(field.toExpression(b), root);
  return [part, ex.negative(part)].map((term) => ex.sum([field.toExpression(a), term]));
}

/** Of a monic irreducible polynomial. */
function rootsOf(scope: Scope, p: Polynomial<unknown>): Entry[] {
  const { field } = scope;
  if (poly.degree(p) === 1) return [exact(field.neg(p[0]))];
  const forms = poly.degree(p) === 2 ? surds(scope, p) : undefined;
  const numeric = overRationals(field, p);
  if (!numeric && !forms) {
    throw new HowardError('UNSUPPORTED', [
      `Some eigenvalues are the roots of a polynomial of degree ${poly.degree(p)} whose coefficients hold letters, and are not written out.`,
      advice` Give the parameters values with ${option('set')}.`,
    ]);
  }
  const decimals = numeric && memoized((digits: number) => rootDecimals(numeric, digits));
  return p.slice(1).map((_, k) => ({
    kind: 'formula',
    expression: () => forms?.[k],
    isShort: () => forms !== undefined,
    parts: () => p,
    enclose: numeric && ((bits) => encloseRoots(numeric, bits)[k]),
    decimal:
      decimals && ((digits) => complexDecimal(decimals(digits)[k].re, decimals(digits)[k].im)),
  }));
}

function spectrum(scope: Scope, m: sparse.SparseMatrix<unknown>): Numbers {
  const roots = characteristicFactors(scope, m).flatMap(({ polynomial, multiplicity }) =>
    rootsOf(scope, polynomial).flatMap((root) => Array<Entry>(multiplicity).fill(root)),
  );
  return fromEntries([roots], { isUnordered: true });
}

const EIGENVALUES = 'the eigenvalues, each as often as its multiplicity';

export const eigenvalues: Quantity = {
  spellings: ['eigenvalues', 'eig'],
  forms: [{ question: 'eigenvalues, eigenvalues(I - S)', meaning: EIGENVALUES }],
  suggest: (model) => (isPlain(model) ? [{ question: 'eigenvalues', meaning: EIGENVALUES }] : []),
  read: (reader) =>
    ofMatrix(reader, 'eigenvalues', (scope, m) =>
      spectrum(scope, sparse.fromDense(scope.field, squareElements(scope, m, 'the eigenvalues'))),
    ) ?? {
      shown: named('eigenvalues'),
      evaluate: (context) => spectrum(context, chainMatrix(context.chain())),
    },
};

export const determinant: Quantity = {
  spellings: ['det'],
  forms: [{ question: 'det(I - zP), det(sI - A)', meaning: 'the determinant of a square matrix' }],
  read: (reader, word) =>
    ofMatrix(reader, word, (scope, m) =>
      scalar(exact(determinantOf(scope, squareElements(scope, m, 'the determinant')))),
    ) ?? needsMatrix(reader, word),
};

function traceOf(scope: Scope, m: Numbers): Numbers {
  const size = requireSquare(m, 'the trace');
  if (m.kind === 'entries')
    return scalar(
      total(
        scope,
        m.entries.map((row, i) => row[i]),
      ),
    );
  // As a sum of functions it keeps its closed form.
  const diagonal = Array.from({ length: size }, (_, i) => {
    const unit = unitVector(scope.field, size, i);
    return matrixProduct(
      scope,
      matrixProduct(scope, exactMatrix([unit]), m),
      exactMatrix(column(unit)),
    );
  });
  return diagonal.reduce((a, b) => add(scope, a, b));
}

export const trace: Quantity = {
  spellings: ['trace', 'tr'],
  forms: [{ question: 'trace(P^2), tr(D)', meaning: 'the sum of the diagonal of a square matrix' }],
  read: (reader, word) => ofMatrix(reader, word, traceOf) ?? needsMatrix(reader, word),
};
