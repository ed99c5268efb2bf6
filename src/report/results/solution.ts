/** The result of policy iteration. */
import type { Rational } from '../../algebra/rational.js';
import { counted } from '../../base/words.js';
import { isChain, isSemiMarkov } from '../../model/model.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import type { Solution } from '../../solvers/decision/optimize.js';
import type { Problem } from '../../solvers/decision/problem.js';
import { type Block, type Document, heading, paragraph } from '../document.js';
import { summaryTable } from './decision-tables.js';
import { iterationBlocks } from './iteration.js';
import { lossBlocks, optimumBlocks } from './optimum.js';

const DURATIONS =
  'With durations, the rates A are the rows of P − I and the rewards q are those of the model, ' +
  'each divided by the duration of its action.';

function summary({ model, criterion }: Problem<Rational>, { iterations }: Solution): Block[] {
  if (isChain(model)) return [];
  if (iterations.length === 1) return [paragraph('The first policy that was tried is optimal.')];
  return [
    paragraph(`Policy iteration took ${counted(iterations.length, 'iteration')}:`),
    ...summaryTable(model, 'iteration', CRITERIA[criterion].symbol, iterations),
  ];
}

/** `given` is the policy that the user asked about, if any. */
export function solutionDocument(
  problem: Problem<Rational>,
  solution: Solution,
  given: Valuation<Rational> | undefined,
  steps: boolean,
): Document {
  const { iterations, optimum, optimalActions } = solution;
  const result = [
    ...(given ? lossBlocks(problem, given, optimum, optimalActions) : []),
    ...optimumBlocks(problem, optimum, optimalActions),
  ];
  if (!steps) return given ? result : [...result, ...summary(problem, solution)];
  return [
    ...(isSemiMarkov(problem.model) ? [paragraph(DURATIONS)] : []),
    ...iterations.flatMap((_, k) => iterationBlocks(problem, solution, k)),
    heading(3, 'Summary'),
    ...(iterations.length > 1 ? summary(problem, solution) : []),
    ...result,
  ];
}
