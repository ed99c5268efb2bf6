import type Fraction from 'fraction.js';
import { powerOf, Q } from '../../algebra/field.js';
import { characteristicBlocks } from '../../algebra/linear/resolvent.js';
import { entryOf } from '../../algebra/matrix-polynomial.js';
import * as matrix from '../../algebra/matrix.js';
import * as poly from '../../algebra/polynomial.js';
import { digitsOf, type Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { HowardError, invalidOption, noMeaning, within } from '../../base/errors.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import { counted, listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { NumberLike } from '../../expression/number.js';
import { RATIONALS } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix, isChain, isNumeric, type Model as EngineModel } from '../../model/model.js';
import { equation } from '../../report/document.js';
import { writeText } from '../../report/write/text.js';
import { display, inLatex, TREE, Written, writtenAs } from '../display.js';
import { engineModel, isModel, type Model } from '../model.js';
import { readExpression, toFraction } from '../numbers.js';
import { Polynomial } from './polynomial.js';
import { RationalFunction } from './rational-function.js';
import {
  checkExponent,
  type LimitOption,
  limitsOf,
  readRational,
  variableOf,
  type VariableOption,
  WRAP,
} from './reading.js';

type Entries = matrix.Matrix<Rational>;

/** A matrix, its rows, or text such as "[[1, 2], [3, 4]]". */
type MatrixLike = Matrix | readonly (readonly NumberLike[])[] | string;

/** An entry of a power may be this many times as long as a typed number. */
const POWER_DIGITS = 10;

function shapeOf(m: Entries): string {
  return `${m.length} × ${m[0].length}`;
}

function notMatrix(cause: string): HowardError {
  return new HowardError('SYNTAX', `${cause} Give rows of one length, as in [[1, 2], [3, 4]].`);
}

