/** The total reward of a chain up to a time: by its recursion, or in closed form. */
import * as matrix from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix, type Model } from '../../model/model.js';
import { prose } from '../../report/document.js';
import { closedFormBlocks } from '../../report/results/closed-form.js';
import { rewardsSteps } from '../../report/results/rewards.js';
import { byStart } from '../../report/results/transient.js';
import { FREE, type Instant } from '../../solvers/events/event.js';
import { discountedMatrix, rewardSystem } from '../../solvers/rewards.js';
import { closedFormFrom } from '../../transforms/inverse.js';
import { resolventOf } from '../../transforms/resolvent.js';
import { shapeOf } from '../../transforms/system.js';
import { transformFrom } from '../../transforms/transform.js';
import { named } from '../notation/indices.js';
import { instantExpression } from '../values/in-time.js';
import { closedFormWorking } from './closed-form.js';
import { sayPutIn, stepsIn } from './distribution.js';
import { isReadable } from './products.js';
import type { Sheet } from './sheet.js';
import { matrixOf, MOST_ROWS, stateName, times, weighted } from './written.js';
import { immediateWorking } from './rewards.js';

function recursionWorking(
  sheet: Sheet,
  chain: Model<unknown>,
  v: Expression,
  steps: bigint,
): boolean {
  const { field, actions, terminal, discount } = chain;
  if (steps > MOST_ROWS) return false;
  const [q, m] = [
    matrix.column(actions.map(([{ reward }]) => reward)),
    sparse.toDense(field, discountedMatrix(chain)),
  ];
  const columns = [matrix.column(terminal ?? actions.map(() => field.zero))];
  while (columns.length <= steps)
    columns.push(matrix.add(field, q, field.multiply(m, columns[columns.length - 1])));
  if (!isReadable(chain, columns.flat())) return false;
  const moves = weighted(
    field.toExpression(discount ?? field.one),
    matrixOf(chain, sparse.toDense(field, chainMatrix(chain))),
  );
  immediateWorking(sheet, chain);
  sheet.say(
    prose`The total obeys $v(n) = q + ${discount === undefined ? '' : 'β'}Pv(n − 1)$, starting from ${terminal ? 'the terminal values' : '0'}:`,
  );
  const lines = columns.map((column, n) => [
    named(v, [], ex.number(n)),
    n > 0 ? ex.sum([matrixOf(chain, q), times(moves, matrixOf(chain, columns[n - 1]))]) : undefined,
    matrixOf(chain, column),
  ]);
  sheet.show(...lines);
  return true;
}

/** The total reward of a chain up to a time. */
export function totalWorking(
  sheet: Sheet,
  chain: Model<unknown>,
  v: Expression,
  at: Instant,
): void {
  const { field, time, states } = chain;
  if (states.length > MOST_ROWS)
    return sheet.say(
      `The total follows from one equation in time for each state. With ${states.length} states, the working is too large to show.`,
    );
  const steps = stepsIn(chain, at);
  if (steps !== undefined && recursionWorking(sheet, chain, v, steps)) return;
  const system = rewardSystem(chain);
  const work = (): void => {
    immediateWorking(sheet, chain);
    if (sheet.method === 'eigen') {
      const [m, x] = [sheet.letter('M'), instantExpression(chain, FREE)];
      const entries = states
        .map((_, i) => stateName(chain, i))
        .map((index) => ({ index, name: named(v, [index], x) }));
      sheet.say(
        'Add a last entry to the vector of totals, which always holds 1 and pays the rewards. The vector then moves by',
      );
      sheet.show([m, matrixOf(chain, sparse.toDense(field, system.matrix))]);
      return closedFormWorking(sheet, chain, m, system, { whole: named(v, [], x), entries });
    }
    const resolvent = resolventOf(field, system);
    const quantity = byStart(chain, 'v', shapeOf(system), undefined);
    sheet.add(...rewardsSteps(chain, resolvent, transformFrom(field, resolvent), quantity, true));
    sheet.add(
      ...closedFormBlocks(field, time, closedFormFrom(field, resolvent), quantity, sheet.digits),
    );
  };
  sheet.once(
    `total ${chain.chosenRewards} ${[chain.discount, chain.discountRate, chain.terminal].map(Boolean)}`,
    work,
    () => sheet.say('The closed form of the total was found above.'),
  );
  sayPutIn(sheet, chain, [at]);
}
