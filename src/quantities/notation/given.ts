/** The frame that P, E, Var and their kin share: a start in the subscript, and a condition after a bar. */
import * as ex from '../../expression/build.js';
import { notation, subscripted } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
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

/** `name_start[subject | condition]`, if a bracket opens after the subscript. */
export function readConditioned<S extends Subject>(
  reader: QuestionReader,
  name: string,
  brackets: '()' | '[]',
  readSubject: () => S,
): Conditioned<S> | undefined {
  const start = reader.setIndex('state', false);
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
    given: { start, condition, variables },
    shown: from(start?.shown),
    entryName: from,
  };
}
