/**
 * A chain with generator G (P − I, A, or (P − I)/duration), and the three costly things that all its
 * standard quantities follow from. Each is worked out once, when it is first needed:
 *
 *     π   the stationary vector of a recurrent class
 *     B   the chance to end in each recurrent class:  GB = 0
 *     W   the mean time spent in j before the last state of any recurrent class:  −GW = I off those
 */
import { lumpedMatrix, solveLumped, usefulLumping } from '../../algebra/lumping.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import type { SparseMatrix } from '../../algebra/sparse.js';
import { noMeaning } from '../../base/errors.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import { chainGenerator, chainMatrix, isSemiMarkov, type Model } from '../../model/model.js';
import { type CommunicatingClass, communicatingClasses } from '../classes.js';
import { checkSize, lengthOf, solvedWithinLimit } from './size.js';
import { periodOf, stationaryVector } from './stationary.js';

export class Analysis<T> {
  readonly field: ScalarField<T>;
  readonly generator: SparseMatrix<T>;
  readonly classes: readonly CommunicatingClass[];
  /** The states of each recurrent class. */
  readonly recurrent: readonly (readonly number[])[];
  readonly transient: readonly number[];
  /** Each state's place in `recurrent`, or −1. */
  readonly classOf: Int32Array;
  /** Each recurrent state's place in its class. */
  readonly placeOf: Int32Array;
  /** P, if time is a number of steps. */
  private readonly steps?: SparseMatrix<T>;
  private readonly stationaryVectors: (readonly T[] | undefined)[] = [];
  private absorptionMatrix?: Matrix<T>;
  private occupationMatrix?: Matrix<T>;

  constructor(
    readonly chain: Model<T>,
    /** An overview does only what is cheap by its estimate, and attempts nothing else. */
    readonly isOverview = false,
  ) {
    this.field = chain.field;
    this.generator = chainGenerator(chain);
    if (chain.time === 'discrete' && !isSemiMarkov(chain)) this.steps = chainMatrix(chain);
    this.classes = communicatingClasses(this.generator);
    this.recurrent = this.classes.filter(({ recurrent }) => recurrent).map(({ states }) => states);
    this.classOf = new Int32Array(this.size).fill(-1);
    this.placeOf = new Int32Array(this.size);
    this.recurrent.forEach((states, c) =>
      states.forEach((i, place) => ([this.classOf[i], this.placeOf[i]] = [c, place])),
    );
    this.transient = [...chain.states.keys()].filter((i) => this.classOf[i] < 0);
  }

  get size(): number {
    return this.generator.length;
  }

  /** Whether time is a number of steps. */
  get countsSteps(): boolean {
    return this.steps !== undefined;
  }

  requireMarkov(what: string): void {
    if (!isSemiMarkov(this.chain)) return;
    noMeaning(
      `${what} depends on the whole law of each holding time, and durations are only their means.`,
    );
  }

  /** Of a class, if time is a number of steps. It is 0 for a state that is never returned to. */
  period(states: readonly number[]): number | undefined {
    return this.steps && periodOf(sparse.submatrix(this.steps, states));
  }

  /** Whether some recurrent class is. */
  get isPeriodic(): boolean {
    return this.recurrent.some((states) => (this.period(states) ?? 1) > 1);
  }

  stationary(c: number): readonly T[] {
    return (this.stationaryVectors[c] ??= stationaryVector(
      this.chain,
      sparse.submatrix(this.generator, this.recurrent[c]),
      this.isOverview,
    ));
  }

  /** Σ πⱼ·valueOf(j) over a recurrent class. States that the values do not tell apart are lumped first. */
  meanOver(c: number, valueOf: (state: number) => T): T {
    const { field, chain, isOverview } = this;
    const values = this.recurrent[c].map(valueOf);
    if (values.every((value) => field.equals(value, values[0]))) return values[0];
    const g = sparse.submatrix(this.generator, this.recurrent[c]);
    const partition = !this.stationaryVectors[c] && usefulLumping(field, g, [values]);
    const shares = partition
      ? stationaryVector(chain, lumpedMatrix(field, partition, g), isOverview)
      : this.stationary(c);
    const weights = partition ? partition.blocks.map(([k]) => values[k]) : values;
    return field.multiply([shares], matrix.column(weights))[0][0];
  }

  /** πⱼ within the class of j, or 0 if j is transient. */
  weight(j: number): T {
    return this.classOf[j] < 0
      ? this.field.zero
      : this.stationary(this.classOf[j])[this.placeOf[j]];
  }

  /** Refuses a matrix with a row for each state, if even short entries would be too many. */
  checkMatrix(columns: number, what: string): void {
    checkSize(this.chain, this.size * columns, 0, what);
  }

  /** The result of `solve`, which finds so many columns of a system in `part`, unless they are too long. */
  withinLimit<R>(what: string, part: SparseMatrix<T>, columns: number, solve: () => R): R {
    const { chain, isOverview } = this;
    return solvedWithinLimit(chain, part, { what, columns, isOverview }, () => {
      this.checkMatrix(columns, what);
      return solve();
    });
  }

  /** Refuses a matrix whose rows are each as long as `row`. */
  checkCopies(count: number, row: readonly T[], what: string): void {
    const digits = row.reduce((total, value) => total + lengthOf(this.field, value), 0);
    checkSize(this.chain, count, digits, what);
  }

  /**
   * The X that is zero off `states`, and on them has −GX = right. The chain must be sure to leave
   * `states`. With `side` 'left', each column x has −xG = right instead. `what` names X.
   */
  solveOn(
    what: string,
    states: readonly number[],
    columns: number,
    right: (state: number, column: number) => T,
    side: 'left' | 'right' = 'right',
  ): Matrix<T> {
    const { field } = this;
    const part = sparse.submatrix(this.generator, states);
    const solution = this.withinLimit(what, part, columns, () => {
      const opposite = matrix.build(states.length, columns, (k, c) =>
        field.neg(right(states[k], c)),
      );
      const system = side === 'left' ? sparse.transpose(part) : part;
      return solveLumped(field, system, opposite);
    });
    const rows = Array<readonly T[]>(this.size).fill(Array<T>(columns).fill(field.zero));
    states.forEach((i, k) => (rows[i] = solution[k]));
    return rows;
  }

  /** B: a row for each state, a column for each recurrent class. */
  absorption(): Matrix<T> {
    const { field, classOf, recurrent, transient } = this;
    if (recurrent.length === 1) return matrix.build(this.size, 1, () => field.one);
    if (this.absorptionMatrix) return this.absorptionMatrix;
    const inflows = this.generator.map((row) => {
      const entries = sparse.entries(row).map(([j, rate]) => [classOf[j], rate] as const);
      return sparse.rowFromEntries(
        field,
        entries.filter(([c]) => c >= 0),
      );
    });
    const chances = this.solveOn(
      'the absorption probabilities',
      transient,
      recurrent.length,
      (i, c) => sparse.entry(field, inflows[i], c),
    );
    return (this.absorptionMatrix = chances.map((row, i) =>
      classOf[i] < 0 ? row : matrix.unitVector(field, recurrent.length, classOf[i]),
    ));
  }

  /** W. `what` names the quantity that needs it. */
  occupation(what: string): Matrix<T> {
    if (this.occupationMatrix) return this.occupationMatrix;
    const { field, classOf, recurrent } = this;
    const states = [...classOf.keys()].filter((i) => recurrent[classOf[i]]?.at(-1) !== i);
    return (this.occupationMatrix = this.solveOn(what, states, this.size, (i, j) =>
      i === j ? field.one : field.zero,
    ));
  }
}