function typedRows(source: unknown, limits: Limits): unknown {
  if (typeof source !== 'string') return source;
  const e = readExpression(source, limits);
  // Brackets about one entry are read as a group: [[1]] as a number, and [[1], [2]] as one row.
  const read = e.kind === 'matrix' ? e.rows : /^\s*(\[|\\begin)/.test(source) ? [[e]] : [];
  const rows = read.length === 1 && /\]\s*,?\s*\[/.test(source) ? matrix.transpose(read) : read;
  return matrix.map(rows, (entry) => writtenAs(entry, {}));
}

function readEntries(source: unknown, limits: Limits): Entries {
  const rows = typedRows(source, limits);
  if (!Array.isArray(rows) || !Array.isArray(rows[0]) || rows[0].length === 0)
    throw notMatrix('This is no matrix with entries.');
  return Array.from(rows, (row: unknown, i) => {
    if (!Array.isArray(row)) throw notMatrix(`Row ${i + 1} is no list.`);
    if (row.length !== rows[0].length)
      throw notMatrix(
        `Row ${i + 1} has ${counted(row.length, 'entry', 'entries')}, and row 1 has ${rows[0].length}.`,
      );
    return Array.from(row, (value, j) =>
      within(`Row ${i + 1}, column ${j + 1}`, () => readRational(value, limits)),
    );
  });
}

function checkSize(size: number, limits: Limits): void {
  checkLimit(size * size, limits.entries, 'The number of entries in the matrix');
}

function entriesOfChain(model: EngineModel<unknown>, limits: Limits): Entries {
  if (!isChain(model))
    noMeaning('The model has a choice of actions, and so no one matrix. Give a chain.');
  if (!isNumeric(model))
    noMeaning(
      `A Matrix holds numbers, and the model leaves ${listed(model.field.parameters)} free. Set them when you make it.`,
    );
  checkSize(model.states.length, limits);
  return sparse.toDense(Q, chainMatrix(model));
}

/**
 * An immutable matrix over ℚ.
 * @example
 * const p = Matrix.from([['1/2', '1/2'], ['2/5', '3/5']]);
 * console.log(p.pow(3).rows[0]); // → [ 89/200, 111/200 ]
 * console.log(p.characteristicPolynomial().factor()); // → (x - 1)*(x - 1/10)
 */
export class Matrix extends Written {
  static {
    const aligned = (self: Matrix): string =>
      writeText([equation(self[TREE]())])
        .trimEnd()
        .replace(/^ {2}/gm, '');
    display(this.prototype, aligned, inLatex);
  }

  private constructor(private readonly entries: Entries) {
    super();
  }

  /**
   * From rows, from a text in plain notation or LaTeX, or from a chain, which gives its P or A.
   * @example
   * console.log(Matrix.from(example('foreman-chain')).rows); // → [ [ -5, 5 ], [ 4, -4 ] ]
   */
  static from(source: MatrixLike | Model<unknown>, options: LimitOption = {}): Matrix {
    const limits = limitsOf('Matrix.from', options);
    if (source instanceof Matrix) return source;
    return new Matrix(
      isModel(source) ? entriesOfChain(engineModel(source), limits) : readEntries(source, limits),
    );
  }

  static identity(size: number, options: LimitOption = {}): Matrix {
    if (!Number.isInteger(size) || size < 1)
      invalidOption(`The size is ${size}. Give a whole number, 1 or more.`);
    checkSize(size, limitsOf('Matrix.identity', options));
    return new Matrix(matrix.identity(Q, size));
  }

  /** A copy of the entries, which any question takes as a bare matrix. */
  get rows(): Fraction[][] {
    return matrix.map(this.entries, toFraction);
  }

  add(other: MatrixLike): Matrix {
    return new Matrix(matrix.add(Q, this.entries, this.alike(other)));
  }

  sub(other: MatrixLike): Matrix {
    return new Matrix(matrix.sub(Q, this.entries, this.alike(other)));
  }

  /** The product with `other` on the right. */
  mul(other: MatrixLike): Matrix {
    const [left, right] = [this.entries, Matrix.from(other).entries];
    if (left[0].length !== right.length)
      noMeaning(
        `A ${shapeOf(left)} matrix cannot multiply a ${shapeOf(right)} one. The second needs ${counted(left[0].length, 'row')}.`,
      );
    return new Matrix(RATIONALS.multiply(left, right));
  }

  /** Every entry times a number. */
  scale(factor: NumberLike): Matrix {
    return new Matrix(matrix.scale(Q, this.entries, readRational(factor)));
  }

  /** To any whole power. */
  pow(exponent: number, options: LimitOption = {}): Matrix {
    const limits = limitsOf('pow', options);
    checkExponent(exponent);
    const longest = ({ entries }: Matrix): number =>
      entries.flat().reduce((most, value) => Math.max(most, digitsOf(value)), 0);
    const mul = (a: Matrix, b: Matrix): Matrix => {
      checkLimit(
        longest(a) + longest(b),
        POWER_DIGITS * limits.digits,
        'The number of digits in an entry of the power',
      );
      return a.mul(b);
    };
    const one = new Matrix(matrix.identity(Q, this.square('A power').length));
    return powerOf<Matrix>({ one, mul, div: (a, b) => b.solve(a) }, this, exponent);
  }

  transpose(): Matrix {
    return new Matrix(matrix.transpose(this.entries));
  }

  determinant(): Fraction {
    const [constant] = this.characteristic('A determinant');
    return toFraction(this.entries.length % 2 === 0 ? constant : constant.neg());
  }

  inverse(): Matrix {
    return this.solved('An inverse', matrix.identity(Q, this.entries.length));
  }

  /**
   * The x with this · x = `right`: a vector for a vector, and a matrix for a matrix. This matrix
   * must be square and regular.
   * @example
   * console.log(Matrix.from('[[2, 1], [1, 3]]').solve([1, 0])); // → [ 3/5, -1/5 ]
   */
  solve(right: readonly NumberLike[]): Fraction[];
  solve(right: MatrixLike): Matrix;
  solve(right: readonly NumberLike[] | MatrixLike): Fraction[] | Matrix {
    if (Array.isArray(right) && right.length > 0 && !Array.isArray(right[0]))
      return this.solve(matrix.column(right)).rows.flat();
    return this.solved('Solving', Matrix.from(right as MatrixLike).entries);
  }

  /** det(xI − M), which is monic. */
  characteristicPolynomial(options: VariableOption = {}): Polynomial {
    const variable = variableOf('characteristicPolynomial', options) ?? 'x';
    return Polynomial[WRAP](this.characteristic('A characteristic polynomial'), variable);
  }

  /**
   * (xI − M)⁻¹, row by row, with each entry in lowest terms.
   * @example
   * const [[first]] = Matrix.from([[-5, 5], [4, -4]]).resolvent({ variable: 's' });
   * console.log(first); // → (s + 4)/(s^2 + 9*s)
   */
  resolvent(options: VariableOption = {}): RationalFunction[][] {
    const variable = variableOf('resolvent', options) ?? 'x';
    const { numerator, denominator } = RATIONALS.resolvent(this.square('A resolvent'));
    return matrix.map(this.entries, (_, i, j) =>
      RationalFunction[WRAP]([entryOf(Q, numerator, i, j), denominator], variable),
    );
  }

  equals(other: MatrixLike): boolean {
    const [a, b] = [this.entries, Matrix.from(other).entries];
    return shapeOf(a) === shapeOf(b) && matrix.isZero(Q, matrix.sub(Q, a, b));
  }

  [TREE](): Expression {
    return ex.matrix(matrix.map(this.entries, ex.number));
  }

  private alike(other: MatrixLike): Entries {
    const { entries } = Matrix.from(other);
    const [own, given] = [this.entries, entries].map(shapeOf);
    return own === given
      ? entries
      : noMeaning(
          `One matrix is ${own} and the other ${given}. A sum or a difference needs one shape.`,
        );
  }

  private square(what: string): sparse.SparseMatrix<Rational> {
    const { entries } = this;
    if (entries.length === entries[0].length) return sparse.fromDense(Q, entries);
    return noMeaning(`${what} needs a square matrix, and this one is ${shapeOf(entries)}.`);
  }

  private characteristic(what: string): poly.Polynomial<Rational> {
    const blocks = characteristicBlocks(this.square(what));
    return poly.monic(
      Q,
      blocks.reduce((a, b) => poly.mul(Q, a, b)),
    );
  }

  private solved(what: string, right: Entries): Matrix {
    const system = this.square(what);
    if (right.length !== system.length)
      noMeaning(
        `The matrix has ${counted(system.length, 'row')} and the right-hand side ${right.length}. Give one value for each row.`,
      );
    try {
      return new Matrix(RATIONALS.solve(system, right));
    } catch (error) {
      if (!(error instanceof RangeError && error.message.includes('singular'))) throw error;
      return noMeaning(
        'The matrix is singular: it has no inverse, and a system with it has no solution or many.',
      );
    }
  }
}
