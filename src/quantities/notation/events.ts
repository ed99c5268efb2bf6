/**
 * Reads what stands inside P(…), and after the bar of a condition.
 *
 *     events     = either { , either }
 *     either     = both { or both }
 *     both       = single { and single }
 *     single     = not single | ( events ) | operand relation operand { relation operand }
 *     operand    = X_3 | T_a | N_a | a time | a number | a set of states
 */
import { Rational, type Sign } from '../../algebra/rational.js';
import { checkLimit } from '../../base/limits.js';
import { joined, notation } from '../../expression/notation.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import {
  AND,
  type Comparison,
  NOT,
  OR,
  readComparison,
  seesComparison,
  stateNumbers,
} from '../../model/set-reader.js';
import { complementOf, namedSet, statesWhere } from '../../model/state-sets.js';
import {
  allOf,
  anyOf,
  type Event,
  type Instant,
  isFixed,
  NEVER,
  not,
  type StoppingTime,
} from '../../solvers/events/event.js';
import type { RandomVariable, Term } from '../term.js';
import { IN, isInfinity, type QuestionReader, variablesIn } from './question-reader.js';

export interface Stated {
  readonly event: Event;
  readonly shown: Expression;
  /** The random variables in it. */
  readonly terms: readonly Term[];
  /** Whether `shown` needs brackets to be an operand. */
  readonly isCompound?: boolean;
}

interface Operand {
  readonly shown: Expression;
  readonly at: number;
  readonly term?: Term;
}

type StateVariable = Extract<RandomVariable, { kind: 'state' }>;

function connected(parts: readonly Stated[], separator: string, join: typeof allOf): Stated {
  if (parts.length === 1) return parts[0];
  const items = parts.map(({ shown, isCompound }) => (isCompound ? notation`(${shown})` : shown));
  return {
    event: join(parts.map(({ event }) => event)),
    shown: joined(items, separator),
    terms: parts.flatMap(({ terms }) => terms),
    isCompound: true,
  };
}

export function readEvents(reader: QuestionReader): Stated {
  const both = (): Stated =>
    connected(
      reader.list(() => single(reader), AND),
      ' and ',
      allOf,
    );
  const either = (): Stated => connected(reader.list(both, OR), ' or ', anyOf);
  return connected(reader.list(either), ', ', allOf);
}

function single(reader: QuestionReader): Stated {
  if (reader.take(NOT)) {
    const inner = reader.nested(() => single(reader));
    return { event: not(inner.event), shown: notation`not (${inner.shown})`, terms: inner.terms };
  }
  return reader.bracketed(() => readEvents(reader)) ?? comparisons(reader);
}

function refuseComparison(reader: QuestionReader, at: number): never {
  const kinds = 'X with a state or another X, T with a time or another T, or N with a number';
  throw reader.fault(`an event compares ${kinds}, with no arithmetic on them.`, 'UNSUPPORTED', at);
}

function operand(reader: QuestionReader): Operand {
  const at = reader.skip();
  const shown = reader.formula();
  const term = reader.termOf(shown);
  if (!term && variablesIn(reader, shown).length > 0) refuseComparison(reader, at);
  if (term?.variable?.kind === 'capped')
    throw reader.fault(
      `${toText(shown)} stands in a mean. In an event, compare the hitting time itself.`,
      'UNSUPPORTED',
      at,
    );
  return { shown, at, term: term?.variable ? term : undefined };
}

/** X in a set, if the set is what follows. */
function membership(
  reader: QuestionReader,
  { at }: StateVariable,
): Omit<Stated, 'terms'> | undefined {
  return reader.attempt(() => {
    const word = reader.take(IN);
    const sign = word ? (word[1] ? 'not in' : 'in') : readComparison(reader)?.sign;
    if (!word && sign !== '=' && sign !== '!=') return undefined;
    const from = reader.at;
    const isVariable =
      !namedSet(reader.model, reader.upcoming(), 'state') &&
      reader.tentatively(() => reader.term())?.variable?.kind === 'state';
    if (isVariable) return undefined;
    reader.at = from;
    const set = reader.sets({ prefers: word ? 'label' : 'state', isEmbedded: true }).set();
    const members =
      sign === '!=' || sign === 'not in' ? complementOf(reader.model, set.members) : set.members;
    const shown = notation` ${sign ?? ''} ${set.isCompound ? notation`(${set.shown})` : set.shown}`;
    return { event: { kind: 'in', at, states: new Set(members) }, shown };
  });
}

