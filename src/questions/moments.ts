/** The option `at`: one time, a list such as 0,10,100, or a range such as 0..5 or 0..1000:100. */
import { toSignificant } from '../algebra/decimal.js';
import { bitLength } from '../algebra/integer.js';
import { Rational } from '../algebra/rational.js';
import { attempt, HowardError, invalidOption } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import { quoted } from '../base/words.js';
import * as ex from '../expression/build.js';
import { type NumberLike, scalarText } from '../expression/number.js';
import type { Expression } from '../expression/tree.js';
import { numberOption } from '../model/adjust.js';
import type { Model } from '../model/model.js';

export type Moments = NumberLike | readonly NumberLike[];

export interface Times {
  readonly times: readonly Rational[];
  /** Each for a reader: a decimal if it was typed as one. */
  readonly shown: readonly Expression[];
  /** Whether a list or a range was given, even of one time. Results then hold an item for each. */
  readonly isList: boolean;
}

function refuse(cause: string): never {
  invalidOption(say`${option('at')} ${cause}`);
}

/** A decimal point that is no part of a range's dots, or an exponent. */
const DECIMAL = /(?<!\.)\.\d|\de[-+]?\d/i;

function shownTime(time: Rational, typed: unknown): Expression {
  const places = bitLength(time.den);
  const isDecimal =
    DECIMAL.test(scalarText(typed) ?? '') && 10n ** BigInt(places) % time.den === 0n;
  return isDecimal
    ? ex.decimal(toSignificant(time, bitLength(time.num) + places))
    : ex.number(time);
}

export function readTimes(model: Model<unknown>, at: Moments): Times {
  const { limits, time } = model;
  const numberOf = (value: unknown): Rational => {
    const number = attempt(() => numberOption(model, value, 'at'), ['SYNTAX']);
    if (!(number instanceof HowardError)) return number;
    throw new HowardError(number.code, [
      number.words,
      ' Write one time as 5, a list as 0,10,100, or a range as 0..5.',
    ]);
  };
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
  const [times, shown]: [Rational[], Expression[]] = [[], []];
  for (const item of items) {
    for (const x of expanded(item)) {
      times.push(x);
      shown.push(shownTime(x, item));
    }
    checkCount(times.length);
  }
  if (times.length === 0) refuse('holds no time. Give one or more.');
  const odd = times.find((x) => x.sign() < 0 || (time === 'discrete' && !x.isInteger()));
  if (odd)
    refuse(
      `is ${odd}. ${time === 'discrete' ? 'The chain moves in steps: give a whole number, 0 or more.' : 'Give a time of 0 or more.'}`,
    );
  return {
    times,
    shown,
    isList: Array.isArray(at) || items.length > 1 || scalarText(at)?.includes('..') === true,
  };
}
