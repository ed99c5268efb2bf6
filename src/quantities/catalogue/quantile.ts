/** The least x with P(T ≤ x) ≥ p, by a search in which every comparison is proved. */
import { bitLength } from '../../algebra/integer.js';
import * as ball from '../../algebra/numeric/ball.js';
import { provedBits } from '../../algebra/numeric/rounding.js';
import { Rational } from '../../algebra/rational.js';
import { memoized } from '../../base/cache.js';
import { noMeaning } from '../../base/errors.js';
import { reportProgress } from '../../base/progress.js';
import * as ex from '../../expression/build.js';
import { notation } from '../../expression/notation.js';
import { toText } from '../../expression/print-text.js';
import { requireNumeric } from '../../model/model.js';
import {
  atomsOf,
  type Event,
  FREE,
  instant,
  instantsOf,
  isFixed,
  NEVER,
  type StoppingTime,
  timesOf,
  visitsOf,
} from '../../solvers/events/event.js';
import { readConditioned, type Subject } from '../notation/given.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { samplesOf } from '../notation/samples.js';
import { conditionalMeans, type Given } from '../paths/conditioning.js';
import type { Quantity } from '../quantity.js';
import type { Context } from '../term.js';
import {
  composed,
  decimalOf,
  enclosed,
  enclosureOf,
  type Entry,
  exact,
  type Formula,
  signOf,
  total,
  undefinedBecause,
} from '../values/entry.js';
import { boundInstant } from '../values/in-time.js';
import { Timetable } from '../values/timetable.js';
import { entriesOf, frameOf, fromEntries, type Numbers } from '../values/value.js';
import { quantileWorking } from '../working/calculus.js';

const HALF = Rational.of(1, 2);
const TWO = Rational.of(2);
/** Up to so many states, a closed form is looked for. */
const FEW_STATES = 12;

/** P(T ≤ x) − p, for one start. */
type Excess = (x: Rational) => Entry;

function hasReached(context: Context, excess: Excess, x: Rational): boolean {
  return signOf(context, excess(x)) !== -1;
}

/** Powers of two, or 0, with the quantile above the first and no higher than the second. */
function bracket(context: Context, excess: Excess): [Rational, Rational] {
  let high = Rational.ONE;
  for (let done = 0; !hasReached(context, excess, high); high = high.mul(TWO))
    reportProgress('quantile', done++);
  if (context.time === 'discrete') return [Rational.of(high.num / 2n), high];
  while (hasReached(context, excess, high.mul(HALF))) high = high.mul(HALF);
  return [high.mul(HALF), high];
}

function inSteps(context: Context, excess: Excess): Entry {
  let [low, high] = bracket(context, excess).map(({ num }) => num);
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    [low, high] = hasReached(context, excess, Rational.of(middle)) ? [low, middle] : [middle, high];
  }
  return exact(context.field.from(high));
}

/** Abbott's refinement: of 2^stride equal parts, try the one that the secant points to. */
function inTime(context: Context, excess: Excess): Formula {
  let [low, high] = bracket(context, excess);
  let stride = 1;
  return enclosed((bits) => {
    const field = ball.realBalls(bits + 32);
    const value = (x: Rational): ball.Ball =>
      enclosureOf(context, excess(x))?.(bits + 64).re ?? ball.ZERO;
    const isBelow = (x: Rational): boolean =>
      (ball.sign(value(x)) ?? signOf(context, excess(x))) === -1;
    // So many times too wide. A time that is nearer than need be might be past what floats can tell.
    const surplus = (): Rational =>
      high
        .sub(low)
        .div(low)
        .mul(TWO.pow(provedBits(bits)));
    for (let by = surplus(); by.compare(Rational.ONE) > 0; by = surplus()) {
      const parts = 1n << BigInt(Math.min(stride, bitLength(by.num / by.den)));
      const share =
        ball.unlessTooWide(() =>
          ball.midpoint(field.div(value(low), field.sub(value(low), value(high)))),
        ) ?? HALF;
      const guess = (share.num * parts) / share.den;
      const part = guess < 0n ? 0n : guess >= parts ? parts - 1n : guess;
      const [left, right] = [part, part + 1n].map((k) =>
        low.add(high.sub(low).mul(Rational.of(k, parts))),
      );
      const isHit = isBelow(left) && !isBelow(right);
      [low, high] = isHit ? [left, right] : isBelow(left) ? [right, high] : [low, left];
      stride = isHit ? 2 * stride : Math.ceil(stride / 2);
    }
    return field.add(field.from(low), ball.noLargerThan(field.from(high.sub(low))));
  });
}

/** Where P(T ≤ t) = c + d·e^(−λt), the quantile is ln(d/(p − c))/λ. */
function ofExponential(
  context: Context,
  law: Numbers,
  row: number,
  p: Rational,
): Entry | undefined {
  if (law.kind !== 'evolving') return undefined;
  const { field } = context;
  const modes = law.trajectory
    .closedForm()
    .modes.filter(({ numerator }) => numerator.some((m) => !field.isZero(m[row][0])));
  if (
    modes.length !== 2 ||
    modes.some(({ polynomial, power }) => polynomial.length > 2 || power > 0)
  )
    return undefined;
  const [c, d] = modes.map(({ numerator }) => numerator[0][row][0]);
  const parts = [field.div(d, field.sub(field.from(p), c)), modes[1].polynomial[0]].map(exact);
  return composed(context, parts, ([ratio, rate]) => ex.quotient(ex.call('ln', ratio), rate));
}

