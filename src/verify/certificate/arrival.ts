/**
 * The conditions for `reach` and `until`. The equations alone have false solutions, so the graph
 * must agree as well: the policy's graph says where the value is 0 or infinite, and the process's
 * graph that no policy could do better there.
 */
import { type Graph, reachable, reversed } from '../../algebra/graph.js';
import { Q } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import type { Extended } from '../../expression/scalar-field.js';
import type { Action, Model } from '../../model/model.js';
import { type Condition, demandEquations, demandNoBetter, drift, favour } from './conditions.js';
import { demand, same, type Saved } from './saved.js';

interface Arrival {
  readonly criterion: 'reach' | 'until';
  readonly target: ReadonlySet<number>;
  /** The value at the target. */
  readonly arrived: Rational;
  /** The value of never arriving. */
  readonly never: Extended<Rational>;
}

export function arrivalOf(
  { actions }: Model<Rational>,
  criterion: Arrival['criterion'],
  target: ReadonlySet<number>,
): Arrival {
  if (criterion === 'reach') return { criterion, target, arrived: Q.one, never: Q.zero };
  const earning = actions.filter((_, state) => !target.has(state)).flat();
  const signs = new Set(earning.map(({ reward }) => reward.sign()));
  demand(!(signs.has(1) && signs.has(-1)), () => 'The rewards before the target have both signs.');
  return { criterion, target, arrived: Q.zero, never: signs.has(-1) ? '-Infinity' : 'Infinity' };
}

/** Checks the values of one policy, and gives the condition on the finite ones. */
export function checkArrival(
  saved: Saved,
  { criterion, target, arrived, never }: Arrival,
): Condition {
  const { model } = saved;
  const [policy, values] = [saved.policy(), saved.key('values').extendedVector()];
  const backwards = reversed(
    policy.map((k, i) => (target.has(i) ? [] : model.actions[i][k].row.columns)),
  );
  const reaching = reachable(backwards, target);
  const unable = [...policy.keys()].filter((state) => !reaching.has(state));
  const lost = criterion === 'reach' ? new Set(unable) : reachable(backwards, unable);
  values.forEach((value, state) => {
    const due = target.has(state) ? arrived : lost.has(state) ? never : undefined;
    const agrees = due === undefined ? typeof value !== 'string' : same(value, due);
    demand(
      agrees,
      () => `${saved.at(state)} the value must be ${due ?? 'finite'} under the policy.`,
    );
  });
  const finite = values.map((value) => (typeof value === 'string' ? Q.zero : value));
  const change = drift(model, finite, criterion === 'until');
  const condition: Condition = (action, state) =>
    target.has(state) || typeof values[state] === 'string' ? Q.zero : change(action, state);
  demandEquations(saved, policy, condition, 'values');
  return condition;
}

function anyMove(model: Model<Rational>, usable: (action: Action<Rational>) => boolean): Graph {
  return model.actions.map((choice) => choice.filter(usable).flatMap(({ row }) => row.columns));
}

/** The largest part of `states` in which some policy can stay, or leave only for a `refuge`. */
function closedPart(
  model: Model<Rational>,
  states: Iterable<number>,
  refuge: (state: number) => boolean,
): Set<number> {
  const kept = new Set(states);
  const predecessors = reversed(anyMove(model, () => true));
  const doubted = [...kept];
  for (let state = doubted.pop(); state !== undefined; state = doubted.pop()) {
    const stays = model.actions[state].some(({ row }) =>
      row.columns.every((j) => kept.has(j) || refuge(j)),
    );
    if (!stays && kept.delete(state)) for (const i of predecessors[state]) doubted.push(i);
  }
  return kept;
}

/** Those of `states` from which some policy is sure to leave them. */
function almostSurelyLeft(model: Model<Rational>, states: ReadonlySet<number>): Set<number> {
  const outside = (state: number): boolean => !states.has(state);
  for (let left = [...states]; ;) {
    const kept = closedPart(model, left, outside);
    const moves = anyMove(model, ({ row }) => row.columns.every((j) => kept.has(j) || outside(j)));
    const leaving = reachable(reversed(moves), [...moves.keys()].filter(outside));
    left = [...kept].filter((state) => leaving.has(state));
    if (left.length === kept.size) return kept;
  }
}

/** Checks that the policy is optimal, and gives the actions that tie. */
export function checkArrivalOptimum(saved: Saved, arrival: Arrival): number[][] {
  const { model } = saved;
  const { criterion, target, never } = arrival;
  const condition = checkArrival(saved, arrival);
  const values = saved.key('values').extendedVector();
  const states = [...values.keys()].filter((state) => !target.has(state));
  const lost = new Set(states.filter((state) => same(values[state], never)));
  const wantsNever = favour(model, never === 'Infinity' ? Q.one : Q.one.neg());
  if (wantsNever > 0) {
    const [state] = closedPart(
      model,
      states.filter((i) => !lost.has(i)),
      () => false,
    );
    demand(
      state === undefined,
      () => `${saved.at(state)} a policy that never arrives does better.`,
    );
  } else if (criterion === 'until') {
    const [state] = almostSurelyLeft(model, lost);
    demand(
      state === undefined,
      () => `${saved.at(state)} a policy that is sure to arrive does better.`,
    );
  }
  return demandNoBetter(saved, (action, state) => {
    if (criterion === 'reach' || target.has(state)) return favour(model, condition(action, state));
    const others = action.row.columns.filter((j) => j !== state);
    const risksNever = (others.length > 0 ? others : [state]).some((j) => lost.has(j));
    if (risksNever === lost.has(state)) return favour(model, condition(action, state));
    return risksNever ? wantsNever : -wantsNever;
  });
}
