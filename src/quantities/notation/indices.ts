/** Pieces that the quantities over states share. */
import * as ex from '../../expression/build.js';
import { joined, notation, spelling, userName } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import type { StateSet } from '../../model/state-sets.js';
import { prose } from '../../report/document.js';
import { type Instant, isFixed } from '../../solvers/events/event.js';
import type { Context, Term } from '../term.js';
import { picked } from '../values/indexing.js';
import type { QuestionReader } from './question-reader.js';

/** H[a,b] in text, with a subscript in LaTeX. A name of several letters stands upright. */
export function named(
  name: string | Expression,
  indices: readonly Expression[] = [],
  argument?: Expression,
): Expression {
  const base =
    typeof name !== 'string'
      ? name
      : name.length > 1 && name !== 'pi'
        ? notation`${name}`
        : ex.symbol(name);
  const [open, close] = [spelling('[', '_{'), spelling(']', '}')];
  const head =
    indices.length > 0
      ? notation`${base}${open}${joined(indices, ',')}${close}`
      : notation`${base}`;
  return argument ? notation`${head}(${argument})` : head;
}

/** p_{ab}^{(n)}, from the name of the entry. */
export function withSteps(entry: Expression, steps: Expression): Expression {
  return notation`${entry}${spelling('^(', '^{(')}${steps}${spelling(')', ')}')}`;
}

export function shownSets(sets: readonly StateSet[] = []): Expression[] {
  return sets.map(({ shown }) => shown);
}

/** A vector or a matrix that is worked out whole, with any indices that follow its name. */
export function wholeOrEntry(
  reader: QuestionReader,
  name: string | Expression,
  rank: 1 | 2,
  whole: Omit<Term, 'shown'>,
): Term {
  const first = rank === 1 ? reader.timelessIndex('state') : undefined;
  const indices = rank === 2 ? reader.pairIndex(name !== 'p') : first && [first];
  if (!indices) return { ...whole, shown: named(name) };
  return {
    ...whole,
    shown: named(name, shownSets(indices)),
    meaning: undefined,
    evaluate: (context) => picked(context, reader.model.states, whole.evaluate(context), indices),
  };
}

/** Some books write π(1) and v(1) for a state. Says so where a time could be taken for one. */
export function sayItIsTime(
  { study, remark }: Context,
  name: string | Expression,
  at?: Instant,
): void {
  const state = at && isFixed(at) ? `${at.offset}` : undefined;
  if (state === undefined || !study.model.states.includes(state)) return;
  remark(
    ...prose`The ${state} in round brackets is a time. For state ${state}, ask ${named(name, [userName(state)])}.`,
  );
}
