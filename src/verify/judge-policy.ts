/** Verdicts on actions, with what a wrong one loses. */
import { Q } from '../algebra/field.js';
import { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import { HowardError, noMeaning } from '../base/errors.js';
import type { Extended } from '../expression/scalar-field.js';
import type { Model, Policy } from '../model/model.js';
import { findAction, findPolicy } from '../model/names.js';
import type { Valuation } from '../solvers/decision/criterion.js';
import { optimize, type Solution } from '../solvers/decision/optimize.js';
import type { Problem } from '../solvers/decision/problem.js';
import { exactQuantities, minus } from '../solvers/decision/rational-ranking.js';
import { type Claim, plainName } from './claim.js';
import type { Facts } from './facts.js';

/** How much worse than the optimum, from one state. */
export interface Loss {
  /** `visit`: the gain is as good, but the test quantity is worse by this much. */
  readonly in: 'gain' | 'value' | 'visit';
  readonly state: number;
  readonly amount: Extended<Rational>;
}

export interface PolicyFinding {
  /** An optimal policy, which keeps the claimed actions where they are right. */
  readonly best: Policy;
  /** The states whose claimed action is not optimal. */
  readonly changes: readonly number[];
  readonly loss?: Loss;
}

/** The claimed action of each state that has one. */
function readActions(process: Model<unknown>, { quantity, answer }: Claim): Map<number, number> {
  const attempt = (text: string): Map<number, number> => {
    const [state] = quantity.states;
    if (state === undefined) return new Map(findPolicy(process, text, 'the answer').entries());
    return new Map([[state, findAction(process, state, text, 'the answer')]]);
  };
  try {
    return attempt(answer);
  } catch (error) {
    if (!(error instanceof HowardError)) throw error;
    // The names are not there as typed, so any brackets, quotes and LaTeX are not part of them.
    const inside = answer
      .replace(/\\(?:begin|end)\{[pb]?matrix\}|\\left|\\right|\.$/g, '')
      .replace(/(?<!\\)\\[ ,;]/g, ' ')
      .replace(/^\s*(?:[[(]|\\?\{)(.*?)(?:[\])]|\\?\})(?:'|ᵀ|\^\{?(?:T|\\top)\}?)?\s*$/s, '$1');
    const names = inside.split(/[,;]|(?<!\\)&|\\\\/);
    const isSpaced =
      names.length === 1 && quantity.states.length === 0 && process.states.length > 1;
    const plain = (isSpaced ? inside.trim().split(/\s+/) : names).map(plainName);
    return attempt(plain.join(','));
  }
}

function gap(a: Extended<Rational>, b: Extended<Rational>): Extended<Rational> {
  if (a instanceof Rational && b instanceof Rational) return a.sub(b).abs();
  return a === b ? Q.zero : 'Infinity';
}

/** The first of `states` at which two vectors differ. */
function firstLoss(
  measure: Loss['in'],
  states: readonly number[],
  a: readonly Extended<Rational>[],
  b: readonly Extended<Rational>[],
): Loss | undefined {
  for (const state of states) {
    const amount = gap(a[state], b[state]);
    if (!(amount instanceof Rational && amount.isZero())) return { in: measure, state, amount };
  }
  return undefined;
}

/** The best of the policies that take the claimed actions. */
function bestWith(
  problem: Problem<Rational>,
  claimed: Map<number, number>,
  start: Policy,
): Valuation<Rational> {
  const actions = problem.model.actions.map((choice, state) =>
    claimed.has(state) ? [choice[start[state]]] : choice,
  );
  const { optimum } = optimize(
    { ...problem, model: { ...problem.model, actions } },
    start.map((action, state) => (claimed.has(state) ? 0 : action)),
  );
  const policy = optimum.policy.map((action, state) => claimed.get(state) ?? action);
  return { ...optimum, policy };
}

/** By how much the value test is against an action. */
function visitLoss(
  { process, optimum }: Solution,
  state: number,
  action: number,
): Loss | undefined {
  const test = optimum.tests.find(({ kind }) => kind === 'value');
  if (!test) return undefined;
  const [quantityOf, choice] = [exactQuantities(test), process.actions[state]];
  const { num, den } = minus(quantityOf(choice[action]), quantityOf(choice[optimum.policy[state]]));
  return num === 0n ? undefined : { in: 'visit', state, amount: Rational.of(num, den).abs() };
}

/**
 * Actions are right if some optimal policy takes them all. A tie in the tests settles that only with
 * a discount and for Blackwell's criterion. Elsewhere a tied action may circle for ever, short of its
 * reward, and one that does not tie may reach the same infinite total.
 */
function inLongRun(facts: Facts<unknown>, claimed: Map<number, number>): PolicyFinding {
  const solution = facts.solution();
  const { problem, optimum, optimalActions } = solution;
  const { criterion } = problem;
  const policy = optimum.policy.map((action, state) => claimed.get(state) ?? action);
  const other = [...claimed.keys()].filter((state) => policy[state] !== optimum.policy[state]);
  const untied = other.filter((state) => !optimalActions[state].includes(policy[state]));
  const tiesSuffice = ['average', 'discounted', 'blackwell'].includes(criterion);
  if ((tiesSuffice ? untied : other).length === 0) return { best: policy, changes: [] };

  const own = bestWith(problem, claimed, policy);
  const states = [...untied, ...other, ...policy.keys()];
  const gain = criterion === 'total' ? undefined : own.gain;
  let loss = gain && optimum.gain && firstLoss('gain', states, gain, optimum.gain);
  if (criterion !== 'average') loss ??= firstLoss('value', states, own.values, optimum.values);
  if (!loss && !tiesSuffice) return { best: own.policy, changes: [] };
  if (!loss && criterion === 'average') {
    // With several classes the cycle can end at another policy, whose values make other ties.
    const best = optimize(problem, own.policy).optimum.policy;
    if ([...claimed].every(([state, action]) => best[state] === action))
      return { best, changes: [] };
  }

  const changes = untied.length > 0 ? untied : other;
  const mended = [...policy];
  for (const state of tiesSuffice ? changes : other) mended[state] = optimum.policy[state];
  loss ??= visitLoss(solution, changes[0], policy[changes[0]]);
  return { best: mended, changes, loss };
}

function withStepsLeft(
  facts: Facts<unknown>,
  claimed: Map<number, number>,
  steps: number,
): PolicyFinding {
  const { process, terminal, stages, optimalActions } = facts.lastSteps(steps);
  const changes = [...claimed]
    .filter(([i, action]) => !optimalActions[i].includes(action))
    .map(([i]) => i);
  const best = optimalActions.map(([first], i) =>
    changes.includes(i) ? first : (claimed.get(i) ?? first),
  );
  if (changes.length === 0) return { best, changes };
  const [state] = changes;
  const { reward, row } = process.actions[state][claimed.get(state) ?? 0];
  const later = sparse.dot(Q, row, stages[steps - 2]?.values ?? terminal);
  const value = reward.add(later.mul(process.discount ?? Q.one));
  const amount = gap(value, stages[steps - 1].values[state]);
  return { best, changes, loss: { in: 'value', state, amount } };
}

export function judgePolicy(facts: Facts<unknown>, claim: Claim): PolicyFinding {
  const claimed = readActions(facts.process, claim);
  const { at } = claim.quantity;
  const steps = at instanceof Rational ? Number(at.num) : facts.problem(facts.process).horizon;
  if (steps === 0) noMeaning('with no steps left there is no action to take.');
  return steps === undefined ? inLongRun(facts, claimed) : withStepsLeft(facts, claimed, steps);
}
