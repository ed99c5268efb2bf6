/** The frame that P, E, Var and their kin share: a start in the subscript, and a condition after a bar. */
import * as ex from '../../expression/build.js';
import { notation, subscripted } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import { namedSet } from '../../model/state-sets.js';
import type { Given } from '../paths/conditioning.js';
import type { Term } from '../term.js';
import { readEvents } from './events.js';
import { GIVEN, type QuestionReader } from './question-reader.js';

export interface Conditioned<Subject> extends Pick<Term, 'shown' | 'entryName'> {
  readonly subject: Subject;
  readonly given: Given;
}

export interface Subject {
  readonly shown: Expression;
  readonly terms: readonly Term[];
}

const STATIONARY = /_\s*(?:\{\s*(?:\\?pi|π)\s*\}|(?:\\?pi|π)(?![\p{L}\d_]))/uy;

/** The subscript of P or E: a set of states, or else π. */
export function readStart(reader: QuestionReader): Pick<Given, 'start' | 'isStationary'> {
  const isName = ['pi', 'π'].some((name) => namedSet(reader.model, name, 'state'));
  if (!isName && reader.take(STATIONARY)) return { isStationary: true };
  return { start: reader.setIndex('state', false) };
}

/** `name_start[subject | condition]`, if a bracket opens after the subscript. */
export function readConditioned<S extends Subject>(
  reader: QuestionReader,
  name: string,
  brackets: '()' | '[]',
  readSubject: () => S,
): Conditioned<S> | undefined {
  const { start, isStationary } = readStart(reader);
  const inside = reader.bracketed(() => {
    const subject = readSubject();
    return { subject, condition: reader.take(GIVEN) ? readEvents(reader) : undefined };
  });
  if (!inside) return undefined;
  const { subject, condition } = inside;
  const head = name.length > 1 ? notation`${name}` : ex.symbol(name);
  const body = condition ? notation`${subject.shown} | ${condition.shown}` : subject.shown;
  const from = (state?: Expression): Expression =>
    notation`${state ? subscripted(head, state) : head}${brackets[0]}${body}${brackets[1]}`;
  const variables = [...subject.terms, ...(condition?.terms ?? [])];
  return {
    subject,
    given: { start, isStationary, condition, variables },
    shown: from(isStationary ? ex.symbol('pi') : start?.shown),
    entryName: from,
  };
}
