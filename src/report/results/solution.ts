/** The result of policy iteration. */
import type { Rational } from '../../algebra/rational.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { isChain } from '../../model/model.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import type { Solution } from '../../solvers/decision/optimize.js';
import type { Problem } from '../../solvers/decision/problem.js';
import { valueTest } from '../../solvers/decision/test-quantity.js';
import { type Block, type Document, heading, paragraph } from '../document.js';
import { numberColumn, stateTable, summaryTable } from './decision-tables.js';
import { improvementTable, processNotes } from './improvement.js';
import { iterationBlocks } from './iteration.js';
import { bestOf, lossBlocks, optimumBlocks } from './optimum.js';

function summary({ model, criterion }: Problem<Rational>, { iterations }: Solution): Block[] {
  if (isChain(model)) return [];
  if (iterations.length === 1) return [paragraph('The first policy that was tried is optimal.')];
  return [
    paragraph(`Policy iteration took ${counted(iterations.length, 'iteration')}:`),
    ...summaryTable(model, 'iteration', CRITERIA[criterion].symbol, iterations),
  ];
}

function startBlocks(
  { criterion }: Problem<Rational>,
  { process, iterations }: Solution,
  values: readonly Rational[],
): Block[] {
  const { symbol, ignoresRewards } = CRITERIA[criterion];
  return [
    heading(3, 'The first policy'),
    paragraph('Policy iteration starts from the given values:'),
    ...stateTable(process, [numberColumn(ex.symbol(symbol), values)], ''),
    paragraph(`Each state takes the first action with the ${bestOf(process)} test quantity.`),
    ...improvementTable(process, {
      tests: [valueTest(process, values)],
      valueSymbol: symbol,
      after: iterations[0].policy,
      rewardless: ignoresRewards,
    }),
  ];
}

/** `given` is the policy that the user asked about, if any. */
export function solutionDocument(
  problem: Problem<Rational>,
  solution: Solution,
  { given, startValues }: { given?: Valuation<Rational>; startValues?: readonly Rational[] },
  steps: boolean,
): Document {
  const { iterations, optimum, optimalActions } = solution;
  const result = [
    ...(given ? lossBlocks(problem, given, optimum, optimalActions) : []),
    ...optimumBlocks(problem, optimum, optimalActions),
  ];
  if (!steps) return given ? result : [...result, ...summary(problem, solution)];
  return [
    ...processNotes(problem),
    ...(startValues ? startBlocks(problem, solution, startValues) : []),
    ...iterations.flatMap((_, k) => iterationBlocks(problem, solution, k)),
    heading(3, 'Summary'),
    ...(iterations.length > 1 ? summary(problem, solution) : []),
    ...result,
  ];
}
