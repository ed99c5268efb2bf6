/** The improvement table: each action's test quantities, with an arrow at each state's choice. */
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import type { Extended } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isSemiMarkov, type Model, type Policy } from '../../model/model.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import { isInfinite } from '../../solvers/decision/criterion.js';
import type { Problem } from '../../solvers/decision/problem.js';
import { type Test, testQuantity } from '../../solvers/decision/test-quantity.js';
import { type Block, paragraph } from '../document.js';
import { type Column, columnTable, numberColumn, textColumn } from './decision-tables.js';

/** A table of more actions than this is not worth reading. */
const MOST_ACTIONS = 120;

interface Improvement {
  readonly tests: readonly Test<Rational>[];
  /** The letter of the value test's vector. */
  readonly valueSymbol: string;
  readonly before?: Policy;
  readonly after: Policy;
  /** The values that the tests come from, which may be infinite where a test's vector has 0. */
  readonly values?: readonly Extended<Rational>[];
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

export function improvementTable(process: Model<Rational>, improvement: Improvement): Block[] {
  const { states, actions } = process;
  const { tests, before, after, values = [] } = improvement;
  const abridged = actions.reduce((count, choice) => count + choice.length, 0) > MOST_ACTIONS;
  const shownIn = (state: number): number[] => {
    if (!abridged) return [...actions[state].keys()];
    if (!before) return [after[state]];
    return before[state] === after[state] ? [] : [before[state], after[state]];
  };
  const rows = states.flatMap((_, state) => shownIn(state).map((action) => ({ state, action })));
  if (rows.length === 0) return [];
  // In continuous time a state's own infinite value would be taken away from infinity.
  const isUndefined = (row: number): boolean =>
    process.time === 'continuous' && isInfinite(values[rows[row].state]);
  const quantities = tests.map((test, k): Column => {
    const scores = rows.map(({ state, action }, row) => {
      const chosen = actions[state][action];
      const next = chosen.row.columns.map((j) => values[j]);
      return isUndefined(row) ? Q.zero : (next.find(isInfinite) ?? testQuantity(Q, test, chosen));
    });
    const numbers = numberColumn(formulaOf(process, improvement, k), scores);
    return {
      ...numbers,
      cell: (row) => (isUndefined(row) ? 'none' : numbers.cell(row)),
    };
  });
  const columns = [
    textColumn('state', (k) => (rows[k].state === rows[k - 1]?.state ? '' : states[rows[k].state])),
    textColumn('action', (k) => actions[rows[k].state][rows[k].action].name),
    ...quantities,
    textColumn('', (k) => (after[rows[k].state] === rows[k].action ? '←' : '')),
  ];
  const kept = before ? 'those that are given up or taken up' : 'the one that each state takes';
  return [
    ...(abridged ? [paragraph(`There are many actions, so the table has only ${kept}.`)] : []),
    ...columnTable(columns, [...rows.keys()]),
    ...(rows.some((_, row) => isUndefined(row))
      ? [
          paragraph(
            'A state whose own total is infinite has no test quantities. Unless it takes such a route, it keeps its action.',
          ),
        ]
      : []),
  ];
}

/** How the process of the working differs from the model. */
export function processNotes({ model, criterion, target }: Problem<Rational>): Block[] {
  const rewards = CRITERIA[criterion].ignoresRewards
    ? 'Rewards play no part.'
    : 'It earns nothing.';
  const durations =
    'With durations, the rates A are the rows of P − I and the rewards q are those of the model, each divided by the duration of its action.';
  return [
    ...(isSemiMarkov(model) ? [paragraph(durations)] : []),
    ...(target
      ? [
          paragraph(
            `Each state of the target is made absorbing: whatever its action, it is never left. ${rewards}`,
          ),
        ]
      : []),
  ];
}
