/**
 * Whether a best probability is 0, is 1 or lies between, from the graph alone. That takes no
 * arithmetic, and so holds for all values of the parameters.
 */
import { reachable } from '../../algebra/graph.js';
import { checkLimit } from '../../base/limits.js';
import { reportProgress } from '../../base/progress.js';
import { chainMatrix, type Model, type Objective } from '../../model/model.js';
import { afterSteps, predecessorsOf, recurrentClasses } from '../classes.js';
import type { ProcessGraph } from './process-graph.js';

/** 0.5 stands for anything between the other two. */
export type Level = 0 | 0.5 | 1;

/** Of a mean of these, with positive weights. */
function mixed(levels: readonly Level[]): Level {
  return levels.every((level) => level === levels[0]) ? (levels[0] ?? 0) : 0.5;
}

/** Of reaching a target, in which the graph stops. */
export function reachingLevels(
  graph: ProcessGraph,
  target: readonly number[],
  objective: Objective,
): (state: number) => Level {
  if (objective === 'maximize' && graph.hasChoices) {
    const [may, will] = [graph.reaching(target), graph.almostSurelyReaching(target)];
    return (i) => (will.has(i) ? 1 : may.has(i) ? 0.5 : 0);
  }
  const never = graph.avoiding(target);
  const mayMiss = graph.reaching(never.keys());
  return (i) => (never.has(i) ? 0 : mayMiss.has(i) ? 0.5 : 1);
}

/** Of the mean of `last` after so many steps. */
export function levelsAfterSteps(
  { actions, objective, limits }: Model<unknown>,
  last: readonly Level[],
  steps: bigint,
): readonly Level[] {
  const best = objective === 'maximize' ? Math.max : Math.min;
  return afterSteps(last, steps, (later, done, total) => {
    checkLimit(Number(done), limits.horizon + 4 * last.length, 'The number of steps');
    reportProgress('steps', Number(done), Number(total));
    return actions.map((own) =>
      own
        .map(({ row }) => mixed(row.columns.map((j) => later[j])))
        .reduce((a, b) => best(a, b) as Level),
    );
  });
}

/** Of a mean of `last` in which each of the `counted` states that a chain can reach has a weight. */
export function levelsAhead(
  chain: Model<unknown>,
  last: readonly Level[],
  counted: readonly number[] = [...last.keys()],
): Level[] {
  const backwards = predecessorsOf(chainMatrix(chain));
  const [above, below] = [0, 1].map((end) =>
    reachable(
      backwards,
      counted.filter((i) => last[i] !== end),
    ),
  );
  return last.map((_, i) => (!above.has(i) ? 0 : below.has(i) ? 0.5 : 1));
}

/** Of the mean of `last` in the long run of a chain. */
export function longRunLevels(chain: Model<unknown>, last: readonly Level[]): Level[] {
  return levelsAhead(chain, last, recurrentClasses(chainMatrix(chain)).flat());
}
