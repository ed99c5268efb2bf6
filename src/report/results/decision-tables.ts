/** The tables of policies and values that the documents of decisions share. */
import type { Rational } from '../../algebra/rational.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { type Extended, extendedExpression, RATIONALS } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isChain, type Model, type Policy } from '../../model/model.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import { type Block, type Equation, paragraph, type Phrase, table } from '../document.js';
import { holdsNumber, longerThan, relationTo, rounded } from '../write/rounding.js';

/** A list of more rows than this is cut down to its first few. */
const MOST_ROWS = 200;
const FIRST_ROWS = 20;

/** Past so many digits a fraction gives way to a decimal: among a few numbers, and among many. */
const TOO_LONG = longerThan(32);
const TOO_LONG_FOR_A_CROWD = longerThan(7);
const FEW = 8;

/** A final answer stays exact for much longer. The writers put a decimal beside it. */
const TOO_LONG_FOR_AN_ANSWER = longerThan(200);

export interface Column {
  readonly header: Phrase;
  readonly align: 'left' | 'right';
  cell(row: number): Phrase;
  /** Whether it has decimals in place of exact numbers. */
  readonly isRounded?: boolean;
}

function exactly(value: Extended<Rational>): Expression {
  return extendedExpression(RATIONALS, value);
}

export function needDecimals(values: readonly Extended<Rational>[]): boolean {
  const tooLong = values.length > FEW ? TOO_LONG_FOR_A_CROWD : TOO_LONG;
  return values.some((value) => typeof value !== 'string' && tooLong(value));
}

/** The value as a cell: exact, or a decimal that is marked as one. */
export function numberCell(value: Extended<Rational>, asDecimal: boolean): Phrase {
  const shown = asDecimal ? rounded(exactly(value)) : exactly(value);
  return shown.kind === 'decimal' ? [`${relationTo(shown)} `, shown] : shown;
}

/** `name` = value, or ≈ its decimal. */
export function valueEquation(name: Expression, value: Extended<Rational>): Equation {
  const e = exactly(value);
  return holdsNumber(e, TOO_LONG_FOR_AN_ANSWER)
    ? { sides: [name, rounded(e)], relation: '≈' }
    : { sides: [name, e] };
}

export function textColumn(header: Phrase, cell: (row: number) => Phrase): Column {
  return { header, align: 'left', cell };
}

/** All exact, or all in decimals, so that its numbers can be compared at a glance. */
export function numberColumn(
  header: Phrase,
  values: readonly Extended<Rational>[],
  isRounded = needDecimals(values),
): Column {
  return { header, align: 'right', isRounded, cell: (row) => numberCell(values[row], isRounded) };
}

export function answerColumn(header: Phrase, values: readonly Extended<Rational>[]): Column {
  return numberColumn(
    header,
    values,
    values.some((value) => typeof value !== 'string' && TOO_LONG_FOR_AN_ANSWER(value)),
  );
}

/** The given rows, or the first few of very many. `where` tells where the rest can be had. */
export function columnTable(
  columns: readonly Column[],
  rows: readonly number[],
  where = '',
): Block[] {
  const shown = rows.length > MOST_ROWS ? rows.slice(0, FIRST_ROWS) : rows;
  const whole = table(
    columns.map(({ header }) => header),
    shown.map((row) => columns.map(({ cell }) => cell(row))),
    columns.map(({ align }) => align),
  );
  if (shown.length < rows.length)
    return [
      whole,
      paragraph(`These are the first ${shown.length} of ${rows.length} rows.${where}`),
    ];
  return columns.some(({ isRounded }) => isRounded)
    ? [whole, paragraph(`Long fractions are shown as decimals.${where}`)]
    : [whole];
}

/** Columns of a result's own data, unless `where` says otherwise. */
export function stateTable(
  { states }: Model<unknown>,
  columns: readonly Column[],
  where = ' The JSON format has all the results, exactly.',
): Block[] {
  return columnTable(
    [textColumn('state', (i) => states[i]), ...columns],
    [...states.keys()],
    where,
  );
}

