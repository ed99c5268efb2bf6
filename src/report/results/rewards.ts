/** Expected rewards under a fixed policy, for a reader. */
import type { Time } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import { discountedMatrix } from '../../solvers/rewards.js';
import type { ClosedForm } from '../../transforms/closed-form.js';
import { partialFractions } from '../../transforms/partial-fractions.js';
import { timeSymbol } from '../../transforms/real-form/term.js';
import type { Resolvent } from '../../transforms/resolvent.js';
import {
  accumulated,
  determinantOf,
  inverseOf,
  type Transform,
} from '../../transforms/transform.js';
import {
  type Block,
  equation,
  equations,
  namedValue,
  paragraph,
  table,
  prose,
} from '../document.js';
import type { Symbols } from './closed-form.js';
import { determinantSteps, matrixSymbol, pencilSymbol } from './derivation.js';
import { inPartialFractions, overDenominator, transformSymbol } from './partial-fractions.js';
import { opening } from './start.js';
import {
  aboutStart,
  oscillates,
  type StartOption,
  startNames,
  transformBlocks,
} from './transient.js';

/** What the rewards come to in the long run, for each state. */
export interface LongRunRewards<T> {
  /** The expected immediate reward q; in continuous time, the earning rate. */
  readonly immediate: readonly T[];
  /** Present values if discounted. Otherwise relative values: 0 at the last state of each recurrent class. */
  readonly values: readonly T[];
  /** The reward per step, or per unit of time. Absent if discounted, as are the next two. */
  readonly gain?: readonly T[];
  /** The values whose long-run mean is 0. */
  readonly bias?: readonly T[];
  /** v(n) tends to n · gain + intercept: the bias, plus the long-run mean of the terminal values. */
  readonly intercept?: readonly T[];
}

/** With more states the working goes straight to the vector: a term of the inverse would fill a page. */
const MOST_INVERTED_STATES = 6;

const [q, v] = ['q', 'v'].map(ex.symbol);

export function rewardsIntroduction<T>(chain: Model<T>, start: StartOption): Block {
  const { field, time, discount, discountRate, cohort } = chain;
  const mixed = cohort ? `of the whole cohort of ${cohort}` : 'from the initial distribution';
  const whose = start === 'distribution' ? mixed : 'from each state';
  const span = time === 'discrete' ? prose`with $n$ steps left` : prose`with the time $t$ left`;
  const rate = discount ?? discountRate;
  const discounting =
    rate === undefined
      ? []
      : [
          ', discounted at ',
          ...namedValue(time === 'discrete' ? 'β' : 'α', field.toExpression(rate)),
        ];
  return paragraph(
    ...prose`${opening(chain, 'expected total reward')} ${whose} ${span}`,
    ...discounting,
    '.',
    aboutStart(chain, start),
  );
}

/** I − zβP, or sI − (A − αI). */
function discountedPencil<T>({ time, discount, discountRate }: Model<T>): Expression {
  if (discount !== undefined)
    return pencilSymbol(time, ex.product([ex.symbol('beta'), matrixSymbol(time)]));
  if (discountRate === undefined) return pencilSymbol(time);
  return ex.difference(
    ex.product([ex.sum([transformSymbol(time), ex.symbol('alpha')]), ex.symbol('I')]),
    matrixSymbol(time),
  );
}

function recurrence<T>({ time, discount, discountRate }: Model<T>): Block {
  const [x, m] = [timeSymbol(time), matrixSymbol(time)];
  if (time === 'discrete') {
    const factor = discount === undefined ? ex.ONE : ex.symbol('beta');
    return equation(
      ex.applied(v, ex.sum([x, ex.ONE])),
      ex.sum([q, ex.product([factor, m, ex.applied(v, x)])]),
    );
  }
  const drift =
    discountRate === undefined
      ? m
      : ex.difference(m, ex.product([ex.symbol('alpha'), ex.symbol('I')]));
  return equation(
    ex.quotient(ex.symbol('dv'), ex.symbol('dt')),
    ex.sum([q, ex.product([drift, ex.applied(v, x)])]),
  );
}

/** z/(1 − z) or 1/s: what adding up over time does to a transform. */
function summing(time: Time): Expression {
  const x = transformSymbol(time);
  return time === 'discrete' ? ex.quotient(x, ex.difference(ex.ONE, x)) : ex.quotient(ex.ONE, x);
}

/** The transform of v in symbols. */
function transformEquation<T>(chain: Model<T>): Block {
  const inverse = ex.power(discountedPencil(chain), -1);
  const terminal = chain.terminal ? ex.product([inverse, ex.applied(v, ex.ZERO)]) : ex.ZERO;
  return equation(
    ex.applied(v, transformSymbol(chain.time)),
    ex.sum([ex.product([summing(chain.time), inverse, q]), terminal]),
  );
}

