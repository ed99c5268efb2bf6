/** The result of value iteration over a finite horizon. */
import type { Rational } from '../../algebra/rational.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { isChain } from '../../model/model.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import type { Problem } from '../../solvers/decision/problem.js';
import { valueTest } from '../../solvers/decision/test-quantity.js';
import type { HorizonSolution } from '../../solvers/decision/value-iteration.js';
import { type Block, type Document, heading, paragraph } from '../document.js';
import { answerColumn, numberColumn, stateTable, summaryTable } from './decision-tables.js';
import { improvementTable, processNotes } from './improvement.js';
import { bestOf, lossBlocks, optimumBlocks } from './optimum.js';

/** Later stages are worked in the same way, and would only repeat it. */
const MOST_WORKED = 20;

function working({ criterion }: Problem<Rational>, solution: HorizonSolution): Block[] {
  const { process, terminal, stages } = solution;
  const { header, symbol, ignoresRewards } = CRITERIA[criterion];
  const worked = stages.slice(0, MOST_WORKED).flatMap(({ policy }, k) => [
    heading(3, `${counted(k + 1, 'step')} left`),
    paragraph('Here ', ex.symbol(symbol), ` holds the values with ${counted(k, 'step')} left.`),
    ...improvementTable(process, {
      tests: [valueTest(process, stages[k - 1]?.values ?? terminal)],
      valueSymbol: symbol,
      after: policy,
      rewardless: ignoresRewards,
    }),
  ]);
  return [
    paragraph('Value iteration works backwards from the values with no steps left:'),
    ...stateTable(process, [numberColumn(header, terminal)]),
    paragraph(
      `At each stage a state takes the first action with the ${bestOf(process)} test quantity, ` +
        'and that quantity is its new value.',
    ),
    ...worked,
    ...(stages.length > MOST_WORKED ? [paragraph('The other stages go in the same way.')] : []),
    heading(3, 'Summary'),
  ];
}

/** `given` is the policy that the user asked about, if any. */
export function horizonDocument(
  problem: Problem<Rational>,
  solution: HorizonSolution,
  given: Valuation<Rational> | undefined,
  steps: boolean,
): Document {
  const { model, criterion } = problem;
  const { stages, optimalActions } = solution;
  const optimum = stages.at(-1);
  if (!optimum) {
    const lead =
      'With no steps left there is nothing to choose, and the values are those at the end:';
    return [
      paragraph(lead),
      ...stateTable(model, [answerColumn(CRITERIA[criterion].header, solution.terminal)]),
    ];
  }
  const byStage = [
    paragraph('For each number of steps left:'),
    ...summaryTable(model, 'steps left', CRITERIA[criterion].symbol, stages),
  ];
  return [
    ...(steps ? [...processNotes(problem), ...working(problem, solution)] : []),
    ...(given ? lossBlocks(problem, given, optimum, optimalActions) : []),
    ...optimumBlocks(problem, optimum, optimalActions),
    ...(stages.length > 1 && !isChain(model) ? byStage : []),
  ];
}
