/** Cells such as 45 (90), in which a paper gives a count and its percentage of the row. */
import { Rational } from '../../algebra/rational.js';
import { quoted } from '../../base/words.js';
import { isNumberText } from '../../expression/number.js';
import { rationalSum } from '../../model/rounding.js';
import { faultIn } from '../lines.js';
import type { GridRow } from './grid.js';

const PAIR = /^([-−]?[\d.,]+(?: ?%)?)\s*[([]\s*([\d.,]+(?: ?%)?)\s*[)\]]$/;
const COUNT_AND_SHARE =
  /^(\d{1,15}|\d{1,3}(?:[,.]\d{3}){1,4}) ?\((\d{1,3})(?:[.,](\d{1,9}))? ?%?\)$/;

export function checkSingle(cell: string, line: number): void {
  const [, first, second] = PAIR.exec(cell) ?? [];
  if (first === undefined || isNumberText(cell)) return;
  const cause = `${quoted(cell)} holds two numbers, such as a count and its share.`;
  const fix = `Keep one, or write ${first}*${second} for their product.`;
  throw faultIn(line, `${cause} ${fix}`, 'AMBIGUOUS');
}

/** Whether each percentage is that of its count, to within its last place. */
function areShares(pairs: readonly RegExpExecArray[]): boolean {
  const counts = pairs.map(([, count]) => Rational.of(BigInt(count.replace(/\D/g, ''))));
  const sum = rationalSum(counts);
  const fits = (whole: Rational): boolean =>
    pairs.every(([, , units, places = ''], k) => {
      const share = counts[k].div(whole).mul(Rational.of(10n ** BigInt(places.length + 2)));
      return (
        share
          .sub(Rational.of(BigInt(units + places)))
          .abs()
          .compare(Rational.ONE) < 0
      );
    });
  // A total among them doubles the sum.
  return sum.sign() > 0 && (fits(sum) || fits(sum.div(Rational.of(2))));
}

/** The rows with the counts alone, if there are such cells and every row bears its percentages out. */
export function countsAlone(rows: readonly GridRow[]): GridRow[] | undefined {
  const pairs = rows
    .map(({ cells }) => cells.filter((cell) => cell.endsWith(')')))
    .map((cells) => cells.map((cell) => COUNT_AND_SHARE.exec(cell)).filter((pair) => pair !== null))
    .filter((row) => row.length > 0);
  if (pairs.length === 0 || !pairs.every(areShares)) return undefined;
  const countOf = (cell: string): string =>
    COUNT_AND_SHARE.exec(cell)?.[1].replace(/\D/g, '') ?? cell;
  return rows.map(({ line, cells }) => ({ line, cells: cells.map(countOf) }));
}
