/** Published tables give percentages without the sign, or with it in their first row alone. */
import { Rational } from '../../algebra/rational.js';
import { attempt } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import type { Limits } from '../../base/limits.js';
import { isNumberText, parseNumber } from '../../expression/number.js';
import { rationalSum } from '../../model/rounding.js';
import type { Context } from '../context.js';
import type { Note } from './readings.js';

type Lines = readonly (readonly string[])[];

/** So many rows or columns tell what a table holds. */
const SAMPLE_SIZE = 9;
const SLACK = Rational.of(1, 50);

function isShare(value: unknown): value is Rational {
  return value instanceof Rational && value.sign() >= 0;
}

function mostSumToOne(lines: Lines, limits: Limits): boolean {
  const isNear = (cells: readonly string[]): boolean => {
    // A number that cannot be read is refused later, in its place.
    const values = cells.map((cell) =>
      attempt(() => parseNumber(cell, limits), ['SYNTAX', 'LIMIT']),
    );
    return values.every(isShare) && rationalSum(values).sub(Rational.ONE).abs().compare(SLACK) <= 0;
  };
  return 2 * lines.filter(isNear).length > lines.length;
}

function isBare(cell: string): boolean {
  return cell !== '0' && !cell.endsWith('%') && isNumberText(cell);
}

function withSigns(lines: Lines): Lines {
  return lines.map((cells) => cells.map((cell) => (isBare(cell) ? `${cell}%` : cell)));
}

/** The rows, as percentages if their sums call for it. */
export function asShares(rows: Lines, { options, limits }: Context, note: Note): Lines {
  if (options.time === 'continuous' || rows.length === 0) return rows;
  const across = rows.slice(0, SAMPLE_SIZE);
  if (mostSumToOne(across, limits)) return rows;
  const down = rows[0].slice(0, SAMPLE_SIZE).map((_, k) => rows.map((row) => row[k]));
  const inPercent = (lines: Lines): boolean => mostSumToOne(withSigns(lines), limits);
  if (options.normalize) {
    if (inPercent(across)) return withSigns(rows);
    if (!options.transpose && (mostSumToOne(down, limits) || inPercent(down)))
      note([
        'the columns hold shares, and the rows do not.',
        advice` If they are the starting states, add ${option('transpose', true)}.`,
      ]);
    return rows;
  }
  // With columns in percent the rows are refused, but with the advice to transpose.
  const lines = [across, down].find(inPercent);
  if (!lines || !lines.flat().some(isBare)) return rows;
  note(
    `the ${lines === across ? 'rows' : 'columns'} sum to about 100, so the entries were read as percentages.`,
  );
  return withSigns(rows);
}
