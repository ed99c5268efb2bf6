/**
 * The conditions without a discount. With G the policy's generator, they are in turn
 *
 *     Gg = 0,   q + Gh = g,   Gy₁ = h,   Gy₂ = y₁,   …
 *
 * and the first that an action does not meet must count against it. Two prove the best gain, three
 * the best bias, and all of them Blackwell optimality. Each also pins the vector before it, and the
 * last vector is pinned by being 0 at the last state of each recurrent class.
 */
import { reachable, stronglyConnectedComponents } from '../../algebra/graph.js';
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import type { Action, Model, Policy } from '../../model/model.js';
import {
  type Condition,
  demandEquations,
  demandNoBetter,
  drift,
  expected,
  favour,
} from './conditions.js';
import { demand, type Saved } from './saved.js';

type LongRun = 'average' | 'bias' | 'blackwell' | 'total';

function graphOf({ actions }: Model<Rational>, policy: Policy): (readonly number[])[] {
  return policy.map((action, state) => actions[state][action].row.columns);
}

function closedClasses(model: Model<Rational>, policy: Policy): number[][] {
  const graph = graphOf(model, policy);
  return stronglyConnectedComponents(graph).filter((states) => {
    const inside = new Set(states);
    return states.every((i) => graph[i].every((j) => inside.has(j)));
  });
}

/** A class is pinned at its first `reference` state, or else at its last state. An only class takes any. */
function demandPinned(
  vector: Saved,
  classes: readonly number[][],
  reference: readonly number[] = [],
): void {
  const [items, chosen] = [vector.perState(), new Set(reference)];
  for (const states of classes) {
    const fallback =
      classes.length === 1 && chosen.size > 0 ? reference[0] : states[states.length - 1];
    const zero = states.find((state) => chosen.has(state)) ?? fallback;
    demand(items[zero].number().isZero(), () => `${vector.at(zero)} the number must be 0.`);
  }
}

/** Checks the gain and values of one policy, and gives the first two conditions. */
export function checkLongRun(
  saved: Saved,
  criterion: LongRun,
  reference?: readonly number[],
): Condition[] {
  const { model } = saved;
  const policy = saved.policy();
  const key = criterion === 'total' ? 'bias' : 'values';
  const [gain, values] = [saved.key('gain').vector(), saved.key(key).vector()];
  const conditions = [drift(model, gain, false), drift(model, values, true, gain)];
  demandEquations(saved, policy, conditions[0], 'gain');
  demandEquations(saved, policy, conditions[1], `gain and ${key}`);
  // A bias is 0 in an absorbing state; in larger classes only witnesses can pin it.
  const classes = closedClasses(model, policy);
  if (criterion === 'average') demandPinned(saved.key(key), classes, reference);
  else
    demandPinned(
      saved.key(key),
      classes.filter(({ length }) => length === 1),
    );
  if (criterion === 'total') {
    const totals = gain.map((g, i) =>
      g.isZero() ? values[i] : g.sign() > 0 ? 'Infinity' : '-Infinity',
    );
    saved.key('values').mustBe(totals);
  }
  return conditions;
}

/** The conditions on y₁, y₂, …. The last witness only pins the one before, and tests no action. */
function witnessConditions(result: Saved, optimum: Saved, bias: Saved): Condition[] {
  const policy = optimum.policy();
  const chain = [bias, ...result.key('witnesses').items()];
  demand(chain.length > 1, () => 'There are no witnesses to the bias.');
  const conditions = chain.slice(1).map((witness, k) => {
    const condition = drift(result.model, witness.vector(), false, chain[k].vector());
    demandEquations(result, policy, condition, `${chain[k].path} and ${witness.path}`);
    return condition;
  });
  demandPinned(chain[chain.length - 1], closedClasses(result.model, policy));
  return conditions.slice(0, -1);
}

/**
 * Whether an action ties with the policy's at every discount: it has the same reward, and expects
 * the same of q, Pq, P²q, …, for as many steps as there are states ahead.
 */
function equivalenceTo(
  model: Model<Rational>,
  policy: Policy,
): (action: Action<Rational>, state: number) => boolean {
  const own = policy.map((action, state) => model.actions[state][action]);
  const graph = graphOf(model, policy);
  const powers = [own.map(({ reward }) => reward)];
  return (action, state) => {
    if (action === own[state]) return true;
    const ahead = reachable(graph, [...action.row.columns, ...graph[state]]).size;
    for (let k = 0; k < ahead; k++) {
      powers[k] ??= own.map((taken) => expected(taken, powers[k - 1]));
      if (!expected(action, powers[k]).equals(expected(own[state], powers[k]))) return false;
    }
    return action.reward.equals(own[state].reward);
  };
}

/** Checks that the policy is optimal, and gives the actions that tie. */
export function checkLongRunOptimum(
  result: Saved,
  optimum: Saved,
  criterion: LongRun,
  reference?: readonly number[],
): number[][] {
  const { model } = result;
  const first = checkLongRun(optimum, criterion, reference);
  const advantageBy = (conditions: Condition[]) => (action: Action<Rational>, state: number) => {
    let excess = Q.zero;
    conditions.some((condition) => !(excess = condition(action, state)).isZero());
    return favour(model, excess);
  };
  const ties = demandNoBetter(optimum, advantageBy(first));
  if (criterion === 'average') return ties;

  const further = witnessConditions(
    result,
    optimum,
    optimum.key(criterion === 'total' ? 'bias' : 'values'),
  );
  const lastTies = demandNoBetter(optimum, advantageBy([...first, ...further]));
  const isEquivalent = equivalenceTo(model, optimum.policy());
  lastTies.forEach((tied, state) => {
    const settled =
      criterion === 'blackwell'
        ? tied.every((k) => isEquivalent(model.actions[state][k], state))
        : tied.length === 1 || further.length > 0;
    demand(settled, () => `${optimum.at(state)} the witnesses are too few to settle a tie.`);
  });
  return criterion === 'blackwell' ? lastTies : ties;
}
