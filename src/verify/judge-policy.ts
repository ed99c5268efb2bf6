/** Verdicts on actions, with what a wrong one loses. */
import { Q } from '../algebra/field.js';
import { Rational } from '../algebra/rational.js';
import * as sparse from '../algebra/sparse.js';
import { attempt, HowardError } from '../base/errors.js';
import type { Extended } from '../expression/scalar-field.js';
import type { Objective, Policy } from '../model/model.js';
import { findPolicy } from '../model/names.js';
import type { Study } from '../quantities/study.js';
import type { Choice } from '../quantities/term.js';
import type { Valuation } from '../solvers/decision/criterion.js';
import { optimize, type Solution } from '../solvers/decision/optimize.js';
import type { Problem } from '../solvers/decision/problem.js';
import { valueIteration } from '../solvers/decision/value-iteration.js';
import { exactQuantities, minus } from '../solvers/decision/rational-ranking.js';
import { namesIn } from './signs.js';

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

export interface PolicyJudgement extends PolicyFinding {
  readonly verdict: 'exact' | 'wrong';
  /** The one that was asked for, which tells whether a loss is a fall or a rise. */
  readonly objective: Objective;
}

/** The claimed action of each state that has one. */
function readActions({ study: { process }, states }: Choice, answer: string): Map<number, number> {
  const place = 'the answer';
  const read = (list: string | string[]): Map<number, number> => {
    const own = {
      ...process,
      states: states.map((i) => process.states[i]),
      actions: states.map((i) => process.actions[i]),
    };
    const actions = findPolicy(own, states.length === 1 ? [list].flat() : list, place);
    return new Map(states.map((state, k) => [state, actions[k]]));
  };
  const asTyped = attempt(() => read(answer), ['UNKNOWN_NAME', 'INVALID_OPTION']);
  // If the names are not there as typed, any brackets, quotes and LaTeX are not part of them.
  if (!(asTyped instanceof HowardError)) return asTyped;
  const names = namesIn(answer, states.length > 1);
  return read(names.length === states.length ? names : names.join(', '));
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
function inLongRun(study: Study, claimed: Map<number, number>): PolicyFinding {
  const solution = study.solution();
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
    // With several classes policy iteration can end at another policy, whose values make other ties.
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

function withStepsLeft(study: Study, claimed: Map<number, number>, steps: number): PolicyFinding {
  const { process, terminal, stages, optimalActions } = valueIteration(study.choice(steps), steps);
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

export function judgePolicy(choice: Choice, answer: string): PolicyJudgement {
  const { study, steps } = choice;
  const claimed = readActions(choice, answer);
  const found = steps ? withStepsLeft(study, claimed, steps) : inLongRun(study, claimed);
  const { objective } = study.choice(steps).model;
  return { ...found, objective, verdict: found.changes.length > 0 ? 'wrong' : 'exact' };
}
