/** Long numbers in the sentences and tables of a typeset page. */
import type { Rational } from '../../../algebra/rational.js';
import type { Expression } from '../../../expression/tree.js';
import type { Printed, Phrase, Table } from '../../document.js';
import { inlinesOf } from '../phrase.js';
import {
  decimalBeside,
  holdsNumber,
  isLong,
  longerThan,
  READABLE_DIGITS,
  rounded,
  wantsDecimal,
  withDecimals,
} from '../rounding.js';

type NumberTest = (value: Rational) => boolean;

function holdsSuch(inline: Printed, test: NumberTest): inline is Expression {
  return typeof inline !== 'string' && holdsNumber(inline, test);
}

function roundedPhrase(phrase: Phrase, isTooLong: NumberTest): Printed[] {
  const fitted: Printed[] = [];
  for (const inline of inlinesOf(phrase)) {
    if (!holdsSuch(inline, isTooLong)) {
      fitted.push(inline);
      continue;
    }
    const before = fitted.at(-1);
    if (typeof before === 'string' && /= ?$/.test(before)) {
      fitted[fitted.length - 1] = before.replace(/= ?$/, '');
    }
    fitted.push('≈ ', rounded(inline));
  }
  return fitted;
}

/** A sentence with a decimal beside each long fraction, and in place of each very long one. */
export function fittedPhrase(phrase: Phrase): Printed[] {
  return withDecimals(roundedPhrase(phrase, longerThan(READABLE_DIGITS)));
}

/** The value of a cell that holds one fraction and nothing else. */
function fractionIn(cell: Phrase): Expression | undefined {
  const [only, ...others] = inlinesOf(cell);
  const isFraction = typeof only === 'object' && only.kind === 'number' && !only.value.isInteger();
  return isFraction && others.length === 0 ? only : undefined;
}

/** The table with a column of decimals after each column of long fractions that has none. */
export function withDecimalsBeside(table: Table): Table {
  const { header, rows, align } = table;
  const isFollowed = header.map((_, j) =>
    rows.some((row) => {
      const fraction = fractionIn(row[j] ?? '');
      return fraction && wantsDecimal(fraction, inlinesOf(row[j + 1] ?? [])[0]);
    }),
  );
  const widened = <Cell>(row: readonly Cell[], beside: (cell: Cell) => Cell): Cell[] =>
    row.flatMap((cell, j) => (isFollowed[j] ? [cell, beside(cell)] : [cell]));
  const decimal = (cell: Phrase): Phrase => decimalBeside(fractionIn(cell));
  return {
    ...table,
    header: widened(header, () => ''),
    rows: rows.map((row) =>
      widened(row, decimal).map((cell) => (fractionIn(cell) ? cell : withDecimals(cell))),
    ),
    align: align && widened(align, () => 'left'),
  };
}

/**
 * The table with decimals for the numbers of more than `digits` digits. In a column that has such
 * decimals, the other long fractions are rounded too.
 */
export function roundedTable(table: Table, digits: number): Table {
  const isTooLong = longerThan(digits);
  const isRounded = table.header.map((_, j) =>
    table.rows.some((row) => {
      const inlines = inlinesOf(row[j] ?? []);
      return inlines[0] === '≈ ' || inlines.some((inline) => holdsSuch(inline, isTooLong));
    }),
  );
  const fitted = (cell: Phrase, j: number): Phrase =>
    roundedPhrase(cell, (value) => isTooLong(value) || (isRounded[j] && isLong(value)));
  return { ...table, rows: table.rows.map((row) => row.map(fitted)) };
}

/** A table for a page that scrolls sideways, where only very long numbers need rounding. */
export function scrollingTable(table: Table): Table {
  return withDecimalsBeside(roundedTable(table, READABLE_DIGITS));
}

/** A number on one line, which in a sentence or a table is read more easily than a small fraction. */
export function plainNumber(e: Expression, minus = '−'): string | undefined {
  if (e.kind === 'number' && e.over) return undefined;
  const text = e.kind === 'number' ? e.value.toString() : e.kind === 'decimal' ? e.text : undefined;
  return text?.includes('e') ? undefined : text?.replace('-', minus);
}
