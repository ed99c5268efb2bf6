/** The best actions of a decision process, and what each action is worth. */
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { type Model } from '../../model/model.js';
import { horizonDocument } from '../../report/results/horizon.js';
import { iterationBlocks } from '../../report/results/iteration.js';
import { type Problem } from '../../solvers/decision/problem.js';
import { valueIteration } from '../../solvers/decision/value-iteration.js';
import type { Study } from '../study.js';
import { sumOfProducts } from './products.js';
import { MOST_PLACES, type Sheet } from './sheet.js';
import { MOST_LISTED, weighted } from './written.js';

/** Policy iteration, or over a horizon value iteration. */
export function choiceWorking(sheet: Sheet, study: Study, steps?: number): void {
  const size = study.process.actions.reduce((count, { length }) => count + length, 0);
  const work = (): void => {
    if (size * (steps ?? 1) > MOST_PLACES)
      return sheet.say(
        `The best actions come from ${steps ? 'value' : 'policy'} iteration. With ${size} actions to compare in each round, its tables are too long to show.`,
      );
    if (steps) {
      const problem = study.problem(study.process, steps) as Problem<Rational>;
      return sheet.add(
        ...horizonDocument(problem, valueIteration(problem, steps), undefined, true),
      );
    }
    const solution = study.solution();
    sheet.add(
      ...solution.iterations.flatMap((_, k) => iterationBlocks(solution.problem, solution, k)),
    );
  };
  sheet.once(`choice ${study.process.chosenRewards} ${steps}`, work, () =>
    sheet.say(`It comes from the ${steps ? 'value' : 'policy'} iteration above.`),
  );
}

/** q + βPv for some actions, with the `values` that follow them if those are numbers. */
export function actionWorking(
  sheet: Sheet,
  process: Model<unknown>,
  pairs: readonly (readonly [state: number, action: number])[],
  nameOf: (pair: readonly [number, number]) => Expression,
  values?: readonly unknown[],
): void {
  const { field, time, actions, states, discount } = process;
  const lead = `An action is worth its reward plus the ${discount === undefined ? '' : 'discounted '}values that follow, each times its ${time === 'discrete' ? 'probability' : 'rate'}`;
  if (!values || pairs.length > MOST_LISTED || states.length > MOST_LISTED)
    return sheet.say(`${lead}.`);
  sheet.say(`${lead}:`);
  const lines = pairs.map((pair) => {
    const { row, reward } = actions[pair[0]][pair[1]];
    const ahead = sumOfProducts(process, sparse.rowToDense(field, row, states.length), values);
    const worth = field.add(
      reward,
      field.mul(discount ?? field.one, sparse.dot(field, row, values)),
    );
    return [
      nameOf(pair),
      ex.sum([
        field.toExpression(reward),
        weighted(field.toExpression(discount ?? field.one), ahead),
      ]),
      field.toExpression(worth),
    ];
  });
  sheet.show(...lines);
}