/** The one gain of all the states, if they have one. */
export function commonGain({ gain }: Valuation<Rational>): Rational | undefined {
  return gain?.every((g) => g.equals(gain[0])) ? gain[0] : undefined;
}

/** The book's summary has a column for each step of the work, while that fits a page. */
const MOST_STATES = 12;
const MOST_COLUMNS = 12;

function columnPerStep(
  model: Model<Rational>,
  step: string,
  valueSymbol: string,
  history: readonly Valuation<Rational>[],
): Block {
  const inDecimals = needDecimals(history.flatMap(({ gain = [], values }) => [...gain, ...values]));
  const row = (name: Phrase, cell: (entry: Valuation<Rational>) => Phrase): Phrase[] => [
    name,
    ...history.map(cell),
  ];
  const perState = (
    symbol: string,
    cell: (entry: Valuation<Rational>, state: number) => Phrase,
  ): Phrase[][] =>
    model.states.map((name, i) => row(ex.indexed(symbol, name), (entry) => cell(entry, i)));
  const gainCell = ({ gain }: Valuation<Rational>, i = 0): Phrase =>
    gain ? numberCell(gain[i], inDecimals) : '';
  const gains = history.every(commonGain)
    ? [row(ex.symbol('g'), gainCell)]
    : perState('g', gainCell);
  return table(
    [step, ...history.map((_, k) => `${k + 1}`)],
    [
      ...(isChain(model) ? [] : perState('d', ({ policy }, i) => model.actions[i][policy[i]].name)),
      ...(history[0].gain ? gains : []),
      ...perState(valueSymbol, ({ values }, i) => numberCell(values[i], inDecimals)),
    ],
    ['left', ...history.map(() => 'right' as const)],
  );
}

/** With more states than this, a policy in a row is told by what changes. */
export const MOST_SIDE_BY_SIDE = 6;

/** How one policy differs from the one before it; empty if it does not. */
export function describeChange(
  { states, actions }: Model<unknown>,
  before: Policy | undefined,
  after: Policy,
): string {
  if (!before) return 'the first policy';
  const changed = [...states.keys()].filter((i) => after[i] !== before[i]);
  const names = new Set(changed.map((i) => actions[i][after[i]].name));
  if (changed.length > 3)
    return `${names.size === 1 ? `${[...names][0]} ` : ''}in ${changed.length} states`;
  return changed.map((i) => `${actions[i][after[i]].name} in state ${states[i]}`).join('; ');
}

/** A row for each step at which the policy changes. */
function rowPerChange(
  model: Model<Rational>,
  step: string,
  history: readonly Valuation<Rational>[],
): Block[] {
  const changes = history.map(({ policy }, k) =>
    describeChange(model, history[k - 1]?.policy, policy),
  );
  const gains = history.flatMap((entry) => commonGain(entry) ?? []);
  const gain = {
    ...numberColumn('gain', gains, gains.some(TOO_LONG_FOR_A_CROWD)),
    isRounded: false,
  };
  const { states, actions } = model;
  const policy =
    states.length > MOST_SIDE_BY_SIDE
      ? [textColumn('change of action', (k) => changes[k])]
      : states.map((name, i) => textColumn(name, (k) => actions[i][history[k].policy[i]].name));
  const columns = [textColumn(step, (k) => `${k + 1}`), ...policy];
  const rows = [...history.keys()].filter((k) => changes[k] !== '');
  return [
    ...columnTable(gains.length === history.length ? [...columns, gain] : columns, rows),
    ...(rows.length < history.length
      ? [paragraph("Each row's actions hold until the next row.")]
      : []),
  ];
}

/** The policy d and its worth at each iteration or stage. */
export function summaryTable(
  model: Model<Rational>,
  step: string,
  valueSymbol: string,
  history: readonly Valuation<Rational>[],
): Block[] {
  return model.states.length <= MOST_STATES && history.length <= MOST_COLUMNS
    ? [columnPerStep(model, step, valueSymbol, history)]
    : rowPerChange(model, step, history);
}

/** "cruise" in state A and "stand" in state B. */
export function policyInWords({ states, actions }: Model<unknown>, policy: Policy): string {
  return listed(policy.map((k, i) => `"${actions[i][k].name}" in state ${states[i]}`));
}