function quantileOf(outer: Context, given: Given, time: StoppingTime, p: Rational): Numbers {
  // The times that are tried share their work as those of a table do, though they are not known ahead.
  const timetable = new Timetable([Rational.ZERO]);
  const context: Context = { ...outer, timetable, prefersDecimals: true, isDecimal: undefined };
  const condition = given.condition?.event ?? true;
  const instants = instantsOf({ event: condition }).map((at) => boundInstant(context, at));
  if (!instants.every(isFixed))
    noMeaning('The condition of a quantile needs numbers for its times.');
  const chance = (event: Event): Numbers => conditionalMeans(context, given, [{ event }])[0];
  const by = memoized((x: Rational) => entriesOf(chance({ kind: 'by', time, at: instant(x) })));
  const ever = chance({ kind: 'order', first: time, second: NEVER });
  const hasLaw =
    context.time === 'continuous' && !context.at && instants.every(({ offset }) => offset.isZero());
  const law = memoized(() =>
    hasLaw && context.chain().states.length <= FEW_STATES
      ? chance({ kind: 'by', time, at: FREE })
      : ever,
  );

  // If the law ever reaches its whole mass, it has by now: a longer path would hold a cycle.
  const visits = [time, ...atomsOf(condition).flatMap(timesOf)]
    .flatMap(visitsOf)
    .reduce((sum, { count }) => sum + count, 1);
  const lastInstant = instants.reduce(
    (most, { offset }) => (offset.compare(most) > 0 ? offset : most),
    Rational.ZERO,
  );
  const end = lastInstant.add(
    Rational.of(context.time === 'discrete' ? visits * context.chain().states.length : 0),
  );

  const entries = entriesOf(ever).map(([whole], row): Entry[] => {
    if (whole.kind === 'undefined') return [whole];
    const less = (value: Entry): Entry =>
      total(context, [value, exact(context.field.from(p.neg()))]);
    const excess: Excess = (x) => less(by(x)[row][0]);
    const [first, last] = [excess(Rational.ZERO), less(whole)].map((value) =>
      signOf(context, value),
    );
    if (first === 0 || first === 1) return [exact(context.field.zero)];
    const closed = first && last === 1 ? ofExponential(context, law(), row, p) : undefined;
    if (closed) return [closed];
    if (last !== -1) requireNumeric(context.chain(), 'This quantile');
    if (last === -1)
      return [
        undefinedBecause(
          `the chance that the time ever comes is ${decimalOf(context, whole, 6)}, which is less than ${p}`,
        ),
      ];
    if (last === 0 && !hasReached(context, excess, end))
      return [
        undefinedBecause(`the chance that the time has come tends to ${p}, and never reaches it`),
      ];
    return [context.time === 'discrete' ? inSteps(context, excess) : inTime(context, excess)];
  });
  return fromEntries(entries, frameOf(ever));
}

function readLevel(reader: QuestionReader): Rational {
  const at = reader.skip();
  const level = reader.affine(reader.formula());
  if (level && isFixed(level) && level.offset.sign() > 0 && level.offset.compare(Rational.ONE) <= 0)
    return level.offset;
  throw reader.fault(
    'the level of a quantile is a number above 0 and up to 1, such as 0.95.',
    'NO_MEANING',
    at,
  );
}

export const quantile: Quantity = {
  spellings: ['median', 'quantile'],
  forms: [
    {
      question: 'median(T_b), quantile(T_b, 0.95 | X_0 = a)',
      meaning: 'the least time by which the chance to have arrived is 1/2, or 0.95',
    },
  ],
  suggest(model) {
    const { goal, sub } = samplesOf(model);
    return model.field.parameters.length > 0
      ? []
      : [{ question: `median(${sub('T', goal)})`, meaning: `the median time to reach ${goal}` }];
  },
  read(reader, word) {
    const read = readConditioned(
      reader,
      word,
      '()',
      (): Subject & { time: StoppingTime; p: Rational } => {
        const at = reader.skip();
        const shown = reader.formula();
        const term = reader.termOf(shown);
        if (term?.variable?.kind !== 'time')
          throw reader.fault(
            `${word} takes a hitting time such as T_a, not ${toText(shown)}.`,
            'SYNTAX',
            at,
          );
        if (word !== 'median' && !reader.take(/,/y))
          throw reader.unexpected(
            'a comma and the level',
            'Write such as quantile(T_a, 0.95 | X_0 = b).',
          );
        const p = word === 'median' ? HALF : readLevel(reader);
        return {
          shown: word === 'median' ? shown : notation`${shown}, ${ex.number(p)}`,
          terms: [term],
          time: term.variable.time,
          p,
        };
      },
    );
    if (!read)
      throw reader.unexpected(
        'a bracket',
        `Write such as ${word}(T_a${word === 'median' ? '' : ', 0.95'}).`,
      );
    const { shown, entryName, given, subject } = read;
    return {
      shown,
      entryName,
      evaluate: (context) => quantileOf(context, given, subject.time, subject.p),
      working: (working) => quantileWorking(working, given, subject.time, subject.p),
    };
  },
};
