/** Events and random variables on the paths X of a chain. */
import { Rational, type Sign } from '../../algebra/rational.js';
import type { Time } from '../../base/time.js';
import type { Expression } from '../../expression/tree.js';

/** The time slope·n + offset, or slope·t + offset. */
export interface Instant {
  readonly kind: 'instant';
  readonly slope: Rational;
  readonly offset: Rational;
}

/** The time of the `count`-th visit to `states`, infinite if there is none. */
export interface Visit {
  readonly kind: 'visit';
  readonly states: ReadonlySet<number>;
  readonly count: number;
  /** Whether only arrivals count, and so not the state at time 0. */
  readonly skipsStart: boolean;
}

export type StoppingTime =
  Visit | { readonly kind: 'min' | 'max'; readonly parts: readonly StoppingTime[] };

export type Atom =
  /** X(at) is among `states`. It is not, if `at` is infinite. */
  | {
      readonly kind: 'in';
      readonly at: Instant | StoppingTime;
      readonly states: ReadonlySet<number>;
    }
  /** time ≤ at, or time < at. */
  | { readonly kind: 'by' | 'before'; readonly time: StoppingTime; readonly at: Instant }
  /** first < second. */
  | { readonly kind: 'order'; readonly first: StoppingTime; readonly second: StoppingTime };

export type Event =
  | boolean
  | Atom
  | { readonly kind: 'not'; readonly event: Event }
  | { readonly kind: 'and' | 'or'; readonly events: readonly Event[] };

/** The steps or the time spent in `states`, or anywhere, before `until`: an additive functional. */
export interface Occupation {
  readonly states?: ReadonlySet<number>;
  readonly until: Instant | StoppingTime;
  readonly skipsStart?: boolean;
}

/** The random variable 1[event] · Π Yᵏ · Π byʸ · Π values(X(at)), for occupations Y. */
export interface PathFunction<T> {
  readonly event: Event;
  readonly powers?: readonly { readonly of: Occupation; readonly power: number }[];
  /** In continuous time the factor is e^(−by·Y). Where Y is infinite it is 0. */
  readonly discounts?: readonly { readonly of: Occupation; readonly by: T }[];
  readonly weights?: readonly {
    readonly at: Instant;
    readonly values: readonly T[];
    /** The values as a formula in the state. */
    readonly written?: (state: Expression) => Expression;
  }[];
}

export const NEVER: StoppingTime = {
  kind: 'visit',
  states: new Set(),
  count: 1,
  skipsStart: false,
};

export function instant(offset: Rational, slope = Rational.ZERO): Instant {
  return { kind: 'instant', slope, offset };
}

export const START = instant(Rational.ZERO);

/** n or t itself. */
export const FREE = instant(Rational.ZERO, Rational.ONE);

/** Whether a chain has such a time: it does not fall, and in discrete time it is whole. */
export function isTimeOf(time: Time, { slope, offset }: Instant): boolean {
  const isRising = (slope.sign() || offset.sign()) >= 0;
  return isRising && (time === 'continuous' || (slope.isInteger() && offset.isInteger()));
}

export function isFixed({ slope }: Instant): boolean {
  return slope.isZero();
}

export function timeAt({ slope, offset }: Instant, x: Rational): Rational {
  return slope.mul(x).add(offset);
}

export function elapsed(from: Instant, to: Instant): Instant {
  return instant(to.offset.sub(from.offset), to.slope.sub(from.slope));
}

/** The order of two instants just after n or t = x. */
export function compareAfter(a: Instant, b: Instant, x: Rational): Sign {
  return timeAt(a, x).compare(timeAt(b, x)) || a.slope.compare(b.slope);
}

export function not(event: Event): Event {
  if (typeof event === 'boolean') return !event;
  return event.kind === 'not' ? event.event : { kind: 'not', event };
}

function connected(kind: 'and' | 'or', given: readonly Event[]): Event {
  const neutral = kind === 'and';
  if (given.includes(!neutral)) return !neutral;
  const events = given.flatMap((event): readonly Event[] => {
    if (typeof event === 'boolean') return [];
    return event.kind === kind ? event.events : [event];
  });
  return events.length > 1 ? { kind, events } : (events[0] ?? neutral);
}

export function allOf(events: readonly Event[]): Event {
  return connected('and', events);
}

export function anyOf(events: readonly Event[]): Event {
  return connected('or', events);
}

/** The event with `change` applied to each atom, and what is then settled taken out. */
export function mapAtoms(event: Event, change: (atom: Atom) => Event): Event {
  if (typeof event === 'boolean') return event;
  if (event.kind === 'not') return not(mapAtoms(event.event, change));
  if (!('events' in event)) return change(event);
  return connected(
    event.kind,
    event.events.map((part) => mapAtoms(part, change)),
  );
}

export function atomsOf(event: Event): Atom[] {
  if (typeof event === 'boolean') return [];
  if (event.kind === 'not') return atomsOf(event.event);
  return 'events' in event ? event.events.flatMap(atomsOf) : [event];
}

export function timesOf(atom: Atom): (Instant | StoppingTime)[] {
  if (atom.kind === 'order') return [atom.first, atom.second];
  return atom.kind === 'in' ? [atom.at] : [atom.time, atom.at];
}

export function visitsOf(time: Instant | StoppingTime): Visit[] {
  if (time.kind === 'instant') return [];
  return time.kind === 'visit' ? [time] : time.parts.flatMap(visitsOf);
}

export function occupationsOf({
  powers = [],
  discounts = [],
}: PathFunction<unknown>): Occupation[] {
  return [...powers, ...discounts].map(({ of }) => of);
}

export function instantsOf(f: PathFunction<unknown>): Instant[] {
  return [
    ...atomsOf(f.event).flatMap(timesOf),
    ...occupationsOf(f).map(({ until }) => until),
    ...(f.weights ?? []).map(({ at }) => at),
  ].filter((time) => time.kind === 'instant');
}

export function mapInstants<T>(
  f: PathFunction<T>,
  change: (at: Instant) => Instant,
): PathFunction<T> {
  const moved = <Part extends { of: Occupation }>(part: Part): Part =>
    part.of.until.kind === 'instant'
      ? { ...part, of: { ...part.of, until: change(part.of.until) } }
      : part;
  return {
    event: mapAtoms(f.event, (atom) =>
      atom.kind !== 'order' && atom.at.kind === 'instant' ? { ...atom, at: change(atom.at) } : atom,
    ),
    powers: f.powers?.map(moved),
    discounts: f.discounts?.map(moved),
    weights: f.weights?.map((weight) => ({ ...weight, at: change(weight.at) })),
  };
}

export function hittingTime(states: Iterable<number>, skipsStart = false): Visit {
  return { kind: 'visit', states: new Set(states), count: 1, skipsStart };
}

export function ever(time: StoppingTime): Event {
  return { kind: 'order', first: time, second: NEVER };
}
