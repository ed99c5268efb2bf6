/** The eigenvalues, the determinant and the trace of a square matrix. */
import { column, type Matrix, unitVector } from '../../algebra/matrix.js';
import { rootDecimals } from '../../algebra/numeric/complex-roots.js';
import { encloseRoots } from '../../algebra/numeric/isolation.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import * as sparse from '../../algebra/sparse.js';
import { memoized } from '../../base/cache.js';
import { HowardError } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix } from '../../model/model.js';
import { characteristicFactors } from '../../solvers/analysis/convergence.js';
import { quadraticRoots } from '../../transforms/real-form/surds.js';
import { overRationals } from '../../transforms/spectrum.js';
import { named } from '../notation/indices.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { isPlain } from '../overview.js';
import type { Quantity } from '../quantity.js';
import type { Term } from '../term.js';
import { add, matrixProduct } from '../values/arithmetic.js';
import { complexDecimal, type Entry, exact, type Scope, total } from '../values/entry.js';
import { determinantOf, requireSquare, squareElements } from '../values/powers.js';
import {
  elementsOf,
  exactMatrix,
  fromEntries,
  type Numbers,
  requireNumbers,
  scalar,
} from '../values/value.js';
import { determinantWorking, traceWorking } from '../working/determinant.js';
import type { Sheet } from '../working/sheet.js';
import { eigenvalueWorking, spectrumWorking } from '../working/spectrum.js';

/** `word(M)`, if a bracket follows. */
function ofMatrix(
  reader: QuestionReader,
  word: string,
  find: (scope: Scope, m: Numbers) => Numbers,
  steps: (sheet: Sheet, scope: Scope, name: Expression, m: Matrix<unknown>) => void,
): Term | undefined {
  const argument = reader.bracketed(() => reader.formula(), /[({]/y);
  return (
    argument && {
      shown: named(word, [], argument),
      isOverAllLetters: true,
      working(working) {
        const m = elementsOf(working, requireNumbers(working.evaluate(argument)));
        working.workOutParts(argument);
        if (m) steps(working.sheet, working, argument, m);
        else working.sheet.say('Add up the entries of the diagonal.');
      },
      evaluate: (context) => find(context, requireNumbers(context.evaluate(argument))),
    }
  );
}

function needsMatrix(reader: QuestionReader, word: string): never {
  const letter = reader.model.time === 'discrete' ? 'P' : 'A';
  throw reader.fault(`${word} needs a matrix in brackets, as in ${word}(${letter}).`);
}

/** Of a monic irreducible polynomial. */
function rootsOf(scope: Scope, p: Polynomial<unknown>): Entry[] {
  const { field } = scope;
  if (poly.degree(p) === 1) return [exact(field.neg(p[0]))];
  const forms = poly.degree(p) === 2 ? quadraticRoots(field, p) : undefined;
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
    ofMatrix(
      reader,
      'eigenvalues',
      (scope, m) =>
        spectrum(scope, sparse.fromDense(scope.field, squareElements(scope, m, 'the eigenvalues'))),
      (sheet, scope, name, m) =>
        spectrumWorking(sheet, scope, name, sparse.fromDense(scope.field, m)),
    ) ?? {
      shown: named('eigenvalues'),
      working: (working) => eigenvalueWorking(working.sheet, { chain: working.chain() }),
      evaluate: (context) => spectrum(context, chainMatrix(context.chain())),
    },
};

export const determinant: Quantity = {
  spellings: ['det'],
  forms: [{ question: 'det(I - zP), det(sI - A)', meaning: 'the determinant of a square matrix' }],
  read: (reader, word) =>
    ofMatrix(
      reader,
      word,
      (scope, m) =>
        scalar(exact(determinantOf(scope, squareElements(scope, m, 'the determinant')))),
      determinantWorking,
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
  read: (reader, word) =>
    ofMatrix(reader, word, traceOf, traceWorking) ?? needsMatrix(reader, word),
};
