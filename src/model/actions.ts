/**
 * Builds one action. Its expected reward is q = Σ pⱼ rⱼ, or in continuous time the earning rate
 * q = rᵢ + Σ aⱼ rⱼ, where i is its own state and j runs over the others.
 */
import * as sparse from '../algebra/sparse.js';
import type { SparseRow } from '../algebra/sparse.js';
import { ensure, within } from '../base/errors.js';
import { type Field, sumOf } from '../algebra/field.js';
import type { Time } from '../base/time.js';
import type { DraftAction, DraftRewards, DraftRow } from './draft.js';
import { invalid } from './loose.js';
import type { Action, Earnings } from './model.js';
import { entriesWhere, type ReadRow, type RowReader, shown } from './rows.js';
import type { Scalars } from './scalars.js';

export interface ActionContext<T> {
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

/** The values that a row lists for each state. */
function byTarget({ columns, values }: DraftRow): Map<number, unknown[]> {
  const lists = new Map<number, unknown[]>();
  values.forEach((value, k) => {
    const target = columns?.[k] ?? k;
    if (!lists.get(target)?.push(value)) lists.set(target, [value]);
  });
  return lists;
}

/** Events with one target become one transition, which earns the mean of their rewards by weight. */
function withEventsMerged<T>(scalars: Scalars<T>, events: DraftRow, rewards: DraftRow): DraftRow {
  const { columns } = rewards;
  if (!columns || new Set(columns).size === columns.length) return rewards;
  const { field, read } = scalars;
  const [weightsOf, rewardsOf] = [byTarget(events), byTarget(rewards)];
  const values = [...rewardsOf].map(([target, own]) => {
    if (own.length === 1) return own[0];
    const weights = (weightsOf.get(target) ?? []).map((weight) => read(weight));
    ensure(weights.length === own.length, 'each event has its reward');
    const total = sumOf(field, weights);
    const earned = sumOf(
      field,
      own.map((value, k) => field.mul(weights[k], read(value))),
    );
    return field.isZero(total) ? total : field.div(earned, total);
  });
  return { columns: [...rewardsOf.keys()], values };
}

/** The rate of the events that lead back to the same state. A negative entry is a diagonal. */
function loopRate<T>({ field, read }: Scalars<T>, state: number, { columns, values }: DraftRow): T {
  const loops = values.filter((_, k) => (columns?.[k] ?? k) === state);
  const rate = sumOf(
    field,
    loops.map((value) => read(value)),
  );
  return field.toRational(rate)?.sign() === -1 ? field.zero : rate;
}

/** What `given` earns an action that was `written` so, and whose checked row is `row`. */
export function earningsOf<T>(
  { scalars, rows, time, listsEvents }: ActionContext<T>,
  state: number,
  given: DraftRewards,
  { written, row }: { written: DraftRow; row: SparseRow<T> },
): Earnings<T> {
  const { field } = scalars;
  const sum = (start: T, values: readonly unknown[] = []): T =>
    values.reduce<T>((total, value) => field.add(total, scalars.read(value)), start);
  const stateReward = sum(field.zero, given.stateRewards);
  const told = listsEvents && { stateReward };
  const fixed = sum(stateReward, given.rewards);
  if (!given.transitionRewards) return { reward: fixed, ...told };
  const { columns, values } = rows.read(
    listsEvents
      ? withEventsMerged(scalars, written, given.transitionRewards)
      : given.transitionRewards,
  );
  const byMove = { columns, values };
  if (time === 'discrete') {
    const reward = field.add(fixed, weighted(field, row, byMove));
    return { reward, ...(field.isZero(fixed) && { transitionRewards: byMove }), ...told };
  }
  // A reward for each jump back to the same state is earned at the rate of those jumps.
  const own = sparse.entry(field, byMove, state);
  const earning = field.add(
    fixed,
    listsEvents ? field.mul(loopRate(scalars, state, written), own) : own,
  );
  return {
    reward: field.add(earning, weighted(field, row, byMove, state)),
    transitionRewards: sparse.addToEntry(field, byMove, state, field.sub(earning, own)),
    ...told,
  };
}

function movesOf<T>(
  { scalars: { field }, rows, time, isTimeInferred, listsEvents }: ActionContext<T>,
  state: number,
  read: ReadRow<T>,
): SparseRow<T> {
  if (time === 'discrete') return rows.probabilities(read);
  if (!listsEvents) return rows.rates(read, state, !isTimeInferred);
  const hasDiagonal = field.toRational(sparse.entry(field, read, state))?.sign() === -1;
  if (hasDiagonal) return rows.rates(read, state, false);
  return rows.rates(
    entriesWhere(read, (k) => read.columns[k] !== state),
    state,
    true,
  );
}

/** `read` is the action's row, read but not yet checked. */
export function buildAction<T>(
  context: ActionContext<T>,
  state: number,
  action: DraftAction,
  read: ReadRow<T>,
): Action<T> {
  const { name, label, row: written } = action;
  const row = movesOf(context, state, read);
  const earnings = within('rewards', () => earningsOf(context, state, action, { written, row }));
  const { reward, stateReward, transitionRewards } = earnings;
  // One literal keeps the actions of a large model small.
  const built =
    context.listsEvents && label === undefined && !transitionRewards
      ? { name, row, reward, stateReward }
      : { name, ...(label !== undefined && { label }), row, ...earnings };
  if (action.duration === undefined) return built;
  return { ...built, duration: within('duration', () => durationOf(context, action.duration)) };
}