function comparisons(reader: QuestionReader): Stated {
  const name = reader.upcoming();
  const { at } = reader;
  const isAlone =
    reader.take(/[^,|)\]<>=≤≥≠∈\\]*/y) &&
    !seesComparison(reader) &&
    !/ in\b/.test(reader.source.slice(at, reader.at));
  reader.at = at;
  if (isAlone && namedSet(reader.model, name, 'state')) {
    const x = reader.model.time === 'discrete' ? 'X_1' : 'X(1)';
    throw reader.fault(
      `an event needs a time, as in ${x} in ${name}. For the long run, ask pi[${name}].`,
    );
  }
  let left = operand(reader);
  const [events, parts, terms]: [Event[], Expression[], Term[]] = [
    [],
    [left.shown],
    left.term ? [left.term] : [],
  ];
  for (;;) {
    const variable = left.term?.variable;
    const member = variable?.kind === 'state' ? membership(reader, variable) : undefined;
    if (member)
      return {
        event: allOf([...events, member.event]),
        shown: joined([...parts, member.shown], ''),
        terms,
      };
    const relation = readComparison(reader);
    if (!relation) break;
    const right = operand(reader);
    events.push(compared(reader, left, relation, right));
    parts.push(notation` ${relation.sign} ${right.shown}`);
    if (right.term) terms.push(right.term);
    left = right;
  }
  if (left.term && reader.sees(IN))
    throw reader.fault(
      `only X lies in a set. For a range of ${toText(left.shown)}, write such as 1 <= ${toText(left.shown)} <= 3.`,
    );
  if (events.length === 0) throw reader.unexpected('a relation such as =, < or in');
  return { event: allOf(events), shown: joined(parts, ''), terms };
}

/** The event that a − b has one of the signs, from the events a < b and a > b. */
function bySigns(holdsAt: readonly Sign[], below: Event, above: Event): Event {
  if (!holdsAt.includes(0)) return anyOf(holdsAt.map((sign) => (sign < 0 ? below : above)));
  return allOf([holdsAt.includes(-1) || not(below), holdsAt.includes(1) || not(above)]);
}

/** a < b, for times of which at most one is fixed. */
function earlier(a: Instant | StoppingTime, b: Instant | StoppingTime): Event {
  if (a.kind === 'instant') return b.kind !== 'instant' && not({ kind: 'by', time: b, at: a });
  return b.kind === 'instant'
    ? { kind: 'before', time: a, at: b }
    : { kind: 'order', first: a, second: b };
}

function numberOf(reader: QuestionReader, { shown, at }: Operand): Rational {
  const value = reader.affine(shown);
  if (value && isFixed(value)) return value.offset;
  throw reader.fault(`expected a number in place of ${toText(shown)}.`, 'SYNTAX', at);
}

function compared(
  reader: QuestionReader,
  left: Operand,
  relation: Comparison,
  right: Operand,
): Event {
  const [a, b] = [left.term?.variable, right.term?.variable];
  const { holdsAt } = relation;
  if (!a && b)
    return compared(
      reader,
      right,
      { ...relation, holdsAt: holdsAt.map((sign) => -sign as Sign) },
      left,
    );
  if (!a || a.kind === 'capped' || (b && (a.kind !== b.kind || a.kind === 'visits')))
    refuseComparison(reader, left.at);
  if (a.kind === 'state')
    return stateEvent(
      reader,
      a,
      relation,
      b?.kind === 'state' ? b : numberOf(reader, right),
      left.at,
    );
  if (a.kind === 'visits') return visitsEvent(reader, a, holdsAt, right);
  const other =
    b?.kind === 'time'
      ? b.time
      : isInfinity(right.shown)
        ? NEVER
        : reader.instantOf(right.shown, right.at);
  return bySigns(holdsAt, earlier(a.time, other), earlier(other, a.time));
}

function stateEvent(
  reader: QuestionReader,
  { at }: StateVariable,
  { sign, holdsAt }: Comparison,
  other: StateVariable | Rational,
  place: number,
): Event {
  const { model } = reader;
  const isEquality = (sign === '=' || sign === '!=') && !(other instanceof Rational);
  const numbers = isEquality
    ? model.states.map((_, i) => Rational.of(i))
    : stateNumbers(reader, model, 'an order', place);
  const against = (bound: Rational): Event => ({
    kind: 'in',
    at,
    states: new Set(statesWhere(model, (i) => holdsAt.includes(numbers[i].compare(bound)))),
  });
  if (other instanceof Rational) return against(other);
  checkLimit(
    numbers.length,
    model.limits.degree,
    'The number of states that one X is compared with another over',
  );
  return anyOf(
    numbers.map((bound, i) =>
      allOf([{ kind: 'in', at: other.at, states: new Set([i]) }, against(bound)]),
    ),
  );
}

/** There are k visits or more before a time if the k-th comes before it. */
function visitsEvent(
  reader: QuestionReader,
  { states, until, skipsStart = false }: Extract<RandomVariable, { kind: 'visits' }>,
  holdsAt: readonly Sign[],
  right: Operand,
): Event {
  const bound = isInfinity(right.shown) ? undefined : numberOf(reader, right);
  if (reader.model.time === 'continuous' || !bound?.isInteger()) {
    const cause = 'an event compares a count of visits, in discrete time, with a whole number.';
    throw reader.fault(
      `${cause} The mean and the variance of N can be asked in any time.`,
      'UNSUPPORTED',
      right.at,
    );
  }
  const count = Number(bound.num);
  checkLimit(count, reader.limits.horizon, 'The number of visits in an event');
  const atLeast = (k: number): Event =>
    k <= 0 || earlier({ kind: 'visit', states, count: k, skipsStart }, until);
  return bySigns(holdsAt, not(atLeast(count)), atLeast(count + 1));
}
