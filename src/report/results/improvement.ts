/** The improvement table: each action's test quantities, with an arrow at each state's choice. */
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import type { Extended } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { Model, Policy } from '../../model/model.js';
import { type Test, testQuantity } from '../../solvers/decision/test-quantity.js';
import { type Block, paragraph, type Phrase } from '../document.js';
import { rounded } from '../write/rounding.js';
import { type Column, columnTable, numberColumn, textColumn } from './decision-tables.js';

/** A table of more actions than this is not worth reading. */
const MOST_ACTIONS = 120;
const PLAIN_DENOMINATOR = 10n;

interface Improvement {
  readonly tests: readonly Test<Rational>[];
  /** The letter of the value test's vector. */
  readonly valueSymbol: string;
  readonly before?: Policy;
  readonly after: Policy;
  /** What stands in place of an action's test quantity, if it is not finite. */
  readonly infinite?: (state: number, action: number) => 'Infinity' | '-Infinity' | undefined;
  /** Whether the rewards are left out of the formula, because the question has none. */
  readonly rewardless?: boolean;
}

/** The test in the notation of matrices, such as q + βPv. */
function formulaOf(process: Model<Rational>, improvement: Improvement, k: number): Expression {
  const { tests, valueSymbol, rewardless } = improvement;
  const { kind, discount } = tests[k];
  const depth = k - tests.findIndex((test) => test.kind === 'value');
  const vector = { gain: 'g', value: valueSymbol, 'tie-break': `y_${depth}` }[kind];
  const expected = ex.product([
    discount ? ex.symbol('beta') : ex.ONE,
    ex.symbol(process.time === 'discrete' ? 'P' : 'A'),
    ex.symbol(vector),
  ]);
  return kind === 'value' && !rewardless ? ex.sum([ex.symbol('q'), expected]) : expected;
}

/** The table is there for comparing, which few can do by eye with 2517/238 and 1448/119. */
function decimalsOf(values: readonly Extended<Rational>[]): Column[] {
  if (!values.some((value) => typeof value !== 'string' && value.den > PLAIN_DENOMINATOR))
    return [];
  const decimal = (value: Extended<Rational>): Phrase =>
    typeof value === 'string' || value.isInteger() ? '' : ['≈ ', rounded(ex.number(value))];
  return [textColumn('', (row) => decimal(values[row]))];
}

export function improvementTable(process: Model<Rational>, improvement: Improvement): Block[] {
  const { states, actions } = process;
  const { tests, before, after, infinite } = improvement;
  const abridged = actions.reduce((count, choice) => count + choice.length, 0) > MOST_ACTIONS;
  const shownIn = (state: number): number[] => {
    if (!abridged) return [...actions[state].keys()];
    if (!before) return [after[state]];
    return before[state] === after[state] ? [] : [before[state], after[state]];
  };
  const rows = states.flatMap((_, state) => shownIn(state).map((action) => ({ state, action })));
  if (rows.length === 0) return [];
  const quantities = tests.flatMap((test, k) => {
    const values = rows.map(
      ({ state, action }) =>
        infinite?.(state, action) ?? testQuantity(Q, test, actions[state][action]),
    );
    const exact = numberColumn(formulaOf(process, improvement, k), values);
    return exact.isRounded ? [exact] : [exact, ...decimalsOf(values)];
  });
  const columns = [
    textColumn('state', (k) => (rows[k].state === rows[k - 1]?.state ? '' : states[rows[k].state])),
    textColumn('action', (k) => actions[rows[k].state][rows[k].action].name),
    ...quantities,
    textColumn('', (k) => (after[rows[k].state] === rows[k].action ? '←' : '')),
  ];
  const note = 'There are many actions, so the table has only those that are given up or taken up.';
  return [...(abridged ? [paragraph(note)] : []), ...columnTable(columns, [...rows.keys()])];
}
