/** Questions at several times, as one table with a row for each time. */
import * as matrix from '../algebra/matrix.js';
import type { Rational } from '../algebra/rational.js';
import { TIME_VARIABLE } from '../base/time.js';
import * as ex from '../expression/build.js';
import type { Expression } from '../expression/tree.js';
import { type Block, type Phrase, table } from '../report/document.js';
import type { Outcome } from './evaluate.js';
import { entryName, shownEntry, type Style } from './present.js';
import type { Entry } from './values/entry.js';
import { entriesOf, requireNumbers } from './values/value.js';

export interface Column {
  readonly name: Expression;
  readonly scope: Outcome['scope'];
  /** One for each time. */
  readonly entries: readonly Entry[];
}

/** A column for each entry of one question. At a time when the start does not matter, all get its one value. */
export function columnsOf(outcomes: readonly Outcome[], states: readonly string[]): Column[] {
  const values = outcomes.map(({ pieces }) => requireNumbers(pieces[0].value));
  const widest = values.find(({ rows }) => rows) ?? values[0];
  const cells = values.map(entriesOf);
  return matrix
    .map(entriesOf(widest), (_, i, j) => {
      const name = entryName(outcomes[0], states, widest, i, j);
      const isNamed = name !== outcomes[0].question.tree || cells[0].flat().length === 1;
      const indices = [i + 1, j + 1].map(ex.number);
      return {
        name: isNamed ? name : ({ kind: 'indexed', base: name, indices } as const),
        scope: outcomes[0].scope,
        entries: cells.map((rows) => (rows[i] ?? rows[0])[j]),
      };
    })
    .flat();
}

export function tableBlock(
  times: readonly Rational[],
  columns: readonly Column[],
  style: Style,
): Block {
  const cell = ({ scope, entries }: Column, k: number): Phrase => {
    const isRounded =
      style.isDecimal || style.hasDigits || entries.some(({ kind }) => kind === 'formula');
    const { form, decimal } = shownEntry(scope, entries[k], { ...style, isDecimal: isRounded });
    return form ?? decimal ?? '';
  };
  const header = [
    ex.symbol(TIME_VARIABLE[columns[0].scope.time]),
    ...columns.map(({ name }) => name),
  ];
  const rows = times.map((time, k) => [
    ex.number(time),
    ...columns.map((column) => cell(column, k)),
  ]);
  return table(
    header,
    rows,
    header.map(() => 'right'),
  );
}
