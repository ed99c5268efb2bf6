/** A question as a function of one variable, in proved decimals. It goes by the kind of the value alone. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import { attempt, HowardError, noMeaning } from '../../base/errors.js';
import { reportProgress } from '../../base/progress.js';
import { decimalValue } from '../../expression/enclose.js';
import type { Expression } from '../../expression/tree.js';
import * as ex from '../../expression/build.js';
import { type Outcome, outcomeOf } from '../evaluate.js';
import { entryName } from '../present.js';
import type { Study } from '../study.js';
import type { Question } from '../term.js';
import { decimalOf, type Entry, expressionOf } from '../values/entry.js';
import { Timetable } from '../values/timetable.js';
import { entriesOf } from '../values/value.js';

/** The value at one point. */
export interface Reading {
  readonly names: Matrix<Expression>;
  /** Nothing where an entry is undefined, or its digits cannot be proved. */
  readonly decimals: Matrix<string | undefined>;
  readonly remarks: Outcome['remarks'];
}

/** For each of some rising points, the reading or the reason why there is none. */
export type Source = (points: readonly Rational[], digits: number) => (Reading | HowardError)[];

/** Faults that may belong to one point alone. */
export function atOnePoint<R>(work: () => R): R | HowardError {
  return attempt(work, [
    'NO_MEANING',
    'INVALID_MODEL',
    'INVALID_OPTION',
    'AMBIGUOUS',
    'UNSUPPORTED',
  ]);
}

function readingOf(
  study: Study,
  outcome: Outcome,
  decimal: (entry: Entry) => string | undefined,
): Reading {
  const [{ value }] = outcome.pieces;
  if (value.kind === 'words')
    return noMeaning('Its answer is names or truth values, and only numbers can be plotted.');
  const entries = entriesOf(value);
  const results = matrix.map(entries, (entry) => atOnePoint(() => decimal(entry)));
  if (results.flat().every((result) => result instanceof HowardError))
    throw results[0]?.[0] ?? noMeaning('Its answer is empty.');
  const { tree } = outcome.question;
  const isOne = entries.flat().length === 1;
  return {
    names: matrix.map(entries, (_, i, j): Expression => {
      const name = entryName(outcome, study.model.states, value, i, j);
      const indices = [entries.length > 1 && i + 1, entries[0].length > 1 && j + 1];
      if (name !== tree || isOne) return name;
      return {
        kind: 'indexed',
        base: tree,
        indices: indices.flatMap((k) => (k ? ex.number(k) : [])),
      };
    }),
    decimals: matrix.map(results, (result) => (result instanceof HowardError ? undefined : result)),
    remarks: outcome.remarks,
  };
}

function readingAt(
  study: Study,
  question: Question,
  digits: number,
  at?: Rational,
  timetable?: Timetable,
): Reading {
  const outcome = outcomeOf(study, question, { at, timetable, prefersDecimals: true });
  return readingOf(study, outcome, (entry) => decimalOf(outcome.scope, entry, digits));
}

export function inTime(study: Study, question: Question): Source {
  return (times, digits) => {
    const timetable = new Timetable(times);
    const read = (at: Rational): Reading | HowardError =>
      atOnePoint(() => readingAt(study, question, digits, at, timetable));
    // The latest time is the first to pass a limit.
    const last = read(timetable.latest);
    return timetable.map((at) => (at === timetable.latest ? last : read(at)));
  };
}

/** The model is given each value in turn, so the question may be one that needs numbers. */
export function inParameter(
  posedAt: (value: Rational) => readonly [Study, Question],
  time?: Rational,
): Source {
  return (values, digits) =>
    values.map((value, done) => {
      if (values.length > 1) reportProgress('points', done, values.length);
      return atOnePoint(() => readingAt(...posedAt(value), digits, time));
    });
}

/** For a question that needs its letter free, as a derivative or a transform does: its formula is given each value. */
export function inFormula(study: Study, question: Question, letter: string, at?: Rational): Source {
  const outcome = outcomeOf(study, question, { at });
  const formulas = new Map<Entry, Expression | undefined>();
  return (values, digits) =>
    values.map((value) =>
      atOnePoint(() =>
        readingOf(study, outcome, (entry) => {
          const e = cached(formulas, entry, () => expressionOf(outcome.scope, entry));
          return e && decimalValue(e, digits, new Map([[letter, value]]));
        }),
      ),
    );
}
