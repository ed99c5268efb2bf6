/** Where the chain is at a time: α Pⁿ r, step by step or from its closed form. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { TIME_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { initialCounts } from '../../model/initial.js';
import { chainMatrix, indicator, type Model } from '../../model/model.js';
import { prose, separated, table } from '../../report/document.js';
import { matrixSymbol } from '../../report/results/derivation.js';
import { FREE, type Instant, isFixed } from '../../solvers/events/event.js';
import type { Working } from '../term.js';
import { boundInstant, instantExpression } from '../values/in-time.js';
import { closedFormWorking, type FunctionNames } from './closed-form.js';
import {
  isReadable,
  powerWorking,
  productWorking,
  rowsUpTo,
  sumOfProducts,
  transitionsWorking,
} from './products.js';
import type { Sheet } from './sheet.js';
import { transitionName } from './spelling.js';
import { MOST_LISTED, MOST_ROWS, stateName, times } from './written.js';

export function stepsIn({ time }: Pick<Model<unknown>, 'time'>, at: Instant): bigint | undefined {
  return time === 'discrete' && isFixed(at) ? at.offset.num : undefined;
}

/** Says where a closed form is used, unless that is at n or t itself. */
export function sayPutIn(sheet: Sheet, chain: Model<unknown>, moments: readonly Instant[]): void {
  if (moments.every(({ slope, offset }) => slope.equals(Rational.ONE) && offset.isZero())) return;
  const values = separated(
    moments.map((at) => instantExpression(chain, at)),
    ' and ',
  );
  sheet.say(prose`Now put ${values} in place of $${TIME_VARIABLE[chain.time]}$.`);
}

/** left · H · right at a time that is not a number of steps. */
export function functionWorking(
  sheet: Sheet,
  chain: Model<unknown>,
  sides: { left?: Matrix<unknown>; right?: Matrix<unknown> },
  subject: FunctionNames,
): void {
  const system = { time: chain.time, matrix: chainMatrix(chain), ...sides };
  closedFormWorking(sheet, chain, matrixSymbol(chain.time), system, subject);
}

/** The chances of the states at steps 0 to k as a table, if that is short. */
export function distributionTable(
  sheet: Sheet,
  chain: Model<unknown>,
  first: readonly unknown[],
  k: bigint,
): Matrix<unknown> | undefined {
  const { field, states } = chain;
  if (k > MOST_LISTED || states.length > MOST_LISTED) return undefined;
  const rows = rowsUpTo(chain, first, chainMatrix(chain), Number(k));
  if (!isReadable(chain, rows)) return undefined;
  sheet.say(prose`The row of each step is that of the step before, times $P$:`);
  const cells = rows.map((row, n) => [`${n}`, ...row.map((x) => field.toExpression(x))]);
  sheet.add(table(['step', ...states], cells, ['left', ...states.map(() => 'right' as const)]));
  return rows;
}

/** H at a time: whole, or from the states `from` into the set `to`. `nameAt` is the whole's name. */
export function transitionWorking(
  working: Working,
  given: Instant,
  nameAt: (moment: Expression, ...states: Expression[]) => Expression,
  from?: readonly number[],
  to?: readonly number[],
): void {
  const { sheet } = working;
  const chain = working.chain();
  const { field, states } = chain;
  const at = boundInstant(working, given);
  const steps = stepsIn(chain, at);
  if (at.offset.isZero() && isFixed(at))
    return sheet.say('At time 0 the chain is where it started.');
  if (steps === undefined) {
    const x = instantExpression(chain, FREE);
    const along = from?.length === 1 ? (to ? undefined : [...states.keys()]) : to && from;
    const entries = along
      ?.map((i) => stateName(chain, i))
      .map((index) => ({ index, name: nameAt(x, index) }));
    const sides = {
      left: from?.map((i) => indicator(chain, [i])),
      right: to && matrix.column(indicator(chain, to)),
    };
    functionWorking(sheet, chain, sides, { whole: nameAt(x), entries });
    return sayPutIn(sheet, chain, [at]);
  }
  if (steps === 1n) sheet.say(prose`One step has the probabilities of $P$ itself.`);
  if (!from || !to || from.length * to.length > MOST_LISTED) {
    if (states.length > MOST_ROWS)
      return sheet.say(
        `It comes from ${steps} multiplications by P. With ${states.length} states, they are too large to show.`,
      );
    return powerWorking(
      sheet,
      chain,
      ex.symbol('P'),
      sparse.toDense(field, chainMatrix(chain)),
      steps,
    );
  }
  transitionsWorking(
    sheet,
    chain,
    from.flatMap((i) => to.map((j) => [i, j, steps] as const)),
  );
  if (to.length < 2) return;
  sheet.say('Add up the states of the set:');
  const moment = instantExpression(chain, at);
  sheet.show(
    ...from.map((i) => [
      from.length > 1 ? nameAt(moment, stateName(chain, i)) : nameAt(moment),
      ex.sum(to.map((j) => transitionName(chain, i, j, at))),
    ]),
  );
}

/** π at a time, or its sum over a set. */
export function stateProbabilityWorking(
  working: Working,
  given: Instant,
  nameAt: (moment: Expression, state?: Expression) => Expression,
  set?: { readonly members: readonly number[]; readonly shown: Expression },
): void {
  const { sheet } = working;
  const chain = working.chain();
  const { field, states } = chain;
  const initial = initialCounts(chain) ?? [];
  const at = boundInstant(working, given);
  const steps = stepsIn(chain, at);
  if (at.offset.isZero() && isFixed(at)) return sheet.say('At time 0 it is the start itself.');
  if (steps === undefined) {
    const x = instantExpression(chain, FREE);
    const entries = states
      .map((_, i) => stateName(chain, i))
      .map((index) => ({ index, name: nameAt(x, index) }));
    const sides = { left: [initial], right: set && matrix.column(indicator(chain, set.members)) };
    functionWorking(sheet, chain, sides, {
      whole: nameAt(x, set?.shown),
      entries: set ? undefined : entries,
    });
    return sayPutIn(sheet, chain, [at]);
  }
  if (states.length > MOST_ROWS)
    return sheet.say(
      `The initial distribution is multiplied by P, ${steps} times. With ${states.length} states, that is too large to show.`,
    );
  const p = sparse.toDense(field, chainMatrix(chain));
  const rows = steps > 1n ? distributionTable(sheet, chain, initial, steps) : [initial];
  if (!rows) {
    sheet.say(prose`It is ${times(nameAt(ex.ZERO), ex.power(ex.symbol('P'), ex.number(steps)))}.`);
    return powerWorking(sheet, chain, ex.symbol('P'), p, steps);
  }
  const [now, before] = [steps, steps - 1n].map((k) => ex.number(k));
  const previous = rows[Number(steps) - 1];
  if (!set)
    return productWorking(
      sheet,
      chain,
      [nameAt(now), times(nameAt(before), ex.symbol('P'))],
      [previous],
      p,
    );
  const [entering] = matrix.transpose(
    field.multiply(p, matrix.column(indicator(chain, set.members))),
  );
  sheet.say('By total probability over the state before the last step,');
  const [[value]] = field.multiply([previous], matrix.column(entering));
  sheet.show([
    nameAt(now, set.shown),
    sumOfProducts(chain, previous, entering),
    field.toExpression(value),
  ]);
}
