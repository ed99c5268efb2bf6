/**
 * Builds one action. Its expected reward is q = Σ pⱼ rⱼ, or in continuous time the earning rate
 * q = rᵢ + Σ aⱼ rⱼ, where i is its own state and j runs over the others.
 */
import * as sparse from '../algebra/sparse.js';
import type { SparseRow } from '../algebra/sparse.js';
import { within } from '../base/errors.js';
import type { Field } from '../algebra/field.js';
import type { Time } from '../base/time.js';
import type { DraftAction } from './draft.js';
import { invalid } from './loose.js';
import type { Action } from './model.js';
import { entriesWhere, type ReadRow, type RowReader, shown } from './rows.js';
import type { Scalars } from './scalars.js';

interface ActionContext<T> {
  readonly scalars: Scalars<T>;
  readonly rows: RowReader<T>;
  readonly time: Time;
  /** Whether only the sums told the kind of time. A row of rates must then give its diagonal. */
  readonly isTimeInferred: boolean;
  readonly listsEvents: boolean;
}

/** Σ a[j] · b[j] over the columns but `except`. */
function weighted<T>(field: Field<T>, a: SparseRow<T>, b: SparseRow<T>, except?: number): T {
  let total = field.zero;
  let k = 0;
  a.columns.forEach((column, j) => {
    while (b.columns[k] < column) k++;
    if (b.columns[k] === column && column !== except)
      total = field.add(total, field.mul(a.values[j], b.values[k]));
  });
  return total;
}

function durationOf<T>({ scalars, time }: ActionContext<T>, value: unknown): T {
  if (time === 'continuous')
    throw invalid('rates fix the holding time already. Give "transitions" with it, or drop it.');
  const duration = scalars.read(value);
  if ((scalars.field.toRational(duration)?.sign() ?? 1) > 0) return duration;
  throw invalid(`${shown(scalars.field, duration)} is no holding time. Give one above 0.`);
}

function rewardsOf<T>(
  { scalars, rows, time }: ActionContext<T>,
  state: number,
  action: DraftAction,
  { row, loop }: { row: SparseRow<T>; loop?: T },
): Pick<Action<T>, 'reward' | 'transitionRewards'> {
  const { field } = scalars;
  const fixed = (action.rewards ?? []).reduce<T>(
    (total, value) => field.add(total, scalars.read(value)),
    field.zero,
  );
  if (!action.transitionRewards) return { reward: fixed };
  const { columns, values } = rows.read(action.transitionRewards);
  const given = { columns, values };
  if (time === 'discrete') {
    const reward = field.add(fixed, weighted(field, row, given));
    return field.isZero(fixed) ? { reward, transitionRewards: given } : { reward };
  }
  // A reward for each jump back to the same state is earned at the rate of those jumps.
  const own = sparse.entry(field, given, state);
  const earning = field.add(fixed, loop === undefined ? own : field.mul(loop, own));
  return {
    reward: field.add(earning, weighted(field, row, given, state)),
    transitionRewards: sparse.addToEntry(field, given, state, field.sub(earning, own)),
  };
}

function movesOf<T>(
  { scalars: { field }, rows, time, isTimeInferred, listsEvents }: ActionContext<T>,
  state: number,
  read: ReadRow<T>,
): { row: SparseRow<T>; loop?: T } {
  if (time === 'discrete') return { row: rows.probabilities(read) };
  if (!listsEvents) return { row: rows.rates(read, state, !isTimeInferred) };
  const own = sparse.entry(field, read, state);
  return field.toRational(own)?.sign() === -1
    ? { row: rows.rates(read, state, false), loop: field.zero }
    : {
        row: rows.rates(
          entriesWhere(read, (k) => read.columns[k] !== state),
          state,
          true,
        ),
        loop: own,
      };
}

/** `read` is the action's row, read but not yet checked. */
export function buildAction<T>(
  context: ActionContext<T>,
  state: number,
  action: DraftAction,
  read: ReadRow<T>,
): Action<T> {
  const moves = movesOf(context, state, read);
  const rewards = within('rewards', () => rewardsOf(context, state, action, moves));
  const built = { name: action.name, row: moves.row, ...rewards };
  if (action.duration === undefined) return built;
  return { ...built, duration: within('duration', () => durationOf(context, action.duration)) };
}
