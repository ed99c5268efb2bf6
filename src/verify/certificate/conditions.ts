/**
 * An optimality condition gives each action an excess: its test quantity less what the result says
 * the state is worth. The policy's own actions must have none, and no action may have a better one.
 */
import { overCommonDenominator, Rational, type Sign } from '../../algebra/rational.js';
import { Q } from '../../algebra/field.js';
import { quoted } from '../../base/words.js';
import type { Action, Model, Policy } from '../../model/model.js';
import { demand, type Saved } from './saved.js';

export type Condition = (action: Action<Rational>, state: number) => Rational;

/** Σⱼ pᵢⱼxⱼ, or Σⱼ aᵢⱼxⱼ. */
export function expected({ row }: Action<Rational>, x: readonly Rational[]): Rational {
  const weights = overCommonDenominator(row.values);
  const values = overCommonDenominator(row.columns.map((j) => x[j]));
  const sum = weights.numerators.reduce((total, w, k) => total + w * values.numerators[k], 0n);
  return Rational.of(sum, weights.denominator * values.denominator);
}

/** The rate at which x changes, with the reward if `paid`, less `level`. */
export function drift(
  { time }: Model<Rational>,
  x: readonly Rational[],
  paid: boolean,
  level?: readonly Rational[],
): Condition {
  return (action, state) =>
    expected(action, x)
      .sub(time === 'discrete' ? x[state] : Q.zero)
      .add(paid ? action.reward : Q.zero)
      .div(action.duration ?? Q.one)
      .sub(level?.[state] ?? Q.zero);
}

/** Positive if an excess is in the objective's favour. */
export function favour({ objective }: Model<Rational>, excess: Rational): Sign {
  return (objective === 'maximize' ? excess : excess.neg()).sign();
}

/** `keys` names the numbers that the condition is about. */
export function demandEquations(
  saved: Saved,
  policy: Policy,
  condition: Condition,
  keys: string,
): void {
  policy.forEach((action, state) =>
    demand(
      condition(saved.model.actions[state][action], state).isZero(),
      () => `${saved.at(state)} the policy's equation does not hold for the ${keys}.`,
    ),
  );
}

/** Demands that no action is `better`, and gives for each state those that tie. */
export function demandNoBetter(
  saved: Saved,
  advantage: (action: Action<Rational>, state: number) => number,
): number[][] {
  return saved.model.actions.map((choice, state) =>
    choice.flatMap((action, k) => {
      const order = advantage(action, state);
      demand(order <= 0, () => `${saved.at(state)} the action ${quoted(action.name)} does better.`);
      return order === 0 ? [k] : [];
    }),
  );
}
