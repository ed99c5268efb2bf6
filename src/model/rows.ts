/** Reads and checks rows: probabilities that sum to 1, and rates that sum to 0. */
import { toSignificant } from '../algebra/decimal.js';
import { sumOf } from '../algebra/field.js';
import { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import type { SparseRow } from '../algebra/sparse.js';
import { cached } from '../base/cache.js';
import { attempt, HowardError, withPlace } from '../base/errors.js';
import { advice, option } from '../base/hints.js';
import { quoted } from '../base/words.js';
import { isNumberText, scalarText } from '../expression/number.js';
import { toText } from '../expression/print-text.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { DraftRow } from './draft.js';
import { invalid } from './loose.js';
import {
  rationalSum,
  roundingBound,
  withDoublesRestored,
  withSimplestFractions,
} from './rounding.js';
import type { Scalars } from './scalars.js';
import { givenTwice } from './state-index.js';

/** How a row that was not taken as written was mended. */
export type Mending = 'fractions' | 'divided' | 'diagonal';

export interface RowRules {
  readonly normalize?: boolean;
  readonly literal?: boolean;
  /** Whether the row comes from an option, which `normalize` does not reach. */
  readonly isFromFlag?: boolean;
  /** Whether entries for one state add up. Otherwise they are refused. */
  readonly repeatsAdd?: boolean;
  /** `detail` says what was done to this row. */
  onMend?(kind: Mending, detail: string): void;
}

/** The non-zero entries of a row by rising column, each beside what was written for it. */
export interface ReadRow<T> extends SparseRow<T> {
  readonly written: readonly unknown[];
}

/** The entries at the positions that `keeps` accepts. */
export function entriesWhere<T>(row: ReadRow<T>, keeps: (k: number) => boolean): ReadRow<T> {
  const kept: number[] = [];
  for (let k = 0; k < row.values.length; k++) if (keeps(k)) kept.push(k);
  return {
    columns: kept.map((k) => row.columns[k]),
    values: kept.map((k) => row.values[k]),
    written: kept.map((k) => row.written[k]),
  };
}

/** A row that misses its sum. The builder knows the whole matrix, and so what else to suggest. */
export class RowSumError extends HowardError {}

const MOST_LISTS = 1000;

const NEGLIGIBLE = Rational.of(1, 10 ** 12);

/** A value for a message: exact, with a decimal beside it or in its place where that helps. */
export function shown<T>(field: ScalarField<T>, value: T): string {
  const number = field.toRational(value);
  if (!number) return toText(field.toExpression(value));
  const exact = String(number);
  if (number.isInteger() && exact.length <= 20) return exact;
  if (exact.length > 20) return `about ${toSignificant(number, 20)}`;
  return `${exact} (${toSignificant(number, 10)})`;
}

export class RowReader<T> {
  private readonly field: ScalarField<T>;
  /** The full rows of a dense matrix share it. */
  private allColumns?: readonly number[];
  private readonly lists = new Map<readonly unknown[], T[]>();

  constructor(
    private readonly scalars: Scalars<T>,
    private readonly states: readonly string[],
    private readonly rules: RowRules = {},
  ) {
    this.field = scalars.field;
  }

  /** Any row of numbers. */
  read(row: DraftRow): ReadRow<T> {
    const { field } = this;
    const { columns: listed, values: written } = inRisingOrder(row);
    const columns = listed ?? (this.allColumns ??= [...this.states.keys()]);
    const values = listed ? this.sharedEntries(listed, written) : this.entries(columns, written);
    const read = { columns, values, written };
    const hasRepeats = listed?.some((column, k) => k > 0 && listed[k - 1] === column);
    const merged = hasRepeats ? this.withRepeatsAdded(read) : read;
    if (merged.values.some(field.isZero))
      return entriesWhere(merged, (k) => !field.isZero(merged.values[k]));
    // A copy sheds the spare room of a list that grew, which would double a sparse model.
    return listed && !hasRepeats ? { columns: listed.slice(), values, written } : merged;
  }

  /** Rows that share their list of written values share that of their numbers too. */
  private sharedEntries(columns: readonly number[], written: readonly unknown[]): T[] {
    if (this.lists.size >= MOST_LISTS) this.lists.clear();
    return cached(this.lists, written, () => this.entries(columns, written));
  }

  /**
   * A row whose sum will be checked. That settles one doubt such as 1 - 0.1(6), since the repeating
   * decimal and the product cannot both meet it.
   */
  readSummed(row: DraftRow): ReadRow<T> {
    const read = attempt(() => this.read(row), ['AMBIGUOUS']);
    if (!(read instanceof HowardError)) return read;
    let doubts = 0;
    const values = row.values.map((value) =>
      typeof value !== 'string' || isNumberText(value)
        ? value
        : value.replace(/(\.\d+)\((\d+)\)/g, (_, start, block) => {
            doubts++;
            return `${start}\\overline{${block}}`;
          }),
    );
    if (doubts !== 1) throw read;
    return this.read({ ...row, values });
  }

  private entries(columns: readonly number[], written: readonly unknown[]): T[] {
    const values = Array<T>(written.length);
    let k = 0;
    try {
      for (; k < values.length; k++) values[k] = this.scalars.read(written[k]);
    } catch (error) {
      throw withPlace(`the entry for ${quoted(this.states[columns[k]])}`, error);
    }
    return values;
  }

  private withRepeatsAdded({ columns, values, written }: ReadRow<T>): ReadRow<T> {
    const sums = { columns, values: [...values], written: [...written] };
    for (let k = 1; k < columns.length; k++) {
      if (columns[k] !== columns[k - 1]) continue;
      if (!this.rules.repeatsAdd) throw givenTwice(this.states[columns[k]]);
      sums.written[k] = sums.values[k] = this.field.add(sums.values[k - 1], values[k]);
    }
    return entriesWhere(sums, (k) => columns[k] !== columns[k + 1]);
  }

  sum(values: readonly T[]): T {
    const numbers = this.numbers(values);
    return numbers ? this.field.from(rationalSum(numbers)) : sumOf(this.field, values);
  }

  /** The row as probabilities that sum to 1. */
  probabilities(row: ReadRow<T>): SparseRow<T> {
    const { field, rules } = this;
    this.checkSigns(row, 'probability');
    const { columns, values } = row;
    const total = this.sum(values);
    const mended = this.unrounded(row, total, Rational.ONE);
    if (mended) return mended;
    if (field.equals(total, field.one)) return { columns, values };
    if (field.isZero(total))
      throw new RowSumError('INVALID_MODEL', 'the probabilities sum to 0, not 1. Correct the row.');
    if (!rules.normalize) {
      if (!this.isNegligible(field.sub(total, field.one), field.one, row)) {
        throw new RowSumError('INVALID_MODEL', [
          `the probabilities sum to ${shown(field, total)}, not 1. Correct them`,
          rules.isFromFlag
            ? ''
            : advice`, or divide each row by its sum with ${option('normalize', true)}`,
          '.',
        ]);
      }
      rules.onMend?.('divided', 'the row missed 1 by a rounding error, and was divided by its sum');
    }
    return sparse.scaleRow(field, row, field.div(field.one, total));
  }

  /** The row as rates that sum to 0. With `mayOmit`, a diagonal entry of 0 is filled in. */
  rates(row: ReadRow<T>, state: number, mayOmit: boolean): SparseRow<T> {
    const { field, rules } = this;
    this.checkSigns(row, 'rate', state);
    const own = sparse.entry(field, row, state);
    const total = this.sum(row.values);
    const isOmitted = mayOmit && field.isZero(own);
    const mended = isOmitted ? undefined : this.unrounded(row, total, Rational.ZERO);
    if (mended) return mended;
    if (!isOmitted && !field.isZero(total) && !rules.normalize) {
      if (!this.isNegligible(total, own, row)) {
        throw new RowSumError('INVALID_MODEL', [
          `the rates sum to ${shown(field, total)}, not 0. The diagonal entry must be minus the `,
          `sum of the rest, ${shown(field, field.sub(own, total))}. Correct it`,
          advice`, or have it worked out with ${option('normalize', true)}`,
          '.',
        ]);
      }
      const detail = 'the row missed 0 by a rounding error, and its diagonal rate was worked out';
      rules.onMend?.('diagonal', detail);
    }
    return sparse.addToEntry(field, row, state, field.neg(total));
  }

  private numbers(values: readonly T[]): readonly Rational[] | undefined {
    if (this.field.parameters.length === 0) return values as readonly Rational[];
    const numbers = values.map((value) => this.field.toRational(value));
    return numbers.every((number) => number !== undefined) ? numbers : undefined;
  }

  private checkSigns({ columns, values }: SparseRow<T>, kind: string, except?: number): void {
    const at = values.findIndex(
      (value, k) => columns[k] !== except && this.field.toRational(value)?.sign() === -1,
    );
    if (at < 0) return;
    const mayBeRates =
      except === undefined && !this.rules.isFromFlag && this.field.isZero(this.sum(values));
    throw invalid(
      `the entry for ${quoted(this.states[columns[at]])} is ${shown(this.field, values[at])}, ` +
        `and a ${kind} cannot be negative. Correct it.` +
        (mayBeRates
          ? ' The row sums to 0, as rates do: a model file has those under "rates".'
          : ''),
    );
  }

  /** Whether |miss| < 10⁻¹² · |size|, or the rounding of the row's long entries explains it. */
  private isNegligible(miss: T, size: T, { written }: ReadRow<T>): boolean {
    const [error, whole] = this.numbers([miss, size]) ?? [];
    if (this.rules.literal || !error) return false;
    if (error.abs().compare(whole.abs().mul(NEGLIGIBLE)) < 0) return true;
    return error.abs().compare(roundingBound(written)) <= 0;
  }

  /** The row with fractions in place of its rounded decimals, if they make it meet `target`. */
  private unrounded(row: ReadRow<T>, total: T, target: Rational): SparseRow<T> | undefined {
    const { field, rules } = this;
    const numbers = rules.literal ? undefined : this.numbers(row.values);
    if (!numbers) return undefined;
    const misses = !field.equals(total, field.from(target));
    const fractions =
      withDoublesRestored(numbers, row.written, target) ??
      (misses ? withSimplestFractions(numbers, row.written, target) : undefined);
    if (!fractions) return undefined;
    const k = fractions.findIndex((fraction, j) => !fraction.equals(numbers[j]));
    rules.onMend?.('fractions', `${scalarText(row.written[k])} was read as ${fractions[k]}`);
    return { columns: row.columns, values: fractions.map((fraction) => field.from(fraction)) };
  }
}

function inRisingOrder(row: DraftRow): DraftRow {
  const { columns, values } = row;
  if (!columns || columns.every((column, k) => k === 0 || columns[k - 1] <= column)) return row;
  const order = [...columns.keys()].sort((a, b) => columns[a] - columns[b]);
  return { columns: order.map((k) => columns[k]), values: order.map((k) => values[k]) };
}
