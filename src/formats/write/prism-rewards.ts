/** One reward structure as PRISM has them: a reward for each state, and one for each transition. */
import type { Model } from '../../model/model.js';
import { stateRewards } from '../../model/rewards.js';
import { compactText, transitionsOf } from './entries.js';

export interface PrismRewards {
  /** The lines of the `.srew` and the `.trew`, without their headings. */
  readonly srew: string[];
  readonly trew: string[];
  /** For each choice whose lines give only a mean: its place, the mean, targets and rewards. */
  readonly byTarget: string[][];
  /** The choices, as "state choice", that earn by a jump back to their own state at rate 1. */
  readonly loops: string[];
  readonly hasNegative: boolean;
}

/**
 * In continuous time, what an action earns per unit of time beyond its state's reward has no line
 * of its own, so it is earned by a loop, which changes nothing else. In an MDP, PRISM has one
 * reward for a choice, and wants it on each of its transitions.
 */
export function prismRewards<T>(model: Model<T>, hasChoices: boolean): PrismRewards {
  const { field, time } = model;
  const found = { srew: [], trew: [], byTarget: [], loops: [], hasNegative: false } as {
    -readonly [Key in keyof PrismRewards]: PrismRewards[Key];
  };
  const addLine = (lines: string[], place: string, value: T): void => {
    if (field.isZero(value)) return;
    lines.push(`${place} ${compactText(model, value)}`);
    found.hasNegative ||= field.toRational(value)?.sign() === -1;
  };
  stateRewards(model).forEach((standing, state) => {
    addLine(found.srew, `${state}`, standing);
    model.actions[state].forEach((action, k) => {
      const { transitions, earning } = transitionsOf(model, state, action);
      let rewards = transitions.map(({ target, reward }): [number, T] => [
        target,
        time === 'discrete' ? field.sub(reward, standing) : reward,
      ]);
      if (time === 'continuous' && !field.equals(earning, standing)) {
        found.loops.push(`${state} ${k}`);
        rewards.push([state, field.sub(earning, standing)]);
        rewards.sort(([a], [b]) => a - b);
      }
      const mean = field.sub(action.reward, standing);
      if (time === 'discrete' && hasChoices && rewards.some(([, r]) => !field.equals(r, mean))) {
        const pairs = rewards.flatMap(([target, r]) => [`${target}`, compactText(model, r)]);
        found.byTarget.push([`${state}`, `${k}`, compactText(model, mean), ...pairs]);
        rewards = rewards.map(([target]) => [target, mean]);
      }
      const start = hasChoices ? `${state} ${k}` : `${state}`;
      for (const [target, reward] of rewards) addLine(found.trew, `${start} ${target}`, reward);
    });
  });
  return found;
}
