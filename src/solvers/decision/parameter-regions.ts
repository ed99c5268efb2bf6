/**
 * The optimal policy for every value of a model's one free parameter. The criteria are the usual
 * ones, in the field of the parameter's rational functions.
 */
import type { Sign } from '../../algebra/rational.js';
import { RealRoot } from '../../algebra/real-roots.js';
import { signsJustAbove } from '../../algebra/real-signs.js';
import type { ParametricValue } from '../../expression/parameter-field.js';
import type { Evaluation, InAnyField } from './criterion.js';
import { signPolynomial } from './parameter-range.js';
import { myopicPolicy } from './policy-iteration.js';
import { type Problem, processOf } from './problem.js';
import { byPolicyIteration, type Range, type Region, regionsOf } from './regions.js';
import { fieldRanking } from './test-quantity.js';

/** The model must be valid inside the range. */
export function parameterRegions(
  problem: Problem<ParametricValue>,
  routines: InAnyField,
  range: Range,
): Region<Evaluation<ParametricValue>>[] {
  const process = processOf(problem);
  const signOf = signsJustAbove(RealRoot.of(range.from));
  const atStart = (value: ParametricValue): Sign => signOf(signPolynomial(value));
  const solve = byPolicyIteration(
    process,
    (sign) =>
      routines(
        { ...problem, model: process },
        fieldRanking(process, (value) => sign(signPolynomial(value))),
      ),
    myopicPolicy(process, atStart),
  );
  return regionsOf(solve, range);
}
