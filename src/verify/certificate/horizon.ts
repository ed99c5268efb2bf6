/** The conditions over a finite horizon: each stage follows from the one before by the recurrence. */
import { Q } from '../../algebra/field.js';
import { overCommonDenominator, Rational } from '../../algebra/rational.js';
import { isSemiMarkov } from '../../model/model.js';
import { type Condition, demandEquations, demandNoBetter, expected, favour } from './conditions.js';
import { demand, type Saved } from './saved.js';

/** Checks every stage, and gives the actions that tie with the whole horizon left. */
export function checkHorizon(
  result: Saved,
  discount: Rational,
  target?: ReadonlySet<number>,
): number[][] {
  const { model } = result;
  demand(model.time === 'discrete' && !isSemiMarkov(model), () => 'The model has no equal steps.');
  const stages = result.key('stages').items();
  const counts = result.key('horizon').number().equals(Q.from(stages.length));
  demand(counts, () => 'The horizon is not the number of stages.');
  if (target)
    result.key('terminal').mustBe(model.states.map((_, i) => Q.from(Number(target.has(i)))));
  const optimum = result.key('optimum');
  const terminal = result.key('terminal').vector();
  if (stages.length === 0) {
    const best = optimum.exists ? optimum : result;
    for (const saved of [result, best]) saved.key('values').mustBe(terminal);
    demand(
      best.key('policy').items().length === 0,
      () => 'With no steps left, no action is the best.',
    );
    if (optimum.exists) result.policy();
    return model.states.map(() => []);
  }

  /** Scores times the denominator of the next values, so that none needs a gcd of long numbers. */
  const scoring = (next: readonly Rational[]): { scoreOf: Condition; scale: Rational } => {
    const { numerators, denominator } = overCommonDenominator(next);
    const [whole, scale] = [numerators.map((x) => Rational.of(x)), Rational.of(denominator)];
    const scoreOf: Condition = (action, state) => {
      if (!target) return action.reward.mul(scale).add(discount.mul(expected(action, whole)));
      return target.has(state) ? scale : expected(action, whole);
    };
    return { scoreOf, scale };
  };
  const excess = (saved: Saved, next: readonly Rational[]): Condition => {
    const { scoreOf, scale } = scoring(next);
    const values = saved
      .key('values')
      .vector()
      .map((value) => value.mul(scale));
    const condition: Condition = (action, state) => scoreOf(action, state).sub(values[state]);
    demandEquations(saved, saved.policy(), condition, 'values');
    return condition;
  };
  const checkBest = (saved: Saved, next: readonly Rational[]): number[][] => {
    const condition = excess(saved, next);
    return demandNoBetter(saved, (action, state) => favour(model, condition(action, state)));
  };

  const before = [terminal, ...stages.map((stage) => stage.key('values').vector())];
  stages.forEach((stage, k) => (optimum.exists ? excess : checkBest)(stage, before[k]));
  if (!optimum.exists) return checkBest(result, before[stages.length - 1]);

  // The stages are those of a given policy, so the best values before the last stage are not saved.
  excess(result, before[stages.length - 1]);
  const better = (a: Rational, b: Rational): Rational => (favour(model, a.sub(b)) > 0 ? a : b);
  let best = terminal;
  for (let left = 1; left < stages.length; left++) {
    const { scoreOf, scale } = scoring(best);
    best = model.actions.map((choice, i) =>
      choice
        .map((action) => scoreOf(action, i))
        .reduce(better)
        .div(scale),
    );
  }
  return checkBest(optimum, best);
}
