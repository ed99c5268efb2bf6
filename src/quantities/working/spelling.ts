/** Events and path functions in the notation of questions, so that each line can itself be asked. */
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { joined, notation, spelling, subscripted, userName } from '../../expression/notation.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import { complementOf } from '../../model/state-sets.js';
import {
  type Atom,
  type Event,
  type Instant,
  instant,
  mapAtoms,
  NEVER,
  type Occupation,
  type PathFunction,
  START,
  type StoppingTime,
  type Visit,
} from '../../solvers/events/event.js';
import { named, withSteps } from '../notation/indices.js';
import { instantExpression } from '../values/in-time.js';
import { stateName } from './written.js';

type Chain = Model<unknown>;

const MOST_NAMED = 4;

function labelOf({ labels, states }: Chain, members: readonly number[]): string | undefined {
  const key = members.toSorted((a, b) => a - b).join();
  return [...labels].find(([name, own]) => own.join() === key && !states.includes(name))?.[0];
}

/** Whether the set is better named by the states that it leaves out. */
function isLongList(chain: Chain, members: readonly number[]): boolean {
  const others = chain.states.length - members.length;
  return members.length > Math.max(MOST_NAMED, others) && others > 0 && !labelOf(chain, members);
}

/** One state, a label, a list in braces, or "not" and one of those. */
export function setName(chain: Chain, set: Iterable<number>): Expression {
  const members = [...set].sort((a, b) => a - b);
  if (members.length === 1) return stateName(chain, members[0]);
  if (isLongList(chain, members))
    return notation`not ${setName(chain, complementOf(chain, members))}`;
  const label = labelOf(chain, members);
  const names = members.map((i) => stateName(chain, i));
  return label ? userName(label) : notation`{${joined(names, ', ')}}`;
}

function ofSet(chain: Chain, letter: string, set: Iterable<number>, isLate = false): Expression {
  const head = isLate ? notation`${letter}${spelling('^+', '^{+}')}` : ex.symbol(letter);
  return subscripted(head, setName(chain, set), true);
}

export function timeName(chain: Chain, time: Instant | StoppingTime): Expression {
  if (time.kind === 'instant') return instantExpression(chain, time);
  if (time === NEVER) return ex.constant('infinity');
  if (time.kind === 'visit') return ofSet(chain, 'T', time.states, time.skipsStart);
  const parts = time.parts.map((part) => timeName(chain, part));
  return notation`${time.kind}(${joined(parts, ', ')})`;
}

function stateAt(chain: Chain, at: Instant | StoppingTime): Expression {
  const [x, moment] = [ex.symbol('X'), timeName(chain, at)];
  const isStep = chain.time === 'discrete' && at.kind === 'instant';
  return isStep ? subscripted(x, moment) : notation`${x}(${moment})`;
}

export function occupationName(
  chain: Chain,
  { states, until, skipsStart }: Occupation,
): Expression {
  if (!states) return timeName(chain, until);
  const head = ofSet(chain, 'N', states, skipsStart);
  if (until === NEVER) return head;
  const isLate = skipsStart && until.kind === 'instant';
  const end = isLate ? instant(until.offset.sub(Rational.ONE), until.slope) : until;
  return notation`${head}(${timeName(chain, end)})`;
}

function isRepeated(time: StoppingTime): time is Visit {
  return time.kind === 'visit' && time.count > 1;
}

function atomName(chain: Chain, atom: Atom, holds: boolean): Expression {
  if (atom.kind === 'in') {
    const others = complementOf(chain, [...atom.states]);
    // At a time that may never come, the state need not be in either set.
    const isTurned = atom.at.kind === 'instant' && isLongList(chain, [...atom.states]);
    const states = isTurned ? others : [...atom.states];
    const signs = states.length === 1 ? ['!=', '='] : ['not in', 'in'];
    return notation`${stateAt(chain, atom.at)} ${signs[Number(holds !== isTurned)]} ${setName(chain, states)}`;
  }
  const [time, bound] = atom.kind === 'order' ? [atom.first, atom.second] : [atom.time, atom.at];
  const isClosed = atom.kind === 'by';
  if (isRepeated(time)) {
    const until =
      isClosed && bound.kind === 'instant'
        ? instant(bound.offset.add(Rational.ONE), bound.slope)
        : bound;
    const visits = occupationName(chain, { ...time, until });
    return notation`${visits} ${holds ? '>=' : '<'} ${ex.number(time.count)}`;
  }
  const signs = isClosed ? ['>', '<='] : [bound === NEVER ? '=' : '>=', '<'];
  return notation`${timeName(chain, time)} ${signs[Number(holds)]} ${timeName(chain, bound)}`;
}

