/** What `transient` and `rewards` share: a system's closed form, and its value at one time. */
import type { Matrix } from '../algebra/matrix.js';
import type { Rational } from '../algebra/rational.js';
import { HowardError } from '../base/errors.js';
import { advice, type Message, option, say } from '../base/hints.js';
import { checkLimit } from '../base/limits.js';
import * as ex from '../expression/build.js';
import { type NumberLike, readNumber } from '../expression/number.js';
import type { Expression } from '../expression/tree.js';
import { type Model, requireNumeric } from '../model/model.js';
import type { Block } from '../report/document.js';
import {
  closedFormBlocks,
  closedFormMatrix,
  type Quantity,
  type Tabled,
} from '../report/results/closed-form.js';
import { valueBlocks, valueExpression } from '../report/results/transient.js';
import type { ClosedForm } from '../transforms/closed-form.js';
import { decimalsAt } from '../transforms/decimals.js';
import { closedFormFrom } from '../transforms/inverse.js';
import { type Resolvent, resolventOf } from '../transforms/resolvent.js';
import { exactValueAt } from '../transforms/series.js';
import { closedFormDigits, exactValueDigits } from '../transforms/size.js';
import { type LinearSystem, shapeOf, withoutIdleStates } from '../transforms/system.js';
import { digitsOption } from './options.js';

export interface MomentOptions {
  /** Also give the value at this n or t. */
  readonly at?: NumberLike;
  /** Significant digits in decimals; 10 by default. In discrete time it makes `value` decimal. */
  readonly digits?: number;
}

/** A matrix function of n or t. */
export interface Evolution<T> {
  /** Left out only with `at`, where it would run to more than ten million digits. */
  readonly closedForm?: ClosedForm<T>;
  /** With `at`: exact in discrete time without `digits`, and otherwise correctly rounded decimals. */
  readonly value?: Matrix<T> | Matrix<string>;
}

/** The working that leads from the resolvent to the closed form. */
type Steps<T> = (resolvent: Resolvent<T>) => Block[];

type Solved<T> = Readonly<{ resolvent: Resolvent<T>; form: ClosedForm<T> }>;

interface Evolved<T> {
  readonly data: Evolution<T>;
  /** Given wherever the closed form is. */
  readonly resolvent?: Resolvent<T>;
  /** The closed form, or the value if one was asked for; with `steps`, both. */
  blocks(quantity: Quantity, steps?: Steps<T>, tabled?: Tabled): Block[];
  formula(): Expression;
}

/** Someone who asks for one value does not wait for a closed form longer than this. */
const MOST_DIGITS_BESIDE_A_VALUE = 10_000_000;

function readMoment<T>({ time, limits }: Model<T>, at: NumberLike): Rational {
  const moment = readNumber(at, option('at'), limits);
  if (moment.sign() >= 0 && (time === 'continuous' || moment.isInteger())) return moment;
  const wanted =
    time === 'discrete'
      ? 'The chain moves in steps: give a whole number, 0 or more.'
      : 'Give a time of 0 or more.';
  throw new HowardError('INVALID_OPTION', say`${option('at')} is ${moment.toString()}. ${wanted}`);
}

function valueAt<T>(
  chain: Model<T>,
  system: LinearSystem<T>,
  at: Rational,
  digits?: number,
): Matrix<T> | Matrix<string> {
  const { field, time, limits } = chain;
  if (time === 'discrete' && digits === undefined) {
    const oneState = advice`, or for one state with ${option('from')}`;
    const cheaper = say`Ask for decimals with ${option('digits', 10)}${shapeOf(system).rows > 1 ? oneState : ''}.`;
    checkLimit(
      exactValueDigits(field, system, at.num),
      limits.answerDigits,
      'The estimated number of digits in the exact value',
      cheaper,
    );
    return exactValueAt(field, system, at.num);
  }
  requireNumeric(chain, 'A value in decimals');
  return decimalsAt(system as LinearSystem<Rational>, at, digitsOption(digits, limits), limits);
}

export function checkClosedFormSize<T>(
  { field, limits }: Model<T>,
  system: LinearSystem<T>,
  cheaper: Message,
): void {
  checkLimit(
    closedFormDigits(field, system),
    limits.answerDigits,
    'The estimated number of digits in the closed form',
    cheaper,
  );
}

export function evolve<T>(
  chain: Model<T>,
  whole: LinearSystem<T>,
  options: MomentOptions,
): Evolved<T> {
  const { field, time, limits } = chain;
  const digits = digitsOption(options.digits, limits);
  const system = withoutIdleStates(field, whole);
  const { rows, columns } = shapeOf(system);
  const oneRow = advice`one row with ${option('from')} or ${option('initial')}, or for `;
  const cheaper = say`Ask for ${rows > 1 && columns > 1 ? oneRow : ''}one time with ${option('at')} and ${option('digits')}.`;
  const solve = (): Solved<T> =>
    field.metered(() => {
      const resolvent = resolventOf(field, whole);
      return { resolvent, form: closedFormFrom(field, resolvent) };
    });
  const derived = (
    { resolvent, form }: Solved<T>,
    quantity: Quantity,
    steps?: Steps<T>,
    tabled?: Tabled,
  ): Block[] => {
    if (steps) checkClosedFormSize(chain, whole, say`Leave out ${option('steps', true)}.`);
    return [
      ...(steps?.(resolvent) ?? []),
      ...closedFormBlocks(field, time, form, quantity, digits, tabled),
    ];
  };

  if (options.at === undefined) {
    checkClosedFormSize(chain, system, cheaper);
    const solved = solve();
    return {
      data: { closedForm: solved.form },
      resolvent: solved.resolvent,
      blocks: (quantity, steps, tabled) => derived(solved, quantity, steps, tabled),
      formula: () => closedFormMatrix(field, time, solved.form, { rows, columns }),
    };
  }

  const at = readMoment(chain, options.at);
  const value = valueAt(chain, system, at, options.digits);
  const solved =
    closedFormDigits(field, system) <= MOST_DIGITS_BESIDE_A_VALUE ? solve() : undefined;
  return {
    data: { closedForm: solved?.form, value },
    resolvent: solved?.resolvent,
    blocks: (quantity, steps, tabled) => [
      ...(steps && solved ? derived(solved, quantity, steps, tabled) : []),
      ...valueBlocks(field, quantity, at, value, digits),
    ],
    formula: () => ex.matrix(value.map((row) => row.map((entry) => valueExpression(field, entry)))),
  };
}
