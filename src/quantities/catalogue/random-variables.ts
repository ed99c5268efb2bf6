/** X, T and N: what events are about, and what expectations are taken of. */
import { Rational } from '../../algebra/rational.js';
import { noMeaning } from '../../base/errors.js';
import * as ex from '../../expression/build.js';
import { joined, notation, spelling, subscripted } from '../../expression/notation.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import type { StateSet } from '../../model/state-sets.js';
import { prose } from '../../report/document.js';
import { type Instant, instant, NEVER, type StoppingTime } from '../../solvers/events/event.js';
import { isInfinity, type QuestionReader } from '../notation/question-reader.js';
import { samplesOf } from '../notation/samples.js';
import type { Quantity } from '../quantity.js';
import type { RandomVariable, Term } from '../term.js';
import { instantExpression } from '../values/in-time.js';

const PLUS = /\^\s*(?:\+|\{\s*\+\s*\})|⁺/y;

function random(shown: Expression, variable: RandomVariable, explain?: Term['explain']): Term {
  const name = toText(shown);
  const event = variable.kind === 'state' ? `P(${name} = ...)` : `P(${name} <= 10)`;
  const chance = variable.kind === 'capped' ? '' : `, or for a chance such as ${event}`;
  return {
    shown,
    variable,
    explain,
    evaluate: () => noMeaning(`${name} is random. Ask for its mean E[${name}]${chance}.`),
  };
}

interface Moment {
  readonly at: Instant | StoppingTime;
  readonly shown: Expression;
  readonly explain?: Term['explain'];
}

function fixedMoment(reader: QuestionReader, at: Instant): Moment {
  return { at, shown: instantExpression(reader.model, at) };
}

/** A time that may be random, as in X(T_a) and N_a(T_b). */
function readMoment(reader: QuestionReader): Moment {
  const place = reader.skip();
  const shown = reader.formula();
  const { variable, explain } = reader.termOf(shown) ?? {};
  if (variable?.kind === 'time') return { at: variable.time, shown, explain };
  if (isInfinity(shown)) return { at: NEVER, shown };
  return fixedMoment(reader, reader.instantOf(shown, place));
}

