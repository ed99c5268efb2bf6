/**
 * The values of a formula in a list of states are a column, or one value if it is the same in all.
 * Here they are taken apart and put in order.
 */
import * as matrix from '../../algebra/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import type { Sign } from '../../algebra/rational.js';
import { noMeaning } from '../../base/errors.js';
import { advice, option, say } from '../../base/hints.js';
import { TIME_VARIABLE } from '../../base/time.js';
import {
  enclosed,
  enclosureOf,
  type Entry,
  exact,
  infiniteSign,
  product,
  type Scope,
  signOf,
  total,
} from '../values/entry.js';
import { entriesOf, fromEntries, type Numbers } from '../values/value.js';

const SIFTING_BITS = 128;

export function column(entries: readonly Entry[]): Numbers {
  return fromEntries(matrix.column(entries));
}

export function cellsOf(value: Numbers, count: number): Entry[] {
  const cells = entriesOf(value).flat();
  return cells.length === count ? cells : Array<Entry>(count).fill(cells[0]);
}

/** Whether it holds no letter. */
export function isOrdered(scope: Scope, entry: Entry): boolean {
  return infiniteSign(entry) !== 0 || enclosureOf(scope, entry) !== undefined;
}

function requireOrdered(scope: Scope, entry: Entry): void {
  if (isOrdered(scope, entry)) return;
  if (entry.kind === 'undefined')
    noMeaning(`It compares a value that is undefined, because ${entry.reason}.`);
  const fix =
    scope.field.parameters.length > 0
      ? advice` Give the parameters values with ${option('set')}.`
      : advice` Give ${TIME_VARIABLE[scope.time]} values with ${option('at')}.`;
  noMeaning(say`It compares a value that holds a letter.${fix}`);
}

/** The sign of a − b, proved. */
export function compare(scope: Scope, a: Entry, b: Entry): Sign {
  const { field } = scope;
  if (infiniteSign(a) || infiniteSign(b))
    return Math.sign(infiniteSign(a) - infiniteSign(b)) as Sign;
  if (a === b && a.kind !== 'undefined') return 0;
  const gap = total(scope, [a, product(scope, exact(field.neg(field.one)), b)]);
  requireOrdered(scope, gap);
  return signOf(scope, gap) ?? 0;
}

/**
 * The greatest entry, or with `sign` −1 the least. Symmetric states have equal irrational values,
 * which no precision tells apart, so a ball about all that may be the extreme stands for it.
 */
export function extreme(scope: Scope, entries: readonly Entry[], sign: 1 | -1): Entry {
  const better = (a: Entry, b: Entry): Entry => (compare(scope, b, a) === sign ? b : a);
  const fractions = entries.filter(({ kind }) => kind !== 'formula');
  const rivals = entries.filter(({ kind }) => kind === 'formula');
  if (fractions.length > 0) rivals.push(fractions.reduce(better));
  if (rivals.length === 1) return rivals[0];
  rivals.forEach((entry) => requireOrdered(scope, entry));
  const endless = rivals.find((entry) => infiniteSign(entry) === sign);
  if (endless) return endless;
  const finite = rivals.filter((entry) => !infiniteSign(entry));
  const boxes = (all: readonly Entry[], bits: number): ball.Ball[] =>
    all.flatMap((entry) => enclosureOf(scope, entry)?.(bits).re ?? []);
  const best = (all: readonly ball.Ball[], bits: number): ball.Ball => {
    const field = ball.realBalls(bits);
    const signed = (box: ball.Ball): ball.Ball => (sign > 0 ? box : field.neg(box));
    return signed(all.map(signed).reduce((a, b) => ball.larger(field, a, b)));
  };
  const rough = boxes(finite, SIFTING_BITS);
  const lead = best(rough, SIFTING_BITS);
  const close = finite.filter((_, k) => ball.overlap(rough[k], lead));
  if (close.length === 1) return close[0];
  return enclosed((bits) => best(boxes(close, bits), bits));
}
