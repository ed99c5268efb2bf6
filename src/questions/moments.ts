/** The option `at`: one time, a list such as 0,10,100, or a range such as 0..5 or 0..1000:100. */
import { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import { quoted } from '../base/words.js';
import { type NumberLike, scalarText } from '../expression/number.js';
import type { Model } from '../model/model.js';
import { scalarsIn } from '../model/scalars.js';
import { within } from '../base/errors.js';

export type Moments = NumberLike | readonly NumberLike[];

export interface Times {
  readonly times: readonly Rational[];
  /** Whether a list or a range was given, even of one time. Results then hold an item for each. */
  readonly isList: boolean;
}

function refuse(cause: string): never {
  throw new HowardError('INVALID_OPTION', say`${option('at')} ${cause}`);
}

export function readTimes({ field, limits, given, time }: Model<unknown>, at: Moments): Times {
  const scalars = scalarsIn(field, limits, given);
  const numberOf = (value: unknown): Rational =>
    field.toRational(within(option('at'), () => scalars.read(value))) ??
    refuse('needs numbers, and holds a free parameter.');
  const checkCount = (count: number): void =>
    checkLimit(
      count,
      limits.horizon / 10,
      'The number of times',
      'Give the range a longer step, as in 0..1000:100.',
    );
  const expanded = (item: unknown): Rational[] => {
    const range = typeof item === 'string' ? /^(.+?)\.\.(?!\.)(.+?)(?::(.+))?$/s.exec(item) : null;
    if (!range) return [numberOf(item)];
    const [from, to, step] = [range[1], range[2], range[3] ?? '1'].map(numberOf);
    if (step.sign() <= 0 || to.compare(from) < 0)
      refuse(`is ${quoted(range[0])}. A range rises, as in 0..5 or 0..1000:100.`);
    const steps = to.sub(from).div(step);
    const count = Number(steps.num / steps.den) + 1;
    checkCount(count);
    return Array.from({ length: count }, (_, k) => from.add(step.mul(Rational.of(k))));
  };
  const items = [at]
    .flat()
    .flatMap((item): unknown[] => (typeof item === 'string' ? item.split(',') : [item]));
  const times = items.flatMap(expanded);
  checkCount(times.length);
  if (times.length === 0) refuse('holds no time. Give one or more.');
  const odd = times.find((x) => x.sign() < 0 || (time === 'discrete' && !x.isInteger()));
  if (odd)
    refuse(
      `is ${odd}. ${time === 'discrete' ? 'The chain moves in steps: give a whole number, 0 or more.' : 'Give a time of 0 or more.'}`,
    );
  return {
    times,
    isList: Array.isArray(at) || items.length > 1 || scalarText(at)?.includes('..') === true,
  };
}
