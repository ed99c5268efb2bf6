/** What `transient` and `rewards` share: a system's closed form, and its values at some times. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { memoized } from '../base/cache.js';
import { invalidOption, within } from '../base/errors.js';
import { advice, option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import * as ex from '../expression/build.js';
import type { NumberLike } from '../expression/number.js';
import type { Expression } from '../expression/tree.js';
import { type Model, requireNumeric } from '../model/model.js';
import { type Name, type NameList, startingSet } from '../model/names.js';
import { type Column, tableByTime } from '../quantities/tabulate.js';
import { Timetable } from '../quantities/values/timetable.js';
import { checkClosedFormSize, type Demand, Trajectory } from '../quantities/values/trajectory.js';
import type { Block, Table } from '../report/document.js';
import {
  closedFormBlocks,
  closedFormEntries,
  type Symbols,
  type Tabled,
} from '../report/results/closed-form.js';
import {
  roundingRemark,
  type StartOption,
  valueBlock,
  valueExpression,
} from '../report/results/transient.js';
import type { ClosedForm } from '../transforms/closed-form.js';
import { timeSymbol } from '../transforms/real-form/term.js';
import type { Resolvent } from '../transforms/resolvent.js';
import { type LinearSystem, type Shape, shapeOf } from '../transforms/system.js';
import { type Moments, readTimes, type Times } from './moments.js';
import { digitsOption } from './options.js';

export interface MomentOptions<At = NumberLike> {
  /** Also give the value at this n or t, or at each of a list or a range such as "0..1000:100". */
  readonly at?: At;
  /** Significant digits in decimals; 10 by default. In discrete time it makes `value` decimal. */
  readonly digits?: number;
}

/**
 * The `value` at one time: exact in discrete time without `digits`, and otherwise correctly rounded
 * decimals.
 * @example
 * const value: ValueAt<Fraction> = transient(example('toymaker-chain'), { at: 2 }).value;
 */
export type ValueAt<T> = Matrix<T> | Matrix<string>;

/** That of one time or of several. */
export type AnyValue<T> = ValueAt<T> | readonly ValueAt<T>[];

/** A matrix function of n or t. */
export interface Evolution<T, Value = ValueAt<T>> {
  /** Left out only with `at`, where it would run to more than ten million digits. */
  readonly closedForm?: ClosedForm<T>;
  /** The times, if `at` is a list or a range. `value` then holds an item for each. */
  readonly at?: readonly T[];
  /** With `at`: exact in discrete time without `digits`, and otherwise correctly rounded decimals. */
  readonly value?: Value;
}

/** The working that leads from the resolvent to the closed form. */
type Steps<T> = (resolvent: Resolvent<T>) => Block[];

export interface Evolved<T> {
  readonly data: Evolution<T, AnyValue<T>>;
  /** Given wherever the closed form is. */
  readonly resolvent?: Resolvent<T>;
  readonly times?: Times;
  /** What the quantity is taken at: the letter n or t, or the first time. */
  readonly argument: Expression;
  /** The closed form, or the values if some were asked for; with `steps`, both. */
  blocks(quantity: Symbols, steps?: Steps<T>, tabled?: Tabled): Block[];
  /** The closed form or the value, entry by entry; with a list of times, a row for each time. */
  entries(): Matrix<Expression>;
  /** With a list of times: a column for each entry. */
  columns(quantity: Symbols): Column[];
}

/** Someone who asks for values does not wait for a closed form longer than this. */
const MOST_DIGITS_BESIDE_A_VALUE = 10_000_000;

export function startOption(
  chain: Model<unknown>,
  { from, initial }: { readonly from?: Name | NameList; readonly initial?: unknown },
): StartOption {
  if (from === undefined) return initial === undefined ? undefined : 'distribution';
  if (initial === undefined) return within(option('from'), () => startingSet(chain, from)).members;
  invalidOption(
    say`${option('from')} and ${option('initial')} both say where the chain starts. Give one of them.`,
  );
}

