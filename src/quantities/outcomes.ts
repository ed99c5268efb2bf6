/** The outcomes of one question at several times. All have the same shape. */
import * as matrix from '../algebra/matrix.js';
import type { Rational } from '../algebra/rational.js';
import { memoized } from '../base/cache.js';
import { attempt, HowardError } from '../base/errors.js';
import { FOR_PAPER, worded } from '../base/hints.js';
import { TIME_VARIABLE } from '../base/time.js';
import { prose } from '../report/document.js';
import { type Outcome, outcomeOf, type Request } from './evaluate.js';
import type { Study } from './study.js';
import type { Question } from './term.js';
import { undefinedBecause } from './values/entry.js';
import type { Timetable } from './values/timetable.js';
import { type Axis, entriesOf, frameOf, fromEntries, shapeOf } from './values/value.js';

/** With a row for each start, even at a time when the start does not matter. */
function byStart(outcome: Outcome, rows?: Axis): Outcome {
  const [piece] = outcome.pieces;
  if (!rows?.isStart || piece.value.rows || piece.value.kind === 'words') return outcome;
  const [row] = entriesOf(piece.value);
  const value = fromEntries(
    rows.states.map(() => row),
    { rows, columns: piece.value.columns },
  );
  return { ...outcome, pieces: [{ ...piece, value, isFromEveryStart: false }] };
}

function undefinedLike(like: Outcome, at: Rational, error: HowardError): Outcome {
  const [piece] = like.pieces;
  const { rows, columns } = shapeOf(piece.value);
  const entries = matrix.build(rows, columns, () => undefinedBecause('it has no value then'));
  const x = TIME_VARIABLE[like.scope.time];
  return {
    ...like,
    pieces: [{ ...piece, value: fromEntries(entries, frameOf(piece.value)) }],
    remarks: [prose`There is no value at $${x} = ${`${at}`}$. ${worded(error.words, FOR_PAPER)}`],
  };
}

/** A time at which the question has no meaning, as E[N_a(t)]/t has none at 0, does not hide the others. */
export function outcomesAt(
  study: Study,
  question: Question,
  request: Request & { readonly timetable: Timetable },
): Outcome[] {
  const tried = memoized((at: Rational) =>
    attempt(() => outcomeOf(study, question, { ...request, at }), ['NO_MEANING']),
  );
  // The latest time is the first to pass a limit.
  tried(request.timetable.latest);
  const found = request.timetable.map((at) => ({ at, result: tried(at) }));
  const defined = found.flatMap(({ result }) => (result instanceof HowardError ? [] : [result]));
  const rows = defined.map(({ pieces }) => pieces[0].value.rows).find(Boolean);
  const failure = found.find(({ result }) => result instanceof HowardError)?.result;
  const hasNumbers = defined.some(({ pieces }) => pieces[0].value.kind !== 'words');
  if (failure instanceof HowardError && !hasNumbers) throw failure;
  return found.map(({ at, result }) =>
    byStart(result instanceof HowardError ? undefinedLike(defined[0], at, result) : result, rows),
  );
}
