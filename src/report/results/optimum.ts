/** What was optimised, the best policy, and what a given policy loses against it. */
import { Q, sumOf } from '../../algebra/field.js';
import { reachable, reversed } from '../../algebra/graph.js';
import type { Rational } from '../../algebra/rational.js';
import { counted, listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { Extended } from '../../expression/scalar-field.js';
import { isChain, isSemiMarkov, type Model, underPolicy } from '../../model/model.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import { lossOf } from '../../solvers/decision/loss.js';
import type { Problem } from '../../solvers/decision/problem.js';
import { type Block, equations, type Inline, paragraph } from '../document.js';
import {
  type Column,
  commonGain,
  answerColumn,
  stateTable,
  textColumn,
  valueEquation,
} from './decision-tables.js';

/** The label that was asked for, another of exactly the target's states, or else the states. */
function nameOfTarget<T>({ model, target: members = [], targetLabel }: Problem<T>): string {
  const { states, labels } = model;
  const label = targetLabel ?? [...labels].find(([, own]) => own.join() === members.join())?.[0];
  return label
    ? `"${label}"`
    : listed(
        members.map((i) => `"${states[i]}"`),
        'or',
        4,
      );
}

/** The quantity that is optimised, to follow "the greatest". */
export function quantityOf<T>(problem: Problem<T>): Inline[] {
  const { model, criterion, horizon } = problem;
  const quantity = CRITERIA[criterion].quantity({
    model,
    reward: model.objective === 'maximize' ? 'reward' : 'cost',
    unit: model.time === 'discrete' && !isSemiMarkov(model) ? 'step' : 'unit of time',
    target: nameOfTarget(problem),
    horizon: horizon === undefined ? undefined : counted(horizon, 'step'),
  });
  const hasTerminal =
    horizon !== undefined &&
    !CRITERIA[criterion].ignoresRewards &&
    model.terminal?.some((value) => !model.field.isZero(value));
  return hasTerminal ? [...quantity, ' (terminal values included)'] : quantity;
}

export function bestOf({ objective }: Model<unknown>): string {
  return objective === 'maximize' ? 'greatest' : 'least';
}

/** The value from the model's initial state or distribution, where a value has a meaning alone. */
function fromInitial(
  { model, criterion }: Problem<Rational>,
  { values }: Valuation<Rational>,
): Block[] {
  const { initial = [], states } = model;
  const support = [...initial.keys()].filter((i) => !initial[i].isZero());
  const { symbol, optimises } = CRITERIA[criterion];
  if (support.length === 0 || optimises.gain) return [];
  if (support.length === 1) {
    const value = valueEquation(ex.indexed(symbol, states[support[0]]), values[support[0]]);
    return [paragraph('From the initial state:'), equations([value])];
  }
  const terms = support.flatMap((i) =>
    typeof values[i] === 'string' ? [] : initial[i].mul(values[i]),
  );
  if (terms.length < support.length) return [];
  const mean = valueEquation(ex.symbol(symbol), sumOf(Q, terms));
  return [paragraph('From the initial distribution:'), equations([mean])];
}

/** What the values mean, where that needs saying. */
function remarksOn(problem: Problem<Rational>, valuation: Valuation<Rational>): Block[] {
  if (problem.horizon !== undefined) return [];
  const { remarks, sideCondition } = CRITERIA[problem.criterion];
  const chain = underPolicy(problem.model, valuation.policy);
  const zeros = problem.reference && sideCondition?.({ ...problem, model: chain });
  return [
    ...(zeros ? [paragraph('The values are taken with ', zeros, '.')] : []),
    ...(remarks?.(chain, valuation) ?? []).map((sentence) => paragraph(sentence)),
  ];
}

function tieNote({ model, criterion, horizon }: Problem<Rational>): Block {
  const mayLoop =
    horizon === undefined && CRITERIA[criterion].tiesMayLoop?.includes(model.objective);
  return paragraph(
    mayLoop
      ? 'A tied action loses nothing if it is taken for a while, and the policy shown is followed afterwards. Kept for ever, it may do worse.'
      : 'A tied action may take the place of the one shown.',
  );
}

export function optimumBlocks(
  problem: Problem<Rational>,
  optimum: Valuation<Rational>,
  optimalActions: readonly (readonly number[])[],
): Block[] {
  const { model, criterion, horizon } = problem;
  const { policy, values } = optimum;
  const name = (state: number, action: number): string => model.actions[state][action].name;
  // At a target nothing is left to decide, so its ties are not worth telling.
  const arrived = new Set(problem.target);
  const ties = (i: number): string[] =>
    arrived.has(i) ? [] : optimalActions[i].filter((k) => k !== policy[i]).map((k) => name(i, k));
  const hasTies = optimalActions.some((best, i) => best.length > 1 && !arrived.has(i));
  const gain = CRITERIA[criterion].optimises.gain && optimum.gain;
  const common = gain && commonGain(optimum);
  const action = textColumn(horizon === undefined ? 'action' : 'first action', (i) =>
    name(i, policy[i]),
  );
  const lead = isChain(model)
    ? 'The model is a chain, so there is nothing to choose. It is valued by its '
    : `The policy with the ${bestOf(model)} `;
  return [
    paragraph(lead, ...quantityOf(problem), ':'),
    ...stateTable(model, [
      ...(isChain(model) ? [] : [action]),
      ...(gain && !common ? [answerColumn('gain', gain)] : []),
      answerColumn(CRITERIA[criterion].header, values),
      ...(hasTies ? [textColumn('tied with', (i) => listed(ties(i), 'and', 4))] : []),
    ]),
    ...(hasTies ? [tieNote(problem)] : []),
    ...remarksOn(problem, optimum),
    ...(common
      ? [
          paragraph('From every state the gain is'),
          equations([valueEquation(ex.symbol('g'), common)]),
        ]
      : []),
    ...fromInitial(problem, optimum),
  ];
}

export const ONLY_DISCOUNTED =
  'The gain and the bias are as good, but the present value is worse under any slight discounting.';

export function lossBlocks(
  problem: Problem<Rational>,
  given: Valuation<Rational>,
  optimum: Valuation<Rational>,
  optimalActions: readonly (readonly number[])[],
): Block[] {
  const { model, criterion, horizon } = problem;
  const loss = lossOf(problem, given, optimum);
  const loses = (value?: Extended<Rational>): boolean =>
    value !== undefined && (typeof value === 'string' || !value.isZero());
  // Where tie-breaks count, a policy may lose in later terms only: wherever it leads to a slip.
  const slips = [...model.states.keys()].filter(
    (i) => !optimalActions[i].includes(given.policy[i]),
  );
  const graph = given.policy.map((action, i) => model.actions[i][action].row.columns);
  const later = reachable(reversed(graph), CRITERIA[criterion].countsTieBreaks ? slips : []);
  const losing = model.states.filter(
    (_, i) => loses(loss.gain?.[i]) || loses(loss.values?.[i]) || later.has(i),
  );
  const name = (state: number, { policy }: Valuation<Rational>): string =>
    model.actions[state][policy[state]].name;
  const columns: Column[] = [textColumn('action', (i) => name(i, given))];
  if (loss.gain && given.gain)
    columns.push(answerColumn('gain', given.gain), answerColumn('gain lost', loss.gain));
  columns.push(answerColumn(CRITERIA[criterion].header, given.values));
  if (loss.values) columns.push(answerColumn(loss.gain ? 'bias lost' : 'loss', loss.values));
  const change = (i: number): string =>
    given.policy[i] === optimum.policy[i] ? '' : name(i, optimum);
  const improves = horizon === undefined && model.states.some((_, i) => change(i) !== '');
  const failsValueTest = !loss.values && improves;
  if (improves && (losing.length > 0 || failsValueTest))
    columns.push(textColumn('change to', change));
  let verdict = 'The given policy is optimal.';
  if (losing.length > 0) {
    verdict = `The given policy is not optimal. It loses from ${losing.length} of ${counted(model.states.length, 'state')}.`;
    if (![loss.gain, loss.values].flat().some(loses)) verdict += ` ${ONLY_DISCOUNTED}`;
  } else if (failsValueTest) {
    verdict = 'The given policy has the best gain, but the value test still improves it.';
  }
  return [paragraph(verdict), ...stateTable(model, columns)];
}
