/** Names from a model, as they are typed in the questions that are suggested for it. */
import { TIME_VARIABLE } from '../../base/time.js';
import { subscripted, userName } from '../../expression/notation.js';
import { symbol } from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { Model } from '../../model/model.js';

export interface Samples {
  /** The start, a state or a label worth reaching, and if there is one, a third. */
  readonly start: string;
  readonly goal: string;
  readonly other?: string;
  /** n or t. */
  readonly x: string;
  /** X_2, or X(2). */
  stateAt(time: string | number): string;
  /** T_a, or T["a b"]. */
  sub(letter: string, name: string): string;
  /** The name as it is typed. */
  typed(name: string): string;
}

export function samplesOf({
  field,
  states,
  actions,
  initial,
  labels,
  time,
}: Model<unknown>): Samples {
  const stays = (i: number): boolean =>
    actions[i].every(({ row }) => row.columns.every((j) => j === i));
  const first =
    initial?.findIndex((p) => !field.isZero(p)) ?? states.findIndex((_, i) => !stays(i));
  const start = Math.max(first, 0);
  const label = [...labels].find(
    ([, members]) => members.length > 0 && !members.includes(start),
  )?.[0];
  const others = [...states.keys()].filter((i) => i !== start).reverse();
  const [last = start, third] = [...others.filter(stays), ...others.filter((i) => !stays(i))];
  return {
    start: states[start],
    goal: label ?? states[last],
    other: label === undefined && third !== undefined ? states[third] : undefined,
    x: TIME_VARIABLE[time],
    stateAt: (at) => (time === 'discrete' ? `X_${at}` : `X(${at})`),
    sub: (letter, name) => toText(subscripted(symbol(letter), userName(name), /[TN]/.test(letter))),
    typed: (name) => toText(userName(name)),
  };
}
