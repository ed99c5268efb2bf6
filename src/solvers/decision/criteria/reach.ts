/** The probability of reaching a target. The policy's graph says where it is 0. */
import { reachable } from '../../../algebra/graph.js';
import * as sparse from '../../../algebra/sparse.js';
import { chainGenerator, indicator, underPolicy } from '../../../model/model.js';
import { predecessorsOf } from '../../classes.js';
import type { Criterion } from '../criterion.js';
import { lexicographic } from '../policy-iteration.js';
import { ProcessGraph } from '../process-graph.js';
import { following, solveOn } from '../target.js';

export const reach: Criterion = {
  optimises: { values: true },
  ignoresRewards: true,
  inAnyField: true,
  routines({ model, target = [] }, rank) {
    const { field } = model;
    const isTarget = indicator(model, target);
    const graph = new ProcessGraph(model);
    const seeks = model.objective === 'maximize';
    const strategy = seeks ? graph.reaching(target) : graph.avoiding(target);
    return {
      evaluate(policy) {
        const generator = chainGenerator(underPolicy(model, policy));
        const positive = reachable(predecessorsOf(generator), target);
        const unknowns = [...policy.keys()].filter(
          (i) => positive.has(i) && field.isZero(isTarget[i]),
        );
        const values = solveOn(field, generator, unknowns, (i) =>
          sparse.dot(field, generator[i], isTarget),
        );
        for (const state of target) values[state] = field.one;
        return { policy, values, unknowns, tests: [{ kind: 'value', vector: values }] };
      },
      compare: ({ tests: [test] }) =>
        lexicographic([
          following(strategy, (i) => field.isZero(test.vector[i]) === seeks),
          rank(test),
        ]),
    };
  },
  header: 'probability',
  symbol: 'x',
  quantity: ({ target, horizon }) => [
    `probability of reaching ${target}${horizon ? ` within ${horizon}` : ''}`,
  ],
  sideCondition: () => ['1 at the target and 0 wherever the policy cannot reach it'],
  overruling: ({ model }) =>
    model.objective === 'maximize'
      ? 'But a state that could reach the target, and does not, takes a shortest route to it.'
      : 'But a state that could avoid the target for ever, and does not, takes a route that does.',
  tiesMayLoop: ['maximize'],
};
