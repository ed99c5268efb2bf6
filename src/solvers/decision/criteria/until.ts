/** The reward until a target, for rewards of one sign. The policy's graph says where it is infinite. */
import { noMeaning } from '../../../base/errors.js';
import { advice, option, say } from '../../../base/hints.js';
import { quoted } from '../../../base/words.js';
import { chainGenerator, type Model, underPolicy } from '../../../model/model.js';
import { approaches } from '../../classes.js';
import {
  type Criterion,
  type HasSign,
  type Infinite,
  isInfinite,
  type Setting,
  type Valuation,
} from '../criterion.js';
import { type Comparison, lexicographic, preference } from '../policy-iteration.js';
import { ProcessGraph } from '../process-graph.js';
import { following, solveOn } from '../target.js';

/** Infinity with the sign of the rewards outside the target. */
function neverArriving<T>(
  { model: { field, states, actions }, target }: Setting<T>,
  hasSign: HasSign<T>,
): Infinite {
  const arrived = new Set(target);
  const [gains, loses] = ([1, -1] as const).map((sign) =>
    actions.findIndex(
      (choice, state) => !arrived.has(state) && choice.some(({ reward }) => hasSign(reward, sign)),
    ),
  );
  if (loses < 0) return 'Infinity';
  if (gains < 0) return '-Infinity';
  const second = loses === gains ? '' : `state ${quoted(states[loses])} `;
  noMeaning([
    say`${option('until')} needs rewards of one sign, but state ${quoted(states[gains])} has a positive one and ${second}a negative one, so never arriving has no score.`,
    field.parameters.length > 0
      ? ' Give the parameters values at which the rewards keep one sign.'
      : advice` Make the target absorbing, with no reward, and use ${option('criterion', 'total')}.`,
  ]);
}

/** Whether the action, kept until the state is left, may lead to an infinite value. */
function leadsToInfinity<T>(
  { actions }: Model<T>,
  { values }: Valuation<T>,
  state: number,
  action: number,
): boolean {
  const others = actions[state][action].row.columns.filter((j) => j !== state);
  return (others.length > 0 ? others : [state]).some((j) => isInfinite(values[j]));
}

export const until: Criterion = {
  optimises: { values: true },
  noHorizon: [
    'runs to the target however long that takes, so it has no horizon.',
    advice` Leave out ${option('horizon')}, or use ${option('reach')} for the probability of arriving within it.`,
  ],
  pose: (setting, hasSign) => ({ ...setting, never: neverArriving(setting, hasSign) }),
  inAnyField: true,
  routines({ model, target = [], never = 'Infinity' }, rank) {
    const graph = new ProcessGraph(model);
    const ofInfinity = preference(model, never === 'Infinity' ? 1 : -1);
    const ofFinite = ofInfinity > 0 ? -1 : 1;
    const strategy =
      ofInfinity > 0 ? graph.possiblyAvoiding(target) : graph.almostSurelyReaching(target);
    return {
      evaluate(policy) {
        const chain = underPolicy(model, policy);
        const generator = chainGenerator(chain);
        const { sure: unknowns } = approaches(generator, target);
        const finite = new Set([...unknowns, ...target]);
        const vector = solveOn(model.field, generator, unknowns, (i) => chain.actions[i][0].reward);
        const values = vector.map((value, state) => (finite.has(state) ? value : never));
        return { policy, values, unknowns, tests: [{ kind: 'value', vector }] };
      },
      compare(evaluation) {
        const { values, tests } = evaluation;
        const finitely = rank(tests[0]);
        const byValue: Comparison = (state, a, b) => {
          const [first, second] = [a, b].map((k) => leadsToInfinity(model, evaluation, state, k));
          if (first !== second) return first ? ofInfinity : ofFinite;
          return first ? 0 : finitely(state, a, b);
        };
        const isWorse = (state: number): boolean => (values[state] === never) === ofInfinity < 0;
        return lexicographic([following(strategy, isWorse), byValue]);
      },
    };
  },
  header: 'total',
  symbol: 'v',
  quantity: ({ reward, target }) => [`expected ${reward} until ${target} is reached`],
  sideCondition: ({ never }) => [
    `0 at the target and ${never === 'Infinity' ? '' : 'minus '}infinity wherever the policy may never reach it`,
  ],
  overruling: ({ model, never }) =>
    preference(model, never === 'Infinity' ? 1 : -1) > 0
      ? 'But a state that is sure to reach the target, and need not be, takes a route on which it may never do so.'
      : 'But a state that could be sure to reach the target, and is not, takes a route that makes it sure.',
  remarks: (_, { values }) =>
    values.some(isInfinite)
      ? ['The total counts as infinite where the policy may never reach the target.']
      : [],
  tiesMayLoop: ['maximize', 'minimize'],
};
