/** A property as a question: one term, whose value is the property's at the start. */
import * as matrix from '../../algebra/matrix.js';
import { advice, option } from '../../base/hints.js';
import { TIME_VARIABLE } from '../../base/time.js';
import type { Term as Formula } from '../../formats/prism/syntax.js';
import { sayIgnored } from '../remarks.js';
import type { Context, Question, Term } from '../term.js';
import { areSame } from '../values/entry.js';
import { entriesOf, fromEntries, isScalar, type Numbers, type Value } from '../values/value.js';
import { cellsOf, extreme, isOrdered } from './columns.js';
import { Evaluation } from './evaluation.js';
import type { Names } from './names.js';
import { shownProperty } from './shown.js';
import { pointingAtFaults } from './sources.js';
import { initialStates, isInitialSet } from './start.js';
import { constructOf, type Property } from './syntax.js';
import { propertyWorking } from './working.js';

/** Whether the value may differ from state to state. That of most filters does not. */
function dependsOnState(names: Names, term: Formula): boolean {
  const construct = constructOf(term);
  if (construct)
    return construct.kind === 'filter'
      ? /^(?:arg|print)/.test(construct.name)
      : construct.kind !== 'clock';
  if (term.kind !== 'operation') return names.scope.compile(term).last >= 0;
  return term.operands.some((operand) => dependsOnState(names, operand));
}

/** The least and the greatest, as a pair. */
function rangeOf(context: Context, values: Numbers): Numbers {
  const cells = entriesOf(values).flat();
  return fromEntries([[extreme(context, cells, -1), extreme(context, cells, 1)]]);
}

function byState(
  evaluation: Evaluation,
  term: Formula,
  states: readonly number[],
  isStart: boolean,
): Value {
  const rows = { states, isStart };
  if (evaluation.names.typeOf(term) === 'bool')
    return { kind: 'words', words: matrix.column(evaluation.truths(term, states)), rows };
  const values = evaluation.numbers(term, states);
  if (!isScalar(values)) return { ...values, rows };
  return fromEntries(matrix.column(cellsOf(values, states.length)), { rows });
}

/** Over several initial states, PRISM gives the range of a number, and a truth must hold in all. */
function atStart(evaluation: Evaluation, term: Formula): Value {
  const { context, names } = evaluation;
  const { remark, study } = context;
  const { model } = study;
  const { initial } = model;
  const states = dependsOnState(names, term) ? initialStates(model) : undefined;
  if (states && !initial && !model.startsAtFirst) return byState(evaluation, term, states, true);
  if (states && !initial)
    remark(
      `No state is marked as initial, so the start is state ${model.states[0]}.`,
      advice` ${option('initial')} gives another.`,
    );
  const isSeveral = states !== undefined && states.length > 1;
  if (names.typeOf(term) === 'bool') {
    if (isSeveral) remark(`It is true if it holds in all the ${states.length} initial states.`);
    return { kind: 'words', words: [[!evaluation.truths(term, states ?? [0]).includes(false)]] };
  }
  const values = evaluation.numbers(term, states ?? [0]);
  if (!isSeveral) return values;
  if (study.options.initial !== undefined || !isInitialSet(model)) {
    remark('This is the mean of its values in the states, under the initial distribution.');
    return evaluation.weighted(
      values,
      states.map((i) => initial?.[i]),
    );
  }
  const cells = cellsOf(values, states.length);
  const [first] = cells;
  const isSame = cells.every(
    (cell) =>
      cell.kind === 'exact' && first.kind === 'exact' && areSame(context, cell.value, first.value),
  );
  if (isSame || !cells.every((cell) => isOrdered(context, cell)))
    return byState(evaluation, term, states, true);
  remark(
    `These are its least and its greatest value over the ${states.length} initial states.`,
    ' For one number, use a filter such as filter(avg, ..., "init").',
  );
  return rangeOf(context, values);
}

function valueOf(evaluation: Evaluation, term: Formula): Value {
  const filter = constructOf(term);
  if (filter?.kind !== 'filter' || !/^(?:range|print)/.test(filter.name))
    return atStart(evaluation, term);
  const states = evaluation.statesOf(filter);
  return filter.name === 'range'
    ? rangeOf(evaluation.context, evaluation.numbers(filter.operand, states))
    : byState(evaluation, filter.operand, states, false);
}

export function propertyQuestion(names: Names, property: Property, text: string): Question {
  const { term: formula, isTimed } = pointingAtFaults(() => names.resolve(property.term));
  const term: Term = {
    shown: shownProperty(property),
    isTruth: names.typeOf(formula) === 'bool',
    working: (working) => propertyWorking(working, new Evaluation(working, names), formula),
    evaluate(context) {
      sayIgnored(context.study, context.remark);
      return pointingAtFaults(() => valueOf(new Evaluation(context, names), formula));
    },
  };
  return {
    text,
    tree: term.shown,
    terms: new Map([[term.shown, term]]),
    indices: new Map(),
    letters: new Set(isTimed ? [TIME_VARIABLE[names.model.time]] : []),
  };
}
