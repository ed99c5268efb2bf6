/** What programs and publishers call the rows and columns of a table that are no states. */

const TOTAL_WORDS =
  'totals?|sums?|all|overall|margin(?:al)?s?|summe|summa|gesamt(?:ergebnis|summe)?|' +
  'insgesamt|(?:zeilen|spalten)summe|total (?:général|general|geral|result)|totaux|somme|ensemble|' +
  'totale(?: complessivo)?|suma|soma|(?:eind)?totaal|totalt|razem|ogółem|celkem|összesen|' +
  'yhteensä|toplam|(?:общий )?итого?|всего|сумма|合計|合计|总计|總計|総計|합계|σ|∑|\\\\sum|\\\\sigma';
export const TOTALS = new RegExp(
  `^(?:(?:grand|row|col|column)[ _.]?)?(?:${TOTAL_WORDS})(?: ?\\([^()]*\\)| ?%|[ _]\\d{4})?:?$`,
  'iu',
);
/** What else a table may give for each state, in a line that the other side has no match for. */
export const SUMMARIES =
  /^(?:(?:total|sum|average|mean|number|no\.|share|percent(?:age)?|population|sample size)(?:[ _].*)?|[%#](?: .*)?|n ?[(=].*|(?:source|notes?):.*|id|index|counts?|obs\.?|observations|issuers|cases|rewards?|costs?|(?:stationary|ergodic|limiting|steady[ -]state|equilibrium)(?: \p{L}+\.?)?|(?:initial|starting|sample) (?:distribution|vector))$/iu;
/** The number of cases in each row, or a state such as "new". */
export const SIZES = /^n$/i;

export function isTotalsName(label: string): boolean {
  return TOTALS.test(label);
}
