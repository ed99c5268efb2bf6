/** E[f | B] = E[f·1_B] / P(B), from the start that the question, the options or the model gives. */
import { noMeaning } from '../../base/errors.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { isSemiMarkov, type Model } from '../../model/model.js';
import type { StateSet } from '../../model/state-sets.js';
import { prose } from '../../report/document.js';
import { longRunDistribution } from '../../solvers/analysis/absorption.js';
import { requireMarkov } from '../../solvers/decision/problem.js';
import {
  allOf,
  type Atom,
  atomsOf,
  compareAfter,
  elapsed,
  type Event,
  type Instant,
  instantsOf,
  isFixed,
  mapInstants,
  occupationsOf,
  type PathFunction,
  START,
  visitsOf,
} from '../../solvers/events/event.js';
import type { Context, Term } from '../term.js';
import { divide } from '../values/arithmetic.js';
import { exact, undefinedBecause } from '../values/entry.js';
import { boundInstant, type TimedScope } from '../values/in-time.js';
import { embedding, entriesOf, fromEntries, type Numbers } from '../values/value.js';
import { Expectation, frameFor, type Start } from './expectation.js';

export interface Given {
  /** The subscript of P or E. */
  readonly start?: StateSet;
  /** Whether the subscript is π. */
  readonly isStationary?: boolean;
  readonly condition?: { readonly event: Event; readonly shown: Expression };
  /** The random variables that the question names. */
  readonly variables: readonly Term[];
}

/** The model's initial distribution, or else each state in turn. */
export function usualStart({ field, states, initial }: Model<unknown>): Start {
  if (!initial) return { states: [...states.keys()] };
  const support = [...states.keys()].filter((i) => !field.isZero(initial[i]));
  return { states: support, weights: support.map((i) => initial[i]) };
}

function inEquilibrium(context: Context): Model<unknown> {
  const [chain, analysis] = [context.chain(), context.analysis()];
  requireMarkov(chain, 'A start in pi');
  if (analysis.recurrent.length > 1)
    noMeaning(
      `The chain has ${analysis.recurrent.length} recurrent classes, so it has many stationary distributions to start in.`,
    );
  return { ...chain, initial: longRunDistribution(analysis) };
}

/** The chain over the question's field, which may have z or s besides the parameters. */
function chainIn(context: Context, chain: Model<unknown>): Model<unknown> {
  if (chain.field === context.field) return chain;
  const lift = embedding(chain, context);
  const actions = chain.actions.map(([{ name, row }]) => [
    {
      name,
      row: { columns: row.columns, values: row.values.map(lift) },
      reward: context.field.zero,
    },
  ]);
  return { ...chain, field: context.field, actions, initial: chain.initial?.map(lift) };
}

interface Known {
  readonly at: Instant;
  readonly state: number;
}

/** The state that an event fixes, and when. */
function knownState(event: Event): Known | undefined {
  if (typeof event === 'boolean' || event.kind !== 'in' || event.at.kind !== 'instant')
    return undefined;
  return event.states.size === 1 ? { at: event.at, state: [...event.states][0] } : undefined;
}

/** In steps for every n, which has one formula. In continuous time, for the piece in question. */
function isNoLater(scope: TimedScope, a: Instant, b: Instant): boolean {
  const { slope, offset } = elapsed(a, b);
  if (scope.time === 'discrete' || slope.isZero()) return slope.sign() >= 0 && offset.sign() >= 0;
  scope.breakAt(offset.neg().div(slope));
  return compareAfter(a, b, scope.after) < 0;
}

function isPast(scope: TimedScope, event: Event, now: Instant): boolean {
  return atomsOf(event).every(
    (atom) => atom.kind !== 'order' && atom.at.kind === 'instant' && isNoLater(scope, atom.at, now),
  );
}

/** Whether f looks only at states from `now` on. A hitting time looks at the whole path. */
function isFuture(scope: TimedScope, f: PathFunction<unknown>, now: Instant): boolean {
  const isAtInstant = (atom: Atom): boolean => atom.kind === 'in' && atom.at.kind === 'instant';
  return (
    occupationsOf(f).length === 0 &&
    atomsOf(f.event).every(isAtInstant) &&
    instantsOf(f).every((at) => isNoLater(scope, now, at))
  );
}

function impossible({ start, condition }: Given): string {
  const what = condition
    ? `the condition ${toText(condition.shown)}`
    : `a start in ${toText(start?.shown ?? { kind: 'text', text: '' })}`;
  return `${what} has probability 0`;
}

