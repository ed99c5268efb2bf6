/**
 * Confirms a saved result of `solve` against its model. It solves nothing and imports no solver: it
 * only puts the saved numbers into the optimality conditions.
 */
import { Q } from '../algebra/field.js';
import type { Rational } from '../algebra/rational.js';
import { listed, quoted } from '../base/words.js';
import { isSemiMarkov, type Model } from '../model/model.js';
import { arrivalOf, checkArrival, checkArrivalOptimum } from './certificate/arrival.js';
import {
  type Condition,
  demandEquations,
  demandNoBetter,
  expected,
  favour,
} from './certificate/conditions.js';
import { checkHorizon } from './certificate/horizon.js';
import { checkLongRun, checkLongRunOptimum } from './certificate/long-run.js';
import { demand, Flaw, same, Saved } from './certificate/saved.js';

/** The question that a result says it answers. */
interface Claimed {
  /** With the result's objective, discount and terminal values. */
  readonly model: Model<Rational>;
  readonly criterion: ReturnType<Saved['criterion']>;
  readonly target?: readonly number[];
  readonly horizon?: number;
  readonly reference?: readonly number[];
}

type Certification =
  | { readonly certified: true; readonly claimed: Claimed }
  | { readonly certified: false; readonly reason: string };

function discountsOf(result: Saved): Pick<Model<Rational>, 'discount' | 'discountRate'> {
  const { model } = result;
  const none = { discount: undefined, discountRate: undefined };
  if (result.criterion() !== 'discounted') return none;
  demand(!isSemiMarkov(model), () => 'A model with durations has no present values.');
  if (model.time === 'continuous') {
    const discountRate = result.key('discountRate').number();
    demand(discountRate.sign() > 0, () => 'The discount rate is not positive.');
    return { ...none, discountRate };
  }
  const discount = result.key('discount').number();
  demand(
    discount.sign() >= 0 && discount.compare(Q.one) < 0,
    () => 'The discount is out of range.',
  );
  return { ...none, discount };
}

function claimedBy(result: Saved): Claimed {
  const { states } = result.model;
  const criterion = result.criterion();
  const objective = result.key('objective').oneOf(['maximize', 'minimize']);
  result
    .key('states')
    .perState()
    .forEach((name, i) =>
      demand(
        name.text() === states[i],
        () => `${name.path} is not ${quoted(states[i])}, as in the model.`,
      ),
    );
  const numbers = new Map(states.map((name, state) => [name, state]));
  const stateOf = (name: Saved): number => {
    const state = numbers.get(name.text());
    demand(state !== undefined, () => `${name.path} is no state of the model.`);
    return state;
  };
  const arrives = criterion === 'reach' || criterion === 'until';
  const [horizon, reference] = [result.key('horizon'), result.key('reference')];
  const terminal = horizon.exists ? result.key('terminal').vector() : undefined;
  return {
    model: { ...result.model, objective, terminal, ...discountsOf(result) },
    criterion,
    target: arrives ? result.key('target').items().map(stateOf) : undefined,
    reference: reference.exists ? reference.items().map(stateOf) : undefined,
    horizon: horizon.exists ? Number(horizon.text()) : undefined,
  };
}

/** v = q + βPv, or αv = q + Av, which has only one solution. */
function checkDiscounted(saved: Saved): Condition {
  const { discount = Q.one, discountRate = Q.one } = saved.model;
  const values = saved.key('values').vector();
  const condition: Condition = (action, state) =>
    action.reward.add(discount.mul(expected(action, values))).sub(discountRate.mul(values[state]));
  demandEquations(saved, saved.policy(), condition, 'values');
  return condition;
}

/** Checks every policy that the result evaluates, and gives the actions that tie in the optimum. */
function checkPolicies(result: Saved, claimed: Claimed): number[][] {
  const { model, criterion, target, horizon, reference } = claimed;
  if (horizon !== undefined) {
    const allowed = ['total', 'discounted', 'reach'].includes(criterion);
    demand(allowed, () => `The criterion ${criterion} has no horizon.`);
    return checkHorizon(result, model.discount ?? Q.one, target && new Set(target));
  }
  const given = result.key('optimum').exists ? [result] : [];
  const optimum = given.length > 0 ? result.key('optimum') : result;
  const iterations = result.key('iterations');
  const others = [...given, ...(iterations.exists ? iterations.items() : [])];
  let ties: number[][];
  if (criterion === 'discounted') {
    const condition = checkDiscounted(optimum);
    ties = demandNoBetter(optimum, (action, state) => favour(model, condition(action, state)));
    others.forEach(checkDiscounted);
  } else if (criterion === 'reach' || criterion === 'until') {
    const arrival = arrivalOf(model, criterion, new Set(target));
    ties = checkArrivalOptimum(optimum, arrival);
    for (const other of others) checkArrival(other, arrival);
  } else {
    ties = checkLongRunOptimum(result, optimum, criterion, reference);
    for (const other of others) checkLongRun(other, criterion, reference);
  }
  return ties;
}

function checkTies(optimalActions: Saved, ties: readonly number[][]): void {
  optimalActions.perState().forEach((names, state) => {
    const saved = names.items().map((name) => name.action(state));
    const due = (): string[] => ties[state].map((k) => quoted(names.model.actions[state][k].name));
    demand(
      saved.join() === ties[state].join(),
      () => `${optimalActions.at(state)} the list must be ${listed(due()) || 'empty'}.`,
    );
  });
}

function checkLoss(result: Saved): void {
  for (const key of ['gain', 'values']) {
    const loss = result.key('loss').key(key);
    if (!loss.exists) continue;
    const [given, best] = [result, result.key('optimum')].map((part) =>
      part.key(key).extendedVector(),
    );
    const [more, less] = result.model.objective === 'maximize' ? [best, given] : [given, best];
    loss.mustBe(
      more.map((a, state) => {
        const b = less[state];
        if (typeof a !== 'string' && typeof b !== 'string') return a.sub(b);
        return same(a, b) ? Q.zero : 'Infinity';
      }),
    );
  }
}

/** `content` is the parsed JSON, or the result as the library gives it. */
export function certify(model: Model<Rational>, content: unknown): Certification {
  try {
    const claimed = claimedBy(new Saved(model, content));
    const result = new Saved(claimed.model, content);
    checkTies(result.key('optimalActions'), checkPolicies(result, claimed));
    if (result.key('loss').exists) checkLoss(result);
    return { certified: true, claimed };
  } catch (error) {
    if (error instanceof Flaw) return { certified: false, reason: error.message };
    throw error;
  }
}