function cheaperThan({ rows, columns }: Shape): Demand['cheaper'] {
  const oneRow = advice`one row with ${option('from')} or ${option('initial')}, or for `;
  const oneState = advice`, or for one state with ${option('from')}`;
  return {
    form: say`Ask for ${rows > 1 && columns > 1 ? oneRow : ''}one time with ${option('at')} and ${option('digits')}.`,
    value: say`Ask for decimals with ${option('digits', 10)}${rows > 1 ? oneState : ''}.`,
  };
}

/** Exact, unless `digits` are given. */
function valuesAt<T>(
  chain: Model<T>,
  trajectory: Trajectory,
  { times }: Times,
  digits?: number,
): ValueAt<T>[] {
  const { rows, columns } = trajectory.shape;
  const timetable = new Timetable(times);
  if (times.length > 1)
    checkLimit(
      times.length * rows * columns,
      chain.limits.entries,
      'The number of entries in the table',
      say`Ask for fewer times${rows > 1 ? advice`, or for one state with ${option('from')}` : ''}.`,
    );
  if (digits === undefined) {
    trajectory.checkExact(timetable.latest.num, timetable.copies);
    return timetable.map((at) => trajectory.exactAt(at.num) as Matrix<T>);
  }
  requireNumeric(chain, 'A value in decimals');
  return timetable.map((at) => trajectory.decimalsAt(at, digits));
}

export function evolve<T>(
  chain: Model<T>,
  system: LinearSystem<T>,
  options: MomentOptions<Moments | undefined>,
): Evolved<T> {
  const { field, time, limits } = chain;
  const digits = digitsOption(options.digits, limits);
  const shape = shapeOf(system);
  const trajectory = new Trajectory(chain, system, { cheaper: cheaperThan(shape) });
  const times = options.at === undefined ? undefined : readTimes(chain, options.at);
  const isRounded = time === 'continuous' || options.digits !== undefined;
  const values = times && valuesAt(chain, trajectory, times, isRounded ? digits : undefined);
  const { resolvent, form } = (
    !times || trajectory.isShort(MOST_DIGITS_BESIDE_A_VALUE) ? trajectory.solution() : {}
  ) as { resolvent?: Resolvent<T>; form?: ClosedForm<T> };

  const entries = memoized((): Matrix<Expression> => {
    if (!values)
      return closedFormEntries(field, time, trajectory.closedForm() as ClosedForm<T>, shape);
    const shown = values.map((value) =>
      matrix.map<T | string, Expression>(value, (entry) => valueExpression(field, entry)),
    );
    return times.isList ? shown.map((rows) => rows.flat()) : shown[0];
  });
  const columns = ({ entry, cell = entry, whole }: Symbols): Column[] =>
    matrix
      .build(shape.rows, shape.columns, (i, j) => ({
        name: ex.applied(cell?.(i, j) ?? whole, timeSymbol(time)),
        cells: entries().map((row) => row[i * shape.columns + j]),
      }))
      .flat();
  const blocks: Evolved<T>['blocks'] = (quantity, steps, tabled) => {
    const isDerived = form && resolvent && (steps || !times);
    if (isDerived && steps)
      checkClosedFormSize(chain, system, say`Leave out ${option('steps', true)}.`);
    const derived = isDerived
      ? [
          ...(steps?.(resolvent) ?? []),
          ...closedFormBlocks(field, time, form, quantity, digits, tabled),
        ]
      : [];
    if (!times) return derived;
    return [
      ...derived,
      times.isList
        ? tableByTime(time, times.shown, columns(quantity))
        : valueBlock(quantity, times.shown[0], entries(), isRounded),
      ...(isRounded ? [roundingRemark(digits)] : []),
    ];
  };
  const at = times?.isList ? times.times.map((moment) => field.from(moment)) : undefined;
  return {
    data: { closedForm: form, at, value: at ? values : values?.[0] },
    resolvent,
    times,
    argument: times?.shown[0] ?? timeSymbol(time),
    blocks,
    entries,
    columns,
  };
}

/** With a list of times: these parts side by side. */
export function tableOfParts(
  { time }: Model<unknown>,
  parts: readonly (readonly [Evolved<unknown>, Symbols])[],
): Table | undefined {
  const [[{ times }]] = parts;
  if (!times?.isList) return undefined;
  return tableByTime(
    time,
    times.shown,
    parts.flatMap(([part, quantity]) => part.columns(quantity)),
  );
}