/** a ≥ b and a ≤ b, which is how an equality is held. */
function equalityName(chain: Chain, first: Event, second?: Event): Expression | undefined {
  if (typeof first !== 'object' || first.kind !== 'not' || typeof second !== 'object') return;
  const { event: early } = first;
  if (typeof early !== 'object' || early.kind !== 'before' || second.kind !== 'by') return;
  const [a, b] = [early, second].map(
    ({ time, at }) => notation`${timeName(chain, time)} = ${timeName(chain, at)}`,
  );
  return toText(a) === toText(b) && ![early.time, second.time].some(isRepeated) ? a : undefined;
}

export function eventName(chain: Chain, given: Event, isInner = false): Expression {
  const event = mapAtoms(given, (atom) => (atom.kind !== 'in' || atom.states.size > 0) && atom);
  if (typeof event === 'boolean')
    return notation`${stateAt(chain, START)} ${event ? '=' : '!='} ${stateAt(chain, START)}`;
  if (event.kind === 'not') {
    const inner = event.event;
    return typeof inner === 'object' && inner.kind !== 'not' && !('events' in inner)
      ? atomName(chain, inner, false)
      : notation`not (${eventName(chain, inner)})`;
  }
  if (!('events' in event)) return atomName(chain, event, true);
  const parts: Expression[] = [];
  for (let k = 0; k < event.events.length; k++) {
    const equality =
      event.kind === 'and' && equalityName(chain, event.events[k], event.events[k + 1]);
    parts.push(equality || eventName(chain, event.events[k], true));
    if (equality) k++;
  }
  const whole = joined(parts, event.kind === 'and' ? ', ' : ' or ');
  return isInner && parts.length > 1 ? notation`(${whole})` : whole;
}

/** The factors of f besides its event. */
export function variableName(chain: Chain, f: PathFunction<unknown>): Expression | undefined {
  const { field, time } = chain;
  const factors = [
    ...(f.weights ?? []).map(
      ({ at, written }) => written?.(stateAt(chain, at)) ?? notation`f(${stateAt(chain, at)})`,
    ),
    ...(f.powers ?? []).map(({ of, power }) => ex.power(occupationName(chain, of), power)),
    ...(f.discounts ?? []).map(({ of, by }) => {
      const [base, y] = [field.toExpression(by), occupationName(chain, of)];
      return time === 'discrete'
        ? ex.power(base, y)
        : ex.call('exp', ex.negative(ex.product([base, y])));
    }),
  ].filter((factor) => !ex.isOne(factor));
  return factors.length > 0 ? ex.product(factors) : undefined;
}

/** P(A | B) or E[Y; A | B], with a start in the subscript. */
export function meanName(
  chain: Chain,
  f: PathFunction<unknown>,
  start?: Expression,
  condition: Event = true,
): Expression {
  const variable = variableName(chain, f);
  if (!variable && typeof f.event === 'boolean') return ex.number(Number(f.event));
  const event = eventName(chain, f.event);
  const subject = !variable ? event : f.event === true ? variable : notation`${variable}; ${event}`;
  const body = condition === true ? subject : notation`${subject} | ${eventName(chain, condition)}`;
  const letter = ex.symbol(variable ? 'E' : 'P');
  const head = start ? subscripted(letter, start) : letter;
  return variable ? notation`${head}[${body}]` : notation`${head}(${body})`;
}

/** The chance to go from i to j in a span of time. */
export function transitionName(chain: Chain, i: number, j: number, span: Instant): Expression {
  const letter = chain.field.parameters.includes('p') ? 'P' : 'p';
  const [pair, moment] = [[i, j].map((k) => stateName(chain, k)), instantExpression(chain, span)];
  if (chain.time === 'continuous') return named(letter, pair, moment);
  if (ex.isOne(moment)) return named(letter, pair);
  return withSteps(named(letter, pair), moment);
}