/** The inverse and the matrix that multiplies q, each in partial fractions, as the book has them. */
function inverseSteps<T>(chain: Model<T>, inverse: Transform<T>): Block[] {
  const { field, time } = chain;
  const name = ex.power(discountedPencil(chain), -1);
  const expanded = (transform: Transform<T>): Expression =>
    inPartialFractions(chain, partialFractions(field, transform))(transform.shape);
  return [
    paragraph('The inverse is the adjugate over the determinant:'),
    equation(name, overDenominator(chain, inverse)(inverse.shape)),
    paragraph('In partial fractions,'),
    equation(name, expanded(inverse)),
    paragraph('so the matrix that multiplies ', q, ' is'),
    equation(ex.product([summing(time), name]), expanded(accumulated(field, inverse))),
  ];
}

/** `isAlone` tells that no working for H stands before it, with the undiscounted inverse. */
export function rewardsSteps<T>(
  chain: Model<T>,
  resolvent: Resolvent<T>,
  transform: Transform<T>,
  quantity: Symbols,
  isAlone: boolean,
): Block[] {
  const { field, time, actions, terminal } = chain;
  const column = (values: readonly T[]): Expression =>
    ex.matrix(values.map((value) => [field.toExpression(value)]));
  const matrix = discountedMatrix(chain);
  const determinant = determinantOf(field, resolvent, matrix);
  const isNew = isAlone || (chain.discount ?? chain.discountRate) !== undefined;
  return [
    paragraph(time === 'discrete' ? 'The expected immediate rewards are' : 'The earning rates are'),
    equation(q, column(actions.map(([{ reward }]) => reward))),
    ...(terminal
      ? [
          paragraph('and the terminal values are'),
          equation(ex.applied(v, ex.ZERO), column(terminal)),
        ]
      : []),
    paragraph(terminal ? 'The total reward obeys' : 'The total reward starts at 0 and obeys'),
    recurrence(chain),
    paragraph('so its transform is'),
    transformEquation(chain),
    paragraph('The matrix to invert is'),
    ...determinantSteps(field, matrix, discountedPencil(chain), determinant),
    ...(isNew && matrix.length <= MOST_INVERTED_STATES
      ? inverseSteps(chain, inverseOf(field, determinant, matrix))
      : []),
    paragraph(
      quantity.entry?.(0, 0) === quantity.whole
        ? `Multiplying out, with the initial ${chain.cohort ? 'head counts' : 'distribution'} in front, gives`
        : 'Multiplying out gives',
    ),
    ...transformBlocks(field, transform, quantity, true),
    paragraph('Transforming back, term by term:'),
  ];
}

export function longRunColumns<T>(
  { field, time }: Model<T>,
  { immediate, values, gain, bias }: LongRunRewards<T>,
): { title: string; cells: Expression[] }[] {
  const columns: [string, readonly T[]][] = [
    [time === 'discrete' ? 'immediate reward' : 'earning rate', immediate],
  ];
  if (gain && bias) columns.push(['gain', gain], ['bias', bias]);
  columns.push([gain ? 'relative value' : 'present value', values]);
  return columns.map(([title, column]) => ({
    title,
    cells: column.map((value) => field.toExpression(value)),
  }));
}

/** `longRun` has an entry for each row of `start`. */
export function longRunBlocks<T>(
  chain: Model<T>,
  start: StartOption,
  longRun: LongRunRewards<T>,
  form: ClosedForm<T>,
): Block[] {
  const { field, time } = chain;
  const { gain, intercept } = longRun;
  const [starts, columns] = [startNames(chain, start), longRunColumns(chain, longRun)];
  const isMixed = start === 'distribution';
  const summary = table(
    [isMixed ? 'start' : 'state', ...columns.map(({ title }) => title)],
    starts.map((name, i) => [name, ...columns.map(({ cells }) => cells[i])]),
    ['left', ...columns.map(() => 'right' as const)],
  );
  const x = timeSymbol(time);
  if (!gain || !intercept)
    return [paragraph('As ', x, ' grows, the total reward tends to the present value.'), summary];

  const asymptotes = starts.map((name, i) => ({
    sides: [
      ex.applied(isMixed ? v : ex.indexed('v', name), x),
      ex.sum([ex.product([field.toExpression(gain[i]), x]), field.toExpression(intercept[i])]),
    ],
    relation: '→' as const,
  }));
  return [
    paragraph(
      'As ',
      x,
      ` grows, the total reward ${oscillates(field, time, form) ? 'swings about' : 'approaches'} its asymptote:`,
    ),
    equations(asymptotes),
    paragraph('Its slope is the gain.'),
    summary,
  ];
}
