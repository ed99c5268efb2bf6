/**
 * The optimal policy for every value of a model's one free parameter. The criteria are the usual
 * ones, in the field of the parameter's rational functions.
 */
import type { Sign } from '../../algebra/rational.js';
import { RealRoot } from '../../algebra/real-roots.js';
import { signsJustAbove } from '../../algebra/real-signs.js';
import type { ParametricValue } from '../../expression/parameter-field.js';
import {
  average,
  discounted,
  type Evaluation,
  myopicPolicy,
  withoutDurations,
} from './criteria.js';
import { signPolynomial } from './parameter-range.js';
import type { Problem } from './problem.js';
import { type Range, type Region, regionsOf } from './regions.js';
import { fieldRanking } from './test-quantity.js';

/** The criterion is `average` or `discounted`, and the model is valid inside the range. */
export function parameterRegions(
  { model, criterion }: Problem<ParametricValue>,
  range: Range,
): Region<Evaluation<ParametricValue>>[] {
  const process = withoutDurations(model);
  const criterionOf = criterion === 'discounted' ? discounted : average;
  const signOf = signsJustAbove(RealRoot.of(range.from));
  const atStart = (value: ParametricValue): Sign => signOf(signPolynomial(value));
  return regionsOf(
    process,
    (sign) =>
      criterionOf(
        process,
        fieldRanking(process, (value) => sign(signPolynomial(value))),
      ),
    myopicPolicy(process, atStart),
    range,
  );
}