function quotients(
  context: Context,
  given: Given,
  { chain, start, condition, functions }: Posed,
): Numbers[] {
  const below =
    condition === true ? undefined : new Expectation(context, chain, { event: condition }, start);
  const isPossible = below?.isPossible();
  if (isPossible && !isPossible.includes(true))
    noMeaning(`It is undefined, because ${impossible(given)}.`);
  const denominator = below?.value();
  return functions.map((f) => {
    const above = new Expectation(
      context,
      chain,
      { ...f, event: allOf([f.event, condition]) },
      start,
    );
    const isInfinite = above.isInfinite();
    const mean = denominator ? divide(context, above.value(), denominator) : above.value();
    if (!isInfinite.includes(true) && !isPossible?.includes(false)) return mean;
    const isSigned = f.weights?.some(({ values }) =>
      values.some((x) => context.field.toRational(x)?.sign() === -1),
    );
    const endless = isSigned
      ? undefinedBecause('it is infinite with either sign')
      : exact('Infinity');
    const entries = entriesOf(mean).map((row, i) =>
      isPossible?.[i] === false
        ? [{ ...undefinedBecause(impossible(given)), isRuledOut: true }]
        : isInfinite[i]
          ? [endless]
          : row,
    );
    return fromEntries(entries, frameFor(start));
  });
}

function remarkOnTime(
  context: Context,
  start: Start,
  condition: Event,
  events: readonly Event[],
): void {
  const x = TIME_VARIABLE[context.time];
  if (isSemiMarkov(context.study.model))
    context.remark(
      'Time is counted here in transitions, whatever their durations. For mean times, ask passage[a,b].',
    );
  if (!instantsOf({ event: condition }).every(isFixed))
    context.remark(
      ...prose`This holds at each $${x}$ at which the condition has a positive probability.`,
    );
  const jumpsAtZero = (atom: Atom): boolean =>
    atom.kind === 'before' &&
    !isFixed(atom.at) &&
    visitsOf(atom.time).some(({ states }) => start.states.some((i) => states.has(i)));
  if (context.time === 'continuous' && [condition, ...events].flatMap(atomsOf).some(jumpsAtZero))
    context.remark(...prose`This holds for $t > 0$.`);
}

/** Means under a condition, with the start taken out of it. */
interface Posed {
  readonly chain: Model<unknown>;
  readonly start: Start;
  readonly condition: Event;
  readonly functions: readonly PathFunction<unknown>[];
  /** The instant that has become time 0, by the Markov property. */
  readonly restart?: Instant;
}

export function posedMeans(
  context: Context,
  given: Given,
  asked: readonly PathFunction<unknown>[],
): Posed {
  const chain = chainIn(context, given.isStationary ? inEquilibrium(context) : context.chain());
  const bound = (f: PathFunction<unknown>): PathFunction<unknown> =>
    mapInstants(f, (at) => boundInstant(context, at));
  const functions = asked.map(bound);
  const subscript: Event = given.start
    ? { kind: 'in', at: START, states: new Set(given.start.members) }
    : true;
  const whole = allOf([subscript, bound({ event: given.condition?.event ?? true }).event]);
  const parts = typeof whole === 'object' && whole.kind === 'and' ? whole.events : [whole];
  const from = (state: number): Start => ({ states: [state], weights: [context.field.one] });

  const opening = parts.find((part) => knownState(part) && isPast(context, part, START));
  const first = opening && knownState(opening);
  const start = first ? from(first.state) : usualStart(chain);
  const rest = parts.filter((part) => part !== opening);
  remarkOnTime(
    context,
    start,
    allOf(rest),
    functions.map(({ event }) => event),
  );
  for (const variable of given.variables) variable.explain?.(context, start.states);

  // The Markov property: where the condition fixes a state that parts the past from all that is asked,
  // the chain starts afresh there, provided only that the past can happen.
  const present = rest
    .flatMap((part) => knownState(part) ?? [])
    .find(
      ({ at }) =>
        functions.every((f) => isFuture(context, f, at)) &&
        rest.every((event) => isPast(context, event, at) || isFuture(context, { event }, at)),
    );
  if (!present) return { chain, start, condition: allOf(rest), functions };
  if (!new Expectation(context, chain, { event: allOf(rest) }, start).isPossible().includes(true))
    noMeaning(`It is undefined, because ${impossible(given)}.`);
  const afresh = (f: PathFunction<unknown>): PathFunction<unknown> =>
    mapInstants(f, (at) => elapsed(present.at, at));
  const ahead = afresh({
    event: allOf(rest.filter((event) => !isPast(context, event, present.at))),
  }).event;
  return {
    chain,
    start: from(present.state),
    condition: ahead,
    functions: functions.map(afresh),
    restart: present.at,
  };
}

export function conditionalMeans(
  context: Context,
  given: Given,
  asked: readonly PathFunction<unknown>[],
): Numbers[] {
  return quotients(context, given, posedMeans(context, given, asked));
}