/** X(min(T_a, n)), the stopped chain, if that is what follows. */
function stoppedState(reader: QuestionReader): Term | undefined {
  return reader.tentatively(() => {
    reader.take(/_/y);
    const inside = reader.sees(/[({]\s*\\?min/y)
      ? reader.bracketed(() => reader.formula())
      : undefined;
    const { variable, explain } = (inside && reader.termOf(inside)) ?? {};
    if (!inside || variable?.kind !== 'capped') return undefined;
    return random(notation`${ex.symbol('X')}(${inside})`, { ...variable, of: 'state' }, explain);
  });
}

export const stateAtTime: Quantity = {
  spellings: ['X'],
  forms: [
    { question: 'X_3, X(1/2), X_{n+1}, X(T_a)', meaning: 'inside P and E: the state at a time' },
  ],
  read(reader) {
    const stopped = stoppedState(reader);
    if (stopped) return stopped;
    const place = reader.at;
    if (reader.sees(/[\])^]|$/y))
      throw reader.unexpected(
        'a time',
        `For the state in the long run, ask as in E_pi[${samplesOf(reader.model).stateAt(0)}].`,
      );
    const bare = (inner: QuestionReader): Moment => fixedMoment(inner, inner.bareInstant());
    const { at, shown, explain } =
      reader.subscript(readMoment, bare) ??
      reader.bracketed(() => readMoment(reader), /\(/y) ??
      bare(reader);
    if (at === NEVER) throw reader.endless(place + 1);
    const x = ex.symbol('X');
    const isStep = reader.model.time === 'discrete' && at.kind === 'instant';
    return random(
      isStep ? subscripted(x, shown) : notation`${x}(${shown})`,
      { kind: 'state', at },
      explain,
    );
  },
};

interface Target {
  readonly set: StateSet;
  readonly skipsStart: boolean;
  name(skipsStart?: boolean): Expression;
}

/** The set of T or N, with a raised + before or after it. */
function readTarget(reader: QuestionReader, letter: string): Target | undefined {
  const isPlusFirst = reader.takeHere(PLUS) !== undefined;
  const set = reader.setIndex('label');
  if (!set) return undefined;
  const skipsStart = isPlusFirst || reader.takeHere(PLUS) !== undefined;
  const name = (plus = skipsStart): Expression =>
    subscripted(
      plus ? notation`${letter}${spelling('^+', '^{+}')}` : ex.symbol(letter),
      set.shown,
      true,
    );
  return { set, skipsStart, name };
}

export const hittingTime: Quantity = {
  spellings: ['T', 'tau'],
  forms: [
    {
      question: 'T_a, T_{a,b}, T[not a]',
      meaning: 'inside P and E: the first time, from 0 on, in the set',
    },
    {
      question: 'T^+_a',
      meaning: 'the first time that a step or a jump ends in the set: the return time',
    },
  ],
  read(reader) {
    const target = readTarget(reader, 'T');
    if (!target) return undefined;
    const { set, skipsStart, name } = target;
    const states = new Set(set.members);
    const time = { kind: 'visit', states, count: 1, skipsStart } as const;
    return random(name(), { kind: 'time', time }, (context, starts) => {
      if (!starts.some((i) => states.has(i))) return;
      const next = context.time === 'discrete' ? 'the first step' : 'the first jump';
      context.remark(
        ...(skipsStart
          ? prose`${name()} counts from ${next} on. To count the start as a visit, ask ${name(false)}.`
          : prose`${name()} is 0 for a start in the set. For the time to return, from ${next} on, ask ${name(true)}.`),
      );
    });
  },
};

export const visitCount: Quantity = {
  spellings: ['N'],
  forms: [
    {
      question: 'N_a, N_a(10), N_a(T_b)',
      meaning:
        'inside P and E: the visits or the time in the set, in all, at steps 0 to 9, or before b',
    },
    { question: 'N^+_a, N^+_a(10)', meaning: 'the same from step 1 on, and at steps 1 to 10' },
  ],
  read(reader) {
    const place = reader.at;
    const target = readTarget(reader, 'N');
    if (!target) return undefined;
    const { set, skipsStart, name } = target;
    if (skipsStart && reader.model.time === 'continuous')
      throw reader.fault(
        'in continuous time N is the time spent, so it has no first step to skip. Leave out the +.',
        'NO_MEANING',
        place,
      );
    const end = reader.bracketed(() => readMoment(reader), /\(/y);
    const last = end?.at.kind === 'instant' ? end.at : undefined;
    const until =
      last && skipsStart ? instant(last.offset.add(Rational.ONE), last.slope) : (end?.at ?? NEVER);
    const whole = (plus = skipsStart): Expression =>
      end ? notation`${name(plus)}(${end.shown})` : name(plus);
    const states = new Set(set.members);
    return random(whole(), { kind: 'visits', states, until, skipsStart }, (context, starts) => {
      end?.explain?.(context, starts);
      if (context.time === 'continuous' || !(last || starts.some((i) => states.has(i)))) return;
      const steps = (plus: boolean): Expression[] | string => {
        if (!last) return plus ? 'from step 1 on' : 'from step 0 on';
        const final = instant(last.offset.sub(Rational.of(plus ? 0 : 1)), last.slope);
        return [ex.text(`at steps ${plus ? 1 : 0} to `), instantExpression(context, final)];
      };
      context.remark(
        ...prose`${whole()} counts the visits ${steps(skipsStart)}. For those ${steps(!skipsStart)}, ask ${whole(!skipsStart)}.`,
      );
    });
  },
};

export const extremeTime: Quantity = {
  spellings: ['min', 'max'],
  forms: [
    {
      question: 'min(T_a, T_b), max(T_a, T_b)',
      meaning: 'inside P and E: the earlier and the later of some times',
    },
    {
      question: 'min(T_a, 10), X(min(T_a, 10))',
      meaning: 'inside E and Var: a time that is cut off, and the stopped chain',
    },
  ],
  read(reader, word) {
    const place = reader.at;
    const moments = reader.bracketed(() => reader.list(() => readMoment(reader)));
    const parts = moments?.flatMap(({ at }) => (at.kind === 'instant' ? [] : [at]));
    const [cap, ...more] = moments?.flatMap(({ at }) => (at.kind === 'instant' ? [at] : [])) ?? [];
    if (!moments || !parts?.length || more.length > 0 || (cap && word !== 'min')) {
      const capped = word === 'min' ? ', and perhaps one fixed time, as in min(T_a, 10)' : '';
      throw reader.fault(
        `${word} takes hitting times, as in ${word}(T_a, T_b)${capped}.`,
        'SYNTAX',
        place,
      );
    }
    const shown = notation`${word}(${joined(
      moments.map((moment) => moment.shown),
      ', ',
    )})`;
    const time =
      parts.length > 1 ? ({ kind: word === 'min' ? 'min' : 'max', parts } as const) : parts[0];
    return random(
      shown,
      cap ? { kind: 'capped', of: 'time', time, cap } : { kind: 'time', time },
      (...args) => moments.forEach(({ explain }) => explain?.(...args)),
    );
  },
};
