/** Matrices over the states, of which a column costs much less than the whole. */
import type { Matrix } from '../../algebra/matrix.js';
import type { Rational } from '../../algebra/rational.js';
import { command, type Message, say } from '../../base/hints.js';
import type { StateSet } from '../../model/state-sets.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import type { Means } from '../../solvers/certified/totals.js';
import type { Context, Term } from '../term.js';
import { picked } from '../values/indexing.js';
import { inFractions, solvedColumn } from '../values/solved.js';
import { everyState, exactMatrix, type Frame } from '../values/value.js';
import { named, shownSets } from './indices.js';
import type { QuestionReader } from './question-reader.js';
import type { Sheet } from '../working/sheet.js';

export interface ByColumns extends Pick<Term, 'meaning'> {
  whole(analysis: Analysis<unknown>): Matrix<unknown>;
  /** Of the whole, if its rows and columns are not just all the states. */
  frame?(context: Context): Frame;
  /** The one column for a set of states, with a row for every state. */
  column(analysis: Analysis<unknown>, members: readonly number[]): Matrix<unknown>;
  /** The same in balls, for a large chain. */
  certified?(analysis: Analysis<Rational>, members: readonly number[]): Means | undefined;
  working(
    sheet: Sheet,
    analysis: Analysis<unknown>,
    to?: readonly number[],
    from?: readonly number[],
  ): void;
  /** Says which convention the entries follow, where that matters. */
  explain?(context: Context, from: StateSet, to: StateSet): void;
}

/** The way out where the whole matrix is past a limit. */
export function oneEntry(name: string): Message {
  return say`ask for one entry, as in ${name}[a,b], with ${command('ask')}`;
}

/** `name`, `name[a]` or `name[a,b]`. `key` is the same for all spellings of the quantity. */
export function wholeOrColumn(
  reader: QuestionReader,
  name: string,
  key: string,
  { meaning, whole, frame, column, certified, working, explain }: ByColumns,
): Term {
  const row = reader.roundState('state', true);
  const indices = row ? [row] : reader.pairIndex(true);
  const [from, to] = indices ?? [];
  return {
    shown: named(name, shownSets(indices)),
    meaning: from ? undefined : meaning,
    working: (context) => working(context.sheet, context.analysis(), to?.members, from?.members),
    evaluate(context) {
      const analysis = context.analysis();
      const { chain } = analysis;
      const rows = everyState(chain);
      if (to) explain?.(context, from, to);
      const value = to
        ? solvedColumn(
            context,
            rows.states,
            () =>
              context.study.once(`${key} ${to.members}`, () => column(analysis, to.members)).flat(),
            () => certified?.(inFractions(analysis), to.members),
            { rows },
          )
        : exactMatrix(
            context.study.once(key, () => whole(analysis)),
            frame?.(context) ?? { rows, columns: rows },
          );
      return from ? picked(context, chain.states, value, [from]) : value;
    },
  };
}
