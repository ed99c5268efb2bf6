/** What the writers of tables and of PRISM's files share. */
import { toPlaces } from '../../algebra/decimal.js';
import * as sparse from '../../algebra/sparse.js';
import type { Action, Model } from '../../model/model.js';
import { entryText } from '../../model/to-spec.js';
import { flow } from './model-file.js';

/** With more digits than this, a decimal could be taken for a rounded one. */
const SHORT_PLACES = 11;

/** A short decimal where that is exact, since every program reads one. Otherwise, a fraction. */
export function compactText<T>(model: Model<T>, value: T): string {
  const number = model.field.toRational(value);
  if (number && !number.isInteger() && 10n ** BigInt(SHORT_PLACES) % number.den === 0n) {
    const decimal = toPlaces(number, SHORT_PLACES).replace(/0+$/, '');
    if (decimal.replace(/^[-0.]+|\./g, '').length <= SHORT_PLACES) return decimal;
  }
  return entryText(model, value).replaceAll(' ', '');
}

/** A move to one state, with the reward for making it. */
export interface Transition<T> {
  readonly target: number;
  readonly weight: T;
  readonly reward: T;
}

/**
 * The transitions of an action, and in continuous time what it earns per unit of time. In discrete
 * time the probabilities sum to 1, so an expected reward can stand on every transition.
 */
export function transitionsOf<T>(
  { field, time }: Model<T>,
  state: number,
  { row, reward, transitionRewards }: Action<T>,
): { transitions: Transition<T>[]; earning: T } {
  const given = transitionRewards && new Map(sparse.entries(transitionRewards));
  const rewardAt = (target: number, otherwise: T): T =>
    given ? (given.get(target) ?? field.zero) : otherwise;
  const isDiscrete = time === 'discrete';
  const transitions = sparse
    .entries(row)
    .filter(([target]) => isDiscrete || target !== state)
    .map(([target, weight]) => ({
      target,
      weight,
      reward: rewardAt(target, isDiscrete ? reward : field.zero),
    }));
  return { transitions, earning: isDiscrete ? field.zero : rewardAt(state, reward) };
}

/** The comment lines that carry what a format has no place for. */
export function annotationLines(annotations: object): string[] {
  return Object.entries(annotations).map(([key, value]) => `# howard.${key}: ${flow(value)}`);
}
