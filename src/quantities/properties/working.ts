/** The working of a property on a chain: that of the textbook's question which says the same. */
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import type { Term } from '../../formats/prism/syntax.js';
import { isChain, isSemiMarkov } from '../../model/model.js';
import { complementOf } from '../../model/state-sets.js';
import { prose } from '../../report/document.js';
import { allOf, type Event, ever, hittingTime, instant, not } from '../../solvers/events/event.js';
import type { Working } from '../term.js';
import { conditionalWorking } from '../working/expectation.js';
import { shareWorking } from '../working/long-run.js';
import { valuationWorking } from '../working/rewards.js';
import { meanName, setName } from '../working/spelling.js';
import { totalWorking } from '../working/totals.js';
import { boundInstant } from '../values/in-time.js';
import type { Evaluation } from './evaluation.js';
import { Measurement } from './operators.js';
import { initialStates } from './start.js';
import { constructOf, type Temporal } from './syntax.js';

/** F, G and U with at most an upper bound, and X in discrete time. */
function eventOf(evaluation: Evaluation, path: Temporal): Event | undefined {
  const { model } = evaluation.context.study;
  const { token, left, right, lower, upper, isNegated } = path;
  const isNext = token.text === 'X' && model.time === 'discrete';
  if (lower || !(isNext || /^[FGU]$/.test(token.text))) return undefined;
  const holding = evaluation.statesWhere(right);
  const isOpposite = (token.text === 'G') !== (isNegated ?? false);
  const goal = hittingTime(token.text === 'G' ? complementOf(model, holding) : holding);
  const stops = left
    ? complementOf(model, evaluation.statesWhere(left)).filter((i) => !goal.states.has(i))
    : [];
  if (goal.states.size === 0) return isOpposite;
  const at = upper && evaluation.names.instant(upper.time);
  const event: Event = isNext
    ? { kind: 'in', at: instant(Rational.ONE), states: goal.states }
    : allOf([
        stops.length > 0
          ? { kind: 'order', first: goal, second: hittingTime(stops) }
          : at !== undefined || ever(goal),
        at === undefined || { kind: upper?.isStrict ? 'before' : 'by', time: goal, at },
      ]);
  return isOpposite ? not(event) : event;
}

/** It says whether there is such a question. */
function asQuestion(working: Working, evaluation: Evaluation, term: Term): boolean {
  const { sheet, study } = working;
  const { model } = study;
  const operator = constructOf(term);
  const starts = initialStates(model);
  if (operator?.kind !== 'operator' || (model.initial && starts.length > 1)) return false;
  const { measure, threshold } = operator;
  const start =
    starts.length === 1 ? { members: starts, shown: setName(model, starts) } : undefined;
  if (measure.kind === 'temporal') {
    const event = eventOf(evaluation, measure);
    if (event === undefined) return false;
    sheet.say(
      prose`In terms of the states, the probability is ${meanName(model, { event }, start?.shown)}.`,
    );
    conditionalWorking(working, { start, variables: [] }, [{ event }]);
  } else if (measure.kind === 'share') {
    const members = evaluation.statesWhere(measure.states);
    if (members.length === 0) sheet.say('No state meets the condition, so its share is 0.');
    else shareWorking(sheet, working.analysis(), [{ members, shown: setName(model, members) }]);
  } else {
    const { process: rewarded } = new Measurement(evaluation, term.token, operator, starts);
    // A property knows no discount and no terminal values.
    const process = {
      ...rewarded,
      discount: undefined,
      discountRate: undefined,
      terminal: undefined,
    };
    const v = ex.symbol('v');
    if (measure.kind === 'reward by')
      totalWorking(
        sheet,
        process,
        v,
        boundInstant(working, evaluation.names.instant(measure.time)),
      );
    else if (measure.kind === 'reward at') return false;
    else {
      const target =
        measure.kind === 'reward until' ? evaluation.statesWhere(measure.states) : undefined;
      const criterion = target ? 'until' : measure.kind === 'gain' ? 'average' : 'total';
      valuationWorking(sheet, study, ex.symbol, { model: process, criterion, target });
    }
  }
  if (threshold) sheet.say('Compare that with the threshold.');
  return true;
}

export function propertyWorking(working: Working, evaluation: Evaluation, term: Term): void {
  const { sheet, study } = working;
  if (!isChain(study.model))
    return sheet.say(
      'It comes from the best action in each state, found by policy or value iteration. Working is written for a property only on a chain.',
    );
  if (isSemiMarkov(study.model) || !asQuestion(working, evaluation, term))
    sheet.say(
      'No working is written for this property. It is for one F, G, U, S or R over time, from one start, with at most an upper bound.',
    );
}
